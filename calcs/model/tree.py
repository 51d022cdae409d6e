"""A formula as the record keeps it: plain data in the source's order, which every view walks."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import Literal

from msgspec import Struct

from calcs.model.units import ONE, Unit


class Number(Struct, frozen=True):
    text: str  # never negative; float() reads it
    unit: Unit = ONE


class Ref(Struct, frozen=True):
    """The value of an earlier step of the same member."""

    name: str


class Pi(Struct, frozen=True):
    pass


class Negative(Struct, frozen=True):
    operand: Node


class Sum(Struct, frozen=True):
    terms: tuple[Node, ...]  # a subtracted term is a Negative


class Product(Struct, frozen=True):
    factors: tuple[Node, ...]


class Fraction(Struct, frozen=True):
    top: Node
    bottom: Node


class Power(Struct, frozen=True):
    base: Node
    exponent: Node


class Root(Struct, frozen=True):
    radicand: Node


class Call(Struct, frozen=True):
    function: str  # a key of arithmetic.FUNCTIONS
    arguments: tuple[Node, ...]


Node = Number | Ref | Pi | Negative | Sum | Product | Fraction | Power | Root | Call
Operator = Literal["<", "≤", "=", "≠", "≥", ">"]

ZERO = Number("0")
UNDEFINED = Fraction(ZERO, ZERO)  # the case that a table or a list of conditions does not cover
OF_ANGLES, TO_ANGLES = ("sin", "cos", "tan"), ("asin", "acos", "atan")
_OPPOSITE: dict[Operator, Operator] = {"<": "≥", "≤": ">", "=": "≠", "≠": "=", "≥": "<", ">": "≤"}


class Relation(Struct, frozen=True):
    left: Node
    operator: Operator
    right: Node
    unit: Unit = ONE  # both sides are shown in it

    def negated(self) -> Relation:
        return Relation(self.left, _OPPOSITE[self.operator], self.right, self.unit)


def number(value: float, unit: Unit = ONE) -> Node:
    magnitude = Number(f"{abs(value):.15g}", unit)
    return Negative(magnitude) if value < 0 else magnitude


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Negative(only) | Root(only):
            return (only,)
        case Sum(items) | Product(items) | Call(_, items):
            return items
        case Fraction(first, second) | Power(first, second):
            return (first, second)
    return ()


def with_children(node: Node, parts: tuple[Node, ...]) -> Node:
    match node:
        case Negative() | Root() | Fraction() | Power():
            return type(node)(*parts)
        case Sum() | Product():
            return type(node)(parts)
        case Call(function):
            return Call(function, parts)
    return node


def walk(node: Node) -> Iterator[Node]:
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        if not isinstance(node, Ref):
            waiting += reversed(children(node))


@lru_cache(maxsize=2048)
def names(*nodes: Node) -> tuple[str, ...]:
    """The steps that formulas refer to, in order of first use."""
    return tuple(dict.fromkeys(item.name for node in nodes for item in walk(node) if isinstance(item, Ref)))
