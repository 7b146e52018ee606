"""Verify and explain whole sheets."""

from datetime import date

from heatcalc.core.periods import parse_date
from heatcalc.jobs.explain import Explanation, explain_sheet
from heatcalc.jobs.verify import Verification, verify_sheets
from heatcalc.readers.sheets import SheetLike, bundled_sheets, load_sheet


def verify(*sheets: SheetLike) -> Verification:
    """Recompute every printed figure of the sheets, by default of all bundled ones."""
    return verify_sheets([load_sheet(sheet) for sheet in sheets] or bundled_sheets())


def explain(
    sheet: SheetLike,
    price: str | None = None,
    *,
    on: date | str | None = None,
    since: date | str | None = None,
) -> Explanation:
    """Show how prices follow from their clauses, and what moved them.

    Args:
        sheet: A bundled id, a path or a loaded sheet.
        price: One price's name. Default: every price with a formula.
        on: A day in the price period to explain. Default: the last period.
        since: A day in the price period to compare with. Default: the base price.
    """
    days = (None if day is None else parse_date(day) for day in (on, since))
    return explain_sheet(load_sheet(sheet), price, *days)
