"""The formula for each price, and what the worked lines beside it say."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from heatcalc.clause.passage import values_put_in
from heatcalc.clause.slips import rounded_inside
from heatcalc.clause.structure import ratios_in
from heatcalc.clause.tree import Branch, Formula, Measured, Name, Node, Number, walk
from heatcalc.exact.units import Unit
from heatcalc.letters.clauses import Clause
from heatcalc.letters.conditions import Conditions
from heatcalc.letters.glossary import Glossary, Subject
from heatcalc.letters.mentions.mention import Mention
from heatcalc.letters.symbols import as_symbol, base_price_of, is_factor_only, price_symbol_of
from heatcalc.letters.tiers import Amounts
from heatcalc.letters.words.dates import stamps_in
from heatcalc.letters.words.roles import agreed_roles


@dataclass(frozen=True)
class Tariff:
    """The clauses for one price. `symbol` is what the sheet calls it."""

    key: str
    symbol: str
    clauses: tuple[Clause, ...]

    @property
    def formulas(self) -> list[Formula]:
        return [each.formula for each in self.clauses if each.formula]

    def for_tier(self, amounts: Amounts) -> "Tariff":
        """With only the clause in this tier's row, under its name, or amid its amounts."""
        words = set(re.findall(r"[A-ZÄÖÜ]\w{2,}", amounts.label))
        headings = [set(re.findall(r"\w+", each.heading)) for each in self.clauses]
        words -= set.intersection(*headings) if headings else set()
        in_row = [each for each in self.clauses if each.place == amounts.printed.place]
        named = [each for each, own in zip(self.clauses, headings, strict=True) if own & words]
        ends = [each.place for each in (amounts.printed, amounts.base.taken) if each and each.place]
        lines = sorted(
            each.line for each in ends if (each.file, each.page) == (ends[0].file, ends[0].page)
        )
        between = [
            each
            for each in self.clauses
            if amounts.label
            and len(lines) == 2
            and each.place.page == ends[0].page
            and lines[0] < each.place.line < lines[1]
        ]
        return replace(self, clauses=tuple(in_row or named or between or self.clauses))

    def clauses_on(self, day: date | None) -> list[Clause]:
        """A formula with a date before it holds from that day, or until then."""
        dated = [(clause, stamps_in(clause.lead)) for clause in self.clauses]
        if (
            day is None
            or len(dated) < 2
            or not all(stamps and stamps[-1].first_day for _, stamps in dated)
        ):
            return list(self.clauses)
        return [
            clause
            for clause, stamps in dated
            if ("bis" in clause.lead) == (day < (stamps[-1].first_day or day))
        ]


def tariffs_of(clauses: Sequence[Clause], glossary: Glossary) -> tuple[list[Tariff], list[Mention]]:
    by_key: defaultdict[str, list[Clause]] = defaultdict(list)
    for clause in clauses:
        for key in glossary.served[clause.key]:
            by_key[key].append(clause)
    tariffs: list[Tariff] = []
    mentions: list[Mention] = []
    for key, own in by_key.items():
        general = [each for each in own if each.formula and each.formula.names]
        # A line with only some values put in is no second formula.
        general = [
            each for each in general if not any(_is_step_of(each, other) for other in general)
        ]
        with_ratios = list(filter(_has_ratios, own))
        kept = general or with_ratios or [each for each in own if each.formula] or own
        kept = list(
            {each.formula.root if each.formula else None: each for each in reversed(kept)}.values()
        )[::-1]
        for clause in own:
            mentions += _worked_values(clause, kept[0], key, glossary)
        symbols = (price_symbol_of(each.formula) if each.formula else each.target for each in kept)
        symbol = next((each for each in symbols if each and glossary.price_named(each) == key), "")
        tariffs.append(Tariff(key, as_symbol(symbol or glossary.titles.get(key, key)), tuple(kept)))
    return tariffs, mentions


def _is_step_of(step: Clause, clause: Clause) -> bool:
    """It has fewer names, and either a result, or numbers that are no weights in their place."""
    numbers = (
        (node for node in walk(step.formula.root) if isinstance(node, Number))
        if step.formula
        else ()
    )
    has_values = (step.passage and step.passage.printed) or any(each.value > 1 for each in numbers)
    return _names(step) < _names(clause) and bool(has_values or not _has_ratios(step))


def _has_ratios(clause: Clause) -> bool:
    return clause.formula is not None and any(map(ratios_in, walk(clause.formula.root)))


def _names(clause: Clause) -> set[str]:
    return set(clause.formula.names if clause.formula else ())


def _worked_values(
    clause: Clause, general: Clause, key: str, glossary: Glossary
) -> Iterator[Mention]:
    passage, formula = clause.passage, general.formula
    if not (passage and formula):
        return
    words = " ".join(clause.text.split())

    def mention(number: Number, subject: Subject, kind: str = "") -> Mention:
        return Mention(
            number.value,
            number.unit,
            clause.place,
            words,
            subject,
            subject.time,
            kind=kind,
            label=clause.lead,
        )

    stated = (
        dict(passage.stated)
        if _names(clause)
        else values_put_in(formula.root, passage.formula.root)
    )
    for name, number in stated.items():
        if name == base_price_of(formula):
            yield mention(number, Subject("price", key, "base"))
        elif part := glossary.parts.get(name):
            yield mention(number, Subject("input", part.stem, part.time or "new"))
    if passage.printed and (passage.printed.unit or passage.unit or not is_factor_only(formula)):
        result = mention(passage.printed, Subject("price", key, "new"), "computed")
        yield replace(
            result,
            unit=result.unit or passage.unit,
            tax=agreed_roles(clause.after[:25]).get("tax", ""),
        )


def with_factors(formula: Formula, factors: Mapping[str, Formula]) -> Formula:
    """Put in the formulas of factors that are no prices themselves."""

    def put_in(node: Node) -> Node:
        return factors[node.name].root if isinstance(node, Name) and node.name in factors else node

    for _ in range(2):
        formula = formula.rewritten(put_in)
    return formula


def with_full_unit(formula: Formula, unit: Unit) -> Formula:
    """The 35,70 € that a formula starts with is per month, if its price is."""
    first = next(node for node in walk(formula.root) if not isinstance(node, Branch))
    if not (isinstance(first, Measured) and unit.symbol.startswith(f"{first.unit.symbol}/")):
        return formula
    return formula.rewritten(lambda node: replace(first, unit=unit) if node is first else node)


def with_stated_rounding(formula: Formula, conditions: Conditions) -> Formula:
    for habit in ("ratios", "terms", "bracket"):
        if (places := conditions.places_for(habit)) is not None:
            formula = rounded_inside(
                formula, places, "trunc" if habit in conditions.cut else "round"
            )[habit]
    return formula
