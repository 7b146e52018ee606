"""Prices on a date, and means of index series."""

from collections.abc import Mapping
from datetime import date

from heatcalc.core.errors import HeatcalcError
from heatcalc.core.periods import parse_date, parse_period
from heatcalc.jobs import index
from heatcalc.jobs.given import reader_for
from heatcalc.jobs.price import PriceList, price_on
from heatcalc.model.series import Series
from heatcalc.readers.sheets import SheetLike, load_sheet


def price(
    sheet: SheetLike,
    on: date | str,
    values: Mapping[str, object] | None = None,
    *,
    chain: Mapping[str, object] | None = None,
    what_if: Mapping[str, object] | None = None,
    reading: str | None = None,
    vat: object = None,
) -> PriceList:
    """The clause prices on any day, or the series and months still needed for them.

    Args:
        sheet: A bundled id, a path or a loaded sheet.
        on: The day.
        values: For each input a number, a series from `read_index`, or values by period.
        chain: A chaining factor for each index that is given on a newer base.
        what_if: Other values, for a second price beside the clause price.
        reading: Which reading of a self-contradicting document applies.
        vat: The VAT rate in percent. Default: the legal one, where it is known.
    """
    return price_on(
        load_sheet(sheet),
        parse_date(on),
        {name: _series_or_number(value) for name, value in (values or {}).items()},
        chain=chain or {},
        what_if=what_if or {},
        reading=reading,
        vat=vat,
    )


def index_mean(
    series: Series | Mapping[str, object],
    first: str | None = None,
    last: str | None = None,
    *,
    places: int | None = None,
    degree_days: bool = False,
) -> index.IndexMean:
    """The values and mean of a series. A missing period is an error.

    Args:
        series: From `read_index`, or values by period such as `{"2024-07": "118,2"}`.
        first: The first period, such as `2021-01`, `2021-Q1` or `2021`.
        last: The last period.
        places: Decimals to round the mean to.
        degree_days: Weight the months by the customary degree days.
    """
    start, end = (None if text is None else parse_period(str(text)) for text in (first, last))
    known = series if isinstance(series, Series) else _series(series)
    return index.index_mean(known, start, end, places, degree_days=degree_days)


def _series_or_number(value: object) -> object:
    return _series(value) if isinstance(value, Mapping) else value


def _series(by_period: Mapping[str, object]) -> Series:
    if not by_period:
        raise HeatcalcError("index.none_found")
    numbers = reader_for(by_period.values())
    values = {parse_period(str(key)): numbers.accept(value) for key, value in by_period.items()}
    return Series(values, notes=tuple(numbers.notes()))
