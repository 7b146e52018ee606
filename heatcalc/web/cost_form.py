"""“What does it cost me?”: a year's itemised cost under a bundled sheet."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache

from heatcalc.bills.bill import compared_with_clause
from heatcalc.bills.customer import Customer, Questionnaire
from heatcalc.bills.plan import Plan, plan_for_a_year
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Words, catalogue, join
from heatcalc.exact.numbers import NumberReader
from heatcalc.exact.rounding import round_to
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.loading import bundled_paths, load_sheet
from heatcalc.show.html import as_html
from heatcalc.show.markup import Markup
from heatcalc.web.form import Form, choice_field, number_field

_PARTS = ("result", "result-unit", "verdict", "remarks", "invoice", "conventions")


@cache
def _plan(sheet_id: str) -> Plan:
    return plan_for_a_year(load_sheet(sheet_id))


def _questions(plan: Plan) -> dict[str, dict[str, Words]]:
    """Each quantity with its options. A size that only picks a band is a choice of bands."""
    (sheet,) = plan.terms.sheets
    questions: dict[str, dict[str, Words]] = {}
    for name in dict.fromkeys(["kwh", *(name for each in plan.charges for name in each.asks_for)]):
        users = [charge.price for charge in plan.charges if name in charge.asks_for]
        bands = users[0].bands if users and all(price.by == name for price in users) else ()
        sizes: dict[str, Words] = {f"{b.ends[1]}": b.describe(name) for b in bands if b.ends[1]}
        questions[name] = {**sheet.quantities[name].options} or sizes
    return questions


def question_fields(form: Form, sheet: Sheet) -> Iterator[Markup]:
    """Made when the site is built, so that they can be filled in before the engine has loaded."""
    for name, options in _questions(_plan(sheet.id)).items():
        label, default = form.say(sheet.quantity_label(name)), sheet.quantities[name].default
        hint = form.word(f"hint_{name}") if f"page.hint_{name}" in catalogue() else ""
        assumed = None if default is None else str(default)
        listed = {key: form.say(text) for key, text in options.items()}
        if not options:
            yield number_field(name, label, hint, assumed)
        else:
            blank = {} if assumed else {"": form.word("choose")}
            yield choice_field(name, label, blank | listed, hint, assumed)


def answer_cost_form(form: Form) -> None:
    known = bundled_paths()
    plan = _plan(form.text("sheet") if form.text("sheet") in known else next(iter(known)))
    questions, numbers = Questionnaire(plan.terms.sheets), form.reader()
    for part in _PARTS:
        form.fill(part)
    customer = _read_customer(form, plan, questions, numbers)
    asked = {name for each in plan.charges if each.applies(customer) for name in each.asks_for}
    for name in _questions(plan):
        form.mark(f"{name}-field", "hidden", name not in asked)
    if missing := [
        questions.labels[name] for name in _questions(plan) if name in asked - {*customer}
    ]:
        form.fill("verdict", form.word("fill_in", names=missing))
        return
    kwh = customer.get("kwh", 0)
    try:
        drawn = compared_with_clause(plan, [customer] * len(plan.segments), plan.split(kwh))
    except HeatcalcError as error:
        form.fill("verdict", form.say(error))
        return
    form.fill("result", form.say(drawn.gross))
    form.fill("result-unit", form.word("euros_a_year"))
    form.fill(
        "verdict", kwh and form.word("blended", ct=round_to(Fraction(drawn.gross_cents) / kwh, 2))
    )
    notes = form.paragraphs([*form.read_back(numbers), *plan.notes], "note")
    form.fill("remarks", form.paragraphs([drawn.clause_sentence]), notes)
    form.fill("invoice", as_html(drawn.table(), form.lang))
    form.fill("conventions", form.paragraphs([join(*plan.described())], "note"))


def _read_customer(
    form: Form, plan: Plan, questions: Questionnaire, numbers: NumberReader
) -> Customer:
    customer = {name: each for name, each in questions.defaults.items() if name not in form.fields}
    for name, options in _questions(plan).items():
        form.flag(name, None)
        if (text := form.text(name)) and (not options or text in options):
            try:
                customer[name] = questions.answer(name, text, numbers)
            except HeatcalcError as error:
                form.flag(name, error)
    return customer
