"""A helper process that lays parts out.

It is started as a fresh interpreter on every system. Unlike `multiprocessing`, that never imports the
caller's script again, so `render` needs no `if __name__ == "__main__"` and works in a notebook. The pipes
carry pickles, but only between a build and the helpers that it started.
"""

from __future__ import annotations

import contextlib
import gc
import importlib
import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from typing import TYPE_CHECKING

from calcs.model.problems import InputError, Problem
from calcs.model.text import Text
from calcs.system import scratch
from calcs.system.files import write_failure

if TYPE_CHECKING:
    from calcs.book.layout.jobs import Job, Printer

# It ignores Ctrl-C, because the build decides when to stop.
_START = (
    "import sys; sys.path[:] = sys.argv[1:]; import signal; signal.signal(signal.SIGINT, signal.SIG_IGN); "
    "from calcs.book.layout.child_process import serve; serve()"
)
_STOPPED = Problem(
    Text(
        "一个排版进程意外终止，未写入任何文件。",
        "A layout process stopped unexpectedly. Nothing was written.",
    ),
    Text("请重新生成；内存不足时请加 --jobs 1。", "Build again, with --jobs 1 if memory is short."),
)
early: list[Helper] = []  # started ahead, for the next `Workers` to take


def serve() -> None:
    """Ends when the build closes its pipe, or dies."""
    gc.disable()  # the press collects after each part
    requests, replies = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    with contextlib.suppress(InputError):  # a missing Pango or a full disk is reported with the first job
        importlib.import_module("calcs.book.layout.jobs").prepare()
    with contextlib.suppress(EOFError, OSError, pickle.UnpicklingError), replies:
        while True:
            printer, job = pickle.load(requests)
            try:
                reply = printer.print(job)
            except InputError as error:
                reply = error
            except OSError as error:
                reply = write_failure(error, error.filename or tempfile.gettempdir())
            pickle.dump(reply, replies)
            replies.flush()


class Helper:
    def __init__(self) -> None:
        command = [sys.executable, "-P", "-c", _START, *sys.path]
        # Its temporary files go in a folder of ours, so that it can be stopped at any moment.
        self._scratch = tempfile.TemporaryDirectory(
            prefix="calcs-", dir=scratch.plain_parent(), ignore_cleanup_errors=True
        )
        environment = os.environ | {"TMPDIR": self._scratch.name}
        self._process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
        )

    def print(self, printer: Printer, job: Job) -> bytes:
        assert self._process.stdin and self._process.stdout
        try:
            pickle.dump((printer, job), self._process.stdin)
            self._process.stdin.flush()
            reply: bytes | InputError = pickle.load(self._process.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError) as error:
            raise InputError([_STOPPED]) from error
        if isinstance(reply, InputError):
            raise reply
        return reply

    def stop(self) -> None:
        self._process.kill()
        with contextlib.suppress(OSError, ValueError), self._process:  # closes the pipes, and waits
            pass
        self._scratch.cleanup()


@contextlib.contextmanager
def started_early() -> Iterator[None]:
    """Has a helper load WeasyPrint and the fonts while the caller reads and evaluates the project."""
    early.append(Helper())
    try:
        yield
    finally:
        dismiss_early()


def dismiss_early() -> None:
    while early:
        early.pop().stop()
