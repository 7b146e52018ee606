from decimal import Decimal
from fractions import Fraction

import pytest

from heatcalc.exact.rounding import round_to, shortest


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
