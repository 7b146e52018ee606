"""The numbers in a text that may be prices or index values, apart from all the others."""

import re
from decimal import Decimal
from typing import NamedTuple

from heatcalc.exact.numbers import NumberReader, is_number
from heatcalc.exact.units import INDEX_BASE, PLAIN, Unit, parse_unit, unit_at
from heatcalc.letters.words.dates import blanked, stamps_in

_NUMBER = re.compile(
    r"(?<![\w.,'’])(?<![^\W\d]-)(?:[1-9] [0-9]{3},[0-9]+|[0-9]+(?:[.,'’][0-9]+)*)(?:[,.][-–]{1,2})?"
)
# A number behind one of these counts or names something.
_COUNTING = re.compile(
    r"(?i)(?:\b(?:qn|qp|q3|dn|zone|stufe|ziffer|ziff|nr|pos|punkt|reihe|fachserie|tabelle|code|abs"
    r"|absatz|anlage|seite|tarif|gruppe|entgeltgruppe|typ|klasse|tel|fax|version)|§)\.?:? ?"
    r"(?:(?:bis|ab|über|≤|<|>) ?)?(?:[0-9,]+ ?(?:[-–]|bis) ?)?$"
)
_INTRODUCING = re.compile(
    r"(?:=|(?<![0-9]):|\b(?:(?<![0-9] )von|bei|auf|beträgt|betrug|Basiswert|Basis|aktuell))\s*$"
)
_CURRENCY_FIRST = re.compile(r"(?:€|EUR|CHF|Fr\.) ?$")
_PER = re.compile(
    r"\b(?:[jJ]e|[pP]ro|per|kostet (?:die|eine)) (?:angefangene[smn]? )?(kWh|MWh|kW|m²"
    r"|Kilowattstunde|Megawattstunde|Kilowatt)\b|\b(kWh|MWh|\w+wattstunde)(?: \w+)? kostet"
)
_YEARLY = re.compile(
    r"(?i)\b(?:je|pro|im|und|per) Jahr\b|jährlich|\bJahres(?!\w*(?:index|mittel|wert))|p\. ?a\."
)
_MONTHLY = re.compile(r"(?i)\b(?:je|pro|im|und|per) Monat\b|monatlich|\bmtl\b|\bMonats\w*preis")


class Numeral(NamedTuple):
    """Its `span` includes its unit."""

    number: Decimal
    unit: Unit
    span: tuple[int, int]
    is_signed: bool = False


def numerals_in(text: str, numbers: NumberReader) -> list[Numeral]:
    spans = [found.span() for found in INDEX_BASE.finditer(text)]
    plain = blanked(text, spans, "#")
    plain = blanked(plain, (stamp.span for stamp in stamps_in(plain)), "#")
    found: list[Numeral] = []
    for match in _NUMBER.finditer(plain):
        is_in_a_unit = found and match.start() < found[-1].span[1]
        if not is_in_a_unit and (amount := _amount(plain, match, numbers)):
            found.append(amount)
    return found


def _amount(text: str, match: re.Match[str], numbers: NumberReader) -> Numeral | None:
    (start, end), digits = match.span(), match[0].rstrip("-–").rstrip(",.")
    before = text[max(0, start - 40) : start]
    if counting := _COUNTING.search(before):
        if " " not in digits:
            return None
        start, digits = start + 2, digits[2:]  # Zone 1 154,20
    after = end + (text[end : end + 1] in (" ", "\t", "\n"))
    written, unit = unit_at(text, after) or ("", PLAIN)
    if text[after : after + 1] == "%" or text.startswith("Prozent", after):
        written, unit = "%", parse_unit("%")
    elif not unit.currency and (currency := _CURRENCY_FIRST.search(before)):
        per = unit_at("€" + text[end : end + 40], 0) or ("€", PLAIN)
        written, after, start = per[0][1:], end, start - len(currency[0])
        unit = parse_unit(currency[0].strip() + written)
    if (
        unit.dimensions
        and not unit.currency
        and "/" not in unit.symbol.replace("/h", "").replace("/year", "")
    ):
        return None  # A size, such as 25 kW.
    end = after + len(written) if written else end
    rest, is_whole = text[end : end + 12], digits.isdigit()
    if re.match(r"\w|-\w|\.[0-9]", rest) and written != "%":
        return None
    is_alone = before.endswith("\t") and re.match(r"[ *¹²³]*(?:\t|$)", rest)
    is_introduced = _INTRODUCING.search(before) and not re.match(
        r" ?(?:[^\W\d]{3}|[0-9/-]|\. ?[A-Z#])", rest.replace(" und ", ",")
    )
    is_section = "," in numbers.marks and re.fullmatch(r"[0-9]{1,2}(?:\.[0-9]{1,2})+", digits)
    is_size = "," not in digits and re.search(r"\b(?:bis|ab|über|ersten?|weiteren?) $", before)
    is_count = (
        is_size or is_section or (is_whole and (len(digits) > 4 or digits != str(int(digits))))
    )
    if not unit.symbol and (
        is_count or (is_whole and not (counting or is_introduced or (is_alone and start)))
    ):
        return None
    if re.search(r"\b(?:von [0-9,]+ bis|zwischen [0-9,]+ und) $", before):
        return None  # The end of a range.
    if not is_number(digits) or len(digits) > 20:
        return None
    return Numeral(
        numbers.read(digits),
        unit,
        (start, end),
        bool(re.search(r"(?:[+±] ?|(?<![\w#])[-−–])$", before)),
    )


def unit_in(text: str) -> Unit:
    """The first unit with a currency, per kWh or in points in a label or heading."""
    for word in re.finditer(r"€|(?<![\w/])[^\W\d]", text):
        found = unit_at(text, word.start())
        unit = found[1] if found else PLAIN
        if unit.currency or unit.symbol == "points" or "Wh" in unit.symbol.partition("/")[2]:
            return unit
    return PLAIN


def completed(unit: Unit, label: str) -> Unit:
    """€ beside a label that says je kW und Jahr is EUR/kW/year."""
    symbol = unit.symbol
    if unit.currency and "/" not in symbol and (per := _PER.search(label)):
        symbol += f"/{per[1] or per[2]}"
    if unit.currency and not unit.is_per_time and parse_unit(symbol).counted_in in ("", "kW", "m²"):
        symbol += "/month" if _MONTHLY.search(label) else "/year" if _YEARLY.search(label) else ""
    return parse_unit(symbol) if unit.currency else unit
