"""Cut a pasted formula into tokens."""

import re
from dataclasses import dataclass, replace

from heatcalc.clause.names import canonical, plain_digits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.numbers import GROUP_SPACES

_LETTER = "A-Za-zÀ-ÖØ-öø-ɏΑ-ω"
_WORD = f"[{_LETTER}0-9\u0300-\u036f]"
_LATEX_SUBSCRIPT = rf"_\{{(?:{_WORD}|[ ,_\\]|\([0oO]\))*\}}"
# An x between a digit and an operand is a times sign: AP0x(…), 0,5xL.
_GLUED_TIMES = r"(?<=[0-9)\]])x(?![a-z_])"
_PATTERNS = {
    # Documents end a formula with its unit: … ) in €/MWh
    "unit": r"(?:(?<=[)\]])\s*|\s+(?=in ))(?:in )?(?:€|EUR|Euro|ct|Ct|Cent) ?/[A-Za-z/ ²³]*\s*$",
    # Copied formulas bring invisible characters and LaTeX decoration along.
    "skip": r"[\s$\u00ad\u200b\u2061\u2062\ufeff]+|\\(?:left|right|text\{[^{}]*\}|[,;! ])",
    "number": rf"[1-9][0-9]{{0,2}}(?:[{GROUP_SPACES}][0-9]{{3}})+(?![0-9])(?:[.,][0-9]+)?"
    r"|[0-9]+(?:[.,][0-9]+)*",
    "*": rf"\*(?!\*)|[·×⋅∙•∗]|\\times|\\cdot|{_GLUED_TIMES}",
    "frac": r"\\d?frac",
    "name": rf"[{_LETTER}](?:(?!{_GLUED_TIMES}){_WORD}|{_LATEX_SUBSCRIPT}|_(?!\{{))*"
    r"(?:\([0oO]\)| 0(?![0-9.,]))?",
    "/": r"[/:÷∕⁄]",
    "+": r"\+",
    "-": r"[-−–—‐‑]",
    "^": r"\^|\*\*",
    "%": r"\\?%",
    "(": r"[(\[{]",
    ")": r"[)\]}]",
    ";": ";",
    "=": "=",
}
_KINDS = list(_PATTERNS)
_TOKEN = re.compile("|".join(f"({pattern})" for pattern in _PATTERNS.values()))
_UNIT_WORDS = {"€", "EUR", "Euro", "ct", "Ct", "Cent", "kWh", "MWh"}
FUNCTIONS = ("min", "max", "round", "trunc", "ceil")


@dataclass(frozen=True)
class Token:
    kind: str
    text: str
    start: int
    end: int


def tokenize(source: str) -> list[Token]:
    text = plain_digits(source)
    tokens, position = [], 0
    while position < len(text):
        found = _TOKEN.match(text, position)
        word = found[0] if found else text[position]
        if not found or word in _UNIT_WORDS:
            code = "formula.comma" if word == "," else "formula.character"
            error = HeatcalcError("formula.unit" if word in _UNIT_WORDS else code, text=word)
            raise error.pointing(source, position, position + len(word))
        kind = _KINDS[(found.lastindex or 0) - 1]
        if kind == "name" and (function := word.removesuffix("(0)").lower()) in FUNCTIONS:
            kind, word = "function", function
        if kind not in ("skip", "unit"):
            spelling = canonical(word) if kind == "name" else word
            tokens.append(Token(kind, spelling, position, position + len(word)))
        position += len(word)
    tokens.append(Token("end", "", len(text), len(text)))
    return _with_times_signs(tokens)


def _with_times_signs(tokens: list[Token]) -> list[Token]:
    """A lone x between two operands multiplies; anywhere else it is a name."""
    for index, token in enumerate(tokens[1:-1], 1):
        if (
            token.text in ("x", "X")
            and tokens[index - 1].kind in ("number", "name", ")", "%")
            and tokens[index + 1].kind in ("number", "name", "(", "function", "frac")
        ):
            tokens[index] = replace(token, kind="*")
    return tokens
