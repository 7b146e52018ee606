"""A price plus 19 % is that price times 1,19, but a share plus 19 % is a sum."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from heatcalc.clause.mathml import Written
from heatcalc.clause.structure import weight_of
from heatcalc.clause.tree import Formula, Name, Node, Number, Percent, Power, Product, Sum, walk
from heatcalc.exact.messages import Message
from heatcalc.exact.units import PLAIN, Unit

_ONE = Number(Decimal(1))


def with_markups(formula: Formula, units: Mapping[str, Unit]) -> Formula:
    """The formula with each percentage that is added to a price written as a factor."""
    if not any(isinstance(node, Percent) for node in walk(formula.root)):
        return formula
    products = (node for node in walk(formula.root) if isinstance(node, Product | Power))
    multiplied = {part.span for node in products for part in node.parts}
    notes = []

    def unit_of(node: Node) -> Unit:
        return units.get(node.name, PLAIN) if isinstance(node, Name) else node.unit

    def is_share(term: Node) -> bool:
        if isinstance(term, Percent) or unit_of(term).symbol == "%":
            return True
        weight = None if unit_of(term) else weight_of(term, formula, {})
        return weight is not None and weight <= 1

    def is_price(before: Sum, whole: Sum) -> bool:
        is_factor = whole.span in multiplied
        if all(map(is_share, before.parts)):
            is_plain = all(isinstance(term, Percent) or term == _ONE for term in before.parts)
            has_rates = any(unit_of(term).symbol == "%" for term in before.parts)
            if is_factor or is_plain or has_rates or weight_of(whole, formula, {}) == 1:
                return False
        elif not (is_factor and any(isinstance(t, Name) and not unit_of(t) for t in before.parts)):
            return not (is_factor and any(map(is_share, before.parts)))
        raise formula.error("formula.markup_or_share", whole)

    def marked_up(node: Node) -> Node:
        if not isinstance(node, Sum):
            return node
        result = Sum(node.parts[:1], node.signs[0], span=node.span)
        for sign, term in zip(node.signs[1:], node.parts[1:], strict=True):
            if isinstance(term, Percent) and is_price(result, node):
                price = result.parts[0] if result.signs == "+" else result
                product = Product((price, Sum((_ONE, term), "+" + sign)), "**", span=node.span)
                notes.append(Message("formula.markup", text=Written(term)))
                result = replace(result, parts=(product,), signs="+")
            else:
                result = replace(result, parts=(*result.parts, term), signs=result.signs + sign)
        return result.parts[0] if result.signs == "+" else result

    return replace(formula.rewritten(marked_up), notes=(*formula.notes, *notes))
