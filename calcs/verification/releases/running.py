"""Runs a release on some inputs: an earlier one in a process of its own. It takes only data from a book."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from calcs.book.layout import pango
from calcs.model.problems import InputError
from calcs.model.text import Text
from calcs.system import scratch
from calcs.system.files import NO_ROOM, CannotWrite, lack_of_room, write_failure
from calcs.verification.releases import FOLDER, Release, entry, runner

Progress = Callable[[int, int], None]
# Every release accepts these, so one that fails on them cannot run here at all.
TRIAL = (
    b'{"format": 1, "members": [{"id": "Z1", "type": "timber-column", "diameter": "300 mm", '
    b'"effective_length": "3200 mm", "timber": "TC13A"}]}'
)


class NoAnswer(Exception):
    """The release refused the inputs, or stopped."""

    def __init__(self, reasons: Sequence[tuple[str, Text]]) -> None:
        super().__init__(*(text.en for _, text in reasons))
        self.reasons = reasons  # each with its member's id, if it has one


def run(
    release: Release,
    task: str,
    inputs: bytes,
    files: Mapping[str, bytes] | None = None,
    progress: Progress | None = None,
    **details: Any,
) -> bytes:
    """`task` and `details` are as runner.py takes them. `files` are put beside the inputs."""
    if not release.is_today:
        return run_in(Path(_unpacked(release).name), task, inputs, files, progress, **details)
    with _folder_of({**(files or {}), "inputs.json": inputs}) as folder, in_this_process():
        return runner.answer(vars(entry), {"task": task, **details}, folder / "inputs.json", progress)


@contextmanager
def in_this_process() -> Iterator[None]:
    """Today's release fails as an earlier one's process does."""
    try:
        yield
    except CannotWrite:
        raise
    except InputError as error:
        reasons = [(item.member, Text(item.say("zh"), item.say("en"))) for item in error.problems]
        raise NoAnswer(reasons) from error
    except Exception as error:
        if lack := lack_of_room(error):
            raise write_failure(lack, tempfile.gettempdir()) from error
        raise _stopped(f"{type(error).__name__}: {error}") from error


@contextmanager
def _folder_of(files: Mapping[str, bytes]) -> Iterator[Path]:
    with tempfile.TemporaryDirectory(
        prefix="calcs-verify-", dir=scratch.plain_parent(), ignore_cleanup_errors=True
    ) as name:
        for file, data in files.items():
            Path(name, file).write_bytes(data)
        yield Path(name)


def _stopped(why: str) -> NoAnswer:
    return NoAnswer([("", Text("其计算意外终止（{why}）。", "It stopped ({why}).").format(why=why[:200]))])


@cache
def _unpacked(release: Release) -> tempfile.TemporaryDirectory[str]:
    """Private to this process, and removed when it ends."""
    folder = tempfile.TemporaryDirectory(prefix="calcs-release-", ignore_cleanup_errors=True)
    release.unpack(Path(folder.name))
    return folder


def run_in(
    code: Path,
    task: str,
    inputs: bytes,
    files: Mapping[str, bytes] | None = None,
    progress: Progress | None = None,
    **details: Any,
) -> bytes:
    pango.show_libraries()
    job = json.dumps({"task": task, "libraries": _libraries(), **details}).encode()
    with _folder_of({**(files or {}), "inputs.json": inputs, "job.json": job}) as folder:
        with (
            (folder / "errors").open("wb") as errors,
            subprocess.Popen(
                [sys.executable, "-I", FOLDER / "runner.py", code, folder],
                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors, cwd=folder,
                env={key: value for key, value in os.environ.items() if not key.startswith("PYTHON")}
                | {"TMPDIR": str(folder)},  # so that its fonts go when the folder does
            ) as process,
        ):  # fmt: skip
            for line in process.stdout or ():
                done, _, total = line.strip().partition(b" ")
                if progress and done.isdigit() and total.isdigit():
                    progress(int(done), int(total))
        if (folder / "refusal.json").exists():
            problems = json.loads((folder / "refusal.json").read_bytes())
            for number, (cause, _) in NO_ROOM.items():  # a later release words this itself
                if any(f"Cannot be written: {cause.en}." in en for _, _, en in problems):
                    raise write_failure(OSError(number, ""), folder.parent)
            raise NoAnswer([(member, Text(zh, en)) for member, zh, en in problems])
        if lack := runner.NO_ROOM.get(process.returncode):
            raise write_failure(OSError(lack, ""), folder.parent)  # which is no fault of the book's
        if process.returncode:
            last = (folder / "errors").read_text("utf-8", "replace").strip().rpartition("\n")[2]
            raise _stopped(last or str(process.returncode))
        return (folder / "answer").read_bytes()


def _libraries() -> list[str]:
    """Where packages are installed, which an isolated Python may not search. No other folder is passed on."""
    folders = (Path(place) for place in sys.path if Path(place).is_absolute())
    return [str(folder) for folder in folders if folder.name in ("site-packages", "dist-packages")]
