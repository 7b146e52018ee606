"""Index values for later dates are made up."""

from decimal import Decimal

import pytest

import heatcalc
from heatcalc.indices.series import describe_periods
from tests.support import LUEBECK, MAINZ, MVV_2023, VIERNHEIM, YEAR_2025, made_up, refused


def needs(sheet, day, **options):
    return {
        need.name: describe_periods(need.periods)
        for need in heatcalc.price(sheet, day, **options).needs
    }


def months(year, values, first=1):
    return {f"{year}-{month:02}": value for month, value in enumerate(values, first)}


@pytest.mark.parametrize(
    ("day", "half_year", "heat_index"),
    [
        ("2025-01-01", "2024-04 … 2024-09", "2023-01 … 2023-12"),
        ("2025-05-15", "2024-07 … 2024-12", "2024-01 … 2024-12"),
        ("2025-07-01", "2024-10 … 2025-03", "2024-01 … 2024-12"),
        ("2025-12-31", "2025-01 … 2025-06", "2024-01 … 2024-12"),
    ],
)
def test_viernheim_windows(day, half_year, heat_index):
    expected = {"I": half_year, "G": half_year, "WPI": heat_index, "L": "2024-01 … 2024-12"}
    assert needs(VIERNHEIM, day) == expected | {"EmF": "2025"}


def test_luebeck_windows_under_both_readings():
    expected = {"I": "2021-10 … 2021-12", "L": "2021-10", "EGIX": "2021-10 … 2021-12", "EF": "2022"}
    assert needs(LUEBECK, "2022-04-01") == expected
    assert needs(LUEBECK, "2022-04-01", reading="2.2")["I"] == "2021-07 … 2021-12"
    with refused("price.no_reading"):
        needs(LUEBECK, "2022-04-01", reading="3")


def test_annual_calendars():
    assert set(needs(MVV_2023, "2025-06-30").values()) == {"2023"}
    assert set(needs(MVV_2023, "2025-07-01").values()) == {"2024"}
    assert needs(MAINZ, "2024-12-31")["L"] == "2024-01"


def test_a_printed_value_serves_only_its_own_months():
    assert needs(VIERNHEIM, "2023-07-01").keys() == {"I", "G"}


def test_price_from_a_series_uses_the_rounded_mean():
    series = months(2023, ["120,0"] * 5 + ["120,1"])
    result = heatcalc.price(VIERNHEIM, "2023-10-01", {"I": series})
    assert result.inputs["I"].number == Decimal("120.02")
    # 38.40 × (0.2 + 0.5 × 3287.17/2657.92 + 0.3 × 120.02/98.95) = 45.3985
    assert (result.price("LP.1").net, result.price("LP.1").gross) == (
        Decimal("45.40"),
        Decimal("48.58"),
    )


def test_a_missing_month_is_an_error():
    with refused("index.values_missing", "I: ", "2023-06"):
        heatcalc.price(VIERNHEIM, "2023-10-01", {"I": months(2023, [120] * 5)})


def test_key_date_takes_the_quarter_that_holds_it():
    result = heatcalc.price(LUEBECK, "2022-01-01", {"L": {"2021-Q2": 101, "2021-Q3": 102}})
    assert result.inputs["L"].number == 102


@pytest.mark.parametrize(
    ("year", "given", "price", "correction"),
    [
        (2024, {}, 45, 0),
        (2025, {}, 55, 0),
        (2026, {}, 55, 0),
        (2027, {"nEP": 60}, 60, 5),
        (2028, {"nEP": {"2026": 60, "2027": 52}}, 52, -8),
    ],
)
def test_emission_term_through_its_phases(year, given, price, correction):
    inputs = heatcalc.price(VIERNHEIM, f"{year}-04-01", given).inputs
    assert (inputs["nEP"].number, inputs["Korr"].number) == (price, correction)


def test_no_co2_price_or_vat_rate_is_assumed_beyond_the_law():
    assert needs(VIERNHEIM, "2027-01-01")["nEP"] == "2026"
    values = {"L": 4000, "I": 120}
    assert heatcalc.price(VIERNHEIM, "2027-01-01", values).price("LP.1").gross is None
    assert heatcalc.price(VIERNHEIM, "2027-01-01", values, vat=19).price("LP.1").gross is not None


def test_mixed_bases_are_refused_until_chained(write):
    series = heatcalc.read_index(write("w.csv", "Index 2020=100\n2023;130,0\n"))
    values = {"WPI": series, "AP_MFW": "0,1"}
    with refused("formula.mixed_bases", "--chain"):
        heatcalc.price(MAINZ, "2024-01-01", values)
    result = heatcalc.price(MAINZ, "2024-01-01", values, chain={"WPI": "1,1"})
    # 0.019 × 130.0/100.10 + 0.1
    assert (result.inputs["WPI0"].number, result.price("AP").net) == (
        Decimal("100.10"),
        Decimal("0.1247"),
    )


def test_held_indices_stand_beside_the_full_clause():
    price = heatcalc.price(MVV_2023, "2023-07-01", {"S2021": 114}).price("VP")
    assert (price.net, price.what_if.result) == (Decimal("9.49"), Decimal("8.10"))
    supposed = heatcalc.price(MVV_2023, "2023-07-01", what_if={"K": "144,1"}).price("VP")
    assert supposed.what_if.result == Decimal("7.17")


def test_last_years_price_as_the_base():
    sheet = made_up("""
        inputs.L = { value = 105, rule = { annual = -1 } }
        inputs.L0 = { value = 100, rule = { annual = -2 } }
        prices.P = { formula = "P0 L/L0", chained = true, base = 80.00, net = 84.00 }
    """)
    series = {"L": {"2024": 105, "2025": 110, "2026": 121}}
    prices = [
        heatcalc.price(sheet, f"{year}-01-01", series).price("P").net for year in (2026, 2027)
    ]
    assert prices == [Decimal("88.00"), Decimal("96.80")]


def test_mean_weighted_by_degree_days():
    sheet = made_up("""
        inputs.G = { rule = { year = -1 }, weights = "degree-days", round = 1 }
        prices.P = { formula = "G", round = 1 }
    """)
    result = heatcalc.price(sheet, "2025-01-01", {"G": months(2024, [200] + [100] * 11)})
    assert result.price("P").net == Decimal("117.0")


@pytest.mark.parametrize("rounding", ["", ", round = 2"])
def test_a_dropped_zero_does_not_coarsen_later_prices(rounding):
    sheet = made_up(f'inputs.G = 10\nprices.P = {{ formula = "G", net = 10.0{rounding} }}')
    price = heatcalc.price(sheet, "2026-01-01", {"G": "10,132"}).price("P")
    assert (str(price.net), str(price.gross)) == ("10.13", "12.05")


def test_repeating_the_base_value_keeps_the_check_of_its_base():
    with refused("formula.mixed_bases"):
        heatcalc.price(
            MAINZ, "2023-06-01", {"WPI": "126,3 (2020=100)", "WPI0": "91,0", "AP_MFW": 1}
        )


def test_a_bare_index_value_for_a_later_date_states_its_assumed_base():
    assert "taken to be 2015=100" in heatcalc.price(MAINZ, "2025-01-01", {"WPI": 166}).to_text("en")


def test_a_missing_base_price_says_what_to_call_it():
    assert "SP_Waldhof0=" in heatcalc.price(MVV_2023, "2023-07-01").to_text("en")
    result = heatcalc.price(MVV_2023, "2023-07-01", {"SP_Waldhof0": "47,08"})
    assert result.price("SP_Waldhof").net == Decimal("52.05")


@pytest.mark.parametrize(
    ("levy", "day", "net"),
    [
        ("gas_storage_levy", "2024-01-01", "3.72"),
        ("gas_storage_levy", "2025-07-01", "5.78"),
        ("gas_storage_levy", "2026-01-01", "0.00"),
        ("gas_storage_levy", "2027-01-01", "None"),
        ("balancing_levy_slp", "2023-07-01", "11.40"),
        ("balancing_levy_rlm", "2023-07-01", "7.80"),
        ("balancing_levy_slp", "2027-01-01", "None"),
    ],
)
def test_a_levy_is_the_one_in_force_and_ends(levy, day, net):
    sheet = made_up(
        f'[inputs.U]\nlaw = "{levy}"\n[prices.UP]\nunit = "EUR/MWh"\nformula = "2 × U"\nnet = 5.98',
        YEAR_2025.replace("[1]", "[1, 7]"),
    )
    assert str(heatcalc.price(sheet, day).price("UP").net) == net
