"""Gather single points into series."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.exact.numbers import NumberReader, decimal_marks
from heatcalc.exact.periods import Period
from heatcalc.exact.rounding import places_of, round_to
from heatcalc.files.cells import TypedCell
from heatcalc.indices.downloads.cells import (
    FLAGS,
    NO_VALUE,
    base_in,
    code_and_label,
    is_code,
    number_and_flag,
)
from heatcalc.indices.series import Series


class DataPoint(NamedTuple):
    """`names` are the headings that tell this series from the others."""

    names: tuple[str, ...]
    base: str
    period: Period | HeatcalcError

    cell: str
    flag: str


def collect_series(points: Sequence[DataPoint], possible_marks: str) -> list[Series]:
    """The `possible_marks` count where the numbers prove no decimal mark."""
    grouped: defaultdict[tuple[tuple[str, ...], str], list[DataPoint]] = defaultdict(list)
    for point in points:
        if point.cell not in NO_VALUE:
            grouped[point.names, point.base].append(point)
    texts = {each.cell for each in points if not isinstance(each.cell, TypedCell)}
    marks = decimal_marks(parts[0] for parts in map(number_and_flag, texts) if parts)
    marks = marks or frozenset(possible_marks)
    return [_series(*key, group, NumberReader(marks)) for key, group in grouped.items()]


def _series(
    names: tuple[str, ...], base: str, points: list[DataPoint], numbers: NumberReader
) -> Series:
    parts = (part for name in names for part in code_and_label(name))
    names = tuple(name for name in dict.fromkeys(parts) if name not in NO_VALUE)
    codes = tuple(name for name in names if is_code(name))
    labels = tuple(n for n in names if n not in codes and base_in([n]) != n.replace(" = ", "="))
    try:
        values, flags = _values_and_flags(points, numbers)
    except HeatcalcError as fault:
        return Series({}, base, codes, labels, fault=fault)
    provisional = frozenset(period for period, flag in flags.items() if flag == "p")
    return Series(values, base, codes, labels, provisional, "", tuple(numbers.notes()), flags)


def _values_and_flags(
    points: list[DataPoint], numbers: NumberReader
) -> tuple[dict[Period, Decimal], dict[Period, str]]:
    values: dict[Period, Decimal] = {}
    flags = {}
    for _, _, period, cell, flag in points:
        if isinstance(period, HeatcalcError):
            raise period
        with located(str(period)):
            if (parts := number_and_flag(cell)) is None:
                raise HeatcalcError("input.not_a_number", text=cell[:40])
            typed = cell.number if isinstance(cell, TypedCell) else None
            value = numbers.accept(parts[0] if typed is None else typed)
            if values.setdefault(period, value) != value:
                raise HeatcalcError("index.period_twice", first=values[period], second=value)
        if (mark := parts[1] or flag) in FLAGS - {"e"}:
            flags[period] = mark
    if any(isinstance(point.cell, TypedCell) for point in points):
        # A workbook stores 103.0 as 103.
        places = max(map(places_of, values.values()))
        values = {period: round_to(value, places) for period, value in values.items()}
    return dict(sorted(values.items())), flags
