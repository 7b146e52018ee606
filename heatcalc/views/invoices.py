"""Bills, quotes, interest and the summary of a customer list."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby

from heatcalc.core.messages import Message, join
from heatcalc.core.rounding import euros, round_to, shortest
from heatcalc.jobs.billing.batch import BatchSummary
from heatcalc.jobs.billing.bill import Bill
from heatcalc.jobs.billing.interest import Interest
from heatcalc.jobs.billing.invoice import Invoice, Line
from heatcalc.model.calculation import Words
from heatcalc.views.blocks import Blocks, Bullets, Heading, Measure, Paragraph, Row, notes, table

_COLUMNS = ["item", "calculation", "amount"]


def invoice(result: Invoice) -> Blocks:
    yield Heading(result.title)
    yield from table(_COLUMNS, [*_line_rows(result), *_total_rows(result)], "invoice")
    yield from notes(result.notes)


def bill(result: Bill) -> Blocks:
    yield Heading(join(result.title, result.span, separator=": "))
    rows = [*_line_rows(result), *_total_rows(result), *_relief_rows(result)]
    yield from table(_COLUMNS, rows, "invoice")
    if result.payable < 0 < result.relief:
        yield Paragraph(Message("view.relief_exceeds"))
    if result.at_clause:
        gross = result.at_clause.gross
        difference = round_to(abs(Fraction(gross) - Fraction(result.gross)), 2)
        key = "view.at_clause" if difference else "view.same_at_clause"
        unknown = Message("view.clause_unknown", prices=result.clause_unknown)
        sentence = Message(key, gross=gross, difference=difference)
        yield Paragraph(join(sentence, unknown if result.clause_unknown else None))
    yield from notes(result.notes)


def _line_rows(result: Invoice) -> Iterator[Row]:
    for span, lines in groupby(result.lines, key=lambda line: line.span):
        listed = list(lines)
        if span:
            rates = sorted({line.charge.vat for line in listed if line.charge.vat is not None})
            yield Row([Message("view.segment", span=span, vat=rates or "–")], "group")
        for line in listed:
            amount = Message("view.open") if line.amount is None else line.amount
            yield Row([line.label, _arithmetic(line), amount])


def _arithmetic(line: Line) -> Words:
    if line.unit_price is None:
        return Message("view.individually")
    price = line.charge.price
    quantity = Measure(shortest(line.quantity, most=3), price.unit.counted_in)
    months = "12" if "month" in price.unit.symbol else None
    factors = (Measure(line.unit_price, price.unit), months, line.duration)
    return join(quantity if price.quantity else None, *factors, separator=" × ")


def _total_rows(result: Invoice) -> Iterator[Row]:
    if set(result.by_rate) != {None}:  # Final amounts alone have no net.
        yield Row([Message("view.net"), None, result.net], "total")
    for rate, (net, vat) in result.by_rate.items():
        if rate is not None:
            yield Row([Message("view.vat_on", rate=rate, net=euros(net)), None, euros(vat)])
    total = Message("view.gross_at_least" if result.at_least else "view.gross")
    yield Row([total, None, result.gross], "total")


def _relief_rows(result: Bill) -> Iterator[Row]:
    if not result.reliefs:
        return
    yield Row([Message("view.relief")], "group")
    for relief in result.reliefs:
        price = Message("view.working_price", ct=shortest(relief.working_price_ct))
        yield Row([str(relief.month), price, round_to(-Fraction(relief.amount), 2)])
    yield Row([Message("view.payable"), None, result.payable], "total")


def interest(result: Interest) -> Blocks:
    yield Heading(Message("view.interest", debt=result.debt))
    rows = []
    for line in result.lines:
        days = Message("bill.days", days=len(line.span), of=line.days_in_year)
        arithmetic = join(result.debt, Measure(line.percent, "%"), days, separator=" × ")
        rows.append(Row([line.span, arithmetic, line.amount]))
    rows.append(Row([Message("view.gross"), None, result.total], "total"))
    yield from table(["period", "calculation", "amount"], rows, "invoice")
    yield from notes(result.notes)


def batch_summary(result: BatchSummary) -> Blocks:
    totals = Message(
        "batch.totals", computed=result.computed, gross=result.gross, failed=result.failed
    )
    yield Paragraph(totals, "lead")
    if result.compared:
        over, under = result.overcharged, result.undercharged
        yield Paragraph(
            Message(
                "batch.compared",
                compared=result.compared,
                equal=result.compared - len(over) - len(under),
                over=len(over),
                over_sum=euros(sum(over)),
                under=len(under),
                under_sum=euros(sum(under)),
            )
        )
    errors: list[object] = [
        join(Message("batch.row", number=number), error, separator=": ")
        for number, error in result.errors.items()
    ]
    if result.failed > len(errors):
        errors.append(Message("batch.more_errors", count=result.failed - len(errors)))
    if errors:
        yield Bullets(errors)
    yield from notes(result.notes)
