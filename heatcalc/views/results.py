"""The view of each kind of result."""

from collections.abc import Callable
from typing import Any

from heatcalc.jobs.billing.batch import BatchSummary
from heatcalc.jobs.billing.bill import Bill
from heatcalc.jobs.billing.interest import Interest
from heatcalc.jobs.billing.invoice import Invoice
from heatcalc.jobs.evaluate import Evaluation
from heatcalc.jobs.explain import Explanation
from heatcalc.jobs.index import Chaining, IndexMean
from heatcalc.jobs.price import PriceList
from heatcalc.jobs.result import Result
from heatcalc.jobs.verify import Verification
from heatcalc.views import explanation, invoices, prices, verification
from heatcalc.views.blocks import Blocks

_VIEWS: dict[type[Result], Callable[[Any], Blocks]] = {
    Verification: verification.verification,
    Evaluation: explanation.evaluation,
    Explanation: explanation.explanation,
    PriceList: prices.price_list,
    IndexMean: prices.index_mean,
    Chaining: prices.chaining,
    Bill: invoices.bill,
    Invoice: invoices.invoice,
    Interest: invoices.interest,
    BatchSummary: invoices.batch_summary,
}


def view(result: Result) -> Blocks:
    return _VIEWS[type(result)](result)
