"""The form in which a method's `evidence` module gives published figures. It holds no prediction."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from operator import itemgetter

from calcs.model.copying import replace
from calcs.model.fields import Value
from calcs.model.project import Basis, Member
from calcs.model.text import Text
from calcs.model.units import Unit

Read = Callable[..., float]  # takes one MemberResult for each of a point's members


class Kind(StrEnum):
    """What the published figures are. Statistics never mix two kinds."""

    TEST = "test"
    DESIGN = "design"  # test results, set against the design basis
    SENSITIVITY = "sensitivity"  # test results again, with other assumptions
    FINITE_ELEMENT = "finite-element"
    CALCULATED = "calculated"
    WORKED_EXAMPLE = "worked-example"


class Origin(StrEnum):
    ASSUMED = "assumed"
    BACK_CALCULATED = "back-calculated"
    MEASURED = "measured"  # on the very specimen that is then predicted
    RECONSTRUCTED = "reconstructed"


@dataclass(frozen=True)
class Point:
    label: Text
    printed: str  # with the source's own digits
    members: tuple[Member, ...]
    read: Read
    beside: tuple[str, ...] = ()  # what else its row prints, under Series.beside


@dataclass(frozen=True)
class Series:
    key: str
    kind: Kind
    title: Text
    source: Text
    unit: Unit
    points: tuple[Point, ...]
    remark: Text | None = None
    beside: tuple[Text, ...] = ()
    capacity: bool = True  # so a prediction above the published figure is unsafe
    headline: bool = False  # quoted in a book


@dataclass(frozen=True)
class Input:
    """An input that the paper does not print, or one that makes the comparison less than blind."""

    name: Text
    origin: Origin
    basis: Text


@dataclass(frozen=True)
class Recorded:
    """Statistics of ours over measured, for tests that may not be shipped. A script made them."""

    title: Text
    source: Text
    cases: int
    mean: float
    scatter: float
    lowest: float
    highest: float
    unsafe: Mapping[Text, int]  # the tests that fell below our value, by how they failed
    headline: bool = False


@dataclass(frozen=True)
class Evidence:
    caveat: Text  # what anyone who signs must know; a book prints it
    series: tuple[Series, ...] = ()
    inputs: tuple[Input, ...] = ()
    not_reproduced: tuple[Text, ...] = ()
    recorded: tuple[Recorded, ...] = ()


def point(member: Member, printed: str, read: str | Read, *beside: str, label: Text | None = None) -> Point:
    """`read` is the name of a step, or a function of the member's result."""
    reader = itemgetter(read) if isinstance(read, str) else read
    return Point(label or Text.same(member.id), printed, (member,), reader, beside)


def varied(
    member: Member, basis: Basis | None = None, without: Sequence[str] = (), **values: Value
) -> Member:
    kept = {key: value for key, value in member.values.items() if key not in without}
    return replace(member, basis=basis or member.basis, values=kept | values)


def rows(table: str) -> list[list[str]]:
    return [line.split() for line in table.strip().splitlines()]
