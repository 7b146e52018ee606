"""A bill beside the supplier's total and beside earlier prices."""

import openpyxl
import pytest

import heatcalc
from tests.support import LUEBECK, MVV_2023, MVV_2024, YEAR_2025, made_up, refused

MVV_YEAR = (
    [MVV_2023, MVV_2024],
    "2023-07-01",
    "2024-06-30",
    {"kwh": 9600, "units": 2, "qn": "2,5"},
)
LUEBECK_YEAR = (LUEBECK, "--from", "2021-01-01", "--to", "2021-12-31", "kwh=12000", "kw=8")
RISING = '[prices.AP]\nunit = "ct/kWh"\nnet = [10.00, 20.00]'


@pytest.mark.parametrize(
    ("billed", "difference", "phrase"),
    [
        ("1268.99", "0.00", "right to the cent"),
        ("1279.75", "10.76", "just that total: consumption split by days."),
        ("1384.66", "115.67", "just that total: all at the VAT rate of the last day."),
        ("1200.00", "-68.99", "No other usual way"),
    ],
)
def test_a_billed_total_is_compared_and_explained(billed, difference, phrase):
    bill = heatcalc.bill(*MVV_YEAR, billed=billed)
    assert bill.to_dict()["difference"] == difference
    assert phrase in " ".join(bill.to_text("en").split())


def test_frozen_prices_hold_for_the_whole_bill():
    sheet = made_up(RISING, f"{YEAR_2025}changes = [2025-07-01]\n")
    year = (sheet, "2025-01-01", "2025-12-31", {"kwh": 1000})
    bill = heatcalc.bill(*year, readings={"2025-06-30": 600}, frozen="2025-03-01")
    frozen = bill.to_dict()["frozen"]
    # 600 × 0.10 + 400 × 0.20 against 1000 × 0.10, each with 19 %
    assert (str(bill.gross), frozen["gross"], frozen["difference"]) == ("166.60", "119.00", "47.60")
    assert "no finding that money is owed" in " ".join(bill.to_text("en").split())
    with refused("frozen.not_covered"):
        heatcalc.bill(*year, frozen="2024-12-31")


def test_frozen_prices_keep_the_vat_of_the_days_billed():
    bill = heatcalc.bill(*MVV_YEAR, frozen="2023-07-01")
    assert bill.to_dict()["frozen"]["gross"] == "1268.99"


def test_files_carry_the_totals(run, tmp_path):
    for name in ("bill.csv", "bill.xlsx"):
        assert run("bill", *LUEBECK_YEAR, "--basis", "net", "-o", name).exit_code == 0
    text = (tmp_path / "bill.csv").read_text(encoding="utf-8-sig")
    cells = {
        str(c.value) for row in openpyxl.load_workbook(tmp_path / "bill.xlsx").active for c in row
    }
    assert all(total in text for total in ("1456.80", "276.79", "1733.59"))
    assert {"1456.8", "276.79", "1733.59"} <= cells
