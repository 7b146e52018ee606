"""Values that the user supplies or corrects."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from heatcalc.clause.names import base_of
from heatcalc.clause.tree import Measured, Name, Node, Number, Sum
from heatcalc.clause.values import given_values, value_reader
from heatcalc.exact.messages import Language
from heatcalc.exact.units import PLAIN
from heatcalc.letters.binding import Binding
from heatcalc.letters.draft import Draft, DraftPrice
from heatcalc.letters.mentions.mention import Mention
from heatcalc.letters.symbols import base_price_of
from heatcalc.letters.tiers import Amounts
from heatcalc.sheets.format.fields import vat_rate

SURCHARGE, WITH_VAT = "_Aufschlag", "_brutto"


def corrected(draft: Draft, values: Mapping[str, object], lang: Language | None) -> Draft:
    """By the names of inputs, base prices and prices; VAT; AP_Aufschlag; and AP_brutto, 1 or 0."""
    own = (
        name
        for price in draft.prices
        for name in (price.name, base_of(price.name), price.name + SURCHARGE, price.name + WITH_VAT)
    )
    aliases = {
        base: base_of(price.name)
        for price in draft.prices
        if price.clause
        and price.clause.formula
        and price.name == price.symbol
        and (base := base_price_of(price.clause.formula))
    }
    numbers = value_reader(lang).among(values.values())
    given = {
        aliases.get(name, name): Mention(value.shown or Decimal(0), value.unit, None, "")
        for name, value in given_values(
            values, {*draft.inputs, *own, *aliases, "VAT"}, numbers
        ).items()
    }
    inputs = dict(draft.inputs)
    for name, mention in given.items():
        if name in inputs or name.endswith(SURCHARGE):
            read = inputs[name][-1] if name in inputs else Binding()
            inputs[name] = (_replacing(read, mention),) * len(draft.days)
    conditions = draft.conditions
    if "VAT" in given:
        conditions = replace(conditions, vat=vat_rate(given["VAT"].number))
    prices = tuple(_corrected_price(price, given) for price in draft.prices)
    return replace(draft, conditions=conditions, inputs=inputs, prices=prices)


def _replacing(read: Binding, given: Mention) -> Binding:
    """A bare number keeps the unit of what it replaces."""
    first = next((each for each in read.candidates if each.number == given.number), None) or next(
        iter(read.candidates), given
    )
    return Binding((replace(given, unit=given.unit or first.unit, tax=first.tax),))


def _corrected_price(price: DraftPrice, given: Mapping[str, Mention]) -> DraftPrice:
    amounts = price.amounts
    if base := given.get(base_of(price.name)):
        amounts = tuple(replace(each, base=_replacing(each.base, base)) for each in amounts)
    if printed := given.get(price.name):
        now = amounts[-1]
        (taken,) = _replacing(Binding((now.printed, *now.rivals)), printed).candidates
        amounts = (*amounts[:-1], replace(now, printed=taken, gross=None, rivals=()))
    if taxed := given.get(price.name + WITH_VAT):
        amounts = tuple(_with_tax(each, "gross" if taxed.number else "net") for each in amounts)
    formulas = price.formulas

    if (name := price.name + SURCHARGE) in given:
        formulas = tuple(
            replace(each, root=Sum((each.root, Name(name)), "++")) for each in formulas
        )
    return replace(price, amounts=amounts, formulas=formulas)


def _with_tax(amounts: Amounts, tax: str) -> Amounts:
    """The old price is stated like the new one."""
    old = amounts.old and replace(amounts.old, tax=tax)
    return replace(amounts, printed=replace(amounts.printed, tax=tax), old=old, gross=None)


def without_units(draft: Draft, at: int) -> Draft:
    """For a formula whose factors carry units that it does not spell, as in 0,02 × CO2."""
    price = draft.prices[at]

    def bare(node: Node) -> Node:
        return Number(node.value) if isinstance(node, Measured) else node

    def bare_binding(binding: Binding) -> Binding:
        return Binding(tuple(replace(each, unit=PLAIN) for each in binding.candidates))

    names = set(price.names)
    inputs = {
        name: tuple(map(bare_binding, own)) for name, own in draft.inputs.items() if name in names
    }
    price = replace(
        price, formulas=tuple(each.rewritten(bare) for each in price.formulas), is_bare=True
    )
    prices = (*draft.prices[:at], price, *draft.prices[at + 1 :])
    return replace(draft, prices=prices, inputs={**draft.inputs, **inputs})
