"""Clauses and tariffs as trees for the site's checker, so that the browser needs no price rules."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from heatcalc.core.formula.convert import scaled
from heatcalc.core.formula.parser import parse_formula
from heatcalc.core.formula.tree import Branch, Call, Name, Node, Number, Product, Sum
from heatcalc.core.formula.writing import write
from heatcalc.core.messages import Message, join
from heatcalc.jobs.billing.bill import describe_conventions
from heatcalc.jobs.billing.charge import Charge
from heatcalc.jobs.billing.plan import Plan, Segment, plan_for_a_year
from heatcalc.jobs.check import Check
from heatcalc.jobs.verify import verify_sheet
from heatcalc.model.sheet import Sheet
from heatcalc.model.tariff import Range
from heatcalc.render.data import Record
from heatcalc.views.calculation import origin_of


def tree(node: Node) -> Record:
    match node:
        case Number(value):
            text = f"{value:f}"
        case Name(text) | Sum(signs=text) | Product(operators=text) | Call(function=text):
            pass
        case _:
            text = ""
    parts = node.parts if isinstance(node, Branch) else ()
    return {"kind": type(node).__name__.lower(), "text": text, "parts": list(map(tree, parts))}


def _tree_of(formula: str) -> Record:
    return tree(parse_formula(formula).root)


def clauses(sheet: Sheet) -> list[Record]:
    """Each printed clause price, with its formula converted to the printed unit."""
    report = verify_sheet(sheet)
    # Beside the full clause, too, the price demanded is the one that is charged.
    return [
        _clause(sheet, check, report.figure(check.id.replace(".full", "")).printed)
        for check in report.figures
        if check.is_clause
    ]


def _clause(sheet: Sheet, check: Check, charged: Decimal) -> Record:
    calculation = check.calculation
    inputs = [
        {
            "name": name,
            "value": value.number,
            "label": join(value.label, value.unit, separator=", "),
            "help": join(origin_of(value), _published(sheet, name), separator=". "),
            "fuel": name in sheet.inputs and sheet.inputs[name].fuel,
        }
        for name, value in calculation.inputs.items()
    ]
    return {
        "id": f"{sheet.id}:{check.id}",
        "sheet": sheet.title,
        "label": check.label,
        "formula": tree(scaled(calculation.converted.root, calculation.unit_factor)),
        "printed": charged,
        "unit": calculation.unit.symbol,
        "inputs": inputs,
    }


def _published(sheet: Sheet, name: str) -> object:
    entry = sheet.inputs.get(name)
    return entry.published if entry and entry.value and not entry.source else None


def tariff(sheet: Sheet) -> Record:
    plan, at_clause = plan_for_a_year(sheet), plan_for_a_year(sheet, at_clause=True)
    asked = dict.fromkeys(["kwh", *(name for each in plan.charges for name in each.asks_for)])
    questions = [
        {
            "name": name,
            "label": sheet.quantity_label(name),
            "default": sheet.quantities[name].default,
            "options": list((sheet.quantities[name].options or _listed_sizes(plan, name)).items()),
        }
        for name in asked
    ]
    charges = [
        _charge(plan, segment, charge, clause_charge, kwh)
        for segment, twin, kwh in zip(plan.segments, at_clause.segments, _split(plan), strict=True)
        for charge, clause_charge in zip(segment.charges, twin.charges, strict=True)
    ]
    return {
        "id": sheet.id,
        "label": sheet.title,
        "questions": questions,
        "charges": charges,
        "rates": {f"{each.vat}": _totals(each.vat, plan) for each in plan.charges},
        "notes": plan.notes,
        "conventions": list(describe_conventions(plan)),
    }


def _listed_sizes(plan: Plan, name: str) -> Record:
    """A size that only picks a band is asked for as a choice of bands."""
    users = [charge.price for charge in plan.charges if name in charge.asks_for]
    if not users or any(price.by != name for price in users):
        return {}
    return {f"{band.ends[1]}": band.describe(name) for band in users[0].bands if band.ends[1]}


def _split(plan: Plan) -> Iterator[str]:
    """Each segment's consumption, as `Plan.split` estimates it."""
    readings = [f"min(kwh; round(kwh × {share}/{whole}))" for share, whole in plan.boundaries]
    for before, after in zip(["0", *readings], [*readings, "kwh"], strict=True):
        yield after if before == "0" else f"({after} − {before})"


def _charge(plan: Plan, segment: Segment, charge: Charge, at_clause: Charge, kwh: str) -> Record:
    price = charge.price
    rows = [
        {
            "label": price.row_label(charge.name, row),
            "price": charge.unit_prices[row],
            "quantity": _tree_of(quantity),
            "charged": _amount(charge, row),
            "atClause": _amount(at_clause, row),
            "band": _condition(price.by, price.bands[row]) if price.by else None,
        }
        for row, quantity in enumerate(_quantities(charge, kwh))
    ]
    is_notional = plan.span.last not in segment.values.sheet.validity
    span = Message("view.a_year") if is_notional else segment.span
    return {
        "label": price.label or charge.name,
        "span": Message("view.segment", span=span, vat=segment.vat),
        "unit": price.unit,
        "countedIn": price.unit.counted_in if price.quantity else None,
        "duration": segment.duration if charge.share != 1 else None,
        "vat": f"{charge.vat}",
        "clauseUnknown": bool(price.formula) and not segment.values.clause_is_known(charge.name),
        "when": [_condition(name, condition) for name, condition in price.when.items()],
        "asks": charge.asks_for,
        "rows": rows,
    }


def _quantities(charge: Charge, kwh: str) -> list[str]:
    """Each row's quantity, as `Charge.slices` cuts it."""
    price = charge.price
    whole = write(price.quantity.root, "de") if price.quantity else "1"
    if not price.zones:
        return [kwh if charge.on_consumption else whole] * len(price.rows)
    ends = [f"min({whole}; {Fraction(end)})" for end in charge.zone_ends]
    slices = [f"({end} − {start})" for start, end in zip(["0", *ends], [*ends, whole], strict=True)]
    # The smallest divisor only keeps a consumption of zero from dividing by it.
    share = f" × {kwh}/max(kwh; 10^-40)" if charge.on_consumption else ""
    return [each + share for each in slices]


def _amount(charge: Charge, row: int) -> Record | None:
    rate = charge.cent_rates[row]
    return rate and _tree_of(f"quantity × {rate[0]}/{100 * rate[1]}")


def _condition(name: str, condition: str | Range) -> Record:
    if isinstance(condition, str):
        return {"name": name, "choice": condition}
    return {"name": name, "low": condition.ends[0], "high": condition.ends[1]}


def _totals(percent: Decimal | None, plan: Plan) -> Record:
    rate = Fraction(percent or 0) / 100
    if plan.conventions.basis == "net":
        return {"net": _tree_of("sum"), "vat": _tree_of(f"round(sum × {rate}; 2)")}
    vat = f"round(sum × {rate / (1 + rate)}; 2)"
    return {"net": _tree_of(f"sum − {vat}"), "vat": _tree_of(vat)}
