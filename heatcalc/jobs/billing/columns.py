"""Which column of a customer list holds what, and how its cells are read."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import islice

from heatcalc.core.cells import TypedCell, typed_if_scientific
from heatcalc.core.errors import HeatcalcError
from heatcalc.core.messages import Message
from heatcalc.core.numbers import NumberReader, decimal_marks
from heatcalc.core.rounding import round_to
from heatcalc.jobs.billing.customer import Customer, Questionnaire, Size, without_symbol
from heatcalc.jobs.given import known_name

Rows = Iterable[Sequence[str]]
BILLED = "billed"
# Headings that name their unit. A bare "Verbrauch" could be in MWh.
_ALIASES = {
    "abgerechnet": BILLED,
    "prognose": "forecast",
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
        self._readings: dict[str, Decimal] = {}
        self._readers: list[tuple[str, int, Callable[[str], Size | str | None]]] = []

    def quantity_in(self, heading: str) -> str | None:
        folded = _folded(heading)
        if folded in self._renamed:
            return self._renamed[folded]
        name = self._questions.name_for(_ALIASES.get(folded, folded))
        return name if name in self._usable and name not in self._renamed.values() else None

    def find(self, header: Sequence[str]) -> None:
        self._header = header
        headings = list(map(_folded, header))
        for place, heading in enumerate(headings):
            name = self.quantity_in(heading)
            if name is None or (heading in _ALIASES and name in headings):
                continue
            if self.places.setdefault(name, place) != place:
                raise HeatcalcError("batch.column_twice", name=name)
            if name in ("kwh", "forecast") and "mwh" in heading:
                raise HeatcalcError("batch.megawatt_hours", column=header[place])
        if absent := [each for each, name in self._renamed.items() if name not in self.places]:
            raise HeatcalcError("batch.no_such_column", column=absent[0], header=list(header))

    def settle_numbers(self, rows: Rows, decimal_mark: str | None, delimiter: str) -> None:
        """A column's own numbers count first, then the other quantities, then the whole file."""
        by_place = {} if decimal_mark else _marks_by_place(rows)
        own = {name: by_place.get(place, frozenset()) for name, place in self.places.items()}
        self.marks = frozenset(decimal_mark or "").union(*own.values())
        self.marks = self.marks or frozenset().union(*by_place.values())
        is_doubtful = (delimiter, self.marks) in _DOUBTFUL and not decimal_mark
        others = frozenset(".,") if is_doubtful else self.marks
        self._readers = [
            (
                name,
                place,
                self._cell_reader(name, NumberReader(own[name] or others, self._readings)),
            )
            for name, place in self.places.items()
        ]

    def read(self, row: Sequence[str], start: Customer) -> Customer:
        width = len(self._header)
        if len(row) != width:
            if "".join(row[width:]).strip() and not isinstance(row[-1], TypedCell):
                raise HeatcalcError("batch.too_many_cells", count=len(row), width=width)
            row = [*row, *[""] * (width - len(row))]
        customer = dict(start)
        for name, place, read in self._readers:
            try:
                if (value := read(row[place])) is not None:
                    customer[name] = value
            except HeatcalcError as error:
                raise error.at(Message("batch.column", name=self._header[place].strip())) from None
        return customer

    def notes(self) -> list[Message]:
        places = self.places.values()
        headings = (each.strip() for place, each in enumerate(self._header) if place not in places)
        unused = list(filter(None, headings))
        notes = NumberReader(readings=self._readings).notes()
        return [*notes, Message("batch.unused", columns=unused)] if unused else notes

    def _cell_reader(self, name: str, numbers: NumberReader) -> Callable[[str], Size | str | None]:
        @lru_cache(maxsize=20_000, typed=True)
        def read_with_care(cell: str) -> Size | str | None:
            cell = typed_if_scientific(cell)
            value = cell.number if isinstance(cell, TypedCell) else None
            if cell.strip() in (("", "-", "–") if name == BILLED else ("",)):
                return None
            answer = _bare(cell) if value is None else value
            if name == BILLED:
                return int(Fraction(round_to(numbers.accept(answer), 2)) * 100)
            return self._questions.answer(name, answer, numbers)

        def read(cell: str) -> Size | str | None:
            is_whole = cell.isdigit() and cell.isascii() and len(cell) < 20
            return int(cell) if is_whole else read_with_care(cell)

        is_plain = name != BILLED and not self._questions.quantities[name].options
        return read if is_plain else read_with_care


def _marks_by_place(rows: Rows) -> dict[int, frozenset[str]]:
    marks: dict[int, frozenset[str]] = {}
    remaining = iter(rows)
    while chunk := list(islice(remaining, 5_000)):
        for place in range(max(map(len, chunk))):
            cells = {row[place] for row in chunk if len(row) > place}
            marked = (cell for cell in cells if "," in cell or "." in cell)
            texts = (without_symbol(_bare(cell)) for cell in marked if type(cell) is str)
            marks[place] = marks.get(place, frozenset()) | decimal_marks(texts)
    return marks


def _folded(heading: str) -> str:
    return " ".join(heading.replace("\ufeff", "").strip().strip('"').lower().split())


def _bare(cell: str) -> str:
    return cell.strip().removesuffix("EUR").strip("€ \u00a0'\"")
