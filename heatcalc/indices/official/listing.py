"""What the store holds: all series at a glance, or one with its mean."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from heatcalc.exact.arguments import as_text
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.periods import Period, parse_period
from heatcalc.exact.units import INDEX_BASE, parse_unit
from heatcalc.indices.mean import IndexMean, index_mean
from heatcalc.indices.official.catalogue import entries
from heatcalc.indices.official.keeping import open_store, store_path
from heatcalc.indices.official.store import Store
from heatcalc.indices.series import Series, describe_periods
from heatcalc.show.blocks import Blocks, Detailed, Row, filled_table, footnotes
from heatcalc.show.result import Record, Result, attributes


@dataclass(frozen=True)
class SeriesList(Result):
    """The catalogue, and whatever else the store holds."""

    store: Store

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys((*entries(), *self.store.by_name)))

    def _held(self, name: str) -> Iterator[Series]:
        return (self.store.series(name, base) for base in self.store.bases(name))

    def blocks(self) -> Blocks:
        def row(name: str) -> Row:
            entry = entries().get(name)
            held = (
                join(each.base, periods_held(each), separator=": ") for each in self._held(name)
            )
            code = entry and join(entry.table, *entry.codes[:1], "?" if entry.unconfirmed else None)
            return Row([Detailed(name, entry and entry.label), code, join(*held, separator="\n")])

        yield from filled_table(["series", "published", "held"], map(row, self.names))
        yield from footnotes(
            [Message("series.question_mark"), Message("series.kept_in", path=store_path())]
        )

    def record(self) -> Record:
        return {"series": list(self.rows())}

    def rows(self) -> Iterable[Record]:
        for name in self.names:
            entry = entries().get(name)
            known = (
                attributes(entry, "label meaning table codes bases unconfirmed") if entry else {}
            )
            held = [
                {"base": each.base, "values": len(each.values), "last": str(last_period(each))}
                for each in self._held(name)
            ]
            yield {"name": name, **known, "held": held}


def periods_held(series: Series) -> str:
    return describe_periods(sorted(series.values, key=lambda each: (-each.length, each.start)))


def last_period(series: Series) -> Period:
    return max(series.values, key=lambda each: (each.start + each.length, -each.length))


def list_series() -> SeriesList:
    """The series that heat clauses use, and the periods that the store holds for each."""
    return SeriesList(open_store())


def show_series(
    name: str,
    first: str | None = None,
    last: str | None = None,
    *,
    base: int | str | None = None,
    places: int | None = None,
    degree_days: bool = False,
) -> IndexMean:
    """The values and mean of a series in the store, as `index_mean` gives them.

    `name` is from `list_series`, or a Destatis code. `base` is a base year such as 2020.
    Default: the newest base that has the periods.
    """
    store = open_store()
    name = store.known_name(as_text(name))
    if not (bases := store.bases(name)):
        raise HeatcalcError("series.empty", name=name)
    if base is not None and as_base(base) not in bases:
        raise HeatcalcError("series.no_base", name=name, base=as_base(base), bases=bases)
    held = [store.series(name, each) for each in (bases if base is None else [as_base(base)])]
    ends = [parse_period(each) for each in (first, last) if each is not None]
    series = max(held, key=lambda each: _has(each, ends))
    others: Words = [each.base or "–" for each in held if each is not series]
    mean = index_mean(series, first, last, places=places, degree_days=degree_days)
    notes = [Message("series.other_bases", base=series.base, bases=others)] if others else []
    counting = store.counting(name, series.base)
    notes += (
        Message("series.revised", period=str(each.period), value=each.value, source=each.source)
        for each in store.by_name[name][series.base]
        if each.period in mean.values and each.value != counting[each.period].value
    )
    return replace(mean, notes=(*mean.notes, *notes))


def _has(series: Series, ends: list[Period]) -> bool:
    return not ends or series.has(series.between(ends[0], ends[-1]))


def as_base(base: object) -> str:
    """2020 stands for 2020=100. A series of prices has its unit as its base."""
    text = "".join(str(base).split())
    text = f"{text}=100" if text.isdigit() else text
    return text if INDEX_BASE.fullmatch(text) else parse_unit(text).symbol
