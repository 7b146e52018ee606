"""What was read from a document, bound to its formulas: the makings of a sheet."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from heatcalc.clause.names import base_of
from heatcalc.clause.tree import Formula
from heatcalc.exact.messages import Words
from heatcalc.exact.units import PLAIN, Unit, parse_unit
from heatcalc.law import vat_on, vat_rates
from heatcalc.letters.binding import Binding
from heatcalc.letters.clauses import Clause
from heatcalc.letters.conditions import Conditions
from heatcalc.letters.mentions.mention import Mention, is_gross_of
from heatcalc.letters.origins import Provenance
from heatcalc.letters.tiers import Amounts


@dataclass(frozen=True)
class DraftPrice:
    """`amounts`, `formulas` and `doubts` hold one entry for each price period."""

    name: str
    title: str
    symbol: str
    amounts: tuple[Amounts, ...]
    formulas: tuple[Formula, ...] = ()
    clause: Clause | None = None
    doubts: tuple[Words, ...] = ()
    is_bare: bool = False

    @property
    def now(self) -> Amounts:
        return self.amounts[-1]

    @property
    def label(self) -> str:
        return ", ".join(filter(None, (self.title, self.now.label)))

    @property
    def base_name(self) -> str:
        return base_of(self.symbol)

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(name for formula in self.formulas for name in formula.names))

    @property
    def has_base(self) -> bool:
        return self.base_name in self.names

    @property
    def unit(self) -> Unit:
        """A bare € beside the price takes the rest of its unit from the base price."""
        own, stated = self.now.printed.unit, self._stated_unit
        is_short = stated.currency and (
            not own.currency
            or (own.dimensions < stated.dimensions and stated.symbol.startswith(own.symbol))
        )
        unit = stated if is_short else own
        return unit if unit.currency else parse_unit("EUR")

    @property
    def formula_unit(self) -> Unit:
        stated, unit = self._stated_unit, self.unit
        if stated.currency and stated.dimensions < unit.dimensions:
            currency, _, per = unit.symbol.partition("/")
            return parse_unit(f"{stated.symbol.partition('/')[0] or currency}/{per}")
        return stated if stated.currency else unit

    @property
    def _stated_unit(self) -> Unit:
        base, passage = self.now.base.taken, self.clause and self.clause.passage
        return (base and base.unit) or (passage and passage.unit) or PLAIN


@dataclass(frozen=True)
class Draft:
    """`inputs` hold one binding for each of the `days` on which prices change.

    `definitions` are the words in which the document speaks of inputs that it gives no value for.
    `before` are the index values behind the old prices.
    """

    conditions: Conditions
    days: tuple[date | None, ...]
    prices: tuple[DraftPrice, ...]
    inputs: Mapping[str, tuple[Binding, ...]]
    topics: Mapping[str, str]
    mentions: tuple[Mention, ...]
    unpriced: tuple[str, ...]
    definitions: Mapping[str, str]
    origins: Mapping[str, Provenance]
    before: Mapping[str, Mention]

    @property
    def vat(self) -> Decimal | None:
        """As stated; else the legal rate that leads from net to gross, or that of the day."""
        pairs = [(now.gross, now.printed) for each in self.prices if (now := each.now).gross]
        fitting = (
            rate
            for rate in vat_rates()
            if pairs
            and all(gross and is_gross_of(gross.number, net.number, [rate]) for gross, net in pairs)
        )
        day = self.days[-1]
        of_the_day = vat_on(day, self.prices[0].unit.currency) if day and self.prices else None
        return self.conditions.vat or next(fitting, None) or of_the_day

    def tax_of(self, mention: Mention | None) -> str:
        return (mention and mention.tax) or self.conditions.tax
