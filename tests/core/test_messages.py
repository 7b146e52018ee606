import ast
import re
from string import Formatter

import pytest

from heatcalc.core.messages import DATA, catalogue
from tests.support import ROOT

TOPICS = [path.stem for path in sorted((DATA / "texts").glob("*.toml"))]
TEXTS = {f"{topic}.{name}": text for topic in TOPICS for name, text in catalogue(topic).items()}
SOURCES = [
    path.read_text("utf-8") for top in ("heatcalc", "docs") for path in (ROOT / top).rglob("*.py")
]
NODES = [node for source in SOURCES for node in ast.walk(ast.parse(source))]


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


@pytest.mark.parametrize("topic", TOPICS)
def test_both_languages_have_the_same_placeholders(topic):
    for name, text in catalogue(topic).items():
        assert placeholders(text["de"]) == placeholders(text["en"]), name


def test_every_key_in_the_code_has_a_text():
    key = re.compile(rf"({'|'.join(TOPICS)})\.(?!toml|json)[a-z_]+[a-z]")
    constants = (node.value for node in NODES if isinstance(node, ast.Constant))
    assert {c for c in constants if isinstance(c, str) and key.fullmatch(c)} - TEXTS.keys() == set()


def test_every_message_gets_its_values():
    for call in (node for node in NODES if isinstance(node, ast.Call) and node.args):
        is_message = getattr(call.func, "id", "") in ("Message", "HeatcalcError")
        if is_message and isinstance(call.args[0], ast.Constant):
            key = call.args[0].value
            assert placeholders(TEXTS[key]["en"]) <= {each.arg for each in call.keywords}, key


def test_no_text_is_unused():
    code = "".join(SOURCES)
    chosen_by_value = ("verdict.", "origin.", "quantity.", "convention.")
    unused = [
        key
        for key in TEXTS
        if not key.startswith(chosen_by_value) and f'{key.split(".")[1]}"' not in code
    ]
    assert unused == []
