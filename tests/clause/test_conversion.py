"""All values are made up."""

from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import heatcalc
from tests.support import refused


def worked(formula, values, unit=""):
    named = dict(each.strip().split("=", 1) for each in values.split(";") if each)
    return heatcalc.evaluate(formula, named, unit=unit, places=4)


MIXED = "AP0=10 ct/kWh; EP=8,5 EUR/MWh"
EMISSION = "EF=250 kg/MWh; K=45 EUR/t"


@pytest.mark.parametrize(
    ("formula", "values", "unit", "expected"),
    [
        # Sums convert, wherever their terms stand.
        ("AP0 + EP/0,85", MIXED, "", "11.0000 ct/kWh"),
        ("EP/0,85 + AP0", MIXED, "ct/kWh", "11.0000 ct/kWh"),
        ("(AP0 + EP/0,85) × 1,19", MIXED, "", "13.0900 ct/kWh"),
        ("AP0 − 2 × (AP0 − EP)/4", MIXED, "EUR/MWh", "54.2500 EUR/MWh"),
        ("min(AP0; 20 EP)", MIXED, "", "10.0000 ct/kWh"),
        ("max(AP0; EP/0,05)", MIXED, "", "17.0000 ct/kWh"),
        ("round(EP/3; 2) + AP0", MIXED, "ct/kWh", "10.2830 ct/kWh"),
        ("AP0 + EP/17", MIXED, "", "10.0500 ct/kWh"),
        ("0,9 AP0 + 0,1 EP", MIXED, "", "9.0850 ct/kWh"),
        ("AP0 + 10 % × EP", MIXED, "", "10.0850 ct/kWh"),
        ("AP0 + 1,1 × EP/85 %", MIXED, "", "11.1000 ct/kWh"),
        ("AP0 + EF × K/0,9", f"AP0=10 ct/kWh; {EMISSION}", "", "11.2500 ct/kWh"),
        ("EF × K", EMISSION, "EUR/MWh", "11.2500 EUR/MWh"),
        # A bare number takes the unit of its place.
        ("AP0 × (0,3 + 0,7 × EP/4,25)", MIXED, "", "17.0000 ct/kWh"),
        ("AP0 × (0,3 + 0,7 × EP/4,25) + EP/0,85", MIXED, "", "18.0000 ct/kWh"),
        ("AP0 × (1 + (EP − 4,25)/4,25)", MIXED, "", "20.0000 ct/kWh"),
        ("10,00 × G/20,5", "G=41 EUR/MWh", "ct/kWh", "20.0000 ct/kWh"),
        ("10,00 × (0,5 + 0,5 G/20,5)", "G=41 EUR/MWh", "ct/kWh", "15.0000 ct/kWh"),
        ("10,00 + 5 × (G − 20,5)/20,5", "G=41 EUR/MWh", "ct/kWh", "15.0000 ct/kWh"),
        ("AP0 + 1,4 × HEL/10", "AP0=1 ct/kWh; HEL=50 EUR/hl", "", "8.0000 ct/kWh"),
        ("P0 × L/2500", "P0=8 ct/kWh; L=3000 EUR/month", "EUR/MWh", "96.0000 EUR/MWh"),
        ("P0 × I/100", "P0=8 ct/kWh; I=125", "EUR/kWh", "0.1000 EUR/kWh"),
        ("AP0 + 1", "AP0=10 ct/kWh", "EUR/MWh", "110.0000 EUR/MWh"),
        # An index and its base value may differ in unit.
        ("P0 × G/G0", "P0=10; G=4 ct/kWh; G0=20 EUR/MWh", "", "20.0000"),
        ("P0 (0,9 + 0,1 G/G0)", "P0=10 ct/kWh; G=40 EUR/MWh; G0=2 ct/kWh", "", "11.0000 ct/kWh"),
        ("P0 + 0,05 (I − I0)", "P0=10 ct/kWh; I=120 (2020=100); I0=100", "", "11.0000 ct/kWh"),
        ("P0 × I/I0", "P0=10; I=120 Punkte; I0=100 Punkte (2020=100)", "", "12.0000"),
        ("P × (1 − Z)", "P=10 EUR; Z=25 %", "", "7.5000 EUR"),
        ("P × (1 − Z/100)", "P=10 EUR; Z=25 %", "", "7.5000 EUR"),
        ("P × Z %", "P=10 EUR; Z=25 %", "", "2.5000 EUR"),
        ("P × Q × T", "P=10 ct/kWh; Q=15 kWth; T=1800 h", "EUR", "2700.0000 EUR"),
        ("P × V", "P=2,5 EUR/(l/h); V=0,4 m³/h", "EUR", "1000.0000 EUR"),
        ("P + U", "P=9,5 Rp./kWh (netto); U=20 CHF/MWh", "", "11.5000 Rp./kWh"),
        # A price plus a percentage.
        ("13,56 + 19 %", "", "", "16.1364"),
        ("AP0 + EP + 19 % − 2 %", MIXED, "", "12.6533 ct/kWh"),
        ("P0 × (0,5 + 0,5 G/G0) + 7 %", "P0=10; G=3; G0=1", "", "21.4000"),
        ("(20 + 19 %) × 2", "", "", "47.6000"),
        ("10 × (0,7 G/G0 + 30 %)", "G=2; G0=1", "", "17.0000"),
        ("0,7 G/G0 + 30 %", "G=2; G0=1", "", "1.7000"),
        ("10 × (1 + 19 %)", "", "", "11.9000"),
        ("100 % − 25 %", "", "", "0.7500"),
        ("Z + 5 %", "Z=3 %", "", "0.0800"),
    ],
)
def test_value_and_unit(formula, values, unit, expected):
    result = worked(formula, values, unit)
    assert f"{result.value} {result.calculation.unit.symbol}".strip() == expected


@pytest.mark.parametrize(
    ("formula", "values", "unit", "expected"),
    [
        ("(1 − Z) × EF × K × F", f"Z=0,25; {EMISSION}; F=0,0001", "ct/kWh", "0.8438"),
        ("EF × K × 0,0001", EMISSION, "ct/kWh", "1.1250"),
        ("EF × K / 1000", EMISSION, "EUR/MWh", "11.2500"),
        ("EF × K / 1000", EMISSION, "ct/kWh", "1.1250"),
        ("EF / 10000 × K", EMISSION, "EUR/MWh", "11.2500"),
        ("AP0 + EP/10", MIXED, "", "10.8500"),
        ("EP/10 + AP0", MIXED, "EUR/MWh", "108.5000"),
        ("(EP/10) × 2", "EP=8,5 EUR/MWh", "ct/kWh", "1.7000"),
        ("P0 × (0,5 + 0,5 G/G0)/10", "P0=80 EUR/MWh; G=3; G0=1", "ct/kWh", "16.0000"),
        ("P × 100", "P=0,12 EUR/kWh", "ct/kWh", "12.0000"),
        ("P × 12", "P=30 EUR/month", "EUR/year", "360.0000"),
        ("P × 3,6", "P=30 EUR/GJ", "EUR/MWh", "108.0000"),
        ("P0 × G/G0/10", "P0=10; G=40 EUR/MWh; G0=2 ct/kWh", "", "20.0000"),
    ],
)
def test_a_clause_that_converts_is_not_converted_again(formula, values, unit, expected):
    result = worked(formula, values, unit)
    assert str(result.value) == expected
    assert "not converted again" in result.to_text("en")


@pytest.mark.parametrize(
    ("formula", "values", "code"),
    [
        ("AP0 + 0,1 × EP", MIXED, "formula.scale_or_factor"),
        ("AP0 + EP × F", f"{MIXED}; F=0,1", "formula.scale_or_factor"),
        ("AP0 + EP/1000000", MIXED, "formula.scale_or_factor"),
        ("AP0 + 1,1 × EP/0,85", MIXED, "formula.ratio_or_price"),
        ("0,1356 + 19 %", "", "formula.markup_or_share"),
        ("10 × (F + 2 %)", "F=1", "formula.markup_or_share"),
    ],
)
def test_two_readings_are_refused(formula, values, code):
    with refused(code, "in two ways"):
        worked(formula, values)


@pytest.mark.parametrize(
    ("formula", "values", "code"),
    [
        ("A + B", "A=1 EUR; B=1 CHF", "input.units_differ"),
        ("A + 2 × (B + 1)", "A=1 ct/kWh; B=1 EUR/kW", "input.units_differ"),
        ("A + B", "A=1 h; B=1 year", "input.units_differ"),
        ("(I − I0)/I0", "I=1 (2020=100); I0=1 (2015=100)", "input.units_differ"),
        ("A^5", "A=2 m", "formula.power_of_unit"),
        ("A", "A=1 ct/kWh (brutto)", "input.unknown_unit"),
    ],
)
def test_units_that_do_not_fit_are_refused(formula, values, code):
    with refused(code):
        worked(formula, values)


def test_an_efficiency_is_no_base_value():
    assert worked("AP0 + EP/0,85", MIXED).attribution is None


PER_CENT = {"ct/kWh": 1, "EUR/MWh": 10, "EUR/kWh": Decimal("0.01")}


@given(
    st.sampled_from(
        [
            "P0 × (0,4 + 0,6 G/G0) + U",
            "U + P0 × (0,9 + 0,1 × G/G0)",
            "(P0 − G0) × 1,2 + G + U/0,85",
            "(P0 × G/G0 + U) × 1,19",
            "min(P0 × G/G0; 2 U) + 0,35 (G − G0)",
            "P0 + U + G − G0 + 7 %",
        ]
    ),
    st.lists(st.decimals(1, 200, places=2) | st.just(Decimal(10)), min_size=4, max_size=4),
    st.lists(st.sampled_from(list(PER_CENT)), min_size=5, max_size=5),
)
def test_restating_an_input_in_another_unit_changes_nothing(formula, cents, units):
    def exact(units):
        named = zip(("P0", "G", "G0", "U"), cents, units, strict=False)
        values = {name: f"{each * PER_CENT[unit]:.5f} {unit}" for name, each, unit in named}
        calculation = heatcalc.evaluate(formula, values, unit=units[-1]).calculation
        return calculation.exact / Fraction(PER_CENT[units[-1]])

    assert exact(units) == exact(["ct/kWh"] * 5)
