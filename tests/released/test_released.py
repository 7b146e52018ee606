"""Whatever worked with a release keeps working. Each folder here holds one release."""

import json
from operator import attrgetter
from pathlib import Path

import pytest

import heatcalc
from tests.released import interface
from tests.support import LUEBECK, MAINZ

RELEASES = [path.parent for path in sorted(Path(__file__).parent.glob("*/calls.txt"))]


def recorded(part):
    cases = [
        pytest.param(folder, key, value, id=key[:60])
        for folder in RELEASES
        for key, value in json.loads((folder / f"{part}.json").read_text("utf-8")).items()
    ]
    return pytest.mark.parametrize(("folder", "key", "then"), cases)


def narrowed(now, then):
    """`now` without the keys that were added since."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: narrowed(now[key], then[key]) for key in now if key in then}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return list(map(narrowed, now, then))
    return now


@recorded("names")
def test_names_and_sheet_keys(folder, key, then):
    assert set(then) <= set(heatcalc.__all__ if key == "python" else interface.sheet_keys(folder))


@recorded("signatures")
def test_signatures(folder, key, then):
    now = interface.signatures()[key]
    positional = [each for each in then if "POSITIONAL" in each[1]]
    assert now[: len(positional)] == positional
    assert all(each in now for each in then)
    assert all(each[2] is not None for each in now if each not in then), "A new one is required."


@recorded("flags")
def test_flags(folder, key, then):
    now = interface.flags()[key]
    assert all(set(choices) <= set(now[flag]) for flag, choices in then.items())


@recorded("outputs")
def test_json_and_csv_of_stored_files(folder, key, then):
    now = interface.without_prose(interface.printed(key, folder))
    if key.startswith("bill") and key.endswith("csv"):  # Totals follow, in a last column.
        now = [line.rpartition(",")[0] for line in now[: len(then)]]
    assert narrowed(now, then) == then


def test_documented_attributes():
    report = heatcalc.verify(LUEBECK).sheets[0]
    prices = heatcalc.price(MAINZ, "2023-01-01")
    bill = heatcalc.bill(LUEBECK, "2021-01-01", "2021-12-31", {"kwh": 1, "kw": 1})
    for result, names in [
        (heatcalc.verify(LUEBECK), "counts sheets to_frame to_dict to_text to_html"),
        (report, "observations figures"),
        (report.figures[0], "id printed computed verdict"),
        (heatcalc.evaluate("1"), "value verdict"),
        (heatcalc.explain(LUEBECK).prices[0], "name calculation.result"),
        (prices, "needs inputs prices"),
        (prices.price("MP"), "net gross charged calculation what_if"),
        (heatcalc.index_mean({"2020": 1}), "values mean"),
        (heatcalc.chain(1, 2), "factor new_base"),
        (bill, "lines net vat gross at_least relief payable at_clause.gross"),
        (bill.lines[0], "quantity unit_price amount"),
        (heatcalc.quote(MAINZ, {"area": 1}), "lines net vat gross at_least"),
        (heatcalc.interest(1, "2023-01-01", "2023-01-02"), "lines total"),
    ]:
        assert len(attrgetter(*names.split())(result)) == len(names.split())
