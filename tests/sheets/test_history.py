from decimal import Decimal

import heatcalc
from heatcalc.exact.rounding import round_to
from tests.support import LUEBECK, MVV_2023, MVV_2024, made_up, refused

CHAINED = """
[inputs.L]
value = 110
rule = { annual = -1 }
[inputs.L0]
value = 100
rule = { annual = -2 }
[prices.MP]
unit = "EUR/year"
formula = "MP0 × L/L0"
chained = true
base = 100.00
net = 110.00
"""


def path(result, price):
    return [
        (step["date"], each["net"], each["charged"])
        for step in result.to_dict()["steps"]
        for each in step["prices"]
        if each["id"] == price
    ]


def test_each_quarter_has_its_price_and_its_drivers_add_up():
    result = heatcalc.history(LUEBECK, "2021-01-01", "2021-12-31")
    first, _, third, last = path(result, "VP")
    assert (first, third, last) == (
        ("2021-01-01", "2.105", "2.105"),
        ("2021-07-01", "3.673", "3.673"),
        ("2021-10-01", "4.110", "4.110"),
    )
    change = result.paths["VP"][-1].change
    assert sum(each.change for each in change.drivers) == change.change
    assert str(round_to(change.change, 3)) == "0.437"
    assert "<svg" in result.to_html()


def test_consecutive_sheets_show_the_charged_price_beside_the_clause():
    result = heatcalc.history([MVV_2024, MVV_2023], "2023-08-15", "2024-06-30", price="VP")
    assert path(result, "VP") == [("2023-07-01", "9.49", "8.10"), ("2024-04-01", "9.49", "8.10")]


def test_a_chained_price_builds_on_the_one_before_and_a_gap_is_not_filled():
    wages = {"2023": 100, "2024": 110, "2025": 121}
    result = heatcalc.history(
        made_up(CHAINED), "2025-01-01", "2027-12-31", {"L": wages, "L0": wages}
    )
    assert [net for _, net, _ in path(result, "MP")] == ["110.00", "121.00", None]
    assert result.paths["MP"][1].change.change == Decimal(11)


def test_the_command_takes_index_files(run_json, write):
    sheet = write(
        "own.toml",
        f"format = 1\nvalid_from = 2025-01-01\nvalid_to = 2025-12-31\nadjusts = [1]\n{CHAINED}",
    )
    wages = write("wages.csv", "2023;100,0\n2024;110,0\n2025;132,0\n")
    found = run_json(
        "history", sheet, "--from", "2025-01-01", "--to", "2026-06-30", f"L={wages}", f"L0={wages}"
    )
    assert [step["prices"][0]["net"] for step in found["steps"]] == ["110.00", "132.00"]


def test_two_sheets_with_one_start_are_refused():
    with refused("history.same_start"):
        heatcalc.history([made_up(CHAINED), made_up(CHAINED)], "2025-01-01", "2025-12-31")
