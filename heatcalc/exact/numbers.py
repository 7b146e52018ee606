"""Numbers as people type them: 2.672,35 and 2,672.35 and 2 672,35 are one number."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real

from heatcalc.exact import limits
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Language, Message
from heatcalc.exact.rounding import shortest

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
_DIGITS = re.compile(rf"[0-9.,][0-9.,{GROUP_SPACES}]*")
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


# For a number like 9,600 or 9.600 that no other settles: the decimal mark to assume, by its mark.
Assumed = Mapping[str, str]
# Prices have three decimals often enough, and documents write them with a comma.
IN_DOCUMENTS: Assumed = {",": ","}
# Quantities hardly ever have. An English reader may still be copying 9.600 from a German bill.
IN_QUANTITIES: dict[Language | None, Assumed] = {
    "de": {",": ",", ".": ","},
    "en": {",": "."},
    None: {},
}


@dataclass
class NumberReader:
    """Reads numbers among others whose decimal `marks` are known.

    `settled` collects how each ambiguous number was read, to be shown back to the user.
    """

    marks: frozenset[str] = frozenset()
    assumed: Assumed = field(default_factory=lambda: IN_DOCUMENTS)
    settled: dict[str, Decimal] = field(default_factory=dict)

    def among(self, values: Iterable[object]) -> "NumberReader":
        """A reader for a closer group, such as one formula, whose own evidence counts first."""
        texts = (text for each in values if isinstance(each, str) for text in _DIGITS.findall(each))
        return replace(self, marks=decimal_marks(texts) or self.marks)

    def read(self, text: str) -> Decimal:
        sign, digits = _sign_and_digits(text)
        marks = _possible_marks(digits)
        if not marks:
            raise HeatcalcError("input.not_a_number", text=text.strip()[:40])
        ambiguous = _AMBIGUOUS.fullmatch(digits)
        mark = self._settle(digits) if ambiguous else marks[0]
        number = within_limits(Decimal(sign + digits.translate(_TIDY[mark])))
        # A decimal comma surprises nobody where one is expected.
        is_expected = self.assumed is IN_DOCUMENTS or self.marks
        if ambiguous and not (mark == "," and mark in digits and is_expected):
            self.settled[sign + digits] = number
        return number

    def accept(self, value: object) -> Decimal:
        """Read a value from Python or a workbook, where it may already be a number."""
        if isinstance(value, Decimal):
            return within_limits(value)
        if isinstance(value, Fraction):
            return within_limits(shortest(value, limits.DECIMAL_PLACES))
        if isinstance(value, Integral) and not isinstance(value, bool):
            return within_limits(Decimal(int(value)))
        if isinstance(value, Real) and not isinstance(value, bool):
            # The shortest spelling of a float is what was typed: 2.5, not its binary value.
            return within_limits(Decimal(str(value).removesuffix(".0")))
        return self.read(str(value))

    def notes(self) -> list[Message]:
        return [
            Message("input.read_as", text=text, value=_unmistakable(number))
            for text, number in list(self.settled.items())[:5]
        ]

    def _settle(self, digits: str) -> str:
        if len(self.marks) == 1:
            return next(iter(self.marks))
        whole, mark, rest = re.split("([.,])", digits)
        if not self.marks and mark in self.assumed:
            return self.assumed[mark]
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
