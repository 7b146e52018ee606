"""The way through "Check my price", as a reader on a phone takes it."""

import io
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from pypdf import PdfReader

import heatcalc
from tests.support import LUEBECK, MAINZ, MVV_2023, NECHLIN, WINNENDEN, WINNENDEN_VALUES

# Links of version 1 open in every later release.
VERSION_1 = (
    "#v=1&lang=de&formula=P0+*+%280%2C4+%2B+0%2C6+G%2FG0%29&value-P0=10%2C00&value-G=1.500"
    "&value-G0=1000&printed=13%2C50&unit=ct%2FkWh&quantity=9.600&fuel-G=1&end=1"
)


def enter(page, formula=None, values=None, **others):
    if formula is not None:
        page.fill("[name=formula]", formula)
    for name, text in ({f"value-{k}": v for k, v in (values or {}).items()} | others).items():
        (page.select_option if name.endswith("unit") else page.fill)(f"[name={name}]", text)
    return page


def result(page):
    return page.inner_text("output[name=result]")


def answer(page):
    return page.inner_text("#answer")


def downloaded(page, tmp_path):
    with page.expect_download() as download:
        page.click("#download")
    download.value.save_as(path := tmp_path / "check.toml")
    return heatcalc.verify(path).sheets[0].figures[0]


@pytest.fixture
def winnenden(visit):
    return enter(visit("pruefen/"), WINNENDEN, WINNENDEN_VALUES)


def test_winnenden_the_whole_way(winnenden, visit, tmp_path):
    page = winnenden
    assert result(page) == "14,51"
    assert page.locator("#typeset mfrac").count() == 2
    assert "folgt aus der Klausel" in answer(enter(page, printed="14,51"))

    enter(page, printed="14,90", unit="ct/kWh", quantity="9.600").check("[name=fuel-IG]")
    for phrase in (
        "0,39 ct/kWh über der Klausel",
        "37,44 EUR mehr",
        "9.600 wurde als 9600 gelesen",
    ):
        assert phrase in answer(page)
    assert "14,507219" in page.inner_text("#steps")
    assert "Brennstoffanteil an dieser Änderung: 92,9 %" in page.inner_text("#chart")
    for phrase in ("IG = 242,6", "14,51 ct/kWh", "37,44 EUR", "berichtigen"):
        assert phrase in page.input_value("#letter")

    assert answer(visit(page.url)) == answer(page)
    figure = downloaded(page, tmp_path)
    assert (str(figure.computed), figure.verdict) == ("14.51", "above_clause")
    page.click(".language-switch")
    page.wait_for_url(re.compile("/en/pruefen/"))
    page.settle()  # The other language's page starts its own engine.
    expect(page.locator("#answer")).to_contain_text("37.44 EUR a year more")


def test_nechlin_chained_and_capped(visit, tmp_path):
    page = enter(visit("pruefen/"), NECHLIN)
    assert result(page) == "0,0712"
    assert "folgt aus der Klausel" in answer(enter(page, printed="0,0712"))
    assert downloaded(page, tmp_path).verdict == "reproduced"


def test_luebeck_third_quarter_with_the_chaining_helper(visit):
    formula = "LP = LP₀ × (0,80 + 0,10 I/100,2 + 0,10 L/99,63)"
    page = enter(
        visit("pruefen/"), formula, {"LP0": "121,75", "I": "106,4", "L": "100,5"}, printed="124,10"
    )
    assert result(page) == "122,61"
    assert "dasselbe Basisjahr" in answer(page)

    page.click("text=Basisjahr von L prüfen")
    page.select_option("[name=year-L]", "2020")
    page.select_option("[name=base-year-L]", "2015")
    assert (result(page), "verschiedene Basisjahre" in answer(page)) == ("", True)
    enter(page, **{"old-L": "112,1", "new-L": "100,0"}).click("details[open] button")
    assert "0,89206" in page.inner_text("details[open]")
    assert page.input_value("[name=formula]").endswith("L/88,88)")
    assert (result(page), "folgt aus der Klausel" in answer(page)) == ("124,10", True)


def test_mainz_with_the_wage_left_empty(visit, tmp_path):
    page = visit("pruefen/")
    page.select_option("#example", f"{MAINZ}:MP.net")
    assert "TV-V" in page.inner_text("#value-L-help")
    enter(page, values={"L": ""})
    assert "L zwischen 2.878,45 und 2.878,60" in answer(page)
    assert "Für L habe ich keinen Wert" in page.input_value("#letter")
    assert downloaded(page, tmp_path).verdict == "unverifiable"


@pytest.mark.parametrize(("prefix", "lang"), [("", "de"), ("en/", "en")])
def test_every_bundled_clause_gets_pythons_result_and_no_false_alarm(visit, prefix, lang):
    page = visit(f"{prefix}pruefen/")
    for report in heatcalc.verify().sheets:
        for check in (each for each in report.figures if each.is_clause):
            page.select_option("#example", f"{report.sheet.id}:{check.id}")
            assert result(page).replace(",", ".") == str(check.computed or ""), check.id
            verdict = "below_clause" if ".full." in check.id else check.verdict
            assert verdict in page.get_attribute("#answer", "class"), check.id
            assert page.locator(".slip").count() == 0, check.id


def test_building_from_rows(visit):
    page = visit("pruefen/")
    page.click("#builder summary")
    rows = {"price": "7,62", "fixed": "40", "share-A": "40", "now-A": "242,6", "base-A": "78,3"}
    rows |= {"share-B": "20", "now-B": "122,0", "base-B": "92,25"}
    enter(page, **{f"row-{key}": text for key, text in rows.items()}).click("#use-rows")
    assert result(page) == "14,51"


def test_monthly_values_are_averaged(winnenden):
    winnenden.click("text=Monatswerte für IG mitteln")
    winnenden.fill("#months-IG", "Jun 21\t99,8\nJul 21\t100,0\nAug 21\t100,4")
    winnenden.click("details[open] button")
    assert "(3): 99,8; 100,0; 100,4" in winnenden.inner_text("details[open]")
    assert winnenden.input_value("[name=value-IG]") == "100,1"
    assert "Jun" not in winnenden.url


def test_numbers_follow_the_others_and_then_the_page(visit):
    assert result(enter(visit("en/pruefen/"), "A", {"A": "9,600"})) == "9,600.00"
    assert result(enter(visit("pruefen/"), "A", {"A": "9,600"})) == "9,60"
    page = enter(visit("pruefen/"), "A + B", {"A": "17.792", "B": "0.5"})
    assert (result(page), "als 17,7920 gelesen" in answer(page)) == ("18,29", True)


@pytest.mark.parametrize("prefix", ["", "en/"])
def test_version_1_link_opens(visit, prefix):
    page = visit(f"{prefix}pruefen/{VERSION_1}")
    assert re.search(r"13[.,]00.*48[.,]00 EUR", answer(page), re.DOTALL)
    assert page.is_checked("[name=fuel-G]")


@pytest.mark.parametrize(
    ("fragment", "phrase"),
    [
        (VERSION_1[:-20], "unvollständig"),
        ("#%E0%A4%A", "beschädigt"),
        ("#v=2&end=1", "neueren Fassung"),
    ],
)
def test_a_broken_link_loses_nothing(winnenden, fragment, phrase):
    winnenden.evaluate("fragment => { location.hash = fragment }", fragment)
    expect(winnenden.locator("#link-error")).to_contain_text(phrase)
    assert result(winnenden) == "14,51"


@pytest.mark.parametrize(
    ("formula", "phrase"),
    [
        ("1+" * 50_000, "länger als 4000"),
        (WINNENDEN[:-1], "nicht geschlossen"),
        ("9^9^9", "Exponent"),
    ],
    ids=range(3),
)
def test_a_bad_formula_loses_nothing(winnenden, formula, phrase):
    assert phrase in enter(winnenden, formula).inner_text("#formula-error")
    assert (winnenden.input_value("[name=formula]"), result(winnenden)) == (formula, "")
    assert result(enter(winnenden, WINNENDEN)) == "14,51"


def test_pasted_text_stays_text(visit, tmp_path):
    markup = '<img src=x id="pasted">'
    page = enter(visit("pruefen/"), markup)
    assert markup in page.inner_text("#typeset")
    enter(page, r"A_{0\ ö} + B", {"B": markup}, printed="1")
    page.fill("#letter", markup)
    assert markup in page.inner_text("#value-B-error")
    assert (
        visit(page.url).locator("#pasted, .checker b").count()
        == page.locator("#pasted").count()
        == 0
    )
    assert downloaded(page, tmp_path).verdict == "unverifiable"


def test_an_edited_letter_is_kept(winnenden):
    winnenden.fill("#letter", "Mein Text")
    assert enter(winnenden, printed="15").input_value("#letter") == "Mein Text"
    winnenden.click("#letter-reset")
    assert "Sehr geehrte" in winnenden.input_value("#letter")


def test_nothing_typed_leaves_the_device(winnenden):
    winnenden.wait_for_load_state("networkidle")
    requests = []
    winnenden.on("request", lambda request: requests.append(request.url))
    enter(winnenden, printed="14,90").press("[name=printed]", "Enter")
    assert (requests, result(winnenden)) == ([], "14,51")


def test_it_survives_the_sites_navigation(visit):
    page = visit("", viewport={"width": 1280, "height": 800})
    page.click("article .md-button--primary")
    expect(enter(page, "1 + 1").locator("output")).to_have_text("2,00")
    page.click(".md-nav--primary >> text=Glossar")
    page.go_back()
    page.settle()
    expect(page.locator("output")).to_have_text("2,00")


def test_keyboard_alone_and_number_keypads(visit):
    page = visit("pruefen/")
    page.focus("[name=formula]")
    page.keyboard.type("2 A")
    page.settle()
    for _ in range(6):
        if page.evaluate("document.activeElement.name") != "value-A":
            page.keyboard.press("Tab")
    page.keyboard.type("1,25")
    page.settle()
    assert result(page) == "2,50"
    assert page.locator(".checker input:not([type]):not([inputmode=decimal])").count() == 0


@pytest.mark.parametrize(("prefix", "scheme"), [("", "light"), ("en/", "dark")])
def test_no_axe_violation(visit, prefix, scheme):
    page = visit(f"{prefix}pruefen/", color_scheme=scheme)
    for step in (
        lambda: None,
        lambda: page.select_option("#example", f"{LUEBECK}:VP.net.2021-07-01"),
        lambda: enter(page, printed="36,73"),
        lambda: enter(page, values={"L": "x"}),
        lambda: enter(page, "(1"),
    ):
        step()
        page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
        found = Axe().run(page, "article")
        assert found.violations_count == 0, found.generate_report()


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_longest_clause_prints_on_two_pages(visit, scheme):
    page = visit("pruefen/", color_scheme=scheme)
    page.select_option("#example", f"{MVV_2023}:VP.full.net")
    enter(page, printed="9,99", quantity="9600")
    check, letter = (
        each.extract_text() for each in PdfReader(io.BytesIO(page.pdf(format="A4"))).pages
    )
    assert all(
        phrase in " ".join(check.split()) for phrase in ("9,49", "442,10", "556", "Rechtsberatung")
    )
    assert "Sehr geehrte" in letter


def test_viernheim_as_printed_in_two_units(visit):
    formula = "P = P0 · (0,2 + 0,6 · G/G0 + 0,2 · WPI/WPI0) + EmF · (nEP + Korr)"
    values = {"P0": "51,52", "G": "477,87", "G0": "81,35", "WPI": "117,95", "WPI0": "92,3"}
    values |= {"EmF": "0,2408", "nEP": "30", "Korr": "0"}
    page = enter(
        visit("pruefen/"), formula, values, printed="17,263", unit="ct/kWh", quantity="12000"
    )
    assert "prüfen Sie zuerst" in answer(page)
    assert "im Jahr" not in answer(page)
    assert "212,280" not in page.input_value("#letter")

    enter(page, **{"formula-unit": "EUR/MWh"}).check("[name=fuel-G]")
    assert (result(page), "475,80 EUR weniger" in answer(page)) == ("21,228", True)
    assert "Änderung: 93,7 %" in page.inner_text("#chart")
    assert enter(page, unit="EUR/kW/year").input_value("[name=quantity]") == ""


def test_luebecks_total_with_its_surcharge(visit, tmp_path):
    formula = "VP = VP0 × (0,70 EGIX/20,365 + 0,20 I/100,2 + 0,10 L/88,88) in €/MWh"
    values = {"VP0": "39,20", "EGIX": "17,792", "I": "106,4", "L": "100,5"}
    page = enter(visit("pruefen/"), formula, values, printed="4,500", unit="ct/kWh")
    assert "CO₂-Aufschlag" in answer(enter(page, **{"formula-unit": "EUR/MWh"}))
    assert "folgt aus der Klausel" in answer(enter(page, surcharge="0,827"))
    assert "nicht geprüft" in answer(page)
    assert page.eval_on_selector("#steps .equation", "box => box.scrollWidth <= box.clientWidth")
    assert downloaded(page, tmp_path).verdict == "reproduced"


def test_a_name_may_have_a_space_and_a_coarse_price_is_pointed_out(visit):
    page = enter(visit("pruefen/"), "AP Wärme = AP0 Wärme * L/L0")
    assert page.locator("[name=value-AP0_Wärme]").count() == 1
    assert "genauer ergibt die Klausel 36,73" in answer(enter(page, "36,73", printed="37"))
