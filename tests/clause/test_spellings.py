"""What a formula may look like, and what it then means."""

from decimal import Decimal

import pytest

import heatcalc
from heatcalc.clause.arithmetic import value_of
from heatcalc.clause.passage import parse_formula
from heatcalc.clause.structure import odd_weights
from heatcalc.clause.writing import as_line
from heatcalc.exact.rounding import places_of, round_to
from tests.support import refused

SOUND = [
    (
        "AP0 * (0,4 + 0,4 IG/IG0 + 0,2 IFW/IFW0)",
        "AP0=7.62 IG=242.6 IG0=78.3 IFW=122.0 IFW0=92.25",
        "14.51",
    ),
    ("min(0,0934 * (0,3 + 0,5*90,8/92,6 + 0,2*106,1/109,6); 0,5654/10 * 1,4 * 0,9)", "", "0.0712"),
    ("0,0934 * (0,3 + 0,5*90,8/92,6 + 0,2*106,1/109,6)", "", "0.0919"),
    ("0.055/3*3", "", "0.06"),
    ("-0.055/3*3", "", "-0.06"),
    ("(3 × 3243,38 + 9 × 3301,76) / 12", "", "3287.17"),
    ("-0,001", "", "0.00"),
    ("2 · 3", "", "6.00"),
    ("2 × 3", "", "6.00"),
    ("2 x 3", "", "6.00"),
    ("2 * 3", "", "6.00"),
    ("2 ⋅ 3", "", "6.00"),
    ("2x3", "", "6.00"),
    ("2(3)", "", "6.00"),
    ("(2)[3]", "", "6.00"),
    ("P0x(1+1)", "P0=2", "4.00"),
    ("0,5xL", "L=3", "1.50"),
    ("2 x", "x=3", "6.00"),
    ("6 : 4", "", "1.50"),
    ("8/4/2", "", "1.00"),
    ("8/4 L", "L=3", "6.00"),
    ("5 − 1 – 1 - 1", "", "2.00"),
    ("2 * -3", "", "-6.00"),
    ("-2^2", "", "-4.00"),
    ("2^-2", "", "0.25"),
    ("2^3^2", "", "512.00"),
    ("1,02^3", "", "1.061208"),
    ("0^0", "", "1.00"),
    ("40 % × 5", "", "2.00"),
    ("50% L/L0", "L=3 L0=2", "0.75"),
    ("VP =\n 2\r\n + 3", "", "5.00"),
    ("2\xa0+\u200b 3", "", "5.00"),
    ("L/L0", "L=3 L0=2", "1.50"),
    ("L/L_0", "L=3 L0=2", "1.50"),
    ("L/L₀", "L=3 L0=2", "1.50"),
    ("L/L(0)", "L=3 L0=2", "1.50"),
    ("L/Lo", "L=3 L0=2", "1.50"),
    ("L/L(o)", "L=3 L0=2", "1.50"),
    ("L/L_{0}", "L=3 L0=2", "1.50"),
    ("L/L 0", "L=3 L0=2", "1.50"),
    ("Lo + 1", "Lo=2", "3.00"),
    ("0,02 CO2/CO2(o)", "CO2=4 CO20=2", "0.04"),
    ("CO₂/CO₂₍₀₎", "CO2=4 CO20=2", "2.00"),
    ("Löhne/Löhne0", "Löhne=4 Löhne0=2", "2.00"),
    ("constructor + toString", "constructor=1 toString=2", "3.00"),
    (
        "$$P = P_0 \\cdot \\left( 0,2 + 0,8 \\cdot \\frac{L}{L_0} \\right)$$",
        "P0=10 L=3 L0=2",
        "14.00",
    ),
    ("max(1; 3; 2) + MIN(4; 5)", "", "7.00"),
    ("round(2,5) + round(-2,5) + round(1,005; 2)", "", "1.01"),
    ("trunc(1,999; 2) + trunc(-1,9)", "", "0.99"),
    ("ceil(1,01) + ceil(-1,9) + ceil(0,121; 2)", "", "1.13"),
    ("2.672,35 + 0,65", "", "2673.00"),
    ("2 672,35", "", "2672.35"),
    ("0,5 × 9.600", "", "4800.00"),
    ("0.5 × 9.600", "", "4.80"),
    ("0.5 × 9,600", "", "4800.00"),
    ("1,163 × 2", "", "2.326"),
    ("GP_{0\\ Wärme} - GP_{0,alt}", "GP0_Wärme=3 GP0_alt=1", "2"),
    ("AP Wärme = 2 × (1 + 1) in €/MWh", "", "4"),
    ("2 × (1 + 1) €/a und Jahr\n", "", "4"),
    ("2 × 3 in ct/kWh", "", "6"),
    ("1^1000", "", "1.00"),
    ("round(1; 20)", "", "1.00"),
    ("10^1000 × 10^999 × 0", "", "0.00"),
    ("(((((((((((((((((((((((((((((1)))))))))))))))))))))))))))))", "", "1.00"),
]


def numbers(values):
    return {name: Decimal(text) for name, text in (each.split("=") for each in values.split())}


@pytest.mark.parametrize(("formula", "values", "expected"), SOUND)
def test_formula_gives_its_value(formula, values, expected):
    exact = value_of(parse_formula(formula), numbers(values))
    assert f"{round_to(exact, places_of(Decimal(expected))):f}" == expected


@pytest.mark.parametrize("formula", [formula for formula, _, _ in SOUND])
def test_written_formula_reads_back_the_same(formula):
    root = parse_formula(formula).root
    assert parse_formula(as_line(root, "de")).root == root


@pytest.mark.parametrize(
    ("formula", "values", "code", "at"),
    [
        ("A_{1+2}", "", "formula.character", 1),
        ("", "", "formula.empty", None),
        ("VP =", "", "formula.empty", None),
        ("1 +", "", "formula.ends_early", 3),
        ("(1 + 2", "", "formula.unclosed", 0),
        ("(1 + 2]", "", "formula.unclosed", 0),
        ("1 + 2)", "", "formula.unopened", 5),
        ("1 + * 2", "", "formula.operand_missing", 4),
        ("2 3", "", "formula.operator_missing", 2),
        ("()", "", "formula.operand_missing", 1),
        ("(1; 2)", "", "formula.unexpected", 2),
        ("1 # 2", "", "formula.character", 2),
        ("<b>1</b>", "", "formula.character", 0),
        ("min(a, b)", "", "formula.comma", 5),
        ("min(1)", "", "formula.extreme_use", 0),
        ("round 2", "", "formula.rounding_use", 0),
        ("round(1; 2; 3)", "", "formula.rounding_use", 0),
        ("L/L0", "L=1 L0=0", "formula.zero_divisor", 2),
        ("1/(2-2)", "", "formula.zero_divisor", 3),
        ("0^-1", "", "formula.zero_divisor", 0),
        ("2 L", "", "formula.no_value", 2),
        ("2^0,5", "", "formula.exponent", 2),
        ("2^1001", "", "formula.exponent", 2),
        ("round(1; 21)", "", "formula.places", 9),
        ("round(1; -1)", "", "formula.places", 9),
        ("(9^999)^999", "", "formula.too_large", 0),
        ("10^1000 × 10^1000", "", "formula.too_large", 0),
        ("2 × 9.600", "", "input.ambiguous_number", 4),
        ("1,2,3", "", "input.not_a_number", 0),
        (
            "((((((((((((((((((((((((((((((1))))))))))))))))))))))))))))))",
            "",
            "formula.too_deep",
            30,
        ),
        ("----------------------------------------1", "", "formula.too_deep", None),
    ],
)
def test_broken_formula_is_refused_at_its_place(formula, values, code, at):
    with refused(code, *([] if at is None else ["\n  " + " " * at + "^"])):
        value_of(parse_formula(formula), numbers(values))


def test_the_longest_formula():
    assert parse_formula("1".ljust(4000)).root == parse_formula("1").root
    with refused("formula.too_long"):
        parse_formula("1".ljust(4001))


@pytest.mark.parametrize(
    ("formula", "values", "printed", "low", "high"),
    [
        ("MP0 × L/L0", "MP0=185.61 L0=2672.35", "199.93", "2878.45", "2878.60"),
        ("10 − A", "", "4.0", "5.95", "6.05"),
        ("100/A", "", "8.0", "12.42", "12.58"),
        ("min(A; 5)", "", "5.00", "4.9950", None),
        ("max(A; 5)", "", "5.00", None, "5.0050"),
        ("A × A", "", "4.00", "1.9987", "2.0012"),
        ("min(A; 5)", "", "6.00", None, None),
        ("0 × A", "", "1.00", None, None),
    ],
)
def test_printed_figure_implies_a_range(formula, values, printed, low, high):
    result = heatcalc.evaluate(formula, numbers(values), printed=Decimal(printed))
    implied = result.to_dict()["implied"] or {}
    assert (implied.get("low"), implied.get("high")) == (low, high)


@pytest.mark.parametrize(
    ("formula", "odd"),
    [
        ("AP0 * (0,4 + 0,4 IG/IG0 + 0,2 IFW/IFW0)", []),
        ("P0 (0,4 + 0,5 L/L0)", ["0.9"]),
        ("P0 (40 % + 70 % L/99,63)", ["1.1"]),
        ("P0 (0,6 (0,5 L/L0 + 0,5 I/I0) + 0,4 W/W0)", []),
        ("(P0 (0,5 + 0,5 L/L0) + 7,2) / 10", []),
        ("(P0 (0,5 + 0,6 L/L0) + 7,2) × 1,19", ["1.1"]),
        ("(P0 − M0) × L/L0 + M", []),
        ("P0 round(0,5 + round(0,4 L/L0; 4); 4)", ["0.9"]),
    ],
)
def test_weights_are_added_up(formula, odd):
    assert [str(total) for total in odd_weights(parse_formula(formula), {})] == odd
