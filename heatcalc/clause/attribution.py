"""What moved a price: each index's share of the change."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Protocol

from heatcalc.clause.arithmetic import Numbers
from heatcalc.clause.calculation import Calculation
from heatcalc.clause.names import base_of
from heatcalc.clause.structure import brackets, index_bases
from heatcalc.clause.tree import Node, Number, Product, Sum, names_in
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, Words
from heatcalc.exact.rounding import Exact
from heatcalc.exact.units import Unit
from heatcalc.show.result import Record, attributes


class Role(Protocol):
    """What is known about an index beyond its value."""

    @property
    def element(self) -> str | None: ...

    @property
    def fuel(self) -> bool: ...


@dataclass(frozen=True)
class Driver:
    """One index: its weight in the base price, and what its movement alone adds."""

    name: str
    label: Words
    weight: Fraction | None
    change: Fraction
    element: str | None = None
    fuel: bool = False


@dataclass(frozen=True)
class Attribution:
    """The way from the price `before` to the price `after`, both unrounded."""

    before: Fraction
    after: Fraction
    unit: Unit
    drivers: tuple[Driver, ...]
    is_from_base: bool

    @property
    def change(self) -> Fraction:
        return self.after - self.before

    @property
    def remainder(self) -> Fraction:
        """What no single index explains: caps, rounded terms, products of indices."""
        return self.change - sum(driver.change for driver in self.drivers)

    def scaled(self, factor: Fraction, unit: Unit) -> "Attribution":
        drivers = tuple(replace(each, change=each.change * factor) for each in self.drivers)
        return Attribution(
            self.before * factor, self.after * factor, unit, drivers, self.is_from_base
        )

    def share(self, change: Fraction) -> Fraction | None:
        return change / self.change if self.change else None

    def of_element(self, element: str) -> Fraction:
        return sum((each.change for each in self.drivers if each.element == element), Fraction(0))

    @property
    def fuel_share(self) -> Fraction | None:
        """The fuel indices' share of this change (§ 24 (4) AVBFernwärmeV), not their weight."""
        return self.share(sum((each.change for each in self.drivers if each.fuel), Fraction(0)))

    def record(self) -> Record:
        drivers = [{**vars(each), "share": self.share(each.change)} for each in self.drivers]
        return {
            **attributes(self, "before after remainder fuel_share"),
            **{element: self.of_element(element) for element in ("cost", "market")},
            "drivers": drivers,
        }


def attribute(
    now: Calculation, roles: Mapping[str, Role], earlier: Calculation | None = None
) -> Attribution | None:
    """Move one index at a time, from its base value or from an `earlier` calculation."""
    if now.missing or (earlier and earlier.missing) or not (at_base := _base_values(now, roles)):
        return None
    start: Numbers = _values_then(now, earlier) if earlier else at_base
    try:
        base_price, before = now.exact_with(at_base), now.exact_with(start)
        drivers = []
        for name, base in at_base.items():
            # A rebased index moves together with its base value.
            moved = {each: now.values[each] for each in (name, base_of(name)) if each in now.values}
            change = now.exact_with({**start, **moved}) - before
            doubled = now.exact_with({**at_base, name: 2 * base})
            weight = doubled / base_price - 1 if base and base_price else None
            role = (roles[name].element, roles[name].fuel) if name in roles else (None, False)
            drivers.append(Driver(name, now.inputs[name].label, weight, change, *role))
    except HeatcalcError:
        return None  # The formula has no value at its base.
    before = earlier.exact if earlier else before
    return Attribution(before, now.exact, now.exact_unit, tuple(drivers), earlier is None)


def attribute_with_additions(now: Calculation, roles: Mapping[str, Role]) -> Attribution | None:
    """From the base price alone, so that terms merely added, such as a CO₂ price, count too."""
    moving = {*index_bases(now.formula), *(name for name in now.formula.names if name[-1] == "0")}

    def core(node: Node) -> Node:
        if isinstance(node, Product) and node.operators == "*/":
            return replace(node, parts=(core(node.parts[0]), node.parts[1]))
        if not isinstance(node, Sum) or not brackets(replace(now.formula, root=node)):
            return node
        kept = (core(t) if moving & {*names_in(t)} else Number(Decimal(0)) for t in node.parts)
        return replace(node, parts=tuple(kept))

    change = attribute(
        replace(now, formula=replace(now.formula, root=core(now.formula.root))), roles
    )
    if change is None or change.after == now.exact:
        return change
    added = Driver("", Message("view.additions"), None, now.exact - change.after)
    return replace(change, after=now.exact, drivers=(*change.drivers, added))


def _base_values(now: Calculation, roles: Mapping[str, Role]) -> dict[str, Fraction]:
    bases = index_bases(now.converted)
    values = {}
    for name in now.formula.names:
        if isinstance(base := bases.get(name), Number):
            values[name] = Fraction(base.value)
        elif base:
            values[name] = Fraction(
                now.inputs[base.name].in_unit(now.inputs[name].unit).number or 0
            )
        elif name in roles and roles[name].element:
            values[name] = Fraction(0)  # An added term, such as a CO₂ price, starts from nothing.
    return values


def _values_then(now: Calculation, earlier: Calculation) -> Numbers:
    """The earlier values as today's formula takes them: in its units, on its written bases."""
    then: dict[str, Exact] = {
        name: value.in_unit(now.inputs[name].unit).number or 0
        for name, value in earlier.inputs.items()
        if name in now.inputs
    }
    bases = index_bases(now.converted)
    for name, old in index_bases(earlier.converted).items():
        if isinstance(old, Number) and isinstance(new := bases.get(name), Number):
            then[name] = Fraction(earlier.values[name]) * Fraction(new.value) / Fraction(old.value)
    return then
