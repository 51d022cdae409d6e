"""The checks of a column under moment and shear: for gravity, and then with wind or an earthquake."""

from dataclasses import dataclass
from functools import cache

from calcs.codes import gb50010_2010 as code
from calcs.codes import gb50367_2013, gb55001_2021
from calcs.codes.combinations import gamma_Gf
from calcs.methods.common import bonding, columns, effects, frp, lateral, loads, measures, modes
from calcs.methods.common.columns import H, N_Rd, N_Rd0, f_y
from calcs.methods.common.concrete import fibre, materials, seismic
from calcs.methods.common.concrete.materials import E_s
from calcs.methods.common.concrete.stirrups import Reading
from calcs.methods.common.effects import AXIAL, MOMENT, SHEAR
from calcs.methods.common.loads import G_k, Load, M, M_d, N_d, gamma_0
from calcs.methods.common.rules import NET_QUANTITIES, STATICS
from calcs.methods.rc_column import eccentric, inputs, planes, rules, shear
from calcs.methods.rc_column.confinement import N_l, N_w
from calcs.methods.rc_column.eccentric import Case, Column, N_Ra, N_Ra0
from calcs.methods.rc_column.inputs import M_1, M_y, V, b_p, n_e, n_p
from calcs.methods.rc_column.section import b
from calcs.methods.rc_column.shear import V_Rd, V_Rd0, Web
from calcs.model.algebra import Var, as_written, least
from calcs.model.copying import replace
from calcs.model.equation import Equation
from calcs.model.record import CheckRole, Stage
from calcs.model.sheet import Assumption, Sheet
from calcs.model.text import Text
from calcs.model.units import KN, KNM, MM2, ONE

k_i = Var("k_i", ONE, "粘贴时尚未用去的承载力比例", "Share of the resistance unused during bonding")
M_yd = Var("M_yd", KNM, "计入重要性系数的另一方向弯矩", "Moment demand about the other axis")
r_M = Var("r_M", ONE, "两端弯矩之比", "Ratio of the end moments")
N_min = Var("N_min", KN, "恒荷载有利时的轴力", "Axial demand where dead load helps")
V_d = Var("V_d", KN, "计入重要性系数的剪力", "Shear demand")
A_frp_p = Var("A_frp_p", MM2, "纵向纤维的用量", "Area of fabric along the faces")

ECCENTRIC = Text("偏心受力", "Axial load with moment")
SHEARING = Text("受剪", "Shear")
_LIGHT = Text("轴力最小", "least axial load")
_SWAY = Text(
    "所给弯矩须已计入结构侧移的二阶效应；本页只计构件挠曲的二阶效应。",
    "The typed moments must include the second-order effect of sway. This sheet adds that of the member's "
    "own curvature.",
)
_NO_SHEAR = Assumption(
    V.key,
    Text("未给出 shear，故未验算受剪。", "No shear is given, so shear is not checked."),
    Text("两端弯矩反向，剪力为 2M/H", "the end moments oppose, and the shear is 2M/H"),
    Text("须给出剪力并验算受剪", "The shear must be given and checked"),
)
_ANCHORAGE = Text(
    "纵向纤维须贴在两个受弯面上，穿过楼板并在柱脚锚固，以传递其全部拉力。",
    "Bond the fibre along both faces that the moment strains, and anchor it through each floor and at the "
    "foot for its whole force.",
)

with as_written():
    OTHER_DEMAND = gb55001_2021.with_importance(M_yd, gamma_0, M_y)
    SHEAR_DEMAND = gb55001_2021.with_importance(V_d, gamma_0, V)
    END_RATIO = Equation(r_M, M_1 / M, code.SECOND_ORDER)
    LEAST_AXIAL = Equation(N_min, gamma_0 * gamma_Gf * G_k, rules.SAME_ECCENTRICITY)
    WORST_SHEAR = Equation(V, 2 * M / H, rules.COLUMN_SHEAR)
    CONFINED_SHARE = Equation(eccentric.g_w, k_i * least(N_w - N_Ra0, N_l) / N_Ra0, rules.WRAP_UNDER_MOMENT)
    BALANCED = materials.balanced(materials.xi_b, f_y)
    FULL_WIDTH = Equation(b_p, b, STATICS)
    FACE_FORCE = Equation(planes.F_p, least(fibre.F_f, 0.4 * f_y * n_e * planes.A_b), rules.FACE_FIBRE)
    LAG = {
        True: Equation(fibre.epsilon_f0, bonding.beta_r * f_y / E_s, rules.FACE_FIBRE),
        False: Equation(fibre.epsilon_f0, f_y / E_s, rules.FACE_FIBRE),
    }
    FACE_AREA = Equation(A_frp_p, 2 * n_p * b_p * H, NET_QUANTITIES)
    NO_RESISTANCE = (Equation(N_Rd0, 0, rules.PLAIN_CONCRETE), columns.UNCHANGED)


@dataclass(frozen=True)
class Retrofit:
    layout: str  # of a wrap that has sound concrete to bond to
    confined: bool  # that wrap raises the axial resistance
    faced: bool  # there is fibre along the faces, on sound concrete


def verify(
    sheet: Sheet, shape: str, reinforced: bool, load: Load, retrofit: Retrofit, links: Reading | None
) -> bool:
    """Tells whether the sheet has an N_Rd0: it has none where gravity gives no axial load."""
    sheet.heading(Text("弯矩与剪力", "Moment and shear"))
    sheet.note(_SWAY)
    moment, gravity = _gravity(sheet)
    typed_shear = _gravity_shear(sheet, moment)
    if not reinforced:
        return _refuse_plain_concrete(sheet)
    column = Column(planes.describe(sheet, shape), retrofit.confined, retrofit.faced and _faces(sheet))
    if column.confined:
        sheet.step(CONFINED_SHARE)
    sheet.curves |= eccentric.diagram(column)
    sheet.resistance_before, sheet.resistance = N_Ra0.name, N_Ra.name

    sheet.heading(Text("偏心受力的承载力", "Resistance under moment"))
    if mode := _mode(sheet, "N", ECCENTRIC, gravity, column):
        sheet.demand = mode.after[0].name
        modes.appraise(sheet, mode)
    lightest = _lightest(sheet, load, gravity, column)

    web = None
    if typed_shear or effects.acts(sheet, SHEAR) or sheet.has(inputs.SEISMIC_GRADE):
        web = shear.describe(sheet, shape, retrofit.layout, links)
    if web and typed_shear and sheet[V_d]:
        shear.resistance(sheet, replace(gravity, axial=lightest), web, V_d, N_d)
        modes.Mode("V", SHEARING, code.COLUMN_SHEAR, (V_d, V_Rd0), (V_d, V_Rd)).verify(sheet)
    if effects.acts(sheet):
        table = lateral.Combinations(sheet, {AXIAL: load, MOMENT: moment, SHEAR: typed_shear})
        _sways(sheet, table, gravity, column, web)
        if web and sheet.has(inputs.SEISMIC_GRADE):
            shear.ductility(sheet, web, links, tuple(row[AXIAL] for row in table.rows if row.is_seismic))
    if sheet.has(M_y):
        sheet.not_covered.append(Text("另一方向的受剪", "Shear along the other axis"))
    return sheet[N_d] > 0


def _gravity(sheet: Sheet) -> tuple[Load | None, Case]:
    if moment := effects.typed(sheet, MOMENT, M):
        sheet.step(loads.MOMENT_DEMAND)
    if both_axes := sheet.has(M_y):
        sheet.step(OTHER_DEMAND)
    if unequal := sheet.has(M_1) and bool(sheet[M]):
        sheet.step(END_RATIO)
    return moment, Case(N_d, M_d if moment else None, M_yd if both_axes else None, r_M if unequal else None)


def _gravity_shear(sheet: Sheet, moment: Load | None) -> Load | None:
    found = effects.typed(sheet, SHEAR, V)
    if not found and moment and sheet[M] and sheet.at_worst(_NO_SHEAR):
        columns.height(sheet)
        sheet.step(WORST_SHEAR)
        found = Load(V)
    if found:
        sheet.step(SHEAR_DEMAND)
    return found


def _refuse_plain_concrete(sheet: Sheet) -> bool:
    sheet.statement(
        "reinforced_under_moment", CheckRole.DETAILING, Text("受弯的柱为钢筋混凝土", "It is reinforced"),
        False, rules.PLAIN_CONCRETE,
        Text("本书不计其偏心受压承载力", "this book credits it with no resistance under moment"),
        stage=Stage.BOTH, wrong=Text("受弯的柱为素混凝土", "A column under moment is of plain concrete"),
    )  # fmt: skip
    sheet.step(*NO_RESISTANCE)
    sheet.resistance_before, sheet.resistance = N_Rd0.name, N_Rd.name
    return False


def _faces(sheet: Sheet) -> bool:
    sheet.heading(Text("纵向纤维", "Fibre along the faces"))
    sheet.given_or(FULL_WIDTH)
    _, few = fibre.along(sheet, n_p, b_p)
    sheet.step(FACE_FORCE, LAG[sheet.has(bonding.beta_r)], BALANCED)
    sheet.requirement(_ANCHORAGE)
    anchored = sheet.setting(inputs.FACE_ANCHORED)
    remedy = Text("须另行设计锚固，并写明 face_anchored", "design that, and give face_anchored")
    sheet.statement(
        "face_anchored", CheckRole.CONDITION, inputs.FACE_ANCHORED.label, anchored,
        gb50367_2013.TENSION_FACE, None if anchored else remedy,
        key=inputs.FACE_ANCHORED.key, wrong=Text("纵向纤维的锚固未写明", "Its anchorage is not stated"),
    )  # fmt: skip
    return few


def schedule_faces(sheet: Sheet) -> None:
    sheet.strengthening.append(measures.PLIES)
    sheet.given_or(FULL_WIDTH)
    sheet.step(FACE_AREA)
    sheet.material(frp.FABRIC, frp.specification(sheet, frp.t_1), A_frp_p)


def _mode(
    sheet: Sheet, name: str, what: Text, case: Case, column: Column, shaken: bool = False
) -> modes.Mode | None:
    if (found := eccentric.resistance(sheet, case, column)) is None:
        return None
    demand, before, after = found
    if shaken:
        kind = "column" if demand.unit == KN else "tie"
        before, after = seismic.adjusted(
            sheet, kind, before, after if column.confined or column.faced else None
        )
    return modes.Mode(name, what, code.ECCENTRIC, (demand, before), (demand, after))


def _lightest(sheet: Sheet, load: Load, gravity: Case, column: Column) -> Var:
    """Checks the whole moment with dead load alone, where the file gives that. Gives the least axial load."""
    if sheet.has(loads.N) or load.dead is None:
        return N_d
    sheet.heading(Text("轴力最小时", "With the least axial load"))
    sheet.constant(gamma_Gf, gb55001_2021.FAVOURABLE)
    sheet.step(LEAST_AXIAL)
    if gravity.moment is not None or gravity.other_moment is not None:
        case = replace(gravity, axial=N_min, tag="L", name=_LIGHT)
        if mode := _mode(sheet, "NL", ECCENTRIC.qualified(_LIGHT), case, column):
            mode.verify(sheet)
    return N_min


@cache
def _of_row(row: lateral.Row, has_moment: bool, other_moment: Var | None) -> Case:
    name = Text(f"组合 {row.number}", f"combination {row.number}")
    return Case(row[AXIAL], row[MOMENT] if has_moment else None, other_moment, None, f"S{row.number}", name)


def _sways(sheet: Sheet, table: lateral.Combinations, gravity: Case, column: Column, web: Web | None) -> None:
    def case(row: lateral.Row) -> Case:
        return _of_row(row, MOMENT in table.effects, gravity.other_moment)

    def sheared(row: lateral.Row) -> modes.Mode | None:
        if web is None or SHEAR not in table.effects or not sheet[row[SHEAR]]:
            return None
        shear.resistance(sheet, case(row), web, row[SHEAR], row[AXIAL], row.is_seismic)
        before, after = case(row).own(V_Rd0), case(row).own(V_Rd)
        if row.is_seismic:
            before, after = seismic.adjusted(sheet, "shear", before, after if web.strength else None)
        return modes.Mode("V", SHEARING, code.COLUMN_SHEAR, (row[SHEAR], before), (row[SHEAR], after))

    table.verify(lambda row: _mode(sheet, "N", ECCENTRIC, case(row), column, row.is_seismic))
    table.verify(sheared)
    seismic.name_what_is_missing(sheet)
