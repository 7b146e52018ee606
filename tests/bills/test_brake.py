"""The sheet is made up: its price of 15 ct is 1 ct above its clause."""

from decimal import Decimal

import pandas as pd

import heatcalc
from tests.support import made_up

SHEET = made_up(
    """inputs.G = { value = 140, base = 100 }
    prices.AP = { unit = "ct/kWh", formula = "AP0 G/G0", base = 10.00, net = 15.00 }""",
    "valid_from = 2023-01-01\nvalid_to = 2023-12-31\n",
)
YEAR = (SHEET, "2023-01-01", "2023-12-31")


def test_a_lower_price_lowers_the_relief_too():
    bill = heatcalc.bill(*YEAR, {"kwh": 10000, "forecast": 10000})
    at_clause = bill.to_dict()["at_clause"]
    assert (str(bill.payable), at_clause["relief"], at_clause["payable"]) == (
        "1080.96",
        "438.36",
        "1059.64",
    )
    assert "a difference of 21.32 EUR" in bill.to_text("en")


def test_the_amount_payable_is_never_below_zero():
    customer = {"kwh": 1000, "forecast": 30000}
    bill = heatcalc.bill(*YEAR, customer)
    assert (str(bill.payable), str(bill.at_clause.payable)) == ("0.00", "0.00")
    assert "exceeds the bill by 1,411.50 EUR" in bill.to_text("en")
    assert str(heatcalc.batch(*YEAR, pd.DataFrame([customer])).payable[0]) == "0.00"


def test_the_relief_follows_the_rate_that_is_billed():
    # (15 × 1.19 − 9.5) ct × 80 % × 1000 kWh a month
    assert heatcalc.bill(*YEAR, {"kwh": 1, "forecast": 12000}, vat=19).relief == 12 * Decimal(
        "66.80"
    )


def test_billed_is_the_gross_total():
    row = {"kwh": 10000, "forecast": 10000, "billed": "1605,00"}
    assert str(heatcalc.batch(*YEAR, pd.DataFrame([row])).difference[0]) == "0.00"
