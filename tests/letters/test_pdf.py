from random import Random

import pytest

import heatcalc
from heatcalc.exact import limits
from heatcalc.letters.layout.pdf import pdf_lines
from tests.letters.pdf import lines, pdf, rule, text
from tests.support import LETTER, refused


def read_lines(page):
    return [line.text for line in pdf_lines(pdf(page), "") if line.text]


def test_a_pdf_gives_what_its_text_gives_and_says_the_page():
    first, second = LETTER.split("\n\nEs gilt")
    reading = heatcalc.read(("brief.pdf", pdf(lines(first), lines(f"Es gilt{second}"))))
    assert reading.to_dict()["prices"] == heatcalc.read(LETTER).to_dict()["prices"]
    pages = {each["name"]: (each["file"], each["page"]) for each in reading.to_dict()["values"]}
    assert (pages["AP"], pages["G0"]) == (("brief.pdf", "1"), ("brief.pdf", "2"))


def test_a_stacked_fraction_with_a_subscript():
    page = text(50, 700, "Arbeitspreis = 7,00 ×") + rule(150, 170, 703) + text(175, 700, "+ 1")
    page += text(156, 706, "G") + text(154, 692, "G") + text(161.8, 690, "0", size=7)
    assert read_lines(page) == ["Arbeitspreis = 7,00 × G/G0 + 1"]


def test_a_heading_that_wraps_between_rules_stays_one_cell():
    page = rule(50, 400, 712) + text(55, 700, "Bestandteil") + text(200, 700, "bisher")
    page += text(200, 688, "netto") + rule(50, 400, 682)
    assert read_lines(page) == ["Bestandteil\tbisher netto"]


def test_formulas_in_one_frame_stay_apart():
    page = rule(50, 400, 712) + text(55, 700, "Arbeitspreis") + text(200, 700, "AP = 2 G")
    page += text(55, 688, "Grundpreis") + text(200, 688, "GP = 3 L") + rule(50, 400, 682)
    assert read_lines(page) == ["Arbeitspreis\tAP = 2 G", "Grundpreis\tGP = 3 L"]


def test_columns_are_read_one_after_the_other():
    left, right = (
        [f"Der Satz {n} steht ganz {side} im Text" for n in range(6)]
        for side in ("links", "rechts")
    )
    assert read_lines(lines("\n".join(left)) + lines("\n".join(right), x=320)) == left + right


def test_pdfs_that_cannot_be_read_say_why_and_what_to_do():
    with refused("read.scan", "camera"):
        heatcalc.read(pdf(rule(0, 100, 100)))
    with refused("read.broken", "Download it again"):
        heatcalc.read(b"%PDF-1.4\nnothing more")
    key = "<" + "ab" * 32 + ">"
    lock = f"/ID [<00> <00>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O {key} /U {key} >>"
    with refused("read.encrypted", "password"):
        heatcalc.read(pdf(lines(LETTER), trailer=lock))
    with refused("read.too_long", "pages"):
        heatcalc.read(pdf(*[""] * (limits.LETTER_PAGES + 1)))
    with refused("file.unpacks_too_large"):
        heatcalc.read(pdf(" " * (limits.LETTER_UNPACKED_BYTES + 1)))


@pytest.mark.parametrize("seed", range(60))
def test_a_corrupted_pdf_is_refused_or_gives_no_other_verdict(seed):
    random, data = Random(seed), bytearray(pdf(lines(LETTER)))
    for _ in range(4):
        data[random.randrange(9, len(data))] = random.randrange(256)
    try:
        found = {
            (str(each.printed), each.verdict)
            for each in heatcalc.read(bytes(data)).prices
            if each.computed
        }
    except heatcalc.HeatcalcError as error:
        assert error.code in ("read.broken", "read.scan")
    else:
        assert found <= {("12.00", "reproduced"), ("46.00", "above_clause")}
