"""Arguments as Python users have them: pandas and numpy objects, paths, or the wrong thing."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError

_EMPTY_CELLS = ("nan", "<NA>", "NaT", "None")
_Option = TypeVar("_Option")


def as_text(value: object) -> str:
    if not isinstance(value, str):
        raise HeatcalcError("sheet.text_expected")
    return value


def as_whole_number(value: object, least: int, most: int) -> int:
    if (
        not isinstance(value, Integral)
        or isinstance(value, bool)
        or not least <= int(value) <= most
    ):
        raise HeatcalcError("sheet.whole_number_expected", least=least, most=most)
    return int(value)


def as_places(places: object) -> int:
    try:
        return as_whole_number(places, 0, limits.DECIMAL_PLACES)
    except HeatcalcError:
        raise HeatcalcError(
            "formula.places", text=str(places), limit=limits.DECIMAL_PLACES
        ) from None


def as_option(value: object, options: Sequence[_Option]) -> _Option:
    for option in options:
        if isinstance(value, type(option)) and value == option and value is not True:
            return option
    raise HeatcalcError("sheet.choose", value=str(value)[:40], options=options or "–")


def as_truth(value: object) -> bool:
    """Text is refused, since "no" would count as true."""
    if str(value) not in ("True", "False", "1", "0", "None"):
        raise HeatcalcError("sheet.truth_expected")
    return str(value) in ("True", "1")


def as_path(value: object) -> Path:
    if not isinstance(value, str | PathLike):
        raise HeatcalcError("input.path_expected", text=repr(value)[:40])
    return Path(value)


def as_list(values: object) -> list[Any]:
    if not isinstance(values, Iterable) or getattr(values, "ndim", 1) != 1:
        raise HeatcalcError("sheet.list_expected")
    return list(values)


def as_mapping(values: object) -> dict[Any, Any]:
    """A mapping, a pandas Series or a row of a frame, without its empty cells."""
    if values is None:
        return {}
    if hasattr(values, "_asdict"):  # A row from `itertuples`.
        pairs = [(key, each) for key, each in values._asdict().items() if key != "Index"]
    elif hasattr(values, "items") and getattr(values, "ndim", 1) == 1:
        pairs = list(values.items())
    else:
        raise HeatcalcError("input.mapping_expected", text=repr(values)[:40])
    if not isinstance(values, Mapping):
        pairs = [(key, each) for key, each in pairs if str(each) not in _EMPTY_CELLS]
    for key, count in Counter(key for key, _ in pairs).items():
        if count > 1:
            raise HeatcalcError("input.given_twice", name=str(key))
    return dict(pairs)


def as_named(values: object) -> dict[str, Any]:
    return {str(name): value for name, value in as_mapping(values).items()}
