"""Read a document, and verify the sheet that it gives."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import zip_longest

from heatcalc.clause.check import Check, Verdict
from heatcalc.clause.mathml import Written
from heatcalc.clause.names import base_of, spelt
from heatcalc.clause.tree import Name
from heatcalc.exact.arguments import as_mapping
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message, Words, join
from heatcalc.indices.official.keeping import open_store
from heatcalc.letters.corrections import corrected
from heatcalc.letters.doubts import bindings_for, has_odd_gross, question_on
from heatcalc.letters.draft import Draft, DraftPrice
from heatcalc.letters.drafting import drafted
from heatcalc.letters.examining import clause_checks, examined, sheet_of
from heatcalc.letters.mentions.mention import Mention
from heatcalc.letters.sheet_text import sheet_text, source_of
from heatcalc.letters.sources import Source, lines_of
from heatcalc.letters.tiers import Amounts
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.official import IndexCheck, index_checks, index_table
from heatcalc.sheets.report import full_report, verdict_summary
from heatcalc.sheets.verify import verify_sheet
from heatcalc.show.blocks import (
    Blocks,
    Bullets,
    Equation,
    Heading,
    Measure,
    Paragraph,
    Row,
    filled_table,
)
from heatcalc.show.result import Record, Result, as_language, attributes


@dataclass(frozen=True)
class ReadPrice:
    """A new price that has a clause. `check` is None if its formula could not be used."""

    draft: DraftPrice
    amounts: Amounts
    check: Check | None

    @property
    def name(self) -> Words:
        return self.check.label if self.check else self.draft.label

    @property
    def printed(self) -> Decimal:
        return self.check.printed if self.check else self.amounts.printed.number

    @property
    def computed(self) -> Decimal | None:
        return self.check.computed if self.check else None

    @property
    def verdict(self) -> Verdict:
        return self.check.verdict if self.check else Verdict.UNVERIFIABLE

    @property
    def missing(self) -> list[str]:
        names = self.check.calculation.missing if self.check else ()
        return [
            base_of(self.draft.name) if each == self.draft.base_name else each for each in names
        ]

    def record(self) -> Record:
        return {
            "id": self.draft.name,
            "name": self.name,
            "unit": self.draft.unit,
            **attributes(self, "printed computed verdict missing"),
            "before": self.amounts.before,
        }


@dataclass(frozen=True)
class Reading(Result):
    """`prices` holds a verdict for each new clause price, and `doubts` what to look up.

    `sheet` is an ordinary sheet, or None if no price was found.
    """

    draft: Draft
    sheet: Sheet | None
    prices: tuple[ReadPrice, ...]
    doubts: tuple[Words, ...]

    def to_toml(self, lang: Language | None = None) -> str:
        """The sheet file, with a comment on where each value came from."""
        if self.sheet is None:
            raise HeatcalcError("read.no_sheet")
        return sheet_text(self.draft, as_language(lang))

    @property
    def passes_strict(self) -> bool:
        return all(price.verdict != Verdict.ABOVE_CLAUSE for price in self.prices)

    @property
    def values(self) -> list[tuple[str, Mention]]:
        """Each value that was taken, by the name that corrects it."""
        found = []
        for price in self.draft.prices:
            found += [(price.name, each.printed) for each in price.amounts]
            found += [
                (base_of(price.name), each.base.taken)
                for each in price.amounts
                if each.base.taken and price.has_base
            ]
        found += [
            (name, each.taken)
            for name, own in self.draft.inputs.items()
            for each in own
            if each.taken
        ]
        return list(dict.fromkeys(found))

    @cached_property
    def indices(self) -> list[IndexCheck]:
        """The index values beside those of the store, where the document names their series."""
        sheet = self.sheet
        return list(index_checks(sheet, open_store())) if sheet and sheet.names_series else []

    def blocks(self) -> Blocks:
        if self.prices:
            yield verdict_summary(Counter(price.verdict for price in self.prices))
            rows = (
                Row(
                    [
                        each.name,
                        Measure(each.printed, each.draft.unit),
                        each.computed,
                        each.verdict.badge,
                    ]
                )
                for each in self.prices
            )
            yield from filled_table(["figure", "printed", "computed", "verdict"], rows)
        if self.prices and (bare := [each.label for each in self.draft.prices if not each.clause]):
            yield Paragraph(Message("read.no_clause", names=bare), "note")
        if self.doubts:
            yield Heading(Message("read.doubts"))
            yield Bullets(self.doubts)
            if self.prices:
                yield Paragraph(Message("read.hint"), "note")
        if compared := [each for each in self.indices if each.official is not None]:
            yield Heading(Message("official.heading"))
            yield from index_table(compared)
        if self.values:
            yield Heading(Message("read.values"))
            formulas = {
                price.symbol: price.formulas[-1] for price in self.draft.prices if price.formulas
            }
            yield from (
                Equation(Written(Name(name)), [Written(each.root)])
                for name, each in formulas.items()
            )
            rows = (Row([spelt(name), each.measure, source_of(each)]) for name, each in self.values)
            yield from filled_table(["input", "value", "origin"], rows)

    def page(self) -> Blocks:
        yield from self.blocks()
        if self.sheet:
            yield from full_report([verify_sheet(self.sheet, open_store())])

    def record(self) -> Record:
        values = [{"name": name, **each.record()} for name, each in self.values]
        return {
            "prices": self.prices,
            "doubts": self.doubts,
            "values": values,
            "indices": self.indices,
        }

    def rows(self) -> Iterable[Record]:
        return [price.record() for price in self.prices]


def read(
    *sources: Source, values: Mapping[str, object] | None = None, lang: Language | None = None
) -> Reading:
    """Read a letter or price sheet, and check its new prices against their clauses.

    Each source is a path, the text itself, or the bytes of a text file or PDF. Several sources are
    one document. `values` supplies or corrects values by name.
    """
    return reading_of(drafted(lines_of(sources)), values, lang)


def reading_of(draft: Draft, values: Mapping[str, object] | None, lang: Language | None) -> Reading:
    if values:
        draft = corrected(draft, as_mapping(values), lang)
    draft = examined(draft)
    sheet = sheet_of(draft, as_language(lang)) if draft.prices else None
    prices = tuple(_read_prices(draft, sheet)) if sheet else ()
    return Reading(draft, sheet, prices, tuple(_doubts(draft)))


def _read_prices(draft: Draft, sheet: Sheet) -> Iterator[ReadPrice]:
    for price in draft.prices:
        checks = clause_checks(sheet, price.name)
        for day, amounts, check in (
            zip_longest(draft.days, price.amounts, checks) if price.clause else ()
        ):
            if check and len(draft.days) > 1:
                check = replace(
                    check,
                    label=join(check.label, Message("common.from_day", day=day), separator=", "),
                )
            yield ReadPrice(price, amounts, check)


def _doubts(draft: Draft) -> Iterator[Words]:
    if not (draft.unpriced or any(price.clause for price in draft.prices)):
        yield Message("doubt.no_formula" if draft.prices else "doubt.nothing")
    yield from (Message("doubt.no_price", name=name) for name in draft.unpriced)
    unbound = {
        name: each
        for price in draft.prices
        for name, each in bindings_for(price, draft)
        if not each.taken
    }
    yield from (question_on(name, binding, draft) for name, binding in unbound.items())
    for price in draft.prices:
        if has_odd_gross(price, draft) and not any(price.doubts):
            yield join(price.label, Message("doubt.net_or_gross"), separator=": ")
    yield from (
        join(price.label, doubt, separator=": ")
        for price in draft.prices
        for doubt in price.doubts
        if doubt and price.clause
    )
