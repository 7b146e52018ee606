"""Formulas with what comes along when they are copied."""

import pytest

import heatcalc
from tests.support import refused

VALUES = {"AP0": "8,00", "G": "150,0", "G0": "100,0"}


@pytest.mark.parametrize(
    "text",
    [
        "Der Arbeitspreis errechnet sich so: „AP = AP0 × (0,5 + 0,5 × G/G0)“",
        "(2) AP = AP0 (0,5 + 0,5 G/G0)   (Gl. 2)",
        "AP = AP0 × (0,5 +\n0,5 × G/G0) in ct/kWh",
        "𝐴𝑃 = 𝐴𝑃₀ ∗ (0,5 + 0,5 ∗ 𝐺/𝐺₀)",
        "AP = APo x (0,5 + 0,5 x G/Go)",
        "AP = AP0 × (0,5 + 0,5 × G G0)",
        r"AP = AP_0 \cdot (0{,}5 + 0{,}5 \cdot \frac{G}{G_0})",
        "AP = AP<sub>0</sub> &times; (0,5 + 0,5 &times; G/G<sub>0</sub>)",
        "> AP = AP0 * (0,5\n> + 0,5 * G/G0)",
        "AP = AP0 mal (0,5 plus 0,5 mal G geteilt durch G0)",
    ],
)
def test_what_comes_along_changes_nothing(text):
    assert heatcalc.evaluate(text, VALUES, places=2).to_dict()["value"] == "10.00"


def test_values_tell_which_names_exist():
    values = {"AP0 Wärme": "8,00", "Gas neu": "150,0", "Gas alt": "120,0"}
    assert heatcalc.evaluate("AP0 Wärme × Gas neu / Gas alt", values).to_dict()["value"] == "10"


@pytest.mark.parametrize(("end", "verdict"), [("10,00", "reproduced"), ("10,20", "above_clause")])
def test_the_end_of_a_worked_line_is_the_printed_price(end, verdict):
    line = f"AP = AP0 × (0,5 + 0,5 × G/G0) = 8,00 × (0,5 + 0,5 × 150,0/100,0) = {end} ct/kWh"
    assert heatcalc.evaluate(line).verdict == verdict


def test_a_sum_of_bill_lines_has_no_weights():
    result = heatcalc.evaluate("(52,- € + 48,00 €) + 19 %", places=2).to_dict()
    assert result["value"] == "119.00"
    assert "add up" not in " ".join(result["notes"])


def test_what_would_change_the_result_is_never_dropped():
    with refused("formula.in_words"):
        heatcalc.evaluate("AP = AP0 × G/G0, höchstens jedoch 9 ct", VALUES)
    with refused("formula.several"):
        heatcalc.evaluate("AP = AP0 × G/G0\nGP = GP0 × L/L0", VALUES)
