"""Find the formula in what was copied: amid prose, or as a worked line that ends in its price."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from heatcalc.clause.names import is_base_for
from heatcalc.clause.parser import parse_tokens
from heatcalc.clause.tokens import EDGE, ENDS_OPERAND, Token, tokenize, with_neighbours
from heatcalc.clause.tree import Branch, Formula, Name, Node, Number, Product
from heatcalc.clause.values import MISSING, Value
from heatcalc.clause.wording import without_escapes, worded
from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, join
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.units import PLAIN, Unit

_IN_WORDS = re.compile(
    r"(?i)[ ,]*(?:zzgl|zuzüglich|abzüglich|plus|minus|geteilt|durch|höchstens|mindestens|maximal)\b"
    r"(?!.{0,30}(?:mwst|ust\b|steuer))"
)


@dataclass(frozen=True)
class Passage:
    """`printed` ends a worked line. `stated` are values from its steps, or from a legend below.

    `unit` is the one named for the result, and `span` is where all this stands in the text.
    """

    formula: Formula
    printed: Number | None = None
    stated: Mapping[str, Number] = field(default_factory=dict)
    with_numbers: Formula | None = None
    unit: Unit = PLAIN
    span: tuple[int, int] = (0, 0)

    @property
    def result(self) -> Value:
        return Value(self.printed.value, self.printed.unit) if self.printed else MISSING

    def with_values(self, given: Mapping[str, Value]) -> tuple[Formula, dict[str, Value]]:
        """The formula and its inputs or, if nothing says what its names are, its worked step."""
        if self.with_numbers and self.formula.names and not (given or self.stated):
            return replace(self.with_numbers, target=self.formula.target), {}
        stated = {name: Value(number.value, number.unit) for name, number in self.stated.items()}
        return self.formula, {**dict.fromkeys(self.formula.names, MISSING), **stated, **given}


def parse_formula(
    source: str, numbers: NumberReader | None = None, known: Collection[str] = ()
) -> Formula:
    return read_passage(source, numbers, known).formula


def numbers_in(source: str) -> list[str]:
    tokens = tokenize(source[: limits.FORMULA_LENGTH])
    return [token.text for token in tokens if token.kind == "number"]


def read_passage(
    source: str, numbers: NumberReader | None = None, known: Collection[str] = ()
) -> Passage:
    """`known` are names that are sure to exist, such as those that have a value."""
    if len(source) > limits.FORMULA_LENGTH:
        raise HeatcalcError("formula.too_long", limit=limits.FORMULA_LENGTH)
    source = without_escapes(source)
    tokens = tokenize(source, known)
    reader = (numbers or NumberReader()).among(t.text for t in tokens if t.kind == "number")
    tokens = worded(source, tokens, known)
    runs = _runs(tokens, known)
    target, sides, legend = _chosen(source, runs)
    used = [token for side in (target, *sides) for token in side]
    start, end = used[0].start, used[-1].end
    if _IN_WORDS.match(source, end):
        raise HeatcalcError("formula.in_words").pointing(source, end, len(source))

    name = next((token.text for token in reversed(target) if token.kind == "name"), None)
    first, *later = sides
    formula = replace(parse_tokens(source, first, reader), target=name)
    steps = [step for side in later if (step := _attempt(source, side, reader))]
    printed = steps.pop().root if steps and isinstance(steps[-1].root, Number) else None
    with_numbers = next((s for s in steps if not s.names and not isinstance(s.root, Number)), None)
    stated = values_put_in(formula.root, with_numbers.root) if with_numbers else {}
    for defined, side in legend.items():
        if (entry := _attempt(source, side, reader)) and isinstance(entry.root, Number):
            stated[defined] = entry.root
    aside = (
        source[:start],
        *(source[t.start : t.end] for t in used if t.kind == "label"),
        source[end:],
    )
    if left_out := [text for each in aside if len(text := each.strip(" \n\t$.:")[:60]) > 1]:
        note = Message("formula.left_out", text=join(*left_out[:4], separator=" … "))
        formula = replace(formula, notes=(*formula.notes, note))
    stated = {key: number for key, number in stated.items() if key in formula.names}
    assert printed is None or isinstance(printed, Number)
    return Passage(
        formula, printed, stated, with_numbers, _result_unit(tokens, target, first), (start, end)
    )


def values_put_in(formula: Node, with_numbers: Node) -> dict[str, Number]:
    """The number that stands for each name, if a step is the formula with its numbers."""
    places = list(zip_longest(_outline(formula), _outline(with_numbers)))
    values: dict[str, Number] = {}
    for place, number in places:
        if isinstance(place, Name) and isinstance(number, Number):
            if values.setdefault(place.name, number) != number:
                return {}
        elif getattr(place, "value", place) != getattr(number, "value", number):
            return {}
    return values


def _outline(node: Node) -> Iterator[object]:
    """Operands and signs in their order. Brackets around a product do not count."""
    if not isinstance(node, Branch):
        yield node
        return
    signs = getattr(node, "signs", None) or getattr(node, "operators", type(node).__name__ * 9)
    for at, (sign, part) in enumerate(zip(signs, node.parts, strict=False)):
        if at or not isinstance(node, Product):
            yield sign
        yield from _outline(part)
    if not isinstance(node, Product):
        yield ")"


def _attempt(source: str, side: Sequence[Token], numbers: NumberReader) -> Formula | None:
    """A step that cannot be read is passed over, but a number in doubt is not."""
    try:
        return parse_tokens(source, side, numbers)
    except HeatcalcError as error:
        if error.code == "input.ambiguous_number":
            raise
        return None


def _runs(tokens: Sequence[Token], known: Collection[str]) -> list[list[Token]]:
    """The stretches between prose, punctuation and lines that do not go on."""
    runs: list[list[Token]] = [[]]
    depth, last = 0, EDGE
    for before, token, after in with_neighbours(tokens):
        is_heading = token.text == ":" and (
            before.kind not in ENDS_OPERAND or (after.gap and not token.gap)
        )
        is_heading = is_heading and not is_base_for(after.text, before.text) and depth == 0
        is_stop = token.kind in ("punctuation", ";") and depth == 0
        if token.kind in ("prose", "date") or is_heading or is_stop:
            runs.append([])
            depth, last = 0, EDGE
            continue
        is_apart = (
            token.gap == "\n" and token.kind in ("name", "number") and last.kind in ENDS_OPERAND
        )
        goes_on = is_base_for(token.text, last.text) or (token.text in known and after.kind != "=")
        if is_apart and depth == 0 and not goes_on:
            runs.append([])
        runs[-1].append(token)
        depth = max(0, depth + (token.kind == "(") - (token.kind == ")"))
        last = last if token.kind in ("label", "footnote") else token
    return [run for run in runs if run]


def _sides(run: Sequence[Token]) -> list[list[Token]]:
    sides: list[list[Token]] = [[]]
    for token in run:
        sides.append([]) if token.kind == "=" else sides[-1].append(token)
    return sides


def _strength(side: Sequence[Token]) -> int:
    """2 for surely arithmetic; 1 for what may be 2024/25 or Mai-Juni; 0 for a lone operand."""
    core = [token for token in side if token.kind not in ("label", "footnote", "unit")]
    kinds = {t.kind for a, t, _ in with_neighbours(core) if a.kind in ENDS_OPERAND}
    if kinds & {"+", "*", "^", "("} or any(t.kind in ("function", "frac") for t in core):
        return 2
    return int(
        bool(kinds & {"/", "-", "other"}) or [t.kind for t in core[:2]] == ["number", "name"]
    )


def _chosen(
    source: str, runs: Sequence[Sequence[Token]]
) -> tuple[list[Token], list[list[Token]], dict[str, list[Token]]]:
    """The formula's left side, its other sides, and the legend's sides by name."""
    if not runs:
        raise HeatcalcError("formula.empty")
    lines = list(map(_sides, runs))
    scores = [
        max(map(_strength, sides)) + (len(sides) > 1 and any(map(_strength, sides)))
        for sides in lines
    ]
    least = min(max(scores), 2)
    first, *others = (sides for sides, score in zip(lines, scores, strict=True) if score >= least)
    has_target = len(first) > 1 and not _strength(first[0]) and not _is_number(first[0])
    target, sides = (first[0], first[1:]) if has_target else ([], first)
    legend = {}
    for other in lines[lines.index(first) + 1 :]:
        left = [token.text for token in other[0] if token.kind == "name"]
        if len(other) > 1 and (not other[0] or (left and left[-1:] == _names(target)[-1:])):
            sides = sides + other[1:]  # The worked line goes on.
        elif other in others:
            wrong = next(token for side in other for token in side)
            raise HeatcalcError("formula.several").pointing(source, wrong.start, wrong.end)
        elif len(other) == 2 and len(left) == 1:
            legend[left[0]] = other[1]
    if len(sides) > 1 and _is_number(sides[0]) and _strength(sides[1]):
        sides = [*sides[1:], sides[0]]  # The result stands first.
    if not sides[0]:
        raise HeatcalcError("formula.empty")
    return target, [side for side in sides if side], legend


def _names(side: Sequence[Token]) -> list[str]:
    return [token.text for token in side if token.kind == "name"]


def _is_number(side: Sequence[Token]) -> bool:
    return [t.kind for t in side if t.kind not in ("label", "unit", "footnote")] == ["number"]


def _result_unit(tokens: Sequence[Token], target: Sequence[Token], side: Sequence[Token]) -> Unit:
    """AP [ct/kWh] = …, or … (…) in €/MWh."""
    for before, token, _ in with_neighbours(tokens):
        is_beside = token in target or token == side[-1] or 0 < token.start - side[-1].end <= 4
        if is_beside and token.unit.currency and (token.kind == "label" or before.kind != "number"):
            return token.unit
    return PLAIN
