"""The inputs of a sheet's formulas, and the rules that say which months each one comes from."""

from collections.abc import Sequence
from dataclasses import field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Literal

from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.periods import YEAR, Period, months_between
from heatcalc.files.toml_tables import OneOrMore, Text, TomlTable
from heatcalc.indices.series import Series
from heatcalc.law import degree_days
from heatcalc.sheets.format.fields import (
    Amount,
    Day,
    FormulaText,
    MonthNumber,
    Places,
    UnitText,
    YearKey,
    whole_number,
)

MonthOffset = Annotated[int, whole_number(-limits.WINDOW_MONTHS, 12)]
YearOffset = Annotated[int, whole_number(-limits.WINDOW_MONTHS // 12, 1)]
MonthlyWeights = tuple[Amount, ...]
_KINDS = ("months", "year", "annual", "key_date", "formula")


def are_monthly_weights(weights: MonthlyWeights) -> bool:
    return len(weights) == 12 and min(weights) >= 0 and any(weights)


class Rule(TomlTable):
    """Where an input comes from on an adjustment date. Offsets count from that date."""

    months: tuple[MonthOffset, MonthOffset] | None = None
    """The mean from the first to the second month: [-9, -4] on 1 April is July to December."""
    year: YearOffset | None = None
    """The mean of a calendar year's months: -1 is last year."""
    annual: YearOffset | None = None
    """The published value for a calendar year, or else the mean of its quarters or months."""
    key_date: MonthOffset | None = None
    """The value in force on the first day of that month: 0 is the adjustment date."""
    formula: FormulaText | None = None
    """Computed from other inputs."""
    on: tuple[MonthNumber, ...] = ()
    """Only for adjustments in these months."""
    since: Day | None = None
    """Only for adjustments from this day on."""
    reading: str | None = None
    """Only under this reading of a document that contradicts itself."""

    def __post_init__(self) -> None:
        if sum(getattr(self, kind) is not None for kind in _KINDS) != 1:
            raise HeatcalcError("sheet.exactly_one", keys=_KINDS)
        if self.months and self.months[0] > self.months[1]:
            raise HeatcalcError("sheet.not_ascending", key="months")

    def applies(self, day: date, reading: str | None) -> bool:
        return (
            (not self.on or day.month in self.on)
            and (self.since is None or day >= self.since)
            and self.reading in (None, reading)
        )

    def window(self, day: date) -> list[Period]:
        """The months that count for an adjustment on `day`."""
        now = Period.of(day.year, day.month).start
        if self.months:
            return months_between(Period(now + self.months[0]), Period(now + self.months[1]))
        if self.key_date is not None:
            return [Period(now + self.key_date)]
        years = self.annual if self.year is None else self.year
        return [] if years is None else Period.of(day.year + years, length=YEAR).months

    def periods(self, day: date) -> list[Period]:
        """What to look up: the months or, for an annual value, the year."""
        window = self.window(day)
        return window if self.annual is None else [window[0].within(YEAR)]

    def periods_in(self, series: Series, day: date) -> list[Period]:
        """The same in the kind of period that a series has."""
        window = self.window(day)
        if self.key_date is not None:
            for holding in (window[0].within(length) for length in series.lengths):
                if holding in series.values:
                    return [holding]
            raise HeatcalcError("price.key_date_missing", day=window[0].days.first)
        if self.annual is not None and window[0].within(YEAR) in series.values:
            return self.periods(day)
        return series.periods_for(window)

    def is_in(self, series: Series, day: date) -> bool:
        try:
            return bool(self.window(day)) and series.has(self.periods_in(series, day))
        except HeatcalcError:
            return False


class Input(TomlTable):
    """An index or another value that formulas use. Without `value` it counts as missing."""

    shorthand = ("number", "string", "array")

    label: Text | None = None
    """What the value is, in words."""
    value: OneOrMore[Amount] = ()
    """The current value."""
    base: OneOrMore[Amount] = ()
    """The base value. Formulas call it by the input's name plus 0."""
    before: Amount | None = None
    """The value behind the prices before these, to show what drove the last change."""
    unit: OneOrMore[UnitText] = ()
    """A unit such as EUR/t, or an index base such as 2020=100."""
    base_unit: OneOrMore[UnitText] = ()
    """The unit of the base value, if it differs."""
    at: Text | None = None
    """The place in the document."""
    source: Text | None = None
    """The outside source of a current value that the document does not print."""
    published: Text | None = None
    """Where the series can be looked up."""
    code: str | None = None
    """The series' code or label, to pick it from a download."""
    series: str | None = None
    """The official series, as `heatcalc series list` names it. The store gives its values."""
    element: Literal["cost", "market"] | None = None
    """Whether it stands for the supplier's costs or for the heat market."""
    fuel: bool = False
    """Whether it counts towards the fuel share."""
    rule: OneOrMore[Rule] = ()
    """Where the value comes from on any adjustment date. The last rule that applies wins."""
    round: Places | None = None
    """Decimals that a mean is rounded to."""
    weights: Literal["degree-days"] | MonthlyWeights | None = None
    """Weights for a mean, January to December."""
    law: (
        Literal["co2_price", "gas_storage_levy", "balancing_levy_slp", "balancing_levy_rlm"] | None
    ) = None
    """Take the series from the bundled legal values. A levy without a rule is the one in force."""
    announced: dict[YearKey, Amount] = field(default_factory=dict)
    """Numbers that the document gives for a legal series, by year. They are only compared."""
    constant: bool = False
    """The value also holds outside the sheet's validity."""

    @classmethod
    def spelt_out(cls, raw: object) -> object:
        return raw if isinstance(raw, dict) else {"value": raw}

    def mean_of(self, series: Series, periods: Sequence[Period]) -> Decimal | Fraction:
        """Unrounded. A single value keeps its decimals."""
        by_month = degree_days() if self.weights == "degree-days" else self.weights or ()
        mean = series.mean(periods, [Fraction(weight) for weight in by_month])
        return series.values[periods[0]] if len(periods) == 1 else mean

    def rule_on(self, day: date, reading: str | None) -> Rule | None:
        in_force = Rule(key_date=0) if "levy" in (self.law or "") and not self.rule else None
        return next((rule for rule in reversed(self.rule) if rule.applies(day, reading)), in_force)
