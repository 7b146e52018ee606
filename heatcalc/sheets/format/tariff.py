"""Prices: one amount, zones (each slice at its own price) or bands (one price by size)."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import Literal

from heatcalc.clause.passage import parse_formula
from heatcalc.clause.tree import Formula
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.rounding import Exact, Rounding
from heatcalc.exact.units import parse_unit
from heatcalc.files.toml_tables import OneOrMore, Text, TomlTable
from heatcalc.sheets.format.fields import Amount, FormulaText, NameText, Places, UnitText, VatRate

_QUANTITY_BY_UNIT = {"kWh": "kwh", "kW": "kw", "m³": "water", "m²": "area"}
_EURO = parse_unit("EUR")
_BEFORE_SIZE = {"qn": "Qn", "dn": "DN"}
_AFTER_SIZE: dict[str, object] = {
    "units": Message("common.units"),
    "kw": "kW",
    "kwh": "kWh",
    "length": "m",
    "area": "m²",
    "water": "m³",
}


class Printed(TomlTable):
    """A price as the document prints it."""

    net: OneOrMore[Amount] = ()
    """The printed price without VAT."""
    gross: OneOrMore[Amount] = ()
    """The printed price with VAT. Without `net`, it is compared with the clause."""


class Tier(Printed):
    """One amount of a price: the price itself, a zone or a band."""

    base: OneOrMore[Amount] = ()
    """The base price. The formula calls it by the price's name plus 0."""
    open: bool = False
    """Priced individually ("nach Aufwand")."""


class Zone(Tier):
    """A slice of the quantity with a price of its own."""

    size: Amount | None = None
    """How much of the quantity the zone holds. The last zone takes the rest and has none."""


class Range(TomlTable):
    """Limits on a customer quantity, both included."""

    at_least: Amount | None = None
    """The smallest size."""
    up_to: Amount | None = None
    """The largest size."""
    exactly: Amount | None = None
    """The only size."""

    @property
    def ends(self) -> tuple[Decimal | None, Decimal | None]:
        return (self.at_least, self.up_to) if self.exactly is None else (self.exactly,) * 2

    def holds(self, size: Exact) -> bool:
        low, high = self.ends
        return (low is None or size >= low) and (high is None or size <= high)

    def describe(self, quantity: str) -> Message:
        low, high = self.ends
        if low is None:
            key = "common.band_rest" if high is None else "common.band_up_to"
        elif high is None:
            key = "common.band_from"
        else:
            key = "common.band_exactly" if low == high else "common.band_between"
        after = _AFTER_SIZE.get(quantity)
        before = None if after else _BEFORE_SIZE.get(quantity, quantity)
        return Message(key, low=join(before, low, after), high=join(before, high, after))


class Band(Tier, Range):
    """One price for every customer of this size. The first band that fits applies."""


class Price(Tier):
    """A price, with the clause it follows and the way it is charged."""

    label: Text | None = None
    """The price's name in words."""
    at: Text | None = None
    """The place in the document."""
    unit: UnitText = _EURO
    """The unit of the printed price, such as ct/kWh or EUR/kW/year."""
    formula: OneOrMore[FormulaText] = ()
    """The clause. Another price's name stands for that price."""
    formula_unit: UnitText | None = None
    """The unit of the base price and the formula's result, if it differs from `unit`."""
    round: Places | None = None
    """Decimals that the formula's result is rounded to. Default: the printed precision."""
    rounding: Rounding = "half-up"
    """How it is rounded."""
    before: Amount | None = None
    """The price before this change: net, or gross where only `gross` is given."""
    gross_before: Amount | None = None
    """The gross price before this change, where the document gives no net one."""
    gross_base: bool = False
    """The base price includes VAT, and so does the formula's result."""
    doubt: OneOrMore[str] = ()
    """What must be cleared up first. Until it is removed, the price is `unverifiable`."""
    derived: bool = False
    """The formula is plain arithmetic, not a clause: a difference is `deviates`."""
    chained: bool = False
    """After the sheet's last period, each adjustment takes the price before it as its base."""
    held: dict[NameText, NameText] = field(default_factory=dict)
    """Indices that the supplier replaced by other inputs in the charged price."""
    full: Printed | None = None
    """The price printed for the full clause, beside a price with `held` indices."""
    billed: bool = True
    """False for a total or an intermediate price that no bill lists."""
    per: FormulaText | None = None
    """The quantity charged, such as ceil(kw). Default: what the unit says, or once."""
    zones: tuple[Zone, ...] = ()
    """Slices of the quantity, each at its own price."""
    by: str | None = None
    """The customer quantity that picks the band."""
    bands: tuple[Band, ...] = ()
    """One price for each size."""
    when: dict[str, str | Range] = field(default_factory=dict)
    """Charged only for these choices and within these limits."""
    otherwise: Literal["skip", "open"] = "skip"
    """What happens when `when` is not met: nothing, or an individually priced item."""
    vat: VatRate | Literal["included"] | None = None
    """A VAT rate in percent that differs from the sheet's, or "included" for a final amount."""

    def __post_init__(self) -> None:
        if sum(map(bool, (self.zones, self.bands, self.net or self.gross or self.base))) > 1:
            raise HeatcalcError("sheet.exactly_one", keys=("net", "zones", "bands"))
        for key, other in (("bands", "by"), ("held", "formula"), ("full", "held")):
            if getattr(self, key) and not getattr(self, other):
                raise HeatcalcError("sheet.needs", key=key, other=other)
        if self.full and len(self.tiers) > 1:
            raise HeatcalcError("sheet.exactly_one", keys=("full", "zones", "bands"))
        if not self.formula and not all(tier.net or tier.gross or tier.open for tier in self.tiers):
            raise HeatcalcError("sheet.no_amount")
        if not self.unit.currency:
            raise HeatcalcError("sheet.not_money", unit=self.unit)
        if self.per and self.on_consumption:
            raise HeatcalcError("sheet.per_on_consumption")
        (self.formula_unit or self.unit).factor_to(self.unit)
        self._validate_tiers()

    def _validate_tiers(self) -> None:
        if self.zones:
            *sizes, last = (zone.size for zone in self.zones)
            if last is not None or not all(size and size > 0 for size in sizes):
                raise HeatcalcError("sheet.zone_sizes")
        tops = [band.ends[1] for band in self.bands]
        if any(a is None or (b is not None and b <= a) for a, b in pairwise(tops)):
            raise HeatcalcError("sheet.not_ascending", key="bands")
        is_counted = "unit" in self.unit.symbol or self.unit.counted_in not in ("", "t")
        if (is_counted or self.zones) and not self.quantity:
            raise HeatcalcError("sheet.per_missing")

    @property
    def tiers(self) -> Sequence[Tier]:
        return self.zones or self.bands or (self,)

    @property
    def on_consumption(self) -> bool:
        return self.unit.counted_in == "kWh"

    @cached_property
    def quantity(self) -> Formula | None:
        """How much a customer is charged for; None for a flat charge."""
        name = _QUANTITY_BY_UNIT.get(self.unit.counted_in)
        return self.per or (parse_formula(name) if name else None)


@dataclass(frozen=True, eq=False)
class Item:
    """A tier in its place in a sheet: what a figure, a clause price or a bill's line is about."""

    section: str
    name: str
    price: Price
    index: int

    @property
    def tier(self) -> Tier:
        return self.price.tiers[self.index]

    @property
    def id(self) -> str:
        own = self.name if self.section == "prices" else f"{self.section}.{self.name}"
        return own if self.tier is self.price else f"{own}.{self.index + 1}"

    @property
    def label(self) -> Words:
        return join(self.price.label or self.name, self._size, separator=", ")

    @property
    def _size(self) -> Words:
        price, tier = self.price, self.tier
        if not isinstance(tier, Zone):
            return tier.describe(price.by or "") if isinstance(tier, Band) else None
        key = "common.zone_next" if self.index else "common.zone_first"
        counted = _AFTER_SIZE.get(price.quantity.source) if price.quantity else None
        return Message(key if tier.size else "common.zone_rest", size=join(tier.size, counted))


class Quantity(TomlTable):
    """Something the customer states: a number, or one of several options."""

    label: Text | None = None
    """The question in words."""
    options: dict[str, Text] = field(default_factory=dict)
    """The possible answers with their labels. Without options, the answer is a number."""
    default: str | Amount | None = None
    """Assumed, and said so, when the customer gives nothing."""

    def __post_init__(self) -> None:
        if self.options and self.default not in (None, *self.options):
            raise HeatcalcError("sheet.choose", value=self.default, options=list(self.options))
        if not self.options and isinstance(self.default, str):
            raise HeatcalcError("sheet.number_expected")
