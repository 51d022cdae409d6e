"""Pass, conditional or fail, and what a conditional pass rests on."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from calcs.codes import gb50005_2003
from calcs.methods.common import keys
from calcs.model.copying import replace
from calcs.model.problems import InputError
from calcs.model.project import Context, Member
from calcs.model.record import OWN_PREFIX, Check, CheckRole, Condition, Outcome, Stage, Step, Verdict
from calcs.model.sheet import Sheet
from calcs.model.sources import Grade
from calcs.model.text import Text

Run = Callable[[Member, Context, bool], Sheet]  # with missing inputs at their worst, or not
_ACCEPTANCE = Condition(
    keys.ACCEPTANCE.key,
    Text(
        "须接受工程师超出适用范围的理由", "The engineer's reason for going outside a limit must be accepted"
    ),
)
_REPLACEMENT = Text("须接受工程师对规范取值的修改：{item}", "A replaced code value must be accepted: {item}")


def checks(sheet: Sheet, stage: Stage) -> list[Check]:
    return [item for item in sheet.entries if isinstance(item, Check) and item.stage in (stage, Stage.BOTH)]


def outcome(sheet: Sheet, stage: Stage) -> Outcome:
    """By this sheet's checks alone, so never conditional."""
    resistance = sheet.resistance_before if stage is Stage.BEFORE else sheet.resistance
    found = outcome_of(checks(sheet, stage), sheet.steps, stage, resistance)
    return replace(found, verdict=Verdict.NONE) if sheet.is_idle and found.verdict is Verdict.PASS else found


def outcome_of(
    all_checks: Iterable[Check], steps: Mapping[str, Step], stage: Stage, resistance: str
) -> Outcome:
    made = [check for check in all_checks if check.stage in (stage, Stage.BOTH)]
    loaded = [check for check in made if check.role is CheckRole.RESISTANCE]
    rated = [check for check in loaded if check.utilisation]
    highest = max(rated, key=lambda check: steps[check.utilisation].value, default=None)
    broken = [check for check in made if check.decisive and not check.holds]
    # An own check can fail a member. It cannot pass one that its method has no load for.
    alone = all(name.startswith(OWN_PREFIX) for name in steps)
    is_loaded = any(alone or not check.name.startswith(OWN_PREFIX) for check in loaded)
    verdict = Verdict.FAIL if broken else Verdict.PASS if is_loaded else Verdict.NONE
    governing = next((check for check in broken if not check.utilisation), highest)
    if highest is None:
        return Outcome(verdict, None, governing, "", resistance)
    return Outcome(verdict, steps[highest.utilisation].value, governing, highest.utilisation, resistance)


class Readings:
    """A member as stated, and again with its missing inputs at their worst."""

    def __init__(self, member: Member, context: Context, run: Run) -> None:
        self.stated = run(member, context, False)
        self.worst: Sheet | None = None
        self._incalculable = False
        if self.stated.assumptions and self.stated.demand:
            try:
                self.worst = run(member, context, True)
            except InputError:  # not the engineer's fault: the inputs are ours
                self._incalculable = True
        self.sheets = [sheet for sheet in (self.stated, self.worst) if sheet]
        self.accepted = any(
            isinstance(entry, Check) and entry.accepted for sheet in self.sheets for entry in sheet.entries
        )

    def fails_at_worst(self, stage: Stage) -> bool:
        return self._incalculable or bool(self.worst and outcome(self.worst, stage).verdict is Verdict.FAIL)

    def failures(self, stage: Stage) -> int:
        """0, 1 where only the worst reading fails, or 2."""
        return 2 if outcome(self.stated, stage).verdict is Verdict.FAIL else int(self.fails_at_worst(stage))


@dataclass(frozen=True)
class Judgement:
    readings: Readings
    before: Outcome
    after: Outcome
    conditions: tuple[Condition, ...]
    relieved: bool


def judge(member: Member, context: Context, run: Run) -> Judgement:
    readings = Readings(member, context, run)
    reliefs = _reliefs(readings)
    reruns: dict[frozenset[str], Readings | None] = {}

    def needs(withdrawn: Iterable[Condition], stage: Stage) -> bool:
        names = frozenset(relief.key for relief in withdrawn)
        if names not in reruns:
            reruns[names] = _without(names, member, context, run)
        strict = reruns[names]
        return strict is None or strict.failures(stage) > readings.failures(stage)

    def at(stage: Stage) -> tuple[Outcome, tuple[Condition, ...]]:
        found = outcome(readings.stated, stage)
        if found.verdict is not Verdict.PASS:
            return found, ()
        conditions = _open_questions(readings, stage)
        if reliefs and needs(reliefs, stage):
            conditions += [relief for relief in reliefs if needs([relief], stage)] or reliefs
        verdict = Verdict.CONDITIONAL if conditions else Verdict.PASS
        return replace(found, verdict=verdict), tuple(dict.fromkeys(conditions))

    after, conditions = at(Stage.AFTER)
    return Judgement(readings, at(Stage.BEFORE)[0], after, conditions, bool(reliefs))


def _open_questions(readings: Readings, stage: Stage) -> list[Condition]:
    found = [
        Condition(check.key, Text("{a}：{b}", "{a}: {b}").format(a=check.description, b=check.outcome))
        for sheet in readings.sheets
        for check in checks(sheet, stage)
        if check.role is CheckRole.CONDITION and not check.holds
    ]
    if readings.fails_at_worst(stage):
        assumed = (item for sheet in readings.sheets for item in sheet.assumptions)
        found += [Condition(item.key, item.condition) for item in assumed]
    return found


def _reliefs(readings: Readings) -> list[Condition]:
    """The engineer's departures that a plain pass may not need."""
    replaced = {key: source for sheet in readings.sheets for key, source in sheet.replaced.items()}
    replacements = [
        Condition(key, _REPLACEMENT.format(item=source.title))
        for key, source in replaced.items()
        if source.grade is Grade.TEXT or source == gb50005_2003.DEAD_LOAD_ALONE.source
    ]
    return [_ACCEPTANCE, *replacements] if readings.accepted else replacements


def _without(names: frozenset[str], member: Member, context: Context, run: Run) -> Readings | None:
    values = {key: value for key, value in member.values.items() if key not in names}
    confirmations = {key: item for key, item in context.confirmations.items() if key not in names}
    try:
        return Readings(replace(member, values=values), replace(context, confirmations=confirmations), run)
    except InputError:
        return None
