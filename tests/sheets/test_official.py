"""Against the reprints that come with heatcalc. Sheets and added values are made up."""

import pytest

import heatcalc
from tests.support import made_up, refused

SHEET = """
adjusts = [1, 7]
[inputs.G]
{value}
base = 100.0
{unit}
series = "{series}"
rule = {{ {rule} }}
round = 1
[prices.AP]
unit = "ct/kWh"
formula = "AP0 × G/G0"
base = 10.00
"""


def sheet(value=None, series="erdgas-haushalte", rule="months = [-6, -4]", base=2015):
    lines = {
        "value": f"value = {value}" if value else "",
        "unit": f'unit = "{base}=100"' if base else "",
    }
    head = "valid_from = 2023-01-01\nvalid_to = 2023-06-30\n"
    return made_up(SHEET.format(series=series, rule=rule, **lines), head)


def compared(sheet):
    (check,) = heatcalc.verify(sheet).to_dict()["sheets"][0]["indices"]
    return check["official"], check["verdict"], check["note"]


@pytest.mark.parametrize(
    ("given", "official", "verdict", "note"),
    [
        (sheet("185.5"), "185.5", "reproduced", ""),
        (sheet("185.50"), "185.50", "reproduced", ""),
        (sheet("185.6"), "185.5", "deviates", ""),
        (sheet("206.9"), "185.5", "deviates", "fits 2022-08 … 2022-10"),
        (sheet("126.3", "CC13-77", "annual = -1"), "118.0", "deviates", "fits the base 2020=100"),
        (sheet("118.0", "CC13-77", "annual = -1", None), "118.0", "reproduced", ""),
        (sheet("118.0", "CC13-77", "year = -1"), None, "unverifiable", "2022-01 … 2022-12"),
        (sheet("185.5", base=2021), None, "unverifiable", "fits the base 2015=100"),
        (sheet("170.0", base=None), "185.5", "unverifiable", "no base year"),
    ],
)
def test_a_printed_value_beside_the_official_one(given, official, verdict, note):
    found = compared(given)
    assert found[:2] == (official, verdict)
    assert note in found[2]
    assert heatcalc.verify(given).passes_strict == (verdict != "deviates")


def test_a_value_that_was_right_before_a_revision(write):
    heatcalc.add_series(write("erdgas-haushalte.csv", "2022-09;199,9"), base=2015)
    official, verdict, note = compared(sheet("185.5"))
    assert (official, verdict) == ("186.5", "deviates")
    assert "earlier revision" in note


def test_price_takes_its_months_from_the_store_and_guesses_none():
    listed = heatcalc.price(sheet("185.5"), "2023-07-01")
    assert (str(listed.price("AP").net), listed.inputs["G"].origin) == ("22.04", "outside")
    later = heatcalc.price(sheet("185.5"), "2024-01-01").to_dict()
    assert later["prices"][0]["net"] is None
    assert "61241-0004" in later["needs"][0]["published"]


def test_price_takes_another_base_only_with_a_chaining_factor():
    old = sheet(series="waermepreisindex", rule="months = [-6, -6]")
    listed = heatcalc.price(old, "2025-07-01")
    assert listed.price("AP").net is None
    assert "--chain G=" in str(listed)
    assert str(heatcalc.price(old, "2025-07-01", chain={"G": "1.25"}).price("AP").net) == "13.42"


def test_an_unknown_series_is_refused():
    with refused("series.unknown"):
        heatcalc.verify(sheet("1", "erdgas"))
