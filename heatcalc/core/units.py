"""Units such as ct/kWh, EUR/kW/year and the index base 2020=100."""

import re
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache

from heatcalc.core.errors import HeatcalcError, suggestion
from heatcalc.core.messages import Language

# Symbol: what it measures, its size, and other spellings. Things counted measure nothing.
_SYMBOLS: dict[str, tuple[str, Fraction | int, str]] = {
    "EUR": ("money", 1, "€ euro"),
    "ct": ("money", Fraction(1, 100), "cent"),
    "kWh": ("energy", 1, ""),
    "MWh": ("energy", 1000, ""),
    "GWh": ("energy", 1_000_000, ""),
    "GJ": ("energy", Fraction(2500, 9), ""),
    "kW": ("power", 1, ""),
    "MW": ("power", 1000, ""),
    "year": ("time", 1, "a jahr"),
    "month": ("time", Fraction(1, 12), "monat"),
    "t": ("mass", 1, ""),
    "kg": ("mass", Fraction(1, 1000), ""),
    "g": ("mass", Fraction(1, 1_000_000), ""),
    "m³": ("volume", 1, "m3"),
    "hl": ("volume", Fraction(1, 10), ""),
    "l": ("volume", Fraction(1, 1000), ""),
    "m²": ("area", 1, "m2"),
    "m": ("length", 1, ""),
    "unit": ("", 1, "einheit einh."),
    "%": ("", Fraction(1, 100), ""),
}
_SPELLINGS = {
    spelling: symbol
    for symbol, (_, _, others) in _SYMBOLS.items()
    for spelling in (symbol.lower(), *others.split())
}
_GERMAN = {"year": "Jahr", "month": "Monat", "unit": "Einheit"}
# Documents write EUR/kW/year as €/kW und Jahr, €/(kW·a) or € je kW x Jahr.
_PER = re.compile(r"/ ?\(?|[·*]| (?:und|x|je|pro|per|and) ")
INDEX_BASE = re.compile(r"(?:[1-4]Q|[0-9]{1,2}/)?(?:19|20)[0-9]{2}\s*=\s*100")


@dataclass(frozen=True)
class Unit:
    scale: Fraction = Fraction(1)
    dimensions: frozenset[tuple[str, int]] = frozenset()
    symbol: str = field(default="", compare=False)

    def __bool__(self) -> bool:
        return bool(self.dimensions) or self.scale != 1

    def times(self, other: "Unit", power: int = 1) -> "Unit":
        if not other:
            return self
        if not self and power == 1:
            return other
        powers = Counter(dict(self.dimensions))
        powers.update({name: own * power for name, own in other.dimensions})
        return Unit(
            self.scale * other.scale**power,
            frozenset((name, total) for name, total in powers.items() if total),
            f"{self.symbol or 1}{'·' if power > 0 else '/'}({other.symbol})",
        )

    def power_of(self, dimension: str) -> int:
        return dict(self.dimensions).get(dimension, 0)

    @property
    def counted_in(self) -> str:
        """The unit of the quantity that a price in this unit is multiplied by."""
        divisors = {name for name, power in self.dimensions if power < 0} - {"time"}
        return "".join(
            s for s, (name, size, _) in _SYMBOLS.items() if name in divisors and size == 1
        )

    @property
    def index_bases(self) -> list[str]:
        """The index bases left in this unit, those above the fraction bar first."""
        ordered = sorted(self.dimensions, key=lambda item: (-item[1], item[0]))
        return [name for name, _ in ordered if "=" in name]

    def factor_to(self, target: "Unit") -> Fraction:
        if self.dimensions != target.dimensions:
            raise HeatcalcError("input.units_differ", have=self.symbol, want=target.symbol)
        return self.scale / target.scale

    def in_language(self, lang: Language) -> str:
        parts = self.symbol.split("/")
        return "/".join(_GERMAN.get(part, part) if lang == "de" else part for part in parts)


PLAIN = Unit()


@lru_cache(maxsize=256)
def parse_unit(text: str) -> Unit:
    text = text.strip()
    if not text:
        return PLAIN
    if INDEX_BASE.fullmatch(text):
        base = "".join(text.split())
        return Unit(Fraction(1), frozenset({(base, 1)}), base)
    unit, symbols = PLAIN, list[str]()
    for part in _PER.split(text.removesuffix(")"), 4):
        symbol = _SPELLINGS.get(part.strip().lower())
        if symbol is None:
            raise HeatcalcError("input.unknown_unit", unit=part, hint=suggestion(part, _SYMBOLS))
        dimension, scale, _ = _SYMBOLS[symbol]
        single = Unit(Fraction(scale), frozenset({(dimension, 1)} if dimension else ()))
        unit = unit.times(single, -1 if symbols else 1)
        symbols.append(symbol)
    return Unit(unit.scale, unit.dimensions, "/".join(symbols))


def split_unit(text: str) -> tuple[str, Unit]:
    """Part `51,52 EUR/MWh` or `126,3 (2020=100)` into the number's text and the unit."""
    text = text.strip()
    found = re.search(rf"[ (@]{INDEX_BASE.pattern}\)?$|(?<=[0-9 ])[A-Za-z€%]", text)
    if not found or not re.match(r"[-−–+]?[.,]?[0-9]", text):
        return text, PLAIN
    return text[: found.start()].strip(), parse_unit(text[found.start() :].strip(" (@)"))
