"""How a price follows from its clause, and what moved it."""

from fractions import Fraction
from itertools import accumulate, pairwise

from heatcalc.core.messages import Joined, Message, join
from heatcalc.core.rounding import round_to
from heatcalc.core.units import Unit
from heatcalc.jobs.evaluate import Evaluation
from heatcalc.jobs.explain import Attribution, Driver, Explanation
from heatcalc.model.calculation import Words
from heatcalc.views.blocks import (
    Bar,
    Blocks,
    Heading,
    Measure,
    Paragraph,
    Row,
    Stacks,
    notes,
    percent,
    table,
)
from heatcalc.views.calculation import comparison, input_table, named, steps, verdict_paragraph

_CHANGE_PLACES = 4


def evaluation(result: Evaluation) -> Blocks:
    calculation = result.calculation
    if result.value is not None:
        value = Measure(result.value, calculation.unit)
        yield Paragraph(Message("view.result", result=value), "lead")
    if result.check:
        yield verdict_paragraph(result.check)
    yield from steps(calculation)
    if result.attribution:
        yield from drivers(result.attribution, calculation.formula_unit)
    yield from notes(result.notes)


def explanation(result: Explanation) -> Blocks:
    yield Heading(join(result.sheet.title, result.period, separator=": "))
    if result.since:
        yield Paragraph(Message("view.since", day=result.since))
    if not result.prices:
        yield Paragraph(Message("view.no_clauses"))
    for price in result.prices:
        calculation = price.calculation
        yield Heading(named(price.name, price.label), 3)
        yield from input_table(calculation.inputs.items())
        yield from steps(calculation, price.name)
        if calculation.missing:
            yield Paragraph(Message("view.cannot_compute", missing=calculation.missing))
        yield from comparison(price.checks)
        if price.attribution:
            yield from drivers(price.attribution, calculation.formula_unit)
    yield from notes(filter(None, [result.sheet.note]))


def drivers(attribution: Attribution, unit: Unit) -> Blocks:
    """A bar for each index, the fuel share, and cost against market element."""
    before, after = _amount(attribution.before, unit), _amount(attribution.after, unit)
    yield Paragraph(Message("view.moved", before=before, after=after), "lead")
    yield from _bars(attribution)
    if not attribution.change:
        yield Paragraph(Message("view.no_change"))
        return
    if fuels := [driver for driver in attribution.drivers if driver.fuel]:
        weight = percent(Fraction(sum(driver.weight or 0 for driver in fuels)))
        share = percent(attribution.fuel_share)
        yield Paragraph(Message("view.fuel_share", share=share, weight=weight))
    if any(driver.element for driver in attribution.drivers):
        cost, market = (_amount(attribution.of_element(e), unit) for e in ("cost", "market"))
        yield Paragraph(Message("view.elements", cost=cost, market=market))


def before_and_after(attribution: Attribution, unit: Unit) -> Stacks:
    """The base price cut up by the weights, and the same parts after the indices have moved."""
    moving = sorted(attribution.drivers, key=lambda driver: driver.change)
    weighted = [(driver.weight or 0) * attribution.before for driver in moving]
    before = [attribution.before - sum(weighted), *weighted]
    changes = [attribution.remainder, *(driver.change for driver in moving)]
    after = [size + change for size, change in zip(before, changes, strict=True)]
    longest = max(attribution.before, attribution.after)

    shown = [index for index in range(len(before)) if before[index] or after[index]]

    def bar(key: str, sizes: list[Fraction]) -> tuple[Words, list[Bar]]:
        edges = list(accumulate((sizes[i] / longest for i in shown), initial=Fraction(0)))
        caption = Message(key, price=Measure(round_to(sum(sizes), 2), unit))
        return caption, [
            Bar(*ends, f"part{i % 8}") for i, ends in zip(shown, pairwise(edges), strict=True)
        ]

    parts: list[tuple[Words, Words]] = [(Message("view.fixed"), Message("view.fixed_part"))]
    parts += [(driver.name, named(driver.name, driver.label)) for driver in moving]
    return Stacks(
        [parts[index] for index in shown],
        [bar("view.base_price", before), bar("view.clause_price", after)],
    )


def _bars(attribution: Attribution) -> Blocks:
    ordered = sorted(attribution.drivers, key=lambda driver: -abs(driver.change))
    parts: list[tuple[Words, Driver | None, Fraction]] = [
        (named(driver.name, driver.label), driver, driver.change) for driver in ordered
    ]
    if attribution.remainder:
        parts.append((Message("view.remainder"), None, attribution.remainder))
    changes = [Fraction(0), *(change for _, _, change in parts)]
    left, width = min(changes), (max(changes) - min(changes)) or 1
    rows = []
    for label, driver, change in parts:
        start, end = sorted((-left / width, (change - left) / width))
        bar = Bar(start, end, "fuel" if driver and driver.fuel else "other")
        added = Measure(round_to(change, _CHANGE_PLACES), signed=True)
        weight = percent(driver.weight if driver else None)
        share = percent(attribution.share(change))
        rows.append(Row([label, bar, added, share, weight, driver and _role(driver)]))
    yield from table(["index", None, "change", "share", "weight", "element"], rows)


def _amount(value: Fraction, unit: Unit) -> Measure:
    return Measure(round_to(value, _CHANGE_PLACES), unit)


def _role(driver: Driver) -> Joined:
    element = driver.element and Message(f"view.{driver.element}")
    return join(element, Message("view.fuel") if driver.fuel else None, separator=", ")
