"""All that verification asks of a release. Each archive holds its own copy, so keep the six names."""

from collections.abc import Callable, Mapping
from typing import Any

from calcs.book.layout.fingerprint import fingerprint
from calcs.book.rendering import Publisher
from calcs.contents.results_json import dumps as record
from calcs.engine import evaluate
from calcs.exports.explanation import explain
from calcs.reading.resolved import restore

__all__ = ["evaluate", "explain", "fingerprint", "record", "restore", "typeset"]


def typeset(results: Any, options: Mapping[str, Any], progress: Callable[[int, int], None]) -> bytes:
    """With no cache, so that the pages owe nothing to the build that is being checked."""
    with Publisher(
        options["language"], options["jobs"], None, progress, options["detail"], is_proof=True
    ) as publisher:
        return publisher.book(results, options["changed"]).pdf
