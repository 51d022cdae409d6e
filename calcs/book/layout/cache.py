"""Keeps laid-out parts between builds. An entry is checksummed data; nothing in it is ever run."""

from __future__ import annotations

import contextlib
import dataclasses
import hashlib
import importlib.metadata
import json
import os
import sys
import time
import uuid
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
import platformdirs

from calcs.book.layout.fingerprint import fingerprint
from calcs.book.layout.page_run import Part
from calcs.model.results import SheetResult
from calcs.model.text import Text
from calcs.system.version import NAME
from calcs.typesetting import fonts

_SIGNATURE = b"calcs-part format 2\n"
_LIBRARIES = (
    "weasyprint",
    "pydyf",
    "tinycss2",
    "tinyhtml5",
    "cssselect2",
    "jinja2",
    "uharfbuzz",
    "pillow",
    "numpy",
)
_SHOWN = [field.name for field in dataclasses.fields(SheetResult)]
MOST_BYTES = 500_000_000
MOST_DAYS = 60


def default_folder() -> Path:
    return Path(os.environ.get("CALCS_CACHE") or platformdirs.user_cache_path(NAME, appauthor=False))


@cache
def _software() -> bytes:
    """Our code, and the versions of the fonts and libraries that shape a page."""
    digest = hashlib.sha256(f"{fingerprint()} {sys.version} {sys.platform}".encode())
    for name in (*_LIBRARIES, *fonts.PACKAGES):
        digest.update(f"{name} {importlib.metadata.version(name)}\n".encode())
    return digest.digest()


_packed = msgspec.msgpack.Encoder(enc_hook=ascii, order="deterministic").encode


def _described(item: Any) -> bytes:
    """A digest of what a part is made from, without the places in the file."""
    if isinstance(item, SheetResult):
        shown = (getattr(item, name) for name in _SHOWN)
        item = _packed([[*value.items()] if isinstance(value, Mapping) else value for value in shown])
    elif isinstance(item, Mapping):
        item = _packed([(key, _described(value)) for key, value in item.items()])
    return hashlib.sha256(
        item if isinstance(item, bytes) else repr(item).encode("utf-8", "surrogatepass")
    ).digest()


class Cache:
    """With no folder it keeps nothing. A folder that cannot be read or written only makes a build slower."""

    def __init__(self, folder: Path | None, *common: object) -> None:
        """`common` is what every part depends on, such as the templates and the language."""
        self._folder, self._grown = folder, False
        self._common = _software() + hashlib.sha256(ascii(common).encode()).digest() if folder else b""

    def key(self, made_from: Mapping[str, object]) -> str:
        if self._folder is None:
            return ""
        return hashlib.sha256(self._common + _described(made_from)).hexdigest()

    @staticmethod
    def _checksum(key: str, data: bytes) -> bytes:
        return _SIGNATURE + hashlib.sha256(key.encode() + data).digest()

    def get(self, key: str) -> Part | None:
        data = self._read(key)
        with contextlib.suppress(ValueError):
            return None if data is None else Part.from_bytes(data)
        return None

    def texts(self, name: str, compose: Callable[[], tuple[Text, ...]]) -> tuple[Text, ...]:
        """Wording that is slow to compose, and depends on the software alone."""
        key = self.key({"texts": name})
        with contextlib.suppress(ValueError, TypeError):
            return tuple(Text(*versions) for versions in json.loads(self._read(key) or b""))
        texts = compose()
        self.put(key, json.dumps([(text.zh, text.en) for text in texts]).encode())
        return texts

    def _read(self, key: str) -> bytes | None:
        if self._folder is None:
            return None
        path, start = self._folder / f"{key}.sheets", len(self._checksum("", b""))
        try:
            stored = path.read_bytes()
        except OSError:
            return None
        with contextlib.suppress(OSError):
            os.utime(path)
        return stored[start:] if stored[:start] == self._checksum(key, stored[start:]) else None

    def put(self, key: str, data: bytes) -> None:
        if self._folder is None:
            return
        # Renamed into place, so that another build sees all of an entry or none of it.
        staged = self._folder / f"{uuid.uuid4().hex}.sheets"
        with contextlib.suppress(OSError):
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            staged.write_bytes(self._checksum(key, data) + data)
            staged.replace(self._folder / f"{key}.sheets")
            self._grown = True

    def prune(self) -> None:
        """Drops the entries that have gone unused longest."""
        if self._folder is None or not self._grown:
            return
        entries = []
        for path in self._folder.glob("*.sheets"):
            with contextlib.suppress(OSError):
                status = path.stat()
                entries.append((status.st_mtime, status.st_size, path))
        kept, oldest = 0, time.time() - MOST_DAYS * 86400
        for used, size, path in sorted(entries, reverse=True):
            kept += size
            if kept > MOST_BYTES or used < oldest:
                with contextlib.suppress(OSError):
                    path.unlink()
