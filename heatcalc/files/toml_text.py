"""Parse a TOML file that a person wrote, and point at the line of a fault."""

import re
import tomllib
from decimal import Decimal
from typing import Any

from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, join
from heatcalc.files.toml_tables import Key


def parse_toml(text: str) -> dict[str, Any]:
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


def placed(error: HeatcalcError, key: Key, text: str) -> HeatcalcError:
    line = _line_of(key, text)
    return error.at(join(line and Message("file.line", line=line), _key_text(key), separator=", "))


def _key_text(key: Key) -> str:
    """prices.SP.zones[2].net, counting from 1."""
    return "".join(f"[{s + 1}]" if isinstance(s, int) else f".{s}" for s in key).lstrip(".")


def _line_of(key: Key, text: str) -> int | None:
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
