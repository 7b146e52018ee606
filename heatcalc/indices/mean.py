"""The values of an index series over some periods, and their mean."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from os import PathLike

from heatcalc import law
from heatcalc.exact.arguments import as_mapping, as_path, as_places, as_truth
from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.exact.messages import Message, join
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.periods import Period, parse_period
from heatcalc.exact.rounding import places_of, round_to, shortest
from heatcalc.indices.downloads.download import read_index
from heatcalc.indices.series import Series, describe_periods
from heatcalc.show.blocks import Blocks, Heading, Row, filled_table, footnotes
from heatcalc.show.result import Record, Result, attributes


@dataclass(frozen=True)
class IndexMean(Result):
    """The `values` of a series over some periods, and their `mean`."""

    series: Series
    values: dict[Period, Decimal]
    mean: Decimal | None
    notes: tuple[Message, ...]
    weighted: bool = False

    def blocks(self) -> Blocks:
        if title := self.series.name or self.series.source:
            yield Heading(join(title, self.series.base, separator=", "))
        rows = [Row([str(period), value]) for period, value in self.values.items()]
        if self.mean is not None:
            key = "view.weighted_mean" if self.weighted else "view.mean"
            rows.append(Row([Message(key, count=len(rows)), self.mean], "total"))
        yield from filled_table(["period", "value"], rows)
        yield from footnotes(self.notes)

    def record(self) -> Record:
        series = {"series": self.series.name, "base": self.series.base or None}
        return series | attributes(self, "values mean notes")

    def rows(self) -> Iterable[Record]:
        return ({"period": str(period), "value": value} for period, value in self.values.items())


def index_mean(
    series: Series | Mapping[str, object],
    first: str | None = None,
    last: str | None = None,
    *,
    places: int | None = None,
    degree_days: bool = False,
) -> IndexMean:
    """The values and mean of a series. A missing period is an error.

    Args:
        series: From `read_index`, or values by period such as `{"2024-07": "118,2"}`.
        first: The first period, such as `2021-01`, `2021-Q1` or `2021`.
        last: The last period.
        places: Decimals to round the mean to.
        degree_days: Weight the months by the customary degree days.
    """
    found, degree_days = series_or_number(series), as_truth(degree_days)
    series = found if isinstance(found, Series) else read_index(as_path(found))
    known = sorted(period for period in series.values if period.length == series.lengths[0])
    start = known[0] if first is None else parse_period(first)
    end = known[-1] if last is None else parse_period(last)
    if end.start + end.length <= start.start:
        raise HeatcalcError("index.periods_reversed", first=str(start), last=str(end))
    periods = series.between(start, end)
    values = {period: series.values[period] for period in periods if period in series.values}
    notes = list(series.notes_on(periods))
    if series.sources and values:
        notes.append(Message("series.sources", sources=series.sources_of(periods)))
    if len(values) < len(periods) and first is None and last is None:
        gaps = describe_periods([period for period in periods if period not in values])
        return IndexMean(series, values, None, (*notes, Message("index.gaps", periods=gaps)))
    with located(series.source):
        exact = series.mean(periods, law.degree_days() if degree_days else ())
    if places is None:
        mean = shortest(exact, least=max(map(places_of, values.values())))
    else:
        mean = round_to(exact, as_places(places))
    return IndexMean(series, values, mean, tuple(notes), degree_days)


def series_or_number(value: object) -> object:
    """A file, or values by period, as a series; anything else as it is."""
    if isinstance(value, PathLike):
        return read_index(value)
    return _typed_series(value) if hasattr(value, "items") else value


def _typed_series(values: object) -> Series:
    if not (given := as_mapping(values)):
        raise HeatcalcError("index.none_found")
    numbers = NumberReader().among(given.values())
    by_period: dict[Period, Decimal] = {}
    for key, value in given.items():
        number = numbers.accept(value)
        if (first := by_period.setdefault(parse_period(key), number)) != number:
            raise HeatcalcError("index.period_twice", first=first, second=number).at(str(key))
    return Series(by_period, notes=tuple(numbers.notes()))
