"""A book's pages: what each draws, and whether it is the one that book.json names."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import zip_longest
from typing import TypeVar

from pikepdf import Object

from calcs.book.pdf.attachments import Span
from calcs.book.pdf.digests import Digests
from calcs.book.stored import MALFORMED, StoredBook
from calcs.verification.drawn import typefaces
from calcs.verification.drawn.geometry import IDENTITY, Box, around, corners
from calcs.verification.drawn.marks import Marks, marks_of
from calcs.verification.findings import Finding, fault
from calcs.verification.pages.reading import Reading

_T = TypeVar("_T")


class Pages:
    """A book's pages, counted from 1."""

    def __init__(self, book: StoredBook) -> None:
        self.book = book
        self.faults: list[Finding] = []
        self._typefaces: dict[tuple[int, int], typefaces.Typeface] = {}
        digests = Digests(pixels=False)
        self.digests = [self._guarded(number, digests.page, "") for number in range(1, len(self.objects) + 1)]
        self.glyphs: dict[str, set[int]] = {}  # that are true in every font of the name
        for (name, number), font in digests.fonts.items():
            self._typefaces[number], faults = typefaces.examine(name, font, book.index["font_axes"])
            letters = set(self._typefaces[number].letters)
            self.glyphs[name] = self.glyphs.get(name, letters) & letters
            self.faults += faults

    @property
    def objects(self) -> list[Object]:
        return self.book.pages

    def _guarded(self, number: int, read: Callable[..., _T], otherwise: _T) -> _T:
        try:
            return read(self.objects[number - 1])
        except MALFORMED as error:
            text = ("该页的内容不是计算书应有的：{why}。", "It holds what no book's page does: {why}.")
            self.faults.append(fault(*text, number, self.book.member_on(number), why=str(error)[:200]))
            return otherwise

    def marks(self, number: int) -> Marks:
        return self._guarded(number, lambda page: marks_of(page, self._typefaces), Marks())

    def reading(self, part: Span) -> Reading:
        numbers = range(part.first_page, part.last_page + 1)
        annotated = {number: self._guarded(number, _annotated, list[Box]()) for number in numbers}
        return Reading({number: self.marks(number) for number in numbers}, annotated)

    def digests_of(self, part: Span) -> list[str]:
        return self.digests[part.first_page - 1 : part.last_page]

    def has_glyphs_of(self, fresh: Pages) -> bool:
        """Equal operators draw the same only with true glyphs for all that they call for."""
        return all(used <= self.glyphs.get(name, set()) for name, used in fresh.glyphs.items())

    def draw_as(self, fresh: Pages) -> bool:
        return self.digests == fresh.digests and self.has_glyphs_of(fresh) and not self.faults

    @property
    def are_a_firms(self) -> bool:
        return bool(self.book.index["templates_overridden"])

    @cached_property
    def parts(self) -> list[Span]:
        """Each runs to the start of the next, so that the index can leave no page unread."""
        starts, start = [], 1
        for part in self.book.parts:
            starts.append(start)
            start = min(max(part.last_page + 1, start), len(self.objects) + 1)
        ends = [*starts[1:], len(self.objects) + 1]
        spans = zip(self.book.parts, starts, ends, strict=False)
        return [Span(part.kind, part.member, first, end - 1) for part, first, end in spans if end > first]


def _annotated(page: Object) -> list[Box]:
    drawn = (item for item in page.get("/Annots", ()) if "/AP" in item)
    return [around(corners(IDENTITY, *map(float, item.Rect))) for item in drawn]


def _built_as(book: StoredBook, known: Sequence[str] = ()) -> Iterator[int | None]:
    """For each page, the number that book.json gives its digest. Those `known` omit pictures."""
    digests, numbers = Digests(), {digest: at for at, digest in enumerate(book.index["page_digests"], 1)}
    for page, digest in zip_longest(book.pdf.pages, known):
        try:
            yield (digest and numbers.get(digest)) or numbers.get(digests.page(page.obj))
        except MALFORMED:
            yield None


def is_rewritten(book: StoredBook) -> bool:
    return not any(_built_as(book))


def seals(pages: Pages) -> Iterator[Finding]:
    """Against the digests in book.json. They name what was touched, though a forger could rewrite them."""
    book = pages.book
    sealed = book.index["page_digests"]
    if len(sealed) != len(book.pdf.pages):
        yield fault(
            "本书生成时有 {n} 页，现有 {m} 页：页面被抽去或添加。",
            "The book was built with {n} pages and now has {m}: pages were dropped or added.",
            n=len(sealed),
            m=len(book.pdf.pages),
        )
    shift = 0
    for number, was in enumerate(_built_as(book, pages.digests), 1):
        if was is None:
            yield fault(
                "该页在生成后被改动或替换。",
                "This page was changed or replaced after the book was built.",
                number,
                book.member_on(number),
            )
        elif was - number != shift:  # only where a run of moved pages starts
            shift = was - number
            if shift:
                yield fault(
                    "该页原为第 {n} 页。",
                    "This page was built as page {n}.",
                    number,
                    book.member_on(was),
                    n=was,
                )
