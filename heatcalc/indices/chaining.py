"""From an old index base to a new one."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from heatcalc.clause.mathml import Written
from heatcalc.clause.structure import is_scale_number, ratios_in
from heatcalc.clause.tree import Formula, Name, Node, Number, Product
from heatcalc.exact.arguments import as_whole_number
from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.exact.messages import Message, join
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.periods import YEAR, YEARS, Period
from heatcalc.exact.rounding import places_of, round_to
from heatcalc.indices.mean import series_or_number
from heatcalc.indices.series import Series
from heatcalc.show.blocks import Blocks, Equation, Measure, Paragraph, footnotes
from heatcalc.show.result import Record, Result

_FACTOR_PLACES = 5


@dataclass(frozen=True)
class Chaining(Result):
    """The `factor` from an old index base to a new one, and the `new_base` value."""

    old: Decimal
    new: Decimal
    factor: Decimal
    base: Decimal | None
    new_base: Decimal | None
    notes: tuple[Message, ...]

    def blocks(self) -> Blocks:
        yield Paragraph(Message("view.factor"))
        quotient = Product((Number(self.new), Number(self.old)), "*/")
        yield Equation(None, [Written(quotient)], Measure(self.factor), is_exact=False)
        if self.base is not None:
            yield Paragraph(Message("view.new_base"))
            product = Product((Number(self.base), Number(self.factor)), "**")
            yield Equation(None, [Written(product)], Measure(self.new_base), is_exact=False)
        yield from footnotes(self.notes)

    def record(self) -> Record:
        return vars(self)


def chain(old: object, new: object, base: object = None, *, year: int | None = None) -> Chaining:
    """Derive a chaining factor from a year that both bases cover.

    Args:
        old: That year's value on the old base, or a series from `read_index`.
        new: The same on the new base.
        base: The clause's base value, to convert it.
        year: The overlap year, if a series is given.
    """
    old, new = series_or_number(old), series_or_number(new)
    numbers = NumberReader().among((old, new, base))

    def annual(value: object) -> Decimal:
        if not isinstance(value, Series):
            return numbers.accept(value)
        if year is None:
            raise HeatcalcError("index.year_needed")
        whole = Period.of(as_whole_number(year, YEARS[0], YEARS[-1]), length=YEAR)
        # Annual index values are published with the decimals of the monthly ones.
        with located(value.source):
            mean = value.mean(value.between(whole, whole))
        return round_to(mean, max(map(places_of, value.values.values())))

    sources = [each for each in (old, new) if isinstance(each, Series)]
    years = [found[0] for each in sources if (found := re.findall("([0-9]{4})=", each.base))]
    if len(years) == 2 and years[0] >= years[1]:
        raise HeatcalcError("index.not_older", old=years[0], new=years[1])
    old_value, new_value = annual(old), annual(new)
    factor = chaining_factor(old_value, new_value)
    base_value = None if base is None else numbers.accept(base)
    new_base = None if base_value is None else rebased(base_value, factor)
    notes = numbers.notes()
    for each in sources:
        series = join(each.name, each.base, separator=", ")
        notes.append(Message("index.taken_from", file=each.source, series=series or "–"))
    return Chaining(old_value, new_value, factor, base_value, new_base, tuple(notes))


def chaining_factor(old: Decimal, new: Decimal) -> Decimal:
    if old <= 0 or new <= 0:
        raise HeatcalcError("index.not_positive")
    return round_to(Fraction(new) / Fraction(old), _FACTOR_PLACES)


def rebased(base: Decimal, factor: Decimal) -> Decimal:
    """The base value on the new base, with its own decimals but at least two."""
    return round_to(Fraction(base) * Fraction(factor), max(2, places_of(base)))


def chained_in(formula: Formula, index: str, factor: Decimal) -> Formula:
    """Rebase the 99,63 of L/99,63. An index without a base value goes back to the old base."""

    def change(node: Node) -> Node:
        if node == Name(index):
            return Product((node, Number(factor)), "*/", span=node.span)
        if not isinstance(node, Product):
            return node
        parts = list(node.parts)
        for at, (top, base) in ratios_in(node).items():
            if (
                top == change(Name(index))
                and isinstance(base, Number)
                and not is_scale_number(base)
            ):
                parts[at : at + 2] = (
                    Name(index, span=top.span),
                    replace(base, value=rebased(base.value, factor)),
                )
        return replace(node, parts=tuple(parts))

    return formula.rewritten(change)
