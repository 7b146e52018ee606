"""Try a draft's prices as a sheet, and note on each what stands in the way of a verdict."""

from dataclasses import replace

from heatcalc.clause.check import Check
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message, Words
from heatcalc.letters.corrections import without_units
from heatcalc.letters.doubts import doubt_before_checking, doubt_on_difference
from heatcalc.letters.draft import Draft, DraftPrice
from heatcalc.letters.sheet_text import sheet_text
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.loading import parse_sheet
from heatcalc.sheets.resolver import Resolver
from heatcalc.sheets.verify import item_checks, verify_sheet


def examined(draft: Draft) -> Draft:
    """A draft that loads as a sheet."""
    tried = [_tried(price, draft) for price in draft.prices]
    for at in (at for at, each in enumerate(tried) if isinstance(each, HeatcalcError)):
        bare = without_units(draft, at)
        if not isinstance(_tried(bare.prices[at], bare), HeatcalcError):
            draft = bare
    if any(price.is_bare for price in draft.prices):  # Others may share its inputs.
        tried = [_tried(price, draft) for price in draft.prices]
    prices = tuple(
        _with_doubts(price, own, draft) for price, own in zip(draft.prices, tried, strict=True)
    )
    draft = replace(draft, prices=prices)
    try:
        if draft.prices:
            verify_sheet(sheet_of(draft))
    except HeatcalcError as error:  # Such as two prices that depend on each other.
        prices = tuple(_without_formula(price, error) for price in draft.prices)
        return replace(draft, prices=prices, inputs={})
    return draft


def _without_formula(price: DraftPrice, error: HeatcalcError, doubt: Words = None) -> DraftPrice:
    cause = Message("doubt.formula", place=price.clause and price.clause.place, cause=error.message)
    return replace(price, formulas=(), doubts=(doubt or cause,))


def sheet_of(draft: Draft, lang: Language = "en") -> Sheet:
    return parse_sheet(sheet_text(draft, lang).encode(errors="replace"), "letter")


def clause_checks(sheet: Sheet, name: str) -> list[Check]:
    (item,) = sheet.items_of(name)
    periods = (Resolver.of_period(sheet, period) for period in range(sheet.period_count))
    return [check for each in periods for check in item_checks(each, item) if check.is_clause]


def _tried(price: DraftPrice, draft: Draft) -> list[Check] | HeatcalcError:
    """In a sheet of its own, so that a faulty formula spoils no other."""
    names = set(price.names) - {price.name}
    others = tuple(replace(each, formulas=()) for each in draft.prices if each.name in names)
    inputs = {name: each for name, each in draft.inputs.items() if name in names}
    try:
        sheet = sheet_of(replace(draft, prices=(price, *others), inputs=inputs))
        verify_sheet(sheet)
        return clause_checks(sheet, price.name)
    except HeatcalcError as error:
        return error


def _with_doubts(
    price: DraftPrice, checks: list[Check] | HeatcalcError, draft: Draft
) -> DraftPrice:
    if not price.formulas:
        return price
    stated = next(filter(None, price.doubts), None)
    if isinstance(checks, HeatcalcError):
        return _without_formula(price, checks, stated or doubt_before_checking(price, draft))
    periods = (replace(price, amounts=(each,)) for each in price.amounts)
    doubts = (
        stated or doubt_before_checking(period, draft) or doubt_on_difference(check, period, draft)
        for check, period in zip(checks, periods, strict=True)
    )
    return replace(price, doubts=tuple(doubts))
