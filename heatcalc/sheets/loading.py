"""Load a sheet file, and say everything that is wrong with it at once."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any

from heatcalc.clause.names import base_of, canonical
from heatcalc.clause.passage import parse_formula
from heatcalc.clause.tree import Formula
from heatcalc.exact import limits
from heatcalc.exact.arguments import as_list, as_path, as_text
from heatcalc.exact.errors import HeatcalcError, located, raise_all, suggestion
from heatcalc.exact.messages import Language
from heatcalc.files.opening import decode, read_bytes
from heatcalc.files.toml_tables import MOST_PROBLEMS, Key, TypedReader
from heatcalc.files.toml_text import parse_toml, placed
from heatcalc.sheets.format.consistency import inconsistencies
from heatcalc.sheets.format.sheet import QUANTITIES, SECTIONS, Sheet

_FORMAT = 1
SheetLike = Sheet | str | PathLike[str]


@cache
def bundled_paths() -> dict[str, Path]:
    return {path.stem: path for path in sorted((Path(__file__).parent / "bundled").glob("*.toml"))}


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
    path = as_path(sheet)
    if sheet in bundled_paths():
        return _bundled(str(sheet))
    with located(str(sheet)):
        try:
            data = read_bytes(path, limits.SHEET_BYTES)
        except HeatcalcError as error:
            if error.code == "file.not_found" and not path.suffix:
                hint = suggestion(str(sheet), bundled_paths())
                raise HeatcalcError("sheet.not_found", hint=hint) from None
            raise
        return parse_sheet(data, path.stem)


def load_sheets(sheets: SheetLike | Iterable[SheetLike]) -> list[Sheet]:
    listed = [sheets] if isinstance(sheets, str | PathLike | Sheet) else as_list(sheets)
    if not listed:
        raise HeatcalcError("sheet.none_named")
    return list(map(load_sheet, listed))


def starting_text(source: str | None, lang: Language) -> str:
    """The template, or a bundled sheet without the id and name that are its own."""
    path = Path(__file__).parent / "templates" / f"new.{lang}.toml"
    if source:
        if source not in bundled_paths():
            hint = suggestion(source, bundled_paths())
            raise HeatcalcError("sheet.not_found", hint=hint).at(source)
        path = bundled_paths()[source]
    return re.sub(r"(?m)^(id|name) = .*\n", "", path.read_text(encoding="utf-8"))


def parse_sheet(data: bytes, default_id: str) -> Sheet:
    text = decode(data)
    raw = {"id": default_id, **parse_toml(text)}
    if isinstance(version := raw.get("format"), int) and version > _FORMAT:
        raise HeatcalcError("sheet.newer_format", version=version, supported=_FORMAT)
    reader = _reader_for(raw)
    sheet: Sheet = reader.read(Sheet, raw)
    if problems := reader.problems:
        problems += _unknown_names(raw, [key for key, _ in problems])
    elif sheet.figures or any(sheet.all_prices()):
        problems += islice(inconsistencies(sheet), MOST_PROBLEMS)
    else:
        problems.append(((), HeatcalcError("sheet.empty")))
    raise_all([placed(error, key, text) for key, error in problems[:MOST_PROBLEMS]])
    return replace(sheet, sha256=hashlib.sha256(data).hexdigest())


def _reader_for(raw: dict[str, Any]) -> TypedReader:
    """The sheet's own names tell a name with a space from a product of two."""
    tables = (raw.get(section) for section in ("inputs", *SECTIONS, "figures", "customer"))
    names = {canonical(name) for table in tables if isinstance(table, dict) for name in table}
    known = frozenset({*names, *map(base_of, names), *QUANTITIES})
    parse = cache(lambda text: parse_formula(text, known=known))
    return TypedReader({Formula: lambda value: parse(as_text(value))})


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
    sheet = _reader_for(raw).read(Sheet, sound)
    found = islice(inconsistencies(sheet), MOST_PROBLEMS) if sheet else ()
    return [(key, error) for key, error in found if error.code == "sheet.unknown_name"]
