"""Every job gets the same answer for a name. All sheets are made up."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import heatcalc
from heatcalc.exact.rounding import round_to
from tests.support import made_up, refused, totals

GAS = 'inputs.G = { value = 120, base = 100, unit = "2015=100", rule = { annual = -1 } }\n'
YEAR = ("2025-01-01", "2025-12-31")


def price_of(name, toml):
    return f'[prices.{name}]\nunit = "ct/kWh"\n' + toml.replace("; ", "\n") + "\n"


def nets(sheet, day, values=None, **options):
    return {each.id: str(each.net) for each in heatcalc.price(sheet, day, values, **options).prices}


def verdicts(sheet):
    return {c.id: (str(c.computed), c.verdict) for c in heatcalc.verify(sheet).sheets[0].figures}


OVERCHARGED = price_of("AP", 'formula = "AP0 G/G0"; base = 10.00; net = 14.00; billed = false')


def test_a_sum_of_prices_follows_its_parts_by_their_clause():
    sheet = made_up(GAS + OVERCHARGED + price_of("S", 'formula = "AP + 1,00"; net = 15.00'))
    bill = heatcalc.bill(sheet, *YEAR, {"kwh": 20000})
    assert (str(bill.gross), str(bill.at_clause.gross)) == ("3570.00", "3094.00")
    assert nets(sheet, YEAR[0]) == {"AP": "12.00", "S": "13.00"}
    # Each figure on its own, so that one difference counts once.
    assert verdicts(sheet) == {
        "AP.net": ("12.00", "above_clause"),
        "S.net": ("15.00", "reproduced"),
    }


def test_a_part_that_cannot_be_computed_counts_as_charged_and_is_named():
    unknown = price_of("U", 'formula = "X"; net = 2.00; billed = false')
    total = price_of("S", 'formula = "AP + U"; net = 16.00')
    sheet = made_up(f"{GAS}inputs.X = {{}}\n{OVERCHARGED}{unknown}{total}")
    at_clause = heatcalc.bill(sheet, *YEAR, {"kwh": 100}).to_dict()["at_clause"]
    assert (at_clause["net"], at_clause["unknown"]) == ("14.00", ["S"])


def test_a_printed_factor_does_not_freeze_later_prices():
    factor = 'figures.F = { formula = "G/G0", printed = 1.2000 }\n'
    sheet = made_up(GAS + factor + price_of("P", 'formula = "P0 F"; base = 10.00; net = 12.00'))
    assert nets(sheet, "2026-01-01", {"G": 150}) == {"P": "15.00"}
    assert nets(sheet, "2026-01-01") == {"P": "None"}


CHAINED = price_of("P", 'formula = "P0 G/G0"; chained = true; base = 10.00; net = 11.00')


def test_a_price_that_builds_on_a_chained_one():
    sheet = made_up(GAS + CHAINED + price_of("Q", 'formula = "P + 1,00"; net = 12.00'))
    assert nets(sheet, "2026-01-01", {"G": 120}) == {"P": "13.20", "Q": "14.20"}
    assert nets(sheet, "2027-01-01", {"G": {"2025": 120, "2026": 50}}) == {"P": "6.60", "Q": "7.60"}
    assert nets(sheet, "2027-01-01", {"G": 50, "P0": 20}) == {"P": "10.00", "Q": "11.00"}


def test_a_chain_may_run_for_a_century():
    series = {str(year): 100 for year in range(2025, 2199)}
    assert nets(made_up(GAS + CHAINED), "2199-01-01", {"G": series}) == {"P": "11.00"}


def test_a_chained_price_in_another_unit_than_its_formula():
    toml = 'formula = "P0 G/G0 + 5"; formula_unit = "EUR/MWh"; chained = true; net = 11.00'
    assert nets(made_up(GAS + price_of("P", toml)), "2026-01-01", {"G": 120}) == {"P": "13.70"}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("10,00 × G/100,5", "23.88"),
        ("10,00 × G/G0", "24.00"),
        ("10,00 × (1 + (G − 100)/100)", "24.00"),
        ("10,00 × G/B", "30.00"),
        ("0,05 G", "12.00"),
    ],
)
def test_a_chaining_factor_reaches_every_kind_of_base(formula, expected):
    others = "inputs.B = { value = 80, constant = true }\n"
    sheet = made_up(GAS + others + price_of("P", f'formula = "{formula}"; net = 1.00'))
    assert nets(sheet, "2026-01-01", {"G": 120}, chain={"G": "0,5"}) == {"P": expected}


def test_another_base_year_is_refused_against_a_base_value_in_the_formula():
    sheet = made_up(GAS + price_of("P", 'formula = "10,00 × G/100,5"; net = 1.00'))
    with refused("formula.mixed_bases"):
        nets(sheet, "2026-01-01", {"G": "120 (2020=100)"})


@pytest.mark.parametrize("gas", ["41", "41 EUR/MWh", "4,1 ct/kWh", "0,041 EUR/kWh"])
def test_a_given_value_may_be_in_any_unit(gas):
    toml = 'inputs.G.unit = "EUR/MWh"\n' + price_of("P", 'formula = "P0 G/20,5"; base = 10.00')
    assert nets(made_up(toml), YEAR[0], {"G": gas}) == {"P": "20.00"}


def test_the_law_fills_an_input_for_every_job():
    legal = 'inputs.C = { law = "co2_price", rule = { annual = 0 } }\n'
    sheet = made_up(legal + price_of("E", 'formula = "E0 C/25"; base = 0.50; net = 1.10'))
    assert verdicts(sheet) == {"E.net": ("1.10", "reproduced")}
    assert heatcalc.verify(sheet).sheets[0].figures[0].outside == ["C"]


@pytest.mark.parametrize(
    ("toml", "expected"),
    [
        ("base = 10.00; gross = 14.28", ("14.28", "reproduced")),
        ("base = 10.00; gross = 14.30", ("14.28", "above_clause")),
        ("base = 10.04; gross = 14.34", ("14.34", "reproduced")),
        ("base = 10.03; gross = 14.33; round = 2", ("14.33", "reproduced")),
        ("base = 10.03; gross = 14.32; round = 20", ("14.32", "reproduced")),
        (
            'base = 100.3; gross = 14.32; round = 2; formula_unit = "EUR/MWh"',
            ("14.32", "reproduced"),
        ),
        ("base = 11.90; gross = 14.28; gross_base = true", ("14.28", "reproduced")),
        ("base = 11.90; gross = 14.27; gross_base = true", ("14.28", "below_clause")),
    ],
)
def test_only_gross_prices_are_printed(toml, expected):
    assert verdicts(made_up(GAS + price_of("P", f'formula = "P0 G/G0"; {toml}'))) == {
        "P.gross": expected
    }


def test_vat_on_the_unrounded_price_is_pointed_out():
    sheet = made_up(GAS + price_of("P", 'formula = "P0 G/G0"; base = 10.03; gross = 14.32'))
    assert "unrounded net price" in heatcalc.verify(sheet).to_text("en")


@pytest.mark.parametrize("base", ["base = 10.00", "base = 11.90; gross_base = true"])
def test_gross_prices_serve_every_job(base):
    sheet = made_up(GAS + price_of("P", f'formula = "P0 G/G0"; gross = 15.47; {base}'))
    bill = heatcalc.bill(sheet, *YEAR, {"kwh": 1000})
    assert (totals(bill), str(bill.at_clause.gross)) == (("130.00", "24.70", "154.70"), "142.80")
    (price,) = heatcalc.price(sheet, YEAR[0]).prices
    assert (str(price.net), str(price.gross), str(price.charged)) == ("12.00", "14.28", "13.00")


def test_a_gross_price_implies_a_range():
    toml = "inputs.G.base = 100\n" + price_of(
        "P", 'formula = "P0 G/G0"; base = 10.00; gross = 14.28'
    )
    implied = heatcalc.verify(made_up(toml)).sheets[0].figures[0].implied
    assert tuple(map(str, implied.rounded())) == ("119.95", "120.05")


def test_a_net_price_beside_a_gross_clause_is_plain_arithmetic():
    toml = 'formula = "P0 G/G0"; gross_base = true; base = 11.90; gross = 14.28; net = 12.01'
    assert verdicts(made_up(GAS + price_of("P", toml)))["P.net"] == ("12.00", "deviates")


def test_francs_are_no_euros_and_bear_no_german_vat():
    head = "valid_from = 2025-01-01\nvalid_to = 2025-12-31\nvat = 8.1\n"
    sheet = made_up('prices.AP = { unit = "Rp./kWh", net = 10.00, gross = 10.81 }', head)
    bill = heatcalc.bill(sheet, *YEAR, {"kwh": 1000})
    assert totals(bill) == ("100.00", "8.10", "108.10")
    assert "EUR" not in bill.to_text("en") + heatcalc.verify(sheet).to_text("en")


AMOUNT = st.decimals(1, 200, places=2)


@given(
    st.lists(AMOUNT, min_size=5, max_size=5),
    st.sampled_from(["", "round = 1", 'round = 2; rounding = "down"', 'formula_unit = "EUR/MWh"']),
    st.booleans(),
)
def test_all_jobs_agree_on_a_price(numbers, options, is_printed):
    gas, gas_base, base, levy, charged = numbers
    part = f'formula = "A0 (0,3 + 0,7 G/G0)"; base = {base}; billed = false; {options}'
    total = f'formula = "A + U"; round = 3; {f"net = {charged}" if is_printed else ""}'
    inputs = f"inputs.G = {{ value = {gas}, base = {gas_base} }}\n"
    inputs += f'inputs.U = {{ value = {levy}, unit = "EUR/MWh" }}\n'
    sheet = made_up(inputs + price_of("A", part) + price_of("S", total))

    priced = heatcalc.price(sheet, YEAR[0])
    (line,) = heatcalc.bill(sheet, *YEAR, {"kwh": 1}).at_clause.lines
    given = {"A": f"{priced.price('A').net:.6f} ct/kWh", "U": f"{levy} EUR/MWh"}
    answers = {
        priced.price("S").net,
        line.unit_price,
        heatcalc.explain(sheet, "S").prices[0].calculation.result,
        heatcalc.evaluate("A + U", given, places=3).value,
    }
    assert len(answers) == 1
    for check in heatcalc.verify(sheet).sheets[0].figures:
        assert check.computed == round_to(answers.pop(), 2)
