"""What a single cell of an index table can be."""

import re
from collections.abc import Iterable, Sequence

from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.numbers import is_number
from heatcalc.exact.periods import YEAR, YEARS, Period, find_period
from heatcalc.exact.units import INDEX_BASE
from heatcalc.files.cells import TypedCell, typed_if_scientific

NO_VALUE = {
    "",
    "...",
    "…",
    "..",
    ".",
    "-",
    "–",
    "—",
    "x",
    "X",
    "/",
    "n/a",
    "N/A",
    "NA",
    "#N/A",
    "#NV",
}
FLAGS = {"e", "p", "r", "s", "v", "()", "|"}
_DECORATED = re.compile(r"(?:€ ?)?\(?([^a-z()€]*?)\)? ?(?:€|EUR)? ?\(?([eprsv]?)\)?")
_CHANGE = re.compile(
    r"ver(?:.|ae)nderung|\bchanges?\b|prozent|percent|\bvorjahr|\bvormonat|inflationsrate"
    r"|\bCH0[0-9]{3}\b"
    r"|^%$|\bin ?\(?%|\(%\)|\[%\]| %$",
    re.IGNORECASE,
)
_PRICE_UNIT = re.compile(r"(?:EUR|ct|Cent|€)(?: je | per |/)\S+")
_PER_HECTOLITRE = re.compile(r"(?i)euros? ?(?:je|per|/) ?(?:hl\b|he[ck]tolit)")
_CODE_AND_LABEL = re.compile(r"([A-Z]{2,4}[0-9]{2}-[0-9A-Z-]+(?: [0-9]{1,3})*) ([^\W\d].*)")
_DATE = re.compile(r"([0-9]{1,4})([-./])([0-9]{1,2})\2([0-9]{1,4})(?:[ T][0-9:.]+Z?)?")


def tidy(cell: str) -> str:
    words = cell.replace("\u200b", "").replace("\ufeff", "").split()
    return typed_if_scientific(" ".join(words).strip("\"'"))


def number_and_flag(cell: str) -> tuple[str, str] | None:
    """Part `155,2 r` into its number and flag; None if it holds no number."""
    if isinstance(cell, TypedCell):
        return (cell, "") if cell.number is not None and "%" not in cell.number_format else None
    mark, cell = ("|", cell[1:].strip()) if cell.startswith("|") else ("", cell)
    found = _DECORATED.fullmatch(cell) if len(cell) < 100 else None
    if not (found and is_number(found[1])):
        return None
    return found[1], found[2] or ("()" if cell.startswith("(") else mark)


def year_in(cell: str) -> int | None:
    period = find_period(cell)
    return period.year if period and period.length == YEAR else None


def periods_in(cells: Sequence[str]) -> list[Period | None]:
    """The period in each cell. Spreadsheets turn months into dates, so a date means its month."""
    dates = [_DATE.fullmatch(cell) for cell in cells]
    slashed = [(int(d[1]), int(d[3])) for d in dates if d and d[2] == "/" and len(d[1]) < 4]
    month_first = _is_month_first(slashed)
    periods = []
    for cell, found in zip(cells, dates, strict=True):
        if found is None:
            periods.append(find_period(cell))
            continue
        year = int(found[1] if len(found[1]) == 4 else found[4])
        year += 0 if year > 99 else 2000 if year < 70 else 1900
        month = int(found[1] if month_first and found[2] == "/" and len(found[1]) < 4 else found[3])
        periods.append(Period.of(year, month) if 1 <= month <= 12 and year in YEARS else None)
    return periods


def _is_month_first(pairs: list[tuple[int, int]]) -> bool:
    """Of 07/01/2024, the part that runs through the months is the month."""
    firsts, seconds = {first for first, _ in pairs}, {second for _, second in pairs}
    if all(first == second for first, second in pairs) or max(firsts) > 12:
        return False
    if max(seconds) > 12 or (len(firsts) > 1 and len(seconds) == 1):
        return True
    if len(seconds) > 1 and len(firsts) == 1:
        return False
    raise HeatcalcError("index.ambiguous_date", text="{:02}/{:02}".format(*pairs[0]))


def is_change(text: str) -> bool:
    """Whether a heading or unit announces a percentage change rather than the index."""
    return bool(_CHANGE.search(text.replace("_", " ")))


def base_in(texts: Iterable[str]) -> str:
    """The first index base or price unit in the texts."""
    for text in texts:
        if found := INDEX_BASE.search(text.replace("_", " ")):
            return found[0].replace(" ", "")
        if _PER_HECTOLITRE.search(text):
            return "EUR/hl"
        if found := _PRICE_UNIT.search(text):
            return found[0].rstrip(")],")
    return ""


def is_code(text: str) -> bool:
    return bool(re.fullmatch(r"(?=.*[0-9])[A-Z0-9][A-Z0-9 ._-]*", text))


def code_and_label(text: str) -> tuple[str, ...]:
    """Apart, if they share a cell."""
    found = _CODE_AND_LABEL.fullmatch(text)
    return found.groups() if found else (text,)


def is_summary(text: str) -> bool:
    """Whether a row among the periods holds their mean or sum."""
    words = r"mittel|schnitt|summe|gesamt|jahr|mean|average|total|\bsum\b|year|^(?:j?d|ø|⌀)\b"
    return bool(re.search(words, text, re.IGNORECASE)) or is_change(text)


def is_date(cell: str) -> bool:
    return bool(_DATE.fullmatch(cell))
