"""The lines of what a user hands over: files, their bytes, or pasted text."""

import re
from collections.abc import Iterable
from contextlib import nullcontext
from decimal import Decimal
from os import PathLike

from heatcalc.exact import limits
from heatcalc.exact.arguments import as_path
from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.files.opening import decode, is_file, read_bytes
from heatcalc.letters.layout.cards import one_after_another
from heatcalc.letters.layout.lines import Place, TextLine, require_short_letter, text_lines, tidied
from heatcalc.letters.layout.pdf import pdf_lines

Source = str | bytes | PathLike[str] | tuple[str, bytes]
_MISREAD = re.compile("[ÂÃ][^\\x00-\\x7f]|â[^\\x00-\\x7f]{2}")
_PICTURES = (b"\xff\xd8\xff", b"\x89PNG", b"GIF8", b"II*\x00", b"MM\x00*", b"RIFF")


def lines_of(sources: Iterable[Source]) -> list[TextLine]:
    lines: list[TextLine] = []
    characters = 0
    for source in sources:
        name, content = _named(source)
        with located(name) if name else nullcontext():
            own = _lines(content, name)
            characters += sum(len(line.text) for line in own)
            require_short_letter(characters, limits.LETTER_CHARACTERS, "characters")
        lines += [*one_after_another(tidied(own)), TextLine("", Place(name, None, 0))]
    if not characters:
        raise HeatcalcError("read.empty")
    return lines


def _named(source: Source) -> tuple[str, str | bytes]:
    """Text without a space or line break, or that names a file, is a path."""
    if isinstance(source, tuple):
        return source
    if isinstance(source, bytes) or (isinstance(source, str) and not _is_path(source)):
        return "", source
    path = as_path(source)
    with located(str(source)):
        return path.name, read_bytes(path, limits.LETTER_BYTES)


def _is_path(text: str) -> bool:
    return "\n" not in text and bool(
        re.search(r"(?i)^[^\s=]+$|\.(?:pdf|txt)$", text) or is_file(text)
    )


def _lines(content: str | bytes, name: str) -> list[TextLine]:
    if isinstance(content, bytes):
        if len(content) > limits.LETTER_BYTES:
            raise HeatcalcError("file.too_large", kilobytes=Decimal(limits.LETTER_BYTES // 1000))
        if b"%PDF-" in content[:1024]:
            return pdf_lines(content, name)
        if content.startswith(_PICTURES) or content[4:8] == b"ftyp":
            raise HeatcalcError("read.scan")
        if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            raise HeatcalcError("read.office")
        content = decode(content)
    require_short_letter(len(content), limits.LETTER_CHARACTERS, "characters")
    content = _MISREAD.sub(_as_meant, content)
    return text_lines(re.sub(r"\r\n?|[\f\u2028\u2029\x85]", "\n", content), name)


def _as_meant(found: re.Match[str]) -> str:
    """UTF-8 that was taken for Windows text, such as Ã— for ×."""
    try:
        return found[0].encode("cp1252").decode()
    except UnicodeError:
        return found[0]
