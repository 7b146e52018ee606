"""The resolver's inputs on one adjustment date: the user's, the sheet's, or else the law's."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cached_property

from heatcalc import law
from heatcalc.clause.calculation import Calculation
from heatcalc.clause.names import base_of, is_base_name
from heatcalc.clause.tree import Formula
from heatcalc.clause.values import Origin, Value
from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.periods import Period
from heatcalc.exact.rounding import round_to
from heatcalc.exact.units import PLAIN, Unit
from heatcalc.indices.chaining import chained_in, rebased
from heatcalc.indices.official.catalogue import entries
from heatcalc.indices.official.store import Store
from heatcalc.indices.series import Series, describe_periods, legal_series
from heatcalc.sheets.format.fields import in_period
from heatcalc.sheets.format.inputs import Input, Rule
from heatcalc.sheets.format.sheet import Sheet


@dataclass(frozen=True)
class Overrides:
    """What a user knows beyond the sheet. `factors` chain an index to a newer base.

    With a `store`, an input that names its series takes from it what the sheet does not print.
    """

    values: Mapping[str, Value] = field(default_factory=dict)
    series: Mapping[str, Series] = field(default_factory=dict)
    factors: Mapping[str, Decimal] = field(default_factory=dict)
    interpretation: str | None = None
    store: Store | None = None
    may_have_gaps: bool = False


@dataclass(frozen=True)
class Need:
    """An input that is still to be fetched: for which periods, and where."""

    name: str
    label: Words
    published: Words
    periods: tuple[Period, ...]


@dataclass
class Adjustment:
    """`day` is None for a sheet without dates. `look_up` resolves any other name."""

    sheet: Sheet
    day: date | None
    overrides: Overrides
    look_up: Callable[[str], Value]
    needs: list[Need]
    notes: list[Message] = field(default_factory=list)

    @cached_property
    def period(self) -> int:
        return self.sheet.nearest_period(self.day) if self.day else 0

    @cached_property
    def effective(self) -> date:
        return self.sheet.adjustment_before(self.day or self.sheet.validity.first)

    @cached_property
    def _printed_date(self) -> date:
        return self.sheet.adjustment_before(self.sheet.periods[self.period].first)

    @cached_property
    def is_printed(self) -> bool:
        """Whether the sheet prints the prices of this very adjustment."""
        if self.day is None or self.day in self.sheet.periods[self.period]:
            return True
        return self._printed_date == self.effective

    @property
    def interpretation(self) -> str | None:
        return self.overrides.interpretation or next(iter(self.sheet.interpretations), None)

    def input(self, name: str) -> Value:
        entry = self.sheet.inputs[name]
        number = in_period(entry.value, self.period)
        reference = entry.published if number is None else entry.source or entry.at
        origin: Origin = "outside" if entry.source else "printed"
        printed = Value(number, self._unit_of(name), origin, entry.label, reference)
        is_current = number is not None and self.is_printed and not self.overrides.series
        if self.day is None or name in self.overrides.values or is_current:
            return printed
        with located(name):
            return self._by_rule(name, entry, printed)

    def base_value(self, index: str) -> Value:
        entry = self.sheet.inputs[index]
        unit = in_period(entry.base_unit, self.period) or self._unit_of(index)
        label = Message("common.base_value", name=index)
        return Value(in_period(entry.base, self.period), unit, "printed", label, entry.at)

    def overridden(self, name: str, stated: Value) -> Value:
        """The user's value in the sheet's unit, and a base value on the user's index base."""
        factors, value = self.overrides.factors, stated
        is_base = is_base_name(name, self.sheet.inputs)
        if given := self.overrides.values.get(name):
            # A new base value may be on any base, so it follows its index.
            is_free = name in factors or (is_base and given.number != stated.number)
            unit = PLAIN if stated.unit.index_bases and is_free else stated.unit
            if unit.index_bases and not (self.is_printed or given.unit):
                self.notes.append(Message("price.base_assumed", file=name, base=unit))
            value = replace(given.in_unit(unit), label=stated.label)
        if is_base and (factor := factors.get(name[:-1])) and value.shown:
            reference = Message("price.rebased", base=value.shown, factor=factor)
            return Value(rebased(value.shown, factor), PLAIN, "computed", value.label, reference)
        is_chained = name in factors and value.number is not None and value.unit.index_bases
        if is_chained and value.unit == self.base_value(name).unit:
            raise HeatcalcError("price.chain_needless", name=name, base=value.unit)
        return value

    def on_given_bases(self, formula: Formula) -> Formula:
        """Chain the indices whose base value has no name, but stands in the formula, or nowhere."""
        given = (*self.overrides.values, *self.overrides.series, *self.overrides.factors)
        for name in dict.fromkeys(given):
            if name in self.sheet.inputs and {name, base_of(name)} & {*formula.names} == {name}:
                own, base = self.look_up(name).unit, self.base_value(name).unit
                if factor := self.overrides.factors.get(name):
                    formula = chained_in(formula, name, factor)
                elif own.index_bases and base.index_bases and own != base:
                    raise HeatcalcError("formula.mixed_bases", index=own, base=base).at(name)
        return formula

    def base_of(self, name: str) -> str:
        """The base year or the currency unit that an input is stated in, if any."""
        unit = self._unit_of(name)
        return next(iter(unit.index_bases), unit.symbol if unit.currency else "")

    def _unit_of(self, name: str) -> Unit:
        return in_period(self.sheet.inputs[name].unit, self.period) or PLAIN

    def _by_rule(self, name: str, entry: Input, printed: Value) -> Value:
        rule, own = (
            entry.rule_on(self.effective, self.interpretation),
            self.overrides.series.get(name),
        )
        if own and rule and self.overrides.may_have_gaps and not rule.is_in(own, self.effective):
            own = None
        if own is None and printed.number is not None and self._still_holds(name, entry, rule):
            return printed
        if rule is None and own:
            raise HeatcalcError("price.no_rule", name=name)
        if rule and rule.formula:
            inputs = {each: self.look_up(each) for each in rule.formula.names}
            calculation = Calculation(rule.formula, inputs, 0, printed.unit)
            number = None if calculation.missing else calculation.exact
            return Value(number, printed.unit, "computed", entry.label, rule.formula.source)
        periods = rule.periods(self.effective) if rule else []
        series = rule and (
            own or self._related_series(name, entry, rule) or self._stored(name, rule)
        )
        if rule and series:
            return self._from_series(name, series, rule, printed)
        listed = entries().get(entry.series) if entry.series else None
        published = (
            entry.published
            or (listed and listed.where)
            or (law.dated(entry.law).ending if entry.law else None)
        )
        self.needs.append(Need(name, entry.label, published, tuple(periods)))
        return replace(printed, number=None, reference=published)

    def _still_holds(self, name: str, entry: Input, rule: Rule | None) -> bool:
        """A printed value serves another date only if it stands for the very same months."""
        if self.is_printed or entry.constant:
            return True
        if rule is None:
            return name.endswith("0") and not entry.rule
        then = entry.rule_on(self._printed_date, self.interpretation)
        window = rule.window(self.effective)
        return bool(window and then and then.window(self._printed_date) == window)

    def _related_series(self, name: str, entry: Input, rule: Rule) -> Series | None:
        """The series of a base value's index, or a legal series with the user's later values."""
        given = self.overrides.series
        if entry.law is None:
            return given.get(name[:-1]) if is_base_name(name, self.sheet.inputs) else None
        alike = [each for other, each in given.items() if self.sheet.inputs[other].law == entry.law]
        candidates = (*alike, legal_series(entry.law))
        return next((each for each in candidates if rule.is_in(each, self.effective)), None)

    def _stored(self, name: str, rule: Rule) -> Series | None:
        """On the sheet's base; or on another one, if it is chained or the sheet names none."""
        store, named, stated = (
            self.overrides.store,
            self.sheet.inputs[name].series,
            self.base_of(name),
        )
        if not (store and named):
            return None
        key = store.known_name(named)
        held = (store.series(key, base) for base in store.bases(key))
        complete = {each.base: each for each in held if rule.is_in(each, self.effective)}
        own = complete.pop(stated, None) if stated else None
        if name in self.overrides.factors and complete:
            return next(iter(complete.values()))
        if complete and not stated and len(store.bases(key)) == 1:
            self.notes.append(
                Message("official.base_taken", name=name, base=store.bases(key)[0] or "–")
            )
            return next(iter(complete.values()))
        if complete and not own:
            key = "official.other_base" if stated else "official.name_base"
            self.notes.append(Message(key, name=name, bases=[each or "–" for each in complete]))
        return own

    def _from_series(self, name: str, series: Series, rule: Rule, printed: Value) -> Value:
        entry, periods = self.sheet.inputs[name], rule.periods_in(series, self.effective)
        with located(series.source):
            number = entry.mean_of(series, periods)
        self.notes += series.notes_on(periods)
        is_chained = name in self.overrides.factors
        if printed.unit.index_bases and series.source and not (series.base or is_chained):
            self.notes.append(Message("price.base_assumed", file=series.source, base=printed.unit))
        is_legal = entry.law is not None and series is legal_series(entry.law)
        source = (
            law.dated(entry.law).source if entry.law and is_legal else series.sources_of(periods)
        )
        value = Value(number, series.unit).in_unit(
            PLAIN if is_chained and printed.unit.index_bases else printed.unit
        )
        if entry.round is not None:
            value = replace(value, number=round_to(value.number or 0, entry.round))
        reference = join(source, describe_periods(periods), separator=", ")
        return Value(
            value.number, value.unit, "outside" if source else "given", entry.label, reference
        )
