"""Units such as ct/kWh, EUR/kW/year and the index base 2020=100."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property, lru_cache

from heatcalc.exact.errors import HeatcalcError, suggestion
from heatcalc.exact.messages import Language

# Symbol: what it measures, its size, and other spellings. Things counted measure nothing.
_SYMBOLS: dict[str, tuple[str, Fraction | int, str]] = {
    "EUR": ("EUR", 1, "€ euro"),
    "ct": ("EUR", Fraction(1, 100), "cent €ct eurocent"),
    "CHF": ("CHF", 1, "fr sfr franken"),
    "Rp.": ("CHF", Fraction(1, 100), "rappen"),
    "kWh": ("power hours", 1, "kilowattstunde kilowattstunden"),
    "MWh": ("power hours", 1000, "megawattstunde megawattstunden"),
    "GWh": ("power hours", 1_000_000, ""),
    "GJ": ("power hours", Fraction(2500, 9), "gigajoule"),
    "kW": ("power", 1, "kilowatt"),
    "MW": ("power", 1000, "megawatt"),
    # Years differ in length, so hours never convert to them.
    "h": ("hours", 1, "std stunde"),
    "year": ("time", 1, "a jahr jahre"),
    "month": ("time", Fraction(1, 12), "monat monate mon"),
    "t": ("mass", 1, "tonne tonnen"),
    "kg": ("mass", Fraction(1, 1000), ""),
    "g": ("mass", Fraction(1, 1_000_000), ""),
    "m³": ("volume", 1, "m3 cbm kubikmeter"),
    "hl": ("volume", Fraction(1, 10), "100l"),
    "l": ("volume", Fraction(1, 1000), "liter"),
    "l/h": ("volume /hours", Fraction(1, 1000), ""),
    "m³/h": ("volume /hours", 1, "m3/h"),
    "m²": ("area", 1, "m2 qm quadratmeter"),
    "m": ("length", 1, ""),
    "unit": ("", 1, "einheit einh zähler wohnung wohneinheit we stück anschluss"),
    "points": ("", 1, "punkte punkt indexpunkte indexpoints pkt"),
    "%": ("", Fraction(1, 100), ""),
}
_SPELLINGS = {
    spelling: symbol
    for symbol, (_, _, others) in _SYMBOLS.items()
    for spelling in (symbol.lower().rstrip("."), *others.split())
}
_GERMAN = {"year": "Jahr", "month": "Monat", "unit": "Einheit", "points": "Punkte"}
# Documents write EUR/kW/year as €/kW und Jahr, €/(kW·a) or € je kW x Jahr. A flow is one word.
_JOINT = re.compile(r"(/(?!h\b)|(?<![l³3])/|[·*]| (?:und|x|je|pro|per|and|im) )")
# What is measured, as in kWth and t CO2, leaves the unit as it is.
_OF_WHAT = re.compile(r"(?<=.)_?(th|el|therm|wärme|co[2₂])$")
_NET = re.compile(r"[ ,]*[ (](netto|net)\)?$", re.IGNORECASE)
_ASIDE = r" (?:netto|brutto|angefangene[smn]?|Anschlusswert|Anschlussleistung|Wohnfläche)"
_USUAL = "{0} {1} {1}/kWh {0}/kWh {0}/MWh {0}/year {0}/month {0}/kW/year {0}/kW/month {0}/t"
_COUNTED_IN = ("kWh", "kW", "m³", "m²", "m", "t", "h")
INDEX_BASE = re.compile(r"(?:[1-4]Q|[0-9]{1,2}/)?(?:19|20)[0-9]{2}\s*=\s*100(?![0-9]|[.,]0*[1-9])")


@dataclass(frozen=True)
class Unit:
    """False for a bare number."""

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

    def measures_like(self, other: "Unit") -> bool:
        return self.dimensions == other.dimensions

    def factor_to(self, target: "Unit") -> Fraction:
        if not self.measures_like(target):
            raise HeatcalcError("input.units_differ", have=self.symbol, want=target.symbol)
        return self.scale / target.scale

    @property
    def currency(self) -> str:
        """EUR or CHF if this is the unit of a price."""
        return "".join(name for name in ("EUR", "CHF") if (name, 1) in self.dimensions)

    @property
    def is_per_time(self) -> bool:
        return ("time", -1) in self.dimensions

    @cached_property
    def counted_in(self) -> str:
        """The unit of the quantity that a price in this unit is multiplied by."""
        per = {(name, -n) for name, n in self.dimensions if name not in (self.currency, "time")}
        flow = "l/h" if "l/h" in self.symbol else "m³/h"
        fitting = (each for each in (*_COUNTED_IN, flow) if parse_unit(each).dimensions == per)
        return next(fitting, "")

    @property
    def index_bases(self) -> list[str]:
        """The index bases left in this unit, those above the fraction bar first."""
        ordered = sorted(self.dimensions, key=lambda item: (-item[1], item[0]))
        return [name for name, _ in ordered if "=" in name]

    @property
    def without_index(self) -> "Unit":
        """Index points are bare numbers, once they need not be told from those of another base."""
        rest = frozenset(each for each in self.dimensions if "=" not in each[0])
        return self if rest == self.dimensions else Unit(self.scale, rest, self.symbol)

    @property
    def usual(self) -> "Unit | None":
        """The same unit as people write it, such as EUR/MWh for t/MWh times EUR/t."""
        return _usual_units().get(self)

    def in_language(self, lang: Language) -> str:
        parts = self.symbol.split("/")
        return "/".join(_GERMAN.get(part, part) if lang == "de" else part for part in parts)


PLAIN = Unit()


@lru_cache(maxsize=256)
def parse_unit(text: str) -> Unit:
    text = _NET.sub("", " " + " ".join(text.split())).strip()
    text = re.sub(
        r"/? ?p\. ?a\.?$| jährlich$", "/a", re.sub(r" (monatlich|mtl\.?)$", "/Monat", text)
    )
    if not text:
        return PLAIN
    if INDEX_BASE.fullmatch(text):
        base = "".join(text.split())
        return Unit(Fraction(1), frozenset({(base, 1)}), base)
    first, *rest = _JOINT.split(text, 4)
    unit = _single(first)
    symbol = unit.symbol
    for joint, word in zip(rest[::2], rest[1::2], strict=True):
        part = _single(word)
        multiplies = joint.strip() in "·*x" and "/" not in symbol and not unit.currency
        unit = unit.times(part, 1 if multiplies else -1)
        symbol += "·" if multiplies else "/"
        symbol += f"({part.symbol})" if "/" in part.symbol else part.symbol
    return Unit(unit.scale, unit.dimensions, symbol)


@cache
def _usual_units() -> dict[Unit, Unit]:
    symbols = f"{_USUAL.format('EUR', 'ct')} {_USUAL.format('CHF', 'Rp.')} kWh MWh kW t kg"
    return {unit: unit for unit in map(parse_unit, symbols.split())}


def _single(word: str) -> Unit:
    spelling = re.sub(r"[\s().]", "", word.lower())
    symbol = _SPELLINGS.get(spelling) or _SPELLINGS.get(_OF_WHAT.sub("", spelling))
    if symbol is None:
        raise HeatcalcError("input.unknown_unit", unit=word, hint=suggestion(word, _SYMBOLS))
    measures, scale, _ = _SYMBOLS[symbol]
    dimensions = ((name.lstrip("/"), -1 if "/" in name else 1) for name in measures.split())
    return Unit(Fraction(scale), frozenset(dimensions), symbol)


def unit_at(text: str, position: int) -> tuple[str, Unit] | None:
    """The unit that begins here in running text, as it is written and as it is meant."""
    if found := _written_unit().match(text, position):
        with suppress(HeatcalcError):
            return found[0], parse_unit(re.sub(_ASIDE, "", found[0]))
    return None


@cache
def _written_unit() -> re.Pattern[str]:
    words = sorted((word for word in _SPELLINGS if word != "%"), key=len, reverse=True)
    long = "|".join(re.escape(word) for word in words if len(word) > 1)
    short = "".join(word for word in words if len(word) == 1)
    single = rf"(?:(?i:{long})|100 l|m [²³]|[{short}])(?:_?(?:th|el|therm|Wärme)| ?CO[2₂])?(?!\w)"
    single += r"(?:(?<=Einh)\.|(?<=Rp)\.|(?<=[cC]t)\.(?=/))?"
    joint = r" ?/ ?\(?|[·*](?=a|Jahr|Monat)| [x·*] (?=a\b|Jahr|Monat)|\s(?:je|pro|per|und|im)\s"
    rate = r"/? ?p\. ?a\.?| jährlich| monatlich| mtl\.?"
    return re.compile(
        rf"{single}(?:(?:{_ASIDE})?(?:{joint}){single}){{0,3}}(?:(?<=[·*]a)\))?(?:{rate})?"
    )


def split_unit(text: str) -> tuple[str, Unit]:
    """Part `51,52 EUR/MWh` or `126,3 (2020=100)` into the number's text and the unit."""
    text = _NET.sub("", " ".join(text.split()))
    found = re.search(rf"[ (@]{INDEX_BASE.pattern}\)?$|(?<=[0-9 ])[A-Za-z€%]", text)
    if not found or not re.match(r"[-−–+]?[.,]?[0-9]", text):
        return text, PLAIN
    unit = text[found.start() :]
    if base := INDEX_BASE.search(unit):  # It says more than a word for points before it.
        unit = base[0]
    return text[: found.start()].strip(), parse_unit(unit)
