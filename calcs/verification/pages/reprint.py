"""Has the book's release typeset its inputs afresh, with the built-in templates, to lay beside the book."""

from __future__ import annotations

import io
import json
from collections.abc import Iterator, Sequence
from typing import Any

from pikepdf import Dictionary, Name, Object
from PIL import Image

from calcs.book.pdf.digests import DRAWS, operators
from calcs.book.stored import StoredBook
from calcs.reading import resolved
from calcs.verification.recomputing import Bits
from calcs.verification.releases import Release, running
from calcs.verification.releases.head_start import HeadStart
from calcs.verification.releases.running import Progress

Size = tuple[int, int]
_LARGEST_SIDE = 4000  # pixels, above any that a book holds
_OPTIONS = {"language": "en", "detail": "full", "changed": None, "jobs": 1}


def _options(book: StoredBook) -> dict[str, Any]:
    return {
        "language": book.language,
        "detail": book.index.get("detail", "full"),
        "changed": book.index["changed"],
    }


def head_start(book: StoredBook, progress: Progress | None) -> HeadStart | None:
    """None where the inputs must be changed before they are typeset."""
    names_files = "templates" in book.inputs["project"] or any(resolved.pictures_in(book.inputs))
    return None if names_files else HeadStart(_options(book), progress)


def reprint(
    book: StoredBook,
    release: Release,
    bits: Bits,
    progress: Progress | None,
    other_sum: bool,
    ahead: HeadStart | None,
) -> bytes:
    """With `other_sum`, as a Python on the other side of 3.12 would, whose `sum` rounds otherwise."""
    if ahead and release.is_today and not bits:
        return ahead.typeset()
    inputs, blanks = json.loads(book.plain_inputs), dict[str, bytes]()
    inputs["project"].pop("templates", None)
    for owner, photos in list(resolved.pictures_in(inputs)):
        parts = [part for part in book.parts if (part.member == owner if owner else part.kind == "cover")]
        pages = (page for part in parts for page in book.pdf.pages[part.first_page - 1 : part.last_page])
        sizes = [size for page in pages for size in _drawn(page.obj)]
        for photo, size in zip(photos, _last(sizes, len(photos)), strict=True):
            photo.update(caption=photo.get("caption") or photo["path"], path=_blank(size, blanks))
            photo.pop("sha256", None)
    options = _options(book) | {
        "jobs": 1 if other_sum else None
    }  # a helper process would have the usual `sum`
    return running.run(
        release, "typeset", resolved.encoded(inputs), blanks, progress,
        options=options, bits=bits, other_sum=other_sum,
    )  # fmt: skip


def can_typeset(release: Release) -> bool:
    """On inputs of our own, so that no book can make it seem otherwise."""
    try:
        running.run(release, "typeset", running.TRIAL, options=_OPTIONS, bits={})
    except running.NoAnswer:
        return False
    return True


def _blank(size: Size, blanks: dict[str, bytes]) -> str:
    """The inputs do not hold the pictures, so blanks of the book's own sizes stand in."""
    width, height = (min(max(side, 1), _LARGEST_SIDE) for side in size)
    if (name := f"{width}x{height}.jpg") not in blanks:
        Image.new("L", (width, height)).save(output := io.BytesIO(), "JPEG")
        blanks[name] = output.getvalue()
    return name


def _last(sizes: Sequence[Size], count: int) -> list[Size]:
    return ([(400, 300)] * count + list(sizes))[len(sizes) :]


def _drawn(page: Object) -> Iterator[Size]:
    """The pictures that the page itself draws, in order; the frame's logo is not among them."""
    objects = page.Resources.get("/XObject", Dictionary())
    for name in DRAWS.findall(operators(page)):
        item = objects.get(name.decode())
        if item is not None and item.get("/Subtype") == Name.Image:
            yield int(item.Width), int(item.Height)
