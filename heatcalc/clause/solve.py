"""The range of one unknown input that a printed figure implies."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from heatcalc.clause.tree import Branch, Call, Node, Power, Product, names_in
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message
from heatcalc.exact.rounding import places_of, round_to
from heatcalc.show.result import Record

# The search runs over whole multiples of this step, so it is exact and ends.
_STEP = Fraction(1, 10**9)
_POSITIVE = [10**exponent for exponent in range(22)]
_NEGATIVE = [-steps for steps in reversed(_POSITIVE)]
_SEARCH_RANGES = ([*_NEGATIVE, 0, *_POSITIVE], _POSITIVE, _NEGATIVE)


@dataclass(frozen=True)
class Implied:
    """Numbers of `name` between `low` and `high` give the figure. None is an open end."""

    name: str
    low: Fraction | None
    high: Fraction | None

    def rounded(self) -> tuple[Decimal | None, Decimal | None]:
        """Both ends, with enough decimals to show the range's width in two digits."""
        places = 4
        if self.low is not None and self.high is not None:
            width = self.high - self.low
            places = next((count for count in range(9) if width * 10**count >= 10), 9)
        low, high = (
            None if end is None else round_to(end, places) for end in (self.low, self.high)
        )
        return low, high

    def record(self) -> Record:
        return dict(zip(("name", "low", "high"), (self.name, *self.rounded()), strict=True))

    def in_language(self, lang: Language) -> str:
        low, high = self.rounded()
        key = "common.at_most" if low is None else "common.between"
        key = "common.at_least" if high is None else key
        return Message(key, name=self.name, low=low, high=high).in_language(lang)


def is_linear(node: Node, name: str) -> bool:
    """Whether the formula is a straight line in `name`, as most clauses are in each index."""
    parts = node.parts if isinstance(node, Branch) else ()
    holding = [index for index, part in enumerate(parts) if name in names_in(part)]
    if isinstance(node, Product) and [node.operators[i] for i in holding] not in ([], ["*"]):
        return False
    if holding and isinstance(node, Call | Power):
        return False
    return all(is_linear(parts[index], name) for index in holding)


def linear_range(
    name: str, exact_for: Callable[[Fraction], Fraction], printed: Decimal
) -> Implied | None:
    """The range in which a straight line, rounded to the nearest, gives `printed`."""
    at_zero = exact_for(Fraction(0))
    if not (slope := exact_for(Fraction(1)) - at_zero):
        return None
    half = Fraction(1, 2 * 10 ** places_of(printed))
    return Implied(name, *sorted((Fraction(printed) + d - at_zero) / slope for d in (-half, half)))


def searched_range(
    name: str, figure_for: Callable[[Fraction], Decimal], printed: Decimal
) -> Implied | None:
    """Bisect the rounded figure. None if it is not monotonic or never equals `printed`."""
    for samples in _SEARCH_RANGES:
        try:
            ends = _search(lambda steps: figure_for(steps * _STEP), printed, samples)
        except HeatcalcError:
            continue  # Undefined somewhere here, typically at a divisor of zero.
        if ends:
            return Implied(name, *(None if end is None else end * _STEP for end in ends))
    return None


def _search(
    figure: Callable[[int], Decimal], printed: Decimal, samples: list[int]
) -> tuple[int | None, int | None] | None:
    figures = [figure(steps) for steps in samples]
    direction = 1 if figures[-1] > figures[0] else -1
    if figures[0] == figures[-1] or any(a.compare(b) == direction for a, b in pairwise(figures)):
        return None

    def first_beyond(threshold: int) -> int:
        beyond = [int(each.compare(printed)) * direction > threshold for each in figures]
        passed = beyond.count(False)
        low = samples[passed - 1] + 1 if passed else samples[0]
        high = samples[passed] if passed < len(samples) else low
        while low < high:
            middle = (low + high) // 2
            if int(figure(middle).compare(printed)) * direction > threshold:
                high = middle
            else:
                low = middle + 1
        return low

    start, stop = first_beyond(-1), first_beyond(0)
    if start >= stop:
        return None
    return (None if start == samples[0] else start), (None if stop > samples[-1] else stop)
