"""The totals of many customers' bills, from one plan."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import lru_cache

from heatcalc.bills.brake import payable_cents
from heatcalc.bills.customer import Customer, Questionnaire, quantity_reader
from heatcalc.bills.lists.columns import BILLED, DAY_COLUMNS, CellRows, Columns
from heatcalc.bills.lists.summary import BatchSummary
from heatcalc.bills.lists.totals import Totals
from heatcalc.bills.plan import plan_for
from heatcalc.bills.terms import Terms
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message
from heatcalc.exact.periods import Span

# For each row its amounts in cents, its error, or None if the row holds no customer.
Outcome = tuple[int | None, ...] | str | None
_SUM_ROWS = {"summe", "gesamt", "gesamtsumme", "zwischensumme", "gesamtergebnis", "sum", "total"}


class Batch:
    """`renamed` maps a quantity to its column; `constants` hold for every row without a value."""

    def __init__(
        self,
        terms: Terms,
        span: Span,
        renamed: Mapping[str, str],
        constants: Mapping[str, object],
        lang: Language | None,
    ) -> None:
        self.plan = plan_for(terms, span)
        self._totals = Totals(self.plan)
        self._own_totals = lru_cache(maxsize=2_000)(lambda own: Totals(plan_for(terms, own)))
        self._questions = Questionnaire(terms.sheets, ["forecast", BILLED, *DAY_COLUMNS])
        numbers = quantity_reader(lang).among(constants.values())
        self._constants = Questionnaire(terms.sheets, ["forecast"]).read(constants, numbers)
        self._notes = numbers.notes()
        self._usable = sorted({*self._totals.asked, "forecast", BILLED, *DAY_COLUMNS})
        self.columns = Columns(self._questions, self._usable, renamed)
        self.summary = BatchSummary(terms.currency)

    @property
    def added_columns(self) -> list[str]:
        names = ["net", "vat", "gross"]
        if "forecast" in self.columns.places or "forecast" in self._constants:
            names += ["relief", "payable"]
        return [*names, "difference"] if BILLED in self.columns.places else names

    def run(
        self,
        header: Sequence[str],
        body: Callable[[], CellRows],
        *,
        first_row: int,
        lang: Language,
        decimal_mark: str | None = None,
        delimiter: str = "",
        progress: Callable[[CellRows, int], CellRows] | None = None,
    ) -> list[Outcome]:
        """`body` gives the rows below the header. It is called again: numbers settle each other."""
        self.columns.find(header)
        start, added = self._questions.defaults | self._constants, self.added_columns
        self._require_columns(start)
        self.columns.settle_numbers(body(), decimal_mark, delimiter, lang)
        dated = not self.columns.places.keys().isdisjoint(DAY_COLUMNS)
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
                outcomes.append(self._amounts(self.columns.read(row, start), added, dated))
            except HeatcalcError as error:
                self.summary.count_failure(number, error)
                outcomes.append(error.in_language(lang))  # A million errors would fill the memory.
        self.summary.notes = [
            *self.columns.notes(),
            *([Message("batch.sum_rows", rows=sum_rows[:20])] if sum_rows else []),
            *self._questions.assumptions(self._constants | self.columns.places, self._usable),
            *self._notes,
            *self.plan.terms.doubts,
            *self.plan.notes,
            *self.plan.described(),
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

    def _totals_for(self, customer: Customer) -> Totals:
        """Under the plan for the row's own days."""
        days = {"first": self.plan.span.first, "last": self.plan.span.last, **customer}
        first = max(days["first"], days.get("moved_in", date.min))
        last = min(days["last"], days.get("moved_out", date.max))
        return self._own_totals(Span(first, last))

    def _amounts(self, customer: Customer, added: list[str], dated: bool) -> tuple[int | None, ...]:
        totals = self._totals_for(customer) if dated else self._totals
        net, vat = totals.of(customer)
        gross = net + vat
        amounts: tuple[int | None, ...] = (net, vat, gross)
        if "relief" in added:
            relief = sum(each.cents for each in totals.brake.reliefs(customer))
            amounts += (relief, payable_cents(gross, relief))
        if "difference" in added:
            billed = customer.get(BILLED)
            amounts += (None if billed is None else billed - gross,)
            if billed is not None:
                self.summary.count_difference(billed - gross)
        self.summary.computed += 1
        self.summary.gross_cents += gross
        return amounts
