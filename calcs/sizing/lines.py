"""The least straps, the same at every joint, for each line whose sway is checked."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from calcs import engine
from calcs.engine import sway
from calcs.engine.building import Building
from calcs.halls import parts
from calcs.methods.common.sizing import Values
from calcs.methods.tenon_joint import inputs
from calcs.methods.tenon_joint.sizing import SIZING
from calcs.model.cases import Inflow
from calcs.model.copying import replace
from calcs.model.problems import InputError
from calcs.model.project import Member, Project
from calcs.model.record import Verdict
from calcs.model.results import MemberResult, Results
from calcs.model.text import Text
from calcs.sizing.proposals import Finding, Proposal, propose
from calcs.sizing.search import Search
from calcs.sway import calculation, gathering, lines
from calcs.sway.calculation import per_cent
from calcs.sway.gathering import Axis, Members

_KEYS = {item.key for item in SIZING.keys}
_UNTOUCHED = (Finding.NOT_SIZED, Finding.NOT_NEEDED)
_WORDS = {
    Finding.NOT_NEEDED: Text("侧移满足，无需扁钢。", "its sway needs no straps."),
    Finding.KEPT: Text(
        "侧移满足，保留原有的扁钢：抗力为需求的 {share}。",
        "its own straps are kept, and meet {share} of the demand.",
    ),
    Finding.PROPOSED: Text(
        "各节点用同一种扁钢，抗力为需求的 {share}。",
        "the same straps at each joint meet {share} of the demand.",
    ),
    Finding.NOTHING_PASSES: Text(
        "没有能满足的扁钢，保持原样。至多达到需求的 {share}，其余 {rest} 须由墙或其他抗侧力构件承担。",
        "NO STRAPS ARE ENOUGH, so it is left as it was. The best meet {share} of the demand, and {rest} "
        "needs a wall or other bracing.",
    ),
}
_NO_JOINTS = Text("此线没有可加扁钢的节点。", "It has no joint that can take straps.")
_NOT_AT_THE_PEAK = Text(
    "按 αmax 计只达到 {share}：须实测周期，并填写 period。",
    "At the spectrum's peak it is only {share}: measure the period, and give period.",
)


@dataclass(frozen=True)
class Shares:
    """Of a line's demand, that are shown to be resisted."""

    stated: float = 0
    at_the_peak: float = 0


@dataclass(frozen=True)
class LineProposal:
    id: str
    finding: Finding
    shares: Shares
    retrofit: Values | None = None
    remark: Text | None = None

    def words(self) -> Iterator[Text]:
        share, peak = self.shares.stated, self.shares.at_the_peak
        rest = f"{math.ceil(100 * (1 - share) - 1e-9)} %"
        yield _WORDS[self.finding].format(share=per_cent(share), rest=rest)
        if peak < 1 <= share:
            yield _NOT_AT_THE_PEAK.format(share=per_cent(peak))
        if self.remark:
            yield self.remark


def _unstrapped(member: Member) -> Member:
    return replace(member, values={key: value for key, value in member.values.items() if key not in _KEYS})


def _strapped(member: Member, retrofit: Values) -> Member:
    values = _unstrapped(member).values
    # A tested stiffness belongs to the straps that were tested.
    kept = {key: value for key, value in values.items() if key != inputs.K_t.key}
    return replace(member, values={**kept, **retrofit, **SIZING.materials(values)})


class _LineSearch(Search):
    def __init__(self, hall: sway.HallSway, axis: Axis, members: Members, project: Project) -> None:
        self._hall, self._axis, self._members = hall, axis, members
        self.joints = [members[name] for name in _joints(axis, members)]
        self.at_the_peak = True
        self._shares: dict[tuple[object, ...], Shares] = {}
        # Candidates are those that fit the smallest tie.
        first = self.joints[0].member
        sizes = {
            var.key: min(given)
            for var in (inputs.h, inputs.b, inputs.l_b)
            if (
                given := [size for item in self.joints if isinstance(size := item.values.get(var.key), float)]
            )
        }
        bare = _unstrapped(replace(first, values={**first.values, **sizes}))
        super().__init__(
            SIZING, bare, {key: first.values[key] for key in _KEYS & first.values.keys()}, project
        )

    def shares(self, retrofit: Values) -> Shares:
        key = tuple(retrofit.items())
        if key not in self._shares:
            self._shares[key] = self._with(retrofit)
        return self._shares[key]

    def _with(self, retrofit: Values) -> Shares:
        changed: dict[str, MemberResult] = {}
        alike: dict[str, MemberResult] = {}
        for joint in self.joints:
            member = _strapped(joint.member, retrofit)
            if (key := repr(sorted(member.values.items()))) not in alike:
                try:
                    alike[key] = engine.evaluate_member(member, self._project)
                except InputError as error:
                    self.refusals += error.problems
                    return Shares()
            if alike[key].verdict is Verdict.FAIL:
                return Shares()
            changed[joint.id] = replace(alike[key], ref=joint.ref, member=member)
        return _shares_of(self._hall, self._axis, {**self._members, **changed}, self._project)

    def passes(self, retrofit: Values) -> bool:
        shares = self.shares(retrofit)
        return (shares.at_the_peak if self.at_the_peak else shares.stated) >= 1

    def best(self) -> Shares:
        tried = (ladder[-1] for ladder in self.ladders if self._floor(ladder[-1]) < math.inf)
        return max(map(self.shares, tried), key=lambda shares: shares.stated, default=Shares())

    def is_less(self, retrofit: Values) -> bool:
        """Than the straps that the joints have."""
        strapped = (joint for joint in self.joints if inputs.w.name in joint.steps)
        sized = (inputs.w, inputs.t, inputs.d, inputs.l_s, inputs.n, inputs.m)
        own = sum(self.measure({var.key: joint[var.name] for var in sized})[0] for joint in strapped)
        return len(self.joints) * self.measure(retrofit)[0] < own * (1 - 1e-9)


def _joints(axis: Axis, members: Members) -> list[str]:
    """Those that straps would make sound, in a tie that carries its own load."""
    return [
        name
        for bar in axis.ties
        for name in filter(None, bar.joints)
        if members[bar.id].verdict is not Verdict.FAIL
        and all(check.holds for check in members[name].checks if check.key == inputs.TENON_REPAIR.key)
    ]


def _shares_of(hall: sway.HallSway, axis: Axis, members: Members, project: Project) -> Shares:
    result, worked = hall.work(line := hall.line(axis, members))
    stated, peak = result[calculation.r.name], result.steps.get(calculation.r_max.name)
    # A joint that has a moment of its own as well is exhausted before its line is.
    for name, handed in sway.handed_by(line, result, worked, {}).items():
        if members[name].type == parts.JOINT and members[name].demand:
            loaded = engine.evaluate_member(sway.with_handed(members[name].member, handed), project)
            stated = min(stated, 1 / loaded.utilisation) if loaded.utilisation else stated
    return Shares(stated, min(stated, peak.value) if peak else stated)


def _propose(name: str, hall: sway.HallSway, axis: Axis, members: Members, project: Project) -> LineProposal:
    own, joints = _shares_of(hall, axis, members, project), _joints(axis, members)
    has_straps = any(inputs.w.key in members[joint].values for joint in joints)
    as_it_is = LineProposal(name, Finding.KEPT if has_straps else Finding.NOT_NEEDED, own)
    if own.at_the_peak >= 1 and not has_straps:
        return as_it_is
    if not joints:
        return (
            as_it_is if own.stated >= 1 else LineProposal(name, Finding.NOTHING_PASSES, own, None, _NO_JOINTS)
        )
    search = _LineSearch(hall, axis, members, project)
    for search.at_the_peak, holds in ((True, own.at_the_peak >= 1), (False, own.stated >= 1)):
        least = search.least()
        if holds and not (least and search.is_less(least)):
            return as_it_is
        if least:
            return LineProposal(name, Finding.PROPOSED, search.shares(least), least)
    best = max(own, search.best(), key=lambda shares: shares.stated)
    refusal = search.refusals[0].message if search.refusals and not best.stated else None
    return LineProposal(name, Finding.NOTHING_PASSES, best, None, refusal)


def _under_gravity(results: Results) -> dict[str, MemberResult]:
    """Each member as its lines find it, before they load it."""
    found = {result.id: result for result in results.members}
    for result in results.members:
        if result.member.inflow.lateral:
            member = sway.with_handed(result.member, Inflow(lateral={}))
            found[result.id] = engine.evaluate_member(member, results.project)
    return found


def _evaluate(project: Project, members: Mapping[str, Member]) -> Results:
    return engine.evaluate(replace(project, members=tuple(member.as_typed for member in members.values())))


def propose_all(project: Project, proposals: Sequence[Proposal]) -> tuple[list[Proposal], list[LineProposal]]:
    """`proposals` are for gravity. Those of the members that the lines then load are made again."""
    found = {proposal.member.id: proposal for proposal in proposals}
    if not (project.site and any(hall.values.get(calculation.CHECK.key) for hall in project.halls.values())):
        return list(proposals), []
    typed = {name: proposal.member for name, proposal in found.items()}
    results = _evaluate(project, typed)
    members, building = _under_gravity(results), Building(results.project)
    of_lines, straps = [], dict[str, Values]()
    for hall in sway.halls_of(results.project, results.calculations, building, members):
        known: dict[object, LineProposal] = {}
        for axis in (axis for axis in hall.axes if gathering.is_checked(hall.hall, axis)):
            line, joints = hall.line(axis, members), _joints(axis, members)
            key = lines.likeness((line, tuple(members[name].values for name in joints)))
            if key not in known:
                known[key] = _propose(line.id, hall, axis, members, project)
            of_lines.append(replace(known[key], id=line.id))
            if retrofit := known[key].retrofit:
                straps |= dict.fromkeys(joints, retrofit)
    for name, retrofit in straps.items():
        typed[name] = _strapped(typed[name], retrofit)
    for result in _evaluate(project, typed).members:
        member = replace(typed[result.id], inflows=result.member.inflows)
        if retrofit := straps.get(result.id):
            stock = SIZING.materials(found[result.id].member.values)
            found[result.id] = Proposal(Finding.PROPOSED, member, result, retrofit, stock, sizing=SIZING)
        elif result.member.inflow.lateral and result.type == parts.JOINT:
            found[result.id] = Proposal(Finding.WITH_ITS_LINE, member, result)
        elif result.member.inflow.lateral and (
            result.verdict is Verdict.FAIL or found[result.id].finding in _UNTOUCHED
        ):
            found[result.id] = propose(member, project)
        elif result.member.inflow.lateral:
            found[result.id] = replace(found[result.id], member=member, result=result)
    return list(found.values()), of_lines
