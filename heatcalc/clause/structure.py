"""The usual shape of a clause: index ratios, weighted inside a bracket."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from heatcalc.clause.arithmetic import Numbers, value_of
from heatcalc.clause.names import base_of, is_base_for
from heatcalc.clause.tree import (
    Call,
    Formula,
    Measured,
    Name,
    Node,
    Number,
    Product,
    Sum,
    names_in,
    walk,
)
from heatcalc.exact.rounding import shortest

# Divisors that convert a unit or take a mean, as in EP/10. They are no base values.
_SCALES = (2, 3, 4, 6, 10, 12, 1000, 10_000, 100_000, 1_000_000)


def index_bases(formula: Formula) -> dict[str, Name | Number]:
    """Each index with what it is measured against: L0 for L, or the 99,63 of L/99,63."""
    bases: dict[str, Name | Number] = {}
    for index, base in (pair for node in walk(formula.root) for pair in ratios_in(node).values()):
        if (
            isinstance(index, Name) and isinstance(base, Number) and is_base_value(base, index)
        ) or (
            isinstance(index, Name)
            and isinstance(base, Name)
            and is_base_for(base.name, index.name)
        ):
            bases[index.name] = base
    bases |= {name: Name(base_of(name)) for name in formula.names if base_of(name) in formula.names}
    return {name: bases[name] for name in formula.names if name in bases}


def is_base_value(number: Number, index: Name) -> bool:
    return number.unit.measures_like(index.unit) and bool(index.unit or not is_scale_number(number))


def is_scale_number(node: Node) -> bool:
    return isinstance(node, Number) and node.value in _SCALES


def ratios_in(node: Node) -> dict[int, tuple[Node, Node]]:
    """Each factor of a product that is divided, with its divisor, by its place."""
    if not isinstance(node, Product):
        return {}
    places = (at for at in range(len(node.parts)) if node.operators[at : at + 2] == "*/")
    return {at: (node.parts[at], node.parts[at + 1]) for at in places}


def odd_weights(formula: Formula, values: Numbers) -> list[Decimal]:
    """The total weight of each bracket whose weights do not add up to 1."""
    totals = (weight_of(bracket, formula, values) for bracket in brackets(formula))
    return [shortest(total) for total in totals if total is not None and total != 1]


def brackets(formula: Formula) -> list[Sum]:
    """The outermost sums of weighted terms that multiply something."""
    return list(_brackets(formula.root, multiplied=False))


def _brackets(node: Node, *, multiplied: bool) -> Iterator[Sum]:
    if isinstance(node, Sum) and multiplied and _holds_only_shares(node):
        yield node
    elif isinstance(node, Sum | Product | Call):
        inside = node.operators.count("*") > 1 if isinstance(node, Product) else multiplied
        for part in node.parts:
            yield from _brackets(part, multiplied=inside and not isinstance(node, Sum))


def _holds_only_shares(node: Sum) -> bool:
    """False for a sum of prices, as in (P0 × (…) + levy) × 1,19."""
    in_ratios = [
        part for each in walk(node) for ratio in ratios_in(each).values() for part in ratio
    ]
    others = (each for each in walk(node) if isinstance(each, Name) and each not in in_ratios)
    has_base_price = any(each.name.endswith("0") for each in others)
    numbers = [part for term in node.parts for part in _weights_in(term)]
    are_amounts = any(isinstance(each, Measured) for each in numbers)
    are_amounts |= 2 * sum(isinstance(n, Number) and n.value > 1 for n in numbers) > len(node.parts)
    return bool(in_ratios) and "-" not in node.signs and not (has_base_price or are_amounts)


def _weights_in(term: Node) -> Iterator[Node]:
    """The factors of a term outside its ratios."""
    in_ratios = [id(part) for ratio in ratios_in(term).values() for part in ratio]
    parts = term.parts if isinstance(term, Product) else (term,)
    return (part for part in parts if id(part) not in in_ratios)


def weight_of(node: Node, formula: Formula, values: Numbers) -> Fraction | None:
    """The value of a bracket or term when every ratio in it is 1; None if it cannot be told."""
    if isinstance(node, Call) and node.function in ("round", "trunc"):
        return weight_of(node.parts[0], formula, values)
    if isinstance(node, Sum | Product):
        in_ratios = [id(part) for ratio in ratios_in(node).values() for part in ratio]
        weights = [
            weight_of(part, formula, values) for part in node.parts if id(part) not in in_ratios
        ]
        total = Fraction(isinstance(node, Product))
        for weight in weights:
            if weight is None or (isinstance(node, Sum) and "-" in node.signs):
                return None
            total = total * weight if isinstance(node, Product) else total + weight
        return total
    if any(name not in values for name in names_in(node)):
        return None
    return value_of(formula, values, node)
