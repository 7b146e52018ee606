"""Clauses that a letter gives in words: fixed to 20 %, following the gas index to 80 %."""

import re
from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, pairwise

from heatcalc.clause.passage import read_passage
from heatcalc.letters.clauses import Clause
from heatcalc.letters.layout.lines import TextLine
from heatcalc.letters.symbols import as_symbol
from heatcalc.letters.words.vocabulary import price_words

_SHARE = re.compile(r"\bzu ([0-9]{1,3}) ?(?:%|Prozent|vom Hundert)")
_FIXED = re.compile(r"\b(?:fest|fix|unverändert|unveränderlich|konstant|gleich)\b")
_INDEX = re.compile(r"\b[A-ZÄÖÜ][a-zäöüß]+index(?=(?:es)?\b)")


def worded_clauses(lines: Sequence[TextLine], taken: Collection[int]) -> Iterator[Clause]:
    """Only where every share has its index or is fixed, and the shares add up to 100."""
    text = " ".join(line.text for line in lines)
    starts = [0, *accumulate(len(line.text) + 1 for line in lines)]
    ends = [0, *(found.end() for found in re.finditer(r"[a-z)]\. ", text)), len(text)]
    for before, (start, end) in zip([0, *ends], pairwise(ends), strict=False):
        shares = list(_SHARE.finditer(text, start, end))
        if sum(int(share[1]) for share in shares) != 100:
            continue
        stops = [*(share.start() for share in shares[1:]), end]
        terms = [
            _term(share[1], text[share.end() : stop])
            for share, stop in zip(shares, stops, strict=True)
        ]
        named = price_words(text[start : shares[0].start()]) or price_words(text[before:start])
        at = bisect_right(starts, shares[0].start()) - 1
        if named and all(terms) and at not in taken and any("/" in term for term in terms):
            name = as_symbol(named[0].key.capitalize())
            passage = read_passage(f"{name} = {name}0 × ({' + '.join(terms)})")
            yield Clause(at, lines[at].place, text[start:end].strip(), "", name, passage)


def _term(percent: str, words: str) -> str:
    weight, indices = (
        f"{percent} %",
        _INDEX.findall(re.sub(r"Index für (?:\w+es )?([A-ZÄÖÜ]\w+)", r"\1index", words)),
    )
    if len(indices) == 1:
        return f"{weight} × {indices[0]}/{indices[0]}0"
    return weight if _FIXED.search(words) and not indices else ""
