"""A list is billed by the rules for one household, with columns in place of numbers."""

import math
import operator
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import heatcalc
from heatcalc.bills.lists.many import Many, Wholes
from tests.support import ROOT, made_up

TIERS = heatcalc.load_sheet(ROOT / "tests/benchmark/tiers.toml")
NEAR_THE_LIMIT = st.sampled_from([2**31, 2**32, 2**62, 2**63, 2**64]).flatmap(
    lambda limit: st.integers(limit - 2, limit + 2) | st.integers(-limit - 2, 2 - limit)
)
WHOLES = st.lists(st.integers(-9, 9) | NEAR_THE_LIMIT | st.integers(), min_size=2, max_size=2)


def many(wholes):
    return Many(Wholes.of(np.array(wholes, object)))


@given(WHOLES, WHOLES, st.fractions(), st.sampled_from([operator.add, operator.sub, operator.mul]))
def test_nothing_overflows(first, second, factor, how):
    def rule(a, b):
        return math.floor(how(a * factor, b) / (b * b + 1) * a - how(a, b))

    expected = [rule(Fraction(a), Fraction(b)) for a, b in zip(first, second, strict=True)]
    assert np.broadcast_to(rule(many(first), many(second)).top.array, 2).tolist() == expected


def size(rng):
    edges = ["0", "1", "25", "100", "20000", "100000", "100000.01", str(2**63), "9" * 30]
    return rng.choice(
        [
            rng.choice(edges),
            f"{rng.uniform(0, 10 ** rng.randint(1, 6)):.{rng.choice([0, 1, 2, 4])}f}",
        ]
    )


def assert_like_single_bills(sheet, span, rows, **options):
    listed = heatcalc.batch(sheet, *span, pd.DataFrame(rows), **options)
    for row, found in zip(rows, listed.to_dict("records"), strict=True):
        try:
            single = heatcalc.bill(sheet, *span, row, **options)
        except heatcalc.HeatcalcError as error:
            assert found["error"] == str(error)
        else:
            assert (found["net"], found["gross"]) == (single.net, single.gross)
            assert found.get("payable", single.gross) == single.payable


@pytest.mark.parametrize(("last", "basis"), [("2023-12-31", "net"), ("2023-08-17", "gross")])
def test_zones_bands_and_the_brake_at_any_size(last, basis):
    rng = random.Random(last)
    rows = [
        {"tariff": tariff, "kwh": size(rng), "kw": size(rng), "forecast": size(rng)}
        for tariff in ("flat", "zones", "bands") * 40
    ]
    assert_like_single_bills(TIERS, ("2023-01-01", last), rows, basis=basis)


@pytest.mark.parametrize(
    "quantity",
    ["ceil(kw / 7)", "max(10; kw) − 3", "round(kwh / (kw + 1); 2)", "kw^2", "2^min(3; trunc(kw))"],
)
def test_quantities_from_formulas_and_sizes_in_no_band(quantity):
    sheet = made_up(
        f'[prices.GP]\nunit = "EUR/kW/year"\nper = "{quantity}"\nby = "kw"\n'
        "bands = [{ up_to = 50, net = 10.07 }, { at_least = 60, up_to = 90000, net = 9.13 }]"
    )
    rng = random.Random(quantity)
    rows = [{"kwh": size(rng), "kw": size(rng)} for _ in range(60)]
    assert_like_single_bills(sheet, ("2025-01-01", "2025-12-31"), rows)


def test_the_sum_of_a_list_is_exact_past_64_bits(run, write):
    kwh = 2**62 // 20
    write("list.csv", "id,kwh,kw\n" + f"a,{kwh},1\n" * 3)
    options = ["--from", "2023-01-01", "--to", "2023-12-31", "--set", "tariff=flat"]
    result = run("batch", ROOT / "tests/benchmark/tiers.toml", "list.csv", *options)
    gross = heatcalc.bill(TIERS, *options[1:4:2], {"kwh": kwh, "kw": 1, "tariff": "flat"}).gross
    assert result.stdout.splitlines()[1].endswith(f",{gross}")
    assert f"{3 * Decimal(gross):,}" in result.stderr
