"""Write a formula back as one line of text, with or without its numbers."""

from decimal import Decimal

from heatcalc.clause.arithmetic import Numbers
from heatcalc.clause.names import spelt
from heatcalc.clause.tree import (
    Call,
    Measured,
    Name,
    Node,
    Number,
    Percent,
    Power,
    Product,
    Sum,
    rewrite,
)
from heatcalc.exact.messages import Language, format_number, say
from heatcalc.exact.rounding import Exact, shortest

SYMBOLS = {"+": "+", "-": "−", "*": "×", "/": "/"}


def substitute(node: Node, values: Numbers) -> Node:
    """Put in the values that are known."""

    def filled(part: Node) -> Node:
        value = values.get(part.name) if isinstance(part, Name) else None
        value = part.value if isinstance(part, Measured) else value
        return part if value is None else as_number(value)

    return rewrite(node, filled)


def as_number(value: Exact) -> Node:
    number = value if isinstance(value, Decimal) else shortest(value)
    return Sum((Number(number.copy_abs()),), "-") if number < 0 else Number(number)


def needs_brackets(part: Node, parent: Node) -> bool:
    if isinstance(parent, Call):
        return False
    if isinstance(parent, Sum):
        return isinstance(part, Sum)
    if isinstance(parent, Product):
        return isinstance(part, Sum | Product)
    return isinstance(part, Sum | Product | Power | Percent)


def as_line(node: Node, lang: Language) -> str:
    def parts_of(parent: Sum | Product | Power | Percent | Call) -> list[str]:
        return [
            f"({as_line(part, lang)})" if needs_brackets(part, parent) else as_line(part, lang)
            for part in parent.parts
        ]

    match node:
        case Measured(value):
            return f"{format_number(value, lang, grouped=False)} {say(node.unit, lang)}".strip()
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
