"""Check a formula's units and write each conversion into the tree as a visible factor.

Everything downstream, the browser included, can then work with bare numbers.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from heatcalc.core.errors import HeatcalcError
from heatcalc.core.formula.names import base_of
from heatcalc.core.formula.tree import Branch, Call, Formula, Name, Node, Number, Product, Sum
from heatcalc.core.units import PLAIN, Unit


def with_conversions(
    formula: Formula, units: Mapping[str, Unit], target: Unit = PLAIN
) -> tuple[Formula, Unit]:
    """The formula giving its result in `target`, or else in the unit of its first term.

    A part without a unit takes the unit that its place calls for.
    """
    units = {base_of(name): unit for name, unit in units.items()} | {
        name: unit for name, unit in units.items() if unit
    }
    # L/L0 is a plain ratio even if only the base value's unit is known.
    for name in formula.names:
        if base_of(name) in formula.names and not units.get(name):
            units[name] = units.get(base_of(name), PLAIN)
    checker = _Checker(formula.source, units)
    root, unit = checker.visit(formula.root)
    if target and unit:
        root = checker.converted(root, unit, target)
    return replace(formula, root=root), target or unit


def scaled(node: Node, factor: Fraction) -> Node:
    parts, operators = [node], "*"
    for operator, number in (("*", factor.numerator), ("/", factor.denominator)):
        if number != 1:
            parts.append(Number(Decimal(number)))
            operators += operator
    return node if factor == 1 else Product(tuple(parts), operators, span=node.span)


def _settled(node: Node, unit: Unit) -> tuple[Node, Unit]:
    """Turn a unit that is only a scale, such as % or ct/EUR, into a factor."""
    return (node, unit) if unit.dimensions else (scaled(node, unit.scale), PLAIN)


@dataclass
class _Checker:
    source: str
    units: Mapping[str, Unit]

    def visit(self, node: Node) -> tuple[Node, Unit]:
        if isinstance(node, Name):
            return _settled(node, self.units.get(node.name, PLAIN))
        if not isinstance(node, Branch):
            return node, PLAIN
        visited = [self.visit(part) for part in node.parts]
        if isinstance(node, Product):
            return self.product(node, visited)
        if isinstance(node, Sum) or (isinstance(node, Call) and node.function in ("min", "max")):
            common = next((unit for _, unit in visited if unit), PLAIN)
            parts = (self.converted(part, unit or common, common) for part, unit in visited)
            return replace(node, parts=tuple(parts)), common
        unit = visited[0][1] if isinstance(node, Call) else PLAIN
        return replace(node, parts=tuple(part for part, _ in visited)), unit

    def product(self, node: Product, visited: list[tuple[Node, Unit]]) -> tuple[Node, Unit]:
        units = [unit for _, unit in visited]
        for index, (part, _) in enumerate(visited):
            if node.operators[index] == "/" and isinstance(part, Number):
                units[index - 1] = PLAIN  # In EGIX/20,365 the number is the base value.
        result = PLAIN
        for operator, unit in zip(node.operators, units, strict=True):
            result = result.times(unit, 1 if operator == "*" else -1)
        if len(bases := result.index_bases) > 1:
            error = HeatcalcError("formula.mixed_bases", index=bases[0], base=bases[-1])
            raise error.pointing(self.source, *node.span)
        return _settled(replace(node, parts=tuple(part for part, _ in visited)), result)

    def converted(self, node: Node, unit: Unit, target: Unit) -> Node:
        try:
            return scaled(node, unit.factor_to(target))
        except HeatcalcError as error:
            raise error.pointing(self.source, *node.span) from None
