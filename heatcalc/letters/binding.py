"""Which of the amounts that a document gives for a name is the one that its formula means."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from heatcalc.exact.messages import say
from heatcalc.exact.rounding import places_of, round_to, shortest
from heatcalc.letters.conditions import Conditions
from heatcalc.letters.mentions.mention import Mention, Standing
from heatcalc.letters.symbols import Part, is_chained
from heatcalc.letters.words.dates import Stamp

MOST_CANDIDATES = 60
_REBASED = re.compile(
    r"(?i)(?:basis|ausgangs)\w* \(?neu|neuer? (?:basis|ausgangs)|umbasier|umgerechnet"
)


@dataclass(frozen=True)
class Binding:
    """With several `candidates`, nothing is taken."""

    candidates: tuple[Mention, ...] = ()

    @property
    def taken(self) -> Mention | None:
        return self.candidates[0] if len(self.candidates) == 1 else None

    @property
    def number(self) -> Decimal | None:
        return self.taken.number if self.taken else None


def distinct(mentions: Iterable[Mention]) -> Binding:
    """Of those that agree, the first with the most digits stands for all."""
    kept: list[Mention] = []
    for mention in mentions:
        twin = next((at for at, each in enumerate(kept) if each.agrees_with(mention)), None)
        if twin is None:
            kept += [mention] * (len(kept) < MOST_CANDIDATES)
        elif kept[twin].unit == mention.unit and places_of(mention.number) > places_of(
            kept[twin].number
        ):
            kept[twin] = mention
        elif mention.is_sure or (mention.unit and not kept[twin].unit):
            kept[twin] = replace(
                kept[twin],
                unit=kept[twin].unit or mention.unit,
                is_sure=kept[twin].is_sure or mention.is_sure,
            )
    return Binding(tuple(kept))


def earlier(mentions: Sequence[Mention], day: date | None, name: str) -> list[Mention]:
    """The base values, which in a chained clause are those of the time before."""
    year = re.search(r"(?:19|20)[0-9]{2}$", name)
    bases = [each for each in mentions if each.time == "base"]
    if year:
        bases += [
            each
            for each in mentions
            if each.stamp and each.stamp.year == int(year[0]) and each not in bases
        ]
    if is_chained(name) and not year:
        spelt_out = [each for each in bases if each.is_by_symbol]
        return spelt_out or previous(mentions, day) or bases
    if bases or year:
        return bases
    started = [each for each in mentions if each.time == "from"] or _long_ago(mentions)
    return [replace(each, is_sure=False) for each in started]


def _long_ago(mentions: Sequence[Mention]) -> list[Mention]:
    """Of an index that is given for just two years, well apart, the earlier value."""
    dated = [(each.stamp.year, each) for each in mentions if each.stamp and not each.time]
    years = sorted({year for year, _ in dated})
    is_index = all(each.subject and each.subject.kind == "input" for each in mentions)
    is_apart = is_index and len(years) == 2 and 0 < years[0] < years[1] - 2
    return [each for year, each in dated if is_apart and year == years[0]]


def previous(mentions: Sequence[Mention], day: date | None) -> list[Mention]:
    old = [each for each in mentions if each.time in ("old", "from")]
    now = current(mentions, day)
    dated = [each for each in mentions if each.stamp and not each.time and each not in now]
    return old or (_on_day(dated, None) if now else [])


def current(mentions: Sequence[Mention], day: date | None) -> list[Mention]:
    """Those said to be new and those that say nothing; of dated ones, the ones for the day."""
    open_ = [each for each in mentions if each.time in ("new", "")]
    said = [each for each in open_ if each.time == "new"]
    dated = _on_day([each for each in open_ if each.stamp], day)
    has_history = len({each.stamp for each in open_ if each.stamp}) > 1
    if said and not has_history:
        dated = [
            each
            for each in dated
            if each.time or (day and each.stamp and each.stamp.year == day.year)
        ]
    if said and not any(each.time for each in dated) and all(each.stamp for each in said):
        dated = said
    told = {(each.place, each.tax) for each in open_ if each.time or each.stamp}
    undated = [
        each
        for each in open_
        if not each.stamp
        and (each.time or (each.place, each.tax) not in told or each.standing != Standing.LISTED)
    ]
    return [each for each in open_ if each in dated or each in undated]


def _on_day(dated: Sequence[Mention], day: date | None) -> list[Mention]:
    """The latest that do not lie after the day. A year stands for every day in it."""
    stamps = {each.stamp for each in dated if each.stamp}
    if len({bool(each.year) for each in stamps}) > 1:
        return [each for each in dated if each.stamp and not each.stamp.year] + _on_day(
            [each for each in dated if each.stamp and each.stamp.year], day
        )
    reached = {each for each in stamps if not day or each <= Stamp(day.year, day.month, day.day)}
    if not stamps:
        return []
    last = max(reached or stamps)
    return [each for each in dated if each.stamp in (last, Stamp(last.year))]


def bound_input(
    name: str, part: Part, mentions: Sequence[Mention], day: date | None, conditions: Conditions
) -> Binding:
    mentions = [each for each in mentions if each.kind not in ("change", "tax")]
    mentions = [each for each in mentions if each.unit.symbol != "%"] or [
        each for each in mentions if each.is_by_symbol
    ]
    if part.time == "base":
        bases = earlier(mentions, day, name)
        return _rebased(distinct(bases).candidates, current(mentions, day)) or surest(bases)
    mentions = _without_leading_mean(mentions, day)
    months = _months(mentions, day) if conditions.has_mean else []
    stated = current([each for each in mentions if not (months and _is_monthly(each))], day)
    if months and not stated:
        return Binding((_mean(months, conditions),))
    if len(_months(mentions, day)) > 2 and all(each.stamp and not each.kind for each in stated):
        stated = [
            replace(each, is_sure=False) for each in stated
        ]  # The last of a row, or their mean?
    return surest(stated)


def _rebased(bases: Sequence[Mention], now: Sequence[Mention]) -> Binding | None:
    """Of several base values, the one that was converted to the base year of the current value."""
    years = {each.base_year for each in now} - {None}
    called_new = [each for each in bases if _REBASED.search(each.label)]
    fitting = [each for each in bases if each.base_year in years or each in called_new]
    if len(fitting) != 1 or len(bases) < 2:
        return None
    (chosen,) = fitting
    is_told = all(
        each.base_year or re.search("alt|bisher", each.label) for each in bases if each != chosen
    )
    return Binding((replace(chosen, is_sure=chosen.is_sure and is_told),))


def surest(mentions: Sequence[Mention]) -> Binding:
    """A named amount outweighs one that merely follows, and the symbol a word on its topic."""
    mentions = _without_stray_prices(mentions)
    named = [each for each in mentions if not each.is_inherited]
    spelt = [each for each in named or mentions if each.is_by_symbol]
    spelt = [each for each in spelt if each.is_equated or "=" in each.words] or spelt
    found = distinct(mentions)
    if found.taken or not (spelt or named):
        return found
    best = distinct(spelt or named).candidates
    return Binding(tuple(replace(each, is_sure=False) for each in best))


def _without_stray_prices(mentions: Sequence[Mention]) -> Sequence[Mention]:
    """A net or gross amount of money is no rival to a value in index points."""
    is_index = any(
        each.subject and each.subject.kind == "input" and not each.unit.currency
        for each in mentions
    )
    return [each for each in mentions if not (is_index and each.unit.currency and each.tax)]


def _without_leading_mean(mentions: Sequence[Mention], day: date | None) -> Sequence[Mention]:
    """In “the mean of July (110), August (112) …”, the word mean does not make 110 the mean."""
    first = next((each for each in mentions if each.stamp and each.time != "base"), None)
    if first is None or first.kind != "mean":
        return mentions
    plain = [replace(each, kind="") if each is first else each for each in mentions]
    is_run = len(_months(plain, day)) > len(_months(mentions, day))
    return plain if is_run else mentions


def _months(mentions: Sequence[Mention], day: date | None) -> list[Mention]:
    """Three or more months or quarters in a row, all before the day of the prices."""
    monthly = [
        each for each in mentions if _is_monthly(each) and each.standing == Standing.LISTED
    ] or list(filter(_is_monthly, mentions))
    stamps = [each.stamp for each in monthly if each.stamp]
    steps = {(b.month - a.month) % 12 for a, b in pairwise(stamps)}
    is_past = not day or all(each < Stamp(day.year, day.month) for each in stamps)
    return monthly if len(monthly) > 2 and is_past and steps in ({1}, {3}, {11}, {9}) else []


def _mean(months: Sequence[Mention], conditions: Conditions) -> Mention:
    """Never sure, since the clause may mean other months than those listed."""
    exact = sum((Fraction(each.number) for each in months), Fraction()) / len(months)
    places = conditions.places_for("mean")
    number = shortest(exact, 8) if places is None else round_to(exact, places)
    words = f"Ø {'; '.join(say(each.number, 'de') for each in months)}"
    return replace(months[0], number=number, words=words, is_sure=False)


def _is_monthly(mention: Mention) -> bool:
    stamp = mention.stamp
    return (
        bool(stamp and stamp.month and not stamp.day)
        and mention.kind != "mean"
        and mention.time in ("", "new")
    )
