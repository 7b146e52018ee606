"""Checks that reach across the tables of a sheet."""

from collections.abc import Iterable, Iterator
from dataclasses import fields
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from heatcalc.clause.names import base_of
from heatcalc.clause.tree import Formula, Name, walk
from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError, suggestion
from heatcalc.files.toml_tables import Key, Text, TomlTable
from heatcalc.sheets.format.inputs import are_monthly_weights
from heatcalc.sheets.format.sheet import Sheet, base_name
from heatcalc.sheets.format.tariff import Price

Problems = Iterator[tuple[Key, HeatcalcError]]
_PER_PERIOD = ("value", "base", "unit", "base_unit", "net", "gross", "formula", "vat", "doubt")


def inconsistencies(sheet: Sheet) -> Problems:
    yield from _dates(sheet)
    yield from _list_lengths(sheet, (), sheet.period_count)
    yield from _names(sheet)
    yield from _references(sheet)
    for section, name, price in sheet.all_prices():
        yield from _charging(sheet, (section, name), price)
    tiers = sum(len(price.tiers) for _, _, price in sheet.all_prices())
    if 2 * tiers * sheet.period_count + len(sheet.figures) > limits.SHEET_FIGURES:
        yield (), HeatcalcError("sheet.too_many_figures", limit=limits.SHEET_FIGURES)


def _dates(sheet: Sheet) -> Problems:
    first, last = sheet.valid_from, sheet.valid_to
    if first is None or last is None:
        if first or last or sheet.changes:
            key = "valid_from" if first else "valid_to" if last else "changes"
            other = "valid_to" if first else "valid_from"
            yield (key,), HeatcalcError("sheet.needs", key=key, other=other)
    elif last < first:
        yield ("valid_to",), HeatcalcError("input.dates_reversed", first=first, last=last)
    elif any(not a < b <= last for a, b in pairwise((first, *sheet.changes))):
        yield ("changes",), HeatcalcError("sheet.changes_outside")
    weights = [sheet.billing.degree_days, *(entry.weights for entry in sheet.inputs.values())]
    if not all(are_monthly_weights(each) for each in weights if isinstance(each, tuple)):
        yield (), HeatcalcError("sheet.bad_weights")


def _list_lengths(value: object, key: Key, periods: int) -> Problems:
    if isinstance(value, tuple) and key[-1] in _PER_PERIOD:
        if len(value) not in (0, 1, periods):
            yield key, HeatcalcError("sheet.list_length", count=len(value), periods=periods)
    elif isinstance(value, TomlTable | dict | tuple) and not isinstance(value, Text):
        if isinstance(value, TomlTable):
            value = {each.name: getattr(value, each.name) for each in fields(value)}
        items = enumerate(value) if isinstance(value, tuple) else value.items()
        for name, item in items:
            yield from _list_lengths(item, (*key, name), periods)


def _unknown(formula: Formula, known: Iterable[str], code: str) -> Iterator[HeatcalcError]:
    first_uses = {n.name: n for n in reversed(list(walk(formula.root))) if isinstance(n, Name)}
    for name in [name for name in formula.names if name not in known][:10]:
        error = HeatcalcError(code, name=name, hint=suggestion(name, known))
        yield error.pointing(formula.source, *first_uses[name].span)


def _names(sheet: Sheet) -> Problems:
    bases = [base_of(name) for name, entry in sheet.inputs.items() if entry.base]
    seen: set[str] = set()
    for name in (*sheet.inputs, *bases, *sheet.prices, *sheet.figures):
        if name in seen:
            yield (), HeatcalcError("sheet.name_twice", name=name)
        seen.add(name)
    for name, quantity in sheet.customer.items():
        if quantity.options and name.lower() in _numbers_used(sheet):
            yield ("customer", name), HeatcalcError("sheet.built_in_number", name=name)
    inputs = [*sheet.inputs, *map(base_of, sheet.inputs)]
    known = [*inputs, *sheet.single_prices, *sheet.figures]
    formulas: list[tuple[Key, Formula, list[str]]] = [
        (("figures", name, "formula"), figure.formula, known)
        for name, figure in sheet.figures.items()
    ]
    for name, entry in sheet.inputs.items():
        rules = (rule.formula for rule in entry.rule if rule.formula)
        formulas += [(("inputs", name, "rule"), formula, inputs) for formula in rules]
    for section, name, price in sheet.all_prices():
        for period, formula in enumerate(price.formula):
            own = [*known, base_name(name, price, period)]
            formulas.append(((section, name, "formula"), formula, own))
        for held in sorted({*price.held, *price.held.values()} - set(sheet.inputs)):
            error = HeatcalcError("sheet.unknown_name", name=held, hint=suggestion(held, inputs))
            yield (section, name, "held"), error
    for key, formula, names in formulas:
        yield from ((key, error) for error in _unknown(formula, names, "sheet.unknown_name"))


def _numbers_used(sheet: Sheet) -> set[str]:
    """The quantities that bills compute with, although no formula of the sheet names them."""
    implied = (price.quantity for _, _, price in sheet.all_prices() if not price.per)
    return {"kwh", "forecast", "billed", *(formula.source for formula in implied if formula)}


def _references(sheet: Sheet) -> Problems:
    formulas = {
        **{name: list(price.formula) for name, price in sheet.prices.items()},
        **{name: [figure.formula] for name, figure in sheet.figures.items()},
        **{
            name: [r.formula for r in each.rule if r.formula] for name, each in sheet.inputs.items()
        },
    }
    uses = {name: [n for each in own for n in each.names] for name, own in formulas.items()}
    depths: dict[str, int] = {}
    try:
        for name in TopologicalSorter(uses).static_order():
            depths[name] = 1 + max((depths[used] for used in uses.get(name, ())), default=0)
    except CycleError as cycle:
        yield (), HeatcalcError("sheet.cycle", names=" → ".join(reversed(cycle.args[1][:20])))
    if max(depths.values(), default=0) > limits.REFERENCE_DEPTH:
        yield (), HeatcalcError("sheet.too_deep", limit=limits.REFERENCE_DEPTH)


def _charging(sheet: Sheet, key: Key, price: Price) -> Problems:
    quantities = sheet.quantities
    numeric = [name for name, quantity in quantities.items() if not quantity.options]
    if price.per:
        for error in _unknown(price.per, numeric, "sheet.unknown_quantity"):
            yield (*key, "per"), error
    used = {price.by: "by"} if price.by else {}
    for name, field in (used | dict.fromkeys(price.when, "when")).items():
        choice = price.when.get(name) if field == "when" else None
        known = [each for each in quantities if (each in numeric) != isinstance(choice, str)]
        if name not in known:
            hint = suggestion(name, known)
            yield (*key, field), HeatcalcError("sheet.unknown_quantity", name=name, hint=hint)
        elif isinstance(choice, str) and choice not in (options := quantities[name].options):
            yield (*key, field), HeatcalcError("sheet.choose", value=choice, options=list(options))
    if price.unit.currency != sheet.currency:
        error = HeatcalcError("input.units_differ", have=price.unit, want=sheet.currency)
        yield (*key, "unit"), error
    prints_gross = price.gross_base or any(
        each.gross for each in (*price.tiers, price.full) if each
    )
    if prints_gross and (price.vat == "included" or (price.vat is None and not sheet.vat)):
        yield key, HeatcalcError("sheet.vat_missing")
