"""The heat price brake of 2023."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial

from heatcalc.core.errors import HeatcalcError, located
from heatcalc.core.messages import Message
from heatcalc.core.periods import Period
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


class Brake:
    """The relief of any customer under one plan."""

    def __init__(self, sheets: Sequence[Sheet], plan: Plan, *, housing: bool) -> None:
        self._span = plan.span
        self._housing = housing
        # A month's prices are the same for every customer of a list.
        self._plan_for = cache(partial(plan_for, sheets, conventions=plan.conventions))

    def reliefs(self, customer: Customer) -> tuple[Relief, ...]:
        terms, forecast = law.price_brake(), customer["forecast"]
        if forecast > terms.limit_kwh and not self._housing:
            raise HeatcalcError("bill.brake_limit", limit=terms.limit_kwh)
        if (covered := self._span.overlap(terms.span)) is None:
            raise HeatcalcError("bill.brake_period", span=terms.span)
        first_own = Period.of(terms.first_own_month.year, terms.first_own_month.month)
        as_forecast = {**customer, "kwh": forecast or 1}
        reliefs = []
        for month, share in covered.month_shares():
            own_days = covered.overlap(month.days) or month.days
            days = first_own.days if month < first_own else own_days
            with located(Message("bill.brake_month", month=str(month))):
                price = _working_price(self._plan_for(days), as_forecast)
            amount = round_to(monthly_relief(price, forecast) * share, 2)
            reliefs.append(Relief(month, price, amount))
        return tuple(reliefs)


def _working_price(plan: Plan, customer: Customer) -> Fraction:
    """The gross price in ct/kWh, averaged over the days and over any zones."""
    total = Fraction(0)
    for segment in plan.segments:
        for charge, row, quantity in segment.items(customer, 1):
            if charge.on_consumption and (rate := charge.cent_rates[row]):
                cents = Fraction(*rate) * quantity
                if plan.conventions.basis == "net" and charge.vat:
                    cents = with_vat(cents, charge.vat)
                total += cents * Fraction(len(segment.span), len(plan.span))
    return total
