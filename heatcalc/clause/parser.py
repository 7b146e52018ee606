"""Build the tree of a formula from its tokens."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace

from heatcalc.clause.names import is_base_for
from heatcalc.clause.tokens import ENDS_OPERAND, Token, with_neighbours
from heatcalc.clause.tree import (
    Call,
    Formula,
    Measured,
    Name,
    Node,
    Number,
    Percent,
    Power,
    Product,
    Sum,
)
from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message
from heatcalc.exact.numbers import IN_QUANTITIES, NumberReader

_CLOSING = {"(": ")", "[": "]", "{": "}"}


def parse_tokens(source: str, tokens: Sequence[Token], numbers: NumberReader) -> Formula:
    """One side of an equation."""
    notes: list[Message] = []
    core = list(_with_fraction_bars(list(_without_marks(source, tokens, notes)), notes))
    end = tokens[-1].end
    root = _Parser(source, [*core, Token("end", "", end, end)], numbers).whole()
    return Formula(source, root, notes=tuple(dict.fromkeys(notes)))


def _without_marks(source: str, tokens: Sequence[Token], notes: list[Message]) -> Iterator[Token]:
    """Drop labels and footnote marks, and give each number its unit."""
    tokens = [token for token in tokens if token.kind != "label"]
    has_footnotes = any(t.kind == "footnote" and t.text not in ("²", "³") for t in tokens)
    for before, token, after in with_neighbours(tokens):
        if token.text in ("²", "³") and not has_footnotes and before.kind != "unit":
            if before.kind != "number":
                error = HeatcalcError("formula.footnote_or_power", text=token.text)
                raise error.pointing(source, token.start, token.end)
            yield replace(token, kind="^")
            yield replace(token, kind="number", text=unicodedata.normalize("NFKC", token.text))
        elif token.kind == "footnote":
            notes.append(Message("formula.footnote", text=token.text))
        elif token.kind == "number" and after.kind == "unit":
            yield replace(token, unit=after.unit)
        elif token.kind != "unit" or before.kind not in ENDS_OPERAND:
            yield token


def _with_fraction_bars(tokens: Sequence[Token], notes: list[Message]) -> Iterator[Token]:
    """Copying a stacked fraction loses its bar, and may move its last denominator."""
    tokens = list(tokens)
    for at, (top, closing, bottom) in enumerate(with_neighbours(tokens)):
        is_alone = at < 2 or tokens[at - 2].kind != "/"
        if closing.kind == ")" and is_base_for(bottom.text, top.text) and is_alone:
            tokens[at : at + 2] = bottom, closing
    for at, (top, bottom, after) in enumerate(with_neighbours(tokens)):
        follows_weight = at > 1 and tokens[at - 2].kind in ("*", "number", "%")
        is_base_value = bottom.kind == "number" and follows_weight and after.kind in ("+", ")")
        is_index = top.kind == "name" or (top.kind == "number" and tokens[at - 2].kind == "*")
        if (is_index and is_base_value) or (
            top.kind == "name" and is_base_for(bottom.text, top.text)
        ):
            notes.append(Message("formula.fraction_bar", top=top.text, bottom=bottom.text))
            yield replace(bottom, kind="/")
        yield bottom


class _Parser:
    """Recursive descent, from the loosest binding to the tightest."""

    def __init__(self, source: str, tokens: list[Token], numbers: NumberReader) -> None:
        self.source = source
        self.tokens = tokens
        self.numbers = numbers
        self.position = 0
        self.depth = 0

    def whole(self) -> Node:
        root = self.sum()
        if self.next.kind != "end":
            unopened = self.next.kind == ")"
            raise self.error("formula.unopened" if unopened else "formula.unexpected", self.next)
        return root

    def sum(self) -> Node:
        start = self.next.start
        signs = self.take().kind if self.next.kind in ("+", "-") else "+"
        parts = [self.product()]
        while self.next.kind in ("+", "-"):
            signs += self.take().kind
            parts.append(self.product())
        return parts[0] if signs == "+" else Sum(tuple(parts), signs, span=self.since(start))

    def product(self) -> Node:
        start = self.next.start
        operators, parts = "*", [self.factor()]
        while self.next.kind in ("*", "/", "name", "(", "function", "frac", "number"):
            if self.next.kind == "number":
                raise self.error("formula.operator_missing", self.next)
            operators += self.take().kind if self.next.kind in ("*", "/") else "*"
            parts.append(self.factor())
        if len(parts) == 1:
            return parts[0]
        return Product(*_weight_apart(tuple(parts), operators), span=self.since(start))

    def factor(self) -> Node:
        start = self.next.start
        self.depth += 1
        if self.depth > limits.FORMULA_NESTING:
            raise self.error("formula.too_deep", self.next, limit=limits.FORMULA_NESTING)
        node: Node
        if self.next.kind == "-":
            self.take()
            node = Sum((self.factor(),), "-", span=self.since(start))
        else:
            node = self.operand()
            if self.next.kind == "%":
                self.take()
                node = Percent((node,), span=self.since(start))
            if self.next.kind == "^":
                self.take()
                node = Power((node, self.factor()), span=self.since(start))
        self.depth -= 1
        return node

    def operand(self) -> Node:
        token = self.take()
        match token.kind:
            case "number":
                # Nobody states a consumption to three decimals.
                is_kwh = token.unit.symbol == "kWh"
                numbers = (
                    replace(self.numbers, assumed=IN_QUANTITIES["de"]) if is_kwh else self.numbers
                )
                try:
                    kind = Measured if token.unit else Number
                    return kind(
                        numbers.read(token.text), span=(token.start, token.end), unit=token.unit
                    )
                except HeatcalcError as error:
                    raise error.pointing(self.source, token.start, token.end) from None
            case "name":
                return Name(token.text, span=self.since(token.start))
            case "(":
                inner = self.sum()
                self.close(token)
                return inner
            case "function":
                return self.call(token)
            case "frac":
                return Product(
                    *_weight_apart((self.factor(), self.factor()), "*/"),
                    span=self.since(token.start),
                )
            case "end":
                raise self.error("formula.ends_early", token)
        raise self.error("formula.operand_missing", token)

    def call(self, function: Token) -> Node:
        wrong_use = "formula.extreme_use" if function.text[0] == "m" else "formula.rounding_use"
        opening = self.take()
        if opening.kind != "(":
            raise self.error(wrong_use, function)
        arguments = [self.sum()]
        while self.next.kind == ";":
            self.take()
            arguments.append(self.sum())
        self.close(opening)
        if len(arguments) < 2 if function.text in ("min", "max") else len(arguments) > 2:
            raise self.error(wrong_use, function)
        return Call(tuple(arguments), function.text, span=self.since(function.start))

    def close(self, opening: Token) -> None:
        token = self.take()
        if token.kind not in (")", "end"):
            raise self.error("formula.unexpected", token)
        if token.text != _CLOSING[opening.text]:
            raise self.error("formula.unclosed", opening, closing=_CLOSING[opening.text])

    @property
    def next(self) -> Token:
        return self.tokens[min(self.position, len(self.tokens) - 1)]

    def take(self) -> Token:
        token = self.next
        self.position += 1
        return token

    def since(self, start: int) -> tuple[int, int]:
        return start, self.tokens[self.position - 1].end

    def error(self, code: str, token: Token, **values: object) -> HeatcalcError:
        if token.kind in ("other", "punctuation", "unit"):
            strange = "formula.comma" if token.text == "," else "formula.character"
            code = "formula.unit" if token.kind == "unit" else strange
        error = HeatcalcError(code, text=token.text, **values)
        return error.pointing(self.source, token.start, token.end)


def _weight_apart(parts: tuple[Node, ...], operators: str) -> tuple[tuple[Node, ...], str]:
    """(0,45 × I)/I0 is a weight times a ratio."""
    match parts, operators:
        case (Product((Number() as weight, Name() as index), "**"), Name() as base), "*/":
            if is_base_for(base.name, index.name):
                return (weight, index, base), "**/"
    return parts, operators
