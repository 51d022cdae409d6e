"""The greatest deflection of the span, and that of each overhang's tip."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from calcs.codes import gb50005_2003 as code
from calcs.methods.common import modes
from calcs.methods.common.bonding import beta_r
from calcs.methods.common.combining import together
from calcs.methods.common.loads import k_G
from calcs.methods.common.roofs import slope
from calcs.methods.common.rules import INITIAL_LOAD, STATICS
from calcs.methods.common.supports import numbered
from calcs.methods.timber_beam import loading, rules, statics
from calcs.methods.timber_beam.inputs import P_G, P_Q, E, a_P, g_k, l
from calcs.methods.timber_beam.loading import Layout, P_m, Side
from calcs.methods.timber_beam.plies import I_t
from calcs.methods.timber_beam.section import I_s
from calcs.methods.timber_beam.statics import M_G, PERMANENT, V_G, Loads, at, variable
from calcs.model.algebra import Expr, Var, as_written, cos, equal_to, greatest, total, variant
from calcs.model.cases import LIVE, WORKER
from calcs.model.copying import replace
from calcs.model.equation import Equation, Limit
from calcs.model.record import CheckRole, Stage
from calcs.model.sheet import Sheet
from calcs.model.text import Text
from calcs.model.units import KN, MM, ONE

w_lim = Var("w_lim", MM, "挠度限值", "Deflection limit")
w_Gk = Var("w_Gk", MM, "原梁在恒荷载下的挠度", "Deflection of the bare beam under dead load")
w_k = Var(
    "w_k", MM, "原梁在恒荷载与跨内活荷载下的挠度", "Deflection of the bare beam, variable load on the span"
)
w_0 = Var("w_0", MM, "加固前的挠度", "Deflection before retrofit")
w = Var("w", MM, "挠度", "Deflection")
w_i = Var("w_i", MM, "修缮时已有的挠度", "Deflection during the repair")
w_G = Var(
    "w_G", MM, "仅恒荷载、弹性模量折减后的挠度", "Deflection under dead load alone, at a reduced modulus"
)
w_G0 = variant(w_G, "0", Text("加固前", "before retrofit"))
V_k = Var("V_k", KN, "左端剪力标准值", "Characteristic shear at the left")
theta = Var("theta", ONE, "左支座的转角", "Rotation at the left support")
x_w = Var("x_w", MM, "最大挠度至左支座的距离", "Place of the greatest deflection")
theta_a = Var("theta_a", ONE, "该处转角中向下的各项", "Downward terms of the slope there")
theta_b = Var("theta_b", ONE, "该处转角中向上的一项", "Upward term of the slope there")
w_cG = Var("w_cG", MM, "恒荷载下悬挑端的挠度", "Deflection of the tip under dead load")
w_cQ = Var(
    "w_cQ", MM, "活荷载在悬挑上时悬挑端的挠度", "Deflection of the tip, variable load on the overhangs"
)
w_c = Var("w_c", MM, "悬挑端的挠度", "Deflection of the tip")

TITLE, _DEAD = Text("挠度", "Deflection"), Text("恒荷载", "dead load")
LIMITS = {
    "floor": code.floor_beam_deflection,
    "purlin": code.purlin_deflection,
    "rafter": code.rafter_deflection,
}
_TO_CONFIRM = Text(
    "按均布荷载估算即超限，须按实际荷载验算",
    "over the limit if the load is uniform: check it with the real loads",
)

with as_written():
    STIFFENED = (
        Equation(w_i, beta_r * w_Gk, INITIAL_LOAD),
        Equation(w, w_i + (w_0 - w_i) * (I_s / I_t), STATICS),
    )
    SUSTAINED = Equation(w_G, w_Gk / k_G, rules.SUSTAINED_DEFLECTION)
    STIFFENED_SUSTAINED = (
        SUSTAINED.using({w_G: w_G0}),
        SUSTAINED.using({w_Gk: w_i + (w_Gk - w_i) * (I_s / I_t)}),
    )
    ESTIMATES = {
        var: Limit(
            f"estimated_{var.name}",
            var <= w_lim,
            rules.DESIGN_MOMENT,
            var.description,
            None,
            _TO_CONFIRM,
            wrong=wrong,
        )
        for var, wrong in {
            w: Text("估算的挠度过大", "The estimated deflection is too large"),
            w_G: Text("恒荷载下估算的挠度过大", "The estimated deflection under dead load is too large"),
        }.items()
    }


@dataclass(frozen=True)
class Line:
    """The deflected shape between two supports, under one case of load."""

    length: Var
    start: tuple[Equation, ...]
    x: Var
    slopes: tuple[Equation, Equation]
    level: Limit
    depth: Equation
    nowhere: Equation


def _rigidity(layout: Layout, inertia: Var) -> Expr:
    """On plan. A rafter is longer by 1/cos, and only cos of its load bends it."""
    return E * inertia * cos(slope) ** 2 if layout.sloping else E * inertia


def line_of(
    target: Var,
    own: Callable[[Var], Var],
    length: Var,
    rigidity: Expr,
    shear: Var,
    loads: tuple[Expr, list[tuple[Expr, Expr]]],
    hogging: list[Expr],
) -> Line:
    """`shear` and `hogging` are at its start. `loads` holds the line load, and point loads with places."""
    (line, points), (turn, x, down, up) = loads, map(own, (theta, x_w, theta_a, theta_b))
    turning = total(
        shear * length**2 / 6,
        -(line * length**3 / 24),
        *(-(load * (length - place) ** 3 / (6 * length)) for load, place in points),
        *(-(moment * length / 2) for moment in hogging),
    )
    sloping = total(
        line * x**3 / 6,
        *(load * greatest(x - place, 0) ** 2 / 2 for load, place in points),
        *(moment * x for moment in hogging),
    )
    bending = total(
        line * x**4 / 24,
        *(load * greatest(x - place, 0) ** 3 / 6 for load, place in points),
        *(moment * x**2 / 2 for moment in hogging),
        -(shear * x**3 / 6),
    )
    level = Text("该处转角为零", "The slope is zero there")
    return Line(
        length,
        (Equation(turn, turning / rigidity, STATICS),),
        x,
        (
            Equation(down, turn + sloping / rigidity, STATICS),
            Equation(up, shear * x**2 / (2 * rigidity), STATICS),
        ),
        Limit(f"level_{x.name}", equal_to(down, up), STATICS, level, Text("成立", "it is")),
        Equation(target, turn * x + bending / rigidity, STATICS),
        Equation(target, 0, rules.WORST_PLACE),
    )


@cache
def _curve(layout: Layout, inertia: Var, dead: bool) -> Line:
    left, live = layout.left, variable(layout.live)
    with as_written():
        points = [
            (numbered(P_G, n) if dead else numbered(P_G, n) + numbered(P_Q, n), numbered(a_P, n))
            for n in layout.inner
        ]
        line = line_of(
            w_Gk if dead else w_k,
            lambda var: variant(var, "G", _DEAD) if dead else var,
            l,
            _rigidity(layout, inertia),
            at(V_G, left) if dead else V_k,
            (g_k if dead else g_k + layout.live, points),
            [at(M_G, left)] if left.overhangs else [],
        )
        own_shear = Equation(V_k, total(at(V_G, left), *live.from_span(layout, left)), rules.WORST_PLACE)
        return line if dead else replace(line, start=(own_shear, *line.start))


def lowest(sheet: Sheet, curve: Line) -> None:
    sheet.step(*curve.start)
    grid = np.linspace(0, sheet[curve.length], 201)
    depths = sheet.trial(curve.x, grid, [curve.depth])[curve.depth.target.name]
    index, place = int(np.argmax(depths)), None
    if 0 < index < 200:
        place = sheet.root(curve.x, grid[index - 1], grid[index + 1], curve.slopes, curve.level)
    if place is None:  # the span only rises
        sheet.step(curve.nowhere)
        return
    sheet.solved(curve.x, place, curve.level)
    sheet.step(*curve.slopes)
    sheet.check(curve.level, CheckRole.BALANCE)
    sheet.step(curve.depth)


@cache
def _bare(layout: Layout, inertia: Var, target: Var) -> tuple[Equation, ...]:
    with as_written():
        rigidity, dead, loaded = _rigidity(layout, inertia), [], w_k
        if not (layout.inner or layout.overhangs):
            dead = [Equation(w_Gk, 5 * g_k * l**4 / (384 * rigidity), STATICS)]
            loaded = 5 * (g_k + layout.live) * l**4 / (384 * rigidity)
        worker = layout.worker(w_Gk + P_m * l**3 / (48 * rigidity))
        return *dead, Equation(target, together({LIVE: loaded, WORKER: worker}), STATICS)


@cache
def _limit(use: str, sloping: bool, side: Side | None = None) -> Equation:
    with as_written():
        length = l if side is None else 2 * side.reach
        return LIMITS[use](
            w_lim if side is None else at(w_lim, side), length / cos(slope) if sloping else length
        )


@cache
def _tip(layout: Layout, inertia: Var, side: Side, stiffened: bool) -> tuple[Equation, ...]:
    other, reach = layout.other(side), side.reach

    def own(loads: Loads) -> Expr:
        turning = at(loads.hogging, side) * l / 3
        if other.overhangs:
            turning = turning + at(loads.hogging, other) * l / 6
        points = (
            numbered(loads.point, n) * side.lever(n) ** 2 * (3 * reach - side.lever(n)) / 6
            for n in side.beyond
        )
        return total(turning * reach, loads.line * reach**4 / 8, *points) / _rigidity(layout, inertia)

    with as_written():
        arms = {n: l - numbered(a_P, n) if side.is_left else numbered(a_P, n) for n in layout.inner}
        lifting = total(
            g_k * l**3 / 24, *(numbered(P_G, n) * a * (l**2 - a**2) / (6 * l) for n, a in arms.items())
        )
        # A stiffer span lifts the tip less.
        dead = own(PERMANENT) - lifting * reach / _rigidity(layout, I_t if stiffened else I_s)
        if layout.prop:  # its own span no longer lifts it, and the other presses it down
            pressing = greatest(statics.M_pG, 0) + statics.M_pQ
            dead = own(PERMANENT) + pressing * l * reach / (6 * _rigidity(layout, inertia))
        worker = layout.worker(P_m * reach**2 * (l + reach) / (3 * _rigidity(layout, inertia)))
        dead_tip, live_tip = at(w_cG, side), at(w_cQ, side)
        return (
            Equation(dead_tip, dead, STATICS),
            Equation(
                live_tip, together({LIVE: own(variable(layout.live)), WORKER: worker}), rules.WORST_PLACE
            ),
            Equation(
                at(w_c, side), greatest(dead_tip + live_tip, dead_tip / k_G, 0), rules.SUSTAINED_DEFLECTION
            ),
        )


def _span(sheet: Sheet, layout: Layout, inertia: Var, sustained: bool, stiffened: bool) -> None:
    """Records w, and w_G where dead load dominates."""
    sheet.heading(TITLE)
    sheet.step(_limit(loading.use_of(sheet), layout.sloping))
    if layout.inner or layout.overhangs:
        lowest(sheet, _curve(layout, inertia, True))
        lowest(sheet, _curve(layout, inertia, False))
    sheet.step(*_bare(layout, inertia, w_0 if stiffened else w))
    if stiffened:
        sheet.step(*STIFFENED)
    if sustained:
        sheet.step(*(STIFFENED_SUSTAINED if stiffened else (SUSTAINED,)))


def verify(sheet: Sheet, layout: Layout, inertia: Var, sustained: bool, stiffened: bool) -> None:
    _span(sheet, layout, inertia, sustained, stiffened)
    modes.Mode("w", TITLE, code.DEFLECTION, (w_0 if stiffened else w, w_lim), (w, w_lim)).verify(sheet)
    if sustained:
        what, before = modes.under_dead_load(TITLE), (w_G0 if stiffened else w_G, w_lim)
        modes.Mode(
            "wG", what, rules.SUSTAINED_DEFLECTION, before, (w_G, w_lim), "sustained_deflection"
        ).verify(sheet)
    tips(sheet, layout, inertia, stiffened)


def tips(sheet: Sheet, layout: Layout, inertia: Var, stiffened: bool) -> None:
    for side in layout.overhangs:
        sheet.step(
            _limit(loading.use_of(sheet), layout.sloping, side), *_tip(layout, inertia, side, stiffened)
        )
        tip = at(w_c, side)
        modes.unchanged(tip.name, tip.description, code.DEFLECTION, tip, at(w_lim, side)).verify(sheet)


def estimate(sheet: Sheet, inertia: Var, sustained: bool, stiffened: bool) -> None:
    """For a design moment, as if from a uniform load. An excess is a doubt, not a failure."""
    _span(sheet, Layout(), inertia, sustained, stiffened)
    for var in (w, w_G) if sustained else (w,):
        sheet.condition(ESTIMATES[var], g_k.key, Stage.AFTER if stiffened else Stage.BOTH)
