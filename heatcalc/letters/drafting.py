"""Put the stages together: from a document's lines to a draft."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import islice

from heatcalc.clause.names import base_of
from heatcalc.clause.structure import index_bases
from heatcalc.clause.tree import Formula, Name, Product, renamed
from heatcalc.exact import limits
from heatcalc.exact.messages import Message
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.units import PLAIN
from heatcalc.letters.binding import Binding, bound_input, distinct, previous
from heatcalc.letters.clauses import find_clauses
from heatcalc.letters.conditions import Conditions, conditions_in
from heatcalc.letters.draft import Draft, DraftPrice
from heatcalc.letters.glossary import Glossary, Subject
from heatcalc.letters.layout.lines import TextLine
from heatcalc.letters.mentions.mention import Mention, Standing
from heatcalc.letters.mentions.scanning import mentions_in
from heatcalc.letters.mentions.statements import statements
from heatcalc.letters.origins import origins_in
from heatcalc.letters.symbols import Part, as_symbol, base_price_of, is_factor_only
from heatcalc.letters.tariffs import (
    Tariff,
    tariffs_of,
    with_factors,
    with_full_unit,
    with_stated_rounding,
)
from heatcalc.letters.tiers import Amounts, amounts_of
from heatcalc.letters.timing import (
    in_year_of,
    may_be_history,
    price_days,
    price_year,
    year_of_inputs,
)
from heatcalc.letters.worded_clauses import worded_clauses
from heatcalc.letters.words.vocabulary import HEAT_PRICES, is_for_heat

_ELSEWHERE = re.compile(
    r"(?i)finden Sie|nennt Ihnen|nennen wir|entnehmen|\bsiehe|erfragen|abrufbar|auf Anfrage"
    r"|teilen wir|liegt noch nicht"
)


_ALL_HUNDRED = re.compile(
    r"(?i)\b(?:alle|sämtliche|beide)\w* (?:Basis|Ausgangs)\w*[^.=]{1,70} 100(?:,0+)?\b(?!,[0-9])"
    r"|\balle (?:\w+ )?Indizes [^.=]{0,50}(?:Basis|Ausgangs)wert 100(?:,0+)?\b(?!,[0-9])"
    r"|(?:Basis|Ausgangs)\w*[^.=]{0,70}\b(?:jeweils|einheitlich|alle|je) 100(?:,0+)?\b(?!,[0-9])"
)


def drafted(lines: Sequence[TextLine]) -> Draft:
    numbers = _document_numbers(lines)
    clauses, rest = find_clauses(lines, numbers)
    glossary = Glossary(clauses, rest)
    in_words = islice(worded_clauses(rest, {each.at for each in clauses}), limits.LETTER_FORMULAS)
    if further := [each for each in in_words if not glossary.has_clause(each.target)]:
        clauses += further
        glossary = Glossary(clauses, rest)
    sentences = [each.text for each in statements(rest, glossary)]
    tariffs, worked = tariffs_of(clauses, glossary)
    mentions = _unsure_if_elsewhere(mentions_in(rest, numbers, glossary), sentences, glossary)
    found = [*mentions, *worked, *_common_bases(rest, glossary)]
    return _Drafter(glossary, conditions_in(sentences), tariffs, found).draft(sentences)


def _document_numbers(lines: Sequence[TextLine]) -> NumberReader:
    """The decimal mark that most of the document's amounts have."""
    text = "\n".join(line.text for line in lines)
    commas, points = (
        len(re.findall(rf"(?<![0-9.])[0-9]+{mark}[0-9]{{1,2}}(?![0-9.])", text))
        for mark in (",", r"\.")
    )
    return NumberReader(frozenset("." if points > 3 * commas else ","))


def _common_bases(lines: Sequence[TextLine], glossary: Glossary) -> Iterator[Mention]:
    """One sentence may give all indices the base value 100."""
    for line in islice((each for each in lines if _ALL_HUNDRED.search(each.text)), 1):
        for part in glossary.parts.values():
            subject = Subject("input", *part, form="topic")
            if part.time == "base":
                yield Mention(
                    Decimal(100), PLAIN, line.place, line.text, subject, "base", is_inherited=True
                )


def _unsure_if_elsewhere(
    mentions: Sequence[Mention], sentences: Sequence[str], glossary: Glossary
) -> Iterator[Mention]:
    """Where a text says where to get a value, an amount that it seems to give may be another."""
    referring = (
        each for each in sentences if _ELSEWHERE.search(each) and not re.search("[0-9],[0-9]", each)
    )
    elsewhere = {subject[:2] for each in referring for subject in glossary.subjects_in(each)}
    for each in mentions:
        is_loose = each.standing != Standing.LISTED and not each.is_by_symbol
        is_input = each.subject and each.subject.kind == "input" and each.subject[:2] in elsewhere
        yield replace(each, is_sure=False) if is_loose and is_input else each


class _Drafter:
    def __init__(
        self,
        glossary: Glossary,
        conditions: Conditions,
        tariffs: Sequence[Tariff],
        mentions: Sequence[Mention],
    ) -> None:
        self.glossary, self.conditions, self.mentions = glossary, conditions, mentions
        self.tariffs = {tariff.key: tariff for tariff in tariffs}
        self.days = price_days(mentions, conditions.day)
        self.undated = year_of_inputs(mentions)
        self.year = price_year(mentions, self.days[-1] or self.undated)
        self.about: defaultdict[tuple[str, str], list[Mention]] = defaultdict(list)
        for each in mentions:
            if each.subject and len(own := self.about[each.subject[:2]]) < limits.LETTER_MENTIONS:
                own.append(each)
        formulas = [formula for tariff in tariffs for formula in tariff.formulas]
        self.indices = {name for formula in formulas for name in index_bases(formula)}
        used = {glossary.price_named(name) for formula in formulas for name in formula.names}
        self.factors = {
            tariff.key for tariff in tariffs if tariff.key in used and self._is_factor(tariff)
        }

    def draft(self, sentences: Sequence[str]) -> Draft:
        tariffs = [each for key, each in self.tariffs.items() if key not in self.factors]
        found = (
            price
            for tariff in (*tariffs, *self._without_clause())
            for price in self._prices(tariff)
        )
        prices: dict[str, DraftPrice] = {}
        for price in islice(found, limits.LETTER_PRICES):
            prices.setdefault(price.name, price)
        names = dict.fromkeys(
            name
            for price in prices.values()
            for name in price.names
            if name not in prices and name != price.base_name
        )
        parts = {name: self.glossary.parts.get(name, Part(name)) for name in names}
        topics = self.glossary.topics
        indices = {name: part for name, part in parts.items() if name in self.indices}
        origins = origins_in(sentences, self.days[0], self.glossary) if len(self.days) == 1 else {}
        priced = {price.symbol for price in prices.values()}
        return Draft(
            self.conditions,
            self.days,
            tuple(prices.values()),
            {name: self._input(name, part) for name, part in parts.items()},
            {name: topics[part.stem] for name, part in parts.items() if part.stem in topics},
            tuple(self.mentions),
            tuple(
                self._title(each)
                for each in tariffs
                if each.symbol not in priced and not self._is_total(each)
            ),
            {
                name: self._definition(part, sentences)
                for name, part in parts.items()
                if not self.about["input", part.stem][1:]
            },
            {name: origins[part.stem] for name, part in indices.items() if part.stem in origins},
            {name: old for name, part in indices.items() if (old := self._before(part))},
        )

    def _before(self, part: Part) -> Mention | None:
        own = [each for each in self.about["input", part.stem] if each.kind != "change"]
        return distinct(each for each in previous(own, self.days[-1]) if each.time != "from").taken

    def _definition(self, part: Part, sentences: Sequence[str]) -> str:
        named = (
            each
            for each in sentences
            if any(
                subject[:2] == ("input", part.stem)
                and (subject.time == "base") == (part.time == "base")
                for subject in self.glossary.subjects_in(each)[:1]
            )
        )
        return " ".join(next((each for each in named if len(each) > 25), "")[:300].split())

    def _is_factor(self, tariff: Tariff) -> bool:
        """It has neither a base price nor a printed price."""
        has_price = any(each.unit.currency for each in self.about["price", tariff.key])
        return bool(tariff.formulas) and not (has_price or any(map(base_price_of, tariff.formulas)))

    def _is_total(self, tariff: Tariff) -> bool:
        names = [name for formula in tariff.formulas for name in formula.names]
        keys = [self.glossary.price_named(name) for name in names]
        return bool(keys) and all(key and key not in self.factors for key in keys)

    def _without_clause(self) -> Iterator[Tariff]:
        for key, title in self.glossary.titles.items():
            is_twin = key in HEAT_PRICES and HEAT_PRICES & self.tariffs.keys()
            if key not in self.tariffs and is_for_heat(key) is not None and not is_twin:
                yield Tariff(key, as_symbol(title), ())

    def _title(self, tariff: Tariff) -> str:
        title = self.glossary.titles.get(tariff.key, tariff.symbol)
        return re.sub(
            r"^(?:(?:Basis|Ausgangs|Netto|Brutto|Start)-?|[Nn]eue[rs]?_)(\w)",
            lambda found: found[1].upper(),
            title,
        )

    def _input(self, name: str, part: Part) -> tuple[Binding, ...]:
        mentions = self.about["input", part.stem]
        spelt_out = [each for each in mentions if each.is_by_symbol and each.is_sure]
        if not (part.time or name in self.indices) and distinct(spelt_out).taken:
            # A constant has one value, whatever the words around it.
            mentions = [replace(each, time="", kind="", stamp=None) for each in spelt_out]
        mentions = [
            replace(each, is_sure=False) if may_be_history(each, self.year) else each
            for each in mentions
        ]
        return tuple(
            bound_input(name, part, mentions, day or self.undated, self.conditions)
            for day in self.days
        )

    def _prices(self, tariff: Tariff) -> Iterator[DraftPrice]:
        if len(tariff.formulas) > 1 and not tariff.formulas[0].names:
            yield from self._worked_prices(tariff)
            return
        periods = self._amounts(tariff)
        if self._is_total(tariff) or len({len(each) for each in periods}) > 1:
            return
        for number, amounts in enumerate(zip(*periods, strict=True)):
            name = tariff.symbol if len(periods[0]) == 1 else _tier_name(tariff, number)
            yield self._price(name, tariff.for_tier(amounts[-1]), amounts)

    def _price(self, name: str, tariff: Tariff, amounts: tuple[Amounts, ...]) -> DraftPrice:
        clauses = [tariff.clauses_on(day) for day in self.days]

        chosen = [clause for each in clauses for clause in (each or tariff.clauses)[:1]]
        unit = amounts[-1].printed.unit
        formulas = tuple(
            with_full_unit(self._formula(each.formula, tariff), unit)
            for each in chosen
            if each.formula
        )
        clause, doubt = chosen[-1] if chosen else None, None
        if clause and clause.error:
            doubt = Message("doubt.formula", place=clause.place, cause=clause.error.message)
        elif clause and any(len(each) != 1 for each in clauses):
            doubt = Message("doubt.formulas", places=[each.place for each in tariff.clauses])
        title, doubts = self._title(tariff), (doubt,) * len(self.days)
        return DraftPrice(name, title, tariff.symbol, amounts, formulas, clause, doubts)

    def _amounts(self, tariff: Tariff) -> list[list[Amounts]]:
        base = next(filter(None, map(base_price_of, tariff.formulas)), "")

        def among(mentions: Sequence[Mention]) -> list[list[Amounts]]:
            return [
                amounts_of(
                    [in_year_of(day, each) for each in mentions],
                    base,
                    day,
                    self.year,
                    self.glossary,
                )
                for day in self.days
            ]

        periods = among(own := self.about["price", tariff.key])
        if periods[-1] or not tariff.clauses:
            return periods
        return among([*own, *islice(self._unnamed_prices(tariff), limits.LETTER_MENTIONS)])

    def _unnamed_prices(self, tariff: Tariff) -> Iterator[Mention]:
        """Amounts of a kind that only this price has, under no name or a synonym of its name."""
        synonyms = HEAT_PRICES - self.tariffs.keys() if tariff.key in HEAT_PRICES else set()
        kind = "kWh" if tariff.key in HEAT_PRICES else self._counted_in(tariff.key)
        is_shared = any(self._counted_in(key) == kind for key in self.tariffs if key != tariff.key)
        for each in self.mentions if tariff.key in HEAT_PRICES or not is_shared else ():
            is_free = (
                not each.subject
                or each.standing == Standing.IMPLIED
                or each.subject.key in synonyms
            )
            if (
                is_free
                and each.unit.currency
                and len(each.unit.dimensions) > 1
                and each.unit.counted_in == kind
            ):
                yield replace(each, standing=Standing.NAMED)

    def _counted_in(self, key: str) -> str | None:
        return next((each.unit.counted_in for each in self.about["price", key] if each.unit), None)

    def _worked_prices(self, tariff: Tariff) -> Iterator[DraftPrice]:
        """Several lines with only numbers: each ends in a price of its own."""
        ends = {
            each.place: each for each in self.about["price", tariff.key] if each.kind == "computed"
        }
        title, count = self._title(tariff), len(self.days)
        for number, clause in enumerate(tariff.clauses):
            if clause.formula and (end := ends.get(clause.place)):
                amounts = (Amounts(end, label=clause.lead.strip(" :")),) * count
                formulas = (self._formula(clause.formula, tariff),) * count
                yield DraftPrice(
                    _tier_name(tariff, number), title, tariff.symbol, amounts, formulas, clause
                )

    def _formula(self, formula: Formula, tariff: Tariff) -> Formula:
        """With the sheet's names for prices, its factors put in, and its rounding written out."""
        keys = {name: self.glossary.price_named(name) for name in formula.names}
        others = {
            name: self.tariffs[key]
            for name, key in keys.items()
            if key and key in self.tariffs and key != tariff.key
        }
        factors = {
            name: each.formulas[0] for name, each in others.items() if each.key in self.factors
        }
        names = {name: each.symbol for name, each in others.items()}
        if base := base_price_of(formula):
            names[base] = base_of(tariff.symbol)
        formula = renamed(with_factors(formula, factors), names)
        if not base and is_factor_only(formula):
            product = Product((Name(base_of(tariff.symbol)), formula.root), "**")
            formula = replace(formula, root=product)
        return replace(with_stated_rounding(formula, self.conditions), target=tariff.symbol)


def _tier_name(tariff: Tariff, number: int) -> str:
    """With letters, since GP_1 would have GP_10 as its base price."""
    rounds, letter = divmod(number, 26)
    return f"{tariff.symbol}_{chr(ord('a') + letter) * (rounds + 1)}"
