"""Years, quarters and months of index series, and spans of days."""

import re
from calendar import isleap, monthrange
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction
from itertools import pairwise

from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message

DAY = timedelta(days=1)
MONTH, QUARTER, YEAR = 1, 3, 12
YEARS = range(1900, 2200)

_MONTH_NAMES = (
    "januar january jan jänner",
    "februar february feb febr",
    "märz march mär mar mrz maerz",
    "april apr",
    "mai may",
    "juni june jun",
    "juli july jul",
    "august aug",
    "september sep sept",
    "oktober october okt oct",
    "november nov",
    "dezember december dez dec",
)
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_QUARTER = r"(?:q(?:uart(?:al|er))? ?([1-4])|([1-4])(?:\.|st|nd|rd|th)? ?(?:q|quartal|quarter|vj))"
_ROMAN_QUARTERS = {"i": 1, "ii": 4, "iii": 7, "iv": 10}
_ISO_DAY = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_YEAR = r"((?:19|20|21)[0-9]{2})"


@dataclass(frozen=True, order=True)
class Period:
    """A month, quarter or year: `length` months, counted from January of year 0."""

    start: int
    length: int = MONTH

    @classmethod
    def of(cls, year: int, month: int = 1, length: int = MONTH) -> "Period":
        return cls(year * 12 + month - 1, length)

    @property
    def year(self) -> int:
        return self.start // 12

    @property
    def month(self) -> int:
        return self.start % 12 + 1

    @property
    def months(self) -> list["Period"]:
        return [Period(self.start + offset) for offset in range(self.length)]

    @property
    def days(self) -> "Span":
        last = self.months[-1]
        return Span(
            date(self.year, self.month, 1),
            date(last.year, last.month, monthrange(last.year, last.month)[1]),
        )

    @property
    def name(self) -> Message:
        """A month in words."""
        return Message(f"month.{self.month}", year=str(self.year))

    def within(self, length: int) -> "Period":
        """The quarter or year that holds this period."""
        return Period(self.start - self.start % length, length)

    def __str__(self) -> str:
        if self.length == YEAR:
            return str(self.year)
        if self.length == QUARTER:
            return f"{self.year}-Q{self.month // 3 + 1}"
        return f"{self.year}-{self.month:02}"


def months_between(first: Period, last: Period) -> list[Period]:
    return [Period(start) for start in range(first.start, last.start + last.length)]


def part_of_year(text: str) -> tuple[int, int] | None:
    """The first month and the length of `Juli`, `2. Quartal` or `Q2`."""
    text = " ".join(text.lower().split()).removesuffix(".")
    # Old Mac and DOS code pages garble the ä.
    text = re.sub(r"^m[^\x00-\x7f]{1,2}r", "mär", text)
    if text in _MONTHS:
        return _MONTHS[text], MONTH
    if found := re.fullmatch(_QUARTER, text):
        return int(found[1] or found[2]) * 3 - 2, QUARTER
    return None


def find_period(text: str) -> Period | None:
    """Read 2024, 2024-Q3, 2024-07, 07.2024, Juli 2024, 1 Jul 2024 or Jul 24; else None."""
    if len(text) > 30:
        return None
    text = " ".join(text.lower().split())
    text = re.sub(r"^[0-3]?[0-9](?:\. ?|[ -])(?=[a-zä]{3,}\.?[ -][0-9]{4}$)(?!quar)", "", text)
    if re.fullmatch(_YEAR, text):
        return Period.of(int(text), length=YEAR)
    if found := re.fullmatch(rf"{_YEAR} ?[-/. m]? ?(\D.*|[0-9]{{1,2}})", text):
        year, part = int(found[1]), found[2]
    elif found := re.fullmatch(rf"(.+?)[-/. ]+{_YEAR}", text):
        year, part = int(found[2]), found[1]
    elif found := re.fullmatch(r"([^\d\s/.'-]+|q[1-4](?=\D))[-/. ']*([0-9]{2})", text):
        # Spreadsheets read two-digit years the same way.
        year, part = int(found[2]) + (2000 if int(found[2]) < 70 else 1900), found[1]
    else:
        return None
    if re.fullmatch(r"0?[1-9]|1[0-2]", part):
        return Period.of(year, int(part))
    if (roman := re.sub(r"\.? quartal$", "", part)) in _ROMAN_QUARTERS:
        return Period.of(year, _ROMAN_QUARTERS[roman], QUARTER)
    named = part_of_year(part)
    return Period.of(year, *named) if named else None


def parse_period(value: object) -> Period:
    """A date, such as the Timestamp in the index of a pandas Series, means its month."""
    text = str(value)
    if period := find_period(text[:7] if _ISO_DAY.match(text) else text):
        return period
    raise HeatcalcError("input.not_a_period", text=text[:40])


def parse_date(value: object) -> date:
    """Read 2024-07-01 or 1.7.2024, also from anything that prints so, with or without a time."""
    text = re.sub(r"[ T][0-9]{1,2}:[0-9:.+Z-]+$", "", " ".join(str(value).split()))[:40]
    if found := re.fullmatch(r"([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{4}|[0-9]{2})", text):
        text = f"{('20' + found[3])[-4:]}-{found[2]:0>2}-{found[1]:0>2}"
    try:
        day = date.fromisoformat(text)
    except ValueError:
        raise HeatcalcError("input.not_a_date", text=text) from None
    if day.year not in YEARS:
        raise HeatcalcError("input.not_a_date", text=text)
    return day


@dataclass(frozen=True, order=True)
class Span:
    """The days from `first` to `last`, both included."""

    first: date
    last: date

    def __post_init__(self) -> None:
        if self.last < self.first:
            raise HeatcalcError("input.dates_reversed", first=self.first, last=self.last)

    def __len__(self) -> int:
        return (self.last - self.first).days + 1

    def __contains__(self, day: date) -> bool:
        return self.first <= day <= self.last

    def overlap(self, other: "Span") -> "Span | None":
        first, last = max(self.first, other.first), min(self.last, other.last)
        return Span(first, last) if first <= last else None

    def cut_at(self, starts: Iterable[date]) -> list["Span"]:
        inside = {day for day in starts if day in self}
        edges = sorted({self.first, self.last + DAY} | inside)
        return [Span(first, following - DAY) for first, following in pairwise(edges)]

    def month_shares(self) -> Iterator[tuple[Period, Fraction]]:
        """Each month touched, with the share of its days that lie in the span."""
        first, last = (Period.of(day.year, day.month) for day in (self.first, self.last))
        for month in months_between(first, last):
            yield month, Fraction(len(self.overlap(month.days) or ()), len(month.days))

    def weight(self, by_month: Sequence[Fraction]) -> Fraction:
        """The span's part of twelve monthly weights, each spread evenly over its days."""
        parts = (by_month[month.month - 1] * share for month, share in self.month_shares())
        return sum(parts, Fraction(0))

    def calendar_years(self) -> list[tuple["Span", int]]:
        """The part in each calendar year, with that year's number of days."""
        new_years = (date(year, 1, 1) for year in range(self.first.year, self.last.year + 1))
        return [(part, 365 + isleap(part.first.year)) for part in self.cut_at(new_years)]

    def in_language(self, lang: Language) -> str:
        return Message("common.span", first=self.first, last=self.last).in_language(lang)


def parse_span(first: object, last: object) -> Span:
    return Span(parse_date(first), parse_date(last))


def years_later(day: date, years: int) -> date:
    return date(day.year + years, day.month, 1) + (day.day - 1) * DAY
