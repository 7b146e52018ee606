"""Cut a pasted text into tokens. What is a formula and what is prose is decided later."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from heatcalc.clause.names import canonical, plain_letters
from heatcalc.exact.numbers import GROUP_SPACES
from heatcalc.exact.units import PLAIN, Unit, unit_at

LETTER = "A-Za-zÀ-ÖØ-öø-ɏΑ-ω"
_WORD = f"[{LETTER}0-9\u0300-\u036f]"
_LATEX_SUBSCRIPT = rf"_\{{(?:{_WORD}|[ ,_\\]|-(?=1)|\([0oO]\))*\}}"
# An x between a digit and an operand is a times sign: AP0x(…), 0,5xL.
_GLUED_TIMES = r"(?<=[0-9)\]])x(?![a-z_])"
_PATTERNS = {
    # Copied formulas bring invisible characters and LaTeX decoration along.
    "skip": r"[\s$\u00ad\u200b\u2061\u2062\ufeff]+|\\(?:left|right|text\{[^{}]*\}|[,;! ])",
    "date": r"[0-9]{1,2}\.[0-9]{1,2}\.(?:[0-9]{4}|[0-9]{2})?(?![0-9])",
    "number": rf"[1-9][0-9]{{0,2}}(?:[{GROUP_SPACES}][0-9]{{3}})+(?![0-9])(?:[.,][0-9]+)?"
    r"|[0-9]+(?:[.,][0-9]+)*",
    "whole": r"(?<=[0-9 ])[,.][-–—]{1,2}",
    "footnote": r"[⁰¹²³⁴⁵⁶⁷⁸⁹]+(?:⁾|\)(?=\s*(?:$|=)))?|\*{1,3}\)?(?=[ \t]*(?:$|=|\n\n|[.,]\s))"
    r"|(?<=\S)\*{1,3}(?= [-+x×·])|\*\)",
    "*": rf"\*(?!\*)|[·×⋅∙•∗✕]|\\times|\\cdot|{_GLUED_TIMES}",
    "frac": r"\\d?frac",
    "name": rf"[{LETTER}](?:(?!{_GLUED_TIMES}){_WORD}|{_LATEX_SUBSCRIPT}|_(?!\{{))*"
    r"(?:\([0oO]\)| 0(?![0-9]|[.,][0-9]))?",
    "=": "=>|:=|[=≈→⇒]",
    "/": r"[/:÷∕⁄]",
    "+": r"\+",
    "-": r"[-−–—‐‑]",
    "^": r"\^|\*\*",
    "%": r"\\?%",
    "(": r"[(\[{]",
    ")": r"[)\]}]",
    ";": ";",
    "punctuation": "[.,!?\"'„“”‚‘’«»|▪►●…§]",
    "other": ".",
}
_KINDS = list(_PATTERNS)
_TOKEN = re.compile("|".join(f"({pattern})" for pattern in _PATTERNS.values()))
# A unit needs one of these, since l, g and a alone are as likely to be indices.
_SURELY_A_UNIT = re.compile(
    r"€|\b(?:EUR|Euro|[cC]t|Cent|CHF|Rp|GJ|Monate?|Jahre?|Punkte|Liter|kg)\b|[kKMG]W|kwh|m[²³]"
)
_IN_WORDS = {"plus": "+", "minus": "-", "mal": "*", "x": "*", "X": "*"}
_FUNCTIONS = ("min", "max", "round", "trunc", "ceil")
ENDS_OPERAND = ("number", "name", ")", "%", "unit")
BEGINS_OPERAND = ("number", "name", "(", "function", "frac")


@dataclass(frozen=True)
class Token:
    """`gap` is what parts it from the token before: nothing, a space or a line break."""

    kind: str
    text: str
    start: int
    end: int
    gap: str = ""
    unit: Unit = PLAIN


EDGE = Token("end", "", 0, 0, "\n")


def tokenize(source: str, known: Collection[str] = ()) -> list[Token]:
    text = plain_letters(source)
    tokens: list[Token] = []
    position, gap = 0, ""
    while found := _TOKEN.match(text, position):
        kind, word, unit = _KINDS[(found.lastindex or 0) - 1], found[0], PLAIN
        if kind in ("name", "other") and (measure := _unit_at(text, position, tokens, known)):
            kind, (word, unit) = "unit", measure
        elif kind == "name" and (function := word.removesuffix("(0)").lower()) in _FUNCTIONS:
            kind, word = "function", function
        if kind in ("skip", "whole"):
            gap = "\n" if "\n" in word or gap == "\n" else " "
        else:
            spelling = canonical(word) if kind == "name" else word
            tokens.append(Token(kind, spelling, position, position + len(word), gap, unit))
            gap = ""
        position += len(word)
    return [_as_operator(*three) for three in with_neighbours(tokens)]


def with_neighbours(tokens: Sequence[Token]) -> Iterator[tuple[Token, Token, Token]]:
    return zip([EDGE, *tokens], tokens, [*tokens[1:], EDGE], strict=False)


def _unit_at(
    text: str, position: int, before: Sequence[Token], known: Collection[str]
) -> tuple[str, Unit] | None:
    if not (found := unit_at(text, position)) or not _SURELY_A_UNIT.search(found[0]):
        return None
    word = re.split(r"\W", found[0])[0]
    is_name = word in known or (word and re.search(rf"\b{word}[_ ]?0(?![,.0-9])", text))
    follows_number = before and before[-1].kind == "number"
    return found if not is_name and (follows_number or found[1].currency) else None


def _as_operator(before: Token, token: Token, after: Token) -> Token:
    """A lone x between two operands multiplies; anywhere else it is a name."""
    is_between = before.kind in (*ENDS_OPERAND, "footnote") and after.kind in BEGINS_OPERAND
    if token.kind == "name" and token.text in _IN_WORDS and is_between:
        return replace(token, kind=_IN_WORDS[token.text])
    return token
