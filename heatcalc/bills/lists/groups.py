"""Apply the rules for one customer to many at once, in groups that the rules treat alike."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from heatcalc.bills.customer import Customer
from heatcalc.bills.lists.cells import ReadColumn
from heatcalc.bills.lists.many import Array, Many, Parted
from heatcalc.exact.errors import HeatcalcError

Rules = Callable[[Customer], Any]


def results_by_group(
    rules: Rules, columns: Mapping[str, ReadColumn], start: Customer, rows: Array
) -> Iterator[tuple[Array, Any]]:
    """Rows with their result or their error. `start` holds for cells that are empty."""
    for group in _alike([each.kinds for each in columns.values()], rows):
        cells = {
            name: each.others[kind] if (kind := each.kinds[group[0]]) else each.numbers[group]
            for name, each in columns.items()
        }
        if error := next((e for e in cells.values() if isinstance(e, HeatcalcError)), None):
            yield group, error
        else:
            given = {name: value for name, value in cells.items() if value is not None}
            yield from _results(rules, start | given, group)


def _results(rules: Rules, customers: Customer, rows: Array) -> Iterator[tuple[Array, Any]]:
    pending = [(customers, rows)]
    while pending:
        customers, rows = pending.pop()
        try:
            yield rows, rules(_first_of(customers) if len(rows) == 1 else customers)
            continue
        except Parted as parted:
            parts = [np.flatnonzero(each) for each in (parted.yes, ~parted.yes)]
        except HeatcalcError as error:
            quoted = [each for each in error.message.values.values() if isinstance(each, Many)]
            if not quoted:
                yield rows, error
                continue
            # The error names a value, so it is worded once for each.
            keys = [wholes.array for each in quoted for wholes in (each.top, each.bottom) if wholes]
            for part in _alike(keys, np.arange(len(rows))):
                ((_, own),) = _results(rules, _some(customers, part[:1]), rows[part[:1]])
                yield rows[part], own
            continue
        pending += [(_some(customers, part), rows[part]) for part in parts]


def _some(customers: Customer, rows: Array) -> Customer:
    return {k: each[rows] if isinstance(each, Many) else each for k, each in customers.items()}


def _first_of(customers: Customer) -> Customer:
    return {k: each.first if isinstance(each, Many) else each for k, each in customers.items()}


def _alike(keys: list[Array], rows: Array) -> list[Array]:
    """The rows that agree in all keys."""
    own = [
        np.unique(key[rows], return_inverse=True)[1] for key in keys if key.ndim and key[rows].any()
    ]
    if not own:
        return [rows] if len(rows) else []
    order = np.lexsort(own)
    changes = np.diff(np.array(own)[:, order]).any(axis=0)
    return np.split(rows[order], np.flatnonzero(changes) + 1)
