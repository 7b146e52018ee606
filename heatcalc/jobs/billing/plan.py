"""Cut a billing period into segments and resolve their prices, once for all customers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise

from heatcalc.core.errors import HeatcalcError, located
from heatcalc.core.messages import Message, join
from heatcalc.core.periods import DAY, Span, years_later
from heatcalc.core.rounding import divide_half_up
from heatcalc.jobs.billing.charge import Charge, unit_price
from heatcalc.jobs.billing.customer import Customer, Size
from heatcalc.model import law
from heatcalc.model.fields import in_period
from heatcalc.model.printed import PrintedValues
from heatcalc.model.sheet import Conventions, Sheet

# With whole months, a month counts where its middle lies, so no two bills charge it twice.
_MIDDLE_OF_MONTH = 15


@dataclass(frozen=True)
class Segment:
    """Days with the same prices and VAT rate."""

    span: Span
    values: PrintedValues
    vat: Decimal
    duration: Message
    charges: tuple[Charge, ...]

    def items(self, customer: Customer, kwh: Size) -> Iterator[tuple[Charge, int, Size]]:
        """Charge, row and quantity of each line. `customer["kwh"]` is a year's consumption."""
        for charge in self.charges:
            for row, quantity in charge.slices(customer):
                if charge.on_consumption and quantity:
                    yearly = customer["kwh"]
                    quantity = kwh if quantity == yearly else Fraction(quantity * kwh, yearly)
                if quantity:
                    yield charge, row, quantity


@dataclass(frozen=True)
class Plan:
    span: Span
    conventions: Conventions
    segments: tuple[Segment, ...]
    years: Fraction
    notes: tuple[Message, ...] = ()

    @property
    def charges(self) -> list[Charge]:
        return [charge for segment in self.segments for charge in segment.charges]

    def weight(self, span: Span) -> Fraction:
        if self.conventions.split == "days":
            return Fraction(len(span))
        own = self.conventions.degree_days
        return span.weight([Fraction(each) for each in own] if own else law.degree_days())

    @cached_property
    def boundaries(self) -> list[tuple[int, int]]:
        """The share of the consumption that is used up at each segment's end but the last."""
        *ends, total = accumulate(self.weight(segment.span) for segment in self.segments)
        if ends and not total:
            raise HeatcalcError("sheet.bad_weights")
        return [(end / total).as_integer_ratio() for end in ends]

    def split(self, kwh: Size) -> list[Size]:
        """Each segment's consumption, from meter readings estimated to a whole kWh."""
        parts: list[Size] = []
        used: Size = 0
        top, bottom = kwh.as_integer_ratio()
        for share, whole in self.boundaries:
            reading: Size = divide_half_up(top * share, bottom * whole)
            if reading * bottom > top:  # Rounding up must not overtake a fractional total.
                reading = kwh
            parts.append(reading - used)
            used = reading
        parts.append(kwh - used)
        return parts

    @cached_property
    def _depends_on_yearly_use(self) -> bool:
        return self.years != 1 and any(
            charge.asks_for.count("kwh") > charge.on_consumption
            or (charge.on_consumption and charge.zone_ends)
            for charge in self.charges
        )

    def yearly(self, customer: Customer) -> Customer:
        """Zones and bands on consumption are meant for a year, so scale it to one."""
        if self._depends_on_yearly_use and "kwh" in customer:
            return {**customer, "kwh": customer["kwh"] / self.years}
        return customer


def plan_for(
    sheets: Sequence[Sheet],
    span: Span,
    conventions: Conventions,
    *,
    vat: Decimal | None = None,
    cuts: Iterable[date] = (),
    at_clause: bool = False,
) -> Plan:
    _check_coverage(sheets, span)
    anniversaries = range(1, span.last.year - span.first.year + 1)
    billing_years = span.cut_at(years_later(span.first, count) for count in anniversaries)
    starts = [*cuts, *(period.first for sheet in sheets for period in sheet.periods)]
    if vat is None and conventions.vat_method == "split":
        starts += law.dated("vat").values
    segments, notes, years = [], [], Fraction(0)
    for billing_year in billing_years:
        days_in_year = 366 if billing_year.has_leap_day else 365
        years += Fraction(len(billing_year), days_in_year)
        for part in billing_year.cut_at(starts):
            values = _values_on(sheets, part.first)
            rate = vat
            if rate is None:
                days = part if conventions.vat_method == "split" else Span(span.last, span.last)
                rate, note = _vat_during(days, _values_on(sheets, days.first))
                notes += note
            share, duration = _duration(part, days_in_year, conventions.fixed)
            once = Fraction(len(part), len(span))
            charges = _charges(values, rate, share, once, conventions.basis, at_clause=at_clause)
            segments.append(Segment(part, values, rate, duration, charges))
    return Plan(span, conventions, tuple(segments), years, tuple(dict.fromkeys(notes)))


def plan_for_a_year(sheet: Sheet, *, at_clause: bool = False) -> Plan:
    """The sheet's first year or, if it is shorter, a year at its last prices."""
    year = Span(sheet.validity.first, years_later(sheet.validity.first, 1) - DAY)
    if year.last in sheet.validity:
        return plan_for([sheet], year, sheet.billing, at_clause=at_clause)
    values, whole = PrintedValues(sheet, sheet.period_count - 1), Fraction(1)
    rate, _ = _vat_during(Span(sheet.validity.last, sheet.validity.last), values)
    charges = _charges(values, rate, whole, whole, sheet.billing.basis, at_clause=at_clause)
    segment = Segment(year, values, rate, Message("bill.months", count=12), charges)
    note = Message("bill.notional_year", valid=sheet.validity)
    return Plan(year, sheet.billing, (segment,), whole, (note,))


def _check_coverage(sheets: Sequence[Sheet], span: Span) -> None:
    ordered = sorted(sheets, key=lambda sheet: sheet.validity)
    for earlier, later in pairwise(ordered):
        if (shared := earlier.validity.overlap(later.validity)) and shared.overlap(span):
            raise HeatcalcError("bill.overlap", first=earlier.id, second=later.id, span=shared)
    edges = [day for each in ordered for day in (each.validity.first, each.validity.last + DAY)]
    for part in span.cut_at(edges):
        if not any(part.first in sheet.validity for sheet in ordered):
            valid = [join(sheet.id, sheet.validity, separator=": ") for sheet in ordered]
            raise HeatcalcError("bill.not_covered", span=part, valid=valid)


def _values_on(sheets: Sequence[Sheet], day: date) -> PrintedValues:
    sheet = next(sheet for sheet in sheets if day in sheet.validity)
    return PrintedValues(sheet, sheet.period_on(day))


def _vat_during(span: Span, values: PrintedValues) -> tuple[Decimal, list[Message]]:
    """The legal rate or, beyond what is known of the law, the sheet's own."""
    table, stated = law.dated("vat"), in_period(values.sheet.vat, values.period)
    if span.first in table.known and (legal := table.on(span.last)) is not None:
        differs = Message("bill.vat_by_law", span=span, legal=legal, stated=stated)
        return legal, [] if stated in (None, legal) else [differs]
    if stated is None:
        raise HeatcalcError("bill.vat_unknown", known=table.known)
    return stated, [Message("bill.vat_from_sheet", known=table.known, stated=stated)]


def _duration(span: Span, days_in_year: int, fixed: str) -> tuple[Fraction, Message]:
    if fixed == "days":
        return Fraction(len(span), days_in_year), Message(
            "bill.days", days=len(span), of=days_in_year
        )
    middles = (month.days.first.replace(day=_MIDDLE_OF_MONTH) for month, _ in span.month_shares())
    count = sum(middle in span for middle in middles)
    return Fraction(count, 12), Message("bill.months", count=count)


def _charges(
    values: PrintedValues,
    vat: Decimal,
    years: Fraction,
    once: Fraction,
    basis: str,
    *,
    at_clause: bool,
) -> tuple[Charge, ...]:
    charges = []
    for name, price in values.sheet.prices.items():
        if not price.billed:
            continue
        rate = vat if price.vat is None else values.sheet.vat_of(price, values.period)
        gross_at = rate if basis == "gross" else None
        with located(f"{values.sheet.id}: prices.{name}"):
            unit_prices = [
                unit_price(values, name, price, row, gross_at=gross_at, at_clause=at_clause)
                for row in price.rows
            ]
        # A charge without a time, such as lost water, is spread over the segments by days.
        share = (
            years if price.unit.power_of("time") else Fraction(1) if price.on_consumption else once
        )
        charges.append(Charge(name, price, unit_prices, rate, share))
    return tuple(charges)
