"""A card for each price of a sheet, and one sentence on them all."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import chain

from heatcalc.clause.attribution import attribute_with_additions
from heatcalc.clause.charts import driver_bars
from heatcalc.clause.check import Check, Verdict
from heatcalc.clause.names import spelt
from heatcalc.clause.values import input_table
from heatcalc.exact.messages import Message, Words, in_brackets, join
from heatcalc.exact.rounding import round_to, with_vat
from heatcalc.indices.series import in_words
from heatcalc.law import vat_rates
from heatcalc.letters.doubts import is_last_digit
from heatcalc.sheets.explain import last_change
from heatcalc.sheets.format.fields import in_period
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.format.tariff import Item
from heatcalc.sheets.resolver import Resolver
from heatcalc.sheets.verify import item_checks
from heatcalc.show.blocks import Blocks, Measure, Paragraph, footnotes, percent
from heatcalc.show.html import as_html
from heatcalc.show.markup import Markup, tag
from heatcalc.web.entries import yearly_factor
from heatcalc.web.form import Form, number_field

QUANTITIES_ASKED = {"kwh": "kWh", "kw": "kW", "area": "m²"}


@dataclass(frozen=True, eq=False)
class Card:
    """`check` is None for a price without a clause. `per_year` turns it into gross euros a year.

    `odd_gross` is a printed gross price that no rounding of the net price explains. `change` is
    that from the old price, net or gross like `printed`.
    """

    item: Item
    resolver: Resolver
    label: Words
    printed: Decimal
    check: Check | None
    is_charged: bool
    per_year: Fraction | None
    vat: Words
    odd_gross: Check | None
    change: Fraction | None

    @property
    def verdict(self) -> Verdict | None:
        if self.check:
            return self.check.verdict
        return Verdict.UNVERIFIABLE if any(self.item.price.doubt) else None

    @property
    def is_tier(self) -> bool:
        """One of several zones or sizes, which may not be the customer's."""
        return not self.item.price.billed or self.item.tier is not self.item.price

    @property
    def is_mine(self) -> bool:
        return not self.is_tier or bool(self.item.price.unit.counted_in)

    def yearly(self, amount: Decimal | Fraction | None) -> Decimal | None:
        return (
            None
            if amount is None or self.per_year is None
            else round_to(Fraction(amount) * self.per_year, 2)
        )

    def measure(self, number: Decimal | None) -> Measure:
        return Measure(number, self.item.price.unit)


def cards_of(sheet: Sheet, quantities: Mapping[str, Decimal]) -> list[Card]:
    """Those above their clause first, and those without one last."""
    items = [item for name in sheet.prices for item in sheet.items_of(name)]
    periods = (Resolver.of_period(sheet, period) for period in range(sheet.period_count))
    cards = filter(None, (_card(each, item, quantities) for each in periods for item in items))
    return sorted(cards, key=lambda card: (card.verdict != Verdict.ABOVE_CLAUSE, not card.verdict))


def _card(resolver: Resolver, item: Item, quantities: Mapping[str, Decimal]) -> Card | None:
    sheet, price, net = resolver.sheet, item.price, in_period(item.tier.net, resolver.period)
    printed = in_period(item.tier.gross, resolver.period) if net is None else net
    if printed is None or price.derived:
        return None
    checks = list(item_checks(resolver, item))
    check = next((each for each in checks if each.is_clause), None)
    printed = check.printed if check else printed
    is_gross = price.gross_base or net is None
    is_current = resolver.period == sheet.period_count - 1
    is_charged = price.billed and item.tier is price and not price.when and is_current
    vat, with_tax = Decimal(0), Message("card.vat")
    if not (is_gross or price.vat == "included"):
        stated = resolver.vat(item)
        vat = max(vat_rates()) if stated is None else stated
        with_tax = Message("card.vat_assumed" if stated is None else "card.vat_rate", rate=vat)
    quantity = quantities.get(price.unit.counted_in if is_charged else item.name)
    is_counted = is_current and item.tier is price and not (price.when or any(price.doubt))
    factor = yearly_factor(price.unit, quantity) if is_counted else None
    day = Message("common.from_day", day=resolver.day) if sheet.changes else None
    return Card(
        item,
        resolver,
        join(item.label, Message("common.gross") if is_gross else None, day, separator=", "),
        printed,
        check,
        is_charged,
        factor and factor * with_vat(1, vat),
        with_tax,
        next((each for each in checks if each.is_vat_step and not is_last_digit(each)), None),
        _change(item, resolver.period, printed, vat),
    )


def _change(item: Item, period: int, printed: Decimal, vat: Decimal) -> Fraction | None:
    price, gross = item.price, in_period(item.tier.gross, period)
    if price.before:
        return Fraction(printed) - Fraction(price.before)
    if price.gross_before and gross:
        return (Fraction(gross) - Fraction(price.gross_before)) / with_vat(1, vat)
    return None


def share_fields(form: Form, cards: Sequence[Card]) -> Iterator[Markup]:
    """Only the customer knows how much of theirs falls in a zone that costs too much."""
    for card in cards:
        if (
            card.is_tier
            and card.verdict == Verdict.ABOVE_CLAUSE
            and (unit := card.item.price.unit.counted_in)
        ):
            label = form.say(Message("ask.share", unit=unit, what=card.label))
            yield number_field(f"share-{card.item.name}", label)


def card_markup(form: Form, card: Card) -> Markup:
    check, verdict = card.check, card.verdict
    figures = [Paragraph("", badge=verdict.badge)] if verdict else []
    figures.append(Paragraph(Message("card.demanded", price=card.measure(card.printed))))
    if check and check.computed is not None:
        figures.append(Paragraph(Message("card.by_clause", price=card.measure(check.computed))))
    folded = [_chart(card), ("card.steps", _steps(card))]
    return tag(
        f"section.answer.card.{verdict or ''}",
        tag("h2", form.say(card.label)),
        Markup(as_html(figures, form.lang)),
        form.paragraphs(_remarks(card)),
        (
            tag(
                "details",
                tag("summary", form.say(Message(key))),
                Markup(as_html(blocks, form.lang)),
                open=key != "card.steps" and card.is_charged and card.item.price.on_consumption,
            )
            for key, made in folded
            if (blocks := list(made))
        ),
        data_printed=verdict and f"{card.printed:f}",
        data_verdict=verdict,
    )


def _remarks(card: Card) -> Iterator[Words]:
    check, price = card.check, card.item.price
    if check and check.difference:
        side = "more" if check.difference > 0 else "less"
        gap = abs(check.difference)
        yearly = card.yearly(gap)
        yield join(
            Message(f"card.{side}", gap=card.measure(gap)),
            yearly and Message(f"card.yearly_{side}", yearly=yearly, vat=card.vat),
        )
    if (check and check.doubt) or (not check and card.verdict):
        yield check.doubt if check else price.doubt[-1]
    elif check and check.calculation.missing:
        yield Message("card.missing", names=missing_in_words(card))
        if check.implied:
            yield Message(
                "page.implied", range=replace(check.implied, name=spelt(check.implied.name))
            )
            yield Message("card.range_proves_nothing")
    elif not card.verdict:
        yield Message("card.no_clause")
    if card.is_tier and card.verdict == Verdict.ABOVE_CLAUSE:
        yield Message("summary.if_yours")
    if card.odd_gross:
        yield odd_gross_words(card)
    if card.change and (before := price.before or price.gross_before) and card.item.tier is price:
        yearly = card.yearly(abs(card.change))
        share = percent(abs(card.change) / (Fraction(card.printed) - card.change))
        tax = None if price.before else Message("common.gross")
        said = Message(
            "card.rise" if card.change > 0 else "card.fall",
            before=join(card.measure(before), tax),
            share=share,
        )
        key = "card.rise_yearly" if card.change > 0 else "card.fall_yearly"
        yield join(said, yearly and Message(key, yearly=yearly, vat=card.vat))


def odd_gross_words(card: Card) -> Words:
    odd = card.odd_gross
    return odd and Message(
        "card.odd_gross", printed=card.measure(odd.printed), computed=card.measure(odd.computed)
    )


def missing_in_words(card: Card) -> list[Words]:
    """Each with its meaning and, if the sheet says so, its months."""

    def described(name: str, label: Words) -> Words:
        entry, at = card.resolver.sheet.inputs.get(name), card.resolver.adjustment
        rule = entry.rule_on(at.effective, at.interpretation) if entry and at.day else None
        months = in_words(window) if rule and (window := rule.window(at.effective)) else None
        return join(
            spelt(name),
            in_brackets(join(label, months, separator=", ") if label or months else None),
        )

    calculation = card.check and card.check.calculation
    return (
        [described(name, calculation.inputs[name].label) for name in calculation.missing]
        if calculation
        else []
    )


def _chart(card: Card) -> tuple[str, Blocks]:
    """Since the old price if the values behind it are known, else since the base price."""
    if not card.check or card.check.computed is None:
        return "card.drivers", iter(())
    calculation = card.check.calculation
    recent = last_change(card.resolver, card.item, calculation)
    change = recent or attribute_with_additions(calculation, card.resolver.sheet.inputs)
    change = change and change.scaled(calculation.unit_factor, calculation.unit)
    drawn = driver_bars(change, max(2, calculation.precision), is_brief=True) if change else ()
    notes = {
        "card.only_since_base": not recent and card.change,
        "card.chart_net": calculation.vat,
    }
    said = footnotes(Message(key) for key, applies in notes.items() if applies and change)
    return "card.last_change" if recent else "card.drivers", chain(drawn, said)


def _steps(card: Card) -> Blocks:
    if card.check:
        yield from card.check.calculation.steps()
        yield from input_table(card.check.calculation.inputs)
