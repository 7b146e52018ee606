import gzip
import re
from urllib.parse import unquote, urldefrag, urljoin

import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup
from playwright.sync_api import expect

import heatcalc
from heatcalc.sheets.loading import bundled_paths
from tests.support import LUEBECK, MVV_2024, ROOT, VIERNHEIM

OFFICIAL = ("https://genesis.destatis.de/", "https://www.govdata.de/")


@pytest.fixture(scope="module")
def pages(site):
    """Each page by its address. The page for wrong addresses has absolute links, by design."""
    files = (path for path in site.rglob("*.html") if path.name != "404.html")
    return {
        path.relative_to(site).as_posix().removesuffix("index.html"): BeautifulSoup(
            path.read_bytes(), "html.parser"
        )
        for path in files
    }


def test_no_dead_link_and_no_foreign_address(site, pages):
    for url, page in pages.items():
        for element in page.select("[href], [src]"):
            link = element.get("href") or element.get("src")
            if element.name == "a" and link.startswith(OFFICIAL):
                continue
            assert not re.match(r"/|https?:", link), (url, link)
            target, anchor = urldefrag(urljoin(f"/{url}", link))
            if target[1:] in pages:
                is_plain = not anchor or anchor.startswith("v=1&")
                assert is_plain or pages[target[1:]].find(id=unquote(anchor)), (url, link)
            elif not link.startswith("data:"):
                assert (site / target[1:]).is_file() or f"{target[1:]}/" in pages, (url, link)


def test_pages_are_small(site):
    assert max(len(gzip.compress(path.read_bytes())) for path in site.rglob("*.html")) < 60_000


def test_the_engine_is_small(site):
    files = [*(site / "assets/checker").iterdir(), *(site / "assets/engine").iterdir()]
    files = [path for path in files if path.name != "spreadsheets.zip"]  # Loaded on demand.
    assert sum(len(gzip.compress(path.read_bytes(), 6)) for path in files) < 6_500_000


def test_no_raw_latex_prompt_or_marker(pages):
    for url, page in pages.items():
        prose = "".join(
            text for text in page.body.strings if not text.find_parent(["code", "script"])
        )
        assert not re.search(r"In\s\[\d*\]|Out\[|\$\$|\\frac|\\cdot|heatcalc: \w+ -->", prose), url


def test_each_page_is_in_its_language_and_links_to_its_twin(pages):
    for url, page in pages.items():
        is_english = url.startswith("en/")
        assert page.html["lang"] == ("en" if is_english else "de"), url
        if "berichte/" not in url:
            twin = "" if "reference/" in url else url[3:] if is_english else f"en/{url}"
            assert urljoin(f"/{url}", page.select_one(".language-switch")["href"]) == f"/{twin}"
            assert ("Glossary" in page.select_one(".md-nav--primary").text) == is_english


def test_home_page_has_the_findings_in_each_number_format(pages):
    assert "gedruckt 61,90, berechnet 61,94" in pages[""].select_one(".overview").text
    assert "printed 61.90, computed 61.94" in pages["en/"].select_one(".overview").text


@pytest.mark.parametrize("prefix", ["", "en/"])
@pytest.mark.parametrize("name", bundled_paths())
def test_example_has_typeset_formulas_and_its_files(site, pages, prefix, name):
    article = pages[f"{prefix}beispiele/{name}/"].article
    assert article.select("math mfrac")
    assert f"ersion {heatcalc.__version__}" in article.select_one(".citation").text
    links = [link["href"].rsplit("/")[-1] for link in article.select(".downloads a")]
    assert links == [f"{name}.ipynb", f"{name}.html", f"{name}.toml", f"#v=1&preset={name}&end=1"]
    notebook = ROOT / "notebooks" / (prefix or "de") / links[0]
    assert (site / f"{prefix}beispiele" / name / links[0]).read_bytes() == notebook.read_bytes()


def test_no_page_scrolls_sideways_on_a_phone(visit, address, pages):
    page = visit("")
    for url in pages:
        page.goto(address + url)
        page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= 375, url
        too_wide = (
            "[...document.querySelectorAll('.equation')].filter(e => e.scrollWidth > e.clientWidth)"
        )
        assert page.evaluate(f"{too_wide}.map(e => e.textContent)") == [], url


@pytest.mark.parametrize("prefix", ["", "en/"])
def test_home_page_has_one_button_and_a_picture_in_one_screen(visit, prefix):
    page = visit(prefix)
    for box in (page.locator(each).bounding_box() for each in ("article .md-button", ".sample")):
        assert box["height"] > 30
        assert box["y"] + box["height"] <= 700


@pytest.mark.parametrize("prefix", ["", "en/"])
@pytest.mark.parametrize("name", [*bundled_paths(), "preisklausel"])
def test_an_example_opens_short_with_its_card_and_chart(visit, prefix, name):
    page = visit(f"{prefix}beispiele/{name}/")
    assert page.evaluate("document.documentElement.scrollHeight") <= 12 * 700
    assert page.locator("article svg").first.bounding_box()["y"] < 2 * 700
    assert page.locator(".finding li").count() == (4 if name in bundled_paths() else 0)


def test_one_switch_shows_the_python_and_the_chaining_factor_needs_none(visit):
    page = visit(f"beispiele/{LUEBECK}/")
    assert "Nachkommastellen: 0,89206" in page.inner_text("article")
    assert "sheet.step" not in page.inner_text("article")
    page.check("#show-python")
    assert "sheet.step" in page.inner_text("article")


@pytest.mark.parametrize("prefix", ["", "en/"])
@pytest.mark.parametrize("word", ["Abschlag", "Nachzahlung", "Widerspruch"])
def test_search_finds_everyday_words_in_the_readers_language(visit, address, prefix, word):
    page = visit(f"{prefix}beispiele/", viewport={"width": 1200, "height": 800})
    expect(page.locator(".md-search-result__meta")).to_contain_text(re.compile("eingeben|Type"))
    page.locator("[name=query]").press_sequentially(word)
    links = page.locator(".md-search-result__link")
    expect(page.locator(".md-search-result__item").first).to_contain_text(word)
    found = [link.removeprefix(address) for link in links.evaluate_all("a => a.map(e => e.href)")]
    assert any(link.startswith(f"{prefix}recht/") for link in found)
    assert all(link.startswith("en/") == bool(prefix) for link in found)


def test_the_operator_is_named_or_said_to_be_missing(pages):
    name = re.search(r"(?m)^    name:(.*)", (ROOT / "mkdocs.yml").read_text("utf-8"))[1]
    for url in ("ueber/", "datenschutz/"):
        assert (name.strip(" \"'") or "nicht eingetragen") in pages[url].select_one(
            ".operator"
        ).text


def test_formulas_need_no_javascript(visit):
    fraction = visit(f"beispiele/{VIERNHEIM}/", java_script_enabled=False).locator("mfrac").first
    top, bottom = (part.bounding_box() for part in fraction.locator("> mrow").all())
    assert top["y"] + top["height"] <= bottom["y"]


@pytest.mark.parametrize(("scheme", "theme"), [("light", "default"), ("dark", "slate")])
def test_light_and_dark_are_readable(visit, scheme, theme):
    page = visit(f"beispiele/{MVV_2024}/", color_scheme=scheme)
    assert page.get_attribute("body", "data-md-color-scheme") == theme
    found = Axe().run(page, {"include": [["article"]], "exclude": [["details"]]})
    assert found.violations_count == 0, found.generate_report()
