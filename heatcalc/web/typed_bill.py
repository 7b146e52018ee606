"""The lines of a bill as someone types them, and the sheet that they make."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from urllib.parse import urlencode

from heatcalc import law
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import LANGUAGES, Message, say
from heatcalc.exact.periods import DAY, Span, parse_date, years_later
from heatcalc.exact.units import split_unit
from heatcalc.files.toml_writing import toml_table
from heatcalc.sheets.format.fields import in_period
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.format.tariff import Price
from heatcalc.sheets.loading import bundled_paths, parse_sheet
from heatcalc.web.form import Form

TYPED = "own"
_PER_HEAT = ("ct/kWh", "EUR/MWh", "EUR/kWh")
_PER_TIME = ("EUR/year", "EUR/month")
# Each line with the units that it may have, the usual one first.
LINES = {
    "working": _PER_HEAT,
    "basic": ("EUR/kW/year", "EUR/kW/month", *_PER_TIME),
    "meter": _PER_TIME,
    "co2": _PER_HEAT,
    "levies": _PER_HEAT,
}
CHANGES = (1, 2, 3)


def typed_sheet(form: Form, span: Span, frozen: date | None) -> Sheet | None:
    """None until a price is typed. A price left empty after a change stays as it was."""
    days = _change_days(form)
    prices = {line: _amounts(form, line, [0, *days]) for line in LINES}
    if not (prices := {line: each for line, each in prices.items() if any(each)}):
        return None
    before_changes = (day - DAY for day in days.values())
    starts = [min(span.first, frozen or span.first, *before_changes), *days.values()]
    side = "gross" if form.text("tax") == "gross" else "net"
    # The first prices may be older than the bill; their VAT is that of its first day.
    billed_from = [min([span.first, *(day - DAY for day in days.values())]), *starts[1:]]
    head = {
        "format": 1,
        "name": {lang: say(Message("own_bill.title"), lang) for lang in LANGUAGES},
        "valid_from": starts[0],
        "valid_to": max(span.last, *starts),
        "changes": starts[1:] or None,
        "vat": [law.vat_on(day, "EUR") or law.vat_rates()[0] for day in billed_from],
    }
    tables = [toml_table((), head), toml_table(["billing"], {"basis": side})]
    for line, amounts in prices.items():
        label = {lang: say(Message(f"own_bill.{line}"), lang) for lang in LANGUAGES}
        unit = (
            form.text(f"{line}-unit")
            if form.text(f"{line}-unit") in LINES[line]
            else LINES[line][0]
        )
        tables.append(toml_table(["prices", line], {"label": label, "unit": unit, side: amounts}))
    return parse_sheet("\n".join(tables).encode(), "bill")


def _change_days(form: Form) -> dict[int, date]:
    days: dict[int, date] = {}
    for number in CHANGES:
        day = form.read(name := f"change{number}", parse_date)
        if day and days and day <= max(days.values()):
            form.flag(name, HeatcalcError("own_bill.not_later"))
        elif day:
            days[number] = day
        elif not form.text(name) and any(form.text(f"{line}{number}") for line in LINES):
            form.flag(name, HeatcalcError("own_bill.day_needed"))
    return days


def _amounts(form: Form, line: str, periods: Sequence[int]) -> list[Decimal]:
    typed = [form.text(f"{each}{number}") for each in LINES for number in (0, *CHANGES)]
    numbers = form.reader(typed)
    amounts = [Decimal(0)]
    for number in periods:
        amount = form.read(f"{line}{number}", lambda text: numbers.read(split_unit(text)[0]))
        amounts.append(amounts[-1] if amount is None else amount)
    return amounts[1:]


def link_to_bill(form: Form, sheet: Sheet) -> str:
    """To the page for bills, with the prices of a letter filled in."""
    fields = {"v": "1", "lang": form.typed_in, "kwh": form.text("kwh"), "kw": form.text("kw")}
    fields |= {"sheet": sheet.id} if sheet.id in bundled_paths() else dict(_as_typed(form, sheet))
    return (
        f"../kosten/#{urlencode({key: text for key, text in fields.items() if text} | {'end': 1})}"
    )


def _as_typed(form: Form, sheet: Sheet) -> Iterator[tuple[str, str]]:
    """Zones and sizes stay out, since only the customer knows which is theirs."""
    prices = [price for price in sheet.prices.values() if price.billed and len(price.tiers) == 1]
    side = "net" if all(price.net for price in prices) else "gross"
    free, taken = dict(LINES), {}
    for price in sorted(prices, key=_weight, reverse=True):
        line = next((each for each, units in free.items() if price.unit.symbol in units), None)
        if line and getattr(price, side):
            taken[line] = price
            del free[line]
    yield from {"sheet": TYPED, "tax": side}.items()
    starts = [period.first for period in sheet.periods]
    has_old = (
        len(starts) == 1
        and any(price.before for price in taken.values())
        and (side == "net" or not any(p.net for p in taken.values()))
    )
    if starts:
        yield "first", form.say(starts[0])
        yield "last", form.say(years_later(starts[0], 1) - DAY)
    for number, day in zip(CHANGES, starts if has_old else starts[1:], strict=False):
        yield f"change{number}", form.say(day)
    for line, price in taken.items():
        amounts = [in_period(getattr(price, side), at) for at in range(sheet.period_count)]
        yield f"{line}-unit", price.unit.symbol
        for number, amount in enumerate(
            [price.before or amounts[0], *amounts] if has_old else amounts
        ):
            yield f"{line}{number}", form.written(amount)


def _weight(price: Price) -> tuple[bool, Fraction]:
    """The dearest price of a kind is the main one, and a price per kW is the basic price."""
    amount = (price.net or price.gross or (Decimal(0),))[-1]
    return price.unit.counted_in == "kW", price.unit.scale * Fraction(amount)
