"""What the page is told, without a browser."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatcalc.web.entry import respond
from tests.support import LUEBECK, WINNENDEN, WINNENDEN_VALUES

FILLED = {"formula": WINNENDEN, **{f"value-{n}": text for n, text in WINNENDEN_VALUES.items()}}


def ask(fields, *action, page="check"):
    request = {"page": page, "lang": "de", "fields": FILLED | fields, "action": action}
    return json.loads(respond(json.dumps(request)))


@pytest.mark.parametrize(
    ("changes", "phrase"),
    [
        ({"printed": "17,27"}, "plus 19 % Umsatzsteuer"),
        ({"printed": "15,52"}, "plus 7 % Umsatzsteuer"),
        ({"printed": "12,19"}, "Basispreis ist wohl brutto"),
        ({"printed": "145,07"}, "Faktor 10 "),
        ({"printed": "0,1451"}, "Faktor 100 "),
        ({"printed": "172,64"}, "Brutto und in anderer Einheit"),
        ({"printed": "160,00"}, "sehr weit auseinander"),
        ({"printed": "14,50"}, "nur eine Frage der Rundung"),
        ({"printed": "14,48"}, "Klammer auf 2 Stellen"),
        ({"printed": "14,51", "formula": WINNENDEN.replace("0,2", "0,3")}, "zusammen 1,1, nicht 1"),
    ],
)
def test_usual_slips_are_named_and_the_letter_only_asks(changes, phrase):
    update = ask(changes)
    assert phrase in update["html"]["remarks"]
    assert "berichtigen" not in update["letter"]


@pytest.mark.parametrize(
    "pasted",
    [
        "99,8 100,0 100,4",
        "99.8, 100.0, 100.4",
        "Jun 21\t99,8\nJul 21\t100,0\nAug 21\t100,4",
        "2021;Juni;99,8;+2,9\n;Juli;100,0;+0,2\n;August;100,4;-",
        "Monat Wert\n2021-06 99,8\n07.2021 100,0\n01.08.2021 100,4",
        "Juni 2021 Juli 2021 August 2021\n99,8 100,0 100,4",
    ],
)
def test_monthly_values_are_averaged(pasted):
    update = ask({"months-IG": pasted}, "mean", "IG")
    assert "(3): 99,8; 100,0; 100,4" in update["html"]["mean-IG"]
    assert update["fields"] == {"value-IG": "100,1"}


@pytest.mark.parametrize(
    "pasted",
    ["Juni 99,8\nJuli ...\nAugust 100,4", "Juni 99,8\nJuli\nAugust 100,4", "Jan 106,2 106,4 106,5"],
)
def test_a_missing_month_gives_no_mean(pasted):
    update = ask({"months-IG": pasted}, "mean", "IG")
    assert "Ein Wert fehlt" in update["html"]["mean-IG"]
    assert "fields" not in update


NAMES = [*FILLED, "printed", "unit", "formula-unit", "surcharge", "quantity", "example", "lang"]
NAMES += ["fuel-IG", "year-IG", "months-IG", "places-IG", "old-IG", "new-IG", "row-share-A"]
NAMES += ["sheet", "kwh", "kw", "qn", "district"]
TEXTS = [
    "",
    "0",
    "-1",
    "1,5",
    "9.600",
    "9" * 40,
    "x",
    "<b>",
    "5 EUR/MWh",
    "5 %",
    "ct/kWh",
    "EUR/MWh",
]
TEXTS += [
    "1 (2020=100)",
    "AP0/IG",
    "IG + 19 %",
    "IG/0",
    "1/IG",
    LUEBECK,
    f"{LUEBECK}:LP.net.2021-01-01",
]
ACTIONS = ["", "example x", "unit x", "rows", "mean IG", "chain IG", "chain x", "download"]


@given(
    st.dictionaries(st.sampled_from(NAMES), st.sampled_from(TEXTS), max_size=8),
    st.sampled_from(ACTIONS),
    st.sampled_from(["check", "check", "cost"]),
)
def test_any_entries_get_an_answer_and_stay_text(fields, action, page):
    html = "".join(ask(fields, *action.split(), page=page)["html"].values())
    assert html
    assert "<b>" not in html
