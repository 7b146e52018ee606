"""How each price follows from its clause, and what moved it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date

from heatcalc.clause.attribution import Attribution, attribute
from heatcalc.clause.calculation import Calculation
from heatcalc.clause.charts import driver_chart
from heatcalc.clause.check import Check, comparison
from heatcalc.clause.values import input_table, labelled
from heatcalc.exact.arguments import as_text
from heatcalc.exact.errors import located
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.periods import Span, parse_date
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.format.tariff import Item
from heatcalc.sheets.loading import SheetLike, load_sheet
from heatcalc.sheets.resolver import Resolver
from heatcalc.sheets.verify import item_checks
from heatcalc.show.blocks import Blocks, Heading, Paragraph, footnotes
from heatcalc.show.result import Record, Result, attributes, span_record


@dataclass(frozen=True)
class ExplainedPrice:
    """The `attribution` is from the base price, or from the day asked for."""

    name: str
    label: Words
    calculation: Calculation
    attribution: Attribution | None
    last_change: Attribution | None
    checks: tuple[Check, ...]

    def blocks(self) -> Blocks:
        yield Heading(labelled(self.name, self.label), 3)
        yield from input_table(self.calculation.inputs)
        yield from self.calculation.steps(self.name)
        if self.calculation.missing:
            yield Paragraph(Message("view.cannot_compute", missing=self.calculation.missing))
        yield from comparison(self.checks)
        if self.last_change:
            yield Heading(Message("view.last_change"), 4)
            yield from driver_chart(self.last_change)
        if self.attribution and self.attribution != self.last_change:
            is_from_base = self.attribution.is_from_base
            yield Heading(Message("view.since_base" if is_from_base else "view.since_day"), 4)
            yield from driver_chart(self.attribution)
            if not self.last_change and any(driver.fuel for driver in self.attribution.drivers):
                yield Paragraph(Message("view.last_change_unknown"), "note")

    def record(self) -> Record:
        return {
            **attributes(self, "name label"),
            "value": self.calculation.result,
            **self.calculation.record(),
            **({"last_change": self.last_change} if self.last_change else {}),
            "attribution": self.attribution,
            "figures": self.checks,
        }


@dataclass(frozen=True)
class Explanation(Result):
    """`prices` holds each price's `calculation`, its `last_change` and its `attribution`."""

    sheet: Sheet
    period: Span | None
    since: date | None
    prices: tuple[ExplainedPrice, ...]

    def blocks(self) -> Blocks:
        yield Heading(join(self.sheet.title, self.period, separator=": "))
        if self.since:
            yield Paragraph(Message("view.since", day=self.since))
        if not self.prices:
            yield Paragraph(Message("view.no_clauses"))
        for price in self.prices:
            yield from price.blocks()
        yield from footnotes(filter(None, [self.sheet.note]))

    def record(self) -> Record:
        return {"sheet": self.sheet.id, **span_record(self.period), "prices": self.prices}

    def rows(self) -> Iterable[Record]:
        changes = (
            (each.name, each.attribution.record()) for each in self.prices if each.attribution
        )
        return ({"price": name, **row} for name, change in changes for row in change["drivers"])


def explain(
    sheet: SheetLike,
    price: str | None = None,
    *,
    on: date | str | None = None,
    since: date | str | None = None,
) -> Explanation:
    """Show how prices follow from their clauses, and what moved them.

    Args:
        sheet: A bundled id, a path or a loaded sheet.
        price: One price's name. Default: every price with a formula.
        on: A day in the price period to explain. Default: the last period.
        since: A day in the price period to compare with. Default: the base price.
    """
    sheet = load_sheet(sheet)
    period = sheet.period_count - 1 if on is None else sheet.period_on(parse_date(on))
    since = None if since is None else parse_date(since)
    then = Resolver.of_period(sheet, sheet.period_on(since)) if since else None
    names = list(sheet.prices) if price is None else [sheet.clause_named(as_text(price))]
    now, prices = Resolver.of_period(sheet, period), []
    for name in names:
        with located(sheet.id), located(f"prices.{name}"):
            prices.append(explained(now, sheet.items_of(name), then))
    span = sheet.periods[period] if sheet.periods else None
    return Explanation(sheet, span, since, tuple(filter(None, prices)))


def explained(
    now: Resolver, items: Sequence[Item], then: Resolver | None = None
) -> ExplainedPrice | None:
    """The first tier stands for a price's others, which differ only in their base price."""
    item = items[0]
    if (clause := now.clause(item)) is None:
        return None
    checks = tuple(c for each in items for c in item_checks(now, each) if not c.is_vat_step)
    _ = clause.result  # A zero divisor shows now, with its place.
    attribution = attribute(clause, now.sheet.inputs, then.clause(item) if then else None)
    return ExplainedPrice(
        item.name, item.label, clause, attribution, last_change(now, item, clause), checks
    )


def last_change(now: Resolver, item: Item, clause: Calculation) -> Attribution | None:
    """From the price before to this one, which is the change that § 24 (4) asks about."""
    sheet = now.sheet
    if item.price.chained:  # Its base price is the price before.
        change = attribute(clause, sheet.inputs)
        return change and replace(change, is_from_base=False)
    periods = (Resolver.of_period(sheet, period) for period in reversed(range(now.period)))
    # A period may begin with no adjustment, as when only the VAT rate changes.
    adjusted = (each for each in periods if each.adjustment.effective != now.adjustment.effective)
    earlier = [each.clause(item) for each in adjusted]
    before = next((each for each in earlier if each != clause), earlier[0] if earlier else None)
    before = before or _with_values_before(clause, sheet)
    return attribute(clause, sheet.inputs, before) if before else None


def _with_values_before(clause: Calculation, sheet: Sheet) -> Calculation | None:
    """Only if the sheet has the earlier value of everything that moves."""
    inputs = {name: entry for name in clause.formula.names if (entry := sheet.inputs.get(name))}
    moving = {
        name: entry.before
        for name, entry in inputs.items()
        if not (entry.constant or name.endswith("0"))
    }
    if not moving or None in moving.values() or sheet.changes:
        return None
    earlier = {name: replace(clause.inputs[name], number=number) for name, number in moving.items()}
    return replace(clause, inputs={**clause.inputs, **earlier})
