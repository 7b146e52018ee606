"""Recompute German district-heating prices from their index clauses, exactly."""

from importlib import import_module
from typing import TYPE_CHECKING

from heatcalc.exact.version import VERSION

if TYPE_CHECKING:
    from heatcalc.bills.bill import bill as bill
    from heatcalc.bills.interest import interest as interest
    from heatcalc.bills.lists.frame import batch as batch
    from heatcalc.bills.quote import quote as quote
    from heatcalc.clause.check import Verdict as Verdict
    from heatcalc.clause.evaluation import evaluate as evaluate
    from heatcalc.exact.errors import HeatcalcError as HeatcalcError
    from heatcalc.indices.chaining import chain as chain
    from heatcalc.indices.downloads.download import read_index as read_index
    from heatcalc.indices.mean import index_mean as index_mean
    from heatcalc.indices.official.adding import add_series as add_series
    from heatcalc.indices.official.adding import update_series as update_series
    from heatcalc.indices.official.listing import list_series as list_series
    from heatcalc.indices.official.listing import show_series as show_series
    from heatcalc.letters.reading import read as read
    from heatcalc.sheets.explain import explain as explain
    from heatcalc.sheets.history import history as history
    from heatcalc.sheets.loading import bundled_sheets as bundled_sheets
    from heatcalc.sheets.loading import load_sheet as load_sheet
    from heatcalc.sheets.price import price as price
    from heatcalc.sheets.verify import verify as verify
    from heatcalc.worksheet import Worksheet as Worksheet

__version__ = VERSION
# Each name is imported on first use, so that a command loads only what it needs.
_HOMES = {
    "bill": "bills.bill",
    "interest": "bills.interest",
    "batch": "bills.lists.frame",
    "quote": "bills.quote",
    "Verdict": "clause.check",
    "evaluate": "clause.evaluation",
    "HeatcalcError": "exact.errors",
    "chain": "indices.chaining",
    "read_index": "indices.downloads.download",
    "index_mean": "indices.mean",
    "add_series": "indices.official.adding",
    "update_series": "indices.official.adding",
    "list_series": "indices.official.listing",
    "show_series": "indices.official.listing",
    "read": "letters.reading",
    "explain": "sheets.explain",
    "history": "sheets.history",
    "bundled_sheets": "sheets.loading",
    "load_sheet": "sheets.loading",
    "price": "sheets.price",
    "verify": "sheets.verify",
    "Worksheet": "worksheet",
}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'heatcalc' has no attribute {name!r}")
    return getattr(import_module(f"heatcalc.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
