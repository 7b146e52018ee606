"""A formula together with its values and its rounding: one step an auditor can redo."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Literal

from heatcalc.core.errors import HeatcalcError
from heatcalc.core.formula.convert import with_conversions
from heatcalc.core.formula.evaluate import Values, value_of
from heatcalc.core.formula.solve import Implied, is_linear, linear_range, searched_range
from heatcalc.core.formula.tree import Formula
from heatcalc.core.messages import Translatable
from heatcalc.core.rounding import Rounding, places_of, round_to, shortest
from heatcalc.core.units import PLAIN, Unit

Origin = Literal["printed", "outside", "given", "computed", "missing"]
Words = Translatable | str | None


@dataclass(frozen=True)
class Value:
    """An input with its origin. `reference` says where it stands, or where to find it."""

    number: Decimal | Fraction | None
    unit: Unit = PLAIN
    origin: Origin = "printed"
    label: Words = None
    reference: Words = None

    @property
    def shown(self) -> Decimal | None:
        return shortest(self.number) if isinstance(self.number, Fraction) else self.number


MISSING = Value(None, origin="missing")


@dataclass(frozen=True)
class Calculation:
    """The formula gives `formula_unit`, is rounded to `places`, and is then shown in `unit`."""

    formula: Formula
    inputs: Mapping[str, Value]
    precision: int
    unit: Unit = PLAIN
    formula_unit: Unit = PLAIN
    places: int | None = None
    rounding: Rounding = "half-up"

    @cached_property
    def converted(self) -> Formula:
        """The formula with its unit conversions written out."""
        units = {name: value.unit for name, value in self.inputs.items()}
        return with_conversions(self.formula, units, self.formula_unit or self.unit)[0]

    @cached_property
    def values(self) -> dict[str, Decimal | Fraction]:
        return {name: each.number for name, each in self.inputs.items() if each.number is not None}

    @property
    def missing(self) -> tuple[str, ...]:
        return tuple(name for name in self.formula.names if name not in self.values)

    @cached_property
    def exact(self) -> Fraction:
        """The unrounded result, in the formula's unit."""
        return value_of(self.converted, self.values)

    @cached_property
    def result(self) -> Decimal | None:
        """The rounded result, or None if an input is missing."""
        return None if self.missing else self.rounded(self.exact)

    @property
    def unit_factor(self) -> Fraction:
        return (self.formula_unit or self.unit).factor_to(self.unit)

    def rounded(self, exact: Fraction) -> Decimal:
        if self.places is None:
            return round_to(exact * self.unit_factor, self.precision, self.rounding)
        in_formula_unit = round_to(exact, self.places, self.rounding)
        return round_to(Fraction(in_formula_unit) * self.unit_factor, self.precision)

    def exact_with(self, changes: Values) -> Fraction:
        return value_of(self.converted, {**self.values, **changes})

    def with_inputs(self, changes: Mapping[str, Value]) -> "Calculation":
        inputs = {name: changes.get(name, value) for name, value in self.inputs.items()}
        return replace(self, inputs=inputs)

    def implied_by(self, printed: Decimal) -> Implied | None:
        """If exactly one input is missing, the range in which it gives `printed`."""
        if len(self.missing) != 1:
            return None
        (name,) = self.missing
        step = Fraction(1, 10 ** places_of(printed))
        rounds_once = self.places is None or self.unit_factor / 10**self.places == step
        if rounds_once and self.rounding == "half-up" and is_linear(self.converted.root, name):
            try:
                return linear_range(
                    name, lambda x: self.exact_with({name: x}) * self.unit_factor, printed
                )
            except HeatcalcError:
                return None  # Another input makes the formula undefined.
        return searched_range(name, lambda x: self.rounded(self.exact_with({name: x})), printed)
