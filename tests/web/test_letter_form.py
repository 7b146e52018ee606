import json

import pytest

from heatcalc.sheets.loading import bundled_paths
from heatcalc.web.entry import respond
from tests.support import LETTER


def asked(action=(), **fields):
    request = {"page": "check", "lang": "en", "fields": {"lang": "de", **fields}, "action": action}
    return json.loads(respond(json.dumps(request)))


def after(first, action, **fields):
    return asked(action, **fields, **first["fields"])


def test_not_knowing_leads_to_the_implied_range_and_a_request():
    text = LETTER.replace("G = Erdgasindex: 170,0\n", "")
    first = asked(formula=text)
    assert 'data-action="skip G"' in first["html"]["question"]
    second = after(first, ["skip", "G"], formula=text)
    assert second["html"]["question"] == ""
    assert "G between 169.88 and 170.13" in second["html"]["reading"]
    assert "G (Gas)" in second["letter"]


def test_a_large_difference_waits_until_the_values_are_confirmed():
    text = LETTER.replace("auf 46,00", "auf 60,00")
    first = asked(formula=text)
    assert 'data-verdict="above_clause"' not in first["html"]["reading"]
    assert 'data-action="confirm GP"' in first["html"]["question"]
    assert (
        'data-verdict="above_clause"'
        in after(first, ["confirm", "GP"], formula=text)["html"]["reading"]
    )


def test_corrections_do_not_carry_over_to_another_letter():
    update = asked(formula=LETTER, read="another", **{"given-L": "130"})
    assert update["fields"]["given-L"] == ""
    assert "More is demanded" in update["html"]["summary"]


def test_a_price_below_the_clause_is_no_reason_to_write():
    update = asked(formula=LETTER.replace("auf 46,00", "auf 43,50"))
    assert update["letter"] == ""
    assert "whether the clause is lawful" in update["html"]["advice"]


def test_the_letters_own_consumption_is_used():
    update = asked(formula=f"{LETTER}\nIhr Jahresverbrauch: 12,5 MWh")
    assert update["fields"]["kwh"] == "12500"
    assert "148.75 EUR a year" in update["html"]["reading"]


@pytest.mark.parametrize(
    ("text", "part", "phrase"),
    [
        (
            "Ihre Nebenkostenabrechnung 2025\nHeizung und Warmwasser 812,40 €",
            "advice",
            "twelve months",
        ),
        ("Herzliche Einladung zum großen Sommerfest am Samstag", "summary", "Is this the letter"),
        ("viele lange Worte " * 20_000, "summary", "Keep only the pages"),
    ],
    ids=range(3),
)
def test_nobody_ends_in_a_dead_end(text, part, phrase):
    update = asked(formula=text)
    assert phrase in update["html"][part]
    assert not any(update["link"].values())


def test_a_link_to_a_lone_formula_drops_the_words_around_it():
    update = asked(formula="Frau Muster, Nr. 5512: AP = AP0 × G/G0")
    assert update["link"]["formula"] == "AP = AP0 × G/G0"


@pytest.mark.parametrize("preset", bundled_paths())
def test_no_preset_is_above_its_clause(preset):
    cards = asked(["preset"], preset=preset)["html"]["reading"]
    assert "data-verdict" in cards
    assert "above_clause" not in cards


def test_a_gross_price_that_does_not_fit_prevents_the_all_clear():
    text = LETTER.replace("46,00", "44,00").replace("kWh netto.", "kWh netto (15,00 brutto).")
    update = asked(formula=text)
    assert "does not fit the net price: Arbeitspreis" in update["html"]["summary"]
    assert "14.28" in update["letter"]


def test_the_value_that_an_index_rose_from_is_offered_as_its_base():
    text = LETTER.replace("G = Erdgasindex: 170,0\nG0 = 100,0", "\nG stieg von 100,0 auf 170,0.\n")
    assert 'data-action="answer G0 100,0"' in asked(formula=text)["html"]["question"]


def test_a_price_without_a_formula_is_not_part_of_the_all_clear():
    shown = asked(formula=LETTER.replace("GP = GP0 × (0,5 + 0,5 × L/L0)\n", ""))["html"]
    assert "the price clause): Arbeitspreis." in shown["summary"]
    assert "no formula was found for it: Grundpreis." in shown["summary"]
    assert "formula for the others" in shown["advice"]


def test_a_letter_without_any_formula_gets_its_yearly_total():
    text = (
        LETTER.partition("Es gilt")[0] + "Ihr Vorjahresverbrauch: 10.000 kWh, Anschlusswert 10 kW"
    )
    # (10,000 × 0.01 + 10 × 3) × 1.19
    assert "154.70 EUR a year more" in asked(formula=text)["html"]["summary"]


def test_an_example_clause_shows_its_fields():
    shown = asked(["example", ""], example="viernheim-2023-04:WP.net")
    assert shown["attributes"]["lone"]["hidden"] is False


def test_no_yearly_total_is_shown_without_the_consumption():
    shown = asked(formula=LETTER, kw="10")["html"]["summary"]
    assert ("Fill in the fields below" in shown, "a year more than" in shown) == (True, False)


def test_an_old_gross_price_is_compared_with_the_new_gross_price():
    text = LETTER.replace(
        "von 11,00 auf 12,00 ct/kWh netto.",
        "von 13,00 ct/kWh auf 14,28 ct/kWh brutto (12,00 ct/kWh netto). Die Umsatzsteuer ist 19 %.",
    )
    card = asked(formula=text, kwh="10000")["html"]["reading"].replace("\xa0", " ")
    assert "Up 9.8 % from 13.00 ct/kWh gross." in card
    assert "128.00 EUR a year more" in card


def test_a_pasted_bill_leads_to_the_page_for_bills():
    bill = "Ihre Jahresabrechnung 2025\nArbeitspreis 10,00 ct/kWh\nGesamtbetrag 1.190,00 €"
    assert 'href="../kosten/"' in asked(formula=bill)["html"]["summary"]
