"""Formulas as MathML, in pieces between which a line may break.

Browsers do not wrap MathML, and a clause with seven terms is wider than a phone.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import escape

from heatcalc.clause.tree import (
    Branch,
    Call,
    Measured,
    Name,
    Node,
    Number,
    Percent,
    Power,
    Product,
    Sum,
    walk,
)
from heatcalc.clause.writing import SYMBOLS, as_line, needs_brackets
from heatcalc.exact.messages import Language, Message, format_number, say

_BREAK = "\n"
# The 0 of L0 and CO20, and the year of EG2021, are lowered.
_LOWERED = re.compile(r"(?<=\D)(20[0-9]{2}|0)$|(?<=CO2)(0)$")


@dataclass(frozen=True)
class Written:
    """A formula as a part of a message, a table or an equation."""

    node: Node

    def in_language(self, lang: Language) -> str:
        return as_line(self.node, lang)

    def as_mathml(self, lang: Language) -> str:
        pieces = filter(None, "".join(_elements(self.node, lang)).split(_BREAK))
        return "".join(f'<math displaystyle="true">{piece}</math>' for piece in pieces)


def _elements(node: Node, lang: Language) -> Iterator[str]:
    match node:
        case Number(value):
            yield f"<mn>{format_number(value, lang, grouped=False)}</mn>"
            if isinstance(node, Measured):
                yield f"<mtext>\u00a0{escape(say(node.unit, lang))}</mtext>"
        case Name(name):
            yield _name(name)
        case Sum(parts, signs):
            for index, (sign, part) in enumerate(zip(signs, parts, strict=True)):
                if index:
                    yield _BREAK + _operator(SYMBOLS[sign])
                elif sign == "-":
                    yield "<mo>−</mo>"
                yield from _part(part, node, lang)
        case Product():
            yield _product(node, lang)
        case Power((base, exponent)):
            yield f"<msup>{_row(_part(base, node, lang))}{_row(_elements(exponent, lang))}</msup>"
        case Percent((part,)):
            yield from _part(part, node, lang)
            yield "<mo>%</mo>"
        case Call(parts, function):
            word = say(Message(f"function.{function}"), lang)
            yield f"<mi>{word}</mi>{_bracket('(')}"
            yield f"<mo>;</mo>{_BREAK}".join("".join(_elements(part, lang)) for part in parts)
            yield _bracket(")")


def _product(node: Product, lang: Language) -> str:
    """A divisor goes under the factor before it, so 0.5 × L/L0 keeps its ratio."""
    factors: list[str] = []
    for index, (operator, part) in enumerate(zip(node.operators, node.parts, strict=True)):
        is_divided = node.operators[index + 1 : index + 2] == "/"
        if operator == "/" and _is_long(node.parts[index - 1]):
            factors[-1] += _operator("/") + "".join(_part(part, node, lang))
        elif operator == "/":
            factors[-1] = f"<mfrac>{_row(factors[-1:])}{_row(_elements(part, lang))}</mfrac>"
        elif is_divided and not _is_long(part):
            factors.append("".join(_elements(part, lang)))
        else:
            factors.append("".join(_part(part, node, lang)))
    # A weight stays with its ratio; longer products may break anywhere.
    joint = "" if len(factors) == 2 and not isinstance(node.parts[-1], Branch) else _BREAK
    return (joint + _operator("×")).join(factors)


def _is_long(numerator: Node) -> bool:
    """Above a fraction bar it could not be wrapped, so it gets a slash."""
    return len(list(walk(numerator))) > 6 or len(as_line(numerator, "de")) > 30


def _part(part: Node, parent: Node, lang: Language) -> Iterator[str]:
    bracketed = needs_brackets(part, parent)
    yield _bracket("(") if bracketed else ""
    yield from _elements(part, lang)
    yield _bracket(")") if bracketed else ""


def _row(elements: Iterable[str]) -> str:
    return f"<mrow>{''.join(elements).replace(_BREAK, '')}</mrow>"


def _operator(sign: str) -> str:
    return f'<mo form="infix">{sign}</mo>'


def _bracket(sign: str) -> str:
    return f'<mo stretchy="false">{sign}</mo>'


def _name(name: str) -> str:
    stem, _, lower = _LOWERED.sub(r"_\1\2", name).partition("_")
    upright = f'<mi mathvariant="normal">{escape(stem)}</mi>'
    if not lower:
        return upright
    return f"<msub>{upright}<mtext>{escape(lower.replace('_', ','))}</mtext></msub>"
