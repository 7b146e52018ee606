from axe_playwright_python.sync_playwright import Axe

from tests.support import LUEBECK, MAINZ, MVV_2024


def choose(page, sheet, **answers):
    page.select_option("#sheet", sheet)
    for name, text in answers.items():
        (page.select_option if name in ("qn", "dn", "district") else page.fill)(f"#{name}", text)
    return page.inner_text(".answer")


def test_a_whole_year_is_the_reference_bill(visit):
    page = visit("kosten/")
    text = choose(page, MAINZ, kwh="90.000", kw="60", dwellings="12")
    assert "20.682,55" in text
    assert "22,98 ct" in text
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
