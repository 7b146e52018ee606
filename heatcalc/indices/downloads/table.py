"""Tables laid out for the eye, and typed lists: periods run down or across."""

from collections.abc import Iterator, Sequence

from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.periods import YEAR, Period, find_period, part_of_year
from heatcalc.indices.downloads.cells import (
    FLAGS,
    NO_VALUE,
    base_in,
    is_change,
    is_date,
    is_summary,
    number_and_flag,
    periods_in,
    year_in,
)
from heatcalc.indices.downloads.collect import DataPoint

Grid = Sequence[Sequence[str]]


def table_points(rows: Grid) -> Iterator[DataPoint]:
    """Read the table both ways round, and keep the way that finds more periods."""
    titles, grid = _titles_and_grid(rows)
    if not grid:
        return iter(())
    layouts = (_PeriodsDown(grid), _PeriodsDown(list(zip(*grid, strict=True))))
    return max(layouts, key=lambda layout: layout.score).points(titles)


def _titles_and_grid(rows: Grid) -> tuple[list[str], Grid]:
    """Rows with one text are titles. Inside the table they head a section, as a new column."""
    titles: list[str] = []
    grid: list[Sequence[str]] = []
    section = ""
    for index, row in enumerate(rows):
        lone = row[0] if not any(row[1:]) else ""
        heads_months = index + 1 < len(rows) and any(map(part_of_year, rows[index + 1][:2]))
        is_time = _looks_like_time(lone)
        if lone and year_in(lone) and heads_months:
            section = lone
        elif not lone or (is_time and grid):
            grid.append((section, *row))
        elif grid:
            section = lone
        else:
            titles.append(lone)
    return titles, grid


class _PeriodsDown:
    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.fault: HeatcalcError | None = None

        self.columns = list(zip(*grid, strict=True))
        self.time, self.years = self._time_columns()
        self.periods = self._periods()
        self.body = [
            row for row, each in enumerate(self.periods) if each and not self._are_flags(row)
        ]
        numeric = [c for c in range(len(self.columns)) if self._holds_numbers(c)]
        # Numbers before the periods count the rows, unless there are no others.
        self.values = [column for column in numeric if column > self.time] or numeric
        self.score = len(self.body) if self.values else 0

    def _time_columns(self) -> tuple[int, int | None]:
        """The column with most periods and, if those are month names, the one with their years."""
        counts = [sum(map(_looks_like_time, column)) for column in self.columns]
        named = [sum(part_of_year(cell) is not None for cell in column) for column in self.columns]
        years = list(map(_count_years, self.columns))
        months_are_headings = sum(map(bool, named)) > max(named)
        if any(years) and months_are_headings:
            return years.index(max(years)), None
        if any(years) and 2 * max(named) > max(counts):
            return named.index(max(named)), years.index(max(years))
        return counts.index(max(counts)), None

    def _periods(self) -> list[Period | None]:
        cells = self.columns[self.time]
        try:
            periods = periods_in(cells)
        except HeatcalcError as error:  # It matters only if the table is read this way round.
            self.fault = error
            return [Period(0) if is_date(cell) else None for cell in cells]
        year = None
        for row, cell in enumerate(cells):
            stated = periods[row]
            year = year_in(self.grid[row][self.years]) or year if self.years is not None else None
            if stated is None and year and (part := part_of_year(cell)):
                periods[row] = Period.of(year, *part)
        return periods

    def _are_flags(self, row: int) -> bool:
        """With months across, a flag column beside each month is a row here."""
        cells = self.grid[row][self.time + 1 :] if row < len(self.grid) else ()
        has_flag = not FLAGS.isdisjoint(cells)
        return has_flag and not any(number_and_flag(cell) for cell in cells)

    def _flag(self, row: int, column: int) -> str:
        if self._are_flags(row + 1):
            return self.grid[row + 1][column]
        return "".join(FLAGS.intersection(self.grid[row][column + 1 : column + 2]))

    def _holds_numbers(self, column: int) -> bool:
        cells = [cell for row in self.body if (cell := self.grid[row][column]) not in NO_VALUE]
        numbers = sum(number_and_flag(cell) is not None for cell in cells)
        return column not in (self.time, self.years) and numbers > 0 and 2 * numbers >= len(cells)

    def _headings(self) -> Iterator[tuple[int, list[str]]]:
        """Each value column's headings. One given once also heads the columns to its right."""
        above = [row for row in self.grid[: self.body[0]] if not self._is_data(row)]
        current = [""] * len(above)
        for column in self.values:
            cells = [row[column] for row in above]
            first_own = next((level for level, cell in enumerate(cells) if cell), len(cells))
            current = current[:first_own] + cells[first_own:]
            yield column, [heading for heading in current if heading]

    def _is_data(self, row: Sequence[str]) -> bool:
        """Whether a row without a readable period has a period's look and a value."""
        label = row[self.time]
        has_value = any(number_and_flag(row[c]) and not year_in(row[c]) for c in self.values)
        return (
            has_value and any(map(str.isdigit, label)) and len(label) < 16 and not is_summary(label)
        )

    def _refuse_unread_rows(self) -> None:
        if self.fault:
            raise self.fault
        for index, row in enumerate(self.grid):
            label = row[self.time]
            inside = self.body[0] < index < self.body[-1] and not is_summary(label)
            has_value = any(number_and_flag(row[column]) for column in self.values)
            if not self.periods[index] and (self._is_data(row) or (inside and label and has_value)):
                raise HeatcalcError("input.not_a_period", text=label[:40])

    def points(self, titles: list[str]) -> Iterator[DataPoint]:
        if not self.score:
            return
        self._refuse_unread_rows()
        others = set(range(self.values[0])) - {self.time, self.years}
        keys = sorted(column for column in others if not self._holds_numbers(column))
        row_names, current = {}, [""] * len(keys)
        for row in self.body:
            current = [self.grid[row][key] or last for key, last in zip(keys, current, strict=True)]
            row_names[row] = [name for name in current if name]
        corner = [cell for row in self.grid[: self.body[0]] for cell in row[: self.values[0]]]
        context = [*corner, *reversed(titles)]
        title_is_change = bool(titles) and is_change(titles[-1]) and not base_in(titles[-1:])
        has_months = any(part_of_year(each) for _, own in self._headings() for each in own)
        for column, headings in self._headings():
            cells = [self.grid[row][column] for row in self.body]
            is_their_mean = has_months and any(map(is_summary, headings[-1:]))
            if is_their_mean or any(cell.startswith("+") for cell in cells):
                continue
            # Years down and months across: the heading completes the period.
            part = next(filter(None, map(part_of_year, headings)), None)
            for row, cell in zip(self.body, cells, strict=True):
                names = (*row_names[row], *(h for h in headings if not part_of_year(h)))
                own_base, period = base_in(names), self.periods[row]
                if not period or any(map(is_change, names)) or (title_is_change and not own_base):
                    continue
                if part and period.length == YEAR:
                    period = Period.of(period.year, *part)
                flag = self._flag(row, column)
                yield DataPoint(names, own_base or base_in(context), period, cell, flag)


def _count_years(column: Sequence[str]) -> int:
    """A year above a column of values is its heading, and says nothing about the rows."""
    others = (cell for cell in column if year_in(cell) is None)
    return 0 if any(map(number_and_flag, others)) else sum(year_in(c) is not None for c in column)


def _looks_like_time(cell: str) -> bool:
    return bool(cell and (part_of_year(cell) or find_period(cell) or is_date(cell)))
