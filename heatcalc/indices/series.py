"""An index series, and means over it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cache, cached_property

from heatcalc import law
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.periods import MONTH, QUARTER, YEAR, Period, months_between
from heatcalc.exact.units import PLAIN, Unit, parse_unit

FLAG_NOTES = {
    "r": "index.revised",
    "s": "index.estimated",
    "v": "index.preliminary",
    "()": "index.limited",
    "|": "index.break",
}


@dataclass(frozen=True)
class Series:
    """Published values by period. A period without a value is absent, never zero.

    `flags` are the publisher's other marks of quality. A series with a `fault` cannot be used.
    One from the store has `sources`, where one from a file has a single `source`.
    """

    values: Mapping[Period, Decimal]
    base: str = ""
    codes: tuple[str, ...] = ()
    labels: tuple[str, ...] = ()
    provisional: frozenset[Period] = frozenset()
    source: str = ""
    notes: tuple[Message, ...] = ()
    flags: Mapping[Period, str] = field(default_factory=dict)
    fault: HeatcalcError | None = None
    sources: Mapping[Period, Message] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return " · ".join((*self.codes, *self.labels))

    @property
    def unit(self) -> Unit:
        try:
            return parse_unit(self.base)
        except HeatcalcError:
            return PLAIN

    @cached_property
    def lengths(self) -> list[int]:
        """The kinds of period in the series, months first."""
        return sorted({period.length for period in self.values})

    def between(self, first: Period, last: Period) -> list[Period]:
        """The periods from `first` to `last`: of their own kind if possible, else finer."""
        asked = min(first.length, last.length)
        length = asked if asked in self.lengths else self.lengths[0]
        months = months_between(first, last)
        own, finest = covering(months, length), covering(months, self.lengths[0])
        return finest if self.has(finest) and not self.has(own) else own

    def has(self, periods: Sequence[Period]) -> bool:
        return all(period in self.values for period in periods)

    def sources_of(self, periods: Sequence[Period]) -> Words:
        own = dict.fromkeys(self.sources[period] for period in periods if period in self.sources)
        return join(*own, separator="; ") if own else self.source

    def mean(self, periods: Sequence[Period], weights: Sequence[Fraction] = ()) -> Fraction:
        """The mean, optionally with a weight for each calendar month."""
        if absent := [period for period in periods if period not in self.values]:
            raise HeatcalcError("index.values_missing", periods=describe_periods(absent))
        shares = [
            sum(weights[month.month - 1] for month in period.months) if weights else 1
            for period in periods
        ]
        if not any(shares):
            raise HeatcalcError("sheet.bad_weights")
        terms = (Fraction(self.values[p]) * share for p, share in zip(periods, shares, strict=True))
        return sum(terms, Fraction(0)) / sum(shares)

    def notes_on(self, periods: Sequence[Period]) -> Iterator[Message]:
        yield from self.notes
        if zeros := [period for period in periods if self.values.get(period) == 0]:
            yield Message("index.zero", periods=describe_periods(zeros))
        yield from self.flag_notes(periods)

    def flag_notes(self, periods: Sequence[Period]) -> Iterator[Message]:
        if provisional := [period for period in periods if period in self.provisional]:
            yield Message("index.provisional", periods=describe_periods(provisional))
        for flag, key in FLAG_NOTES.items():
            if flagged := [period for period in periods if self.flags.get(period) == flag]:
                yield Message(key, periods=describe_periods(flagged))

    def periods_for(self, months: Sequence[Period]) -> list[Period]:
        """The months themselves or, in a quarterly series, the quarters they make up."""
        return covering(months, QUARTER if self.lengths[:1] == [QUARTER] else MONTH)


def covering(months: Sequence[Period], length: int) -> list[Period]:
    """The quarters or years that the months fill exactly; otherwise the months."""
    periods = list(dict.fromkeys(month.within(length) for month in months))
    return periods if len(periods) * length == len(months) else list(months)


def describe_periods(periods: Sequence[Period]) -> str:
    """List periods briefly: 2022-07 … 2022-12, 2023-02."""
    runs: list[list[Period]] = []
    for period in periods:
        if runs and runs[-1][-1].start + period.length == period.start:
            runs[-1].append(period)
        else:
            runs.append([period])
    return ", ".join(
        f"{run[0]} … {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs
    )


def in_words(periods: Sequence[Period]) -> Words:
    """From the first month to the last."""
    first, last = periods[0].months[0], periods[-1].months[-1]
    return (
        first.name if first == last else Message("index.months", first=first.name, last=last.name)
    )


@cache
def legal_series(name: str) -> Series:
    """By year or, if it ever changes within one, by month. It ends where the law is unknown."""
    table = law.dated(name)
    length = YEAR if all(day.month == 1 for day in table.values) else MONTH
    first, last = (Period.of(day.year, day.month) for day in (table.known.first, table.known.last))
    periods = dict.fromkeys(month.within(length) for month in months_between(first, last))
    return Series({each: table.on(each.days.first) or Decimal(0) for each in periods}, table.unit)
