"""Blocks as HTML."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from heatcalc.exact.messages import Language, say
from heatcalc.show.blocks import (
    Badge,
    Bar,
    Block,
    Bullets,
    Curves,
    Detailed,
    Equation,
    Heading,
    Paragraph,
    Row,
    Stacks,
    Table,
)
from heatcalc.show.curves import curves_svg, share_as_percent
from heatcalc.show.markup import Markup, markup, tag

_CHARACTERS_PER_BAR = 42


def stylesheet(name: str = "result.css") -> Markup:
    return tag("style", Markup(Path(__file__).with_name(name).read_text(encoding="utf-8")))


def as_html(blocks: Iterable[Block], lang: Language) -> Markup:
    """A fragment, which needs the `stylesheet` somewhere on its page."""
    return tag("div.heatcalc", "\n", ([_block(each, lang), "\n"] for each in blocks), lang=lang)


def as_page(blocks: Iterable[Block], lang: Language) -> str:
    """A whole page that needs no other file."""
    blocks = list(blocks)
    title = next((say(each.text, lang) for each in blocks if isinstance(each, Heading)), "heatcalc")
    head = [
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("link", rel="icon", href="data:,"),
        tag("title", title),
        *map(stylesheet, ("result.css", "page.css")),
    ]
    body = tag("body", tag("main", as_html(blocks, lang)))
    return f"<!doctype html>\n{tag('html', tag('head', head), body, lang=lang)}\n"


def _block(block: Block, lang: Language) -> Markup:
    match block:
        case Heading(text, level):
            return tag(f"h{level}", say(text, lang))
        case Paragraph(text, style, badge):
            return tag(f"p.{style}", badge and [_cell(badge, lang), " "], say(text, lang))
        case Bullets(items, style):
            return tag(f"ul.{style}", (tag("li", say(item, lang)) for item in items))
        case Equation():
            return _equation(block, lang)
        case Stacks():
            return _stacks(block, lang)
        case Curves():
            return curves_svg(block, lang)
        case Table():
            return _table(block, lang)


def _cell(cell: object, lang: Language) -> Markup:
    match cell:
        case Badge(text, kind):
            return tag(f"span.verdict.{kind}", say(text, lang))
        case Detailed(text, detail):
            return markup(say(text, lang), " ", tag("small", say(detail, lang)))
        case Bar(kind=kind):
            bar = tag("rect", **_extent(cell), height=14, rx=2)
            return tag(f"svg.bar.{kind}", bar, aria_hidden="true", height=14)
    return markup(say(cell, lang))


def _extent(bar: Bar) -> dict[str, str]:
    return {"x": share_as_percent(bar.start), "width": share_as_percent(bar.end - bar.start)}


def _equation(equation: Equation, lang: Language) -> Markup:
    first, *rest = (Markup(form.as_mathml(lang)) for form in equation.forms)
    lines: list[object] = [
        [equation.name and [Markup(equation.name.as_mathml(lang)), " = "], first]
    ]
    lines += [[equation.relation(index), " ", form] for index, form in enumerate(rest, 1)]
    if equation.result:
        relation = "= " if equation.is_exact else "≈ "
        lines.append([relation, tag("strong", say(equation.result, lang))])
    return tag("div.equation", (tag("div", line) for line in lines))


def _stacks(stacks: Stacks, lang: Language) -> Markup:
    def piece(bar: Bar, name: str) -> Iterator[Markup]:
        yield tag(f"rect.{bar.kind}", **_extent(bar), height=44)
        if (bar.end - bar.start) * _CHARACTERS_PER_BAR > len(name):
            yield tag("text", name, x=share_as_percent((bar.start + bar.end) / 2), y=26)

    names, pictures = [say(name, lang) for name, _ in stacks.parts], []
    for words, bars in stacks.bars:
        caption = say(words, lang)
        picture = tag("svg", map(piece, bars, names), role="img", aria_label=caption, height=44)
        pictures += [tag("p.lead", caption), picture]
    keys = (
        [tag("span.key", tag(f"i.{bar.kind}"), " ", say(label, lang)), " "]
        for (_, label), bar in zip(stacks.parts, stacks.bars[0][1], strict=True)
    )
    return tag("div.stacks", pictures, tag("p.note", keys))


def _table(table: Table, lang: Language) -> Markup:
    headings = [say(heading, lang) for heading in table.headings]
    styles = ["number" if is_numeric else "" for is_numeric in table.numeric]

    def cells(row: Row) -> Iterator[Markup]:
        if row.style == "group":
            yield tag("th", say(row.cells[0], lang), colspan=len(headings), scope="colgroup")
            return
        for cell, style, label in zip(row.cells, styles, [None, *headings[1:]], strict=True):
            yield tag(f"td.{style}", _cell(cell, lang), data_label=label)

    head = (
        tag(f"th.{style}", heading, scope="col") if heading else tag("td")
        for heading, style in zip(headings, styles, strict=True)
    )
    body = (
        ["\n", tag(f"tr.{row.style}", cells(row), data_figure=row.figure or None)]
        for row in table.rows
    )
    width = "wide" if len(headings) > 2 else "narrow"
    return tag(f"table.{width}.{table.style}", tag("thead", tag("tr", head)), tag("tbody", body))
