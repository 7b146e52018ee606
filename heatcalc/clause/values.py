"""The value of a name, and values that a user hands in as NAME=VALUE."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from heatcalc.clause.names import matching_name, spelt
from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError, collected, located, raise_all, suggestion
from heatcalc.exact.messages import Language, Message, Words, in_brackets, join, say
from heatcalc.exact.numbers import IN_DOCUMENTS, NumberReader
from heatcalc.exact.rounding import shortest
from heatcalc.exact.units import PLAIN, Unit, split_unit
from heatcalc.show.blocks import Blocks, Measure, Row, filled_table
from heatcalc.show.result import Record, as_language, attributes

Origin = Literal["printed", "outside", "given", "computed", "missing"]


@dataclass(frozen=True)
class Value:
    """A number with its origin. `reference` says where it stands, or where to find it.

    `lacks` names the inputs without which a price could not be worked out by its clause.
    """

    number: Decimal | Fraction | None
    unit: Unit = PLAIN
    origin: Origin = "printed"
    label: Words = None
    reference: Words = None
    lacks: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.number is None:
            object.__setattr__(self, "origin", "missing")

    @property
    def shown(self) -> Decimal | None:
        return shortest(self.number) if isinstance(self.number, Fraction) else self.number

    @property
    def provenance(self) -> Words:
        origin = Message(f"origin.{self.origin}")
        if self.origin == "printed":
            return join(origin, place_in_document(self.reference))
        return join(origin, self.reference, separator=": ")

    def in_unit(self, unit: Unit) -> "Value":
        """In `unit`, if it has none of its own or one that converts."""
        if self.number is None or not self.unit:
            return replace(self, unit=unit)
        if self.unit == unit or not unit.dimensions or not self.unit.measures_like(unit):
            return self
        exact = Fraction(self.number) * self.unit.factor_to(unit)
        number = short if (short := shortest(exact, limits.DECIMAL_PLACES)) == exact else exact
        return replace(self, number=number, unit=unit, reference=Measure(self.shown, self.unit))

    def record(self) -> Record:
        return {"value": self.number, **attributes(self, "unit origin label reference")}


MISSING = Value(None)


def place_in_document(at: Words) -> Words:
    """A bare number is one of the document's points."""
    return in_brackets(Message("view.point", at=at) if say(at, "en")[:1].isdigit() else at)


def labelled(name: str, label: Words) -> Words:
    return join(spelt(name), label, separator=": ")


def input_table(inputs: Mapping[str, Value]) -> Blocks:
    rows = (
        Row([labelled(name, value.label), Measure(value.shown, value.unit), value.provenance])
        for name, value in inputs.items()
    )
    yield from filled_table(["input", "value", "origin"], rows)


def given_value(value: object, numbers: NumberReader) -> Value:
    if not isinstance(value, str):
        return Value(numbers.accept(value), origin="given")
    text, unit = split_unit(value)
    return Value(numbers.read(text), unit, "given")


def given_values(
    values: Mapping[str, object], known: Collection[str], numbers: NumberReader
) -> dict[str, Value]:
    result: dict[str, Value] = {}
    errors: list[HeatcalcError] = []
    for spelling, value in values.items():
        with collected(errors):
            if (name := known_name(spelling, known)) in result:
                raise HeatcalcError("input.given_twice", name=name)
            with located(spelling):
                result[name] = given_value(value, numbers)
    raise_all(errors)
    return result


def known_name(spelling: str, known: Collection[str]) -> str:
    if (name := matching_name(spelling, known)) not in known:
        raise HeatcalcError("input.unknown_name", name=spelling, hint=suggestion(name, known))
    return name


def value_reader(lang: Language | None) -> NumberReader:
    """For the values of a clause. Asked in English, 3,673 may be a price or thousands."""
    return NumberReader(
        assumed={} if lang is not None and as_language(lang) == "en" else IN_DOCUMENTS
    )
