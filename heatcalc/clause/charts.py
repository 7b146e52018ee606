"""Pictures of what moved a price."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise

from heatcalc.clause.attribution import Attribution, Driver
from heatcalc.clause.values import labelled
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.rounding import round_to
from heatcalc.show.blocks import Bar, Blocks, Measure, Paragraph, Row, Stacks, filled_table, percent

_CHANGE_PLACES = 4


def driver_chart(attribution: Attribution, brief_to: int | None = None) -> Blocks:
    """A bar for each index, the fuel share, and cost against market element.

    `brief_to` gives the decimals of a shorter chart, without the weights.
    """
    places = _CHANGE_PLACES if brief_to is None else brief_to

    def amount(value: Fraction) -> Measure:
        return Measure(round_to(value, places), attribution.unit)

    yield from driver_bars(attribution, places, is_brief=brief_to is not None)
    if not attribution.change:
        yield Paragraph(Message("view.no_change"))
        return
    if fuels := [driver for driver in attribution.drivers if driver.fuel]:
        weight = percent(Fraction(sum(driver.weight or 0 for driver in fuels)))
        share = percent(attribution.fuel_share)
        key = "view.fuel_share_since_base" if attribution.is_from_base else "view.fuel_share"
        yield Paragraph(
            join(Message(key, share=share, weight=weight), _of_cost(attribution, fuels))
        )
    if brief_to is None and any(driver.element for driver in attribution.drivers):
        cost, market = (amount(attribution.of_element(e)) for e in ("cost", "market"))
        yield Paragraph(Message("view.elements", cost=cost, market=market))


def _of_cost(attribution: Attribution, fuels: Sequence[Driver]) -> Words:
    """Gas or oil that stands for the heat market is no cost of the supplier's."""
    burnt = [driver for driver in fuels if driver.element == "cost"]
    if not (burnt and any(driver.element == "market" for driver in fuels)):
        return None
    share = percent(attribution.share(sum((each.change for each in burnt), Fraction(0))))
    weight = percent(Fraction(sum(each.weight or 0 for each in burnt)))
    return Message("view.fuel_of_cost", share=share, weight=weight)


def before_and_after(attribution: Attribution) -> Stacks:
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
        caption = Message(key, price=Measure(round_to(sum(sizes), 2), attribution.unit))
        return caption, [
            Bar(*ends, f"part{i % 8}") for i, ends in zip(shown, pairwise(edges), strict=True)
        ]

    parts: list[tuple[Words, Words]] = [(Message("view.fixed"), Message("view.fixed_part"))]
    parts += [(driver.name, labelled(driver.name, driver.label)) for driver in moving]
    return Stacks(
        [parts[index] for index in shown],
        [bar("view.base_price", before), bar("view.clause_price", after)],
    )


def driver_bars(attribution: Attribution, places: int, *, is_brief: bool) -> Blocks:
    before, after = (
        Measure(round_to(each, places), attribution.unit)
        for each in (attribution.before, attribution.after)
    )
    yield Paragraph(Message("view.moved", before=before, after=after), "lead")
    ordered = sorted(attribution.drivers, key=lambda driver: -abs(driver.change))
    parts: list[tuple[Words, Driver | None, Fraction]] = [
        (labelled(driver.name, driver.label), driver, driver.change) for driver in ordered
    ]
    if attribution.remainder:
        parts.append((Message("view.remainder"), None, attribution.remainder))
    changes = [Fraction(0), *(change for _, _, change in parts)]
    left, width = min(changes), (max(changes) - min(changes)) or 1
    rows = []
    for label, driver, change in parts:
        start, end = sorted((-left / width, (change - left) / width))
        bar = Bar(start, end, "fuel" if driver and driver.fuel else "other")
        added = Measure(round_to(change, places), signed=True)
        weight = percent(driver.weight if driver else None)
        share = percent(attribution.share(change))
        details = [None, None] if is_brief else [weight, driver and _role(driver)]
        rows.append(Row([label, bar, added, share, *details]))
    yield from filled_table(["index", None, "change", "share", "weight", "element"], rows)


def _role(driver: Driver) -> Words:
    element = driver.element and Message(f"element.{driver.element}")
    return join(element, Message("view.fuel") if driver.fuel else None, separator=", ")
