"""A formula together with its values and its rounding: one step an auditor can redo."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from heatcalc.clause.arithmetic import Numbers, value_of
from heatcalc.clause.conversion import with_units
from heatcalc.clause.mathml import Written
from heatcalc.clause.solve import Implied, is_linear, linear_range, searched_range
from heatcalc.clause.structure import brackets
from heatcalc.clause.tree import Formula, Name, Node, rewrite
from heatcalc.clause.values import Value
from heatcalc.clause.writing import as_number, substitute
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.rounding import Rounding, places_of, round_to, shortest, with_vat
from heatcalc.exact.units import PLAIN, Unit
from heatcalc.show.blocks import Blocks, Equation, Measure, Paragraph
from heatcalc.show.result import Record


@dataclass(frozen=True)
class Calculation:
    """The formula gives `formula_unit`, is rounded to `places`, and is then shown in `unit`.

    Any `vat` goes on the rounded price.
    """

    formula: Formula
    inputs: Mapping[str, Value]
    precision: int
    unit: Unit = PLAIN
    formula_unit: Unit = PLAIN
    places: int | None = None
    rounding: Rounding = "half-up"
    vat: Decimal | None = None

    @cached_property
    def converted(self) -> Formula:
        """The formula with its units, and its conversions written out."""
        return with_units(self.formula, self.inputs, self.exact_unit)

    @cached_property
    def values(self) -> dict[str, Decimal | Fraction]:
        return {name: each.number for name, each in self.inputs.items() if each.number is not None}

    @property
    def missing(self) -> tuple[str, ...]:
        return tuple(name for name in self.formula.names if name not in self.values)

    @cached_property
    def exact(self) -> Fraction:
        """The unrounded result, in `exact_unit`."""
        return self.exact_with({})

    @property
    def exact_unit(self) -> Unit:
        return self.formula_unit if self.formula_unit.symbol else self.unit

    @cached_property
    def result(self) -> Decimal | None:
        """The rounded result, or None if an input is missing."""
        return None if self.missing else self.rounded(self.exact)

    @property
    def unit_factor(self) -> Fraction:
        return self.exact_unit.factor_to(self.unit)

    def rounded(self, exact: Fraction) -> Decimal:
        if self.places is None:
            price = Fraction(round_to(exact * self.unit_factor, self.precision, self.rounding))
        else:
            price = Fraction(round_to(exact, self.places, self.rounding)) * self.unit_factor
        return round_to(with_vat(price, self.vat) if self.vat else price, self.precision)

    def exact_with(self, changes: Numbers) -> Fraction:
        return value_of(self.converted, {**self.values, **changes})

    def implied_by(self, printed: Decimal) -> Implied | None:
        """If exactly one input is missing, the range in which it gives `printed`."""
        if len(self.missing) != 1:
            return None
        (name,) = self.missing
        step = Fraction(1, 10 ** places_of(printed))
        rounds_once = not self.vat and (
            self.places is None or self.unit_factor / 10**self.places == step
        )
        if rounds_once and self.rounding == "half-up" and is_linear(self.converted.root, name):
            try:
                return linear_range(
                    name, lambda x: self.exact_with({name: x}) * self.unit_factor, printed
                )
            except HeatcalcError:
                return None  # Another input makes the formula undefined.
        return searched_range(name, lambda x: self.rounded(self.exact_with({name: x})), printed)

    @property
    def substituted(self) -> Written:
        return Written(substitute(self.converted.root, self.values))

    def equation(self, name: str | None = None) -> Equation:
        """The formula, the formula with its numbers, and the unrounded result."""
        forms = list(dict.fromkeys([Written(self.formula.root), self.substituted]))
        name = name or self.formula.target
        left = Written(Name(name)) if name else None
        if self.missing:
            return Equation(left, forms)
        shown = shortest(self.exact, most=max(6, self.precision + 2))
        return Equation(left, forms, Measure(shown, self.exact_unit), shown == self.exact)

    def in_stages(self) -> Equation:
        """The formula with its numbers, then each weighted term's value, then each bracket's."""
        formula, sums = self.converted, brackets(self.converted)

        def with_worked_out(parts: Sequence[Node]) -> Written:
            def worked(node: Node) -> Node:
                is_due = node in parts
                return as_number(value_of(formula, self.values, node)) if is_due else node

            return Written(substitute(rewrite(formula.root, worked), self.values))

        terms = [term for bracket in sums for term in bracket.parts]
        forms = dict.fromkeys([self.substituted, with_worked_out(terms), with_worked_out(sums)])
        return replace(self.equation(), name=None, forms=list(forms), exact_forms=1)

    def steps(self, name: str | None = None) -> Blocks:
        yield self.equation(name)
        yield from (Paragraph(note, "note") for note in self.converted.notes)
        if self.result is not None:
            yield Paragraph(self.rounding_step)

    @property
    def rounding_step(self) -> Words:
        net = Measure(replace(self, vat=None).result if self.vat else self.result, self.unit)
        places, rounded = self.precision, net
        if self.places is not None:
            places = self.places
            rounded = Measure(round_to(self.exact, places, self.rounding), self.exact_unit)
        key = "view.rounded_one" if places == 1 else "view.rounded"
        return join(
            Message(key, mode=Message(f"rounding.{self.rounding}"), places=places, result=rounded),
            None if rounded == net else Message("view.converted", result=net),
            self._vat_step,
            separator=", ",
        )

    @property
    def _vat_step(self) -> Words:
        gross = Measure(self.result, self.unit)
        return Message("view.with_vat", vat=self.vat, result=gross) if self.vat else None

    @property
    def in_one_line(self) -> Words:
        equation = self.equation()
        if equation.result is None:
            return self.substituted
        result = equation.result if self.unit_factor != 1 else equation.result.number
        line = join(self.substituted, "=" if equation.is_exact else "≈", result)
        return join(line, self._vat_step, separator=", ")

    def record(self) -> Record:
        return {
            "unit": self.unit,
            "formula": Written(self.formula.root),
            "substituted": self.substituted,
            "unrounded": None if self.missing else self.exact * self.unit_factor,
            "missing": self.missing,
            "inputs": dict(self.inputs),
        }
