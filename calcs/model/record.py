"""What a sheet records: steps, checks and notes, as plain data."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from msgspec import Struct

from calcs.model import tree
from calcs.model.cases import Link
from calcs.model.project import Confirmation
from calcs.model.sources import Source
from calcs.model.text import Text
from calcs.model.units import Unit

FOUND_SUFFIX = "_af"  # of a step as found, where the repaired state has one of the same name
OWN_PREFIX = "calc."  # keeps the names in `calc:` blocks apart from a method's


class NoteKind(StrEnum):
    INFO = "info"
    WARNING = "warning"
    ERRATUM = "erratum"
    RECONSTRUCTED = "reconstructed"
    ASSUMED = "assumed"
    REQUIREMENT = "requirement"  # of the work on site
    CONDITION = "condition"

    @property
    def label(self) -> Text:
        return {
            "info": Text("说明", "Note"),
            "warning": Text("警告", "Warning"),
            "erratum": Text("勘误", "Erratum"),
            "reconstructed": Text("推定", "Reconstructed"),
            "assumed": Text("假定", "Assumed"),
            "requirement": Text("要求", "Required"),
            "condition": Text("条件", "Condition"),
        }[self]


class Note(Struct, frozen=True):
    text: Text
    kind: NoteKind = NoteKind.INFO
    routine: bool = False  # the same on every sheet, or plain from the step: a shorter book leaves it out
    quotes: bool = False  # it holds the user's words, which no view may alter
    is_grade: bool = False  # it gives the grade as found


@dataclass(frozen=True)
class GridRow:
    label: Text
    formula: tree.Node | None  # for the eye alone: its names need be no steps
    cells: tuple[str, ...]  # a step's name for each column, or ""
    marked: frozenset[str] = frozenset()  # those of its steps that govern


@dataclass(frozen=True)
class Grid:
    """Steps of the sheet, set side by side."""

    columns: tuple[Text, ...]  # the labels' column first
    rows: tuple[GridRow, ...]


class Heading(Struct, frozen=True):
    text: Text
    grid: Grid | None = None  # printed under it


class StepKind(StrEnum):
    INPUT = "input"  # from the project file; printed in the table of inputs
    CONSTANT = "constant"  # a value from a code, a paper or a rule
    FORMULA = "formula"
    LOOKUP = "lookup"  # interpolated in a table, with a case for each interval
    SOLVED = "solved"
    LINKED = "linked"  # taken from another sheet


class Case(Struct, frozen=True, cache_hash=True):
    condition: tree.Relation | None  # None: otherwise
    expression: tree.Node
    also: tuple[tree.Relation, ...] = ()  # further conditions that must hold with the first

    @property
    def conditions(self) -> tuple[tree.Relation, ...]:
        return (self.condition, *self.also) if self.condition else ()


class Step(Struct, frozen=True, omit_defaults=True):
    name: str  # unique within a member; notation.symbol() gives its printed form
    kind: StepKind
    description: Text
    value: float  # unrounded, in `unit`
    unit: Unit
    source: Source | None = None  # None for inputs
    expression: tree.Node | None = None  # of the case that applied; an input fed by `calc:` has a Ref
    cases: tuple[Case, ...] = ()  # every alternative: the first whose condition holds applies
    reasons: tuple[tree.Relation, ...] = ()  # true statements that show why that case applied
    empirical: bool = False  # takes and gives bare numbers, each in its own step's unit
    balance: tree.Relation | None = None  # SOLVED: two later steps that are equal at this value
    key: str = ""  # INPUT: the key in the project file
    defaulted: bool = False  # INPUT: not given, so the default was used
    confirmation: Confirmation | None = None
    notes: tuple[Note, ...] = ()
    link: Link | None = None  # LINKED: where from
    quantity: Text | None = None  # LINKED: its description, without where from
    aside: bool = False  # a discarded trial, or working for comparison: only a full book prints it
    renames: str = ""  # as a shorter book prints it: the equal, earlier step on whose line it stands

    @property
    def depends_on(self) -> tuple[str, ...]:
        sides = [side for reason in self.reasons for side in (reason.left, reason.right)]
        return tree.names(*([self.expression] if self.expression else []), *sides)

    @property
    def operands(self) -> tuple[str, ...]:
        """The steps that any case uses, not only the one that applied; and those of a balance."""
        nodes = [self.expression] if self.expression else []
        for case in self.cases:
            nodes += [
                case.expression,
                *(side for test in case.conditions for side in (test.left, test.right)),
            ]
        return tree.names(*nodes, *((self.balance.left, self.balance.right) if self.balance else ()))


class CheckRole(StrEnum):
    RESISTANCE = "resistance"  # a utilisation; above 1 the member fails
    DETAILING = "detailing"  # broken, the member fails
    RANGE = "range"  # broken, a gain is not credited
    CONDITION = "condition"  # broken, a pass is conditional
    ADVICE = "advice"  # broken, a warning
    BRANCH = "branch"  # selects the steps that follow; neither outcome is a fault
    BALANCE = "balance"  # the equation that a solved unknown satisfies

    @property
    def label(self) -> Text:
        return {
            "resistance": Text("验算", "Check"),
            "detailing": Text("构造要求", "Detailing"),
            "range": Text("适用范围", "Range"),
            "condition": Text("条件", "Condition"),
            "advice": Text("提示", "Advisory"),
            "branch": Text("判别", "Branch"),
            "balance": Text("平衡", "Balance"),
        }[self]


class Stage(StrEnum):
    BEFORE = "before"  # the member as it stands; no part of the verdict
    AFTER = "after"
    BOTH = "both"


class Check(Struct, frozen=True, omit_defaults=True):
    name: str  # unique within a member
    role: CheckRole
    description: Text
    relation: tree.Relation | None  # as required; None where the rule has no numbers
    holds: bool
    source: Source
    outcome: Text  # what follows from the result, in words
    stage: Stage = Stage.AFTER
    accepted: bool = False  # broken, and let through by `accept_outside_range`
    utilisation: str = ""  # RESISTANCE: the names of its three steps
    demand: str = ""
    resistance: str = ""
    confirmation: Confirmation | None = None
    key: str = ""  # the key of the project file that would mend or settle it
    worst: bool = False  # made on the worst reading of missing inputs: broken, a pass is conditional
    aside: bool = False  # it holds as found, and does not govern: only a full book prints it

    @property
    def decisive(self) -> bool:
        """Whether breaking it fails the member, at its stage and on its reading."""
        return self.role in (CheckRole.RESISTANCE, CheckRole.DETAILING) and not self.accepted

    @property
    def operands(self) -> tuple[str, ...]:
        return tree.names(self.relation.left, self.relation.right) if self.relation else ()

    @property
    def finding(self) -> tree.Relation | None:
        """The true statement: the relation, or its opposite where it does not hold."""
        if self.relation is None or self.holds:
            return self.relation
        return self.relation.negated()


Entry = Heading | Step | Check | Note


@dataclass(frozen=True)
class Setting:
    """An input that is not a number."""

    key: str
    label: Text
    value: Text
    defaulted: bool = False


@dataclass(frozen=True)
class Material:
    """A line in the schedule of materials."""

    item: Text
    specification: Text
    quantity: str  # the name of a step


INTERACTION = "N.before."  # the curve that a column with an N-M diagram has


@dataclass(frozen=True)
class Curve:
    """An effect along a member, for a drawing to plot. Its formulas are in the sheet's steps and `along`."""

    along: str
    fixed: tree.Node
    patterned: tuple[tree.Node, ...]  # each acts only where it makes the effect worse


class Verdict(StrEnum):
    PASS = "pass"
    CONDITIONAL = "conditional"
    FAIL = "fail"
    NONE = "none"

    @property
    def severity(self) -> int:
        return ("none", "pass", "conditional", "fail").index(self)

    @property
    def label(self) -> Text:
        return {
            "pass": Text("满足", "Pass"),
            "conditional": Text("有条件满足", "Conditional"),
            "fail": Text("不满足", "Fail"),
            "none": Text("不作判定", "No verdict"),
        }[self]


@dataclass(frozen=True)
class Condition:
    """What a conditional pass rests on."""

    key: str  # of the member, or of `confirmations:`, that would settle it
    text: Text

    @property
    def note(self) -> Note:
        return Note(Text("{a}（{key}）", "{a} ({key})").format(a=self.text, key=self.key), NoteKind.CONDITION)


@dataclass(frozen=True)
class Outcome:
    """A member's standing before or after its retrofit."""

    verdict: Verdict = Verdict.NONE
    utilisation: float | None = None  # the largest; None with no load, or with no resistance at all
    governing: Check | None = None  # the broken rule where one fails the member, else the highest utilisation
    utilisation_step: str = ""
    resistance: str = ""  # the name of the headline resistance's step, if there is one
    demand: str = ""  # the name of its demand's, where that is not the sheet's

    @property
    def cause(self) -> Text | None:
        """Of a failure that its utilisation does not show."""
        is_shown = self.utilisation is not None and self.utilisation > 1
        return (
            self.governing.description
            if self.verdict is Verdict.FAIL and self.governing and not is_shown
            else None
        )
