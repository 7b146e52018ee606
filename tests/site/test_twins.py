"""The browser's arithmetic agrees with Python's to the last digit."""

import random
from decimal import Decimal
from pathlib import Path

import pytest

import heatcalc
from heatcalc.core.formula.evaluate import value_of
from heatcalc.core.formula.parser import parse_formula
from heatcalc.core.rounding import euros, round_to
from heatcalc.jobs.billing.customer import size_of
from heatcalc.jobs.billing.invoice import line_cents
from heatcalc.jobs.billing.plan import plan_for_a_year
from heatcalc.jobs.billing.totals import Totals
from tests.core.test_conformance import CASES

RUNNER = (Path(__file__).parent / "twin.js").read_text("utf-8").replace("export ", "")
NAMES = {"L": ["L"], "L0": ["L0", "L_0", "L₀", "L(0)"], "CO2": ["CO2", "CO₂"], "Öl": ["Öl"]}


@pytest.fixture
def in_browser(visit, address):
    page = visit("")
    script = f"async (given) => {{ {RUNNER}; return run(...given) }}"
    return lambda kind, cases: page.evaluate(script, [address, kind, cases])


@pytest.mark.parametrize("kind", CASES)
def test_conformance_cases(in_browser, kind):
    for case, answer in zip(CASES[kind], in_browser(kind, CASES[kind]), strict=True):
        expected = {
            key: case[key] for key in ("value", "error", "at", "low", "high", "odd") if key in case
        }
        assert {key: answer.get(key) for key in expected} == expected, case


def random_number(rng, most=3000):
    places = rng.randint(0, 4)
    return str(Decimal(rng.randint(0, most * 10**places)).scaleb(-places))


def random_formula(rng, depth, mark):
    def inner():
        return random_formula(rng, depth - 1, mark)

    if depth == 0 or rng.random() < 0.15:
        name = rng.choice(rng.choice(list(NAMES.values())))
        return rng.choice([name, random_number(rng).replace(".", mark)])
    return rng.choice(
        [
            lambda: f"{inner()} {rng.choice('+-−–*×·x/:')} {inner()}",
            lambda: f"{inner()} {rng.choice('+*/')} ({inner()})",
            lambda: f"0{mark}{rng.randint(1, 99)} L/L0 [{inner()}]",
            lambda: f"({inner()}){rng.choice([' %', '^2', '^-1', '^3'])}",
            lambda: f"{rng.choice(['min', 'max'])}({inner()}; -{inner()})",
            lambda: f"{rng.choice(['round', 'trunc', 'ceil'])}({inner()}; {rng.randint(0, 4)})",
        ]
    )()


def with_a_typo(rng, formula):
    at = rng.randrange(len(formula))
    return formula[:at] + rng.choice(["", *"()[;,. x%^=€_o0\n"]) + formula[at + rng.randint(0, 1) :]


def in_python(case):
    values = {name: Decimal(text) for name, text in case["values"].items()}
    try:
        return f"{round_to(value_of(parse_formula(case['formula']), values), case['places']):f}"
    except heatcalc.HeatcalcError as error:
        return error.code


def test_random_formulas(in_browser):
    rng = random.Random(1)
    formulas = [random_formula(rng, 4, rng.choice(",.")) for _ in range(2500)]
    formulas += [with_a_typo(rng, formula) for formula in formulas[:1500]]
    cases = [
        {
            "formula": each,
            "values": {name: random_number(rng) for name in NAMES},
            "places": rng.randint(0, 12),
        }
        for each in formulas
    ]
    expected = list(map(in_python, cases))
    assert sum(answer[-1].isdigit() for answer in expected) >= 2000
    for case, python, answer in zip(cases, expected, in_browser("formulas", cases), strict=True):
        assert answer.get("value", answer.get("error")) == python, case


def random_customer(rng, sheet):
    sizes = {
        "kwh": random_number(rng, 500_000),
        "kw": random_number(rng, 900),
        "units": random_number(rng, 900),
    }
    sizes |= {name: str(rng.randint(0, 3)) for name in ("dwellings", "meters", "water")}
    sizes |= {"qn": random_number(rng, 150), "dn": rng.choice(["25", "40", "100"])}
    options = {name: list(each.options) for name, each in sheet.quantities.items() if each.options}
    return sizes, {name: rng.choice(listed) for name, listed in options.items()}


@pytest.mark.parametrize("prices", ["charged", "atClause"])
def test_random_bills(in_browser, prices):
    rng, cases, expected = random.Random(prices), [], []
    for sheet in heatcalc.bundled_sheets():
        plan = plan_for_a_year(sheet, at_clause=prices == "atClause")
        for _ in range(200):
            sizes, choices = random_customer(rng, sheet)
            customer = {name: size_of(Decimal(text)) for name, text in sizes.items()} | choices
            parts = zip(plan.segments, plan.split(customer["kwh"]), strict=True)
            lines = [
                line_cents(*item) for segment, kwh in parts for item in segment.items(customer, kwh)
            ]
            expected.append([str(euros(cents)) for cents in (*lines, *Totals(plan).of(customer))])
            cases.append({"sheet": sheet.id, "sizes": sizes, "choices": choices, "prices": prices})
    assert in_browser("bills", cases) == expected
