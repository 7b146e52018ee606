"""Look at an index series: its values and mean, and chaining to a new base."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from heatcalc.core.errors import HeatcalcError, located
from heatcalc.core.messages import Message, join
from heatcalc.core.periods import YEAR, Period
from heatcalc.core.rounding import places_of, round_to, shortest
from heatcalc.jobs.evaluate import checked_places
from heatcalc.jobs.given import reader_for
from heatcalc.jobs.result import Result
from heatcalc.model import law
from heatcalc.model.series import Series, describe

FACTOR_PLACES = 5


@dataclass(frozen=True)
class IndexMean(Result):
    """The `values` of a series over some periods, and their `mean`."""

    series: Series
    values: dict[Period, Decimal]
    mean: Decimal | None
    notes: tuple[Message, ...]
    weighted: bool = False


def index_mean(
    series: Series,
    first: Period | None = None,
    last: Period | None = None,
    places: int | None = None,
    *,
    degree_days: bool = False,
) -> IndexMean:
    known = sorted(period for period in series.values if period.length == series.lengths[0])
    start, end = first or known[0], last or known[-1]
    if end.start + end.length <= start.start:
        raise HeatcalcError("index.periods_reversed", first=str(start), last=str(end))
    periods = series.between(start, end)
    values = {period: series.values[period] for period in periods if period in series.values}
    notes = list(series.notes_on(periods))
    if len(values) < len(periods) and not (first or last):
        gaps = describe([period for period in periods if period not in values])
        return IndexMean(series, values, None, (*notes, Message("index.gaps", periods=gaps)))
    with located(series.source):
        exact = series.mean(periods, law.degree_days() if degree_days else ())
    if places is None:
        mean = shortest(exact, least=max(map(places_of, values.values())))
    else:
        mean = round_to(exact, checked_places(places))
    return IndexMean(series, values, mean, tuple(notes), degree_days)


@dataclass(frozen=True)
class Chaining(Result):
    """The `factor` from an old index base to a new one, and the `new_base` value."""

    old: Decimal
    new: Decimal
    factor: Decimal
    base: Decimal | None
    new_base: Decimal | None
    notes: tuple[Message, ...]


def chain(old: object, new: object, base: object = None, *, year: int | None = None) -> Chaining:
    """Derive a chaining factor from a year that both bases cover.

    Args:
        old: That year's value on the old base, or a series from `read_index`.
        new: The same on the new base.
        base: The clause's base value, to convert it.
        year: The overlap year, if a series is given.
    """
    numbers = reader_for((old, new, base))

    def annual(value: object) -> Decimal:
        if not isinstance(value, Series):
            return numbers.accept(value)
        if year is None:
            raise HeatcalcError("index.year_needed")
        whole = Period.of(year, length=YEAR)
        # Annual index values are published with the decimals of the monthly ones.
        with located(value.source):
            mean = value.mean(value.between(whole, whole))
        return round_to(mean, max(map(places_of, value.values.values())))

    sources = [each for each in (old, new) if isinstance(each, Series)]
    years = [found[0] for each in sources if (found := re.findall("([0-9]{4})=", each.base))]
    if len(years) == 2 and years[0] >= years[1]:
        raise HeatcalcError("index.not_older", old=years[0], new=years[1])
    old_value, new_value = annual(old), annual(new)
    if old_value <= 0 or new_value <= 0:
        raise HeatcalcError("index.not_positive")
    factor = round_to(Fraction(new_value) / Fraction(old_value), FACTOR_PLACES)
    base_value = None if base is None else numbers.accept(base)
    new_base = None if base_value is None else rebased(base_value, factor)
    notes = numbers.notes()
    for each in sources:
        series = join(each.name, each.base, separator=", ")
        notes.append(Message("index.taken_from", file=each.source, series=series or "–"))
    return Chaining(old_value, new_value, factor, base_value, new_base, tuple(notes))


def rebased(base: Decimal, factor: Decimal) -> Decimal:
    """The base value on the new base, with its own decimals but at least two."""
    return round_to(Fraction(base) * Fraction(factor), max(2, places_of(base)))
