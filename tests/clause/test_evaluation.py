from decimal import Decimal

import pytest

import heatcalc
from tests.support import WINNENDEN, WINNENDEN_VALUES, refused


@pytest.mark.parametrize(
    ("printed", "value", "verdict"),
    [
        ("14,51", "14.51", "reproduced"),
        ("14,507", "14.507", "reproduced"),
        ("14,52", "14.51", "above_clause"),
        ("14,50", "14.51", "below_clause"),
    ],
)
def test_printed_price_sets_the_precision(printed, value, verdict):
    result = heatcalc.evaluate(WINNENDEN, WINNENDEN_VALUES, printed=printed)
    assert (str(result.value), result.verdict) == (value, verdict)


def test_units_convert():
    values = {"P0": "51,52 EUR/MWh", "levy": "0,5 ct/kWh"}
    assert heatcalc.evaluate("P0 + levy", values, unit="ct/kWh").value == Decimal("5.652")
    with refused("input.units_differ"):
        heatcalc.evaluate("P0 + levy", values | {"levy": "3 EUR/kW"})


def test_mixed_bases_name_the_chaining_step():
    with refused("formula.mixed_bases", "chaining factor"):
        heatcalc.evaluate("W/W0", {"W": "126,3 (2020=100)", "W0": "91,0 (2015=100)"})


def test_an_ambiguous_number_is_shown_back():
    result = heatcalc.evaluate("0,5 A", {"A": "9.600"})
    assert (result.value, result.to_dict()["notes"]) == (4800, ["9.600 was read as 9600."])


def test_a_float_counts_as_its_digits():
    assert heatcalc.evaluate("A", {"A": 1.005}, places=2).value == Decimal("1.01")


def test_wrong_and_missing_names():
    with refused("input.unknown_name", "Did you mean IFW?"):
        heatcalc.evaluate(WINNENDEN, {"IWF": 1})
    with refused("input.values_missing", "IG, IG0, IFW, IFW0"):
        heatcalc.evaluate(WINNENDEN, {"AP0": 1})


def test_a_printed_price_in_another_unit():
    assert (
        heatcalc.evaluate("10,4", unit="ct/kWh", printed="104,00 EUR/MWh").verdict == "reproduced"
    )
    assert "Check their units" in heatcalc.evaluate("10,4", printed="104,00").to_text("en")
