from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

import heatcalc
from heatcalc.core.rounding import round_to
from tests.support import LUEBECK, MAINZ, MVV_2023, VIERNHEIM, refused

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
