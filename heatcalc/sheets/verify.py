"""Recompute every printed figure of a sheet."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from heatcalc.clause.calculation import Calculation
from heatcalc.clause.check import Check, Verdict
from heatcalc.clause.passage import parse_formula
from heatcalc.clause.values import Value
from heatcalc.exact.errors import HeatcalcError, collected, located, raise_all
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.rounding import places_of
from heatcalc.indices.official.keeping import open_store
from heatcalc.indices.official.store import Store
from heatcalc.sheets.format.fields import in_period
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.format.tariff import Item, Printed, Tier
from heatcalc.sheets.loading import SheetLike, bundled_sheets, load_sheets
from heatcalc.sheets.observe import observations
from heatcalc.sheets.official import index_checks
from heatcalc.sheets.report import (
    SheetReport,
    every_figure,
    findings_first,
    full_report,
    verdict_counts,
)
from heatcalc.sheets.resolver import Resolver
from heatcalc.show.blocks import Blocks
from heatcalc.show.result import Record, Result

_GROSS = parse_formula("net × (1 + VAT %)")
_NET = parse_formula("gross / (1 + VAT %)")


@dataclass(frozen=True)
class Verification(Result):
    """`sheets` holds a report for each sheet, with its `figures`, `indices` and `observations`."""

    sheets: tuple[SheetReport, ...]
    lists_all: bool = False

    @property
    def counts(self) -> Counter[Verdict]:
        return verdict_counts(self.sheets)

    @property
    def passes_strict(self) -> bool:
        verdicts = {
            *+self.counts,
            *(each.verdict for report in self.sheets for each in report.indices),
        }
        return not verdicts & {Verdict.ABOVE_CLAUSE, Verdict.DEVIATES}

    def blocks(self) -> Blocks:
        if self.lists_all:
            return every_figure(self.sheets)
        return findings_first(self.sheets, is_brief=len(self.sheets) > 1)

    def page(self) -> Blocks:
        return full_report(self.sheets)

    def record(self) -> Record:
        counts = self.counts
        return {"counts": {verdict: counts[verdict] for verdict in Verdict}, "sheets": self.sheets}

    def rows(self) -> Iterable[Record]:
        return ({"sheet": r.sheet.id, **each.record()} for r in self.sheets for each in r.figures)


def verify(*sheets: SheetLike) -> Verification:
    """Recompute every printed figure of the sheets, by default of all bundled ones."""
    loaded = load_sheets(sheets or bundled_sheets())
    store = open_store() if any(sheet.names_series for sheet in loaded) else None
    return Verification(tuple(verify_sheet(sheet, store) for sheet in loaded))


def verify_sheet(sheet: Sheet, store: Store | None = None) -> SheetReport:
    periods = [Resolver.of_period(sheet, period) for period in range(sheet.period_count)]
    checks: list[Check] = []
    errors: list[HeatcalcError] = []
    for section, name, _ in sheet.all_prices():
        with collected(errors), located(f"{section}.{name}"):
            for item in sheet.items_of(name, section):
                for alike in zip(*(item_checks(each, item) for each in periods), strict=True):
                    checks += _dated(alike, sheet, item.tier)
    for name, figure in sheet.figures.items():
        with collected(errors), located(f"figures.{name}"):
            calculation = periods[0].figure(name)
            checks.append(Check(name, figure.label or name, figure.at, figure.printed, calculation))
    with located(sheet.id):
        raise_all(errors)
        observed = observations(periods, checks)
    return SheetReport(
        sheet, tuple(checks), observed, tuple(index_checks(sheet, store) if store else ())
    )


def _dated(checks: Sequence[Check], sheet: Sheet, tier: Tier) -> Iterator[Check]:
    """A figure printed once for all periods counts once, unless its calculation changes."""
    if max(len(tier.net), len(tier.gross)) == 1 and all(check == checks[0] for check in checks):
        yield checks[0]
        return
    for check, span in zip(checks, sheet.periods, strict=False):
        label = join(check.label, Message("common.from_day", day=span.first), separator=", ")
        yield replace(check, id=f"{check.id}.{span.first}", label=label)


def item_checks(resolver: Resolver, item: Item) -> Iterator[Check]:
    """The net and gross figures of one tier of a price, in one period."""
    yield from _amount_checks(resolver, item, item.tier, item.id, item.label)
    if item.price.full:
        label = join(item.label, Message("common.full_clause"), separator=", ")
        yield from _amount_checks(resolver, item, item.price.full, f"{item.id}.full", label)


def _amount_checks(
    resolver: Resolver, item: Item, amounts: Printed, stem: str, label: Words
) -> Iterator[Check]:
    """The clause gives one of net and gross; the other follows from that one as printed."""
    price, vat = item.price, resolver.vat(item)
    printed = {
        side: in_period(getattr(amounts, side), resolver.period) for side in ("net", "gross")
    }
    labels = {"net": label, "gross": join(label, Message("common.gross"), separator=", ")}
    is_gross = printed["net"] is None or (price.gross_base and printed["gross"] is not None)
    first, other = ("gross", "net") if is_gross else ("net", "gross")
    if (number := printed[first]) is None:
        return
    if clause := resolver.clause(item, held=amounts is not price.full):
        if price.gross_base and not is_gross:
            raise HeatcalcError("sheet.needs", key="gross_base", other="gross")
        adds_vat = is_gross and not price.gross_base
        clause = replace(clause, precision=places_of(number), vat=vat if adds_vat else None)
        yield Check(
            f"{stem}.{first}",
            labels[first],
            price.at,
            number,
            clause,
            not price.derived,
            doubt=in_period(price.doubt, resolver.period),
        )
    if (second := printed[other]) is not None:
        inputs = {
            first: Value(number, price.unit, "printed", Message(f"side.{first}"), price.at),
            "VAT": Value(vat, label=Message("common.vat_percent")),
        }
        step = Calculation(_NET if is_gross else _GROSS, inputs, places_of(second), price.unit)
        yield Check(f"{stem}.{other}", labels[other], price.at, second, step, is_vat_step=True)
