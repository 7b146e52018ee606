"""The cells of an xlsx workbook."""

import io
import warnings
from collections.abc import Callable, Iterator
from typing import Any

from heatcalc.core.cells import TypedCell
from heatcalc.core.errors import HeatcalcError
from heatcalc.readers.files import check_table_size


def worksheets(
    data: bytes, choose: Callable[[list[str]], list[str]] = list
) -> list[tuple[str, list[list[str]]]]:
    """The name and rows of each chosen worksheet. A formula gives its saved value."""
    import openpyxl

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions that do not matter here.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            visible = [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]
            return [(name, list(_rows(book[name]))) for name in choose(visible)]
    except HeatcalcError:
        raise
    except Exception:  # A damaged workbook can raise almost anything in openpyxl.
        raise HeatcalcError("file.damaged") from None


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # The stated size is often wrong.
    cells = 0
    for row in sheet.iter_rows():
        cells += len(row) or 100  # Empty rows count too, or a far-off cell would take long.
        check_table_size(cells, len(row))
        yield [_text(cell) for cell in row]


def _text(cell: Any) -> str:
    if cell.value is None or isinstance(cell.value, str):
        return cell.value or ""
    return TypedCell.of(cell.value, cell.number_format)
