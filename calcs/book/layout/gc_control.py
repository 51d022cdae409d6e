"""Python's search for garbage is wasted on a build, which makes many objects and keeps most of them."""

import atexit
import contextlib
import ctypes
import gc
import sys
from collections.abc import Iterator


@contextlib.contextmanager
def collection_paused() -> Iterator[None]:
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def age_everything() -> None:
    """Moves every object to the oldest generation, without searching any."""
    gc.freeze()
    gc.unfreeze()


def leave_to_the_system() -> None:
    """For a command that is about to end. Otherwise Python searches every object again, twice."""
    age_everything()
    atexit.register(gc.freeze)


def return_freed_memory() -> None:
    """glibc keeps what a library frees for later, though Python's objects never use it."""
    if sys.platform == "linux" and hasattr(library := ctypes.CDLL(None), "malloc_trim"):
        library.malloc_trim(0)
