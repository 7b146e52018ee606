"""Legal values by date, from `law.toml`. None is carried past its known-until date."""

import tomllib
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

from heatcalc.exact.messages import Message
from heatcalc.exact.periods import Span
from heatcalc.files.toml_tables import Text


@dataclass(frozen=True)
class Dated:
    """Each value holds from its date until the next one."""

    label: Text
    source: Text
    unit: str
    known_until: date
    values: dict[date, Decimal]

    @property
    def known(self) -> Span:
        return Span(min(self.values), self.known_until)

    @property
    def ending(self) -> Message:
        return Message("price.law_ends", source=self.source, until=self.known_until)

    def on(self, day: date) -> Decimal | None:
        if day not in self.known:
            return None
        return self.values[max(start for start in self.values if start <= day)]


@dataclass(frozen=True)
class PriceBrake:
    source: Text
    span: Span
    first_own_month: date
    reference_ct: Decimal
    quota_percent: Decimal
    limit_kwh: Decimal


@cache
def _law() -> dict[str, Any]:
    text = Path(__file__).with_name("law.toml").read_text(encoding="utf-8")
    return tomllib.loads(text, parse_float=Decimal)


@cache
def dated(name: str) -> Dated:
    entry = _law()[name]
    values = {date.fromisoformat(day): Decimal(value) for day, value in entry["values"].items()}
    label, source = Text(**entry["label"]), Text(**entry["source"])
    return Dated(label, source, entry["unit"], entry["known_until"], values)


def vat_rates() -> list[Decimal]:
    return sorted(set(dated("vat").values.values()), reverse=True)


def vat_on(day: date, currency: str) -> Decimal | None:
    """The German rate, which says nothing about a price in francs."""
    return dated("vat").on(day) if currency == "EUR" else None


@cache
def degree_days() -> tuple[Fraction, ...]:
    return tuple(Fraction(weight) for weight in _law()["degree_days"]["per_mille"])


@cache
def price_brake() -> PriceBrake:
    entry = _law()["price_brake"]
    return PriceBrake(
        Text(**entry["source"]),
        Span(entry["from"], entry["known_until"]),
        entry["first_own_month"],
        *(Decimal(entry[key]) for key in ("reference_ct", "quota_percent", "limit_kwh")),
    )


@dataclass(frozen=True)
class MedianPrice:
    source: Text
    month: Text
    ct: int
    networks: int


def median_price() -> MedianPrice:
    entry = _law()["median_price"]
    return MedianPrice(
        Text(**entry["source"]), Text(**entry["month"]), entry["ct"], entry["networks"]
    )
