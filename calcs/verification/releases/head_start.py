"""Today's release records and typesets a book's inputs in one pass, as a build does."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from calcs.book.rendering import Publisher
from calcs.model.results import Results
from calcs.verification.releases import entry
from calcs.verification.releases.running import Progress, in_this_process


class HeadStart(Publisher):
    """Helpers lay the sheets out while the book's other checks are made. The inputs must name no file."""

    def __init__(self, options: Mapping[str, Any], progress: Progress | None) -> None:
        super().__init__(options["language"], None, None, progress, options["detail"], is_proof=True)
        changed = options["changed"]
        self._changed = changed and {sheet: frozenset(names) for sheet, names in changed.items()}
        self._results: Results | None = None

    def record(self, inputs: bytes) -> bytes:
        with in_this_process():
            self._results = entry.evaluate(entry.restore(inputs), self.begin)
            return entry.record(self._results)

    def typeset(self) -> bytes:
        assert self._results is not None
        with in_this_process():
            return self.book(self._results, self._changed).pdf
