"""Lines and totals, as bills and quotes share them."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from heatcalc.core.messages import Message
from heatcalc.core.periods import Span
from heatcalc.core.rounding import divide_half_up, euros
from heatcalc.jobs.billing.charge import INDIVIDUAL, Charge
from heatcalc.jobs.billing.customer import Size
from heatcalc.jobs.result import Result
from heatcalc.model.calculation import Words


def line_cents(charge: Charge, row: int, quantity: Size) -> int | None:
    """The amount of one line, rounded to the cent; None for an open item."""
    if (rate := charge.cent_rates[row]) is None:
        return None
    return divide_half_up(quantity.numerator * rate[0], quantity.denominator * rate[1])


def net_and_vat(cents: int, percent: Decimal | None, basis: str) -> tuple[int, int]:
    """Net and VAT of the sum of all lines at one rate. VAT is rounded here, once."""
    rate, scale = (percent or 0).as_integer_ratio()
    if basis == "net":
        return cents, divide_half_up(cents * rate, 100 * scale)
    vat = divide_half_up(cents * rate, 100 * scale + rate)
    return cents - vat, vat


@dataclass(frozen=True)
class Line:
    """`amount` is None for an item that is priced individually."""

    charge: Charge
    row: int
    quantity: Size
    span: Span | None = None
    duration: Words = None

    @property
    def label(self) -> Words:
        price, name = self.charge.price, self.charge.name
        return (price.label or name) if self.row == INDIVIDUAL else price.row_label(name, self.row)

    @property
    def unit_price(self) -> Decimal | None:
        return self.charge.unit_prices[self.row]

    @property
    def cents(self) -> int | None:
        return line_cents(self.charge, self.row, self.quantity)

    @property
    def amount(self) -> Decimal | None:
        return None if self.cents is None else euros(self.cents)


@dataclass(frozen=True)
class Invoice(Result):
    """`lines`, and the totals `net`, `vat` and `gross`. With open items they are a minimum."""

    title: Words
    lines: tuple[Line, ...]
    basis: str
    notes: tuple[Message, ...]

    @cached_property
    def by_rate(self) -> dict[Decimal | None, tuple[int, int]]:
        """Net and VAT in cents for each rate; None holds the amounts that include any VAT."""
        sums: Counter[Decimal | None] = Counter()
        for line in self.lines:
            if line.cents is not None:
                sums[line.charge.vat] += line.cents
        return {rate: net_and_vat(cents, rate, self.basis) for rate, cents in sums.items()}

    @property
    def net(self) -> Decimal:
        return euros(sum(net for net, _ in self.by_rate.values()))

    @property
    def vat(self) -> Decimal:
        return euros(sum(vat for _, vat in self.by_rate.values()))

    @property
    def gross(self) -> Decimal:
        return euros(sum(map(sum, self.by_rate.values())))

    @property
    def at_least(self) -> bool:
        return any(line.cents is None for line in self.lines)
