"""The sheet of each described hall, and what it brings to the members that it generated."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from calcs.engine import doubts, states
from calcs.engine import member as one
from calcs.engine.roof import both_states
from calcs.halls import calculation, generating, keys, roof_loads
from calcs.methods.common import roofs
from calcs.model.cases import Inflow, SheetRef, State
from calcs.model.copying import replace
from calcs.model.problems import InputError, Problem
from calcs.model.project import Hall, Member, Project, Roof, plain_id
from calcs.model.record import Setting
from calcs.model.results import SheetResult
from calcs.model.sheet import Sheet
from calcs.model.text import Text

ByState = dict[State, Inflow]
Sources = Mapping[SheetRef, Inflow]  # what each roof and each hall brings to a member under it


def evaluate(
    project: Project, above: Mapping[SheetRef, ByState], setting: one.Setting, problems: list[Problem]
) -> list[tuple[SheetResult, ByState]]:
    found: list[tuple[SheetResult, ByState]] = []
    named = {plain_id(name): item for name, item in project.roofs.items()}
    generated: dict[str, list[Member]] = {}
    for member in project.members:
        if member.origin:
            generated.setdefault(member.origin.hall, []).append(member)
    for hall in (
        hall for hall in (*project.halls.values(), *project.profiles.values()) if not hall.unreadable
    ):
        name = str(hall.values[keys.ROOF.key])
        if (roof := named.get(plain_id(name))) is None:
            message = Text("没有屋面 {name}。", "There is no roof {name}.").format(name=name[:100])
            problems.append(
                hall.problem(keys.ROOF.key, message, Text("请在 roofs 中定义。", "Define it under roofs."))
            )
        elif roof.ref in above:
            try:
                found.append(
                    _in_each_state(hall, roof, above[roof.ref], generated.get(hall.name, []), setting)
                )
            except InputError as error:
                problems += error.problems
    return found


def _in_each_state(
    hall: Hall, roof: Roof, above: ByState, members: Sequence[Member], setting: one.Setting
) -> tuple[SheetResult, ByState]:
    from calcs.engine import packing  # which imports the timber beam

    def worked(state: State, its_roof: Roof) -> tuple[SheetResult, Inflow]:
        sheet = calculation.calculate(hall, its_roof, above[state].roof, setting.context)
        packing.divide(sheet, members, state, setting)
        return _record(hall, sheet, above[state])

    found = worked(State.FOUND, roof)
    if roof.after or any(
        item.origin and item.origin.packing and states.alterations(item) for item in members
    ):
        return both_states(found, worked(State.REPAIRED, roof.after or roof))
    return found[0], dict.fromkeys(State, found[1])


def _record(hall: Hall, sheet: Sheet, above: Inflow) -> tuple[SheetResult, Inflow]:
    result = SheetResult(
        hall.ref,
        calculation.TITLE,
        (*doubts.warnings(hall, keys.FIELDS), *sheet.entries),
        values=hall.values,
        conclusions=tuple(sheet.conclusions),
        settings=tuple(Setting(*item) for item in calculation.settings(hall)),
        not_covered=tuple(sheet.not_covered),
        premises=tuple(sheet.premises),
    )
    links = {name: result.link(name) for name in result.steps}
    return result, replace(above, roof=links, doubts=(*above.doubts, *doubts.of_inputs(sheet, keys.FIELDS)))


def brought(member: Member, from_roof: Inflow, sources: Sources) -> Inflow | None:
    """`from_roof` is what its roof would bring a member listed by hand. None where its hall has no sheet."""
    if (origin := member.origin) is None:
        return from_roof
    if (hall := sources.get(origin.ref)) is None:
        return None
    cited = {key: hall.roof[name] for key, name in origin.cites.items()}
    inflow = _part_of(hall, origin.roof) if origin.roof else from_roof
    return replace(
        inflow, cited=cited, doubts=(*inflow.doubts, *hall.doubts, *generating.unsized_tenon(member))
    )


def _part_of(hall: Inflow, steps: Mapping[str, str]) -> Inflow:
    return replace(hall, roof={name: hall.roof[step] for name, step in steps.items() if step in hall.roof})


def strips(project: Project) -> Iterator[tuple[Roof, Hall, Mapping[str, str]]]:
    """Each line of purlins and each step of a profile, as a roof that a member can name."""
    for hall in (hall for hall in project.profiles.values() if not hall.unreadable):
        for name, steps in roof_loads.strips(hall).items():
            yield Roof(name, {roofs.slope.key: 0.0}), hall, steps


def with_strips(project: Project, sources: Sources) -> Sources:
    found = {
        roof.ref: _part_of(sources[hall.ref], steps)
        for roof, hall, steps in strips(project)
        if hall.ref in sources
    }
    return {**found, **sources}
