"""One view on paper at a given scale, about its own origin."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcs.drawing import annotating, phrases
from calcs.drawing.marks import HATCHED, PENS, SOLID, THIN, Box, Lettering, Pen, Stroke, bounds, union
from calcs.model.copying import replace
from calcs.model.figures import Figures
from calcs.model.geometry import Areas, Arrows, Callout, Dots, Lines, Path, Point, Shape, Side, View, turned

_HATCH_PITCH = 0.9
_NEIGHBOURS = {Side.LEFT: Side.ABOVE, Side.BELOW: Side.LEFT}
_LEAST_DOT = 0.55
_HEAD_LENGTH, _HEAD_HALF_WIDTH = 1.5, 0.45


def _hatching(path: Path) -> Iterator[Path]:
    slanted = turned(path, 45)
    _, low, _, high = bounds(slanted)
    edges = list(zip(slanted, [*slanted[1:], slanted[0]], strict=True))
    for index in range(math.ceil(low / _HATCH_PITCH), math.ceil(high / _HATCH_PITCH)):
        y = index * _HATCH_PITCH
        cuts = sorted(
            x0 + (y - y0) * (x1 - x0) / (y1 - y0) for (x0, y0), (x1, y1) in edges if (y0 < y) != (y1 < y)
        )
        for left, right in zip(cuts[::2], cuts[1::2], strict=True):
            yield turned([(left, y), (right, y)], -45)


def _one_way_round(path: Path) -> Path:
    """Outlines that overlap in one path would otherwise cancel."""
    area = sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in zip(path, [*path[1:], path[0]], strict=True))
    return path if area >= 0 else path[::-1]


def _head(path: Path) -> Path:
    tip, shaft = complex(*path[-1]), complex(*path[-1]) - complex(*path[-2])
    back = -shaft / (abs(shaft) or 1)
    corners = [tip + back * complex(_HEAD_LENGTH, side * _HEAD_HALF_WIDTH) for side in (1, -1)]
    return [(point.real, point.imag) for point in (tip, *corners)]


def _on_paper(path: Path, scale: float) -> Path:
    return [(x / scale, -y / scale) for x, y in path]


def _strokes(shape: Shape, scale: float) -> Iterator[Stroke]:
    if isinstance(shape, Dots):
        pen = Pen(width=max(shape.diameter / scale, _LEAST_DOT), round=True)
        yield Stroke(pen, [[centre] for centre in _on_paper(shape.centres, scale)])
        return
    paths = [_on_paper(path, scale) for path in shape.paths]
    match shape:
        case Arrows():
            yield Stroke(Pen(width=0.2), paths)
            yield Stroke(SOLID, [_head(path) for path in paths])
        case Lines():
            yield Stroke(replace(PENS[shape.look], fill=None), paths)
        case Areas():
            yield Stroke(PENS[shape.look], [_one_way_round(path) for path in paths])
            if shape.look in HATCHED:
                yield Stroke(THIN, [line for path in paths for line in _hatching(path)])


def extent_of(view: View) -> Box:
    """Of the shapes alone, at full size, with y downwards."""
    points: list[Point] = []
    for shape in view.shapes:
        points += shape.centres if isinstance(shape, Dots) else [at for path in shape.paths for at in path]
    return bounds(_on_paper(points, 1))


@dataclass(frozen=True)
class Plot:
    view: View
    scale: float
    body: Box  # of the shapes
    box: Box  # with the dimensions and leaders
    annotations: Sequence[Stroke]
    lettering: Sequence[Lettering]
    callouts: Sequence[Callout]  # in the order of their numbers

    def shapes(self) -> list[Stroke]:
        return [
            stroke for shape in self.view.shapes for stroke in _strokes(shape, self.scale) if stroke.paths
        ]


def plot(view: View, extent: Box, scale: float, figures: Figures, first_number: int) -> Plot:
    left, top, right, bottom = (side / scale for side in extent)
    body, marks = (left, top, right, bottom), annotating.Annotations()
    used = {dimension.side for dimension in view.dimensions}
    for side in Side:
        items = []
        for dimension in view.dimensions:
            if dimension.side is side:
                start, end = _on_paper([dimension.start, dimension.end], scale)
                items.append((start, end, phrases.of_figure(dimension.figure, figures)))
        annotating.add_dimensions(marks, side, items, body, _NEIGHBOURS.get(side) in used)

    points = _on_paper([leader.point for leader in view.leaders], scale)
    # A dimension's text may overhang the view, and leaders must end clear of it.
    clear = union([body, *(words.box for words in marks.lettering)])
    leaders = zip(annotating.leader_ends(points, clear), points, view.leaders, strict=True)
    callouts: list[Callout] = []
    for end, start, leader in sorted(leaders, key=lambda item: item[0][1]):
        if isinstance(leader, Callout):
            phrase = phrases.balloon(first_number + len(callouts))
            callouts.append(leader)
        else:
            phrase = phrases.of_figure(leader.figure, figures)
        annotating.add_leader(marks, start, end, phrase)

    pens = ((THIN, marks.lines), (Pen(width=0.35), marks.ticks), (Pen(width=0.55, round=True), marks.dots))
    strokes = [Stroke(pen, paths) for pen, paths in pens if paths]
    boxes = [mark.box for mark in strokes] + [mark.box for mark in marks.lettering]
    box = union([(left - 1, top - 1, right + 1, bottom + 1), *boxes])
    return Plot(view, scale, body, box, strokes, marks.lettering, callouts)
