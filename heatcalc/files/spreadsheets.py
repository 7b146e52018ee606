"""Write rows as CSV or xlsx, so that text stays text in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any, BinaryIO

from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language
from heatcalc.exact.rounding import places_of
from heatcalc.files.cells import TypedCell
from heatcalc.files.delimited import Dialect

# What each language's Excel opens with a double click.
DIALECTS: dict[Language, Dialect] = {
    "de": Dialect(";", byte_order_mark=b"\xef\xbb\xbf"),
    "en": Dialect(","),
}
_MAY_HOLD_FORMULA = re.compile(r"\0\s*[-=+@]")
_FORMULA = re.compile(r"\s*(?:[=+@]|-(?![0-9.,]*\s*$))")


def write_records(
    file: BinaryIO, records: Sequence[dict[str, object]], lang: Language, *, as_workbook: bool
) -> None:
    header = list(dict.fromkeys(key for record in records for key in record))
    rows: list[Sequence[object]] = [
        header,
        *([each.get(key) for key in header] for each in records),
    ]
    if as_workbook:
        write_xlsx(file, rows, "heatcalc")
    else:
        mark = "," if lang == "de" else "."
        write_csv(file, ([as_csv_text(cell, mark) for cell in row] for row in rows), DIALECTS[lang])


def as_csv_text(value: object, decimal_mark: str) -> str:
    if isinstance(value, TypedCell) and value.number is not None:
        return value.replace(".", decimal_mark)
    if isinstance(value, Decimal):
        return f"{value:f}".replace(".", decimal_mark)
    return "" if value is None else str(value)


def may_hold_formula(lines: str, dialect: Dialect) -> bool:
    cells = f"\n{lines}".replace(dialect.delimiter, "\0").replace("\n", "\0")
    return any(sign in lines for sign in "-=+@") and bool(_MAY_HOLD_FORMULA.search(cells))


def write_csv(file: BinaryIO, rows: Iterable[list[str] | str], dialect: Dialect) -> None:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front.

    Finished lines may stand in place of a row.
    """
    file.write(dialect.byte_order_mark)
    text = io.TextIOWrapper(file, dialect.encoding, errors="replace", newline="")
    if dialect.declared:
        text.write(f"sep={dialect.delimiter}{dialect.newline}")
    writer = csv.writer(text, delimiter=dialect.delimiter, lineterminator=dialect.newline)
    try:
        for row in rows:
            if isinstance(row, str):
                text.write(row)
            elif _MAY_HOLD_FORMULA.search("\0" + "\0".join(row)):
                writer.writerow(f"'{cell}" if _FORMULA.match(cell) else cell for cell in row)
            else:
                writer.writerow(row)
    finally:
        text.detach()


def write_xlsx(
    file: BinaryIO, rows: Iterable[Sequence[object]], name: str, header: int = 0
) -> None:
    import xlsxwriter

    with xlsxwriter.Workbook(file, {"constant_memory": True, "remove_timezone": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # Same input, same bytes.
        sheet = book.add_worksheet(re.sub(r"[\[\]:*?/\\']", " ", name)[:31])
        sheet.freeze_panes(header + 1, 0)
        formats: dict[tuple[str, bool], Any] = {}
        for row_index, row in enumerate(rows):
            if row_index == header:
                sheet.set_column(0, max(len(row) - 1, 0), 16)
            for column, cell in enumerate(row):
                value, number_format = _typed(cell)
                if value is None or value == "":
                    continue
                if (key := (number_format, row_index == header)) not in formats:
                    formats[key] = book.add_format({"num_format": key[0], "bold": key[1]})
                write = sheet.write_string if isinstance(value, str) else sheet.write
                if write(row_index, column, value, formats[key]):
                    raise HeatcalcError("file.too_large_for_xlsx")


def _typed(cell: object) -> tuple[object, str]:
    if isinstance(cell, TypedCell):
        return cell.value, cell.number_format
    if isinstance(cell, Decimal):
        return cell, f"0.{'0' * places_of(cell)}".removesuffix(".")
    return cell, "yyyy-mm-dd" if isinstance(cell, date) else "General"
