"""The lines of a text, rid of what copying adds: markup, hyphenation, tables taken apart."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from html import unescape

from heatcalc.clause.names import plain_letters
from heatcalc.exact.messages import Language, Message, join, say
from heatcalc.files.opening import require_at_most

Extent = tuple[int, int]
_MARKUP = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        ("[\u00a0\u202f\u2009\u2007]", " "),
        ("\u00ad(?=[-‐]?$)[-‐]?", "-"),
        ("[\u00ad\u200b\ufeff\u2061\u2062\x00-\x08\x0b-\x1f\x7f]", ""),
        ("[‐‑]", "-"),
        (r"<sub>([^<]{0,30})</sub>", r"_{\1}"),
        (r"<sup>([23])</sup>", lambda found: "²³"[int(found[1]) - 2]),
        (r"<sup>[^<]{0,9}</sup>|</?(?:b|i|u|em|strong|p|span)>|<br ?/?>|<?https?://\S+", ""),
        (r"\\text\{([^{}]*)\}", r" \1 "),
        (r"\\(?:left|right)|\$+|^ *(?:#+|>+) |\*\*(?=\w)|(?<=[\w%€.:)])\*\*(?![0-9(])", ""),
        (r"(?<![\w)*])\*(\w[\w{}]*)\*(?![\w(])", r"\1"),
        (r"\\(?:cdot|times)", "×"),
        (r"(?<=[^\W\d]) ([₀₂])", r"\1"),
        (r"(\b[A-Z]\w*_\w*[^\W\d]2?), ?0\b(?![,.][0-9])", r"\1(0)"),  # A second subscript: AP_CO2,0
        (
            (
                r"\bl(?= ?/ ?[lI] ?[0oO]\b| ?0\b(?!,))|(?<=[a-z)] )l(?= (?:= )?[0-9]+,)|"
                r"(?<=[lI]/)l(?=[oO]\b)|\bl(?=nvest|ndex|\s+[lI]nvest)"
            ),
            "I",
        ),  # As cameras misread it.
        (r"(?<=[0-9]), (?=[0-9]{1,2} *$)|(?<=[0-9]) ,(?=[0-9])", ","),
        (r"(?<=m) (?=[²³])", ""),
        (r"\b([qQ])_([pn])\b", r"\1\2"),
        (r"\[((?:netto|brutto) [^][]{1,20}|[^][]{1,20} (?:netto|brutto))\]", r"(\1)"),
        ("watt-Stunde", "wattstunde"),
        (r"((?:schnitt|mittel|wert) [0-9]{4}) = (?=100,0)", r"\1: "),  # A value, not a base year.
        (r" [²³]$|^[²³] |(?<=[a-z]{2})(?<!m)[²³⁴-⁹]|(?<=[A-Z])(?<!CO)[²³⁴-⁹](?= =)", ""),
        (r"`|[⁰¹²³⁴-⁹]+⁾|¹|(?<=,[0-9])[²³⁴-⁹]|(?<=,[0-9]{2})[²³⁴-⁹]|^ *>+ *$", ""),
        (r"_\{([^{}]{0,30})\}", lambda found: "_" + "_".join(re.findall(r"[\w()-]+", found[1]))),
        (r"(?<=\w)_(?=[0-9]|\(0\))", ""),
        (r"\\d?frac\{([^{}]*)\}\{([^{}]*)\}", lambda found: f" {as_fraction(found[1], found[2])} "),
    )
]
_CELL = re.compile(r"(?:[^\s|]| (?![\s|]))+")
_LEADER = re.compile(r" ?(?:[.…_·] ?){4,}|[-–—=─]{4,}")
_WORD_AS_CELL = re.compile(
    r"(?:^|\t)(?:[Dd](?:er|ie|as)|und|von|auf|bei|ist|wir|den|dem|mit|für|aus|zum?|in"
    r"|beträgt)(?=\t)"
)
_SPREAD = re.compile(r"(?=\S+(?:\t\S+){4,}$)(?:^|.*\t)(?:de[rnm]|die|das|mit|und|für|von)(?:\t|$)")
_LONGEST_LINE = 1500
_PART = re.compile(r"(?s).{1,1500}$|.{1,1500}[a-z)]\. |.{1,1500}\s|.{1500}")
require_short_letter = partial(require_at_most, code="read.too_long")
_BAR = re.compile(r"[-–—_─]{3,}")
_RUNNING_HEAD = re.compile(r"(.{5,120})\bSeite [0-9]+(?: ?(?:von|/) ?[0-9]+)?")
_REST_OF_AMOUNT = re.compile(
    r"(?:(?:pro|je|im) (?:[kM]Wh?|\w+wattstunde|Monat|Jahr)\b(?:,| [a-z(]|$)"
    r"|(?:netto|brutto)[ ;,]+\(?(?:netto|brutto) [0-9])[^\t]*$"
)
_BULLET = re.compile(r"^\s*(?:[-–•▪►●◆■*·]\s+)+(?=[^\W\d]|[„\"])")


@dataclass(frozen=True)
class Place:
    file: str
    page: int | None
    line: int

    def in_language(self, lang: Language) -> str:
        page = self.page and Message("read.page", page=self.page)
        return say(
            join(self.file, page, Message("file.line", line=self.line), separator=", "), lang
        )


@dataclass(frozen=True)
class TextLine:
    """Tabs part the cells of its `text`. `extents` say where each stands, if that is known."""

    text: str
    place: Place
    extents: tuple[Extent, ...] = ()
    begins_item: bool = False

    @property
    def cells(self) -> list[str]:
        return self.text.split("\t")


def as_fraction(top: str, bottom: str) -> str:
    return "/".join(
        f"({side})" if re.search(r"\S *[-−–+×·*] *\S", side) and " " in side else side
        for side in (top.strip(), bottom.strip())
    )


def without_markup(text: str) -> str:
    text = unicodedata.normalize("NFC", unescape(text))
    for pattern, replacement in _MARKUP:
        text = pattern.sub(replacement, text)
    return plain_letters(text)


def text_lines(text: str, file: str) -> list[TextLine]:
    lines = []
    numbered = enumerate(text.split("\n"), 1)
    for number, raw in ((number, part) for number, line in numbered for part in _parts(line)):
        place, plain = Place(file, None, number), without_markup(raw).rstrip()
        if plain.count(";") > 1 and "; " not in plain:
            plain = plain.replace(";", "\t")
        plain = _BAR.sub(" -- ", plain) if re.search(r"=.*\(", plain) else plain
        spaced = _LEADER.sub(lambda found: " " * len(found[0]), plain)
        if "\t" in spaced.strip() or spaced.startswith("\t") or spaced.count("|") > 1:
            cells = re.split(r"\t| ?\| ?", spaced.strip("|"))
            lines.append(TextLine("\t".join(" ".join(cell.split()) for cell in cells), place))
        elif spaced.strip(" :+") or not plain.strip():  # A drawn rule is no line.
            found = list(_CELL.finditer(spaced))
            joined = "\t".join(each[0].strip() for each in found)
            lines.append(TextLine(joined, place, tuple(each.span() for each in found)))
    return with_typed_fractions(
        [line for line in lines if not re.fullmatch(r"[\s:-]*\t[\s:-]*", line.text)]
    )


def _parts(line: str) -> list[str]:
    """A whole letter may come as one line."""
    return [line] if len(line) <= _LONGEST_LINE else _PART.findall(line)


def tidied(lines: Iterable[TextLine]) -> list[TextLine]:
    """Without bullets and page furniture, and with words that were hyphenated whole again."""
    result: list[TextLine] = []
    heads: set[str] = set()
    for line in lines:
        text, bullets = _BULLET.subn("", line.text)
        text = re.sub(r"^(\w+)\t=\t(?=[^\t]*$)", r"\1 = ", text)  # A legend's entry is no row.
        if len(_WORD_AS_CELL.findall(text)) > 1 or _SPREAD.match(text):
            text = text.replace("\t", " ")  # Prose with wide gaps.
        if re.fullmatch(
            r"(?i)\W*(?:seite|blatt) [0-9]+(?: ?(?:von|/) ?[0-9]+)?\W*|- ?[0-9]+ ?-", text
        ):
            continue
        if (running := _RUNNING_HEAD.fullmatch(text)) and running[1] in heads:
            continue
        heads.update(running.groups() if running else ())
        if text == "0" and result and re.search(r"(?:^|[ /=(])[A-Z]\w{0,3}$", result[-1].text):
            result[-1] = replace(result[-1], text=f"{result[-1].text}0")  # A subscript.
            continue
        if result and _completes(result[-1].text, text):
            result[-1] = replace(result[-1], text=f"{result[-1].text} {text}")
            continue
        if result and re.search(r"[^\W\d]{2}-$", last := result[-1].text):
            rest = re.match(r"(?!und\b|oder\b|bzw\b|sowie\b)([^\W\d]\w+[^\w\s]*) ?", text)
            if rest and "\t" not in text:
                whole = last[:-1] + rest[1] if rest[1][0].islower() else last + rest[1]
                result[-1], text = replace(result[-1], text=whole), text[rest.end() :]
                if _completes(whole, text):
                    result[-1], text = replace(result[-1], text=f"{whole} {text}"), ""
                if not text:
                    continue
        extents = line.extents[len(line.cells) - len(text.split("\t")) :]
        result.append(TextLine(text, line.place, extents, bool(bullets)))
    return result


def _completes(last: str, text: str) -> bool:
    """The rest of an amount's unit, or of a note on what stands in brackets."""
    if re.search(r"\bin Klammern[\w ]{0,30}$", last):
        return text[:1].islower()
    return bool(
        _REST_OF_AMOUNT.match(text) and re.search(r"[0-9] ?(?:€|EUR|Euro|ct|Cent)\S*$", last)
    )


def with_typed_fractions(lines: list[TextLine]) -> list[TextLine]:
    """Numerators on the line above a formula, and denominators on the line below."""
    gap = re.compile(
        r"\s*-{2,}\s*|(?<=[×·∙*x(+\d])\s*\t\s*(?=[+)\]]|$)|(?<=[×·∙*])\s*(?=[+)\]]|$)|"
        r"(?<=\sx)\s*(?=[+)\]]|$)"
    )
    result: list[TextLine] = []
    taken = 0
    for at, line in enumerate(lines):
        if at < taken:
            continue
        if result and at + 1 < len(lines) and "=" in line.text:
            sides = [each.text.split() for each in (result[-1], lines[at + 1])]
            holes = [
                hole
                for hole in gap.finditer(line.text)
                if "--" in hole[0] or not line.text[hole.start() - 1].isdigit()
            ]
            are_operands = all(re.fullmatch(r"[\w.,()]+", word) for side in sides for word in side)
            if holes and len(holes) == len(sides[0]) == len(sides[1]) and are_operands:
                text = line.text
                for hole, top, bottom in reversed(list(zip(holes, *sides, strict=True))):
                    text = f"{text[: hole.start()]} {top}/{bottom} {text[hole.end() :]}"
                result[-1], taken = TextLine(" ".join(text.split()), line.place), at + 2
                continue
        result.append(line)
    return result
