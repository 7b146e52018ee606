"""What the hooks share: a page's language, their texts and their templates."""

import tomllib
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from mkdocs.structure.pages import Page

from heatcalc.exact.messages import Language, catalogue

HERE = Path(__file__).parent
PREFIXES: dict[Language, str] = {"de": "", "en": "en/"}
_TEMPLATES = Environment(
    loader=FileSystemLoader(HERE / "templates"), autoescape=True, undefined=StrictUndefined
)


def language_of(page: Page) -> Language:
    return "en" if page.file.src_uri.startswith(PREFIXES["en"]) else "de"


def root_from(page: Page) -> str:
    """Links are relative, so the site works under any sub-path."""
    return "../" * page.url.count("/")


@cache
def texts(lang: Language, user: str = "page") -> dict[str, str]:
    both = tomllib.loads((HERE / "texts.toml").read_text(encoding="utf-8"))
    return {key: text[lang] for key, text in both[user].items()}


def render(template: str, page: Page, **values: object) -> str:
    lang = language_of(page)
    in_library = (key for key in catalogue() if key.startswith("page."))
    words = {key.removeprefix("page."): catalogue()[key][lang] for key in in_library} | texts(lang)
    return _TEMPLATES.get_template(template).render(t=words, root=root_from(page), **values)
