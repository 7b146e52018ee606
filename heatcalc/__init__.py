"""Recompute German district-heating prices from their index clauses, exactly."""

from heatcalc.api import batch, bill, explain, index_mean, interest, price, quote, verify
from heatcalc.core.errors import HeatcalcError
from heatcalc.jobs.check import Verdict
from heatcalc.jobs.evaluate import evaluate
from heatcalc.jobs.index import chain
from heatcalc.model.sheet import Sheet
from heatcalc.readers.index.download import read_index
from heatcalc.readers.sheets import bundled_sheets, load_sheet
from heatcalc.worksheet import Worksheet

__version__ = "0.1.0"
__all__ = [
    "HeatcalcError",
    "Sheet",
    "Verdict",
    "Worksheet",
    "batch",
    "bill",
    "bundled_sheets",
    "chain",
    "evaluate",
    "explain",
    "index_mean",
    "interest",
    "load_sheet",
    "price",
    "quote",
    "read_index",
    "verify",
]
