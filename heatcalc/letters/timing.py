"""Which days a document's prices are for."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from heatcalc.letters.glossary import Kind
from heatcalc.letters.mentions.mention import Mention, Standing
from heatcalc.letters.words.dates import Stamp

_KINDS: tuple[Kind, Kind] = ("input", "price")


def price_days(mentions: Sequence[Mention], stated: date | None) -> tuple[date | None, ...]:
    """Several, if prices and indices are both listed for three days of a year, or two in a bill."""
    days = sorted(
        {day for each in _stamps(mentions, "input") if each.day and (day := each.first_day)}
    )
    listed = {(each.month, each.day) for each in _stamps(mentions, "price")}
    is_bill = any(each.kind == "total" and each.unit.symbol == "EUR" for each in mentions)
    is_one_year = len(days) > (1 if is_bill else 2) and days[0].year == days[-1].year
    if is_one_year and all((day.month, day.day) in listed for day in days):
        return tuple(days)
    means = _stamps([each for each in mentions if each.kind == "mean"], "input")
    # Prices cannot be older than the means that they follow.
    is_too_early = stated and 2 * sum(each.year > stated.year for each in means) > len(means)
    indices = [each for each in mentions if not each.unit.currency]
    # No index is known for a later year than that of the prices.
    later = [
        {each.year for each in _stamps(own, kind) if stated and each.year > stated.year}
        for own, kind in zip((indices, mentions), _KINDS, strict=True)
    ]
    return (None if is_too_early or later[0] & later[1] else stated,)


def price_year(mentions: Sequence[Mention], day: date | None) -> int:
    prices = (
        each
        for each in mentions
        if each.unit.currency
        and not each.kind
        and (not each.subject or each.subject.kind == "price")
    )
    return (
        day.year
        if day
        else max(
            (each.stamp.year for each in prices if each.stamp and each.time != "base"), default=0
        )
    )


def year_of_inputs(mentions: Sequence[Mention]) -> date | None:
    """For a document without a date: the end of the one year that an input is given for."""
    found = (re.search(r"für das Jahr (20[0-9]{2}) [0-9]", each.words) for each in mentions)
    years = {int(each[1]) for each in found if each}
    return date(years.pop(), 12, 31) if len(years) == 1 else None


def in_year_of(day: date | None, mention: Mention) -> Mention:
    """A day without a year is in the year of the prices."""
    if day and mention.stamp and not mention.stamp.year:
        return replace(mention, stamp=replace(mention.stamp, year=day.year))
    return mention


def may_be_history(mention: Mention, year: int) -> bool:
    """Prose on an earlier year may tell the mean for these prices, or the value for that year's."""
    stamp = mention.stamp
    is_earlier = stamp is not None and 0 < stamp.year < year and not stamp.month
    return is_earlier and not (mention.time or mention.kind) and mention.standing != Standing.LISTED


def _stamps(mentions: Sequence[Mention], kind: Kind) -> list[Stamp]:
    return [
        each.stamp
        for each in mentions
        if each.stamp and each.subject and each.subject.kind == kind and each.time != "base"
    ]
