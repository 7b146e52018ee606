"""The cost of a house connection, and of fees."""

from collections.abc import Mapping

from heatcalc.core.errors import HeatcalcError
from heatcalc.core.messages import Message
from heatcalc.jobs.billing.charge import Charge, unit_price
from heatcalc.jobs.billing.customer import Questionnaire
from heatcalc.jobs.billing.invoice import Invoice, Line
from heatcalc.jobs.given import reader_for
from heatcalc.model.printed import PrintedValues
from heatcalc.model.sheet import Sheet
from heatcalc.model.tariff import Price, Range


def quote_for(sheet: Sheet, values: Mapping[str, object]) -> Invoice:
    """Only fees if only fees are named; otherwise the connection, with any fees."""
    numbers, questions = reader_for(values.values()), Questionnaire([sheet])
    given = questions.read(values, numbers)
    customer = questions.defaults | given
    prices = dict(sheet.fees)
    if not given or given.keys() - sheet.fees.keys():
        if not sheet.connection:
            raise HeatcalcError("bill.no_connection", sheet=sheet.id, fees=list(sheet.fees) or "–")
        prices = {**sheet.connection, **prices}
    charges = [_charge(sheet, name, price) for name, price in prices.items()]

    # A limit that was not asked about is taken to be kept, and the quote says so.
    limits = {
        name: condition
        for price in prices.values()
        for name, condition in price.when.items()
        if isinstance(condition, Range) and name not in customer
    }
    missing = [
        name
        for charge in charges
        for name in charge.unanswered(customer)
        if name not in limits or charge.asks_for.count(name) > (name in charge.price.when)
    ]
    if missing:
        raise questions.missing(missing)
    lines = tuple(
        Line(charge, row, quantity)
        for charge in charges
        for row, quantity in charge.slices(customer)
        if quantity
    )
    notes = [
        *numbers.notes(),
        *questions.assumptions(given, (name for charge in charges for name in charge.asks_for)),
        *(
            Message("bill.limit_assumed", limit=each.describe(name))
            for name, each in limits.items()
        ),
    ]
    if any(line.charge.price.vat == "included" for line in lines):
        notes.append(Message("bill.vat_included"))
    return Invoice(sheet.title, lines, "net", tuple(notes))


def _charge(sheet: Sheet, name: str, price: Price) -> Charge:
    values = PrintedValues(sheet, sheet.period_count - 1)
    vat = sheet.vat_of(price, values.period)
    if vat is None and price.vat != "included":
        raise HeatcalcError("sheet.vat_missing").at(sheet.id)
    return Charge(name, price, [unit_price(values, name, price, row) for row in price.rows], vat)
