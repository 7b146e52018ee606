"""One price document as data."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import field
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Annotated, Literal

from heatcalc.clause.names import base_of, canonical, matching_name
from heatcalc.exact.errors import HeatcalcError, suggestion
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.periods import Span, parse_date
from heatcalc.exact.units import PLAIN
from heatcalc.files.toml_tables import OneOrMore, Read, Text, TomlTable
from heatcalc.sheets.format.fields import (
    Amount,
    Day,
    FormulaText,
    MonthNumber,
    NameText,
    UnitText,
    VatRate,
    in_period,
)
from heatcalc.sheets.format.inputs import Input, MonthlyWeights
from heatcalc.sheets.format.tariff import Item, Price, Quantity
from heatcalc.show.result import Record, attributes

QUANTITIES = ("kwh", "kw", "units", "qn", "dn", "dwellings", "area", "length", "meters", "water")
_DEFAULTS = {"meters": Decimal(1), "water": Decimal(0)}
SECTIONS = ("prices", "connection", "fees")


class Document(TomlTable):
    """The published document that the sheet records."""

    publisher: str
    """Who published it."""
    title: str
    """Its title."""
    date: Text | None = None
    """Its date, as printed."""


class Figure(TomlTable):
    """A printed number that is not a price: a factor, a sum, a stated rise."""

    label: Text | None = None
    """What the number is, in words."""
    at: Text | None = None
    """The place in the document."""
    formula: FormulaText
    """How it is computed. It may name inputs, prices and other figures."""
    printed: Amount
    """The number as printed, with all its decimals."""
    unit: UnitText = PLAIN
    """Its unit."""


def day_of_year(value: object) -> date:
    """Read 07-01 or 1.7., as a day of a year that has no 29 February."""
    text = str(value).strip()
    with suppress(HeatcalcError):
        return parse_date(f"{text.rstrip('.')}.2001" if "." in text else f"2001-{text}")
    raise HeatcalcError("bill.year_start", text=text[:40])


class Conventions(TomlTable):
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
    year_start: Annotated[date, Read(day_of_year)] | None = None
    """The day on which billing years begin, such as "07-01". Default: the bill's first day."""


class Sheet(TomlTable):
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
    """Days on which new printed prices begin. Numbers may then be lists, one for each period."""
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

    def adjustments_in(self, span: Span) -> list[date]:
        """From the one before the span to its end."""
        years = range(span.first.year - 1, span.last.year + 1)
        return [
            day
            for year in years
            for month in self.adjusts
            if (day := date(year, month, 1)) <= span.last
        ]

    @property
    def has_unprinted_prices(self) -> bool:
        """Such a price follows its clause to each adjustment, also within a printed period."""
        billed = (price for price in self.prices.values() if price.billed and price.formula)
        return any(
            not (tier.net or tier.gross or tier.open) for price in billed for tier in price.tiers
        )

    @property
    def interpretations(self) -> list[str]:
        """The ways to read a self-contradicting document. The first is the default."""
        rules = (rule for entry in self.inputs.values() for rule in entry.rule)
        return list(dict.fromkeys(rule.reading for rule in rules if rule.reading))

    @property
    def names_series(self) -> bool:
        return any(entry.series for entry in self.inputs.values())

    def all_prices(self) -> Iterator[tuple[str, str, Price]]:
        for section in SECTIONS:
            for name, price in getattr(self, section).items():
                yield section, name, price

    @cached_property
    def _items(self) -> dict[tuple[str, str], list[Item]]:
        return {
            (section, name): [Item(section, name, price, n) for n in range(len(price.tiers))]
            for section, name, price in self.all_prices()
        }

    def items_of(self, name: str, section: str = "prices") -> list[Item]:
        return self._items[section, name]

    @property
    def single_prices(self) -> list[str]:
        """The prices with one tier, whose names can stand in a formula."""
        return [name for name, price in self.prices.items() if len(price.tiers) == 1]

    @property
    def currency(self) -> str:
        return next((price.unit.currency for _, _, price in self.all_prices()), "EUR")

    def clause_named(self, spelling: str) -> str:
        """The name of a price that has a formula."""
        if (name := canonical(spelling)) not in self.prices:
            hint = suggestion(spelling, self.prices)
            raise HeatcalcError("sheet.no_price", name=spelling, hint=hint)
        if not self.prices[name].formula:
            with_formula = [key for key, price in self.prices.items() if price.formula]
            raise HeatcalcError("sheet.no_formula", name=spelling, names=with_formula)
        return name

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

    @property
    def citation(self) -> Words:
        document = self.document
        return document and join(document.publisher, document.title, document.date, separator=", ")

    def record(self) -> Record:
        document = self.document and vars(self.document)
        return attributes(self, "id title valid_from valid_to sha256") | {"document": document}


def base_name(name: str, price: Price, period: int) -> str:
    """What a price's formula calls its base price: P0 in `P = P0 × …`, else the name plus 0."""
    formula = in_period(price.formula, period)
    base = base_of(formula.target if formula and formula.target else name)
    return matching_name(base, formula.names) if formula else base
