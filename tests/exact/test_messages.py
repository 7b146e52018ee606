import ast
import re
from string import Formatter

from heatcalc.exact.messages import catalogue
from tests.support import ROOT

TEXTS = catalogue()
TOPICS = sorted({key.split(".")[0] for key in TEXTS})
SOURCES = [
    path.read_text("utf-8") for top in ("heatcalc", "docs") for path in (ROOT / top).rglob("*.py")
]
NODES = [node for source in SOURCES for node in ast.walk(ast.parse(source))]


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_both_languages_have_the_same_placeholders():
    for key, text in TEXTS.items():
        assert placeholders(text["de"]) == placeholders(text["en"]), key


def test_every_key_in_the_code_has_a_text():
    key = re.compile(rf"({'|'.join(TOPICS)})\.(?!toml|json|css)[a-z_]+[a-z]")
    constants = (node.value for node in NODES if isinstance(node, ast.Constant))
    assert {c for c in constants if isinstance(c, str) and key.fullmatch(c)} - TEXTS.keys() == set()


def test_every_message_gets_its_values():
    for call in (node for node in NODES if isinstance(node, ast.Call) and node.args):
        is_message = getattr(call.func, "id", "") in ("Message", "HeatcalcError")
        if is_message and isinstance(call.args[0], ast.Constant):
            key = call.args[0].value
            given = {each.arg for each in call.keywords}
            assert None in given or placeholders(TEXTS[key]["en"]) <= given, key


def test_no_text_is_unused():
    code = "".join(SOURCES)
    chosen_by_value = ("verdict.", "origin.", "quantity.", "convention.", "side.", "slip.rounding")
    chosen_by_value += tuple(f"page.{stem}" for stem in ("hint_", "label_", "help_", "quantity_"))
    chosen_by_value += tuple(f"page.{stem}" for stem in ("yearly_", "advice_", "chain_"))
    chosen_by_value += ("summary.", "advice.", "card.more", "card.less", "counted.", "ask.")
    chosen_by_value += ("month.", "billed.", "outlook.", "frozen.", "own_bill.", "card.yearly_")
    unused = [
        key
        for key in TEXTS
        if not key.startswith(chosen_by_value) and f'{key.split(".")[1]}"' not in code
    ]
    assert unused == []
