"""Late interest under § 288 BGB."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from heatcalc import law
from heatcalc.bills.customer import quantity_reader
from heatcalc.exact.arguments import as_truth
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message, join
from heatcalc.exact.periods import DAY, Span, parse_span
from heatcalc.exact.rounding import round_to
from heatcalc.exact.units import parse_unit
from heatcalc.show.blocks import Blocks, Heading, Measure, Row, filled_table, footnotes
from heatcalc.show.result import Record, Result, attributes, span_record


@dataclass(frozen=True)
class InterestLine:
    span: Span
    percent: Decimal
    days_in_year: int
    amount: Decimal


@dataclass(frozen=True)
class Interest(Result):
    """The `lines`, one for each base rate and year, and their `total`.

    A business also owes the `flat_fee`, which is no part of the total.
    """

    debt: Decimal
    lines: tuple[InterestLine, ...]
    notes: tuple[Message, ...]
    flat_fee: Decimal | None = None

    @property
    def total(self) -> Decimal:
        return round_to(sum(Fraction(line.amount) for line in self.lines), 2)

    def blocks(self) -> Blocks:
        yield Heading(Message("view.interest", debt=self.debt))
        rows = []
        for line in self.lines:
            days = Message("bill.days", days=len(line.span), of=line.days_in_year)
            arithmetic = join(self.debt, Measure(line.percent, "%"), days, separator=" × ")
            rows.append(Row([line.span, arithmetic, line.amount]))
        rows.append(Row([Message("view.gross"), None, self.total], "total"))
        yield from filled_table(["period", "calculation", parse_unit("EUR")], rows, "invoice")
        yield from footnotes(self.notes)

    def record(self) -> Record:
        return {"lines": self.rows(), **attributes(self, "debt total flat_fee notes")}

    def rows(self) -> list[Record]:
        return [span_record(each.span) | attributes(each, "percent amount") for each in self.lines]


def interest(
    amount: object,
    first: date | str,
    last: date | str,
    *,
    base_rate: object = None,
    business: bool = False,
    lang: Language | None = None,
) -> Interest:
    """Late interest under § 288 BGB: a consumer's or, with `business`, between businesses.


    `base_rate` serves days beyond the known ones. `lang` is as for `bill`.
    """
    span, numbers = parse_span(first, last), quantity_reader(lang).among((amount, base_rate))
    debt, rates, margins = (
        numbers.accept(amount),
        law.dated("base_rate"),
        law.dated("business_margin" if as_truth(business) else "late_margin"),
    )
    if debt < 0:
        raise HeatcalcError("bill.negative", value=amount)
    margin = margins.values[max(margins.values)]
    notes = [Message("bill.interest_method", margin=margin, source=rates.source)]
    if span.first < margins.known.first:
        raise HeatcalcError("bill.base_rate_unknown", span=span, known=rates.known)
    if span.last > margins.known_until:
        notes.append(Message("bill.margin_assumed", until=margins.known_until))
    lines = []
    at_one_rate = span.cut_at([*rates.values, rates.known_until + DAY])
    for part, days_in_year in (year for each in at_one_rate for year in each.calendar_years()):
        if (base := rates.on(part.first)) is None:
            if base_rate is None:
                raise HeatcalcError("bill.base_rate_unknown", span=part, known=rates.known)
            base = numbers.accept(base_rate)
            notes.append(Message("bill.base_rate_given", span=part, rate=base))
        exact = Fraction(debt) * Fraction(base + margin) / 100 * len(part) / days_in_year
        lines.append(InterestLine(part, base + margin, days_in_year, round_to(exact, 2)))
    fee = max(law.dated("late_fee").values.values()) if business else None
    notes += [Message("bill.flat_fee", fee=fee)] if fee else []
    return Interest(debt, tuple(lines), (*notes, *numbers.notes()), fee)
