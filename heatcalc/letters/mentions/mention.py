"""An amount, with what the document says it is."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import IntEnum
from fractions import Fraction
from itertools import pairwise

from heatcalc.exact.rounding import places_of, round_to, with_vat
from heatcalc.exact.units import PLAIN, Unit
from heatcalc.law import vat_rates
from heatcalc.letters.glossary import Kind, Subject
from heatcalc.letters.layout.lines import Place
from heatcalc.letters.words.dates import Stamp
from heatcalc.letters.words.roles import VAT_WORD
from heatcalc.show.blocks import Measure
from heatcalc.show.result import Record


class Standing(IntEnum):
    """How plainly a document says what an amount belongs to."""

    IMPLIED = 0
    NAMED = 1
    LISTED = 2


@dataclass(frozen=True)
class Mention:
    """`time`, `tax` and `kind` are roles, or empty. `label` tells the tiers of a price apart.

    Its subject `is_inherited` if neither its own words nor its row or column name it. It
    `is_equated` with its symbol in G0 = 100. `section` is the last heading above it.

    """

    number: Decimal
    unit: Unit
    place: Place | None
    words: str
    subject: Subject | None = None
    time: str = ""
    tax: str = ""
    kind: str = ""
    stamp: Stamp | None = None
    label: str = ""
    is_sure: bool = True
    standing: Standing = Standing.NAMED
    is_inherited: bool = False
    is_equated: bool = False
    section: str = ""
    base_year: int | None = None

    def is_about(self, kind: Kind, key: str) -> bool:
        return self.subject is not None and self.subject[:2] == (kind, key)

    @property
    def is_by_symbol(self) -> bool:
        return self.subject is not None and self.subject.form == "symbol"

    def amount_in(self, unit: Unit) -> Fraction:
        converts = self.unit and self.unit.measures_like(unit)
        return Fraction(self.number) * (self.unit.factor_to(unit) if converts else 1)

    def amount_like(self, other: "Mention | None") -> Decimal | None:
        """Its number, if it is stated in the other's unit."""
        return self.number if other and self.unit in (other.unit, PLAIN) else None

    def agrees_with(self, other: "Mention") -> bool:
        """The same amount, perhaps in another unit or with fewer decimals."""
        if self.unit == other.unit and abs(self.number - other.number) >= 1:
            return False
        return any(
            round_to(one.amount_in(two.unit), places_of(two.number)) == two.number
            for one, two in ((self, other), (other, self))
        )

    @property
    def measure(self) -> Measure:
        return Measure(self.number, self.unit)

    def record(self) -> Record:
        place = vars(self.place) if self.place else dict.fromkeys(("file", "page", "line"))
        return {"value": self.number, "unit": self.unit, **place, "words": self.words}


def is_gross_of(gross: Decimal, net: Decimal, rates: Iterable[Decimal]) -> bool:
    step = Fraction(1, 10 ** min(places_of(gross), places_of(net)))
    return gross > net and any(
        rate and abs(with_vat(net, rate) - Fraction(gross)) <= step for rate in rates
    )


def with_units_and_tax(found: list[Mention]) -> list[Mention]:
    """Neighbours share a unit, and two that differ by just the VAT are net and gross."""
    for at in (*range(len(found) - 1), *reversed(range(len(found) - 1))):
        one, two = found[at : at + 2]
        if (one.subject or ())[:2] != (two.subject or ())[:2]:
            continue
        short, full = sorted((one.unit, two.unit), key=lambda unit: len(unit.dimensions))
        if full.currency and full.symbol.startswith(short.symbol):
            one, two = replace(one, unit=full), replace(two, unit=full)
        if one.subject and one.subject.kind != "price":
            found[at : at + 2] = one, two
            continue
        is_open = (one.tax, two.tax) in (
            ("", ""),
            ("net", ""),
            ("", "gross"),
            ("gross", "gross"),
            ("net", "net"),
        )
        is_same_time = two.time in ("", one.time) and two.stamp in (None, one.stamp)
        if is_open and is_same_time and is_gross_of(two.number, one.number, vat_rates()):
            one = replace(one, tax="net")
            two = replace(two, tax="gross", time=one.time, stamp=one.stamp)
        elif two.tax == "net" and is_same_time and is_gross_of(one.number, two.number, vat_rates()):
            one = replace(one, tax="gross")
            label = two.label if one.label in two.label else f"{one.label} {two.label}"
            two = replace(two, time=one.time, stamp=one.stamp, label=label)
        found[at : at + 2] = one, two
    return found


def with_vat_amounts(found: list[Mention]) -> list[Mention]:
    """An amount that is said to be VAT, and is the VAT on the one before it, is no price."""
    for at, (net, tax) in enumerate(pairwise(found), 1):
        is_named = re.search(f"(?i){VAT_WORD}", tax.label)
        if is_named and is_gross_of(net.number + tax.number, net.number, vat_rates()):
            found[at] = replace(tax, kind="tax")
    return found
