"""The long series ("Lange Reihen"): blocks under a row of months, with one row for each year."""

import re
from collections.abc import Iterator, Sequence

from heatcalc.exact.periods import MONTH, YEAR, Period, part_of_year
from heatcalc.exact.rounding import round_to
from heatcalc.exact.units import INDEX_BASE
from heatcalc.files.cells import TypedCell
from heatcalc.indices.downloads.cells import base_in, is_change, is_summary
from heatcalc.indices.downloads.collect import DataPoint
from heatcalc.indices.downloads.table import Grid

_YEAR = re.compile(r"((?:19|20)[0-9]{2})[ .…]*(?: [0-9]\)?)?")
_KIND = re.compile(r"(?i)index|=\s*100")
_MARK = re.compile(r"(?i)berichts-? ?jahr|reporting year|(?:19|20)[0-9]{2} ?(?:\.\.|…)")


def long_series_points(rows: Grid) -> Iterator[DataPoint] | None:
    """None if the rows are not of this kind."""
    for at, row in enumerate(rows[:30]):
        if (january := _january_in(row)) and any(_MARK.match(r[0]) for r in rows[: at + 10]):
            # What lies further to the right feeds the workbook's charts.
            return _points([each[: january + 13] for each in rows], january)
    return None


def _january_in(row: Sequence[str]) -> int | None:
    parts = [part_of_year(cell) for cell in row[:20]]
    months = [(month, MONTH) for month in range(1, 13)]
    return next((at for at in range(len(parts)) if parts[at : at + 12] == months), None)


def _points(rows: Grid, january: int) -> Iterator[DataPoint]:
    """A base and the kind of index hold until others are named; other headings for one block."""
    titles: list[str] = []
    above: list[str] = []
    names: tuple[str, ...] = ()
    base = kind = ""
    has_mean = False
    for row in rows:
        if _january_in(row):
            titles, above = titles or above, []
        elif not (year := _YEAR.fullmatch(row[0])):
            has_mean = has_mean or any(map(is_summary, row[january + 12 :]))
            above += filter(None, () if _MARK.match(row[0]) else row)
        else:
            if above or not names:
                base = base_in(above) or base or base_in(titles)
                kind = next((text for text in above if _KIND.search(text)), kind)
                headings = (INDEX_BASE.sub("", text).strip() for text in (*titles, kind, *above))
                names, above = tuple(headings), []
            whole = Period.of(int(year[1]), length=YEAR)
            periods = () if any(map(is_change, names)) else [*whole.months, *[whole] * has_mean]
            for period, cell in zip(periods, row[january:], strict=False):
                yield DataPoint(names, base, period, _as_shown(cell), "")


def _as_shown(cell: str) -> str:
    """A mean is stored with more decimals than were published."""
    if isinstance(cell, TypedCell) and cell.number is not None:
        decimals = re.search(r"0\.(0+)", cell.number_format)
        return TypedCell.of(round_to(cell.number, len(decimals[1]))) if decimals else cell
    return cell
