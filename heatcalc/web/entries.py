"""From a typed formula and its fields to a calculation."""

import re
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from heatcalc.clause.calculation import Calculation
from heatcalc.clause.check import Check, Verdict
from heatcalc.clause.conversion import scaled, with_units
from heatcalc.clause.names import spelt
from heatcalc.clause.passage import numbers_in, parse_formula
from heatcalc.clause.structure import index_bases
from heatcalc.clause.tree import Formula, Number, Sum, rewrite
from heatcalc.clause.values import MISSING, Value, given_value
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, Words
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.rounding import places_of, round_to
from heatcalc.exact.units import PLAIN, Unit, parse_unit
from heatcalc.show.blocks import Measure
from heatcalc.web.form import Form

# The units on offer, each with the quantity that turns a price into euros a year.
OFFERED_UNITS = {
    **dict.fromkeys(("ct/kWh", "EUR/MWh", "EUR/kWh"), "kwh"),
    **dict.fromkeys(("EUR/kW/year", "EUR/kW/month"), "kw"),
    **dict.fromkeys(("EUR/year", "EUR/month"), ""),
    "EUR/unit/year": "units",
    "EUR/m²/year": "area",
}
_TRAILING_UNIT = re.compile(r"\s*(?:€|(?:eur|ct|cent|kwh|kw)\b)[\w/ ²³]*$", re.IGNORECASE)


def counted_by(unit: str) -> str:
    return OFFERED_UNITS.get(unit, "kwh")


def yearly_factor(unit: Unit, quantity: Decimal | Fraction | None) -> Fraction | None:
    """What turns a price into euros a year, given the yearly quantity that it is counted in."""
    if unit.counted_in or "unit" in unit.symbol:
        return unit.scale * Fraction(quantity) if quantity else None
    return unit.scale if unit.is_per_time else None


class Entries:
    """Raises the formula's error. Those of the other fields are in `errors`."""

    def __init__(self, form: Form) -> None:
        self.form = form
        source = form.fields.get("formula", "")
        names = parse_formula(source, form.reader()).names
        keys = ["printed", "surcharge", *(f"value-{name}" for name in names)]
        self.numbers = form.reader(numbers_in(source), map(form.text, keys))
        self.formula = parse_formula(source, self.numbers)
        self.errors: dict[str, HeatcalcError | None] = {}
        self.values = {name: self._value(f"value-{name}", self.numbers) for name in names}
        self.printed, self.surcharge = (self._value(key, self.numbers).shown for key in keys[:2])
        # Nobody states a consumption to three decimals, so only the language counts here.
        self.quantity = self._value("quantity", replace(self.numbers, marks=frozenset())).number
        self.unit = parse_unit(form.text("unit") if form.text("unit") in OFFERED_UNITS else "")
        self.bases = index_bases(self.formula)
        self.missing = [name for name, value in self.values.items() if value.number is None]
        self.fuels = [name for name in self.bases if form.text(f"fuel-{name}")]
        years = {
            n: {form.text(f"year-{n}"), form.text(f"base-year-{n}")} - {""} for n in self.bases
        }
        self.mixed_bases = [name for name, both in years.items() if len(both) > 1]
        is_base = (name for name in names if name.endswith("0") and name[:-1] not in self.bases)
        self.base_price = next(is_base, None)

    def _value(self, key: str, numbers: NumberReader) -> Value:
        text, self.errors[key] = self.form.text(key), None
        with suppress(HeatcalcError):
            return given_value(text, numbers)
        try:
            return given_value(_TRAILING_UNIT.sub("", text), numbers) if text else MISSING
        except HeatcalcError as error:
            self.errors[key] = error
            return MISSING

    @property
    def is_sound(self) -> bool:
        return not any(error for key, error in self.errors.items() if key != "quantity")

    @cached_property
    def converted(self) -> Formula:
        """The clause in the price's unit. A unit cut short, as in 7,62 ct, is let pass."""
        own = self.form.text("formula-unit")
        is_other = counted_by(self.unit.symbol) == OFFERED_UNITS.get(own) == "kwh" and self.unit
        unit = parse_unit(own) if is_other else self.unit
        try:
            formula = with_units(self.formula, self.values, unit)
        except HeatcalcError as error:
            if error.code != "input.units_differ":
                raise
            formula = with_units(self.formula, {}, unit)
        return replace(formula, root=scaled(formula.root, unit.factor_to(self.unit)))

    @cached_property
    def calculation(self) -> Calculation:
        """The clause, plus what the price holds beyond it, with bare numbers."""
        root = rewrite(self.converted.root, lambda node: replace(node, unit=PLAIN))
        if self.surcharge:
            sign = "++" if self.surcharge > 0 else "+-"
            terms = root.parts if isinstance(root, Sum) else (root,)
            signs = root.signs + sign[1] if isinstance(root, Sum) else sign
            root = Sum((*terms, Number(self.surcharge.copy_abs())), signs)
        bare = {name: Value(value.number) for name, value in self.values.items()}
        whole = Calculation(Formula(self.formula.source, root), bare, 0, self.unit)
        return replace(whole, precision=self._places(whole))

    def _places(self, calculation: Calculation) -> int:
        """Without a price to compare with: cents, the base price's decimals, or three digits."""
        if self.printed is not None:
            return places_of(self.printed)
        places = max(
            2, places_of(self.values.get(self.base_price or "", MISSING).shown or Decimal())
        )
        while places < 6 and not self.missing and 0 < abs(calculation.exact) * 10**places < 100:
            places += 1
        return places

    @cached_property
    def price(self) -> Decimal | None:
        return None if self.mixed_bases else self.calculation.result

    @cached_property
    def check(self) -> Check | None:
        if self.printed is None or self.mixed_bases:
            return None
        return Check("price", None, None, self.printed, self.calculation, is_clause=True)

    @property
    def verdict(self) -> Verdict:
        return self.check.verdict if self.check else Verdict.UNVERIFIABLE

    @property
    def figures(self) -> dict[str, Measure]:
        gap = self.check.difference if self.check else None
        numbers = {"clause": self.price, "demanded": self.printed, "gap": gap and abs(gap)}
        return {key: Measure(number, self.unit) for key, number in numbers.items()}

    @property
    def implied(self) -> Words:
        found = self.check.implied if self.check and self.is_sound else None
        return found and Message("page.implied", range=replace(found, name=spelt(found.name)))

    @property
    def yearly(self) -> Decimal | None:
        """The difference in euros a year, without its sign."""
        factor = yearly_factor(self.unit, self.quantity) if self.unit else None
        if not (self.check and self.check.difference and factor):
            return None
        return round_to(abs(Fraction(self.check.difference)) * factor, 2)
