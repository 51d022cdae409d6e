"""Reads the text being edited. Where one member's lines have changed, only those are read again."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import accumulate
from pathlib import Path

from calcs.model.copying import replace
from calcs.model.problems import InputError, Problem
from calcs.model.project import Member, Project, ProjectInfo, plain_id
from calcs.model.text import Text
from calcs.reading import document
from calcs.reading.faults import Reading, Refusal
from calcs.reading.nodes import Node, pairs_of
from calcs.reading.transcript import retyped
from calcs.reading.yaml import parsing

_MEMBERS = re.compile(r"(?m)^members: *(?:#.*)?\n(?: *(?:#.*)?\n)*(?=( *)-\s)")
_NEXT_KEY = re.compile(r"(?m)^(?!-\s)[^\s#]")
_ANCHOR = re.compile(r"&(?<=[\s\[{,]&)\S")
_DOUBTFUL_COMMA = re.compile(r"[,，](?<=\d.)\d")  # how it is read depends on the file's other numbers
_OF_NO_MEMBER = ("schedules", "confirmations", "roofs")


@dataclass(frozen=True)
class Pieces:
    """A file's text, cut round each member's lines. Where members may share an anchor, it is all head."""

    head: str
    members: tuple[str, ...] = ()
    tail: str = ""

    @classmethod
    def of(cls, text: str) -> Pieces:
        if not (start := _MEMBERS.search(text)):
            return cls(text)
        end = found.start() if (found := _NEXT_KEY.search(text, start.end())) else len(text)
        listed = text[start.end() : end]
        if _ANCHOR.search(listed) or not listed.endswith("\n"):
            return cls(text)
        return cls(text[: start.end()], tuple(re.split(rf"(?m)^(?={start[1]}-\s)", listed)[1:]), text[end:])

    def with_only(self, index: int) -> str:
        return self.head + self.members[index] + self.tail


@dataclass(frozen=True)
class Source:
    path: Path
    text: str | None  # None for a schedule, or a file that is no text
    project: Project
    problems: tuple[Problem, ...]
    named: tuple[Path, ...] = ()  # the other files that it reads
    pieces: Pieces = Pieces("")
    piece_of: Mapping[str, int] = field(default_factory=dict)  # by a member's id
    is_parsed: bool = True
    rows: Mapping[str, Mapping[str, Node]] = field(default_factory=dict)  # by id, before any override

    @classmethod
    def read(cls, path: Path, text: str | None) -> Source:
        reading = Reading(path.parent, confined=True)
        try:
            project, problems = document.read(path, None if text is None else text.encode(), reading)
        except InputError as error:
            empty = Project(ProjectInfo(Text.same(path.stem), language=error.language), ())
            return cls(path, text, empty, error.problems, tuple(reading.named), is_parsed=False)
        pieces = Pieces.of(text or "")
        ends = list(accumulate(piece.count("\n") for piece in (pieces.head, *pieces.members)))
        piece_of = {
            member.id: bisect_right(ends, member.place.line - 1) - 1
            for member in project.members
            if member.place.file == path.name and member.place.line and pieces.members and not member.origin
        }
        if project.halls or sorted(piece_of.values()) != list(range(len(pieces.members))):
            piece_of = {}
        return cls(path, text, project, problems, tuple(reading.named), pieces, piece_of, rows=reading.rows)

    @property
    def is_editable(self) -> bool:
        return self.text is not None and self.is_parsed

    def lists(self, member: Member) -> bool:
        return self.is_editable and member.place.file == self.path.name and not member.origin

    def row_of(self, member: Member) -> Mapping[str, Node]:
        """What a schedule or a survey gives a member that the file does not list."""
        return {} if self.lists(member) else self.rows.get(plain_id(member.id), {})

    def text_round(self, member_id: str) -> str:
        """The file, without the other members where they can be left out."""
        return (
            self.pieces.with_only(self.piece_of[member_id]) if member_id in self.piece_of else self.text or ""
        )

    def edited(self, member_id: str, edit: Callable[[str], str]) -> str:
        """The whole text, after an edit of `text_round`."""
        new, pieces = edit(self.text_round(member_id)), self.pieces
        if member_id not in self.piece_of:
            return new
        at = self.piece_of[member_id]
        own = new[len(pieces.head) : len(new) - len(pieces.tail)]
        return "".join((pieces.head, *pieces.members[:at], own, *pieces.members[at + 1 :], pieces.tail))

    def with_text(self, text: str) -> Source:
        return self._with_one_member_changed(text) or Source.read(self.path, text)

    def _with_one_member_changed(self, text: str) -> Source | None:
        old, new = self.pieces, Pieces.of(text)
        if not self.piece_of or (old.head, len(old.members), old.tail) != (
            new.head,
            len(new.members),
            new.tail,
        ):
            return None
        changed = [at for at, piece in enumerate(new.members) if piece != old.members[at]]
        if len(changed) != 1 or _DOUBTFUL_COMMA.search(text):
            return None
        reading = Reading(self.path.parent, confined=True)
        try:
            root = pairs_of(parsing.parse(new.with_only(changed[0]), self.path.name))
            root.pairs = [pair for pair in root.pairs if pair[0].text not in _OF_NO_MEMBER]
            (member,) = document.project_of(root, "", reading).members
        except (Refusal, ValueError):
            return None
        if (
            self.piece_of.get(member.id) != changed[0]
            or any(item.member != member.id for item in reading.problems)
            or any(item.key == "id" for item in self.problems)
            or any(item.place.file == self.path.name for item in (*reading.warnings, *self.project.warnings))
        ):
            return None
        members = tuple(member if item.id == member.id else item for item in self.project.members)
        problems = (*(item for item in self.problems if item.member != member.id), *reading.problems)
        transcript = retyped(self.project.transcript, text, reading.transcript.year)
        project = replace(self.project, members=members, transcript=transcript)
        return replace(self, text=text, project=project, problems=problems, pieces=new)
