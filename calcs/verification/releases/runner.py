"""The script of the process that runs a release: `python -I runner.py RELEASE_FOLDER JOB_FOLDER`.

There `calcs` is the release's own package, so this imports nothing of today's.
"""

import builtins
import errno
import gc
import json
import math
import runpy
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

NO_ROOM = {74: errno.ENOSPC, 75: errno.EDQUOT, 76: errno.EFBIG}  # by exit status, since no file could say so


def plain_sum(items: Iterable[Any], /, start: Any = 0) -> Any:
    """As in Python 3.11."""
    for item in items:
        start = start + item
    return start


def compensated_sum(items: Iterable[Any], /, start: Any = 0) -> Any:
    """As from Python 3.12, which keeps what each addition of floats rounds away (Neumaier's method)."""
    lost = 0.0
    for item in items:
        total = start + item
        if type(start) is float and type(item) is float:
            lost += (start - total) + item if abs(start) >= abs(item) else (item - total) + start
        start = total
    return start + lost if lost and math.isfinite(lost) else start


def _take_bits(results: Any, bits: Mapping[str, Mapping[str, float]]) -> None:
    """The last bits of the machine that built the book could tip a printed digit."""
    from msgspec import Struct, structs  # once the libraries are on the path

    groups = (group for group in vars(results).values() if isinstance(group, tuple))
    for sheet in (item for group in groups for item in group if getattr(item, "id", None) in bits):
        values = bits[sheet.id]
        for name, value in values.items():
            step = sheet.steps[name]
            (structs.force_setattr if isinstance(step, Struct) else object.__setattr__)(step, "value", value)
        for outcome in (sheet.before, sheet.after):
            if outcome.utilisation_step in values:
                object.__setattr__(outcome, "utilisation", values[outcome.utilisation_step])


def answer(
    entry: Mapping[str, Any],
    job: Mapping[str, Any],
    inputs: Path,
    progress: Callable[[int, int], None] | None,
) -> bytes:
    if job["task"] == "fingerprint":
        return entry["fingerprint"]().encode()
    # Its path is where the stand-ins for pictures are sought.
    results = entry["evaluate"](replace(entry["restore"](inputs.read_bytes()), path=inputs))
    if job["task"] == "record":
        return entry["record"](results)
    if job["task"] == "explain":
        return entry["explain"](results, *job["arguments"]).encode()
    if job["bits"]:
        _take_bits(results, job["bits"])
    options = dict(job["options"])
    if options["changed"] is not None:
        options["changed"] = {sheet: frozenset(names) for sheet, names in options["changed"].items()}
    return entry["typeset"](results, options, progress)


def main(release: Path, folder: Path) -> None:
    job = json.loads((folder / "job.json").read_bytes())
    sys.path[:] = dict.fromkeys((str(release), *sys.path, *job["libraries"]))
    if job.get("other_sum"):
        vars(builtins)["sum"] = plain_sum if sys.version_info >= (3, 12) else compensated_sum
    gc.disable()  # nearly all that it makes lives to the end
    entry = runpy.run_path(str(release / "entry.py"))
    try:
        found = answer(entry, job, folder / "inputs.json", lambda *steps: print(*steps, flush=True))
        (folder / "answer").write_bytes(found)
    except sys.modules["calcs"].InputError as error:
        problems = [[item.member, item.say("zh"), item.say("en")] for item in error.problems]
        (folder / "refusal.json").write_text(json.dumps(problems))
    gc.freeze()


if __name__ == "__main__":
    try:
        main(*map(Path, sys.argv[1:]))
    except OSError as error:
        for status, number in NO_ROOM.items():
            if error.errno == number:
                sys.exit(status)
        raise
