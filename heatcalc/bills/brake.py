"""The heat price brake of 2023."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, lru_cache

from heatcalc import law
from heatcalc.bills.customer import Customer
from heatcalc.bills.plan import Plan, plan_for
from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.exact.messages import Message
from heatcalc.exact.periods import Period
from heatcalc.exact.rounding import euros, to_whole, with_vat


@dataclass(frozen=True)
class Relief:
    month: Period
    working_price_ct: Fraction
    cents: int

    @property
    def amount(self) -> Decimal:
        return euros(self.cents)


def payable_cents(gross: int, relief: int) -> int:
    """A refund is capped at what was paid (§ 11 EWPBG), so relief ends at zero."""
    return gross - min(relief, max(gross, 0))


class Brake:
    """The relief of any customer under one plan. It follows the forecast, whatever was used."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan

    def reliefs(self, customer: Customer) -> tuple[Relief, ...]:
        if (forecast := customer.get("forecast")) is None:
            return ()
        brake = law.price_brake()
        if forecast > brake.limit_kwh and not self._plan.terms.housing:
            raise HeatcalcError("bill.brake_limit", limit=brake.limit_kwh)
        monthly_kwh = Fraction(brake.quota_percent) / 100 * forecast / 12
        reliefs = []
        for month, share, plan in self._months:
            with located(Message("bill.brake_month", month=str(month))):
                price = _working_price(plan, {**customer, "kwh": forecast or Fraction(1)})
            cents = max(Fraction(0), price - Fraction(brake.reference_ct)) * monthly_kwh * share
            reliefs.append(Relief(month, price, to_whole(cents)))
        return tuple(reliefs)

    @cached_property
    def _months(self) -> list[tuple[Period, Fraction, Plan]]:
        """Each month, the share of it that is billed, and the plan with the prices that count."""
        brake, terms = law.price_brake(), self._plan.terms
        if (covered := self._plan.span.overlap(brake.span)) is None or terms.currency != "EUR":
            raise HeatcalcError("bill.brake_period", span=brake.span)
        first_own = Period.of(brake.first_own_month.year, brake.first_own_month.month)
        months = []
        for month, share in covered.month_shares():
            days = first_own.days if month < first_own else covered.overlap(month.days)
            with located(Message("bill.brake_month", month=str(month))):
                plan = plan_for(terms, days or month.days)
            months.append((month, share, plan.at_clause if self._plan.by_clause else plan))
        return months


brake_of = lru_cache(maxsize=2_000)(Brake)


def _working_price(plan: Plan, customer: Customer) -> Fraction:
    """The gross price in ct/kWh, averaged over the days and over any zones."""
    total = Fraction(0)
    for segment in plan.segments:
        for charge, tier, quantity in segment.slices(customer, Fraction(1)):
            if charge.on_consumption and (rate := charge.cent_rates[tier]):
                cents = rate * quantity
                if charge.basis == "net" and charge.vat:
                    cents = with_vat(cents, charge.vat)
                total += cents * Fraction(len(segment.span), len(plan.span))
    return total
