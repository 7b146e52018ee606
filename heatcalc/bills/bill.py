"""An itemised bill for one customer."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, Unpack

from heatcalc.bills.comparing import Billed, Frozen
from heatcalc.bills.customer import Questionnaire, quantity_reader
from heatcalc.bills.drawing import Drawn, Household
from heatcalc.bills.plan import Plan
from heatcalc.bills.terms import ConventionChoices, Sheets, Terms
from heatcalc.exact.arguments import as_mapping, as_named
from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.exact.messages import Language, Message, Words, join
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.periods import parse_date, parse_span
from heatcalc.exact.rounding import difference_of, euros, round_to, shortest
from heatcalc.show.blocks import (
    Blocks,
    Heading,
    Measure,
    Paragraph,
    Row,
    filled_table,
    footnotes,
    percent,
)
from heatcalc.show.result import Record, attributes, span_record


@dataclass(frozen=True)
class Bill(Drawn):
    """An `Invoice` with its `conventions`, the price brake's `relief` and the bill `at_clause`.

    `billed` and `frozen` each have a `difference`.
    """

    at_clause: "Bill | None" = None
    billed: Billed | None = None
    frozen: Frozen | None = None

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
        yield from self.itemised()
        yield from (Paragraph(each.sentence) for each in (self.billed, self.frozen) if each)
        if self.at_clause:
            yield Paragraph(self.clause_sentence)
        yield from footnotes(self.notes)

    def itemised(self) -> Blocks:
        yield from self.table([*self._relief_rows(), *self._billed_rows()])

        if self.reliefs and self.relief > self.gross:
            surplus = difference_of(self.relief, difference_of(self.gross, self.payable))
            yield Paragraph(Message("view.relief_exceeds", surplus=surplus))

    def split_table(self) -> Blocks:
        total = sum(self.parts.values())
        rows = (
            Row([days, Measure(shortest(kwh, 3), "kWh"), percent(kwh / total)])
            for days, kwh in self.parts.items()
        )
        if total and len(self.parts) > 1:
            yield from filled_table(["period", "consumption", "share"], rows)

    def _billed_rows(self) -> Iterator[Row]:
        if self.billed:
            yield Row([Message("billed.total"), None, self.billed.amount])

    def closing_rows(self) -> Iterator[Record]:
        """In a column of their own, so that the lines' amounts still add up."""
        totals = attributes(self, "net vat gross")
        totals |= attributes(self, "relief payable") if self.reliefs else {}
        totals |= (
            {"billed": self.billed.amount, "difference": self.billed.difference}
            if self.billed
            else {}
        )
        totals |= {"frozen_gross": self.frozen.bill.gross} if self.frozen else {}
        return ({"price": name, "total": amount} for name, amount in totals.items())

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
        record["split"] = [span_record(days) | {"kwh": kwh} for days, kwh in self.parts.items()]
        if self.billed:
            record |= {"billed": self.billed.amount, "difference": self.billed.difference}
            record["fitting_conventions"] = self.billed.fitting
        if self.frozen:
            record["frozen"] = self.frozen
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
    billed: object = None,
    frozen: date | str | None = None,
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
        billed: The supplier's gross total, to compare with.
        frozen: A day that a sheet covers, to show the same bill at its prices.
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
    numbers = quantity_reader(lang).among([*customer.values(), *meter.values(), *later, billed])
    if outside := [day for day in (*changed, *meter) if day not in span]:
        raise HeatcalcError("bill.outside_period", day=outside[0], span=span)

    questions = Questionnaire(terms.sheets, ["forecast"])
    given = questions.read(customer, numbers)
    start = Fraction(numbers.accept(start_reading))
    used = {day: Fraction(numbers.accept(each)) - start for day, each in meter.items()}
    if span.last in used:
        given.setdefault("kwh", used[span.last])
    for day in changed:
        with located(day):
            changed[day] = questions.read(changed[day], numbers)
            if changed[day].keys() & {"kwh", "water", "forecast"}:
                raise HeatcalcError("bill.change_of_total")
    with located("billed"):
        total = None if billed is None else as_total(billed, numbers)
    household = Household(span, questions.defaults | given, changed, used)
    plan = household.plan(terms)
    drawn = itemised(plan, household, total, None if frozen is None else parse_date(frozen))
    asked = [
        name for each in plan.charges if each.applies(household.answers) for name in each.asks_for
    ]
    notes = (
        *plan.described(has_readings=bool(used)),
        *plan.notes,
        *terms.doubts,
        *numbers.notes(),
        *questions.assumptions(given, [*asked, "forecast"]),
    )
    return replace(drawn, notes=notes)


def as_total(amount: object, numbers: NumberReader) -> Decimal:
    bare = re.sub(r"\s*(?:€|EUR)\s*", "", amount) if isinstance(amount, str) else amount
    return round_to(numbers.accept(bare), 2)


def itemised(
    plan: Plan, household: Household, billed: Decimal | None = None, frozen: date | None = None
) -> Bill:
    terms, own, by_clause = (
        plan.terms,
        household.billed_by(plan),
        household.billed_by(plan.at_clause),
    )
    is_known = any(
        line.charge.price.formula and not line.charge.is_lacking for line in by_clause.lines
    )
    return _as_bill(
        own,
        at_clause=_as_bill(by_clause) if is_known or by_clause.gross != own.gross else None,
        billed=None if billed is None else Billed.beside(billed, own, household, terms),
        frozen=frozen and Frozen(frozen, household.billed_under(terms.frozen_on(frozen)), own),
    )


def _as_bill(drawn: Drawn, **comparisons: Any) -> Bill:
    return Bill(**{each.name: getattr(drawn, each.name) for each in fields(Drawn)}, **comparisons)
