"""Pick one series by its code or label."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, join
from heatcalc.indices.downloads.cells import is_code
from heatcalc.indices.series import Series

_MOST_LISTED = 25


def select_series(
    found: Sequence[Series], query: str | None, expected: str | None = None
) -> Series:
    """`query` is the user's choice. `expected` is the sheet's, which a typed list need not name."""
    wanted = query or expected
    if not wanted and len(sound := [each for each in found if not each.fault]) == 1:
        unread = [each for each in found if each.fault and not (each.codes or each.base)]
        if len(unread) == len(found) - 1:
            return replace(sound[0], notes=(*sound[0].notes, *map(left_out, unread)))

    matches = _matching(found, wanted) if wanted else list(found)
    if not matches and not query and expected and len(found) == 1:
        family = expected.split("-")[0] + "-"
        if not any(code.startswith(family) for code in found[0].codes):
            note = Message("index.unconfirmed", file=found[0].source, expected=expected)
            matches = [replace(found[0], notes=(*found[0].notes, note))]
    if len(matches) == 1 and (fault := matches[0].fault):
        raise fault.at(matches[0].name) if len(found) > 1 else fault
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise HeatcalcError("index.several", count=len(matches), listing=_listing(matches))
    raise HeatcalcError("index.no_match", query=wanted, listing=_listing(found))


def left_out(series: Series) -> Message:
    return Message("index.skipped", what=series.name, cause=series.fault)


def _folded(text: str) -> str:
    return "".join(unicodedata.normalize("NFC", text).casefold().split())


def _names(series: Series) -> list[str]:
    return [*series.codes, *series.labels, *filter(None, [series.base])]


def _matching(found: Sequence[Series], query: str) -> list[Series]:
    """Whole names first; parts of names only if none fits, and never parts of a code."""
    for terms in ([query], query.split("·"), query.split(",")):
        wanted = set(map(_folded, terms))
        if matches := [each for each in found if wanted <= set(map(_folded, _names(each)))]:
            # A group's code also heads the series below it.
            own = [each for each in matches if set(map(_folded, each.codes[-1:])) == wanted]
            return own or matches

    def has(series: Series, word: str) -> bool:
        if is_code(word.upper()) and not word.isdigit():
            return _folded(word) in map(_folded, series.codes)
        return any(_folded(word) in _folded(label) for label in series.labels)

    words = [word for word in re.split(r"[\s,·]+", query) if word]
    return [each for each in found if all(has(each, word) for word in words)]


def _listing(found: Sequence[Series]) -> object:
    """One line for each series, without what they all share. Each line works as a query."""
    shared = set.intersection(*(set(_names(each)) for each in found)) if len(found) > 1 else set()
    lines = sorted(
        "  " + " · ".join([name for name in _names(each) if name not in shared] or _names(each))
        for each in found
    )
    more = len(lines) - _MOST_LISTED
    rest = Message("index.more", count=more) if more > 0 else None
    return join(*lines[:_MOST_LISTED], rest, separator="\n")
