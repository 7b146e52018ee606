"""The exact value of a formula."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from heatcalc.clause.tree import Call, Formula, Name, Node, Number, Percent, Power, Product, Sum
from heatcalc.exact import limits
from heatcalc.exact.rounding import Exact, Rounding, exactly, to_whole

Numbers = Mapping[str, Exact]
_TOO_LARGE = 10**limits.INTERMEDIATE_DIGITS


def value_of(formula: Formula, values: Numbers, part: Node | None = None) -> Fraction:
    """The value of the formula, or of one `part` of it."""
    return _Arithmetic(formula, values).value(part or formula.root)


def _shared(value: Fraction) -> Fraction:
    """A column of values must agree on an exponent or a count of decimals."""
    return value if isinstance(value, Fraction) else value.shared()


@dataclass
class _Arithmetic:
    formula: Formula
    values: Numbers

    def value(self, node: Node) -> Fraction:
        match node:
            case Number(number):
                return Fraction(number)
            case Name(name):
                if name not in self.values:
                    raise self.formula.error("formula.no_value", node)
                return exactly(self.values[name])
            case Sum(parts, signs):
                total = Fraction(0)
                for sign, part in zip(signs, parts, strict=True):
                    term = self.value(part)
                    total = self.bounded(total + term if sign == "+" else total - term, node)
                return total
            case Product(parts, operators):
                product = Fraction(1)
                for operator, part in zip(operators, parts, strict=True):
                    factor = self.value(part) if operator == "*" else self.reciprocal(part)
                    product = self.bounded(product * factor, node)
                return product
            case Percent((part,)):
                return self.value(part) / 100
            case Power((base, exponent)):
                return self.power(base, exponent, node)
            case Call():
                return self.call(node)
        raise AssertionError(node)

    def reciprocal(self, node: Node) -> Fraction:
        if divisor := self.value(node):
            return 1 / divisor
        raise self.formula.error("formula.zero_divisor", node)

    def power(self, base: Node, exponent: Node, node: Node) -> Fraction:
        times = _shared(self.value(exponent))
        if times.denominator != 1 or abs(times) > limits.EXPONENT:
            raise self.formula.error("formula.exponent", exponent, limit=limits.EXPONENT)
        value = self.value(base) if times >= 0 else self.reciprocal(base)
        # Refuse before computing: the power itself would take the time.
        bits = max(abs(value.numerator), value.denominator).bit_length() - 1
        if bits * abs(times) > _TOO_LARGE.bit_length():
            raise self.formula.error("formula.too_large", node, limit=limits.INTERMEDIATE_DIGITS)
        return self.bounded(value ** abs(times.numerator), node)

    def call(self, node: Call) -> Fraction:
        arguments = [self.value(part) for part in node.parts]
        if node.function in ("min", "max"):
            return min(arguments) if node.function == "min" else max(arguments)
        places = _shared(arguments[1]) if len(arguments) > 1 else Fraction(0)
        if places.denominator != 1 or not 0 <= places <= limits.DECIMAL_PLACES:
            raise self.formula.error("formula.places", node.parts[1], limit=limits.DECIMAL_PLACES)
        step = Fraction(1, 10**places.numerator)
        if node.function == "ceil":
            return math.ceil(arguments[0] / step) * step
        mode: Rounding = "down" if node.function == "trunc" else "half-up"
        return to_whole(arguments[0] / step, mode) * step

    def bounded(self, value: Fraction, node: Node) -> Fraction:
        if abs(value.numerator) >= _TOO_LARGE or value.denominator >= _TOO_LARGE:
            raise self.formula.error("formula.too_large", node, limit=limits.INTERMEDIATE_DIGITS)
        return value
