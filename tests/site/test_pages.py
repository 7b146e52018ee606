import gzip
import re
from urllib.parse import unquote, urldefrag, urljoin

import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup

from heatcalc.sheets.loading import bundled_paths
from tests.support import MVV_2024, ROOT, VIERNHEIM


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
def test_example_has_folded_code_typeset_formulas_and_its_files(site, pages, prefix, name):
    article = pages[f"{prefix}beispiele/{name}/"].article
    assert article.select("math mfrac")
    assert all(code.find_parent("details", open=False) for code in article.select("pre"))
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


def test_home_page_leads_both_readers_in_one_screen(visit):
    for button in visit("").locator("article .md-button").all():
        box = button.bounding_box()
        assert box["y"] + box["height"] < 667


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
