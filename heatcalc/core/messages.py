"""Text whose language is chosen when it is shown. The wording lives in `data/texts`."""

import tomllib
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Literal, Protocol, runtime_checkable

Language = Literal["de", "en"]
LANGUAGES: tuple[Language, ...] = ("de", "en")
DATA = Path(__file__).parent.parent / "data"
_SWAP_MARKS = str.maketrans(",.", ".,")


@runtime_checkable
class Translatable(Protocol):
    def in_language(self, lang: Language) -> str: ...


@cache
def catalogue(topic: str) -> dict[str, dict[str, str]]:
    return tomllib.loads((DATA / "texts" / f"{topic}.toml").read_text(encoding="utf-8"))


class Message:
    """A catalogue key, `topic.name`, with the values for its placeholders."""

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values

    def in_language(self, lang: Language) -> str:
        topic, name = self.key.split(".")
        shown = {field: say(value, lang) for field, value in self.values.items()}
        return catalogue(topic)[name][lang].format(**shown)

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
        case date():
            return f"{value:%d.%m.%Y}" if lang == "de" else value.isoformat()
        case list() | tuple():
            return ", ".join(say(item, lang) for item in value)
        case Translatable():
            return value.in_language(lang)
    return str(value)
