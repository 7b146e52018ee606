import pytest

import heatcalc
from tests.support import MAINZ, MVV_2023, MVV_2024, VIERNHEIM, made_up

SOUND = """
inputs.W = { value = 110, base = 100, element = "market", published = "somewhere" }
inputs.C = { value = 55, law = "co2_price" }
prices.AP = { unit = "ct/kWh", formula = "AP0 (0,5 + 0,5 W/W0) + 0 C", base = 10, net = 10.5 }
"""


def observed(sheet):
    return [message.key for message in heatcalc.verify(sheet).sheets[0].observations]


@pytest.mark.parametrize("sheet", [made_up(SOUND), MAINZ, MVV_2023, MVV_2024], ids=range(4))
def test_a_sound_sheet_has_none(sheet):
    assert observed(sheet) == []


@pytest.mark.parametrize(
    ("old", "new", "key"),
    [
        ("0,5 W", "0,6 W", "observe.weights"),
        ('"market"', '"cost"', "observe.no_market_element"),
        (', published = "somewhere"', "", "observe.no_source"),
        (" + 0 C", "", "observe.unused"),
        ("value = 55", "value = 45", "observe.law"),
    ],
)
def test_each_fault_is_observed(old, new, key):
    assert observed(made_up(SOUND.replace(old, new))) == [key]


@pytest.mark.parametrize(("year", "key"), [(2023, "observe.vat"), (2030, "observe.vat_unknown")])
def test_vat_is_compared_with_the_law(year, key):
    head = f"valid_from = {year}-01-01\nvalid_to = {year}-12-31\nvat = 19\n"
    assert observed(made_up('prices.P = { net = 1, unit = "EUR/year" }', head)) == [key]


def test_announced_co2_prices_that_the_statute_overtook():
    assert observed(VIERNHEIM) == ["observe.announced"] * 2


@pytest.mark.parametrize(
    ("price", "key"),
    [
        ('unit = "EUR/kW", net = 50', "observe.once"),
        ("net = 10", "observe.once"),
        ('unit = "ct/kWh", zones = [{ size = 20.000, net = 9 }, { net = 8 }]', "observe.thousands"),
    ],
)
def test_a_price_that_would_bill_oddly_is_flagged_on_the_bill_too(price, key):
    sheet = made_up(f"prices.P = {{ {price} }}")
    bill = heatcalc.bill(sheet, "2025-01-01", "2025-03-31", {"kwh": 1, "kw": 1})
    assert observed(sheet) == [key]
    assert key in [note.key for note in bill.notes]
