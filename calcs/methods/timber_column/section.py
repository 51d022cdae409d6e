"""The column's condition: its sound section, its damage and its grooves."""

from dataclasses import dataclass
from functools import cache

from calcs.codes import gb50005_2003
from calcs.codes import gb50165_1992 as ancient
from calcs.methods.common import columns, damage, shapes
from calcs.methods.common.columns import H, d_b, l_0, n_b
from calcs.methods.common.damage import d_cr, d_d, d_rot
from calcs.methods.common.rules import STATICS, WORST_READING
from calcs.methods.common.shapes import d_e, t_p
from calcs.methods.timber_column import foot, inputs, rules
from calcs.methods.timber_column.foot import H_min, limiting_height
from calcs.methods.timber_column.inputs import b, b_g, e_b, e_l, h, h_g, h_sp, w_cr
from calcs.methods.timber_column.paper import D
from calcs.model.algebra import Expr, Var, as_written, greatest, least, pi, quantity, sqrt
from calcs.model.cases import Size
from calcs.model.copying import replace
from calcs.model.equation import Equation, Limit
from calcs.model.record import Stage
from calcs.model.sheet import Assumption, Sheet
from calcs.model.text import Text
from calcs.model.units import MM, MM2, MM4, ONE
from calcs.model.works import Measure, Reversibility

D_s = Var("D_s", MM, "完好部分的直径", "Sound diameter")
d_es = Var("d_es", MM, "小头完好部分的直径", "Sound diameter at the small end")
b_s = Var("b_s", MM, "完好截面的宽度", "Sound width")
h_s = Var("h_s", MM, "完好截面的高度", "Sound depth")
I_x = Var("I_x", MM4, "截面高度方向的惯性矩", "Second moment in the plane of the depth")
I_y = Var("I_y", MM4, "截面宽度方向的惯性矩", "Second moment in the plane of the width")
k_n = Var("k_n", ONE, "缺口的面积系数", "Area factor for the notch")
A_0 = Var("A_0", MM2, "计算面积", "Effective area")
i = Var("i", MM, "回转半径", "Radius of gyration")
slenderness = Var("lambda", ONE, "长细比", "Slenderness")
A_n = Var("A_n", MM2, "扣除钢筋槽后的净面积", "Area net of grooves")
A_cr = Var("A_cr", MM2, "裂缝的面积", "Area of the crack")


OPEN_CRACK = damage.Defect(
    w_cr, Text("裂缝", "A crack"), Text("裂缝，宽 {size:g} mm", "A crack, {size:g} mm wide"), damage.HOOPING
)
LEAN = damage.Defect(
    e_l,
    Text("倾斜", "A lean"),
    Text("倾斜，柱头偏移 {size:g} mm", "A lean of {size:g} mm"),
    damage.Repair(
        inputs.REALIGNED,
        Measure(Text("打牮拨正", "realigned"), Reversibility.REVERSIBLE),
        Text("打牮拨正", "Realigning of the frame"),
        Text("倾斜未拨正", "The lean is not corrected"),
        Text(
            "打牮拨正，使柱的倾斜（扣除侧脚）不大于柱高的 1/90。",
            "Realign the frame until the column's lean, net of that built, is at most 1/90 of its height.",
        ),
    ),
)
_HALF_A_CRACK = {
    missing: Assumption(
        missing.key,
        Text(
            f"未给出 {missing.key}，未扣除裂缝的面积。",
            f"With no {missing.key}, the crack's area is not deducted.",
        ),
        worst,
        Text("须实测裂缝的宽度与深度", "The crack's width and depth must be measured"),
    )
    for missing, worst in (
        (w_cr, Text("裂缝宽 30 mm", "the crack is 30 mm wide")),
        (d_cr, Text("裂缝深至截面的一半", "the crack reaches the centre")),
    )
}


@dataclass(frozen=True, eq=False)
class Plane:
    """A sound cross-section, in the plane of any moment."""

    area: Expr
    inertia: Expr
    depth: Var
    is_round: bool = True


@dataclass(frozen=True, eq=False)
class Shape:
    is_round: bool
    gross: Expr  # area
    perimeter: Expr
    depth: Var
    middle: Plane
    end: Plane  # the least section
    sizes: tuple[Equation, ...]
    area: dict[bool, Equation]  # by whether there is a notch
    radius: tuple[Equation, ...]
    surface_decay: Limit
    heart_rot: Limit
    crack: Limit
    unsplit: Limit
    shell: Limit
    is_cracked: bool = False  # its planes are net of a crack

    @property
    def is_tapered(self) -> bool:
        return self.end.depth is d_es


@dataclass(frozen=True)
class Shaft:
    """A column's shape, and what its survey shows."""

    shape: Shape
    spliced: bool
    rotten_foot: bool
    shallow_rot: bool  # so that the foot has a sound core

    @property
    def spliced_already(self) -> bool:
        """A splice with no rot to answer is part of the column as it stands."""
        return self.spliced and not self.rotten_foot


def _areas(sound: Expr) -> dict[bool, Equation]:
    return {
        False: Equation(A_0, sound, rules.SOUND_SECTION),
        True: Equation(A_0, k_n * sound, rules.SOUND_SECTION),
    }


def _circle(outer: Var) -> Plane:
    return Plane(pi * (outer**2 - d_rot**2) / 4, pi * (outer**4 - d_rot**4) / 64, outer)


def _unsplit(size: Expr) -> Limit:
    return Limit(
        "unsplit",
        d_cr <= size / 2,
        rules.SPLIT,
        Text("裂缝未越过截面中心", "The crack stops at the centre"),
        wrong=Text("柱已劈裂，越过截面中心", "The column is split past its centre"),
    )


def _round(least_size: Var, sound: Var, *sizes: Equation) -> Shape:
    middle = _circle(D_s)
    return Shape(
        True, pi * D**2 / 4, pi * D, D, middle, middle if sound is D_s else _circle(sound), sizes,
        _areas(middle.area),
        (Equation(i, sqrt(D_s**2 + d_rot**2) / 4, STATICS),),
        ancient.column_surface_decay(1 - (sound / least_size) ** 2),
        ancient.column_heart_rot((d_rot / least_size) ** 2),
        ancient.column_crack_depth(d_cr, least_size),
        _unsplit(least_size),
        ancient.sound_shell(sound, d_rot),
    )  # fmt: skip


with as_written():
    SOUND_DIAMETER = Equation(D_s, D - 2 * d_d, rules.SOUND_SECTION)
    MIDDLE_DIAMETER = Equation(D, d_e + t_p * H / 2, gb50005_2003.TAPERED)
    CYLINDER = _round(D, D_s, SOUND_DIAMETER)
    CONE = _round(d_e, d_es, MIDDLE_DIAMETER, SOUND_DIAMETER, SOUND_DIAMETER.using({D_s: d_es, D: d_e}))
    _rectangle = Plane(b_s * h_s - pi * d_rot**2 / 4, I_x, h_s, is_round=False)
    _INERTIA = Equation(I_x, b_s * h_s**3 / 12 - pi * d_rot**4 / 64, STATICS)
    RECTANGLE = Shape(
        False, b * h, 2 * (b + h), h, _rectangle, _rectangle,
        (SOUND_DIAMETER.using({D_s: b_s, D: b}), SOUND_DIAMETER.using({D_s: h_s, D: h})),
        _areas(_rectangle.area),
        (
            _INERTIA,
            _INERTIA.using({I_x: I_y, b_s: h_s, h_s: b_s}),
            Equation(i, sqrt(least(I_x, I_y) / _rectangle.area), STATICS),
        ),
        ancient.column_surface_decay(1 - b_s * h_s / (b * h)),
        ancient.column_heart_rot(pi * d_rot**2 / (4 * b * h)),
        ancient.column_crack_depth(d_cr, least(b, h)),
        _unsplit(least(b, h)),
        ancient.sound_shell(least(b_s, h_s), d_rot),
    )  # fmt: skip
    LARGE_SECTION = gb50005_2003.large_section(least(b_s, h_s))
    SLENDERNESS = Equation(slenderness, l_0 / i, STATICS)
    SLENDERNESS_LIMIT = gb50005_2003.slenderness_limit(slenderness)
    BOTH_KINDS = ancient.any_rot(
        "both_kinds",
        least(d_d, d_rot),
        Text("表层腐朽与心腐是否并存", "Whether it has both kinds of rot"),
        wrong=Text("表层腐朽与心腐并存", "It has both surface decay and heart rot"),
    )
    WIDE_CRACK = ancient.column_crack_width(w_cr)
    LEAN_LIMITS = {
        (built, height): ancient.column_lean(e_l - e_b if built else e_l, height)
        for built in (False, True)
        for height in (H, H_min)
    }
    RESTRAINED = Limit(
        "restraint",
        l_0 >= H / 2,
        rules.RESTRAINT,
        Text("计算长度与柱高", "Effective length against the height"),
        None,
        Text(
            "须确认柱身另有支撑，并写明 confirmed: [effective_length]",
            "show that it is braced, and give confirmed: [effective_length]",
        ),
        wrong=Text("计算长度不足柱高的一半", "The effective length is under half the height"),
    )
    CRACK_AREA = {
        (True, True): Equation(A_cr, w_cr * d_cr, rules.CRACK_AREA),
        (False, True): Equation(A_cr, quantity(30, MM) * d_cr, WORST_READING),
    }
    GROOVE_WIDTH = Equation(b_g, d_b + quantity(inputs.GROOVE_CLEARANCE, MM), rules.GROOVES)
    GROOVE_DEPTH = GROOVE_WIDTH.using({b_g: h_g})
    GROOVES = n_b * b_g * h_g
    NET_AREA = Equation(A_n, A_0 - GROOVES, rules.GROOVES)
    UNGROOVED_AREA = Equation(A_n, A_0, rules.GROOVES)


def bending_loss(plane: Plane, bars: int) -> Expr:
    """The second moment that the grooves take. One or two may lie in the plane; more are spread evenly."""
    at_the_face = GROOVES * ((plane.depth - h_g) / 2) ** 2
    return at_the_face if bars <= 2 or not plane.is_round else at_the_face / 2


def clamped(expr: Expr) -> Expr:
    return greatest(expr, 0)


@cache
def _cracked(shape: Shape) -> Shape:
    def less(plane: Plane) -> Plane:
        """The crack is taken to lie in the plane of bending, a third of the depth from the axis."""
        inertia = clamped(plane.inertia - A_cr * (plane.depth / 3) ** 2)
        return replace(plane, area=plane.area - A_cr, inertia=inertia)

    with as_written():
        middle = less(shape.middle)
        return replace(shape, middle=middle, end=less(shape.end), area=_areas(middle.area), is_cracked=True)


@cache
def _deep_crack(shape: Shape) -> Equation:
    with as_written():
        return Equation(
            A_cr, w_cr * (shape.end.depth if shape.is_round else least(b_s, h_s)) / 2, WORST_READING
        )


def less_crack(sheet: Sheet, shape: Shape) -> Shape:
    wide, deep = bool(sheet.setting(w_cr)), bool(sheet.setting(d_cr))
    if not (wide or deep) or (wide != deep and not sheet.at_worst(_HALF_A_CRACK[d_cr if wide else w_cr])):
        return shape
    sheet.step(CRACK_AREA[wide, deep] if deep else _deep_crack(shape))
    return _cracked(shape)


def sizes(sheet: Sheet) -> Shape:
    shape = RECTANGLE if not inputs.SIZES.is_round(sheet) else CONE if sheet.has(d_e) else CYLINDER
    if shape is CONE:
        shapes.taper(sheet)
        columns.height(sheet)
    sheet.step(*shape.sizes)
    return shape


def sound_section(sheet: Sheet) -> Shaft:
    sheet.heading(damage.CONDITION)
    shape, survey = sizes(sheet), damage.Survey(sheet)
    _rot_and_cracks(sheet, survey, shape)
    state = foot.examine(sheet, survey, shape.is_round)
    if sheet.values.get(e_l.key):
        survey.finds(LEAN, LEAN_LIMITS[sheet.has(e_b), limiting_height(sheet)])
    shape = less_crack(sheet, shape)
    notched = bool(sheet.setting(inputs.NOTCH)) or sheet.has(inputs.b_m) or sheet.has(inputs.n_m)
    notched |= any(Size.TENON_WIDTH in load.contact for load in sheet.inflow.loads)
    if notched:
        sheet.constant(k_n, gb50005_2003.INTERIOR_NOTCH)
    if sheet.step(shape.area[notched]) <= 0:
        message = Text("扣除裂缝后已无完好的木材。", "The crack leaves no sound timber.")
        raise sheet.refuse(
            w_cr.key, message, Text("请核对裂缝的宽度与深度。", "Check its width and its depth.")
        )
    sheet.step(*shape.radius, SLENDERNESS)
    if sheet.has(H):
        sheet.plausible(RESTRAINED, l_0.key)
    sheet.require(SLENDERNESS_LIMIT, Stage.BOTH)
    return Shaft(shape, sheet.has(h_sp), state is not foot.Foot.SOUND, state is foot.Foot.DECAYED)


def _rot_and_cracks(sheet: Sheet, survey: damage.Survey, shape: Shape) -> None:
    decayed = survey.finds(damage.DECAY, shape.surface_decay)
    sheet[d_rot]
    if survey.finds(damage.HEART_ROT, shape.heart_rot) and decayed:
        survey.judge(BOTH_KINDS, damage.PATCHING, damage.FILLING)
    cracked = survey.finds(damage.CRACKS, shape.crack)
    survey.finds(OPEN_CRACK, WIDE_CRACK)
    if cracked and not sheet.holds(shape.crack):
        sheet.require(shape.unsplit, Stage.BOTH)
    survey.detail_repairs(shape.shell)


def cut_grooves(sheet: Sheet) -> None:
    if not sheet[n_b]:
        sheet.step(UNGROOVED_AREA)
        return
    sheet.given_or(GROOVE_WIDTH)
    sheet.given_or(GROOVE_DEPTH)
    if sheet.step(NET_AREA) <= 0:
        raise sheet.refuse(
            n_b.key,
            Text("开槽后已无完好的木材。", "The grooves leave no sound timber."),
            Text(
                "请减少钢筋，或核对腐朽与槽的尺寸。",
                "Use fewer bars, or check the sizes of the decay and the grooves.",
            ),
        )
