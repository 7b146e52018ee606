"""One exact number for each of many customers, which the billing rules take for a single one."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm, prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
_LARGEST = np.iinfo(np.int64).max


class Parted(Exception):
    """A rule has asked a question that some customers answer with yes and others with no."""

    def __init__(self, yes: Array) -> None:
        self.yes = yes


@dataclass(frozen=True, eq=False)
class Wholes:
    """None is further from zero than `bound`. Past 64 bits they are Python's own integers."""

    array: Array
    bound: int

    @classmethod
    def of(cls, array: Array) -> "Wholes":
        bound = max(int(array.max(initial=0)), -int(array.min(initial=0)))
        return cls(array.astype(np.int64 if bound <= _LARGEST else object, copy=False), bound)

    def combined(self, other: "Wholes | int", how: Callable[[Any, Any], Any]) -> "Wholes":
        """By adding, multiplying or dividing. The bound is known first, so nothing overflows."""
        one, two = self, other if isinstance(other, Wholes) else Wholes(np.array(other), abs(other))
        grows = max if how is operator.floordiv else how
        if grows(one.bound, two.bound) > _LARGEST:
            one, two = Wholes.of(one.array), Wholes.of(two.array)
        if max(bound := grows(one.bound, two.bound), one.bound, two.bound) > _LARGEST:
            return Wholes.of(
                np.asarray(how(one.array.astype(object), two.array.astype(object)), object)
            )
        return Wholes(np.asarray(how(one.array, two.array)), bound)

    def times(self, factor: "Wholes | int | None") -> "Wholes":
        return self if factor in (None, 1) else self.combined(factor or 0, operator.mul)


@dataclass(frozen=True, eq=False)
class Many:
    """`factor` × `top` / `bottom`, where each `bottom` is positive.

    A comparison gives one answer for all, or raises `Parted`.
    """

    top: Wholes
    factor: Fraction = Fraction(1)
    bottom: Wholes | None = None

    def __getitem__(self, rows: Array) -> "Many":
        top, bottom = (e and Wholes(e.array[rows], e.bound) for e in (self.top, self.bottom))
        assert top
        return Many(top, self.factor, bottom)

    @property
    def numerator(self) -> int:
        """The largest of them, for rules that limit a number's size."""
        return self.top.bound * self.factor.numerator

    @property
    def denominator(self) -> int:
        """As for `numerator`. It is 1 only if all are whole."""
        return self.factor.denominator * (self.bottom.bound if self.bottom else 1)

    def shared(self) -> Fraction:
        """The one value that all have."""
        self._all(operator.eq, self.first)
        return self.first

    @property
    def first(self) -> Fraction:
        top, bottom = (int(each.array.flat[0]) for each in (self.top, self.bottom or _ONE))
        return self.factor * Fraction(top, bottom)

    def __mul__(self, other: Any) -> "Many":
        if not isinstance(other, Many):
            return Many(self.top, self.factor * Fraction(other), self.bottom)
        factor = self.factor * other.factor
        for one, two in ((self, other), (other, self)):
            if one.bottom is two.top:
                return Many(one.top, factor, two.bottom)
        bottom = self.bottom.times(other.bottom) if self.bottom else other.bottom
        return Many(self.top.times(other.top), factor, bottom)

    def __add__(self, other: Any) -> "Many":
        if not isinstance(other, Many):
            if not other:
                return self
            other = Many(_ONE, Fraction(other))
        one, two, bottom = self.top, other.top, self.bottom
        if bottom is not other.bottom:
            one, two = one.times(other.bottom), two.times(bottom)
            bottom = bottom.times(other.bottom) if bottom else other.bottom
        a, b = self.factor, other.factor
        unit = Fraction(gcd(a.numerator, b.numerator) or 1, lcm(a.denominator, b.denominator))
        total = one.times(int(a / unit)).combined(two.times(int(b / unit)), operator.add)
        return Many(total, unit, bottom)

    def __rtruediv__(self, other: Any) -> "Many":
        sign = 1 if Many(self.top) > 0 else -1
        return Many(self.bottom or _ONE, sign / self.factor, self.top.times(sign)).__mul__(other)

    def __truediv__(self, other: Any) -> "Many":
        return self * (1 / (other if isinstance(other, Many) else Fraction(other)))

    def __floor__(self) -> "Many":
        top, (times, per) = self.top, self.factor.as_integer_ratio()
        divisor = self.bottom.times(per) if self.bottom else per
        return Many(top.times(times).combined(divisor, operator.floordiv))

    def _all(self, holds: Callable[[Any, int], Any], other: Any) -> bool:
        if other is self:
            return bool(holds(0, 0))
        difference = self - other
        top, factor = difference.top.array, difference.factor
        answers = holds(top if factor > 0 else -top if factor else top * 0, 0)
        if (is_true := bool(answers.all())) or not answers.any():
            return is_true
        raise Parted(answers)

    __rmul__, __radd__ = __mul__, __add__
    __hash__ = object.__hash__

    def __neg__(self) -> "Many":
        return self * -1

    def __abs__(self) -> "Many":
        return -self if self < 0 else self

    def __sub__(self, other: Any) -> "Many":
        return self + -(other if isinstance(other, Many) else Fraction(other))

    def __rsub__(self, other: Any) -> "Many":
        return (-self).__add__(other)

    def __pow__(self, times: int) -> "Many | int":
        return prod([self] * times)

    def __ceil__(self) -> "Many":
        return -(-self).__floor__()

    def __bool__(self) -> bool:
        return not self._all(operator.eq, 0)

    def __eq__(self, other: Any) -> bool:
        return self._all(operator.eq, other)

    def __lt__(self, other: Any) -> bool:
        return self._all(operator.lt, other)

    def __gt__(self, other: Any) -> bool:
        return self._all(operator.gt, other)

    def __le__(self, other: Any) -> bool:
        return not self > other

    def __ge__(self, other: Any) -> bool:
        return not self < other


_ONE = Wholes(np.array(1), 1)
