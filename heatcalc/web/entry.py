"""The one function that the browser's worker calls."""

import json

from heatcalc.exact.messages import catalogue
from heatcalc.sheets.loading import bundled_sheets
from heatcalc.show.result import as_language
from heatcalc.web.check_page import answer_check_page
from heatcalc.web.cost_form import answer_cost_form
from heatcalc.web.form import Form

_PAGES = {"check": answer_check_page, "cost": answer_cost_form}


def respond(request: str) -> str:
    """From the JSON of a page's fields and the action asked for, the JSON of what changes on it."""
    asked = json.loads(request)
    form = Form(as_language(asked["lang"]), asked["fields"], asked.get("action", []))
    form.files = [(name, path) for name, path in asked.get("files", ())]
    _PAGES[asked["page"]](form)
    return json.dumps(form.update)


def warm_up() -> None:
    """Do the slow things now, so that the first edit need not."""
    catalogue()
    bundled_sheets()
    # The browser compiles Python's own code as it is first run.
    fields = {"formula": "P0 × (0,5 + 0,5 G/3,5)", "value-P0": "1", "value-G": "2", "printed": "3"}
    answer_check_page(Form("de", fields))
