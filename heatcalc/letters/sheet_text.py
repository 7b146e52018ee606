"""Write a draft as a sheet file, with the place and the words that each value came from."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from heatcalc.clause.names import base_of, is_base_name, spelt
from heatcalc.clause.writing import as_line
from heatcalc.exact.messages import LANGUAGES, Language, Message, Words, join, say
from heatcalc.exact.rounding import places_of, round_to
from heatcalc.files.toml_writing import toml_table
from heatcalc.letters.binding import Binding
from heatcalc.letters.draft import Draft, DraftPrice
from heatcalc.letters.mentions.mention import Mention
from heatcalc.letters.origins import Provenance
from heatcalc.letters.words.vocabulary import concepts


def sheet_text(draft: Draft, lang: Language, *, with_comments: bool = True) -> str:
    days = [day for day in draft.days if day]
    head = {
        "format": 1,
        "valid_from": days[0] if days else None,
        "valid_to": days[-1] if days else None,
        "changes": days[1:] or None,
        "vat": draft.vat,
    }
    notes: list[Words] = [
        Message("draft.title"),
        Message("draft.one_day" if days else "draft.undated"),
    ]
    tables: list[tuple[list[Words], str]] = [
        (notes, toml_table([], head)),
        *_inputs(draft),
        *(_price(each, draft, lang) for each in draft.prices),
    ]
    return "\n".join(
        "".join(_comment(note, lang) for note in notes if note and with_comments) + table
        for notes, table in tables
    )


def _comment(note: Words, lang: Language) -> str:
    text = "".join(each if each.isprintable() else " " for each in say(note, lang))
    return "".join(f"# {line}\n" for line in textwrap.wrap(text, 98))


def source_of(mention: Mention) -> Words:
    return (
        Message("read.source", place=mention.place, words=mention.words)
        if mention.place
        else Message("origin.given")
    )


def _sources(name: str, bindings: Iterable[Binding]) -> Iterator[Words]:
    for binding in dict.fromkeys(bindings):
        if not binding.taken:
            yield Message("draft.choose" if binding.candidates else "draft.missing", name=name)
        yield from (join(name, source_of(each), separator=": ") for each in binding.candidates[:6])


def _per_period(values: Sequence[object]) -> object:
    return (
        None if None in values else values[0] if len(set(map(str, values))) == 1 else list(values)
    )


def _unit(binding: Binding) -> str | None:
    return binding.taken.unit.symbol or None if binding.taken else None


def _inputs(draft: Draft) -> Iterator[tuple[list[Words], str]]:
    for name, bindings in draft.inputs.items():
        if is_base_name(name, draft.inputs):
            continue
        bases, topic = (
            draft.inputs.get(base_of(name), ()),
            concepts().get(draft.topics.get(name, "")),
        )
        unit, base_unit = _unit(bindings[-1]), _unit(bases[-1]) if bases else None
        origin, day, old = (
            draft.origins.get(name, Provenance()),
            draft.days[-1],
            draft.before.get(name),
        )
        if origin.base and origin.series and {unit, base_unit} <= {None, "points"}:
            unit = base_unit = origin.base
        entries = {
            "label": topic and {each: say(topic.label, each) for each in LANGUAGES},
            "value": _per_period([each.number for each in bindings]),
            "base": _per_period([each.number for each in bases] or [None]),
            "before": old and old.amount_like(bindings[-1].taken),
            "unit": unit or base_unit,
            "base_unit": base_unit if unit not in (None, base_unit) else None,
            "series": origin.series,
            "rule": day and origin.rule(day),
            "element": topic and topic.element,
            "fuel": (topic and topic.fuel) or None,
        }
        yield (
            [*_sources(name, bindings), *_sources(base_of(name), bases)],
            toml_table(["inputs", name], entries),
        )


def _price(price: DraftPrice, draft: Draft, lang: Language) -> tuple[list[Words], str]:
    now, unit = price.now, price.unit
    formulas = [f"{spelt(price.symbol)} = {as_line(each.root, 'de')}" for each in price.formulas]
    is_gross = draft.tax_of(now.printed) == "gross"
    printed = _per_period([each.printed.number for each in price.amounts])
    gross = _per_period([each.gross and each.gross.number for each in price.amounts])
    has_gross_base = bool(formulas) and (
        draft.tax_of(now.base.taken) == "gross"
        if is_gross
        else gross and now.base.taken and now.base.taken.tax == "gross"
    )
    is_final = is_gross and draft.vat is None
    is_tier = price.name != price.symbol
    is_counted = "unit" in unit.symbol or unit.counted_in not in ("", "t", "kWh", "kW", "m³", "m²")

    entries = {
        "label": price.label,
        "at": now.printed.place and say(replace(now.printed.place, file=""), lang),
        "unit": unit.symbol,
        "per": "units" if is_counted else None,
        "formula": _per_period(formulas or [None]),
        "formula_unit": price.formula_unit.symbol
        if formulas and price.formula_unit != unit
        else None,
        "base": _per_period([each.base.number for each in price.amounts])
        if price.has_base
        else None,
        "gross_base": (has_gross_base and not is_final) or None,
        "round": _stated_places(price, draft) if formulas and not is_gross else None,
        "rounding": "down" if "price" in draft.conditions.cut else None,
        "net": printed if is_final or not is_gross else None,
        "gross": None if draft.vat is None else printed if is_gross else gross,
        "before": now.before,
        "gross_before": None if draft.vat is None else now.gross_before,
        "vat": "included" if is_final else None,
        "billed": False if is_tier else None,
        "doubt": _per_period([say(each, lang) for each in price.doubts])
        if any(price.doubts)
        else None,
    }
    notes = [
        price.clause and Message("read.source", place=price.clause.place, words=price.clause.text),
        *_sources(price.name, (Binding((each.printed,)) for each in price.amounts)),
        *_sources(price.base_name, (each.base for each in price.amounts if price.has_base)),
        Message("draft.tier") if is_tier else None,
    ]
    return notes, toml_table(["prices", price.name], entries)


def _stated_places(price: DraftPrice, draft: Draft) -> int | None:
    """Only if the printed price can have been rounded so: the rule may be meant for another."""
    places, printed = draft.conditions.places_for("price"), price.now.printed
    if places is None or not price.unit.measures_like(price.formula_unit):
        return None
    if not draft.conditions.rounds(price.title):
        return None
    factor = price.unit.factor_to(price.formula_unit)
    amount, step = Fraction(printed.number) * factor, factor / 10 ** places_of(printed.number)
    return (
        places
        if round_to(amount, places) == amount
        and step < Fraction(1, 10**places)
        and price.unit.is_per_time <= (factor == 1)
        else None
    )
