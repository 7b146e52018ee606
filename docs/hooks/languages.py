"""Two sites in one build: each page gets its language's navigation and a link to its twin."""

from common import PREFIXES, language_of, texts
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.nav import Navigation, Section
from mkdocs.structure.pages import Page
from mkdocs.utils.templates import TemplateContext

from heatcalc.exact.messages import Language


def on_page_content(html: str, **_: object) -> str:
    """No line ends between a section sign and its number."""
    return html.replace("§ ", "§\u00a0")


def on_page_context(
    context: TemplateContext, page: Page, config: MkDocsConfig, nav: Navigation
) -> TemplateContext:
    lang = language_of(page)
    config.theme["language"] = lang
    context["nav"] = _navigation(nav, lang)
    config.extra["homepage"] = PREFIXES[lang] or "."
    config.extra["footer"] = _footer(lang)
    other = PREFIXES["en"] if lang == "de" else ""
    twin = other + page.url.removeprefix(PREFIXES[lang])
    page.meta["twin"] = twin if any(each.url == twin for each in nav.pages) else other
    return context


def on_template_context(
    context: TemplateContext, template_name: str, config: MkDocsConfig
) -> TemplateContext:
    """The page for wrong addresses is German."""
    config.theme["language"] = "de"
    config.extra["homepage"] = "."
    config.extra["footer"] = _footer("de")
    context["nav"] = _navigation(context["nav"], "de")
    return context


def _footer(lang: Language) -> dict[str, str]:
    links = {"ueber/": "about", "datenschutz/": "privacy"}
    return {PREFIXES[lang] + address: texts(lang)[key] for address, key in links.items()}


def _navigation(nav: Navigation, lang: str) -> Navigation:
    section = next(item for item in nav.items if item.title == lang)
    assert isinstance(section, Section)
    return Navigation(section.children, [page for page in nav.pages if language_of(page) == lang])
