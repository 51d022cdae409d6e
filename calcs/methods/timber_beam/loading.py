"""The characteristic loads on a beam: typed, from its roof, from above, and its own weight."""

from dataclasses import dataclass
from functools import cache

from calcs.codes import gb50005_2003, gb55001_2021
from calcs.methods.common import loads, roofs, supports
from calcs.methods.common.roofs import g_r, q_r, q_ru, slope
from calcs.methods.common.rules import LOAD_PATH
from calcs.methods.common.supports import G_in, Q_in, gamma_w, numbered, typed
from calcs.methods.timber_beam import inputs
from calcs.methods.timber_beam.inputs import ENDS, P_G, P_Q, a_P, c_left, c_right, g_k, l, q_k, s_t
from calcs.model import tree
from calcs.model.algebra import Expr, Var, as_written, cos, floor, greatest, quantity, to_tree, total
from calcs.model.cases import DEAD, LIVE, Doubt, Received
from calcs.model.copying import replace
from calcs.model.equation import Equation, Limit
from calcs.model.record import NoteKind
from calcs.model.sheet import Assumption, Sheet
from calcs.model.text import Text
from calcs.model.units import KN, KN_PER_M, MM

g_w = Var("g_w", KN_PER_M, "自重", "Own weight")
q_ku = Var("q_ku", KN_PER_M, "验算本构件所用的活荷载", "Variable load for this member's own checks")
P_m = Var("P_m", KN, "施工或检修集中荷载", "Point load for work on the roof")
P_1 = Var("P_1", KN, "一名检修人员的荷载", "Load of one worker")

_SIMPLE_SPAN = Text(
    "按简支梁计算；自重须已计入恒荷载。", "A simple span. The dead load must include the beam's own weight."
)
_RAFTER = Text(
    "椽子不向下传荷载，屋面由檩条承担，故其自重须计入屋面恒荷载。跨度与荷载按水平投影计。",
    "A rafter hands nothing down, since the purlins carry the roof, whose dead load must include it. Its "
    "span and loads are on plan.",
)
_NO_SNOW = Text(
    "屋面未给出 snow_pressure，未计雪荷载。", "Its roof gives no snow_pressure, so no snow is counted."
)
_NO_ROOF = Text(
    "{id} 是檩条或椽子，却既无 roof 也无荷载：须确认它不承受屋面",
    "{id} is a purlin or a rafter with no roof and no load: it must be shown to carry no roof",
)
_ONE_END = Text(
    "只有一端给出了支承，另一端的反力未传给任何构件。请填写 {key}：构件编号、wall 或 ground。",
    "Only one end names a support, and the other's load reaches no member. Give {key}: a member, wall or "
    "ground.",
)
_RAFTER_SUPPORT = Text(
    "椽子的支承不传荷载：檩条须用自己的 roof 与 tributary_width 承受屋面。",
    "A rafter's support passes no load: the purlins take the roof by their own roof and tributary_width.",
)
_WEIGHTLESS = Assumption(
    gamma_w.key,
    Text("未给出均布恒荷载，未计自重。", "No dead line load is given, so own weight is not counted."),
    Text("自重按 6 kN/m³ 计", "its own weight is 6 kN/m³"),
    Text("须计入自重", "Its own weight must be counted"),
)

with as_written():
    SHARED_WORKER = Equation(
        P_m, P_1 / greatest(floor(quantity(500, MM) / s_t), 2), gb50005_2003.BOARDS_SHARE
    )


@dataclass(frozen=True)
class Side:
    """One support, and what lies on it or beyond it. Point loads are known by their numbers."""

    is_left: bool
    overhangs: bool = False
    on: tuple[int, ...] = ()
    beyond: tuple[int, ...] = ()
    added: tuple[Var, ...] = ()  # the weight of repairs, which reaches this support by itself

    @property
    def reach(self) -> Var:
        return c_left if self.is_left else c_right

    def lever(self, number: int) -> Expr:
        return -numbered(a_P, number) if self.is_left else numbered(a_P, number) - l


@dataclass(frozen=True)
class Prop:
    """A third support, and the point loads in the span to its left, on it and to its right."""

    left: tuple[int, ...]
    on: tuple[int, ...]
    right: tuple[int, ...]
    yields: bool  # it stands on a beam


Weights = tuple[tuple[Var, ...], tuple[Var, ...]]  # that repairs add to the left support and to the right


@dataclass(frozen=True)
class Layout:
    """All that the form of a beam's formulas depends on."""

    left: Side = Side(True)
    right: Side = Side(False)
    inner: tuple[int, ...] = ()  # between the supports, from left to right
    roofed: bool = False  # a purlin or a rafter under a roof: it takes uneven snow, and a worker
    sloping: bool = False
    typed: tuple[int, ...] = ()  # the point loads that the file gives
    prop: Prop | None = None

    @property
    def sides(self) -> tuple[Side, Side]:
        return self.left, self.right

    @property
    def overhangs(self) -> tuple[Side, ...]:
        return tuple(side for side in self.sides if side.overhangs)

    @property
    def points(self) -> tuple[int, ...]:
        return *self.left.beyond, *self.left.on, *self.inner, *self.right.on, *self.right.beyond

    @property
    def is_uniform(self) -> bool:
        return not (self.points or self.overhangs or self.prop)

    @property
    def live(self) -> Var:
        return q_ku if self.roofed else q_k

    def worker(self, *effects: Expr) -> list[Expr]:
        """A worker's effects, on a member that has one."""
        return list(effects) if self.roofed else []

    def other(self, side: Side) -> Side:
        return self.right if side.is_left else self.left


def whole_length(sheet: Sheet) -> tuple[Var, ...]:
    return l, *(reach for reach in (c_left, c_right) if sheet.values.get(reach.key))


@cache
def _line_loads(area: Expr, typed_dead: bool, typed_live: bool, roof: bool, sloping: bool) -> list[Equation]:
    """Own weight, dead and variable load; then the variable load with uneven snow."""
    with as_written():
        dead = [typed(g_k)] if typed_dead else []
        live = [typed(q_k)] if typed_live else []
        uneven = total(*live, q_ru * s_t)
        if roof:
            dead.append(g_r * s_t)
            live.append(q_r * s_t)
        return [
            Equation(g_w, gamma_w * area / cos(slope) if sloping else gamma_w * area, LOAD_PATH),
            Equation(g_k, total(*dead, g_w), LOAD_PATH),
            Equation(q_k, total(*live), LOAD_PATH),
            Equation(q_ku, uneven, LOAD_PATH),
        ]


@cache
def _entering(lengths: tuple[Var, ...], own_points: tuple[int, ...], added: Weights) -> tuple[Equation, ...]:
    with as_written():
        return tuple(
            Equation(
                target, total(line * total(*lengths), *(numbered(P, n) for n in own_points), *more), LOAD_PATH
            )
            for target, line, P, more in ((G_in, g_k, P_G, (*added[0], *added[1])), (Q_in, q_k, P_Q, ()))
        )


def use_of(sheet: Sheet) -> str:
    if sheet.has(supports.ROOF):
        sheet.implied[inputs.USE.key] = "purlin"
    return str(sheet.setting(inputs.USE))


def gather(sheet: Sheet, gross_area: Expr, added: Weights) -> Layout:
    use, has_roof = use_of(sheet), bool(sheet.setting(supports.ROOF))
    _look_for_lost_load(sheet, use, has_roof)
    if sheet.has(inputs.PACKED):  # the hall's sheet has shared the roof by it
        sheet.setting(inputs.PACKED)
    roofed, sloping = has_roof and use != "floor", use == "rafter"
    weighed = supports.adds_dead_load(sheet, *ENDS) or (
        not sheet.values.get(g_k.key) and sheet.at_worst(_WEIGHTLESS)
    )
    if weighed:
        supports.unit_weight(sheet)
        supports.hand_down(sheet, *ENDS)
        if has_roof:
            _roof(sheet, roofed, sloping)
        for var in filter(sheet.has, (g_k, q_k)):
            sheet.given(typed(var), sheet.setting(var), var.key)
        *even, uneven = _line_loads(gross_area, sheet.has(g_k), sheet.has(q_k), has_roof, sloping)
        sheet.step(*even)
        if roofed:
            sheet.step(uneven)
    else:
        if sheet.values.get(g_k.key):
            sheet.note(_SIMPLE_SPAN, NoteKind.ASSUMED)
        loads.zero_unless_given(sheet, g_k)
        loads.zero_unless_given(sheet, q_k)
    if sloping and sheet.setting(inputs.BOARDED):
        sheet.constant(P_1, gb55001_2021.MAINTENANCE)
        sheet.step(SHARED_WORKER)
    elif roofed:
        sheet.constant(P_m, gb55001_2021.MAINTENANCE)
    elif use == "purlin":
        sheet.not_covered.append(
            Text(
                "检修集中荷载与不均匀积雪（未给出 roof）",
                "A worker's point load and uneven snow (no roof is given)",
            )
        )
    positions, own_points = _points(sheet)
    if sloping:
        sheet.note(_RAFTER)
    elif weighed:
        sheet.step(*_entering(whole_length(sheet), own_points, added))
    return replace(_layout(sheet, positions, roofed, sloping, added), typed=own_points)


def _look_for_lost_load(sheet: Sheet, use: str, has_roof: bool) -> None:
    sheet.is_idle = supports.is_idle(sheet, g_k, q_k, P_G, P_Q)
    if use != "floor" and not (has_roof or supports.has_typed_load(sheet, g_k, q_k, P_G, P_Q)):
        sheet.doubts.append(Doubt(supports.ROOF.key, _NO_ROOF.format(id=sheet.subject.id)))
    unnamed = [end.field.key for end in ENDS if not sheet.has(end.field)]
    if use == "rafter" and len(unnamed) < len(ENDS):
        sheet.note(_RAFTER_SUPPORT, NoteKind.WARNING)
    elif len(unnamed) == 1:
        sheet.note(_ONE_END.format(key=unnamed[0]), NoteKind.WARNING)


def _roof(sheet: Sheet, roofed: bool, sloping: bool) -> None:
    roof = sheet.inflow.roof
    wanted = {slope: sloping, g_r: True, q_r: True, q_ru: roofed}
    for var in (var for var, needed in wanted.items() if needed):
        sheet.linked(var, roof[var.name], LOAD_PATH)
    if roofs.s_k.name not in roof:
        sheet.note(_NO_SNOW, NoteKind.WARNING)


def point_loads(sheet: Sheet) -> list[tuple[float, int | Received]]:
    """From left to right: each one's place, and where it comes from or its index in the file's lists."""
    found: list[tuple[float, int | Received]] = [
        (at, index) for index, at in enumerate(sheet.setting(a_P) or ())
    ]
    found += [(load.position.value, load) for load in sheet.inflow.loads if load.position]
    return sorted(found, key=lambda point: point[0])


def _points(sheet: Sheet) -> tuple[list[float], tuple[int, ...]]:
    """Records every point load. Gives their positions, and the numbers of those typed."""
    found = point_loads(sheet)
    for number, (place, origin) in enumerate(found, 1):
        position, dead, live = (numbered(var, number) for var in (a_P, P_G, P_Q))
        if isinstance(origin, Received):
            assert origin.position is not None
            for var, link in (
                (position, origin.position),
                (dead, origin.effects[DEAD]),
                (live, origin.effects[LIVE]),
            ):
                sheet.linked(var, link, LOAD_PATH)
            continue
        sheet.given(position, place, a_P.key)
        for var, values in ((dead, P_G), (live, P_Q)):
            given = sheet.has(values)
            sheet.given(var, sheet.setting(values)[origin] if given else 0.0, values.key, defaulted=not given)
    own = tuple(number for number, (_, origin) in enumerate(found, 1) if isinstance(origin, int))
    return [place for place, _ in found], own


def _layout(sheet: Sheet, positions: list[float], roofed: bool, sloping: bool, added: Weights) -> Layout:
    span = sheet[l]
    zones: list[list[int]] = [[], [], [], [], []]  # beyond and on the left support, inner, on and beyond
    for number, place in enumerate(positions, 1):
        zones[(place >= 0) + (place > 0) + (place >= span) + (place > span)].append(number)
    beyond_left, on_left, inner, on_right, beyond_right = map(tuple, zones)
    reaches = whole_length(sheet)
    layout = Layout(
        Side(True, c_left in reaches, on_left, beyond_left, added[0]),
        Side(False, c_right in reaches, on_right, beyond_right, added[1]),
        inner,
        roofed,
        sloping,
    )
    sheet.premises += _premises(layout)
    return layout


@cache
def _premises(layout: Layout) -> list[tree.Relation]:
    """Where each point load lies, since the formulas take that as fixed."""

    def stated(left: Expr, operator: tree.Operator, right: Expr) -> tree.Relation:
        return tree.Relation(to_tree(left), operator, to_tree(right), MM)

    inner = [0, *(numbered(a_P, number) for number in layout.inner), l]
    found = [stated(a, "≤", b) for a, b in zip(inner, inner[1:], strict=False)] if layout.inner else []
    with as_written():
        for side, support in zip(layout.sides, (0, l), strict=True):
            found += [stated(numbered(a_P, number), "=", support) for number in side.on]
            found += [stated(0, "≤", side.lever(number)) for number in side.beyond]
            found += [stated(side.lever(number), "≤", side.reach) for number in side.beyond]
    return found


@cache
def _in_order(first: Expr, second: Expr) -> Limit:
    with as_written():
        return Limit("in_order", first < second, LOAD_PATH, Text("位置的先后", "Order of two places"))


def precedes(sheet: Sheet, first: Expr, second: Expr) -> bool:
    """Whether one place is left of another. Formulas take the answer as fixed, so it is a premise."""
    limit = _in_order(first, second)
    holds = sheet.holds(limit)
    if (premise := limit.relation if holds else limit.relation.negated()) not in sheet.premises:
        sheet.premises.append(premise)
    return holds
