"""One spelling for each name: L0, L_0, L₀, L(0) and L(o) are the same."""

import re
import unicodedata
from collections.abc import Collection

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉₍₎ₒ", "0123456789()o")


def plain_digits(text: str) -> str:
    """Lower no digit. The text keeps its length, so positions in it stay valid."""
    return text.translate(_SUBSCRIPTS)


def canonical(name: str) -> str:
    name = plain_digits(unicodedata.normalize("NFC", name.strip()))
    name = re.sub(r"\([0oO]\)|_o$", "0", name)
    name = re.sub(r"[\s\\{},_]+", "_", name).strip("_")
    return re.sub(r"_(?=[0-9])", "", name)


def matching_name(name: str, known: Collection[str]) -> str:
    """The known name that `name` stands for, taking a final o and 0 for each other."""
    name = canonical(name)
    twin = name[:-1] + {"o": "0", "0": "o"}.get(name[-1:], name[-1:])
    return twin if name not in known and twin in known else name


def spelt(name: str) -> str:
    """CO20 reads as twenty, so it is written CO2(0)."""
    return name[:-1] + "(0)" if name.endswith("CO20") else name


def base_of(name: str) -> str:
    return name + "0"


def is_base_name(name: str, among: Collection[str]) -> bool:
    return name[:-1] in among and name == base_of(name[:-1])
