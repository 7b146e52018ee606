"""Write the limits and the sheet keys into the reference pages, to be read without a build."""

import re
from pathlib import Path

from heatcalc.exact import limits
from heatcalc.files.toml_schema import json_schema
from heatcalc.sheets.format.sheet import Sheet

_LIMIT = re.compile(r"[\d,]* ?<!-- limit (\w+) -->")
_KEYS = re.compile(r"<!-- keys (\w+) -->\n(?:\n(?:\|.*\n)+)?")


def _limit(marker: re.Match[str]) -> str:
    return f"{getattr(limits, marker[1]):,} <!-- limit {marker[1]} -->"


def _keys(marker: re.Match[str]) -> str:
    schema = json_schema(Sheet)
    keys = (schema if marker[1] == "Sheet" else schema["definitions"][marker[1]])["properties"]
    rows = (
        f"| `{key}` | {' '.join(each['description'].split())} |\n" for key, each in keys.items()
    )
    return f"<!-- keys {marker[1]} -->\n\n| Key | Meaning |\n|---|---|\n{''.join(rows)}"


def with_current_tables(text: str) -> str:
    return _KEYS.sub(_keys, _LIMIT.sub(_limit, text))


if __name__ == "__main__":
    for page in (Path(__file__).parent.parent / "en" / "reference").glob("*.md"):
        page.write_text(with_current_tables(page.read_text("utf-8")), "utf-8")
