"""Find the table in a customer list."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path

from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.files.chunks import Chunk, chunks_of
from heatcalc.files.delimited import Delimited, Dialect, likely_dialects
from heatcalc.files.opening import is_workbook, open_archive, read_bytes
from heatcalc.files.workbook import worksheets

_MOST_TITLE_ROWS = 50


@dataclass(frozen=True)
class CustomerList:
    """`rows` are all rows, titles included, and can be gone through more than once."""

    rows: Iterable[list[str]]
    header_index: int
    header: list[str]
    dialect: Dialect | None
    worksheet: str = "heatcalc"

    @property
    def first_row(self) -> int:
        """The number that a spreadsheet shows for the row below the header."""
        return self.header_index + 2

    @property
    def most_rows(self) -> int:
        rows = self.rows
        return (
            max(map(rows.data.count, b"\r\n")) if isinstance(rows, Delimited) else len(list(rows))
        )

    def body(self) -> Iterable[Chunk]:
        return chunks_of(self.rows, self.header_index + 1)


def read_customers(
    path: Path, quantity_in: Callable[[str], str | None], worksheet: str | None = None
) -> CustomerList:
    """The header is the first row with the most known column names."""
    data = read_bytes(path)
    tables: list[tuple[Iterable[list[str]], Dialect | None, str]]
    if archive := open_archive(data):
        if not is_workbook(archive):
            raise HeatcalcError("file.not_text")
        tables = [
            (rows, None, name) for name, rows in worksheets(archive, partial(_named, worksheet))
        ]
    else:
        tables = [
            (each, each.dialect, "heatcalc") for each in likely_dialects(data, limits.LIST_ROWS)
        ]
    found: list[tuple[int, CustomerList]] = []
    for rows, dialect, name in tables:
        try:
            for index, row in enumerate(islice(rows, _MOST_TITLE_ROWS)):
                if count := sum(quantity_in(cell) is not None for cell in row):
                    found.append((count, CustomerList(rows, index, row, dialect, name)))
        except HeatcalcError as error:
            # Quotes look broken under a wrong delimiter; the right one reports them.
            if error.code != "file.broken_quotes":
                raise
    if not found:
        raise HeatcalcError("batch.no_header")
    most, best = max(found, key=lambda pair: pair[0])
    if len(tied := dict.fromkeys(each.worksheet for count, each in found if count == most)) > 1:
        raise HeatcalcError("batch.which_worksheet", names=list(tied))
    return best


def _named(wanted: str | None, names: list[str]) -> list[str]:
    if wanted is not None and wanted not in names:
        raise HeatcalcError("batch.which_worksheet", names=names)
    return names if wanted is None else [wanted]
