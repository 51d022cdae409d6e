"""The record of sheets. Every view is drawn from it, and it holds plain data only."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, singledispatch

from calcs.model import tree
from calcs.model.cases import DEAD, LIVE, Link, LoadCase, SheetKind, SheetRef
from calcs.model.fields import Value
from calcs.model.project import Basis, Member, Project
from calcs.model.record import (
    Check,
    CheckRole,
    Condition,
    Curve,
    Entry,
    Material,
    Note,
    NoteKind,
    Outcome,
    Setting,
    Stage,
    Step,
    Verdict,
)
from calcs.model.sources import SourceKind
from calcs.model.text import Text
from calcs.model.works import Damage, Measure


@dataclass(frozen=True)
class SheetResult:
    """Inputs, steps, and perhaps checks and a verdict."""

    ref: SheetRef
    title: Text
    entries: tuple[Entry, ...]  # in the order of the sheet, inputs included
    after: Outcome = Outcome()
    before: Outcome = Outcome()
    demand: str = ""  # the name of the step that the headline resistances are set against
    type: str = "calc"  # as the JSON gives it
    name: Text | None = None  # of its type, where that is shorter than its title
    basis: Basis = "design"
    values: Mapping[str, Value] = field(default_factory=dict)  # as given, with those of `calc:` filled in
    is_own: bool = False  # its formulas are the engineer's
    retrofitted: bool = False
    is_reloaded: bool = False  # work elsewhere changes what it carries
    conclusions: tuple[Note, ...] = ()  # printed with the verdict
    settings: tuple[Setting, ...] = ()
    materials: tuple[Material, ...] = ()
    not_covered: tuple[Text, ...] = ()
    worst: Outcome | None = None  # after retrofit, with every missing input at its worst
    conditions: tuple[Condition, ...] = ()  # of a conditional verdict; `conclusions` prints them
    relieved: bool = False  # it uses an accepted limit or a replaced value, which a pass may need
    assumed: tuple[str, ...] = ()  # the keys of the missing inputs that have two readings
    grade: str = ""  # of the member as it stands: a_u, b_u, c_u or d_u
    premises: tuple[tree.Relation, ...] = ()  # true statements that fixed the form of its formulas
    repeated: frozenset[str] = frozenset()  # the steps that it takes from the project's own calculations
    cited: frozenset[str] = frozenset()  # the steps that the sheets of its neighbours may take
    damage: tuple[Damage, ...] = ()
    strengthening: tuple[Measure, ...] = ()  # besides the repairs of its damage
    relies_on: tuple[Text, ...] = ()  # of the work on site; printed once for the whole book
    curves: Mapping[str, Curve] = field(default_factory=dict)
    stands_for: Mapping[str, str] = field(default_factory=dict)  # in a book: alike members, and where each is

    @property
    def id(self) -> str:
        return self.ref.id

    @property
    def kind(self) -> SheetKind:
        return self.ref.kind

    @property
    def type_name(self) -> Text:
        return self.name or self.title

    @property
    def verdict(self) -> Verdict:
        return self.after.verdict

    @property
    def utilisation(self) -> float | None:
        return self.after.utilisation

    @property
    def is_judged(self) -> bool:
        """A member is, and any other sheet that holds a check."""
        return self.kind is SheetKind.MEMBER or self.verdict is not Verdict.NONE

    @cached_property
    def steps(self) -> dict[str, Step]:
        return {entry.name: entry for entry in self.entries if isinstance(entry, Step)}

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return tuple(entry for entry in self.entries if isinstance(entry, Check))

    @property
    def measures(self) -> tuple[Measure, ...]:
        repairs = (item.repair for item in self.damage if item.repair)
        return tuple(dict.fromkeys((*repairs, *self.strengthening)))

    @cached_property
    def warnings(self) -> tuple[Text, ...]:
        """Every warning on the sheet, with each broken range or advisory limit."""
        found: list[Text] = []
        for entry in (*self.entries, *self.conclusions):
            if isinstance(entry, Check):
                doubtful = entry.role in (CheckRole.RANGE, CheckRole.ADVICE, CheckRole.CONDITION)
                if not (entry.holds or entry.worst) and (doubtful or entry.accepted):
                    found.append(Text("{a}：{b}", "{a}: {b}").format(a=entry.description, b=entry.outcome))
                continue
            notes = entry.notes if isinstance(entry, Step) else (entry,) if isinstance(entry, Note) else ()
            found += [note.text for note in notes if note.kind is NoteKind.WARNING]
        return tuple(dict.fromkeys(found))

    @property
    def falls_short(self) -> bool:
        """In resistance or stiffness before its retrofit, on either reading."""
        return any(
            check.role is CheckRole.RESISTANCE and check.stage is Stage.BEFORE and not check.holds
            for check in self.checks
        )

    @property
    def is_touched(self) -> bool:
        """Its state after the repairs is not the one found."""
        return self.retrofitted or self.is_reloaded

    @property
    def needs_attention(self) -> bool:
        """It is damaged, fails in either state, or is worked on."""
        fails = Verdict.FAIL in (self.before.verdict, self.verdict)
        return bool(fails or self.damage or self.measures or self.retrofitted)

    @property
    def shortfall(self) -> Text | None:
        """The strength or stiffness check that it fails worst as found, or else as repaired."""
        for stage in (Stage.BEFORE, Stage.AFTER):
            broken = [
                check
                for check in self.checks
                if check.role is CheckRole.RESISTANCE
                and not (check.holds or check.worst)
                and check.stage in (stage, Stage.BOTH)
            ]
            if broken:
                worst = max(
                    broken, key=lambda check: self[check.utilisation] if check.utilisation else math.inf
                )
                return worst.description
        return None

    @property
    def is_mended(self) -> bool:
        return (self.before.verdict, self.verdict) == (Verdict.FAIL, Verdict.PASS)

    @property
    def repairs_suffice(self) -> bool:
        """It is strengthened, though only its damage failed it."""
        return self.is_mended and bool(self.strengthening) and not self.falls_short

    @property
    def rests_on_a_paper(self) -> bool:
        """It passes by a paper's formula or a workbook rule, and not by a code."""
        if not self.retrofitted or self.verdict not in (Verdict.PASS, Verdict.CONDITIONAL):
            return False
        if any(measure.beyond_codes for measure in self.measures):
            return True
        needed = {check.resistance for check in self.checks if check.stage is Stage.AFTER}
        for step in reversed(self.steps.values()) if self.falls_short else ():
            if step.name in needed:
                if step.source and (step.source.kind is SourceKind.PAPER or step.source.grants_gain):
                    return True
                needed.update(step.depends_on)
        return False

    def link(self, name: str) -> Link:
        return Link(self.ref, name, self[name])

    def __getitem__(self, name: str) -> float:
        return self.steps[name].value

    def _repr_html_(self) -> str | None:
        return as_html(self)

    def _ipython_display_(self) -> None:
        display(self)


@dataclass(frozen=True)
class MemberResult(SheetResult):
    member: Member = field(kw_only=True)  # with its inflows: all that is needed to calculate it again
    unused: tuple[str, ...] = ()  # keys that were given, and that its working never read


@dataclass(frozen=True)
class Flow:
    """Characteristic load, in kN, that enters or leaves the load path at one place."""

    effects: Mapping[LoadCase, Link]
    grounded: bool = False  # it leaves at the foot of a column, or at an end that lies on the ground
    is_loose: bool = False  # it leaves at a beam's end that names no support, where the other does

    @property
    def sheet(self) -> SheetRef:
        return self.effects[DEAD].sheet


@dataclass(frozen=True)
class Balance:
    entering: tuple[Flow, ...]
    leaving: tuple[Flow, ...]

    @staticmethod
    def total(flows: Iterable[Flow]) -> tuple[float, float]:
        """Dead and variable."""
        effects = [flow.effects for flow in flows]
        dead, live = (math.fsum(its[case].value for its in effects if case in its) for case in (DEAD, LIVE))
        return dead, live


@dataclass(frozen=True)
class Results:
    project: Project
    members: tuple[MemberResult, ...]
    calculations: tuple[SheetResult, ...] = ()  # the sheets of every other kind, which come first
    balance: Balance | None = None  # of the load path, where there is one

    @property
    def sheets(self) -> tuple[SheetResult, ...]:
        return (*self.calculations, *self.members)

    @property
    def judged(self) -> tuple[SheetResult, ...]:
        return tuple(sheet for sheet in self.sheets if sheet.is_judged)

    @property
    def failed(self) -> bool:
        return any(result.verdict is Verdict.FAIL for result in self.judged)

    def __getitem__(self, member_id: str) -> MemberResult:
        for member in self.members:
            if member.id == member_id:
                return member
        raise KeyError(member_id)

    def _repr_html_(self) -> str | None:
        return as_html(self)

    def _ipython_display_(self) -> None:
        display(self)


@singledispatch
def as_html(record: object) -> str | None:
    """Jupyter asks the record itself for its display. The public API registers the views here."""
    return None


@singledispatch
def display(record: object) -> None:
    print(record)
