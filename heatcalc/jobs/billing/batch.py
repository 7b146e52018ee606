"""The totals of many customers' bills, from one plan."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from heatcalc.core.errors import HeatcalcError
from heatcalc.core.messages import Language, Message
from heatcalc.core.rounding import euros
from heatcalc.jobs.billing.bill import describe_conventions
from heatcalc.jobs.billing.brake import Brake
from heatcalc.jobs.billing.columns import BILLED, Columns, Rows
from heatcalc.jobs.billing.customer import Customer, Questionnaire
from heatcalc.jobs.billing.plan import Plan
from heatcalc.jobs.billing.totals import Totals
from heatcalc.jobs.given import reader_for
from heatcalc.jobs.observe import doubtful_prices
from heatcalc.jobs.result import Result
from heatcalc.model.sheet import Sheet

# For each row its amounts in cents, its error, or None if the row holds no customer.
Outcome = tuple[int | None, ...] | str | None
_MOST_ERRORS_KEPT = 100
_SUM_ROWS = {"summe", "gesamt", "gesamtsumme", "zwischensumme", "gesamtergebnis", "sum", "total"}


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

    def count_failure(self, row: int, error: HeatcalcError) -> None:
        self.failed += 1
        if len(self.errors) < _MOST_ERRORS_KEPT:
            self.errors[row] = error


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
        self._doubts = [note for sheet in sheets for note in doubtful_prices(sheet)]
        self._totals = Totals(plan)
        self._questions = Questionnaire(sheets, extra=["forecast", BILLED])
        self._constants = self._questions.read(constants, reader_for(constants.values()))
        self._brake = Brake(sheets, plan, housing=housing)
        self._asked = {name for charge in plan.charges for name in charge.asks_for}
        self._usable = sorted({*self._asked, "forecast", BILLED})
        self.columns = Columns(self._questions, self._usable, renamed)
        self.summary = BatchSummary()

    @property
    def added_columns(self) -> list[str]:
        names = ["net", "vat", "gross"]
        if "forecast" in self.columns.places or "forecast" in self._constants:
            names += ["relief", "payable"]
        return [*names, "difference"] if BILLED in self.columns.places else names

    def run(
        self,
        header: Sequence[str],
        body: Callable[[], Rows],
        *,
        first_row: int,
        lang: Language,
        decimal_mark: str | None = None,
        delimiter: str = "",
        progress: Callable[[Rows, int], Rows] | None = None,
    ) -> list[Outcome]:
        """`body` gives the rows below the header. It is called again: numbers settle each other."""
        self.columns.find(header)
        start, added = self._questions.defaults | self._constants, self.added_columns
        self._require_columns(start)
        self.columns.settle_numbers(body(), decimal_mark, delimiter)
        outcomes: list[Outcome] = []
        sum_rows = []
        rows = progress(body(), sum(1 for _ in body())) if progress else body()
        for number, row in enumerate(rows, first_row):
            first_cell = next(filter(str.strip, row), "")
            if is_sum := first_cell.strip(" :").lower() in _SUM_ROWS:
                sum_rows.append(number)
            if is_sum or not first_cell:
                outcomes.append(None)
                continue
            try:
                outcomes.append(self._amounts(self.columns.read(row, start), added))
            except HeatcalcError as error:
                self.summary.count_failure(number, error)
                outcomes.append(error.in_language(lang))  # A million errors would fill the memory.
        self.summary.notes = [
            *self.columns.notes(),
            *([Message("batch.sum_rows", rows=sum_rows[:20])] if sum_rows else []),
            *self._questions.assumptions(self._constants | self.columns.places, self._usable),
            *self._doubts,
            *self.plan.notes,
            *describe_conventions(self.plan),
        ]
        return outcomes

    def _require_columns(self, known: Customer) -> None:
        places = self.columns.places
        fixed = {name: value for name, value in known.items() if name not in places}
        missing = [
            name
            for charge in self.plan.charges
            if not charge.price.when.keys() & places.keys()
            for name in charge.unanswered(fixed)
            if name not in places
        ]
        if missing:
            raise HeatcalcError("batch.columns_missing", names=list(dict.fromkeys(missing)))

    def _amounts(self, customer: Customer, added: list[str]) -> tuple[int | None, ...]:
        if not self._asked <= customer.keys():
            missing = [name for each in self.plan.charges for name in each.unanswered(customer)]
            if missing:
                raise HeatcalcError("batch.cells_empty", names=list(dict.fromkeys(missing)))
        net, vat = self._totals.of(customer)
        payable = gross = net + vat
        amounts: tuple[int | None, ...] = (net, vat, gross)
        if "relief" in added:
            reliefs = self._brake.reliefs(customer) if "forecast" in customer else ()
            payable -= sum(int(each.amount * 100) for each in reliefs)
            amounts += (gross - payable, payable)
        if "difference" in added:
            amounts += (self._difference(customer.get(BILLED), payable),)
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
