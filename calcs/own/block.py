"""A `calc:` block, statement by statement, as steps and checks."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial

from calcs.model import notation, tree
from calcs.model.copying import replace
from calcs.model.problems import InputError, Place, Problem
from calcs.model.project import Project
from calcs.model.record import OWN_PREFIX, Check, Note, NoteKind, Step, StepKind
from calcs.model.text import Text
from calcs.model.units import ONE
from calcs.own import checks, faults, lines, parsing, units, words
from calcs.own.faults import Fault, NotYet, NoValue
from calcs.own.formula import Scope
from calcs.own.lines import Branching, Line, Statement
from calcs.own.parsing import NO_VALUE, Options, Parser

_QUOTED = 60  # characters of a faulty line that its message repeats
_ALIKE = Text(
    "{a} 与 {b} 是两个名称，但印出来一样；请改掉其中一个。",
    "{a} and {b} are two names, but print alike. Rename one.",
)


@dataclass(frozen=True)
class Block:
    entries: tuple[Step | Check, ...] = ()
    problems: tuple[Problem, ...] = ()
    failed: frozenset[str] = frozenset()  # names whose line, or a line that it uses, has a fault

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(entry for entry in self.entries if isinstance(entry, Step))


def typed_name(step: Step) -> str:
    return step.name.removeprefix(OWN_PREFIX)


def project_block(project: Project) -> Block:
    block = read_block(project.calc, project.calc_place)
    if block.problems:
        raise InputError(block.problems, project.info.language)
    return block


def read_block(
    text: str, place: Place, member: str = "", outer: Sequence[Step] = (), prefix: str = OWN_PREFIX
) -> Block:
    """Reads every line, so that one run reports every fault. `outer` are the steps that it may use."""
    try:
        body = lines.statements(text)
    except Fault as fault:
        return Block(problems=(Problem(fault.message, fault.remedy, place, member, "calc"),))
    reader = _Reader(body, place, member, outer, prefix)
    reader.run(body)
    reader.note_doubts()
    problems = sorted(dict.fromkeys(reader.problems), key=lambda found: found.place.line or 0)
    return Block(tuple(reader.entries), tuple(problems), frozenset(reader.failed))


def is_reserved(name: str) -> bool:
    return (name in units.NAMES and name not in units.ALSO_SYMBOLS) or name in parsing.RESERVED


class _Reader:
    def __init__(
        self, body: list[Statement], place: Place, member: str, outer: Sequence[Step], prefix: str
    ) -> None:
        self._place, self._member, self._prefix = place, member, prefix
        self.entries: list[Step | Check] = []
        self.problems: list[Problem] = []
        self.failed: set[str] = set()
        self._doubts: list[tuple[Line, int, Text]] = []  # of tests, each with the count of entries before it
        self._scope, self._steps, self._checks = Scope(), dict[str, Step](), 0
        self._printed: dict[str, str] = {}  # a symbol -> the name that it stands for
        for step in outer:
            self._keep(step)
        self._assigned: dict[Line, tuple[str, str]] = {}
        for line in lines.lines_in(body):
            with self._noting(line):
                if line.check is None:
                    self._assigned[line] = line.assignment()
        self._defined = {
            *self._steps,
            *(name for name, _ in self._assigned.values() if not is_reserved(name)),
        }

    @contextmanager
    def _noting(self, line: Line) -> Iterator[None]:
        try:
            yield
        except Fault as fault:
            code = "".join(filter(str.isprintable, line.code))
            code = code if len(code) <= _QUOTED else code[:_QUOTED] + "…"
            message = Text("“{code}”：{why}", '"{code}": {why}').format(code=code, why=fault.message)
            place = self._place
            where = (
                place if place.line is None or place.cell else replace(place, line=place.line + line.offset)
            )
            # A fault in a type's block is said once, unless this member's numbers cause it.
            member = self._member if self._prefix or isinstance(fault, NoValue) else ""
            self.problems.append(Problem(message, fault.remedy, where, member, "calc"))

    def _parser(self, text: str) -> Parser:
        return Parser(text, self._steps, self._defined, self._scope.is_angle)

    def _is_spoilt(self, code: str) -> bool:
        return not self.failed.isdisjoint(re.findall(words.NAME, code))

    def _keep(self, entry: Step | Check) -> None:
        if isinstance(entry, Step):
            self._scope.add(entry)
            self._steps[typed_name(entry)] = entry
            self._printed.setdefault(_printed(entry.name), typed_name(entry))

    def _add(self, entries: Iterable[Step | Check]) -> None:
        for entry in entries:
            self._keep(entry)
            self.entries.append(entry)

    def run(self, body: list[Statement], outermost: Branching | None = None) -> None:
        for statement in body:
            if isinstance(statement, Branching):
                self._branch(statement, outermost)
                continue
            with self._noting(statement):
                if statement in self._assigned:
                    self._assign(statement, outermost)
                elif (test := statement.check) and not self._is_spoilt(test):
                    self._check(statement, test)
            if statement in self._assigned and self._assigned[statement][0] not in self._steps:
                self.failed.add(self._assigned[statement][0])

    def _assign(self, line: Line, outermost: Branching | None) -> None:
        name, source = self._assigned[line]
        self._require_free(name)
        if self._is_spoilt(source):
            return
        formula, arrow, unit = source.partition("->")
        parser = self._parser(formula)
        options = parser.formula()
        description, remarks, cited = line.wording()
        warnings = parser.warnings + line.warnings
        if twin := self._printed.get(_printed(name)):
            warnings.append(_ALIKE.format(a=twin, b=name))
        notes = (*map(Note, remarks), *(Note(text, NoteKind.WARNING) for text in warnings))
        blank = Step(self._prefix + name, StepKind.FORMULA, description, 0, ONE, cited, notes=notes)
        options = self._in_every_branch(name, [outermost]) if outermost else options
        self._add([self._scope.worked(blank, options, words.unit_named(unit) if arrow else None)])

    def _require_free(self, name: str) -> None:
        if len(name) > faults.MAX_NAME:
            raise faults.too_large(Text("名称的字符数", "The name's length"), faults.MAX_NAME)
        if is_reserved(name):
            message = Text("{name} 是单位、函数或常数的名称。", "{name} is a unit, a function or a constant.")
        elif name in self._steps or name in self.failed:
            message = Text(
                "{name} 已在上文、输入或工程的 calc 中定义。",
                "{name} is already defined: above, as an input or by the project.",
            )
        else:
            return
        remedy = Text("请另取名称，如 {name}_1。", "Choose another name, such as {name}_1.")
        raise Fault(message, remedy, name=name)

    def _named(self, letter: str) -> str:
        name = f"{letter}_c{self._checks}"
        while name in self._defined:
            name += "'"
        return self._prefix + name

    def _check(self, line: Line, test: str) -> None:
        description, remarks, cited = line.wording()
        parser = self._parser(test)
        warnings = parser.warnings + line.warnings
        for limit in checks.limits(parser.test()):
            self._checks += 1
            what = (
                description
                if description.en
                else Text("自定义验算 {n}", "Own check {n}").format(n=self._checks)
            )
            notes = (*map(Note, remarks), *(Note(text, NoteKind.WARNING) for text in warnings))
            self._add(checks.entries(limit, self._scope, self._named, what, cited, notes))

    def _branch(self, branching: Branching, outermost: Branching | None) -> None:
        inner, before = list(lines.lines_in([branching])), len(self.problems)
        if outermost is None:
            self._vet([branching])
        holds = partial(self._holds, shown=any(line not in self._assigned for line in inner))
        for clause in branching.clauses:
            if len(self.problems) > before or (clause.test and self._is_spoilt(clause.test.code)):
                break
            if clause.test is None or holds(clause.test):
                return self.run(clause.body, outermost or branching)
        else:
            if len(self.problems) == before:
                return None
        self.failed.update(self._assigned[line][0] for line in inner if line in self._assigned)
        return None

    def _test(self, line: Line) -> parsing.Test:
        return self._parser(words.normalise(line.code)).test()

    def _holds(self, line: Line, shown: bool) -> bool:
        """`shown`: checks hang on it, so it is printed by itself, and guards the exported workbook."""

        def one(typed: tree.Relation) -> bool:
            holds = self._scope.holds(relation := self._scope.relation(typed))
            if shown:
                self._add([checks.branch(f"{self._prefix}if_{len(self.entries) + 1}", relation, holds)])
            return holds

        with self._noting(line):
            parser = self._parser(words.normalise(line.code))
            self._doubts += [(line, len(self.entries), text) for text in parser.warnings]
            return any(all(map(one, relations)) for relations in parser.test())
        return False

    def note_doubts(self) -> None:
        """A test is no step, so the nearest step carries its warning. With no step it is a fault."""
        steps = [at for at, entry in enumerate(self.entries) if isinstance(entry, Step)]
        for line, position, text in self._doubts:
            with self._noting(line):
                if not steps:
                    raise Fault(text, Text.same(""))
                at = next((at for at in steps if at >= position), steps[-1])
                step = self.entries[at]
                assert isinstance(step, Step)
                self.entries[at] = replace(step, notes=(*step.notes, Note(text, NoteKind.WARNING)))

    def _vet(self, body: list[Statement]) -> None:
        """A slip in a branch that is not taken today would show only when the numbers change."""
        for statement in body:
            if isinstance(statement, Line):
                with self._noting(statement), suppress(NotYet):
                    if statement in self._assigned:
                        self._parser(self._assigned[statement][1].partition("->")[0]).formula()
                    elif statement.check:
                        self._parser(statement.check).test()
                continue
            for clause in statement.clauses:
                if clause.test:
                    with self._noting(clause.test), suppress(NotYet):
                        self._test(clause.test)
                self._vet(clause.body)

    def _in_every_branch(self, name: str, body: list[Statement]) -> Options:
        """One step with a case for each branch. A branch that needs names of its own has no value here."""
        for statement in body:
            given = [self._assigned.get(line) for line in lines.lines_in([statement])]
            source = next((pair[1] for pair in given if pair and pair[0] == name), None)
            if source is None:
                continue
            options = NO_VALUE
            if isinstance(statement, Line):
                with suppress(NotYet):
                    options = self._parser(source.partition("->")[0]).formula()
                return options
            for clause in reversed(statement.clauses):
                then = self._in_every_branch(name, clause.body)
                try:
                    options = parsing.either(self._test(clause.test), then, options) if clause.test else then
                except NotYet:
                    options = NO_VALUE
            return options
        return NO_VALUE


def _printed(name: str) -> str:
    return notation.plain((notation.symbol(name),))
