"""Tables with named columns: both flat CSV formats and the csv- sheets of a report."""

import re
from collections.abc import Iterator, Sequence

from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.periods import MONTH, QUARTER, Period, part_of_year
from heatcalc.indices.downloads.cells import (
    NO_VALUE,
    base_in,
    is_change,
    is_summary,
    number_and_flag,
    periods_in,
)
from heatcalc.indices.downloads.collect import DataPoint

_TIME = {"time", "zeit", "jahr", "year", "berichtsjahr"}
_PART = {
    "monat": MONTH,
    "month": MONTH,
    "berichtsmonat": MONTH,
    "quartal": QUARTER,
    "quarter": QUARTER,
}
_UNIT = {"value_unit", "masseinheit", "maßeinheit", "einheit", "unit", "basis", "basisjahr"}
_VALUE = re.compile(r"value$|wert$|index|.*__")
_IGNORED = re.compile(r"(statisti(k|cs)|zeit|time)_(code|label)$|value_variable_code$")


def flat_points(rows: Sequence[Sequence[str]]) -> Iterator[DataPoint] | None:
    """None if the rows are not of this kind."""
    for index, row in enumerate(rows[:30]):
        names = {cell.lower() for cell in row}
        is_download = any(name.startswith("statisti") for name in names)
        if names & _TIME and (is_download or names & _PART.keys()):
            titles = [cell for title in rows[:index] for cell in title]
            return _Columns(row, rows[index + 1 :]).points(base_in(titles))
    return None


class _Columns:
    """The role of each column, by its name and, failing that, its content."""

    def __init__(self, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        self.header = header
        self.rows = [row for row in rows if sum(map(bool, row)) > 1]
        names = [cell.lower() for cell in header]
        self.time = next(column for column, name in enumerate(names) if name in _TIME)
        self.parts = {column: _PART[name] for column, name in enumerate(names) if name in _PART}
        self.units = [column for column, name in enumerate(names) if name in _UNIT]
        self.flags = {c - 1: c for c, name in enumerate(names) if name.endswith("__q")}
        if "value_q" in names and "value" in names:
            self.flags[names.index("value")] = names.index("value_q")
        # Each variable has four columns: its own code and label, then this row's.
        variables = [column for column, name in enumerate(names) if re.match(r"[0-9]+_", name)]
        self.attributes = list(zip(variables[2::4], variables[3::4], strict=False))
        taken = {self.time, *self.parts, *self.units, *self.flags.values(), *variables}
        free = [c for c, name in enumerate(names) if c not in taken and not _IGNORED.match(name)]
        numeric = [column for column in free if self._holds_numbers(column)]
        last_time = max([self.time, *self.parts])
        self.values = [c for c in numeric if _VALUE.match(names[c]) or c > last_time]
        self.keys = [c for c in free if c not in self.values and c < max(self.values, default=0)]
        self.keys += [column for column in free if names[column] == "value_variable_label"]

    def _holds_numbers(self, column: int) -> bool:
        cells = [row[column] for row in self.rows if row[column] not in NO_VALUE][:200]
        return 2 * sum(number_and_flag(cell) is not None for cell in cells) > len(cells)

    def points(self, title_base: str) -> Iterator[DataPoint]:
        whole = None
        times = periods_in([row[self.time] for row in self.rows])
        for row, stated in zip(self.rows, times, strict=True):
            whole = stated if row[self.time] else whole

            period, names = self._period_and_names(row, whole)
            units = [row[column] for column in self.units]
            for column in self.values:
                heading = self.header[column]
                if period and not any(map(is_change, (heading, *units, *names[-1:]))):
                    own = heading.split("__") if "__" in heading or len(self.values) > 1 else []
                    base = base_in((*units, heading, *names)) or title_base
                    flag = row[self.flags[column]] if column in self.flags else ""
                    labels = (*names, *(part.replace("_", " ") for part in own))
                    yield DataPoint(labels, base, period, row[column], flag)

    def _period_and_names(
        self, row: Sequence[str], whole: Period | None
    ) -> tuple[Period | HeatcalcError | None, list[str]]:
        period: Period | HeatcalcError | None = whole
        names = []
        for code, label in self.attributes:
            if found := re.fullmatch(r"MONAT(0[1-9]|1[0-2])|QUART([1-4])", row[code]):
                number, length = (found[1], MONTH) if found[1] else (found[2], QUARTER)
                period = _part(whole, number, length)
            else:
                names += [row[code], row[label]]
        for column, length in self.parts.items():
            if row[column] not in NO_VALUE:
                period = _part(whole, row[column], length)
        if whole is None:
            period = HeatcalcError("input.not_a_period", text=row[self.time][:40])
        return period, names + [row[column] for column in self.keys]


def _part(whole: Period | None, cell: str, length: int) -> Period | HeatcalcError | None:
    if whole is None:
        return None
    if named := part_of_year(cell):
        return Period.of(whole.year, *named)
    if re.fullmatch("[0-9]{1,2}", cell) and 1 <= int(cell) <= 12 // length:
        return Period.of(whole.year, (int(cell) - 1) * length + 1, length)
    if is_summary(cell):
        return None
    if period := periods_in([cell])[0]:
        return period
    return HeatcalcError("input.not_a_period", text=cell[:40])
