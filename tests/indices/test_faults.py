"""Long series, quality flags, and faults that concern one series only. All values are made up."""

import pytest

import heatcalc
from tests.indices.workbooks import as_xls, as_xlsx, long_series, year_row
from tests.support import refused


def shown(path, series=None, *periods):
    return heatcalc.index_mean(heatcalc.read_index(path, series), *periods).to_dict()


@pytest.mark.parametrize("saved_as", [as_xlsx, as_xls])
def test_long_series_hold_indices_and_prices_by_place(write, saved_as):
    indices = long_series(
        ["Erzeugerpreisindex 2015 = 100"],
        ["GP09-3522 22 Erdgas"],
        year_row(2021, 101.5, None, "Nov 01", 78.84),
        ["GP09-353 Fernwärme"],
        year_row(2021, 95.0),
        year_row(2022, "96,1 r"),
    )
    titles = ("Leichtes Heizöl an Verbraucher", "Euro/Hektoliter")
    oil = long_series(
        ["Kiel"], year_row(2021, 58.1), ["Rheinschiene"], year_row(2021, 57.25), titles=titles
    )
    annex = [["2011-01", 15.37], ["2011-01", 1]]
    path = write("long", saved_as({"a": indices, "b": oil, "c": annex}))
    gas = shown(path, "GP09-352222")
    assert (gas["base"], gas["mean"], len(gas["values"])) == ("2015=100", "101.5", 12)
    assert shown(path, "GP09-353", "2022", "2022")["notes"] == ["Revised: 2022."]
    rhine = shown(path, "Rheinschiene")
    assert (rhine["base"], rhine["mean"]) == ("EUR/hl", "57.25")


@pytest.mark.parametrize("fault", ["B;2024;Januar;7,0", "B;2024;Monat 13;7,0", "B;2024;Mai;viel"])
def test_a_fault_blocks_only_its_series(write, fault):
    rows = ["A;2024;Januar;5,0", "A;2024;Februar;5,0", "B;2024;Januar;6,0", fault]
    path = write("two.csv", "\n".join(["Ware;Jahr;Monat;Wert", *rows]))
    assert shown(path, "A")["mean"] == "5.0"
    with pytest.raises(heatcalc.HeatcalcError, match=": B: "):
        shown(path, "B")


def test_a_faulty_worksheet_is_named_and_left_out(write):
    sound, faulty = [["2024-01", 5.5]], [["2024-01", 1.5], ["2024-14", 2.5], ["2024-03", 3.5]]
    result = shown(write("book.xlsx", as_xlsx({"Werte": sound, "Notizen": faulty})))
    assert result["mean"] == "5.5"
    assert "Notizen" in result["notes"][0]


def test_a_change_that_is_known_only_by_its_code_is_no_series(write):
    head = "Statistik_Code;Zeit;PREIS1__Index__2020=100;Index__CH0004"
    path = write("flat.csv", f"{head}\n61111;2022;110,0;6,0\n61111;2023;121,0;10,0\n")
    assert shown(path)["values"]["2023"] == "121.0"
    with refused("index.no_match"):
        shown(path, "CH0004")


@pytest.mark.parametrize(
    ("flag", "note"), [("()", "limited"), ("s", "Estimated"), ("v", "not final"), ("r", "Revised")]
)
def test_flags_become_notes(write, flag, note):
    path = write("flat.csv", f"statistics_code;time;value;value_q\n61111;2021;102,4;{flag}\n")
    (said,) = shown(path)["notes"]
    assert note in said
    assert "2021" in said


@pytest.mark.parametrize("space", [" ", "\u00a0", "\u202f"])
@pytest.mark.parametrize(
    "text",
    [
        "1 Jan 2024;5,0\n1 Feb 2024;7,0",
        "1. Januar 2024 5,0 p\n1. Februar 2024 7,0",
        "Titel\nDatum;Index, 2021 = 100\n01/01/2024;5,0\n01/02/2024;7,0",
    ],
)
def test_days_as_periods_with_any_space(write, text, space):
    path = write("list.csv", text.replace(" ", space))
    assert shown(path, None, f"1{space}Jan{space}2024", f"Februar{space}2024")["mean"] == "6.0"
