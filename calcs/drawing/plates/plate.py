"""One plan or section: shapes on named layers, and labels that never meet.

A verdict has its own line and sign, and damage its own tone and sign, so no colour is needed.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import count, groupby, pairwise

from calcs.drawing.marks import PENS, THIN, Box, Drawing, Lettering, Pen, Stroke, bounds, union
from calcs.model.copying import replace
from calcs.model.geometry import Look, Path, Point
from calcs.model.record import Verdict
from calcs.model.results import SheetResult
from calcs.model.text import LANGUAGES, Text
from calcs.typesetting import fonts

WIDTH, SIZE = 168.0, 2.2  # mm on paper
_SCALES = (20, 25, 30, 40, 50, 60, 75, 100, 125, 150, 200, 250, 300, 400, 500)
_BUBBLE, _TICK = 3.1, 0.65
_VERDICTS = {
    Verdict.NONE: ("", Pen("#777777", 0.15)),
    Verdict.PASS: ("", Pen("#222222", 0.25)),
    Verdict.CONDITIONAL: ("△", Pen("#7a4a00", 0.55, dashes=(1.2, 0.7))),
    Verdict.FAIL: ("×", Pen("#8f130d", 0.9)),
}
_DAMAGED, _SOUND, _DAMAGE_SIGN = "#a89a84", "#fbf6ea", "●"
KEY = Text(
    "细实线：满足；浅细线：不作判定。粗虚线，编号前有 △：有条件满足。粗实线，编号前有 ×：不满足。"
    "涂深色，编号后有 ●：勘察有残损。节点只标出有残损或不满足的。尺寸单位为 mm。",
    "A thin line passes, and a faint one has no verdict. A thick dashed one, with △ before its id, is "
    "conditional. A thick solid one, with ×, fails. A dark member, with ● after its id, was found damaged. "
    "Only such joints are marked. Dimensions are in mm.",
)


class Layer(StrEnum):
    """In the order of painting."""

    AXES = "AXES"
    OUTLINE = "OUTLINE"
    TIES = "TIES"
    COLUMNS = "COLUMNS"
    BEAMS = "BEAMS"
    PURLINS = "PURLINS"
    RAFTERS = "RAFTERS"
    JOINTS = "JOINTS"
    OTHERS = "OTHERS"  # members listed by hand
    DIMENSIONS = "DIMENSIONS"
    MASKS = "MASKS"  # paper white, behind the words
    IDS = "IDS"


@dataclass(frozen=True)
class Shape:
    layer: Layer
    stroke: Stroke
    result: SheetResult | None = None
    circle: tuple[Point, float] | None = None  # which the stroke only approximates


@dataclass(frozen=True)
class Dimension:
    """On paper, along its own line."""

    start: Point
    end: Point


def scale_for(*extents: tuple[float, float]) -> float:
    """The largest usual scale at which each real length fits its room on paper."""
    least = max(length / room for length, room in extents)
    return next((scale for scale in _SCALES if scale >= least), 100 * math.ceil(least / 100))


def sign_of(result: SheetResult) -> tuple[str, str]:
    """Before its id, and after."""
    return _VERDICTS[result.verdict][0], _DAMAGE_SIGN if result.damage else ""


def _meet(one: Box, other: Box, gap: float = 0.25) -> bool:
    return (
        one[0] < other[2] + gap
        and other[0] < one[2] + gap
        and one[1] < other[3] + gap
        and other[1] < one[3] + gap
    )


def _ring(x: float, y: float, radius: float) -> list[Point]:
    return [
        (x + radius * math.cos(n * math.tau / 24), y + radius * math.sin(n * math.tau / 24))
        for n in range(25)
    ]


class Plate:
    """Takes real millimetres with y upwards, and keeps paper millimetres with y downwards."""

    def __init__(self, caption: Text, scale: float, prefix: str = "", to_scale: bool = True) -> None:
        self.scale, self._prefix = scale, prefix
        self.caption = (
            Text("{a}　1:{n:g}", "{a}, 1:{n:g}").format(a=caption, n=scale) if to_scale else caption
        )
        self.shapes: list[Shape] = []
        self.words: list[tuple[Layer, Lettering]] = []
        self.dimensions: list[Dimension] = []
        self._bodies: list[Box] = []
        self._taken: list[Box] = []
        self._wanted: list[tuple[str, bool, Box]] = []

    def on_paper(self, x: float, y: float) -> Point:
        return x / self.scale, -y / self.scale

    # Shapes

    def line(self, layer: Layer, *points: Point, pen: Pen = THIN) -> None:
        self.shapes.append(Shape(layer, Stroke(pen, [[self.on_paper(*point) for point in points]])))

    def outline(self, layer: Layer, result: SheetResult | None, points: Path) -> None:
        self._member(layer, result, [self.on_paper(*point) for point in points])

    def unnamed(self, layer: Layer, result: SheetResult | None, points: Path) -> None:
        """And no obstacle to labels: a rafter, or a tie that its purlin hides."""
        self._member(layer, result, [self.on_paper(*point) for point in points], is_solid=False)

    def rectangle(self, layer: Layer, result: SheetResult | None, one: Point, other: Point) -> None:
        self.outline(layer, result, [one, (other[0], one[1]), other, (one[0], other[1])])

    def disc(self, layer: Layer, result: SheetResult | None, centre: Point, diameter: float) -> None:
        circle = self.on_paper(*centre), diameter / 2 / self.scale
        self._member(layer, result, _ring(*circle[0], circle[1]), circle)

    def _member(
        self,
        layer: Layer,
        result: SheetResult | None,
        path: Path,
        circle: tuple[Point, float] | None = None,
        is_solid: bool = True,
    ) -> None:
        """With no result, it is only there to be seen beyond the others."""
        pen = _VERDICTS[result.verdict if result else Verdict.NONE][1]
        pen = replace(pen, fill=_DAMAGED if result and result.damage else _SOUND if result else "#ffffff")
        self.shapes.append(Shape(layer, Stroke(pen, [path]), result, circle))
        if is_solid:
            self._bodies.append(bounds(path))
            if result:
                self.name(result, bounds(path))

    def name(self, result: SheetResult, beside: Box) -> None:
        before, after = sign_of(result)
        name = result.id.removeprefix(self._prefix)
        self._wanted.append(
            (f"{before}{name if len(name) <= 14 else name[:13] + '…'}{after}", bool(before or after), beside)
        )

    def remark(self, text: str | SheetResult, at: Point) -> None:
        """As near as it can be to that very point."""
        x, y = self.on_paper(*at)
        if isinstance(text, str):
            self._wanted.append((text, False, (x, y, x, y)))
        else:
            self.name(text, (x, y, x, y))

    # Axes and dimensions, round all that is drawn so far

    def grid(
        self,
        below: Sequence[tuple[float, str]],
        left: Sequence[tuple[float, str]] = (),
        measured: bool = True,
    ) -> None:
        """Each is a position, with its axis's name if it has one. Left of a section, they are levels."""
        west, north, east, south = union(shape.stroke.box for shape in self.shapes)
        for marks, upright in ((below, False), (left, True)):
            places = sorted({(-at if upright else at) / self.scale: name for at, name in marks}.items())
            edge, outwards = (west, -1) if upright else (south, 1)

            def point(
                along: float, out: float, upright: bool = upright, edge: float = edge, way: int = outwards
            ) -> Point:
                return (edge + way * out, along) if upright else (along, edge + way * out)

            alongs, reach, last = [along for along, _ in places], 7.0, -math.inf
            for chain in (alongs, alongs[:: len(alongs) - 1] if len(alongs) > 2 else []) if measured else ():
                for start, end in pairwise(chain):
                    self._dimension(point(start, reach), point(end, reach), upright)
                reach += 5 if len(chain) > 1 else 0
            for along, name in places:
                far = (east + 1, along) if upright else (along, north - 1)
                # Bubbles that would touch stand in two ranks.
                out = reach + (2 * _BUBBLE + 0.6 if along - last < 2 * _BUBBLE + 0.3 else 0) - 1.5
                if name:
                    last = along if out < reach else -math.inf
                    self._bubble(name, point(along, out + _BUBBLE))
                pen, ends = (
                    (PENS[Look.AXIS], [far, point(along, out)])
                    if name
                    else (THIN, [point(along, 1), point(along, reach - 4)])
                )
                self.shapes.append(Shape(Layer.AXES, Stroke(pen, [ends])))

    def _bubble(self, name: str, centre: Point) -> None:
        pen = replace(THIN, fill="#ffffff")
        self.shapes.append(
            Shape(Layer.AXES, Stroke(pen, [_ring(*centre, _BUBBLE)]), circle=(centre, _BUBBLE))
        )
        self._write(Layer.AXES, name, False, centre, iter([(0.0, 0.0)]))

    def _dimension(self, start: Point, end: Point, upright: bool) -> None:
        self.dimensions.append(Dimension(start, end))
        ticks = [[(x - _TICK, y + _TICK), (x + _TICK, y - _TICK)] for x, y in (start, end)]
        self.shapes.append(Shape(Layer.DIMENSIONS, Stroke(THIN, [[start, end], *ticks])))
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        shifts = ((shift, 0.0) if upright else (0.0, shift) for shift in (-1.5, 1.5, -4.2))
        self._write(
            Layer.DIMENSIONS, f"{math.dist(start, end) * self.scale:.0f}", False, middle, shifts, upright
        )

    # Words

    def _write(
        self,
        layer: Layer,
        text: str,
        bold: bool,
        centre: Point,
        shifts: Iterator[Point],
        upright: bool = False,
    ) -> Box:
        """At the first of `shifts` where it meets no other words, or else at the nearest free place."""
        text, face = fonts.printable(text)[0], fonts.SANS_BOLD if bold else fonts.SANS
        halves = fonts.text_width(text, SIZE, face) / 2, SIZE / 2
        wide, tall = halves[::-1] if upright else halves
        around = (shift for radius in count(2) for shift in _ring(0, 0, 1.5 * radius))
        for dx, dy in (shift for group in (shifts, around) for shift in group):
            box = (centre[0] + dx - wide, centre[1] + dy - tall, centre[0] + dx + wide, centre[1] + dy + tall)
            if not any(_meet(box, other) for other in self._taken):
                break
        self._taken.append(box)
        if layer is not Layer.AXES:
            corners = [box[:2], (box[2], box[1]), box[2:], (box[0], box[3])]
            self.shapes.append(Shape(Layer.MASKS, Stroke(PENS[Look.BLANK], [corners])))
        x, y = (box[0] + 0.8 * SIZE, box[3]) if upright else (box[0], box[1] + 0.8 * SIZE)
        for key, letters in groupby(
            text, lambda letter: found.face.key if (found := fonts.glyph(letter, face)) else face.key
        ):
            self.words.append((layer, Lettering(x, y, "".join(letters), key, SIZE, upright)))
            x = self.words[-1][1].box[2]
        return box

    def _places(self, text: str, bold: bool, body: Box) -> Iterator[Point]:
        """From the middle of its member: on it if there is room, or beside it and clear of the others."""
        wide = fonts.text_width(text, SIZE, fonts.SANS_BOLD if bold else fonts.SANS) / 2
        x, y, across, up = (
            (body[0] + body[2]) / 2,
            (body[1] + body[3]) / 2,
            (body[2] - body[0]) / 2,
            (body[3] - body[1]) / 2,
        )
        aside, above = across + wide + 0.8, up + SIZE / 2 + 0.6
        slides = (0, -0.5, 0.5, -0.75, 0.75)
        if not across + up:
            return iter([(0.0, 0.0), (0.0, -SIZE - 0.4)])
        if across > 1.5 * up:
            fits = up > SIZE / 2 + (0.6 if bold else 0.2) and across > wide
            places = [
                (slide * across, dy)
                for dy in ((0, -above, above) if fits else (-above, above))
                for slide in slides
            ]
        elif up > 1.5 * across:
            places = [(dx, slide * up) for slide in (0, 0.4, -0.4, 0.7, -0.7) for dx in (aside, -aside)]
        else:
            places = [(dx, dy) for dy in (-above, above, 0) for dx in (aside - 0.6, 0.6 - aside)]

        def covers(place: Point) -> bool:
            box = (x + place[0] - wide, y + place[1] - SIZE / 2, x + place[0] + wide, y + place[1] + SIZE / 2)
            return any(_meet(box, other, 0) for other in near)

        room = (body[0] - 2 * wide - 2, body[1] - 4, body[2] + 2 * wide + 2, body[3] + 4)
        near = [
            other
            for other in self._bodies
            if other != body and _meet(other, room) and not _holds(other, body)
        ]
        return iter(sorted(places, key=covers))

    def finish(self) -> Plate:
        """Places the labels, those with a sign first."""
        for text, bold, body in sorted(self._wanted, key=lambda item: not item[1]):
            centre = (body[0] + body[2]) / 2, (body[1] + body[3]) / 2
            box = self._write(Layer.IDS, text, bold, centre, self._places(text, bold, body))
            if not _meet(box, body, 1.2):
                start = min(max(centre[0], box[0]), box[2]), min(max(centre[1], box[1]), box[3])
                self.shapes.append(Shape(Layer.IDS, Stroke(THIN, [[start, centre]])))
        self._wanted.clear()
        order = list(Layer)
        self.shapes.sort(key=lambda shape: order.index(shape.layer))
        return self

    @property
    def box(self) -> Box:
        return union([*(shape.stroke.box for shape in self.shapes), *self._taken])

    def drawing(self) -> Drawing:
        left, top, right, bottom = self.box
        width = max(WIDTH, math.ceil(right - left))
        dx, dy = (width - left - right) / 2, 1 - top
        words = tuple(item.moved(dx, dy) for _, item in self.words)
        strokes = tuple(shape.stroke.moved(dx, dy) for shape in self.shapes)
        return Drawing(
            self.caption, width, math.ceil(bottom - top + 2), strokes, dict.fromkeys(LANGUAGES, words)
        )


def _holds(outer: Box, inner: Box) -> bool:
    return outer[0] <= inner[0] and outer[1] <= inner[1] and outer[2] >= inner[2] and outer[3] >= inner[3]
