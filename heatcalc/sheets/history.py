"""Each price at each adjustment date, and what drove it from one to the next."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from itertools import zip_longest

from heatcalc.clause.attribution import Attribution, attribute
from heatcalc.clause.charts import driver_chart
from heatcalc.clause.names import base_of, matching_name
from heatcalc.clause.values import known_name
from heatcalc.exact.arguments import as_named, as_text
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message, Words, join
from heatcalc.exact.periods import Period, Span, parse_span
from heatcalc.exact.rounding import round_to
from heatcalc.indices.mean import series_or_number
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.loading import SheetLike, load_sheets
from heatcalc.sheets.price import ClausePrice, PriceList, Pricing
from heatcalc.show.blocks import (
    Blocks,
    Curve,
    Curves,
    Heading,
    Measure,
    Paragraph,
    Row,
    filled_table,
    footnotes,
)
from heatcalc.show.result import Record, Result, attributes, span_record


@dataclass(frozen=True)
class PriceStep:
    """`change` leads here from the step before, if both can be computed."""

    day: date
    price: ClausePrice
    change: Attribution | None

    def record(self) -> Record:
        return {
            **attributes(self.price, "id label net charged"),
            "unit": self.price.calculation.unit,
            "missing": self.price.calculation.missing,
            "change": self.change,
        }


@dataclass(frozen=True)
class History(Result):
    """`steps` holds the `PriceList` of each date, and `paths` each price's steps by its id."""

    span: Span
    steps: tuple[PriceList, ...]
    paths: Mapping[str, Sequence[PriceStep]]

    def blocks(self) -> Blocks:
        titles = dict.fromkeys(step.sheet.title for step in self.steps)
        yield Heading(join(join(*titles, separator="; "), self.span, separator=": "))
        if not self.paths:
            yield Paragraph(Message("view.no_clauses"))
        first_tiers = {path[0].price.name: path for path in reversed(list(self.paths.values()))}
        for path in reversed(first_tiers.values()):
            yield Heading(path[0].price.label, 3)
            yield from self.chart(path)
            yield from filled_table(["since", "clause_net", "charged", "drivers"], map(_row, path))
        if len(first_tiers) < len(self.paths):
            yield Paragraph(Message("history.first_tiers"), "note")
        notes = (
            note for step in self.steps for note in step.notes if note.key != "price.vat_unknown"
        )
        yield from footnotes(
            dict.fromkeys(n for n in notes if n.values.get("price") in (None, *first_tiers))
        )

    def chart(self, path: Sequence[PriceStep]) -> Blocks:
        """The path, and what drove it from its first known price to its last."""
        end = Period.of(self.span.last.year, self.span.last.month).start + 1
        starts = [Period.of(step.day.year, step.day.month).start for step in path]
        periods = [Period(a, max(1, (b or end) - a)) for a, b in zip_longest(starts, starts[1:])]

        def curve(side: str) -> Curve:
            amounts = (getattr(step.price, side) for step in path)
            points = [
                (at, each) for at, each in zip(periods, amounts, strict=True) if each is not None
            ]
            return Curve(Message(f"history.{side}"), points)

        unit = path[0].price.calculation.unit
        if curves := [each for each in map(curve, ("net", "charged")) if each.points]:
            yield Curves(Message("history.caption", unit=unit), curves)
        known = [step for step in path if step.price.net is not None]
        sheets = {step.day: step.sheet for step in self.steps}
        change = known[1:] and _change(sheets[known[-1].day], known[0].price, known[-1].price)
        if change and change.change:
            yield from driver_chart(change, brief_to=known[-1].price.calculation.precision)

    def record(self) -> Record:
        steps = [
            {
                "date": step.day,
                "sheet": step.sheet.id,
                "prices": [
                    each for path in self.paths.values() for each in path if each.day == step.day
                ],
            }
            for step in self.steps
        ]
        return {**span_record(self.span), "steps": steps}

    def rows(self) -> Iterable[Record]:
        steps = sorted((step for path in self.paths.values() for step in path), key=lambda s: s.day)
        return ({"date": s.day, **s.record(), "change": _drivers(s)} for s in steps)


def _row(step: PriceStep) -> Row:
    missing = step.price.calculation.missing
    net = Message("view.needs_input", missing=missing) if missing else step.price.net
    return Row([step.day, net, step.price.charged, _drivers(step)])


def _drivers(step: PriceStep) -> Words:
    places = step.price.calculation.precision
    drivers = sorted(step.change.drivers, key=lambda each: -abs(each.change)) if step.change else ()
    shown: list[tuple[str, Decimal]] = [
        (each.name, round_to(each.change, places)) for each in drivers
    ]
    return join(
        *(join(name, Measure(added, signed=True)) for name, added in shown if added), separator=", "
    )


def history(
    sheets: SheetLike | Sequence[SheetLike],
    first: date | str,
    last: date | str,
    values: Mapping[str, object] | None = None,
    *,
    price: str | None = None,
    chain: Mapping[str, object] | None = None,
    reading: str | None = None,
    lang: Language | None = None,
) -> History:
    """Each clause price at each adjustment date, beside the price that was charged.

    Args:
        sheets: One sheet, or consecutive ones. Each serves until the next begins.
        first: The first day. The prices in force on it make the first step.
        last: The last day.
        values: As for `price`. A number holds for every date; a series may have gaps.
        price: One price's name. Default: every price with a formula.
        chain: As for `price`.
        reading: As for `price`.
        lang: As for `evaluate`.
    """
    loaded = sorted(load_sheets(sheets), key=lambda sheet: sheet.validity)
    span, factors = parse_span(first, last), as_named(chain)
    given = {name: series_or_number(value) for name, value in as_named(values).items()}
    for name in (*given, *factors):
        known_name(name, {each for sheet in loaded for each in _names_of(sheet)})
    wanted = None if price is None else loaded[-1].clause_named(as_text(price))
    steps: list[PriceList] = []
    for sheet, days in _days_by_sheet(loaded, span):
        own = _meant_for(sheet, given), _meant_for(sheet, factors)
        pricing = Pricing.of(sheet, *own, {}, reading=reading, lang=lang).skipping_gaps()
        steps += map(pricing.on, days)
    if not steps:
        valid = [join(sheet.id, sheet.validity, separator=": ") for sheet in loaded]
        raise HeatcalcError("history.no_dates", span=span, valid=valid)
    paths: dict[str, list[PriceStep]] = {}
    for step in steps:
        for each in (each for each in step.prices if wanted in (None, each.name)):
            path = paths.setdefault(each.id, [])
            path.append(
                PriceStep(
                    step.day, each, _change(step.sheet, path[-1].price, each) if path else None
                )
            )
    return History(span, tuple(steps), paths)


def _change(sheet: Sheet, before: ClausePrice, after: ClausePrice) -> Attribution | None:
    """None where another clause has taken over."""
    old, new = before.calculation, after.calculation
    if set(old.formula.names) != set(new.formula.names) or old.exact_unit != new.exact_unit:
        return None
    if sheet.prices[after.name].chained:  # Its base price is the price before.
        change = attribute(new, sheet.inputs)
        is_next = change and before.net == round_to(change.before * new.unit_factor, old.precision)
        change = replace(change, is_from_base=False) if change and is_next else None
    else:
        change = attribute(new, sheet.inputs, old)
    return change and change.scaled(new.unit_factor, new.unit)


def _names_of(sheet: Sheet) -> list[str]:
    names = [*sheet.inputs, *sheet.single_prices]
    return [*names, *map(base_of, names)]


def _meant_for(sheet: Sheet, values: Mapping[str, object]) -> dict[str, object]:
    known = _names_of(sheet)
    return {name: value for name, value in values.items() if matching_name(name, known) in known}


def _days_by_sheet(sheets: Sequence[Sheet], span: Span) -> Iterator[tuple[Sheet, list[date]]]:
    """The days on which prices begin. The first sheet also serves the time before it."""
    for sheet, following in zip_longest(sheets, sheets[1:]):
        if following and following.validity.first == sheet.validity.first:
            raise HeatcalcError("history.same_start", first=sheet.id, second=following.id)
        start = date.min if sheet is sheets[0] else sheet.validity.first
        end = following.validity.first if following else date.max
        printed = [period.first for period in sheet.periods]
        days = sorted(day for day in {*printed, *sheet.adjustments_in(span)} if start <= day < end)
        is_in_force = span.first < end and (sheet.adjusts or span.first in sheet.validity)
        earlier = [day for day in days if day <= span.first and is_in_force]
        yield sheet, [*earlier[-1:], *(day for day in days if span.first < day <= span.last)]
