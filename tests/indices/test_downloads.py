"""Made-up files in the layouts that Destatis and spreadsheets produce."""

import io
import zipfile
from datetime import datetime

import pytest

import heatcalc
from tests.support import refused, workbook

EXPECTED = {"2023-12": "101.5", "2024-01": "102.0", "2024-03": "103.4"}

MONTHS_DOWN = """Tabelle: 00000-0001
Beispielindex: Deutschland, Monate;;;
;;Beispielindex;Veränderung zum Vormonat
;;2020=100;in (%)
2023;Dezember;101,5;+0,1
2024;Januar;102,0;+0,5
;Februar;...;...
;März;103,4;-
__________
"Fußnote;
über zwei Zeilen"
"""
MONTHS_ACROSS = """GENESIS-Tabelle: 00000-0002
Beispielindex (2020=100);;;;;
;;2023;2024;;
;;Dezember;Januar;Februar;März
XX-77;Wärme;101,5;102,0;...;103,4
XX-771;Wärme, andere;1,0;2,0;3,0;4,0
__________
"""
WITH_FLAGS = """Beispielindex
;;Beispielindex;
;;2020=100;2020=100
2023;December;101.5;e
2024;January;102.0;e
2024;February;.;
2024;March;103.4;p
"""
_MONTHS = [(2024, 3, "103,4"), (2023, 12, "101,5"), (2024, 2, "..."), (2024, 1, "102,0")]
OLD_FLAT = (
    "Statistik_Code;Statistik_Label;Zeit_Code;Zeit_Label;Zeit;1_Merkmal_Code;1_Merkmal_Label;"
    "1_Auspraegung_Code;1_Auspraegung_Label;PREIS1__Index__2020=100;PREIS1__Index__q;"
    "PREIS2__Veraenderung_zum_Vormonat__Prozent\n"
) + "".join(f"0;B;JAHR;Jahr;{y};MONAT;Monate;MONAT{m:02};M;{v};e;0,3\n" for y, m, v in _MONTHS)
NEW_FLAT = (
    "statistics_code;statistics_label;time_code;time_label;time;1_variable_code;1_variable_label;"
    "1_variable_attribute_code;1_variable_attribute_label;value;value_unit;value_variable_code;"
    "value_variable_label\n"
) + "".join(
    f"0;B;JAHR;Jahr;{year};MONAT;Monate;MONAT{month:02};M;{value};{unit};PREIS1;Index\n"
    for year, month, index in _MONTHS
    for value, unit in (("0,3", "%"), (index, "2020=100"))
)


def zipped(text):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("download.csv", text.encode("utf-8-sig"))
    return content.getvalue()


def values(path, series=None):
    return {str(k): str(v) for k, v in heatcalc.read_index(path, series).values.items()}


REPORT = {
    "Titel": [["Statistischer Bericht"]],
    "csv-00000-01": [
        ["Statistik", "Produkt", "Masseinheit", "Jahr", "Monat", "Wert"],
        ["B", "Wärme", "2020=100", 2023, "Dezember", 101.5],
        ["B", "Wärme", "2020=100", 2024, "Januar", 102],
        ["B", "Wärme", "2020=100", 2024, "Februar", "…"],
        ["B", "Wärme", "2020=100", 2024, "März", "103,4 r"],
    ],
}
DOWNLOADS = {
    "months down": (MONTHS_DOWN.encode("latin-1"), None),
    "months across": (MONTHS_ACROSS, "XX-77"),
    "by label": (MONTHS_ACROSS, "wärme"),
    "flags": (WITH_FLAGS, None),
    "old flat": (OLD_FLAT, None),
    "new flat": (zipped(NEW_FLAT), None),
    "xlsx": (workbook(T=[line.split(";") for line in MONTHS_ACROSS.split("\n")]), "XX-77"),
    "report": (workbook(**REPORT), None),
}


@pytest.mark.parametrize("layout", DOWNLOADS)
def test_downloads(write, layout):
    content, series = DOWNLOADS[layout]
    path = write("download", content)
    assert values(path, series) == EXPECTED
    assert heatcalc.read_index(path, series).base == "2020=100"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "mac-roman"])
@pytest.mark.parametrize(
    "text",
    [
        "2023-12,101.5\n2024-01,102.0\n2024-03,103.4",
        'Monat,Wert\r\n12.2023,"101,5"\r\n01.2024,"102,0"\r\n03.2024,"103,4"\r\n',
        "Mein Index\n\nMonat;Wert\nDezember 2023;101,5\n;\nJanuar 2024;102,0\nMärz 2024;103,4\n",
        "2023-12;1,015E+02\n2024-01;1,02E+02\n2024-03;1,034E+02",
        "Dez 23\t101,5\nJan 24\t102,0\nFeb 24\t-\nMrz 24\t103,4\n",
        "Dezember 2023 101,5\nJanuar 2024 102,0\nMärz 2024 103,4\n",
        "01.12.2023;101,5\n01.01.2024;102,0\n01.03.2024;103,4\nMittel;102,3\n",
    ],
)
def test_typed_lists(write, text, encoding):
    assert values(write("list.csv", text.encode(encoding))) == EXPECTED


def test_months_that_a_spreadsheet_turned_into_dates(write):
    rows = [
        [datetime(2023, 12, 1), 101.5],
        [datetime(2024, 1, 1), 102],
        [datetime(2024, 3, 1), 103.4],
    ]
    assert values(write("list.xlsx", workbook(T=rows))) == EXPECTED


def test_provisional_values_are_named(write):
    result = heatcalc.index_mean(heatcalc.read_index(write("a.csv", WITH_FLAGS)), "2024-03")
    assert result.to_dict()["notes"] == ["Provisional: 2024-03."]


@pytest.mark.parametrize(
    ("content", "series", "code", "phrase"),
    [
        (MONTHS_ACROSS, None, "index.several", "XX-771 · Wärme, andere"),
        (MONTHS_ACROSS, "XX-7", "index.no_match", "XX-77 · Wärme"),
        ("Monat;Veränderung in %\n2024-01;2,9\n", None, "index.none_found", "Percentage"),
        ("2024-01;1,0\n2024-01;2,0\n", None, "index.period_twice", "2024-01"),
        ("2024-01;1,0\n2024-13;2,0\n2024-03;3,0", None, "input.not_a_period", "2024-13"),
        ("2024-01;1,0\n2024-02;2,O\n2024-03;3,0", None, "input.not_a_number", "2024-02"),
        ("2024-01;3.287\n", None, "input.ambiguous_number", "3287"),
        (b"%PDF-1.7", None, "file.not_text", "CSV or xlsx"),
        (zipped(NEW_FLAT)[:60], None, "file.damaged", "again"),
    ],
    ids=range(9),
)
def test_bad_files_are_refused(write, content, series, code, phrase):
    with refused(code, phrase):
        heatcalc.read_index(write("bad.csv", content), series)


@pytest.mark.parametrize(
    "headings",
    [
        ";;2023;;;\n;;Oktober;;November;",
        ";;2023;2023;2023;2023\n;;Oktober;Oktober;November;November",
    ],
)
def test_months_across_with_flag_columns(write, headings):
    series = heatcalc.read_index(write("a.csv", f"{headings}\nXX-77;Wärme;141,5;e;142,5;p\n"))
    result = heatcalc.index_mean(series).to_dict()
    assert (result["mean"], result["notes"]) == ("142.0", ["Provisional: 2023-11."])


@pytest.mark.parametrize("later", ["", "2022;2,0;2,0;2,0;2,0\n"])
def test_years_down_and_months_across(write, later):
    found = values(write("a.csv", f"Jahr;Jan;Feb;Mrz;JD\n2021;99,3;99,5;99,7;99,5\n{later}"))
    assert list(found.items())[:3] == [
        ("2021-01", "99.3"),
        ("2021-02", "99.5"),
        ("2021-03", "99.7"),
    ]


def test_the_decimal_mark_can_be_named(write, run_json):
    assert run_json("index", write("a.csv", "IV/2023;29.105"), "--decimal", ".")["values"] == {
        "2023-Q4": "29.105"
    }


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Monat;2021;2022\nJan;1,0;3,0\nFeb;2,0;4,0", ["2021-01", "2021-02", "2022-01", "2022-02"]),
        ("Monat;2021\nJan;1,0\nFeb;2,0\nMrz;3,0", ["2021-01", "2021-02", "2021-03"]),
        ("Jahr;Q1;Q2\n2021;1,0;2,0\n2022;3,0;", ["2021-Q1", "2021-Q2", "2022-Q1"]),
        ("Jahr;I\n2021;1,0\n2022;2,0", ["2021", "2022"]),
    ],
)
def test_years_and_months_on_different_axes(write, text, expected):
    assert values(write("a.csv", text)) == {key: f"{n}.0" for n, key in enumerate(expected, 1)}
