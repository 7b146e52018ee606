"""Bytes and text from a user's file, within the limits."""

import codecs
import io
import zipfile
import zlib
from decimal import Decimal
from pathlib import Path

from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_ARCHIVE_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    try:
        # A pipe has no size, so the reading itself is limited too.
        if path.stat().st_size <= limit:
            with path.open("rb") as file:
                if len(data := file.read(limit + 1)) <= limit:
                    return data
    except FileNotFoundError:
        raise HeatcalcError("file.not_found") from None
    except (OSError, ValueError) as error:
        raise HeatcalcError("file.unreadable", cause=getattr(error, "strerror", error)) from None
    raise HeatcalcError("file.too_large", kilobytes=limit // 1000)


def require_at_most(count: int, limit: int, what: str, code: str = "file.too_many") -> None:
    if count > limit:
        raise HeatcalcError(code, limit=Decimal(limit), what=Message(f"counted.{what}"))


def require_short_rows(data: bytes, *ends: bytes) -> None:
    """A row is held in memory as a whole, so look for its `ends` before parsing it."""
    for start in range(0, len(data) - limits.ROW_BYTES, limits.ROW_BYTES):
        if all(data.find(end, start, start + limits.ROW_BYTES) < 0 for end in ends):
            require_at_most(len(data), limits.ROW_BYTES, "row_bytes")


def encoding_of(data: bytes) -> tuple[str, bytes]:
    """The text's encoding and its byte-order mark, if it has one."""
    if data.startswith((b"%PDF", b"\xd0\xcf\x11\xe0", b"PK\x03\x04")):
        raise HeatcalcError("file.not_text")
    mark = next((mark for mark in _BYTE_ORDER_MARKS if data.startswith(mark)), b"")
    if mark:
        candidates = [_BYTE_ORDER_MARKS[mark]]
    elif data[:200].count(0) > len(data[:200]) // 4:
        candidates = [
            "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
        ]
    else:
        candidates = ["utf-8", "cp1252", "latin-1"]
    for encoding in candidates:
        try:
            if "\0" not in data.decode(encoding):
                return encoding, mark
        except UnicodeDecodeError:
            continue
    raise HeatcalcError("file.not_text")


def decode(data: bytes) -> str:
    """The text with plain line ends, without byte-order or end-of-file marks."""
    text = data.decode(encoding_of(data)[0]).lstrip("\ufeff").rstrip("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def open_archive(data: bytes) -> zipfile.ZipFile | None:
    """The zip or xlsx archive in `data`, if it is one. It never unpacks beyond its stated size."""
    if not data.startswith(b"PK\x03\x04"):
        return None
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except _ARCHIVE_ERRORS:
        raise HeatcalcError("file.damaged") from None
    if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
        raise HeatcalcError("file.unpacks_too_large", megabytes=limits.UNPACKED_BYTES // 10**6)
    if any(member.compress_type > zipfile.ZIP_DEFLATED for member in archive.infolist()):
        raise HeatcalcError("file.damaged")  # Other methods do not stop at the stated size.
    return archive


def unpacked(archive: zipfile.ZipFile, name: str) -> bytes:
    try:
        return archive.read(name)
    except _ARCHIVE_ERRORS:
        raise HeatcalcError("file.damaged") from None


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return "[Content_Types].xml" in archive.namelist()


def is_file(text: str) -> bool:
    try:
        return Path(text).is_file()
    except OSError:  # Too long to be a path.
        return False
