"""Build objects from parsed TOML by their annotations, and find every fault."""

from collections.abc import Callable, Mapping
from dataclasses import MISSING, dataclass, field, fields
from datetime import date
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import (
    Annotated,
    Any,
    ClassVar,
    Literal,
    TypeVar,
    Union,
    dataclass_transform,
    get_args,
    get_origin,
)

from heatcalc.exact.arguments import as_option
from heatcalc.exact.errors import HeatcalcError, suggestion
from heatcalc.exact.messages import Language

MOST_PROBLEMS = 50
_EXPECTED = {
    str: "sheet.text_expected",
    bool: "sheet.truth_expected",
    dict: "sheet.table_expected",
    list: "sheet.list_expected",
}
Key = tuple[str | int, ...]
_Item = TypeVar("_Item")
_BARE_ITEM_ALLOWED = "a single item needs no brackets"
OneOrMore = Annotated[tuple[_Item, ...], _BARE_ITEM_ALLOWED]


@dataclass(frozen=True)
class Read:
    """An annotation: how a plain value is read, and its JSON types."""

    parse: Callable[[object], object]
    json_types: tuple[str, ...] = ("string",)


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(field,))
class TomlTable:
    """Subclasses are frozen dataclasses, and validate themselves in `__post_init__`."""

    __dataclass_fields__: ClassVar[dict[str, Any]]
    # The JSON types that may stand in place of the whole table.
    shorthand: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True, kw_only=True)(cls)

    @classmethod
    def spelt_out(cls, raw: object) -> object:
        """The file's value with any shorthand expanded."""
        return raw


class Text(TomlTable):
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


@cache
def keys_of(table: type) -> dict[str, Any]:
    """The dataclass fields that a file may set."""
    return {each.name: each for each in fields(table) if not each.metadata.get("internal")}


def is_required(key: Any) -> bool:
    return key.default is MISSING and key.default_factory is MISSING


@dataclass
class TypedReader:
    """After `read`, the value is sound only if there are no `problems`.

    `parsers` read the plain values of a type in place of its own `Read`.
    """

    parsers: Mapping[type, Callable[[object], object]] = field(default_factory=dict)
    problems: list[tuple[Key, HeatcalcError]] = field(default_factory=list)

    def read(self, kind: Any, raw: object, key: Key = ()) -> Any:
        try:
            return self._read(kind, raw, key) if len(self.problems) < MOST_PROBLEMS else None
        except HeatcalcError as error:
            self.problems.append((key, error))
            return None

    def _read(self, kind: Any, raw: Any, key: Key) -> Any:
        origin, arguments = get_origin(kind), get_args(kind)
        if origin is Annotated:
            if isinstance(arguments[1], Read):
                return self.parsers.get(arguments[0], arguments[1].parse)(raw)
            if arguments[1] == _BARE_ITEM_ALLOWED and not isinstance(raw, list):
                return (self.read(get_args(arguments[0])[0], raw, key),)
            return self._read(arguments[0], raw, key)
        if origin in (Union, UnionType):
            return self._read(_member_for(raw, arguments), raw, key)
        if origin is Literal:
            return as_option(raw, arguments)
        if origin is tuple:
            return self._tuple(arguments, _expect(list, raw), key)
        if origin is dict:
            return self._dict(arguments, _expect(dict, raw), key)
        if issubclass(kind, TomlTable):
            return self._table(kind, _expect(dict, kind.spelt_out(raw)), key)
        return _expect(kind, raw)

    def _tuple(self, kinds: tuple[Any, ...], raw: list[Any], key: Key) -> tuple[Any, ...]:
        if kinds[-1] is not ... and len(raw) != len(kinds):
            raise HeatcalcError("sheet.item_count", count=len(kinds))
        return tuple(self.read(kinds[0], item, (*key, index)) for index, item in enumerate(raw))

    def _dict(self, kinds: tuple[Any, ...], raw: dict[str, Any], key: Key) -> dict[Any, Any]:
        entries = {}
        for spelling, value in raw.items():
            name = self.read(kinds[0], spelling, (*key, spelling))
            if name is not None and name in entries:
                error = HeatcalcError("sheet.name_twice", name=name)
                self.problems.append(((*key, spelling), error))
            entries[name] = self.read(kinds[1], value, (*key, spelling))
        return entries

    def _table(self, table: type, raw: dict[str, Any], key: Key) -> object:
        known, before = keys_of(table), len(self.problems)
        values = {}
        for name, value in raw.items():
            if name in known:
                values[name] = self.read(known[name].type, value, (*key, name))
            elif len(self.problems) < MOST_PROBLEMS:
                error = HeatcalcError("sheet.unknown_key", hint=suggestion(name, known))
                self.problems.append(((*key, name), error))
        for name in (name for name in known if name not in raw and is_required(known[name])):
            code = "sheet.format_missing" if name == "format" else "sheet.key_missing"
            self.problems.append(((*key, name), HeatcalcError(code)))
        return table(**values) if len(self.problems) == before < MOST_PROBLEMS else None


def _expect(kind: type, raw: object) -> Any:
    if not isinstance(raw, kind):
        raise HeatcalcError(_EXPECTED[kind])
    return raw


def _member_for(raw: object, members: tuple[Any, ...]) -> Any:
    """Words go to a union's member for words; anything else goes to its other member."""
    is_word = isinstance(raw, str) and not raw[:1].isdigit()
    possible = [member for member in members if member is not NoneType]
    for member in possible:
        if member is str and isinstance(raw, str):
            return member
        if member is not str and (get_origin(member) is Literal) == is_word:
            return member
    return possible[0]
