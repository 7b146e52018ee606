"""The nodes of a formula."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from heatcalc.exact.errors import HeatcalcError
from heatcalc.exact.messages import Message
from heatcalc.exact.units import PLAIN, Unit


@dataclass(frozen=True)
class Node:
    # Where the node stands in the formula's text, for error messages.
    span: tuple[int, int] = field(default=(0, 0), compare=False, repr=False, kw_only=True)
    # Set on every node by `with_units`.
    unit: Unit = field(default=PLAIN, compare=False, repr=False, kw_only=True)


@dataclass(frozen=True)
class Number(Node):
    value: Decimal


@dataclass(frozen=True)
class Measured(Number):
    """A number that is written with its unit."""


@dataclass(frozen=True)
class Name(Node):
    name: str


@dataclass(frozen=True)
class Branch(Node):
    parts: tuple[Node, ...]


@dataclass(frozen=True)
class Sum(Branch):
    """`signs` has a + or - for each part."""

    signs: str


@dataclass(frozen=True)
class Product(Branch):
    """`operators` has a * or / for each part, and begins with *."""

    operators: str


@dataclass(frozen=True)
class Power(Branch):
    """The parts are base and exponent."""


@dataclass(frozen=True)
class Percent(Branch):
    """One part, divided by 100."""


@dataclass(frozen=True)
class Call(Branch):
    function: str


@dataclass(frozen=True)
class Formula:
    source: str
    root: Node
    target: str | None = None
    # How anything in it that is not plain was read.
    notes: tuple[Message, ...] = ()

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The inputs, in order of first appearance."""
        return names_in(self.root)

    def rewritten(self, change: Callable[[Node], Node]) -> "Formula":
        return replace(self, root=rewrite(self.root, change))

    def error(self, code: str, node: Node, **values: object) -> HeatcalcError:
        text = self.source[slice(*node.span)][:40]
        return HeatcalcError(code, text=text, **values).pointing(self.source, *node.span)


def walk(node: Node) -> Iterator[Node]:
    yield node
    if isinstance(node, Branch):
        for part in node.parts:
            yield from walk(part)


def names_in(node: Node) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.name for each in walk(node) if isinstance(each, Name)))


def rewrite(node: Node, change: Callable[[Node], Node]) -> Node:
    """Apply `change` to every node, from the leaves up."""
    if isinstance(node, Branch):
        node = replace(node, parts=tuple(rewrite(part, change) for part in node.parts))
    return change(node)


def renamed(formula: Formula, names: Mapping[str, str]) -> Formula:
    def change(node: Node) -> Node:
        return (
            replace(node, name=names.get(node.name, node.name)) if isinstance(node, Name) else node
        )

    return formula.rewritten(change)
