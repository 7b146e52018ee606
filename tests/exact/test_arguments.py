"""The public functions take what a pandas user has, and refuse the rest with their own error."""

import inspect
from datetime import date
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import heatcalc
from tests.support import LUEBECK, MAINZ, VIERNHEIM, refused

FRAME = pd.DataFrame({"kwh": [12000], "kw": [8.0], "forecast": [np.nan]})
MONTHS = pd.date_range("2023-01-01", periods=6, freq="MS")


@pytest.mark.parametrize(
    "customer",
    [
        FRAME.iloc[0],
        next(FRAME[["kwh", "kw"]].itertuples()),
        next(FRAME.itertuples()),
        FRAME[["kwh", "kw"]].to_dict("records")[0],
        FRAME.convert_dtypes().iloc[0],
        {"kwh": np.int32(12000), "kw": np.float32(8)},
        {"kwh": Fraction(12000), "kw": Decimal(8)},
    ],
    ids=range(7),
)
def test_a_row_as_a_customer(customer):
    days = pd.Timestamp("2021-01-01"), np.datetime64("2021-12-31T00:00")
    assert str(heatcalc.bill(LUEBECK, *days, customer).gross) == "1733.61"


def test_a_series_as_values():
    values = pd.Series({"A": np.float32(1.005), "B": 1e-05})
    assert heatcalc.evaluate("A", {"A": np.float32(1.005)}, places=np.int64(2)).value == Decimal(
        "1.01"
    )
    assert (
        heatcalc.evaluate("B", values[["B"]], printed=np.float64(0.00001)).verdict == "reproduced"
    )


@pytest.mark.parametrize(
    "index", [MONTHS, MONTHS.to_period("M"), MONTHS.strftime("%m.%Y")], ids=range(3)
)
def test_a_series_by_period(index):
    series = pd.Series([120.0] * 5 + [120.1], index)
    prices = heatcalc.price(VIERNHEIM, pd.Timestamp("2023-10-01 12:30"), {"I": series})
    assert prices.inputs["I"].number == Decimal("120.02")
    assert heatcalc.index_mean(series, index[0], index[1]).mean == 120


def test_readings_by_timestamp():
    readings = pd.Series([7000], pd.to_datetime(["2021-06-30"]))
    bill = heatcalc.bill(LUEBECK, "2021-01-01", "2021-12-31", FRAME.iloc[0], readings=readings)
    assert bill.lines[1].quantity == 5400


def test_a_path_as_a_series(write):
    path = write("w.csv", "2023;136,5")
    assert heatcalc.price(MAINZ, "2024-01-01", {"WPI": path}).inputs["WPI"].number == Decimal(
        "136.5"
    )
    assert heatcalc.index_mean(path).mean == heatcalc.chain(1, path, year=np.int64(2023)).new


def test_a_name_twice_in_a_series():
    with refused("input.given_twice"):
        heatcalc.evaluate("A", pd.Series([1, 2], ["A", "A"]))


def test_an_unknown_id():
    with refused("sheet.no_price", "Did you mean MP?"):
        heatcalc.price(MAINZ, "2023-01-01").price("mp")


YEAR = {"sheets": LUEBECK, "first": "2021-01-01", "last": "2021-12-31"}
SHEET = heatcalc.Worksheet(LUEBECK)
SOUND_CALLS = [
    (heatcalc.evaluate, {"formula": "A", "values": {"A": 1}}),
    (heatcalc.explain, {"sheet": LUEBECK}),
    (heatcalc.load_sheet, {"sheet": LUEBECK}),
    (heatcalc.price, {"sheet": LUEBECK, "on": "2021-01-01", "values": {"L": 1}}),
    (heatcalc.read_index, {"path": "absent.csv"}),
    (heatcalc.index_mean, {"series": {"2021": 1}}),
    (heatcalc.chain, {"old": {"2021": 1}, "new": 2, "year": 2021}),
    (heatcalc.bill, {**YEAR, "customer": {"kwh": 1, "kw": 1}, "split": None, "degree_days": None}),
    (heatcalc.batch, {**YEAR, "customers": FRAME[["kwh", "kw"]], "year_start": None}),
    (heatcalc.quote, {"sheet": MAINZ, "customer": {"area": 1}}),
    (heatcalc.interest, {"amount": 1, "first": "2023-01-01", "last": "2023-01-02"}),
    (heatcalc.Worksheet, {"sheet": LUEBECK}),
    (lambda sheet: heatcalc.verify(sheet), {"sheet": LUEBECK}),
    (heatcalc.evaluate("1").to_dict, {}),
    (heatcalc.evaluate("1").to_text, {}),
    (SHEET.step, {"formula": "L"}),
    (SHEET.chart, {"price": "VP"}),
    (SHEET.formula, {"price": "VP"}),
    (SHEET.go_to, {"day": "2021-01-01"}),
]
JUNK = [None, True, -1, 10**400, 1.5, 1j, "", "x", "\0", b"x", [], [None], (1, 2), {1}, object()]
JUNK += [np.nan, np.inf, np.array([1, 2]), np.array(1), pd.NA, pd.NaT, FRAME, pd.Series([1, 2])]
JUNK += [Decimal("sNaN"), Fraction(1, 3), Path(), date.max]


@pytest.mark.parametrize(
    ("function", "sound"), SOUND_CALLS, ids=lambda x: getattr(x, "__name__", "")
)
def test_bad_input_raises_only_the_librarys_error(function, sound):
    named = (
        n for n, p in inspect.signature(function).parameters.items() if p.kind != p.VAR_KEYWORD
    )
    faults = []
    for name in {*named, *sound}:
        inside = [{key: junk} for key in ("A", "L", "kwh", "2021-06-30", 1) for junk in JUNK]
        for junk in (*JUNK, *inside):
            try:
                function(**{**sound, name: junk})
            except heatcalc.HeatcalcError as error:
                assert error.in_language("de")
            except Exception as error:
                faults.append(f"{name}={type(junk).__name__}: {error!r}"[:150])
    assert not faults, "\n".join(sorted(set(faults)))
