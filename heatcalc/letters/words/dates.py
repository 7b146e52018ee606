"""Days, months, quarters and years, as letters write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from functools import lru_cache
from itertools import pairwise

from heatcalc.exact.periods import part_of_year

_MONTH = (
    r"(?:Jan(?:uar)?|Feb(?:ruar)?|M(?:ä|ae|a)rz?|Mrz|Apr(?:il)?|Mai|Juni?|Juli?|Aug(?:ust)?"
    r"|Sep(?:t(?:ember)?)?|Okt(?:ober)?|Nov(?:ember)?|Dez(?:ember)?)\b\.?"
)
_YEAR = r"(?:19[89]|20[0-9])[0-9]"
_SHORT_YEAR = rf"(?:{_YEAR}|[0-9]{{2}})(?![0-9]|[.,][0-9])"
_FORMS = (
    (
        rf"(?P<day>[0-3]?[0-9])\. ?(?P<month>[01]?[0-9])\.(?: ?(?P<year>{_YEAR})|"
        rf"(?P<short>[0-9]{{2}})(?![0-9,]))?(?![0-9])"
    ),
    r"(?P<day>[0-3][0-9])\.(?P<month>[01][0-9])(?=\t|$)",
    rf"(?:(?P<day>[0-3]?[0-9])\. ?)?(?P<name>{_MONTH})(?:[ /'-]?(?P<year>{_SHORT_YEAR}))?",
    (
        rf"(?P<month>[01]?[0-9])[/.](?P<year>{_YEAR})|(?P<months>[01][0-9])/(?P<short>[23][0-9])"
        r"(?![0-9,])"
    ),
    rf"(?P<half>[12])\. ?(?:Hj\b\.?|Halbjahr)(?: ?(?P<year>{_YEAR}))?",
    rf"(?P<ordinal>I{{1,3}}|IV)[/.] ?(?P<year>{_YEAR})",
    rf"(?P<year>{_YEAR})-(?P<month>[01][0-9])(?:-(?P<day>[0-3][0-9]))?",
    (
        rf"(?:Q ?(?P<quarter>[1-4])|(?P<ordinal>[1-4]|I{{1,3}}|IV)\. ?(?:Quartal|Q\b\.?))"
        rf"(?:[ /-]?(?P<year>{_SHORT_YEAR}))?"
    ),
    rf"(?P<year>{_YEAR})(?:/(?:{_YEAR}|[0-9]{{2}}))?(?![0-9]|[.,][0-9]| ?(?:€|EUR|Euro|kWh))",
)
_DATES = [re.compile(rf"(?<![\w,])(?<![0-9]\.)(?:{form})") for form in _FORMS]
_ROMAN = {"I": 1, "II": 2, "III": 3, "IV": 4}


@dataclass(frozen=True, order=True)
class Stamp:
    """A point in time. What the text leaves out is 0."""

    year: int = 0
    month: int = 0
    day: int = 0
    span: tuple[int, int] = field(default=(0, 0), compare=False)

    @property
    def first_day(self) -> date | None:
        with suppress(ValueError):
            return date(self.year, self.month or 1, self.day or 1)
        return None


@lru_cache(maxsize=4096)
def stamps_in(text: str) -> tuple[Stamp, ...]:
    """In their order. The start of a range takes its year from the end."""
    found: list[Stamp] = []
    for pattern in _DATES:
        for match in pattern.finditer(text):
            if stamp := _stamp(match):
                found.append(stamp)
        text = blanked(text, (stamp.span for stamp in found))
    found.sort(key=lambda stamp: stamp.span)
    for at, (first, last) in enumerate(pairwise(found)):
        if not first.year and last.year and last.span[0] - first.span[1] < 8:
            found[at] = replace(first, year=last.year - (first.month > last.month))
    return tuple(found)


def blanked(text: str, spans: Iterable[tuple[int, int]], filler: str = " ") -> str:
    characters = list(text)
    for start, end in spans:
        characters[start:end] = filler * (end - start)
    return "".join(characters)


def _stamp(match: re.Match[str]) -> Stamp | None:
    parts = {name: text for name, text in match.groupdict().items() if text}
    year = int(parts.get("year") or parts.get("short") or 0)
    month = int(parts.get("month") or parts.get("months") or 0)
    if name := parts.get("name"):
        month = (
            3
            if name[:2] in ("Mä", "Mr") or name[:3] in ("Mar", "Mae")
            else (part_of_year(name[:3]) or (0,))[0]
        )
    if quarter := parts.get("quarter") or parts.get("ordinal"):
        month = 3 * (_ROMAN.get(quarter) or int(quarter)) - 2
    month = 6 * int(parts["half"]) - 5 if "half" in parts else month
    day = int(parts.get("day", 0))
    if month > 12 or day > 31 or ("day" in parts and not (month and day)):
        return None
    return Stamp(year + 2000 * (0 < year < 100), month, day, match.span())
