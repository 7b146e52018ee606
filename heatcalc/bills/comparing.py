"""A bill beside others: the supplier's total, other conventions, frozen prices and the clause."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from itertools import product

from heatcalc.bills.drawing import Drawn, Household
from heatcalc.bills.terms import Terms
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.rounding import difference_of
from heatcalc.show.blocks import Measure
from heatcalc.show.result import Record, attributes

_USUAL = {
    "split": ("degree-days", "days"),
    "fixed": ("days", "months"),
    "basis": ("net", "gross"),
    "vat_method": ("split", "end"),
}


@dataclass(frozen=True)
class Billed:
    """The supplier's total. `fitting` are the fewest changes of convention that give it."""

    amount: Decimal
    own: Drawn
    fitting: tuple[dict[str, str], ...]

    @classmethod
    def beside(cls, amount: Decimal, own: Drawn, household: Household, terms: Terms) -> "Billed":
        fitting = (
            [] if amount in (own.gross, own.payable) else [*_fitting(amount, household, terms)]
        )
        fewest = min(map(len, fitting), default=0)
        return cls(amount, own, tuple(each for each in fitting if len(each) == fewest))

    @property
    def difference(self) -> Decimal:
        return difference_of(self.amount, self.own.gross)

    @property
    def _gap(self) -> Decimal:
        """A total may be stated before or after the price brake."""
        return min(self.difference, difference_of(self.amount, self.own.payable), key=abs)

    @property
    def is_higher(self) -> bool:
        return self._gap > 0

    @property
    def is_explained(self) -> bool:
        return self.amount in (self.own.gross, self.own.payable) or bool(self.fitting)

    @property
    def finding(self) -> Words:
        gap, currency = self._gap, self.own.currency
        side = "more" if gap > 0 else "less" if gap else "same"
        said = Message(
            f"billed.{side}",
            billed=Measure(self.amount, currency),
            gap=Measure(gap.copy_abs(), currency),
        )
        return join(said, Message("billed.after_relief") if gap != self.difference else None)

    @property
    def reason(self) -> Words:
        if not self._gap:
            return None
        if not self.fitting:
            return Message("billed.open_items" if self.own.at_least else "billed.nothing_fits")
        ways = (
            [Message(f"billed.{key}_{way}") for key, way in each.items()] for each in self.fitting
        )
        return Message("billed.fits", ways=join(*ways, separator="; "))

    @property
    def sentence(self) -> Words:
        return join(self.finding, self.reason)


def _fitting(amount: Decimal, household: Household, terms: Terms) -> Iterator[dict[str, str]]:
    for choices in product(*_USUAL.values()):
        chosen = zip(_USUAL, choices, strict=True)
        changes = {key: each for key, each in chosen if getattr(terms.conventions, key) != each}
        conventions = replace(terms.conventions, **changes)  # type: ignore[arg-type]
        try:
            other = household.billed_under(replace(terms, conventions=conventions))
        except HeatcalcError:  # Such as a size that falls in no band once it is split otherwise.
            continue
        if amount in (other.gross, other.payable):
            yield changes


@dataclass(frozen=True)
class Frozen:
    """The same bill at the prices of an earlier `day`. VAT stays that of the days billed."""

    day: date
    bill: Drawn
    own: Drawn

    @property
    def difference(self) -> Decimal:
        return difference_of(self.own.gross, self.bill.gross)

    @property
    def sentence(self) -> Words:
        currency, gap = self.own.currency, self.difference
        side = "less" if gap > 0 else "more" if gap else "same"
        said = Message(
            f"frozen.{side}",
            day=self.day,
            total=Measure(self.bill.gross, currency),
            gap=Measure(gap.copy_abs(), currency),
        )
        payable = Measure(self.bill.payable, currency)
        relieved = Message("frozen.payable", payable=payable) if self.bill.reliefs else None
        return join(said, relieved, Message("frozen.no_finding"))

    def record(self) -> Record:
        totals = attributes(self.bill, "net vat gross relief payable")
        return {"date": self.day, **totals, "difference": self.difference}
