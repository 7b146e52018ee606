"""Recompute German district-heating prices from their index clauses, exactly."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from heatcalc.api.bills import batch, bill, interest, quote
    from heatcalc.api.prices import index_mean, price
    from heatcalc.api.sheets import explain, verify
    from heatcalc.core.errors import HeatcalcError
    from heatcalc.jobs.check import Verdict
    from heatcalc.jobs.evaluate import evaluate
    from heatcalc.jobs.index import chain
    from heatcalc.readers.index.download import read_index
    from heatcalc.readers.sheets import bundled_sheets, load_sheet
    from heatcalc.worksheet import Worksheet

__version__ = "0.1.0"
__all__ = [
    "HeatcalcError",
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

# Each name is imported on first use, so that a command loads only what it needs.
_HOMES = {
    "api.bills": ("batch", "bill", "interest", "quote"),
    "api.prices": ("index_mean", "price"),
    "api.sheets": ("explain", "verify"),
    "core.errors": ("HeatcalcError",),
    "jobs.check": ("Verdict",),
    "jobs.evaluate": ("evaluate",),
    "jobs.index": ("chain",),
    "readers.index.download": ("read_index",),
    "readers.sheets": ("bundled_sheets", "load_sheet"),
    "worksheet": ("Worksheet",),
}


def __getattr__(name: str) -> object:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"heatcalc.{home}"), name)
    raise AttributeError(f"module 'heatcalc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
