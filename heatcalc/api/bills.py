"""Bills, quotes, interest and customer lists."""

from collections.abc import Mapping, Sequence
from datetime import date
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, TypedDict, Unpack

from heatcalc.core.cells import TypedCell
from heatcalc.core.messages import Language
from heatcalc.core.numbers import NumberReader
from heatcalc.core.periods import Span, parse_date
from heatcalc.core.rounding import euros
from heatcalc.jobs.billing.batch import Batch
from heatcalc.jobs.billing.bill import Bill, Circumstances, bill_for, conventions_for
from heatcalc.jobs.billing.interest import Interest, interest_on
from heatcalc.jobs.billing.invoice import Invoice
from heatcalc.jobs.billing.plan import plan_for
from heatcalc.jobs.billing.quote import quote_for
from heatcalc.model.fields import vat_rate
from heatcalc.model.sheet import Sheet
from heatcalc.readers.sheets import SheetLike, load_sheet

if TYPE_CHECKING:
    from pandas import DataFrame

Sheets = SheetLike | Sequence[SheetLike]


class ConventionChoices(TypedDict, total=False):
    split: Literal["degree-days", "days"] | None
    degree_days: Sequence[object] | None
    fixed: Literal["days", "months"] | None
    basis: Literal["net", "gross"] | None
    vat_method: Literal["split", "end"] | None


def bill(
    sheets: Sheets,
    first: date | str,
    last: date | str,
    customer: Mapping[str, object],
    *,
    readings: Mapping[Any, object] | None = None,
    start_reading: object = 0,
    changes: Mapping[Any, Mapping[str, object]] | None = None,
    housing: bool = False,
    vat: object = None,
    **conventions: Unpack[ConventionChoices],
) -> Bill:
    """An itemised bill.

    Args:
        sheets: One sheet, or consecutive ones.
        first: The first day billed.
        last: The last day billed.
        customer: Quantities such as `kwh` and `kw`. With `forecast`, the 2023 price brake applies.
        readings: Meter readings in kWh at the end of a day.
        start_reading: The meter reading at the start.
        changes: New quantities from a day on, such as `{"2023-05-01": {"kw": 80}}`.
        housing: The price brake applies to housing of any size.
        vat: One VAT rate in percent in place of the legal ones.
        **conventions: `split`, `degree_days`, `fixed`, `basis` and `vat_method`, as in a sheet.
    """
    reported = Circumstances(
        {parse_date(day): reading for day, reading in (readings or {}).items()},
        start_reading,
        {parse_date(day): change for day, change in (changes or {}).items()},
        housing,
    )
    return bill_for(_loaded(sheets), _span(first, last), customer, conventions, vat, reported)


def quote(sheet: SheetLike, customer: Mapping[str, object]) -> Invoice:
    """The cost of a house connection, or of fees such as `{"reminders": 2}`."""
    return quote_for(load_sheet(sheet), customer)


def interest(
    amount: object, first: date | str, last: date | str, *, base_rate: object = None
) -> Interest:
    """A consumer's late interest under § 288 BGB. `base_rate` serves days beyond the known ones."""
    return interest_on(amount, _span(first, last), base_rate)


def batch(
    sheets: Sheets,
    first: date | str,
    last: date | str,
    customers: "DataFrame",
    *,
    columns: Mapping[str, str] | None = None,
    constants: Mapping[str, object] | None = None,
    housing: bool = False,
    vat: object = None,
    lang: Language = "en",
    **conventions: Unpack[ConventionChoices],
) -> "DataFrame":
    """A copy of `customers` with `net`, `vat` and `gross` as `Decimal`.

    A `billed` column adds `difference`. Bad rows get no amounts, and their cause in `error`.
    The copy's `attrs["summary"]` has the counts and the sum.

    Args:
        sheets: One sheet, or consecutive ones.
        first: The first day billed.
        last: The last day billed.
        customers: One row for each customer, with columns such as `kwh` and `kw`.
        columns: The column of each quantity that is headed otherwise.
        constants: Quantities for every row that has none of its own.
        housing: As for `bill`.
        vat: As for `bill`.
        lang: The language of the errors.
        **conventions: As for `bill`.
    """
    from heatcalc.render.customer_list import added_cells, added_headings

    job = prepare_batch(sheets, first, last, columns, constants, housing, vat, conventions)
    known = customers.astype(object).where(customers.notna(), "")
    rows = [
        [cell if isinstance(cell, str) else TypedCell.of(cell) for cell in row]
        for row in known.itertuples(index=False)
    ]
    outcomes = job.run(
        [str(name) for name in customers.columns], lambda: rows, first_row=1, lang=lang
    )
    headings = added_headings(job, list(customers.columns))
    added = [added_cells(each, len(headings), euros, blank=None) for each in outcomes]
    result = customers.assign(**{h: [row[i] for row in added] for i, h in enumerate(headings)})
    result.attrs["summary"] = job.summary.to_dict(lang)
    return result


def prepare_batch(
    sheets: Sheets,
    first: date | str,
    last: date | str,
    columns: Mapping[str, str] | None,
    constants: Mapping[str, object] | None,
    housing: bool,
    vat: object,
    choices: Mapping[str, object],
) -> Batch:
    loaded = _loaded(sheets)
    rate = None if vat is None else vat_rate(vat)
    plan = plan_for(
        loaded, _span(first, last), conventions_for(loaded, choices, NumberReader()), vat=rate
    )
    return Batch(loaded, plan, columns or {}, constants or {}, housing=housing)


def _loaded(sheets: Sheets) -> list[Sheet]:
    if isinstance(sheets, str | PathLike | Sheet):
        return [load_sheet(sheets)]
    return [load_sheet(sheet) for sheet in sheets]


def _span(first: date | str, last: date | str) -> Span:
    return Span(parse_date(first), parse_date(last))
