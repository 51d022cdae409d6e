"""A drawing as it lies on paper: millimetres from its top left corner, with y downwards."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from msgspec import Struct

from calcs.model.copying import replace
from calcs.model.geometry import Look, Path, Point
from calcs.model.text import Language, Text
from calcs.typesetting import fonts

INK = "#111111"
Box = tuple[float, float, float, float]  # left, top, right, bottom


class Pen(Struct, frozen=True):
    stroke: str | None = INK
    width: float = 0.3
    fill: str | None = None  # a filled path is closed
    dashes: tuple[float, ...] = ()
    round: bool = False  # of its ends, so that a path of one point is a dot


# Materials that meet differ in lightness or in hatching, so a grey photocopy loses nothing.
PENS = {
    Look.TIMBER: Pen(fill="#f4e9d3"),
    Look.DECAY: Pen(width=0.2, fill="#c2a988"),
    Look.REPAIR: Pen(width=0.2, fill="#d9c9a8"),
    Look.CONCRETE: Pen(fill="#eeeff0"),
    Look.UNCONFINED: Pen(None, fill="#eeeff0"),
    Look.CORE: Pen(None, fill="#c3cedb"),
    Look.GROOVE: Pen(width=0.15, fill="#ffffff"),
    Look.FIBRE: Pen(None, fill="#4f6680"),
    Look.STEEL: Pen(width=0.15, fill="#aeb8c4"),
    Look.CONTEXT: Pen("#666666", 0.2, "#fbf8f1"),
    Look.BLANK: Pen(None, fill="#ffffff"),
    Look.COMPRESSION: Pen(width=0.25, fill="#c3cedb"),
    Look.TENSION: Pen(width=0.25, fill="#f4e9d3"),
    Look.OUTLINE: Pen(),
    Look.THIN: Pen(width=0.13),
    Look.HIDDEN: Pen(width=0.18, dashes=(1, 0.6)),
    Look.AXIS: Pen("#555555", 0.13, dashes=(3.5, 0.7, 0.6, 0.7)),
    Look.BAR: Pen(width=0.4),
    Look.PLY: Pen("#34506f", 0.8),
    Look.WRAP: Pen("#4f6680", 1.5),
}
HATCHED = (Look.DECAY,)
THIN = PENS[Look.THIN]
SOLID = Pen(None, fill=INK)


class Stroke(Struct, frozen=True):
    pen: Pen
    paths: Sequence[Path]

    @property
    def box(self) -> Box:
        left, top, right, bottom = bounds(point for path in self.paths for point in path)
        half = self.pen.width / 2
        return left - half, top - half, right + half, bottom + half

    def moved(self, dx: float, dy: float) -> Stroke:
        return Stroke(self.pen, [[(x + dx, y + dy) for x, y in path] for path in self.paths])


class Lettering(Struct, frozen=True):
    """Text in one face, from the start of its baseline."""

    x: float
    y: float
    text: str
    face: str  # a key of fonts.FACES
    size: float
    upwards: bool = False

    @property
    def box(self) -> Box:
        length = fonts.text_width(self.text, self.size, fonts.FACES[self.face])
        above, below = 0.8 * self.size, 0.2 * self.size
        if self.upwards:
            return self.x - above, self.y - length, self.x + below, self.y
        return self.x, self.y - above, self.x + length, self.y + below

    def moved(self, dx: float, dy: float) -> Lettering:
        return replace(self, x=self.x + dx, y=self.y + dy)


@dataclass(frozen=True)
class Drawing:
    caption: Text
    width: float
    height: float
    strokes: tuple[Stroke, ...]  # in the order of painting
    lettering: Mapping[Language, tuple[Lettering, ...]]


def bounds(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def union(boxes: Iterable[Box]) -> Box:
    return bounds(corner for box in boxes for corner in (box[:2], box[2:]))
