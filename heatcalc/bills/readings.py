"""Split consumption between reported meter readings."""

from collections.abc import Mapping
from datetime import date
from fractions import Fraction
from itertools import pairwise

from heatcalc.bills.plan import Plan
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.periods import DAY, Span
from heatcalc.exact.rounding import shortest, to_whole


def split_by_readings(
    plan: Plan, kwh: Fraction, used_by: Mapping[date, Fraction]
) -> list[Fraction]:
    """`used_by` is the consumption from the period's start to the end of each day."""
    for day, used in used_by.items():
        if day == plan.span.last and used != kwh:
            raise HeatcalcError(
                "bill.readings_fall", day=day, used=shortest(used), kwh=shortest(kwh)
            )
    known = sorted({plan.span.first - DAY: Fraction(0), plan.span.last: kwh, **used_by}.items())
    for (day, used), (following, later) in pairwise(known):
        if later < used:
            wrong = day if day in used_by else following
            amount = shortest(used_by[wrong])
            raise HeatcalcError("bill.readings_fall", day=wrong, used=amount, kwh=shortest(kwh))

    def estimate(day: date) -> Fraction:
        (start, before), (end, after) = next(pair for pair in pairwise(known) if day <= pair[1][0])
        if day == end:
            return after
        if not (whole := plan.terms.weight(Span(start + DAY, end))):
            raise HeatcalcError("sheet.bad_weights")
        reading = before + (after - before) * plan.terms.weight(Span(start + DAY, day)) / whole
        return max(before, min(after, Fraction(to_whole(reading))))

    readings = [Fraction(0), *(estimate(segment.span.last) for segment in plan.segments)]
    return [after - before for before, after in pairwise(readings)]
