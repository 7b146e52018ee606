"""The few kinds of content that every result is made of."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Literal, Protocol

from heatcalc.exact.messages import Language, Message, Words, join, say
from heatcalc.exact.periods import Period
from heatcalc.exact.rounding import round_to
from heatcalc.exact.units import Unit

TableStyle = Literal["", "invoice"]


@dataclass(frozen=True)
class Measure:
    """A number with its unit; nothing if the number is unknown."""

    number: Decimal | None
    unit: Unit | str = ""
    signed: bool = False

    def in_language(self, lang: Language) -> str:
        if self.number is None:
            return ""
        sign = "+" if self.signed and self.number > 0 else ""
        unit = say(self.unit, lang)
        return sign + say(join(self.number, f"({unit})" if "=" in unit else unit), lang)


@dataclass(frozen=True)
class Detailed:
    """A table cell with a second, smaller line."""

    text: Words
    detail: Words

    def in_language(self, lang: Language) -> str:
        return say(join(self.text, self.detail, separator="\n"), lang)


def percent(share: Fraction | None) -> Measure:
    return Measure(None if share is None else round_to(100 * share, 1), "%")


@dataclass(frozen=True)
class Badge:
    """A word that stands out. `kind` is its class in HTML, `colour` its style in a terminal."""

    text: Words
    kind: str
    colour: str

    def in_language(self, lang: Language) -> str:
        return say(self.text, lang)


class Typeset(Protocol):
    """Mathematics, which can be written as one line of text or as MathML."""

    def in_language(self, lang: Language) -> str: ...

    def as_mathml(self, lang: Language) -> str: ...


@dataclass(frozen=True)
class Bar:
    """A bar in a table cell. Both ends are shares of the cell's width, from 0 to 1."""

    start: Fraction
    end: Fraction
    kind: str


@dataclass(frozen=True)
class Heading:
    text: Words
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    text: Words
    style: Literal["", "lead", "note"] = ""
    badge: Badge | None = None


@dataclass(frozen=True)
class Bullets:
    items: Sequence[object]
    style: Literal["", "note"] = ""


@dataclass(frozen=True)
class Row:
    """A `group` row has one cell, which heads the rows below it."""

    cells: Sequence[object]
    style: Literal["", "group", "total"] = ""
    figure: str = ""


@dataclass(frozen=True)
class Table:
    headings: Sequence[object]
    rows: Sequence[Row]
    style: TableStyle = ""

    @property
    def numeric(self) -> list[bool]:
        columns = zip(*(row.cells for row in self.rows if row.style != "group"), strict=True)
        return [any(isinstance(c, Decimal | Measure | int) for c in cells) for cells in columns]


@dataclass(frozen=True)
class Equation:
    """`name` = each of the `forms` in turn, then the `result`."""

    name: Typeset | None
    forms: Sequence[Typeset]
    result: Measure | None = None
    is_exact: bool = True
    # Forms after these hold rounded numbers.
    exact_forms: int = 2

    def relation(self, index: int) -> str:
        return "=" if index < self.exact_forms else "≈"


@dataclass(frozen=True)
class Stacks:
    """Bars of the same parts, one under the other. Each part has a short name and a label."""

    parts: Sequence[tuple[Words, Words]]
    bars: Sequence[tuple[Words, Sequence[Bar]]]


@dataclass(frozen=True)
class Curve:
    label: Words
    points: Sequence[tuple[Period, Decimal]]


@dataclass(frozen=True)
class Curves:
    """Values over time. It goes with a table, since a terminal cannot draw it."""

    caption: Words
    curves: Sequence[Curve]


Block = Heading | Paragraph | Bullets | Table | Equation | Stacks | Curves
Blocks = Iterator[Block]


def filled_table(columns: Sequence[object], rows: Iterable[Row], style: TableStyle = "") -> Blocks:
    """A table without its empty columns. A column given as text is a key among the texts."""
    rows = list(rows)
    filled = [row.cells for row in rows if row.style != "group"]
    kept = [i for i in range(len(columns)) if any(say(cells[i], "en") for cells in filled)]
    headings = [Message(f"column.{c}") if isinstance(c, str) else c for c in columns]
    narrowed = [
        row if row.style == "group" else replace(row, cells=[row.cells[i] for i in kept])
        for row in rows
    ]
    if filled:
        yield Table([headings[i] for i in kept], narrowed, style)


def footnotes(items: Iterable[object]) -> Blocks:
    if listed := list(items):
        yield Bullets(listed, "note")
