"""Joins a sheet's two states: the working as repaired in full, and then what differs as it was found."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from typing import TypeVar

from calcs.engine.second_working import (
    behind,
    changed_steps,
    renamed_check,
    renamed_entry,
    renamed_outcome,
    renamed_step,
)
from calcs.methods.common import appraisal
from calcs.model.cases import Link
from calcs.model.copying import replace
from calcs.model.record import (
    FOUND_SUFFIX,
    Check,
    CheckRole,
    Entry,
    Heading,
    Note,
    Outcome,
    Setting,
    Stage,
    Step,
    StepKind,
)
from calcs.model.results import SheetResult
from calcs.model.text import Text

FOUND, REPAIRED = FOUND_SUFFIX, "_ar"
_AS_FOUND = Text("现状", "as found")
_HEADING = Heading(Text("现状验算", "As found"))
_INTRODUCTION = Note(
    Text(
        "前文为修缮后的状态。以下按勘察所见的构件与荷载计算，只列出与前文不同的步骤，其符号带下标 af。"
        "其中满足且不起控制作用的验算，只在详细计算书中印出。",
        "The working above is as repaired. This takes the sizes and the loads that were surveyed. Only the "
        "steps that differ are shown, with the subscript af. Checks that hold and do not govern are printed "
        "only in a full book.",
    )
)
Result = TypeVar("Result", bound=SheetResult)


def cited(link: Link, repaired: Mapping[str, float]) -> Link:
    """A step as found, by its name on the joined sheet. `repaired` is what that sheet hands on afterwards."""
    return link if repaired.get(link.name) == link.value else replace(link, name=link.name + FOUND)


def _in_state(step: Step, state: Text) -> Step:
    quantity = step.quantity and step.quantity.qualified(state)
    return replace(step, description=step.description.qualified(state), quantity=quantity)


def _unaltered(result: SheetResult) -> set[str]:
    """The steps that serve only the member without its retrofit, under the loads as repaired."""
    cited_steps = {name for step in result.steps.values() for name in step.operands}
    kept = {name for check in result.checks if check.stage is not Stage.BEFORE for name in check.operands}
    last = result.steps.keys() - cited_steps - kept
    bare = {name for name in last if result.before.resistance and name.startswith(result.before.resistance)}
    return behind(result.steps, bare) - behind(result.steps, kept | last - bare)


def _afterwards(result: Result, idle: Collection[str] = (), reserved: str = "") -> Result:
    """Without any check as it stands. The name `reserved` is left to the state found."""
    names = {reserved: reserved + REPAIRED} if reserved else {}
    entries: list[Entry] = []
    checks: dict[str, Check] = {}
    for entry in result.entries:
        if isinstance(entry, Step) and entry.name in idle and entry.kind is not StepKind.INPUT:
            entry = replace(entry, aside=True)
        if isinstance(entry, Step) and entry.name == reserved:
            entry = replace(
                entry,
                description=Text("修缮后构件本身的承载力", "Resistance of the member alone, as repaired"),
            )
        entry = renamed_entry(entry, names)
        if isinstance(entry, Check):
            if entry.stage is Stage.BEFORE:
                continue
            entry = checks[entry.name] = replace(entry, stage=Stage.AFTER)
        entries.append(entry)
    after, worst = (item and renamed_outcome(item, names, checks) for item in (result.after, result.worst))
    return replace(result, entries=tuple(entries), after=after or result.after, worst=worst)


def as_added(result: Result) -> Result:
    return replace(_afterwards(result, _unaltered(result)), before=Outcome())


def _telling(found: SheetResult, checks: list[Check]) -> list[Check]:
    """Those that a shorter book prints: any that is broken, the headline, and those that govern."""
    graded = found.steps[appraisal.r_u.name].operands if appraisal.r_u.name in found.steps else ()
    highest = {found.before.utilisation_step, max(graded, key=found.__getitem__, default="")}
    return [
        check
        for check in checks
        if not check.holds
        or check.role is not CheckRole.RESISTANCE
        or check.utilisation in highest
        or (check.demand, check.resistance) == (found.demand, found.before.resistance)
    ]


def _former_settings(found: SheetResult, repaired: SheetResult) -> Iterator[Setting]:
    later = {item.key: item.value for item in repaired.settings}
    for item in found.settings:
        if not item.defaulted and later.get(item.key) != item.value:
            key = item.key + FOUND if item.key in later else item.key
            yield replace(item, key=key, label=item.label.qualified(_AS_FOUND))


def joined(found: Result, repaired: Result, handed_on: Collection[str]) -> Result:
    """`handed_on` names the steps as found that other sheets cite under their new names."""
    resistance = found.before.resistance
    if resistance in changed_steps(repaired.steps, found.steps):
        repaired = _afterwards(repaired, _unaltered(repaired), resistance)
    else:
        repaired = _afterwards(repaired)
    changed = changed_steps(repaired.steps, found.steps) | set(handed_on)
    later = {check.name: check for check in repaired.checks}
    before = [check for check in found.checks if check.stage is not Stage.AFTER]
    alike = {
        check.name
        for check in before
        if later.get(check.name) == replace(check, stage=Stage.AFTER) and changed.isdisjoint(check.operands)
    }
    # A branch or a balance matters only beside a step that is shown.
    deciding = [
        check
        for check in before
        if check.name not in alike and check.role not in (CheckRole.BRANCH, CheckRole.BALANCE)
    ]
    own = {resistance, *(var.name for var in appraisal.STEPS), *(check.utilisation for check in before)}
    own = (own & found.steps.keys()) - repaired.steps.keys()
    operands = (name for check in deciding for name in (*check.operands, check.demand, check.resistance))
    shown = changed & behind(found.steps, (*own, found.demand, *handed_on, *operands))
    names = {name: name + FOUND for name in shown - own}
    telling = _telling(found, deciding)
    printed = behind(
        found.steps, (resistance, found.demand, *handed_on, *(n for c in telling for n in c.operands))
    )
    printed |= {var.name for var in appraisal.STEPS}

    checks: dict[str, Check] = {name: replace(later[name], stage=Stage.BOTH) for name in alike}
    entries: list[Entry] = [
        checks.get(item.name, item) if isinstance(item, Check) else item for item in repaired.entries
    ]
    entries += (_HEADING, _INTRODUCTION)
    for entry in found.entries:
        if isinstance(entry, Step) and entry.name in shown:
            is_listed = entry.kind in (StepKind.INPUT, StepKind.CONSTANT, StepKind.LINKED)  # in a table
            step = _in_state(entry, _AS_FOUND) if is_listed else entry
            is_aside = entry.name not in printed and entry.kind is not StepKind.INPUT
            entries.append(renamed_step(replace(step, aside=step.aside or is_aside), names))
        elif isinstance(entry, Check) and entry in before and entry.name not in alike:
            differing = changed.intersection(entry.operands)
            if entry in deciding or (differing and differing <= shown):
                name = entry.name + FOUND if entry.name in later else entry.name
                aside = entry not in telling and (entry in deciding or not differing <= printed)
                check = renamed_check(entry, names)
                checks[entry.name] = replace(check, name=name, stage=Stage.BEFORE, aside=aside)
                entries.append(checks[entry.name])
    return replace(
        repaired,
        entries=tuple(entries),
        before=renamed_outcome(replace(found.before, demand=found.demand), names, checks),
        after=renamed_outcome(repaired.after, {}, {name: checks[name] for name in alike}),
        grade=found.grade,
        cited=repaired.cited | {names.get(name, name) for name in handed_on},
        settings=(*repaired.settings, *_former_settings(found, repaired)),
    )
