"""Write a formula back as one line of text, with or without its numbers."""

from dataclasses import dataclass
from decimal import Decimal

from heatcalc.core.formula.evaluate import Values
from heatcalc.core.formula.names import spelt
from heatcalc.core.formula.tree import (
    Call,
    Name,
    Node,
    Number,
    Percent,
    Power,
    Product,
    Sum,
    replace_names,
)
from heatcalc.core.messages import Language, format_number
from heatcalc.core.rounding import shortest

SYMBOLS = {"+": "+", "-": "−", "*": "×", "/": "/"}


def substitute(node: Node, values: Values) -> Node:
    """Put in the values that are known."""

    def number_for(name: Name) -> Node:
        if name.name not in values:
            return name
        value = values[name.name]
        number = value if isinstance(value, Decimal) else shortest(value)
        return Sum((Number(number.copy_abs()),), "-") if number < 0 else Number(number)

    return replace_names(node, number_for)


def needs_brackets(part: Node, parent: Node) -> bool:
    if isinstance(parent, Call):
        return False
    if isinstance(parent, Sum):
        return isinstance(part, Sum)
    if isinstance(parent, Product):
        return isinstance(part, Sum | Product)
    return isinstance(part, Sum | Product | Power | Percent)


def write(node: Node, lang: Language) -> str:
    def parts_of(parent: Sum | Product | Power | Percent | Call) -> list[str]:
        return [
            f"({write(part, lang)})" if needs_brackets(part, parent) else write(part, lang)
            for part in parent.parts
        ]

    match node:
        case Number(value):
            return format_number(value, lang, grouped=False)
        case Name(name):
            return spelt(name)
        case Sum(signs=signs):
            first, *rest = parts_of(node)
            terms = (f" {SYMBOLS[sign]} {term}" for sign, term in zip(signs[1:], rest, strict=True))
            return ("−" if signs[0] == "-" else "") + first + "".join(terms)
        case Product(operators=operators):
            joints = ["", *(" × " if operator == "*" else "/" for operator in operators[1:])]
            return "".join(map(str.__add__, joints, parts_of(node)))
        case Power():
            return "^".join(parts_of(node))
        case Percent():
            return parts_of(node)[0] + " %"
        case Call(function=function):
            return f"{function}({'; '.join(parts_of(node))})"
    raise AssertionError(node)


@dataclass(frozen=True)
class Written:
    """A formula as a part of a message or a table."""

    node: Node

    def in_language(self, lang: Language) -> str:
        return write(self.node, lang)
