"""Results as plain data: JSON for programs, and records for tables."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

from heatcalc.core.formula.solve import Implied
from heatcalc.core.formula.writing import Written, substitute
from heatcalc.core.messages import Language, say
from heatcalc.core.periods import Span
from heatcalc.core.rounding import euros, shortest
from heatcalc.jobs.billing.batch import BatchSummary
from heatcalc.jobs.billing.bill import Bill
from heatcalc.jobs.billing.interest import Interest
from heatcalc.jobs.billing.invoice import Invoice, Line
from heatcalc.jobs.check import Check, Verdict
from heatcalc.jobs.evaluate import Evaluation
from heatcalc.jobs.explain import Attribution, Explanation
from heatcalc.jobs.index import Chaining, IndexMean
from heatcalc.jobs.price import ClausePrice, PriceList
from heatcalc.jobs.result import Result
from heatcalc.jobs.verify import SheetReport, Verification
from heatcalc.model.calculation import Calculation, Value
from heatcalc.model.sheet import Sheet

Record = dict[str, Any]
_EXACT_PLACES = 10


def as_json(result: Result, lang: Language) -> Record:
    data: Record = plain(_record(result), lang)
    return data


def plain(value: object, lang: Language, *, keep_numbers: bool = False) -> Any:
    """Only strings, truth values, lists and dicts; or with numbers and dates too."""
    match value:
        case None | bool():
            return value
        case int():
            return value if keep_numbers else str(value)
        case Decimal() | Fraction():
            number = value if isinstance(value, Decimal) else shortest(value, _EXACT_PLACES)
            return number if keep_numbers else f"{number:f}"
        case date():
            return value if keep_numbers else value.isoformat()
        case dict():
            return {str(k): plain(v, lang, keep_numbers=keep_numbers) for k, v in value.items()}
        case list() | tuple():
            return [plain(item, lang, keep_numbers=keep_numbers) for item in value]
    return say(value, lang)


def as_records(result: Result, lang: Language) -> list[Record]:
    """The result's main table: one flat record for each row."""
    whole = _record(result)
    match result:
        case Verification():
            rows = [{"sheet": s["id"], **row} for s in whole["sheets"] for row in s["figures"]]
        case Explanation():
            changes = [(price["name"], price["attribution"]) for price in whole["prices"]]
            rows = [{"price": n, **row} for n, each in changes if each for row in each["drivers"]]
        case IndexMean():
            rows = [{"period": key, "value": value} for key, value in whole["values"].items()]
        case _:
            rows = next((whole[key] for key in ("lines", "prices") if key in whole), [whole])
    return [_flat(plain(row, lang, keep_numbers=True)) for row in rows]


def _flat(record: Record) -> Record:
    flat: Record = {}
    for key, value in record.items():
        if key == "implied":
            flat |= {f"implied_{end}": value and value[end] for end in ("name", "low", "high")}
        elif isinstance(value, list):
            flat[key] = ", ".join(map(str, value))
        elif key not in ("inputs", "attribution", "errors"):
            flat[key] = value
    return flat


def _record(result: Result) -> Record:
    match result:
        case Verification():
            counts = {verdict.value: result.counts[verdict] for verdict in Verdict}
            return {"counts": counts, "sheets": [_report(report) for report in result.sheets]}
        case Evaluation():
            return _evaluation(result)
        case Explanation():
            return _explanation(result)
        case PriceList():
            return _price_list(result)
        case IndexMean():
            return {
                "series": result.series.name,
                "base": result.series.base or None,
                "values": {str(period): value for period, value in result.values.items()},
                **_fields(result, "mean", "notes"),
            }
        case Chaining():
            return _fields(result, "old", "new", "factor", "base", "new_base", "notes")
        case Bill():
            return _bill(result)
        case Invoice():
            return _invoice(result)
        case Interest():
            lines = [_span(each.span) | _fields(each, "percent", "amount") for each in result.lines]
            return {"lines": lines, **_fields(result, "debt", "total", "notes")}
        case BatchSummary():
            return _fields(result, "computed", "failed", "gross", "compared", "errors", "notes")
    raise TypeError(result)


def sheet_record(sheet: Sheet) -> Record:
    document = sheet.document and _fields(sheet.document, "publisher", "title", "date")
    described = _fields(sheet, "id", "title", "valid_from", "valid_to", "sha256")
    return described | {"document": document}


def _fields(source: object, *names: str) -> Record:
    return {name: getattr(source, name) for name in names}


def _span(span: Span | None) -> Record:
    return {"from": span.first, "to": span.last} if span else {}


def _value(value: Value) -> Record:
    return {"value": value.number, **_fields(value, "unit", "origin", "label", "reference")}


def _calculation(calculation: Calculation) -> Record:
    return {
        "unit": calculation.unit,
        "formula": Written(calculation.formula.root),
        "substituted": Written(substitute(calculation.converted.root, calculation.values)),
        "unrounded": None if calculation.missing else calculation.exact * calculation.unit_factor,
        "missing": calculation.missing,
        "inputs": {name: _value(value) for name, value in calculation.inputs.items()},
    }


def _implied(implied: Implied | None) -> Record | None:
    if implied is None:
        return None
    low, high = implied.rounded()
    return {"name": implied.name, "low": low, "high": high}


def _check(check: Check) -> Record:
    return {
        **_fields(check, "id", "label", "at", "printed", "computed", "difference"),
        "verdict": check.verdict.value,
        **_calculation(check.calculation),
        "outside": check.outside,
        "implied": _implied(check.implied),
    }


def _report(report: SheetReport) -> Record:
    return {
        **sheet_record(report.sheet),
        "figures": [_check(check) for check in report.figures],
        "observations": report.observations,
    }


def _attribution(attribution: Attribution | None) -> Record | None:
    if attribution is None:
        return None
    drivers = [
        _fields(driver, "name", "label", "weight", "change", "element", "fuel")
        | {"share": attribution.share(driver.change)}
        for driver in attribution.drivers
    ]
    return {
        **_fields(attribution, "before", "after", "remainder", "fuel_share"),
        **{element: attribution.of_element(element) for element in ("cost", "market")},
        "drivers": drivers,
    }


def _evaluation(result: Evaluation) -> Record:
    record: Record = {"value": result.value}
    if check := result.check:
        record |= {**_fields(check, "printed", "difference"), "verdict": check.verdict.value}
        if len(check.calculation.missing) == 1:
            record["implied"] = _implied(check.implied)
    details = {"attribution": _attribution(result.attribution), "notes": result.notes}
    return record | _calculation(result.calculation) | details


def _explanation(result: Explanation) -> Record:
    prices = [
        {
            **_fields(price, "name", "label"),
            "value": price.calculation.result,
            **_calculation(price.calculation),
            "attribution": _attribution(price.attribution),
            "figures": [_check(check) for check in price.checks],
        }
        for price in result.prices
    ]
    return {"sheet": result.sheet.id, **_span(result.period), "prices": prices}


def _clause_price(price: ClausePrice) -> Record:
    return {
        **_fields(price, "id", "label", "net", "gross", "charged"),
        "what_if": price.what_if and price.what_if.result,
        **_calculation(price.calculation),
    }


def _price_list(result: PriceList) -> Record:
    needs = [
        _fields(need, "name", "label", "published") | {"periods": list(map(str, need.periods))}
        for need in result.needs
    ]
    return {
        "sheet": result.sheet.id,
        "on": result.day,
        **_fields(result, "adjusted", "vat"),
        "prices": [_clause_price(price) for price in result.prices],
        "inputs": {name: _value(value) for name, value in result.inputs.items()},
        "needs": needs,
        "notes": result.notes,
    }


def _line(line: Line) -> Record:
    return {
        "price": line.charge.name,
        "label": line.label,
        **_span(line.span),
        "quantity": Fraction(line.quantity),
        "unit_price": line.unit_price,
        "unit": line.charge.price.unit,
        "duration": line.duration,
        "vat_rate": line.charge.vat,
        "amount": line.amount,
        "open": line.amount is None,
    }


def _invoice(invoice: Invoice) -> Record:
    rates = [
        {"rate": rate, "net": euros(net), "vat": euros(vat)}
        for rate, (net, vat) in invoice.by_rate.items()
    ]
    return {
        "lines": [_line(line) for line in invoice.lines],
        **_fields(invoice, "net", "vat", "gross", "at_least", "basis", "notes"),
        "vat_rates": rates,
    }


def _bill(bill: Bill) -> Record:
    record = _span(bill.span) | _invoice(bill)
    record["conventions"] = _fields(bill.conventions, "split", "fixed", "basis", "vat_method")
    record["at_clause"] = bill.at_clause and {
        **_fields(bill.at_clause, "net", "vat", "gross"),
        "unknown": bill.clause_unknown,
    }
    if bill.reliefs:
        months = {str(relief.month): relief.amount for relief in bill.reliefs}
        record |= {"relief_by_month": months, **_fields(bill, "relief", "payable")}
    return record
