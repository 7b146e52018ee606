"""Rounding, always as an explicit step from an exact value."""

from decimal import Decimal
from fractions import Fraction
from math import ceil, floor
from typing import Literal

Exact = Decimal | Fraction | int
Rounding = Literal["half-up", "half-even", "down", "up"]
_HALF = Fraction(1, 2)


def exactly(value: Exact) -> Fraction:
    """A fraction stays what it is, so that a column of them can stand in for it."""
    return Fraction(value) if isinstance(value, Decimal | int) else value


def to_whole(value: Fraction, mode: Rounding = "half-up") -> int:
    """A half goes away from zero; so does `up`, while `down` goes towards it."""
    if mode == "half-even":
        return round(value)
    if value < 0:
        return -to_whole(-value, mode)
    if mode == "half-up":
        return floor(value + _HALF)
    return floor(value) if mode == "down" else ceil(value)


def round_to(value: Exact, places: int, mode: Rounding = "half-up") -> Decimal:
    # Built from text, because Decimal arithmetic would round again at 28 digits.
    return Decimal(f"{to_whole(Fraction(value) * 10**places, mode)}E-{places}")


def places_of(number: Decimal) -> int:
    """The printed precision: 3 for 3.030."""
    return max(0, -int(number.as_tuple().exponent))


def shortest(value: Exact, most: int = 6, least: int = 0) -> Decimal:
    """The value in as few decimals as show it exactly, else rounded to `most`."""
    exact = Fraction(value)
    for places in range(least, most):
        if 10**places % exact.denominator == 0:
            return round_to(exact, places)
    return round_to(exact, max(most, least))


def with_vat(net: Exact, percent: Decimal) -> Fraction:
    return exactly(net) * (1 + Fraction(percent) / 100)


def euros(cents: int) -> Decimal:
    return Decimal(f"{cents}E-2")


def without_vat(gross: Decimal, percent: Decimal) -> Decimal:
    """The net price in as few decimals as give `gross` again, but no fewer than it has."""
    exact, places = Fraction(gross) / with_vat(1, percent), places_of(gross)
    nets = (round_to(exact, count) for count in (places, places + 1))
    return next(net for net in nets if round_to(with_vat(net, percent), places) == gross)


def difference_of(first: Decimal, second: Decimal) -> Decimal:
    """Exact however long the numbers are, which Decimal's own subtraction is not."""
    return round_to(Fraction(first) - Fraction(second), max(places_of(first), places_of(second)))
