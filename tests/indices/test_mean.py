from decimal import Decimal
from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

import heatcalc
from tests.support import refused

# The household gas index of 2021 (2015=100), as the supplier eins published it.
GAS = "99,3 99,5 99,7 99,6 99,7 99,8 100,0 100,4 100,9 102,5 104,3 106,8"
EINS = {f"2021-{month:02}": value for month, value in enumerate(GAS.split(" "), 1)}


def test_published_means():
    assert str(heatcalc.index_mean(EINS, "2021", "2021", places=1).mean) == "101.0"
    assert str(heatcalc.index_mean(EINS, "2021-06", "2021-11", places=2).mean) == "101.32"


def test_degree_day_weights():
    # (80 × 102.5 + 120 × 104.3 + 160 × 106.8) / 360
    mean = heatcalc.index_mean(EINS, "2021-Q4", "2021-Q4", places=3, degree_days=True).mean
    assert str(mean) == "105.011"


def test_a_missing_month_never_shortens_the_mean():
    gappy = {month: value for month, value in EINS.items() if month != "2021-03"}
    assert heatcalc.index_mean(gappy).mean is None
    with refused("index.values_missing", "2021-03"):
        heatcalc.index_mean(gappy, "2021-01", "2021-06")


def test_chaining():
    result = heatcalc.chain("112,1", "100,0", "99,63")
    assert (result.factor, result.new_base) == (Decimal("0.89206"), Decimal("88.88"))
    with refused("index.not_positive"):
        heatcalc.chain(0, 100)


@given(*[st.decimals(50, 300, places=2)] * 3)
def test_rebasing_is_price_neutral_within_rounding(overlap, base, index):
    chained = heatcalc.chain(overlap, 100, base)
    before = Fraction(index) / Fraction(base)
    after = Fraction(index) * 100 / Fraction(overlap) / Fraction(chained.new_base)
    # Half a unit in the last place of the new base value, and of the factor.
    rounding = Fraction(1, 200) + Fraction(base) / 200_000
    assert abs(after / before - 1) <= rounding / Fraction(chained.new_base)


def test_swapped_series_are_not_chained(write):
    old = heatcalc.read_index(write("old.csv", "Index 2015=100\n2020;105,8"))
    new = heatcalc.read_index(write("new.csv", "Index 2020=100\n2020;100,0"))
    assert heatcalc.chain(old, new, year=2020).factor == Decimal("0.94518")
    with refused("index.not_older"):
        heatcalc.chain(new, old, year=2020)


def test_a_zero_is_pointed_out():
    assert "2021-02 is 0" in heatcalc.index_mean(EINS | {"2021-02": 0}).to_text("en")
