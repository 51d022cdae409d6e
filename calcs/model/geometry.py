"""What a method's `sketch.py` describes: shapes in the member's own millimetres, with y upwards.

Scales, colours and the places of the words are left to the view.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING

from calcs.model.copying import replace
from calcs.model.results import MemberResult
from calcs.model.text import Text
from calcs.model.units import Unit

if TYPE_CHECKING:
    from calcs.model.algebra import Var

Point = tuple[float, float]
Path = Sequence[Point]


class Look(Enum):
    TIMBER = auto()
    DECAY = auto()
    REPAIR = auto()
    CONCRETE = auto()
    UNCONFINED = auto()  # concrete with no outline of its own
    CORE = auto()
    GROOVE = auto()
    FIBRE = auto()
    STEEL = auto()
    CONTEXT = auto()  # a neighbouring part that is not calculated
    BLANK = auto()  # hides what lies beneath
    COMPRESSION = auto()
    TENSION = auto()
    # For lines and dots
    OUTLINE = auto()
    THIN = auto()
    HIDDEN = auto()
    AXIS = auto()
    BAR = auto()
    PLY = auto()
    WRAP = auto()  # drawn before the body that it surrounds, which hides its inner half


@dataclass(frozen=True)
class Areas:
    """Closed outlines without holes. A later shape covers an earlier one."""

    look: Look
    paths: Sequence[Path]


@dataclass(frozen=True)
class Lines:
    look: Look
    paths: Sequence[Path]


@dataclass(frozen=True)
class Arrows:
    """Each path ends at its arrow's head."""

    paths: Sequence[Path]


@dataclass(frozen=True)
class Dots:
    centres: Path
    diameter: float


Shape = Areas | Lines | Arrows | Dots


@dataclass(frozen=True)
class Figure:
    """A step or an input, printed as `symbol = value`."""

    name: str
    value: float
    unit: Unit


@dataclass(frozen=True)
class Multiple:
    """A distance that a rule gives in terms of a symbol, such as `4d`."""

    times: int
    name: str


class Side(Enum):
    LEFT = auto()
    ABOVE = auto()
    BELOW = auto()


@dataclass(frozen=True)
class Dimension:
    side: Side
    start: Point
    end: Point
    figure: Figure | Multiple


@dataclass(frozen=True)
class Callout:
    """A numbered leader. Its words and figures go in the key."""

    point: Point
    text: Text
    figures: Sequence[Figure] = ()


@dataclass(frozen=True)
class Tag:
    """A leader that ends at a figure."""

    point: Point
    figure: Figure


@dataclass
class View:
    title: Text
    shapes: list[Shape] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    leaders: list[Callout | Tag] = field(default_factory=list)
    weight: float = 1  # its claim on the paper's width, against the views beside it
    to_scale: bool = True  # a chart is not


class Arrangement(Enum):
    APART = auto()  # side by side, each at its own scale
    LEVEL = auto()  # side by side, at one scale and one level
    STACKED = auto()  # one beneath another, at one scale and in line


@dataclass(frozen=True)
class Sketch:
    caption: Text
    views: Sequence[View]
    notes: Sequence[Text] = ()
    arrangement: Arrangement = Arrangement.APART
    aside: bool = False  # it only illustrates steps: a shorter book leaves it out


def figures(result: MemberResult, *variables: Var) -> list[Figure]:
    """Each variable as its step, or else as its input. One that is neither is left out."""
    found = []
    for var in variables:
        if var.name in result.steps:
            found.append(Figure(var.name, result[var.name], var.unit))
        elif var.field and isinstance(value := result.member.values.get(var.key), int | float):
            found.append(Figure(var.name, value, var.unit))
    return found


def figure(result: MemberResult, var: Var) -> Figure:
    return figures(result, var)[0]


def recorded(result: MemberResult, var: Var) -> float:
    """A step's value, or zero where the calculation has no such step."""
    return result[var.name] if var.name in result.steps else 0.0


def box(left: float, bottom: float, right: float, top: float) -> Path:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def closed(path: Path) -> Path:
    return [*path, path[0], path[1]]  # the overlap gives the first corner its joint


def polar(radius: float, degrees: float, centre: Point = (0, 0)) -> Point:
    angle = math.radians(degrees)
    return centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)


def arc(radius: float, start: float, end: float, centre: Point = (0, 0), step: float = 5) -> Path:
    count = max(math.ceil(abs(end - start) / step), 1)
    return [polar(radius, start + (end - start) * index / count, centre) for index in range(count + 1)]


def circle(diameter: float, centre: Point = (0, 0)) -> Path:
    return arc(diameter / 2, 0, 360, centre)[:-1]


def turned(path: Path, degrees: float) -> Path:
    cos, sin = polar(1, degrees)
    return [(x * cos - y * sin, x * sin + y * cos) for x, y in path]


def arch(start: Point, end: Point, highest: float) -> Path:
    """The parabola that leaves both ends at 45°, to the left of the chord, cut off at `highest`."""
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    limit = highest / math.hypot(dx, dy)
    shares = [(index / 14, min(index / 14 * (1 - index / 14), limit)) for index in range(15)]
    return [(x + along * dx - rise * dy, y + along * dy + rise * dx) for along, rise in shares]


def break_line(start: Point, end: Point) -> Path:
    """The zigzag that marks where a member is cut short."""
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    shares = ((-0.1, 0), (0.42, 0), (0.46, 0.09), (0.54, -0.09), (0.58, 0), (1.1, 0))
    return [(x + along * dx - rise * dy, y + along * dy + rise * dx) for along, rise in shares]


def qualified(callout: Callout, remark: Text) -> Callout:
    return replace(callout, text=callout.text.qualified(remark))
