import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from heatcalc.sheets.loading import bundled_paths
from tests.support import LUEBECK, MAINZ, MVV_2023, MVV_2024, NECHLIN, SHARED, VIERNHEIM

MVV_YEAR = (MVV_2023, MVV_2024, "--from", "2023-07-01", "--to", "30.6.2024")


def test_verify_leads_with_the_summary_and_the_findings(run):
    lines = run("verify").stdout.split("\n")
    assert lines[0].startswith("171 printed figures: 134 reproduced")
    assert any("61.90" in line and "61.94" in line for line in lines[:20])
    assert len(lines) < 100 < 171 < len(run("verify", "--all").stdout.split("\n"))


@pytest.mark.parametrize(("sheet", "status"), [(MVV_2024, 1), (VIERNHEIM, 0), (MAINZ, 0)])
def test_strict_fails_only_on_a_price_above_or_a_deviation(run, sheet, status):
    assert run("verify", sheet).exit_code == 0
    assert run("verify", sheet, "--strict").exit_code == status


def test_language_comes_from_the_option_or_the_locale(run, monkeypatch):
    assert "bestätigt" in run("--lang", "de", "verify").stdout
    monkeypatch.setenv("LC_ALL", "de_DE.UTF-8")
    assert "61,94" in run("verify").stdout
    assert "Klammer" in run("eval", "(1").stderr
    assert "61.94" in run("verify", "--lang", "en").stdout


def test_eval(run_json):
    assert run_json("eval", NECHLIN, "--printed", "0,0712")["verdict"] == "reproduced"
    assert run_json("eval", "0.055/3*3", "--round", 2)["value"] == "0.06"
    result = run_json("eval", "MP0 L/L0", "MP₀=185,61", "Lo=2.672,35", "--printed", "199,93")
    assert (result["value"], result["verdict"]) == (None, "unverifiable")
    assert result["implied"] == {"name": "L", "low": "2878.45", "high": "2878.60"}


def test_index_and_price_read_files(run_json, write):
    write(
        "w.csv", "Index 2015=100\nCode;Name;2022;2023\nCC13-77;Wärme;118,0;136,5\nCC13-04;X;1,0;2,0"
    )
    index = run_json("index", "w.csv", "--series", "CC13-77", "--round", 1)
    assert (index["base"], index["values"], index["mean"]) == (
        "2015=100",
        {"2022": "118.0", "2023": "136.5"},
        "127.3",
    )
    for file, net in (("WPI=w.csv", "0.1285"), ("WPI=w.csv#CC13-04", "0.1004")):
        prices = run_json("price", MAINZ, "--on", "2024-01-01", file, "AP_MFW=0,1")["prices"]
        assert prices[1]["net"] == net


def test_chain_from_two_files(run_json, write):
    write("old.csv", "2020;112,1")
    write(
        "new.csv",
        "".join(
            f"2020-Q{n};{value}\n" for n, value in enumerate(("99,0", "100,0", "100,4", "100,6"), 1)
        ),
    )
    assert (
        run_json("chain", "old.csv", "new.csv", "--year", 2020, "--base", "99,63")["new_base"]
        == "88.88"
    )


def test_bill_with_a_reading_and_a_change(run_json):
    options = ("--reading", "2024-03-31=8800", "--change", "2024-04-01:units=3")
    bill = run_json("bill", *MVV_YEAR, "kwh=9.600", "units=2", "qn=2,5", *options)
    assert [line["quantity"] for line in bill["lines"]] == ["8800", "2", "1", "800", "3", "1"]
    assert "9.600 was read as 9600." in bill["notes"]


def test_list(run, run_json):
    assert [sheet["id"] for sheet in run_json("list")["sheets"]] == list(bundled_paths())
    assert "Stadtwerke Viernheim" in run("list").stdout


@pytest.mark.parametrize("lang", ["de", "en"])
def test_new_verifies_as_it_stands(run, run_json, lang):
    run("new", "mine.toml", "--lang", lang)
    (sheet,) = run_json("verify", "mine.toml")["sheets"]
    assert [figure["verdict"] for figure in sheet["figures"]] == ["reproduced"] * 3
    assert sheet["observations"] == []
    assert run("new", "mine.toml").exit_code == 2


def test_new_from_a_bundled_sheet(run, run_json):
    run("new", "--from", VIERNHEIM, "-o", "copy.toml")
    result = run_json("verify", "copy.toml")
    assert (result["sheets"][0]["id"], result["counts"]["below_clause"]) == ("copy", "13")


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        (
            ("eval", "L/L0", "L=1", "L0=0"),
            "L0 is zero, and the formula divides by it. Check this value.\n  L/L0\n    ^^",
        ),
        (("eval", "A", "A"), "Expected NAME=VALUE"),
        (("eval", "A", "A=1", "A=2"), "given twice"),
        (("verify", "absent.toml"), "absent.toml: The file does not exist"),
        (("verify", "."), "cannot be read"),
        (("verify", "--format", "xlsx"), "Name a file with -o"),
        (("verify", "-o", "no/such/folder.html"), "cannot be written"),
        (("price", MAINZ, "--on", "soon"), "is not a date"),
        (("price", MAINZ, "--on", "2024-01-01", "WPI=absent.csv"), "does not exist"),
        (("bill", *MVV_YEAR, "--change", "kw=1"), "DATE:NAME=VALUE"),
        (("bill", MAINZ, "--from", "2023-02-01", "--to", "2023-01-01"), "lies before"),
        (("new", "--from", "mainz"), "Known: "),
    ],
)
def test_bad_input_gets_status_two_and_a_message(run, arguments, phrase):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert phrase in result.stderr


@pytest.mark.parametrize(
    ("kwh", "lang", "gross"),
    [
        ("12,000", "en", "1733.61"),
        ("12.000", "de", "1733.61"),
        ("12.000", "en", None),
        ("12,000", None, None),
    ],
)
def test_thousands_are_read_by_the_language_or_refused(run, kwh, lang, gross):
    year = ("--from", "2021-01-01", "--to", "2021-12-31", "--format", "json")
    result = run("bill", LUEBECK, *year, f"kwh={kwh}", "kw=8", *(["--lang", lang] if lang else []))
    assert f'"gross": "{gross}"' in result.stdout if gross else "ambiguous" in result.stderr


def test_a_clauses_value_is_not_guessed_in_english(run):
    assert "ambiguous" in run("eval", "2 A", "A=12,000", "--lang", "en").stderr
    assert "Result: 24\n" in run("eval", "2,0 A", "A=12,000", "--lang", "en").stdout


def test_an_output_never_replaces_a_file_that_was_read(run, write):
    write("w.csv", "2023;136,5")
    for arguments in (("price", MAINZ, "--on", "2024-01-01", "WPI=w.csv"), ("index", "w.csv")):
        assert "This is an input file" in run(*arguments, "-o", "w.csv").stderr


@pytest.mark.skipif(
    not (SHARED / "faults").is_dir(), reason="no list of faults lies beside the project"
)
@pytest.mark.parametrize("cases", ["cases.toml", "formulas.toml"])
def test_the_listed_faults_are_gone(cases):
    command = shutil.which("heatcalc", path=Path(sys.executable).parent)
    folder = SHARED / "faults"
    subprocess.run([sys.executable, "-B", folder / "check.py", command, folder / cases], check=True)
