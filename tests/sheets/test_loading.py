import hashlib

import pytest

import heatcalc
from heatcalc.sheets.loading import bundled_paths
from tests.support import LUEBECK, made_up, refused

TEXT = bundled_paths()[LUEBECK].read_text("utf-8")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_sheet_saved_on_windows(write, encoding):
    text = TEXT.replace("₂", "2").replace("−", "-")
    path = write("sheet.toml", text.replace("\n", "\r\n").encode(encoding))
    clean = write("clean.toml", text)
    assert heatcalc.verify(path).to_frame().equals(heatcalc.verify(clean).to_frame())
    assert heatcalc.load_sheet(path).sha256 == hashlib.sha256(path.read_bytes()).hexdigest()


def test_every_fault_is_reported_at_once(write):
    path = write(
        "bad.toml",
        """format = 1
vat = 0.19
[inputs.L]
vaule = 3
[prices.A]
formula = "A0 × (L"
[prices.B]
formula = "B0 × Lx"
""",
    )
    with pytest.raises(heatcalc.HeatcalcError) as caught:
        heatcalc.load_sheet(path)
    assert str(caught.value).split("\n") == [
        f"{path}: 4 problems:",
        "- line 2, vat: Give VAT in percent: 19, not 0.19.",
        "- line 4, inputs.L.vaule: Unknown key. Did you mean value?",
        '- line 6, prices.A.formula: The bracket "(" is not closed. Add ")".',
        "  A0 × (L",
        "       ^",
        "- line 8, prices.B.formula: Lx is not defined. Add [inputs.Lx] or correct the name. "
        "Did you mean L?",
        "  B0 × Lx",
        "       ^^",
    ]


@pytest.mark.parametrize(
    ("toml", "code", "phrase"),
    [
        ("prices.P.net = 8,10", "sheet.syntax", "decimal point"),
        ("prices.P.label = „x“", "sheet.syntax", "straight quotes"),
        ("", "sheet.empty", "heatcalc new"),
        ("prices.P.label = 1", "sheet.no_amount", "net, gross"),
        ("prices.P.net = 1\ncustomer.kwh.options.a = 1", "sheet.built_in_number", "customer.kwh"),
        ("prices.P.net = [1, 2]", "sheet.list_length", "prices.P.net"),
        ('prices.P.net = "9.600"', "input.ambiguous_number", "9600"),
        ("prices.P.net = nan", "input.not_a_number", "prices.P.net"),
        ("prices.P.net = true", "input.not_a_number", "prices.P.net"),
        ('prices.P = { net = 1, unit = "ct/kwhh" }', "input.unknown_unit", "Did you mean kWh?"),
        ('prices.P = { net = 1, unit = "kWh" }', "sheet.not_money", "ct/kWh"),
        ('prices.P = { net = 1, rounding = "nearest" }', "sheet.choose", "half-up"),
        ('prices.P = { net = 1, vat = "none" }', "sheet.choose", "included"),
        ("prices.P = { net = 1, round = 2.5 }", "sheet.whole_number_expected", "0 to 20"),
        ('prices.P = { net = 1, per = "kws" }', "sheet.unknown_quantity", "Did you mean kw?"),
        ("prices.P.zones = [{ net = 1 }, { net = 2 }]", "sheet.zone_sizes", "prices.P"),
        ("prices.P.zones = [{ nett = 1 }]", "sheet.unknown_key", "zones[1].nett"),
        (
            'prices.P = { by = "qn", bands = [{ up_to = 2, net = 1 }, { up_to = 1, net = 1 }] }',
            "sheet.not_ascending",
            "bands",
        ),
        ('prices."2P".net = 1', "sheet.bad_name", "2P"),
        ("prices.P.net = 1\ninputs = { L0 = 1, L_0 = 2 }", "sheet.name_twice", "L0"),
        ('prices.A.formula = "B"\nprices.B.formula = "A"', "sheet.cycle", "A → B → A"),
        ("prices.P.net = 1\nchanges = [2026-01-01]", "sheet.changes_outside", "changes"),
        ("prices.P.net = 1\ninputs.G.weights = [1, 2]", "sheet.bad_weights", "twelve"),
        ("prices.P.net = 1\ninputs.G.rule.months = [1]", "sheet.item_count", "rule.months"),
        ("figures.F.printed = 1", "sheet.key_missing", "figures.F.formula"),
        ('prices.P.net = 1\nsha256 = "forged"', "sheet.unknown_key", "sha256"),
    ],
)
def test_a_fault_names_its_place_and_remedy(toml, code, phrase):
    with refused(code, phrase):
        made_up(toml)


def test_format_version(write):
    with refused("sheet.format_missing"):
        heatcalc.load_sheet(write("a.toml", "prices.P.net = 1"))
    with refused("sheet.newer_format", "Update heatcalc"):
        heatcalc.load_sheet(write("b.toml", "format = 2"))


def test_a_misspelt_id_gets_a_suggestion():
    with refused("sheet.not_found", "Did you mean viernheim-2023-04?"):
        heatcalc.load_sheet("viernheim-2023")
