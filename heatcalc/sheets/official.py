"""A sheet's index values beside the official ones."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from heatcalc.clause.check import Verdict
from heatcalc.clause.values import labelled
from heatcalc.exact.errors import HeatcalcError, located
from heatcalc.exact.messages import Message, Words, join
from heatcalc.exact.periods import Period
from heatcalc.exact.rounding import places_of, round_to, shortest
from heatcalc.indices.official.store import Store
from heatcalc.indices.series import Series, describe_periods
from heatcalc.sheets.adjustment import Adjustment
from heatcalc.sheets.format.fields import in_period
from heatcalc.sheets.format.inputs import Input
from heatcalc.sheets.format.sheet import Sheet
from heatcalc.sheets.resolver import Resolver
from heatcalc.show.blocks import Blocks, Detailed, Row, filled_table
from heatcalc.show.result import Record, attributes

_NEIGHBOURS = (-1, 1, -2, 2, -3, 3, -6, 6, -12, 12)


@dataclass(frozen=True)
class IndexCheck:
    """`printed` is None if the sheet has no value. `note` says what is missing, or what fits.

    The official value `is_on_base` if it is known to have the base year of the sheet's values.
    """

    name: str
    label: Words
    series: str
    printed: Decimal | None
    day: date | None = None
    official: Decimal | None = None
    verdict: Verdict = Verdict.UNVERIFIABLE
    base: str = ""
    periods: Sequence[Period] = ()
    source: Words = None
    note: Words = None
    is_on_base: bool = False

    def record(self) -> Record:
        return attributes(self, "name printed official verdict series base day source note") | {
            "periods": list(map(str, self.periods))
        }


def index_checks(sheet: Sheet, store: Store) -> Iterator[IndexCheck]:
    """One for each input that names its series, and for each adjustment that the sheet prints."""
    periods = [Resolver.of_period(sheet, period).adjustment for period in range(sheet.period_count)]
    for name, entry in sheet.inputs.items():
        if entry.series:
            with located(sheet.id), located(f"inputs.{name}.series"):
                series = store.known_name(entry.series)
            checks = (_check(name, entry, series, each, store) for each in periods)
            yield from {(each.day, each.printed): each for each in checks}.values()


def _check(name: str, entry: Input, series: str, at: Adjustment, store: Store) -> IndexCheck:
    check = IndexCheck(name, entry.label, series, in_period(entry.value, at.period))
    rule = entry.rule_on(at.effective, at.interpretation) if at.day else None
    if rule is None or rule.formula:
        return replace(check, note=Message("official.no_months"))
    day, stated = at.effective, at.base_of(name)
    held = {base: store.series(series, base) for base in store.bases(series)}
    base = stated or next((key for key, each in held.items() if rule.is_in(each, day)), "")
    own = held.get(base, Series({}))
    wanted = rule.periods_in(own, day) if rule.is_in(own, day) else rule.periods(day)
    check = replace(check, day=day, base=base, periods=wanted)

    def gives(other: Series, periods: Sequence[Period]) -> Decimal | None:
        return _as_printed(entry, other, periods, check.printed)

    def fits(other: Series) -> bool:
        return rule.is_in(other, day) and gives(other, rule.periods_in(other, day)) == check.printed

    if not stated and (fitting := next(filter(fits, held.values()), None)):
        own, wanted = fitting, rule.periods_in(fitting, day)
    official = gives(own, wanted)
    if official is not None:
        check = replace(check, official=official, base=own.base, source=own.sources_of(wanted))
    if official is not None and (official == check.printed or check.printed is None):
        verdict = Verdict.UNVERIFIABLE if check.printed is None else Verdict.REPRODUCED
        unsure = None if stated or check.printed else Message("official.same_base", base=own.base)
        return replace(
            check,
            verdict=verdict,
            note=join(*own.flag_notes(wanted), unsure),
            is_on_base=bool(stated),
        )
    notes: list[Words] = []
    if official is None:
        lacking = describe_periods([each for each in wanted if each not in own.values])
        notes.append(Message("official.lacking", periods=join(lacking, stated, separator=", ")))
    elif not stated:
        notes.append(Message("official.no_base", base=own.base or "–"))
    if check.printed is not None:
        notes += (
            Message("official.fits_window", periods=describe_periods(moved))
            for moved in _neighbours(wanted)
            if gives(own, moved) == check.printed
        )
        notes += (
            Message("official.fits_base", base=each.base or "–")
            for each in held.values()
            if fits(each)
        )
        earlier = next(filter(fits, store.earlier_states(series, base)), None)
        if earlier:
            source = earlier.sources_of(rule.periods_in(earlier, day))
            notes.append(Message("official.fits_revision", source=source))
    verdict = Verdict.DEVIATES if official is not None and stated else Verdict.UNVERIFIABLE
    return replace(check, verdict=verdict, note=join(*notes))


def _as_printed(
    entry: Input, series: Series, periods: Sequence[Period], printed: Decimal | None
) -> Decimal | None:
    """Rounded as the clause says, and then to the printed decimals."""
    if not series.has(periods):
        return None
    try:
        mean = entry.mean_of(series, periods)
    except HeatcalcError:  # No weight falls on these months.
        return None
    number = shortest(mean) if entry.round is None and printed is None else mean
    for places in (entry.round, None if printed is None else places_of(printed)):
        number = number if places is None else round_to(number, places)
    assert isinstance(number, Decimal)
    return number


def _neighbours(periods: Sequence[Period]) -> Iterator[list[Period]]:
    for months in (each for each in _NEIGHBOURS if each % periods[0].length == 0):
        yield [Period(each.start + months, each.length) for each in periods]


def index_table(checks: Iterable[IndexCheck]) -> Blocks:
    def row(check: IndexCheck) -> Row:
        what = join(describe_periods(check.periods), check.base, separator=", ")
        name = Detailed(labelled(check.name, check.label), what)
        said = Detailed(check.note, check.source)
        return Row([name, check.printed, check.official, check.verdict.badge, said])

    yield from filled_table(["input", "printed", "official", "verdict", "note"], map(row, checks))
