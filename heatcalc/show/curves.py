"""Curves over time as SVG. Places are percentages, so that text keeps its size on a phone."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import count, pairwise
from math import ceil, floor

from heatcalc.exact.messages import Language, say
from heatcalc.exact.periods import YEAR, Period
from heatcalc.exact.rounding import round_to, shortest
from heatcalc.show.blocks import Curves
from heatcalc.show.markup import Markup, tag

_LEFT, _RIGHT, _TOP, _BOTTOM = 13, 97, 6, 88
_MOST_TICKS = 5


def share_as_percent(share: Fraction) -> str:
    return f"{round_to(100 * share, 2)}%"


def curves_svg(chart: Curves, lang: Language) -> Markup:
    points = [point for curve in chart.curves for point in curve.points]
    first = min(period.start for period, _ in points)
    last = max(period.start + period.length for period, _ in points)
    levels = _levels([Fraction(value) for _, value in points])

    def x(month: int | Fraction) -> str:
        return share_as_percent(
            (_LEFT + (_RIGHT - _LEFT) * Fraction(month - first, last - first)) / 100
        )

    def y(value: Decimal | Fraction) -> str:
        share = (Fraction(value) - levels[0]) / (levels[-1] - levels[0])
        return share_as_percent((_BOTTOM - (_BOTTOM - _TOP) * share) / 100)

    def frame() -> Iterator[Markup]:
        for level in levels:
            yield tag("line.grid", x1=x(first), x2=x(last), y1=y(level), y2=y(level))
            yield tag("text.level", say(shortest(level), lang), x=x(first), y=y(level), dx=-5, dy=4)
        for tick in _ticks(first, last):
            yield tag(
                "line.grid", x1=x(tick.start), x2=x(tick.start), y1=y(levels[0]), y2=y(levels[-1])
            )
            text = str(tick) if tick.length == YEAR else f"{tick.month}/{tick.year % 100:02}"
            yield tag("text.tick", text, x=x(tick.start), y="98%")

    def lines() -> Iterator[Markup]:
        """Each value holds for its period. A gap stays a gap."""
        for number, curve in enumerate(chart.curves):
            style = f"line.curve{number % 3}"
            for period, value in curve.points:
                ends = {"x1": x(period.start), "x2": x(period.start + period.length)}
                yield tag(style, **ends, y1=y(value), y2=y(value))
            for (period, value), (following, then) in pairwise(curve.points):
                if following.start == period.start + period.length:
                    at = x(following.start)
                    yield tag(style, x1=at, x2=at, y1=y(value), y2=y(then))

    caption = say(chart.caption, lang)
    keys = (
        [tag("span.key", tag(f"i.curve{number % 3}"), " ", say(curve.label, lang)), " "]
        for number, curve in enumerate(chart.curves)
    )
    picture = tag("svg", frame(), lines(), role="img", aria_label=caption, height=200)
    return tag("div.curves", tag("p.lead", caption), picture, tag("p.note", keys))


def _levels(values: list[Fraction]) -> list[Fraction]:
    """Round numbers from zero or below to the highest value, so that no change is exaggerated."""
    low, high = min(Fraction(0), *values), max(Fraction(0), *values)
    steps = (factor * Fraction(10) ** power for power in count(-4) for factor in (1, 2, 5))
    step = next(each for each in steps if high - low <= each * _MOST_TICKS)
    return [step * at for at in range(floor(low / step), max(1, ceil(high / step)) + 1)]


def _ticks(first: int, last: int) -> list[Period]:
    steps = (1, 3, 6, 12, 24, 60, 120, 240, 600, 1200)
    step = next(each for each in steps if last - first <= each * _MOST_TICKS)
    return [Period(at, YEAR if step >= YEAR else 1) for at in range(first, last) if at % step == 0]
