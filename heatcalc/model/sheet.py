"""One price document as data."""

from collections.abc import Iterator
from dataclasses import field
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Literal

from heatcalc.core.errors import HeatcalcError, suggestion
from heatcalc.core.formula.names import base_of, canonical, resolve
from heatcalc.core.messages import Message
from heatcalc.core.periods import Span
from heatcalc.core.units import PLAIN
from heatcalc.model.fields import (
    Amount,
    Day,
    FormulaText,
    MonthNumber,
    NameText,
    OneOrMore,
    Table,
    Text,
    UnitText,
    VatRate,
    in_period,
)
from heatcalc.model.inputs import Input, MonthlyWeights
from heatcalc.model.tariff import Price, Quantity

QUANTITIES = ("kwh", "kw", "units", "qn", "dn", "dwellings", "area", "length", "meters", "water")
_DEFAULTS = {"meters": Decimal(1), "water": Decimal(0)}
SECTIONS = ("prices", "connection", "fees")


class Document(Table):
    """The published document that the sheet records."""

    publisher: str
    """Who published it."""
    title: str
    """Its title."""
    date: Text | None = None
    """Its date, as printed."""


class Figure(Table):
    """A printed number that is not a price: a factor, a sum, a stated rise."""

    label: Text | None = None
    """What the number is, in words."""
    at: Text | None = None
    """The place in the document."""
    formula: FormulaText
    """How it is computed. A price's or figure's name stands for its printed value."""
    printed: Amount
    """The number as printed, with all its decimals."""
    unit: UnitText = PLAIN
    """Its unit."""


class Conventions(Table):
    """How a bill is drawn up where the law leaves a choice."""

    split: Literal["degree-days", "days"] = "degree-days"
    """How consumption is spread over time between meter readings."""
    degree_days: MonthlyWeights | None = None
    """Weights for January to December in place of the customary ones."""
    fixed: Literal["days", "months"] = "days"
    """Whether yearly and monthly charges count days or whole months."""
    basis: Literal["net", "gross"] = "net"
    """Whether lines use net or gross unit prices."""
    vat_method: Literal["split", "end"] = "split"
    """Whether each part bears its own VAT rate, or all of it the rate of the last day."""


class Sheet(Table):
    """A price document: its formulas, inputs, tariffs and printed figures."""

    format: Literal[1]
    """The version of the sheet format."""
    id: str = ""
    """A short name. Default: the file's name."""
    name: Text | None = None
    """The name shown to readers."""
    note: Text | None = None
    """What readers should know, such as an inferred date."""
    document: Document | None = None
    """The document."""
    valid_from: Day | None = None
    """The first day of the printed prices."""
    valid_to: Day | None = None
    """Their last day."""
    changes: tuple[Day, ...] = ()
    """Days on which new printed prices begin. Values may then be lists, one for each period."""
    adjusts: tuple[MonthNumber, ...] = ()
    """The months on whose first day the clause adjusts prices."""
    vat: OneOrMore[VatRate] = ()
    """The VAT rate of the printed gross prices, in percent."""
    billing: Conventions = field(default_factory=Conventions)
    """The supplier's billing conventions."""
    customer: dict[str, Quantity] = field(default_factory=dict)
    """Choices and quantities beyond the built-in ones, and defaults."""
    inputs: dict[NameText, Input] = field(default_factory=dict)
    """Indices and other values."""
    prices: dict[NameText, Price] = field(default_factory=dict)
    """Prices for heat."""
    connection: dict[NameText, Price] = field(default_factory=dict)
    """Prices for a house connection."""
    fees: dict[NameText, Price] = field(default_factory=dict)
    """Reminder and service fees. Each is charged as often as its name is given."""
    figures: dict[NameText, Figure] = field(default_factory=dict)
    """Other printed numbers."""

    sha256: str = field(default="", metadata={"internal": True})
    """The checksum of the file that the sheet was read from."""

    @classmethod
    def spelt_out(cls, raw: object) -> object:
        """A fee is charged as often as its own name is given."""
        if not isinstance(raw, dict) or not isinstance(raw.get("fees"), dict):
            return raw
        fees = raw["fees"].items()
        counted = {k: {"per": k, **fee} if isinstance(fee, dict) else fee for k, fee in fees}
        return raw | {"fees": counted}

    @property
    def title(self) -> Text | str:
        return self.name or self.id

    @property
    def period_count(self) -> int:
        return len(self.changes) + 1

    @cached_property
    def periods(self) -> list[Span]:
        """The price periods; none for a sheet without dates."""
        if self.valid_from is None or self.valid_to is None:
            return []
        return Span(self.valid_from, self.valid_to).cut_at(self.changes)

    @property
    def validity(self) -> Span:
        if not self.periods:
            raise HeatcalcError("sheet.undated", sheet=self.id)
        return Span(self.periods[0].first, self.periods[-1].last)

    def period_on(self, day: date) -> int:
        if day not in self.validity:
            raise HeatcalcError("sheet.not_valid_on", day=day, sheet=self.id, valid=self.validity)
        return self.nearest_period(day)

    def nearest_period(self, day: date) -> int:
        return sum(change <= day for change in self.changes)

    def adjustment_before(self, day: date) -> date:
        """The adjustment date whose prices apply on `day`."""
        if not self.adjusts:
            return self.periods[self.period_on(day)].first
        dates = (
            date(year, month, 1) for year in (day.year - 1, day.year) for month in self.adjusts
        )
        return max(adjustment for adjustment in dates if adjustment <= day)

    @property
    def readings(self) -> list[str]:
        """The readings of a self-contradicting document. The first is the default."""
        rules = (rule for entry in self.inputs.values() for rule in entry.rule)
        return list(dict.fromkeys(rule.reading for rule in rules if rule.reading))

    def all_prices(self) -> Iterator[tuple[str, str, Price]]:
        for section in SECTIONS:
            for name, price in getattr(self, section).items():
                yield section, name, price

    @property
    def single_prices(self) -> list[str]:
        """The prices with one row, whose names can stand in a formula."""
        return [name for name, price in self.prices.items() if len(price.rows) == 1]

    def price_named(self, name: str) -> str:
        if canonical(name) not in self.prices:
            raise HeatcalcError("sheet.no_price", name=name, hint=suggestion(name, self.prices))
        return canonical(name)

    def vat_of(self, price: Price, period: int) -> Decimal | None:
        if price.vat == "included":
            return None
        return in_period(self.vat, period) if price.vat is None else price.vat

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        built_in = {name: Quantity(default=_DEFAULTS.get(name)) for name in QUANTITIES}
        counts = {
            name: Quantity(label=fee.label, default=Decimal(0)) for name, fee in self.fees.items()
        }
        return built_in | counts | self.customer

    def quantity_label(self, name: str) -> Text | Message | str:
        built_in = Message(f"quantity.{name}") if name in QUANTITIES else name
        return self.quantities[name].label or built_in


def base_name(name: str, price: Price, period: int) -> str:
    """What a price's formula calls its base price: P0 in `P = P0 × …`, else the name plus 0."""
    formula = in_period(price.formula, period)
    base = base_of(formula.target if formula and formula.target else name)
    return resolve(base, formula.names) if formula else base
