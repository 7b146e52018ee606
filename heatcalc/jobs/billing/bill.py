"""An itemised bill for one customer."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, get_args

from heatcalc.core.errors import HeatcalcError, located, suggestion
from heatcalc.core.messages import Message, join
from heatcalc.core.numbers import NumberReader
from heatcalc.core.periods import Span
from heatcalc.core.rounding import round_to
from heatcalc.jobs.billing.brake import Brake, Relief
from heatcalc.jobs.billing.customer import Customer, Questionnaire, Size, size_of
from heatcalc.jobs.billing.invoice import Invoice, Line
from heatcalc.jobs.billing.plan import Plan, plan_for
from heatcalc.jobs.billing.readings import split_by_readings
from heatcalc.jobs.given import reader_for
from heatcalc.jobs.observe import doubtful_prices
from heatcalc.model.calculation import Words
from heatcalc.model.fields import vat_rate
from heatcalc.model.inputs import are_monthly_weights
from heatcalc.model.sheet import Conventions, Sheet


@dataclass(frozen=True)
class Bill(Invoice):
    """An `Invoice` with its `conventions`, the price brake's `relief` and the bill `at_clause`."""

    span: Span
    conventions: Conventions
    at_clause: Invoice | None
    clause_unknown: tuple[Words, ...]
    reliefs: tuple[Relief, ...]

    @property
    def relief(self) -> Decimal:
        return round_to(sum(Fraction(each.amount) for each in self.reliefs), 2)

    @property
    def payable(self) -> Decimal:
        return round_to(Fraction(self.gross) - Fraction(self.relief), 2)


@dataclass(frozen=True)
class Circumstances:
    """What a customer reports beyond the quantities."""

    readings: Mapping[date, object] = field(default_factory=dict)
    start_reading: object = 0
    changes: Mapping[date, Mapping[str, object]] = field(default_factory=dict)
    housing: bool = False


def conventions_for(
    sheets: Sequence[Sheet], chosen: Mapping[str, object], numbers: NumberReader
) -> Conventions:
    """The user's choices, and otherwise the conventions that the sheets share."""
    kinds = {each.name: each.type for each in fields(Conventions)}
    settings: dict[str, Any] = {key: chosen.get(key) for key in kinds}
    for key in chosen.keys() - kinds.keys():
        raise HeatcalcError("input.unknown_name", name=key, hint=suggestion(key, kinds))
    for key, value in settings.items():
        if value is None:
            own = {getattr(sheet.billing, key) for sheet in sheets}
            if len(own) != 1:
                raise HeatcalcError("bill.conventions_differ", option=key.replace("_", "-"))
            settings[key] = own.pop()
        elif key == "degree_days":
            settings[key] = tuple(numbers.accept(weight) for weight in value)
            if not are_monthly_weights(settings[key]):
                raise HeatcalcError("sheet.bad_weights")
        elif value not in (options := get_args(kinds[key])):
            raise HeatcalcError("sheet.choose", value=value, options=options).at(key)
    return Conventions(**settings)


def bill_for(
    sheets: Sequence[Sheet],
    span: Span,
    values: Mapping[str, object],
    chosen: Mapping[str, object],
    vat: object,
    reported: Circumstances,
) -> Bill:
    changed = [value for change in reported.changes.values() for value in change.values()]
    numbers = reader_for([*values.values(), *reported.readings.values(), *changed])
    conventions = conventions_for(sheets, chosen, numbers)
    rate = None if vat is None else vat_rate(vat)
    plan, clause_plan = (
        plan_for(sheets, span, conventions, vat=rate, cuts=reported.changes, at_clause=at_clause)
        for at_clause in (False, True)
    )
    questions = Questionnaire(sheets, extra=["forecast"])
    given = questions.read(values, numbers)
    start = size_of(numbers.accept(reported.start_reading))
    used = {day: size_of(numbers.accept(each)) - start for day, each in reported.readings.items()}
    if span.last in used:
        given.setdefault("kwh", used[span.last])
    customer = questions.defaults | given
    customers = _customers(plan, customer, reported.changes, questions, numbers)

    kwh = customer.get("kwh", 0)
    parts = split_by_readings(plan, kwh, used) if used else plan.split(kwh)
    lines = tuple(_lines(plan, customers, parts))
    clause_lines = tuple(_lines(clause_plan, customers, parts))

    reliefs: tuple[Relief, ...] = ()
    if "forecast" in given:
        reliefs = Brake(sheets, plan, housing=reported.housing).reliefs(customer)
    asked = [name for each in plan.charges if each.applies(customer) for name in each.asks_for]
    notes = (
        *describe_conventions(plan, readings=bool(reported.readings)),
        *plan.notes,
        *(note for sheet in sheets for note in doubtful_prices(sheet)),
        *numbers.notes(),
        *questions.assumptions(given, [*asked, "forecast"]),
    )
    title = join(*dict.fromkeys(s.values.sheet.title for s in plan.segments), separator="; ")
    known, unknown = clause_coverage(plan, lines)
    at_clause = Invoice(title, clause_lines, conventions.basis, ()) if known else None
    return Bill(
        title, lines, conventions.basis, notes, span, conventions, at_clause, unknown, reliefs
    )


def _customers(
    plan: Plan,
    customer: Customer,
    changes: Mapping[date, Mapping[str, object]],
    questions: Questionnaire,
    numbers: NumberReader,
) -> list[Customer]:
    """The customer as they are in each segment."""
    if outside := [day for day in changes if day not in plan.span]:
        raise HeatcalcError("bill.outside_period", day=outside[0], span=plan.span)
    customers, missing = [], []
    for segment in plan.segments:
        with located(segment.span.first):
            change = questions.read(changes.get(segment.span.first, {}), numbers)
            if change.keys() & {"kwh", "water", "forecast"}:
                raise HeatcalcError("bill.change_of_total")
        customer = customer | change
        customers.append(plan.yearly(customer))
        missing += [name for charge in segment.charges for name in charge.unanswered(customer)]
    if missing:
        raise questions.missing(missing)
    return customers


def _lines(plan: Plan, customers: Sequence[Customer], parts: Sequence[Size]) -> Iterator[Line]:
    for segment, customer, kwh in zip(plan.segments, customers, parts, strict=True):
        for charge, row, quantity in segment.items(customer, kwh):
            duration = None
            if charge.price.unit.power_of("time"):
                duration = segment.duration
            elif charge.share != 1:
                duration = Message("bill.days", days=len(segment.span), of=len(plan.span))
            yield Line(charge, row, quantity, segment.span, duration)


def clause_coverage(plan: Plan, lines: Sequence[Line]) -> tuple[bool, tuple[Words, ...]]:
    """Whether any charged price has a known clause price, and those that have none."""
    charged = {line.charge for line in lines}
    verdicts = [
        (charge.price.label or charge.name, segment.values.clause_is_known(charge.name))
        for segment in plan.segments
        for charge in segment.charges
        if charge in charged and charge.price.formula
    ]
    unknown = dict.fromkeys(label for label, known in verdicts if not known)
    return any(known for _, known in verdicts), tuple(unknown)


def describe_conventions(plan: Plan, *, readings: bool = False) -> Iterator[Message]:
    conventions = plan.conventions
    if len(plan.segments) > 1:
        if readings:
            yield Message("convention.readings")
        own = conventions.degree_days and conventions.split != "days"
        yield Message("convention.own_weights" if own else f"convention.split_{conventions.split}")
    yield Message(f"convention.fixed_{conventions.fixed}")
    if conventions.fixed == "days" and any("month" in c.price.unit.symbol for c in plan.charges):
        yield Message("convention.monthly_by_days")
    yield Message(f"convention.basis_{conventions.basis}")
    yield Message(f"convention.vat_{conventions.vat_method}")
