import csv
import io
import subprocess
import sys
from decimal import Decimal

import openpyxl
import pytest
from bs4 import BeautifulSoup

import heatcalc
from tests.support import LUEBECK, MAINZ, MVV_2024, VIERNHEIM

RISKY = """format = 1
name = "<script>alert(1)</script> [bold]\\u001b[2J"
prices.P = { label = "=1+1", at = "@home", formula = "2", net = 3 }
"""


def test_report_has_findings_first_then_steps_and_its_provenance(run):
    page = BeautifulSoup(
        run("verify", MVV_2024, "--format", "html", "--lang", "de").stdout, "html.parser"
    )
    text = page.get_text(" ")
    assert text.index("61,94") < text.index("Alle Rechenschritte") < text.index("442,10")
    assert heatcalc.load_sheet(MVV_2024).sha256 in text
    assert f"heatcalc {heatcalc.__version__}" in text
    assert "externe Quelle" in text
    assert len(page.select("h3")) == 39
    assert not page.select("script, [src], link:not([href^='data:'])")


@pytest.mark.parametrize("ending", ["html", "csv", "xlsx", "json"])
def test_the_same_input_gives_the_same_bytes(tmp_path, monkeypatch, ending):
    paths = [tmp_path / f"{seed}.{ending}" for seed in (1, 2)]
    for path in paths:
        monkeypatch.setenv("PYTHONHASHSEED", path.stem)
        subprocess.run([sys.executable, "-m", "heatcalc", "verify", "-o", path], check=True)
    assert paths[0].read_bytes() == paths[1].read_bytes()


def test_german_csv_opens_in_german_excel(run):
    text = run("verify", LUEBECK, "--format", "csv", "--lang", "de").stdout_bytes.decode(
        "utf-8-sig"
    )
    rows = {row["id"]: row for row in csv.DictReader(io.StringIO(text), delimiter=";")}
    assert (len(rows), rows["VP.net.2021-04-01"]["computed"]) == (25, "3,030")


def test_a_users_text_stays_text(run, write, tmp_path):
    sheet = write("risky.toml", RISKY)
    assert "<script>" not in run("verify", sheet, "--format", "html").stdout
    assert "[bold]\ufffd[2J" in run("verify", sheet).stdout
    assert ",'=1+1,'@home," in run("verify", sheet, "--format", "csv").stdout
    run("verify", sheet, "-o", "out.xlsx")
    label = openpyxl.load_workbook(tmp_path / "out.xlsx").active["C2"]
    assert (label.value, label.data_type) == ("=1+1", "s")


@pytest.mark.parametrize(
    ("result", "column", "value"),
    [
        (heatcalc.verify(LUEBECK), "computed", "3.030"),
        (heatcalc.evaluate("1/8", places=2), "value", "0.13"),
        (heatcalc.explain(VIERNHEIM, "WP"), "change", "7.224"),
        (heatcalc.price(MAINZ, "2023-01-01"), "net", "199.93"),
        (heatcalc.index_mean({"2024": "1,5"}), "value", "1.5"),
        (heatcalc.chain("112,1", 100), "factor", "0.89206"),
        (
            heatcalc.bill(LUEBECK, "2021-01-01", "2021-03-31", {"kwh": 0, "kw": 1}),
            "amount",
            "36.38",
        ),
        (heatcalc.quote(MAINZ, {"area": 1}), "amount", "5.00"),
        (heatcalc.interest(1000, "2023-06-01", "2023-06-30"), "amount", "5.44"),
    ],
    ids=range(9),
)
def test_every_result_converts_and_displays(result, column, value):
    assert repr(Decimal(value)) in map(repr, result.to_frame()[column])
    assert 'class="heatcalc"' in result._repr_html_()
    assert result.to_text("de") != result.to_text("en")
