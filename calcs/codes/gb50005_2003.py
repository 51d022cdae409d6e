"""GB 50005-2003, timber. That the 2017 edition keeps these strengths and factors is unconfirmed."""

from calcs.codes.standard import SECONDARY, TEXT, UNCONFIRMED, Standard, table_number
from calcs.model.algebra import Expr, Var, pi, quantity, sqrt
from calcs.model.copying import replace
from calcs.model.equation import OTHERWISE, Constant, Equation, Limit
from calcs.model.record import Note
from calcs.model.text import Text
from calcs.model.units import MM, MM_PER_M, MPA

STANDARD = Standard(
    "GB 50005-2003",
    "木结构设计规范",
    "Code for design of timber structures",
    Text(
        "已被 GB 50005-2017 代替。新版是否沿用这些数值，未经核实。",
        "GB 50005-2017 replaced it. That the new edition keeps these values is unconfirmed.",
    ),
)

PROPERTIES = {
    "f_m": Text("抗弯强度设计值", "Design bending strength"),
    "f_c": Text("顺纹抗压强度设计值", "Design compressive strength"),
    "f_t": Text("顺纹抗拉强度设计值", "Design tensile strength"),
    "f_v": Text("顺纹抗剪强度设计值", "Design shear strength"),
    "E": Text("弹性模量", "Modulus of elasticity"),
    "f_c90": Text("全表面横纹承压强度设计值", "Design bearing strength across the grain, full surface"),
}
# MPa, in the order of PROPERTIES. A star marks a value for which no source was seen.
_CLASSES = {
    "TC17A": "17 16  10*  1.7 10000 2.3*",
    "TC17B": "17 15  9.5  1.6 10000 2.3*",
    "TC15A": "15 13* 9*   1.6 10000 2.1*",
    "TC15B": "15 12  9*   1.5 10000 2.1*",
    "TC13A": "13 12  8.5  1.5 10000 1.9*",
    "TC13B": "13 10  8    1.4 9000  1.9*",
    "TC11A": "11 10  7.5* 1.4 9000  1.8*",
    "TC11B": "11 10  7*   1.2 9000  1.8*",
    "TB20": "20 18* 12*  2.8 12000 4.2*",
    "TB17": "17 16* 11*  2.4 11000 3.8*",
    "TB15": "15 14  10*  2.0 10000 3.1*",
    "TB13": "13 12* 9*   1.4 8000  2.4*",
    "TB11": "11 10* 8*   1.3 7000  2.1*",
}


# The species of each class, as far as they were seen, at second hand.
# A bare 松木 or 落叶松 could be of several classes.
SPECIES = {
    name.replace("_", " "): timber
    for timber, names in {
        "TC17A": "柏木 长叶松 湿地松",
        "TC17B": "东北落叶松 欧洲赤松",
        "TC15A": "铁杉 油杉 花旗松-落叶松",
        "TC15B": "鱼鳞云杉 西南云杉",
        "TC13A": "油松 云南松 马尾松 chinese_pine masson_pine",
        "TC13B": "红松 樟子松 红皮云杉 korean_pine",
        "TC11A": "杉木 西北云杉 chinese_fir",
        "TC11B": "冷杉 辐射松 radiata_pine",
        "TB20": "青冈 椆木",
        "TB17": "栎木",
        "TB15": "锥栗 桦木 水曲柳",
        "TB13": "梅兰蒂",
        "TB11": "椴木",
    }.items()
    for name in names.split()
}


def _tabulated(timber: str, name: str, entry: str) -> Constant:
    grade = UNCONFIRMED if entry.endswith("*") else SECONDARY
    value = float(entry.rstrip("*"))
    return STANDARD.value(f"{timber}.{name}", "4.2.1", grade, PROPERTIES[name], value, MPA, Text.same(timber))


CLASSES = {
    timber: {
        name: _tabulated(timber, name, entry) for name, entry in zip(PROPERTIES, row.split(), strict=True)
    }
    for timber, row in _CLASSES.items()
}

_ADJUSTMENTS = "4.2.1, 4.2.3"


def _factor(name: str, value: float, zh: str, en: str) -> Constant:
    return STANDARD.value(name, _ADJUSTMENTS, SECONDARY, Text(zh, en), value)


ADJUSTED = STANDARD.clause(
    "adjustment",
    _ADJUSTMENTS,
    SECONDARY,
    Text("设计值乘以各调整系数", "Design values take each factor that applies"),
)
UNCUT_LOG = _factor("uncut_log", 1.15, "未经切削原木的提高系数", "Increase for an uncut log")
LARGE_SECTION = _factor(
    "large_section", 1.10, "短边不小于 150 mm 的提高系数", "Increase for a short side of 150 mm"
)
OUTDOOR_STRENGTH = _factor("outdoor_strength", 0.9, "露天环境的强度系数", "Strength factor outdoors")
OUTDOOR_MODULUS = _factor("outdoor_modulus", 0.85, "露天环境的弹性模量系数", "Modulus factor outdoors")
DEAD_LOAD_ALONE = _factor("dead_load", 0.8, "按恒荷载验算的强度系数", "Strength factor for dead load alone")
DESIGN_LIFE = STANDARD.table(
    "design_life",
    _ADJUSTMENTS,
    SECONDARY,
    Text(
        "设计工作年限调整系数（中间值线性内插）", "Factor for the design life (interpolated between entries)"
    ),
    {5: 1.1, 25: 1.05, 50: 1.0, 100: 0.9},
)
# No source was seen for the entry at 100 years.
LONG_DESIGN_LIFE = replace(DESIGN_LIFE, source=replace(DESIGN_LIFE.source, grade=UNCONFIRMED))

COMPRESSION = STANDARD.clause(
    "compression",
    "5.1.2",
    SECONDARY,
    Text("轴心受压构件的稳定承载力", "Buckling resistance in axial compression"),
)
INTERIOR_NOTCH = STANDARD.value(
    "interior_notch",
    "5.1.3",
    SECONDARY,
    Text("缺口不在边缘时的面积系数", "Area factor for an interior notch"),
    0.9,
)
NET_SECTION = STANDARD.clause(
    "net_section", "5.1.2", SECONDARY, Text("轴心受压构件的净截面强度", "Strength of a column's net section")
)
_HALF_THE_AREA = STANDARD.clause(
    "least_net_area",
    "7.1.5",
    SECONDARY,
    Text("净截面不宜小于毛截面的一半", "The net section should be half the gross at least"),
)
TAPERED = STANDARD.clause(
    "taper",
    "4.2.10",
    TEXT,
    Text(
        "原木的挠度与稳定取中央截面，受弯取最大弯矩处的截面",
        "A log's deflection and stability take its middle, and bending its section of greatest moment",
    ),
)
TAPER = STANDARD.value(
    "taper_rate", "4.2.10", TEXT, Text("原木直径沿长度的变化率", "Taper of a log"), 9, MM_PER_M
)
BOARDS_SHARE = STANDARD.clause(
    "boards_share",
    Text("屋面木基层", "roof decks"),
    UNCONFIRMED,
    Text(
        "满铺望板时，检修荷载由 500 mm 宽度内的椽子分担，且至少两根（借用屋面板的规定）",
        "Under boards, the rafters within 500 mm share a worker, and two at least (as for the boards)",
    ),
)
ROUND_SHEAR = STANDARD.clause(
    "round_shear",
    Text("受剪", "shear"),
    SECONDARY,
    Text("原木的受剪承载力", "Shear resistance of a round section"),
)
NOTCHED_SHEAR = STANDARD.clause(
    "notched_shear",
    Text("切口受剪", "notched shear"),
    UNCONFIRMED,
    Text("梁端切口处的受剪（高度比取平方）", "Shear at a cut end, with the ratio of depths squared"),
)
_SLENDERNESS = STANDARD.clause(
    "slenderness",
    "4.2.9",
    TEXT,
    Text("主要受压构件的长细比不大于 120", "A main column's slenderness is at most 120"),
)
DEFLECTION = STANDARD.clause(
    "deflection",
    table_number("4.2.7"),
    TEXT,
    Text("受弯构件的挠度限值", "Deflection limits of beams and purlins"),
)

_FASTENER = STANDARD.clause(
    "fastener",
    "6.2.2",
    SECONDARY,
    Text("每一剪面的设计承载力", "Design capacity of a fastener's shear plane"),
)
NAIL_FACTOR = STANDARD.table(
    "nail_factor",
    "6.2.2",
    TEXT,
    Text("钉连接承载力计算系数", "Capacity coefficient of a nail"),
    {4: 7.6, 6: 8.4, 8: 9.1, 10: 10.2, 11: 11.1},
)
BOLT_FACTOR = STANDARD.table(
    "bolt_factor",
    "6.2.2",
    TEXT,
    Text("螺栓连接承载力计算系数", "Capacity coefficient of a bolt"),
    {3: 5.5, 4: 6.1, 5: 6.7, 6: 7.5},
)
BOLT_FACTOR_WITH_STEEL = STANDARD.value(
    "bolt_factor_steel",
    "6.2.2",
    UNCONFIRMED,
    Text(
        "用钢夹板时，螺栓的计算系数取最大值", "With steel side plates, a bolt takes the greatest coefficient"
    ),
    7.5,
)
BOLT_ACROSS_GRAIN = STANDARD.value(
    "bolt_across_grain",
    Text("斜纹承压", "load at an angle"),
    UNCONFIRMED,
    Text(
        "螺栓横纹受力的降低系数（取 22 mm 螺栓的最小值）",
        "Reduction for a bolt across the grain (the least, at 22 mm)",
    ),
    0.71,
)
BOLT_LAYOUT = STANDARD.clause(
    "bolt_layout",
    Text("螺栓连接的构造", "detailing of bolts"),
    UNCONFIRMED,
    Text(
        "螺栓：顺纹中距与端距 7d，边距 3d；中部构件厚 5d，边部构件厚 2.5d（d ≥ 18 mm 时 4d）",
        "Bolts: 7d apart and from an end, 3d from an edge; the middle timber 5d thick, and a side one 2.5d "
        "(4d from 18 mm)",
    ),
)
BOLT_PITCH = 7  # diameters along the grain, between bolts and to an end


def large_section(short_side: Expr) -> Limit:
    return Limit(
        "large_section",
        short_side >= quantity(150, MM),
        LARGE_SECTION.source,
        Text("矩形截面的短边", "Short side of the rectangle"),
        Text("强度可提高", "the strengths are increased"),
        Text("强度不提高", "no increase"),
    )


def dead_load_dominates(dead: Var, live: Var) -> Limit:
    return Limit(
        "dead_load_share",
        dead > 0.8 * (dead + live),
        DEAD_LOAD_ALONE.source,
        Text("恒荷载是否超过全部荷载的 80%", "Whether dead load is over 80 % of the load"),
        Text("另按恒荷载单独验算", "dead load is also checked alone"),
        Text("不必按恒荷载单独验算", "no separate check of dead load"),
    )


def compression(resistance: Var, phi: Var, strength: Var, area: Var) -> Equation:
    return Equation(resistance, phi * strength * area, COMPRESSION)


def slenderness_limit(slenderness: Var) -> Limit:
    return Limit(
        "slenderness",
        slenderness <= 120,
        _SLENDERNESS,
        Text("长细比限值", "Slenderness limit"),
        wrong=Text("长细比过大", "It is too slender"),
    )


def half_the_area(net: Var, gross: Expr) -> Limit:
    return Limit(
        "least_net_area",
        net >= gross / 2,
        _HALF_THE_AREA,
        Text("净截面不小于毛截面的一半", "The net section is half the gross at least"),
        None,
        Text("截面削弱过多，须另行论证", "too much is cut away, so it must be justified separately"),
        wrong=Text("净截面不足毛截面的一半", "The net section is under half the gross"),
    )


def round_shear(resistance: Var, f_v: Var, diameter: Var) -> Equation:
    return Equation(resistance, 0.75 * f_v * (pi * diameter**2 / 4), ROUND_SHEAR)


def notched_shear(resistance: Var, f_v: Var, width: Var, left: Var, depth: Var) -> Equation:
    return Equation(resistance, 2 * f_v * width * left / 3 * (left / depth) ** 2, NOTCHED_SHEAR)


def rafter_deflection(limit: Var, span: Expr) -> Equation:
    return Equation(limit, span / 150, DEFLECTION)


def floor_beam_deflection(limit: Var, span: Expr) -> Equation:
    return Equation(limit, span / 250, DEFLECTION)


def purlin_deflection(limit: Var, span: Expr) -> Equation:
    return Equation(limit, [(span / 200, span <= quantity(3300, MM)), (span / 250, OTHERWISE)], DEFLECTION)


def bolt_rule(name: str, condition: Expr, description: Text, wrong: Text) -> Limit:
    return Limit(f"bolt_{name}", condition, BOLT_LAYOUT, description, wrong=wrong)


def bolt_pitch(distance: Expr, diameter: Var) -> Limit:
    texts = Text("螺栓的顺纹中距", "Distance between bolts"), Text("螺栓过密", "The bolts are too close")
    return bolt_rule("pitch", distance >= BOLT_PITCH * diameter, *texts)


def bolt_edge(distance: Expr, diameter: Var) -> Limit:
    wrong = Text("螺栓距边缘过近", "The bolts are too near the edge")
    return bolt_rule(
        "edge", distance >= 3 * diameter, Text("螺栓的边距", "Distance from a bolt to the edge"), wrong
    )


def bolt_middle_timber(thickness: Expr, diameter: Var) -> Limit:
    what = Text("螺栓穿过的完好木材", "Sound timber along a bolt")
    return bolt_rule(
        "middle",
        thickness >= 5 * diameter,
        what,
        Text("梁太窄，容不下这种螺栓", "The beam is too thin for these bolts"),
    )


def bolt_side_thickness(least_thickness: Var, diameter: Var) -> Equation:
    cases = [(2.5 * diameter, diameter < quantity(18, MM)), (4 * diameter, OTHERWISE)]
    return Equation(least_thickness, cases, BOLT_LAYOUT)


def bolt_side_timber(thickness: Var, least_thickness: Var) -> Limit:
    wrong = Text("夹板太薄，容不下这种螺栓", "The plates are too thin for these bolts")
    return bolt_rule(
        "side", thickness >= least_thickness, Text("夹板的厚度", "Thickness of a side plate"), wrong
    )


def fastener_capacity(capacity: Var, k_v: Var, diameter: Var, f_c: Var, *notes: Note) -> Equation:
    """In kN, from a diameter in mm and a strength in MPa."""
    return Equation(capacity, k_v * diameter**2 * sqrt(f_c) / 1000, _FASTENER, *notes, empirical=True)
