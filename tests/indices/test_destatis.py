"""Real downloads of the Statistisches Bundesamt (Destatis), which the project does not hold."""

import os
from pathlib import Path

import pytest

import heatcalc
from tests.support import SHARED

FOLDER = Path(os.environ.get("HEATCALC_DESTATIS", SHARED / "destatis"))
REPORT = "statbericht_energiepreise_2025-04.xlsx"
LONG = "langereihe_energy-price-trends_5619002_2022-12.xlsx"
pytestmark = pytest.mark.skipif(
    not FOLDER.is_dir(), reason="HEATCALC_DESTATIS names no folder of real downloads"
)


@pytest.mark.parametrize(
    ("file", "series", "period", "mean"),
    [
        ("table_61111-0005_de_2020_years-across.csv", "CC13-04", "2018", "103.00"),
        ("table_61111-0002_en_2021.csv", None, "2021-06", "109.10"),
        ("table_61111-0002_de_2024.zip", None, "1991-01", "60.50"),
        ("flatold_61111-0004_de_latin1.csv", "CC13-01151", "2021-06", "105.80"),
        ("flatold_62361_de_quarters.csv", "Nominallohnindex", "2022-Q4", "117.20"),
        ("flatnew_61111-0002_de.zip", None, "2009-05", "87.00"),
        ("flatnew_61111-0003_de.zip", "CC13-0455", "2022", "125.80"),
        ("excerpt_flatnew_61111-0006_en.csv", "CC13-04", "2023-01", "114.00"),
        ("xlsx_61241-0004_2023_months-across.xlsx", "GP09-35", "2022-01", "184.50"),
        ("excerpt_statbericht_energiepreise_2025-04.xlsx", "Heizöl Deutschland", "2021", "60.02"),
        ("excerpt_statbericht_energiepreise_2025-04.xlsx", "Heizöl Deutschland", "2022", "110.14"),
        ("flatold_61111-0001_de_q.csv", None, "2023", "116.70"),
        (REPORT, "GP09-3522 22", "2025-04", "186.10"),
        (LONG, "GP09-051", "2022-01", "264.80"),
        (LONG, "Rhine consumers", "2005-01", "35.46"),
        ("opendata_preise_ueberblick.csv", "Einfuhrpreise", "2021-01", "92.30"),
        ("transcribed_table_61111-0004_de_series-across.csv", "CC13-011", "2024-12", "134.80"),
        ("transcribed_table_61111-0004_de_series-across.csv", "CC13-01", "2024-12", "134.60"),
    ],
)
def test_real_download(file, series, period, mean):
    found = heatcalc.read_index(FOLDER / file, series)
    assert str(heatcalc.index_mean(found, period, period, places=2).mean) == mean


def test_the_long_series_confirm_the_coal_and_oil_of_a_bundled_sheet():
    heatcalc.add_series(FOLDER / LONG)
    (report,) = heatcalc.verify("mvv-therma-2023-07").sheets
    agreeing = [each.name for each in report.indices if each.verdict == "reproduced"]
    assert agreeing == ["K", "EG", "HEL", "I"]
