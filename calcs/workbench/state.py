"""A project's results as its text changes. What cannot be calculated keeps its last result, as stale."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from calcs import engine, methods
from calcs.engine.building import Building
from calcs.halls import sway_keys
from calcs.model.copying import replace
from calcs.model.problems import InputError, Problem
from calcs.model.project import OWN_CALCULATIONS, Hall, Member, Project, Roof, Site
from calcs.model.results import Results, SheetResult
from calcs.reading.document import in_order
from calcs.reading.overrides import OVERRIDE
from calcs.wording.blocks import member_anchor
from calcs.wording.member import sheet_anchor
from calcs.workbench.source import Source

_TOP_KEY = re.compile(r"\w+(?=:)")
_OF_SWAY = {*sway_keys.FIELDS, sway_keys.WALLS, *sway_keys.WALL_FIELDS} - {sway_keys.E.key}
_WITH_A_PAGE = ("defaults", "types", "schedules", "confirmations", "site")


@dataclass(frozen=True)
class State:
    source: Source
    problems: tuple[Problem, ...] = ()
    results: Results | None = None  # None while there is any problem
    last_good: Mapping[str, SheetResult] = field(default_factory=dict)  # by the sheet's anchor
    current: frozenset[str] = frozenset()  # the anchors of those that are not stale

    @property
    def project(self) -> Project:
        return self.source.project

    @cached_property
    def members(self) -> dict[str, Member]:
        return {member.id: member for member in self.project.members}

    @cached_property
    def building(self) -> Building:
        return Building(self.project)

    def below(self, *ids: str) -> list[Member]:
        return self.building.all_below(*ids)

    def anchor_of(self, problem: Problem) -> str:
        """Of the page on which to mend it."""
        if problem.member in self.members:
            return member_anchor(problem.member)
        if problem.member == Site.id or problem.key in _OF_SWAY:
            return "page:site"
        subjects: list[Roof | Hall] = [
            *self.project.roofs.values(),
            *self.project.halls.values(),
            *self.project.profiles.values(),
        ]
        for subject in subjects:
            if subject.id in (problem.member, problem.member.rpartition(".")[0]):
                return sheet_anchor(subject.ref)
        if problem.place.file not in ("", self.source.path.name) or problem.key == OVERRIDE:
            return "page:schedules"
        lines = (self.source.text or "").split("\n")[: problem.place.line or 0]
        top = next(filter(None, map(_TOP_KEY.match, reversed(lines))), [""])[0]
        return f"page:{top}" if top in _WITH_A_PAGE else sheet_anchor(OWN_CALCULATIONS)

    def after(self, source: Source, memory: engine.Memory) -> State:
        project, problems, found = source.project, list(source.problems), list[SheetResult]()
        if faulty := {problem.member for problem in problems}:  # even an unknown key may have mattered
            members = (
                replace(item, unreadable=item.unreadable | {""}) if item.id in faulty else item
                for item in project.members
            )
            project = replace(project, members=tuple(members))
        try:
            results = engine.evaluate(project, lambda _, result: found.append(result), memory)
        except InputError as error:
            results, problems = None, problems + list(error.problems)
        state = State(source, in_order(problems), None if problems else results)
        if state.results:
            found += state.results.calculations
        elif any(map(state._spoils_all, problems)):
            found = []
        fresh = {sheet_anchor(result.ref): result for result in found}
        return replace(
            state, last_good={**self.last_good, **fresh} if problems else fresh, current=frozenset(fresh)
        )

    def _spoils_all(self, problem: Problem) -> bool:
        """A load that has lost its way could belong to any member."""
        ends = {end.field.key for method in methods.built_in() if method.path for end in method.path.supports}
        owners = (*self.members, *(roof.id for roof in self.project.roofs.values()))
        return problem.key in (*ends, "id") or problem.member not in owners
