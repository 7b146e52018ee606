"""What is NAME on this day? Every job asks here, and each name is worked out once."""

from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cached_property

from heatcalc.clause.calculation import Calculation
from heatcalc.clause.names import base_of, is_base_name
from heatcalc.clause.tree import renamed
from heatcalc.clause.values import MISSING, Value
from heatcalc.exact.messages import Message
from heatcalc.exact.periods import DAY
from heatcalc.exact.rounding import places_of, round_to, shortest, with_vat, without_vat
from heatcalc.sheets.adjustment import Adjustment, Need, Overrides
from heatcalc.sheets.format.fields import in_period
from heatcalc.sheets.format.sheet import Sheet, base_name
from heatcalc.sheets.format.tariff import Item


@dataclass(frozen=True)
class Resolver:
    """A sheet's names in one of two views, with the user's `overrides`.

    As printed, a price or figure stands for what the document says. `by_clause`, it stands for
    what its formula gives, and for the printed number only where that cannot be computed.
    """

    sheet: Sheet
    day: date | None = None
    by_clause: bool = False
    overrides: Overrides = field(default_factory=Overrides)
    needs: list[Need] = field(default_factory=list)
    values: dict[str, Value] = field(default_factory=dict, init=False)
    _nets: dict[Item, Value] = field(default_factory=dict, init=False)

    @classmethod
    def of_period(cls, sheet: Sheet, period: int) -> "Resolver":
        return cls(sheet, sheet.periods[period].first if sheet.periods else None)

    @cached_property
    def adjustment(self) -> Adjustment:
        return Adjustment(self.sheet, self.day, self.overrides, self.value, self.needs)

    @cached_property
    def clause_view(self) -> "Resolver":
        return replace(self, by_clause=True, needs=[])

    @property
    def period(self) -> int:
        return self.adjustment.period

    def value(self, name: str) -> Value:
        """An input, a base value, a price or a figure."""
        if name not in self.values:
            self.values[name] = self.adjustment.overridden(name, self._stated(name))
        return self.values[name]

    def _stated(self, name: str) -> Value:
        sheet = self.sheet
        if name in sheet.inputs:
            return self.adjustment.input(name)
        if name in sheet.prices:
            return self.net(sheet.items_of(name)[0])
        if figure := sheet.figures.get(name):
            printed = Value(figure.printed, figure.unit, "printed", figure.label, figure.at)
            return self._worked_out(printed, self.figure(name)) if self.by_clause else printed
        if is_base_name(name, sheet.inputs):
            return self.adjustment.base_value(name[:-1])
        if is_base_name(name, sheet.prices):
            return self._base_price(sheet.items_of(name[:-1])[0])
        return MISSING

    def net(self, item: Item) -> Value:
        """The price without VAT."""
        if item not in self._nets:
            value = self.charged(item)
            is_computed = (
                self.by_clause and not in_period(item.price.doubt, self.period)
            ) or value.number is None
            if is_computed and (clause := self.clause(item)):
                value = self._worked_out(value, clause, self.net_by(clause, item))
            self._nets[item] = value
        return self._nets[item]

    def net_by(self, clause: Calculation, item: Item) -> Decimal | None:
        return self._without_vat(clause.result, item) if item.price.gross_base else clause.result

    def gross(self, item: Item, vat: Decimal) -> Decimal | None:
        """The price with VAT: as printed, where net price and rate are those of the sheet."""
        net, printed = self.net(item).shown, in_period(item.tier.gross, self.period)
        if net is None:
            return None
        if printed is not None and (net, vat) == (self.charged(item).number, self.vat(item)):
            return printed
        return round_to(with_vat(net, vat), max(2, places_of(net)))

    def vat(self, item: Item) -> Decimal | None:
        return self.sheet.vat_of(item.price, self.period)

    def charged(self, item: Item) -> Value:
        """The net price that the sheet prints for this day, or that its gross price holds."""
        price, net = item.price, in_period(item.tier.net, self.period)
        value = Value(net, price.unit, "printed", price.label, price.at)
        if item.tier.open or not self.adjustment.is_printed:
            return replace(value, number=None)
        if net is None and (gross := in_period(item.tier.gross, self.period)) is not None:
            return Value(self._without_vat(gross, item), price.unit, "computed", price.label)
        return value

    def clause(self, item: Item, *, held: bool = False) -> Calculation | None:
        """The calculation of a price; `held` swaps in the indices that were held back."""
        price = item.price
        formula = in_period(price.formula, self.period)
        if formula is None or item.tier.open:
            return None
        if held:
            formula = renamed(formula, price.held)
        formula = self.adjustment.on_given_bases(formula)
        base = base_name(item.name, price, self.period)
        own = base if item.tier.base or price.chained or base not in self.sheet.inputs else None
        inputs = {n: self._base_price(item) if n == own else self.value(n) for n in formula.names}
        unit = price.formula_unit or price.unit
        return Calculation(
            formula, inputs, self._precision(item), price.unit, unit, price.round, price.rounding
        )

    def figure(self, name: str) -> Calculation:
        figure = self.sheet.figures[name]
        formula = self.adjustment.on_given_bases(figure.formula)
        inputs = {each: self.value(each) for each in formula.names}
        return Calculation(formula, inputs, places_of(figure.printed), figure.unit)

    def _worked_out(
        self, printed: Value, calculation: Calculation, net: Decimal | None = None
    ) -> Value:
        beneath = (name for value in calculation.inputs.values() for name in value.lacks)
        lacks = tuple(dict.fromkeys((*calculation.missing, *beneath)))
        if calculation.result is None:
            number = printed.number if self.adjustment.is_printed else None
            return replace(printed, number=number, lacks=lacks)
        number = calculation.result if net is None else net
        return Value(number, printed.unit, "computed", printed.label, lacks=lacks)

    def _without_vat(self, gross: Decimal | None, item: Item) -> Decimal | None:
        return gross and without_vat(gross, self.vat(item) or Decimal(0))

    def _base_price(self, item: Item) -> Value:
        price, unit = item.price, item.price.formula_unit or item.price.unit
        if item.tier is price and (given := self.overrides.values.get(base_of(item.name))):
            return given.in_unit(unit)
        if price.chained and not self.adjustment.is_printed:
            previous = Value(self._previous(item), price.unit, "computed").in_unit(unit)
            return replace(previous, label=Message("price.previous"), reference=None)
        number, base = (
            in_period(item.tier.base, self.period),
            base_name(item.name, price, self.period),
        )
        if number is None and base in self.sheet.inputs:
            return self.value(base)
        return Value(number, unit, "printed", Message("common.base_price"), price.at)

    def _previous(self, item: Item) -> Decimal | None:
        """Carry the last printed price through every adjustment before this one."""
        if not self.day or self.day < self.sheet.validity.first:
            return None
        steps = [self._before]
        while not (steps[-1].adjustment.is_printed or item in steps[-1]._nets):
            steps.append(steps[-1]._before)
        for step in reversed(steps):  # Oldest first, so that centuries need no recursion.
            step.net(item)
        if item.price.gross_base:
            return self._before.gross(item, self.vat(item) or Decimal(0))
        return self._before.net(item).shown

    @cached_property
    def _before(self) -> "Resolver":
        """The user's single values are for this date; earlier ones need a series."""
        day = self.adjustment.effective - DAY
        before = replace(self, day=day, overrides=replace(self.overrides, values={}))
        return replace(before, by_clause=not before.adjustment.is_printed)

    def _precision(self, item: Item) -> int:
        """Printed decimals count, but 10.0 for 10.00 must not coarsen a later price."""
        price, tier = item.price, item.tier
        printed = in_period(tier.net or tier.gross, self.period)
        if price.round is None:
            return max([2, *map(places_of, tier.base if printed is None else [printed])])
        factor = (price.formula_unit or price.unit).factor_to(price.unit)
        stated = places_of(shortest(factor / 10**price.round, most=price.round + 4))
        # In another unit, such as EUR/GJ, the stated rounding has no exact counterpart.
        return places_of(printed) if printed is not None and stated == price.round + 4 else stated
