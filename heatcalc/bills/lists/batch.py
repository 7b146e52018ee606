"""The totals of many customers' bills, from one plan."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import date
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any

import numpy as np

from heatcalc.bills.brake import payable_cents
from heatcalc.bills.customer import Customer, Questionnaire, quantity_reader
from heatcalc.bills.drawing import draw_up, unanswered
from heatcalc.bills.lists.cells import ReadColumn
from heatcalc.bills.lists.columns import BILLED, DAY_COLUMNS, Columns
from heatcalc.bills.lists.gathering import Gathered
from heatcalc.bills.lists.groups import results_by_group
from heatcalc.bills.lists.many import Array
from heatcalc.bills.lists.outcomes import Outcomes
from heatcalc.bills.lists.summary import BatchSummary
from heatcalc.bills.plan import Plan, plan_for
from heatcalc.bills.terms import Terms
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message
from heatcalc.exact.periods import Span
from heatcalc.exact.rounding import to_whole
from heatcalc.files.chunks import Chunk

_ROWS_AT_ONCE = 200_000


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
        self._own_plan = lru_cache(maxsize=2_000)(partial(plan_for, terms))
        self._questions = Questionnaire(terms.sheets, ["forecast", BILLED, *DAY_COLUMNS])
        numbers = quantity_reader(lang).among(constants.values())
        self._constants = Questionnaire(terms.sheets, ["forecast"]).read(constants, numbers)
        self._notes = numbers.notes()
        self._usable = sorted({*self.plan.asks_for, "forecast", BILLED, *DAY_COLUMNS})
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
        body: Callable[[], Iterable[Chunk]],
        *,
        first_row: int,
        lang: Language,
        decimal_mark: str | None = None,
        delimiter: str = "",
        progress: Callable[[Iterable[Chunk]], Iterable[Chunk]] = iter,
    ) -> Outcomes:
        """`body` gives the rows below the header, each time that it is called."""
        self.columns.find(header)
        start = self._questions.defaults | self._constants
        self._require_columns(start)
        gathered = Gathered(len(header), self.columns.empty_cells())
        for chunk in progress(body()):
            gathered.take(chunk)
        columns = self.columns.read(gathered.cells, body(), decimal_mark, delimiter, lang)
        outcomes = Outcomes(self.added_columns, gathered.is_customer, gathered.uneven_rows)
        for rows, result in self._results(gathered, columns, start):
            if isinstance(result, HeatcalcError):
                self.summary.count_failures((rows + first_row).tolist(), result)
                outcomes.errors[rows] = result.in_language(lang)
            else:
                outcomes.enter(rows, result)
        self.summary.count(outcomes.known("gross"), outcomes.known("difference"))
        sum_rows = [row + first_row for row in gathered.sum_rows]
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

    def _results(
        self, gathered: Gathered, columns: Mapping[str, ReadColumn], start: Customer
    ) -> Iterator[tuple[Array, Any]]:
        is_open = gathered.is_customer
        for row, count in gathered.too_long.items():
            is_open[row] = False
            yield (
                np.array([row]),
                HeatcalcError("batch.too_many_cells", count=count, width=gathered.width),
            )
        rows = np.flatnonzero(is_open)
        for first in range(0, len(rows), _ROWS_AT_ONCE):
            yield from results_by_group(
                self._amounts, columns, start, rows[first : first + _ROWS_AT_ONCE]
            )

    def _plan_for(self, customer: Customer) -> Plan:
        """The one for the row's own days."""
        days = {"first": self.plan.span.first, "last": self.plan.span.last, **customer}
        first = max(days["first"], days.get("moved_in", date.min))
        last = min(days["last"], days.get("moved_out", date.max))
        return (
            self.plan if Span(first, last) == self.plan.span else self._own_plan(Span(first, last))
        )

    def _amounts(self, customer: Customer) -> dict[str, int]:
        plan = self._plan_for(customer)
        parts = plan.split(customer.get("kwh", Fraction(0)))
        alike = [customer] * len(parts)
        if not plan.asks_for <= customer.keys() and (missing := unanswered(plan, alike, parts)):
            raise HeatcalcError("batch.cells_empty", names=list(dict.fromkeys(missing)))
        bill = draw_up(plan, alike, parts)
        for line in (each for each in bill.lines if each.cents is None):
            raise HeatcalcError("bill.open_item", price=line.charge.label)
        net, vat = (sum(rate[side] for rate in bill.by_rate.values()) for side in (0, 1))
        amounts = {"net": net, "vat": vat, "gross": (gross := net + vat)}
        if "relief" in self.added_columns:
            amounts |= {
                "relief": (relief := bill.relief_cents),
                "payable": payable_cents(gross, relief),
            }
        if BILLED in customer:
            amounts["difference"] = to_whole(100 * customer[BILLED]) - gross
        return amounts
