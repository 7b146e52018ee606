"""Which column of a customer list holds what, and how its cells are read."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import chain

from heatcalc.bills.customer import Questionnaire, without_symbol
from heatcalc.bills.lists.cells import Cells, ReadColumn
from heatcalc.clause.values import known_name
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message
from heatcalc.exact.numbers import IN_QUANTITIES, NumberReader, decimal_marks
from heatcalc.exact.periods import parse_date
from heatcalc.exact.rounding import round_to
from heatcalc.files.cells import TypedCell, typed_if_scientific
from heatcalc.files.chunks import Chunk

BILLED = "billed"
# A row's own period, and the days on which its customer came and left, which may lie outside it.
_DAYS = {
    "first": "first,from,start,von,ab,beginn,anfang,zeitraum von,abrechnungsbeginn,first day",
    "last": "last,to,end,until,bis,ende,zeitraum bis,abrechnungsende,last day",
    "moved_in": "moved in,move-in,einzug,lieferbeginn,vertragsbeginn",
    "moved_out": "moved out,move-out,auszug,lieferende,vertragsende",
}
DAY_COLUMNS = tuple(_DAYS)
_NO_QUANTITY = (BILLED, *DAY_COLUMNS)
# Headings that name their unit. A bare "Verbrauch" could be in MWh.
_ALIASES = {
    "abgerechnet": BILLED,
    "prognose": "forecast",
    **{heading: name for name, headings in _DAYS.items() for heading in headings.split(",")},
    **{
        heading.format(word, unit): unit
        for unit, words in (("kwh", "verbrauch consumption"), ("kw", "leistung capacity"))
        for word in words.split()
        for heading in ("{} {}", "{} ({})", "{} [{}]", "{} in {}", "{}_{}")
    },
}
# Separators and marks that leave 12.000 or 12,000 in doubt: commas with no evidence at all, and
# semicolons with a stray 7.5 in another column.
_DOUBTFUL = ((",", frozenset[str]()), (";", frozenset(".")))


class Columns:
    """`renamed` maps a quantity to its heading. `usable` are the quantities that matter."""

    def __init__(
        self, questions: Questionnaire, usable: Collection[str], renamed: Mapping[str, str]
    ) -> None:
        self._questions = questions
        self._usable = usable
        self._renamed = {
            _folded(heading): known_name(name.lower(), questions.quantities)
            for name, heading in renamed.items()
        }
        self.places: dict[str, int] = {}
        self.marks: frozenset[str] = frozenset()
        self._header: Sequence[str] = ()
        self._settled: dict[str, Decimal] = {}

    def quantity_in(self, heading: str) -> str | None:
        folded = _folded(heading)
        if folded in self._renamed:
            return self._renamed[folded]
        own = self._questions.name_for(folded)
        name = own if own in self._usable else _ALIASES.get(folded)
        return name if name in self._usable and name not in self._renamed.values() else None

    def find(self, header: Sequence[str]) -> None:
        self._header = header
        headings = list(map(_folded, header))
        for place, heading in enumerate(headings):
            name = self.quantity_in(heading)
            if name is None or (
                heading != name.lower() and heading in _ALIASES and name in headings
            ):
                continue
            if self.places.setdefault(name, place) != place:
                raise HeatcalcError("batch.column_twice", name=name)
            if name in ("kwh", "forecast") and "mwh" in heading:
                raise HeatcalcError("batch.megawatt_hours", column=header[place])
        if absent := [each for each, name in self._renamed.items() if name not in self.places]:
            raise HeatcalcError("batch.no_such_column", column=absent[0], header=list(header))

    def empty_cells(self) -> dict[int, Cells]:
        def decimals(name: str) -> int | None:
            if name in DAY_COLUMNS or self._questions.quantities[name].options:
                return None
            return 0 if name in self._questions.counted else 2

        return {place: Cells(decimals(name)) for name, place in self.places.items()}

    def read(
        self,
        cells: Mapping[int, Cells],
        rows: Iterable[Chunk],
        decimal_mark: str | None,
        delimiter: str,
        lang: Language,
    ) -> dict[str, ReadColumn]:
        """A column's own numbers settle it first, then the other quantities, then all `rows`."""
        own = {
            name: frozenset()
            if decimal_mark
            else _marks_in(cell for cell, _ in cells[at].odd) | cells[at].marks
            for name, at in self.places.items()
        }
        self.marks = frozenset(decimal_mark or "").union(*own.values()) or _marks_anywhere(rows)
        is_doubtful = (delimiter, self.marks) in _DOUBTFUL and not decimal_mark
        others = frozenset(".,") if is_doubtful else self.marks
        # A file need not be in the reader's language, so an English reader's says nothing.
        assumed = IN_QUANTITIES["de" if lang == "de" else None]
        readers = {name: NumberReader(own[name] or others, assumed, self._settled) for name in own}
        return {
            name: cells[place].read(partial(self._value, name, readers[name]))
            for name, place in self.places.items()
        }

    def notes(self) -> list[Message]:
        places = self.places.values()
        headings = (each.strip() for place, each in enumerate(self._header) if place not in places)
        unused = list(filter(None, headings))
        notes = NumberReader(settled=self._settled).notes()
        return [*notes, Message("batch.unused", columns=unused)] if unused else notes

    def _value(self, name: str, numbers: NumberReader, cell: str) -> object:
        cell = typed_if_scientific(cell)
        typed = cell.number if isinstance(cell, TypedCell) else None
        if cell.strip() in (("", "-", "–") if name in _NO_QUANTITY else ("",)):
            return None
        answer = _bare(cell) if typed is None else typed
        try:
            if name in DAY_COLUMNS:
                return parse_date(cell)
            if name == BILLED:
                return Fraction(round_to(numbers.accept(answer), 2))
            return self._questions.answer(name, answer, numbers)
        except HeatcalcError as error:
            heading = self._header[self.places[name]].strip()
            raise error.at(Message("batch.column", name=heading)) from None


def _marks_in(cells: Iterable[str]) -> frozenset[str]:
    marked = {cell for cell in cells if ("," in cell or "." in cell) and type(cell) is str}
    return decimal_marks(without_symbol(_bare(cell)) for cell in marked)


def _marks_anywhere(rows: Iterable[Chunk]) -> frozenset[str]:
    return frozenset().union(
        *(_marks_in(chain.from_iterable(each.rows)) for each in rows if each.may_hold(",."))
    )


def _folded(heading: str) -> str:
    return " ".join(heading.replace("\ufeff", "").strip().strip('"').lower().split())


def _bare(cell: str) -> str:
    return cell.strip().removesuffix("EUR").strip("€ \u00a0'\"")
