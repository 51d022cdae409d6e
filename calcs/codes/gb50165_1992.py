"""GB 50165-92, ancient timber buildings. Its text was not seen, nor any figure of its 2020 successor."""

from calcs.codes.standard import SECONDARY, UNCONFIRMED, Standard
from calcs.model.algebra import Expr, Rational, Var, quantity
from calcs.model.copying import replace
from calcs.model.equation import OTHERWISE, Equation, Limit, Table
from calcs.model.sources import Source
from calcs.model.text import Text
from calcs.model.units import MM

REPLACED = Text(
    "GB 50165-92 已于 2020 年 7 月被 GB/T 50165-2020 代替；本书未见新标准的数值，须核对。",
    "GB/T 50165-2020 replaced GB 50165-92 in July 2020. None of its figures was seen: compare them.",
)
STANDARD = Standard(
    "GB 50165-92",
    "古建筑木结构维护与加固技术规范",
    "Technical code for maintenance and strengthening of ancient timber buildings",
    REPLACED,
)

ANCIENT = STANDARD.value(
    "ancient",
    "6.4.2",
    UNCONFIRMED,
    Text("古建筑木材的折减系数", "Reduction for timber in an ancient building"),
    0.9,
)


def _ageing(name: str, zh: str, en: str, *factors: float) -> Table:
    title = Text(f"{zh}的年代调整系数", f"Ageing factor for {en}")
    return STANDARD.table(
        name, "6.4.2", UNCONFIRMED, title, dict(zip((0, 100, 300, 500), factors, strict=True))
    )


AGEING_COMPRESSION = _ageing("ageing_compression", "顺纹抗压", "compression", 1, 0.95, 0.85, 0.75)
AGEING_BENDING = _ageing("ageing_bending", "抗弯与抗剪", "bending and shear", 1, 0.90, 0.80, 0.70)
AGEING_MODULUS = _ageing("ageing_modulus", "弹性模量", "the modulus", 1, 0.90, 0.85, 0.75)


def ageing(table: Table, years: float) -> Table:
    """The row for 100 years is used by Mathematical Problems in Engineering 2018, 7426915, Table 5."""
    return replace(table, source=replace(table.source, grade=SECONDARY)) if years == 100 else table


_LIMITS = Text("残损点", "damage limits")
_DECAY = STANDARD.clause(
    "damage",
    _LIMITS,
    UNCONFIRMED,
    Text(
        "残损点界限：柱表层腐朽 1/5、心腐 1/7，梁表层腐朽 1/8",
        "Damage limits: a column's surface decay 1/5 and heart rot 1/7, a beam's surface decay 1/8",
    ),
)
JOINT_DAMAGE = STANDARD.clause(
    "joint_damage",
    _LIMITS,
    UNCONFIRMED,
    Text(
        "残损点界限：拔榫超过榫长的 2/5（抬梁）或 1/2（穿斗）；榫头劈裂、折断或糟朽",
        "Damage to a joint: pull-out beyond 2/5 of the tenon, or 1/2 in a through-tied frame; a split, "
        "broken or rotten tenon",
    ),
)
ANY_ROT = STANDARD.clause(
    "any_rot",
    _LIMITS,
    UNCONFIRMED,
    Text(
        "不论大小均为残损：柱兼有表层腐朽与心腐，柱脚腐朽，梁有心腐",
        "Damage at any size: a column with both kinds of rot or a rotten foot, and heart rot in a beam",
    ),
)
_CRACKS = STANDARD.clause(
    "cracks",
    _LIMITS,
    SECONDARY,
    Text(
        "裂缝界限：柱深至直径的 1/3、宽至 30 mm，梁深至宽度的 1/4",
        "Crack limits: in a column a third of the diameter deep and 30 mm wide, in a beam a quarter of its "
        "width",
    ),
)
_SAG = STANDARD.clause(
    "sag",
    _LIMITS,
    UNCONFIRMED,
    Text(
        "挠度界限：梁 l/150，h/l > 1/14 时 l²/2100h；檩条 3 m 以内 l/100，以上 l/120",
        "Sag limits: a beam l/150, or l²/2100h where h/l > 1/14; a purlin l/100 up to 3 m, and l/120 above",
    ),
)
LEAN = STANDARD.clause(
    "lean",
    _LIMITS,
    UNCONFIRMED,
    Text(
        "残损点界限：柱的倾斜（扣除侧脚）为柱高的 1/90",
        "Damage limit: a lean, net of that built, of 1/90 of the height",
    ),
)
FOOT_REPAIRS = STANDARD.clause(
    "foot_repairs",
    Text("修缮", "repairs"),
    UNCONFIRMED,
    Text(
        "柱脚腐朽深度不足柱径的 1/4 时可包镶；墩接的搭接不短于 400 mm，并设两道箍",
        "Rot at the foot under a quarter of the diameter deep may be patched. A splice laps 400 mm at least, "
        "with two hoops",
    ),
)
REPAIRS = STANDARD.clause(
    "repairs",
    Text("修缮", "repairs"),
    SECONDARY,
    Text(
        "灌注心腐须有 50 mm 完好外壳；箍距不大于 500 mm；墩接不高于柱高的 1/4",
        "Filling heart rot needs a 50 mm shell; hoops are 500 mm apart at most; a splice reaches a quarter "
        "of the column at most",
    ),
)


def _damage(name: str, condition: Expr, source: Source, description: Text, wrong: Text) -> Limit:
    return Limit(
        name,
        condition,
        source,
        description,
        Text("未达残损点界限", "below the damage limit"),
        Text("构件属残损，无论承载力如何均须修缮", "damage: it needs a repair, whatever the resistance"),
        wrong=wrong,
    )


_SURFACE = Text("表层腐朽占截面的比例", "Share of the section lost to surface decay")
_TOO_DECAYED = Text("表层腐朽超限", "Surface decay is over the limit")
_TOO_DEEP = Text("裂缝过深", "The cracks are too deep")
_CRACK_DEPTH = Text("裂缝深度", "Depth of the cracks")


def column_surface_decay(lost: Expr) -> Limit:
    return _damage("surface_decay", lost <= Rational(1, 5), _DECAY, _SURFACE, _TOO_DECAYED)


def column_heart_rot(lost: Expr) -> Limit:
    description = Text("心腐占截面的比例", "Share of the section lost to heart rot")
    return _damage(
        "heart_rot",
        lost <= Rational(1, 7),
        _DECAY,
        description,
        wrong=Text("心腐超限", "Heart rot is over the limit"),
    )


def beam_surface_decay(lost: Expr) -> Limit:
    return _damage("surface_decay", lost <= Rational(1, 8), _DECAY, _SURFACE, _TOO_DECAYED)


def any_rot(name: str, size: Expr, description: Text, wrong: Text) -> Limit:
    return _damage(name, size <= 0, ANY_ROT, description, wrong)


def column_crack_depth(depth: Var, diameter: Expr) -> Limit:
    return _damage("crack_depth", depth <= diameter / 3, _CRACKS, _CRACK_DEPTH, _TOO_DEEP)


def column_crack_width(width: Var) -> Limit:
    return _damage(
        "crack_width",
        width <= quantity(30, MM),
        _CRACKS,
        Text("裂缝宽度", "Width of the crack"),
        wrong=Text("裂缝过宽", "The crack is too wide"),
    )


def column_lean(lean: Expr, height: Var) -> Limit:
    wrong = Text("倾斜超限", "The lean is over the limit")
    return _damage("lean", lean <= height / 90, LEAN, Text("柱的倾斜", "Lean of the column"), wrong)


def beam_crack_depth(depth: Var, width: Expr) -> Limit:
    return _damage("crack_depth", depth < width / 4, _CRACKS, _CRACK_DEPTH, _TOO_DEEP)


def beam_sag(limit: Var, span: Var, depth: Var) -> Equation:
    return Equation(
        limit, [(span**2 / (2100 * depth), depth / span > Rational(1, 14)), (span / 150, OTHERWISE)], _SAG
    )


def purlin_sag(limit: Var, span: Var) -> Equation:
    return Equation(limit, [(span / 100, span <= quantity(3000, MM)), (span / 120, OTHERWISE)], _SAG)


def sag(measured: Var, limit: Var) -> Limit:
    return _damage(
        "sag",
        measured <= limit,
        _SAG,
        Text("实测挠度", "Measured sag"),
        Text("下挠超限", "The sag is over the limit"),
    )


def sound_shell(outside: Expr, rot: Var) -> Limit:
    description = Text("心腐外完好木材的厚度", "Sound shell round the heart rot")
    return Limit(
        "sound_shell",
        (outside - rot) / 2 >= quantity(50, MM),
        REPAIRS,
        description,
        wrong=Text("心腐外的完好木材过薄", "The sound shell round the heart rot is too thin"),
    )


def hoop_spacing(spacing: Var) -> Limit:
    return Limit(
        "hoop_spacing",
        spacing <= quantity(500, MM),
        REPAIRS,
        Text("箍的间距", "Spacing of the hoops"),
        wrong=Text("箍的间距过大", "The hoops are too far apart"),
    )


def splice_limits(splice: Var, rot: Var, height: Var) -> tuple[Limit, Limit]:
    return (
        Limit(
            "splice_covers",
            splice >= rot,
            REPAIRS,
            Text("墩接覆盖腐朽段", "The splice covers the rot"),
            wrong=Text("墩接未覆盖腐朽段", "The splice does not cover the rot"),
        ),
        Limit(
            "splice_height",
            splice <= height / 4,
            REPAIRS,
            Text("墩接高度限值", "Limit on the splice's height"),
            wrong=Text("墩接过高", "The splice is too high"),
        ),
    )


def pull_out(pulled: Var, length: Var, frame: str) -> Limit:
    share = Rational(1, 2) if frame == "chuandou" else Rational(2, 5)
    return Limit(
        "pull_out",
        pulled <= share * length,
        JOINT_DAMAGE,
        Text("拔榫的残损点界限", "Limit on the tenon's pull-out"),
        wrong=Text("拔榫超过残损点界限", "The tenon is pulled out too far"),
    )


SEISMIC = STANDARD.clause(
    "seismic",
    Text("抗震验算", "seismic check"),
    UNCONFIRMED,
    Text(
        "F = 0.72 α × 1.15 G；周期横向 0.05 + 0.075 H，纵向 0.07 + 0.072 H",
        "F = 0.72 α × 1.15 G, with periods of 0.05 + 0.075 H across and 0.07 + 0.072 H along",
    ),
)
DRIFT = STANDARD.clause(
    "drift",
    Text("抗震验算", "seismic check"),
    UNCONFIRMED,
    Text("罕遇地震下位移角不大于 1/30", "A drift of at most 1/30 in the rare earthquake"),
)


def period(target: Var, height: Var, is_across: bool) -> Equation:
    least, rate = (0.05, 0.075) if is_across else (0.07, 0.072)
    return Equation(target, least + rate * height / 1000, SEISMIC, empirical=True)


def base_shear(shear: Var, alpha: Var, weight: Var) -> Equation:
    return Equation(shear, 0.72 * alpha * 1.15 * weight, SEISMIC)
