"""What a bill is drawn up under: the sheets, the conventions and any VAT rate of the user's."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import Any, Literal, Self, TypedDict, get_args

from heatcalc import law
from heatcalc.exact.arguments import as_list, as_option, as_truth
from heatcalc.exact.errors import HeatcalcError, located, suggestion
from heatcalc.exact.messages import Message, join
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.periods import DAY, Span, years_later
from heatcalc.sheets.format.fields import in_period, vat_rate
from heatcalc.sheets.format.inputs import are_monthly_weights
from heatcalc.sheets.format.sheet import Conventions, Sheet, day_of_year
from heatcalc.sheets.loading import SheetLike, load_sheets
from heatcalc.sheets.observe import doubtful_prices
from heatcalc.sheets.resolver import Resolver

Sheets = SheetLike | Sequence[SheetLike]


class ConventionChoices(TypedDict, total=False):
    split: Literal["degree-days", "days"] | None
    degree_days: Sequence[object] | None
    fixed: Literal["days", "months"] | None
    basis: Literal["net", "gross"] | None
    vat_method: Literal["split", "end"] | None
    year_start: str | None


@dataclass(frozen=True)
class Terms:
    """`housing` says that the price brake applies at any size.

    With `frozen`, every day has the prices of that one.
    """

    sheets: Sequence[Sheet]
    conventions: Conventions
    vat: Decimal | None = None
    housing: bool = False
    frozen: date | None = None

    @classmethod
    def of(cls, sheets: Sheets, chosen: Mapping[str, object], vat: object, housing: bool) -> Self:
        loaded = load_sheets(sheets)
        if len(currencies := sorted({sheet.currency for sheet in loaded})) > 1:
            raise HeatcalcError("input.units_differ", have=currencies[0], want=currencies[1])
        rate = None if vat is None else vat_rate(vat)
        return cls(loaded, _conventions(loaded, chosen), rate, as_truth(housing))

    @property
    def currency(self) -> str:
        return self.sheets[0].currency

    @property
    def doubts(self) -> list[Message]:
        return [note for sheet in self.sheets for note in doubtful_prices(sheet)]

    def resolver_on(self, day: date) -> Resolver:
        return Resolver(next(sheet for sheet in self.sheets if day in sheet.validity), day)

    def frozen_on(self, day: date) -> Self:
        if not any(day in sheet.validity for sheet in self.sheets):
            valid = [join(sheet.id, sheet.validity, separator=": ") for sheet in self.sheets]
            raise HeatcalcError("frozen.not_covered", day=day, valid=valid)
        return replace(self, frozen=day)

    def require_coverage(self, span: Span) -> None:
        ordered = sorted(self.sheets, key=lambda sheet: sheet.validity)
        for earlier, later in pairwise(ordered):
            if (shared := earlier.validity.overlap(later.validity)) and shared.overlap(span):
                raise HeatcalcError("bill.overlap", first=earlier.id, second=later.id, span=shared)
        edges = [day for each in ordered for day in (each.validity.first, each.validity.last + DAY)]
        for part in span.cut_at(edges):
            if not any(part.first in sheet.validity for sheet in ordered):
                valid = [join(sheet.id, sheet.validity, separator=": ") for sheet in ordered]
                raise HeatcalcError("bill.not_covered", span=part, valid=valid)

    def vat_during(self, span: Span) -> tuple[Decimal, Message | None]:
        """The user's rate, the legal one or, beyond what is known of the law, the sheet's."""
        if self.vat is not None:
            return self.vat, None
        resolver, known = self.resolver_on(span.first), law.dated("vat").known
        stated = in_period(resolver.sheet.vat, resolver.period)
        if span.first in known and (legal := law.vat_on(span.last, self.currency)) is not None:
            differs = Message("bill.vat_by_law", span=span, legal=legal, stated=stated)
            return legal, None if stated in (None, legal) else differs
        if stated is None:
            raise HeatcalcError("bill.vat_unknown", known=known)
        beyond = Message("bill.vat_from_sheet", known=known, stated=stated)
        return stated, beyond if self.currency == "EUR" else None

    def billing_years(self, span: Span) -> list[tuple[Span, int | None]]:
        """The span's part in each billing year, with that year's days if they are known."""
        start = self.conventions.year_start or span.first
        years = range(span.first.year - 1, span.last.year + 2)
        starts = [years_later(start, year - start.year) for year in years]
        whole_years = (Span(first, following - DAY) for first, following in pairwise(starts))
        return [
            (part, len(year) if part == year or self.conventions.year_start else None)
            for year in whole_years
            if (part := year.overlap(span))
        ]

    def weight(self, span: Span) -> Fraction:
        """How much of the consumption falls on these days, relative to others."""
        if self.conventions.split == "days":
            return Fraction(len(span))
        own = self.conventions.degree_days
        return span.weight([Fraction(each) for each in own] if own else law.degree_days())


def _conventions(sheets: Sequence[Sheet], chosen: Mapping[str, object]) -> Conventions:
    """The user's choices, and otherwise the conventions that the sheets share."""
    kinds = {each.name: each.type for each in fields(Conventions)}
    for key in chosen.keys() - kinds.keys():
        raise HeatcalcError("input.unknown_name", name=key, hint=suggestion(key, kinds))
    settings: dict[str, Any] = {}
    for key, kind in kinds.items():
        if (value := chosen.get(key)) is not None:
            with located(key):
                settings[key] = _choice(key, kind, value)
        elif len(own := {getattr(sheet.billing, key) for sheet in sheets}) == 1:
            settings[key] = own.pop()
        else:
            raise HeatcalcError("bill.conventions_differ", option=key.replace("_", "-"))
    return Conventions(**settings)


def _choice(key: str, kind: object, value: object) -> object:
    if key != "degree_days":
        return day_of_year(value) if key == "year_start" else as_option(value, get_args(kind))
    typed = as_list(value)
    if not are_monthly_weights(weights := tuple(map(NumberReader().among(typed).accept, typed))):
        raise HeatcalcError("sheet.bad_weights")
    return weights
