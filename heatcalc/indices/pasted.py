"""Monthly values as they are pasted: a row, a column, or a table with the months beside them."""

import re

from heatcalc.exact.errors import HeatcalcError

_DATE = re.compile(r"\d{4}[-/]\d\d?([-/]\d\d)?|(\d\d?[./])?\d\d?[./-](19|20)\d\d")
_MONTH = re.compile(
    r"(?i)jan|feb|m[aä]r(?!k)|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz]|q[1-4]|quart"
)
_YEAR_OR_ORDINAL = re.compile(r"(19|20)\d\d|\d\d?\.")
_GAP = re.compile(r"\.+|…|[-–—x/]")


def monthly_values(text: str) -> list[str]:
    """The numbers, as written. There must be exactly one for each month that is named."""
    words = [word for line in text.splitlines() for word in _values_in(_words(line))]
    months = sum(map(_is_month, _words(text)))
    if len(words) != (months or len(words) or 1) or any(map(_GAP.fullmatch, words)):
        raise HeatcalcError("index.month_missing")
    return words


def _words(text: str) -> list[str]:
    return list(filter(None, re.split(r"[\s;:|]+|,(?!\d)", text)))


def _is_month(word: str) -> bool:
    return bool(_DATE.fullmatch(word) or _MONTH.match(word))


def _values_in(words: list[str]) -> list[str]:
    """After a period, only the first number counts: what follows are percentage changes."""
    if not any(re.search(r"\d", word) or _GAP.fullmatch(word) for word in words):
        return []  # A heading.
    is_period = [
        _is_month(word)
        or _YEAR_OR_ORDINAL.fullmatch(word)
        or (_MONTH.match(before) and re.fullmatch(r"\d\d", word) and after[0] not in "+-")
        for before, word, after in zip(["", *words], words, [*words[1:], "+"], strict=False)
    ]
    if not any(is_period):
        return words
    figures = {at: word for at, word in enumerate(words) if not is_period[at]}
    firsts = [word for at, word in figures.items() if at and is_period[at - 1]]
    # Further numbers as long as the first are no percentages, so they must not go unnoticed.
    length = _whole_digits(firsts[0]) if firsts else 0
    alike = [word for word in figures.values() if length and _whole_digits(word) == length]
    return max(firsts, alike, key=len)


def _whole_digits(word: str) -> int:
    return len(word) - len(word.lstrip("0123456789"))
