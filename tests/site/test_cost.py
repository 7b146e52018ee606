from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from heatcalc.sheets.loading import bundled_paths
from tests.support import LETTER, LUEBECK, MAINZ, MVV_2024


def choose(page, sheet, **answers):
    page.select_option("#sheet", sheet)
    for name, text in answers.items():
        (page.select_option if name in ("qn", "dn", "district") else page.fill)(f"#{name}", text)
    return page.inner_text(".answer")


def test_a_whole_year_is_the_reference_bill(visit):
    page = visit("kosten/")
    text = choose(page, MAINZ, kwh="90.000", kw="60", dwellings="12")
    assert "20.682,55" in text
    assert "22,98 ct" in page.inner_text("#outlook")
    assert "keine echte Abrechnung" not in text
    assert "90.000 kWh × 0,1614 EUR/kWh" in page.inner_text("#invoice")
    assert visit(page.url).inner_text(".answer") == text


def test_a_short_sheet_is_a_year_at_its_prices(visit):
    page = visit("en/kosten/")
    text = choose(page, MVV_2024, kwh="9,600", units="2", qn="2.5")
    for phrase in ("1,384.66", "would be 1,543.45", "a year at those prices"):
        assert phrase in text
    found = Axe().run(page, "article")
    assert found.violations_count == 0, found.generate_report()


def test_only_the_areas_own_questions_are_asked(visit):
    page = visit("en/kosten/")
    assert "Still to fill in: Capacity in kW" in choose(
        page, MVV_2024, district="gkm", kwh="1", qn="10"
    )
    assert page.is_hidden("#units")


def test_bad_entries_are_marked(visit):
    page = visit("en/kosten/")
    choose(page, LUEBECK, kwh="-1", kw="many")
    assert "negative" in page.inner_text("#kwh-error")
    assert "not a number" in page.inner_text("#kw-error")
    assert page.inner_text("output") == ""


def test_a_typed_bill_is_compared_stays_in_its_link_and_is_accessible(visit):
    page = visit("kosten/", color_scheme="dark")
    typed = {"first": "1.1.2025", "last": "31.12.2025", "kwh": "10.000", "kw": "10"}
    for name, text in (typed | {"working0": "10", "basic0": "50", "billed": "1.800"}).items():
        page.fill(f"#{name}", text)
    assert page.inner_text("output") == "1.785,00"
    assert "15,00" in page.inner_text("#verdict")
    assert visit(page.url).inner_text(".answer") == page.inner_text(".answer")
    page.evaluate("document.querySelectorAll('#cost details').forEach(each => each.open = true)")
    page.fill("#lower-kw", "5")
    assert "297,50" in page.inner_text("#capacity-answer")
    found = Axe().run(page, "article")
    assert found.violations_count == 0, found.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_a_sheet_file_asks_its_own_questions(visit):
    page = visit("kosten/")
    page.select_option("#sheet", "file")
    page.set_input_files("#file", bundled_paths()[LUEBECK])
    page.fill("#kwh", "12000")
    page.fill("#kw", "8")
    assert page.inner_text("output") == "1.733,61"


def test_the_prices_of_a_letter_carry_over(visit):
    page = visit("pruefen/")
    page.fill("[name=formula]", LETTER)
    page.fill("#kwh", "10000")
    page.fill("#kw", "10")
    page.click("#checker a[href*='kosten/']")
    # (1,200 + 460) × 1.19, and (1,100 + 430) × 1.19 at the old prices
    expect(page.locator("output")).to_have_text("1.975,40", timeout=60_000)
    assert "1.820,70" in page.text_content("#frozen-answer")
