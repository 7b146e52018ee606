"""The clause prices of the bundled sheets, as examples to start from."""

from dataclasses import replace
from functools import cache

from heatcalc.clause.check import Check
from heatcalc.clause.conversion import scaled
from heatcalc.clause.values import Value
from heatcalc.clause.writing import as_line
from heatcalc.exact.messages import Language, join
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.loading import bundled_paths, load_sheet
from heatcalc.sheets.verify import verify_sheet
from heatcalc.web.entries import counted_by
from heatcalc.web.form import Form


@cache
def clause_examples(sheet_id: str) -> dict[str, Check]:
    """Beside the full clause, too, the price demanded is the one that is charged."""
    report = verify_sheet(load_sheet(sheet_id))
    return {
        f"{sheet_id}:{check.id}": replace(
            check, printed=report.figure(check.id.replace(".full", "")).printed
        )
        for check in report.figures
        if check.is_clause
    }


def _chosen(form: Form) -> tuple[Sheet, Check] | None:
    sheet_id = (example := form.text("example")).partition(":")[0]
    if sheet_id in bundled_paths() and example in clause_examples(sheet_id):
        return load_sheet(sheet_id), clause_examples(sheet_id)[example]
    return None


def _formula_of(check: Check, lang: Language) -> str:
    return as_line(scaled(check.calculation.converted.root, check.calculation.unit_factor), lang)


def enter_example(form: Form) -> None:
    if not (chosen := _chosen(form)):
        return
    sheet, check = chosen
    unit, kept = check.calculation.unit.symbol, ["example"]
    if counted_by(unit) == counted_by(form.text("unit")):
        kept.append("quantity")
    form.enter({name: "" for name in form.fields if name not in kept} | {"lang": form.lang})
    form.enter(
        {
            "formula": _formula_of(check, form.lang),
            "printed": form.written(check.printed),
            "unit": unit,
        }
    )
    for name, value in check.calculation.inputs.items():
        is_fuel = name in sheet.inputs and sheet.inputs[name].fuel
        form.enter({f"value-{name}": form.written(value.shown), f"fuel-{name}": "1" * is_fuel})


def example_inputs(form: Form) -> dict[str, Value]:
    """What the example says about its names. Another formula may use them for other things."""
    chosen = _chosen(form)
    if not chosen or form.fields.get("formula") != _formula_of(chosen[1], form.typed_in):
        if form.text("example"):
            form.enter({"example": ""})
        return {}
    sheet, check = chosen
    described = {}
    for name, value in check.calculation.inputs.items():
        entry = sheet.inputs.get(name)
        published = entry.published if entry and entry.value and not entry.source else None
        label = join(value.label, value.unit, separator=", ")
        described[name] = replace(
            value, label=label, reference=join(value.provenance, published, separator=". ")
        )
    return described
