"""Open an index file of any kind and find every series in it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from os import PathLike
from pathlib import Path

from heatcalc.core import limits
from heatcalc.core.cells import TypedCell
from heatcalc.core.errors import HeatcalcError, located
from heatcalc.model.series import Series
from heatcalc.readers.delimited import readings_of
from heatcalc.readers.files import (
    ARCHIVE_ERRORS,
    check_table_size,
    decode,
    is_workbook,
    open_archive,
    read_bytes,
)
from heatcalc.readers.index.cells import tidy
from heatcalc.readers.index.collect import collect
from heatcalc.readers.index.flat import flat_observations
from heatcalc.readers.index.select import select
from heatcalc.readers.index.table import table_observations
from heatcalc.readers.workbook import worksheets

_SPACED_LINE = re.compile(r"(.{1,30}?)[\s:=]+([-+−0-9.,…/x]+(?: [pr])?)")


def read_index(
    path: str | PathLike[str],
    series: str | None = None,
    *,
    expected: str | None = None,
    decimal: str | None = None,
) -> Series:
    """Read one series from a Destatis download (CSV, zip, xlsx) or a two-column list.

    Args:
        path: The file.
        series: A code, a label or words of it, if the file holds several series.
        expected: The code that a sheet names. It is used if `series` is not given.
        decimal: The decimal mark, `,` or `.`, if the file's numbers leave it in doubt.
    """
    with located(str(path)):
        found = series_in(read_bytes(Path(path)), decimal)
        return select([replace(each, source=Path(path).name) for each in found], series, expected)


def series_in(data: bytes, decimal: str | None = None) -> list[Series]:
    """Every series but percentage changes. One that a file repeats counts once."""
    distinct = {
        (s.name, s.base, tuple(s.values.items())): s for s in _series(data, decimal, nested=False)
    }
    if not distinct:
        raise HeatcalcError("index.none_found")
    return list(distinct.values())


def _series(data: bytes, decimal: str | None, *, nested: bool) -> Iterator[Series]:
    archive = open_archive(data)
    if archive is None:
        yield from _from_text(data, decimal)
    elif is_workbook(archive):
        for _, rows in worksheets(data, _data_sheets):
            yield from _from_rows(rows, decimal or "")
    elif not nested:
        for name in archive.namelist():
            if name.lower().endswith((".csv", ".xlsx", ".tsv")) and "__MACOSX" not in name:
                try:
                    with archive.open(name) as member:
                        content = member.read(limits.UNPACKED_BYTES)
                except ARCHIVE_ERRORS:
                    raise HeatcalcError("file.damaged") from None
                yield from _series(content, decimal, nested=True)


def _data_sheets(names: list[str]) -> list[str]:
    """A Statistischer Bericht repeats its tables in machine-readable sheets."""
    return [name for name in names if name.lower().startswith("csv-")] or names


def _from_text(data: bytes, decimal: str | None) -> list[Series]:
    first_error = None
    check_table_size(max(map(data.count, (b";", b"\t", b",", b"\n"))), 0)
    for rows in readings_of(data):
        try:
            # Between commas, a lone "3,287" may well be English thousands.
            if found := _from_rows(
                rows, decimal or (".," if rows.dialect.delimiter == "," else "")
            ):
                return found
        except HeatcalcError as error:
            if error.code != "file.broken_quotes":
                raise
            first_error = first_error or error
    # Typed with spaces: the last word of each line is the value.
    lines = decode(data).split("\n")
    spaced = (_SPACED_LINE.fullmatch(line.strip()) for line in lines)
    titles = [[line] for line in lines[:3] if "=" in line and "100" in line]
    found = _from_rows([*titles, *([each[1], each[2]] for each in spaced if each)], decimal or "")
    if first_error and not found:
        raise first_error
    return found


def _from_rows(cells: Iterable[list[str]], marks: str) -> list[Series]:
    rows = []
    tidied = lru_cache(maxsize=50_000)(tidy)  # Flat files repeat their labels in every row.
    for raw in cells:
        row = [cell if isinstance(cell, TypedCell) else tidied(cell) for cell in raw]
        while row and not row[-1]:
            row.pop()
        if row and row[0].startswith("___"):
            break  # Footnotes follow.
        if row:
            rows.append(row)
    width = max(map(len, rows), default=0)
    check_table_size(width * len(rows), width)
    indent = min((next(i for i, cell in enumerate(row) if cell) for row in rows), default=0)
    grid = [row[indent:] + [""] * (width - len(row)) for row in rows]
    observations = flat_observations(grid)
    if observations is None:
        observations = table_observations(grid)
    return collect(observations, marks)
