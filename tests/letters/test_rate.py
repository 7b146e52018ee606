"""The published rates are those that the reader has today."""

import json
from collections import Counter
from decimal import Decimal

import heatcalc
from tests.letters.rate import outcomes
from tests.support import ROOT

UNSEEN = ROOT / "tests" / "letters" / "unseen"
PAGE = (ROOT / "docs/en/reference/letters.md").read_text(encoding="utf-8")


def outcome(case):
    try:
        value = heatcalc.evaluate(case["formula"], case["values"], places=4).to_dict()["value"]
    except heatcalc.HeatcalcError:
        return "asked"
    return "right" if Decimal(value) == Decimal(case["value"]) else "wrong"


def row(counts):
    share = round(100 * counts["right"] / counts.total())
    cells = [counts.total(), f"{counts['right']} ({share} %)"]
    cells += [counts[key] for key in ("asked", "not_found", "wrong")]
    return f"| {' | '.join(map(str, cells))} |"


def test_the_rate_for_letters():
    counts = outcomes(UNSEEN)
    assert counts["wrong"] == 0
    assert row(counts) in PAGE


def test_the_rate_for_formulas():
    counts = Counter(map(outcome, json.loads((UNSEEN / "formulas.json").read_bytes())))
    assert counts["wrong"] == 0
    assert row(counts) in PAGE
