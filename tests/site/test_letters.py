"""From a letter or PDF to the answer, on a phone."""

from urllib.parse import unquote_plus

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import heatcalc
from tests.indices.workbooks import as_xls, as_xlsx, long_series, year_row
from tests.letters.pdf import lines, pdf, rule
from tests.support import LETTER, LETTER_WITH_SERIES, VIERNHEIM

BOTH = {"12.00": "reproduced", "46.00": "above_clause"}


def verdicts(page):
    cards = page.locator("[data-verdict]").all()
    return {
        each.get_attribute("data-printed"): each.get_attribute("data-verdict") for each in cards
    }


def upload(page, **contents):
    files = [
        {"name": name, "mimeType": "application/pdf", "buffer": data}
        for name, data in contents.items()
    ]
    page.set_input_files("[name=file]", files)


def test_a_letter_from_pasting_to_the_link(visit, tmp_path):
    page = visit("pruefen/")
    page.fill("[name=formula]", LETTER)
    assert verdicts(page) == BOTH
    page.fill("#kw", "10")
    assert "23,80 EUR im Jahr" in page.inner_text("[data-verdict=above_clause]")
    assert "44,00" in page.input_value("#letter")
    with page.expect_download() as download:
        page.click("#download")
    download.value.save_as(tmp_path / "sheet.toml")
    assert heatcalc.verify(tmp_path / "sheet.toml").counts["above_clause"] == 1
    assert not any(word in unquote_plus(page.url) for word in ("Muster", "Lindenweg", "5512"))
    assert verdicts(visit(page.url)) == BOTH


def test_a_correction_keeps_its_field(visit):
    page = visit("pruefen/")
    page.click("#sample")
    page.click("#values-list summary")
    page.fill("#given-L", "130")
    expect(page.locator("#given-L")).to_be_focused()
    assert verdicts(page)["46.00"] == "reproduced"
    assert page.is_hidden("#letter")


def test_pdfs_join_each_other_and_their_names_stay_text(visit):
    page, (prices, clause) = visit("pruefen/"), LETTER.split("Es gilt:")
    upload(page, **{'<img id="named">.pdf': pdf(lines(prices))})
    assert "§ 1a" in page.inner_text("#summary")
    assert "9,1 % teurer" in page.inner_text("#reading")
    upload(page, second=pdf(lines(clause)))
    assert verdicts(page) == BOTH
    assert page.locator("#named").count() == 0
    assert "named" not in page.url
    page.click("#files-clear")
    upload(page, scan=pdf(rule(0, 9, 9)))
    assert "Kamera" in page.inner_text("#summary")


def test_questions_come_one_at_a_time(visit):
    page = visit("pruefen/")
    page.fill("[name=formula]", LETTER.replace("L = Lohnindex: 120,0\n", "") + "G = 171,0")
    page.click("#question >> text=170,0")
    assert verdicts(page)["12.00"] == "reproduced"
    page.fill("#reply", "130")
    page.press("#reply", "Enter")
    assert verdicts(page)["46.00"] == "reproduced"


def test_the_policy_allows_only_the_site(visit):
    page = visit("pruefen/")
    policy = page.get_attribute("meta[http-equiv=Content-Security-Policy]", "content")
    assert policy.startswith("default-src 'self';")
    assert "http" not in policy


def test_an_example_page_opens_its_preset(visit):
    page = visit(f"beispiele/{VIERNHEIM}/")
    page.click("text=Im Preisprüfer öffnen")
    expect(page.locator("[data-verdict=below_clause]")).to_have_count(13, timeout=60_000)


@pytest.mark.parametrize(("prefix", "scheme"), [("", "light"), ("en/", "dark")])
def test_the_answer_is_accessible_and_fits_a_phone(visit, prefix, scheme):
    page = visit(f"{prefix}pruefen/", color_scheme=scheme)
    page.fill("[name=formula]", LETTER.replace("G0 = 100,0\n", ""))
    page.evaluate(
        "for (const each of document.querySelectorAll('#check details')) each.open = true"
    )
    results = Axe().run(page.page)
    assert results.violations_count == 0, results.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_a_dropped_pdf_is_read_and_its_report_can_be_saved(visit, tmp_path):
    page = visit("pruefen/")
    page.evaluate(
        """bytes => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([new Uint8Array(bytes)], "brief.pdf"));
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }""",
        list(pdf(lines(LETTER))),
    )
    page.settle()
    assert verdicts(page) == BOTH
    with page.expect_download() as download:
        page.click("#report")
    download.value.save_as(tmp_path / "report.html")
    assert "44,00" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_the_official_value_stands_beside_the_printed_one_or_is_offered(visit):
    page = visit("pruefen/")
    page.fill("[name=formula]", LETTER_WITH_SERIES.replace("169,2", "171,0"))
    assert "für Juli 2024 bis Juni 2025 ist 169,2" in page.inner_text("#summary")
    assert "welche Reihe und welche Monate" in page.input_value("#letter")
    page.fill("[name=formula]", LETTER_WITH_SERIES.replace(": 169,2", ""))
    assert verdicts(page)["12.00"] == "unverifiable"
    page.click("#question >> text=Amtlichen Wert 169,233333 übernehmen")
    assert verdicts(page) == BOTH


@pytest.mark.parametrize("saved_as", [as_xlsx, as_xls])
def test_a_destatis_workbook_gives_further_official_values(visit, saved_as):
    page = visit("pruefen/")
    page.fill("[name=formula]", LETTER_WITH_SERIES.replace("Juli 2024 bis Juni", "Januar bis Juni"))
    rows = long_series(["Index 2020 = 100"], ["CC13-77 Wärmepreisindex"], year_row(2025, 169.2))
    name = f"made-up.{saved_as.__name__[3:]}"
    upload(page, **{name: saved_as({"1": rows})})
    assert "Wärmepreisindex" in page.inner_text("#index-files")
    assert f"169,2 (2020=100; {name}" in page.text_content("#given-W-help")
