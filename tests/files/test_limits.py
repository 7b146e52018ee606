"""Past a limit, the command refuses with status 2, even with little memory."""

import subprocess
import sys
import zipfile

import pytest

from heatcalc.exact import limits
from tests.support import LUEBECK

resource = pytest.importorskip("resource", reason="memory cannot be capped on this system")
BATCH = ("--from", "2021-01-01", "--to", "2021-12-31")


def refusal(*arguments):
    def cap_memory():
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))

    command = [sys.executable, "-m", "heatcalc", *map(str, arguments), "--lang", "en"]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap_memory)
    assert done.returncode == 2, done.stderr
    return done.stderr


@pytest.mark.parametrize(
    ("formula", "phrase"),
    [
        ("1+" * 3000 + "1", "longer than 4000"),
        ("(" * 1000 + "1" + ")" * 1000, "nested more than 30"),
        ("9" * 41, "at most 40 digits"),
        ("9^9^9", "at most 1000"),
        ("((9^999)^999)^999", "more than 2000 digits"),
    ],
    ids=range(5),
)
def test_formulas(formula, phrase):
    assert phrase in refusal("eval", formula)


@pytest.mark.parametrize(
    ("toml", "phrase"),
    [
        ("#" * limits.SHEET_BYTES, "larger than the limit"),
        ("prices.P.net = 1e999999999", "at most 40 digits"),
        ("prices.P.net = " + "9" * 9000, "at most 40 digits"),
        ("a = " + "[" * 9000, "nested too deeply"),
        ("a." * 50_000 + "a = 1", "nested too deeply"),
        (
            "".join(f'prices.P{n}a.formula = "P{n + 1}a"\n' for n in range(900))
            + "prices.P900a.net = 1",
            "20 levels",
        ),
        ('prices.A.formula = "A"', "cycle"),
    ],
    ids=range(7),
)
def test_sheets(write, toml, phrase):
    assert phrase in refusal("verify", write("sheet.toml", f"format = 1\n{toml}"))


def test_a_flood_of_faults_is_cut_short(write):
    toml = "".join(f'prices.P{n}a.formula = "Q{n}a"\n' for n in range(3000))
    assert "50 problems" in refusal("verify", write("sheet.toml", f"format = 1\n{toml}"))


def test_file_size(tmp_path):
    with (path := tmp_path / "large.csv").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    assert "larger than the limit" in refusal("index", path)
    assert "larger than the limit" in refusal("batch", LUEBECK, path, *BATCH)


def test_unpacked_size(tmp_path):
    path = tmp_path / "packed.xlsx"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("[Content_Types].xml", bytes(limits.UNPACKED_BYTES + 1))
    assert "unpacks to more" in refusal("index", path)
    assert "unpacks to more" in refusal("batch", LUEBECK, path, *BATCH)


@pytest.mark.parametrize(
    ("content", "times", "phrase"),
    [
        (b"1;1\n", limits.LIST_ROWS + 1, "rows"),
        (b"ab\r", limits.LIST_ROWS + 1, "rows"),
        (b"a", 2 * limits.ROW_BYTES + 1, "bytes in one row"),
        (b";a", limits.TABLE_COLUMNS, "columns"),
    ],
    ids=range(4),
)
def test_table_size(write, content, times, phrase):
    path = write("large.csv", b"kwh;kw\n" + content * times)
    assert f" {phrase}. Split it." in refusal("index", path)
    assert f" {phrase}. Split it." in refusal("batch", LUEBECK, path, *BATCH)


def test_cells_of_an_index_table(write):
    assert " cells" in refusal("index", write("wide.csv", (b"|" * 1000 + b"\n") * 10_001))


@pytest.mark.parametrize(
    ("part", "xml", "times", "phrase"),
    [
        ("worksheets/sheet1", b"<row>" + b"<c/>" * 100 + b"</row>", 60_001, " cells"),
        ("worksheets/sheet1", b"<c/>", 3_000_000, "in one row"),
        ("styles", b"<xf/>", 3_000_000, "in one row"),
    ],
    ids=range(3),
)
def test_a_workbook_is_measured_before_it_is_parsed(tmp_path, part, xml, times, phrase):
    with zipfile.ZipFile(path := tmp_path / "large.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("[Content_Types].xml", "")
        archive.writestr(f"xl/{part}.xml", xml * times)
    assert phrase in refusal("batch", LUEBECK, path, *BATCH)
