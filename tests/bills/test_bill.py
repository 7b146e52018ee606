from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import heatcalc
from tests.support import (
    DATA,
    LUEBECK,
    MAINZ,
    MVV_2023,
    MVV_2024,
    VIERNHEIM,
    made_up,
    refused,
    totals,
)

MVV_YEAR = ([MVV_2023, MVV_2024], "2023-07-01", "2024-06-30")
HOUSEHOLD = {"kwh": 9600, "units": 2, "qn": "2,5"}
LUEBECK_YEAR = (LUEBECK, "2021-01-01", "2021-12-31")
VIERNHEIM_QUARTER = (VIERNHEIM, "2023-04-01", "2023-06-30")


def year_2025(toml, customer, **options):
    return heatcalc.bill(made_up(toml), "2025-01-01", "2025-12-31", customer, **options)


def quantities(bill, name):
    return [line.quantity for line in bill.lines if line.charge.name == name]


@pytest.mark.parametrize(
    ("period", "customer", "options", "expected"),
    [
        (MVV_YEAR, HOUSEHOLD, {}, ("1163.58", "105.41", "1268.99")),
        (MVV_YEAR, HOUSEHOLD, {"split": "days"}, ("1163.58", "116.17", "1279.75")),
        (MVV_YEAR, HOUSEHOLD, {"vat_method": "end"}, ("1163.58", "221.08", "1384.66")),
        (LUEBECK_YEAR, {"kwh": 12000, "kw": 8}, {"basis": "net"}, ("1456.80", "276.79", "1733.59")),
        (
            (MAINZ, "2023-01-01", "2023-12-31"),
            {"kwh": 90000, "kw": 60, "dwellings": 12},
            {},
            ("19329.49", "1353.06", "20682.55"),
        ),
        (
            VIERNHEIM_QUARTER,
            {"kwh": 14000, "kw": 60, "dn": 40},
            {},
            ("3058.15", "214.07", "3272.22"),
        ),
    ],
)
def test_reference_bills(period, customer, options, expected):
    assert totals(heatcalc.bill(*period, customer, **options)) == expected


def test_karlsruhe_by_whole_months_and_a_reading():
    customer = {"kwh": 110_120 + 203_240, "kw": 322}
    sheet = DATA / "karlsruhe-2024.toml"
    bill = heatcalc.bill(
        sheet, "2024-01-01", "2024-12-31", customer, readings={"2024-03-31": 110_120}
    )
    assert bill.to_dict()["vat_rates"] == [
        {"rate": "7", "net": "16955.72", "vat": "1186.90"},
        {"rate": "19", "net": "27479.18", "vat": "5221.04"},
    ]


@pytest.mark.parametrize(("basis", "gross"), [(None, "1372.26"), ("net", "1372.17")])
def test_fuerth_from_gross_unit_prices(basis, gross):
    sheet = DATA / "fuerth-2023.toml"
    bill = heatcalc.bill(sheet, "2023-01-01", "2023-12-31", {"kwh": 6000, "kw": 10}, basis=basis)
    assert str(bill.gross) == gross


@pytest.mark.parametrize(
    ("district", "name", "expected"),
    [
        ("standard", "SP", [25, 25, 150, 100]),
        ("waldhof", "SP_Waldhof", [10]),
        ("vogelstang", "SP_Vogelstang", [300]),
        ("Feudenheim", "SP_Seckenheim", [32, 32, 193, 43]),
        ("gkm", "SP_GKM", [11]),
    ],
)
def test_each_area_has_one_service_price(district, name, expected):
    customer = {"district": district, "kwh": 0, "kw": "10,5", "units": 300, "qn": 10}
    bill = heatcalc.bill(MVV_2024, "2024-04-01", "2024-06-30", customer)
    assert {line.charge.name for line in bill.lines} == {name, "RP"}
    assert quantities(bill, name) == expected


@pytest.mark.parametrize(("qn", "price"), [("2,5", "100.96"), ("2,6", "181.73"), (150, "383.65")])
def test_a_band_includes_its_upper_end(qn, price):
    assert str(heatcalc.bill(*MVV_YEAR, HOUSEHOLD | {"qn": qn}).lines[-1].unit_price) == price


def test_lost_water_is_charged_once():
    with_water = heatcalc.bill(*MVV_YEAR, HOUSEHOLD | {"water": 3})
    assert with_water.net - Decimal("1163.58") == 12


def test_capacity_changes_on_its_day():
    customer, changes = {"kwh": 0, "kw": 20, "dn": 25}, {"2023-05-16": {"kw": 10}}
    bill = heatcalc.bill(*VIERNHEIM_QUARTER, customer, changes=changes)
    # 20 × 42.40 × 45/365, then 10 × 42.40 × 46/365
    assert [str(line.amount) for line in bill.lines if line.charge.name == "LP"] == [
        "104.55",
        "53.44",
    ]


def test_a_reading_anchors_the_estimates_around_it():
    readings = {"2021-06-30": 57_000}
    bill = heatcalc.bill(
        *LUEBECK_YEAR, {"kwh": 12000, "kw": 8}, readings=readings, start_reading=50_000
    )
    assert quantities(bill, "VP") == [5400, 1600, 680, 4320]


def test_own_monthly_weights():
    bill = heatcalc.bill(*LUEBECK_YEAR, {"kwh": 12000, "kw": 8}, degree_days=[1] * 12)
    assert quantities(bill, "VP") == [3000] * 4


def test_total_at_full_clause_prices():
    # 9600 kWh × 1.39 ct more, with 7 % on 8320 kWh and 19 % on the rest.
    assert heatcalc.bill(*MVV_YEAR, HOUSEHOLD).at_clause.gross == Decimal("1413.90")


def test_flat_charge_plus_started_kilowatts():
    toml = """
        prices.flat = { unit = "EUR/month", net = 30.00 }
        prices.extra = { unit = "EUR/kW/year", per = "ceil(max(kw − 10; 0))", net = 35.00 }
    """
    assert [year_2025(toml, {"kw": kw}).net for kw in (8, 10, "10,1", 12)] == [360, 360, 395, 430]


def test_zones_on_consumption_and_a_levy():
    toml = """
        prices.AP = { unit = "EUR/MWh", zones = [{ size = 20000, net = 100 }, { net = 90 }] }
        prices.levy = { unit = "ct/kWh", net = 0.299 }
    """
    assert year_2025(toml, {"kwh": 30000}).net == Decimal("2989.70")


def test_price_per_gigajoule():
    assert year_2025('prices.AP = { unit = "EUR/GJ", net = 30 }', {"kwh": 10000}).net == 1080


def braked(net, first="2023-01-01", customer=None, **options):
    head = "valid_from = 2023-01-01\nvalid_to = 2023-12-31\nchanges = [2023-03-01]\n"
    sheet = made_up(f'prices.AP = {{ unit = "ct/kWh", vat = "included", net = {net} }}', head)
    return heatcalc.bill(
        sheet, first, "2023-12-31", customer or {"kwh": 1, "forecast": 15000}, **options
    )


def test_price_brake_follows_the_forecast_and_march():
    assert [each.amount for each in braked("[20, 14]").reliefs] == [Decimal("45.00")] * 12
    assert braked("14", first="2023-07-01").relief == 270
    assert braked("9").relief == 0


def test_price_brake_above_its_limit_needs_housing():
    large = {"kwh": 1, "forecast": 1_500_001}
    with refused("bill.brake_limit"):
        braked("14", customer=large)
    assert braked("14", customer=large, housing=True).relief == Decimal("54000.00")


@pytest.mark.parametrize(
    ("customer", "options", "code", "phrase"),
    [
        ({"kwh": 1}, {}, "bill.quantities_missing", "qn (Meter size Qn)"),
        (HOUSEHOLD | {"kwh": -1}, {}, "bill.negative", "kwh"),
        (HOUSEHOLD | {"qn": 200}, {}, "bill.no_band", "up to Qn 150"),
        (HOUSEHOLD | {"unit": 1}, {}, "input.unknown_name", "Did you mean units?"),
        (HOUSEHOLD | {"district": "nord"}, {}, "sheet.choose", "waldhof"),
        (HOUSEHOLD, {"readings": {"2024-03-31": 9601}}, "bill.readings_fall", "--start-reading"),
        (HOUSEHOLD, {"readings": {"2025-03-31": 1}}, "bill.outside_period", "2025-03-31"),
        (HOUSEHOLD, {"split": "weeks"}, "sheet.choose", "degree-days"),
        (HOUSEHOLD, {"vat": "0,19"}, "sheet.vat_range", "19"),
    ],
)
def test_bad_input_is_refused(customer, options, code, phrase):
    with refused(code, phrase):
        heatcalc.bill(*MVV_YEAR, customer, **options)


def test_a_period_outside_the_sheets_is_refused_with_the_valid_dates():
    with refused("bill.not_covered", "2024-04-01 to 2024-06-30", "2023-07-01 to 2024-03-31"):
        heatcalc.bill(MVV_2023, *MVV_YEAR[1:], HOUSEHOLD)
    with refused("bill.overlap"):
        heatcalc.bill([MAINZ, VIERNHEIM], "2023-01-01", "2023-12-31", HOUSEHOLD)


@given(
    st.decimals(0, 10**7, places=1),
    st.lists(st.dates(date(2021, 1, 1), date(2021, 12, 31)), min_size=2, max_size=2),
    st.sampled_from(["days", "degree-days"]),
)
def test_split_consumption_adds_up(kwh, days, split):
    parts = quantities(
        heatcalc.bill(LUEBECK, *sorted(days), {"kwh": kwh, "kw": 1}, split=split), "VP"
    )
    assert sum(parts) == Fraction(kwh)
    assert all(part > 0 for part in parts)


@given(st.one_of(st.sampled_from([25, 50, 200, 600]), st.decimals(0, 900, places=2)))
def test_zones_are_continuous(kw):
    smaller, larger = (
        heatcalc.bill(*VIERNHEIM_QUARTER, {"kwh": 0, "kw": size, "dn": 25})
        for size in (kw, kw + Decimal("0.01"))
    )
    assert sum(quantities(smaller, "LP")) == Fraction(kw)
    # 0.01 kW for a quarter costs at most 0.106 EUR, and one line is rounded.
    assert 0 <= larger.net - smaller.net <= Decimal("0.11")


def test_the_last_reading_gives_the_consumption():
    options = {"readings": {"31.12.21": 57_000}, "start_reading": 45_000, "basis": "net"}
    assert heatcalc.bill(*LUEBECK_YEAR, {"kw": "8 kW"}, **options).gross == Decimal("1733.59")


@pytest.mark.parametrize("unit", ["€/kW und Jahr", "€/(kW·a)", "EUR je kW x Jahr", "EUR/kW*a"])
def test_units_as_documents_print_them(unit):
    assert year_2025(f'prices.P = {{ unit = "{unit}", net = 50 }}', {"kw": 2}).lines[0].duration


def test_the_price_brake_holds_at_exactly_its_limit():
    assert braked("14", customer={"kwh": 1, "forecast": 1_500_000}).relief == Decimal("54000.00")


def test_two_equal_readings_mean_no_consumption_between_them():
    readings = {"2021-06-30": 57_000, "2021-09-30": 57_000}
    customer = {"kwh": 12000, "kw": 8}
    bill = heatcalc.bill(*LUEBECK_YEAR, customer, readings=readings, start_reading=50_000)
    assert [each for each in quantities(bill, "VP") if each] == [5400, 1600, 5000]


@pytest.mark.parametrize(
    ("year", "vat", "note"),
    [(2025, 19, None), (2025, 7, "not the sheet's 7 %"), (2040, 7, "the sheet's 7 % is used")],
)
def test_a_bill_says_when_its_vat_is_not_both_the_laws_and_the_sheets(year, vat, note):
    head = f"valid_from = {year}-01-01\nvalid_to = {year}-12-31\nvat = {vat}\n"
    sheet = made_up('[prices.AP]\nunit = "ct/kWh"\nnet = 10', head)
    notes = heatcalc.bill(sheet, f"{year}-01-01", f"{year}-12-31", {"kwh": 1}).to_dict()["notes"]
    assert [note in each for each in notes if "legal VAT rate" in each] == [True] * bool(note)
