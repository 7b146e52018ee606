"""The new amounts of one price, each with its base price and its old price."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal

from heatcalc.law import vat_rates
from heatcalc.letters.binding import (
    MOST_CANDIDATES,
    Binding,
    current,
    distinct,
    earlier,
    previous,
    surest,
)
from heatcalc.letters.glossary import Glossary
from heatcalc.letters.mentions.labels import tier_label
from heatcalc.letters.mentions.mention import Mention, Standing, is_gross_of

_NO_TIER = re.compile(
    r"(?i)\b(?:netto|brutto|neu\w*|bisher|alt|basis\w*|für|die|den|der|je|pro|in|und|jahr"
    r"|monat|preis|ab|zähler)\b"
)
_TIER_WORD = re.compile(r"(?i)\b(?:zone|stufe|q[np]|dn|bis|über) [0-9]")
_SIZE = re.compile(r"(?<![\w,.])[0-9]+(?:[.,][0-9]+)*|\b(?:I{1,3}|[A-E])\b|\b[a-h](?=\))")


@dataclass(frozen=True)
class Amounts:
    """One price, zone or meter size. `rivals` are other amounts that could be the new price."""

    printed: Mention
    gross: Mention | None = None
    base: Binding = field(default_factory=Binding)
    old: Mention | None = None
    label: str = ""
    rivals: tuple[Mention, ...] = ()

    @property
    def before(self) -> Decimal | None:
        """The old price, if it is stated like the new one."""
        old, new = self.old, self.printed
        is_alike = old and old.unit == new.unit and (old.tax == "gross") == (new.tax == "gross")
        return old.number if old and is_alike else None

    @property
    def gross_before(self) -> Decimal | None:
        """The old price, if it is only stated like the new one's gross twin."""
        old = self.old
        return old.amount_like(self.gross) if old and old.tax == "gross" else None


def amounts_of(
    mentions: Sequence[Mention],
    base_name: str,
    day: date | None,
    year: int,
    glossary: Glossary,
) -> list[Amounts]:
    mentions = [
        each
        for each in mentions
        if each.kind not in ("change", "tax", "supposed")
        and (each.unit.currency or not each.unit.symbol)
    ]
    mentions = _without_implied(mentions, earlier(mentions, day, base_name))
    bases = _plainest(_net_first(earlier(mentions, day, base_name)))
    new = [
        each
        for each in current(mentions, day)
        if each not in bases and not _is_outdated(each, year)
    ]
    old = _net_first(previous(mentions, day))
    charged = [each for each in new if each.kind not in ("computed", "total")]
    charged = _counted_like(charged, bases) if len(distinct(bases).candidates) == 1 else charged
    ends = [each for each in new if each.kind == "computed"]
    if all(each.tax == "gross" for each in charged) and any(each.tax != "gross" for each in ends):
        charged += ends
    new = (
        _plainest(charged or ends or new)
        if any(each.standing or each.is_sure for each in charged) or not ends
        else ends
    )
    main = _net_first(new)
    if len(distinct(main).candidates) != len(distinct(bases).candidates):
        main = _counted_like(main, bases)
        bases = _counted_like(bases, main)

    printed = distinct(sorted(main, key=lambda each: not each.unit.dimensions)).candidates
    choices = distinct(bases).candidates
    sections = [each.section for each in printed]
    by_section = len(set(sections)) == len(printed) > 1 and sections == [
        each.section for each in choices
    ]

    def tier(mention: Mention) -> str:
        return tier_label(mention.section if by_section else mention.label, glossary)

    has_tiers = len(printed) > 1 and len({tier(each) for each in printed}) == len(printed)
    has_tiers = has_tiers and (
        len(choices) > 1 or sum(bool(_SIZE.search(tier(each))) for each in printed) > 1
    )
    if not has_tiers:
        if (
            len(printed) > 1
            and len(said := [each for each in printed if each.time == "new" or each.stamp]) == 1
        ):
            printed = (replace(said[0], is_sure=False),)
        sizes = [
            _SIZE.findall(tier(each))[:1]
            for each in (*printed, *choices)
            if _TIER_WORD.search(each.label)
        ]
        if len(printed) == len(choices) == 1 and len(sizes) == 2 and sizes[0] != sizes[1]:
            choices = ()  # The base price of another zone.
        return [
            Amounts(
                each,
                _gross_beside(each, new),
                surest(bases) if len(choices) > 1 else Binding(choices),
                distinct(old).taken,
                rivals=printed[1:],
            )
            for each in printed[:1]
        ]
    return [
        Amounts(
            each,
            _gross_beside(each, new),
            _same_tier(each, printed, bases, tier),
            _same_tier(each, printed, old, tier).taken,
            tier(each),
        )
        for each in printed
    ]


def _plainest(mentions: Sequence[Mention]) -> list[Mention]:
    """A list of tiers outweighs prose, and a named amount one that is only implied."""
    listed = [each for each in mentions if each.standing == Standing.LISTED]
    if len(distinct(each for each in listed if each.tax != "gross").candidates) > 1:
        return listed
    named = [each for each in mentions if each.standing]
    return (
        named
        if any(each.tax != "gross" for each in named)
        or (all(each.tax == "gross" for each in mentions) and named)
        else list(mentions)
    )


def _counted_like(mentions: Sequence[Mention], others: Sequence[Mention]) -> list[Mention]:
    """A price per kW has a base price per kW. Other amounts are examples or other prices."""
    kinds = {each.unit.counted_in for each in others}
    alike = [each for each in mentions if each.unit.counted_in in kinds or not each.unit]
    is_named = any(not each.is_inherited for each in alike)
    return (
        alike if is_named or (alike and all(m.is_inherited for m in mentions)) else list(mentions)
    )


def _is_outdated(mention: Mention, year: int) -> bool:
    return bool(mention.stamp and not mention.time and 0 < mention.stamp.year < year)


def _net_first(mentions: Sequence[Mention]) -> list[Mention]:
    """Gross amounts count only where there are no others."""
    gross = [each for each in mentions if each.tax == "gross"]
    net = [each for each in mentions if each.tax == "net"]
    untold = [
        each
        for each in mentions
        if not each.tax
        and not any(each.agrees_with(other) for other in gross[:MOST_CANDIDATES])
        and not any(
            is_gross_of(each.number, other.number, vat_rates()) for other in net[:MOST_CANDIDATES]
        )
    ]
    return net + untold or gross


def _gross_beside(net: Mention, mentions: Sequence[Mention]) -> Mention | None:
    near = [each for each in mentions if each.tax == "gross" != net.tax and each.unit == net.unit]
    beside = [each for each in near if each.place == net.place]
    fitting = [each for each in near if is_gross_of(each.number, net.number, vat_rates())]
    return distinct(beside or fitting).taken


def _same_tier(
    printed: Mention,
    tiers: Sequence[Mention],
    others: Sequence[Mention],
    label: Callable[[Mention], str],
) -> Binding:
    """The one in the same row, with the same words or sizes, or in the same place of a list."""

    def sizes(mention: Mention) -> list[str]:
        return _SIZE.findall(label(mention))

    def words(mention: Mention) -> list[str]:
        return re.findall(r"[\w,]+", _NO_TIER.sub("", label(mention)).lower())

    def start(mention: Mention) -> list[str]:
        return words(mention)[:2]

    marks: tuple[Callable[[Mention], object], ...] = (
        lambda each: each.place,
        words,
        sizes,
        start,
        lambda each: sizes(each)[:1],
    )
    for mark in marks:
        is_telling = mark(printed) and [mark(each) for each in tiers].count(mark(printed)) == 1
        if (
            is_telling
            and (found := distinct(each for each in others if mark(each) == mark(printed))).taken
        ):
            return found
    own = set(words(printed)) - {word for each in tiers if each != printed for word in words(each)}
    sharing = distinct(
        each
        for each in others
        if any(word.isalpha() and len(word) > 3 for word in own & set(words(each)))
    )
    if sharing.taken:
        return Binding(
            (replace(sharing.taken, is_sure=not any(map(sizes, tiers)) and sharing.taken.is_sure),)
        )
    listed = distinct(others).candidates
    if len(listed) == len(tiers):
        return Binding((replace(listed[tiers.index(printed)], is_sure=False),))
    return Binding()


def _without_implied(mentions: Sequence[Mention], bases: Sequence[Mention]) -> list[Mention]:
    """An amount without a name is the new price only where none of its kind is named."""
    named = {
        each.unit.counted_in
        for each in mentions
        if each.standing
        and each not in bases
        and each.time in ("", "new")
        and each.kind != "computed"
        and each.tax != "gross"
    }
    return [
        each
        for each in mentions
        if each.standing or each in bases or each.time == "old" or each.unit.counted_in not in named
    ]
