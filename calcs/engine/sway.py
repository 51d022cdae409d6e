"""The analysis under wind and earthquake: each hall's sheets, and what its lines hand to its members."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from calcs.engine import doubts, remarks, verdicts
from calcs.engine import member as one
from calcs.engine.building import Building
from calcs.engine.memory import Memory
from calcs.halls import sway_keys
from calcs.halls.layout import Layout
from calcs.model.cases import EARTHQUAKE, WIND, Doubt, Inflow, Link, SheetKind, SheetRef, State
from calcs.model.copying import replace
from calcs.model.fields import Field
from calcs.model.project import Context, Hall, Member, Project
from calcs.model.record import CheckRole, Condition, Outcome, Stage, Verdict
from calcs.model.results import MemberResult, SheetResult
from calcs.model.sheet import Sheet
from calcs.model.text import Text
from calcs.sway import calculation, gathering, handing, keys, lines, site
from calcs.sway.calculation import Worked
from calcs.sway.gathering import Axis, Members
from calcs.sway.lines import Line

_LINE = Text("侧移", "Sway")
_REPLACED = Text("须接受工程师对规范取值的修改：{item}", "A replaced code value must be accepted: {item}")
_NOT_COVERED = (
    Text(
        "墙体自身的重量、地震作用与倒塌", "The walls' own weight, their own earthquake load, and their fall"
    ),
    Text(
        "柱头以上的梁架与斗拱的侧移、倾覆", "Sway and overturning of the framing and brackets above the heads"
    ),
    Text("竖向地震，及两个方向的同时作用", "The vertical earthquake, and both directions at once"),
    Text("罕遇地震下节点的延性与承载力", "The joints' ductility and strength in the rare earthquake"),
)


def with_question(
    project: Project, member: Member, inflows: Mapping[State, Inflow]
) -> Mapping[State, Inflow]:
    """A column or a joint of a hall on a site is asked what it offers its lines."""
    if project.site is None or not gathering.is_asked(member):
        return inflows
    return {state: replace(inflow, lateral={}) for state, inflow in inflows.items()}


class HallSway:
    """One hall on the project's site. `members` are checked under gravity alone."""

    def __init__(
        self, hall: Hall, project: Project, of_hall: SheetResult, building: Building, members: Members
    ) -> None:
        assert project.site is not None
        self.hall, self._context, self._of_hall = hall, project.context, of_hall
        self._geometry = Layout(hall).geometry

        def stays(name: str, key: str) -> bool:
            lower = (rest.lower for rest in building.below(members[name].member) if rest.end.field.key == key)
            return any(item.origin and item.origin.hall == hall.name for item in lower)

        weights = gathering.weights(self._geometry, members, stays)
        self.axes = gathering.axes(hall, self._geometry, weights)
        sheet = Sheet(project.site, self._context)
        frames, rows = ([axis.share for axis in self.axes if axis.is_across == way] for way in (True, False))
        site.calculate(sheet, self._geometry, weights, frames, rows)
        self.sheet = SheetResult(
            SheetRef(SheetKind.SITE, f"{hall.id}.site", Text("场地", "site")),
            site.TITLE,
            (*doubts.warnings(project.site, keys.FIELDS), *sheet.entries),
            type="site",
            values=project.site.values,
            conclusions=tuple(sheet.conclusions),
            settings=tuple(remarks.settings(sheet, keys.FIELDS.values())),
        )
        carrying = (members[weight.dead.sheet.id].member.inflow for weight in weights)
        self._doubts = (
            *(doubt for inflow in carrying for doubt in inflow.doubts),
            *_of_inputs(sheet, keys.FIELDS),
        )

    def line(self, axis: Axis, members: Members) -> Line:
        return gathering.line(self.hall, self._geometry, axis, members, self._of_hall, self.sheet)

    def work(self, line: Line) -> tuple[SheetResult, Worked]:
        return _line_result(line, self._context, self._doubts)

    def analyse(self, members: Members) -> tuple[list[SheetResult], dict[str, Inflow]]:
        """The sheet of each distinct line, and what is handed to each member."""
        alike: dict[object, list[Line]] = {}
        for line in (self.line(axis, members) for axis in self.axes):
            alike.setdefault(lines.likeness(line), []).append(line)
        sheets, handed = [], dict[str, Inflow]()
        for group in alike.values():
            result, worked = self.work(replace(group[0], axes=tuple(line.axes[0] for line in group)))
            sheets.append(result)
            for line in group:
                handed |= handed_by(line, result, worked, handed)
        return sheets, handed


def handed_by(
    line: Line, result: SheetResult, worked: Worked, earlier: Mapping[str, Inflow]
) -> dict[str, Inflow]:
    """For each member that it loads, with what `earlier` lines gave that member."""
    handed = {}
    for name, steps in handing.names(line, worked).items():
        known = earlier.get(name, Inflow(lateral={}))
        lateral: dict[str, tuple[Link, ...]] = dict(known.lateral or {})
        for key, step in steps.items():
            lateral[key] = (*lateral.get(key, ()), result.link(step))
        handed[name] = Inflow(lateral=lateral, doubts=(*known.doubts, *worked.doubts))
    return handed


def _of_inputs(sheet: Sheet, fields: Mapping[str, Field]) -> list[Doubt]:
    replaced = (Doubt(key, _REPLACED.format(item=source.title)) for key, source in sheet.replaced.items())
    return [*doubts.of_inputs(sheet, fields), *replaced]


def _line_result(line: Line, context: Context, inherited: Iterable[Doubt]) -> tuple[SheetResult, Worked]:
    sheet, fields = Sheet(line, context), sway_keys.FIELDS | sway_keys.WALL_FIELDS
    worked = calculation.calculate(sheet, line)
    if line.is_checked:
        doubts.as_conditions(sheet, (*inherited, *_of_inputs(sheet, fields)))
    handing.record(sheet, line, worked)
    outcome = verdicts.outcome(sheet, Stage.AFTER)
    conditions = [
        Condition(check.key, Text("{a}：{b}", "{a}: {b}").format(a=check.description, b=check.outcome))
        for check in verdicts.checks(sheet, Stage.AFTER)
        if outcome.verdict is Verdict.PASS and check.role is CheckRole.CONDITION and not check.holds
    ]
    absent = (case.label for case in (WIND, EARTHQUAKE) if case not in worked.cases)
    result = SheetResult(
        line.ref,
        Text("{name}的侧移", "Sway of {name}").format(name=line.name),
        (*doubts.warnings(line, fields), *sheet.entries),
        replace(outcome, verdict=Verdict.CONDITIONAL) if conditions else outcome,
        Outcome(),
        sheet.demand,
        type="line",
        name=_LINE,
        values=line.values,
        conclusions=tuple(condition.note for condition in conditions),
        settings=tuple(remarks.settings(sheet, fields.values())),
        not_covered=(*_NOT_COVERED, *absent),
        conditions=tuple(conditions),
    )
    return result, worked


def halls_of(
    project: Project, sheets: Iterable[SheetResult], building: Building, members: Members
) -> list[HallSway]:
    of_halls = {sheet.ref: sheet for sheet in sheets}
    halls = project.halls.values() if project.site else ()
    return [
        HallSway(hall, project, of_halls[hall.ref], building, members)
        for hall in halls
        if hall.ref in of_halls
    ]


def with_handed(member: Member, handed: Inflow) -> Member:
    inflows = {
        state: replace(
            inflow, lateral=handed.lateral, doubts=tuple(dict.fromkeys((*inflow.doubts, *handed.doubts)))
        )
        for state, inflow in member.inflows.items()
    }
    return replace(member, inflows=inflows)


def _check_again(member: Member, setting: one.Setting) -> MemberResult:
    """Under another name, so that the memory keeps both results."""
    return one.check(member, setting)


def analyse(
    project: Project,
    sheets: Iterable[SheetResult],
    building: Building,
    members: dict[str, MemberResult],
    setting: one.Setting,
    memory: Memory,
) -> list[SheetResult]:
    """Gives each hall's sheets, and checks again, in `members`, those that its lines load."""
    typed = {member.id: member for member in project.members}
    found: list[SheetResult] = []
    for hall in halls_of(project, sheets, building, members):
        of_lines, handed = hall.analyse(members)
        found += (hall.sheet, *of_lines)
        for name, inflow in handed.items():
            loaded = with_handed(replace(typed[name], inflows=members[name].member.inflows), inflow)
            members[name] = memory.call(_check_again, loaded, setting)
    return found
