"""What nbval does not notice by itself."""

import os
import re
import shutil
import subprocess
import sys

import jupytext
import nbformat
import pytest
from bs4 import BeautifulSoup

import heatcalc
from heatcalc.sheets.loading import bundled_paths
from tests.support import MAINZ, ROOT

NOTEBOOKS = ROOT / "notebooks"
NAMES = [*bundled_paths(), "preisklausel"]
each_notebook = pytest.mark.parametrize(
    ("lang", "name"), [(lang, name) for lang in ("de", "en") for name in NAMES]
)

# Not results: points of the document, steps, days, years and index bases.
REFERENCES = re.compile(
    r"^\| [\d. ,a-z]+\|"
    r"|(Ziffer|[Pp]oint|Schritt|[Ss]tep)\w*\s+[\d.]+((,|\sund|\sand|\sbis|\sto)\s[\d.]+)*"
    r"|\d\d?\.?\s(Jan|M[aä]r|Apr|Ma[iy]|Jul)|\b20\d\d(\s=\s100)?\b",
    re.MULTILINE,
)


def read(lang, name):
    return nbformat.read(NOTEBOOKS / lang / f"{name}.ipynb", as_version=4)


def cells(notebook, kind):
    return [cell for cell in notebook.cells if cell.cell_type == kind]


def shown(notebook):
    outputs = (output for cell in cells(notebook, "code") for output in cell.outputs)
    page = BeautifulSoup("".join(output.data["text/html"] for output in outputs), "html.parser")
    for style in page.select("style"):
        style.decompose()
    return page


def numbers(text, lang):
    marks = str.maketrans(",", ".", ".") if lang == "de" else str.maketrans("", "", ",")
    return {number.translate(marks) for number in re.findall(r"\d+(?:[.,]\d+)*", text)}


def prose_numbers(lang, name):
    prose = "\n".join(cell.source for cell in cells(read(lang, name), "markdown"))
    return numbers(REFERENCES.sub("", prose), lang)


def test_there_is_no_stray_or_missing_notebook():
    found = {str(path.relative_to(NOTEBOOKS)) for path in NOTEBOOKS.glob("[de]?/*.*")}
    assert found == {
        f"{lang}{os.sep}{name}.{kind}"
        for lang in ("de", "en")
        for name in NAMES
        for kind in ("py", "ipynb")
    }


@each_notebook
def test_executed_from_top_to_bottom_with_no_cell_exempt(lang, name):
    code = cells(read(lang, name), "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not re.search("nbval|pytest_validate", str(code), re.IGNORECASE)


@each_notebook
def test_pair_is_not_stale(lang, name):
    script = jupytext.read(NOTEBOOKS / lang / f"{name}.py")
    sources = [
        [(cell.cell_type, cell.source) for cell in each.cells]
        for each in (script, read(lang, name))
    ]
    assert sources[0] == sources[1], "Run make notebooks."


@pytest.mark.parametrize("name", NAMES)
def test_both_languages_run_the_same_code(name):
    german, english = (
        [cell.source for cell in cells(read(lang, name), "code")] for lang in ("de", "en")
    )
    assert (german[0], english[0]) == ('LANG = "de"', 'LANG = "en"')
    assert german[1:] == english[1:]


@pytest.mark.parametrize("lang", ["de", "en"])
@pytest.mark.parametrize("name", bundled_paths())
def test_every_printed_figure_is_shown(lang, name):
    page = shown(read(lang, name))
    rows = {
        row["data-figure"]: numbers(row.get_text(" "), lang) for row in page.select("[data-figure]")
    }
    for figure in heatcalc.verify(name).sheets[0].figures:
        assert str(figure.printed) in rows.get(figure.id, ()), figure.id
    assert page.select("svg rect"), "The chart is missing."


@each_notebook
def test_numbers_in_prose_come_from_the_calculation(lang, name):
    notebook = read(lang, name)
    code = "\n".join(cell.source for cell in cells(notebook, "code"))
    backed = numbers(shown(notebook).get_text(" "), lang) | set(
        re.findall(r"\d+(?:\.\d+)?", re.sub(r"(?<=\d),(?=\d)", ".", code))
    )
    assert prose_numbers(lang, name) - backed == set()


@pytest.mark.parametrize("name", NAMES)
def test_both_languages_state_the_same_numbers(name):
    assert prose_numbers("de", name) == prose_numbers("en", name)


@pytest.fixture
def with_changed_wage(tmp_path):
    """Runs Python beside a copy of the library and of one notebook, with the wage changed."""
    shutil.copytree(ROOT / "heatcalc", tmp_path / "heatcalc")
    for kind in ("py", "ipynb"):
        shutil.copy(NOTEBOOKS / "en" / f"{MAINZ}.{kind}", tmp_path)
    sheet = tmp_path / "heatcalc/sheets/bundled" / f"{MAINZ}.toml"

    def run(wage, *arguments):
        sheet.write_text(sheet.read_text("utf-8").replace("2878.46", wage), "utf-8")
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        return subprocess.run(
            [sys.executable, *arguments],
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            text=True,
        )

    return run


def test_nbval_fails_on_a_change_too_small_to_move_a_price(with_changed_wage):
    done = with_changed_wage(
        "2878.47", "-m", "pytest", "--nbval", "--nbval-current-env", f"{MAINZ}.ipynb"
    )
    assert done.returncode == 1
    assert "Cell outputs differ" in done.stdout


def test_executing_again_cannot_bless_a_wrong_number(with_changed_wage):
    done = with_changed_wage("2900.00", NOTEBOOKS / "refresh.py", f"{MAINZ}.py")
    assert done.returncode == 1
    assert "AssertionError" in done.stderr
