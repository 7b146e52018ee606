"""What every result can do. A result says what it holds; the forms are made here."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeVar

from heatcalc.exact.arguments import as_option
from heatcalc.exact.errors import UnknownIdError, suggestion
from heatcalc.exact.messages import LANGUAGES, Language, locale_language, say
from heatcalc.exact.periods import Span
from heatcalc.exact.rounding import shortest
from heatcalc.show.blocks import Blocks
from heatcalc.show.html import as_html, stylesheet

if TYPE_CHECKING:
    from pandas import DataFrame

Record = dict[str, Any]
_Identified = TypeVar("_Identified", bound=Any)
_EXACT_PLACES = 10


class Result:
    def blocks(self) -> Blocks:
        """What the result says to a reader."""
        raise NotImplementedError

    def page(self) -> Blocks:
        """What it says on a page of its own, to be filed."""
        return self.blocks()

    @property
    def passes_strict(self) -> bool:
        """False if a figure is above its clause or deviates."""
        return True

    def record(self) -> Record:
        """What it says to a program. Anything in it that has a `record` stands for that."""
        raise NotImplementedError

    def rows(self) -> Iterable[Record]:
        """The records of its main table."""
        return [self.record()]

    def closing_rows(self) -> Iterable[Record]:
        """What a CSV or xlsx file has below that table."""
        return ()

    def flat_rows(self, lang: Language, *, for_file: bool = False) -> list[Record]:
        rows = (*self.rows(), *(self.closing_rows() if for_file else ()))
        return [_flat(plain(row, lang, keep_numbers=True)) for row in rows]

    def to_dict(self, lang: Language = "en") -> dict[str, Any]:
        """What `--format json` prints. Numbers are strings with a decimal point."""
        data: Record = plain(self, as_language(lang))
        return data

    def to_frame(self, lang: Language = "en") -> "DataFrame":
        """The result's main table as a pandas DataFrame. Numbers are `Decimal`."""
        from pandas import DataFrame

        return DataFrame(self.flat_rows(as_language(lang)))

    def to_html(self, lang: Language | None = None) -> str:
        """An HTML fragment, by default in the locale's language. Jupyter shows this."""
        return stylesheet() + as_html(self.blocks(), as_language(lang))

    def to_text(self, lang: Language | None = None) -> str:
        """What the command prints, by default in the locale's language."""
        from heatcalc.show.terminal import for_terminal  # The browser has no `rich`.

        return for_terminal(self.blocks(), as_language(lang))

    def _repr_html_(self) -> str:
        return self.to_html()

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(self.to_text())

    def __str__(self) -> str:
        return self.to_text()


def as_language(lang: object) -> Language:
    return locale_language() or "en" if lang is None else as_option(lang, LANGUAGES)


def attributes(source: object, names: str) -> Record:
    return {name: getattr(source, name) for name in names.split()}


def by_id(items: Iterable[_Identified], wanted: str, code: str) -> _Identified:
    known = {item.id: item for item in items}
    if not isinstance(wanted, str) or wanted not in known:
        raise UnknownIdError(code, name=str(wanted), hint=suggestion(str(wanted), known))
    return known[wanted]


def span_record(span: Span | None) -> Record:
    return {"from": span.first, "to": span.last} if span else {}


def plain(value: object, lang: Language, *, keep_numbers: bool = False) -> Any:
    """Only strings, truth values, lists and dicts; or with numbers and dates too."""
    match value.record() if hasattr(value, "record") else value:
        case None | bool():
            return value
        case int() | date():
            return value if keep_numbers else str(value)
        case Decimal() | Fraction() as exact:
            number = exact if isinstance(exact, Decimal) else shortest(exact, _EXACT_PLACES)
            return number if keep_numbers else f"{number:f}"
        case dict() as entries:
            return {str(k): plain(v, lang, keep_numbers=keep_numbers) for k, v in entries.items()}
        case list() | tuple() as items:
            return [plain(item, lang, keep_numbers=keep_numbers) for item in items]
    return str(say(value, lang))


def _flat(record: Record) -> Record:
    flat: Record = {}
    for key, value in record.items():
        if key == "implied":
            flat |= {f"implied_{end}": value and value[end] for end in ("name", "low", "high")}
        elif isinstance(value, list):
            flat[key] = ", ".join(map(str, value))
        elif key not in ("inputs", "attribution", "errors"):
            flat[key] = value
    return flat
