"""A PDF file as numbered objects in their written form.

Nearly all of a book's objects come from the cache already written. Passing them through pikepdf, only to have
them written again, slows every rebuild and multiplies a large build's memory.
"""

from __future__ import annotations

import hashlib
import io
import re
import struct
import zlib
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import accumulate
from typing import Any, TypeVar

from pikepdf import Array, Dictionary, Name, Object, Pdf, Stream

from calcs.book.layout.page_run import FIRST_OWN, Part

_HEADER = b"%PDF-1.7\n%\xbf\xf7\xa2\xfe\n"  # PDF/A asks for the second line
_REFERENCE = re.compile(rb"(\d+) 0 R\b")
_EFFORT = 3  # zlib's default takes twice as long, for a file a few per cent smaller
_OBJECTS_PER_STREAM, _AHEAD = 200, 16
_T = TypeVar("_T")
_ENTRY = struct.Struct(">BIH")  # of the cross-reference stream
_FREE, _IN_FILE, _IN_STREAM = range(3)


def packed(data: bytes) -> bytes:
    return zlib.compress(data, _EFFORT)


def unpacked(body: bytes) -> bytes:
    """The data of a stream of ours."""
    return zlib.decompressobj().decompress(body.partition(b"\nstream\n")[2])


def in_a_thread(work: Callable[[_T], bytes], items: Iterable[_T]) -> Iterator[bytes]:
    """As `map`, a little ahead of the caller. zlib leaves Python free, so the two run side by side."""
    with ThreadPoolExecutor(1) as pool:
        ahead = deque[Future[bytes]]()
        for item in items:
            ahead.append(pool.submit(work, item))
            if len(ahead) > _AHEAD:
                yield ahead.popleft().result()
        yield from (made.result() for made in ahead)


def stream(data: bytes, entries: bytes = b"") -> bytes:
    return _stored(packed(data), entries + b"/Filter/FlateDecode")


def _stored(data: bytes, entries: bytes) -> bytes:
    return b"<<%b/Length %d>>\nstream\n%b\nendstream" % (entries, len(data), data)


class Objects:
    def __init__(self) -> None:
        self._bodies = [b"<<>>", b"null"]  # FONTS and FRAME
        self._copied: dict[tuple[int, int], int] = {}

    def add(self, body: str | bytes = b"null") -> int:
        self._bodies.append(body.encode() if isinstance(body, str) else body)
        return len(self._bodies)

    def add_all(self, bodies: Iterable[bytes]) -> range:
        first = len(self._bodies) + 1
        self._bodies += bodies
        return range(first, len(self._bodies) + 1)

    def __getitem__(self, number: int) -> bytes:
        return self._bodies[number - 1]

    def __setitem__(self, number: int, body: str | bytes) -> None:
        self._bodies[number - 1] = body.encode() if isinstance(body, str) else body

    def adopt(self, part: Part) -> int:
        """Adds a part's objects, and returns what to add to their own numbers."""
        shift = len(self._bodies) + 1 - FIRST_OWN

        def renumbered(match: re.Match[bytes]) -> bytes:
            return match[0] if int(match[1]) < FIRST_OWN else b"%d 0 R" % (int(match[1]) + shift)

        for item in part.objects:
            head, keyword, data = item.partition(b"\nstream\n")
            self.add(_REFERENCE.sub(renumbered, head) + keyword + data if b" 0 R" in head else item)
        return shift

    def entries(self, dictionary: Mapping[str, Any] | Object, *but: str) -> bytes:
        """Entries that were made with pikepdf, all in one document. What they refer to is added."""
        names = sorted(set(dictionary.keys()) - set(but))
        return b"".join(b"%b %b" % (Name(name).unparse(), self.written(dictionary[name])) for name in names)

    def written(self, item: Any) -> bytes:
        if not isinstance(item, Object):
            return str(item).lower().encode()  # a number, true or false
        if not item.is_indirect:
            return self._body(item)
        if item.objgen not in self._copied:
            number = self._copied[item.objgen] = self.add()
            self[number] = self._body(item)
        return b"%d 0 R" % self._copied[item.objgen]

    def _body(self, item: Object) -> bytes:
        if isinstance(item, Stream):
            as_it_is = "/Filter" in item or item.get("/Type") == Name.Metadata
            return (_stored if as_it_is else stream)(item.read_raw_bytes(), self.entries(item, "/Length"))
        if isinstance(item, Dictionary):
            return b"<<%b>>" % self.entries(item)
        if isinstance(item, Array):
            return b"[%b]" % b" ".join(map(self.written, item))
        return item.unparse(resolved=True)

    def open(self, root: int) -> Pdf:
        """The objects so far, to read. pikepdf parses only those that are asked for."""
        return Pdf.open(
            io.BytesIO(self._file(b"/Root %d 0 R" % root, is_final=False)),
            attempt_recovery=False,
            inherit_page_attributes=False,
        )

    def save(self, root: int, info: bytes) -> bytes:
        return self._file(b"/Root %d 0 R/Info %b" % (root, info), is_final=True)

    def _file(self, trailer: bytes, is_final: bool) -> bytes:
        file, bodies = io.BytesIO(), self._bodies
        file.write(_HEADER)
        places = [_ENTRY.pack(_FREE, 0, 65535)] * (len(bodies) + 1)

        def write(number: int, body: bytes) -> None:
            places[number : number + 1] = [_ENTRY.pack(_IN_FILE, file.tell(), 0)]
            file.writelines((b"%d 0 obj\n" % number, body, b"\nendobj\n"))

        loose = []
        for number, body in enumerate(bodies, 1):
            if is_final and not body.endswith(b"endstream"):
                loose.append(number)
            else:
                write(number, body)
        groups = [loose[at : at + _OBJECTS_PER_STREAM] for at in range(0, len(loose), _OBJECTS_PER_STREAM)]
        streams = in_a_thread(lambda made: stream(*made), map(self._object_stream, groups))
        for numbers, body in zip(groups, streams, strict=True):
            write(holder := len(places), body)
            for index, number in enumerate(numbers):
                places[number] = _ENTRY.pack(_IN_STREAM, holder, index)
        if is_final:
            identifier = hashlib.sha256(file.getbuffer()).hexdigest()[:32].encode()
            trailer += b"/ID[<%b><%b>]" % (identifier, identifier)
        last, start = len(places), file.tell()
        table = b"".join((*places, _ENTRY.pack(_IN_FILE, start, 0)))
        write(last, stream(table, b"/Type/XRef/W[1 4 2]/Size %d%b" % (last + 1, trailer)))
        file.write(b"startxref\n%d\n%%%%EOF\n" % start)
        return file.getvalue()

    def _object_stream(self, numbers: list[int]) -> tuple[bytes, bytes]:
        """Its data and its entries."""
        bodies = [self._bodies[number - 1] for number in numbers]
        offsets = accumulate([len(body) + 1 for body in bodies], initial=0)
        head = b"".join(map(b"%d %d ".__mod__, zip(numbers, offsets, strict=False)))
        return head + b"\n".join(bodies), b"/Type/ObjStm/N %d/First %d" % (len(numbers), len(head))
