"""Prices: one amount, zones (each slice at its own price) or bands (one price by size)."""

from collections.abc import Sequence
from dataclasses import field
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import Literal

from heatcalc.core.errors import HeatcalcError
from heatcalc.core.formula.parser import parse_formula
from heatcalc.core.formula.tree import Formula
from heatcalc.core.messages import Joined, Message, join
from heatcalc.core.rounding import Exact, Rounding
from heatcalc.core.units import parse_unit
from heatcalc.model.fields import (
    Amount,
    FormulaText,
    NameText,
    OneOrMore,
    Places,
    Table,
    Text,
    UnitText,
    VatRate,
)

_QUANTITY_BY_DIMENSION = {"energy": "kwh", "power": "kw", "volume": "water", "area": "area"}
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


class Printed(Table):
    """A price as the document prints it."""

    net: OneOrMore[Amount] = ()
    """The printed price without VAT."""
    gross: OneOrMore[Amount] = ()
    """The printed price with VAT."""

    def __post_init__(self) -> None:
        if self.gross and not self.net:
            raise HeatcalcError("sheet.needs", key="gross", other="net")


class Row(Printed):
    base: OneOrMore[Amount] = ()
    """The base price. The formula calls it by the price's name plus 0."""
    open: bool = False
    """Priced individually ("nach Aufwand")."""


class Zone(Row):
    """A slice of the quantity with a price of its own."""

    size: Amount | None = None
    """How much of the quantity the zone holds. The last zone takes the rest and has none."""


class Range(Table):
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


class Band(Row, Range):
    """One price for every customer of this size. The first band that fits applies."""


class Price(Row):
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
        super().__post_init__()
        if sum(map(bool, (self.zones, self.bands, self.net or self.base))) > 1:
            raise HeatcalcError("sheet.exactly_one", keys=("net", "zones", "bands"))
        for key, other in (("bands", "by"), ("held", "formula"), ("full", "held")):
            if getattr(self, key) and not getattr(self, other):
                raise HeatcalcError("sheet.needs", key=key, other=other)
        if self.full and len(self.rows) > 1:
            raise HeatcalcError("sheet.exactly_one", keys=("full", "zones", "bands"))
        if not self.formula and not all(row.net or row.open for row in self.rows):
            raise HeatcalcError("sheet.no_amount")
        if self.unit.power_of("money") != 1:
            raise HeatcalcError("sheet.not_money", unit=self.unit)
        if self.per and self.on_consumption:
            raise HeatcalcError("sheet.per_on_consumption")
        (self.formula_unit or self.unit).factor_to(self.unit)
        self._check_rows()

    def _check_rows(self) -> None:
        if self.zones:
            *sizes, last = (zone.size for zone in self.zones)
            if last is not None or not all(size and size > 0 for size in sizes):
                raise HeatcalcError("sheet.zone_sizes")
        tops = [band.ends[1] for band in self.bands]
        if any(a is None or (b is not None and b <= a) for a, b in pairwise(tops)):
            raise HeatcalcError("sheet.not_ascending", key="bands")
        counted = "unit" in self.unit.symbol or self.unit.power_of("length") or self.zones
        if counted and not self.quantity:
            raise HeatcalcError("sheet.per_missing")

    @property
    def rows(self) -> Sequence[Row]:
        return self.zones or self.bands or (self,)

    @property
    def on_consumption(self) -> bool:
        return self.unit.power_of("energy") < 0

    @cached_property
    def quantity(self) -> Formula | None:
        """How much a customer is charged for; None for a flat charge."""
        for dimension, name in _QUANTITY_BY_DIMENSION.items():
            if not self.per and self.unit.power_of(dimension) < 0:
                return parse_formula(name)
        return self.per

    def row_label(self, name: str, index: int) -> Joined:
        return join(self.label or name, self._describe_row(index), separator=", ")

    def _describe_row(self, index: int) -> Message | None:
        if self.bands:
            return self.bands[index].describe(self.by or "")
        if not self.zones:
            return None
        size = self.zones[index].size
        key = "common.zone_next" if index else "common.zone_first"
        counted = _AFTER_SIZE.get(self.quantity.source) if self.quantity else None
        amount = join(size, counted)
        return Message(key if size else "common.zone_rest", size=amount)


class Quantity(Table):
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
