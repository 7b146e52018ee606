"""An itemised bill for one customer."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, Unpack

from heatcalc.bills.brake import Relief, brake_of, payable_cents
from heatcalc.bills.customer import Customer, Questionnaire, quantity_reader
from heatcalc.bills.invoice import Invoice, Line
from heatcalc.bills.plan import Plan, plan_for
from heatcalc.bills.readings import split_by_readings
from heatcalc.bills.terms import ConventionChoices, Sheets, Terms
from heatcalc.exact.arguments import as_mapping, as_named
from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.exact.messages import Language, Message, Words, join
from heatcalc.exact.periods import Span, parse_date, parse_span
from heatcalc.exact.rounding import difference_of, euros, shortest
from heatcalc.sheets.format.sheet import Conventions
from heatcalc.show.blocks import Blocks, Heading, Measure, Paragraph, Row, footnotes
from heatcalc.show.result import Record, attributes, span_record


@dataclass(frozen=True)
class Bill(Invoice):
    """An `Invoice` with its `conventions`, the price brake's `relief` and the bill `at_clause`."""

    span: Span
    conventions: Conventions
    reliefs: tuple[Relief, ...]
    at_clause: "Bill | None" = None

    @property
    def relief_cents(self) -> int:
        return sum(each.cents for each in self.reliefs)

    @property
    def relief(self) -> Decimal:
        return euros(self.relief_cents)

    @property
    def payable(self) -> Decimal:
        return euros(payable_cents(self.gross_cents, self.relief_cents))

    @property
    def clause_unknown(self) -> list[Words]:
        """The prices that count as charged, wholly or in part, since an input is missing."""
        lines = self.at_clause.lines if self.at_clause else ()
        return list(dict.fromkeys(line.charge.label for line in lines if line.charge.is_lacking))

    @property
    def clause_sentence(self) -> Words:
        if self.at_clause is None:
            return None
        difference = difference_of(self.at_clause.payable, self.payable).copy_abs()
        key = "view.payable_at_clause" if self.reliefs else "view.at_clause"
        is_same = not difference and self.at_clause.gross == self.gross
        total, gap = (Measure(each, self.currency) for each in (self.at_clause.payable, difference))
        sentence = Message("view.same_at_clause" if is_same else key, total=total, difference=gap)
        unknown = self.clause_unknown
        return join(sentence, Message("view.clause_unknown", prices=unknown) if unknown else None)

    def blocks(self) -> Blocks:
        yield Heading(join(self.title, self.span, separator=": "))
        yield from self.table(self._relief_rows())
        if self.reliefs and self.relief > self.gross:
            surplus = difference_of(self.relief, difference_of(self.gross, self.payable))
            yield Paragraph(Message("view.relief_exceeds", surplus=surplus))
        if self.at_clause:
            yield Paragraph(self.clause_sentence)
        yield from footnotes(self.notes)

    def _relief_rows(self) -> Iterator[Row]:
        if self.reliefs:
            yield Row([Message("view.relief")], "group")
            for relief in self.reliefs:
                price = Message("view.working_price", ct=shortest(relief.working_price_ct))
                yield Row([str(relief.month), price, euros(-relief.cents)])
            yield Row([Message("view.payable"), None, self.payable], "total")

    def record(self) -> Record:
        record = span_record(self.span) | super().record()
        record["conventions"] = attributes(self.conventions, "split fixed basis vat_method")
        record["at_clause"] = self.at_clause and {
            **attributes(self.at_clause, "net vat gross relief payable"),
            "unknown": self.clause_unknown,
        }
        if self.reliefs:
            months = {relief.month: relief.amount for relief in self.reliefs}
            record |= {"relief_by_month": months, **attributes(self, "relief payable")}
        return record


def bill(
    sheets: Sheets,
    first: date | str,
    last: date | str,
    customer: Mapping[str, object],
    *,
    readings: Mapping[Any, object] | None = None,
    start_reading: object = 0,
    changes: Mapping[Any, Mapping[str, object]] | None = None,
    housing: bool = False,
    vat: object = None,
    lang: Language | None = None,
    **conventions: Unpack[ConventionChoices],
) -> Bill:
    """An itemised bill.

    Args:
        sheets: One sheet, or consecutive ones.
        first: The first day billed.
        last: The last day billed.
        customer: Quantities such as `kwh` and `kw`. With `forecast`, the 2023 price brake applies.
        readings: Meter readings in kWh at the end of a day.
        start_reading: The meter reading at the start.
        changes: New quantities from a day on, such as `{"2023-05-01": {"kw": 80}}`.
        housing: The price brake applies to housing of any size.
        vat: One VAT rate in percent in place of the legal ones.
        lang: The language in which a number like `12,000` is written. Without, it is refused.
        **conventions: Any key of a sheet's `[billing]` table, such as `split` or `basis`.
    """
    terms, span = Terms.of(sheets, conventions, vat, housing), parse_span(first, last)
    customer = as_named(customer)
    meter = {parse_date(day): each for day, each in as_mapping(readings).items()}
    changed = {parse_date(day): as_named(each) for day, each in as_mapping(changes).items()}
    later = (value for change in changed.values() for value in change.values())
    numbers = quantity_reader(lang).among([*customer.values(), *meter.values(), *later])
    if outside := [day for day in (*changed, *meter) if day not in span]:
        raise HeatcalcError("bill.outside_period", day=outside[0], span=span)

    plan, questions = plan_for(terms, span, changed), Questionnaire(terms.sheets, ["forecast"])
    given = questions.read(customer, numbers)
    start = Fraction(numbers.accept(start_reading))
    used = {day: Fraction(numbers.accept(each)) - start for day, each in meter.items()}
    if span.last in used:
        given.setdefault("kwh", used[span.last])
    customers = [questions.defaults | given]
    for day in (segment.span.first for segment in plan.segments):
        with located(day):
            change = questions.read(changed.get(day, {}), numbers)
            if change.keys() & {"kwh", "water", "forecast"}:
                raise HeatcalcError("bill.change_of_total")
        customers.append(customers[-1] | change)

    kwh = customers[0].get("kwh", Fraction(0))
    parts = split_by_readings(plan, kwh, used) if used else plan.split(kwh)
    if missing := unanswered(plan, customers[1:], parts):
        raise questions.missing(missing)
    asked = [name for each in plan.charges if each.applies(customers[0]) for name in each.asks_for]
    notes = (
        *plan.described(has_readings=bool(used)),
        *plan.notes,
        *terms.doubts,
        *numbers.notes(),
        *questions.assumptions(given, [*asked, "forecast"]),
    )
    return replace(compared_with_clause(plan, customers[1:], parts), notes=notes)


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


def draw_up(plan: Plan, customers: Sequence[Customer], parts: Sequence[Fraction]) -> Bill:
    """The lines, totals and relief: for one household, or for a list of them."""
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
    return Bill(heading, lines, basis, currency, (), plan.span, terms.conventions, reliefs)


def compared_with_clause(
    plan: Plan, customers: Sequence[Customer], parts: Sequence[Fraction]
) -> Bill:
    drawn, other = (draw_up(each, customers, parts) for each in (plan, plan.at_clause))
    is_known = any(line.charge.price.formula and not line.charge.is_lacking for line in other.lines)
    return replace(drawn, at_clause=other if is_known or other.gross != drawn.gross else None)
