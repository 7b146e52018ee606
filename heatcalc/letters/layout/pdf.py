"""The words and drawn lines of a PDF, with their positions."""

import logging
import re
import unicodedata
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice, pairwise
from typing import Any

from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.letters.layout.lines import Place, TextLine, require_short_letter
from heatcalc.letters.layout.page import Stroke, Word, page_lines

_SUPERSCRIPTS = str.maketrans("0123456789)", "⁰¹²³⁴⁵⁶⁷⁸⁹⁾")
_STREAM = re.compile(rb"(?<!end)stream\r?\n")


def pdf_lines(data: bytes, file: str) -> list[TextLine]:
    import playa
    from playa.exceptions import PDFEncryptionError

    _require_modest_streams(data)
    logging.getLogger("playa").setLevel(logging.CRITICAL)  # It remarks on every harmless oddity.
    try:
        document = playa.parse(data)
        pages = list(islice(document.pages, limits.LETTER_PAGES + 1))
        require_short_letter(len(pages), limits.LETTER_PAGES, "pages")
        budget = iter(range(2 * limits.LETTER_CHARACTERS))
        contents = [_content(page, budget) for page in pages]
    except HeatcalcError:
        raise
    except Exception as error:  # A broken PDF can raise almost anything.
        is_locked = isinstance(error, PDFEncryptionError) or b"/Encrypt" in data
        raise HeatcalcError("read.encrypted" if is_locked else "read.broken") from None
    lines = [
        line
        for number, (words, rules) in enumerate(contents, 1)
        for line in page_lines(words, rules, Place(file, number, 0))
    ]
    if not pages:
        raise HeatcalcError("read.broken")
    if sum(character.isalpha() for line in lines for character in line.text) < 10:
        raise HeatcalcError("read.scan")
    return lines


def _require_modest_streams(data: bytes) -> None:
    """The PDF library unpacks streams whole, so measure them first. Images are never unpacked."""
    room, view = limits.LETTER_UNPACKED_BYTES, memoryview(data)
    starts = [found.end() for found in _STREAM.finditer(data)]
    for start, end in pairwise([*starts, len(data)]):
        if re.search(
            rb"/Subtype\s*/Image", data[max(0, start - 500) : start].rpartition(b" obj")[2]
        ):
            continue
        packed: bytes | memoryview = view[start:end]
        with suppress(zlib.error):
            while packed := zlib.decompressobj().decompress(packed, room + 1):
                if (room := room - len(packed)) <= 0:
                    raise HeatcalcError(
                        "file.unpacks_too_large", megabytes=limits.LETTER_UNPACKED_BYTES // 10**6
                    )


def _content(page: Any, budget: Iterator[int]) -> tuple[list[Word], list[Stroke]]:
    """Positions are whole tenths of a point, from the top left."""
    words: list[Word] = []
    strokes: list[Stroke] = []
    for item in page.flatten():
        if next(budget, None) is None:
            require_short_letter(
                limits.LETTER_CHARACTERS + 1, limits.LETTER_CHARACTERS, "characters"
            )
        if item.object_type == "path":
            strokes += _strokes(item)
        elif item.object_type == "text":
            for glyph in item:
                next(budget, None)
                (x, y), (across, down) = glyph.origin, glyph.displacement
                size = abs(round(10 * glyph.size))
                if glyph.text and size and abs(down) <= abs(across):
                    left, right = round(10 * x), round(10 * (x + across))
                    _add(words, Word(_readable(glyph.text), left, right, round(10 * y), size))
    return [replace(word, text=word.text.strip()) for word in words if word.text.strip()], strokes


def _readable(text: str) -> str:
    """Ligatures as letters, and the Symbol font's private codes as signs."""
    if "\uf020" <= text <= "\uf0ff":
        return {"\uf0b4": "×", "\uf0d7": "·", "\uf0b7": "•"}.get(text, chr(ord(text[0]) - 0xF000))
    return unicodedata.normalize("NFKC", text) if "\ufb00" <= text <= "\ufb06" else text


def _add(words: list[Word], glyph: Word) -> None:
    """Continue the last word, with a lowered glyph as a subscript and a raised one as a mark."""
    last = words[-1] if words else replace(glyph, text=" ")
    if (last.text, last.y) == (glyph.text, glyph.y) and abs(last.left - glyph.left) < 5:
        return  # Drawn twice to look bold.
    is_next = -last.size // 3 < glyph.left - last.right < last.size // 6
    if last.text.isspace() or glyph.text.isspace() or not is_next:
        words.append(glyph)
        return
    shift, text = glyph.y - last.y, glyph.text
    if abs(shift) > last.size * 2 // 3 or (glyph.size > last.size * 5 // 4 and shift):
        words.append(glyph)
        return
    is_small = glyph.size * 20 < last.size * 19
    if shift > last.size // 8 or (is_small and shift > 0):
        stem = last.text[:-1] if last.text.endswith("}") else f"{last.text}_{{"
        text, last = f"{text}}}", replace(last, text=stem)
    elif is_small and shift < -last.size // 8:
        is_exponent = text in "nt" and last.text[-1].isdigit()  # As in 1,02ⁿ.
        mark = text.translate(_SUPERSCRIPTS) if text in "0123456789)*" else "¹"
        text = f"^{text}" if is_exponent else mark
    words[-1] = replace(last, text=last.text + text, right=glyph.right)


def _strokes(path: Any) -> Iterator[Stroke]:
    """The horizontal edges of a path. The two of a thin box are one line."""
    start = previous = None
    for segment in path.segments:
        point = tuple(round(10 * each) for each in segment.points[-1]) if segment.points else start
        if segment.operator == "m":
            start = point
        elif point and previous and abs(point[1] - previous[1]) < 5 < abs(point[0] - previous[0]):
            yield Stroke(point[1], *sorted((point[0], previous[0])))
        previous = point
