"""Late interest under § 288 BGB."""

from calendar import isleap
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from heatcalc.core.errors import HeatcalcError
from heatcalc.core.messages import Message
from heatcalc.core.periods import DAY, Span
from heatcalc.core.rounding import round_to
from heatcalc.jobs.given import reader_for
from heatcalc.jobs.result import Result
from heatcalc.model import law


@dataclass(frozen=True)
class InterestLine:
    span: Span
    percent: Decimal
    days_in_year: int
    amount: Decimal


@dataclass(frozen=True)
class Interest(Result):
    """The `lines`, one for each base rate and year, and their `total`."""

    debt: Decimal
    lines: tuple[InterestLine, ...]
    notes: tuple[Message, ...]

    @property
    def total(self) -> Decimal:
        return round_to(sum(Fraction(line.amount) for line in self.lines), 2)


def interest_on(amount: object, span: Span, base_rate: object = None) -> Interest:
    """`base_rate` serves only the days for which none is known."""
    numbers = reader_for((amount, base_rate))
    debt, rates, margins = numbers.accept(amount), law.dated("base_rate"), law.dated("late_margin")
    if debt < 0:
        raise HeatcalcError("bill.negative", value=amount)
    margin = margins.values[max(margins.values)]
    notes = [Message("bill.interest_method", margin=margin, source=rates.source)]
    if span.first < margins.known.first:
        raise HeatcalcError("bill.base_rate_unknown", span=span, known=rates.known)
    if span.last > margins.known_until:
        notes.append(Message("bill.margin_assumed", until=margins.known_until))
    new_years = (date(year, 1, 1) for year in range(span.first.year, span.last.year + 1))
    lines = []
    for part in span.cut_at([*rates.values, rates.known_until + DAY, *new_years]):
        if (base := rates.on(part.first)) is None:
            if base_rate is None:
                raise HeatcalcError("bill.base_rate_unknown", span=part, known=rates.known)
            base = numbers.accept(base_rate)
            notes.append(Message("bill.base_rate_given", span=part, rate=base))
        days_in_year = 366 if isleap(part.first.year) else 365
        exact = Fraction(debt) * Fraction(base + margin) / 100 * len(part) / days_in_year
        lines.append(InterestLine(part, base + margin, days_in_year, round_to(exact, 2)))
    return Interest(debt, tuple(lines), (*notes, *numbers.notes()))
