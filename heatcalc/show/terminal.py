"""Blocks as text for a terminal."""

import io
import re
from collections.abc import Iterable, Iterator

from rich import box
from rich.console import Console, RenderableType
from rich.table import Table as RichTable
from rich.text import Text

from heatcalc.exact.messages import Language, say
from heatcalc.show.blocks import Badge, Bar, Block, Bullets, Equation, Heading, Paragraph, Table

_WIDTH_IN_FILES = 120
_BAR_WIDTH = 16
_STYLES = {"": "", "lead": "bold", "note": "dim", "group": "bold", "total": "bold"}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def printable(text: str) -> str:
    """A user's text must not steer the terminal."""
    return _CONTROL.sub("\ufffd", text)


def for_terminal(blocks: Iterable[Block], lang: Language, terminal_width: int | None = None) -> str:
    """For a terminal, with styles and wrapped sentences; otherwise plain."""
    in_terminal = terminal_width is not None
    output = io.StringIO()
    console = Console(
        file=output,
        width=terminal_width or _WIDTH_IN_FILES,
        force_terminal=in_terminal,
        force_jupyter=False,
    )
    for block in blocks:
        for part in _renderables(block, lang):
            console.print(part, soft_wrap=isinstance(part, Text) and not in_terminal)
        if not (isinstance(block, Heading) and block.level > 2):
            console.print()
    return "\n".join(line.rstrip() for line in output.getvalue().rstrip().split("\n"))


def _renderables(block: Block, lang: Language) -> Iterator[RenderableType]:
    match block:
        case Heading(text, level):
            yield _text(text, lang, "bold underline" if level < 3 else "bold")
        case Paragraph(text, style, badge):
            prefix = (_text(badge, lang), ": ") if badge else ()
            yield Text.assemble(*prefix, _text(text, lang, _STYLES[style]))
        case Bullets(items, style):
            yield from (_text(f"- {say(item, lang)}", lang, _STYLES[style]) for item in items)
        case Equation():
            yield from (Text(line) for line in _equation(block, lang))
        case Table():
            yield _table(block, lang)


def _text(value: object, lang: Language, style: str = "") -> Text:
    if isinstance(value, Badge):
        return Text(say(value, lang), value.colour)
    if isinstance(value, Bar):
        start, end = round(value.start * _BAR_WIDTH), round(value.end * _BAR_WIDTH)
        return Text(" " * start + "█" * (end - start), "yellow" if value.kind == "fuel" else "blue")
    return Text(printable(say(value, lang)), style)


def _equation(equation: Equation, lang: Language) -> Iterator[str]:
    name = say(equation.name, lang)
    for index, form in enumerate(equation.forms):
        left = " " * len(name) if index else name
        yield f"  {left} {equation.relation(index) if name or index else ' '} {say(form, lang)}"
    if equation.result:
        relation = "=" if equation.is_exact else "≈"
        yield f"  {' ' * len(name)} {relation} {say(equation.result, lang)}"


def _table(table: Table, lang: Language) -> RichTable:
    grid = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading, numeric in zip(table.headings, table.numeric, strict=True):
        grid.add_column(
            _text(heading, lang), justify="right" if numeric else "left", overflow="fold"
        )
    indent = "  " if table.rows[0].style == "group" else ""
    for row in table.rows:
        first, *rest = (_text(cell, lang) for cell in row.cells)
        first = first if row.style else Text(indent) + first
        grid.add_row(first, *rest, style=_STYLES[row.style])
    return grid
