"""The cases that the checker in the browser runs too."""

import json
from decimal import Decimal

import pytest

import heatcalc
from heatcalc.core.formula.evaluate import value_of
from heatcalc.core.formula.parser import parse_formula
from heatcalc.core.formula.writing import write
from heatcalc.core.numbers import NumberReader
from heatcalc.core.rounding import round_to
from heatcalc.jobs.observe import odd_weights
from tests.support import ROOT, refused

CASES = json.loads((ROOT / "tests" / "conformance.json").read_text(encoding="utf-8"))


def cases(kind, *, errors=False):
    chosen = [case for case in CASES[kind] if ("error" in case) == errors]
    return pytest.mark.parametrize(
        "case", chosen, ids=lambda c: c.get("formula", c.get("text"))[:30]
    )


def values_of(case):
    return {name: Decimal(text) for name, text in case.get("values", {}).items()}


def formula_of(case):
    return parse_formula(case["formula"].ljust(case.get("pad_to", 0)))


@cases("formulas")
def test_formula_gives_its_value(case):
    exact = value_of(formula_of(case), values_of(case))
    assert f"{round_to(exact, case['places']):f}" == case["value"]


@cases("formulas")
def test_written_formula_reads_back_the_same(case):
    root = formula_of(case).root
    assert parse_formula(write(root, "de")).root == root


@cases("formulas", errors=True)
def test_broken_formula_is_refused_at_its_place(case):
    caret = ["\n  " + " " * case["at"] + "^"] if "at" in case else []
    with refused(case["error"], *caret):
        value_of(formula_of(case), values_of(case))


@cases("numbers")
def test_number_is_read(case):
    assert f"{NumberReader().among(case.get('among', [])).read(case['text']):f}" == case["value"]


@cases("numbers", errors=True)
def test_bad_number_is_refused(case):
    with refused(case["error"]):
        NumberReader().among(case.get("among", [])).read(case["text"])


@cases("implied")
def test_printed_figure_implies_a_range(case):
    result = heatcalc.evaluate(case["formula"], values_of(case), printed=Decimal(case["printed"]))
    implied = result.to_dict()["implied"] or {}
    assert implied.get("name", case["name"]) == case["name"]
    assert (implied.get("low"), implied.get("high")) == (case["low"], case["high"])


@cases("weights")
def test_weights_are_added_up(case):
    assert [str(total) for total in odd_weights(formula_of(case), {})] == case["odd"]
