"""Things an auditor would note beside the verdicts. None of them changes a verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from heatcalc import law
from heatcalc.clause.check import Check
from heatcalc.clause.names import base_of
from heatcalc.clause.structure import index_bases, odd_weights
from heatcalc.clause.values import Value
from heatcalc.exact import limits
from heatcalc.exact.messages import Message
from heatcalc.exact.periods import MONTH, YEARS
from heatcalc.exact.rounding import places_of, round_to
from heatcalc.indices.series import legal_series
from heatcalc.sheets.format.fields import in_period
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.resolver import Resolver


def observations(periods: Sequence[Resolver], checks: Sequence[Check]) -> tuple[Message, ...]:
    sheet = periods[0].sheet
    found = (
        *(note for resolver in periods for note in _clauses(resolver)),
        *(note for check in checks for note in _calculation(check)),
        *_inputs(sheet),
        *_vat(sheet),
        *_legal_series(sheet),
        *doubtful_prices(sheet),
    )
    return tuple(dict.fromkeys(found))


def doubtful_prices(sheet: Sheet) -> Iterator[Message]:
    """What is valid in a sheet file, but seldom what was meant, and would change a bill."""
    yield from _levies_that_change(sheet) if sheet.periods else ()
    for name, price in sheet.prices.items() if sheet.periods else ():
        is_recurring = price.unit.is_per_time or price.unit.counted_in in ("kWh", "m³")
        if price.billed and not is_recurring:
            yield Message("observe.once", price=name, unit=price.unit)
        sizes = [zone.size for zone in price.zones] + [end for b in price.bands for end in b.ends]
        for size in sizes:
            if size and size >= 1 and places_of(size) == 3:
                yield Message(
                    "observe.thousands", price=name, text=f"{size}", large=int(size * 1000)
                )


def _clauses(resolver: Resolver) -> Iterator[Message]:
    sheet = resolver.sheet
    for name, price in sheet.prices.items():
        if resolver.period >= len(price.formula) or price.derived:
            continue
        if clause := resolver.clause(sheet.items_of(name)[0]):
            for total in odd_weights(clause.formula, clause.values):
                yield Message("observe.weights", price=name, total=total)
            indices = [sheet.inputs.get(index) for index in index_bases(clause.converted)]
            has_market = any(index and index.element == "market" for index in indices)
            if price.on_consumption and indices and not has_market:
                yield Message("observe.no_market_element", price=name)


def _calculation(check: Check) -> Iterator[Message]:
    calculation = check.calculation
    yield from calculation.converted.notes
    if calculation.vat and check.difference and calculation.places is None:
        unrounded = replace(calculation, places=limits.DECIMAL_PLACES)
        if unrounded.result == check.printed:
            yield Message("observe.unrounded_net", figure=check.id)


def _inputs(sheet: Sheet) -> Iterator[Message]:
    prices = [price for _, _, price in sheet.all_prices()]
    formulas = [
        *(formula for price in prices for formula in price.formula),
        *(figure.formula for figure in sheet.figures.values()),
        *(rule.formula for entry in sheet.inputs.values() for rule in entry.rule if rule.formula),
    ]
    used = {name for formula in formulas for name in formula.names}
    used |= {name for price in prices for name in price.held.values()}
    indices = {name for price in prices for each in price.formula for name in index_bases(each)}
    for name, entry in sheet.inputs.items():
        if name not in used and base_of(name) not in used:
            yield Message("observe.unused", name=name)
        elif name in indices and not (
            entry.published or entry.source or entry.code or entry.series or entry.law
        ):
            yield Message("observe.no_source", name=name)


def _vat(sheet: Sheet) -> Iterator[Message]:
    table = law.dated("vat")
    for period, span in enumerate(sheet.periods if sheet.vat and sheet.currency == "EUR" else ()):
        stated = in_period(sheet.vat, period)
        for part in span.cut_at(table.values):
            if (legal := table.on(part.first)) is None:
                yield Message("observe.vat_unknown", span=part, known=table.known)
            elif legal != stated:
                yield Message("observe.vat", span=part, stated=stated, legal=legal)


def _levy(sheet: Sheet, name: str) -> Iterator[Message]:
    entry = sheet.inputs[name]
    for period, span in enumerate(sheet.periods):
        stated, rule = in_period(entry.value, period), entry.rule_on(span.first, None)
        series = legal_series(entry.law or "")
        if stated is not None and rule and rule.is_in(series, span.first):
            legal = Value(entry.mean_of(series, rule.periods_in(series, span.first)), series.unit)
            amount = legal.in_unit(in_period(entry.unit, period) or series.unit).number or 0
            if (shown := round_to(amount, places_of(stated))) != stated:
                yield Message("observe.levy", name=name, day=span.first, stated=stated, legal=shown)


def _levies_that_change(sheet: Sheet) -> Iterator[Message]:
    known = {*(period.first for period in sheet.periods), *sheet.adjustments_in(sheet.validity)}
    for name, entry in sheet.inputs.items():
        days = law.dated(entry.law).values if entry.law and not (entry.rule or entry.value) else ()
        if missed := [day for day in days if day in sheet.validity and day not in known]:
            yield Message("observe.levy_changes", name=name, days=missed)


def _legal_series(sheet: Sheet) -> Iterator[Message]:
    for name, entry in sheet.inputs.items():
        if entry.law is None:
            continue
        table = law.dated(entry.law)
        if MONTH in legal_series(entry.law).lengths:
            yield from _levy(sheet, name)
            continue
        stated = list(entry.announced.items())

        for period, span in enumerate(sheet.periods):
            rule, value = entry.rule_on(span.first, None), in_period(entry.value, period)
            window = rule.window(span.first) if rule else []
            if value is not None:
                stated.append((window[0].year if window else span.first.year, value))
        for year, value in stated:
            legal = table.on(date(year, 1, 1)) if year in YEARS else None
            if legal is not None and legal != value:
                key = "observe.announced" if entry.announced.get(year) == value else "observe.law"
                yield Message(key, name=name, year=year, stated=value, legal=legal)
