"""Works one sheet, recording each step as it is taken."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from calcs.model import arithmetic, notation, tree
from calcs.model.algebra import Var
from calcs.model.cases import Doubt, Inflow, Link, LoadCase, Size, State
from calcs.model.copying import replace
from calcs.model.equation import Constant, Equation, Limit, Table
from calcs.model.fields import Field, Value
from calcs.model.interpolation import table_cases
from calcs.model.problems import InputError
from calcs.model.project import Confirmation, Context, Member, Subject
from calcs.model.record import (
    Case,
    Check,
    CheckRole,
    Curve,
    Entry,
    Heading,
    Material,
    Note,
    NoteKind,
    Stage,
    Step,
    StepKind,
)
from calcs.model.sources import FROM_THE_HALL, Source
from calcs.model.text import Text
from calcs.model.works import Damage, Measure

_MET = Text("满足", "met")
_BROKEN = {
    CheckRole.BALANCE: Text("不平衡", "not in balance"),
    CheckRole.RESISTANCE: Text("不满足", "not met"),
    CheckRole.DETAILING: Text("不满足", "not met"),
    CheckRole.RANGE: Text("超出范围，不计提高", "outside the range: the gain is not credited"),
    CheckRole.CONDITION: Text("须另行确认", "to be confirmed separately"),
    CheckRole.ADVICE: Text("超出范围", "outside the range"),
}
_LIMITS = (CheckRole.DETAILING, CheckRole.RANGE, CheckRole.ADVICE, CheckRole.CONDITION)
_ACCEPTED = Text(
    "超出范围，经工程师说明理由后接受", "outside the range: accepted for the engineer's stated reason"
)


@dataclass(frozen=True)
class Assumption:
    """The two readings of an input that is missing."""

    key: str
    stated: Text  # what the sheet takes, as a sentence
    worst: Text  # what the second calculation takes, as a phrase
    condition: Text  # what must be shown where only the stated reading holds


@dataclass(frozen=True)
class Contact:
    """What a member tells the one that it touches."""

    sizes: Mapping[Size, Var]
    run: str = ""


@dataclass(frozen=True)
class Comparison:
    """A demand that has been set against a resistance."""

    name: str
    description: Text
    source: Source
    stage: Stage
    pair: tuple[Var, Var]


class Sheet:
    def __init__(
        self,
        subject: Subject,
        context: Context,
        own: Sequence[Step | Check] = (),
        feeds: Mapping[str, str] | None = None,
        worst: bool = False,
        state: State | None = None,
    ) -> None:
        """`feeds` names, for a key, the step of `own` that gave its value.

        With a `state` it works that one alone. Otherwise it sets the member before and after side by side.
        """
        self.state = state
        self.subject, self.values, self.context = subject, subject.values, context
        self.design = not isinstance(subject, Member) or subject.basis == "design"
        self.inflow = subject.inflow if isinstance(subject, Member) else Inflow()
        self.cases: set[LoadCase] = set()  # those that its checks combine
        self.damage: list[Damage] = []
        self.strengthening: list[Measure] = []
        self.relies_on: list[Text] = []
        self.curves: dict[str, Curve] = {}
        self.contacts: dict[str, Contact] = {}  # by the key of a support; under "", for what rests on it
        self.doubts: list[Doubt] = []  # that it raises about its own load
        self.is_idle = False  # it carries only own weight, so it can fail but not pass
        self.implied: dict[str, Value] = {}  # defaults that follow from other keys
        self.entries: list[Entry] = []
        self.steps: dict[str, Step] = {}
        self.equations: dict[str, Equation] = {}  # by the name of the step
        self.comparisons: list[Comparison] = []
        self.keys_used: dict[str, None] = {}
        self.materials: list[Material] = []
        self.not_covered: list[Text] = []
        self.conclusions: list[Note] = []  # printed with the verdict
        self.assumptions: list[Assumption] = []
        self.replaced: dict[str, Source] = {}  # the code items whose values the engineer replaced
        self.premises: list[tree.Relation] = []
        self.retrofitted, self.grade = False, ""
        self.comparable = True  # the resistance before retrofit is known well enough to compare
        self._worst = worst
        self.demand = self.resistance = self.resistance_before = ""
        self._feeds = feeds or {}
        self._variables: dict[str, Var] = {}
        self._base: dict[str, float] = {}  # in newtons and millimetres
        if own:
            self.heading(Text("自定义计算", "Own calculations"))
            self.adopt(own)

    def adopt(self, entries: Iterable[Step | Check]) -> None:
        """Records what the engineer's own block has worked out."""
        for entry in entries:
            self._keep(entry) if isinstance(entry, Step) else self.entries.append(entry)

    # Inputs

    def has(self, item: Var | Field) -> bool:
        return item.key in self.values

    def setting(self, item: Var | Field) -> Any:
        """A key's value or default. Use it for choices and flags; numbers enter through their symbols."""
        field = item.field if isinstance(item, Var) else item
        assert field is not None
        self.keys_used[field.key] = None
        return self.values.get(field.key, self.implied.get(field.key, field.default))

    def given(self, var: Var, value: float, key: str, defaulted: bool = False) -> float:
        if var.name in self.steps:
            return self[var]
        self.keys_used[key] = None
        if (link := self.inflow.cited.get(key)) and link.value == value:
            return self.linked(var, link, FROM_THE_HALL)
        fed = tree.Ref(self._feeds[key]) if key in self._feeds else None
        return self._add(var, StepKind.INPUT, value, key=key, defaulted=defaulted, expression=fed)

    def linked(self, var: Var, link: Link, source: Source) -> float:
        what, symbol = var.description, notation.formula_text(tree.Ref(link.name))
        description = Text("{what}，取自 {sheet} 的 {symbol}", "{what}, from {sheet}: {symbol}").format(
            what=what, sheet=link.sheet.id, symbol=symbol
        )
        return self._add(
            var, StepKind.LINKED, link.value, description=description, quantity=what, source=source, link=link
        )

    def variable(self, name: str) -> Var:
        return self._variables[name]

    def __getitem__(self, var: Var) -> float:
        """A symbol's value. An input is recorded when it is first needed."""
        if var.name not in self.steps:
            if var.field is None or self.setting(var) is None:
                raise LookupError(f"{var.name} is used before any step gives it")
            self.given(var, self.setting(var), var.key, defaulted=not self.has(var))
        if self._variables[var.name] is not var:
            raise LookupError(f"two different symbols are both named {var.name}")
        return self.steps[var.name].value

    def at_worst(self, assumption: Assumption) -> bool:
        """States what is taken for a missing input, and tells whether this sheet takes it at its worst."""
        if assumption not in self.assumptions:
            self.assumptions.append(assumption)
            self.note(assumption.stated, NoteKind.ASSUMED)
        return self._worst

    # Words

    def heading(self, text: Text) -> None:
        if self.entries and isinstance(self.entries[-1], Heading):
            self.entries.pop()
        self.entries.append(Heading(text))

    def note(self, text: Text, kind: NoteKind = NoteKind.INFO, routine: bool = False) -> None:
        if (note := Note(text, kind, routine)) not in self.entries:
            self.entries.append(note)

    def requirement(self, text: Text) -> None:
        """Work on site that the calculation relies on."""
        if (note := Note(text, NoteKind.REQUIREMENT)) not in self.conclusions:
            self.conclusions.append(note)

    def material(self, item: Text, specification: Text, quantity: Var) -> None:
        self[quantity]
        self.materials.append(Material(item, specification, quantity.name))

    def set_aside(self, names: Iterable[str], aside: bool = True) -> None:
        """Marks steps that no result rests on. A shorter book leaves them out."""
        for name in names:
            if self.steps[name].kind is not StepKind.INPUT:
                index = next(
                    at for at in reversed(range(len(self.entries))) if self.entries[at] is self.steps[name]
                )
                self.entries[index] = self.steps[name] = replace(self.steps[name], aside=aside)

    def refuse(self, key: str, message: Text, remedy: Text) -> InputError:
        return InputError([self.subject.problem(key, message, remedy)])

    # Steps

    def step(self, *equations: Equation) -> float:
        """Evaluates equations in order, and returns the value of the last."""
        value = math.nan
        for equation in equations:
            self._load(equation.variables)
            self.equations[equation.target.name] = equation
            value = self._by_cases(
                equation.target,
                StepKind.FORMULA,
                equation.cases,
                equation.source,
                equation.notes,
                equation.empirical,
            )
        return value

    def once(self, equation: Equation) -> float:
        """For a step that several parts of a sheet need, whichever comes first."""
        return self[equation.target] if equation.target.name in self.steps else self.step(equation)

    def given_or(self, equation: Equation) -> float:
        """The target as the project file gives it, or else by its equation."""
        return self[equation.target] if self.has(equation.target) else self.once(equation)

    def constant(self, var: Var, constant: Constant) -> float:
        """Like an input or a table's value, it is recorded where it is first needed."""
        if var.name in self.steps:
            return self[var]
        assert var.unit == constant.unit, f"{var.name} is not in {constant.unit.pint}"
        value, notes = constant.value, []
        confirmation = self._confirmation(constant.source)
        if confirmation and confirmation.value is not None:
            value = confirmation.value
            notes.append(self._replacement(constant.source.key, constant.source, constant.value, value))
        description = self._described(var)
        if constant.remark:
            description = description.qualified(constant.remark)
        return self._add(
            var, StepKind.CONSTANT, value, description=description, source=constant.source, notes=tuple(notes)
        )

    def lookup(self, var: Var, table: Table, argument: Var) -> float:
        if var.name in self.steps:
            return self[var]
        self[argument]
        points, notes = [], []
        for position, entry in table.points:
            confirmation = self.context.confirmations.get(table.point_key(position))
            if confirmation and confirmation.value is not None:
                key = table.point_key(position)
                notes.append(self._replacement(key, table.source, entry, confirmation.value))
                entry = confirmation.value
            points.append((position, entry))
        cases = table_cases(tuple(points), argument.name)
        return self._by_cases(var, StepKind.LOOKUP, cases, table.source, tuple(notes))

    def trial(self, unknown: Var, value: Any, chain: Sequence[Equation]) -> dict[str, Any]:
        """The values of `chain`, in N and mm, for a trial value or an array. Records nothing."""
        later = {unknown.name, *(equation.target.name for equation in chain)}
        for equation in chain:
            self._load({name: var for name, var in equation.variables.items() if name not in later})
        values = {**self._base, unknown.name: value * unknown.unit.scale}
        for equation in chain:
            (case,) = equation.cases
            values[equation.target.name] = arithmetic.evaluate(case.expression, values)
        return values

    def root(
        self, unknown: Var, low: float, high: float, chain: Sequence[Equation], balance: Limit
    ) -> float | None:
        """The least value from `low` to `high` at which the balance changes sign, or None."""
        for _ in range(6):  # 512 ** 6 divisions exhaust a float's precision
            grid = np.linspace(low, high, 513)
            values = self.trial(unknown, grid, chain)
            relation = balance.relation
            excess = arithmetic.evaluate(relation.left, values) - arithmetic.evaluate(relation.right, values)
            crossings = np.flatnonzero(np.sign(excess[:-1]) * np.sign(excess[1:]) <= 0)
            if not crossings.size:
                return None
            low, high = grid[crossings[0]], grid[crossings[0] + 1]
        # Thirteen figures, so that the last bits of a machine's arithmetic do not reach the book.
        return float(f"{(low + high) / 2:.13g}")

    def solved(self, unknown: Var, value: float, balance: Limit) -> None:
        """Records a root. The caller then records the chain, and the balance with `check`."""
        self._add(unknown, StepKind.SOLVED, value, source=balance.source, balance=balance.relation)

    # Checks

    def holds(self, limit: Limit) -> bool:
        """Without recording it."""
        self._load(limit.variables)
        return arithmetic.holds(limit.relation, self._base)

    def branch(self, limit: Limit) -> bool:
        return self.check(limit, CheckRole.BRANCH).holds

    def advise(self, limit: Limit) -> bool:
        return self.check(limit, CheckRole.ADVICE).holds

    def require(self, limit: Limit, stage: Stage = Stage.AFTER, key: str = "") -> bool:
        """A detailing rule. Broken, it fails the member."""
        return self.check(limit, CheckRole.DETAILING, stage, key=key).holds

    def condition(self, limit: Limit, key: str, stage: Stage = Stage.BOTH) -> bool:
        """Broken, it leaves a pass conditional until `key` settles it."""
        return self.check(limit, CheckRole.CONDITION, stage, key=key).holds

    def plausible(self, limit: Limit, key: str) -> None:
        """A condition that the engineer can also settle, by listing `key` under `confirmed`."""
        if self.confirms(key):
            self.advise(limit)
        else:
            self.condition(limit, key)

    def confirms(self, key: str) -> bool:
        return key in str(self.values.get("confirmed", "")).split(", ")

    def within(self, *limits: Limit) -> bool:
        """Shows every range limit, and tells whether the gain may be credited."""
        checks = [self.check(limit, CheckRole.RANGE, acceptable=True) for limit in limits]
        return all(check.holds or check.accepted for check in checks)

    def provided(
        self, name: str, description: Text, holds: bool, source: Source, wrong: Text | None = None
    ) -> bool:
        """A range limit that has no numbers. Tells whether the gain may be credited."""
        check = self.statement(
            name, CheckRole.RANGE, description, holds, source, acceptable=True, wrong=wrong
        )
        return check.holds or check.accepted

    def check(
        self,
        limit: Limit,
        role: CheckRole,
        stage: Stage = Stage.AFTER,
        acceptable: bool = False,
        **names: str,
    ) -> Check:
        holds = self.holds(limit)
        outcome = limit.met if holds else limit.broken
        check = self.statement(
            limit.name, role, limit.description, holds, limit.source, outcome, acceptable, wrong=limit.wrong
        )
        self.entries[-1] = check = replace(check, relation=limit.relation, stage=stage, **names)  # type: ignore[arg-type]
        return check

    def statement(
        self,
        name: str,
        role: CheckRole,
        description: Text,
        holds: bool,
        source: Source,
        outcome: Text | None = None,
        acceptable: bool = False,
        stage: Stage = Stage.AFTER,
        key: str = "",
        wrong: Text | None = None,
    ) -> Check:
        """A rule that has no numbers."""
        if wrong and self.design and not holds and role in _LIMITS:
            description = wrong
        accepted = acceptable and not holds and "accept_outside_range" in self.values
        outcome = _ACCEPTED if accepted else outcome or (_MET if holds else _BROKEN[role])
        check = Check(
            name, role, description, None, holds, source, outcome, stage,
            accepted=accepted, confirmation=self._confirmation(source), key=key,
        )  # fmt: skip
        self.entries.append(check)
        return check

    # Recording

    def _described(self, var: Var) -> Text:
        return var.in_design if self.design and var.in_design else var.description

    def _confirmation(self, source: Source | None) -> Confirmation | None:
        return self.context.confirmations.get(source.key) if source else None

    def _replacement(self, key: str, source: Source, tabulated: float, replacement: float) -> Note:
        self.replaced[key] = source
        text = Text(
            "工程师已将{item}（{key}）的表值 {old:g} 改为 {new:g}。",
            "{item} ({key}): the engineer replaced the tabulated {old:g} by {new:g}.",
        )
        return Note(text.format(item=source.title, key=key, old=tabulated, new=replacement), NoteKind.WARNING)

    def _load(self, variables: Mapping[str, Var]) -> None:
        for var in variables.values():
            self[var]

    def _by_cases(
        self,
        var: Var,
        kind: StepKind,
        cases: tuple[Case, ...],
        source: Source,
        notes: tuple[Note, ...],
        empirical: bool = False,
    ) -> float:
        case, reasons = chosen(cases, self._base)
        if empirical:
            value = arithmetic.evaluate(
                case.expression, {name: step.value for name, step in self.steps.items()}
            )
        else:
            value = arithmetic.evaluate(case.expression, self._base) / var.unit.scale
        return self._add(
            var, kind, value, source=source, expression=case.expression, reasons=reasons, empirical=empirical,
            cases=cases if len(cases) > 1 else (), notes=notes + self._governing(case.expression),
        )  # fmt: skip

    def _governing(self, node: tree.Node) -> tuple[Note, ...]:
        """Says which term a min or a max took."""
        if not (isinstance(node, tree.Call) and node.function in ("min", "max")):
            return ()
        values = [float(arithmetic.evaluate(argument, self._base)) for argument in node.arguments]
        index = values.index(min(values) if node.function == "min" else max(values))
        return _term_governs(index + 1)

    def _add(self, var: Var, kind: StepKind, value: float, **details: Any) -> float:
        if not math.isfinite(value):
            raise self.refuse(
                "",
                Text("{name} 无法算得有限值。", "{name} has no finite value.").format(name=var.name),
                Text("请核对尺寸、强度及其单位。", "Check the sizes, the strengths and their units."),
            )
        details.setdefault("description", self._described(var))
        confirmation = self._confirmation(details.get("source"))
        self._keep(
            Step(var.name, kind, value=float(value), unit=var.unit, confirmation=confirmation, **details)
        )
        self._variables[var.name] = var
        return float(value)

    def _keep(self, step: Step) -> None:
        assert step.name not in self.steps, f"{step.name} is recorded twice"
        self.steps[step.name] = step
        self._base[step.name] = step.value * step.unit.scale
        if (
            step.kind is StepKind.INPUT
            and step.key
            and self.entries
            and isinstance(self.entries[-1], Heading)
        ):
            self.entries.insert(-1, step)  # an input alone does not keep a heading alive
        else:
            self.entries.append(step)


def chosen(
    cases: tuple[Case, ...], values: Mapping[str, float], own: bool = False
) -> tuple[Case, tuple[tree.Relation, ...]]:
    """The case that applies, and why. A method orders its cases so that the last refusal is reason enough."""
    reasons: tuple[tree.Relation, ...] = ()
    for case in cases:
        failed = next((test for test in case.conditions if not arithmetic.holds(test, values)), None)
        if failed is None:
            break
        reasons = (
            *(kept for kept in reasons if own and not _follows(kept, failed.negated())),
            failed.negated(),
        )
    if case.condition and not case.also and reasons == (replace(case.condition, operator="≥"),):
        return case, (replace(case.condition, operator="="),)  # on an entry of a table
    return case, tuple(dict.fromkeys((*reasons, *case.conditions)))


def _follows(weaker: tree.Relation, stronger: tree.Relation) -> bool:
    """As x > 1 does from x > 2."""
    if weaker.left != stronger.left or tree.names(weaker.right, stronger.right):
        return False
    bounds = [arithmetic.evaluate(relation.right, {}) for relation in (stronger, weaker)]
    alike = {weaker.operator, stronger.operator} in ({"<"}, {"≤"}, {"<", "≤"}, {">"}, {"≥"}, {">", "≥"})
    return alike and arithmetic.compare(bounds[0], weaker.operator, bounds[1])


@lru_cache
def _term_governs(number: int) -> tuple[Note, ...]:
    return (Note(Text("由第 {n} 项控制。", "Term {n} governs.").format(n=number), routine=True),)
