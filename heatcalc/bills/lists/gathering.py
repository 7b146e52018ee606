"""One pass over a list: the cells that matter, and the rows that hold no customer."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from operator import itemgetter

import numpy as np

from heatcalc.bills.lists.cells import Cells
from heatcalc.bills.lists.many import Array
from heatcalc.files.cells import TypedCell
from heatcalc.files.chunks import Chunk

_SUM_ROWS = {"summe", "gesamt", "gesamtsumme", "zwischensumme", "gesamtergebnis", "sum", "total"}


@dataclass
class Gathered:
    """`cells` are by their column's place. Rows count from 0; `too_long` has their cell counts."""

    width: int
    cells: Mapping[int, Cells]
    count: int = 0
    empty_rows: list[int] = field(default_factory=list)
    sum_rows: list[int] = field(default_factory=list)
    uneven_rows: list[int] = field(default_factory=list)
    too_long: dict[int, int] = field(default_factory=dict)

    @property
    def is_customer(self) -> Array:
        result = np.ones(self.count, bool)
        result[self.empty_rows + self.sum_rows] = False
        return result

    def take(self, chunk: Chunk) -> None:
        places = [0, *self.cells]
        columns = chunk.columns(places, self.width)
        if not columns or _may_hold_other_rows(columns[0]):
            rows = list(self._fitted(chunk.rows))
            columns = [list(map(itemgetter(place), rows)) for place in places]
        for cells, column in zip(self.cells.values(), columns[1:], strict=True):
            cells.extend(column)
        self.count += len(chunk)

    def _fitted(self, rows: Sequence[Sequence[str]]) -> Iterator[Sequence[str]]:
        for number, row in enumerate(rows, self.count):
            if not (first := next(filter(str.strip, row), "")):
                self.empty_rows.append(number)
            elif first.strip(" :").lower() in _SUM_ROWS:
                self.sum_rows.append(number)
            elif "".join(row[self.width :]).strip() and not isinstance(row[-1], TypedCell):
                self.too_long[number] = len(row)
            if len(row) != self.width:
                self.uneven_rows.append(number)
            yield row if len(row) >= self.width else [*row, *[""] * (self.width - len(row))]


def _may_hold_other_rows(firsts: Sequence[str]) -> bool:
    text = "\n".join(firsts).lower()
    return not all(map(str.strip, firsts)) or any(
        word in text for word in ("sum", "gesamt", "total")
    )
