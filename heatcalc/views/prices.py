"""Prices on a date, index values and chaining."""

from heatcalc.core.formula.tree import Number, Product
from heatcalc.core.messages import Joined, Message, join
from heatcalc.jobs.index import Chaining, IndexMean
from heatcalc.jobs.price import ClausePrice, PriceList
from heatcalc.model.calculation import Calculation
from heatcalc.model.series import describe
from heatcalc.views.blocks import Blocks, Equation, Heading, Measure, Paragraph, Row, notes, table
from heatcalc.views.calculation import input_table, named


def price_list(result: PriceList) -> Blocks:
    yield Heading(Message("view.prices_on", sheet=result.sheet.title, day=result.day))
    has_gross = any(price.gross is not None for price in result.prices)
    vat = Message("view.gross_at", vat=result.vat) if has_gross else None
    yield Paragraph(join(Message("view.adjusted", day=result.adjusted), vat))
    if result.needs:
        yield Paragraph(Message("view.needs"), "lead")
    yield from needs(result)
    yield from _prices(result)
    known = [(name, value) for name, value in result.inputs.items() if value.number is not None]
    yield from input_table(known)
    yield from notes(result.notes)


def needs(result: PriceList) -> Blocks:
    rows = (
        Row([named(need.name, need.label), describe(need.periods), need.published])
        for need in result.needs
    )
    yield from table(["input", "periods", "published"], rows)


def _prices(result: PriceList) -> Blocks:
    rows = (
        Row([each.label, _net(each.calculation), each.gross, each.charged, _net(each.what_if)])
        for each in result.prices
    )
    yield from table(["price", "clause_net", "clause_gross", "charged", "what_if"], rows)
    if supposed := dict.fromkeys(text for price in result.prices for text in _supposed(price)):
        yield Paragraph(Message("view.what_if", inputs=join(*supposed, separator="; ")), "note")


def _net(calculation: Calculation | None) -> Measure | Message | None:
    if calculation and calculation.missing:
        return Message("view.needs_input", missing=calculation.missing)
    return Measure(calculation.result, calculation.unit) if calculation else None


def _supposed(price: ClausePrice) -> list[Joined]:
    inputs = price.what_if.inputs.items() if price.what_if else ()
    return [
        join(name, value.shown, separator=" = ")
        for name, value in inputs
        if value != price.calculation.inputs.get(name)
    ]


def index_mean(result: IndexMean) -> Blocks:
    series = result.series
    if title := series.name or series.source:
        yield Heading(join(title, series.base, separator=", "))
    rows = [Row([str(period), value]) for period, value in result.values.items()]
    if result.mean is not None:
        key = "view.weighted_mean" if result.weighted else "view.mean"
        rows.append(Row([Message(key, count=len(rows)), result.mean], "total"))
    yield from table(["period", "value"], rows)
    yield from notes(result.notes)


def chaining(result: Chaining) -> Blocks:
    yield Paragraph(Message("view.factor"))
    quotient = Product((Number(result.new), Number(result.old)), "*/")
    yield Equation(None, [quotient], Measure(result.factor), is_exact=False)
    if result.base is not None:
        yield Paragraph(Message("view.new_base"))
        product = Product((Number(result.base), Number(result.factor)), "**")
        yield Equation(None, [product], Measure(result.new_base), is_exact=False)
    yield from notes(result.notes)
