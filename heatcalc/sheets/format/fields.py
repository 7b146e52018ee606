"""The kinds of value that a sheet file holds."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Annotated, TypeVar

from heatcalc.clause.names import canonical
from heatcalc.clause.passage import parse_formula
from heatcalc.clause.tokens import tokenize
from heatcalc.clause.tree import Formula
from heatcalc.exact import limits
from heatcalc.exact.arguments import as_text, as_whole_number
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.periods import parse_date
from heatcalc.exact.units import Unit, parse_unit
from heatcalc.files.toml_tables import Read

_Item = TypeVar("_Item")


def _name(value: object) -> str:
    name = canonical(as_text(value))
    if [(token.kind, token.text) for token in tokenize(name, [name])] != [("name", name)]:
        raise HeatcalcError("sheet.bad_name", name=value)
    return name


def _number(value: object) -> Decimal:
    return NumberReader().accept(value)


def vat_rate(value: object) -> Decimal:
    """Refuse 0.19 for 19 %."""
    percent = _number(value.removesuffix("%") if isinstance(value, str) else value)
    if not (percent == 0 or 1 <= percent <= 100):
        raise HeatcalcError("sheet.vat_range")
    return percent


def whole_number(least: int, most: int) -> Read:
    return Read(lambda value: as_whole_number(value, least, most), ("integer",))


Amount = Annotated[Decimal, Read(_number, ("number", "string"))]
VatRate = Annotated[Decimal, Read(vat_rate, ("number", "string"))]
Day = Annotated[date, Read(parse_date)]
YearKey = Annotated[int, Read(lambda value: parse_date(f"{value}-01-01").year)]
FormulaText = Annotated[Formula, Read(lambda value: parse_formula(as_text(value)))]
UnitText = Annotated[Unit, Read(lambda value: parse_unit(as_text(value)))]
NameText = Annotated[str, Read(_name)]
Places = Annotated[int, whole_number(0, limits.DECIMAL_PLACES)]
MonthNumber = Annotated[int, whole_number(1, 12)]


def in_period(values: Sequence[_Item], period: int) -> _Item | None:
    """A single value holds in every price period; a list has one value for each."""
    if not values:
        return None
    return values[period if len(values) > 1 else 0]
