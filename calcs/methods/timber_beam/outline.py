"""The sizes of the sound timber: all along the beam, and in a length that has decayed."""

from dataclasses import dataclass
from functools import cache

from calcs.codes import gb50005_2003
from calcs.methods.common import shapes
from calcs.methods.common.damage import d_cr, d_d, d_rot
from calcs.methods.common.rules import STATICS
from calcs.methods.common.shapes import d_e, t_p
from calcs.methods.timber_beam import inputs, loading, rules
from calcs.methods.timber_beam.inputs import D, H, b, c_left, c_right, l, x_1, x_2
from calcs.model.algebra import Expr, Rational, Var, as_written, greatest, least, pi, sqrt, total, variant
from calcs.model.copying import replace
from calcs.model.equation import OTHERWISE, Equation, Limit
from calcs.model.record import NoteKind
from calcs.model.sheet import Sheet
from calcs.model.text import Text
from calcs.model.units import MM, MM2, MM3, MM4

b_s = Var("b_s", MM, "完好截面的宽度", "Sound width")
H_s = Var("H_s", MM, "完好截面的高度", "Sound depth")
D_s = Var("D_s", MM, "完好部分的直径", "Sound diameter")
d_es = Var("d_es", MM, "小头完好部分的直径", "Sound diameter at the small end")
D_z = Var("D_z", MM, "腐朽段可能的最小直径", "Least diameter that the decayed length may have")
D_i = Var("D_i", MM, "腐朽层以内的直径", "Diameter inside the decay")
A_f = Var("A_f", MM2, "完好部分的面积", "Area of the sound timber")
e_f = Var("e_f", MM, "形心的竖向偏移", "Vertical shift of the centroid")
I_f = Var("I_f", MM4, "完好部分对其形心的惯性矩", "Second moment of the sound timber about its centroid")
W_f = Var("W_f", MM3, "完好部分的截面抵抗矩", "Section modulus of the sound timber")
SIZES = (b_s, H_s, D_s, D_i, A_f, e_f, I_f, W_f)

ALL_ROUND = frozenset(inputs.FACES)
_IN_DECAY = Text("腐朽段", "decayed length")
_TAKEN_ALL_ROUND = Text(
    "有心腐的梁和已劈开的原木，其表层腐朽一律按四面计。",
    "With heart rot, or in a log that is split, surface decay is taken all round.",
)


@dataclass(frozen=True, eq=False)
class Shape:
    is_round: bool
    faces: frozenset[str]  # those that have decayed
    gross: Expr  # area
    breadth: Var  # with its decay, at the smaller end
    width: Var  # sound, at the smaller end
    depth: Var
    sizes: tuple[Equation, ...]
    lost: Expr  # the share of its area
    is_tapered: bool = False
    is_local: bool = False  # it is that of the decayed length

    def own(self, var: Var) -> Var:
        return local(var) if self.is_local else var


def local(var: Var) -> Var:
    return variant(var, "z", _IN_DECAY)


@cache
def in_decay(equation: Equation, symbols: tuple[Var, ...]) -> Equation:
    return equation.using({var: local(var) for var in symbols})


def _less(size: Var, faces: frozenset[str], *pair: str) -> Expr:
    return (size, size - d_d, size - 2 * d_d)[len(faces.intersection(pair))]


@cache
def _rectangle(faces: frozenset[str]) -> Shape:
    source = rules.SOUND_SECTION if faces == ALL_ROUND else rules.LOCATED_DECAY
    with as_written():
        sizes = [
            Equation(b_s, _less(b, faces, "left", "right"), source),
            Equation(H_s, _less(H, faces, "top", "bottom"), source),
        ]
        if len(faces & {"top", "bottom"}) == 1:
            sizes.append(Equation(e_f, (H - H_s) / 2, STATICS))
        return Shape(False, faces, b * H, b, b_s, H_s, tuple(sizes), 1 - b_s * H_s / (b * H))


def _quarters(faces: frozenset[str], outer: Var) -> list[Equation]:
    """A log less a quarter of a ring on each decayed face, and then the circle that stands in for it."""
    level, upright = len(faces & {"top", "bottom"}), len(faces & {"left", "right"})
    ring, rim = outer**4 - D_i**4, outer / (2 * sqrt(2))
    losses = [_times(n, part) for n, part in ((level, (pi + 2) * ring), (upright, (pi - 2) * ring)) if n]
    inertia = pi * outer**4 / 64 - total(*losses) / 256
    steps = [
        Equation(D_i, outer - 2 * d_d, STATICS),
        Equation(
            A_f, pi * outer**2 / 4 - _times(len(faces), pi * (outer**2 - D_i**2)) / 16, rules.DECAYED_LOG
        ),
    ]
    decayed_side = greatest(D_i / 2, rim)
    farthest = (outer / 2, greatest(outer / 2 - e_f, decayed_side + e_f), decayed_side)[level]
    if level == 1:
        steps.append(Equation(e_f, sqrt(2) * (outer**3 - D_i**3) / (24 * A_f), STATICS))
        inertia = inertia - A_f * e_f**2
    equivalent = outer * least(
        (32 * W_f / (pi * outer**3)) ** Rational(1, 3), (64 * I_f / (pi * outer**4)) ** Rational(1, 4)
    )
    inscribed = outer - d_d if len(faces) == 1 else D_i
    return [
        *steps,
        Equation(I_f, inertia, STATICS),
        Equation(W_f, I_f / farthest, STATICS),
        Equation(D_s, [(equivalent, d_d <= outer / 4), (inscribed, OTHERWISE)], rules.DECAYED_LOG),
    ]


def _times(count: int, term: Expr) -> Expr:
    return term if count == 1 else count * term


@cache
def _round(faces: frozenset[str], tapered: bool, outer: Var = D) -> Shape:
    small, depth = (d_e, d_es) if tapered else (outer, D_s)
    width = depth
    with as_written():
        if faces in (ALL_ROUND, frozenset()):
            source = rules.SOUND_SECTION if faces else rules.LOCATED_DECAY
            pairs = ((D_s, outer), (d_es, d_e)) if tapered else ((D_s, outer),)
            sizes = [Equation(sound, _less(size, faces, "left", "right"), source) for sound, size in pairs]
            lost = 1 - (depth / small) ** 2
        else:
            sizes, lost = _quarters(faces, outer), 1 - A_f / (pi * outer**2 / 4)
            if tapered:
                sizes.append(Equation(d_es, d_e - (D - D_s), rules.DECAYED_LOG))
                lost = lost * (D / d_e)
            if faces & {"left", "right"}:
                width = b_s
                sizes.append(Equation(b_s, least(depth, _less(small, faces, "left", "right")), STATICS))
        return Shape(True, faces, pi * D**2 / 4, small, width, depth, tuple(sizes), lost, tapered)


@cache
def _localised(shape: Shape) -> Shape:
    with as_written():
        lost = shape.lost.xreplace({var: local(var) for var in SIZES})
    sizes = tuple(in_decay(size, SIZES) for size in shape.sizes)
    return replace(
        shape, width=local(shape.width), depth=local(shape.depth), sizes=sizes, lost=lost, is_local=True
    )


@cache
def _middle(lengths: tuple[Var, ...]) -> Equation:
    with as_written():
        return Equation(D, d_e + t_p * total(*lengths) / 2, gb50005_2003.TAPERED)


@cache
def _bounds(lengths: tuple[Var, ...]) -> tuple[Equation, Equation, Equation]:
    """The bounds that the file leaves out, and a tapered beam's least diameter between them."""
    left, right = ([reach] if reach in lengths else [] for reach in (c_left, c_right))
    with as_written():
        return (
            Equation(x_1, total(*(-reach for reach in left)), STATICS),
            Equation(x_2, total(l, *right), STATICS),
            Equation(D_z, d_e + t_p * least(total(x_1, *left), total(l, *right, -x_2)), rules.SMALL_END),
        )


@cache
def unsplit(breadth: Var) -> Limit:
    with as_written():
        return Limit(
            "not_split",
            d_cr <= breadth / 2,
            rules.SPLIT,
            Text("裂缝是否把梁劈开", "Whether the cracks split the beam"),
            Text("仍为整体", "it acts as one"),
            Text("已劈开：按上下两根叠合梁计", "split: it is two stacked halves"),
        )


def _faces(sheet: Sheet, is_round: bool) -> frozenset[str]:
    if not sheet.has(inputs.DECAY_FACES):
        return ALL_ROUND
    faces = inputs.faces(sheet.setting(inputs.DECAY_FACES))
    is_split = is_round and sheet.has(d_cr) and not sheet.holds(unsplit(d_e if sheet.has(d_e) else D))
    if faces != ALL_ROUND and (sheet.values.get(d_rot.key) or is_split):
        sheet.note(_TAKEN_ALL_ROUND, NoteKind.ASSUMED)
        return ALL_ROUND
    return faces


def sizes(sheet: Sheet) -> tuple[Shape, Shape | None]:
    """The section all along, and that of the decayed length where the file bounds one."""
    is_round = inputs.SIZES.is_round(sheet)
    tapered, lengths = is_round and sheet.has(d_e), loading.whole_length(sheet)
    if tapered:
        shapes.taper(sheet)
        sheet.step(_middle(lengths))
    faces, bounded = _faces(sheet, is_round), sheet.has(x_1) or sheet.has(x_2)
    all_along = frozenset() if bounded else faces
    shape = _round(all_along, tapered) if is_round else _rectangle(all_along)
    sheet.step(*shape.sizes)
    if not bounded:
        return shape, None
    start, end, least_diameter = _bounds(lengths)
    sheet.given_or(start)
    sheet.given_or(end)
    if tapered:
        sheet.step(least_diameter)
    decayed = _localised(_round(faces, False, D_z if tapered else D) if is_round else _rectangle(faces))
    sheet.step(*decayed.sizes)
    return shape, decayed
