"""A bill's net and VAT without its lines. This is the inner loop of a long customer list."""

from dataclasses import replace

from heatcalc.core.errors import HeatcalcError
from heatcalc.jobs.billing.customer import Customer
from heatcalc.jobs.billing.invoice import line_cents, net_and_vat
from heatcalc.jobs.billing.plan import Plan, Segment


class Totals:
    """Most lines are one quantity times one rate. Those are sorted out beforehand."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._vat_rates = list(dict.fromkeys(charge.vat for charge in plan.charges))
        # By a quantity's name or a segment's number: cents as a ratio, and the VAT rate's place.
        self._plain: dict[str | int, list[tuple[int, int, int]]] = {}
        self._others: list[tuple[int, Segment]] = []
        for number, segment in enumerate(plan.segments):
            others = []
            for charge in segment.charges:
                rate = charge.cent_rates[0]
                if charge.has_one_row and charge.plain_quantity and rate and rate[0] >= 0:
                    key = number if charge.on_consumption else charge.plain_quantity
                    place = self._vat_rates.index(charge.vat)
                    self._plain.setdefault(key, []).append((*rate, place))
                else:
                    others.append(charge)
            if others:
                self._others.append((number, replace(segment, charges=tuple(others))))

    def of(self, customer: Customer) -> tuple[int, int]:
        """Net and VAT in cents."""
        sums = [0] * len(self._vat_rates)
        parts = self._plan.split(customer.get("kwh", 0))
        for key, rates in self._plain.items():
            top, bottom = (parts[key] if isinstance(key, int) else customer[key]).as_integer_ratio()
            for cents, per, place in rates:
                divisor = bottom * per  # Half-up as in `divide_half_up`, without the call.
                sums[place] += (2 * top * cents + divisor) // (2 * divisor)
        for number, segment in self._others:
            for charge, row, quantity in segment.items(self._plan.yearly(customer), parts[number]):
                if (amount := line_cents(charge, row, quantity)) is None:
                    raise HeatcalcError("bill.open_item", price=charge.price.label or charge.name)
                sums[self._vat_rates.index(charge.vat)] += amount
        net = vat = 0
        for place, percent in enumerate(self._vat_rates):
            own_net, own_vat = net_and_vat(sums[place], percent, self._plan.conventions.basis)
            net, vat = net + own_net, vat + own_vat
        return net, vat
