"""The one error that bad input raises."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

from heatcalc.exact.messages import Language, Message, join, say


class HeatcalcError(ValueError):
    """Bad input. `str(error)` names the place, the cause and the remedy in English.

    `error.in_language("de")` does so in German, and `error.code` identifies the cause.
    """

    def __init__(self, code: str, /, **values: object) -> None:
        super().__init__(code)
        self.code = code
        self.message = Message(code, **values)
        self.places: list[object] = []
        self.span: tuple[int, int] | None = None
        self.excerpt = ""

    def at(self, place: object) -> "HeatcalcError":
        """Put a wider place, such as a file or a key, in front of the message."""
        self.places.insert(0, place)
        return self

    def pointing(self, source: str, start: int, end: int) -> "HeatcalcError":
        """Quote the line of `source` and underline `start:end`."""
        self.span = start, end
        left = max(source.rfind("\n", 0, start) + 1, start - 50)
        line = source[left:].split("\n")[0][:76].replace("\t", " ")
        width = max(1, min(end - start, len(line) - (start - left)))
        self.excerpt = f"\n  {line}\n  {' ' * (start - left)}{'^' * width}"
        return self

    def in_language(self, lang: Language) -> str:
        return say(join(*self.places, self.message, separator=": "), lang) + self.excerpt

    def __str__(self) -> str:
        return self.in_language("en")


class UnknownIdError(HeatcalcError, KeyError):
    """A result was asked for a price or figure that it does not have."""


@contextmanager
def located(place: object) -> Iterator[None]:
    try:
        yield
    except HeatcalcError as error:
        error.at(place)
        raise


def raise_all(errors: list[HeatcalcError]) -> None:
    """Report every problem at once, so that one round of corrections is enough."""
    if len(errors) == 1:
        raise errors[0]
    if errors:
        listed = join(*(join("-", error) for error in errors), separator="\n")
        raise HeatcalcError("input.several", count=len(errors), problems=listed)


@contextmanager
def collected(errors: list[HeatcalcError]) -> Iterator[None]:
    """Put an error aside for `raise_all`, once, and go on."""
    try:
        yield
    except HeatcalcError as error:
        if str(error) not in map(str, errors[:100]):
            errors.append(error)


def suggestion(wrong: str, known: Iterable[str]) -> Message | None:
    """Name the closest known word or, failing that, all of them."""
    by_lower_case = {word.lower(): word for word in known}
    if close := get_close_matches(wrong.lower(), by_lower_case, n=1):
        return Message("input.did_you_mean", word=by_lower_case[close[0]])
    if not by_lower_case:
        return None
    return Message("input.known", words=list(by_lower_case.values())[:30])
