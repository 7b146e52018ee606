"""Name a key of a TOML file, and find its line."""

import re

from heatcalc.model.consistency import Key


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
