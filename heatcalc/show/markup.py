"""HTML from pieces. Whatever is not `Markup` is escaped, so a user's text stays text."""

from collections.abc import Iterable
from html import escape

_VOID = ("input", "meta", "link")


class Markup(str):
    """Text that is HTML already."""

    def __html__(self) -> str:
        return self


def markup(*pieces: object) -> Markup:
    """Join text, markup and lists of these. None and False are left out."""
    return Markup("".join(map(_piece, pieces)))


def _piece(piece: object) -> str:
    if isinstance(piece, str):
        return piece if isinstance(piece, Markup) else escape(piece, quote=False)
    return "".join(map(_piece, piece)) if isinstance(piece, Iterable) else ""


def tag(selector: str, /, *children: object, **attributes: object) -> Markup:
    """`tag("p.note", text, data_id=1)`. An attribute that is None or False is left out."""
    name, *classes = selector.split(".")
    named = {"class": " ".join(filter(None, classes)) or None, **attributes}
    written = "".join(
        f' {key.strip("_").replace("_", "-")}="{"" if value is True else escape(str(value))}"'
        for key, value in named.items()
        if value is not None and value is not False
    )
    return Markup(f"<{name}{written}>" + ("" if name in _VOID else f"{markup(*children)}</{name}>"))
