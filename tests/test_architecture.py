import ast
import re

import pytest

import heatcalc
from tests.support import ROOT

LAYERS = ["core", "model", "jobs", "readers", "views", "render", "api", "worksheet.py", "cli"]
PACKAGE = ROOT / "heatcalc"
MODULES = sorted(
    path for path in PACKAGE.rglob("*.py") if path.relative_to(PACKAGE).parts[0] in LAYERS
)


def test_imports_point_one_way():
    for path in MODULES:
        own = LAYERS.index(path.relative_to(PACKAGE).parts[0])
        imported = re.findall(r"from heatcalc\.(\w+)", path.read_text("utf-8"))
        upward = {name for name in imported if name not in LAYERS[: own + 1]}
        assert upward == ({"render", "views"} if path == PACKAGE / "jobs/result.py" else set()), (
            path
        )


def test_no_supplier_and_no_float_in_the_code():
    for path in MODULES:
        source = path.read_text("utf-8")
        assert not re.search("mvv|mannheim|mainz|viernheim|l(ü|ue)beck", source, re.IGNORECASE), (
            path
        )
        constants = [
            node.value for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Constant)
        ]
        assert not any(isinstance(constant, float) for constant in constants), path
        assert not re.search(r"\b(float|eval)\(", source), path


@pytest.mark.parametrize("name", heatcalc.__all__)
def test_public_names_exist_and_are_documented(name):
    assert getattr(heatcalc, name).__doc__
    assert f"::: heatcalc.{name}\n" in (ROOT / "docs/en/reference/api.md").read_text("utf-8")
