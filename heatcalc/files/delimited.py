"""CSV files in any usual dialect."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.files.opening import encoding_of, require_at_most, require_short_rows

_DELIMITERS = ("\t", ";", "|", ",")
_SAMPLE_BYTES = 100_000


@dataclass(frozen=True)
class Dialect:
    delimiter: str = ","
    encoding: str = "utf-8"
    byte_order_mark: bytes = b""
    newline: str = "\r\n"
    # Excel's optional first line, such as sep=;
    declared: bool = False


@dataclass(frozen=True)
class Delimited:
    """Rows are read anew on each pass, so a long file is never held as cells."""

    data: bytes
    dialect: Dialect

    def __iter__(self) -> Iterator[list[str]]:
        stream = io.BytesIO(self.data)
        stream.seek(len(self.dialect.byte_order_mark))
        lines = io.TextIOWrapper(stream, self.dialect.encoding, newline="")
        rest = islice(lines, int(self.dialect.declared), None)
        reader = csv.reader(rest, delimiter=self.dialect.delimiter, strict=True)
        try:
            for row in reader:
                if len(row) > limits.TABLE_COLUMNS:
                    require_at_most(len(row), limits.TABLE_COLUMNS, "columns")
                yield row
        except csv.Error:
            raise HeatcalcError("file.broken_quotes", line=reader.line_num) from None


def likely_dialects(data: bytes, most_rows: int) -> list[Delimited]:
    """The file under each delimiter that it may use, the likeliest first."""
    require_at_most(max(data.count(b"\n"), data.count(b"\r")), most_rows, "rows")
    require_short_rows(data, b"\n", b"\r")
    encoding, mark = encoding_of(data)
    if "16" not in encoding and "32" not in encoding:
        data = data.removesuffix(b"\x1a")
    sample = data[len(mark) : _SAMPLE_BYTES].decode(encoding, errors="ignore")
    newline = found[0] if (found := re.search("\r\n|\r|\n", sample)) else "\r\n"
    if declared := re.match(r'"?sep=([^\r\n"])"?[;,\t]*[\r\n]', sample, re.IGNORECASE):
        return [Delimited(data, Dialect(declared[1], encoding, mark, newline, declared=True))]
    lines = [line for line in sample.splitlines() if line.strip()]
    # A comma may be a decimal comma, so any other delimiter in half the lines comes first.
    ranked = sorted(
        _DELIMITERS, key=lambda d: -min(sum(d in x for x in lines), len(lines) // 2 or 1)
    )
    present = [delimiter for delimiter in ranked if delimiter in sample]
    # With a single column, a semicolon leaves decimal commas whole.
    delimiters = dict.fromkeys([*present, ";"])
    return [Delimited(data, Dialect(each, encoding, mark, newline)) for each in delimiters]
