"""What stands between a calculation and a verdict. A wrong verdict is worse than none."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from heatcalc.clause.check import Check
from heatcalc.clause.names import base_of, spelt
from heatcalc.clause.slips import slip_behind
from heatcalc.clause.structure import odd_weights
from heatcalc.exact.messages import Language, Message, Words, in_brackets, join
from heatcalc.exact.rounding import places_of, round_to, with_vat
from heatcalc.indices.official.catalogue import entries
from heatcalc.indices.series import in_words
from heatcalc.law import vat_rates
from heatcalc.letters.binding import Binding
from heatcalc.letters.corrections import SURCHARGE
from heatcalc.letters.draft import Draft, DraftPrice
from heatcalc.letters.mentions.mention import Mention, is_gross_of
from heatcalc.letters.origins import Provenance
from heatcalc.letters.words.vocabulary import concepts
from heatcalc.show.blocks import Measure

# Real differences are a few per cent. Beyond these, something was more likely misread.
_MOST_ABOVE, _MOST_BELOW, _MOST_ABOVE_UNTAXED = Fraction(1, 5), Fraction(7, 20), Fraction(1, 10)


@dataclass(frozen=True)
class Undecided:
    """What the formula gives, and why that is no verdict."""

    computed: Measure
    cause: Message

    def in_language(self, lang: Language) -> str:
        return Message("doubt.difference", **vars(self)).in_language(lang)


def bindings_for(price: DraftPrice, draft: Draft) -> Iterator[tuple[str, Binding]]:
    for name in price.names:
        if name == price.base_name:
            yield base_of(price.name), price.now.base
        elif name in draft.inputs:
            yield (
                name,
                next(
                    (each for each in draft.inputs[name] if not each.taken), draft.inputs[name][-1]
                ),
            )


def values_used(price: DraftPrice, draft: Draft) -> dict[str, Mention]:
    taken = {name: each.taken for name, each in bindings_for(price, draft) if each.taken}
    return {price.name: price.now.printed} | taken


def question_on(name: str, binding: Binding, draft: Draft) -> Words:
    topic = concepts().get(draft.topics.get(name, ""))
    named = join(spelt(name), topic and in_brackets(topic.label))
    if not binding.candidates:
        return join(Message("doubt.missing", what=named, name=name), where_published(name, draft))
    return Message("doubt.several", what=named, name=name, candidates=_listed(binding.candidates))


def where_published(name: str, draft: Draft) -> Words:
    """The months that count and the table that has them, as far as the document says."""
    origin, day = draft.origins.get(name, Provenance()), draft.days[-1]
    periods = origin.periods(day) if day else []
    return join(
        Message("doubt.months", periods=in_words(periods)) if periods else None,
        origin.series and Message("doubt.published", where=entries()[origin.series].where),
    )


def _listed(mentions: Sequence[Mention]) -> list[Words]:
    return [join(each.measure, in_brackets(each.place)) for each in mentions[:6]]


def doubt_before_checking(price: DraftPrice, draft: Draft) -> Words:
    """A reason to give no verdict, whatever the formula gives."""
    now, base = price.now, price.now.base.taken
    if now.rivals:
        return Message("doubt.which_price", candidates=_listed((now.printed, *now.rivals)))
    taxes = draft.tax_of(base), draft.tax_of(now.printed)
    if taxes[1] == "gross" != taxes[0] and draft.vat is None:
        return Message("doubt.vat")
    if base and base.tax == "gross" and taxes[1] == "net" and not now.gross:
        return Message("doubt.net_or_gross")
    if not price.formula_unit.measures_like(price.unit):
        return Message("doubt.units", base=price.formula_unit, printed=price.unit)
    return None


def doubt_on_difference(check: Check, price: DraftPrice, draft: Draft) -> Words:
    """A reason why a difference may be the reader's, not the supplier's."""
    if not check.difference:
        return None
    cause = next(_causes(check, price, draft), None)
    return cause and Undecided(check.in_unit(check.computed), cause)


def _causes(check: Check, price: DraftPrice, draft: Draft) -> Iterator[Message]:
    now, calculation = price.now, check.calculation
    assert check.difference is not None
    is_slight = 500 * abs(check.difference) < check.printed and set(draft.conditions.places) - {
        "price",
        "mean",
    }
    if is_slight or (is_last_digit(check) and (calculation.vat or calculation.unit_factor != 1)):
        yield Message("doubt.rounding")
    if (
        check.computed is not None
        and round_to(check.computed, places_of(check.printed.normalize())) == check.printed
        and places_of(check.printed) > 2
    ):
        yield Message("doubt.rounding")
    places = draft.conditions.places_for("price")
    is_within_step = places is not None and abs(check.difference) < Fraction(1, 10**places)
    if is_within_step and not draft.conditions.rounds(price.title):
        yield Message("doubt.rounding")
    if slip := slip_behind(check, vat_rates()):
        yield Message("doubt.scale" if slip.is_grave else "doubt.rounding")
    used = values_used(price, draft)
    if unsure := [name for name, mention in used.items() if not mention.is_sure]:
        yield Message("doubt.unsure", names=unsure)
    if price.is_bare:
        yield Message("doubt.bare")
    if extra := _amount_like(check, draft):
        yield Message(
            "doubt.surcharge", amount=extra.measure, place=extra.place, name=price.name + SURCHARGE
        )
    if weights := odd_weights(calculation.formula, calculation.values):
        yield Message("doubt.weights", total=weights[0])
    if has_odd_gross(price, draft) or _may_be_other_side(now.printed, draft):
        yield Message("doubt.net_or_gross")
    years = {
        name: set(re.findall(r"([0-9]{4}) ?= ?100\b(?![,.][1-9])", each.words))
        for name, each in used.items()
    }
    if rebased := [
        name
        for name, own in years.items()
        if own and years.get(base_of(name)) and not own & years[base_of(name)]
    ]:
        yield Message("doubt.base_years", names=rebased)
    if draft.conditions.special:
        yield Message("doubt.special", word=draft.conditions.special)
    if price.clause and re.match(r"[\s,]*(?:[-+−×·*/)]|[0-9]|x )", price.clause.after):
        yield Message("doubt.cut_off", place=price.clause.place)
    if all(mention.place is None for mention in used.values()):
        return  # The user has confirmed every value.
    is_taxed = draft.tax_of(now.printed) == "net" or (
        draft.tax_of(now.printed) and now.base.taken and now.base.taken.tax
    )
    share = Fraction(check.difference) / (Fraction(check.computed or 0) or 1)
    if not -_MOST_BELOW < share < (_MOST_ABOVE if is_taxed else _MOST_ABOVE_UNTAXED):
        yield Message("doubt.far")


def has_odd_gross(price: DraftPrice, draft: Draft) -> bool:
    net, gross, rates = (
        price.now.printed,
        price.now.gross,
        [draft.vat] if draft.vat else vat_rates(),
    )
    return gross is not None and not is_gross_of(gross.number, net.number, rates)


def _may_be_other_side(printed: Mention, draft: Draft) -> bool:
    """Read as gross, it also stands there plus VAT; or, not called net, beside itself less VAT."""
    if draft.tax_of(printed) == "gross":
        return any(is_gross_of(each.number, printed.number, vat_rates()) for each in draft.mentions)
    beside = (each for each in draft.mentions if each.place == printed.place and not each.time)
    return not printed.tax and any(
        is_gross_of(printed.number, each.number, vat_rates()) for each in beside
    )


def is_last_digit(check: Check) -> bool:
    return abs(check.difference or Decimal(0)) <= Decimal(1).scaleb(-places_of(check.printed))


def _amount_like(check: Check, draft: Draft) -> Mention | None:
    """An amount elsewhere in the document that is just the difference."""
    if is_last_digit(check):
        return None
    unit, step = check.calculation.unit, Fraction(1, 10 ** places_of(check.printed))
    gap = abs(Fraction(check.difference or 0)) / with_vat(1, check.calculation.vat or Decimal(0))
    others = (
        each for each in draft.mentions if each.unit.measures_like(unit) and each.kind != "change"
    )
    return next((each for each in others if abs(each.amount_in(unit) - gap) <= step), None)
