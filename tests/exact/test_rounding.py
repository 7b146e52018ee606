from decimal import Decimal
from fractions import Fraction

import pytest

from heatcalc.exact.rounding import round_to, shortest, without_vat


@pytest.mark.parametrize(
    ("mode", "expected"),
    [
        ("half-up", ["0.13", "-0.13", "0.12"]),
        ("half-even", ["0.12", "-0.12", "0.12"]),
        ("down", ["0.12", "-0.12", "0.12"]),
        ("up", ["0.13", "-0.13", "0.13"]),
    ],
)
def test_modes(mode, expected):
    assert [str(round_to(Decimal(x), 2, mode)) for x in ("0.125", "-0.125", "0.121")] == expected


def test_long_numbers_are_not_rounded_twice():
    assert str(round_to(10**35 + Fraction(1, 200), 2)) == f"{10**35}.01"


def test_shortest_keeps_exact_values_exact():
    assert [str(shortest(Fraction(1, n))) for n in (1, 8, 3)] == ["1", "0.125", "0.333333"]


def test_less_than_one_step_rounds_up_to_one_step():
    assert round_to(Fraction(1, 1000), 2, "up") == Decimal("0.01")


@pytest.mark.parametrize(("gross", "net"), [("11.90", "10.00"), ("11.93", "10.025")])
def test_a_net_price_has_a_further_decimal_only_if_it_needs_one(gross, net):
    assert str(without_vat(Decimal(gross), Decimal(19))) == net
