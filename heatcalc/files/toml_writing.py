"""Write TOML for people to read: numbers keep their printed decimals."""

import json
import re
from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal


def toml_table(path: Sequence[str], entries: Mapping[str, object]) -> str:
    """Entries that are None are left out."""
    header = [f"[{'.'.join(map(_key, path))}]"] if path else []
    return "".join(f"{line}\n" for line in (*header, *_pairs(entries)))


def _pairs(entries: Mapping[str, object]) -> list[str]:
    return [f"{_key(key)} = {_value(each)}" for key, each in entries.items() if each is not None]


def _key(key: str) -> str:
    return key if re.fullmatch("[A-Za-z0-9_-]+", key) else _value(key)


def _value(value: object) -> str:
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, dict):
        return f"{{ {', '.join(_pairs(value))} }}"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", " ")  # JSON's forms are TOML's.
