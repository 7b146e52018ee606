"""Turn the schema's complaints into messages with a key, a line and a remedy."""

import re
from collections.abc import Iterator
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from heatcalc.core.errors import HeatcalcError, suggestion
from heatcalc.model.consistency import Key
from heatcalc.model.fields import Table
from heatcalc.model.sheet import SECTIONS, Sheet

_EXPECTED = {
    "missing": "sheet.key_missing",
    "string": "sheet.text_expected",
    "int": "sheet.whole_number_expected",
    "bool": "sheet.truth_expected",
    "dict": "sheet.table_expected",
    "model": "sheet.table_expected",
    "tuple": "sheet.list_expected",
}


def schema_problems(
    error: ValidationError, raw: dict[str, Any]
) -> Iterator[tuple[Key, HeatcalcError]]:
    by_key: dict[Key, ErrorDetails] = {}
    for detail in error.errors():
        by_key.setdefault(_key_in(raw, detail), detail)
    # Where a value may be of several kinds, each kind complains; the deepest is the real one.
    outer = {key[:length] for key in by_key for length in range(len(key))}
    for key, detail in list(by_key.items())[:50]:
        if key not in outer:
            yield key, _translated(detail, key)


def _key_in(raw: object, detail: ErrorDetails) -> Key:
    """The error's location without the steps that only pydantic knows."""
    key: list[str | int] = []
    for step in detail["loc"]:
        in_list = isinstance(raw, list) and isinstance(step, int) and step < len(raw)
        if in_list or (isinstance(raw, dict) and step in raw):
            key.append(step)
            raw = raw[step]  # type: ignore[index]
    if detail["type"] == "missing" and isinstance(detail["loc"][-1], str):
        key.append(detail["loc"][-1])
    return tuple(key)


def _translated(detail: ErrorDetails, key: Key) -> HeatcalcError:
    kind, context = detail["type"], detail.get("ctx", {})
    if isinstance(own := context.get("error"), HeatcalcError):
        return own
    if kind == "extra_forbidden":
        return HeatcalcError("sheet.unknown_key", hint=suggestion(str(key[-1]), _keys_of(key[:-1])))
    if kind == "literal_error":
        options = context["expected"].replace(" or ", ", ").replace("'", "")
        return HeatcalcError("sheet.choose", value=str(detail["input"])[:40], options=options)
    if kind in ("greater_than_equal", "less_than_equal"):
        bound = "sheet.at_least" if "ge" in context else "sheet.at_most"
        return HeatcalcError(bound, limit=context.get("ge", context.get("le")))
    if kind in ("too_short", "too_long"):
        count = context.get("min_length", context.get("max_length"))
        return HeatcalcError("sheet.item_count", count=count)
    if key == ("format",):
        return HeatcalcError("sheet.format_missing")
    return HeatcalcError(_EXPECTED.get(kind.split("_")[0], "sheet.wrong_value"))


def _keys_of(key: Key) -> list[str]:
    """The keys that the table at `key` may have."""
    table: type[Table] = Sheet
    steps = iter(key)
    for step in steps:
        if isinstance(step, str) and (field := table.model_fields.get(step)):
            table = _table_in(field.annotation) or table
            if getattr(field.annotation, "__origin__", None) is dict:
                next(steps, None)  # The user's own name for the entry.
    return list(table.model_fields)


def _table_in(annotation: object) -> type[Table] | None:
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return annotation
    return next(filter(None, map(_table_in, get_args(annotation))), None)


def without(raw: dict[str, Any], faulty: list[Key]) -> dict[str, Any]:
    """The sheet's named tables, each faulty one reduced to its name."""
    sound: dict[str, Any] = {"format": 1, "inputs": {}}
    for section in ("inputs", *SECTIONS, "figures"):
        tables = raw.get(section)
        for name, table in tables.items() if isinstance(tables, dict) else ():
            if any(key[:2] == (section, name) for key in faulty):
                sound["inputs"][name] = {}
            else:
                sound.setdefault(section, {})[name] = table
    return sound


def key_text(key: Key) -> str:
    """prices.SP.zones[2].net, counting from 1."""
    return "".join(f"[{s + 1}]" if isinstance(s, int) else f".{s}" for s in key).lstrip(".")


def line_of(key: Key, text: str) -> int | None:
    """The line that defines `key`, or else the nearest table around it."""
    best, best_depth = None, 0
    table: Key = ()
    path: Key = ()
    item = 0
    for number, line in enumerate(text.split("\n"), 1):
        if header := re.match(r"\s*\[+([^\]=]+)\]", line):
            here = table = _split_key(header[1])
        elif assignment := re.match(r'([\w."\s-]+)=', line):
            here = path = table + _split_key(assignment[1])
            item = 0
        elif line.lstrip().startswith("{"):
            here = (*path, item)
            item += 1
        else:
            continue
        if len(here) > best_depth and key[: len(here)] == here:
            best, best_depth = number, len(here)
    return best


def _split_key(text: str) -> Key:
    return tuple(part.strip().strip('"') for part in text.split("."))
