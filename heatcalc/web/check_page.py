"""“Check my price”: one box that takes a letter, files or a lone formula."""

import re

from heatcalc.clause.passage import read_passage
from heatcalc.clause.structure import index_bases
from heatcalc.exact.errors import HeatcalcError
from heatcalc.web.form import Form
from heatcalc.web.letter_form import answer_letter_form, drafted_from, letter_files
from heatcalc.web.price_form import answer_price_form

_LONGEST_FORMULA_IN_WORDS = 12
_FILLED_FOR_A_LETTER = (
    "summary",
    "reading",
    "question",
    "values-read",
    "index-files",
    "advice",
    "bill-link",
)
_SHOWN_FOR_A_LETTER = ("yearly", "report", "next")
_SHOWN_FOR_A_FORMULA = ("letter-part", "files-to-keep", "link-help")


def answer_check_page(form: Form) -> None:
    match form.action:
        case ["sample"]:
            _start_over(form, formula=form.word("sample_letter"))
        case ["preset", *_]:
            _start_over(form, preset=form.text("preset"))
        case ["example" | "rows", *_]:
            form.enter({"sheet": "", "preset": ""})
            form.update["files"] = form.files = []
    text = form.fields.get("formula", "")
    if (text.strip() or letter_files(form)) and (form.text("sheet") or form.text("preset")):
        form.enter({"sheet": "", "preset": ""})
    is_letter = bool(form.files or form.text("sheet") or form.text("preset"))
    is_letter = is_letter or _is_letter(form, text)
    for part in _FILLED_FOR_A_LETTER:
        form.fill(part)
    for element in _SHOWN_FOR_A_LETTER:
        form.mark(element, "hidden", True)
    for element in _SHOWN_FOR_A_FORMULA:
        form.mark(element, "hidden", is_letter)
    form.mark("files-clear", "hidden", not form.files)
    form.fill("files-read", ", ".join(name for name, _ in form.files))
    if is_letter:
        form.flag("formula", None)
        answer_letter_form(form)
    else:
        answer_price_form(form)
    form.mark("lone", "hidden", is_letter or not form.text("formula"))


def _start_over(form: Form, **fields: str) -> None:
    form.enter({name: "" for name in form.fields if name not in ("kwh", "kw")})
    form.enter({"lang": form.lang, **fields})
    form.update["files"] = form.files = []
    form.update["focus"] = "summary"


def _is_letter(form: Form, text: str) -> bool:
    """A lone formula may have some words around it, but no price of its own."""
    words = len(re.findall(r"\b[^\W\d]{4,}\b", text))
    has_entries = any(value for name, value in form.fields.items() if name.startswith("value-"))
    try:
        passage = read_passage(text, form.reader())
    except HeatcalcError as error:
        return (
            words > _LONGEST_FORMULA_IN_WORDS
            or (error.code == "formula.several" and "\n" in text)
            or (words > 3 and "=" not in text and "(" not in text)
        )
    if has_entries and words <= _LONGEST_FORMULA_IN_WORDS and len(text) < 300:
        return False
    if not (passage.printed or words > 3 or "\n" in text.strip()):
        return False
    is_prose = words > 3 and not (index_bases(passage.formula) or passage.formula.target)
    return is_prose or bool(drafted_from(text, ()).prices)
