"""The clause prices on any date."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from heatcalc import law
from heatcalc.clause.calculation import Calculation
from heatcalc.clause.names import base_of
from heatcalc.clause.values import (
    Value,
    given_values,
    input_table,
    known_name,
    labelled,
    value_reader,
)
from heatcalc.exact.arguments import as_named, as_text
from heatcalc.exact.errors import HeatcalcError, collected, located, raise_all
from heatcalc.exact.messages import Language, Message, Words, join
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.periods import parse_date
from heatcalc.exact.rounding import places_of, round_to, with_vat
from heatcalc.indices.mean import series_or_number
from heatcalc.indices.official.keeping import open_store
from heatcalc.indices.series import Series, describe_periods
from heatcalc.sheets.adjustment import Need, Overrides
from heatcalc.sheets.format.fields import vat_rate
from heatcalc.sheets.format.sheet import Sheet, base_name
from heatcalc.sheets.format.tariff import Item
from heatcalc.sheets.loading import SheetLike, load_sheet
from heatcalc.sheets.resolver import Resolver
from heatcalc.show.blocks import Blocks, Heading, Measure, Paragraph, Row, filled_table, footnotes
from heatcalc.show.result import Record, Result, attributes, by_id


@dataclass(frozen=True)
class ClausePrice:
    id: str
    label: Words
    calculation: Calculation
    net: Decimal | None
    gross: Decimal | None
    charged: Decimal | None
    what_if: Calculation | None
    name: str = ""

    def record(self) -> Record:
        return {
            **attributes(self, "id label net gross charged"),
            "what_if": self.what_if and self.what_if.result,
            **self.calculation.record(),
        }


@dataclass(frozen=True)
class PriceList(Result):
    """The clause `prices` on a day, the `inputs` used and the `needs` still to be fetched."""

    sheet: Sheet
    day: date
    adjusted: date
    vat: Decimal | None
    inputs: dict[str, Value]
    prices: tuple[ClausePrice, ...]
    needs: tuple[Need, ...]
    notes: tuple[Message, ...]

    def price(self, price_id: str) -> ClausePrice:
        return by_id(self.prices, price_id, "sheet.no_price")

    def blocks(self) -> Blocks:
        yield Heading(Message("view.prices_on", sheet=self.sheet.title, day=self.day))
        has_gross = any(price.gross is not None for price in self.prices)
        vat = Message("view.gross_at", vat=self.vat) if has_gross else None
        yield Paragraph(join(Message("view.adjusted", day=self.adjusted), vat))
        if self.needs:
            yield Paragraph(Message("view.needs"), "lead")
        yield from self.needs_table()
        columns = ["price", "clause_net", "clause_gross", "charged", "what_if"]
        yield from filled_table(columns, map(_price_row, self.prices))
        if supposed := dict.fromkeys(text for price in self.prices for text in _supposed(price)):
            yield Paragraph(Message("view.what_if", inputs=join(*supposed, separator="; ")), "note")
        yield from input_table({n: v for n, v in self.inputs.items() if v.number is not None})
        yield from footnotes(self.notes)

    def needs_table(self) -> Blocks:
        rows = (
            Row([labelled(need.name, need.label), describe_periods(need.periods), need.published])
            for need in self.needs
        )
        yield from filled_table(["input", "periods", "published"], rows)

    def record(self) -> Record:
        return {
            "sheet": self.sheet.id,
            "on": self.day,
            **attributes(self, "adjusted vat prices inputs"),
            "needs": [vars(need) for need in self.needs],
            "notes": self.notes,
        }

    def rows(self) -> Iterable[Record]:
        return (price.record() for price in self.prices)


def _price_row(price: ClausePrice) -> Row:
    def cell(calculation: Calculation, number: Decimal | None) -> Words:
        if calculation.missing:
            return Message("view.needs_input", missing=calculation.missing)
        return Measure(number, calculation.unit)

    what_if = price.what_if and cell(price.what_if, price.what_if.result)
    return Row(
        [price.label, cell(price.calculation, price.net), price.gross, price.charged, what_if]
    )


def _supposed(price: ClausePrice) -> Iterator[Words]:
    for name, value in price.what_if.inputs.items() if price.what_if else ():
        if value != price.calculation.inputs.get(name):
            yield join(name, value.shown, separator=" = ")


def price(
    sheet: SheetLike,
    on: date | str,
    values: Mapping[str, object] | None = None,
    *,
    chain: Mapping[str, object] | None = None,
    what_if: Mapping[str, object] | None = None,
    reading: str | None = None,
    vat: object = None,
    lang: Language | None = None,
) -> PriceList:
    """The clause prices on any day, or the series and months still needed for them.

    Args:
        sheet: A bundled id, a path or a loaded sheet.
        on: The day.
        values: For each input a number, a series from `read_index`, a `Path`, or values by period.
        chain: A chaining factor for each index that is given on a newer base.
        what_if: Other values, for a second price beside the clause price.
        reading: Which reading of a self-contradicting document applies.
        vat: The VAT rate in percent. Default: the legal one, where it is known.
        lang: As for `evaluate`.
    """
    day = parse_date(on)
    given = map(as_named, (values, chain, what_if))
    return Pricing.of(load_sheet(sheet), *given, reading=reading, vat=vat, lang=lang).on(day)


@dataclass(frozen=True)
class Pricing:
    """A sheet with what the user knows beyond it. `supposed` is the same for the second price."""

    sheet: Sheet
    overrides: Overrides
    supposed: Overrides | None
    vat: Decimal | None
    notes: tuple[Message, ...]

    @classmethod
    def of(
        cls,
        sheet: Sheet,
        *given: Mapping[str, object],
        reading: str | None,
        vat: object = None,
        lang: Language | None,
    ) -> "Pricing":
        """`given` are the values, the chaining factors and the supposed values."""
        _, (values, chain, what_if) = sheet.validity, given
        if reading is not None and as_text(reading) not in sheet.interpretations:
            raise HeatcalcError(
                "price.no_reading", reading=reading, known=sheet.interpretations or "–"
            )
        numbers = value_reader(lang).among(
            [*values.values(), *chain.values(), *what_if.values(), vat]
        )
        overrides = _overrides(sheet, values, chain, reading, numbers)
        overrides = replace(overrides, store=open_store() if sheet.names_series else None)
        other = _overrides(sheet, what_if, {}, reading, numbers).values
        supposed = replace(overrides, values={**overrides.values, **other}) if other else None
        return cls(
            sheet,
            overrides,
            supposed,
            None if vat is None else vat_rate(vat),
            tuple(numbers.notes()),
        )

    def skipping_gaps(self) -> "Pricing":
        return replace(self, overrides=replace(self.overrides, may_have_gaps=True))

    def on(self, day: date) -> PriceList:
        sheet, resolver = self.sheet, Resolver(self.sheet, day, True, self.overrides)
        alternative = Resolver(sheet, day, True, self.supposed) if self.supposed else None
        rate = law.vat_on(day, sheet.currency) if self.vat is None else self.vat
        prices: list[ClausePrice] = []
        errors: list[HeatcalcError] = []
        for name in sheet.prices:
            with collected(errors):
                found = (
                    _clause_price(resolver, alternative, item, rate)
                    for item in sheet.items_of(name)
                )
                prices += filter(None, found)
        with located(sheet.id):
            raise_all(errors)

        adjustment = resolver.adjustment
        notes = [*self.notes, *adjustment.notes]
        if rate is None:
            notes.append(Message("price.vat_unknown", known=law.dated("vat").known))
        if known := sheet.interpretations:
            notes.append(Message("price.reading", used=adjustment.interpretation, known=known))
        inputs = {
            name: value for name, value in resolver.values.items() if name not in sheet.prices
        }
        needs, said = tuple(dict.fromkeys(resolver.needs)), tuple(dict.fromkeys(notes))
        return PriceList(sheet, day, adjustment.effective, rate, inputs, tuple(prices), needs, said)


def _overrides(
    sheet: Sheet,
    values: Mapping[str, object],
    chain: Mapping[str, object],
    reading: str | None,
    numbers: NumberReader,
) -> Overrides:
    names = [*sheet.inputs, *sheet.single_prices]
    read = {name: series_or_number(value) for name, value in values.items()}
    series = {known_name(k, sheet.inputs): v for k, v in read.items() if isinstance(v, Series)}
    single = {name: value for name, value in read.items() if not isinstance(value, Series)}
    factors = {known_name(name, sheet.inputs): numbers.accept(v) for name, v in chain.items()}
    if not all(factor > 0 for factor in factors.values()):
        raise HeatcalcError("index.not_positive")
    given = given_values(single, [*names, *map(base_of, names)], numbers)
    return Overrides(given, series, factors, reading)


def _clause_price(
    resolver: Resolver, alternative: Resolver | None, item: Item, vat: Decimal | None
) -> ClausePrice | None:
    if (clause := resolver.clause(item)) is None:
        return None
    price, adjustment = item.price, resolver.adjustment
    what_if = alternative.clause(item) if alternative else None
    if price.held and adjustment.is_printed and not alternative:
        what_if = resolver.clause(item, held=True)
    _ = what_if and what_if.result  # A zero divisor shows now.

    net, gross = resolver.net_by(clause, item), None
    rate = vat if price.vat is None else resolver.vat(item) or Decimal(0)
    if net is not None and rate is not None:
        is_given = price.gross_base and rate == resolver.vat(item)
        gross = clause.result if is_given else round_to(with_vat(net, rate), places_of(net))

    base, wanted = base_name(item.name, price, resolver.period), base_of(item.name)
    if base in clause.missing and price.chained and not adjustment.is_printed:
        adjustment.notes.append(Message("price.chained", price=item.name, base=wanted))
    elif base in clause.missing and item.tier is price and base != wanted:
        adjustment.notes.append(Message("price.own_base", price=item.name, base=wanted))
    adjustment.notes += clause.converted.notes
    charged = resolver.charged(item).shown
    return ClausePrice(item.id, item.label, clause, net, gross, charged, what_if, item.name)
