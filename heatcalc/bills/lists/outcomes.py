"""What became of each row of a list."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from heatcalc.bills.lists.many import Array, Many, Wholes


class Outcomes:
    """Amounts in cents by their column, and errors as text. Some rows hold no customer."""

    def __init__(self, names: Sequence[str], is_customer: Array, uneven_rows: list[int]) -> None:
        count = len(is_customer)
        self.is_customer = is_customer
        self.cents = {name: np.zeros(count, np.int64) for name in names}
        self.is_known = {name: np.zeros(count, bool) for name in names}
        self.errors = np.full(count, None, object)
        self._is_even = np.ones(count, bool)
        self._is_even[uneven_rows] = False

    def are_complete(self, rows: slice) -> bool:
        """Whether these rows have a cell for each heading, and every amount."""
        return all(each[rows].all() for each in (self._is_even, *self.is_known.values()))

    def enter(self, rows: Array, amounts: Mapping[str, Many | int]) -> None:
        for name, amount in amounts.items():
            own = (
                amount.__floor__().top
                if isinstance(amount, Many)
                else Wholes.of(np.array(amount, object))
            )
            if own.array.dtype == object:
                self.cents[name] = self.cents[name].astype(object, copy=False)
            self.cents[name][rows], self.is_known[name][rows] = own.array, True

    def known(self, name: str) -> list[int]:
        """As Python's integers, whose sum cannot overflow."""
        amounts: list[int] = (
            self.cents[name][self.is_known[name]].tolist() if name in self.cents else []
        )
        return amounts

    def columns(
        self, rows: slice, written: Callable[[Array], list[Any]], blank: Any, *, with_errors: bool
    ) -> list[list[Any]]:
        columns = []
        for name, cents in self.cents.items():
            columns.append(cells := written(cents[rows]))
            for row in np.flatnonzero(~self.is_known[name][rows]).tolist():
                cells[row] = blank
        return [*columns, [each or blank for each in self.errors[rows]]] if with_errors else columns
