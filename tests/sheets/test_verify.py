import tomllib
from decimal import Decimal

import pytest

import heatcalc
from heatcalc.sheets.loading import bundled_paths, parse_sheet
from tests.support import DATA, LUEBECK, MAINZ, MVV_2023, made_up, refused

EXPECTED = tomllib.loads((DATA / "figures.toml").read_text("utf-8"), parse_float=str)


def report(sheet):
    return heatcalc.verify(sheet).sheets[0]


@pytest.mark.parametrize("sheet", EXPECTED)
def test_every_printed_figure(sheet):
    expected = {}
    for verdict, figures in EXPECTED[sheet].items():
        for name, value in figures.items():
            computed = None if verdict == "unverifiable" else value
            expected[name] = (verdict, *(value if isinstance(value, list) else (value, computed)))
    figures = heatcalc.verify(sheet).to_dict()["sheets"][0]["figures"]
    assert {f["id"]: (f["verdict"], f["printed"], f["computed"]) for f in figures} == expected


def test_the_counts():
    counts = heatcalc.verify().counts
    assert counts == {"reproduced": 134, "below_clause": 13, "deviates": 1, "unverifiable": 23}


def test_verdicts_follow_the_inputs():
    text = bundled_paths()[MVV_2023].read_text("utf-8").replace("value = 103.4", "value = 103.3")
    changed = report(parse_sheet(text.encode(), "changed"))
    assert changed.figure("SP.1.net").verdict == "above_clause"
    assert changed.figure("SP.1.net").computed == Decimal("142.44")


@pytest.mark.parametrize(
    ("sheet", "figure", "name", "low", "high"),
    [
        (MVV_2023, "VP.net", "S2021", "113.1", "115.1"),
        (MAINZ, "GP.net", "GP_MFW", "26.998", "27.008"),
        (MAINZ, "AP.net", "AP_MFW", "0.13671", "0.13681"),
        (LUEBECK, "surcharge_MWh.net", "EF", "0.33060", "0.33100"),
    ],
)
def test_one_unknown_gets_its_range(sheet, figure, name, low, high):
    implied = report(sheet).figure(figure).implied
    assert (implied.name, *map(str, implied.rounded())) == (name, low, high)


def test_two_unknowns_are_both_named():
    figure = report(MVV_2023).figure("rise_household")
    assert (figure.calculation.missing, figure.implied) == (("Kosten_neu", "Kosten_alt"), None)


def test_outside_inputs_are_named():
    assert report(MAINZ).figure("MP.net").outside == ["L"]


def test_mainzer_fernwaerme_2021_gross_price_deviates():
    (figure,) = report(made_up("prices.GP = { net = 27.00, gross = 31.32 }")).figures
    assert (figure.verdict, figure.computed) == ("deviates", Decimal("32.13"))


def test_a_sheet_may_round_down():
    sheet = made_up('prices.P = { formula = "2/3", net = 0.66, rounding = "down" }')
    assert report(sheet).counts == {"reproduced": 1}


def test_zero_base_value_is_refused_with_its_place():
    sheet = made_up('inputs.L = { value = 1, base = 0 }\nprices.P = { formula = "L/L0", net = 1 }')
    with refused("formula.zero_divisor", "prices.P", "L0 is zero"):
        heatcalc.verify(sheet)


def test_nechlin_chained_and_capped_as_a_sheet():
    sheet = made_up("""
        inputs.A = { value = 90.8, base = 92.6 }
        inputs.B = { value = 106.1, base = 109.6 }
        [prices.uncapped]
        unit = "EUR/kWh"
        formula = "P = P0 * (0,3 + 0,5 A/A0 + 0,2 B/B0)"
        chained = true
        billed = false
        base = 0.0934
        net = 0.0919
        [prices.AP]
        unit = "EUR/kWh"
        formula = "min(uncapped; 0,5654/10 * 1,4 * 0,9)"
        net = 0.0712
    """)
    assert report(sheet).counts == {"reproduced": 2}


@pytest.mark.parametrize(
    ("term", "price"), [("round(0,5 G/G0; 4)", "1333.40"), ("0,5 G/G0", "1333.33")]
)
def test_each_term_rounded_before_the_sum(term, price):
    sheet = made_up(f"""
        inputs.G = {{ value = 4, base = 3 }}
        prices.P = {{ formula = "P0 ({term} + {term})", base = 1000, net = {price} }}
    """)
    assert report(sheet).counts == {"reproduced": 1}
