"""The conclusion's two lines on sway."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from calcs.halls.sway_keys import K_w
from calcs.model.cases import SheetKind
from calcs.model.record import Verdict
from calcs.model.results import Results, SheetResult
from calcs.model.text import Text
from calcs.sway import calculation, resistance
from calcs.wording import numbers
from calcs.wording.blocks import NOTHING, listed, named
from calcs.wording.numbers import DigitsOf

_NO_SITE = Text(
    "未给出 site，未验算建筑的抗震与抗风。",
    "With no site, the hall's sway under earthquake and wind is not covered.",
)
_PARTS = {
    resistance.delta_j[True].name: Text("扁钢节点", "strapped joints"),
    resistance.delta_j[False].name: Text("未加固的节点", "bare joints"),
    K_w.name: Text("墙", "walls"),
    resistance.f_c.name: Text("柱的摇摆", "the columns' rocking"),
}
_BOTH = Text(
    "侧移按本书自定的单质点模型计算，任何标准均未规定。计入的抗力：{credited}；未计：{ignored}。",
    "Sway is calculated on our own one-mass model, which no standard prescribes. Credited: {credited}. "
    "Ignored: {ignored}.",
)
_NONE = Text("无", "nothing")
_ALWAYS_IGNORED = Text("斗拱、装修与屋面的空间作用", "brackets, screens and the roof's stiffness")


def _has(line: SheetResult, name: str) -> bool:
    return name in line.steps or any(step.startswith(f"{name}_") for step in line.steps)


def _what_resists(lines: Sequence[SheetResult]) -> Text:
    standing = [line for line in lines if line[calculation.r.name] > 0]
    counts = {part: sum(_has(line, name) for line in standing) for name, part in _PARTS.items()}
    some = Text("{a}（部分轴线）", "{a} (on some lines)")
    credited = [part if n == len(lines) else some.format(a=part) for part, n in counts.items() if n]
    ignored = [*(part for part, n in counts.items() if not n), _ALWAYS_IGNORED]
    return _BOTH.format(credited=listed(credited) if credited else _NONE, ignored=listed(ignored))


def _standing(results: Results, lines: Sequence[SheetResult]) -> Text:
    refs = {line.ref for line in lines}
    failing = [
        member.id
        for member in results.members
        if member.verdict is Verdict.FAIL
        and any(step.link and step.link.sheet in refs for step in member.steps.values())
    ]
    verdicts = {line.verdict for line in lines}
    if Verdict.FAIL in verdicts:
        return Text("侧移不满足", "The hall falls short in sway")
    if failing:
        return Text("侧移不满足，因 {ids} 不满足", "The hall falls short in sway, at {ids}").format(
            ids=named(failing, 6)
        )
    if verdicts == {Verdict.NONE}:
        return Text("侧移不作判定（未写明 check_sway）", "Sway has no verdict, without check_sway")
    text = Text("侧移满足", "The hall meets the demand")
    if Verdict.NONE in verdicts:
        text = Text(
            "所验算的轴线满足，其余不作判定",
            "The lines that are checked meet the demand, and the others have no verdict",
        )
    return text.qualified(Text("有条件", "on conditions")) if Verdict.CONDITIONAL in verdicts else text


def _margin(results: Results, lines: Sequence[SheetResult], digits_of: DigitsOf) -> Text:
    share, at_the_peak = calculation.r.name, calculation.r_max.name
    worst = min(lines, key=lambda line: (line[share], -line[line.demand]))
    least = min(line[at_the_peak if at_the_peak in line.steps else share] for line in lines)
    text = Text(
        "{standing}。最不利的是{line}（{id}）：剪力标准值为 {shear}，须抵抗的弯矩为 {demand}，"
        "已证明的抗力为需求的 {share}{drift}{peak}。",
        "{standing}. The worst line is {line} ({id}), which takes a shear of {shear}, must resist {demand}, "
        "and is shown to meet {share} of its demand{drift}{peak}.",
    )
    case = next(case for case, var in calculation.DEMANDS.items() if var.name == worst.demand)
    drift, limit = calculation.delta_r.name, calculation.delta_lim.name
    drifts = drift in worst.steps and math.isclose(worst[share], worst[limit] / worst[drift])
    peak = Text("；按 αmax 计最低为 {a}", "; at the spectrum's peak the least is {a}").format(
        a=calculation.per_cent(least)
    )
    return text.format(
        standing=_standing(results, lines),
        line=worst.ref.name,
        id=Text("建筑 " + worst.id.partition(".")[2].rpartition(".")[0], worst.id),
        shear=numbers.quantity(worst, digits_of(worst), calculation.SHEARS[case].name),
        demand=numbers.quantity(worst, digits_of(worst), worst.demand),
        share=calculation.per_cent(worst[share]),
        drift=Text("，由罕遇地震的侧移控制", ", where drift in the rare earthquake governs")
        if drifts
        else NOTHING,
        peak=peak if least < worst[share] else NOTHING,
    )


def findings(results: Results, digits_of: DigitsOf) -> Iterator[Text]:
    if lines := [sheet for sheet in results.calculations if sheet.kind is SheetKind.LINE]:
        yield _what_resists(lines)
        yield _margin(results, lines, digits_of)
    elif results.project.halls:
        yield _NO_SITE
