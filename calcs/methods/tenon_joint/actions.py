"""The moments on a joint, and its checks under them."""

from functools import cache

from calcs.codes import gb55002_2021
from calcs.methods.common import effects, lateral, loads, modes
from calcs.methods.common.effects import AXIAL, MOMENT, SHEAR
from calcs.methods.tenon_joint import rules
from calcs.methods.tenon_joint.inputs import M_Rd0, d, h, w
from calcs.methods.tenon_joint.paper import EDGE_DIAMETERS
from calcs.model.algebra import Var, as_written
from calcs.model.copying import replace
from calcs.model.equation import Equation
from calcs.model.sheet import Sheet
from calcs.model.text import Text
from calcs.model.units import KNM

M_Rd = Var("M_Rd", KNM, "抗弯承载力设计值", "Design moment resistance")
M_eq = Var("M_eq", KNM, "计入拉力的等效弯矩", "Moment that loads a leg as the moment and the pull do")

with as_written():
    LEVER_ARM = h - w - 2 * EDGE_DIAMETERS * d

BENDING = modes.Mode(
    "M", Text("节点受弯", "Moment in the joint"), rules.LEG_FORCE, (loads.M_d, M_Rd0), (loads.M_d, M_Rd)
)


@cache
def _with_pull(target: Var, moment: Var | None, pull: Var) -> Equation:
    with as_written():
        share = pull * LEVER_ARM / 2
        return Equation(target, share if moment is None else moment + share, rules.PULL)


def verify(sheet: Sheet, strapped: bool) -> None:
    load = None
    if effects.is_typed(sheet, MOMENT, loads.M):
        loads.begin_actions(sheet)
        load = effects.typed(sheet, MOMENT, loads.M)
        sheet.step(loads.MOMENT_DEMAND)
        sheet.demand = loads.M_d.name
        sheet.heading(modes.CHECKS)
        BENDING.verify(sheet)
        sheet.not_covered.append(
            Text("节点处木材按恒荷载单独验算", "The joint's timber under dead load alone")
        )
    if not effects.acts(sheet):
        return
    table = lateral.Combinations(sheet, {MOMENT: load, AXIAL: None, SHEAR: None}, signed=())
    if strapped and AXIAL in table.effects:

        def pulled(row: lateral.Row) -> modes.Mode:
            moment = table.demand(row, MOMENT, gb55002_2021.CONNECTOR) if MOMENT in table.effects else None
            demand = row.own(M_eq)
            sheet.step(_with_pull(demand, moment, table.demand(row, AXIAL, gb55002_2021.CONNECTOR)))
            return replace(BENDING, before=None if moment is None else (moment, M_Rd0), after=(demand, M_Rd))

        table.verify(pulled)
    else:
        # A bare joint's capacity is that of its timber, and no connector's.
        table.verify_effect(MOMENT, BENDING, gb55002_2021.CONNECTOR if strapped else gb55002_2021.TIMBER)
        table.leave_unchecked(AXIAL, Text("节点所受的拉力", "The pull on the joint"))
    table.leave_unchecked(SHEAR, Text("节点所受的剪力", "The shear in the joint"))
