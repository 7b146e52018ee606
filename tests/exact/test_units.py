from fractions import Fraction

import pytest

from heatcalc.exact.units import parse_unit
from tests.support import refused


@pytest.mark.parametrize(
    ("text", "symbol"),
    [
        ("€/kW und Jahr", "EUR/kW/year"),
        ("Euro je Megawattstunde", "EUR/MWh"),
        ("ct/kWh (netto)", "ct/kWh"),
        ("€/kWth/a netto", "EUR/kW/year"),
        ("Rp./kWh", "Rp./kWh"),
        ("CHF/100 l", "CHF/hl"),
        ("t CO2/MWh", "t/MWh"),
        ("l/h", "l/h"),
        ("€/(l/h)/a", "EUR/(l/h)/year"),
        ("€ je l/h und Jahr", "EUR/(l/h)/year"),
        ("EUR/m³/h", "EUR/(m³/h)"),
        ("EUR/h", "EUR/h"),
        ("EUR/hl", "EUR/hl"),
        ("Indexpunkte", "points"),
        ("2020 = 100", "2020=100"),
    ],
)
def test_spellings(text, symbol):
    assert parse_unit(text).symbol == symbol
    assert parse_unit(symbol) == parse_unit(text)


@pytest.mark.parametrize(
    ("one", "other", "factor"),
    [
        ("kW·h", "kWh", 1),
        ("GWh", "MWh", 1000),
        ("MWh", "GJ", Fraction(18, 5)),
        ("MW", "kW", 1000),
        ("CHF", "Rp.", 100),
        ("m³/h", "l/h", 1000),
        ("hl", "l", 100),
        ("m³", "hl", 10),
        ("t", "kg", 1000),
        ("kg", "g", 1000),
        ("EUR/month", "EUR/year", 12),
        ("EUR/h", "ct/h", 100),
    ],
)
def test_sizes(one, other, factor):
    assert parse_unit(one).factor_to(parse_unit(other)) == factor


def test_an_unknown_unit_gets_a_suggestion():
    with refused("input.unknown_unit", "Did you mean kWh?"):
        parse_unit("ct/kwhh")
