"""What to do about a letter's verdicts: the deadlines that apply, and a letter that fits."""

from collections.abc import Iterator, Sequence

from heatcalc.clause.check import Verdict
from heatcalc.exact.messages import Message, Words, join
from heatcalc.web.cards import Card, missing_in_words, odd_gross_words
from heatcalc.web.form import Form


def show_advice(
    form: Form, cards: Sequence[Card], differences: Sequence[Words], *, is_for_tenant: bool
) -> None:
    verdicts = {card.verdict for card in cards} - {None}
    if is_for_tenant and not verdicts:
        case = "tenant"
    elif not verdicts:
        case = "no_clause"
    elif Verdict.ABOVE_CLAUSE in verdicts:
        case = "above"
    else:
        is_open = (
            Verdict.UNVERIFIABLE in verdicts or any(card.odd_gross for card in cards) or differences
        )
        case = "open" if is_open else "right"
    below = Message("advice.below") if Verdict.BELOW_CLAUSE in verdicts else None
    tenant = Message("advice.tenant") if is_for_tenant and case != "tenant" else None
    is_partial = case == "right" and not all(card.verdict for card in cards)
    said = Message("advice.unchecked" if is_partial else f"advice.{case}")
    form.fill("advice", form.paragraphs([said, below, tenant]))
    form.mark("next", "hidden", False)
    form.mark("letter-part", "hidden", case == "right")
    body = (
        [Message(f"letter.{case}")]
        if case in ("tenant", "no_clause")
        else _requests(cards, differences)
    )
    opening = Message("letter.to_landlord" if case == "tenant" else "letter.to_supplier")
    letter = join(opening, *body, Message("letter.closing"), separator="\n\n")
    form.update["letter"] = "" if case == "right" else form.say(letter)


def _requests(cards: Sequence[Card], differences: Sequence[Words]) -> Iterator[Words]:
    """A price below its clause is no reason to write."""
    yield Message("letter.tried")
    for card in cards:
        check, demanded = card.check, card.measure(card.printed)
        if check and check.verdict == Verdict.ABOVE_CLAUSE:
            figures = {
                "clause": card.measure(check.computed),
                "gap": card.measure(check.difference),
            }
            said = Message("letter.figures", demanded=demanded, **figures)
            yield join(card.label, check.calculation.in_one_line, said, separator="\n")
        elif card.verdict == Verdict.UNVERIFIABLE:
            names = missing_in_words(card)
            asked = Message("letter.missing", names=names) if names else Message("letter.explain")
            yield join(join(card.label, demanded, separator=": "), asked, separator="\n")
    for card in (each for each in cards if each.odd_gross):
        yield join(
            join(card.label, odd_gross_words(card), separator=": "), Message("letter.explain")
        )
    if differences:
        yield join(*differences, Message("letter.which_series"))
    if any(card.verdict == Verdict.ABOVE_CLAUSE for card in cards):
        yield Message("letter.correct")
