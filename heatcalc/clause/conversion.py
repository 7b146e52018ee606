"""Give every node of a formula its unit, and write each conversion in as a visible factor.

A bare number takes the unit that its place calls for. Where the clause converts by itself, it is
not converted again; where that cannot be told, the formula is refused with both readings.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import partial, reduce

from heatcalc.clause.arithmetic import value_of
from heatcalc.clause.markups import with_markups
from heatcalc.clause.mathml import Written
from heatcalc.clause.structure import index_bases, is_scale_number, ratios_in
from heatcalc.clause.tree import (
    Branch,
    Call,
    Formula,
    Measured,
    Name,
    Node,
    Number,
    Percent,
    Power,
    Product,
    Sum,
    names_in,
    walk,
)
from heatcalc.clause.values import MISSING, Value
from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message
from heatcalc.exact.rounding import shortest
from heatcalc.exact.units import PLAIN, Unit, parse_unit

# As factors, these convert between price units as often as they weigh or count something.
_WEIGHT_OR_SCALE = (Fraction(1, 10), Fraction(1, 100))
_COUNT_OR_SCALE = (10, 12, 100)
# An efficiency or a heat pump's yield is smaller than this; a base value seldom is.
_LEAST_BASE_VALUE = 10
_HUNDRED = Number(Decimal(100))


def with_units(formula: Formula, inputs: Mapping[str, Value], target: Unit = PLAIN) -> Formula:
    """The formula giving its result in `target`, or else in the unit of its first term."""
    formula = formula.rewritten(partial(_over_a_measure, inputs))
    units = {name: value.unit for name, value in inputs.items() if value.unit}
    # L/L0 is a plain ratio even if only one of them has its unit.
    for name, base in index_bases(formula).items():
        if isinstance(base, Name) and (unit := units.get(name) or units.get(base.name)):
            units = {name: unit, base.name: unit} | units
    formula = with_markups(formula, units)
    converter, root = _Converter(formula, units, inputs), formula.root
    if units or any(node.unit for node in walk(root)):
        root = converter.settled(root, target if target.dimensions else None)
    if root.unit.dimensions:
        root = converter.converted(root, target or root.unit)
    notes = (*formula.notes, *converter.notes)
    return replace(formula, root=replace(root, unit=target or root.unit), notes=notes)


def _over_a_measure(inputs: Mapping[str, Value], node: Node) -> Node:
    """In G/19,45 €/MWh with a bare G, the unit is that of both, so it cancels."""
    if not isinstance(node, Product):
        return node
    parts = list(node.parts)
    for at, (top, base) in ratios_in(node).items():
        is_bare = not (inputs.get(top.name, MISSING).unit if isinstance(top, Name) else top.unit)
        if is_bare and isinstance(base, Measured) and not isinstance(top, Branch):
            parts[at + 1] = Number(base.value, span=base.span)
    return replace(node, parts=tuple(parts))


def scaled(node: Node, factor: Fraction, unit: Unit = PLAIN) -> Node:
    numbers = {"*": factor.numerator, "/": factor.denominator}
    written = {sign: Number(Decimal(number)) for sign, number in numbers.items() if number != 1}
    if not written:
        return node if node.unit is unit else replace(node, unit=unit)
    return Product((node, *written.values()), "*" + "".join(written), span=node.span, unit=unit)


def _is_power_of_ten(number: Fraction) -> bool:
    return number != 1 and str(number.numerator * number.denominator).rstrip("0") == "1"


def _quotients(node: Product) -> list[int]:
    """The places of the factors that are divided by a bare number."""
    return [at for at, (_, divisor) in ratios_in(node).items() if _is_bare_number(divisor)]


def _counted_out(node: Product, place: Unit | None) -> Unit:
    """In 12 × 25 €/Monat = 300 €, the bare 12 counts months."""
    unit = node.unit
    price = next((part.unit for part in node.parts if part.unit.currency), PLAIN)
    if place and place.currency and not unit.measures_like(place) and "(" not in price.symbol:
        divisors = [parse_unit(symbol) for symbol in price.symbol.split("/")[1:]]
        options = [*map(unit.times, divisors), reduce(Unit.times, divisors, unit)]
        has_count = any(not part.unit for part in node.parts)
        return next((each for each in options if has_count and each.measures_like(place)), unit)
    return unit


def _is_bare_number(node: Node) -> bool:
    return isinstance(node, Number) and not node.unit


@dataclass
class _Converter:
    """A `place` is the unit that is called for where a node stands, or None if nothing says."""

    formula: Formula
    units: Mapping[str, Unit]
    inputs: Mapping[str, Value]
    notes: list[Message] = field(default_factory=list)
    # The ids of numbers that are known to be weights, since they add up to 1 with their neighbours.
    weights: set[int] = field(default_factory=set)

    def settled(self, node: Node, place: Unit | None) -> Node:
        """The node with its unit, and with conversions between its parts."""
        match node:
            case Product():
                return self.product(node, place)
            case Sum() | Call(function="min" | "max"):
                return self.alike(node, place)
            case Percent((part,)) if self.stated(part).symbol == "%":
                return node
            case Branch((first, *others)):
                inner = self.settled(first, None if isinstance(node, Power) else place)
                parts = (inner, *(self.settled(part, PLAIN) for part in others))
                return replace(node, parts=parts, unit=self.raised(inner.unit, node))
        unit = self.stated(node)
        return replace(node, unit=unit) if unit.dimensions else scaled(node, unit.scale)

    def stated(self, node: Node) -> Unit:
        return self.units.get(node.name, PLAIN) if isinstance(node, Name) else node.unit

    def raised(self, unit: Unit, node: Branch) -> Unit:
        if not isinstance(node, Power) or not unit.without_index:
            return PLAIN if isinstance(node, Power) else unit
        if not isinstance(times := node.parts[1], Number) or times.value not in (1, 2, 3):
            raise self.formula.error("formula.power_of_unit", node, unit=unit)
        return PLAIN.times(unit, int(times.value))

    def evident(self, node: Node) -> Unit:
        """The unit that a node has whatever its bare numbers stand for."""
        if isinstance(node, Product):
            unit, quotients = PLAIN, _quotients(node)
            for at, (sign, part) in enumerate(zip(node.operators, node.parts, strict=True)):
                if at not in quotients:
                    unit = unit.times(self.evident(part), 1 if sign == "*" else -1)
        elif isinstance(node, Branch):
            unit = next(filter(None, map(self.evident, node.parts)), PLAIN)
        else:
            unit = self.stated(node).without_index
        return unit if unit.dimensions else PLAIN

    def alike(self, node: Branch, place: Unit | None) -> Node:
        """The terms of a sum, or the arguments of min and max, in one unit."""
        firsts = [each.parts[0] if isinstance(each, Product) else each for each in node.parts]
        if sum(each.value for each in firsts if isinstance(each, Number)) == 1:
            self.weights.update(map(id, firsts))
        # Terms with a factor of ten may convert by themselves, to the unit of the others.
        others = [self.evident(each) for each in node.parts if not self.scales(each, Fraction(0))]
        others = [each for each in others if each and (place is None or each.measures_like(place))]
        place = next((each for each in others if each.currency), others[0] if others else place)
        parts = [self.settled(part, place) for part in node.parts]
        units = sorted(
            (part.unit for part in parts if part.unit), key=lambda u: not u.without_index
        )
        unit = units[0] if units else PLAIN
        return replace(node, parts=tuple(self.converted(part, unit) for part in parts), unit=unit)

    def product(self, node: Product, place: Unit | None) -> Node:
        carrier = self.carrier(node, place)
        ratios = [at for at in _quotients(node) if at != carrier]
        known = self.evident(node)
        if carrier is not None:
            known = known.times(self.evident(node.parts[carrier]))
        parts: list[Node] = []
        unit = PLAIN
        for at, (sign, part) in enumerate(zip(node.operators, node.parts, strict=True)):
            own = self.evident(part)
            if own:
                inner = place if own == known and at not in ratios else None
            else:  # Beside a price, a bracket is a bare factor; else it may hold the price.
                inner = PLAIN if known.currency or sign == "/" else None if known else place
            if self.stated(part).symbol == "%" and node.parts[at + 1 : at + 2] == (_HUNDRED,):
                parts.append(part)
            elif at - 1 in ratios:  # As in EGIX/20,365, the number is the base value.
                parts.append(replace(part, unit=parts[-1].unit))
            else:
                parts.append(self.settled(part, inner))
            unit = unit.times(parts[-1].unit, 1 if sign == "*" else -1)
        if len(bases := unit.index_bases) > 1:
            raise self.formula.error("formula.mixed_bases", node, index=bases[0], base=bases[-1])
        return self.in_usual_unit(replace(node, parts=tuple(parts), unit=unit), node, place)

    def carrier(self, node: Product, place: Unit | None) -> int | None:
        """The factor that keeps its unit although a number divides it, as in EP/0,85."""
        rest = self.evident(node)
        for at in _quotients(node):
            part, divisor = node.parts[at], value_of(self.formula, {}, node.parts[at + 1])
            if not (own := self.evident(part)):
                continue
            unit = rest.times(own)
            if not (unit.measures_like(place) if place is not None else not rest.currency):
                continue
            factor = Fraction(1) if place is None else unit.factor_to(place)
            is_index = not any(name.endswith("0") for name in names_in(part))
            is_scale = divisor * factor == 1 or (_is_power_of_ten(divisor) and divisor != 100)
            is_alone = len(node.parts) == 2 and factor != 1
            if rest or is_scale or is_alone or not is_index:
                return at
            if divisor < _LEAST_BASE_VALUE and factor != 1:
                quotient = Written(Product(node.parts[at : at + 2], "*/"))
                raise self.formula.error(
                    "formula.ratio_or_price", node, quotient=quotient, have=own, want=place
                )
            if divisor < _LEAST_BASE_VALUE and len(node.parts) == 2:
                return at
        return None

    def in_usual_unit(self, node: Product, written: Product, place: Unit | None) -> Node:
        """Turn the factors' units, multiplied out, into one that people use."""
        unit = (
            _counted_out(node, place)
            if any(isinstance(p, Measured) for p in node.parts)
            else node.unit
        )
        own = next((part.unit for part in node.parts if part.unit.measures_like(unit)), None)
        if not unit.dimensions:
            own = place = PLAIN
        wanted = place if place is not None and place.measures_like(unit) else None
        if wanted is not None and (factor := self.own_factor(written, unit, wanted)) != 1:
            reached = replace(unit, scale=unit.scale / factor)
            if (usual := wanted if reached == wanted else reached.usual) is None:
                raise self.two_scales(written, factor, unit, wanted)
            self.notes.append(Message("formula.converts", text=Written(written), unit=usual or "1"))
            return replace(node, unit=usual)
        usual = next(each for each in (own, unit.usual, wanted, unit) if each is not None)
        if (
            own is None
            and usual.symbol == "ct"
            and any(isinstance(p, Measured) for p in node.parts)
        ):
            usual = parse_unit("EUR")  # The line of a bill.
        return scaled(node, unit.factor_to(usual), usual)

    def own_factor(self, node: Product, unit: Unit, wanted: Unit) -> Fraction:
        """The part of the needed conversion that the clause does by itself."""
        if (needed := unit.factor_to(wanted)) == 1:
            return needed
        total = Fraction(1)
        has_index = any(isinstance(base, Name) for _, base in ratios_in(node).values())
        for sign, part, factor in self.scales(node, needed):
            is_doubtful = factor in _WEIGHT_OR_SCALE or (
                isinstance(part, Name) and factor in _COUNT_OR_SCALE
            )
            if sign == "/" or not (is_doubtful or has_index):
                total *= factor
            elif factor == needed and not has_index and id(part) not in self.weights:
                raise self.two_scales(node, factor, unit, wanted)
        return total if (total > 1) == (needed > 1) else Fraction(1)

    def scales(self, node: Node, needed: Fraction) -> list[tuple[str, Node, Fraction]]:
        """The bare factors of a product that may be conversions, each with its effect."""
        if not isinstance(node, Product):
            return []
        # Neither an index nor its base value, as in I/100, is one.
        in_ratios = [
            id(part)
            for index, base in ratios_in(node).values()
            if isinstance(index, Name) and not self.evident(index) and not is_scale_number(base)
            for part in (index, base)
        ]
        found = []
        for sign, part in zip(node.operators, node.parts, strict=True):
            number = self.inputs.get(part.name, MISSING).number if isinstance(part, Name) else None
            number = part.value if isinstance(part, Number) else number
            if number and not self.stated(part) and id(part) not in in_ratios:
                factor = Fraction(number) if sign == "*" else 1 / Fraction(number)
                if _is_power_of_ten(factor) or factor == needed:
                    found.append((sign, part, factor))
        return found

    def converted(self, node: Node, target: Unit) -> Node:
        unit = node.unit if target.index_bases else node.unit.without_index
        try:
            return scaled(node, unit.factor_to(target) if unit else Fraction(1), target)
        except HeatcalcError as error:
            raise error.pointing(self.formula.source, *node.span) from None

    def two_scales(self, node: Node, factor: Fraction, have: Unit, want: Unit) -> HeatcalcError:
        values = {"factor": shortest(factor, 12), "have": have.usual or have, "want": want}
        return self.formula.error("formula.scale_or_factor", node, **values)
