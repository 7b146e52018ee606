from datetime import date
from fractions import Fraction

import pytest

from heatcalc import law
from heatcalc.exact.periods import Span, parse_date, parse_period
from tests.support import refused


@pytest.mark.parametrize(
    "text",
    ["2024-07", "07.2024", "7/2024", "Juli 2024", "Jul 24", "July 2024", "2024M07", "Jul-24"],
)
def test_month_spellings(text):
    assert str(parse_period(text)) == "2024-07"


@pytest.mark.parametrize("text", ["2024-Q3", "Q3 2024", "3. Quartal 2024", "Q3/24"])
def test_quarter_spellings(text):
    assert str(parse_period(text)) == "2024-Q3"


def test_dates():
    assert parse_date("1.7.2024") == parse_date("2024-07-01") == date(2024, 7, 1)
    with refused("input.not_a_date"):
        parse_date("2023-02-29")
    with refused("input.not_a_period"):
        parse_period("2024-13")


def test_degree_days_spread_evenly_over_a_month():
    assert Span(date(2024, 1, 1), date(2024, 12, 31)).weight(law.degree_days()) == 1000
    assert Span(date(2024, 2, 1), date(2024, 2, 10)).weight(law.degree_days()) == Fraction(1500, 29)
