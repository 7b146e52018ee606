from decimal import Decimal
from random import Random

import pytest

import heatcalc
from tests.letters.made_up import cents, damaged, letter


def verdicts(text):
    return {price.printed: price.verdict for price in heatcalc.read(text).prices}


@pytest.mark.parametrize("seed", range(80))
def test_a_whole_letter_gets_its_verdicts(seed):
    text, truth = letter(seed)
    assert verdicts(text) == truth


@pytest.mark.parametrize("seed", range(300))
def test_damage_leads_to_a_question_and_never_to_another_verdict(seed):
    text, truth = letter(seed)
    reading = heatcalc.read(damaged(text, seed))
    given = {each.printed: each.verdict for each in reading.prices if each.computed is not None}
    gross = {cents(net * Decimal("1.19")): verdict for net, verdict in truth.items()}
    assert given.items() <= (truth | gross).items()
    assert len(given) == len(reading.prices) > 0 or reading.doubts


@pytest.mark.parametrize("seed", range(60))
def test_a_jumbled_letter_is_read_or_refused_by_name(seed):
    random = Random(seed)
    pieces = letter(seed)[0].replace("\n", " \n ").split(" ")
    for _ in range(25):
        noise = random.choice([*pieces, "0", "=", "/0", "\t", '"', "\x00", "9" * 30, "\ud800"])
        pieces[random.randrange(len(pieces))] = noise
    reading = heatcalc.read(" ".join(pieces) + "\n")
    assert reading.prices or reading.doubts
    assert reading.to_html("de")
