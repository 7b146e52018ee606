"""The cells of a workbook: xlsx, or the binary xls."""

import io
import re
import warnings
from collections.abc import Callable, Iterator
from typing import Any
from zipfile import ZipFile

from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.files.cells import TypedCell
from heatcalc.files.opening import require_at_most, require_short_rows, unpacked

BINARY_WORKBOOK = b"\xd0\xcf\x11\xe0"
_PARSED_PARTS = re.compile(r"(worksheets/[^/]*|styles|sharedStrings|workbook)\.xml$")


def worksheets(
    archive: ZipFile, choose: Callable[[list[str]], list[str]] = list
) -> list[tuple[str, list[list[str]]]]:
    """The name and rows of each chosen worksheet. A formula gives its saved value."""
    import openpyxl

    assert archive.fp
    _require_small(archive)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions that do not matter here.
            book = openpyxl.load_workbook(archive.fp, read_only=True, data_only=True)
            visible = [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]
            return [(name, list(_rows(book[name]))) for name in choose(visible)]
    except HeatcalcError:
        raise
    except Exception:  # A damaged workbook can raise almost anything in openpyxl.
        raise HeatcalcError("file.damaged") from None


def binary_worksheets(data: bytes) -> list[tuple[str, list[list[str]]]]:
    import xlrd

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return TypedCell.of(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            style = book.format_map[book.xf_list[cell.xf_index].format_key]
            return TypedCell.of(cell.value, style.format_str)
        return cell.value if cell.ctype == xlrd.XL_CELL_TEXT else ""

    if len(data) > limits.BINARY_WORKBOOK_BYTES:
        raise HeatcalcError("file.too_large", kilobytes=limits.BINARY_WORKBOOK_BYTES // 1000)
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        visible = [sheet for sheet in book.sheets() if not sheet.visibility]
        cells = sum(sheet.nrows * sheet.ncols for sheet in visible)
        require_at_most(cells, limits.WORKBOOK_CELLS, "cells")
        return [(each.name, [[*map(text, row)] for row in each.get_rows()]) for each in visible]
    except HeatcalcError:
        raise
    except Exception:  # As in openpyxl, and for Word files, which begin alike.
        raise HeatcalcError("file.damaged") from None


def _require_small(archive: ZipFile) -> None:
    """Counting tags takes a second, where parsing them takes minutes."""
    cells = 0
    for name in filter(_PARSED_PARTS.search, archive.namelist()):
        xml = unpacked(archive, name)
        require_short_rows(xml, b"row>", b"si>")
        cells += sum(map(xml.count, (b"<c ", b"<c>", b"<c/", b":c ", b"<si>")))
    require_at_most(cells, limits.WORKBOOK_CELLS, "cells")


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # The stated size is often wrong.
    cells = 0
    for row in sheet.iter_rows():
        cells += len(row) or 100  # Empty rows count too, or a far-off cell would take long.
        require_at_most(cells, limits.WORKBOOK_CELLS, "cells")
        require_at_most(len(row), limits.TABLE_COLUMNS, "columns")
        yield [_text(cell) for cell in row]


def _text(cell: Any) -> str:
    if cell.value is None or isinstance(cell.value, str):
        return cell.value or ""
    return TypedCell.of(cell.value, cell.number_format)
