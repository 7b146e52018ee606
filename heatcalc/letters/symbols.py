"""The part that each name plays in a document's formulas, and where the text spells it."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from heatcalc.clause.names import LATER, canonical, folded, is_base_for, stem_of_base
from heatcalc.clause.structure import index_bases, ratios_in, weight_of
from heatcalc.clause.tree import Formula, Name, names_in, walk
from heatcalc.letters.words.vocabulary import price_words

_WORD = re.compile(
    r"(?<![\w/])[^\W\d]\w*(?: ?\((?:0|o|[a-z]{1,7}(?: ?- ?1)?|[0-9]{4})\))?(?:-1\b)?|[0-9]+"
)
_CHAINED = re.compile(r"(?i)alt|vorjahr|vj|bisher|minus1|(?:19|20)[0-9]{2}$")
_SUFFIX = re.compile(rf"(?<=.)(?:_?(?i:{LATER})|_[tni]|(?:19|20)[0-9]{{2}})$|^(?i:{LATER})e[rs]?_")


class Part(NamedTuple):
    """`stem` is the L of both L0 and L(neu). `time` is what the name itself says."""

    stem: str
    time: str = ""


def base_price_of(formula: Formula) -> str | None:
    """The name of the price that a formula starts from."""
    ratios = (pair for node in walk(formula.root) for pair in ratios_in(node).values())
    divisors = {name for _, divisor in ratios for name in names_in(divisor)}
    paired = {getattr(base, "name", "") for base in index_bases(formula).values()}
    free = [name for name in formula.names if name not in divisors | paired and _stem_then(name)]
    own = [name for name in free if is_base_for(name, formula.target or "")]
    return next(iter(own or free), None) if own or len(free) == 1 else None


def price_symbol_of(formula: Formula) -> str:
    base, target = base_price_of(formula), formula.target or ""
    if base and (not target or (is_base_for(base, target) and not price_words(target))):
        return _stem_then(base) or base
    return _SUFFIX.sub("", target)


def _stem_then(name: str) -> str | None:
    return (
        re.sub(r"(?:19|20)[0-9]{2}$", "", name)
        if re.search(r"\D20[0-9]{2}$", name)
        else stem_of_base(name)
    )


def is_chained(base: str) -> bool:
    """Whether a base's name says that it is the value of the time before."""
    return bool(_CHAINED.search(base))


def input_parts(formulas: Iterable[Formula]) -> dict[str, Part]:
    parts: dict[str, Part] = {}
    for formula in formulas:
        for index, base in index_bases(formula).items():
            if isinstance(base, Name):
                stem = _stem_then(base.name) or index
                parts[base.name] = Part(stem, "base")
                parts[index] = Part(stem, "" if folded(index) == folded(stem) else "new")
        base_price = base_price_of(formula)
        for name in formula.names:
            if name != base_price:
                parts.setdefault(name, Part(_SUFFIX.sub("", name)))
    return parts


def spelling_key(name: str) -> str:
    """Case tells symbols apart, but not words."""
    key = folded(name)
    return key.lower() if len(key) > 5 else key


def spellings_in(text: str, known: Collection[str]) -> Iterator[tuple[str, tuple[int, int]]]:
    """The longest known spelling at each place, of up to three words."""
    words, taken = list(_WORD.finditer(text)), 0
    starts = {key[0].lower() for key in known if key}
    for at, first in enumerate(words):
        if first.start() < taken or first[0][0].lower() not in starts:
            continue
        ends = [word.end() for word in reversed(words[at : at + 3])]
        for end in (*ends, first.start() + len(first[0].partition("(")[0].rstrip())):
            written = text[first.start() : end]
            if re.search(r"[\t.:;=/]|, | [1-9][0-9]{0,2}$", written) or re.match(
                r"-\w\w|[.,][0-9]|\.[A-Z]|/20[0-9]{2}\b|\. Quartal", text[end : end + 9]
            ):
                continue
            key = spelling_key(written)
            key = key if key in known else re.sub("[oO]$", "0", key)
            if key in known:
                yield key, (first.start(), end)
                taken = end
                break


def is_factor_only(formula: Formula) -> bool:
    """Just the bracket of a clause: weighted ratios that add up to 1."""
    return (
        not base_price_of(formula)
        and bool(index_bases(formula))
        and weight_of(formula.root, formula, {}) == 1
    )


def as_symbol(text: str) -> str:
    """A name that a sheet accepts."""
    name = canonical(re.sub(r"[^A-Za-zÄÖÜäöüß0-9]+", "_", text))
    return name if name[:1].isalpha() else canonical(f"P_{name}")
