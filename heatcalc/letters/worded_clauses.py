"""Clauses that a letter gives as shares: in words, in a list, or in a table of weights."""

import re
from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from itertools import accumulate, groupby, zip_longest
from typing import NamedTuple

from heatcalc.clause.passage import read_passage
from heatcalc.letters.clauses import Clause
from heatcalc.letters.layout.lines import TextLine
from heatcalc.letters.symbols import as_symbol
from heatcalc.letters.words.roles import VAT_WORD
from heatcalc.letters.words.vocabulary import concepts_in, price_words

_PERCENT = r"(?<![0-9,+−-])([0-9]{1,3}(?:,[0-9]{1,2})?) ?(?:%|Prozent|vom Hundert|v\. ?H\.)"
_IN_PROSE = re.compile(rf"(?<!\bum ){_PERCENT}(?!.{{0,12}}(?i:{VAT_WORD}))|\bHälfte\b")
_WEIGHT_HEADING = re.compile(r"(?i)gewicht|anteil|wichtung")
_FIXED = re.compile(r"(?i)\b(?:fest|fix|unveränder|konstant|gleich\b|sockel)")
_INDEX = re.compile(r"\b(?!Preisindex)[A-ZÄÖÜ][a-zäöüß]+index(?=(?:es)?\b)")
_SENTENCE_END = re.compile(r"(?<=[a-z)])\. ")
_MOST_SHARES = 8


class _Share(NamedTuple):
    """`words` say what it follows. `lead` is the text before it."""

    percent: Decimal
    words: str
    at: int
    lead: str


def worded_clauses(lines: Sequence[TextLine], taken: Collection[int]) -> Iterator[Clause]:
    """Only where every share has its own index or is fixed, and the shares add up to 100."""
    listed = list(_listed(lines))
    taken_too = {*taken, *(share.at for shares in listed for share in shares)}
    in_prose = _wholes([share for share in _in_prose(lines) if share.at not in taken_too])
    for shares in (*listed, *filter(_is_clause, in_prose)):
        terms = [_term(share) for share in shares]
        ratios = [term.partition("×")[2] for term in terms if "×" in term]
        at, name = shares[0].at, _price_in(shares[0].words) or _price_in(shares[0].lead)
        if name and all(terms) and ratios and len(set(ratios)) == len(ratios) and at not in taken:
            passage = read_passage(f"{name} = {name}0 × ({' + '.join(terms)})")
            text = " ".join(line.text for line in lines[at : shares[-1].at + 1])
            yield Clause(at, lines[at].place, " ".join(text.split()), "", name, passage)


def _is_clause(shares: Sequence[_Share]) -> bool:
    """Not a mix of fuels, and not a share of something else."""
    is_on_price = price_words(shares[0].lead + shares[0].words)
    return bool(is_on_price) and any(
        _INDEX.search(each.words) or "ndex für" in each.words for each in shares
    )


def _in_prose(lines: Sequence[TextLine]) -> Iterator[_Share]:
    text = " ".join(line.text for line in lines)
    starts = [0, *accumulate(len(line.text) + 1 for line in lines)]
    found = list(_IN_PROSE.finditer(text))
    for share, following in zip_longest(found, found[1:]):
        words = text[share.end() : following.start() if following else None][:300]
        yield _Share(
            _decimal(share[1] or "50"),
            _SENTENCE_END.split(words)[0],
            bisect_right(starts, share.start()) - 1,
            text[max(0, share.start() - 400) : share.start()],
        )


def _listed(lines: Sequence[TextLine]) -> Iterator[Sequence[_Share]]:
    """A mix of fuels adds up to 100 too, so a list must call its shares weights or fix one."""
    filled = [(at, line.text) for at, line in enumerate(lines) if line.text]
    for is_share, group in groupby(enumerate(filled), lambda each: bool(_weight(each[1][1]))):
        rows = list(group)
        above = [text for _, text in filled[max(0, rows[0][0] - 6) : rows[0][0]]]
        shares = [_Share(_weight(text), text, at, ". ".join(above)) for _, (at, text) in rows]
        is_weighted = _WEIGHT_HEADING.search(" ".join(above[-2:])) or any(
            _FIXED.search(share.words) for share in shares
        )
        if is_share and is_weighted:
            yield from _wholes(shares)


def _weight(row: str) -> Decimal:
    """In per cent; 0 if the row has none."""
    if len(row) < 160 and (percent := re.search(_PERCENT, row)):
        return _decimal(percent[1])
    part = re.search(r"(?:^|\t)(0,[0-9]{1,3})(?:\t|$)", row)
    return 100 * _decimal(part[1]) if part else Decimal(0)


def _wholes(shares: Sequence[_Share]) -> Iterator[Sequence[_Share]]:
    """The runs of shares that add up to 100."""
    start = 0
    while start < len(shares):
        sums = list(accumulate(each.percent for each in shares[start : start + _MOST_SHARES]))
        run = shares[start : start + sums.index(Decimal(100)) + 1] if 100 in sums else ()
        if run and run[-1].at - run[0].at < 2 * _MOST_SHARES:
            yield run
        start += len(run) or 1


def _price_in(text: str) -> str:
    """The first of the last sentence that names one."""
    named = filter(None, map(price_words, reversed(_SENTENCE_END.split(text))))
    keys = (word.key for words in named for word in words if not concepts_in(word.written))
    key = next(keys, "")
    return key and as_symbol(key.capitalize())


def _term(share: _Share) -> str:
    weight = f"{share.percent:f} %".replace(".", ",")
    words = re.sub(r"\b(?:Preisi|I)ndex für (?:[a-zäöü]+ )?([A-ZÄÖÜ]\w+)", r"\1index", share.words)
    topics = dict(reversed(concepts_in(words)))
    names = _INDEX.findall(words) or [_word_at(words, start) for start, _ in topics.values()]
    if not (names or _FIXED.search(words)) and "\t" in words:
        names = re.findall(r"^[A-ZÄÖÜ]\w+", words)
    if len(set(names)) == 1:
        return f"{weight} × {names[0]}/{names[0]}0"
    return weight if _FIXED.search(words) and not names else ""


def _word_at(text: str, position: int) -> str:
    word = next(found for found in re.finditer(r"\w+", text) if found.end() > position)
    return as_symbol(re.sub("(?<=preis)es$", "", word[0]))


def _decimal(digits: str) -> Decimal:
    return Decimal(digits.replace(",", "."))
