"""Which official series an index is and which months count, where the words leave no doubt."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple, TypeVar

from heatcalc.exact.periods import MONTH, QUARTER, YEAR, Period, months_between
from heatcalc.exact.units import INDEX_BASE
from heatcalc.indices.official.catalogue import entries, series_described
from heatcalc.indices.series import covering
from heatcalc.letters.glossary import Glossary
from heatcalc.letters.words.dates import stamps_in
from heatcalc.letters.words.roles import last_roles
from heatcalc.letters.words.vocabulary import concepts_in

_Found = TypeVar("_Found")
_YEARS_BACK = (
    (r"(?:des )?(?:Vorvorjahr|vorletzten (?:Kalender)?[Jj]ahr)e?s?", 2),
    (r"(?:des )?(?:Vorjahr|(?:vorangegangenen|vorherigen|letzten) (?:Kalender)?[Jj]ahr)e?s\b", 1),
    (r"des (?:laufenden|selben|gleichen|aktuellen) (?:Kalender)?[Jj]ahres", 0),
)
_WHOLE_YEAR = re.compile(
    r"(?i)\bJahres(?:mittel|durchschnitt|index|wert)\w* (?:für |des Jahres )?(20[0-9]{2})\b(?! ?=)"
)
_RANGE = re.compile(r" ?(?:bis(?: einschl\w*\.?)?|[-–]) ?")
# Older months are those of a base value, or of the prices before.
_MONTHS_BACK = 13
_SET_BY_LAW = ("co2", "levy", "emission_factor")


class Provenance(NamedTuple):
    """`months` count from the day of the prices, as in a sheet's rule."""

    series: str | None = None
    base: str | None = None
    months: tuple[int, int] | None = None

    def rule(self, day: date) -> dict[str, object] | None:
        """A calendar year has a published value of its own."""
        if not self.months:
            return None
        first, *others = self.periods(day)
        is_year = first.length == YEAR and not others
        return {"annual": first.year - day.year} if is_year else {"months": list(self.months)}

    def periods(self, day: date) -> list[Period]:
        now = Period.of(day.year, day.month).start
        ends = [Period(now + each) for each in self.months or ()]
        return covering(months_between(*ends), YEAR) if ends else []


def origins_in(
    sentences: Sequence[str], day: date | None, glossary: Glossary
) -> dict[str, Provenance]:
    """By the stem of each index. A sentence that names none speaks of all."""
    about: defaultdict[str, list[str]] = defaultdict(list)
    for sentence in sentences:
        for stem, words in _by_index(sentence, glossary):
            about[stem].append(words)
    general = _only({window for text in about.pop("", ()) for window in _windows(text, day)})
    origins = {}
    for stem, own in about.items():
        text = " ".join(own)[:3000]
        current = (each for each in own if not _defines_base(each, glossary))
        windows = {window for each in current for window in _windows(each, day)}
        bases = {"".join(found[0].split()) for found in INDEX_BASE.finditer(text)}
        is_monthly = not re.search(r"(?i)stichtag|gültig|zuletzt|letzte[rn]? (?:ver)?öffentl", text)
        months = _only(windows) if windows else general if is_monthly else None
        topic, series = glossary.topics.get(stem), series_described(text)
        # A legend that was cut in the wrong place gives one index the words of the next.
        is_alike = series and concepts_in(entries()[series].label.de)[0][0] == topic
        if topic not in _SET_BY_LAW:
            origins[stem] = Provenance(series if is_alike else None, _only(bases), months)
    return origins


def _by_index(sentence: str, glossary: Glossary) -> Iterator[tuple[str, str]]:
    """A sentence on several indices is cut where a list of them is."""
    for part in [sentence] if len(_stems(sentence, glossary)) < 2 else re.split(r"[;·]", sentence):
        if len(stems := _stems(part, glossary)) < 2:
            yield next(iter(stems), ""), part


def _defines_base(text: str, glossary: Glossary) -> bool:
    symbols = (each for each in glossary.subjects_in(text) if each.form == "symbol")
    return next((each.time == "base" for each in symbols), False)


def _stems(text: str, glossary: Glossary) -> set[str]:
    named = [each for each in glossary.subjects_in(text) if each.kind == "input"]
    return {each.key for each in [one for one in named if one.form == "symbol"] or named}


def _windows(text: str, day: date | None) -> Iterator[tuple[int, int]]:
    if day is None:
        return
    for words, back in _YEARS_BACK:
        text = re.sub(words, str(day.year - back), text)
    spans = [
        (found.start(), Period.of(int(found[1]), length=YEAR).months)
        for found in _WHOLE_YEAR.finditer(text)
    ]
    for first, last in pairwise(stamps_in(text)):
        is_quarter = re.search("Q|^I", text[slice(*last.span)])
        if (
            first.year
            and first.month
            and last.month
            and _RANGE.fullmatch(text[first.span[1] : last.span[0]])
        ):
            end = Period.of(last.year, last.month, QUARTER if is_quarter else MONTH)
            spans.append((first.span[0], months_between(Period.of(first.year, first.month), end)))
    now = Period.of(day.year, day.month).start
    for start, months in spans:
        is_other = last_roles(text[max(0, start - 60) : start]).get("time") in ("base", "old")
        is_mean = re.search("(?i)mittel|schnitt|zeitraum|monate|jahres(?:index|wert)|Ø", text)
        is_of_bill = re.search("(?i)abrechnungs|verbrauch(?!er)|liefer(?:ung|zeit)", text[:start])
        is_recent = 0 < len(months) <= 2 * YEAR and 0 < now - months[-1].start <= _MONTHS_BACK
        if is_recent and is_mean and not (is_other or is_of_bill):
            yield months[0].start - now, months[-1].start - now


def _only(found: set[_Found]) -> _Found | None:
    return next(iter(found)) if len(found) == 1 else None
