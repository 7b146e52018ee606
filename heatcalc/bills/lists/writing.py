"""A customer list with the computed amounts added to each row."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import partial
from itertools import chain, islice
from typing import Any, BinaryIO

import numpy as np

from heatcalc.bills.lists.batch import Batch
from heatcalc.bills.lists.many import Array
from heatcalc.bills.lists.opening import CustomerList
from heatcalc.bills.lists.outcomes import Outcomes
from heatcalc.exact.messages import Language
from heatcalc.exact.rounding import euros
from heatcalc.files.chunks import Chunk, PlainLines
from heatcalc.files.delimited import Dialect
from heatcalc.files.spreadsheets import (
    DIALECTS,
    as_csv_text,
    may_hold_formula,
    write_csv,
    write_xlsx,
)


def added_headings(batch: Batch, header: Sequence[object]) -> list[str]:
    """A heading that the list already has is kept, and ours gets a prefix."""
    taken = {str(heading).strip().lower() for heading in header}
    headings = []
    for name in [*batch.added_columns, *(["error"] if batch.summary.failed else [])]:
        while name in taken:
            name = f"heatcalc_{name}"
        headings.append(name)
    return headings


def as_amounts(cents: Array) -> list[Decimal]:
    return list(map(euros, cents.tolist()))


def write_list(
    file: BinaryIO,
    customers: CustomerList,
    batch: Batch,
    outcomes: Outcomes,
    lang: Language,
    *,
    as_workbook: bool,
) -> None:
    header, has_errors = customers.header, bool(batch.summary.failed)
    head = [*islice(customers.rows, customers.header_index), header + added_headings(batch, header)]

    def extended(
        written: Callable[[Array], list[Any]], chunk: Chunk, own: slice
    ) -> Iterator[list[Any]]:
        added = zip(*outcomes.columns(own, written, "", with_errors=has_errors), strict=True)
        width = len(header)
        for row, more, counts in zip(chunk.rows, added, outcomes.is_customer[own], strict=True):
            # Cells beyond the header follow ours, so that ours stay under their headings.
            yield [*row[:width], *[""] * (width - len(row)), *more, *row[width:]] if counts else row

    if as_workbook:
        body = (row for each in _placed(customers) for row in extended(as_amounts, *each))
        write_xlsx(file, chain(head, body), customers.worksheet, customers.header_index)
        return
    dialect = customers.dialect or DIALECTS[lang]
    mark = "," if dialect.delimiter == ";" else "."
    if customers.dialect and len(batch.columns.marks) == 1:
        (mark,) = batch.columns.marks

    def rows() -> Iterator[list[str] | str]:
        yield from ([as_csv_text(cell, mark) for cell in row] for row in head)
        for chunk, own in _placed(customers):
            is_plain = mark != dialect.delimiter and outcomes.are_complete(own)
            if (
                is_plain
                and isinstance(chunk, PlainLines)
                and not may_hold_formula(chunk.text, dialect)
            ):
                yield _with_amounts(
                    chunk, [each[own] for each in outcomes.cents.values()], mark, has_errors
                )
            elif customers.dialect:
                yield from extended(partial(_as_texts, mark), chunk, own)
            else:
                yield from (
                    [as_csv_text(c, mark) for c in row] for row in extended(as_amounts, chunk, own)
                )

    write_csv(file, rows(), dialect)


def _placed(customers: CustomerList) -> Iterator[tuple[Chunk, slice]]:
    start = 0
    for chunk in customers.body():
        yield chunk, slice(start, start := start + len(chunk))


def _with_amounts(chunk: PlainLines, amounts: Sequence[Array], mark: str, has_errors: bool) -> str:
    dialect: Dialect = chunk.dialect
    parts = [part for cents in amounts for part in (dialect.delimiter, _letters(cents, mark))]
    ending = dialect.delimiter * has_errors + dialect.newline
    pieces = [""] * (2 * len(chunk))
    pieces[::2], pieces[1::2] = chunk.lines, _joined([*parts, ending], len(chunk))
    return "".join(pieces)


def _as_texts(mark: str, cents: Array) -> list[str]:
    return _joined([_letters(cents, mark)], len(cents))


def _letters(cents: Array, mark: str) -> Array:
    """The character codes of amounts, one row for each place. A zero stands for no character."""
    rest = abs(cents)
    places: list[Array] = []
    while len(places) < 3 or rest.any():
        higher = rest // 10
        digit = (rest - 10 * higher).astype(np.uint8) + ord("0")
        places.append(digit if len(places) < 3 else digit * (rest > 0))
        rest = higher
    places.insert(2, np.full(len(cents), ord(mark)))
    return np.array([(cents < 0) * ord("-"), *reversed(places)], np.uint8)


def _joined(parts: Sequence[Array | str], count: int) -> list[str]:
    """One text for each of `count` rows, from codes that differ by row and texts that do not."""
    codes = (
        np.frombuffer(each.encode(), np.uint8)[:, None].repeat(count, 1)
        if isinstance(each, str)
        else each
        for each in (*parts, "\1")
    )
    return np.vstack(list(codes)).T.tobytes().translate(None, b"\0").decode().split("\1")[:-1]
