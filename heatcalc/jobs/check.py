"""One printed figure beside its calculation, and the verdict."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from functools import cached_property

from heatcalc.core.formula.solve import Implied
from heatcalc.core.messages import Message
from heatcalc.core.rounding import places_of, round_to
from heatcalc.model.calculation import Calculation, Words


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


@dataclass(frozen=True)
class Check:
    id: str
    label: Words
    at: Words
    printed: Decimal
    calculation: Calculation
    is_clause: bool

    @property
    def computed(self) -> Decimal | None:
        return self.calculation.result

    @property
    def difference(self) -> Decimal | None:
        """Printed minus computed."""
        if self.computed is None:
            return None
        return round_to(Fraction(self.printed) - Fraction(self.computed), places_of(self.printed))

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
        return self.calculation.implied_by(self.printed)

    @property
    def outside(self) -> list[str]:
        """The inputs that do not come from the document."""
        inputs = self.calculation.inputs
        return [name for name, value in inputs.items() if value.origin == "outside"]
