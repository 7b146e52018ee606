"""A form as it was filled in, and the changes to send back to it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, TypeVar

from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message, Words, format_number, say
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.rounding import places_of
from heatcalc.show.markup import Markup, markup, tag

_LONGEST_FIELD = 200
_Value = TypeVar("_Value")


@dataclass
class Form:
    """`action` is the button or choice that was used, followed by its argument.

    `files` are the names of the chosen files, each with its path in the engine.
    """

    lang: Language
    fields: dict[str, str]
    action: Sequence[str] = ()
    files: list[tuple[str, str]] = field(default_factory=list)
    faulty: set[str] = field(default_factory=set)
    update: dict[str, Any] = field(default_factory=lambda: defaultdict(dict))

    @property
    def typed_in(self) -> Language:
        """A link says how its numbers were meant, whichever page opens it."""
        return "de" if self.fields.get("lang", self.lang) == "de" else "en"

    def text(self, name: str) -> str:
        return self.fields.get(name, "")[:_LONGEST_FIELD].strip()

    def reader(self, *groups: Iterable[str]) -> NumberReader:
        """The last group of numbers that agrees on a decimal mark settles it, else the language."""
        mark = "," if self.typed_in == "de" else "."
        marks = (NumberReader().among(group).marks for group in reversed(groups))
        agreed = next((each for each in marks if len(each) == 1), frozenset[str]())
        return NumberReader(agreed, dict.fromkeys(",.", mark))

    def read_back(self, numbers: NumberReader) -> list[Message]:
        """How ambiguous numbers were read, unless with the language's own decimal mark."""
        own = "," if self.typed_in == "de" else "."
        odd = {
            text: n for text, n in numbers.settled.items() if own not in text or not places_of(n)
        }
        return NumberReader(settled=odd).notes()

    def written(self, number: Decimal | None) -> str:
        return "" if number is None else format_number(number, self.typed_in, grouped=False)

    def say(self, words: Words) -> str:
        return say(words, self.lang)

    def word(self, key: str, /, **values: object) -> str:
        return self.say(Message(f"page.{key}", **values))

    def paragraphs(self, texts: Iterable[Words], style: str = "") -> Markup:
        return markup(tag(f"p.{style}", said) for text in texts if (said := self.say(text)))

    def enter(self, changes: Mapping[str, str]) -> None:
        self.fields |= changes
        self.update["fields"] |= changes

    def fill(self, element: str, *content: object) -> None:
        self.update["html"][element] = markup(*content)

    def mark(self, element: str, attribute: str, value: str | bool) -> None:
        self.update["attributes"].setdefault(element, {})[attribute] = value

    def read(self, name: str, parse: Callable[[str], _Value]) -> _Value | None:
        """None if the field is empty, or faulty and then marked so."""
        self.flag(name, None)
        try:
            return parse(text) if (text := self.text(name)) else None
        except HeatcalcError as error:
            self.flag(name, error)
            return None

    def flag(self, name: str, error: HeatcalcError | None) -> None:
        self.faulty.update([name] if error else [])
        self.mark(name, "aria-invalid", "true" if error else "false")
        self.fill(f"{name}-error", error and self.say(error.message))


def number_field(
    name: str,
    label: str,
    hint: str = "",
    value: str | None = None,
    *,
    mode: str = "decimal",
    hidden: bool = False,
) -> Markup:
    described = f"{name}-help {name}-error"
    box = tag("input", id=name, name=name, value=value, inputmode=mode, aria_describedby=described)
    return _field(name, label, box, hint, hidden=hidden)


def choice_field(
    name: str, label: str, options: Mapping[str, str], hint: str = "", chosen: str | None = None
) -> Markup:
    listed = (
        tag("option", text, value=key, selected=key == chosen) for key, text in options.items()
    )
    return _field(name, label, tag("select", listed, id=name, name=name), hint)


def _field(name: str, label: str, control: Markup, hint: str, *, hidden: bool = False) -> Markup:
    below = tag("p.help", hint, id=f"{name}-help"), tag("p.error", id=f"{name}-error")
    return tag(
        "div.field",
        tag("label", label, for_=name),
        control,
        below,
        id=f"{name}-field",
        hidden=hidden,
    )


def action_button(label: str, *action: str) -> Markup:
    return tag("button.md-button", label, type="button", data_action=" ".join(action))
