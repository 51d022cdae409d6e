"""A form, made from a block's keys and from what the file has typed."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from calcs import own
from calcs.editing.yaml_text import Document, Span
from calcs.model.copying import replace
from calcs.model.fields import Field, FieldKind, FromCalc, Photo, Value
from calcs.model.method import Method
from calcs.model.problems import Problem
from calcs.model.project import Member, Project
from calcs.model.results import SheetResult
from calcs.model.text import Text
from calcs.reading.nodes import Node, Scalar
from calcs.reading.overrides import UNSET
from calcs.reading.values import vocabulary
from calcs.reading.values.numerals import tidy
from calcs.wording.blocks import NOTHING
from calcs.workbench import edits, topics
from calcs.workbench.bench import Typing
from calcs.workbench.blocks import LISTS, Block, block_at
from calcs.workbench.edits import Address, Typed
from calcs.workbench.source import Source
from calcs.workbench.topics import Topic

FLAGS = {"true": Text("是", "yes"), "false": Text("否", "no")}
_LEVELS = ("layers", "signoff", "revisions", "inputs", "frames", "walls")
_NUMBER = r"[-+]?(?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?"


@dataclass
class Entry:
    address: Address
    field: Field
    typed: str = ""
    unit: str = ""  # that a bare number is given
    otherwise: Text = NOTHING  # what holds while it is left empty
    is_locked: bool = False
    line: int | None = None
    applies: bool = True  # to the choices made; the others are folded away
    overrides: Text | None = None  # where it is overridden, what its schedule has
    echo: str | None = None  # the keystrokes that gave it, while it is being typed
    problems: tuple[Problem, ...] = ()

    @property
    def choices(self) -> Mapping[str, Text]:
        return FLAGS if self.field.kind is FieldKind.FLAG else self.field.choices

    @property
    def is_spare(self) -> bool:
        return not (self.applies or self.typed or self.problems or self.overrides)


@dataclass(frozen=True)
class Adder:
    """A button that adds an entry at its address, named by a choice or by typing."""

    address: Address
    label: Text
    choices: Mapping[str, Text] | None = None
    prompt: Text | None = None


@dataclass(frozen=True)
class Form:
    address: Address
    block: Block
    entries: tuple[Entry, ...]
    line: int | None = None
    remark: Text = NOTHING

    def in_manual(self, entry: Entry) -> tuple[str, str]:
        """Its section and its key in the reference of keys, where a name of the user's own is no level."""
        if method := self.block.method:
            is_ours = not method.own and entry.field.key in method.fields
            return (method.type, entry.field.key) if is_ours else ("file", "members")
        if not self.address:
            return "file", entry.field.key
        if self.address[0] == "confirmations" or "assumptions" in self.address:
            return ("project", "assumptions") if self.address[0] == "project" else ("file", "confirmations")
        key = entry.field.key if entry.address == self.address else entry.address[-1]
        return self.address[0], ".".join((*(name for name in self.address[1:] if name in _LEVELS), key))

    @property
    def groups(self) -> dict[Topic | None, list[Entry]]:
        if (method := self.block.method) is None or self.address[0] == "halls":
            return {None: list(self.entries)}
        found: dict[Topic | None, list[Entry]] = {topic: [] for topic in Topic}
        for entry in self.entries:
            found[topics.of_keys(method).get(entry.field.key, Topic.OTHER)].append(entry)
        return {topic: entries for topic, entries in found.items() if entries}


def with_unit(field: Field, typed: str, unit: str) -> Typed:
    """A bare number takes the unit that the form shows beside it."""

    def one(text: str) -> str:
        # A Chinese comma between digits is left for the reader to question.
        is_bare = re.fullmatch(_NUMBER, tidy(text))
        return (
            f"{text if '，' in text else tidy(text)} {unit}".replace(" °", "°").strip() if is_bare else text
        )

    typed = typed.replace("\r\n", "\n").strip("\n ")
    if field.kind is FieldKind.PHOTOS or (field.key in LISTS and field.kind is FieldKind.TEXT):
        marks = (
            "\n"
            if field.key == "schedules"
            else "[;；\n]"
            if field.kind is FieldKind.PHOTOS
            else "[;；,，、\n]"
        )
        return [part.strip() for part in re.split(marks, typed) if part.strip()]
    if field.kind is FieldKind.NUMBERS:
        parts = [part.strip() for part in re.split(r"[;；、，]|, ", typed) if part.strip()]
        # The reader shares a closing unit, and asks what a comma between digits means.
        is_plain = all(re.fullmatch(_NUMBER, tidy(part)) and "," not in part for part in parts)
        return list(map(one, parts)) if is_plain else one(typed)
    return one(typed) if field.kind is FieldKind.NUMBER else typed


def _typable(value: Value) -> str:
    if isinstance(value, FromCalc):
        return f"={value.name}"
    if isinstance(value, tuple):
        return "; ".join(item.path if isinstance(item, Photo) else f"{item:.10g}" for item in value)
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def shown(value: Value | None, field: Field) -> Text:
    if value is None:
        return NOTHING
    choices = FLAGS if field.kind is FieldKind.FLAG else field.choices
    return choices.get(_typable(value), Text.same(_typable(value)))


def _entry(address: Address, field: Field, node: Span | None, value: Value | None, text: str) -> Entry:
    entry = Entry(address, field, unit=field.unit.symbol)
    if node is None or not node.items:
        return replace(entry, otherwise=shown(field.default if value is None else value, field))
    texts = [item.node.text for item in node.items]
    entry.line = text.count("\n", 0, node.start) + 1
    if field.kind is FieldKind.FLAG and node.node.is_mapping:  # a group's keys turn it on
        return replace(entry, typed="true")
    if None in texts:  # such as photographs with their captions
        return replace(entry, typed=node.in_flow_style(), is_locked=True)
    if field.kind in (FieldKind.NUMBER, FieldKind.NUMBERS):
        parts = [re.fullmatch(rf"({_NUMBER}) *([^\d\s.,;×x*+±~-]\S*)", item or "") for item in texts]
        if all(parts) and len(units := {part[2] for part in parts if part}) == 1:
            return replace(entry, typed="; ".join(part[1] for part in parts if part), unit=units.pop())
    entry.typed = "; ".join(item or "" for item in texts).strip("\n ")
    if field.kind is FieldKind.FLAG and (flag := vocabulary.find_flag(entry.typed)) is not None:
        entry.typed = _typable(flag)
    elif field.choices:
        entry.typed = vocabulary.find_choice(entry.typed, field) or entry.typed
    elif value is None and re.fullmatch(_NUMBER, entry.typed):
        entry.unit = ""  # a number that the file has without its unit must not seem to have one
    return entry


def form_at(
    address: Address,
    project: Project,
    document: Document,
    values: Mapping[str, Value] | None = None,
    is_read: bool = True,
) -> Form:
    """`values` are those that hold, typed here or not. Without `is_read`, the file's own are passed over."""
    block, spans = block_at(address, project), edits.chain(document, address)
    span = spans[-1] if len(spans) > len(address) and is_read else Span(0, 0)
    nodes = {key: value for key, (_, _, value) in edits.own_pairs(span, block.key_of).items()}
    if span.node.text is not None and block.lone:
        nodes[block.lone] = span
    entries: list[Entry] = []
    for key, field in block.fields.items():
        node = nodes.get(key)
        if node and node.node.is_mapping and field.kind is FieldKind.TEXT and not block.method:
            entries += form_at((*address, key), project, document).entries
        elif key in ("repairs", "schedules") and not block.method:
            continue  # each has a page
        elif node or field not in vocabulary.SHORTHANDS.values():
            entries.append(_entry(address, field, node, (values or {}).get(key), document.text))
    return Form(address, block, tuple(entries), document.text.count("\n", 0, span.start) + 1)


def _fold(form: Form, method: Method, result: SheetResult | None) -> None:
    """A key applies where the sheet read it, where it brings in damage or a repair, or with its group."""
    about, shown = topics.of_keys(method), {"id", "description", "location"}
    if result:
        shown |= {step.key for step in result.steps.values()} | {item.key for item in result.settings}
        shown |= {*result.assumed, *(item.key for item in result.conditions)}
    is_loaded = result and result.demand
    whole = (Topic.DAMAGE,) if is_loaded else (Topic.DAMAGE, Topic.LOAD)
    shown |= {key for key, topic in about.items() if topic in whole}
    shown |= set(topics.openers(method, bool(result and result.damage)))
    begun = {entry.field.key.partition(".")[0] for entry in form.entries if entry.typed not in ("", "false")}
    for entry in form.entries:
        entry.applies = entry.field.key in shown or entry.field.key.partition(".")[0] in begun


def of_member(member: Member, source: Source, result: SheetResult | None) -> Form:
    address, values = ("members", member.id), {**member.values, "basis": member.basis}
    document = Document(source.text_round(member.id) if source.is_editable else "{}")
    spans = edits.chain(document, address)
    has_row = source.lists(member) or (len(spans) > 2 and edits.is_override(spans[-1]))
    form = form_at(address, source.project, document, values, has_row)
    if not source.lists(member):
        unset = unset_keys(spans[-1], form.block) if has_row else []
        for entry in form.entries:
            _from_row(entry, source.row_of(member).get(entry.field.key), values, unset)
            entry.is_locked |= not source.is_editable
    _fold(form, own.method_of(member), result)
    return form


def unset_keys(row: Span, block: Block) -> list[str]:
    found = edits.own_pairs(row, block.key_of).get(UNSET)
    return [block.key_of(item.node.text or "") or "" for item in found[2].items] if found else []


def _from_row(entry: Entry, cell: Node | None, values: Mapping[str, Value], unset: Collection[str]) -> None:
    """A schedule's value stands in its field, to be changed or cleared like any other."""
    key = entry.field.key
    words = f"{cell.text} {cell.column_unit}".strip() if isinstance(cell, Scalar) else ""
    if key == "id":
        entry.typed, entry.is_locked = entry.address[1], True
    elif entry.typed or key in unset:
        entry.overrides = Text("原表为 {a}。", "The schedule has {a}.").format(a=words) if words else NOTHING
    elif cell:
        entry.typed, entry.otherwise = _typable(values[key]) if key in values else words, NOTHING
        entry.is_locked = entry.field.kind is FieldKind.PHOTOS


def mark(
    forms: Sequence[Form], problems: Iterable[Problem], elsewhere: Iterable[Problem], typing: Typing | None
) -> list[Problem]:
    """Puts each problem at its field, or else at the one whose typing brought it. Gives the rest."""
    entries = [(form, entry) for form in forms for entry in form.entries]
    last = next(
        (entry for _, entry in entries if typing and (entry.address, entry.field.key) == typing.field), None
    )
    known = {(item.member, item.key, item.message) for item in typing.before.problems} if typing else set()
    if last and typing:
        last.echo = typing.typed

    def is_new(problem: Problem) -> bool:
        return (problem.member, problem.key, problem.message) not in known

    def entry_of(problem: Problem) -> Entry | None:
        owned = [(form, entry) for form, entry in entries if form.block.owner == problem.member]
        named = [entry for _, entry in owned if entry.field.key == problem.key]
        at_line = [entry for entry in named if entry.line == problem.place.line]
        if at_line or len(named) == 1:
            return (at_line or named)[0]
        if last and is_new(problem):
            return last
        above = [
            form for form, _ in owned if problem.member and (form.line or 0) <= (problem.place.line or 0)
        ]
        nearest = max(above, key=lambda form: form.line or 0, default=None)
        if nearest and nearest.address[-1].startswith("#"):
            return nearest.entries[-1]
        return named[0] if named and problem.member else None

    rest = []
    for problem in problems:
        if entry := entry_of(problem):
            entry.problems += (problem,)
        else:
            rest.append(problem)
    if last and not any(entry.problems for _, entry in entries if entry is last):
        last.problems += tuple(filter(is_new, elsewhere))[:1]
    return rest
