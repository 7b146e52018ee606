"""The values that are held for each series, with every revision."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Literal, NamedTuple

from heatcalc.exact.errors import HeatcalcError, suggestion
from heatcalc.exact.messages import Message
from heatcalc.exact.periods import Period
from heatcalc.exact.units import INDEX_BASE
from heatcalc.indices.official.catalogue import entries, foreign_trade, own_codes, plain_code
from heatcalc.indices.series import Series

_LONGEST_NAME = 200


class Held(NamedTuple):
    """One value, as one source gave it. A `reprint` is a supplier's copy of the official value."""

    series: str
    base: str
    period: Period
    value: Decimal
    flag: str
    kind: Literal["download", "reprint"]
    source: str
    retrieved: date | None

    @property
    def rank(self) -> tuple[bool, bool, date]:
        """A download outranks a reprint, a final value a provisional one, a later an earlier."""
        return self.kind == "download", self.flag not in ("p", "s", "v"), self.retrieved or date.min


@dataclass(frozen=True)
class Store:
    held: tuple[Held, ...] = ()

    @cached_property
    def by_name(self) -> dict[str, dict[str, list[Held]]]:
        """By name and base, the newest base first and the value that counts last."""
        found: defaultdict[str, defaultdict[str, list[Held]]] = defaultdict(
            lambda: defaultdict(list)
        )
        for each in sorted(self.held, key=lambda each: each.rank):
            found[each.series][each.base].append(each)
        return {name: dict(sorted(own.items(), reverse=True)) for name, own in found.items()}

    def name_for(self, spelling: str) -> str | None:
        """From a name, or from a code that only one series has."""
        known = {plain_code(name): name for name in (*self.by_name, *entries())}
        coded = [name for name, entry in entries().items() if entry.has_code([spelling])]
        coded = coded if len(coded) < 2 else [name for name in coded if name in self.by_name]
        return known.get(plain_code(spelling)) or (coded[0] if len(coded) == 1 else None)

    def known_name(self, spelling: str) -> str:
        if name := self.name_for(spelling):
            return name
        hint = suggestion(spelling, (*entries(), *self.by_name))
        raise HeatcalcError("series.unknown", name=spelling, hint=hint)

    def bases(self, name: str) -> list[str]:
        return list(self.by_name.get(name, ()))

    def series(self, name: str, base: str) -> Series:
        """The values that count. It has none if none are held."""
        return _as_series(name, base, self.by_name.get(name, {}).get(base, []))

    def earlier_states(self, name: str, base: str) -> Iterator[Series]:
        """The series as it stood before each revision, the latest first."""
        held = self.by_name.get(name, {}).get(base, [])
        for source in reversed(dict.fromkeys((each.retrieved, each.source) for each in held)):
            held = [each for each in held if (each.retrieved, each.source) != source]
            if held:
                yield _as_series(name, base, held)

    def counting(self, name: str, base: str) -> dict[Period, Held]:
        return {each.period: each for each in self.by_name.get(name, {}).get(base, [])}

    def news_in(self, offered: Iterable[Held]) -> list[Held]:
        """Not what counts already, and not what the same file has said before."""
        now = {each[:3]: each[:6] for each in sorted(self.held, key=lambda each: each.rank)}
        said = {each[:7] for each in self.held if not each.source.startswith(ONLINE)}
        return [each for each in offered if now.get(each[:3]) != each[:6] and each[:7] not in said]


ONLINE = "GENESIS-Online"


def _as_series(name: str, base: str, held: Sequence[Held]) -> Series:
    counting = dict(sorted({each.period: each for each in held}.items()))
    flags = {period: each.flag for period, each in counting.items() if each.flag}
    return Series(
        {period: each.value for period, each in counting.items()},
        base,
        labels=(name,),
        provisional=frozenset(period for period, flag in flags.items() if flag == "p"),
        flags=flags,
        sources={period: _origin(each) for period, each in counting.items()},
    )


def _origin(held: Held) -> Message:
    return Message(f"series.{held.kind}", source=held.source, day=held.retrieved)


def held_from(series: Series, name: str, retrieved: date) -> Iterator[Held]:
    base = series.base if "=" in series.base else series.unit.symbol or series.base
    for period, value in series.values.items():
        flag = series.flags.get(period, "")
        yield Held(name, base, period, value, flag, "download", series.source, retrieved)


def named(found: Sequence[Series]) -> list[tuple[str, Series]]:
    """By the catalogue, else by its code; series that would share a name get their full one."""
    short = [(_short_name(each), each) for each in found]
    claims = Counter((name, each.base, each.lengths[0]) for name, each in short)
    return [
        (name if claims[name, each.base, each.lengths[0]] == 1 else _slug(each.name), each)
        for name, each in short
    ]


def _short_name(series: Series) -> str:
    fitting = [name for name, entry in entries().items() if entry.fits(series)]
    if len(fitting) == 1:
        return fitting[0]
    if codes := own_codes(series) or [each for each in series.codes if not each.startswith("PRE")]:
        return "-".join(filter(None, (plain_code(codes[-1]), foreign_trade(series))))
    stem = _slug(series.source.rpartition(".")[0] or series.source)
    is_typed = len(series.labels) < 2 and not series.base
    return stem if stem in entries() or is_typed else _slug(series.name) or stem


def _slug(text: str) -> str:
    return "-".join(re.findall(r"\w+", INDEX_BASE.sub("", text).lower()))[-_LONGEST_NAME:]
