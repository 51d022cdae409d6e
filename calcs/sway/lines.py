"""A hall's lines of sway, as plain data. Every link is a step of a member's sheet."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass

from msgspec import Struct, structs

from calcs.model.cases import Link, SheetKind, SheetRef
from calcs.model.fields import Value
from calcs.model.problems import NOWHERE, Place
from calcs.model.project import Subject
from calcs.model.text import Text


@dataclass(frozen=True)
class Weight:
    """What leaves the hall at one support."""

    dead: Link
    live: Link
    x: float
    y: float


@dataclass(frozen=True)
class Joint:
    id: str = field(compare=False)
    resistance: Link
    stiffness: Link
    is_strapped: bool
    is_assumed: bool  # its stiffness is
    column: int  # by their numbers in the line, from 1
    tie: int


@dataclass(frozen=True)
class Tie:
    id: str = field(compare=False)
    span: Link
    inertia: Link
    columns: tuple[int, ...]  # that it is tenoned into


@dataclass(frozen=True)
class Foot:
    """Of a column that may rock."""

    size: Link
    area: Link
    strength: Link


@dataclass(frozen=True)
class Column:
    id: str = field(compare=False)
    dead: Link
    live: Link
    height: Link
    inertia: Link
    lean: Link | None = None
    foot: Foot | None = None
    level: float = 0  # of its joints


@dataclass(frozen=True)
class Line(Subject):
    id: str = field(compare=False)
    axes: tuple[str, ...] = field(compare=False)  # of all the lines that are alike
    values: Mapping[str, Value]  # the hall's, with those of its wall
    is_across: bool
    is_edge: bool
    is_checked: bool
    site: Mapping[str, Link]  # by the name that each has on this sheet
    height: Link
    width: float  # that it takes wind from
    top: float  # of a row: the highest point of its part of the gable
    columns: tuple[Column, ...] = ()
    ties: tuple[Tie, ...] = ()  # those with a joint that resists
    joints: tuple[Joint, ...] = ()
    place: Place = field(default=NOWHERE, compare=False)
    places: Mapping[str, Place] = field(default_factory=dict, compare=False)
    unreadable: frozenset[str] = frozenset()

    @property
    def name(self) -> Text:
        axes = Text("、".join(self.axes), ", ".join(self.axes))
        return (Text("{a} 轴构架", "frame {a}") if self.is_across else Text("{a} 轴柱列", "row {a}")).format(
            a=axes
        )

    @property
    def ref(self) -> SheetRef:
        return SheetRef(SheetKind.LINE, self.id, self.name)

    def joints_of(self, column: int = 0, tie: int = 0) -> tuple[int, ...]:
        numbered = enumerate(self.joints, 1)
        return tuple(number for number, joint in numbered if column == joint.column or tie == joint.tie)


def likeness(part: object) -> object:
    """Equal for two lines that differ only in their members' names."""
    if isinstance(part, Link):
        return likeness(part.value)
    if isinstance(part, float):
        return f"{part:.9g}"
    if is_dataclass(part):
        return tuple(likeness(getattr(part, item.name)) for item in fields(part) if item.compare)
    if isinstance(part, Struct):
        return likeness(structs.astuple(part))
    if isinstance(part, Mapping):
        return likeness(tuple(sorted(part.items())))
    return tuple(map(likeness, part)) if isinstance(part, tuple) else part
