"""The project being worked on: its edits, their undoing, and the file on disk. A page holds none of this."""

from __future__ import annotations

import os
from collections import deque
from dataclasses import dataclass
from pathlib import Path

from calcs import engine
from calcs.editing.yaml_text import encoded
from calcs.model.copying import replace
from calcs.model.text import Text
from calcs.reading import decoding, starter
from calcs.reading.faults import Reading, Refusal
from calcs.reading.schedules.schedule_file import is_schedule
from calcs.system.files import write_atomically
from calcs.workbench.edits import Address
from calcs.workbench.rescue import Rescue
from calcs.workbench.source import Source
from calcs.workbench.state import State

_MOST_UNDONE = 200
CONFLICT = Refusal(
    Text(
        "项目文件已被其他程序改动，故不覆盖。",
        "The project file has changed on disk, so it is not overwritten.",
    ),
    Text("载入该文件时，未保存的修改会另存一份。", "Loading it keeps your unsaved edits in a copy."),
)
NOT_EDITED = Refusal(
    Text("此处不能作这项修改。", "That change cannot be made here."),
    Text("请直接修改文件，页面会随之刷新。", "Edit the file itself, and the page will follow."),
)
Stamp = tuple[int, int, int] | None


def _stamp(path: Path) -> Stamp:
    try:
        found = path.stat()
    except (OSError, ValueError):
        return None
    return found.st_mtime_ns, found.st_size, found.st_ino


@dataclass(frozen=True)
class Edit:
    what: Text
    text: str  # on the other side of it


@dataclass(frozen=True)
class Typing:
    """Keystrokes in one field are one edit, so a value that is cleared and retyped keeps its line."""

    field: tuple[Address, str]
    typed: str
    before: State


class Bench:
    def __init__(self, path: Path) -> None:
        self.path, self.rescue = path, Rescue(path)
        self.revision = 0  # counts whatever a page shows
        self.edition = 0  # counts the texts
        self.typing: Typing | None = None
        self._memory, self._stamps = engine.Memory(), dict[Path, Stamp]()
        self._undone: deque[Edit] = deque(maxlen=_MOST_UNDONE)
        self._redone: deque[Edit] = deque()
        self._loaded: bytes | None = None  # as last read or written; None for a new project
        self._on_disk: bytes | None = None  # as last seen; None while there is no file
        self._saved: str | None = None
        self.state = State(Source.read(path, ""))
        if os.path.lexists(path) or is_schedule(path.name, b""):
            self._load()
        else:
            self._saved = starter.project_text("zh")
            self._show(Source.read(path, self._saved))

    @property
    def is_new(self) -> bool:
        return self._loaded is None

    @property
    def is_missing(self) -> bool:
        return self._on_disk is None and not self.is_new

    @property
    def in_conflict(self) -> bool:
        return self._on_disk not in (self._loaded, None)

    @property
    def has_edits(self) -> bool:
        return self.state.source.text != self._saved

    @property
    def is_unsaved(self) -> bool:
        return self.has_edits or self._on_disk is None

    @property
    def can_undo(self) -> bool:
        return bool(self._undone)

    @property
    def can_redo(self) -> bool:
        return bool(self._redone)

    def was_saved_after(self, time: float) -> bool:
        return bool((stamp := _stamp(self.path)) and stamp[0] > time * 1e9)

    def before_typing(self, field: tuple[Address, str]) -> State:
        return self.typing.before if self.typing and self.typing.field == field else self.state

    def change(self, text: str, what: Text, typing: Typing | None = None) -> None:
        source = self.state.source
        if not source.is_editable:
            raise NOT_EDITED
        goes_on = typing and self.typing and typing.field == self.typing.field and self._undone
        if text != source.text:
            if not (new := source.with_text(text)).is_parsed:
                raise NOT_EDITED
            self._show(new)
            before = typing.before.source.text if typing else None
            if not (goes_on and self._undone[-1].text == before):
                self._undone.append(Edit(what, source.text or ""))
            self._redone.clear()
        self.typing = typing

    def undo(self) -> Text | None:
        """Tells what was undone."""
        return self._travel(self._undone, self._redone)

    def redo(self) -> Text | None:
        return self._travel(self._redone, self._undone)

    def _travel(self, start: deque[Edit], end: deque[Edit]) -> Text | None:
        if not start:
            return None
        edit, self.typing = start.pop(), None
        end.append(replace(edit, text=self.state.source.text or ""))
        self._show(self.state.source.with_text(edit.text))
        self.watch()
        return edit.what

    def save(self) -> None:
        self._stamps[self.path] = 0, 0, 0  # a change may have kept its time and size
        self.watch()
        if self.in_conflict:
            raise CONFLICT
        if (text := self.state.source.text) is not None and self.is_unsaved:
            data = encoded(text, self._loaded or b"")
            write_atomically({self.path: data})
            self._loaded = self._on_disk = data
            self._saved, self.typing = text, self.typing and replace(self.typing, before=self.state)
            self._keep()

    def load_from_disk(self) -> Path | None:
        """Gives the copy that has the unsaved edits."""
        if self.rescue.problems:
            raise Refusal(self.rescue.problems[0].message, self.rescue.problems[0].remedy)
        decoding.read_bytes(self.path)  # so that a refusal changes nothing
        copy = self.rescue.release()
        self._load()
        return copy

    def restore(self, copy: Path) -> None:
        """It can be undone. Any edits that it displaces are offered in their turn."""
        text = decoding.decode(decoding.read_bytes(copy), copy.name, Reading(None))
        if not self.state.source.is_editable or not Source.read(self.path, text).is_parsed:
            raise NOT_EDITED
        self.rescue.release()
        self.change(text, Text("恢复未保存的修改", "restoring the unsaved edits"))
        self._keep()
        if not self.rescue.problems:
            self.rescue.discard(copy)

    def watch(self) -> None:
        """Follows the files. Unsaved edits are never dropped for them."""
        stamps = {path: _stamp(path) for path in self._stamps}
        changed = {path for path, stamp in stamps.items() if stamp != self._stamps[path]}
        if self.path in changed:
            data = decoding.read_bytes(self.path) if os.path.lexists(self.path) else None
            if data != self._on_disk:
                self._on_disk, self.revision = data, self.revision + 1
        self._stamps = stamps
        if self.in_conflict and not self.has_edits:
            self._load()
        elif changed - {self.path}:
            self._show(Source.read(self.path, self.state.source.text))
            self.typing = self.typing and replace(self.typing, before=self.state)

    def _load(self) -> None:
        self._stamps[self.path] = _stamp(self.path)
        data = decoding.read_bytes(self.path)
        try:
            text = None if is_schedule(self.path.name, data) else decoding.decode(data, "", Reading(None))
        except Refusal:  # reading it says why
            text = None
        self._loaded = self._on_disk = data
        self._saved, self.typing = text, None
        self._undone.clear()
        self._redone.clear()
        self._show(Source.read(self.path, text))

    def _show(self, source: Source) -> None:
        paths = (self.path, *source.named)
        self._stamps = {path: self._stamps[path] if path in self._stamps else _stamp(path) for path in paths}
        is_another = source.text != self.state.source.text
        self.state = self.state.after(source, self._memory)
        if is_another:
            self.edition += 1
        self._keep()

    def _keep(self) -> None:
        text = self.state.source.text or ""
        self.rescue.keep(encoded(text, self._loaded or b"") if self.has_edits else None)
        self.revision += 1
