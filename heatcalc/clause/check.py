"""One printed figure beside its calculation, and the verdict."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import cached_property

from heatcalc.clause.calculation import Calculation
from heatcalc.clause.solve import Implied
from heatcalc.exact.messages import Message, Words, in_brackets, join
from heatcalc.exact.rounding import difference_of
from heatcalc.show.blocks import Badge, Blocks, Detailed, Measure, Paragraph, Row, filled_table
from heatcalc.show.result import Record, attributes


class Verdict(StrEnum):
    """How a printed figure compares with the computed one, at the printed precision."""

    ABOVE_CLAUSE = "above_clause"
    DEVIATES = "deviates"
    BELOW_CLAUSE = "below_clause"
    UNVERIFIABLE = "unverifiable"
    REPRODUCED = "reproduced"

    @property
    def label(self) -> Message:
        return Message(f"verdict.{self.value}")

    @property
    def badge(self) -> Badge:
        colours = {"reproduced": "green", "below_clause": "cyan", "unverifiable": "yellow"}
        return Badge(self.label, self.value, colours.get(self.value, "red"))


@dataclass(frozen=True)
class Check:
    id: str
    label: Words
    at: Words
    printed: Decimal
    calculation: Calculation
    is_clause: bool = False
    is_vat_step: bool = False
    doubt: Words = None

    def __post_init__(self) -> None:
        _ = self.computed  # A zero divisor shows now, with its place.

    @property
    def computed(self) -> Decimal | None:
        return None if self.doubt else self.calculation.result

    @property
    def difference(self) -> Decimal | None:
        """Printed minus computed."""
        return None if self.computed is None else difference_of(self.printed, self.computed)

    @cached_property
    def verdict(self) -> Verdict:
        if self.computed is None:
            return Verdict.UNVERIFIABLE
        if self.computed == self.printed:
            return Verdict.REPRODUCED
        if not self.is_clause:
            return Verdict.DEVIATES
        return Verdict.BELOW_CLAUSE if self.printed < self.computed else Verdict.ABOVE_CLAUSE

    @cached_property
    def implied(self) -> Implied | None:
        return None if self.doubt else self.calculation.implied_by(self.printed)

    @property
    def outside(self) -> list[str]:
        """The inputs that do not come from the document."""
        inputs = self.calculation.inputs
        return [name for name, value in inputs.items() if value.origin == "outside"]

    def in_unit(self, number: Decimal | None) -> Measure:
        return Measure(number, self.calculation.unit)

    @property
    def implied_range(self) -> Words:
        if self.implied is None:
            return None
        unit = self.calculation.inputs[self.implied.name].unit
        return join(self.implied, in_brackets(unit))

    @property
    def sentence(self) -> Words:
        if self.doubt:
            return self.doubt
        said = Message(
            f"verdict.is_{self.verdict}",
            printed=self.in_unit(self.printed),
            computed=self.in_unit(self.computed),
            difference=self.in_unit(self.difference and self.difference.copy_abs()),
            missing=[self._in_words(name) for name in self.calculation.missing],
        )
        return join(said, self.implied and Message("verdict.implies", range=self.implied_range))

    def _in_words(self, name: str) -> Words:
        value = self.calculation.inputs.get(name)
        if not (value and value.label):
            return name
        return Message("verdict.named", label=value.label, name=name)

    @property
    def paragraph(self) -> Paragraph:
        return Paragraph(self.sentence, badge=self.verdict.badge)

    def record(self) -> Record:
        return {
            **attributes(self, "id label at printed computed difference verdict"),
            **self.calculation.record(),
            **attributes(self, "outside implied"),
        }


def comparison(checks: Iterable[Check], *, with_arithmetic: bool = False) -> Blocks:
    def row(check: Check) -> Row:
        arithmetic = check.calculation.in_one_line if with_arithmetic else None
        label = Detailed(check.label, join(arithmetic, check.implied_range, separator=" → "))
        difference = Measure(check.difference or None, signed=True)
        cells = [label, check.computed, check.in_unit(check.printed), difference]
        return Row([*cells, check.verdict.badge], figure=check.id)

    columns = ["figure", "computed", "printed", "difference", "verdict"]
    yield from filled_table(columns, map(row, checks))
