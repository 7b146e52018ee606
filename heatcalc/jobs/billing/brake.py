"""The heat price brake of 2023."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from heatcalc.core.errors import HeatcalcError, located
from heatcalc.core.messages import Message
from heatcalc.core.periods import Period, Span
from heatcalc.core.rounding import round_to, with_vat
from heatcalc.jobs.billing.customer import Customer, Size
from heatcalc.jobs.billing.plan import Plan, plan_for
from heatcalc.model import law
from heatcalc.model.sheet import Sheet


@dataclass(frozen=True)
class Relief:
    month: Period
    working_price_ct: Fraction
    amount: Decimal


def monthly_relief(gross_ct: Fraction, forecast: Size) -> Fraction:
    """In euros. It depends on the forecast alone, whatever was really used."""
    brake = law.price_brake()
    excess = max(Fraction(0), gross_ct - Fraction(brake.reference_ct))
    return excess / 100 * Fraction(brake.quota_percent) / 100 * forecast / 12


def relief_for(
    sheets: Sequence[Sheet], plan: Plan, customer: Customer, *, housing: bool
) -> tuple[Relief, ...]:
    brake, forecast = law.price_brake(), customer["forecast"]
    if forecast > brake.limit_kwh and not housing:
        raise HeatcalcError("bill.brake_limit", limit=brake.limit_kwh)
    if (covered := plan.span.overlap(brake.span)) is None:
        raise HeatcalcError("bill.brake_period", span=brake.span)
    first_own = Period.of(brake.first_own_month.year, brake.first_own_month.month)
    reliefs = []
    for month, share in covered.month_shares():
        days = first_own.days if month < first_own else covered.overlap(month.days) or month.days
        with located(Message("bill.brake_month", month=str(month))):
            price = _working_price(sheets, plan, days, {**customer, "kwh": forecast})
        reliefs.append(Relief(month, price, round_to(monthly_relief(price, forecast) * share, 2)))
    return tuple(reliefs)


def _working_price(sheets: Sequence[Sheet], plan: Plan, days: Span, customer: Customer) -> Fraction:
    """The gross price in ct/kWh, averaged over the days and over any zones."""
    total = Fraction(0)
    customer["kwh"] = customer["kwh"] or 1
    for segment in plan_for(sheets, days, plan.conventions).segments:
        for charge, row, quantity in segment.items(customer, 1):
            if charge.on_consumption and (rate := charge.cent_rates[row]):
                cents = Fraction(*rate) * quantity
                if plan.conventions.basis == "net" and charge.vat:
                    cents = with_vat(cents, charge.vat)
                total += cents * Fraction(len(segment.span), len(days))
    return total
