"""Which series there are, and how to know each in a download and in a supplier's words."""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Literal

from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.periods import MONTH
from heatcalc.files.toml_tables import Text, TomlTable, TypedReader
from heatcalc.files.toml_text import parse_toml
from heatcalc.indices.series import Series

_FOREIGN_TRADE = re.compile(
    r"(?i)(?P<einfuhr>einfuhrpreis|import price)|(?P<ausfuhr>ausfuhrpreis|export price)"
)


class Entry(TomlTable):
    """A series of the Federal Statistical Office. Patterns ignore case."""

    label: Text
    meaning: Text
    words: tuple[str, ...]
    """Patterns that must all occur where a supplier describes it."""
    table: str
    variable: str | None = None
    codes: tuple[str, ...] = ()
    """Today's code first, then earlier ones."""
    bases: tuple[str, ...]
    unconfirmed: tuple[
        Literal["code", "spelling", "table", "variable", "base", "meaning"], ...
    ] = ()
    labels: tuple[str, ...] = ()
    """Patterns that name it in a download that has no code for it."""
    marks: tuple[str, ...] = ()
    """Patterns that tell it from others with its code."""
    imported: bool = False
    """Import prices share their codes with producer prices."""
    monthly: bool | None = None
    """Only where a monthly and a quarterly series share a code."""

    def fits(self, series: Series) -> bool:
        is_named = self.has_code(series.codes[-1:]) or self.has_code(own_codes(series)[-1:])
        is_named = is_named or (not own_codes(series) and _all_in(self.labels, series.name))
        return (
            is_named
            and (not self.marks or _all_in(self.marks, series.name))
            and foreign_trade(series) == ("einfuhr" if self.imported else "")
            and self.monthly in (None, MONTH in series.lengths)
            and (not series.base or ("=" in series.base) == ("=" in self.bases[0]))
        )

    def has_code(self, codes: Iterable[str]) -> bool:
        return any(plain_code(code) in self.codes for code in codes)

    @property
    def where(self) -> Words:
        """Where to look it up."""
        code = self.codes and Message("series.code", code=self.codes[0])
        unsure = Message("series.unconfirmed") if "code" in self.unconfirmed and code else None
        return join(
            Message("series.table", table=self.table), join(code or None, unsure), separator=", "
        )


@cache
def entries() -> dict[str, Entry]:
    raw = parse_toml(Path(__file__).with_name("catalogue.toml").read_text(encoding="utf-8"))
    read: dict[str, Entry] = TypedReader().read(dict[str, Entry], raw)
    return read


def series_described(text: str) -> str | None:
    """The one series that a supplier's words can mean: by a code if they hold one."""
    codes = re.findall(r"\b[A-Z]{2}(?:[0-9]{2})?-[0-9A-Z-]+(?: [0-9]{2,3}\b){0,2}", text)
    fitting = [
        name
        for name, entry in entries().items()
        if (entry.has_code(codes) if codes else True)
        and (_all_in(entry.words, text) or (codes and not (entry.marks or entry.imported)))
    ]
    return fitting[0] if len(fitting) == 1 else None


def plain_code(code: str) -> str:
    return "".join(code.upper().split())


def own_codes(series: Series) -> list[str]:
    """Without those of the measure, such as PREIS1, which many series share."""
    return [code for code in series.codes if not re.fullmatch("[A-Z]{3,5}[0-9]{1,3}", code)]


def foreign_trade(series: Series) -> str:
    found = _FOREIGN_TRADE.search(series.name)
    return (found and found.lastgroup) or ""


def _all_in(patterns: tuple[str, ...], text: str) -> bool:
    return bool(patterns) and all(re.search(each, text, re.IGNORECASE) for each in patterns)
