"""Blocks as HTML. Jinja escapes all text, so a user's text stays text."""

from collections.abc import Iterable
from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from heatcalc.core.formula.tree import Name
from heatcalc.core.messages import DATA, Language, say
from heatcalc.core.rounding import round_to
from heatcalc.render.mathml import typeset
from heatcalc.views.blocks import Block, Heading

TEMPLATES = DATA / "templates"


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "say": say,
        "typeset": typeset,
        "as_name": Name,
        "kind": lambda value: type(value).__name__,
        "percent": lambda share: round_to(100 * share, 2),
    }
    return environment


def stylesheet() -> str:
    return f"<style>{(TEMPLATES / 'result.css').read_text(encoding='utf-8')}</style>"


def as_html(blocks: Iterable[Block], lang: Language) -> str:
    """A fragment, which needs the `stylesheet` somewhere on its page."""
    return _environment().get_template("blocks.html").render(blocks=blocks, lang=lang)


def as_page(blocks: Iterable[Block], lang: Language) -> str:
    """A whole page that needs no other file."""
    blocks = list(blocks)
    title = next((say(each.text, lang) for each in blocks if isinstance(each, Heading)), "heatcalc")
    page = _environment().get_template("page.html")
    return (
        page.render(blocks=blocks, lang=lang, title=title, stylesheet=Markup(stylesheet())) + "\n"
    )
