"""The kinds of value that a sheet file holds."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetJsonSchemaHandler,
    PlainValidator,
    model_validator,
)

from heatcalc.core import limits
from heatcalc.core.errors import HeatcalcError
from heatcalc.core.formula.names import canonical
from heatcalc.core.formula.parser import parse_formula
from heatcalc.core.formula.tree import Formula, Name
from heatcalc.core.messages import Language
from heatcalc.core.numbers import NumberReader
from heatcalc.core.periods import parse_date
from heatcalc.core.units import Unit, parse_unit

T = TypeVar("T")


class Table(BaseModel):
    """A TOML table: immutable, and strict about its keys."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", use_attribute_docstrings=True, defer_build=True
    )


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise HeatcalcError("sheet.text_expected")
    return value


def _name(value: object) -> str:
    name = canonical(_text(value))
    try:
        if parse_formula(name).root == Name(name):
            return name
    except HeatcalcError:
        pass
    raise HeatcalcError("sheet.bad_name", name=value)


def _date(value: object) -> date:
    return parse_date(value if isinstance(value, date) else str(value))


def _formula(value: object) -> Formula:
    return parse_formula(_text(value))


def _unit(value: object) -> Unit:
    return parse_unit(_text(value))


def _number(value: object) -> Decimal:
    return NumberReader().accept(value)


def vat_rate(percent: Decimal) -> Decimal:
    """Refuse 0.19 for 19 %."""
    if not (percent == 0 or 1 <= percent <= 100):
        raise HeatcalcError("sheet.vat_range")
    return percent


Amount = Annotated[Decimal, PlainValidator(_number, json_schema_input_type=float | str)]
VatRate = Annotated[Amount, AfterValidator(vat_rate)]
Day = Annotated[date, PlainValidator(_date, json_schema_input_type=date)]
FormulaText = Annotated[Formula, PlainValidator(_formula, json_schema_input_type=str)]
UnitText = Annotated[Unit, PlainValidator(_unit, json_schema_input_type=str)]
NameText = Annotated[str, PlainValidator(_name, json_schema_input_type=str)]
Places = Annotated[int, Field(strict=True, ge=0, le=limits.DECIMAL_PLACES)]
MonthNumber = Annotated[int, Field(strict=True, ge=1, le=12)]


class _BareItemAllowed:
    def __get_pydantic_json_schema__(self, core: Any, handler: GetJsonSchemaHandler) -> Any:
        array = handler(core)
        return {"anyOf": [array["items"], array]}


OneOrMore = Annotated[
    tuple[T, ...],
    BeforeValidator(lambda value: value if isinstance(value, list | tuple) else [value]),
    _BareItemAllowed(),
]


def in_period(values: Sequence[T], period: int) -> T | None:
    """A single value holds in every price period; a list has one value for each."""
    if not values:
        return None
    return values[period if len(values) > 1 else 0]


class Text(Table):
    """One text for both languages, or a German and an English one."""

    de: str
    en: str

    @model_validator(mode="before")
    @classmethod
    def _same_in_both(cls, value: object) -> object:
        if isinstance(value, str | int | Decimal):
            return {"de": str(value), "en": str(value)}
        return value

    @classmethod
    def __get_pydantic_json_schema__(cls, core: Any, handler: GetJsonSchemaHandler) -> Any:
        return {"anyOf": [{"type": ["string", "number"]}, handler(core)]}

    def in_language(self, lang: Language) -> str:
        return self.de if lang == "de" else self.en
