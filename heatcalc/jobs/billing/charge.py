"""One price, ready to be applied to any number of customers."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate

from heatcalc.core.errors import HeatcalcError
from heatcalc.core.formula.evaluate import value_of
from heatcalc.core.formula.tree import Name
from heatcalc.core.messages import join
from heatcalc.core.rounding import places_of, round_to, shortest, with_vat
from heatcalc.jobs.billing.customer import Customer, Size, size_of
from heatcalc.model.fields import in_period
from heatcalc.model.printed import PrintedValues
from heatcalc.model.tariff import Price, Row

# The row of a slice whose price is not among the rows: it is priced individually.
INDIVIDUAL = -1


class Charge:
    """`unit_prices` has one price for each row, or None where it is open.

    `share` is the part of a year that a yearly price is charged for.
    """

    def __init__(
        self,
        name: str,
        price: Price,
        unit_prices: Sequence[Decimal | None],
        vat: Decimal | None,
        share: Fraction = Fraction(1),
    ) -> None:
        self.name = name
        self.price = price
        self.unit_prices = (*unit_prices, None)
        self.vat = vat
        self.share = share
        self.on_consumption = price.on_consumption
        to_cents = 100 * price.unit.scale * share
        self.cent_rates = [
            None if each is None else (Fraction(each) * to_cents).as_integer_ratio()
            for each in self.unit_prices
        ]
        self.zone_ends = list(accumulate(size_of(zone.size) for zone in price.zones if zone.size))
        self._quantity = price.quantity
        root = price.quantity.root if price.quantity else None
        self.plain_quantity = root.name if isinstance(root, Name) else None
        self.has_one_row = not (price.when or price.zones or price.bands)

    @property
    def asks_for(self) -> list[str]:
        quantity = self._quantity.names if self._quantity else ()
        return [*self.price.when, *quantity, *filter(None, [self.price.by])]

    def applies(self, customer: Customer) -> bool:
        """False if an answer rules the price out. An answer not given rules nothing out."""
        return all(
            customer[name] == condition
            if isinstance(condition, str)
            else condition.holds(customer[name])
            for name, condition in self.price.when.items()
            if name in customer
        )

    def unanswered(self, customer: Customer) -> list[str]:
        if not self.applies(customer):
            return []
        quantity = self._quantity.names if self._quantity else ()
        if all(name in customer for name in quantity) and not self.quantity(customer):
            return []
        return [name for name in self.asks_for if name not in customer]

    def quantity(self, customer: Customer) -> Size:
        if self.plain_quantity:
            size: Size = customer[self.plain_quantity]
            return size
        return max(0, size_of(value_of(self._quantity, customer))) if self._quantity else 1

    def slices(self, customer: Customer) -> Iterable[tuple[int, Size]]:
        """Each row that is charged, with its quantity."""
        if self.has_one_row:
            return ((0, self.quantity(customer)),)
        if not self.applies(customer):
            return ((INDIVIDUAL, 1),) if self.price.otherwise == "open" else ()
        if not (quantity := self.quantity(customer)):
            return ()
        if self.price.by:
            return ((self._band(self.price.by, customer), quantity),)
        return self._zones(quantity)

    def _zones(self, quantity: Size) -> Iterator[tuple[int, Size]]:
        start: Size = 0
        for row, end in enumerate([*self.zone_ends, quantity]):
            yield row, min(end, quantity) - start
            if end >= quantity:
                return
            start = end

    def _band(self, name: str, customer: Customer) -> int:
        for row, band in enumerate(self.price.bands):
            if band.holds(customer[name]):
                return row
        raise HeatcalcError(
            "bill.no_band",
            name=name,
            value=shortest(customer[name]),
            price=self.price.label or self.name,
            bands=join(*(band.describe(name) for band in self.price.bands), separator="; "),
        )


def unit_price(
    values: PrintedValues,
    name: str,
    price: Price,
    row: Row,
    *,
    gross_at: Decimal | None = None,
    at_clause: bool = False,
) -> Decimal | None:
    """The charged price, or the clause price where it is known; with VAT if `gross_at` a rate."""
    net = printed = in_period(row.net, values.period)
    if (at_clause or net is None) and (clause := values.clause(name, price, row)):
        net = net if clause.result is None else clause.result
    if net is None or row.open:
        return None
    if gross_at is None:
        return net
    gross = in_period(row.gross, values.period)
    if (
        gross is not None
        and net == printed
        and gross_at == values.sheet.vat_of(price, values.period)
    ):
        return gross
    return round_to(with_vat(net, gross_at), max(2, places_of(net)))
