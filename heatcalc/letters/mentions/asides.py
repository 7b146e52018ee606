"""Numbers that are no price and no value."""

import re

from heatcalc.letters.words.numerals import Numeral
from heatcalc.letters.words.roles import VAT_WORD

# What follows a head count, or the lower end of a size.
_NO_AMOUNT = re.compile(
    r" (?i:\w*(?:kunden|haushalte|wohnungen|anschlüsse|gebäude|mitglieder)n?)\b"
    r"| bis [0-9.,]+ (?:m³|l/h|[kM]W)"
)


def is_aside(numeral: Numeral, text: str) -> bool:
    """A VAT rate, a share, a head count, a row's number, a size, a rounding step or a unit."""
    start, end = numeral.span
    if str(numeral.number) in ("1", "10") and "Wh" in numeral.unit.symbol:
        return bool(re.search("entspr|Wh ?=|sind 1", text[max(0, start - 20) : end + 10]))
    if text.endswith("volle ", 0, start) or (
        _NO_AMOUNT.match(text, end) and not numeral.unit.symbol
    ):
        return True
    if not start and re.match(r"[0-9]{1,2}\.[0-9]{1,2}\t[^\W\d]", text):
        return True
    around = text[max(0, start - 25) : end + 25].lower()
    is_share = "\t" not in text and not re.search(
        r"(?:[=:(+−–-]|\b(?:um|von|beträgt|rund)) ?$", text[max(0, start - 10) : start]
    )
    return numeral.unit.symbol == "%" and bool(is_share or re.search(VAT_WORD, around))
