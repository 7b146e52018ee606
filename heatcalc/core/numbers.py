"""Numbers as people type them: 2.672,35 and 2,672.35 and 2 672,35 are one number."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from heatcalc.core import limits
from heatcalc.core.errors import HeatcalcError
from heatcalc.core.messages import Message

GROUP_SPACES = " \u00a0\u202f\u2009'’"
_SPELLINGS = {
    decimal: re.compile(
        rf"(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[{group}{GROUP_SPACES}][0-9]{{3}})+)"
        rf"(?:[{decimal}][0-9]+)?(?<=[0-9])"
    )
    for decimal, group in (",.", ".,")
}
_TIDY = {
    decimal: str.maketrans(decimal, ".", group + GROUP_SPACES) for decimal, group in (",.", ".,")
}
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


def _sign_and_digits(text: str) -> tuple[str, str]:
    text = text.strip()
    if text.startswith(("-", "−", "–", "+")):
        return ("" if text[0] == "+" else "-"), text[1:].lstrip()
    return "", text


def _possible_marks(digits: str) -> list[str]:
    return [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(digits)]


def is_number(text: str) -> bool:
    return bool(_possible_marks(_sign_and_digits(text)[1]))


def decimal_marks(texts: Iterable[str]) -> frozenset[str]:
    """The decimal marks that these numbers prove to be in use. 9.600 proves nothing."""
    proven: set[str] = set()
    for text in texts:
        if "," in text or "." in text:
            marks = _possible_marks(_sign_and_digits(text)[1])
            if len(marks) == 1:
                proven.update(marks)
    return frozenset(proven)


def within_limits(number: Decimal) -> Decimal:
    if not number.is_finite():
        raise HeatcalcError("input.not_a_number", text=str(number))
    _, digits, exponent = number.as_tuple()
    if max(len(digits) + max(int(exponent), 0), -int(exponent)) > limits.DIGITS:
        raise HeatcalcError("input.too_many_digits", limit=limits.DIGITS)
    return number


@dataclass
class NumberReader:
    """Reads numbers among others whose decimal `marks` are known.

    `readings` collects how each ambiguous number was read, to be shown back to the user.
    """

    marks: frozenset[str] = frozenset()
    readings: dict[str, Decimal] = field(default_factory=dict)

    def among(self, texts: Iterable[str]) -> "NumberReader":
        """A reader for a closer group, such as one formula, whose own evidence counts first."""
        own = decimal_marks(texts)
        return NumberReader(own or self.marks, self.readings)

    def read(self, text: str) -> Decimal:
        sign, digits = _sign_and_digits(text)
        marks = _possible_marks(digits)
        if not marks:
            raise HeatcalcError("input.not_a_number", text=text.strip()[:40])
        ambiguous = _AMBIGUOUS.fullmatch(digits)
        mark = self._settle(digits) if ambiguous else marks[0]
        number = within_limits(Decimal(sign + digits.translate(_TIDY[mark])))
        # A decimal comma among decimal commas surprises nobody.
        if ambiguous and not (mark == "," and mark in digits):
            self.readings[sign + digits] = number
        return number

    def accept(self, value: object) -> Decimal:
        """Read a value from Python or a workbook, where it may already be a number."""
        if isinstance(value, Decimal):
            return within_limits(value)
        if isinstance(value, float):
            # The shortest spelling of a float is what was typed: 2.5, not its binary value.
            return within_limits(Decimal(str(value).removesuffix(".0")))
        if isinstance(value, int) and not isinstance(value, bool):
            return within_limits(Decimal(value))
        return self.read(str(value))

    def notes(self) -> list[Message]:
        return [
            Message("input.read_as", text=text, value=_unmistakable(number))
            for text, number in list(self.readings.items())[:5]
        ]

    def _settle(self, digits: str) -> str:
        if len(self.marks) == 1:
            return next(iter(self.marks))
        if not self.marks and "," in digits:
            return ","
        whole, rest = re.split("[.,]", digits)
        raise HeatcalcError(
            "input.ambiguous_number",
            text=digits,
            large=whole + rest,
            small=_unmistakable(Decimal(f"{whole}.{rest}")),
        )


def _unmistakable(number: Decimal) -> str | Decimal:
    """A spelling that cannot be taken for thousands: 9600, 9.6 or 1.1630."""
    text = f"{number:f}"
    if "." not in text:
        return text
    return Decimal(text[:-1] if text.endswith("0") else text + "0")
