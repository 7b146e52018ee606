"""Many rows at a time. Where a CSV file has no quotes, its lines need not be taken apart."""

import io
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from operator import itemgetter

from heatcalc.files.delimited import Delimited, Dialect

_CELLS_AT_ONCE = 50_000
_CHARACTERS_AT_ONCE = 300_000


@dataclass(frozen=True)
class SplitRows:
    rows: list[list[str]]

    def __len__(self) -> int:
        return len(self.rows)

    def may_hold(self, characters: str) -> bool:
        return True

    def columns(self, places: Iterable[int], width: int) -> list[list[str]] | None:
        """None unless every row has `width` cells."""
        if set(map(len, self.rows)) != {width}:
            return None
        return [list(map(itemgetter(place), self.rows)) for place in places]


@dataclass(frozen=True)
class PlainLines:
    """Lines without quotes, each ended by a line feed."""

    text: str
    dialect: Dialect

    def __len__(self) -> int:
        return self._count

    @cached_property
    def _count(self) -> int:
        return self.text.count("\n")

    def may_hold(self, characters: str) -> bool:
        return any(each in self.text for each in characters if each != self.dialect.delimiter)

    @property
    def lines(self) -> list[str]:
        return self.text.split("\n")[:-1]

    @property
    def rows(self) -> list[list[str]]:
        return [line.split(self.dialect.delimiter) if line else [] for line in self.lines]

    def columns(self, places: Iterable[int], width: int) -> list[list[str]] | None:
        delimiter = self.dialect.delimiter
        cells = self.text.replace("\n", f"{delimiter}\n{delimiter}").split(delimiter)[:-1]
        if cells[width :: width + 1] != ["\n"] * len(self):
            return None
        return [cells[place :: width + 1] for place in places]


Chunk = SplitRows | PlainLines


def chunks_of(rows: Iterable[list[str]], skipped: int = 0) -> Iterator[Chunk]:
    if isinstance(rows, Delimited) and b'"' not in rows.data:
        yield from _plain_lines(rows, skipped)
        return
    remaining, count = islice(rows, skipped, None), 10
    while chunk := list(islice(remaining, count)):
        yield SplitRows(chunk)
        count = _CELLS_AT_ONCE // max(10, len(chunk[0]), len(chunk[-1]))


def _plain_lines(file: Delimited, skipped: int) -> Iterator[PlainLines]:
    stream = io.BytesIO(file.data)
    stream.seek(len(file.dialect.byte_order_mark))
    text = io.TextIOWrapper(stream, file.dialect.encoding)
    for _ in range(skipped + file.dialect.declared):
        text.readline()
    while block := text.read(_CHARACTERS_AT_ONCE):
        block += text.readline()
        yield PlainLines(block.removesuffix("\n") + "\n", file.dialect)
