"""Cut a document into statements: the sentences, legend entries and rows that hold amounts."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise, zip_longest

from heatcalc.exact.units import unit_at
from heatcalc.letters.glossary import Glossary
from heatcalc.letters.layout.lines import Place, TextLine

_GOES_ON = re.compile(
    r"(?:\b(?!netto|brutto|monatlich|jährlich|[a-z]\b)[a-zäöüß]+(?<![/.]\w)|[,=(])$"
)
_SENTENCE_END = re.compile(
    r"(?<!\b[A-Za-z])(?<!\b[0-9])(?<!\b[0-9]{2})(?<!zzgl)(?<!inkl)(?<!exkl)(?<!bzw)"
    r"(?<!\bca)(?<!\blt)(?<!Nr)(?<!gesetzl)(?<!einschl)(?<!\.\.)[.!?] (?=[A-ZÄÖÜ„])|"
    r"(?<=,[0-9]{2}|./[a-z])\. (?=[A-ZÄÖÜ])|(?<=,[0-9])\. (?=[A-ZÄÖÜ])"
)
_BEGINS_SENTENCE = re.compile(r"(?:D(?:er|ie|as|iese[rs]?)|Alle|Sämtliche|Beide|Wir|Ihre?) ")
_LONGEST = 1500


@dataclass(frozen=True)
class Statement:
    """`starts` says where in the text each of its `lines` begins."""

    text: str
    lines: tuple[TextLine, ...]
    starts: tuple[int, ...] = (0,)
    follows: bool = False

    @property
    def is_row(self) -> bool:
        return "\t" in self.text

    @property
    def is_listed(self) -> bool:
        """A row, or an entry in a list."""
        return self.is_row or (
            len(self.text) < 110 and not self.follows and not re.search(r"(?<!St)\.$", self.text)
        )

    @property
    def is_title(self) -> bool:
        return self.text.endswith(":") or (
            len(self.text) < 80 and not re.search(r"(?<!St)\.$", self.text)
        )

    def place_of(self, position: int) -> Place:
        return self.lines[max(0, bisect_right(self.starts, position) - 1)].place


def statements(lines: Sequence[TextLine], glossary: Glossary) -> Iterator[Statement]:
    """One that `follows` is a further sentence of the same paragraph."""
    paragraph: list[TextLine] = []
    for line, following in zip_longest(lines, lines[1:]):
        is_header = (
            following
            and "\t" in following.text
            and re.fullmatch(r"[A-ZÄÖÜ][^,]{0,60}[^.:]", line.text)
        )
        if paragraph and (is_header or not _continues(paragraph[-1].text, line, glossary)):
            yield from _sentences(paragraph)
            paragraph = []
        if line.text:
            paragraph.append(line)
    yield from _sentences(paragraph)


def _continues(last: str, line: TextLine, glossary: Glossary) -> bool:
    text = line.text
    if not text or line.begins_item or re.match(r"\([0-9]{1,2}\) ", text) or "\t" in last + text:
        return False
    if last.endswith(":"):
        return last.count("(") > last.count(")")
    if re.search(r"[a-z]{3}\.$", last) and len(text) < 45:
        return False
    if last.endswith(".") and re.match(r"[0-9]{1,2}\. [A-ZÄÖÜ]", text):
        return False
    if re.match(r"[0-9.]+,[0-9]", text) and re.search(r"\b[^\W\d]\w*$", last):
        return True
    if (
        _BEGINS_SENTENCE.match(text)
        and re.search(r"[0-9],[0-9].{0,25}$", last)
        and not _GOES_ON.search(last)
    ):
        return False
    if re.match(r"(?:Stufe|Zone) [0-9]", text) and re.search(r"[0-9] ?(?:€|EUR|ct)\S*$", last):
        return False
    if text.startswith("= "):
        return True
    if last.endswith("=") or (last[-1].isdigit() and unit_at(text, 0)):
        return not last.endswith("=") or not text[0].isupper()
    named = glossary.subjects_in(text[:60])
    is_named = any(each.span[0] < 12 for each in named)
    if is_named and re.search(r"\bde[rnms] \w+$", last):
        return True
    if (
        named
        and named[0].span[0] == 0
        and named[0].form == "symbol"
        and re.search(r"[0-9]\S*(?: \S+/\S+)?$", last)
    ):
        return False
    if is_named and (
        re.match(r"\w+(?:\(\w+\))? ?[=:]", text)
        or (":" in last and re.match(r"[A-ZÄÖÜ][^:.]*: [0-9]", text))
    ):
        return last.endswith((" und", " mit"))
    if (
        re.match(r"[A-ZÄÖÜ][\w ]{2,30}: ", text)
        and re.search(r"[0-9],[0-9]", last)
        and not _GOES_ON.search(last)
    ):
        return False
    if _GOES_ON.search(last) or re.match("[a-zäöü€(]", text):
        return bool(_GOES_ON.search(last)) or not re.match(r"(?:bis|ab|über|für|je|[a-z]\)) ", text)
    return (
        len(last) > 45
        and not (is_named and re.search(r"[0-9],[0-9]", last))
        and not re.match(r"[0-9.]{1,4}\)? [A-ZÄÖÜ][a-z]{4}", text)
    )


def _sentences(lines: Sequence[TextLine]) -> Iterator[Statement]:
    text = " ".join(line.text for line in lines)
    starts = [0, *accumulate(len(line.text) + 1 for line in lines)]
    ends = [] if "\t" in text else [found.end() for found in _SENTENCE_END.finditer(text)]
    for first, last in pairwise([0, *ends, len(text)]):
        for start in range(first, last, _LONGEST):
            end = min(last, start + _LONGEST)
            own = slice(bisect_right(starts, start) - 1, bisect_left(starts, end))
            offsets = tuple(each - start for each in starts[own])
            yield Statement(
                text[start:end].rstrip(" "), tuple(lines[own]), offsets, follows=start > 0
            )
