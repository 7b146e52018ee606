"""The nodes of a formula."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property


@dataclass(frozen=True)
class Node:
    # Where the node stands in the formula's text, for error messages.
    span: tuple[int, int] = field(default=(0, 0), compare=False, repr=False, kw_only=True)


@dataclass(frozen=True)
class Number(Node):
    value: Decimal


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

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The inputs, in order of first appearance."""
        return names_in(self.root)


def walk(node: Node) -> Iterator[Node]:
    yield node
    if isinstance(node, Branch):
        for part in node.parts:
            yield from walk(part)


def names_in(node: Node) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.name for each in walk(node) if isinstance(each, Name)))


def replace_names(node: Node, replacement: Callable[[Name], Node]) -> Node:
    if isinstance(node, Name):
        return replacement(node)
    if isinstance(node, Branch):
        return replace(node, parts=tuple(replace_names(part, replacement) for part in node.parts))
    return node
