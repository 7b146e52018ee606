"""Cut a billing period into segments and resolve their prices, once for all customers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise

from heatcalc import law
from heatcalc.bills.charge import WHOLLY, Charge, Duration
from heatcalc.bills.customer import Customer
from heatcalc.bills.terms import Terms
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, in_brackets, join
from heatcalc.exact.periods import DAY, Span, years_later
from heatcalc.exact.rounding import exactly, to_whole
from heatcalc.sheets.format.sheet import Sheet

# With whole months, a month counts where its middle lies, so no two bills charge it twice.
_MIDDLE_OF_MONTH = 15


@dataclass(frozen=True)
class Segment:
    """Days with the same prices and VAT rate. They are `share` of the billing year `year`."""

    span: Span
    year: int
    share: Fraction
    charges: tuple[Charge, ...]

    def slices(self, customer: Customer, kwh: Fraction) -> Iterator[tuple[Charge, int, Fraction]]:
        """Charge, tier and quantity of each line. `customer["kwh"]` is a year's consumption."""
        for charge in self.charges:
            for tier, quantity in charge.slices(customer):
                if charge.on_consumption and quantity:
                    yearly = customer["kwh"]
                    quantity = kwh if quantity == yearly else quantity / yearly * kwh
                if quantity:
                    yield charge, tier, quantity


@dataclass(frozen=True, eq=False)
class Plan:
    terms: Terms
    span: Span
    segments: tuple[Segment, ...]
    notes: tuple[Message, ...] = ()
    by_clause: bool = False

    @cached_property
    def charges(self) -> list[Charge]:
        return [charge for segment in self.segments for charge in segment.charges]

    @cached_property
    def asks_for(self) -> set[str]:
        return {name for charge in self.charges for name in charge.asks_for}

    @cached_property
    def at_clause(self) -> "Plan":
        """The same plan with the prices that the clauses give."""
        segments = tuple(
            replace(each, charges=tuple(charge.at_clause() for charge in each.charges))
            for each in self.segments
        )
        return replace(self, segments=segments, by_clause=True)

    @cached_property
    def _boundaries(self) -> list[Fraction]:
        """The share of the consumption that is used up at each segment's end but the last."""
        *ends, total = accumulate(self.terms.weight(segment.span) for segment in self.segments)
        if ends and not total:
            raise HeatcalcError("sheet.bad_weights")
        return [end / total for end in ends]

    def split(self, kwh: Fraction) -> list[Fraction]:
        """Each segment's consumption, from meter readings estimated to a whole kWh."""
        # Rounding up must not overtake a fractional total.
        readings = (min(exactly(to_whole(kwh * share)), kwh) for share in self._boundaries)
        return [after - before for before, after in pairwise([Fraction(0), *readings, kwh])]

    @cached_property
    def _years(self) -> list[tuple[slice, Fraction]]:
        """For each segment, the segments of its billing year and how much of that year they are."""
        years = [segment.year for segment in self.segments]
        spans = (slice(years.index(year), years.index(year) + years.count(year)) for year in years)
        return [(own, sum((s.share for s in self.segments[own]), Fraction(0))) for own in spans]

    def in_year_of(self, number: int, customer: Customer, parts: Sequence[Fraction]) -> Customer:
        """Zones and bands on consumption are meant for a whole year, and fill anew in each."""
        own, share = self._years[number]
        used = sum(parts[own], Fraction(0))
        return {**customer, "kwh": used / share}

    def described(self, *, has_readings: bool = False) -> Iterator[Message]:
        conventions = self.terms.conventions
        if len(self.segments) > 1:
            if has_readings:
                yield Message("convention.readings")
            own = conventions.degree_days and conventions.split != "days"
            yield Message(f"convention.{'own_weights' if own else 'split_' + conventions.split}")
        yield Message(f"convention.fixed_{conventions.fixed}")
        if conventions.fixed == "days" and any(
            "month" in c.price.unit.symbol for c in self.charges
        ):
            yield Message("convention.monthly_by_days")
        yield Message(f"convention.basis_{conventions.basis}")
        yield Message(f"convention.vat_{conventions.vat_method}")


def plan_for(terms: Terms, span: Span, cuts: Iterable[date] = ()) -> Plan:
    terms.require_coverage(span)
    splits_vat = terms.conventions.vat_method == "split"
    starts = [*cuts, *(period.first for sheet in terms.sheets for period in sheet.periods)]
    starts += (
        day
        for sheet in terms.sheets
        if sheet.has_unprinted_prices
        for day in sheet.adjustments_in(span)
        if day in sheet.validity
    )
    if terms.vat is None and splits_vat and terms.currency == "EUR":
        starts += law.dated("vat").values
    segments, notes = [], []
    for year, (in_year, length) in enumerate(terms.billing_years(span)):
        for part in in_year.cut_at(starts):
            vat, note = terms.vat_during(part if splits_vat else Span(span.last, span.last))
            days = _days([(part, length)] if length else part.calendar_years())
            timed = days if terms.conventions.fixed == "days" else _months(part)
            charges = _charges(terms, part.first, vat, timed, _days([(part, len(span))]))
            segments.append(Segment(part, year, days.share, charges))
            notes.append(note)
    return Plan(terms, span, tuple(segments), tuple(dict.fromkeys(filter(None, notes))))


def plan_for_a_year(sheet: Sheet) -> Plan:
    """The sheet's first year or, if it is shorter, a year at its last prices."""
    terms, valid = Terms([sheet], sheet.billing), sheet.validity
    year = Span(valid.first, years_later(valid.first, 1) - DAY)
    if year.last in valid:
        return plan_for(terms, year)
    plan = year_at_prices_of(terms, valid.last)
    return replace(plan, notes=(Message("bill.notional_year", valid=valid),))


def year_at_prices_of(terms: Terms, day: date) -> Plan:
    """A whole year at the prices and the VAT of one day."""
    first = terms.resolver_on(day).sheet.validity.first
    year = Span(first, years_later(first, 1) - DAY)
    vat, _ = terms.vat_during(Span(day, day))
    whole = Duration(Fraction(1), Message("bill.a_year"))
    segment = Segment(year, 0, whole.share, _charges(terms, day, vat, whole, whole))
    return Plan(terms, year, (segment,))


def _days(parts: Sequence[tuple[Span, int]]) -> Duration:
    share = sum((Fraction(len(part), length) for part, length in parts), Fraction(0))
    if len({length for _, length in parts}) == 1:
        return Duration(share, Message("bill.days", days=share * parts[0][1], of=parts[0][1]))
    each = (Message("bill.days", days=len(part), of=length) for part, length in parts)
    return Duration(share, in_brackets(join(*each, separator=" + ")))


def _months(span: Span) -> Duration:
    middles = (month.days.first.replace(day=_MIDDLE_OF_MONTH) for month, _ in span.month_shares())
    count = sum(middle in span for middle in middles)
    return Duration(Fraction(count, 12), Message("bill.months", count=count))


def _charges(
    terms: Terms, day: date, vat: Decimal, timed: Duration, once: Duration
) -> tuple[Charge, ...]:
    """A charge without a time, such as lost water, comes `once`, spread over the segments."""
    resolver, charges = terms.resolver_on(terms.frozen or day), []
    for name, price in resolver.sheet.prices.items():
        if price.billed:
            items = resolver.sheet.items_of(name)
            rate = vat if price.vat is None else resolver.vat(items[0])
            is_whole = price.on_consumption or once.share == 1
            duration = timed if price.unit.is_per_time else WHOLLY if is_whole else once
            charges.append(Charge(resolver, items, rate, duration, terms.conventions.basis))
    return tuple(charges)
