"""What moved a price: each index's share of the change."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from heatcalc.core.errors import HeatcalcError, located
from heatcalc.core.formula.evaluate import Values
from heatcalc.core.formula.names import base_of
from heatcalc.core.formula.structure import index_bases
from heatcalc.core.formula.tree import Number
from heatcalc.core.periods import Span
from heatcalc.jobs.check import Check
from heatcalc.jobs.result import Result
from heatcalc.jobs.verify import row_checks
from heatcalc.model.calculation import Calculation, Words
from heatcalc.model.inputs import Input
from heatcalc.model.printed import PrintedValues
from heatcalc.model.sheet import Sheet


@dataclass(frozen=True)
class Driver:
    """One index: its weight in the base price, and what its movement alone adds."""

    name: str
    label: Words
    weight: Fraction | None
    change: Fraction
    element: str | None
    fuel: bool


@dataclass(frozen=True)
class Attribution:
    """The way from the price `before` to the price `after`, both unrounded."""

    before: Fraction
    after: Fraction
    drivers: tuple[Driver, ...]

    @property
    def change(self) -> Fraction:
        return self.after - self.before

    @property
    def remainder(self) -> Fraction:
        """What no single index explains: caps, rounded terms, products of indices."""
        return self.change - sum(driver.change for driver in self.drivers)

    def share(self, change: Fraction) -> Fraction | None:
        return change / self.change if self.change else None

    def of_element(self, element: str) -> Fraction:
        return sum((each.change for each in self.drivers if each.element == element), Fraction(0))

    @property
    def fuel_share(self) -> Fraction | None:
        """The fuel indices' share of this change (§ 24 (4) AVBFernwärmeV), not their weight."""
        return self.share(sum((each.change for each in self.drivers if each.fuel), Fraction(0)))


@dataclass(frozen=True)
class ExplainedPrice:
    name: str
    label: Words
    calculation: Calculation
    attribution: Attribution | None
    checks: tuple[Check, ...]


@dataclass(frozen=True)
class Explanation(Result):
    """`prices` holds each price's `calculation` and the `attribution` of its change."""

    sheet: Sheet
    period: Span | None
    since: date | None
    prices: tuple[ExplainedPrice, ...]


def attribute(
    now: Calculation, entries: Mapping[str, Input], earlier: Calculation | None = None
) -> Attribution | None:
    """Move one index at a time, from its base value or from an `earlier` calculation."""
    if now.missing or (earlier and earlier.missing):
        return None
    at_base = _base_values(now, entries)
    if not at_base:
        return None
    start: Values = {**earlier.values} if earlier else at_base
    try:
        base_price, before = now.exact_with(at_base), now.exact_with(start)
        drivers = []
        for name, base in at_base.items():
            entry = entries.get(name) or Input()
            # A rebased index moves together with its base value.
            moved = {each: now.values[each] for each in (name, base_of(name)) if each in now.values}
            change = now.exact_with({**start, **moved}) - before
            doubled = now.exact_with({**at_base, name: 2 * Fraction(base)})
            weight = doubled / base_price - 1 if base and base_price else None
            drivers.append(Driver(name, entry.label, weight, change, entry.element, entry.fuel))
    except HeatcalcError:
        return None  # The formula has no value at its base.
    return Attribution(earlier.exact if earlier else before, now.exact, tuple(drivers))


def _base_values(now: Calculation, entries: Mapping[str, Input]) -> dict[str, Decimal | Fraction]:
    bases = index_bases(now.formula)
    values: dict[str, Decimal | Fraction] = {}
    for name in now.formula.names:
        base = bases.get(name)
        if isinstance(base, Number):
            values[name] = base.value
        elif base:
            own, other = now.inputs[name].unit, now.inputs[base.name].unit
            convertible = own and other and own.dimensions == other.dimensions
            factor = other.factor_to(own) if convertible else 1
            values[name] = Fraction(now.values[base.name]) * factor
        elif name in entries and entries[name].element:
            values[name] = Decimal(0)  # An added term, such as a CO₂ price, starts from nothing.
    return values


def explain_sheet(
    sheet: Sheet, name: str | None = None, on: date | None = None, since: date | None = None
) -> Explanation:
    period = sheet.period_on(on) if on else sheet.period_count - 1
    earlier = PrintedValues(sheet, sheet.period_on(since)) if since else None
    names = [key for key, price in sheet.prices.items() if price.formula]
    if name is not None:
        if sheet.price_named(name) not in names:
            raise HeatcalcError("sheet.no_formula", name=name, names=names)
        names = [sheet.price_named(name)]
    with located(sheet.id):
        prices = (_explained(PrintedValues(sheet, period), key, earlier) for key in names)
        span = sheet.periods[period] if sheet.periods else None
        return Explanation(sheet, span, since, tuple(filter(None, prices)))


def _explained(
    values: PrintedValues, name: str, earlier: PrintedValues | None
) -> ExplainedPrice | None:
    """The first row stands for a price's other rows, which differ only in their base price."""
    price = values.sheet.prices[name]
    calculation = values.clause(name, price, price.rows[0])
    if calculation is None:
        return None
    with located(f"prices.{name}"):
        checks = [
            check
            for index in range(len(price.rows))
            for check in row_checks(values, "prices", name, index)
            if check.id.endswith(".net")
        ]
        before = earlier.clause(name, price, price.rows[0]) if earlier else None
        _ = calculation.result
        attribution = attribute(calculation, values.sheet.inputs, before)
    return ExplainedPrice(name, price.row_label(name, 0), calculation, attribution, tuple(checks))
