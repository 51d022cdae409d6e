"""What becomes of each member."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto

from calcs import engine, methods
from calcs.engine import states
from calcs.engine.building import Building
from calcs.engine.memory import Memory
from calcs.methods.common.sizing import PROPPING, REPAIRS, SiteWork, Sizing, Values
from calcs.model.algebra import Var
from calcs.model.copying import replace
from calcs.model.fields import FromCalc
from calcs.model.problems import InputError, Problem
from calcs.model.project import Member, Project
from calcs.model.record import OWN_PREFIX, Verdict
from calcs.model.results import MemberResult
from calcs.sizing.search import Search


class Finding(Enum):
    NOT_SIZED = auto()  # on the test basis, with no load, or of a type that has no sizing
    NOT_NEEDED = auto()
    REPAIRED = auto()  # the repairs of its damage are all that it has, and all that it needs
    REMOVED = auto()
    KEPT = auto()  # the file's own retrofit passes, and no candidate is less
    PROPOSED = auto()
    NOTHING_PASSES = auto()
    NEEDS_INPUT = auto()  # it holds on conditions, which a key would settle
    OPTIONAL = auto()  # graded b_u with no damage, so the engineer chooses
    WITH_ITS_LINE = auto()  # a joint that its line's sizing leaves as it is


@dataclass(frozen=True)
class Proposal:
    finding: Finding
    member: Member  # as it goes in the new file
    result: MemberResult  # with `retrofit`; where nothing passes, of the nearest candidate
    retrofit: Values = field(default_factory=dict)
    materials: Values = field(default_factory=dict)  # stock ones, where the file gave none
    site_work: tuple[SiteWork, ...] = ()  # that `retrofit` relies on
    refusal: Problem | None = None  # why no candidate could even be calculated
    sizing: Sizing | None = None  # that found the retrofit
    alternatives: tuple[Proposal, ...] = ()  # the least of each other kind that passes


def sizing_of(member_type: str) -> Sizing | None:
    module = methods.part(member_type, "sizing")
    return module.SIZING if module else None


def _options(member: Member, project: Project) -> list[Sizing]:
    """Those that the project allows, in its order. One that the member already has is left as it is."""
    module = methods.part(member.type, "sizing")
    offered: dict[str, Sizing] = {
        item.name: item for item in getattr(module, "OPTIONS", None) or [sizing_of(member.type)] if item
    }
    has = {key.partition(".")[0] for key, value in _bare(member).values.items() if value is not False}
    allowed = (offered[name] for name in dict.fromkeys(project.info.repairs or REPAIRS) if name in offered)
    return [item for item in allowed if has.isdisjoint(key.key.partition(".")[0] for key in item.keys)]


def _bare(member: Member) -> Member:
    """Without its usual retrofit. Every other repair stays."""
    sizing = sizing_of(member.type)
    keys = {item.key for item in sizing.keys} if sizing and member.basis == "design" else set()
    return replace(member, values={key: value for key, value in member.values.items() if key not in keys})


def propose_all(project: Project, progress: Callable[[int, int], None] | None = None) -> list[Proposal]:
    """Raises one InputError that holds the faults of every member."""
    memory, members = Memory(), {member.id: member for member in project.members}
    # The usual retrofits add no weight, and an incomplete one is about to be replaced.
    standing = {name: _bare(member) for name, member in members.items()}

    def loaded() -> dict[str, Member]:
        # Under gravity alone: `lines` sizes for sway afterwards.
        results = engine.evaluate(
            replace(project, members=tuple(standing.values()), site=None), memory=memory
        )
        return {result.id: result.member for result in results.members}

    now, found = loaded(), dict[str, Proposal]()
    problems: list[Problem] = []
    for done, name in enumerate((member.id for member in Building(project).order), 1):
        try:
            found[name] = propose(replace(members[name], inflows=now[name].inflows), project)
            if states.alterations(found[name].member) != states.alterations(members[name]):
                standing[name] = _bare(found[name].member.as_typed)
                now = loaded()  # those below carry the new work too
        except InputError as error:
            problems += error.problems
        if progress:
            progress(done, len(members))
    if problems:
        raise InputError(problems, project.info.language)
    return [found[name] for name in members]


def propose(member: Member, project: Project) -> Proposal:
    sizing, bare = sizing_of(member.type), _bare(member)
    standing = engine.evaluate_member(bare, project)
    if sizing is None or member.basis != "design" or not standing.demand or standing.verdict is Verdict.NONE:
        return Proposal(Finding.NOT_SIZED, member, engine.evaluate_member(member, project))
    try:
        own = standing if bare == member else engine.evaluate_member(member, project)
    except InputError:
        own = None  # a retrofit that is incomplete or impossible is about to be replaced
    if standing.verdict is Verdict.PASS:
        if own and own.steps.keys() == standing.steps.keys():
            return Proposal(Finding.REPAIRED if own.retrofitted else Finding.NOT_NEEDED, member, own)
        return Proposal(Finding.REMOVED, bare, standing)
    if standing.verdict is Verdict.CONDITIONAL and not (own and own.verdict is Verdict.PASS):
        return Proposal(Finding.NEEDS_INPUT, member, standing)
    if any(
        check.name.startswith(OWN_PREFIX) and check.decisive and not check.holds for check in standing.checks
    ):
        return Proposal(Finding.NOTHING_PASSES, member, standing)

    options = _options(member, project)
    tried = [_least(option, member, standing, own, project) for option in options if not option.to_add]
    partial = (_least(option, member, standing, own, project) for option in options if option.to_add)
    advice = tuple(item for item in partial if item.finding is Finding.PROPOSED and item.retrofit)
    if not project.info.repairs:
        tried.insert(0, _least(sizing, member, standing, own, project))
    alone = _least(replace(sizing, ladders=lambda brief: []), member, standing, None, project)
    passing = [alone] if alone.finding is Finding.PROPOSED and project.info.repairs else []
    for item in tried:
        if item.finding is not Finding.NOTHING_PASSES and all(
            item.member != other.member for other in passing
        ):
            passing.append(item)
    if standing.verdict is Verdict.CONDITIONAL or (own and own.verdict is Verdict.PASS and not passing):
        return Proposal(Finding.KEPT, member, own or standing)
    if not passing:
        return replace(tried[0] if tried else alone, alternatives=advice)
    if project.info.repairs and bare == member and may_be_left(standing):
        return Proposal(Finding.OPTIONAL, member, standing, alternatives=(*passing, *advice))
    return replace(passing[0], alternatives=(*passing[1:], *advice))


def may_be_left(result: MemberResult) -> bool:
    """GB 50292 asks for no measure on such a member (unconfirmed)."""
    return result.grade == "b_u" and not result.damage and not result.is_reloaded


def _least(
    sizing: Sizing, member: Member, standing: MemberResult, own: MemberResult | None, project: Project
) -> Proposal:
    bare, usual = _bare(member), sizing_of(member.type)
    assert usual is not None
    is_usual = sizing.keys == usual.keys
    given = _retrofit_of(own.member if own else member, own, sizing)
    numbers = {key: value for key, value in standing.member.values.items() if key != "calc"}

    def search_with(work: list[SiteWork]) -> Search:
        values = numbers | {item.key: item.value for item in work}
        return Search(sizing, replace(bare, values=values), given, replace(project, calc=""))

    def unstated(work: list[SiteWork]) -> list[SiteWork]:
        """Work is proposed where the file is silent, never against what it states."""
        return [item for item in work if item.key not in member.values]

    as_stated, repairs = search_with([]), [] if sizing.renews else usual.repairs(standing)
    if project.info.repairs and "splice" not in project.info.repairs:
        repairs = [item for item in repairs if not item.key.startswith("splice_")]
    needed = list(dict.fromkeys(repairs + sizing.site_work(as_stated.brief)))
    tiers = [needed, [*needed, PROPPING]] if sizing.can_be_propped else [needed]

    def least(
        tiers: list[list[SiteWork]], repairs: list[SiteWork]
    ) -> tuple[Search, Values | None, list[SiteWork]]:
        # What then stays conditional needs an input, and no more work.
        if (
            repairs
            and (mended := (search := search_with(repairs)).attempt({}))
            and mended.verdict is not Verdict.FAIL
        ):
            return search, {}, repairs
        for work in map(list, dict.fromkeys(map(tuple, tiers))):
            search = search_with(work) if work else as_stated
            if (best := search.least()) is not None:
                break
        return search, best, work

    search, best, work = least([unstated(tier) for tier in tiers], unstated(repairs))
    if (
        is_usual
        and own
        and own.verdict is Verdict.PASS
        and (best is None or as_stated.measure(given) <= search.measure(best))
    ):
        return Proposal(Finding.KEPT, member, own, {key: given[key] for key in given if key in member.values})
    if best is not None:
        proposal = _with(Finding.PROPOSED, member, search, best, work)
        changes = {**best, **proposal.materials, **{item.key: item.value for item in work}}
        return replace(proposal, member=replace(member, values={**bare.values, **changes}))

    if work != tiers[-1]:
        search, best, work = least(tiers, repairs)
        if best is not None:
            return _with(Finding.NOTHING_PASSES, member, search, best, work)
    if nearest := search.nearest():
        return _with(Finding.NOTHING_PASSES, member, search, nearest[0], work)
    return Proposal(Finding.NOTHING_PASSES, member, standing, refusal=next(iter(search.refusals), None))


def _retrofit_of(member: Member, result: MemberResult | None, sizing: Sizing) -> Values:
    """With the sizes that the calculation supplied, such as a number of screws."""
    found = {}
    for item in sizing.keys:
        if item.key in member.values and not isinstance(member.values[item.key], FromCalc):
            found[item.key] = member.values[item.key]
        elif result and isinstance(item, Var) and item.name in result.steps:
            found[item.key] = result[item.name]
    return found


def _with(
    finding: Finding, member: Member, search: Search, retrofit: Values, work: list[SiteWork]
) -> Proposal:
    result = search.attempt(retrofit)
    assert result is not None
    materials = search.materials(retrofit) if retrofit else {}
    return Proposal(finding, member, result, retrofit, materials, tuple(work), sizing=search.sizing)
