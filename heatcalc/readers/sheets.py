"""Load a sheet file, and say everything that is wrong with it at once."""

import hashlib
import re
import tomllib
from dataclasses import replace
from decimal import Decimal
from functools import cache
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any

from heatcalc.core import limits
from heatcalc.core.errors import HeatcalcError, located, raise_all, suggestion
from heatcalc.core.messages import DATA, Message, join
from heatcalc.model.consistency import Key, inconsistencies
from heatcalc.model.sheet import SECTIONS, Sheet
from heatcalc.readers.files import decode, read_bytes
from heatcalc.readers.key_places import key_text, line_of
from heatcalc.readers.typed import MOST_PROBLEMS, TypedReader

FORMAT = 1
SheetLike = Sheet | str | PathLike[str]


def bundled_paths() -> dict[str, Path]:
    return {path.stem: path for path in sorted((DATA / "sheets").glob("*.toml"))}


def bundled_sheets() -> list[Sheet]:
    """The sheets that come with heatcalc."""
    return [_bundled(name) for name in bundled_paths()]


@cache
def _bundled(name: str) -> Sheet:
    return parse_sheet(bundled_paths()[name].read_bytes(), name)


def load_sheet(sheet: SheetLike) -> Sheet:
    """Load a bundled sheet by its id, or a TOML file by its path."""
    if isinstance(sheet, Sheet):
        return sheet
    if sheet in bundled_paths():
        return _bundled(str(sheet))
    path = Path(sheet)
    with located(str(sheet)):
        try:
            data = read_bytes(path, limits.SHEET_BYTES)
        except HeatcalcError as error:
            if error.code == "file.not_found" and not path.suffix:
                hint = suggestion(str(sheet), bundled_paths())
                raise HeatcalcError("sheet.not_found", hint=hint) from None
            raise
        return parse_sheet(data, path.stem)


def parse_sheet(data: bytes, default_id: str) -> Sheet:
    text = decode(data)
    raw = {"id": default_id, **_parse_toml(text)}
    if isinstance(version := raw.get("format"), int) and version > FORMAT:
        raise HeatcalcError("sheet.newer_format", version=version, supported=FORMAT)
    reader = TypedReader()
    sheet: Sheet = reader.read(Sheet, raw)
    if problems := reader.problems:
        problems += _unknown_names(raw, [key for key, _ in problems])
    elif sheet.figures or any(sheet.all_prices()):
        problems += islice(inconsistencies(sheet), MOST_PROBLEMS)
    else:
        problems.append(((), HeatcalcError("sheet.empty")))
    raise_all([_placed(error, key, text) for key, error in problems[:MOST_PROBLEMS]])
    return replace(sheet, sha256=hashlib.sha256(data).hexdigest())


def _unknown_names(raw: dict[str, Any], faulty: list[Key]) -> list[tuple[Key, HeatcalcError]]:
    """Check the sound tables in the same round, with each faulty one reduced to its name."""
    sound: dict[str, Any] = {"format": 1, "inputs": {}}
    for section in ("inputs", *SECTIONS, "figures"):
        tables = raw.get(section)
        for name, table in tables.items() if isinstance(tables, dict) else ():
            if any(key[:2] == (section, name) for key in faulty):
                sound["inputs"][name] = {}
            else:
                sound.setdefault(section, {})[name] = table
    sheet = TypedReader().read(Sheet, sound)
    found = islice(inconsistencies(sheet), MOST_PROBLEMS) if sheet else ()
    return [(key, error) for key, error in found if error.code == "sheet.unknown_name"]


def _placed(error: HeatcalcError, key: Key, text: str) -> HeatcalcError:
    line = line_of(key, text)
    return error.at(join(line and Message("file.line", line=line), key_text(key), separator=", "))


def _parse_toml(text: str) -> dict[str, Any]:
    # tomllib needs memory by the square of a dotted key's length.
    keys = (re.split("[=#]", line)[0] for line in text.split("\n"))
    if any(key.count(".") > limits.KEY_PARTS for key in keys):
        raise HeatcalcError("sheet.nested_too_deep")
    try:
        return tomllib.loads(text, parse_float=Decimal)
    except RecursionError:
        raise HeatcalcError("sheet.nested_too_deep") from None
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(str(error), text) from None
    except (ValueError, ArithmeticError):
        raise HeatcalcError("input.too_many_digits", limit=limits.DIGITS) from None


def _syntax_error(message: str, text: str) -> HeatcalcError:
    lines = text.split("\n")
    found = re.search(r" \(at line (\d+), column (\d+)\)", message)
    number, column = (int(found[1]), int(found[2])) if found else (len(lines), 1)
    line = lines[number - 1]
    hint = "sheet.hint_syntax"
    if re.search(r"=\s*-?[0-9.]+,[0-9]", line):
        hint = "sheet.hint_decimal_point"
    elif re.search(r"=\s*[0-9]{1,2}\.[0-9]{1,2}\.[0-9]{4}", line):
        hint = "sheet.hint_date"
    elif re.search("=\\s*[„“”]", line):
        hint = "sheet.hint_quotes"
    error = HeatcalcError("sheet.syntax", cause=message.split(" (at ")[0], hint=Message(hint))
    return error.pointing(line, column - 1, column).at(Message("file.line", line=number))
