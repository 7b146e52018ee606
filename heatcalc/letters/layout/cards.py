"""Boxes that stand side by side, one for each price, are read one after the other."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from heatcalc.letters.layout.lines import TextLine
from heatcalc.letters.words.vocabulary import price_words

_AMOUNT = re.compile("[0-9],[0-9]")
_FORMULA = re.compile(r"(?:=|0).*[×·∙*x] ?[(\[]")
_MOST_LINES = 30


def one_after_another(lines: Sequence[TextLine]) -> Iterator[TextLine]:
    at = 0
    while at < len(lines):
        cards, count = _cards(lines[at : at + _MOST_LINES])
        for card in cards:
            yield from (TextLine("", card[0].place), *card)
        yield TextLine("", lines[at].place) if cards else lines[at]
        at += count


def _cards(lines: Sequence[TextLine]) -> tuple[list[list[TextLine]], int]:
    """The boxes that the first line heads, and how many lines they take."""
    head = lines[0]
    if len(head.cells) > 2 and not _is_title(head.cells[0]):
        head = replace(head, text=head.text.partition("\t")[2], extents=head.extents[1:])

    if len(head.cells) < 2 or not all(map(_is_title, head.cells)):
        return [], 1
    cards, count = [[TextLine(cell, head.place)] for cell in head.cells], 1
    has_formulas = any(sum(map(bool, map(_FORMULA.search, each.cells))) > 1 for each in lines[1:8])
    for number, row in enumerate(lines[1:], 2):
        if not (line := row).text:
            continue
        if len(line.cells) == len(head.cells) + 1 and has_formulas:
            label, *cells = line.cells
            line = TextLine("\t".join(f"{label}: {cell}" for cell in cells), line.place)
        columns = _columns_of(line, head)
        if not columns or (len(columns) == 1 and number > count + 1):
            break
        for column, cell in zip(columns, line.cells, strict=True):
            cards[column].append(TextLine(cell, line.place))
        count = number
    has_amounts = all(any(_AMOUNT.search(line.text) for line in card) for card in cards)
    return (cards, count) if has_amounts else ([], 1)


def _is_title(cell: str) -> bool:
    is_name = len(price_words(cell)) == 1 and len(cell) < 50 and not _AMOUNT.search(cell)
    return is_name or bool(_FORMULA.search(cell))


def _columns_of(line: TextLine, head: TextLine) -> list[int]:
    """The box of each cell. Empty for a line that belongs to none."""
    if len(line.cells) == len(head.cells):
        return (
            []
            if all(map(_is_title, line.cells)) and not _FORMULA.search(line.text)
            else [*range(len(line.cells))]
        )
    if len(line.extents) != len(line.cells) or len(head.extents) != len(head.cells):
        return []
    touched = [
        [at for at, (start, end) in enumerate(head.extents) if start < right and left < end]
        for left, right in line.extents
    ]
    columns = [each[0] for each in touched if len(each) == 1]
    return columns if len(set(columns)) == len(line.cells) else []
