"""A bill's net and VAT without its lines. This is the inner loop of a long customer list."""

from collections.abc import Sequence
from dataclasses import replace

from heatcalc.bills.bill import unanswered
from heatcalc.bills.brake import Brake
from heatcalc.bills.customer import Customer, Size
from heatcalc.bills.invoice import line_cents, net_and_vat
from heatcalc.bills.plan import Plan, Segment
from heatcalc.exact.errors import HeatcalcError


class Totals:
    """Most lines are one quantity times one rate. Those are sorted out beforehand."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._basis = plan, plan.terms.conventions.basis
        self.brake = Brake(plan)
        self.asked = {name for charge in plan.charges for name in charge.asks_for}
        self._vat_rates = list(dict.fromkeys(charge.vat for charge in plan.charges))
        # By a quantity's name or a segment's number: cents as a ratio, and the VAT rate's place.
        self._plain: dict[str | int, list[tuple[int, int, int]]] = {}
        self._others: list[tuple[int, Segment]] = []
        for number, segment in enumerate(plan.segments):
            others = []
            for charge in segment.charges:
                rate = charge.cent_rates[0]
                if charge.has_one_tier and charge.plain_quantity and rate and rate[0] >= 0:
                    key = number if charge.on_consumption else charge.plain_quantity
                    place = self._vat_rates.index(charge.vat)
                    self._plain.setdefault(key, []).append((*rate, place))
                else:
                    others.append(charge)
            if others:
                self._others.append((number, replace(segment, charges=tuple(others))))

    def of(self, customer: Customer) -> tuple[int, int]:
        """Net and VAT in cents."""
        parts = self._plan.split(customer.get("kwh", 0))
        if not self.asked <= customer.keys():
            self._require_answers(customer, parts)
        sums = [0] * len(self._vat_rates)
        for key, rates in self._plain.items():
            top, bottom = (parts[key] if isinstance(key, int) else customer[key]).as_integer_ratio()
            for cents, per, place in rates:
                divisor = bottom * per  # Half-up as in `divide_half_up`, without the call.
                sums[place] += (2 * top * cents + divisor) // (2 * divisor)
        for number, segment in self._others:
            yearly = self._plan.in_year_of(number, customer, parts)
            for charge, tier, quantity in segment.slices(yearly, parts[number]):
                if (amount := line_cents(charge, tier, quantity)) is None:
                    raise HeatcalcError("bill.open_item", price=charge.label)
                sums[self._vat_rates.index(charge.vat)] += amount
        net = vat = 0
        for place, percent in enumerate(self._vat_rates):
            own_net, own_vat = net_and_vat(sums[place], percent, self._basis)
            net, vat = net + own_net, vat + own_vat
        return net, vat

    def _require_answers(self, customer: Customer, parts: Sequence[Size]) -> None:
        if missing := unanswered(self._plan, [customer] * len(parts), parts):
            raise HeatcalcError("batch.cells_empty", names=list(dict.fromkeys(missing)))
