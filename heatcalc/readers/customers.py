"""Find the table in a customer list."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from heatcalc.core.errors import HeatcalcError
from heatcalc.readers.delimited import Dialect, readings_of
from heatcalc.readers.files import is_workbook, open_archive, read_bytes
from heatcalc.readers.workbook import worksheets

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

    def body(self) -> Iterable[list[str]]:
        return islice(self.rows, self.header_index + 1, None)


def read_customers(path: Path, is_known: Callable[[str], bool]) -> CustomerList:
    """The header is the first row with the most known column names."""
    data = read_bytes(path)
    tables: list[tuple[Iterable[list[str]], Dialect | None, str]]
    if archive := open_archive(data):
        if not is_workbook(archive):
            raise HeatcalcError("file.not_text")
        tables = [(rows, None, name) for name, rows in worksheets(data)]
    else:
        tables = [(each, each.dialect, "heatcalc") for each in readings_of(data)]
    best, most = None, 0
    for rows, dialect, name in tables:
        try:
            for index, row in enumerate(islice(rows, _MOST_TITLE_ROWS)):
                if (count := sum(map(is_known, row))) > most:
                    best, most = CustomerList(rows, index, row, dialect, name), count
        except HeatcalcError:
            continue  # Quotes look broken under a wrong delimiter; the right one reports them.
    if best is None:
        raise HeatcalcError("batch.no_header")
    return best
