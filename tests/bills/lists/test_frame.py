from datetime import date
from decimal import Decimal

import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st

import heatcalc
from tests.support import LUEBECK, MAINZ, MVV_2023, MVV_2024, made_up

YEAR = (LUEBECK, "2021-01-01", "2021-12-31")


def test_a_frame_keeps_its_columns_and_index():
    customers = pd.DataFrame(
        {
            "id": ["007", "008", "009"],
            " kWh ": [12000, None, 12000],
            "kw": [8.0, 8, 8],
            "billed": [1733.59, 1, 1740],
        },
        index=[5, 5, 9],
    )
    result = heatcalc.batch(*YEAR, customers, basis="net")
    assert result[list(customers)].equals(customers)
    assert list(result.gross) == [Decimal("1733.59"), None, Decimal("1733.59")]
    assert list(result.difference) == [0, None, Decimal("6.41")]
    assert result.error.iloc[1] == "No value in column kwh."
    assert result.attrs["summary"]["failed"] == "1"


def test_the_price_brake_applies_per_row():
    customer = {"kwh": 90000, "kw": 60, "dwellings": 12, "forecast": 90000}
    year = (MAINZ, "2023-01-01", "2023-12-31")
    result = heatcalc.batch(*year, pd.DataFrame([customer]))
    assert result.payable[0] == heatcalc.bill(*year, customer).payable < result.gross[0]


@given(
    st.fixed_dictionaries(
        {
            "kwh": st.decimals(0, 10**6, places=1),
            "kw": st.decimals(0, 900, places=2),
            "units": st.integers(0, 900),
            "qn": st.decimals(1, 150, places=1),
            "water": st.integers(0, 5),
            "district": st.sampled_from(["standard", "waldhof", "seckenheim-west", "gkm"]),
        }
    ),
    st.sampled_from(["net", "gross"]),
)
def test_a_row_gets_the_totals_of_its_single_bill(customer, basis):
    year = ([MVV_2023, MVV_2024], "2023-07-01", "2024-06-30")
    row = heatcalc.batch(*year, pd.DataFrame([customer]), basis=basis).iloc[0]
    bill = heatcalc.bill(*year, customer, basis=basis)
    assert (row.net, row.vat, row.gross) == (bill.net, bill.vat, bill.gross)


SEVERAL_YEARS = made_up(
    """prices.AP = { unit = "ct/kWh", zones = [{ size = 9000, net = 14.123 }, { net = 9.5 }] }
    prices.GP = { unit = "EUR/kW/year", net = [33.17, 34.47] }
    prices.MP = { unit = "EUR/month", by = "kwh", bands = [{ up_to = 7000, net = 5 }, { net = 9 }] }
    prices.bonus = { unit = "ct/kWh", net = -0.25 }""",
    "valid_from = 2023-01-01\nvalid_to = 2025-12-31\nchanges = [2023-10-16]\n",
)
ROWS = st.fixed_dictionaries(
    {
        "kwh": st.decimals(0, 90_000, places=1),
        "kw": st.decimals(0, 90, places=2),
        "from": st.dates(date(2023, 1, 1), date(2023, 12, 31)),
        "to": st.dates(date(2023, 12, 31), date(2025, 12, 31)),
        "forecast": st.integers(0, 90_000),
    }
)


@settings(max_examples=40)
@given(st.lists(ROWS, min_size=1, max_size=3), st.sampled_from(["days", "months"]))
def test_a_list_equals_its_single_bills_row_by_row(rows, fixed):
    frame = heatcalc.batch(
        SEVERAL_YEARS, "2023-01-01", "2023-12-31", pd.DataFrame(rows), fixed=fixed
    )
    for row, (_, listed) in zip(rows, frame.iterrows(), strict=True):
        bill = heatcalc.bill(SEVERAL_YEARS, row.pop("from"), row.pop("to"), row, fixed=fixed)
        for amount in ("net", "vat", "gross", "relief", "payable"):
            assert listed[amount] == getattr(bill, amount)
