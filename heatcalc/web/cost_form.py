"""“Check my bill”: typed lines, a sheet file or a bundled sheet, beside the supplier's total."""

from dataclasses import replace
from datetime import date
from fractions import Fraction
from functools import partial
from pathlib import Path

from heatcalc import law
from heatcalc.bills.bill import Bill, as_total, itemised
from heatcalc.bills.comparing import Frozen
from heatcalc.bills.customer import Questionnaire
from heatcalc.bills.drawing import Household
from heatcalc.bills.outlook import beside_median, on_capacity, on_instalment
from heatcalc.bills.plan import Plan, plan_for, plan_for_a_year
from heatcalc.bills.terms import Terms
from heatcalc.exact import limits
from heatcalc.exact.arguments import as_whole_number
from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.periods import DAY, Span, parse_date
from heatcalc.exact.rounding import shortest
from heatcalc.files.opening import read_bytes
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.loading import bundled_paths, load_sheet, parse_sheet
from heatcalc.show.blocks import Paragraph
from heatcalc.show.html import as_html
from heatcalc.web.bill_questions import answers_on, metered_on, question_fields, questions_of
from heatcalc.web.form import Form
from heatcalc.web.typed_bill import CHANGES, TYPED, typed_sheet

FROM_FILE = "file"
_PARTS = ("result", "result-unit", "verdict", "remarks", "invoice", "conventions")
_OUTLOOK = ("median", "frozen-answer", "instalment-answer", "capacity-answer")
_MONTHS = 12
# Less than this beside a higher bill is more likely an amount in MWh.
_FEWEST_KWH = 300


class _Incomplete(Exception):
    """The form says what is still to be done."""

    def __init__(self, words: Words) -> None:
        self.words = words


def answer_cost_form(form: Form) -> None:
    source = _source(form)
    for part in (*_PARTS, *_OUTLOOK):
        form.fill(part)
    form.mark("answer", "class", "answer")
    form.mark("typed-lines", "hidden", source != TYPED)
    form.mark("file-choice", "hidden", source != FROM_FILE)
    form.mark("period-help", "hidden", source == TYPED)
    form.mark("outlook", "hidden", True)
    try:
        _answer(form, source)
    except _Incomplete as stop:
        form.fill("verdict", form.say(stop.words))
    except HeatcalcError as error:
        form.fill("verdict", form.say(error))


def _source(form: Form) -> str:
    """The first links named no sheet if it was the first of the list."""
    if form.files and form.action == ["files"]:
        form.enter({"sheet": FROM_FILE})
    if (source := form.text("sheet")) in (TYPED, FROM_FILE, *bundled_paths()):
        return source
    form.enter({"sheet": next(iter(bundled_paths())) if form.text("kwh") else TYPED})
    return form.text("sheet")


def _answer(form: Form, source: str) -> None:
    numbers, frozen = form.reader(), form.read("frozen", parse_date)
    plan = _plan(form, source, frozen)
    if source == FROM_FILE:
        form.fill("file-questions", question_fields(form, plan))
    metered = metered_on(form, numbers)
    household = _household(form, source, plan, numbers, metered)
    billed = form.read("billed", partial(as_total, numbers=numbers))
    if form.faulty - {"frozen"}:
        raise _Incomplete(Message("page.correct_entries"))
    bill = itemised(plan, household, billed)
    _show(form, bill, plan, household)
    _show_remarks(form, bill, plan, numbers, metered)
    _show_outlook(form, bill, plan, household, numbers, frozen)


def _plan(form: Form, source: str, frozen: date | None) -> Plan:
    first, last = (form.read(name, parse_date) for name in ("first", "last"))
    span = Span(first, last) if first and last else None
    brake = span and span.overlap(law.price_brake().span)
    form.mark("forecast-field", "hidden", not brake)
    if source != TYPED and not (form.text("first") or form.text("last")):
        return plan_for_a_year(_given_sheet(form, source, None))
    if span is None:
        raise _Incomplete(Message("own_bill.period_needed"))
    if len(span) > limits.BILL_DAYS_IN_BROWSER:
        raise _Incomplete(Message("own_bill.too_long"))
    sheet = typed_sheet(form, span, frozen) if source == TYPED else _given_sheet(form, source, span)
    if sheet is None:
        raise _Incomplete(Message("own_bill.prices_needed"))
    return plan_for(Terms([sheet], sheet.billing), span)


def _given_sheet(form: Form, source: str, span: Span | None) -> Sheet:
    """One that was read from a letter knows only its first day, and holds for the whole bill."""
    if source != FROM_FILE:
        return load_sheet(source)
    form.fill("files-read", form.files[-1][0] if form.files else "")
    if not form.files:
        raise _Incomplete(Message("own_bill.file_needed"))
    name, path = form.files[-1]
    with located(name):
        sheet = parse_sheet(read_bytes(Path(path), limits.SHEET_BYTES), name)
    if sheet.periods and len(sheet.periods[-1]) > 1:
        return sheet
    if span is None:
        raise _Incomplete(Message("own_bill.period_needed"))
    return replace(
        sheet,
        valid_from=sheet.valid_from or span.first,
        valid_to=max(span.last, sheet.valid_to or span.last),
    )


def _household(
    form: Form, source: str, plan: Plan, numbers: NumberReader, metered: Fraction | None
) -> Household:
    questions = Questionnaire(plan.terms.sheets, ["forecast"])
    answers = answers_on(form, plan, questions, numbers)
    if metered is not None:
        answers["kwh"] = metered
    asked = {name for each in plan.charges if each.applies(answers) for name in each.asks_for}
    for name in questions_of(plan) if source != TYPED else ():
        form.mark(f"{name}-field", "hidden", name not in asked)
    if missing := [name for name in questions_of(plan) if name in asked - {*answers}]:
        labels = [questions.labels[name] for name in missing]
        raise _Incomplete(Message("page.fill_in", names=labels))
    amount = partial(questions.answer, "kwh", numbers=numbers)
    forecast = form.read("forecast", amount)
    if forecast is not None and form.text("first") and plan.span.overlap(law.price_brake().span):
        answers["forecast"] = forecast
    used_by = {
        day - DAY: Fraction(used)
        for number in (CHANGES if source == TYPED else ())
        if (used := form.read(f"used{number}", amount)) is not None
        and (day := form.read(f"change{number}", parse_date))
        and day - DAY in plan.span
    }
    return Household(plan.span, answers, used_by=used_by)


def _show(form: Form, bill: Bill, plan: Plan, household: Household) -> None:
    form.fill("result", form.say(bill.payable if bill.reliefs else bill.gross))
    unit = "after_brake" if bill.reliefs else "euros" if form.text("first") else "euros_a_year"
    form.fill("result-unit", form.say(Message(f"page.{unit}")))
    split = [*bill.split_table()]
    lead = [Paragraph(Message("own_bill.split"), "lead")] if split else []
    form.fill("invoice", as_html([*bill.itemised(), *lead, *split], form.lang))
    described = join(*plan.described(has_readings=bool(household.used_by)))
    form.fill("conventions", form.paragraphs([described], "note"))


def _show_remarks(
    form: Form, bill: Bill, plan: Plan, numbers: NumberReader, metered: Fraction | None
) -> None:
    typed = form.read("kwh", lambda text: Fraction(numbers.accept(text)))
    tone, lead, remarks = _finding(form, bill, typed, metered)
    notes = [*form.read_back(numbers), *plan.notes, *plan.terms.doubts]
    form.mark("answer", "class", f"answer {tone}")
    form.fill("verdict", form.say(lead))
    form.fill(
        "remarks", form.paragraphs([*remarks, bill.clause_sentence]), form.paragraphs(notes, "note")
    )


def _finding(
    form: Form, bill: Bill, typed: Fraction | None, metered: Fraction | None
) -> tuple[str, Words, list[Words]]:
    """The answer's tone, its first sentence and its further ones."""
    if metered and metered < _FEWEST_KWH and form.text("reading-unit") != "MWh":
        return "unverifiable", Message("own_bill.few_metered", kwh=shortest(metered)), []
    gap = None
    if typed is not None and metered is not None and typed != metered:
        gap = Message("own_bill.metered", metered=shortest(metered), typed=shortest(typed))
    if not (billed := bill.billed):
        return "", beside_median(bill)[0], [gap]
    reason = gap or billed.reason
    if billed.is_explained:
        unchecked = Message("own_bill.taken_as_typed") if metered is None else None
        return "reproduced", join(billed.finding, unchecked), [reason]
    if not billed.is_higher:
        return "below_clause", billed.finding, [reason]
    if metered is None and typed and typed < _FEWEST_KWH:
        return "unverifiable", Message("own_bill.few_kwh", kwh=shortest(1000 * typed)), []
    return "deviates", billed.finding, [reason, Message("own_bill.ask")]


def _show_outlook(
    form: Form,
    bill: Bill,
    plan: Plan,
    household: Household,
    numbers: NumberReader,
    frozen: date | None,
) -> None:
    terms, (sheet,) = plan.terms, plan.terms.sheets
    form.mark("outlook", "hidden", False)
    form.fill("median", form.paragraphs(beside_median(bill)))
    form.mark("capacity", "hidden", "kw" not in plan.asks_for & household.answers.keys())
    form.mark(
        "earlier-prices", "hidden", not (form.text("first") or plan.span.last in sheet.validity)
    )
    total = partial(as_total, numbers=numbers)

    def size(text: str) -> Fraction:
        return Fraction(Questionnaire([sheet]).answer("kw", text, numbers))

    if day := frozen or (
        sheet.changes[0] - DAY if sheet.changes and not form.text("frozen") else None
    ):
        try:
            compared = Frozen(day, household.billed_under(terms.frozen_on(day)), bill)
            form.fill("frozen-answer", form.paragraphs([compared.sentence]))
        except HeatcalcError as error:
            form.fill("frozen-answer", form.paragraphs([error]))
    count = (
        form.read(
            "instalments", lambda text: as_whole_number(text.isdecimal() and int(text), 1, _MONTHS)
        )
        or _MONTHS
    )
    before = form.read("instalment-before", total)
    if (asked := form.read("instalment", total)) is not None:
        form.fill(
            "instalment-answer",
            form.paragraphs(on_instalment(terms, household, asked, count, before)),
        )
    if "kw" in household.answers and (lower := form.read("lower-kw", size)) is not None:
        form.fill("capacity-answer", form.paragraphs([on_capacity(terms, household, lower)]))
