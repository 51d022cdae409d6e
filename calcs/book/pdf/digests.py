"""Digests of what a page draws. Released books hold them, so the way they are taken must never change."""

from __future__ import annotations

import hashlib
import re
import zlib
from decimal import Decimal
from typing import Any

from pikepdf import Array, Dictionary, Name, Object, Stream

MOST_STREAM_BYTES = 50_000_000
DRAWS = re.compile(rb"(/[!-.0-~]+) Do\b")
_A4 = ("595.276", "841.890")
_STORAGE = frozenset(("/Length", "/Filter"))
_NOT_DRAWN = frozenset(("/Parent", "/Annots", "/Contents", "/Resources", "/Tabs", "/StructParents"))


def unpacked(stream: Object, limit: int = MOST_STREAM_BYTES) -> bytes:
    """A stream's data. Raises ValueError beyond `limit`, before the memory is spent."""
    if not _is_simply_packed(stream):
        raise ValueError("a stream is packed in a way that no book is")
    data = stream.read_raw_bytes()
    if "/Filter" in stream:
        try:
            data = zlib.decompressobj().decompress(data, limit + 1)
        except zlib.error as error:
            raise ValueError("a stream is damaged") from error
    if len(data) > limit:
        raise ValueError(f"a stream is larger than {limit:,} bytes")
    return data


def _is_simply_packed(stream: Object) -> bool:
    return (
        isinstance(stream, Stream)
        and stream.get("/Filter") in (None, Name.FlateDecode, Array([Name.FlateDecode]))
        and "/DecodeParms" not in stream
        and "/F" not in stream
    )


def operators(page: Object, room: int = MOST_STREAM_BYTES) -> bytes:
    contents = page.get("/Contents", Array())
    streams = []
    for stream in contents if isinstance(contents, Array) else [contents]:
        streams.append(unpacked(stream, room))
        room -= len(streams[-1])
    return b"\n".join(streams)


class Digests:
    """They survive a new saving of the file. Fonts count by name, and are gathered for their own check."""

    def __init__(self, pixels: bool = True, literal: bool = False) -> None:
        """Without `pixels`, a picture counts by its size and place. `literal` takes any object as stored."""
        self.fonts: dict[tuple[str, tuple[int, int]], Object] = {}
        self._pixels, self._literal = pixels, literal
        self._rest: dict[tuple[int, int], bytes] = {}  # of each page, beside what it draws
        self._known: dict[tuple[str, tuple[int, int]], bytes] = {}

    def page(self, page: Object, content: bytes | None = None) -> str:
        """`content` is its operators, where they are at hand."""
        content = operators(page) if content is None else content
        drawn = self._drawing(content, page.get("/Resources", Dictionary()))
        if page.objgen == (0, 0) or page.objgen not in self._rest:
            self._rest[page.objgen] = self._entries(page, _NOT_DRAWN)
        return hashlib.sha256(drawn + self._rest[page.objgen]).hexdigest()

    def of(self, item: Object | None) -> bytes:
        return self._once("object", item)

    def _drawing(self, content: bytes, resources: Object) -> bytes:
        objects = resources.get("/XObject", Dictionary())

        def described(use: re.Match[bytes]) -> bytes:
            return b"/%b Do" % self._once("object", objects.get(use[1].decode()))

        content = _replaced(content, described)
        return hashlib.sha256(content).digest() + self._once("resources", resources)

    def _once(self, kind: str, item: Any) -> bytes:
        key = (kind, item.objgen if isinstance(item, Object) else (0, 0))
        if key[1] == (0, 0) or key not in self._known:
            self._known[key] = b"itself"
            text = self._resources(item) if kind == "resources" else self._object(item)
            self._known[key] = hashlib.sha256(text).hexdigest().encode()
        return self._known[key]

    def _resources(self, resources: Object) -> bytes:
        named = dict(resources.get("/Font", Dictionary()).items())
        for name, font in named.items():
            if not font.is_indirect:
                raise ValueError("a font is stored in a way that no book's is")
            self.fonts[name, font.objgen] = font
        return ascii(sorted(named)).encode() + self._entries(resources, frozenset(("/Font", "/XObject")))

    def _entries(self, item: Object, but: frozenset[str]) -> bytes:
        names = sorted(set(item.keys()) - but)
        return b"<<%b>>" % b" ".join(
            ascii(name).encode() + self._once("object", item[name]) for name in names
        )

    def _object(self, item: Any) -> bytes:
        if isinstance(item, Stream):
            return self._stream(item)
        if isinstance(item, Dictionary):
            return self._entries(item, frozenset())
        if isinstance(item, Array):
            return b"[%b]" % b" ".join(self._once("object", part) for part in item)
        if isinstance(item, Decimal):
            return _spelled(item).encode()
        return item.unparse() if isinstance(item, Object) else str(item).encode()

    def _stream(self, stream: Object) -> bytes:
        if self._literal:
            return self._entries(stream, frozenset()) + stream.read_raw_bytes()
        if stream.get("/Subtype") == Name.Image and not self._pixels:
            return f"picture {stream.get('/Width')} {stream.get('/Height')}".encode()
        if stream.get("/Subtype") == Name.Form or "/Resources" in stream:
            drawn = self._drawing(unpacked(stream), stream.get("/Resources", Dictionary()))
            return drawn + self._entries(stream, _STORAGE | {"/Resources"})
        data = unpacked(stream) if _is_simply_packed(stream) else stream.read_raw_bytes()
        return self._entries(stream, _STORAGE) + data


def _spelled(number: Decimal) -> str:
    """As a book is built with it: other software drops a trailing zero, or rounds to single precision."""
    side = f"{number:.3f}"
    return side if side in _A4 else f"{number:.6f}".rstrip("0").rstrip(".")


def _replaced(content: bytes, described: Any) -> bytes:
    """Replaces each `/Name Do`. Searching only the ends of the pieces keeps a large book quick."""
    end = content.rfind(b"o") + 2  # most pages draw no object after their frame
    *pieces, last = content[:end].split(b" Do")
    for index, piece in enumerate(pieces):
        start = max(piece.rfind(b"/"), 0)
        pieces[index] = piece[:start] + DRAWS.sub(described, piece[start:] + b" Do")
    return b"".join((*pieces, last, memoryview(content)[end:]))
