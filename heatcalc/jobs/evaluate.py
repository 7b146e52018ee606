"""Evaluate any clause, without a sheet."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from heatcalc.core import limits
from heatcalc.core.errors import HeatcalcError
from heatcalc.core.formula.convert import with_conversions
from heatcalc.core.formula.parser import numbers_in, parse_formula
from heatcalc.core.messages import Message
from heatcalc.core.rounding import Rounding, places_of, shortest
from heatcalc.core.units import parse_unit
from heatcalc.jobs.check import Check, Verdict
from heatcalc.jobs.explain import Attribution, attribute
from heatcalc.jobs.given import given_value, given_values, reader_for
from heatcalc.jobs.observe import odd_weights
from heatcalc.jobs.result import Result
from heatcalc.model.calculation import MISSING, Calculation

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


def evaluate(
    formula: str,
    values: Mapping[str, object] | None = None,
    *,
    places: int | None = None,
    printed: object = None,
    unit: str = "",
    rounding: Rounding = "half-up",
) -> Evaluation:
    """Evaluate a formula as it is printed.

    Args:
        formula: The formula, such as `AP0 * (0,4 + 0,6 G/G0)`.
        values: A number for each name, or text such as `"51,52 EUR/MWh"`.
        places: Decimals to round to. Default: those of `printed`.
        printed: The printed price, to get a verdict. Pass text to keep its trailing zeros.
        unit: The unit of the result, if the values have units.
        rounding: `half-up`, `half-even`, `down` or `up`.
    """
    values = values or {}
    numbers = reader_for([*values.values(), printed], numbers_in(formula))
    tree = parse_formula(formula, numbers)
    inputs = dict.fromkeys(tree.names, MISSING) | given_values(values, tree.names, numbers)
    stated = MISSING if printed is None else given_value(printed, numbers)
    units = {name: value.unit for name, value in inputs.items()}
    _, result_unit = with_conversions(tree, units, parse_unit(unit) or stated.unit)

    calculation = Calculation(tree, inputs, 0, result_unit, result_unit, rounding=rounding)
    if places is not None:
        calculation = replace(calculation, places=checked_places(places), precision=places)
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
    _ = calculation.result, check and check.verdict  # A zero divisor shows now, not later.

    weights = odd_weights(tree, calculation.values)
    notes = (*numbers.notes(), *(Message("observe.own_weights", total=each) for each in weights))
    if check and check.computed and not 1 < 5 * abs(check.printed / check.computed) < 25:
        notes += (Message("observe.far_apart"),)
    return Evaluation(calculation, check, attribute(calculation, {}), notes)


def checked_places(places: int) -> int:
    if not 0 <= places <= limits.DECIMAL_PLACES:
        raise HeatcalcError("formula.places", text=places, limit=limits.DECIMAL_PLACES)
    return places
