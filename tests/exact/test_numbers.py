import pytest

from heatcalc.exact.numbers import NumberReader
from tests.support import refused


@pytest.mark.parametrize(
    ("text", "among", "expected"),
    [
        ("2.672,35", [], "2672.35"),
        ("2672,35", [], "2672.35"),
        ("2672.35", [], "2672.35"),
        ("2,672.35", [], "2672.35"),
        ("2 672,35", [], "2672.35"),
        ("2\u202f672.35", [], "2672.35"),
        ("2'672.35", [], "2672.35"),
        (" +2672,35 ", [], "2672.35"),
        ("3,030", [], "3.030"),
        ("0.827", [], "0.827"),
        ("1234.567", [], "1234.567"),
        ("−0,88", [], "-0.88"),
        (",5", [], "0.5"),
        ("007", [], "7"),
        ("1.234.567", [], "1234567"),
        ("1,234,567", [], "1234567"),
        ("9.600", ["2,5"], "9600"),
        ("9.600", ["2.5"], "9.600"),
        ("9,600", [], "9.600"),
        ("9,600", ["2.5"], "9600"),
        (
            "9999999999999999999999999999999999999999",
            [],
            "9999999999999999999999999999999999999999",
        ),
    ],
)
def test_number_is_read(text, among, expected):
    assert f"{NumberReader().among(among).read(text):f}" == expected


@pytest.mark.parametrize(
    ("text", "among", "code"),
    [
        ("9.600", [], "input.ambiguous_number"),
        ("9.600", ["2,5", "2.5"], "input.ambiguous_number"),
        ("9.600", ["1.200"], "input.ambiguous_number"),
        ("", [], "input.not_a_number"),
        ("abc", [], "input.not_a_number"),
        ("1e5", [], "input.not_a_number"),
        ("NaN", [], "input.not_a_number"),
        ("1,2,3", [], "input.not_a_number"),
        ("12.34,5", [], "input.not_a_number"),
        ("5.", [], "input.not_a_number"),
        ("1_000", [], "input.not_a_number"),
        ("٣", [], "input.not_a_number"),
        ("--1", [], "input.not_a_number"),
        ("99999999999999999999999999999999999999999", [], "input.too_many_digits"),
        ("0,00000000000000000000000000000000000000000", [], "input.too_many_digits"),
    ],
)
def test_bad_number_is_refused(text, among, code):
    with refused(code):
        NumberReader().among(among).read(text)
