import re
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import heatcalc
from heatcalc.exact.rounding import round_to
from tests.support import LUEBECK, MAINZ, MVV_2023, VIERNHEIM, made_up, refused

INDEX = st.decimals(1, 900, places=1)


def attribution(*arguments, **options):
    return heatcalc.explain(*arguments, **options).prices[0].attribution


def changes(found, places):
    return {driver.name: str(round_to(driver.change, places)) for driver in found.drivers}


def test_shares_from_the_base_price():
    found = attribution(MVV_2023, "VP")
    expected = {
        "K": "2.3203",
        "EG": "0.9660",
        "HEL": "0.4615",
        "CO2": "0.4189",
        "S": "0.1305",
        "L": "0.0937",
    }
    assert changes(found, 4) == expected
    assert str(round_to(found.of_element("market"), 4)) == "1.5579"


def test_shares_across_a_rebasing():
    found = attribution(LUEBECK, "VP", since="2021-01-01")
    assert (changes(found, 2)["EGIX"], str(round_to(found.change, 2))) == ("19.88", "20.05")
    assert found.remainder == 0


def test_fuel_share_is_not_the_weight():
    found = attribution(VIERNHEIM, "WP")
    assert [driver.weight for driver in found.drivers if driver.fuel] == [Fraction(3, 5)]
    assert str(round_to(found.fuel_share, 3)) == "0.937"


def test_no_change_has_no_shares():
    assert attribution(LUEBECK, "LP", on="2021-04-01", since="2021-01-01").fuel_share is None


def test_a_cap_is_left_as_a_remainder():
    values = {"A": 3, "A0": 1, "B": 3, "B0": 1}
    assert heatcalc.evaluate("min(A/A0 + B/B0; 5)", values).attribution.remainder == -1


def test_a_missing_input_is_named_instead():
    assert "cannot be computed without AP_MFW" in heatcalc.explain(MAINZ, "AP").to_text("en")


def test_unknown_price_gets_a_suggestion():
    with refused("sheet.no_price", "Did you mean VP?"):
        heatcalc.explain(MVV_2023, "vp")


@given(st.lists(st.tuples(st.integers(1, 99), INDEX, INDEX), min_size=1, max_size=7))
def test_shares_add_up_to_the_change(terms):
    formula = " + ".join(
        f"{share} % × {n}/{n}0" for n, (share, _, _) in zip("ABCDEFG", terms, strict=False)
    )
    values = {}
    for name, (_, now, base) in zip("ABCDEFG", terms, strict=False):
        values |= {name: now, f"{name}0": base}
    found = heatcalc.evaluate(f"7,62 × (0,1 + {formula})", values).attribution
    assert sum(driver.change for driver in found.drivers) == found.after - found.before


@pytest.mark.parametrize(("day", "share"), [("2021-10-01", "0.975"), ("2021-04-01", "1.000")])
def test_the_fuel_share_shown_first_is_that_of_the_last_change(day, share):
    result = heatcalc.explain(LUEBECK, "VP", on=day)
    assert str(round_to(result.prices[0].last_change.fuel_share, 3)) == share
    first, second = re.findall(r"Fuel share of this change: (.*)", result.to_text("en"))
    assert first.startswith(f"{100 * Decimal(share):.1f} %")
    assert "from the base price" in second


def test_without_a_price_before_there_is_no_last_change():
    result = heatcalc.explain(MVV_2023, "VP")
    assert "last_change" not in result.to_dict()["prices"][0]
    assert "lacks the values before it" in result.to_text("en")


def test_a_change_of_vat_alone_is_not_the_last_change():
    head = "valid_from = 2023-01-01\nvalid_to = 2024-12-31\nchanges = [2024-01-01, 2024-04-01]\n"
    toml = """inputs.G = { value = [100, 130, 130], fuel = true }
        inputs.L = { value = [100, 110, 110] }
        prices.P.formula = ["G/50 + L/50", "G/50 + L/50", "G/50 + L/50"]"""
    assert heatcalc.explain(made_up(toml, head)).prices[0].last_change.fuel_share == Fraction(3, 4)


def test_the_last_change_across_a_base_value_rewritten_in_the_formula():
    head = "valid_from = 2025-01-01\nvalid_to = 2025-12-31\nchanges = [2025-07-01]\n"
    toml = 'inputs.G = { value = [100, 55], fuel = true }\nprices.P.formula = ["G/80", "G/40"]'
    change = heatcalc.explain(made_up(toml, head)).prices[0].last_change
    assert (change.change, change.fuel_share) == (Fraction(1, 8), 1)


def test_a_chained_price_starts_from_the_price_before():
    toml = """inputs.G = { value = 110, base = 100, fuel = true }
        prices.P = { formula = "P0 G/G0", chained = true, base = 10 }"""
    assert heatcalc.explain(made_up(toml)).prices[0].last_change.fuel_share == 1


def test_the_fuel_of_the_cost_element_is_told_apart_from_the_markets():
    text = " ".join(heatcalc.explain("mvv-therma-2023-07", "VP").to_text("en").split())
    assert "cost element alone have a share of 52.8 %, at a weight of 22.0 %" in text
