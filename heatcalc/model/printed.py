"""Set up calculations from what a sheet prints for one price period."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from decimal import Decimal

from heatcalc.core.formula.names import is_base_name
from heatcalc.core.formula.tree import Formula, replace_names
from heatcalc.core.messages import Message
from heatcalc.core.rounding import places_of, shortest
from heatcalc.core.units import PLAIN
from heatcalc.model.calculation import MISSING, Calculation, Origin, Value
from heatcalc.model.fields import in_period
from heatcalc.model.sheet import Figure, Sheet, base_name
from heatcalc.model.tariff import Price, Row


def _origin(number: Decimal | None, *, outside: bool = False) -> Origin:
    return "missing" if number is None else "outside" if outside else "printed"


@dataclass(frozen=True)
class PrintedValues:
    sheet: Sheet
    period: int = 0
    # Prices can build on each other many times over; each is worked out once.
    _values: dict[str, Value] = field(default_factory=dict, init=False, compare=False)
    _known: dict[str, bool] = field(default_factory=dict, init=False, compare=False)

    def value(self, name: str) -> Value:
        """An input, a base value, or another price or figure as it is printed."""
        if name not in self._values:
            self._values[name] = self._look_up(name)
        return self._values[name]

    def _look_up(self, name: str) -> Value:
        sheet = self.sheet
        if entry := sheet.inputs.get(name):
            number = in_period(entry.value, self.period)
            reference = entry.published if number is None else entry.source or entry.at
            origin = _origin(number, outside=entry.source is not None)
            unit = in_period(entry.unit, self.period) or PLAIN
            return Value(number, unit, origin, entry.label, reference)
        if price := sheet.prices.get(name):
            number = in_period(price.net, self.period)
            if number is None and (clause := self.clause(name, price, price)):
                return Value(clause.result, price.unit, "computed", price.label)
            return Value(number, price.unit, _origin(number), price.label, price.at)
        if figure := sheet.figures.get(name):
            return Value(figure.printed, figure.unit, "printed", figure.label, figure.at)
        if is_base_name(name, sheet.inputs):
            entry = sheet.inputs[name[:-1]]
            number = in_period(entry.base, self.period)
            unit = in_period(entry.base_unit or entry.unit, self.period) or PLAIN
            label = Message("common.base_value", name=name[:-1])
            return Value(number, unit, _origin(number), label, entry.at)
        return MISSING

    def clause(
        self,
        name: str,
        price: Price,
        row: Row,
        *,
        held: bool = False,
        lookup: Callable[[str], Value] | None = None,
    ) -> Calculation | None:
        """The calculation of one row of a price; `held` swaps in the indices held back."""
        formula = in_period(price.formula, self.period)
        if formula is None or row.open:
            return None
        if held:
            formula = _renamed(formula, price.held)
        formula_unit = price.formula_unit or price.unit
        inputs = {each: (lookup or self.value)(each) for each in formula.names}
        base = base_name(name, price, self.period)
        if base in inputs and (row.base or base not in self.sheet.inputs):
            number = in_period(row.base, self.period)
            label = Message("common.base_price")
            inputs[base] = Value(number, formula_unit, _origin(number), label, price.at)
        precision = self._precision(price, row)
        return Calculation(
            formula, inputs, precision, price.unit, formula_unit, price.round, price.rounding
        )

    def clause_is_known(self, name: str) -> bool:
        """Whether a price's clause, and that of every price it builds on, can be computed."""
        if name not in self._known:
            price = self.sheet.prices[name]
            clauses = list(filter(None, (self.clause(name, price, row) for row in price.rows)))
            used = {each for clause in clauses for each in clause.inputs} & self.sheet.prices.keys()
            complete = not any(clause.missing for clause in clauses)
            self._known[name] = complete and all(map(self.clause_is_known, used))
        return self._known[name]

    def figure(self, figure: Figure) -> Calculation:
        inputs = {name: self.value(name) for name in figure.formula.names}
        return Calculation(figure.formula, inputs, places_of(figure.printed), figure.unit)

    def _precision(self, price: Price, row: Row) -> int:
        """Printed decimals count, but 10.0 for 10.00 must not coarsen a later price."""
        net = in_period(row.net, self.period)
        if price.round is None:
            return max([2, *map(places_of, row.base if net is None else [net])])
        factor = (price.formula_unit or price.unit).factor_to(price.unit)
        stated = places_of(shortest(factor / 10**price.round, most=price.round + 4))
        # In another unit, such as EUR/GJ, the stated rounding has no exact counterpart.
        return places_of(net) if net is not None and stated == price.round + 4 else stated


def _renamed(formula: Formula, names: dict[str, str]) -> Formula:
    root = replace_names(formula.root, lambda n: replace(n, name=names.get(n.name, n.name)))
    return replace(formula, root=root)
