"""A lone formula with its values against the price demanded."""

import re
from collections.abc import Iterator
from dataclasses import replace

from heatcalc import law
from heatcalc.clause.attribution import attribute_with_additions
from heatcalc.clause.charts import driver_chart
from heatcalc.clause.check import Verdict
from heatcalc.clause.mathml import Written
from heatcalc.clause.names import spelt
from heatcalc.clause.passage import read_passage
from heatcalc.clause.slips import Slip, slip_behind
from heatcalc.clause.structure import odd_weights
from heatcalc.clause.values import Value
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.rounding import round_to
from heatcalc.sheets.format.inputs import Input
from heatcalc.show.blocks import Blocks, Equation, Heading, Paragraph
from heatcalc.show.html import as_html
from heatcalc.show.markup import Markup, tag
from heatcalc.web.entries import OFFERED_UNITS, Entries, counted_by
from heatcalc.web.examples import enter_example, example_inputs
from heatcalc.web.fields import enter_chained_base, enter_mean, enter_rows, show_fields
from heatcalc.web.form import Form
from heatcalc.web.takeaways import sheet_file, supplier_letter

_NOT_IN_LINKS = re.compile("months-|places-|given-|skipped-|read$|reply$")
_PARTS = ("result", "result-unit", "remarks", "steps", "chart", "typeset")


def answer_price_form(form: Form) -> None:
    match form.action:
        case ["example", *_]:
            enter_example(form)
        case ["unit", before] if counted_by(before) != counted_by(form.text("unit")):
            form.enter({"quantity": ""})  # 12,000 kWh are not 12,000 kW.
        case ["rows"]:
            enter_rows(form)
        case ["mean", name]:
            enter_mean(form, name)
        case ["chain", name]:
            enter_chained_base(form, name)
    counted = counted_by(form.text("unit"))
    form.mark("formula-unit-field", "hidden", OFFERED_UNITS.get(form.text("unit")) != "kwh")
    form.mark("quantity-field", "hidden", not counted)
    form.fill("quantity-label", counted and form.word(f"quantity_{counted}"))
    for part in _PARTS:
        form.fill(part)
    form.flag("formula", None)
    form.mark("answer", "class", "answer")
    try:
        entries = Entries(form)
        show_fields(entries, example_inputs(form))
        _show_answer(entries)
    except HeatcalcError as error:
        _show_formula_error(form, error)


def _show_formula_error(form: Form, error: HeatcalcError) -> None:
    source = form.fields.get("formula", "")
    form.mark("next", "hidden", True)
    form.update["link"] = _linked(form, "")
    form.fill("verdict", form.word("correct_entries" if source.strip() else "start"))
    form.flag("formula", error if source.strip() else None)
    if error.span and source.strip():
        start, end = error.span
        wrong = tag("mark", source[start:end][:60] or " ")
        form.fill("typeset", source[max(0, start - 40) : start], wrong, source[end : end + 40])


def _show_answer(entries: Entries) -> None:
    form, check, price = entries.form, entries.check, entries.price
    slips = list(_slips(entries))
    is_meaningless = any(slip.is_grave for slip in slips)
    tone = Verdict.UNVERIFIABLE if slips and check and check.difference else entries.verdict
    notes = [*entries.converted.notes, *form.read_back(entries.numbers)]
    if entries.surcharge is not None:
        notes.insert(0, Message("page.surcharge_taken"))

    form.fill("typeset", Markup(Written(entries.formula.root).as_mathml(form.lang)))
    form.fill("result", form.say(price))
    form.fill("result-unit", price is not None and form.say(entries.unit))
    form.fill("verdict", form.word("check_entries") if is_meaningless else _verdict(entries))
    form.mark("answer", "class", "answer" if entries.printed is None else f"answer {tone}")
    form.fill(
        "remarks",
        form.paragraphs((slip.message for slip in slips), "slip"),
        form.paragraphs(() if is_meaningless else _remarks(entries)),
        form.paragraphs(notes, "note"),
    )
    form.fill("steps", as_html(_steps(entries), form.lang))
    form.fill("chart", as_html(_chart(entries), form.lang))
    form.fill("inputs-print", as_html(_inputs(entries), form.lang))
    form.mark("next", "hidden", False)
    start, end = read_passage(entries.formula.source, entries.numbers).span
    is_alone = not re.search(
        r"[^\W\d]{4}|[0-9]{3}", entries.formula.source[:start] + entries.formula.source[end:]
    )
    form.update["link"] = _linked(
        form, entries.formula.source[slice(None) if is_alone else slice(start, end)]
    )
    form.update["letter"] = supplier_letter(entries, slips)
    if form.action[:1] == ["download"]:
        form.update["file"] = {"name": form.word("file_name"), "text": sheet_file(entries)}


def _slips(entries: Entries) -> Iterator[Slip]:
    check, calculation = entries.check, entries.calculation
    if check and (slip := slip_behind(check, law.vat_rates())):
        yield slip
    for total in odd_weights(calculation.formula, calculation.values):
        yield Slip(Message("slip.weights", total=total))
    is_coarse = check and check.computed is not None and calculation.precision < 2
    if is_coarse and (finer := round_to(calculation.exact, 2)) != entries.price:
        yield Slip(Message("slip.coarse", exact=finer))


def _verdict(entries: Entries) -> str:
    word, missing = entries.form.word, list(map(spelt, entries.missing))
    if entries.mixed_bases:
        return word("mixed_bases", names=list(map(spelt, entries.mixed_bases)))
    if not entries.is_sound:
        return word("correct_entries")
    if entries.printed is None:
        return word("fill_in", names=missing) if missing else word("enter_printed")
    return word(entries.verdict, names=missing, **entries.figures)


def _remarks(entries: Entries) -> Iterator[Words]:
    if entries.check and entries.missing and entries.is_sound:
        if len(entries.missing) == 1:
            yield entries.implied or Message("page.no_range")
        yield Message("page.ask_for", names=list(map(spelt, entries.missing)))
    elif entries.check and entries.check.difference:
        side, yearly = "more" if entries.check.difference > 0 else "less", entries.yearly
        yield Message(f"page.yearly_{'unknown' if yearly is None else side}", yearly=yearly)
        yield Message(f"page.advice_{side}")


def _steps(entries: Entries) -> Blocks:
    calculation = entries.calculation
    if calculation.values or entries.price is not None:
        yield Heading(Message("page.steps"), 3)
        if entries.price is None:
            yield Equation(None, [calculation.substituted])
        else:
            yield calculation.in_stages()
            yield Paragraph(calculation.rounding_step)


def _chart(entries: Entries) -> Blocks:
    if entries.price is None:
        return
    labels = {name: value.label for name, value in example_inputs(entries.form).items()}
    inputs = {
        name: Value(each.number, label=labels.get(name)) for name, each in entries.values.items()
    }
    roles = dict.fromkeys(entries.fuels, Input(fuel=True))
    if change := attribute_with_additions(replace(entries.calculation, inputs=inputs), roles):
        yield from driver_chart(change, brief_to=max(2, entries.calculation.precision))
        if change.change and not entries.fuels:
            yield Paragraph(Message("page.mark_fuels"), "note")


def _inputs(entries: Entries) -> Blocks:
    """On paper, the form is left out."""
    yield Equation(None, [Written(entries.calculation.formula.root)])
    values = (
        (name, "?" if each.number is None else each.shown) for name, each in entries.values.items()
    )
    yield Paragraph(join(*(join(spelt(name), "=", n) for name, n in values), separator="; "))
    if entries.printed is not None:
        yield Paragraph(Message("letter.demanded", **entries.figures))


def _linked(form: Form, formula: str) -> dict[str, str]:
    """The fields for a link: the formula without the words around it, and nothing of a letter."""
    kept = {name: text for name, text in form.fields.items() if not _NOT_IN_LINKS.match(name)}
    return kept | {"formula": formula}
