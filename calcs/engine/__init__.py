"""From a project to its record of sheets: first the analysis, and then each member's checks."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from calcs import own
from calcs.engine import gravity, halls, roof, states, verdicts
from calcs.engine import member as one
from calcs.engine.building import Building
from calcs.engine.memory import Memory
from calcs.model.cases import Inflow, State
from calcs.model.copying import replace
from calcs.model.problems import InputError, Problem
from calcs.model.project import OWN_CALCULATIONS, Member, Project
from calcs.model.record import Stage
from calcs.model.results import MemberResult, Results, SheetResult
from calcs.model.text import Text

Each = Callable[[Project, MemberResult], None]


def evaluate(project: Project, each: Each | None = None, memory: Memory | None = None) -> Results:
    """Hands `each` every result as it is found. Raises one InputError with the faults of every member."""
    memory, language = memory or Memory(), project.info.language
    buildings = [Building(project, state) for state in states.of_project(project)]
    building = buildings[0]  # as it will stand
    problems: list[Problem] = [problem for item in buildings for problem in item.problems]
    try:
        shared = own.project_block(project)
    except InputError as error:
        unvetted = (gravity.unreached(building, member) for member in building.order)
        problems += [*error.problems, *(problem for member in unvetted for problem in one.vet(member))]
        raise InputError(problems, language) from None
    setting = one.Setting(project.context, shared.steps)

    roofed = [roof.evaluate(item, project.context) for item in project.roofs.values() if not item.unreadable]
    roofed += halls.evaluate(project, {sheet.ref: inflows for sheet, inflows in roofed}, setting, problems)
    analyses: dict[State, gravity.Gravity] = {}
    for item in buildings:
        from_roofs = halls.with_strips(project, {sheet.ref: inflows[item.state] for sheet, inflows in roofed})
        analyses[item.state] = gravity.Gravity(
            item, from_roofs, setting, memory, analyses.get(State.REPAIRED)
        )
    problems += [problem for analysis in analyses.values() for problem in analysis.problems]

    if project.site:
        from calcs.engine import sway  # which imports three methods

    results: list[MemberResult] = []
    for member in project.members:
        present = (State.REPAIRED,) if states.is_added(member) else analyses
        if not all(member.id in analyses[state].inflows for state in present):
            for state in present:
                problems += one.vet(
                    gravity.unreached(analyses[state].building, states.in_state(member, state))
                )
            continue
        inflows: Mapping[State, Inflow] = {state: analyses[state].inflows[member.id] for state in present}
        if project.site:
            inflows = sway.with_question(project, member, inflows)
        try:
            results.append(memory.call(one.check, replace(member, inflows=inflows), setting))
        except InputError as error:
            problems += error.problems
        else:
            if each and not (project.site and member.origin):  # its lines may yet load it
                each(project, results[-1])
    if problems or len(results) < len(project.members):
        raise InputError(problems, language)
    sheets = (*_own_sheet(shared), *(sheet for sheet, _ in roofed))
    if project.site:
        by_id = {result.id: result for result in results}
        sheets += tuple(sway.analyse(project, sheets, building, by_id, setting, memory))
        results = [by_id[result.id] if result.member.origin else result for result in results]
    for result in results:
        if each and project.site and result.member.origin:
            each(project, result)
    return Results(project, tuple(results), sheets, gravity.balance(building, results))


def evaluate_member(member: Member, project: Project) -> MemberResult:
    """One member alone. If it is on the load path, it must have its inflows, as a result's member does."""
    return one.check(member, one.Setting(project.context, own.project_block(project).steps))


def _own_sheet(block: own.Block) -> tuple[SheetResult, ...]:
    title = Text("项目的自定义计算", "The project's own calculations")
    sheet = SheetResult(OWN_CALCULATIONS, title, block.entries, is_own=True)
    outcome = verdicts.outcome_of(sheet.checks, sheet.steps, Stage.AFTER, "")
    if check := outcome.governing:
        outcome = replace(outcome, resistance=check.resistance)
        sheet = replace(sheet, after=outcome, before=outcome, demand=check.demand)
    return (sheet,) if block.entries else ()
