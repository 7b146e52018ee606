"""Recompute every printed figure of a sheet."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from heatcalc.core.errors import HeatcalcError, located, raise_all
from heatcalc.core.formula.parser import parse_formula
from heatcalc.core.messages import Message, join
from heatcalc.core.rounding import places_of
from heatcalc.jobs.check import Check, Verdict
from heatcalc.jobs.observe import observations
from heatcalc.jobs.result import Result
from heatcalc.model.calculation import Calculation, Value, Words
from heatcalc.model.fields import in_period
from heatcalc.model.printed import PrintedValues
from heatcalc.model.sheet import Sheet
from heatcalc.model.tariff import Price, Printed

_GROSS = parse_formula("net × (1 + VAT %)")


@dataclass(frozen=True)
class SheetReport:
    sheet: Sheet
    figures: tuple[Check, ...]
    observations: tuple[Message, ...]

    @property
    def counts(self) -> Counter[Verdict]:
        return Counter(figure.verdict for figure in self.figures)

    def figure(self, figure_id: str) -> Check:
        return {figure.id: figure for figure in self.figures}[figure_id]


@dataclass(frozen=True)
class Verification(Result):
    """`sheets` holds a report for each sheet, with its `figures` and `observations`."""

    sheets: tuple[SheetReport, ...]

    @property
    def counts(self) -> Counter[Verdict]:
        return sum((report.counts for report in self.sheets), Counter())

    @property
    def passes_strict(self) -> bool:
        return not (self.counts[Verdict.ABOVE_CLAUSE] or self.counts[Verdict.DEVIATES])


def verify_sheets(sheets: Sequence[Sheet]) -> Verification:
    return Verification(tuple(map(verify_sheet, sheets)))


def verify_sheet(sheet: Sheet) -> SheetReport:
    checks: list[Check] = []
    errors: list[HeatcalcError] = []
    tables = [(section, name) for section, name, _ in sheet.all_prices()]
    for section, name in [*tables, *(("figures", name) for name in sheet.figures)]:
        try:
            with located(f"{section}.{name}"):
                for check in _checks(sheet, section, name):
                    _ = check.verdict  # A zero divisor shows now, with its place.
                    checks.append(check)
        except HeatcalcError as error:
            errors.append(error)
    with located(sheet.id):
        raise_all(errors)
        return SheetReport(sheet, tuple(checks), tuple(observations(sheet)))


def _checks(sheet: Sheet, section: str, name: str) -> Iterator[Check]:
    if section == "figures":
        figure = sheet.figures[name]
        calculation = PrintedValues(sheet).figure(figure)
        yield Check(name, figure.label or name, figure.at, figure.printed, calculation, False)
        return
    price: Price = getattr(sheet, section)[name]
    for index, row in enumerate(price.rows):
        by_period = [
            list(row_checks(PrintedValues(sheet, period), section, name, index))
            for period in range(sheet.period_count)
        ]
        for checks in zip(*by_period, strict=True):
            yield from _dated(checks, sheet, once=max(len(row.net), len(row.gross)) == 1)


def _dated(checks: Sequence[Check], sheet: Sheet, *, once: bool) -> Iterator[Check]:
    """A figure printed once for all periods counts once, unless its calculation changes."""
    if once and all(check == checks[0] for check in checks):
        yield checks[0]
        return
    for check, span in zip(checks, sheet.periods, strict=True):
        label = join(check.label, Message("common.from_day", day=span.first), separator=", ")
        yield replace(check, id=f"{check.id}.{span.first}", label=label)


def row_checks(values: PrintedValues, section: str, name: str, index: int) -> Iterator[Check]:
    """The net and gross figures of one row of a price, in one period."""
    price: Price = getattr(values.sheet, section)[name]
    row = price.rows[index]
    row_id = name if section == "prices" else f"{section}.{name}"
    row_id += "" if row is price else f".{index + 1}"
    label = price.row_label(name, index)
    versions: list[tuple[Printed, bool, str, Words]] = [(row, bool(price.held), row_id, label)]
    if price.full:
        full_label = join(label, Message("common.full_clause"), separator=", ")
        versions.append((price.full, False, f"{row_id}.full", full_label))
    for printed, held, figure_id, words in versions:
        net, gross = (in_period(each, values.period) for each in (printed.net, printed.gross))
        if net is None:
            continue
        if clause := values.clause(name, price, row, held=held):
            clause = replace(clause, precision=places_of(net))
            yield Check(f"{figure_id}.net", words, price.at, net, clause, not price.derived)
        if gross is not None:
            calculation = _gross(net, values.sheet.vat_of(price, values.period), gross, price)
            words = join(words, Message("common.gross"), separator=", ")
            yield Check(f"{figure_id}.gross", words, price.at, gross, calculation, False)


def _gross(net: Decimal, vat: Decimal | None, gross: Decimal, price: Price) -> Calculation:
    inputs = {
        "net": Value(net, price.unit, label=Message("common.net_price"), reference=price.at),
        "VAT": Value(vat, label=Message("common.vat_percent")),
    }
    return Calculation(_GROSS, inputs, places_of(gross), price.unit)
