from decimal import Decimal

import pytest

import heatcalc
from tests.support import LUEBECK, MAINZ, VIERNHEIM, refused, totals

PLOT = {"kw": 60, "dn": 40, "length": 12, "ground": "paved", "qn": "3,5"}


def open_items(invoice):
    return [line.charge.name for line in invoice.lines if line.amount is None]


def test_viernheim_reference_connection():
    quote = heatcalc.quote(VIERNHEIM, PLOT)
    assert totals(quote) == ("10568.42", "739.79", "11308.21")
    assert open_items(quote) == ["drilling"]
    assert "Total, at least" in quote.to_text("en")
    assert not heatcalc.quote(VIERNHEIM, PLOT | {"drilling": "nein"}).at_least


@pytest.mark.parametrize(
    ("change", "items"),
    [
        ({"dn": 100}, ["flat_rate", "extra_paved"]),
        ({"qn": 40}, ["commissioning"]),
        ({"qn": 25}, []),
    ],
)
def test_viernheim_limits(change, items):
    assert open_items(heatcalc.quote(VIERNHEIM, PLOT | {"drilling": "no"} | change)) == items


def test_ground_matters_only_beyond_five_metres():
    assert heatcalc.quote(VIERNHEIM, {"kw": 10, "dn": 25, "qn": 1}).net == Decimal("2907.31")
    with refused("bill.quantities_missing", "ground", "paved"):
        heatcalc.quote(VIERNHEIM, {"kw": 10, "dn": 25, "qn": 1, "length": 6})


def test_mainz_connection_bears_nineteen_percent():
    quote = heatcalc.quote(MAINZ, {"area": 1200, "kw": 500, "length": 10})
    assert totals(quote) == ("26000.00", "4940.00", "30940.00")


@pytest.mark.parametrize(
    "change", [{"kw": 501}, {"length": "10,5"}, {"ground": "paved"}, {"main": "none"}]
)
def test_mainz_beyond_its_limits_is_open(change):
    quote = heatcalc.quote(MAINZ, {"area": 1200} | change)
    assert (open_items(quote), quote.net) == (["standard", "commissioning"], 0)


def test_fees_already_include_vat():
    assert totals(heatcalc.quote(MAINZ, {"reminders": 3})) == ("5.00", "0.00", "5.00")
    assert heatcalc.quote(VIERNHEIM, {"reminders": 2, "disconnections": 1}).gross == 40


def test_a_sheet_without_connection_prices():
    with refused("bill.no_connection"):
        heatcalc.quote(LUEBECK, {"kw": 8})
