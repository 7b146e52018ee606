"""The headings over the amounts of a table's row."""

import re
from collections.abc import Sequence
from itertools import dropwhile, pairwise, takewhile
from operator import not_

from heatcalc.exact.units import INDEX_BASE
from heatcalc.letters.glossary import Glossary
from heatcalc.letters.layout.lines import Extent, TextLine
from heatcalc.letters.words.dates import blanked, stamps_in
from heatcalc.letters.words.numerals import unit_in
from heatcalc.letters.words.roles import roles_in
from heatcalc.letters.words.vocabulary import price_words

_FROM = re.compile(
    r"(?i)\b(?<!\()(?:(?:preis|wert) )?(?:ab|seit|zum|(?<=s |t )für|preis|wert) (?:dem )?$"
)


def headings_over(
    row: TextLine, filled: Sequence[int], above: Sequence[TextLine], glossary: Glossary
) -> dict[int, str]:
    """For each of the `filled` cells, by its number. Empty if the lines `above` do not fit."""
    levels = [
        each
        for each in above[-4:]
        if each is above[-1]
        or len(each.cells) in (1, len(filled))
        or has_cues(each.text, glossary)
        or unit_in(each.text)
    ]
    upwards = (_over(row, filled, line, glossary) for line in reversed(levels))
    fitting = list(takewhile(bool, dropwhile(not_, upwards)))[::-1]
    if not fitting and len(filled) > 1:
        # With a heading to spare, a cell was lost, and nothing says which.
        cued = takewhile(
            lambda text: _is_heading(text, glossary), (line.text for line in reversed(above))
        )
        stacked = list(cued)[::-1]
        spare = stacked[: -len(filled)][-1:]
        if spare and " " not in spare[0] and not price_words(spare[0]):
            return {}
        wrapped = phrases(" ".join(line.text for line in above[-3:]), glossary)
        finest = [_one_cue_each(line.text, glossary) for line in above[-2:] if len(filled) > 2]
        for headings in (stacked[-len(filled) :], wrapped, *finest):
            if len(headings) == len(filled):
                return dict(zip(filled, headings, strict=True))
    return {cell: " ".join(found.get(cell, "") for found in fitting) for cell in filled if fitting}


def _over(
    row: TextLine, filled: Sequence[int], line: TextLine, glossary: Glossary
) -> dict[int, str]:
    cells = line.cells
    by_position = _by_position(row, filled, line) if len(cells) > 1 or line.place.page else {}
    is_shifted = line.place.page and any(cell != at for cell, at in by_position.items())
    if len(cells) == len(row.cells) > 1 and (len(cells) > 2 or not by_position) and not is_shifted:
        return {cell: next(filter(None, cells[cell::-1]), "") for cell in filled}
    if len(set(by_position.values())) == len(filled) and len(cells) > 1:
        return {cell: cells[at] for cell, at in by_position.items()}
    headings = (
        [cell for cell in cells if _cues(cell, glossary)]
        if len(cells) > 1
        else phrases(line.text, glossary)
    )
    is_over_cue = line.place.page and any(cells[at] in headings for at in by_position.values())
    if 2 * len(headings) < len(cells) - 1 and not is_over_cue:
        return {}
    if len(headings) == len(filled) + 1 > 2 and headings[0] == cells[0] and len(cells) > 1:
        headings = headings[1:]
    if len(headings) > 1 and len(filled) % len(headings) == 0:
        width = len(filled) // len(headings)
        return {cell: headings[at // width] for at, cell in enumerate(filled)}
    if not by_position or len(cells) < 2:
        return {}
    # A heading that is centred over two columns may touch only one of them.
    over = {
        cell: by_position.get(cell, _nearest(row.extents[cell], line.extents)) for cell in filled
    }
    pitch = (row.extents[filled[-1]][1] - row.extents[filled[0]][1]) // max(1, len(filled) - 1)
    return {
        cell: cells[at]
        for cell, at in over.items()
        if cell in by_position
        or len(filled) < 4
        or abs(sum(line.extents[at]) - sum(row.extents[cell])) < 2 * pitch
    }


def _nearest(extent: Extent, among: Sequence[Extent]) -> int:
    return min(range(len(among)), key=lambda at: abs(sum(among[at]) - sum(extent)))


def _by_position(row: TextLine, filled: Sequence[int], line: TextLine) -> dict[int, int]:
    if len(row.extents) != len(row.cells) or len(line.extents) != len(line.cells):
        return {}
    return {
        cell: at
        for cell in filled
        for at, (left, right) in enumerate(line.extents)
        if left < row.extents[cell][1] and row.extents[cell][0] < right
    }


def _cues(text: str, glossary: Glossary) -> list[tuple[tuple[int, int], str, str]]:
    """The words that can head a column: where each stands, what it speaks of, and what it says."""
    text = blanked(text, (found.span() for found in INDEX_BASE.finditer(text)))
    cues = [(said.span, said.aspect, said.role) for said in roles_in(text, is_heading=True)]
    cues += [(stamp.span, "date", "") for stamp in stamps_in(text)]
    cues += [
        (each.span, "subject", f"{each.key} {each.time if each.form == 'symbol' else '?'}")
        for each in glossary.subjects_in(text)
    ]
    cues += [
        (found.span(), "noun", "")
        for found in re.finditer(
            (
                r"(?i)\b(?:basis|ausgangs|netto|brutto|start|end)(?:preis|wert)|(?<![a-z]er )"
                r"(?<!neu )(?<!alt )\b(?:index)?wert(?= (?:basis|ausgangs)wert$)|(?<=swert )"
                r"(?:index)?wert$"
            ),
            text,
        )
    ]
    return sorted(cues, key=lambda cue: (cue[0][0], cue[1] != "noun"))


def has_cues(text: str, glossary: Glossary) -> bool:
    return bool(_cues(text, glossary))


def phrases(text: str, glossary: Glossary) -> list[str]:
    """Part a line of headings where a word says again what the heading so far has said."""
    starts: list[int] = []
    said: dict[str, str] = {}
    last = 0
    for (start, _), aspect, role in _cues(text, glossary):
        lead = _FROM.search(text[:start]) if aspect == "date" else None
        is_later = lead and said.get("time") in ("base", "old")
        is_same = (
            aspect == "subject"
            and aspect in said
            and role.split(" ")[0] == said[aspect].split(" ")[0]
            and "?" in role + said[aspect]
        )
        repeats = aspect in said and not is_same
        is_apart = "kind" in (aspect, *said) and role != "mean" and said.get("kind") != "mean"
        is_aside = (
            text.count("(", 0, start) > text.count(")", 0, start)
            and "/" not in text[start - 2 : start]
        )
        if not starts or ((repeats or is_later or is_apart) and start > last and not is_aside):
            last = start
            until = lead or re.search(r"(?i)\b(?:bis|ab) $|\S*$", text[:start])
            starts.append(until.start() if until else start)
            said = {}
        said[aspect] = role
    return [text[start:end] for start, end in pairwise([*starts, len(text)])]


def _one_cue_each(text: str, glossary: Glossary) -> list[str]:
    """As in Basispreis | netto | brutto."""
    leads = (
        re.search(r"(?i)\b(?:bis|ab|seit|zum) $|\S*$", text[:start])
        for (start, _), _, _ in _cues(text, glossary)
    )
    starts = sorted({lead.start() for lead in leads if lead})
    return [text[start:end] for start, end in pairwise([*starts, len(text)])]


def _is_heading(text: str, glossary: Glossary) -> bool:
    return len(text) < 40 and "\t" not in text and has_cues(text, glossary)
