"""Times a command, and samples the memory of all its processes together."""

import contextlib
import resource
import subprocess
import threading
import time
from dataclasses import dataclass

import psutil

SAMPLE_SECONDS = 0.2


@dataclass(frozen=True)
class Run:
    seconds: float  # on the clock
    processor: float  # seconds, user and system, with those of the processes that it started
    status: int
    peak_mb: float  # the sum of resident sets, so shared pages count once for each process


def _children_seconds():
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def measure(command, environment=None, folder=None):
    peak, finished = 0, threading.Event()

    def sample():
        nonlocal peak
        while not finished.wait(SAMPLE_SECONDS):
            with contextlib.suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                family = [parent, *parent.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))

    start, used = time.perf_counter(), _children_seconds()
    process = subprocess.Popen(command, env=environment, cwd=folder, stdout=subprocess.DEVNULL)
    threading.Thread(target=sample, daemon=True).start()
    status = process.wait()
    seconds, processor = time.perf_counter() - start, _children_seconds() - used
    finished.set()
    if status not in (0, 1):  # 1 only says that a random member fails its check
        raise SystemExit(f"{' '.join(map(str, command))} ended with status {status}")
    return Run(seconds, processor, status, peak / 1e6)
