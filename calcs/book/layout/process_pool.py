"""Lays parts out side by side: in this process, and in helpers once there is enough to do."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING

from calcs.book.layout import child_process
from calcs.book.layout.gc_control import collection_paused, leave_to_the_system

if TYPE_CHECKING:
    from calcs.book.layout.jobs import Job, Printer

_JOBS_PER_PROCESS = 8  # with fewer, loading WeasyPrint in another process takes longer than it saves
_MOST_BY_DEFAULT = 6  # each process holds about 150 MB


def default_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_BY_DEFAULT)


@contextmanager
def at_full_speed(jobs: int | None = None) -> Iterator[None]:
    """For a command that makes one book and ends."""
    sys.setswitchinterval(0.0002)  # a helper stands idle while the thread that feeds it waits for its turn
    with (
        collection_paused(),
        child_process.started_early() if (jobs or default_count()) > 1 else nullcontext(),
    ):
        yield
        leave_to_the_system()


class Workers:
    """Helpers start on a job as soon as it is submitted. This process joins in while it waits for them."""

    def __init__(self, printer: Printer, count: int) -> None:
        self._printer, self._count = printer, count
        self._submitted = self._returned = 0
        self._waiting: SimpleQueue[tuple[int, Job] | None] = SimpleQueue()
        self._done: SimpleQueue[tuple[int, bytes] | Exception] = SimpleQueue()
        self._helpers: list[child_process.Helper] = []
        if child_process.early and count > 1:
            self._employ(child_process.early.pop())

    @property
    def _prints_here(self) -> bool:
        return self._submitted >= _JOBS_PER_PROCESS or not self._helpers

    def submit(self, ticket: int, job: Job) -> None:
        self._submitted += 1
        if len(self._helpers) < min(self._count - 1, self._submitted // _JOBS_PER_PROCESS):
            self._employ(child_process.Helper())
        # This process has the methods loaded and a helper has WeasyPrint. For a few jobs, neither loads both.
        self._waiting.put((ticket, job if self._prints_here else job.prepared(self._printer.language)))

    def finished(self) -> Iterator[tuple[int, bytes]]:
        """Each outstanding job's ticket and part, in no set order."""
        while self._returned < self._submitted:
            reply = (
                self._print_one() if self._prints_here and self._done.empty() else None
            ) or self._done.get()
            if isinstance(reply, Exception):
                raise reply
            self._returned += 1
            yield reply

    def stop(self) -> None:
        while self._helpers:
            self._waiting.put(None)
            self._helpers.pop().stop()

    def _print_one(self) -> tuple[int, bytes] | None:
        try:
            item = self._waiting.get_nowait()
        except Empty:
            return None
        return item and (item[0], self._printer.print(item[1]))

    def _employ(self, worker: child_process.Helper) -> None:
        def feed() -> None:
            try:
                for ticket, job in iter(self._waiting.get, None):
                    self._done.put((ticket, worker.print(self._printer, job)))
            except Exception as error:  # raised again by `finished`
                self._done.put(error)

        self._helpers.append(worker)
        threading.Thread(target=feed, daemon=True).start()
