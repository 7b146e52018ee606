"""Join the tokens that are one name, and set aside those that only label or explain."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from html import unescape

from heatcalc.clause.names import (
    EARLIER,
    LATER,
    base_of,
    canonical,
    folded,
    is_base_for,
    is_word,
    plain_letters,
    stem_of_current,
)
from heatcalc.clause.tokens import EDGE, ENDS_OPERAND, Token, with_neighbours
from heatcalc.exact.units import INDEX_BASE, PLAIN

_MOST_TOKENS_IN_A_NAME = 7
_YEAR = "(?:19|20)[0-9]{2}"
_QUALIFIER = rf"(?i:{EARLIER}|{LATER}|gesamt)|{_YEAR}"
_SUFFIX = re.compile(rf"[ _]?(?:{_QUALIFIER}|o)| ?\((?:{_QUALIFIER}|o|[tn](?: ?[-−–] ?1)?)\)|\(1\)")
_PREFIX = re.compile(rf"(?i)(?:{EARLIER}|{LATER})(?:e[rs]?)?")
_LABELS = re.compile(r"(?i)netto|brutto|mwst|ust|mehrwertsteuer|umsatzsteuer|tagen?|tag")
_FILLERS = """ab aber als also am an auf aus bei beim bis bzw ca d.h das dem den der des die dies
diese dieser durch ein eine einem einen einer ergibt errechnet berechnet beträgt folgende folgender
folgt für gem gemäß gerundet gilt ich ihr ihre im in inkl ist je laut lautet mit nach oder ohne pro
rd rund sich sie siehe sind so somit und uns vom von war wie wir wird wobei zu zum zur zzgl
zuzüglich abzüglich the is with where""".split()  # noqa: SIM905
_OPERATORS = ("+", "-", "*", "/", "^", "=")
_ESCAPES = (
    (r"([0-9]+)\{,\}([0-9]+)", r"\1,\2"),
    (r"<sub>(\w+)</sub>", r"_\1"),
    (r"&\w{2,6};", r"\g<0>"),
    (r"(?m)^ *>+|^ *[0-9]+(?:\.[0-9]+)+ (?=[^\W\d][\w ()]{0,12}=)", ""),
    (r"\bPkt\.", "Pkt"),
    (r"\((?:Gl|Nr|Ziff)\. ?[0-9.]+\)\s*$", ""),
)
_DICTATED = ((" mal ", " ×"), (" plus ", " +"), (" minus ", " −"), (" geteilt durch ", " /"))


def worded(source: str, tokens: list[Token], known: Collection[str]) -> list[Token]:
    """Tokens of the kind `label` may be skipped, and one of the kind `prose` ends a formula."""
    text, names = plain_letters(source), _by_folded(frozenset(known))
    tokens = _joined(text, tokens, partial(_is_known, names))
    tokens = _joined(text, tokens, partial(_is_qualified, known, tokens))
    tokens = _with_prose(_with_labels(text, _with_base_names(tokens, known), known), known)
    for _ in range(2):  # Up to three words.
        tokens = _joined(text, tokens, partial(_is_compound, known, tokens))
    return _with_base_names(tokens, known)


@lru_cache(maxsize=8)
def _by_folded(known: frozenset[str]) -> dict[str, str]:
    return {folded(name): name for name in sorted(known)}


def _joined(
    text: str, tokens: list[Token], is_name: Callable[[Sequence[Token], str], bool]
) -> list[Token]:
    """Merge the longest stretch from each name on that `is_name` accepts."""
    result, at = [], 0
    while at < len(tokens):
        first, count = tokens[at], 1
        longest = min(_MOST_TOKENS_IN_A_NAME, len(tokens) - at) if first.kind == "name" else 0
        for length in range(longest, 1, -1):
            last = tokens[at + length - 1]
            spelling = text[first.start : last.end]
            is_whole = last.kind in ("name", "number", ")") and _is_balanced(spelling)
            if is_whole and is_name(tokens[at : at + length], spelling):
                first, count = replace(first, text=canonical(spelling), end=last.end), length
                break
        result.append(first)
        at += count
    return result


def _is_balanced(text: str) -> bool:
    return bool(re.fullmatch(r"[^()\[\]]*(?:[(\[][^()\[\]]*[)\]][^()\[\]]*)?", text))


def _is_known(names: Mapping[str, str], tokens: Sequence[Token], spelling: str) -> bool:
    are_all_known = all(each.text in names for each in tokens if each.kind in ("name", "number"))
    return folded(spelling) in names and not are_all_known


def _is_qualified(
    known: Collection[str], every: Sequence[Token], tokens: Sequence[Token], spelling: str
) -> bool:
    """AP neu, L(2024), Basis Lohn, and Lt-1 beside Lt."""
    first, last = tokens[0], tokens[-1]
    rest = spelling[first.end - first.start :]
    if last.text in known or "\n" in rest:
        return False
    if re.fullmatch("[-−–]1| 1", rest):
        others = {each.text for each in every if each is not first}
        if rest == " 1":
            return base_of(first.text) in others
        return first.text in others and first.text[-1] in "tn" and len(first.text) > 1
    if len(tokens) == 2 and last.kind == "name" and _PREFIX.fullmatch(first.text):
        return first.text not in known
    return bool(_SUFFIX.fullmatch(rest))


def _is_compound(
    known: Collection[str], every: Sequence[Token], tokens: Sequence[Token], spelling: str
) -> bool:
    """CO2-Preis, AP0 Wärme, and HEL V beside HEL V0."""
    first, last = tokens[0], tokens[-1]
    joint = spelling[first.end - first.start : last.start - first.start]
    if last.kind != "name" or joint not in (" ", "-", "‑") or {first.text, last.text} <= {*known}:
        return False
    if is_base_for(last.text, first.text) or (joint == "-" and last.text in known):
        return False
    pairs = [(a.text, b.text) for a, _, b in _name_pairs(every) if a is not first]
    twins = (b for a, b in pairs if a == first.text)
    if any(is_base_for(b, last.text) or is_base_for(last.text, b) for b in twins):
        return True
    if any(is_base_for(each.text, last.text) for each in every if each.kind == "name"):
        return False  # An index of its own, as in P0 Lohn/Lohn0.
    has_wide_signs = any(each.kind in _OPERATORS and each.gap for each in every)
    return is_word(last.text.removesuffix("0")) and (joint == " " or has_wide_signs)


def _name_pairs(tokens: Sequence[Token]) -> Iterator[tuple[Token, str, Token]]:
    for first, second, third in with_neighbours(tokens):
        if second.kind == "name" and first.kind == "name":
            yield first, " ", second
        elif second.kind == "-" and not second.gap and first.kind == third.kind == "name":
            yield first, "-", third


def _with_base_names(tokens: list[Token], known: Collection[str]) -> list[Token]:
    """Lo means L0 when L itself occurs, and a known name keeps its own spelling."""
    names = {token.text for token in tokens if token.kind == "name"}
    stems = names | set(map(stem_of_current, names))

    def name_of(text: str) -> str:
        is_base = text[-1] == "o" and text[:-1] in stems
        is_base |= text[-1] == "O" and text[:-1] in names and text not in known
        name = text[:-1] + "0" if is_base else text
        return name if name in known else _by_folded(frozenset(known)).get(folded(name), name)

    return [replace(t, text=name_of(t.text)) if t.kind == "name" else t for t in tokens]


def _with_labels(text: str, tokens: list[Token], known: Collection[str]) -> list[Token]:
    """45 (Preis je Tonne), 19 % MwSt, 52 € Abschlag."""
    result: list[Token] = []
    before, at = EDGE, 0
    while at < len(tokens):
        token, count = tokens[at], 0
        after = tokens[at + 1] if at + 1 < len(tokens) else EDGE
        if before.kind in (*ENDS_OPERAND, "footnote") and token.kind == "(":
            count = _label_length(text, tokens[at : at + 25], known)
        elif before.kind in ENDS_OPERAND and token.kind == "name" and token.text not in known:
            is_described = before.kind == "unit" and is_word(token.text) and token.gap == " "
            is_described &= after.kind not in ("/", "=") and token.text not in _FILLERS
            if is_described or _LABELS.fullmatch(token.text):
                count = 1 + (after.text == "." and not after.gap and len(token.text) < 5)
        if count:
            inner = tokens[at : at + count]
            unit = next((each.unit for each in inner if each.unit), PLAIN)
            result.append(replace(token, kind="label", end=inner[-1].end, unit=unit))
        else:
            result.append(before := token)
        at += count or 1
    return result


def _label_length(text: str, tokens: Sequence[Token], known: Collection[str]) -> int:
    closing = next((at for at, each in enumerate(tokens) if each.kind == ")"), 0)
    inner, words = tokens[1:closing], text[tokens[0].end : tokens[closing].start].strip()
    if not inner or any(each.kind in ("(", "*", "+", "^") for each in inner):
        return 0
    names = [each.text for each in inner if each.kind == "name"]
    is_stamp = bool(re.fullmatch(f"{_YEAR}(/[0-9]+)?", words) or INDEX_BASE.search(words))
    is_stamp |= inner[0].kind in ("unit", "date")
    is_term = any(name in known for name in names) or any(
        is_base_for(base, name) for base in names for name in names
    )
    is_term |= inner[0].kind == "number" and any(each.kind in ("-", "/") for each in inner)
    is_term |= (
        len(inner) == 2 and inner[0].kind == "number" and not _LABELS.fullmatch(inner[1].text)
    )
    is_prose = any(is_word(name) or name in _FILLERS or _LABELS.fullmatch(name) for name in names)
    return closing + 1 if is_stamp or (is_prose and not is_term) else 0


def _with_prose(tokens: list[Token], known: Collection[str]) -> list[Token]:
    """Filler words are prose, and so are the words beside them that no operator holds."""
    tokens = list(tokens)
    for order in (range(len(tokens)), reversed(range(len(tokens)))):
        for at in order:
            before, token, after = (
                [EDGE, *tokens[max(at - 1, 0) : at]][-1],
                *tokens[at : at + 2],
                EDGE,
            )[:3]
            if token.kind != "name" or token.text in known:
                continue
            is_held = before.kind in _OPERATORS and before.text != ":"
            is_held |= after.kind in _OPERATORS and after.text != ":"
            is_filler = (token.text[0].lower() + token.text[1:]) in _FILLERS
            is_among_prose = "prose" in (before.kind, after.kind) or after.text == ":"
            is_stray = after.kind == "name" and after.text in known and before.kind != "number"
            is_plain = is_word(token.text) and (is_among_prose or is_stray)
            if (is_filler and before.kind not in _OPERATORS[:-1]) or (is_plain and not is_held):
                tokens[at] = replace(token, kind="prose")
    return tokens


def without_escapes(source: str) -> str:
    """Signs for what LaTeX, HTML, e-mail and dictation write. Every position stays as it is."""
    is_dictated = re.search(r" mal [\w(].*(?: geteilt durch |/)", source)
    for pattern, plain in (*_ESCAPES, *(_DICTATED if is_dictated else ())):
        source = re.sub(pattern, partial(_padded, plain), source)
    return source


def _padded(plain: str, found: re.Match[str]) -> str:
    return unescape(found.expand(plain)).ljust(len(found[0]))
