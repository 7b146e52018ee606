"""One price, ready to be applied to any number of customers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from heatcalc.bills.customer import Customer
from heatcalc.clause.arithmetic import value_of
from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.exact.messages import Words, join
from heatcalc.exact.units import parse_unit
from heatcalc.sheets.format.tariff import Item
from heatcalc.sheets.resolver import Resolver

# The tier of a slice whose price is not among the tiers: it is priced individually.
INDIVIDUAL = -1


class Duration(NamedTuple):
    """The part of a yearly or one-off price that is charged."""

    share: Fraction
    label: Words


WHOLLY = Duration(Fraction(1), None)


@dataclass(eq=False)
class Charge:
    """`unit_prices` has the net or gross price of each tier, or None where it is open."""

    resolver: Resolver
    items: Sequence[Item]
    vat: Decimal | None
    duration: Duration = WHOLLY
    basis: str = "net"

    def __post_init__(self) -> None:
        self.name, self.price = self.items[0].name, self.items[0].price
        price, resolver = self.price, self.resolver
        self.label = price.label or self.name
        with located(f"{resolver.sheet.id}: {self.items[0].section}.{self.name}"):
            self.unit_prices = (*map(self._unit_price, self.items), None)
        self.is_lacking = any(resolver.net(item).lacks for item in self.items)
        self.on_consumption = price.on_consumption
        counted_in = parse_unit(price.unit.counted_in)
        to_cents = 100 * price.unit.scale * counted_in.scale * self.duration.share
        self.cent_rates = [
            None if each is None else Fraction(each) * to_cents for each in self.unit_prices
        ]
        self.zone_ends = list(accumulate(Fraction(zone.size) for zone in price.zones if zone.size))
        self._quantity = price.quantity

    def _unit_price(self, item: Item) -> Decimal | None:
        if self.basis == "gross" and self.vat is not None:
            return self.resolver.gross(item, self.vat)
        return self.resolver.net(item).shown

    def at_clause(self) -> "Charge":
        return replace(self, resolver=self.resolver.clause_view)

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

    def quantity(self, customer: Customer) -> Fraction:
        return (
            max(Fraction(0), value_of(self._quantity, customer)) if self._quantity else Fraction(1)
        )

    def slices(self, customer: Customer) -> Iterable[tuple[int, Fraction]]:
        """Each tier that is charged, with its quantity."""

        if not self.applies(customer):
            return ((INDIVIDUAL, Fraction(1)),) if self.price.otherwise == "open" else ()
        if not (quantity := self.quantity(customer)):
            return ()
        if self.price.by:
            return ((self._band(self.price.by, customer), quantity),)
        return self._zones(quantity)

    def _zones(self, quantity: Fraction) -> Iterator[tuple[int, Fraction]]:
        start = Fraction(0)
        for tier, end in enumerate([*self.zone_ends, quantity]):
            if end >= quantity:
                yield tier, quantity - start
                return
            yield tier, end - start
            start = end

    def _band(self, name: str, customer: Customer) -> int:
        for tier, band in enumerate(self.price.bands):
            if band.holds(customer[name]):
                return tier
        raise HeatcalcError(
            "bill.no_band",
            name=name,
            value=customer[name],
            price=self.label,
            bands=join(*(band.describe(name) for band in self.price.bands), separator="; "),
        )
