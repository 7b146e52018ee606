"""What a sheet asks of a customer, as the fields of a form."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from heatcalc.bills.customer import Customer, Questionnaire
from heatcalc.bills.plan import Plan
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Words, catalogue
from heatcalc.exact.numbers import NumberReader
from heatcalc.show.markup import Markup
from heatcalc.web.form import Form, choice_field, number_field


def questions_of(plan: Plan) -> dict[str, dict[str, Words]]:
    """Each quantity with its options. A size that only picks a band is a choice of bands."""
    (sheet,) = plan.terms.sheets
    questions: dict[str, dict[str, Words]] = {}
    for name in dict.fromkeys(["kwh", *(name for each in plan.charges for name in each.asks_for)]):
        users = [charge.price for charge in plan.charges if name in charge.asks_for]
        bands = users[0].bands if users and all(price.by == name for price in users) else ()
        sizes: dict[str, Words] = {f"{b.ends[1]}": b.describe(name) for b in bands if b.ends[1]}
        is_listed = len(sizes) == len(bands) and name not in ("kwh", "kw")
        questions[name] = {**sheet.quantities[name].options} or (sizes if is_listed else {})
    return questions


def question_fields(form: Form, plan: Plan) -> Iterator[Markup]:
    (sheet,) = plan.terms.sheets
    for name, options in questions_of(plan).items():
        label, default = form.say(sheet.quantity_label(name)), sheet.quantities[name].default
        hint = form.word(f"hint_{name}") if f"page.hint_{name}" in catalogue() else ""
        assumed = None if default is None else str(default)
        listed = {key: form.say(text) for key, text in options.items()}
        if not options:
            yield number_field(name, label, hint, assumed)
        else:
            blank = {} if assumed else {"": form.word("choose")}
            yield choice_field(name, label, blank | listed, hint, assumed)


def answers_on(form: Form, plan: Plan, questions: Questionnaire, numbers: NumberReader) -> Customer:
    answers = {name: each for name, each in questions.defaults.items() if name not in form.fields}
    for name, options in questions_of(plan).items():
        answer = form.read(name, partial(questions.answer, name, numbers=numbers))
        if answer is not None and (not options or form.text(name) in options):
            answers[name] = answer
    return answers


def metered_on(form: Form, numbers: NumberReader) -> Fraction | None:
    """The kWh between the meter's first and last reading."""
    first, last = (form.read(f"reading-{end}", numbers.accept) for end in ("first", "last"))
    if first is None or last is None:
        return None
    if last < first:
        form.flag("reading-last", HeatcalcError("own_bill.reading_falls"))
        return None
    return (Fraction(last) - Fraction(first)) * (1000 if form.text("reading-unit") == "MWh" else 1)
