"""The usual slips behind a difference. Each is named; none changes the arithmetic."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from heatcalc.clause.arithmetic import value_of
from heatcalc.clause.check import Check
from heatcalc.clause.structure import brackets, ratios_in
from heatcalc.clause.tree import Call, Formula, Node, Number, Product, Sum
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message
from heatcalc.exact.rounding import places_of, round_to, with_vat

_FAR_APART = 5
# An index value with more decimals is a mean that nobody has rounded yet.
_PRINTED_PLACES = 3


class Slip(NamedTuple):
    """A grave slip makes the difference meaningless."""

    message: Message
    is_grave: bool = False


def slip_behind(check: Check, vat_rates: Iterable[Decimal]) -> Slip | None:
    """Another rounding, VAT on one side only, or another unit."""
    if not check.difference:
        return None
    if rounding := other_rounding(check):
        return Slip(rounding)
    scale = _other_scale(check, list(vat_rates))
    scale = scale or (Message("slip.far") if are_far_apart(check) else None)
    return Slip(scale, is_grave=True) if scale else None


def are_far_apart(check: Check) -> bool:
    """A price several times off is far likelier another unit than a real demand."""
    small, large = sorted((abs(check.printed), abs(check.computed or Decimal(0))))
    return _FAR_APART * small < large


def other_rounding(check: Check) -> Message | None:
    """A usual way of rounding that gives the printed figure."""
    calculation = check.calculation
    exact = calculation.exact * calculation.unit_factor
    if not calculation.vat and check.printed in (
        round_to(exact, calculation.precision, way) for way in ("down", "up")
    ):
        return Message("slip.rounding_last")

    def fits(formula: Formula, values: Mapping[str, Decimal | Fraction]) -> bool:
        with suppress(HeatcalcError):
            return calculation.rounded(value_of(formula, values)) == check.printed
        return False

    values = calculation.values
    for places in (5, 4, 3, 2):
        for habit, formula in rounded_inside(calculation.converted, places).items():
            if fits(formula, values):
                return Message(f"slip.rounding_{habit}", places=places)
    means = {name: n for name, n in values.items() if n > 1 and n != round_to(n, _PRINTED_PLACES)}
    for places in (1, 2) if means else ():
        shorter = {name: round_to(mean, places) for name, mean in means.items()}
        if fits(calculation.converted, values | shorter):
            return Message("slip.rounding_means")
    return None


def rounded_inside(formula: Formula, places: int, function: str = "round") -> dict[str, Formula]:
    sums = brackets(formula)

    def rounded(node: Node) -> Node:
        return Call((node, Number(Decimal(places))), function)

    def bracket(node: Node) -> Node:
        return rounded(node) if node in sums else node

    def terms(node: Node) -> Node:
        if isinstance(node, Sum) and node in sums:
            return replace(node, parts=tuple(map(rounded, node.parts)))
        return node

    def ratios(node: Node) -> Node:
        if not isinstance(node, Product) or node.operators.count("/") != 1:
            return node
        ((at, ratio),) = ratios_in(node).items()
        factors = (*node.parts[:at], rounded(Product(ratio, "*/")), *node.parts[at + 2 :])
        return Product(factors, "*" * len(factors))

    return {habit.__name__: formula.rewritten(habit) for habit in (bracket, terms, ratios)}


def _other_scale(check: Check, vat_rates: Sequence[Decimal]) -> Message | None:
    printed, calculation = check.printed, check.calculation

    def gives(scale: Fraction, vat: Fraction) -> bool:
        # The supplier may have rounded in its own unit, before or after adding VAT.
        exact = calculation.exact * calculation.unit_factor * scale
        prices = (
            exact,
            Fraction(check.computed or 0) * scale,
            round_to(exact, 2),
            round_to(exact, 3),
        )
        return printed in (round_to(Fraction(each) * vat, places_of(printed)) for each in prices)

    for exponent in (0, 1, -1, 2, -2, 3, -3) if printed else ():
        scale, factor = Fraction(10) ** exponent, 10 ** abs(exponent)
        if exponent and gives(scale, Fraction(1)):
            return Message("slip.unit", factor=factor)
        for rate in vat_rates:
            if gives(scale, with_vat(1, rate)):
                return Message(
                    "slip.unit_gross" if exponent else "slip.gross", rate=rate, factor=factor
                )
            if not exponent and gives(scale, 1 / with_vat(1, rate)):
                return Message("slip.net", rate=rate)
    return None
