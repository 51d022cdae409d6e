"""Stock repairs for a timber column: a splice, then fabric, and last grooves, which cannot be undone."""

import math
from collections.abc import Callable, Iterator

from calcs.methods.common import columns, frp, sizing
from calcs.methods.common.columns import d_b, f_y, n_b
from calcs.methods.common.shapes import d_e
from calcs.methods.common.sizing import Brief, Ladder, Measure, SiteWork, Sizing, Values
from calcs.methods.timber_column.inputs import GROOVE_CLEARANCE, HOOPS, REALIGNED, b_g, h_g, h_rot, h_sp
from calcs.methods.timber_column.paper import D
from calcs.model.copying import replace
from calcs.model.results import MemberResult
from calcs.model.text import Text

BAR_COUNTS = (2, 3, 4)
BAR_DIAMETERS = (12.0, 14.0, 16.0, 18.0, 20.0, 22.0, 25.0)
GAPS = (300.0, 250.0, 200.0, 150.0, 100.0, 50.0)
_BAR_GRADE = "HRB400"
_REALIGNING = SiteWork(REALIGNED.key, True, Text("打牮拨正", "realign the frame"))


def _ladders(brief: Brief) -> Iterator[Ladder]:
    """With the same bars and strips, a closer gap confines more. A second ply would earn nothing."""
    if h_sp.key in brief.values:  # a spliced column takes no other gain
        yield [{HOOPS.key: "cfrp"}]
        return
    bars = [{n_b.key: count, d_b.key: diameter} for count in BAR_COUNTS for diameter in BAR_DIAMETERS]
    diameter = brief.values.get(D.key, brief.values.get(d_e.key))
    if diameter is None:  # a wrap earns nothing on a rectangle
        yield from ([steel] for steel in bars)
        return
    gaps = [gap for gap in GAPS if gap <= diameter]
    for steel in [{}, *bars]:
        for width in sizing.STRIP_WIDTHS:
            wraps = [*(sizing.strips(width, gap, 1) for gap in gaps), sizing.full_wrap(1)]
            ladder = [{**steel, **wrap} for wrap in wraps]
            yield [steel, *ladder] if steel else ladder


def _repairs(result: MemberResult) -> list[SiteWork]:
    repairs = (*sizing.TIMBER_REPAIRS, _REALIGNING)
    if h_rot.name not in result.steps:
        return sizing.needed(result, repairs)
    rot, values = result[h_rot.name], result.values
    highest = float(str(values.get(columns.H.key, values[columns.l_0.key]))) / 4
    height = max(min(50.0 * math.ceil(rot / 50), highest), rot)
    splice = SiteWork(h_sp.key, height, Text("墩接柱脚", "splice the foot"))
    return sizing.needed(result, (*repairs, splice))


def _measure(brief: Brief, retrofit: Values) -> Measure:
    usual = retrofit.get(d_b.key, 0) + GROOVE_CLEARANCE
    cut_away = retrofit.get(n_b.key, 0) * retrofit.get(b_g.key, usual) * retrofit.get(h_g.key, usual)
    return cut_away, *sizing.wrap_measure(retrofit), retrofit.get(HOOPS.key) == "cfrp"


def _materials(values: Values) -> Values:
    stock = sizing.fabric(values, frp.E_f, frp.epsilon_fu) if frp.WRAP.key in values else {}
    if n_b.key in values and columns.GRADE.key not in values and f_y.key not in values:
        stock[columns.GRADE.key] = _BAR_GRADE
    return stock


def _only(bars: bool) -> Callable[[Brief], list[Ladder]]:
    def ladders(brief: Brief) -> list[Ladder]:
        chosen = (ladder for ladder in _ladders(brief) if (n_b.key in ladder[0]) == bars)
        return [ladder[:1] if bars else ladder for ladder in chosen]  # bars come first without a wrap

    return ladders


SIZING = Sizing(
    (n_b, d_b, b_g, h_g, *sizing.WRAP_KEYS),
    Text(
        "传统修缮优先；其次开槽去除的木材最少，再次碳纤维布最少",
        "traditional repairs first; then least timber cut away for grooves, then least fabric",
    ),
    _measure,
    _ladders,
    _materials,
    sizing.decay_repair,
    _repairs,
    can_be_propped=True,
)
OPTIONS = (
    replace(SIZING, ladders=_only(bars=False)),
    replace(SIZING, ladders=_only(bars=True), name="bars"),
    sizing.replacement(lambda values: sizing.larger_sections(values, "width", "depth")),
)
