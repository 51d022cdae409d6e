"""What a sound member's sheet leaves to a full book: the working that decides nothing."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import TypeGuard

from calcs.model import tree
from calcs.model.cases import SheetKind
from calcs.model.copying import replace
from calcs.model.record import FOUND_SUFFIX, Check, CheckRole, Entry, Note, Stage, Step, StepKind, Verdict
from calcs.model.results import SheetResult
from calcs.model.text import Text
from calcs.wording.idle import behind, needs, set_aside

AMPLE = 0.8  # a utilisation
_MOST_COMPARED = 3  # of more, only the greatest is printed
_AS_FOUND = Note(
    Text(
        "前文为修缮后的状态，下标 af 为现状。只列数值者，其计算过程见详细计算书。",
        "The above is as repaired, and af is as found. A bare value is worked in a full book.",
    )
)


def is_sound(result: SheetResult) -> bool:
    """It passes outright in both states, and nothing is found on it or done to it."""
    return (
        result.kind is SheetKind.MEMBER
        and result.verdict is Verdict.PASS
        and not (result.needs_attention or result.is_own or result.relieved)
    )


def is_in_verdict(check: Check, result: SheetResult) -> bool:
    outcomes = (result.before, result.after, *filter(None, [result.worst]))
    return any(
        check.name == (outcome.governing and outcome.governing.name)
        or check.utilisation == outcome.utilisation_step
        or (check.demand, check.resistance) == (outcome.demand or result.demand, outcome.resistance)
        for outcome in outcomes
    )


def _is_spare(check: Check, result: SheetResult) -> bool:
    is_ample = bool(check.utilisation) and result[check.utilisation] <= AMPLE
    return (
        check.holds
        and all((check.utilisation, check.demand, check.resistance))
        and not (check.worst or check.confirmation)
        and (check.stage is Stage.BEFORE or (is_ample and not is_in_verdict(check, result)))
    )


def _by_its_greatest(step: Step, result: SheetResult) -> Step:
    """The greatest of several steps needs the working of that one alone."""
    match step.expression:
        case tree.Call("max", arguments) if all(isinstance(item, tree.Ref) for item in arguments):
            for name in tree.names(*arguments):
                if result[name] == step.value:
                    return replace(step, expression=tree.Ref(name))
    return step


def _is_one_of_many(entry: Entry) -> TypeGuard[Step]:
    return isinstance(entry, Step) and len(entry.depends_on) > _MOST_COMPARED


def _needed(
    steps: Sequence[Step], result: SheetResult, worked: Iterable[Check], spared: set[str]
) -> set[str]:
    """The steps that keep their working."""
    used = spared | {name for step in result.steps.values() for name in needs(step)}
    ends = (
        step.name
        for step in steps
        if step.kind is StepKind.INPUT
        or step.notes
        or step.confirmation
        or ((step.name in result.cited or step.name not in used) and not step.name.endswith(FOUND_SUFFIX))
    )
    checked = (name for check in worked for name in check.operands)
    return behind((_by_its_greatest(step, result) for step in steps), (*ends, *checked))


def without_spare(entries: Sequence[Entry], result: SheetResult, kept: Collection[str]) -> list[Entry]:
    """A check with ample reserve, or one as found, is marked `aside`, to be tabulated."""
    if not is_sound(result):
        return [*entries]
    checks = [entry for entry in entries if isinstance(entry, Check)]
    entries = [_by_its_greatest(entry, result) if _is_one_of_many(entry) else entry for entry in entries]
    steps = [entry for entry in entries if isinstance(entry, Step) and not entry.aside]
    resisting = [check for check in checks if check.role is CheckRole.RESISTANCE]
    spared = {check.name: check.utilisation for check in resisting if _is_spare(check, result)}
    worked = (check for check in checks if check.name not in spared and check.role is not CheckRole.BALANCE)
    needed = _needed(steps, result, worked, {*spared.values()})
    tabulated = {
        name for check in resisting if check.name in spared for name in (check.demand, check.resistance)
    }
    quoted = {*kept, *result.cited} - (tabulated - result.cited)
    quoted.update(name for step in steps if step.name in needed for name in step.depends_on)
    hidden = {step.name for step in steps} - needed - quoted
    unworked = {
        step.name for step in steps if hidden.intersection((*step.depends_on, *step.operands))
    } - needed

    def shown(entry: Entry) -> Entry:
        if isinstance(entry, Check):
            return replace(entry, aside=True) if spared.get(entry.name) in hidden else entry
        if not isinstance(entry, Step) or entry.aside:
            return entry
        if entry.name in hidden:
            # A tabulated utilisation keeps its formula, so that its row has the digits to redo it from.
            return replace(entry, aside=True) if entry.name in spared.values() else set_aside(entry)
        return replace(set_aside(entry), aside=False) if entry.name in unworked else entry

    def is_lost(entry: Entry) -> bool:
        return (
            isinstance(entry, Check) and entry.role is CheckRole.BALANCE and bool(hidden & {*entry.operands})
        )

    # A sheet in two states ends with the state found, whose introduction is its last note.
    notes = [entry for entry in entries if isinstance(entry, Note)] if result.is_reloaded else []
    return [_AS_FOUND if entry in notes[-1:] else shown(entry) for entry in entries if not is_lost(entry)]
