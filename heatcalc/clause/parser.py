"""Read a formula as people paste it."""

from dataclasses import replace
from itertools import takewhile

from heatcalc.clause.tokens import Token, tokenize
from heatcalc.clause.tree import Call, Formula, Name, Node, Number, Percent, Power, Product, Sum
from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.numbers import NumberReader

_CLOSING = {"(": ")", "[": "]", "{": "}"}


def parse_formula(source: str, numbers: NumberReader | None = None) -> Formula:
    if len(source) > limits.FORMULA_LENGTH:
        raise HeatcalcError("formula.too_long", limit=limits.FORMULA_LENGTH)
    tokens = _with_base_names(tokenize(source))
    left = list(takewhile(lambda token: token.kind == "name", tokens))
    target = None
    if left and tokens[len(left)].kind == "=":
        target, tokens = left[0].text, tokens[len(left) + 1 :]
    if len(tokens) == 1:
        raise HeatcalcError("formula.empty")
    reader = (numbers or NumberReader()).among(numbers_in(source))
    return Formula(source, _Parser(source, tokens, reader).whole(), target)


def numbers_in(source: str) -> list[str]:
    tokens = tokenize(source[: limits.FORMULA_LENGTH])
    return [token.text for token in tokens if token.kind == "number"]


def _with_base_names(tokens: list[Token]) -> list[Token]:
    """Lo means L0 when L itself occurs."""
    spelt_with_o = {token.text + "o" for token in tokens if token.kind == "name"}
    return [
        replace(token, text=token.text[:-1] + "0") if token.text in spelt_with_o else token
        for token in tokens
    ]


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
        return Product(tuple(parts), operators, span=self.since(start))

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
                try:
                    return Number(self.numbers.read(token.text), span=self.since(token.start))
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
                return Product((self.factor(), self.factor()), "*/", span=self.since(token.start))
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
        error = HeatcalcError(code, text=token.text, **values)
        return error.pointing(self.source, token.start, token.end)
