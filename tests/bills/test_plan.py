"""Part years, leap years and several years. All sheets are made up."""

from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

import heatcalc
from heatcalc.exact.periods import DAY, Span
from tests.support import made_up, refused

YEARS = "valid_from = 2022-01-01\nvalid_to = 2026-12-31\n"
YEARLY = made_up('prices.GP = { unit = "EUR/year", net = 36600.00 }', YEARS)
ZONES = made_up(
    'prices.AP = { unit = "ct/kWh", zones = [{ size = 20000, net = 10.00 }, { net = 5.00 }] }',
    YEARS,
)


@pytest.mark.parametrize(
    ("first", "last", "year_start", "net"),
    [
        ("2024-01-01", "2024-01-31", None, "3100.00"),
        ("2024-07-01", "2024-12-31", None, "18400.00"),
        ("2023-07-01", "2024-06-30", None, "36600.00"),
        ("2024-03-01", "2025-02-28", None, "36600.00"),
        ("2024-02-29", "2025-02-28", None, "36600.00"),
        ("2023-01-01", "2024-01-31", None, "39700.00"),
        ("2023-12-01", "2024-01-31", None, "6208.49"),  # 31/365 + 31/366
        ("2023-12-01", "2024-01-31", "07-01", "6200.00"),
        ("2024-07-01", "2024-07-31", "1.7.", "3108.49"),
        ("2024-06-01", "2024-07-31", "07-01", "6108.49"),
    ],
)
def test_a_yearly_price(first, last, year_start, net):
    assert str(heatcalc.bill(YEARLY, first, last, {}, vat=19, year_start=year_start).net) == net


def test_days_in_two_calendar_years_are_one_line():
    (line,) = heatcalc.bill(YEARLY, "2023-12-01", "2024-01-31", {}).to_dict()["lines"]
    assert line["duration"] == "(31/365 days + 31/366 days)"


def test_a_year_start_that_not_every_year_has():
    with refused("bill.year_start"):
        heatcalc.bill(YEARLY, "2024-01-01", "2024-01-31", {}, year_start="02-29")


@given(
    st.integers(2022, 2025),
    st.sampled_from([1, 3, 7, 10]),
    st.sets(st.integers(1, 364), max_size=6),
)
def test_consecutive_part_bills_add_up_to_the_annual_price(year, month, offsets):
    first = date(year, month, 1)
    whole = Span(first, date(year + 1, month, 1) - DAY)
    options = {"vat": 19, "year_start": None if month == 1 else f"{month:02}-01"}
    parts = whole.cut_at(first + offset * DAY for offset in offsets)
    lines = [
        line for p in parts for line in heatcalc.bill(YEARLY, p.first, p.last, {}, **options).lines
    ]
    assert sum(line.charge.duration.share for line in lines) == 1
    assert abs(sum(line.amount for line in lines) - 36600) <= Decimal("0.005") * len(lines)


@pytest.mark.parametrize(
    ("last", "kwh", "options", "net"),
    [
        ("2026-12-31", 40000, {"readings": {"2025-12-31": 30000}}, "3500.00"),
        ("2026-12-31", 40000, {}, "4000.00"),
        ("2026-03-14", 36000, {"readings": {"2025-12-31": 30000}}, "3000.00"),  # 73 days: 4000 kWh
        ("2025-12-31", 30000, {"changes": {"2025-04-01": {"kw": 1}}}, "2500.00"),
    ],
)
def test_zones_fill_anew_in_each_billing_year(last, kwh, options, net):
    assert str(heatcalc.bill(ZONES, "2025-01-01", last, {"kwh": kwh}, vat=19, **options).net) == net


def test_a_band_on_consumption_is_picked_for_each_year():
    bands = "[{ up_to = 20000, net = 100 }, { net = 300 }]"
    sheet = made_up(f'prices.P = {{ unit = "EUR/year", by = "kwh", bands = {bands} }}', YEARS)
    options = {"vat": 19, "readings": {"2025-12-31": 30000}}
    assert heatcalc.bill(sheet, "2025-01-01", "2026-12-31", {"kwh": 40000}, **options).net == 400


def test_a_price_for_a_flow():
    toml = 'customer.flow = {}\nprices.P = { unit = "EUR/(l/h)/year", per = "flow", net = 2.50 }'
    assert heatcalc.bill(made_up(toml), "2025-01-01", "2025-12-31", {"flow": 400}).net == 1000
