"""Counts and sums over a customer list."""

import operator
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.rounding import euros
from heatcalc.show.blocks import Blocks, Bullets, Measure, Paragraph, footnotes
from heatcalc.show.result import Record, Result, attributes

_MOST_ERRORS_KEPT = 100


@dataclass
class BatchSummary(Result):
    """Counts and sums over a list. `errors` has the first bad rows by their number."""

    currency: str
    computed: int = 0
    failed: int = 0
    gross_cents: int = 0
    # How many were billed more or less, and by how many cents.
    counts: Counter[str] = field(default_factory=Counter)
    cents: Counter[str] = field(default_factory=Counter)
    errors: dict[int, HeatcalcError] = field(default_factory=dict)
    notes: list[Message] = field(default_factory=list)

    @property
    def compared(self) -> int:
        return self.counts.total()

    @property
    def gross(self) -> Decimal:
        return euros(self.gross_cents)

    def count_failures(self, rows: Sequence[int], error: HeatcalcError) -> None:
        self.failed += len(rows)
        if len(self.errors) < _MOST_ERRORS_KEPT or min(rows) < max(self.errors):
            known = self.errors | dict.fromkeys(sorted(rows)[:_MOST_ERRORS_KEPT], error)
            self.errors = {row: known[row] for row in sorted(known)[:_MOST_ERRORS_KEPT]}

    def count(self, gross: Sequence[int], differences: Sequence[int]) -> None:
        self.computed, self.gross_cents = len(gross), sum(gross)
        for side, holds in (("over", operator.gt), ("under", operator.lt), ("equal", operator.eq)):
            own = [cents for cents in differences if holds(cents, 0)]
            self.counts[side], self.cents[side] = len(own), abs(sum(own))

    def blocks(self) -> Blocks:
        gross = Measure(self.gross, self.currency)
        totals = Message("batch.totals", computed=self.computed, gross=gross, failed=self.failed)
        yield Paragraph(totals, "lead")
        if self.compared:
            counts = {side: self.counts[side] for side in ("equal", "over", "under")}
            sums = {
                f"{side}_sum": Measure(euros(self.cents[side]), self.currency) for side in counts
            }
            yield Paragraph(Message("batch.compared", compared=self.compared, **counts, **sums))
        errors: list[Words] = [
            join(Message("batch.row", number=number), error, separator=": ")
            for number, error in self.errors.items()
        ]
        if self.failed > len(errors):
            errors.append(Message("batch.more_errors", count=self.failed - len(errors)))
        if errors:
            yield Bullets(errors)
        yield from footnotes(self.notes)

    def record(self) -> Record:
        return attributes(self, "computed failed gross compared errors notes")
