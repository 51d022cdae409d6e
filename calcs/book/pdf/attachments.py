"""Attaches the inputs, the results and an index of the pages, as PDF/A-3 associated files."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from pikepdf import Array, AttachedFileSpec, Name

from calcs.book.layout.fingerprint import fingerprint
from calcs.book.pdf.file_writer import packed
from calcs.book.pdf.joining import Bound
from calcs.contents import results_json
from calcs.model.project import Detail
from calcs.model.results import Results
from calcs.model.text import Language
from calcs.reading import resolved, typed
from calcs.system.version import NAME, __version__
from calcs.typesetting import fonts

FORMAT = 1
INPUTS, RESULTS, INDEX = "inputs.json", "results.json", "book.json"
TYPED = "typed.json"  # from 0.3.0, where the project was read from files
_PURPOSES = {
    INPUTS: ("The resolved inputs", Name.Source),
    RESULTS: ("The results", Name.Data),
    INDEX: ("An index of the pages", Name.Supplement),
    TYPED: ("The lines and cells that were read, as typed", Name.Source),
}


@dataclass(frozen=True)
class Span:
    """A run of pages. Pages are counted from 1."""

    kind: str  # "member", "calculation", or the name of a part of the front or back matter
    member: str  # the id, on a member's or a calculation's sheets
    first_page: int
    last_page: int


@dataclass(frozen=True)
class SignOffBox:
    page: int
    rect: tuple[float, float, float, float]  # left, bottom, right, top, in points


@dataclass(frozen=True)
class Layout:
    """How a book was set."""

    language: Language
    detail: Detail
    templates_overridden: bool
    changed: Mapping[str, frozenset[str]] | None  # as `render` was given it
    parts: Sequence[Span]
    signoff: Mapping[str, SignOffBox]  # by role


class File:
    """An attachment. It is packed in a thread, since zlib and hashlib leave Python free meanwhile."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        pool = ThreadPoolExecutor(1)
        self._made = pool.submit(lambda: (packed(data), hashlib.sha256(data).hexdigest()))
        pool.shutdown(wait=False)

    @property
    def packed(self) -> bytes:
        return self._made.result()[0]

    @property
    def digest(self) -> str:
        return self._made.result()[1]


def _index(bound: Bound, results: Results, layout: Layout, files: Mapping[str, File]) -> bytes:
    changed = (
        None
        if layout.changed is None
        else {key: sorted(names) for key, names in sorted(layout.changed.items())}
    )
    index = {
        "format": FORMAT,
        "software": NAME,
        "version": __version__,
        "fingerprint": fingerprint(),
        "language": layout.language,
        "detail": layout.detail,
        "status": results.project.info.status,
        "templates_overridden": layout.templates_overridden,
        "changed": changed,
        "parts": [vars(span) for span in layout.parts],
        "signoff": {role: vars(box) for role, box in layout.signoff.items()},
        # A later release may cut the same variable fonts at another weight or optical size.
        "font_axes": {face.name: face.axes for face in fonts.FACES.values() if face.variable},
        "page_digests": bound.page_digests(),
        "attachment_digests": {name: file.digest for name, file in files.items()},
    }
    return json.dumps(index, ensure_ascii=False, indent=1).encode()


def records(results: Results) -> dict[str, File]:
    found = {INPUTS: File(resolved.dump(results.project)), RESULTS: File(results_json.dumps(results))}
    as_typed = typed.dump(results.project, found[INPUTS].data)
    return found if as_typed is None else found | {TYPED: File(as_typed)}


def blanks() -> dict[str, File]:
    return dict.fromkeys((INPUTS, RESULTS), File(b'{"format": %d, "project": {}}' % FORMAT))


def attach(bound: Bound, results: Results, layout: Layout, records: Mapping[str, File]) -> None:
    """Called on the joined document, before it is saved."""
    files = {**records, INDEX: File(_index(bound, results, layout, records))}
    # PDF/A asks for a date. The clock's would change the bytes from one build to the next.
    day = (results.project.info.date or "2000-01").replace(
        "-", ""
    ) + "01"  # a month alone starts on its first
    date = f"D:{day[:8]}000000Z"
    pdf, associated = bound.catalogue, []
    for name in (name for name in _PURPOSES if name in files):
        description, relationship = _PURPOSES[name]
        file = AttachedFileSpec(
            pdf, b"", description=description, filename=name, mime_type="application/json",
            creation_date=date, mod_date=date, relationship=relationship,
        )  # fmt: skip
        # Written afterwards, because qpdf would take an MD5 of it, which PDF/A does not ask for.
        stored = file.obj.EF.F
        stored.write(files[name].packed, filter=Name.FlateDecode)
        stored.Params.Size = len(files[name].data)
        del stored.Params.CheckSum
        pdf.attachments[name] = file
        associated.append(file.obj)
    pdf.Root.AF = Array(associated)
