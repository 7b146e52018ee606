"""Find the rows of tables that lost their cells in copying."""

import re
from collections.abc import Sequence
from itertools import pairwise, zip_longest

from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.units import unit_at
from heatcalc.letters.glossary import Glossary
from heatcalc.letters.layout.lines import TextLine
from heatcalc.letters.words.dates import blanked
from heatcalc.letters.words.numerals import numerals_in, unit_in
from heatcalc.letters.words.roles import agreed_roles

_FILLING = re.compile(
    r"(?i)[\s()/*¹²³+±−–-]|netto|brutto|(?:je|pro|im|und) (?:jahr|monat)|zzgl\.|inkl\."
    r"|mwst\.?|ust\.?"
)
_TAXES = ("netto", "brutto")
_TAKES_TAX = re.compile(r"^(?:Basis|Ausgangs)preis$|^Preis (?:ab|bis) [0-9.]+$")
_SHORT = 60


def with_rows(
    lines: Sequence[TextLine], numbers: NumberReader, glossary: Glossary
) -> list[TextLine]:
    """Cells that only a space parts get their tabs, and cells on lines of their own their row."""
    result: list[TextLine] = []
    labels, is_in_row = 0, False
    for line in _with_whole_headings(lines):
        if result and _is_cell(line.text, numbers) and (is_in_row or labels):
            count = 1 if is_in_row else _label_lines(result[-labels:], glossary)
            parts = [*result[-count:], _with_cells(line, numbers)]
            joint = " " if is_in_row and not numerals_in(f"\t{line.text}", numbers) else "\t"
            text = "\t".join(part.text for part in parts[:-1]) + joint + parts[-1].text
            result[-count:] = [TextLine(text, line.place if not is_in_row else parts[0].place)]
            labels, is_in_row = 0, True
        elif is_in_row and _is_unit_of(line.text, result[-1].text):
            result[-1] = TextLine(f"{result[-1].text}\t{line.text}", result[-1].place)
        elif line.text or not (labels or is_in_row):
            result.append(line := _with_cells(line, numbers))
            is_short = 0 < len(line.text) < _SHORT and not re.search(r"[a-z]{3}\.$|\t", line.text)
            has_amount = any(each.unit.symbol != "%" for each in numerals_in(line.text, numbers))
            labels = labels + 1 if is_short and not has_amount else 0
            is_in_row = False
    return result


def _with_whole_headings(lines: Sequence[TextLine]) -> list[TextLine]:
    """Net or gross below a heading is its second line, unless the other one follows."""
    result: list[TextLine] = []
    for line, following in zip_longest(lines, lines[1:]):
        is_alone = line.text in _TAXES and not (following and following.text in _TAXES)
        if is_alone and result and _TAKES_TAX.search(result[-1].text):
            result[-1] = TextLine(f"{result[-1].text} {line.text}", result[-1].place)
        else:
            result.append(line)
    return result


def _is_cell(text: str, numbers: NumberReader) -> bool:
    """One amount and no words; or a unit with the amounts of a row whose label was wrapped."""
    if "\t" in text or not 0 < len(text) < _SHORT:
        return False
    found, unit = numerals_in(f"\t{text}", numbers), unit_at(text, 0)
    rest = blanked(f"\t{text}", (each.span for each in found))[1 + len(unit[0] if unit else "") :]
    is_tax = text.lower() in _TAXES
    return (
        not _FILLING.sub("", rest)
        and bool(len(found) == 1 or (found and (unit or " / " in text)))
        and not is_tax
    )


def _is_unit_of(text: str, row: str) -> bool:
    """The last cell of a row that has named no unit."""
    unit = unit_at(text, 0)
    return unit is not None and unit[0] == text and not unit_in(row)


def _label_lines(above: Sequence[TextLine], glossary: Glossary) -> int:
    """Back to the line that names the row, and to a symbol before that."""
    if (
        re.fullmatch(r"\w+(?: \w+)?", above[-1].text)
        and agreed_roles(above[-1].text).get("time")
        and len(above) > 3
    ):
        return 1
    for count in range(1, min(len(above), 3) + 1):
        if own := glossary.subjects_in(above[-count].text):
            before = above[-count - 1].text if count < len(above) else ""
            named = [each for each in glossary.subjects_in(before) if each.span == (0, len(before))]
            return count + any(each.form == "symbol" or each.key == own[0].key for each in named)
    return len(above) if len(above) < 4 else 1 + bool(unit_at(above[-1].text, 0))


def _with_cells(line: TextLine, numbers: NumberReader) -> TextLine:
    """Two or more amounts that end a line, with no word between them, are cells."""
    if pair := re.fullmatch(r"(\w+ / \w+)\t([0-9.,]+) / ([0-9.,]+)", line.text):
        return TextLine("\t".join(pair.groups()), line.place)
    if "\t" in line.text:
        return line
    # Whole numbers are amounts only in a row's cells.
    text = (
        re.sub(r"(?: [0-9]{1,3}){2,}$", lambda found: found[0].replace(" ", "\t"), line.text)
        if re.search(r"€/t|EUR/t", line.text)
        else line.text
    )
    starts, end = [], len(text)
    for numeral in reversed(numerals_in(text, numbers)):
        if _FILLING.sub("", text[numeral.span[1] : end]) or "(" in text[numeral.span[1] : end]:
            break
        starts.append(end := numeral.span[0] - numeral.is_signed)
    if len(starts) < 2 or re.search(r"(?i)(?:netto|brutto):? [0-9].*(?:netto|brutto)", text):
        return line
    edges = pairwise([0, *reversed(starts), len(text)])
    return TextLine("\t".join(text[a:b].strip() for a, b in edges), line.place)
