"""Find the formulas of a document."""

import re
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise

from heatcalc.clause.names import canonical, is_base_for, is_word, stem_of_base
from heatcalc.clause.passage import Passage, read_passage
from heatcalc.clause.structure import index_bases, is_scale_number, ratios_in
from heatcalc.clause.tree import Branch, Formula, Measured, Name, Product, walk
from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.units import INDEX_BASE
from heatcalc.letters.layout.lines import Place, TextLine, require_short_letter
from heatcalc.letters.words.dates import blanked
from heatcalc.letters.words.vocabulary import price_words

_LOOKS_LIKE_ARITHMETIC = re.compile(
    r"[\w)\]%€]\s*(?:[×·⋅∙•∗*+]|\sx\s?|/\s?\w+\s?[0o]\b)\s*[\w(\[]|[×·⋅∙•∗*x]\s*[(\[]"
    r"|[×·⋅∙∗*x(]\s*$"
)
_TIMES_WEIGHTS = re.compile(r"[×·⋅∙*x] ?[(\[] ?(?:0,[0-9]|[0-9]+ ?%).*[/:]")
_CONTINUES = re.compile(r"\s*(?:[×·⋅∙∗+/=≈)\]]|[*x−–-]\s+[0-9(\[])")
_IS_OPEN = re.compile(r"(?:[×·⋅∙•∗*+/=(\[]|\s[x−–-])\s*$")
_RATIO = re.compile(r"\b([^\W\d]\w*) ?/ ?\1 ?[0o]\b")
_LEGEND = re.compile(r"([^\W\d][\w()-]*(?: [\w()-]+){0,2})\s*(?:=|:|\t|– )")
_ASIDE = re.compile(
    r"\((?:20[0-9]{2}:|bisher|Vorjahr|brutto|netto [0-9]|[0-9.,]+ [^()=]{0,12}brutto)"
)
_GENERAL = re.compile("Basispreis|Ausgangspreis|Faktor|Festanteil|Summe|Gewicht")
_MOST_LINES = 40


@dataclass(frozen=True)
class Clause:
    """A formula in its place. `lead` and `after` are the rest of its lines."""

    at: int
    place: Place
    text: str
    lead: str
    target: str
    passage: Passage | None
    error: HeatcalcError | None = None
    after: str = ""
    heading: str = ""

    @property
    def key(self) -> tuple[int, str]:
        return self.at, self.target

    @property
    def formula(self) -> Formula | None:
        return self.passage.formula if self.passage else None


def find_clauses(
    lines: Sequence[TextLine], numbers: NumberReader
) -> tuple[list[Clause], list[TextLine]]:
    """The clauses, and the lines with what is left of them."""
    known = _defined_names(lines)
    clauses, rest, at = [], [each for line in lines for each in _one_formula_each(line)], 0
    while at < len(rest):
        if in_cell := _clause_in_cell(rest[at], at, numbers, known):
            clauses.append(in_cell)
            require_short_letter(len(clauses), limits.LETTER_FORMULAS, "formulas")
            rest[at] = replace(rest[at], text=rest[at].text.replace(in_cell.text, "…"))
            at += 1
            continue
        found = _clause_at(rest, at, numbers, known) if _may_begin(rest, at) else None
        if found is None:
            at += 1
            continue
        clause, count = found
        after = " ".join(clause.after.split())
        above = [line.text for line in rest[max(0, at - 2) : at] if line.text]
        clauses.append(replace(clause, heading=" ".join([*above[-1:], clause.lead])))

        require_short_letter(len(clauses), limits.LETTER_FORMULAS, "formulas")
        rest[at : at + count] = [TextLine("", line.place) for line in rest[at : at + count]]
        rest[at] = TextLine(f"{clause.lead} {clause.target}".strip(), clause.place)
        rest.insert(at + count, TextLine(after, rest[at + count - 1].place, begins_item=True))
        at += count
    return clauses, rest


def _one_formula_each(line: TextLine) -> list[TextLine]:
    parts = re.split(r"(?<=[\w)\]])[;,]?\t(?=[^\W\d]\w* ?= ?[^\t]*[×·⋅∙*x/] ?[^\W\d])", line.text)
    is_several = len(parts) > 1 and "=" in parts[0]
    return [TextLine(part, line.place) for part in parts] if is_several else [line]


def _clause_in_cell(
    line: TextLine, at: int, numbers: NumberReader, known: Collection[str]
) -> Clause | None:
    """A formula that is one cell in the row of its price."""
    name, *cells = line.cells
    is_named = price_words(name) or (len(cells) > 2 and "=" in line.text and "=" not in name)
    for cell, following in pairwise(cells) if is_named else ():
        is_whole = not (
            _IS_OPEN.search(cell)
            or _CONTINUES.match(following)
            or "/" in following.partition(" ")[0]
        )
        if is_whole and _LOOKS_LIKE_ARITHMETIC.search(cell):
            with suppress(HeatcalcError):
                passage = read_passage(cell, numbers, known)
                if passage.formula.names and _is_clause(passage, is_named=True):
                    return Clause(at, line.place, cell, name, passage.formula.target or "", passage)
    return None


def _defined_names(lines: Iterable[TextLine]) -> frozenset[str]:
    """Names of several words that a legend defines. Others need no help."""
    found = (_LEGEND.match(line.text) for line in lines)
    names = (canonical(each[1]) for each in found if each and re.search(r"[ (-]", each[1]))
    return frozenset(
        name for name in names if len(name) < 30 and not re.search("(?i:preis)_[A-Z]", name)
    )


def _may_begin(lines: Sequence[TextLine], at: int) -> bool:
    text = INDEX_BASE.sub("", lines[at].text)
    following = (
        " ".join(line.text for line in lines[at + 1 : at + 3])[:80] if _IS_OPEN.search(text) else ""
    )
    if _TIMES_WEIGHTS.search(text) or re.fullmatch(r"\w+ ?= ?\w+0", text):
        return True
    if "=" not in text:
        return bool(_RATIO.search(text) and re.search(r"\w0\s*[×·⋅∙*x(]|[×·⋅∙*x] ?[(\[]", text))
    return bool(
        _LOOKS_LIKE_ARITHMETIC.search(f"{text.partition('=')[2]} {following}")
        or re.search(r"=.*\w ?/ ?\(?[\w,.]+", text)
    )


def _extent(lines: Sequence[TextLine], at: int) -> tuple[str, int]:
    """The formula's lines: it goes on while a bracket or a sign is left open."""
    text, count = lines[at].text, 1
    for ahead, line in enumerate(lines[at + 1 : at + _MOST_LINES], 2):
        if not line.text.strip():
            if ahead - count > 2:
                break
            continue
        tail = text.partition("=")[2] or text
        is_open = sum(map(tail.count, "([{")) > sum(map(tail.count, ")]}"))
        last = re.split(r"\s", text.strip())[-1].strip(")]")
        is_denominator = (
            is_base_for(canonical(line.text.split()[0]), canonical(last))
            and "=" not in line.text
            and len(line.text) < 40
        )
        if not (is_open or is_denominator or _IS_OPEN.search(text) or _CONTINUES.match(line.text)):
            break
        if is_open and re.match(r"[^\W\d]\w*\s*=", line.text):
            break
        text, count = f"{text}\n{line.text}", ahead
    return text[: limits.FORMULA_LENGTH], count


def _clause_at(
    lines: Sequence[TextLine], at: int, numbers: NumberReader, known: Collection[str]
) -> tuple[Clause, int] | None:
    text, count = _extent(lines, at)
    # A price's name in a cell of its own is no factor.
    text = re.sub(r"^([^\t=]*(?i:preis)[^\t=]*)\t(?=[^=]*$)", r"\1 = ", text).replace("\t", " ")
    text = re.sub(
        r"(?:(?<=[a-zäöüß]{6})|(?i:(?<=preis))) +(?=[A-Z](?![a-zäöüß]{3})\w{0,7}(?:\(\w+\))? ?=)",
        ": ",
        text,
        count=1,
    )
    text = re.sub(r"\b([A-Z]{1,3})\(([A-Z]\w*)\) ?=", r"\1_\2 =", text)
    text = re.sub(r"(?<== )(?:Start|Basis|Ausgangs)\w*preis (?=[0-9])", "", text)
    aside = _ASIDE.search(text)
    end, error = aside.start() if aside else len(text), None
    for _ in range(3):
        try:
            passage = read_passage(text[:end], numbers, known)
        except HeatcalcError as caught:
            error = caught
            if caught.code != "formula.several" or not caught.span:
                break
            end = caught.span[0]  # The second one gets its own turn.
            continue
        if not _is_clause(passage):
            return None
        start, stop = passage.span
        clause = Clause(
            at,
            lines[at].place,
            text[start:stop],
            text[:start],
            passage.formula.target or "",
            passage,
            after=text[stop:],
        )
        return clause, count
    left, sign, right = text.partition("=")
    if (
        not (
            _RATIO.search(text)
            or re.search(r"\w0\b.*[0-9],[0-9]+ ?[×·⋅∙*x]|\( ?0,[0-9]+ ?[+×·⋅∙*x]", right)
        )
        or not sign
        or not left.split()
    ):
        return None
    target = canonical(left.split()[-1])
    return Clause(at, lines[at].place, text, "", target, None, error), count


def _is_clause(passage: Passage, *, is_named: bool = False) -> bool:
    """Not a legend, such as G = Gas Okt/Nov, and not the line of a sample bill."""
    formula = passage.formula
    nodes = list(walk(formula.root))
    if any(
        isinstance(node, Measured) and not node.unit.currency and "/" not in node.unit.symbol
        for node in nodes
    ):
        return False
    ratios = [pair for node in nodes for pair in ratios_in(node).values()]
    if (
        (formula.target or "").endswith("0")
        and stem_of_base(formula.target or "")
        and not re.search(r"20[0-9]0$", formula.target or "")
    ):
        return False  # It defines a base value.
    if formula.names and all(_GENERAL.fullmatch(name) for name in formula.names):
        return False  # It tells how the calculation goes, as in Preis = Basispreis × Faktor.
    if not formula.names:
        has_ratio = any(
            not is_scale_number(base) and getattr(base, "value", 0) not in (365, 366)
            for _, base in ratios
        )
        is_product = isinstance(formula.root, Product) and bool(formula.target) and len(nodes) > 2
        return (
            bool(passage.printed or (formula.target and (has_ratio or len(nodes) > 5)))
            and len(nodes) > 3
            and (has_ratio or is_product)
        ) or (is_product and bool(passage.printed) and _is_emission(formula))
    without_units = blanked(
        formula.source, (node.span for node in nodes if isinstance(node, Measured))
    )
    has_sign = re.search(r"[×·⋅∙•∗*+]|\sx\s?", without_units[slice(*formula.root.span)])
    has_base = bool(index_bases(formula)) and any(isinstance(top, Name) for top, _ in ratios)
    words = [name for name in formula.names if is_word(name) or name.count("_") > 1]
    if not (formula.target or is_named):
        return has_base and len(nodes) > 3
    return (
        isinstance(formula.root, Branch)
        and bool(has_base or has_sign)
        and (has_base or len(words) < 4 or (formula.target or "").isupper())
    )


def _is_emission(formula: Formula) -> bool:
    return any(
        isinstance(node, Measured) and node.unit.counted_in == "t" for node in walk(formula.root)
    )
