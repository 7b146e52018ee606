"""The cells of one column, gathered as arrays."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import lcm

import numpy as np

from heatcalc.bills.lists.many import Array, Many, Wholes
from heatcalc.exact.errors import HeatcalcError
from heatcalc.files.cells import TypedCell

_WIDTH = 16
_ZERO, _COMMA, _POINT = map(ord, "0,.")


@dataclass(frozen=True)
class ReadColumn:
    """Where `kinds` is 0, a row has its value in `numbers`. Any other kind is a place in `others`.

    Those are choices, days, errors, and None for an empty cell.
    """

    numbers: Many
    kinds: Array
    others: list[object]


@dataclass
class Cells:
    """Digits with at most `decimals` places can mean only one thing, and are read all at once.

    Every other spelling is kept as text, once. `marks` are the decimal marks among the plain ones.
    """

    decimals: int | None
    marks: set[str] = field(default_factory=set)
    odd: dict[tuple[str, type], int] = field(default_factory=dict)
    _hundredths: list[Array] = field(default_factory=list)
    _places: list[Array] = field(default_factory=list)

    def extend(self, cells: Sequence[str]) -> None:
        hundredths, is_plain, marks = _plain_numbers(cells, self.decimals)
        places = np.zeros(len(cells), np.int32)
        for row in np.flatnonzero(~is_plain).tolist():
            places[row] = self.odd.setdefault((cells[row], type(cells[row])), len(self.odd) + 1)
        for mark in {_COMMA, _POINT} - set(map(ord, self.marks)):
            rows = np.flatnonzero(is_plain & (marks == mark)).tolist()
            if any(not isinstance(cells[row], TypedCell) for row in rows):
                self.marks.add(chr(mark))
        self._hundredths.append(hundredths * is_plain)
        self._places.append(places)

    def read(self, read: Callable[[str], object]) -> ReadColumn:
        values = [Fraction(0), *(_or_error(read, cell) for cell, _ in self.odd)]
        numbers = [each if isinstance(each, Fraction) else Fraction(0) for each in values]
        others: dict[object, int] = {object(): 0}
        kinds = [
            0 if isinstance(e, Fraction) else others.setdefault(e, len(others)) for e in values
        ]
        per = lcm(*{each.denominator for each in numbers})
        odd = Wholes.of(np.array([e.numerator * (per // e.denominator) for e in numbers], object))
        hundredths, places = (
            np.concatenate([np.zeros(0, np.int32), *each])
            for each in (self._hundredths, self._places)
        )
        unit = int(np.gcd.reduce(hundredths)) or 100
        plain = Many(Wholes.of(hundredths // unit), Fraction(unit, 100))
        total = plain + Many(odd, Fraction(1, per))[places] if odd.bound else plain
        return ReadColumn(total, np.array(kinds)[places], list(others))


def _or_error(read: Callable[[str], object], cell: str) -> object:
    try:
        return read(cell)
    except HeatcalcError as error:
        return error.with_traceback(None)


def _plain_numbers(cells: Sequence[str], most: int | None) -> tuple[Array, Array, Array]:
    """Each cell's hundredths, whether it is plain, and its decimal mark."""
    letters = np.array(cells, f"U{_WIDTH}").view(np.uint32).reshape(-1, _WIDTH)
    value, decimals, marks = (np.zeros(len(cells), np.int64) for _ in range(3))
    is_plain = (letters[:, 0] - _ZERO < 10) & (letters[:, -1] == 0) & (most is not None)
    for letter in map(np.ascontiguousarray, letters.T):
        if not (is_plain & (letter != 0)).any():
            break
        is_digit, has_mark = letter - _ZERO < 10, marks != 0
        is_mark = ((letter == _COMMA) | (letter == _POINT)) & ~has_mark
        value = np.where(is_digit, 10 * value + (letter - _ZERO), value)
        decimals += is_digit & has_mark
        marks += is_mark * letter
        is_plain &= is_digit | is_mark | (letter == 0)
    is_plain &= (decimals <= (most or 0)) & ((marks == 0) | (decimals > 0))
    return value * 10 ** (2 - decimals.clip(max=2)), is_plain, marks
