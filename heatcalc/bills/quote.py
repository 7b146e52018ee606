"""The cost of a house connection, and of fees."""

from collections.abc import Mapping, Sequence

from heatcalc.bills.charge import Charge
from heatcalc.bills.customer import Questionnaire, quantity_reader
from heatcalc.bills.invoice import Invoice, Line
from heatcalc.exact.arguments import as_named
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message
from heatcalc.sheets.format.tariff import Item, Range
from heatcalc.sheets.loading import SheetLike, load_sheet
from heatcalc.sheets.resolver import Resolver


def quote(
    sheet: SheetLike, customer: Mapping[str, object], *, lang: Language | None = None
) -> Invoice:
    """The cost of a house connection, or of fees alone, such as `{"reminders": 2}`.

    `lang` is as for `bill`.
    """
    sheet, values = load_sheet(sheet), as_named(customer)
    numbers, questions = quantity_reader(lang).among(values.values()), Questionnaire([sheet])
    given = questions.read(values, numbers)
    answers = questions.defaults | given
    sections = dict.fromkeys(sheet.fees, "fees")
    if not given or given.keys() - sheet.fees.keys():
        if not sheet.connection:
            raise HeatcalcError("bill.no_connection", sheet=sheet.id, fees=list(sheet.fees) or "–")
        sections = dict.fromkeys(sheet.connection, "connection") | sections
    resolver = Resolver.of_period(sheet, sheet.period_count - 1)
    charges = [_charge(resolver, sheet.items_of(*place)) for place in sections.items()]

    # A limit that was not asked about is taken to be kept, and the quote says so.
    unasked = {
        name: condition
        for charge in charges
        for name, condition in charge.price.when.items()
        if isinstance(condition, Range) and name not in answers
    }
    missing = [
        name
        for charge in charges
        for name in charge.unanswered(answers)
        if name not in unasked or charge.asks_for.count(name) > (name in charge.price.when)
    ]
    if missing:
        raise questions.missing(missing)
    lines = tuple(
        Line(charge, tier, quantity)
        for charge in charges
        for tier, quantity in charge.slices(answers)
        if quantity
    )
    notes = [
        *numbers.notes(),
        *questions.assumptions(given, (name for charge in charges for name in charge.asks_for)),
        *(
            Message("bill.limit_assumed", limit=each.describe(name))
            for name, each in unasked.items()
        ),
    ]
    if any(line.charge.price.vat == "included" for line in lines):
        notes.append(Message("bill.vat_included"))
    return Invoice(sheet.title, lines, "net", sheet.currency, tuple(notes))


def _charge(resolver: Resolver, items: Sequence[Item]) -> Charge:
    if (vat := resolver.vat(items[0])) is None and items[0].price.vat != "included":
        raise HeatcalcError("sheet.vat_missing").at(resolver.sheet.id)
    return Charge(resolver, items, vat)
