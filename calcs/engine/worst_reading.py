"""The working on the worst reading, cut down to the steps that differ from the stated one."""

from __future__ import annotations

from calcs.engine.second_working import behind, changed_steps, renamed_check, renamed_outcome, renamed_step
from calcs.engine.verdicts import Readings, outcome
from calcs.model.copying import replace
from calcs.model.record import (
    Check,
    CheckRole,
    Entry,
    Heading,
    Note,
    NoteKind,
    Outcome,
    Stage,
    Step,
    StepKind,
    Verdict,
)
from calcs.model.sheet import Sheet
from calcs.model.text import Text

SUFFIX = "_wr"
_HEADING = Heading(Text("缺项按最不利取值的验算", "Check with missing inputs at their worst"))
_INTRODUCTION = Text(
    "同时取：{worst}。只列出与前文不同的步骤，其符号带下标 wr。此项不满足而前文满足时，结论为有条件满足。",
    "Taken together: {worst}. Only the steps that differ are shown, with the subscript wr. If this check "
    "fails and the one above holds, the pass is conditional.",
)


def working(readings: Readings) -> tuple[list[Entry], Outcome | None]:
    """The entries to add to the stated sheet, and the outcome in their names."""
    stated, worst = readings.stated, readings.worst
    if worst is None:
        return [], None
    changed = changed_steps(stated.steps, worst.steps)
    checks = _changed_checks(stated, worst, changed)
    if not checks:
        return [], None
    found = outcome(worst, Stage.AFTER)
    operands = (name for check in checks.values() for name in check.operands)
    shown = changed & behind(worst.steps, (found.resistance, worst.demand, *operands))
    names = {name: name + SUFFIX for name in shown if not _is_new_datum(worst.steps[name], stated)}

    phrases = [item.worst for item in dict.fromkeys((*stated.assumptions, *worst.assumptions))]
    listed = Text("；".join(text.zh for text in phrases), "; ".join(text.en for text in phrases))
    entries: list[Entry] = [_HEADING, Note(_INTRODUCTION.format(worst=listed), NoteKind.ASSUMED)]
    checks = {
        name: replace(renamed_check(check, names), name=name + SUFFIX, worst=True)
        for name, check in checks.items()
    }
    for entry in worst.entries:
        if isinstance(entry, Step) and entry.name in shown:
            entries.append(renamed_step(entry, names))
        elif isinstance(entry, Check) and entry.name in checks:
            entries.append(checks[entry.name])
    return entries, renamed_outcome(found, names, checks)


def _changed_checks(stated: Sheet, worst: Sheet, changed: set[str]) -> dict[str, Check]:
    known = {entry.name: entry for entry in stated.entries if isinstance(entry, Check)}
    failed_before = outcome(stated, Stage.BEFORE).verdict is Verdict.FAIL
    return {
        check.name: check
        for check in worst.entries
        if isinstance(check, Check)
        and check.role is not CheckRole.ADVICE
        and not (check.stage is Stage.BEFORE and failed_before)
        and (known.get(check.name) != check or changed.intersection(check.operands))
    }


def _is_new_datum(step: Step, stated: Sheet) -> bool:
    return step.kind in (StepKind.INPUT, StepKind.CONSTANT) and step.name not in stated.steps
