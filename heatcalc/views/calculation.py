"""A calculation with its inputs, its steps and its verdict."""

from collections.abc import Iterable

from heatcalc.core.formula.names import spelt
from heatcalc.core.formula.writing import Written, substitute
from heatcalc.core.messages import Joined, Message, join, say
from heatcalc.core.rounding import round_to, shortest
from heatcalc.jobs.check import Check
from heatcalc.model.calculation import Calculation, Value, Words
from heatcalc.views.blocks import Blocks, Detailed, Equation, Measure, Paragraph, Row, table


def named(name: str, label: Words) -> Joined:
    return join(spelt(name), label, separator=": ")


def in_brackets(text: object) -> Message | None:
    return Message("common.in_brackets", text=text) if text else None


def place(at: Words) -> Message | None:
    """A place in the document. A bare number is one of its points."""
    return in_brackets(Message("view.point", at=at) if say(at, "en")[:1].isdigit() else at)


def origin_of(value: Value) -> Joined:
    origin = Message(f"origin.{value.origin}")
    if value.origin == "printed":
        return join(origin, place(value.reference))
    return join(origin, value.reference, separator=": ")


def input_table(inputs: Iterable[tuple[str, Value]]) -> Blocks:
    rows = (
        Row([named(name, value.label), Measure(value.shown, value.unit), origin_of(value)])
        for name, value in inputs
    )
    yield from table(["input", "value", "origin"], rows)


def equation(calculation: Calculation, name: str | None = None) -> Equation:
    """The formula, the formula with its numbers, and the unrounded result."""
    substituted = substitute(calculation.converted.root, calculation.values)
    forms = list(dict.fromkeys([calculation.formula.root, substituted]))
    name = name or calculation.formula.target
    if calculation.missing:
        return Equation(name, forms)
    shown = shortest(calculation.exact, most=max(6, calculation.precision + 2))
    unit = calculation.formula_unit or calculation.unit
    return Equation(name, forms, Measure(shown, unit), is_exact=shown == calculation.exact)


def steps(calculation: Calculation, name: str | None = None) -> Blocks:
    yield equation(calculation, name)
    if calculation.result is None:
        return
    result = Measure(calculation.result, calculation.unit)
    places, rounded, converted = calculation.precision, result, None
    if calculation.places is not None:
        places = calculation.places
        number = round_to(calculation.exact, places, calculation.rounding)
        rounded = Measure(number, calculation.formula_unit or calculation.unit)
        converted = None if rounded == result else Message("view.converted", result=result)
    mode = Message(f"view.{calculation.rounding}")
    key = "view.rounded_one" if places == 1 else "view.rounded"
    rounding = Message(key, mode=mode, places=places, result=rounded)
    yield Paragraph(join(rounding, converted, separator=", "))


def in_one_line(calculation: Calculation) -> Joined:
    written = equation(calculation)
    numbers = Written(written.forms[-1])
    if written.result is None:
        return join(numbers)
    converted = calculation.unit_factor != 1
    result = written.result if converted else written.result.number
    return join(numbers, "=" if written.is_exact else "≈", result)


def implied_by(check: Check) -> Words:
    if check.implied is None:
        return None
    return join(check.implied, in_brackets(check.calculation.inputs[check.implied.name].unit))


def verdict_sentence(check: Check) -> Joined:
    unit, difference = check.calculation.unit, check.difference
    sentence = Message(
        f"verdict.is_{check.verdict}",
        printed=Measure(check.printed, unit),
        computed=Measure(check.computed, unit),
        difference=Measure(None if difference is None else difference.copy_abs(), unit),
        missing=check.calculation.missing,
    )
    return join(sentence, check.implied and Message("verdict.implies", range=implied_by(check)))


def verdict_paragraph(check: Check) -> Paragraph:
    return Paragraph(verdict_sentence(check), verdict=check.verdict)


def comparison(checks: Iterable[Check], *, with_arithmetic: bool = False) -> Blocks:
    def row(check: Check) -> Row:
        arithmetic = in_one_line(check.calculation) if with_arithmetic else None
        label = Detailed(check.label, join(arithmetic, implied_by(check), separator=" → "))
        printed = Measure(check.printed, check.calculation.unit)
        difference = Measure(check.difference or None, signed=True)
        return Row([label, check.computed, printed, difference, check.verdict], figure=check.id)

    yield from table(["figure", "computed", "printed", "difference", "verdict"], map(row, checks))
