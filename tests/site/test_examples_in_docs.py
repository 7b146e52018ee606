"""Every command and output in the docs is real. In an output, … stands for anything."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest

from docs.hooks.tables import with_current_tables
from tests.support import ROOT

BLOCK = re.compile(r'^```(\w+)(?: title="(.*)")?\n((?:.*\n)*?)```$', re.MULTILINE)
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
WITH_EXAMPLES = [
    page for page in PAGES if re.search("```(console|python)", page.read_text("utf-8"))
]


def follow(page, run, folder):
    for kind, title, body in BLOCK.findall(page.read_text("utf-8")):
        if kind == "diff":
            old, new = (line[1:] for line in body.splitlines())
            (folder / title).write_text(
                (folder / title).read_text("utf-8").replace(old, new), "utf-8"
            )
        elif title:
            (folder / title).write_text(body, "utf-8")
        elif kind == "python":
            exec(body, {})
        elif kind == "console":
            for command, shown in re.findall(
                r"^\$ heatcalc (.*)\n((?:[^$].*\n)*)", body, re.MULTILINE
            ):
                pattern = ".*".join(map(re.escape, re.split(r"\s?…\s?", shown.strip())))
                output = run(*shlex.split(command)).output.strip()
                assert re.match(pattern, output, re.DOTALL), f"{command}\n{output}"


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: str(page.relative_to(ROOT)))
def test_examples_run_as_shown(page, run, tmp_path):
    follow(page, run, tmp_path)


@pytest.mark.parametrize("name", ["sheet-format", "speed-and-limits"])
def test_keys_and_limits_are_current(name):
    text = (ROOT / f"docs/en/reference/{name}.md").read_text("utf-8")
    assert with_current_tables(text) == text, "Run make tables."


def test_the_how_to_ends_in_a_page_of_the_site(run, tmp_path):
    follow(ROOT / "docs/en/reference/own-sheet.md", run, tmp_path)
    project = tmp_path / "project"
    for folder in ("docs", "notebooks", "heatcalc"):
        shutil.copytree(ROOT / folder, project / folder)
    for name in ("musterstadt.toml", "musterstadt.md"):
        shutil.copy(tmp_path / name, project / "docs/en/beispiele")
    nav = (ROOT / "mkdocs.yml").read_text("utf-8") + "      - en/beispiele/musterstadt.md\n"
    (project / "mkdocs.yml").write_text(nav, "utf-8")
    subprocess.run([sys.executable, "-m", "mkdocs", "build", "--strict"], cwd=project, check=True)
    assert "1 above the clause" in (project / "site/en/beispiele/musterstadt/index.html").read_text(
        "utf-8"
    )
