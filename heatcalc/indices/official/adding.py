"""Put values into the store: from a file, or from GENESIS-Online."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from os import PathLike

from heatcalc.exact.arguments import as_text
from heatcalc.exact.errors import HeatcalcError, located, raise_all
from heatcalc.exact.messages import Message, Words
from heatcalc.exact.periods import parse_date
from heatcalc.indices.downloads.download import all_series
from heatcalc.indices.downloads.select import left_out, select_series
from heatcalc.indices.official.catalogue import entries
from heatcalc.indices.official.keeping import keep, open_store
from heatcalc.indices.official.listing import as_base
from heatcalc.indices.official.store import Held, Store, held_from, named
from heatcalc.indices.series import Series
from heatcalc.show.blocks import Blocks, Paragraph, Row, filled_table, footnotes
from heatcalc.show.result import Record, Result

_MOST_LISTED = 25
# After one of these, asking for the next series is of no use.
_OF_THE_SERVICE = ("no_token", "not_https", "login_failed", "redirected", "unavailable")


@dataclass(frozen=True)
class Added(Result):
    """For each series and base, how many values were `read`, are `new`, and are `revised`."""

    series: tuple[Record, ...]
    notes: tuple[Words, ...] = ()

    def blocks(self) -> Blocks:
        totals = {key: sum(each[key] for each in self.series) for key in ("read", "new", "revised")}
        yield Paragraph(Message("series.added", count=len(self.series), **totals), "lead")
        rows = (Row(list(each.values())) for each in self.series[:_MOST_LISTED])
        yield from filled_table(["series", "index_base", "read", "new", "revised"], rows)
        more = len(self.series) - _MOST_LISTED
        yield from footnotes([*[Message("index.more", count=more)] * (more > 0), *self.notes])

    def record(self) -> Record:
        return vars(self)

    def rows(self) -> Iterable[Record]:
        return self.series


def add_series(
    path: str | PathLike[str],
    series: str | None = None,
    *,
    name: str | None = None,
    base: int | str | None = None,
    retrieved: date | str | None = None,
    decimal: str | None = None,
) -> Added:
    """Put the series of a file into the store.

    Args:
        path: Any file that `read_index` reads.
        series: A code or label, to take only that series.
        name: The name to keep it under. Default: the catalogue's, its code, or the file's name.
        base: The base year, if the file states none.
        retrieved: The day on which the file was downloaded. Default: today.
        decimal: As for `read_index`.
    """
    day = date.today() if retrieved is None else parse_date(retrieved)
    found = all_series(path, decimal)
    with located(str(path)):
        if series is not None or name is not None or all(each.fault for each in found):
            found = [select_series(found, series and str(series))]
        sound = [_on_base(each, base) for each in found if not each.fault]
    pairs = named(sound) if name is None else [(_chosen_name(name), sound[0])]
    notes = [left_out(each) for each in found if each.fault]
    notes += dict.fromkeys(note for each in sound for note in each.notes)
    notes += [Message("series.without_base", name=key) for key, each in pairs[:5] if not each.base]
    return _kept([held for key, each in pairs for held in held_from(each, key, day)], notes)


def update_series(*names: str) -> Added:
    """Download series from GENESIS-Online; by default all whose code is confirmed.

    The environment variable HEATCALC_GENESIS_TOKEN holds the token of a free account. If a series
    fails, those that arrived are kept, and the error says so.
    """
    from heatcalc.indices.official.genesis import downloaded  # The browser has no network.

    wanted = [Store().known_name(as_text(name)) for name in names] or [
        name for name, entry in entries().items() if "code" not in entry.unconfirmed
    ]
    offered: list[Held] = []
    errors = []
    for name in dict.fromkeys(wanted):
        try:
            offered += held_from(downloaded(entries()[name]), name, date.today())
        except HeatcalcError as error:
            if error.code.removeprefix("series.") in _OF_THE_SERVICE:
                errors.append(error)
                break
            errors.append(error.at(name))
    added = _kept(offered, ()) if offered else Added(())
    if errors and offered:
        errors.append(HeatcalcError("series.partly", names=[e["name"] for e in added.series]))
    raise_all(errors)
    return added


def _chosen_name(name: object) -> str:
    text = "-".join(as_text(name).split())
    if not text[:1].isalnum():
        raise HeatcalcError("sheet.bad_name", name=name)
    return open_store().name_for(text) or text


def _on_base(series: Series, base: object) -> Series:
    if base is None:
        return series
    if series.base and as_base(series.base) != as_base(base):
        raise HeatcalcError("series.base_stated", base=series.base)
    return replace(series, base=as_base(base))


def _kept(offered: Sequence[Held], notes: Iterable[Words]) -> Added:
    before, news = keep(offered)
    values = {each[:3]: each.value for each in sorted(before.held, key=lambda each: each.rank)}
    new = Counter(each[:2] for each in news if each[:3] not in values)
    revised = Counter(each[:2] for each in news if values.get(each[:3], each.value) != each.value)
    rows = (
        {"name": key[0], "base": key[1], "read": count, "new": new[key], "revised": revised[key]}
        for key, count in Counter(each[:2] for each in offered).items()
    )
    return Added(tuple(sorted(rows, key=lambda row: row["name"] not in entries())), tuple(notes))
