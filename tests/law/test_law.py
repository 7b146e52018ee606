from datetime import date, timedelta
from decimal import Decimal

import pytest

from heatcalc import law


@pytest.mark.parametrize(
    ("name", "day", "value"),
    [
        ("vat", "2020-06-30", "19"),
        ("vat", "2020-12-31", "16"),
        ("vat", "2022-09-30", "19"),
        ("vat", "2022-10-01", "7"),
        ("vat", "2024-03-31", "7"),
        ("vat", "2024-04-01", "19"),
        ("co2_price", "2024-06-01", "45"),
        ("co2_price", "2025-12-31", "55"),
        ("base_rate", "2022-12-31", "-0.88"),
        ("base_rate", "2026-07-01", "1.52"),
    ],
)
def test_value_in_force(name, day, value):
    assert law.dated(name).on(date.fromisoformat(day)) == Decimal(value)


@pytest.mark.parametrize("name", ["vat", "co2_price", "base_rate", "late_margin"])
def test_no_value_is_carried_past_its_end(name):
    table = law.dated(name)
    assert table.on(table.known_until) is not None
    assert table.on(table.known_until + timedelta(1)) is None
