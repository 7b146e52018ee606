"""Draw up a bill's lines, totals and relief: for one household, or for a list of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction

from heatcalc.bills.brake import Relief, brake_of, payable_cents
from heatcalc.bills.customer import Customer, Questionnaire
from heatcalc.bills.invoice import Invoice, Line
from heatcalc.bills.plan import Plan, plan_for
from heatcalc.bills.readings import split_by_readings
from heatcalc.bills.terms import Terms
from heatcalc.exact.messages import join
from heatcalc.exact.periods import Span
from heatcalc.exact.rounding import euros
from heatcalc.sheets.format.sheet import Conventions


@dataclass(frozen=True)
class Drawn(Invoice):
    """`parts` are the days with the same prices, each with its consumption."""

    span: Span
    conventions: Conventions
    reliefs: tuple[Relief, ...]
    parts: Mapping[Span, Fraction] = field(default_factory=dict, kw_only=True, hash=False)

    @property
    def relief_cents(self) -> int:
        return sum(each.cents for each in self.reliefs)

    @property
    def relief(self) -> Decimal:
        return euros(self.relief_cents)

    @property
    def payable(self) -> Decimal:
        return euros(payable_cents(self.gross_cents, self.relief_cents))


@dataclass(frozen=True)
class Household:
    """`changes` are new quantities from a day on, and `used_by` the consumption until a day."""

    span: Span
    answers: Customer
    changes: Mapping[date, Customer] = field(default_factory=dict)
    used_by: Mapping[date, Fraction] = field(default_factory=dict)

    def plan(self, terms: Terms) -> Plan:
        return plan_for(terms, self.span, self.changes)

    def billed_under(self, terms: Terms) -> Drawn:
        return self.billed_by(self.plan(terms))

    def billed_by(self, plan: Plan) -> Drawn:
        customers = [self.answers]
        for segment in plan.segments:
            customers.append(customers[-1] | self.changes.get(segment.span.first, {}))
        kwh = self.answers.get("kwh", Fraction(0))
        parts = split_by_readings(plan, kwh, self.used_by) if self.used_by else plan.split(kwh)
        if missing := unanswered(plan, customers[1:], parts):
            raise Questionnaire(plan.terms.sheets).missing(missing)
        return draw_up(plan, customers[1:], parts)


def unanswered(plan: Plan, customers: Sequence[Customer], parts: Sequence[Fraction]) -> list[str]:
    """`customers` has the customer as they are in each segment, and `parts` their consumption."""
    return [
        name
        for number, (segment, customer) in enumerate(zip(plan.segments, customers, strict=True))
        for charge in segment.charges
        for name in charge.unanswered(
            plan.in_year_of(number, customer, parts) if "kwh" in customer else customer
        )
    ]


def draw_up(plan: Plan, customers: Sequence[Customer], parts: Sequence[Fraction]) -> Drawn:
    lines = tuple(
        Line(*item, segment.span)
        for n, (segment, customer) in enumerate(zip(plan.segments, customers, strict=True))
        for item in segment.slices(plan.in_year_of(n, customer, parts), parts[n])
    )
    terms, reliefs = plan.terms, brake_of(plan).reliefs(customers[0])
    sheets = (sheet for sheet in terms.sheets if sheet.validity.overlap(plan.span))
    titles = (sheet.title for sheet in sorted(sheets, key=lambda sheet: sheet.validity))
    heading = join(*dict.fromkeys(titles), separator="; ")
    basis, currency = terms.conventions.basis, terms.currency
    used = {segment.span: part for segment, part in zip(plan.segments, parts, strict=True)}
    return Drawn(
        heading, lines, basis, currency, (), plan.span, terms.conventions, reliefs, parts=used
    )
