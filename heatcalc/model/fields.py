"""The kinds of value that a sheet file holds.

These annotations are the format: the reader and the JSON Schema both follow them.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Annotated, Any, ClassVar, TypeVar, dataclass_transform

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
_formula = lru_cache(maxsize=256)(parse_formula)


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(field,))
class Table:
    """A TOML table. Subclasses are frozen dataclasses, and check themselves in `__post_init__`."""

    __dataclass_fields__: ClassVar[dict[str, Any]]
    # The JSON types that may stand in place of the whole table.
    shorthand: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True, kw_only=True)(cls)

    @classmethod
    def spelt_out(cls, raw: object) -> object:
        """The file's value with any shorthand expanded."""
        return raw


@dataclass(frozen=True)
class Read:
    """How a plain value is read, and its JSON types."""

    parse: Callable[[object], object]
    json_types: tuple[str, ...]


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise HeatcalcError("sheet.text_expected")
    return value


def _name(value: object) -> str:
    name = canonical(_text(value))
    try:
        if _formula(name).root == Name(name):
            return name
    except HeatcalcError:
        pass
    raise HeatcalcError("sheet.bad_name", name=value)


def _date(value: object) -> date:
    return parse_date(value if isinstance(value, date) else str(value))


def _number(value: object) -> Decimal:
    return NumberReader().accept(value)


def vat_rate(value: object) -> Decimal:
    """Refuse 0.19 for 19 %."""
    percent = _number(value.removesuffix("%") if isinstance(value, str) else value)
    if not (percent == 0 or 1 <= percent <= 100):
        raise HeatcalcError("sheet.vat_range")
    return percent


def whole_number(least: int, most: int) -> Read:
    def parse(value: object) -> int:
        if not isinstance(value, int) or isinstance(value, bool) or not least <= value <= most:
            raise HeatcalcError("sheet.whole_number_expected", least=least, most=most)
        return value

    return Read(parse, ("integer",))


def _year(value: object) -> int:
    return parse_date(f"{value}-01-01").year


BARE_ITEM_ALLOWED = "a single item needs no brackets"
OneOrMore = Annotated[tuple[T, ...], BARE_ITEM_ALLOWED]
Amount = Annotated[Decimal, Read(_number, ("number", "string"))]
VatRate = Annotated[Decimal, Read(vat_rate, ("number", "string"))]
Day = Annotated[date, Read(_date, ("string",))]
YearKey = Annotated[int, Read(_year, ("string",))]
FormulaText = Annotated[Formula, Read(lambda value: _formula(_text(value)), ("string",))]
UnitText = Annotated[Unit, Read(lambda value: parse_unit(_text(value)), ("string",))]
NameText = Annotated[str, Read(_name, ("string",))]
Places = Annotated[int, whole_number(0, limits.DECIMAL_PLACES)]
MonthNumber = Annotated[int, whole_number(1, 12)]


def in_period(values: Sequence[T], period: int) -> T | None:
    """A single value holds in every price period; a list has one value for each."""
    if not values:
        return None
    return values[period if len(values) > 1 else 0]


class Text(Table):
    """One text for both languages, or a German and an English one."""

    shorthand = ("string", "number")

    de: str
    """The German text."""
    en: str
    """The English text."""

    @classmethod
    def spelt_out(cls, raw: object) -> object:
        is_plain = isinstance(raw, str | int | Decimal | date)
        return {"de": str(raw), "en": str(raw)} if is_plain else raw

    def in_language(self, lang: Language) -> str:
        return self.de if lang == "de" else self.en
