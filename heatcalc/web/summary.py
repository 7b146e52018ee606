"""One sentence on all the prices of a letter, and what they mean in euros a year."""

from collections import Counter
from collections.abc import Sequence

from heatcalc.clause.check import Verdict
from heatcalc.clause.names import spelt
from heatcalc.exact.messages import Message, Words, join
from heatcalc.show.markup import Markup, tag
from heatcalc.web.cards import Card
from heatcalc.web.form import Form


def summary(
    form: Form, cards: Sequence[Card], differences: Sequence[Words], typed: Sequence[str]
) -> Markup:
    """`differences` are those from official index values. `typed` values were not in the letter."""
    key, tone = _finding(cards)
    named = [
        card.label
        for card in cards
        if card.verdict == tone or (card.odd_gross and key == "odd_gross")
    ]
    is_qualified = differences and tone == Verdict.REPRODUCED
    said = join(
        Message(f"summary.{key}", names=named[:4]),
        _too_much([card for card in cards if card.verdict == Verdict.ABOVE_CLAUSE]),
        Message("summary.index_differs") if is_qualified else None,
    )
    rests_on = Message("summary.typed", names=list(map(spelt, typed))) if typed else None
    unchecked = [card.label for card in cards if not card.verdict]
    left_out = Message("summary.no_formula_for", names=unchecked[:4]) if unchecked else None
    below = form.paragraphs([left_out, *differences, rests_on, yearly_change(cards)])
    return tag(
        f"div.answer.{Verdict.DEVIATES if is_qualified else tone}",
        form.paragraphs([said], "lead"),
        below,
    )


def _finding(cards: Sequence[Card]) -> tuple[str, Verdict]:
    counts = Counter(card.verdict for card in cards if card.verdict)
    unclear = counts[Verdict.UNVERIFIABLE]
    if counts[Verdict.ABOVE_CLAUSE]:
        return "some_above", Verdict.ABOVE_CLAUSE
    if any(card.odd_gross for card in cards):
        return "odd_gross", Verdict.DEVIATES
    if unclear or not counts:
        return "some_open" if unclear < counts.total() else "all_open", Verdict.UNVERIFIABLE
    if counts[Verdict.BELOW_CLAUSE]:
        return "none_above", Verdict.REPRODUCED
    return "all_right" if counts.total() == len(cards) else "some_right", Verdict.REPRODUCED


def _too_much(over: Sequence[Card]) -> Words:
    amounts = {card: card.check and card.yearly(card.check.difference) for card in over}
    if (
        over
        and all(card.is_tier for card in over)
        and not all(card.item.price.unit.counted_in and amounts[card] for card in over)
    ):
        return Message("summary.if_yours")
    known = {card: amount for card, amount in amounts.items() if amount and card.is_mine}
    key = "summary.too_much" if len(known) == len(over) else "summary.too_much_for"
    return (
        Message(key, yearly=sum(known.values()), names=[card.label for card in known])
        if known
        else None
    )


def yearly_change(cards: Sequence[Card]) -> Words:
    changed = [card for card in cards if card.change]
    if not changed:
        return Message("summary.no_old_price") if any(card.is_charged for card in cards) else None
    asked = (card for card in changed if card.item.price.unit.counted_in == "kWh")
    if any(
        card.is_charged and card.per_year is None and not any(card.item.price.doubt)
        for card in asked
    ):
        return Message("summary.quantities_needed")  # Without the heat, a total would mislead.
    known = {
        card: amount for card in changed if card.is_charged and (amount := card.yearly(card.change))
    }
    if not (total := sum(known.values())):
        return None
    said = Message("summary.dearer" if total > 0 else "summary.cheaper", yearly=abs(total))
    only = (
        Message("summary.only", names=[card.label for card in known])
        if len(known) < len(changed)
        else None
    )
    return join(said, only)
