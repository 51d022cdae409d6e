"""Design actions, and their characteristic parts."""

from dataclasses import dataclass
from functools import cache

from calcs.codes import gb50005_2003, gb55001_2021
from calcs.codes.combinations import BASIC, DEAD_ALONE, gamma_G, gamma_L, gamma_Q
from calcs.methods.common import rules
from calcs.methods.common.combining import combined
from calcs.model.algebra import Var, as_written, given
from calcs.model.cases import DEAD, LIVE
from calcs.model.copying import replace
from calcs.model.equation import Equation, Limit
from calcs.model.fields import FieldKind
from calcs.model.sheet import Assumption, Sheet
from calcs.model.text import Text
from calcs.model.units import KN, KNM, ONE, Unit
from calcs.model.vetting import Vetting

gamma_0 = Var("gamma_0", ONE, "结构重要性系数", "Importance factor")
k_G = Var("k_G", ONE, "按恒荷载验算的强度系数", "Strength factor for dead load alone")
T_d = given(
    "T_d", "design_life", ONE, "设计工作年限（年）", "Design life (years)", default=50, minimum=5, maximum=100
)
eta_G = given(
    "eta_G",
    "dead_share",
    ONE,
    "设计值中恒荷载所占的比例",
    "Dead share of the design load",
    minimum=0,
    maximum=1,
)


def load(
    name: str, key: str, unit: Unit, zh: str, en: str, most: float, kind: FieldKind = FieldKind.NUMBER
) -> Var:
    """`most` is the greatest that is usual. Under the least, N may have been typed for kN."""
    least = {KN: 0.1, KNM: 0.05}.get(unit, 0.02)
    return given(
        name, key, unit, zh, en, kind=kind, minimum=0, maximum=1e9, plausible=(least, most), vital=True
    )


N = load("N", "axial_load", KN, "轴力设计值", "Design axial load", 1e5)
G_k = load("G_k", "dead_load", KN, "恒荷载标准值", "Characteristic dead load", 1e5)
Q_k = load("Q_k", "live_load", KN, "活荷载标准值", "Characteristic live load", 1e5)
M = load("M", "moment", KNM, "弯矩设计值", "Design moment", 5000)
N_G = Var("N_G", KN, "仅恒荷载的轴力设计值", "Design axial load from dead load alone")
N_d = Var("N_d", KN, "计入重要性系数的轴力", "Axial demand")
N_dG = Var("N_dG", KN, "仅恒荷载的轴力", "Axial demand from dead load alone")
M_d = Var("M_d", KNM, "计入重要性系数的弯矩", "Moment demand")
AXIAL_KEYS = (N, eta_G, G_k, Q_k)

with as_written():
    AXIAL_LOAD = combined(N, BASIC, {DEAD: G_k, LIVE: Q_k})
    AXIAL_DEMAND = gb55001_2021.with_importance(N_d, gamma_0, N)
    AXIAL_DEAD_LOAD = combined(N_G, DEAD_ALONE, {DEAD: G_k})
    AXIAL_DEAD_DEMAND = gb55001_2021.with_importance(N_dG, gamma_0, N_G)
    AXIAL_DEAD_SHARE = gb50005_2003.dead_load_dominates(G_k, Q_k)
    MOMENT_DEMAND = gb55001_2021.with_importance(M_d, gamma_0, M)
    ALL_DEAD = Equation(eta_G, 1, rules.WORST_READING)

ACTIONS = Text("作用", "Actions")
_WITH_SNOW = replace(gb55001_2021.WORKING_LIFE, points=gb55001_2021.WORKING_LIFE.points[1:])
_SNOW_LIFE = Text(
    "活荷载可能是雪荷载，故不因工作年限短于 50 年而折减（未经核实，偏于安全）。",
    "The variable load may be snow, so a life under 50 years does not reduce it (unconfirmed, and safe).",
)
_NO_SHARE = Assumption(
    eta_G.key,
    Text(
        "只给出了设计值而无 dead_share，故不作只与恒荷载有关的验算。",
        "A design load is given with no dead_share, so no check that rests on dead load is made.",
    ),
    Text("设计荷载全部为恒荷载", "all of the design load is dead load"),
    Text("须查明设计荷载中恒荷载的比例", "The dead share of the design load must be established"),
)


@dataclass(frozen=True)
class Load:
    """A design effect on the sheet, and its characteristic parts where this reading knows them."""

    design: Var
    dead: Var | None = None
    live: Var | None = None


def vet(vetting: Vetting, dead: Var, live: Var, *design_values: Var, others: bool = False) -> None:
    """`others` says that dead load also comes from elsewhere."""
    for value in design_values:
        if vetting.has(value) and (vetting.has(dead) or vetting.has(live)):
            vetting.refuse(
                value,
                Text(
                    "荷载同时以设计值和标准值给出。",
                    "The load is given both as a design value and as characteristic loads.",
                ),
                Text(
                    "请删去 {a}，或删去 dead_load 与 live_load。",
                    "Remove {a}, or else dead_load and live_load.",
                ).format(a=value.key),
            )
    if vetting.has(live) and not others:
        vetting.need(dead)


def design_life(sheet: Sheet) -> float:
    """The member's own, else the project's."""
    if not sheet.has(T_d) and (years := sheet.context.info.design_life) is not None:
        sheet.given(T_d, years, T_d.key)
    return sheet[T_d]


def begin_actions(sheet: Sheet) -> None:
    sheet.heading(ACTIONS)
    factor = sheet.context.info.importance_factor
    sheet.given(gamma_0, 1.0 if factor is None else factor, "importance_factor", defaulted=factor is None)


def factors(sheet: Sheet, live: bool = False) -> None:
    """Records the factor on dead load, and those on live load if it is wanted."""
    sheet.constant(gamma_G, gb55001_2021.PERMANENT)
    sheet.cases.add(DEAD)
    if live:
        sheet.constant(gamma_Q, gb55001_2021.VARIABLE)
        if design_life(sheet) < 50 and sheet.inflow.has_snow:
            sheet.note(_SNOW_LIFE)
        sheet.lookup(gamma_L, _WITH_SNOW if sheet.inflow.has_snow else gb55001_2021.WORKING_LIFE, T_d)
        sheet.cases.add(LIVE)


def zero_unless_given(sheet: Sheet, var: Var) -> None:
    if not sheet.has(var):
        sheet.given(var, 0.0, var.key, defaulted=True)


@cache
def parts(design: Var, dead: Var, live: Var) -> tuple[Equation, Equation]:
    with as_written():
        return (
            Equation(dead, eta_G * design / gamma_G, rules.DEAD_SHARE),
            Equation(live, (1 - eta_G) * design / (gamma_Q * gamma_L), rules.DEAD_SHARE),
        )


def split(sheet: Sheet, design: Var, dead: Var, live: Var) -> Load:
    """Records the characteristic parts of a design load, where this reading knows them."""
    if not sheet.has(eta_G):
        if not sheet.at_worst(_NO_SHARE):
            return Load(design)
        sheet.once(ALL_DEAD)
    factors(sheet, live=True)
    sheet.step(*parts(design, dead, live))
    return Load(design, dead, live)


def axial_demand(sheet: Sheet, needs_dead_load: bool = False) -> Load | None:
    """Records N_d from the typed loads. None where the member has none."""
    if not (sheet.has(G_k) or sheet.has(N)):
        return None
    begin_actions(sheet)
    if sheet.has(G_k):
        zero_unless_given(sheet, Q_k)
        return combined_axial(sheet)
    sheet.step(AXIAL_DEMAND)
    sheet.demand = N_d.name
    return split(sheet, N, G_k, Q_k) if needs_dead_load else Load(N)


def combined_axial(sheet: Sheet) -> Load:
    """Records N_d from G_k and Q_k."""
    factors(sheet, live=True)
    sheet.step(AXIAL_LOAD, AXIAL_DEMAND)
    sheet.demand = N_d.name
    return Load(N, G_k, Q_k)


def dead_load_alone(sheet: Sheet, share: Limit | None = None) -> bool:
    """Whether timber is also checked under dead load alone. With no `share` to go by, it is."""
    if share is not None and not sheet.branch(share):
        return False
    sheet.constant(k_G, gb50005_2003.DEAD_LOAD_ALONE)
    return True
