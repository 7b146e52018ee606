"""What letters call prices and indices."""

import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal, NamedTuple

from heatcalc.files.toml_tables import Text, TomlTable, TypedReader
from heatcalc.files.toml_text import parse_toml

_PRICE_WORD = re.compile(
    r"(?<![\w-])(?:CO2[- ]?|Basis-|Jahres-)?[\w-]*?(?i:preis|entgelt|pauschale|gebühr"
    r"|zuschlag|aufschlag|umlage|miete)(?:es|en|e|s|n)?(?![\w-])(?: für "
    r"(?:das )?Warmwasser)?|\bWarmwasser\b(?!-)"
)
_PREFIX = re.compile(
    r"^(?:neuer?|vorjahres|basis|ausgangs|start|anfangs|jahres|monats|netto|brutto|fernwärme"
    r"|nahwärme|wärme(?=\w{4,}preis$)(?!mengen))+"
)
_FOR_HEAT = re.compile(r"arbeit|verbrauch|wärmepreis|menge|energie|emission|co2|umlage|klima")
_FIXED = re.compile(r"grund|leistung|mess|zähler|service|bereit|abrechnung|verrechnung|anschluss")
HEAT_PRICES = frozenset(
    f"{stem}preis"
    for stem in ("arbeits", "verbrauchs", "wärme", "wärmemengen", "mengen", "energie")
)
# These say nothing about which price is meant.
_GENERIC = re.compile(
    r"(?:cent|euro|end|gesamt|einzel|liefer|formel|vertrags|)(?:preis|entgelt|gebühr)"
)
# An amount beside one of these is no price.
OTHER_SUBJECT = re.compile(
    r"(?i)abschl[aä]g|mahn|(?:mehr|jahres|gesamt|heiz|anschluss)kosten|zuschuss"
    r"|geschäftsanteil|vorauszahlung"
    r"|(?:rechnungs|^netto|^brutto|^gesamt)betrag|musterhaus|beispiel(?:haus|kunde)"
    r"|ersparnis|mehrbelastung|primärenergie"
    r"|\bpreis für(?! (?:das )?Warmwasser)|für (?:kälte|bauwärme)"
)


class Concept(TomlTable):
    label: Text
    words: str
    symbols: tuple[str, ...]
    fuel: bool = False
    element: Literal["cost", "market"] = "cost"


@cache
def concepts() -> dict[str, Concept]:
    raw = parse_toml(Path(__file__).with_name("vocabulary.toml").read_text(encoding="utf-8"))
    read: dict[str, Concept] = TypedReader().read(dict[str, Concept], raw)
    return read


@cache
def _concept_words() -> re.Pattern[str]:
    return re.compile(
        "|".join(f"(?P<{key}>{each.words})" for key, each in concepts().items()), re.IGNORECASE
    )


def concepts_in(text: str) -> list[tuple[str, tuple[int, int]]]:
    return [(found.lastgroup or "", found.span()) for found in _concept_words().finditer(text)]


class PriceWord(NamedTuple):
    """`key` is the same for Basis-Jahresgrundpreis and Grundpreises."""

    key: str
    written: str
    span: tuple[int, int]


@lru_cache(maxsize=4096)
def price_words(text: str) -> tuple[PriceWord, ...]:
    found = []
    for match in _PRICE_WORD.finditer(text):
        written = re.sub(
            r"(?i)(?<=preis)(?:es|en|e)$|(?<=entgelt)(?:es|e|s)$|(?<=schlag)e?s$", "", match[0]
        )
        key = _PREFIX.sub("", re.sub(r"[\W_]", "", written.lower()))
        key = "warmwasserpreis" if re.fullmatch("(?:preisfür)?(?:das)?warmwasser", key) else key
        key = "wärmepreis" if re.fullmatch("(?i)(?:fern|nah)wärmepreis", written) else key
        if not _GENERIC.fullmatch(key):
            found.append(PriceWord(key, written, match.span()))
    return tuple(found)


def is_for_heat(key: str) -> bool | None:
    """Whether a price of this name is per kWh; None if the name does not say."""
    return True if _FOR_HEAT.search(key) else False if _FIXED.search(key) else None
