"""The words that say what an amount is: base, old or new, net or gross, or a mere change."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from heatcalc.files.toml_text import parse_toml

VAT_WORD = r"(?:mwst|ust\b|mehrwertsteuer|umsatzsteuer|steuer\b)"
_RATE = (
    r"(?:\W{0,3}(?:der|die|derzeit\w*|ges\w*\.?|gültige\w*|jeweil\w*|[0-9,.]+ ?(?:%"
    r"|prozent))){0,4}\W{0,3}"
)
# In a row's label, "Lohnindex (Basis 2020)" names the year of 100 points.
_BASE_YEAR = re.compile(r"(?i)(?<=.)basis:? ?(?:19|20)\d\d(?=\s*[)=,;]|$)")


_QUOTED_NAME = re.compile(r'[„"»]\w+ [\w ]{1,30}[“"«]|(?<=Tarif )[„"»]?\w+')


class Said(NamedTuple):
    aspect: str
    role: str
    span: tuple[int, int]


@lru_cache(maxsize=4096)
def roles_in(text: str, *, is_heading: bool = False) -> tuple[Said, ...]:
    text = _QUOTED_NAME.sub(lambda found: " " * len(found[0]), text)
    if not is_heading:
        text = _BASE_YEAR.sub(lambda found: " " * len(found[0]), text)
    found = (
        Said(aspect, match.lastgroup or "", match.span())
        for aspect, pattern in _patterns().items()
        for match in pattern.finditer(text)
    )
    return tuple(sorted(found, key=lambda said: said.span))


def last_roles(text: str) -> dict[str, str]:
    """In a sentence, the word nearest to the amount counts."""
    return {said.aspect: said.role for said in roles_in(text)}


def agreed_roles(text: str, *, is_heading: bool = False) -> dict[str, str]:
    """In a heading, words that contradict each other say nothing."""
    roles: defaultdict[str, set[str]] = defaultdict(set)
    for said in roles_in(text, is_heading=is_heading):
        roles[said.aspect].add(said.role)
    is_rebased = roles.get("time") == {"base", "new"} and re.search(
        r"(?i)(?:basis|ausgangs)\w* \(?neu|neuer? (?:basis|ausgangs)", text
    )
    if is_rebased or roles.get("time") == {"base", "old"}:
        roles["time"] = {"base"}
    if "change" in roles.get("kind", ()):
        roles["kind"] = {"change"}
    return {aspect: next(iter(each)) for aspect, each in roles.items() if len(each) == 1}


@cache
def _patterns() -> dict[str, re.Pattern[str]]:
    aspects = parse_toml(Path(__file__).with_name("roles.toml").read_text(encoding="utf-8"))
    patterns = {
        aspect: "|".join(f"(?P<{role}>{'|'.join(words)})" for role, words in roles.items())
        for aspect, roles in aspects.items()
    }
    return {
        aspect: re.compile(pattern.replace("RATE", _RATE).replace("TAX", VAT_WORD), re.IGNORECASE)
        for aspect, pattern in patterns.items()
    }
