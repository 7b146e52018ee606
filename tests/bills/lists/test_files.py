import csv
import io
import os
import subprocess
import sys
from datetime import datetime

import openpyxl
import pytest

from tests.support import LUEBECK, workbook

YEAR = ("--from", "2021-01-01", "--to", "2021-12-31", "--basis", "net")
GERMAN = "Nr;Name;kwh;kw\r\n007;Müller;12.000;8,0\r\n"


@pytest.fixture
def batch(run, write):
    return lambda content, *options: run("batch", LUEBECK, write("in", content), *YEAR, *options)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_output_keeps_the_inputs_dialect(batch, encoding):
    expected = "Nr;Name;kwh;kw;net;vat;gross\r\n007;Müller;12.000;8,0;1456,80;276,79;1733,59\r\n"
    assert batch(GERMAN.encode(encoding)).stdout_bytes == expected.encode(encoding)


@pytest.mark.parametrize(
    ("content", "gross"),
    [
        ("kwh,kw\n12000,8\n", "1733.59"),
        ('kwh,kw\n"12,000",8.0\n', "1733.59"),
        ('kwh,kw\n12000,"8,0"\n', '"1733,59"'),
        ("Kunden 2021\n\n KWH \tkW\n\n12 000\t8\n\t\n", "1733.59"),
        ("kwh;kw\n1,2E+04;8\n", "1733,59"),
        ("sep=;\nkwh;kw\n12000;8", "1733,59"),
        ("kwh;kw;note\n12000;8\n", "1733,59"),
        ('kwh;kw;note\n12000;8;"two\nlines; here"\n', "1733,59"),
    ],
)
def test_files_as_people_save_them(batch, content, gross):
    result = batch(content)
    assert result.exit_code == 0, result.stderr
    assert f"{gross}\n" in result.stdout


def test_an_ambiguous_value_names_row_column_and_cause(batch):
    result = batch("Title\nkwh;kw\n12.000;8\n")
    assert "row 3: column kwh: 12.000 is ambiguous. Write 12000 or 12.00" in result.stderr
    assert "1733,59" in batch("kwh;kw\n12.000;8\n", "--decimal", ",").stdout


def test_bad_rows_stay_and_good_ones_are_computed(batch):
    result = batch("kwh,kw\n-1,8\n12000,8\n12000,\n12000,8,5\n")
    rows = list(csv.DictReader(io.StringIO(result.stdout)))
    assert result.exit_code == 2
    assert [row["gross"] for row in rows] == ["", "1733.59", "", ""]
    assert [bool(row["error"]) for row in rows] == [True, False, True, True]
    assert rows[3][None] == ["5"]
    assert all(f"row {number}:" in result.stderr for number in (2, 4, 5))


def test_billed_totals_get_a_difference_and_a_summary(batch):
    result = batch(
        "kwh;kw;Abgerechnet\n12000;8;1.733,59 €\n12000;8;1740\n12000;8;1733,54\n12000;8;\n"
    )
    assert [line.split(";")[-1] for line in result.stdout.split("\n")[1:5]] == [
        "0,00",
        "6,41",
        "-0,05",
        "",
    ]
    assert "Equal: 1. Billed more: 1, by 6.41 EUR. Billed less: 1, by 0.05 EUR." in result.stderr


def test_mapped_columns_constants_and_taken_headings(batch):
    result = batch("Verbrauch,gross\n12000,x\n", "--column", "kwh=Verbrauch", "--set", "kw=8")
    assert (
        result.stdout == "Verbrauch,gross,net,vat,heatcalc_gross\n12000,x,1456.80,276.79,1733.59\n"
    )


@pytest.mark.parametrize(
    ("content", "phrase"),
    [
        ("a,b\n1,2\n", "No header row"),
        ("kwh\n1\n", "Columns are missing: kw"),
        ("kwh,kw,KW\n1,2,3\n", "Two columns"),
        ('kwh,kw\n1,"2\n', "not closed"),
    ],
)
def test_a_bad_file_leaves_an_earlier_output_alone(batch, write, tmp_path, content, phrase):
    output = write("out.csv", "earlier")
    assert phrase in batch(content, "-o", output).stderr
    assert output.read_text() == "earlier"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in", "out.csv"]


def test_a_failed_write_leaves_an_earlier_output_alone(batch, write, tmp_path):
    output = write("out.xlsx", "earlier")
    assert "Write a CSV file" in batch(f"kwh,kw,note\n1,1,{'x' * 40_000}\n", "-o", output).stderr
    assert (output.read_text(), len(list(tmp_path.iterdir()))) == ("earlier", 2)


def test_never_over_the_input(batch, tmp_path):
    (tmp_path / "link").symlink_to("in")
    for output in ("in", "./in", "link"):
        assert "This is an input file" in batch(GERMAN, "-o", output).stderr
    assert (tmp_path / "in").read_bytes() == GERMAN.encode()


def test_text_stays_text_in_a_spreadsheet(batch, tmp_path):
    content = "a,b,c,d,e,kwh,kw\n=1+1,+49,-x,@y,-5.5,1,1\n"
    assert "\n'=1+1,'+49,'-x,'@y,-5.5," in batch(content).stdout
    batch(content, "-o", "out.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active[2][:4]
    assert [(cell.value, cell.data_type) for cell in cells] == [
        (x, "s") for x in ("=1+1", "+49", "-x", "@y")
    ]


def test_workbooks_keep_their_types(batch, tmp_path):
    row = ["007", datetime(2021, 3, 1), 12000, 8.0]
    content = workbook(Notes=[["nothing"]], Kunden=[["Title"], ["Nr", "since", "kWh", "kW"], row])
    assert batch(content, "-o", "out.xlsx").exit_code == 0
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx")["Kunden"]
    assert [cell.value for cell in sheet[3]] == [*row, 1456.8, 276.79, 1733.59]
    assert "007,2021-03-01,12000,8,1456.80" in batch(content).stdout


def test_a_terminal_gets_a_progress_bar(write, tmp_path):
    pty = pytest.importorskip("pty", reason="this system has no pseudo-terminals")
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "heatcalc", "batch", LUEBECK, write("in", GERMAN), *YEAR]
    subprocess.run(
        command,
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=os.environ | {"TERM": "xterm"},
        check=True,
    )
    assert b"100%" in os.read(screen, 10_000)


@pytest.mark.parametrize("content", ["kwh;kw;contract\n12.000;8;4711.1\n", "kwh;kw\n12.000;7.5\n"])
def test_a_stray_point_elsewhere_does_not_make_thousands_small(batch, content):
    assert "12.000 is ambiguous" in batch(content).stderr


def test_a_sum_row_is_no_customer(batch):
    result = batch("Nr;kwh;kw\n1;12000;8\nSumme:;12000;8\n")
    assert result.stdout.endswith("\nSumme:;12000;8\n")
    assert all(
        each in result.stderr for each in ("together 1,733.59", "not billed: row 3", ": Nr.")
    )


def test_headings_and_cells_with_their_units(batch):
    content = "Verbrauch (kWh);Leistung in kW;billed\n12.000 kWh;8,0 kW;-\n"
    assert batch(content).stdout.endswith("1733,59;\n")
    assert "seems to be in MWh" in batch("MWh;kw\n12;8", "--column", "kwh=MWh").stderr


def test_several_fitting_worksheets_need_a_choice(batch):
    content = workbook(Old=[["kwh", "kw"], [1, 1]], New=[["kwh", "kw"], [12000, 8]])
    assert "--worksheet: Old, New" in batch(content).stderr
    assert "1733.59" in batch(content, "--worksheet", "New").stdout


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Von;Bis", "01.07.2021;31.12.2021"),
        ("from;to", "2021-07-01;"),
        ("Einzug;Auszug", "1.7.21;31.03.2025"),
        ("Beginn;Ende", "2021-07-01 00:00:00;-"),
    ],
)
def test_a_row_has_its_own_days(run, write, headings, cells):
    path = write("in", f"{headings};kWh;kW\n{cells};5000;8\n;;12000;8\n")
    rows = run("batch", LUEBECK, path, *YEAR[:4]).stdout.splitlines()
    assert [row.split(";")[-1] for row in rows[1:]] == ["886,41", "1733,61"]


@pytest.mark.parametrize(
    ("cells", "phrase"),
    [
        ("1.7.2021;1.7.2022", "No sheet covers"),
        ("1.7.2021;1.6.2021", "lies before"),
        ("bald;", "not a date"),
    ],
)
def test_bad_days_are_the_rows_error(batch, cells, phrase):
    result = batch(f"von;bis;kwh;kw\n{cells};1;1\n;;12000;8\n")
    assert phrase in result.stderr
    assert "1733,59" in result.stdout


@pytest.mark.parametrize("separator", [";", "\t"])
def test_a_comma_that_nothing_settles(batch, separator):
    content = f"kwh{separator}kw\n12,000{separator}8\n"
    assert "12,000 is ambiguous" in batch(content).stderr
    assert "12,000 wurde als 12,00 gelesen" in batch(content, "--lang", "de").stderr
