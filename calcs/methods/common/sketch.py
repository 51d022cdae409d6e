"""What the sketches share: their words, and a column's elevation with its wrap."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calcs.methods.common import columns, damage, frp, hoops, loads
from calcs.model import geometry
from calcs.model.algebra import Var
from calcs.model.copying import replace
from calcs.model.geometry import (
    Areas,
    Arrows,
    Callout,
    Dimension,
    Figure,
    Lines,
    Look,
    Point,
    Shape,
    Side,
    Sketch,
    View,
    box,
    figure,
    figures,
)
from calcs.model.results import MemberResult
from calcs.model.text import Text

SECTION = Text("截面", "Section")
ELEVATION = Text("立面", "Elevation")
CAPTION = Text("截面与立面", "Section and elevation")
SCHEMATIC = Text("示意", "schematic")
FIBRE_EXAGGERATED = Text("碳纤维厚度不按比例。", "CFRP thickness is not to scale.")
CUT_SHORT = Text("立面在折断线处缩短。", "The elevation is shortened at its break.")

_NOT_CREDITED = Text("不计入", "not credited")
_WRAPS = {"strips": Text("碳纤维布条带", "CFRP strips"), "full": Text("碳纤维布满包", "Full CFRP wrap")}
_FIRST_STRIP = Text("条带起点为示意。", "Where the strips start is schematic.")
_TOO_FINE = Text("条带过密，立面中未逐条绘出。", "The strips are too fine to show singly in the elevation.")
_NO_HEIGHT = Text("未给出柱高，所绘高度为示意。", "No height is given: that drawn is schematic.")
_AT_EFFECTIVE_LENGTH = Text("柱高按计算长度绘制。", "The column is drawn at its effective length.")
_MOST_WIDTHS, _MOST_STRIPS = 25, 60  # beyond these an elevation is too fine to read


def credit(callout: Callout, credited: bool) -> Callout:
    return callout if credited else geometry.qualified(callout, _NOT_CREDITED)


def decay(result: MemberResult, point: Point) -> tuple[Look, Callout]:
    if result.values.get(damage.DECAY_REPAIRED.key):
        look, text = Look.REPAIR, Text("表层腐朽，已修补，不承重", "Surface decay, repaired; carries no load")
    else:
        look, text = Look.DECAY, Text("表层腐朽，未修补", "Surface decay, not repaired")
    return look, Callout(point, text, figures(result, damage.d_d))


def round_timber(result: MemberResult, view: View, diameter: Var, sound_diameter: Var) -> None:
    """Adds a log's section about the origin, with its damage."""
    radius, depth = result[diameter.name] / 2, geometry.recorded(result, damage.d_d)
    if depth:
        look, callout = decay(result, geometry.polar(radius - depth / 2, -22))
        view.shapes.append(Areas(look, [geometry.circle(2 * radius)]))
        view.leaders.append(callout)
        sound = radius - depth
        view.dimensions.append(Dimension(Side.BELOW, (-sound, 0), (sound, 0), figure(result, sound_diameter)))
    view.shapes.append(Areas(Look.TIMBER, [geometry.circle(2 * (radius - depth))]))
    inner_damage(result, view, (0, 0), radius)
    reach = 1.12 * radius
    view.shapes.append(Lines(Look.AXIS, [[(-reach, 0), (reach, 0)], [(0, -reach), (0, reach)]]))
    view.dimensions.append(Dimension(Side.BELOW, (-radius, 0), (radius, 0), figure(result, diameter)))


def inner_damage(result: MemberResult, view: View, centre: Point, half_width: float) -> None:
    """Adds heart rot, and a crack from the right-hand face."""
    if rot := geometry.recorded(result, damage.d_rot):
        filled = result.values.get(damage.HEART_FILLED.key)
        text = (
            Text("心腐，已灌注，不承重", "Heart rot, filled; carries no load")
            if filled
            else Text("心腐", "Heart rot")
        )
        view.shapes.append(Areas(Look.REPAIR if filled else Look.DECAY, [geometry.circle(rot, centre)]))
        view.leaders.append(Callout(geometry.polar(rot / 4, 30, centre), text, figures(result, damage.d_rot)))
    if crack := geometry.recorded(result, damage.d_cr):
        level, mouth = centre[1] + 0.1 * half_width, half_width / 25
        tip = (half_width - crack, level)
        view.shapes.append(
            Areas(Look.GROOVE, [[tip, (half_width, level - mouth), (half_width, level + mouth)]])
        )
        text = Text("裂缝，位置为示意", "Crack; its place is schematic")
        view.leaders.append(
            Callout((half_width - crack / 4, level), text, figures(result, damage.d_cr, damage.s_h))
        )


def wrap_of(result: MemberResult) -> str:
    return str(result.values.get(frp.WRAP.key, frp.WRAP.default))


def wrap_callout(result: MemberResult, point: Point, credited: bool) -> Callout:
    return credit(Callout(point, _WRAPS[wrap_of(result)], figures(result, frp.n_f, frp.t_1)), credited)


def gap(start: Point, end: Point, shift: Point) -> list[Shape]:
    """A pair of break lines across a member, with nothing between them."""
    first = geometry.break_line(start, end)
    second = [(x + shift[0], y + shift[1]) for x, y in first]
    return [Areas(Look.BLANK, [[*first, *second[::-1]]]), Lines(Look.THIN, [first, second])]


@dataclass(frozen=True)
class Column:
    result: MemberResult
    look: Look
    width: float
    bars: Sequence[float]  # from the axis, as seen in elevation
    confined: bool  # the calculation counts the arching between strips
    foot: tuple[Look, Callout] | None = (
        None  # rot or a splice, up to the height of the callout's first figure
    )
    eccentricity: Sequence[Figure] = ()
    lap: float = 0  # of a splice, above its height

    def sketch(self, section: View, notes: Sequence[Text]) -> Sketch:
        notes, layout = list(notes), wrap_of(self.result)
        views = [section, self._elevation(notes)]
        if layout == "strips":
            views.append(self._strips())
            notes.append(_FIRST_STRIP)
        return Sketch(CAPTION, views, [*notes, FIBRE_EXAGGERATED] if layout != "none" else notes)

    def _layout(self) -> tuple[float, float]:
        return figure(self.result, frp.b_f).value, figure(self.result, frp.S).value

    def _hidden_bars(self, bottom: float, top: float) -> Lines:
        outermost = sorted({min(self.bars), max(self.bars)}) if self.bars else []
        return Lines(Look.HIDDEN, [[(x, bottom), (x, top)] for x in outermost])

    def _hoops(self, levels: Iterable[float]) -> Lines:
        return Lines(Look.BAR, [[(-self.width / 2, y), (self.width / 2, y)] for y in levels])

    def _elevation(self, notes: list[Text]) -> View:
        result, half, layout = self.result, self.width / 2, wrap_of(self.result)
        has_height = columns.H.key in result.values
        given = figures(result, columns.H if has_height else columns.l_0)
        if not has_height:
            notes.append(_AT_EFFECTIVE_LENGTH if given else _NO_HEIGHT)
        height = given[0].value if given else 3.5 * self.width
        top = min(height, _MOST_WIDTHS * self.width)
        bands = [] if layout == "none" else [(0.0, top)]
        if layout == "strips":
            strip, clear = self._layout()
            pitch = strip + clear
            if _MOST_STRIPS * pitch < min(top, 2 * self.width):
                notes.append(_TOO_FINE)
            else:
                top = min(top, _MOST_STRIPS * pitch)
                bands = [(n * pitch, min(n * pitch + strip, top)) for n in range(math.ceil(top / pitch))]
        body, reach = box(-half, 0, half, top), max(top, self.width)
        view = View(ELEVATION, [Areas(self.look, [body])])
        view.shapes += [
            Areas(Look.FIBRE, [box(-half, low, half, high) for low, high in bands]),
            self._hidden_bars(0, top),
            Lines(Look.OUTLINE, [geometry.closed(body), [(-half - reach / 25, 0), (half + reach / 25, 0)]]),
        ]
        if self.foot:
            look, callout = self.foot
            level = min(callout.figures[0].value, top)
            view.shapes.append(Areas(look, [box(-half, 0, half, level)]))
            view.leaders.append(replace(callout, point=(half / 2, level / 2)))
            if self.lap:
                joint = min(level + self.lap, top)
                view.shapes.append(Areas(look, [box(0, level, half, joint)]))
                view.shapes.append(self._hoops(level + (joint - level) * share for share in (0.2, 0.8)))
        if count := int(geometry.recorded(result, hoops.n_h)):
            levels = [top * (0.02 + 0.96 * n / max(count - 1, 1)) for n in range(min(count, _MOST_STRIPS))]
            view.shapes.append(self._hoops(levels))
            sizes = figures(result, hoops.n_h, hoops.b_h, hoops.t_h)
            view.leaders.append(Callout((half, levels[len(levels) // 2]), Text("铁箍", "Hoops"), sizes))
        if top < height:
            view.shapes += gap((-half, top / 2), (half, top / 2), (0, top / 40))
            notes.append(CUT_SHORT)
        view.dimensions += [Dimension(Side.LEFT, (-half, 0), (-half, top), item) for item in given]
        if result.demand:
            view.shapes.append(Arrows([[(0, top + reach / 8), (0, top)]]))
            load = [*figures(result, loads.N_d), *self.eccentricity]
            view.leaders.append(Callout((0, top + reach / 11), Text("轴力", "Axial demand"), load))
        return view

    def _strips(self) -> View:
        half, (strip, clear) = self.width / 2, self._layout()
        stub = min(clear / 2, half / 2)
        low, high = -stub, 2 * strip + clear + stub
        view = View(Text("条带", "Strips"), [Areas(self.look, [box(-half, low, half, high)])], weight=0.6)
        if self.confined and clear:
            left = geometry.arch((-half, strip + clear), (-half, strip), half)
            right = geometry.arch((half, strip), (half, strip + clear), half)
            view.shapes += [Areas(Look.CORE, [[*left, *right]]), Lines(Look.THIN, [left, right])]
            view.leaders.append(
                Callout((0, strip + clear / 2), Text("条带间的有效约束区", "Confined between strips"))
            )
        view.shapes += [
            Areas(Look.FIBRE, [box(-half, base, half, base + strip) for base in (0, strip + clear)]),
            self._hidden_bars(low, high),
            Lines(Look.OUTLINE, [[(x, low), (x, high)] for x in (-half, half)]),
            Lines(Look.THIN, [geometry.break_line((-half, y), (half, y)) for y in (low, high)]),
        ]
        view.dimensions += [
            Dimension(Side.LEFT, (-half, 0), (-half, strip), figure(self.result, frp.b_f)),
            Dimension(Side.LEFT, (-half, strip), (-half, strip + clear), figure(self.result, frp.S)),
        ]
        return view
