"""A customer list in a pandas DataFrame."""

from collections.abc import Mapping
from datetime import date
from typing import TYPE_CHECKING, Unpack

from heatcalc.bills.lists.batch import Batch
from heatcalc.bills.lists.writing import added_headings, as_amounts
from heatcalc.bills.terms import ConventionChoices, Sheets, Terms
from heatcalc.exact.arguments import as_named
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language
from heatcalc.exact.periods import parse_span
from heatcalc.files.cells import TypedCell
from heatcalc.files.chunks import chunks_of
from heatcalc.show.result import as_language

if TYPE_CHECKING:
    from pandas import DataFrame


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

    A `billed` column adds `difference`, and columns `from` and `to` give a row its own period.
    Bad rows get no amounts, and their cause in `error`.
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
    if not hasattr(customers, "itertuples"):
        raise HeatcalcError("batch.frame_expected")
    terms, lang = Terms.of(sheets, conventions, vat, housing), as_language(lang)
    renamed = {name: str(heading) for name, heading in as_named(columns).items()}
    stated = lang if lang == "de" else None  # English is only the default.
    job = Batch(terms, parse_span(first, last), renamed, as_named(constants), stated)
    known = customers.astype(object).where(customers.notna(), "")
    rows = [
        [cell if isinstance(cell, str) else TypedCell.of(cell) for cell in row]
        for row in known.itertuples(index=False)
    ]
    outcomes = job.run(
        [str(name) for name in customers.columns], lambda: chunks_of(rows), first_row=1, lang=lang
    )
    headings = added_headings(job, list(customers.columns))
    added = outcomes.columns(slice(None), as_amounts, None, with_errors=bool(job.summary.failed))
    result = customers.assign(**dict(zip(headings, added, strict=True)))
    result.attrs["summary"] = job.summary.to_dict(lang)
    return result
