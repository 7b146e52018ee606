"""The value of each input on one adjustment date."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from heatcalc.core.errors import HeatcalcError, located
from heatcalc.core.formula.names import base_of, is_base_name
from heatcalc.core.messages import Message, join
from heatcalc.core.periods import YEAR, Period
from heatcalc.core.rounding import round_to
from heatcalc.core.units import PLAIN
from heatcalc.jobs.index import rebased
from heatcalc.model import law
from heatcalc.model.calculation import Calculation, Origin, Value, Words
from heatcalc.model.inputs import Input, Rule
from heatcalc.model.printed import PrintedValues
from heatcalc.model.series import Series, covering, describe
from heatcalc.model.sheet import Sheet


@dataclass(frozen=True)
class Need:
    """An input that is still to be fetched: for which periods, and where."""

    name: str
    label: Words
    periods: tuple[Period, ...]
    published: Words


@dataclass
class Adjustment:
    """Looks up inputs: the user's value first, then the sheet's, then the law's."""

    sheet: Sheet
    day: date
    given: Mapping[str, Value]
    series: Mapping[str, Series]
    factors: Mapping[str, Decimal]
    reading: str | None
    values: dict[str, Value] = field(default_factory=dict, init=False)
    needs: list[Need] = field(default_factory=list, init=False)
    notes: list[Message] = field(default_factory=list, init=False)

    @cached_property
    def date(self) -> date:
        return self.sheet.adjustment_before(self.day)

    @cached_property
    def printed(self) -> PrintedValues:
        return PrintedValues(self.sheet, self.sheet.nearest_period(self.day))

    @property
    def is_printed(self) -> bool:
        """Whether the sheet prints the prices of this very adjustment."""
        own = self.sheet.periods[self.printed.period]
        return self.day in own or self.sheet.adjustment_before(own.first) == self.date

    def value(self, name: str) -> Value:
        if name not in self.values:
            self.values[name] = self._rebased(name, self._look_up(name))
        return self.values[name]

    def _look_up(self, name: str) -> Value:
        printed = self.printed.value(name)
        if given := self.given.get(name):
            # A new base value may be on any base, so it follows its index.
            is_new_base = self._is_base(name) and given.number != printed.number
            inherited = PLAIN if printed.unit.index_bases and is_new_base else printed.unit
            is_later = not (self.is_printed or given.unit or name in self.factors)
            if inherited.index_bases and is_later:
                self.notes.append(Message("price.base_assumed", file=name, base=inherited))
            return replace(given, unit=given.unit or inherited, label=printed.label)
        if name in self.sheet.prices:
            return self._price(name, printed)
        if entry := self.sheet.inputs.get(name):
            with located(name):
                return self._input(name, entry, printed)
        return printed

    def _is_base(self, name: str) -> bool:
        return is_base_name(name, self.sheet.inputs)

    def _rebased(self, name: str, value: Value) -> Value:
        if self._is_base(name) and (factor := self.factors.get(name[:-1])) and value.shown:
            reference = Message("price.rebased", base=value.shown, factor=factor)
            return Value(rebased(value.shown, factor), PLAIN, "computed", value.label, reference)
        if name in self.factors and value.number is not None:
            stated = self.given[name].unit if name in self.given else value.unit
            if stated.index_bases and stated == self.printed.value(base_of(name)).unit:
                raise HeatcalcError("price.chain_needless", name=name, base=stated)
            return replace(value, unit=stated)
        return value

    def _price(self, name: str, printed: Value) -> Value:
        price = self.sheet.prices[name]
        clause = self.printed.clause(name, price, price, lookup=self.value)
        if clause and clause.result is not None:
            return Value(clause.result, price.unit, "computed", price.label)
        return printed if self.is_printed else replace(printed, number=None, origin="missing")

    def _input(self, name: str, entry: Input, printed: Value) -> Value:
        rule = entry.rule_on(self.date, self.reading)
        own_series = self.series.get(name)
        if (
            own_series is None
            and self._still_holds(name, entry, rule)
            and printed.number is not None
        ):
            return printed
        if rule and rule.formula:
            inputs = {each: self.value(each) for each in rule.formula.names}
            calculation = Calculation(rule.formula, inputs, 0, printed.unit)
            if calculation.missing:
                return replace(printed, number=None, origin="missing")
            return Value(
                calculation.exact, printed.unit, "computed", entry.label, rule.formula.source
            )
        if rule is None and own_series:
            raise HeatcalcError("price.no_rule", name=name)
        periods = rule.periods(self.date) if rule else []
        series = own_series or self._related_series(name, entry, periods)
        if rule and series:
            return self._from_series(series, entry, rule, printed)
        published = entry.published or (_legal_source(entry.law) if entry.law else None)
        self.needs.append(Need(name, entry.label, tuple(periods), published))
        return replace(printed, number=None, origin="missing", reference=published)

    def _still_holds(self, name: str, entry: Input, rule: Rule | None) -> bool:
        """A printed value serves another date only if it stands for the very same months."""
        if self.is_printed or entry.constant:
            return True
        if rule is None:
            return name.endswith("0") and not entry.rule
        then = self.sheet.adjustment_before(self.sheet.periods[self.printed.period].first)
        rule_then = entry.rule_on(then, self.reading)
        window = rule.window(self.date)
        return bool(window and rule_then and rule_then.window(then) == window)

    def _related_series(self, name: str, entry: Input, periods: list[Period]) -> Series | None:
        """The series of a base value's index, or a legal series with the user's later values."""
        if entry.law is None:
            return self.series.get(name[:-1]) if self._is_base(name) else None
        table = law.dated(entry.law)
        for other, series in self.series.items():
            if self.sheet.inputs[other].law == entry.law and set(periods) <= set(series.values):
                return series
        yearly = table.yearly()
        return yearly if set(periods) <= set(yearly.values) else None

    def _from_series(self, series: Series, entry: Input, rule: Rule, printed: Value) -> Value:
        window = rule.window(self.date)
        if rule.key_date is not None:
            holding = [window[0].within(length) for length in series.lengths]
            periods = [next((each for each in holding if each in series.values), holding[0])]
            if periods[0] not in series.values:
                raise HeatcalcError("price.key_date_missing", day=window[0].days.first)
        elif rule.annual is not None and window[0].within(YEAR) in series.values:
            periods = covering(window, YEAR)
        else:
            periods = series.periods_for(window)
        by_month = law.degree_days() if entry.weights == "degree-days" else entry.weights or ()
        with located(series.source):
            mean = series.mean(periods, [Fraction(weight) for weight in by_month])
        number = mean if entry.round is None else round_to(mean, entry.round)
        if len(periods) == 1 and entry.round is None:
            number = series.values[periods[0]]
        self.notes += series.notes_on(periods)
        if printed.unit.index_bases and series.source and not series.base:
            self.notes.append(Message("price.base_assumed", file=series.source, base=printed.unit))
        is_legal = entry.law is not None and series == law.dated(entry.law).yearly()
        source = law.dated(entry.law).source if entry.law and is_legal else series.source
        reference = join(source, describe(periods), separator=", ")
        origin: Origin = "outside" if source else "given"
        return Value(number, series.unit or printed.unit, origin, entry.label, reference)


def _legal_source(name: str) -> Message:
    table = law.dated(name)
    return Message("price.law_ends", source=table.source, until=table.known_until)
