"""Text whose language is chosen when it is shown. The wording is in each `texts.toml`."""

import locale
import os
import sys
import tomllib
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Literal, Protocol, runtime_checkable

from heatcalc.exact.rounding import shortest

Language = Literal["de", "en"]
LANGUAGES: tuple[Language, ...] = ("de", "en")
PACKAGE = Path(__file__).parent.parent
_SWAP_MARKS = str.maketrans(",.", ".,")


@runtime_checkable
class Translatable(Protocol):
    def in_language(self, lang: Language) -> str: ...


# What can be said: text, a number, a date, a message, or a list of these.
Words = object


@cache
def catalogue() -> dict[str, dict[str, str]]:
    """The German and English text of every key, from all subjects."""
    files = (path.read_text(encoding="utf-8") for path in PACKAGE.glob("*/texts.toml"))
    topics = (topic for text in files for topic in tomllib.loads(text).items())
    return {f"{topic}.{name}": text for topic, texts in topics for name, text in texts.items()}


class Message:
    """A catalogue key, `topic.name`, with the values for its placeholders."""

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values

    def in_language(self, lang: Language) -> str:
        shown = {field: say(value, lang) for field, value in self.values.items()}
        return catalogue()[self.key][lang].format(**shown)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self.key)

    def __repr__(self) -> str:
        return self.in_language("en")


@dataclass(frozen=True)
class Joined:
    parts: tuple[object, ...]
    separator: str

    def in_language(self, lang: Language) -> str:
        return self.separator.join(filter(None, (say(part, lang) for part in self.parts)))


def join(*parts: object, separator: str = " ") -> Joined:
    """Join the parts that are not empty."""
    return Joined(parts, separator)


def format_number(number: Decimal, lang: Language, *, grouped: bool = True) -> str:
    text = format(number, ",f" if grouped else "f").replace("-", "−")
    return text.translate(_SWAP_MARKS) if lang == "de" else text


def say(value: object, lang: Language) -> str:
    """Write any value the way a reader of `lang` expects it."""
    match value:
        case str():
            return value
        case None:
            return ""
        case Decimal():
            return format_number(value, lang)
        case Fraction():
            return format_number(shortest(value), lang)
        case date():
            return f"{value:%d.%m.%Y}" if lang == "de" else value.isoformat()
        case list() | tuple():
            return ", ".join(say(item, lang) for item in value)
        case Translatable():
            return value.in_language(lang)
    return str(value)


def in_brackets(text: Words) -> Message | None:
    return Message("common.in_brackets", text=text) if text else None


def locale_language() -> Language | None:
    """The language that the user's locale states, if it is one of ours."""
    names = [os.environ.get(variable) for variable in ("LC_ALL", "LC_MESSAGES", "LANG")]
    if sys.platform == "win32":
        names.append(locale.getlocale()[0])
    name = next(filter(None, names), "").lower()
    return "de" if name.startswith(("de", "german")) else "en" if name.startswith("en") else None
