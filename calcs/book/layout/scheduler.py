"""Takes orders for parts, and fills each from the cache or has it laid out."""

from __future__ import annotations

from collections.abc import Callable

from calcs.book.layout.cache import Cache
from calcs.book.layout.jobs import Job
from calcs.book.layout.page_run import Part
from calcs.book.layout.process_pool import Workers

Progress = Callable[[int, int], None]


class Shop:
    def __init__(self, workers: Workers, cache: Cache, progress: Progress | None, keeps_links: bool) -> None:
        self._keeps_links = keeps_links
        self._workers, self.cache, self._progress = workers, cache, progress
        self._keys: list[str] = []  # by ticket
        self._parts: dict[int, Part] = {}

    def order(self, job: Job) -> int:
        """Returns the ticket with which to take the part, once `wait` has returned."""
        ticket, key = len(self._keys), self.cache.key(vars(job))
        self._keys.append(key)
        if part := self.cache.get(key):
            self._parts[ticket] = part
        else:
            self._workers.submit(ticket, job)
        return ticket

    def wait(self) -> None:
        for ticket, data in self._workers.finished():
            part = Part.from_bytes(data)
            self._parts[ticket] = part if self._keeps_links else part.without_links()
            self.cache.put(self._keys[ticket], data)
            self._report(len(self._keys) + 1)  # the last step is `close`

    def __getitem__(self, ticket: int) -> Part:
        return self._parts[ticket]

    def close(self) -> None:
        self.abandon()
        self.cache.prune()
        self._report(len(self._keys))

    def abandon(self) -> None:
        self._workers.stop()

    def _report(self, total: int) -> None:
        if self._progress:
            self._progress(len(self._parts), total)
