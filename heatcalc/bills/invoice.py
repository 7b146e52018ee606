"""Lines and totals, as bills and quotes share them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import groupby

from heatcalc.bills.charge import INDIVIDUAL, Charge
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.periods import Span
from heatcalc.exact.rounding import euros, shortest, to_whole
from heatcalc.exact.units import parse_unit
from heatcalc.show.blocks import Blocks, Heading, Measure, Row, filled_table, footnotes
from heatcalc.show.result import Record, Result, attributes, span_record


def _net_and_vat(cents: int, percent: Decimal | None, basis: str) -> tuple[int, int]:
    """Net and VAT of the sum of all lines at one rate. VAT is rounded here, once."""
    rate = Fraction(percent or 0) / 100
    if basis == "net":
        return cents, to_whole(cents * rate)
    vat = to_whole(cents * rate / (1 + rate))
    return cents - vat, vat


@dataclass(frozen=True)
class Line:
    """`amount` is None for an item that is priced individually."""

    charge: Charge
    tier: int
    quantity: Fraction
    span: Span | None = None

    @property
    def label(self) -> Words:
        return self.charge.label if self.tier == INDIVIDUAL else self.charge.items[self.tier].label

    @property
    def duration(self) -> Words:
        return self.charge.duration.label

    @property
    def unit_price(self) -> Decimal | None:
        return self.charge.unit_prices[self.tier]

    @cached_property
    def cents(self) -> int | None:
        rate = self.charge.cent_rates[self.tier]
        return None if rate is None else to_whole(self.quantity * rate)

    @property
    def amount(self) -> Decimal | None:
        return None if self.cents is None else euros(self.cents)

    @property
    def arithmetic(self) -> Words:
        if self.unit_price is None:
            return Message("view.individually")
        price = self.charge.price
        quantity = Measure(shortest(self.quantity, most=3), price.unit.counted_in)
        months = "12" if "month" in price.unit.symbol else None
        factors = (Measure(self.unit_price, price.unit), months, self.duration)
        return join(quantity if price.quantity else None, *factors, separator=" × ")

    def record(self) -> Record:
        return {
            "price": self.charge.name,
            "label": self.label,
            **span_record(self.span),
            "quantity": self.quantity,
            "unit_price": self.unit_price,
            "unit": self.charge.price.unit,
            "duration": self.duration,
            "vat_rate": self.charge.vat,
            "amount": self.amount,
            "open": self.amount is None,
        }


@dataclass(frozen=True)
class Invoice(Result):
    """`lines`, and the totals `net`, `vat` and `gross`. With open items they are a minimum."""

    title: Words
    lines: tuple[Line, ...]
    basis: str
    currency: str
    notes: tuple[Message, ...]

    @cached_property
    def by_rate(self) -> dict[Decimal | None, tuple[int, int]]:
        """Net and VAT in cents for each rate; None holds the amounts that include any VAT."""
        sums: Counter[Decimal | None] = Counter()
        for line in self.lines:
            if line.cents is not None:
                sums[line.charge.vat] += line.cents
        return {rate: _net_and_vat(cents, rate, self.basis) for rate, cents in sums.items()}

    @property
    def net(self) -> Decimal:
        return euros(sum(net for net, _ in self.by_rate.values()))

    @property
    def vat(self) -> Decimal:
        return euros(sum(vat for _, vat in self.by_rate.values()))

    @property
    def gross_cents(self) -> int:
        return sum(map(sum, self.by_rate.values()))

    @property
    def gross(self) -> Decimal:
        return euros(self.gross_cents)

    @property
    def at_least(self) -> bool:
        return any(line.cents is None for line in self.lines)

    def blocks(self) -> Blocks:
        yield Heading(self.title)
        yield from self.table()
        yield from footnotes(self.notes)

    def table(self, below: Iterable[Row] = ()) -> Blocks:
        columns = ["item", "calculation", parse_unit(self.currency)]
        yield from filled_table(columns, [*self._line_rows(), *self._totals(), *below], "invoice")

    def _line_rows(self) -> Iterator[Row]:
        for span, lines in groupby(self.lines, key=lambda line: line.span):
            listed = list(lines)
            if span:
                rates = sorted({line.charge.vat for line in listed if line.charge.vat is not None})
                yield Row([Message("view.segment", span=span, vat=rates or "–")], "group")
            for line in listed:
                amount = Message("view.open") if line.amount is None else line.amount
                yield Row([line.label, line.arithmetic, amount])

    def _totals(self) -> Iterator[Row]:
        if set(self.by_rate) != {None}:  # Final amounts alone have no net.
            yield Row([Message("view.net"), None, self.net], "total")
        for rate, (net, vat) in self.by_rate.items():
            if rate is not None:
                yield Row([Message("view.vat_on", rate=rate, net=euros(net)), None, euros(vat)])
        total = Message("view.gross_at_least" if self.at_least else "view.gross")
        yield Row([total, None, self.gross], "total")

    def record(self) -> Record:
        rates = [
            {"rate": rate, "net": euros(net), "vat": euros(vat)}
            for rate, (net, vat) in self.by_rate.items()
        ]
        return attributes(self, "lines net vat gross at_least basis notes") | {"vat_rates": rates}

    def rows(self) -> Iterable[Record]:
        return (line.record() for line in self.lines)
