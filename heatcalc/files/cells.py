"""Table cells are text. Those from a workbook or a DataFrame also remember their type."""

import re
from datetime import datetime, time
from decimal import Decimal
from numbers import Real

_SCIENTIFIC = re.compile(r"-?[0-9](?:[.,][0-9]+)?[eE][-+][0-9]{1,2}")


class TypedCell(str):
    """A number, date or truth value. It reads as text and remembers what it was."""

    __slots__ = ("number_format", "value")
    value: object
    number_format: str

    @classmethod
    def of(cls, value: object, number_format: str = "General") -> "TypedCell":
        text = str(value)
        if isinstance(value, float):
            # A spreadsheet keeps 15 digits; what follows is binary noise.
            text = f"{Decimal(f'{value:.15g}'):f}"
        elif isinstance(value, Decimal):
            text = f"{value:f}"
        elif isinstance(value, datetime) and value.time() == time():
            text = value.date().isoformat()
        if set(number_format) == {"0"} and text.isdigit():
            text = text.zfill(len(number_format))
        cell = cls(text)
        cell.value, cell.number_format = value, number_format
        return cell

    @property
    def number(self) -> Decimal | None:
        is_number = isinstance(self.value, Real | Decimal) and not isinstance(self.value, bool)
        return Decimal(self) if is_number and "/" not in self else None


def typed_if_scientific(cell: str) -> str:
    """A spreadsheet may export 12000 as 1,2E+04."""
    if _SCIENTIFIC.fullmatch(cell):
        return TypedCell.of(Decimal(cell.replace(",", ".")).normalize())
    return cell
