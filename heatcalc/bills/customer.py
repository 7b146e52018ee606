"""The quantities and choices that a customer states."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from heatcalc.exact.errors import HeatcalcError, collected, located, raise_all, suggestion
from heatcalc.exact.messages import Language, Message, in_brackets, join
from heatcalc.exact.numbers import IN_QUANTITIES, NumberReader
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.format.tariff import Quantity
from heatcalc.show.result import as_language

# A Fraction for each quantity, and a str for each choice. For a list of customers, a column
# stands in for each Fraction: so billing rules use only operators, comparisons and `to_whole`.
Customer = dict[str, Any]
_WRITTEN_WITH_NUMBERS = ("kwh", "kw", "dn", "qn")
_COUNTED = ("dwellings", "meters")


def without_symbol(text: str, names: Iterable[str] = _WRITTEN_WITH_NUMBERS) -> str:
    """The number in `DN 40` or `12.000 kWh`."""
    text = text.lower()
    for name in names:
        text = text.removeprefix(name).removesuffix(name)
    return text.strip()


def quantity_reader(lang: Language | None) -> NumberReader:
    return NumberReader(assumed=IN_QUANTITIES[None if lang is None else as_language(lang)])


class Questionnaire:
    """What the given sheets can ask of a customer."""

    def __init__(self, sheets: Sequence[Sheet], extra: Iterable[str] = ()) -> None:
        self.quantities = {name: Quantity() for name in extra}
        self.labels: dict[str, object] = {}
        self.counted = {*_COUNTED, *(name for sheet in sheets for name in sheet.fees)}
        for sheet in sheets:
            self.quantities |= sheet.quantities
            self.labels |= {name: sheet.quantity_label(name) for name in sheet.quantities}
        self.defaults: Customer = {
            name: each.default if isinstance(each.default, str) else Fraction(each.default)
            for name, each in self.quantities.items()
            if each.default is not None
        }

    def name_for(self, spelling: str) -> str | None:
        wanted = spelling.strip().lower()
        return next((name for name in self.quantities if name.lower() == wanted), None)

    def answer(self, name: str, value: object, numbers: NumberReader) -> Fraction | str:
        text = str(value).strip().lower()
        if options := self.quantities[name].options:
            for key, label in options.items():
                spellings = (key, label.de, label.en, *label.de.split(","))
                if text in (spelling.strip().lower() for spelling in spellings):
                    return key
            raise HeatcalcError("sheet.choose", value=value, options=list(options))
        for other, quantity in self.quantities.items():
            if text in quantity.options and not text[:1].isdigit():
                raise HeatcalcError("bill.is_a_choice", name=other, value=text)
        if isinstance(value, str) and name in _WRITTEN_WITH_NUMBERS and name in text:
            value = without_symbol(value.strip(), [name])
        size = Fraction(numbers.accept(value))
        if size < 0:
            raise HeatcalcError("bill.negative", value=value)
        if name in self.counted and size.denominator != 1:
            raise HeatcalcError("bill.not_whole", value=value)
        return size

    def read(self, values: Mapping[str, object], numbers: NumberReader) -> Customer:
        """The answers given, without defaults."""
        customer: Customer = {}
        errors: list[HeatcalcError] = []
        for spelling, value in values.items():
            with collected(errors):
                if (name := self.name_for(spelling)) is None:
                    hint = suggestion(spelling, self.quantities)
                    raise HeatcalcError("input.unknown_name", name=spelling, hint=hint)
                if name in customer:
                    raise HeatcalcError("input.given_twice", name=name)
                with located(name):
                    customer[name] = self.answer(name, value, numbers)
        raise_all(errors)
        return customer

    def missing(self, names: Iterable[str]) -> HeatcalcError:
        described = [join(name, in_brackets(self._describe(name))) for name in dict.fromkeys(names)]
        return HeatcalcError("bill.quantities_missing", names=described)

    def assumptions(self, given: Customer, used: Iterable[str]) -> list[Message]:
        """Say which defaults were used, and which answers were not."""
        used = list(dict.fromkeys(used))
        notes = [
            Message(
                "bill.assumed",
                label=self.labels[name],
                name=name,
                value=default,
                shown=self._shown(name, default),
            )
            for name in used
            if name not in given and (default := self.quantities[name].default)
        ]
        if unused := [name for name in given if name not in used]:
            notes.append(Message("bill.not_used", names=unused))
        return notes

    def _shown(self, name: str, answer: object) -> object:
        return self.quantities[name].options.get(str(answer), answer)

    def _describe(self, name: str) -> object:
        return join(self.labels[name], list(self.quantities[name].options), separator=": ")
