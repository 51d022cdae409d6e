"""Pango is the one system library that the book needs. Says how to install it where it is missing."""

import contextlib
import ctypes.util
import importlib
import io
import os
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

from calcs.model.problems import InputError, Problem
from calcs.model.text import Language, Text
from calcs.system.installing import install_line

_LIBRARY_PATH = "DYLD_FALLBACK_LIBRARY_PATH"
_MACOS_LIBRARIES = ("/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib", "/usr/lib")


def show_libraries() -> None:
    """Names the folders that the system does not search unasked, to this process and those that it starts."""
    if sys.platform == "darwin":  # Homebrew's, on Apple silicon
        folders = (*filter(None, os.environ.get(_LIBRARY_PATH, "").split(":")), *_MACOS_LIBRARIES)
        os.environ[_LIBRARY_PATH] = ":".join(dict.fromkeys(folders))
    conda = Path(sys.base_prefix, "Library", "bin")
    if sys.platform == "win32" and any(conda.glob("*pango-1.0*.dll")):
        os.environ.setdefault("WEASYPRINT_DLL_DIRECTORIES", str(conda))


@contextlib.contextmanager
def _without_searching() -> Iterator[None]:
    """On Linux, Python runs the C compiler for each of the Windows names that WeasyPrint tries first."""
    search = ctypes.util.find_library
    if sys.platform == "linux" and "weasyprint" not in sys.modules:
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = search


def loading_error() -> str:
    """Imports WeasyPrint, and gives what the system said if a library would not load."""
    show_libraries()
    try:
        # WeasyPrint prints its own advice, and warns of a subsetter and system fonts that we do not use.
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(), _without_searching():
            warnings.simplefilter("ignore")
            importlib.import_module("weasyprint")
    except OSError as error:
        return " ".join(str(error).split())[:500] or type(error).__name__
    return ""


def require_pango(language: Language = "en") -> None:
    """Raises InputError with the line that installs Pango."""
    if why := loading_error():
        message = Text(
            "排版计算书需要 Pango 库，但未能加载：{why}",
            "The book needs the Pango library, which could not be loaded: {why}",
        ).format(why=why)
        remedy = Text("请运行：\n    {line}", "Install it with:\n    {line}")
        raise InputError([Problem(message, remedy.format(line=install_line(sys.platform)))], language)
