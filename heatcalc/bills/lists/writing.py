"""A customer list with the computed amounts added to each row."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any, BinaryIO

from heatcalc.bills.lists.batch import Batch, Outcome
from heatcalc.bills.lists.opening import CustomerList
from heatcalc.exact.messages import Language
from heatcalc.exact.rounding import euros
from heatcalc.files.spreadsheets import DIALECTS, as_csv_text, write_csv, write_xlsx


def added_headings(batch: Batch, header: Sequence[object]) -> list[str]:
    """A heading that the list already has is kept, and ours gets a prefix."""
    taken = {str(heading).strip().lower() for heading in header}
    headings = []
    for name in [*batch.added_columns, *(["error"] if batch.summary.failed else [])]:
        while name in taken:
            name = f"heatcalc_{name}"
        headings.append(name)
    return headings


def added_cells(
    outcome: Outcome, count: int, amount: Callable[[int], Any], blank: Any = ""
) -> list[Any]:
    if isinstance(outcome, str):
        return [*[blank] * (count - 1), outcome]
    cells = [blank if cents is None else amount(cents) for cents in outcome or ()]
    return cells + [blank] * (count - len(cells))


def write_list(
    file: BinaryIO,
    customers: CustomerList,
    batch: Batch,
    outcomes: Sequence[Outcome],
    lang: Language,
    *,
    as_workbook: bool,
) -> None:
    def rows(amount: Callable[[int], Any]) -> Iterator[list[Any]]:
        headings, width = added_headings(batch, customers.header), len(customers.header)
        yield from islice(customers.rows, customers.header_index)
        yield customers.header + headings
        for row, outcome in zip(customers.body(), outcomes, strict=True):
            if outcome is None:
                yield row
                continue
            added = added_cells(outcome, len(headings), amount)
            if len(row) == width:
                yield row + added
            else:  # Cells beyond the header follow ours, so that ours stay under their headings.
                yield [*row[:width], *[""] * (width - len(row)), *added, *row[width:]]

    if as_workbook:
        write_xlsx(file, rows(euros), customers.worksheet, customers.header_index)
        return
    dialect = customers.dialect or DIALECTS[lang]
    mark = "," if dialect.delimiter == ";" else "."
    if customers.dialect and len(batch.columns.marks) == 1:
        (mark,) = batch.columns.marks

    def amount(cents: int) -> str:
        digits = str(abs(cents)).zfill(3)
        return f"{'-' if cents < 0 else ''}{digits[:-2]}{mark}{digits[-2:]}"

    texts = rows(amount)
    if customers.dialect is None:
        texts = ([as_csv_text(cell, mark) for cell in row] for row in texts)
    write_csv(file, texts, dialect)
