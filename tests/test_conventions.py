import ast
import re
import subprocess
import sys
from collections import Counter

import pytest

import heatcalc
from tests.support import ROOT

MODULES = sorted((ROOT / "heatcalc").rglob("*.py"))


def test_a_public_name_is_defined_once():
    bodies = (ast.parse(path.read_text("utf-8")).body for path in MODULES)
    defined = (n for body in bodies for n in body if isinstance(n, ast.ClassDef | ast.FunctionDef))
    counts = Counter(node.name for node in defined if not node.name.startswith("_"))
    assert [name for name, count in counts.items() if count > 1] == []


def test_verifying_needs_only_the_standard_library():
    code = "import heatcalc; print(heatcalc.verify().to_dict()['counts']['reproduced'])"
    assert subprocess.check_output([sys.executable, "-S", "-c", code], cwd=ROOT).strip() == b"134"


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
