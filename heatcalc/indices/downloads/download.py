"""Open an index file of any kind and find every series in it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import islice, takewhile
from os import PathLike
from pathlib import Path

from heatcalc.exact import limits
from heatcalc.exact.arguments import as_option, as_path
from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.files.cells import TypedCell
from heatcalc.files.delimited import likely_dialects
from heatcalc.files.opening import (
    decode,
    is_workbook,
    open_archive,
    read_bytes,
    require_at_most,
    unpacked,
)
from heatcalc.files.workbook import BINARY_WORKBOOK, binary_worksheets, worksheets
from heatcalc.indices.downloads.cells import tidy
from heatcalc.indices.downloads.collect import collect_series
from heatcalc.indices.downloads.flat import flat_points
from heatcalc.indices.downloads.long_series import long_series_points
from heatcalc.indices.downloads.select import select_series
from heatcalc.indices.downloads.table import table_points
from heatcalc.indices.series import Series

_SPACED_LINE = re.compile(r"(.{1,30}?)[\s:=]+([-+−0-9.,…/x]+(?:\s[prsv])?)")


def read_index(
    path: str | PathLike[str],
    series: str | None = None,
    *,
    expected: str | None = None,
    decimal: str | None = None,
) -> Series:
    """Read one series from a Destatis download (CSV, zip, xlsx, xls) or a two-column list.

    Args:
        path: The file.
        series: A code, a label or words of it, if the file holds several series.
        expected: The code that a sheet names. It is used if `series` is not given.
        decimal: The decimal mark, `,` or `.`, if the file's numbers leave it in doubt.
    """
    query, code = (None if each is None else str(each) for each in (series, expected))
    found = all_series(path, decimal)
    with located(str(path)):
        return select_series(found, query, code)


def all_series(path: str | PathLike[str], decimal: str | None = None) -> list[Series]:
    mark = None if decimal is None else as_option(decimal, (",", "."))
    with located(str(path)):
        found = series_in(read_bytes(as_path(path)), mark)
    return [replace(each, source=Path(path).name) for each in found]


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
    if data.startswith(BINARY_WORKBOOK):
        yield from _from_worksheets(binary_worksheets(data), decimal or "")
    elif archive is None:
        yield from _from_text(data, decimal)
    elif is_workbook(archive):
        yield from _from_worksheets(worksheets(archive, _data_sheets), decimal or "")
    elif not nested:
        for name in archive.namelist():
            if name.lower().endswith((".csv", ".xlsx", ".xls", ".tsv")) and "__MACOSX" not in name:
                yield from _series(unpacked(archive, name), decimal, nested=True)


def _data_sheets(names: list[str]) -> list[str]:
    """A Statistischer Bericht repeats its tables in machine-readable sheets."""
    return [name for name in names if name.lower().startswith("csv-")] or names


def _from_worksheets(sheets: Iterable[tuple[str, list[list[str]]]], marks: str) -> list[Series]:
    """Beside long series, the other worksheets hold charts and notes."""
    grids = [(name, _grid(rows)) for name, rows in sheets]
    found: list[Series] = []
    for name, grid in [each for each in grids if long_series_points(each[1])] or grids:
        try:
            found += _from_grid(grid, marks)
        except HeatcalcError as fault:
            found.append(Series({}, labels=(name,), fault=fault))
    return found


def _from_text(data: bytes, decimal: str | None) -> list[Series]:
    first_error = None
    require_at_most(max(map(data.count, b";\t,|")), limits.TABLE_CELLS, "cells")
    for rows in likely_dialects(data, limits.INDEX_VALUES):
        try:
            # Between commas, a lone "3,287" may well be English thousands.
            if found := _from_grid(
                _grid(rows), decimal or (".," if rows.dialect.delimiter == "," else "")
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
    found = _from_grid(
        _grid([*titles, *([each[1], each[2]] for each in spaced if each)]), decimal or ""
    )
    if first_error and not found:
        raise first_error
    return found


def _grid(cells: Iterable[list[str]]) -> list[list[str]]:
    rows = []
    tidied = lru_cache(maxsize=50_000)(tidy)  # Flat files repeat their labels in every row.
    for raw in cells:
        row = [cell if isinstance(cell, TypedCell) else tidied(cell) for cell in raw]
        while row and not row[-1]:
            row.pop()

        if row:
            rows.append(row)
    width = max(map(len, rows), default=0)
    require_at_most(width * len(rows), limits.TABLE_CELLS, "cells")
    indent = min((next(i for i, cell in enumerate(row) if cell) for row in rows), default=0)
    return [row[indent:] + [""] * (width - len(row)) for row in rows]


def _from_grid(grid: list[list[str]], marks: str) -> list[Series]:
    above_footnotes = list(takewhile(lambda row: not row[0].startswith("___"), grid))
    points = (
        long_series_points(grid) or flat_points(above_footnotes) or table_points(above_footnotes)
    )
    listed = list(islice(points, limits.INDEX_VALUES + 1))
    require_at_most(len(listed), limits.INDEX_VALUES, "values")
    return collect_series(listed, marks)
