"""Concrete by its class, its old mark or its strength; and the strengths of bars."""

from functools import cache

from calcs.codes import gb50010_2002
from calcs.codes import gb50010_2010 as code
from calcs.methods.common import supports
from calcs.methods.common.concrete import rules
from calcs.methods.common.keys import stress
from calcs.model.algebra import Var, as_design_value, as_written, quantity, variant
from calcs.model.copying import replace
from calcs.model.equation import OTHERWISE, Constant, Equation
from calcs.model.fields import choice
from calcs.model.sheet import Sheet
from calcs.model.text import Text
from calcs.model.units import KN_PER_M3, MPA, ONE

MARKS = (100, 110, 140, 150, 170, 200, 250, 300, 400, 500, 600)
CLASS = choice(
    "concrete",
    "混凝土强度等级",
    "Concrete class",
    {f"C{number}": Text.same(f"C{number}") for number in (*range(8, 51), 55, 60)}
    | {f"{mark}号": Text(f"{mark}号", f"mark {mark}") for mark in MARKS},
)
f_c = stress("f_c", "concrete_fc", "混凝土轴心抗压强度", "Compressive strength of the concrete", (4, 100))
f_t = stress(
    "f_t", "concrete_ft", "混凝土轴心抗拉强度设计值", "Design tensile strength of the concrete", (0.4, 2.5)
)
as_design_value(f_c, "混凝土轴心抗压强度设计值", "Design compressive strength of the concrete")
KEYS = (CLASS, f_c, f_t)
assert supports.gamma_w.field is not None
UNIT_WEIGHT = replace(supports.gamma_w.field, plausible=(18, 28))
USUAL_WEIGHT = Constant(25, KN_PER_M3, rules.OWN_WEIGHT, Text("假定值", "assumed"))

C = Var("C", ONE, "混凝土强度等级的数值", "Number of the concrete's class")
R = Var("R", ONE, "混凝土的旧标号", "Old mark of the concrete")
alpha_1 = Var("alpha_1", ONE, "矩形应力图的应力系数", "Factor on the stress of the block")
beta_1 = Var("beta_1", ONE, "矩形应力图的高度系数", "Depth of the block over that of the neutral axis")
beta_v = Var("beta_v", ONE, "受剪时的混凝土强度影响系数", "Factor for the concrete's class, in shear")
epsilon_cu = Var("epsilon_cu", ONE, "混凝土极限压应变", "Crushing strain of the concrete")
xi_b = Var("xi_b", ONE, "相对界限受压区高度", "Balanced depth of the block, over the effective depth")
E_s = Var("E_s", MPA, "钢筋弹性模量", "Modulus of the bars")

IN_COMPRESSION = gb50010_2002.BARS | code.BARS
IN_TENSION = gb50010_2002.BARS_IN_TENSION | code.BARS_IN_TENSION
_TABLES = {f_c: code.CONCRETE, f_t: code.CONCRETE_IN_TENSION}
_FACTORS = {
    alpha_1: code.BLOCK_STRESS,
    beta_1: code.BLOCK_DEPTH,
    beta_v: code.SHEAR_FACTOR,
    epsilon_cu: code.CRUSHING_STRAIN,
}

with as_written():
    FROM_MARK = Equation(C, R / 10 - 2, rules.MEASURED_CLASS)
    FROM_STRENGTH = Equation(C, [(50, f_c <= quantity(23.1, MPA)), (80, OTHERWISE)], rules.MEASURED_CLASS)


def class_number(sheet: Sheet) -> float:
    if not sheet.has(CLASS):
        return sheet.once(FROM_STRENGTH)
    name = sheet.setting(CLASS)
    if name.startswith("C"):
        return sheet.given(C, float(name[1:]), CLASS.key)
    sheet.given(R, float(name[:-1]), CLASS.key)
    return sheet.once(FROM_MARK)


def _of_class(var: Var, number: int) -> Var:
    return variant(var, f"C{number}", Text("表值", "from the table"))


@cache
def _between(var: Var, low: int) -> Equation:
    with as_written():
        if low < 15:
            return Equation(var, _of_class(var, 15) * C / 15, rules.MEASURED_CLASS)
        below, above = _of_class(var, low), _of_class(var, low + 5)
        return Equation(var, below + (above - below) * (C - low) / 5, rules.MEASURED_CLASS)


def strength(sheet: Sheet, var: Var) -> None:
    """Records f_c or f_t, unless the file gives it."""
    if sheet.has(var):
        return
    table, name = _TABLES[var], sheet.setting(CLASS)
    if name in table:
        sheet.constant(var, table[name])
        return
    number = int(class_number(sheet))
    low = number - number % 5
    if f"C{number}" in table:
        sheet.constant(var, table[f"C{number}"])
        return
    for neighbour in (15,) if low < 15 else (low, low + 5):
        sheet.constant(_of_class(var, neighbour), table[f"C{neighbour}"])
    sheet.once(_between(var, low))


def factors(sheet: Sheet, *variables: Var) -> None:
    class_number(sheet)
    for var in variables:
        sheet.lookup(var, _FACTORS[var], C)


def stress_block(sheet: Sheet) -> None:
    factors(sheet, alpha_1, beta_1, epsilon_cu)
    sheet.constant(E_s, code.BAR_MODULUS)


def balanced(ratio: Var, yield_strength: Var) -> Equation:
    return Equation(ratio, beta_1 / (1 + yield_strength / (E_s * epsilon_cu)), code.BALANCED)


def unit_weight(sheet: Sheet) -> None:
    """Call it before the loads are gathered, which would take timber's."""
    if not sheet.has(supports.gamma_w):
        sheet.constant(supports.gamma_w, USUAL_WEIGHT)
