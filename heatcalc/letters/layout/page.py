"""From positioned words to lines: stacked fractions, columns, and the cells of tables."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import NamedTuple

from heatcalc.letters.layout.lines import (
    Place,
    TextLine,
    as_fraction,
    with_typed_fractions,
    without_markup,
)

_SIGNS = tuple("=×·∙⋅*+(−–-)[]x•")
_ENTRY = re.compile(r"[0-9.]+,[0-9]|[A-Z]\w{0,5} = ")  # An amount or a formula.
_FEWEST_ROWS_IN_A_COLUMN = 5


@dataclass(frozen=True)
class Word:
    """`y` is its baseline, counted downwards."""

    text: str
    left: int
    right: int
    y: int
    size: int


class Stroke(NamedTuple):
    y: int
    left: int
    right: int


def page_lines(words: list[Word], strokes: list[Stroke], place: Place) -> list[TextLine]:
    order = {(word.left, word.y): number for number, word in enumerate(words)}
    strokes = sorted(set(strokes))
    lines: list[TextLine] = []
    number = 0
    for column in _columns(_rows(_with_fractions(words, strokes)), order):
        previous = None
        for cells in _table_rows([_cells(row) for row in column], strokes):
            if previous is None or cells[0].y - previous.y > previous.size * 7 // 4:
                lines.append(TextLine("", replace(place, line=number)))
            number += 1
            text = "\t".join(" ".join(without_markup(cell.text).split()) for cell in cells)
            extents = tuple((cell.left, cell.right) for cell in cells)
            lines.append(TextLine(text, replace(place, line=number), extents))
            previous = cells[0]
    return with_typed_fractions(lines)


def _with_fractions(words: list[Word], strokes: Sequence[Stroke]) -> list[Word]:
    """A short stroke with words over and under it, and a sign beside it, is a fraction bar."""
    words = sorted(words, key=lambda word: word.y)
    heights, gone, fractions = [word.y for word in words], set[Word](), []
    for bar in strokes:
        near = words[bisect_left(heights, bar.y - 250) : bisect_right(heights, bar.y + 250)][:200]
        near = sorted((word for word in near if word not in gone), key=lambda word: word.left)
        within = [w for w in near if bar.left < (w.left + w.right) // 2 < bar.right]
        while within and within[0].text in _SIGNS[:5]:
            within.pop(0)
        top = [w for w in within if 0 <= bar.y - w.y < w.size]
        bottom = [w for w in within if 0 < w.y - bar.y < w.size * 3 // 2]
        axis = [w for w in near if w not in within and -w.size // 4 < w.y - bar.y < w.size * 2 // 3]
        beside = [
            w
            for w in axis
            if (
                0 <= bar.left - w.right + 10 < 2 * w.size
                and (w.text.endswith(_SIGNS) or w.text[-1] in "0123456789}")
            )
            or (0 <= w.left - bar.right + 10 < 2 * w.size and w.text.startswith(_SIGNS))
        ]
        fits = all(
            w.left > bar.left - w.size and w.right < bar.right + w.size for w in top + bottom
        )
        if top and bottom and beside and fits:
            text = as_fraction(*(" ".join(word.text for word in side) for side in (top, bottom)))
            fractions.append(replace(beside[0], text=f" {text} ", left=bar.left, right=bar.right))
            gone.update(top, bottom)
    return [word for word in words if word not in gone] + fractions


def _rows(words: Iterable[Word]) -> list[list[Word]]:
    rows: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.y):
        if rows and word.y - rows[-1][0].y <= min(word.size, rows[-1][0].size) * 2 // 5:
            rows[-1].append(word)
        else:
            rows.append([word])
    return [sorted(row, key=lambda word: word.left) for row in rows]


def _cells(row: Sequence[Word]) -> list[Word]:
    cells = [row[0]]
    for word in row[1:]:
        last = cells[-1]
        if (gap := word.left - last.right) > word.size * 9 // 10:
            cells.append(word)
        else:
            joint = " " if gap > word.size // 10 else ""
            cells[-1] = replace(last, text=last.text + joint + word.text, right=word.right)
    return cells


def _columns(
    rows: list[list[Word]], order: Mapping[tuple[int, int], int], depth: int = 2
) -> list[list[list[Word]]]:
    """The rows in reading order. Text in columns is read one column after the other."""
    if len(rows) < _FEWEST_ROWS_IN_A_COLUMN or not depth:
        return [rows]
    left, right = min(row[0].left for row in rows), max(row[-1].right for row in rows)
    best: tuple[int, int, int] = (0, 0, 0)
    for gutter in range(
        left + (right - left) // 4, right - (right - left) // 4, max(40, (right - left) // 100)
    ):
        crossed = [any(w.left - 30 < gutter < w.right + 30 for w in row) for row in rows]
        edges = [-1, *(at for at, is_crossed in enumerate(crossed) if is_crossed), len(rows)]
        for before, after in pairwise(edges):
            is_longer = after - before - 1 > max(best[1] - best[0], _FEWEST_ROWS_IN_A_COLUMN - 1)
            if is_longer and _are_columns(*_sides(rows[before + 1 : after], gutter), order):
                best = before + 1, after, gutter
    first, end, gutter = best
    if not end:
        return [rows]
    parts = (rows[:first], *_sides(rows[first:end], gutter), rows[end:])
    return [column for part in parts if part for column in _columns(part, order, depth - 1)]


def _sides(
    rows: Sequence[Sequence[Word]], gutter: int
) -> tuple[list[list[Word]], list[list[Word]]]:
    words = [word for row in rows for word in row]
    return _rows(w for w in words if w.left < gutter), _rows(w for w in words if w.left >= gutter)


def _are_columns(
    left: list[list[Word]], right: list[list[Word]], order: Mapping[tuple[int, int], int]
) -> bool:
    """Both sides hold running text; or the PDF writes one after the other, each with its labels."""

    def sentences(rows: list[list[Word]]) -> int:
        return sum(
            len(row) > 4 and len(_cells(row)) == 1 and sum(w.text[0].islower() for w in row) > 1
            for row in rows
        )

    if min(len(left), len(right)) < 3:
        return False
    if min(sentences(left), sentences(right)) > 2 and {r[0].y for r in left} != {
        r[0].y for r in right
    }:
        return True
    first, second = (
        [order.get((row[0].left, row[0].y), 0) for row in side] for side in (left, right)
    )
    turns = sum(a != b for a, b in pairwise(at in second for at in sorted(first + second)))
    has_labels = 2 * sum(row[0].text[0].isalpha() for row in right) > len(right)
    return turns <= 3 and has_labels and max(sentences(left), sentences(right)) > 0


def _table_rows(rows: list[list[Word]], strokes: Sequence[Stroke]) -> Iterator[list[Word]]:
    """Between two rules, or squeezed between each other, several lines are one row of a table."""
    heights = [stroke.y for stroke in strokes]

    def band(row: Sequence[Word]) -> tuple[int, int] | None:
        at, word = bisect_left(heights, row[0].y), row[0]
        nearby = (reversed(strokes[max(0, at - 60) : at]), strokes[at : at + 60])
        over, under = (
            next((s.y for s in side if s.left <= word.left < s.right), None) for side in nearby
        )
        return (
            (over, under) if over is not None and under and under - over < 6 * word.size else None
        )

    def entries(group: Sequence[Sequence[Word]]) -> int:
        return sum(any(_ENTRY.match(cell.text) for cell in row) for row in group)

    for key, grouped in groupby(rows, band):
        group = list(grouped)
        if key and entries(group) < 2 and any(len(row) > 1 for row in group):
            yield _stacked(group)
            continue
        pending = [group[0]]
        for row in group[1:]:
            is_squeezed = row[0].y - pending[-1][0].y < row[0].size * 4 // 5
            if not (
                _ends_formula(row, _stacked(pending[-3:]))
                or (is_squeezed and entries([*pending, row]) < 2)
            ):
                yield _stacked(pending)
                pending = []
            pending.append(row)
        yield _stacked(pending)


def _ends_formula(row: Sequence[Word], above: Sequence[Word]) -> bool:
    """A cell above has left its formula open, and this line has no label of its own."""
    is_open = any(re.search(r"[(\[].*[+×·*]$", cell.text) for cell in above[1:])
    return is_open and row[0].left > above[0].right


def _stacked(rows: Sequence[Sequence[Word]]) -> list[Word]:
    cells = list(rows[0])
    for cell in (cell for row in rows[1:] for cell in row):
        above = [
            at for at, each in enumerate(cells) if each.left < cell.right and cell.left < each.right
        ]
        if not above:
            cells.append(cell)
            continue
        top = cells[above[0]]
        text = re.sub(r"(?<=\w)- (?=[a-zäöü])", "", f"{top.text} {cell.text}")
        cells[above[0]] = replace(
            top, text=text, left=min(top.left, cell.left), right=max(top.right, cell.right)
        )
    return sorted((replace(cell, y=rows[-1][0].y) for cell in cells), key=lambda cell: cell.left)
