"""Values that a user hands in as NAME=VALUE."""

import re
from collections.abc import Collection, Iterable, Mapping

from heatcalc.core.errors import HeatcalcError, located, raise_all, suggestion
from heatcalc.core.formula.names import resolve
from heatcalc.core.numbers import GROUP_SPACES, NumberReader, decimal_marks
from heatcalc.core.units import split_unit
from heatcalc.model.calculation import Value

_NUMBER = re.compile(rf"[0-9.,][0-9.,{GROUP_SPACES}]*")


def reader_for(values: Iterable[object], others: Iterable[str] = ()) -> NumberReader:
    """A reader for `values`. They settle each other's decimal mark; `others` do failing that."""
    texts = [text for value in values if isinstance(value, str) for text in _NUMBER.findall(value)]
    return NumberReader(decimal_marks(others)).among(texts)


def given_value(value: object, numbers: NumberReader) -> Value:
    if not isinstance(value, str):
        return Value(numbers.accept(value), origin="given")
    text, unit = split_unit(value)
    return Value(numbers.read(text), unit, "given")


def given_values(
    values: Mapping[str, object], known: Collection[str], numbers: NumberReader
) -> dict[str, Value]:
    result: dict[str, Value] = {}
    errors = []
    for spelling, value in values.items():
        try:
            name = known_name(spelling, known)
            if name in result:
                raise HeatcalcError("input.given_twice", name=name)
            with located(spelling):
                result[name] = given_value(value, numbers)
        except HeatcalcError as error:
            errors.append(error)
    raise_all(errors)
    return result


def known_name(spelling: str, known: Collection[str]) -> str:
    if (name := resolve(spelling, known)) not in known:
        raise HeatcalcError("input.unknown_name", name=spelling, hint=suggestion(name, known))
    return name
