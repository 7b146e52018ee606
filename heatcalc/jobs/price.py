"""The clause prices on any date."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from heatcalc.core.errors import HeatcalcError, located, raise_all
from heatcalc.core.formula.names import base_of
from heatcalc.core.messages import Message
from heatcalc.core.periods import DAY
from heatcalc.core.rounding import places_of, round_to, with_vat
from heatcalc.jobs.adjustment import Adjustment, Need
from heatcalc.jobs.given import given_values, known_name, reader_for
from heatcalc.jobs.result import Result
from heatcalc.model import law
from heatcalc.model.calculation import MISSING, Calculation, Value, Words
from heatcalc.model.fields import in_period, vat_rate
from heatcalc.model.series import Series
from heatcalc.model.sheet import Sheet, base_name
from heatcalc.model.tariff import Price, Row


@dataclass(frozen=True)
class ClausePrice:
    id: str
    label: Words
    calculation: Calculation
    gross: Decimal | None
    charged: Decimal | None
    what_if: Calculation | None

    @property
    def net(self) -> Decimal | None:
        return self.calculation.result


@dataclass(frozen=True)
class PriceList(Result):
    """The clause `prices` on a day, the `inputs` used and the `needs` still to be fetched."""

    sheet: Sheet
    day: date
    adjusted: date
    vat: Decimal | None
    inputs: dict[str, Value]
    prices: tuple[ClausePrice, ...]
    needs: tuple[Need, ...]
    notes: tuple[Message, ...]

    def price(self, price_id: str) -> ClausePrice:
        return {price.id: price for price in self.prices}[price_id]


def price_on(
    sheet: Sheet,
    day: date,
    values: Mapping[str, object],
    *,
    chain: Mapping[str, object],
    what_if: Mapping[str, object],
    reading: str | None,
    vat: object,
) -> PriceList:
    if reading not in (None, *sheet.readings):
        raise HeatcalcError("price.no_reading", reading=reading, readings=sheet.readings or "–")
    numbers = reader_for([*values.values(), *chain.values(), *what_if.values(), vat])
    names = [*sheet.inputs, *sheet.single_prices]
    known = [*names, *map(base_of, names)]
    series = {known_name(k, sheet.inputs): v for k, v in values.items() if isinstance(v, Series)}
    scalars = {name: value for name, value in values.items() if not isinstance(value, Series)}
    factors = {known_name(name, sheet.inputs): numbers.accept(v) for name, v in chain.items()}
    if not all(factor > 0 for factor in factors.values()):
        raise HeatcalcError("index.not_positive")
    _ = sheet.validity
    adjustment = Adjustment(
        sheet,
        day,
        given_values(scalars, known, numbers),
        series,
        factors,
        reading or next(iter(sheet.readings), None),
    )
    supposed = given_values(what_if, known, numbers)
    alternative = replace(adjustment, given={**adjustment.given, **supposed}) if supposed else None
    rate = law.dated("vat").on(day) if vat is None else vat_rate(vat)

    prices: list[ClausePrice] = []
    errors: dict[str, HeatcalcError] = {}
    for name, price in sheet.prices.items():
        try:
            prices += _rows(adjustment, alternative, name, price, rate)
        except HeatcalcError as error:
            errors.setdefault(str(error), error)
    with located(sheet.id):
        raise_all(list(errors.values()))

    notes = [*numbers.notes(), *adjustment.notes]
    if rate is None:
        notes.append(Message("price.vat_unknown", known=law.dated("vat").known))
    if sheet.readings:
        notes.append(Message("price.reading", used=adjustment.reading, readings=sheet.readings))
    needs = tuple(dict.fromkeys(adjustment.needs))
    inputs = {name: value for name, value in adjustment.values.items() if name not in sheet.prices}
    return PriceList(
        sheet, day, adjustment.date, rate, inputs, tuple(prices), needs, tuple(dict.fromkeys(notes))
    )


def _rows(
    adjustment: Adjustment,
    alternative: Adjustment | None,
    name: str,
    price: Price,
    vat: Decimal | None,
) -> list[ClausePrice]:
    rows = []
    rate = vat if price.vat is None else Decimal(0) if price.vat == "included" else price.vat
    for index, row in enumerate(price.rows):
        if (clause := _clause(adjustment, name, price, row)) is None:
            continue
        what_if = None
        if alternative:
            what_if = _clause(alternative, name, price, row)
        elif price.held and adjustment.is_printed:
            what_if = _clause(adjustment, name, price, row, held=True)
        net, gross = clause.result, None
        if net is not None and rate is not None:
            gross = round_to(with_vat(net, rate), places_of(net))
        charged = in_period(row.net, adjustment.printed.period) if adjustment.is_printed else None
        row_id = name if row is price else f"{name}.{index + 1}"
        _ = what_if and what_if.result
        rows.append(
            ClausePrice(row_id, price.row_label(name, index), clause, gross, charged, what_if)
        )
    return rows


def _clause(
    adjustment: Adjustment, name: str, price: Price, row: Row, *, held: bool = False
) -> Calculation | None:
    base = base_name(name, price, adjustment.printed.period)

    def look_up(each: str) -> Value:
        is_own_base = each == base and each not in adjustment.sheet.inputs
        return MISSING if is_own_base else adjustment.value(each)

    clause = adjustment.printed.clause(name, price, row, held=held, lookup=look_up)
    if clause is None or base not in clause.inputs:
        return clause
    if row is price and (given := adjustment.given.get(base_of(name))):
        return clause.with_inputs({base: replace(given, unit=given.unit or clause.formula_unit)})
    if price.chained and not adjustment.is_printed:
        previous = _previous_price(adjustment, name, price, row)
        if previous.number is None:
            adjustment.notes.append(Message("price.chained", price=name, base=base_of(name)))
        return clause.with_inputs({base: previous})
    if base in clause.missing and row is price and base != base_of(name):
        adjustment.notes.append(Message("price.own_base", price=name, base=base_of(name)))
    return clause


def _previous_price(adjustment: Adjustment, name: str, price: Price, row: Row) -> Value:
    """Carry the last printed price through every adjustment before this one."""
    sheet = adjustment.sheet
    days = []
    day = adjustment.date - DAY
    while day > sheet.validity.last and not replace(adjustment, day=day).is_printed:
        days.append(day)
        day = sheet.adjustment_before(day) - DAY
    net = in_period(row.net, sheet.period_count - 1) if day >= sheet.validity.first else None
    # The user's single values are for this date; earlier ones need a series.
    for day in reversed(days):
        step = replace(adjustment, day=day, given={})
        base = Value(net, price.unit)
        clause = step.printed.clause(name, price, row, lookup=step.value)
        if clause:
            net = clause.with_inputs({base_name(name, price, step.printed.period): base}).result
        adjustment.needs += step.needs
    return Value(
        net, price.unit, "missing" if net is None else "computed", Message("price.previous")
    )
