"""The totals of many customers' bills, from one plan."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache, partial
from itertools import islice

from heatcalc.core.cells import TypedCell
from heatcalc.core.errors import HeatcalcError
from heatcalc.core.messages import Message
from heatcalc.core.numbers import NumberReader, decimal_marks
from heatcalc.core.rounding import euros, round_to
from heatcalc.jobs.billing.bill import describe_conventions
from heatcalc.jobs.billing.brake import relief_for
from heatcalc.jobs.billing.customer import Customer, Questionnaire, Size
from heatcalc.jobs.billing.plan import Plan
from heatcalc.jobs.billing.totals import Totals
from heatcalc.jobs.given import known_name, reader_for
from heatcalc.jobs.result import Result
from heatcalc.model.sheet import Sheet

Rows = Iterable[Sequence[str]]
# For each row its amounts in cents, its error, or None if the row is empty.
Outcome = tuple[int | None, ...] | HeatcalcError | None
_BILLED = "billed"
_ALIASES = {"abgerechnet": _BILLED, "prognose": "forecast"}


@dataclass
class BatchSummary(Result):
    """Counts and sums over a list. `errors` has the first bad rows by their number."""

    computed: int = 0
    failed: int = 0
    gross_cents: int = 0
    compared: int = 0
    overcharged: list[int] = field(default_factory=list)
    undercharged: list[int] = field(default_factory=list)
    errors: dict[int, HeatcalcError] = field(default_factory=dict)
    notes: list[Message] = field(default_factory=list)

    @property
    def gross(self) -> Decimal:
        return euros(self.gross_cents)


class Batch:
    """`renamed` maps a quantity to its column; `constants` hold for every row without a value."""

    def __init__(
        self,
        sheets: Sequence[Sheet],
        plan: Plan,
        renamed: Mapping[str, str],
        constants: Mapping[str, object],
        *,
        housing: bool = False,
    ) -> None:
        self.plan = plan
        self._totals = Totals(plan)
        self.questions = Questionnaire(sheets, extra=["forecast", _BILLED])
        self.renamed = {
            _folded(column): known_name(name.lower(), self.questions.quantities)
            for name, column in renamed.items()
        }
        self.constants = self.questions.read(constants, reader_for(constants.values()))
        self.summary = BatchSummary()
        self.columns: dict[str, int] = {}
        self.marks: frozenset[str] = frozenset()
        self._relief = partial(relief_for, sheets, plan, housing=housing)
        self._asked = {name for charge in plan.charges for name in charge.asks_for}
        self._usable = {*self._asked, "forecast", _BILLED}

    def quantity_in(self, heading: str) -> str | None:
        folded = _folded(heading)
        if folded in self.renamed:
            return self.renamed[folded]
        name = self.questions.name_for(_ALIASES.get(folded, folded))
        return name if name in self._usable and name not in self.renamed.values() else None

    @property
    def added_columns(self) -> list[str]:
        names = ["net", "vat", "gross"]
        if "forecast" in self.columns or "forecast" in self.constants:
            names += ["relief", "payable"]
        return [*names, "difference"] if _BILLED in self.columns else names

    def run(
        self,
        header: Sequence[str],
        body: Callable[[], Rows],
        *,
        first_row: int,
        decimal_mark: str | None = None,
        doubt_lone_commas: bool = False,
        progress: Callable[[Rows, int], Rows] | None = None,
    ) -> list[Outcome]:
        """`body` gives the rows below the header. It is called again: numbers settle each other."""
        self._find_columns(header)
        readers = self._number_readers(body(), decimal_mark, doubt_lone_commas)
        fields = [
            (name, column, self._cell_reader(name, readers[name]))
            for name, column in self.columns.items()
        ]
        start, width = self.questions.defaults | self.constants, len(header)
        added = self.added_columns
        outcomes: list[Outcome] = []
        rows = progress(body(), sum(1 for _ in body())) if progress else body()
        for number, row in enumerate(rows, first_row):
            try:
                customer = _customer(row, fields, start, header, width)
                outcomes.append(None if customer is None else self._amounts(customer, added))
            except HeatcalcError as error:
                outcomes.append(self._failure(number, error))
        self.summary.notes = [
            *describe_conventions(self.plan),
            *self.plan.notes,
            *next(iter(readers.values()), NumberReader()).notes(),
            *self.questions.assumptions(self.constants | self.columns, sorted(self._usable)),
        ]
        return outcomes

    def _find_columns(self, header: Sequence[str]) -> None:
        for column, heading in enumerate(header):
            if (name := self.quantity_in(heading)) and self.columns.setdefault(
                name, column
            ) != column:
                raise HeatcalcError("batch.column_twice", name=name)
        if absent := [column for column, name in self.renamed.items() if name not in self.columns]:
            raise HeatcalcError("batch.no_such_column", column=absent[0], header=list(header))
        known = self.questions.defaults | self.constants
        missing = [
            name
            for charge in self.plan.charges
            if not charge.price.when.keys() & self.columns.keys()
            for name in charge.unanswered({k: v for k, v in known.items() if k not in self.columns})
            if name not in self.columns
        ]
        if missing:
            raise HeatcalcError("batch.columns_missing", names=list(dict.fromkeys(missing)))

    def _number_readers(
        self, rows: Rows, decimal_mark: str | None, doubt_lone_commas: bool
    ) -> dict[str, NumberReader]:
        """A column's own numbers count first, then the other quantities, then the whole file."""
        by_column: dict[int, frozenset[str]] = {}
        remaining = iter(rows)
        while not decimal_mark and (chunk := list(islice(remaining, 5_000))):
            for column in range(max(map(len, chunk))):
                cells = {row[column] for row in chunk if len(row) > column}
                texts = (_without_currency(cell) for cell in cells if type(cell) is str)
                by_column[column] = by_column.get(column, frozenset()) | decimal_marks(texts)
        own = {name: by_column.get(column, frozenset()) for name, column in self.columns.items()}
        self.marks = frozenset(decimal_mark or "").union(*own.values())
        self.marks = self.marks or frozenset().union(*by_column.values())
        fallback = self.marks or frozenset(".," if doubt_lone_commas else "")
        readings: dict[str, Decimal] = {}
        return {name: NumberReader(marks or fallback, readings) for name, marks in own.items()}

    def _cell_reader(self, name: str, numbers: NumberReader) -> Callable[[str], Size | str | None]:
        is_number = not self.questions.quantities[name].options

        @lru_cache(maxsize=20_000, typed=True)
        def read_with_care(cell: str) -> Size | str | None:
            value = cell.number if isinstance(cell, TypedCell) else None
            if value is None and not cell.strip():
                return None
            answer = _without_currency(cell) if value is None else value
            if name == _BILLED:
                return int(Fraction(round_to(numbers.accept(answer), 2)) * 100)
            return self.questions.answer(name, answer, numbers)

        def read(cell: str) -> Size | str | None:
            is_whole = cell.isdigit() and cell.isascii() and len(cell) < 20
            return int(cell) if is_whole else read_with_care(cell)

        return read if is_number and name != _BILLED else read_with_care

    def _amounts(self, customer: Customer, added: list[str]) -> tuple[int | None, ...]:
        if not self._asked <= customer.keys():
            missing = [name for each in self.plan.charges for name in each.unanswered(customer)]
            if missing:
                raise HeatcalcError("batch.cells_empty", names=list(dict.fromkeys(missing)))
        net, vat = self._totals.of(customer)
        payable = gross = net + vat
        amounts: tuple[int | None, ...] = (net, vat, gross)
        if "relief" in added:
            reliefs = self._relief(customer) if "forecast" in customer else ()
            payable -= sum(int(each.amount * 100) for each in reliefs)
            amounts += (gross - payable, payable)
        if "difference" in added:
            amounts += (self._difference(customer.get(_BILLED), payable),)
        self.summary.computed += 1
        self.summary.gross_cents += gross
        return amounts

    def _difference(self, billed: int | None, payable: int) -> int | None:
        if billed is None:
            return None
        self.summary.compared += 1
        if difference := billed - payable:
            side = self.summary.overcharged if difference > 0 else self.summary.undercharged
            side.append(abs(difference))
        return difference

    def _failure(self, number: int, error: HeatcalcError) -> HeatcalcError:
        # A million tracebacks would fill the memory.
        error.__traceback__ = error.__context__ = None
        self.summary.failed += 1
        if len(self.summary.errors) < 1000:
            self.summary.errors[number] = error
        return error


def _customer(
    row: Sequence[str],
    fields: list[tuple[str, int, Callable[[str], Size | str | None]]],
    start: Customer,
    header: Sequence[str],
    width: int,
) -> Customer | None:
    if not "".join(row).strip():
        return None
    if len(row) != width:
        if "".join(row[width:]).strip() and not isinstance(row[-1], TypedCell):
            raise HeatcalcError("batch.too_many_cells", count=len(row), width=width)
        row = [*row, *[""] * (width - len(row))]
    customer = dict(start)
    for name, column, read in fields:
        try:
            if (value := read(row[column])) is not None:
                customer[name] = value
        except HeatcalcError as error:
            raise error.at(Message("batch.column", name=header[column].strip())) from None
    return customer


def _folded(heading: str) -> str:
    return " ".join(heading.replace("\ufeff", "").strip().strip('"').lower().split())


def _without_currency(cell: str) -> str:
    return cell.strip().removesuffix("EUR").strip("€ \u00a0'\"")
