"""Evaluate any clause, without a sheet."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import get_args

from heatcalc.clause.attribution import Attribution, attribute
from heatcalc.clause.calculation import Calculation
from heatcalc.clause.charts import driver_chart
from heatcalc.clause.check import Check, Verdict
from heatcalc.clause.conversion import with_units
from heatcalc.clause.names import canonical
from heatcalc.clause.passage import numbers_in, read_passage
from heatcalc.clause.slips import are_far_apart
from heatcalc.clause.structure import odd_weights
from heatcalc.clause.values import given_value, given_values, value_reader
from heatcalc.exact.arguments import as_named, as_option, as_places, as_text
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.rounding import Rounding, places_of, shortest
from heatcalc.exact.units import parse_unit
from heatcalc.show.blocks import Blocks, Measure, Paragraph, footnotes
from heatcalc.show.result import Record, Result, attributes

_UNROUNDED_PLACES = 10


@dataclass(frozen=True)
class Evaluation(Result):
    """The `value` of a formula and, given a printed figure, the `verdict`."""

    calculation: Calculation
    check: Check | None
    attribution: Attribution | None
    notes: tuple[Message, ...]

    @property
    def value(self) -> Decimal | None:
        return self.calculation.result

    @property
    def verdict(self) -> Verdict | None:
        return self.check.verdict if self.check else None

    @property
    def passes_strict(self) -> bool:
        return self.verdict != Verdict.ABOVE_CLAUSE

    def blocks(self) -> Blocks:
        if self.value is not None:
            value = Measure(self.value, self.calculation.unit)
            yield Paragraph(Message("view.result", result=value), "lead")
        if self.check:
            yield self.check.paragraph
        yield self.calculation.equation()
        if self.value is not None:
            yield Paragraph(self.calculation.rounding_step)
        if self.attribution:
            yield from driver_chart(self.attribution)
        yield from footnotes(self.notes)

    def record(self) -> Record:
        record: Record = {"value": self.value}
        if self.check:
            record |= attributes(self.check, "printed difference verdict")
            if len(self.calculation.missing) == 1:
                record["implied"] = self.check.implied
        return record | self.calculation.record() | attributes(self, "attribution notes")


def evaluate(
    formula: str,
    values: Mapping[str, object] | None = None,
    *,
    places: int | None = None,
    printed: object = None,
    unit: str = "",
    rounding: Rounding = "half-up",
    lang: Language | None = None,
) -> Evaluation:
    """Evaluate a formula as it is printed.

    Args:
        formula: The formula as it was copied, such as `AP0 * (0,4 + 0,6 G/G0)`. The end of a
            worked line, `… = 10,40`, is the printed price.
        values: A number for each name, or text such as `"51,52 EUR/MWh"`.
        places: Decimals to round to. Default: those of `printed`.
        printed: The printed price, to get a verdict. Pass text to keep its trailing zeros.
        unit: The unit of the result, if the values have units.
        rounding: `half-up`, `half-even`, `down` or `up`.
        lang: With `en`, a value like `12,000` that no other number settles is refused.
    """
    values = as_named(values)
    typed = [*values.values(), printed]
    in_formula = NumberReader().among(typed)
    passage = read_passage(as_text(formula), in_formula, [canonical(name) for name in values])
    numbers = replace(value_reader(lang), settled=in_formula.settled)
    numbers = numbers.among(numbers_in(formula)).among(typed)
    tree, inputs = passage.with_values(given_values(values, passage.formula.names, numbers))
    stated = passage.result if printed is None else given_value(printed, numbers)
    asked = parse_unit(as_text(unit))
    result_unit = with_units(tree, inputs, asked or passage.unit or stated.unit).root.unit or asked

    mode: Rounding = as_option(rounding, get_args(Rounding))
    calculation = Calculation(tree, inputs, 0, result_unit, result_unit, rounding=mode)
    if places is not None:
        calculation = replace(calculation, places=as_places(places), precision=as_places(places))
    check = None
    if stated.shown is not None:
        printed_unit = stated.unit or result_unit
        compared = replace(calculation, precision=places_of(stated.shown), unit=printed_unit)
        check = Check("value", tree.target, None, stated.shown, compared, is_clause=True)
        calculation = compared if places is None else calculation
    elif calculation.missing:
        raise HeatcalcError(
            "input.values_missing", names=calculation.missing, first=calculation.missing[0]
        )
    elif places is None:
        precision = places_of(shortest(calculation.exact, _UNROUNDED_PLACES))
        calculation = replace(calculation, precision=precision)
    _ = calculation.result  # A zero divisor shows now, not later.

    weights = odd_weights(tree, calculation.values)
    notes = (*numbers.notes(), *calculation.converted.notes)
    notes += tuple(Message("observe.own_weights", total=each) for each in weights)
    if check and check.computed and are_far_apart(check):
        notes += (Message("observe.far_apart"),)
    return Evaluation(calculation, check, attribute(calculation, {}), notes)
