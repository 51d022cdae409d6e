"""A prop (支顶): an added column under the span, which becomes the beam's third support."""

from functools import cache

from calcs.codes import gb55005_2021
from calcs.methods.common import loads
from calcs.methods.common.bonding import beta_r
from calcs.methods.common.rules import CONTACT, LOAD_PATH
from calcs.methods.common.supports import numbered
from calcs.methods.timber_beam import actions, decayed_length, statics
from calcs.methods.timber_beam.actions import Demand, Demands
from calcs.methods.timber_beam.inputs import PROP, R_G_prop, a_P, f_c90, q_k, x_p
from calcs.methods.timber_beam.loading import Layout, Prop, precedes, q_ku
from calcs.methods.timber_beam.outline import Shape
from calcs.methods.timber_beam.repairs import repair, two_spans
from calcs.methods.timber_beam.survey import Body
from calcs.model.algebra import Var, as_written, least
from calcs.model.cases import Doubt, Size
from calcs.model.copying import replace
from calcs.model.equation import Equation, Limit
from calcs.model.sheet import Sheet
from calcs.model.text import Text
from calcs.model.units import KN, MM, MM2
from calcs.model.works import Measure, Reversibility

A_h = Var("A_prop", MM2, "支柱柱头的面积", "Area of the prop's head")
b_h = Var("b_prop", MM, "支柱柱头的宽度", "Width of the prop's head")
F_Rp = Var("F_Rp", KN, "支柱上的横纹承压承载力", "Bearing resistance over the prop")
FORCE = Demand.of(Var("F_prop", KN, "支柱的反力", "Reaction at the prop"))

_WEDGING = Text(
    "在全部恒荷载作用下，用千斤顶把支柱 {id} 顶紧至受力 {force:.3g} kN 后楔牢，不多不少；"
    "定期检查并重新楔紧。",
    "With all the dead load in place, jack and wedge the prop {id} until it carries {force:.3g} kN, and no "
    "more. Check it at intervals, and wedge it again.",
)
_SNUG = Text("支柱 {id} 只须楔紧，不得顶升。", "Wedge the prop {id} tight, without lifting the beam.")
_FIXED = Text(
    "支柱：计算假定其两端固定、不会松脱或侧移，其下的地基不沉降。",
    "A prop is assumed to be fixed at head and foot so that it cannot work loose, on ground that does not "
    "settle.",
)
_UNKNOWN_FORCE = Text(
    "{id} 未给出 load_at_repair，故不知其荷载在支柱与两端之间如何分配",
    "{id} has no load_at_repair, so how its load divides between its prop and its ends is unknown",
)
_LIFTS = Text("支柱使梁端上拔", "The prop lifts an end")
_HOLD_DOWN = Text(
    "支顶后{end}会上拔，须用铁件拉结，能承受 {force:g} kN 的上拔力设计值，其支承构件亦然。",
    "With the prop, the {end} lifts: tie it down, to a support that can hold it, for a design uplift of "
    "{force:g} kN.",
)

with as_written():
    UNEVEN_SNOW = Limit(
        "uneven_snow",
        q_ku > q_k,
        LOAD_PATH,
        Text("不均匀积雪是否控制", "Whether uneven snow governs"),
        Text("本构件按它验算，下传的是均匀积雪", "this beam is checked for it, and hands down even snow"),
        Text("不控制", "it does not"),
    )


@cache
def _bearing(layout: Layout, shape: Shape) -> list[Equation]:
    with as_written():
        places = [two_spans.reaction(layout)]
        return [
            statics.demand(FORCE.whole, places),
            statics.dead_demand(FORCE.dead, places),
            Equation(F_Rp, f_c90 * A_h * least(shape.width / b_h, 1), CONTACT),
        ]


def _placed(sheet: Sheet, layout: Layout) -> Prop:
    left = tuple(n for n in layout.inner if precedes(sheet, numbered(a_P, n), x_p))
    right = tuple(n for n in layout.inner if precedes(sheet, x_p, numbered(a_P, n)))
    on = tuple(n for n in layout.inner if n not in left + right)
    return Prop(left, on, right, sheet.inflow.prop_yields)


class Propped(repair.Repair):
    measure = lifts = Measure(Text("支顶", "propped"), Reversibility.REVERSIBLE, (_FIXED, repair.LOAD_FIRST))

    def reactions(self, sheet: Sheet, layout: Layout) -> Layout:
        sheet.setting(PROP.field)
        layout = replace(layout, prop=_placed(sheet, layout))
        repair.share_left(sheet)
        if not sheet.has(beta_r):
            sheet.doubts.append(Doubt(beta_r.key, _UNKNOWN_FORCE.format(id=sheet.subject.id)))
        sheet.step(*two_spans.dead_load(layout))
        uneven = layout.roofed and sheet.branch(UNEVEN_SNOW)
        sheet.step(*two_spans.variable_load(layout, uneven))
        if sheet[R_G_prop] < 0:
            raise sheet.refuse(
                x_p.key,
                Text(
                    "悬挑使梁在此处上拱，支柱不受力。",
                    "The overhang lifts the beam off a prop at this place.",
                ),
                Text("请移动或取消支柱。", "Move the prop, or leave it out."),
            )
        return layout

    def effects(self, sheet: Sheet, layout: Layout) -> Demands:
        sheet.step(*two_spans.design_effects(layout), loads.MOMENT_DEMAND, actions.SHEAR_DEMAND)
        for bay in two_spans.bays(layout):
            uplift = two_spans.uplift(layout, bay)
            sheet.step(uplift)
            actions.hold_down(sheet, uplift.target, bay.side, _LIFTS, _HOLD_DOWN)
        sheet.demand, sheet.curves[loads.M.name] = loads.M_d.name, two_spans.moment_curve(layout)
        loads.dead_load_alone(sheet)
        sheet.step(*two_spans.dead_demands(layout))
        return Demands(loads.Load(loads.M, statics.M_Gk, actions.M_Qk), layout, True, True)

    def verify(self, sheet: Sheet, body: Body, demands: Demands) -> None:
        column, force = sheet.setting(PROP.field), sheet[R_G_prop]
        sheet.requirement((_WEDGING if force else _SNUG).format(id=column, force=force))
        what = Text("支柱上的横纹承压", "Bearing over the prop")
        if (seat := sheet.inflow.seats.get(PROP.field.key)) is None:
            sheet.not_covered.append(what)
            return
        sheet.heading(what)
        sheet.linked(A_h, seat.sizes[Size.AREA], LOAD_PATH)
        sheet.linked(b_h, seat.sizes[Size.WIDTH], LOAD_PATH)
        sheet.step(*_bearing(demands.layout, decayed_length.shape_at(sheet, body.shape, body.decayed, [x_p])))
        demands.verify(sheet, "Fp", what, gb55005_2021.BEARING, FORCE, F_Rp)
