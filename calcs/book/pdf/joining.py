"""Joins parts into one document, and adds what depends on their order: numbers, links and bookmarks."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pikepdf import Object, Pdf

from calcs.book.layout.page_run import FIRST_OWN, FONTS, FRAME, Page, Part, destination
from calcs.book.pdf.digests import Digests
from calcs.book.pdf.file_writer import Objects, in_a_thread, stream, unpacked
from calcs.book.pdf.font_subsets import embed
from calcs.book.pdf.overlays import STAMP_COLOURS, Stamper
from calcs.model.text import Language
from calcs.typesetting import fonts
from calcs.typesetting.ink import POINTS_PER_MM, GlyphUse
from calcs.typesetting.painting import Painter

_A4 = f"[0 0 {210 * POINTS_PER_MM:.3f} {297 * POINTS_PER_MM:.3f}]"
_TOP = 836  # of A4, less the room that `destination` leaves
_LINK = b"<</Subtype/Link/F 4/Border[0 0 0]"  # PDF/A requires every annotation to be printable


@dataclass(frozen=True)
class Chapter:
    """Sheets that are numbered together: a member, or a section of the front or back matter."""

    key: str  # a link to it goes to its first page
    label: str  # in the title block
    parts: Sequence[Part]
    changed: frozenset[str] = frozenset()  # anchors to mark in the margin
    group: str = ""  # the bookmark that it comes under
    member: str = ""
    also: tuple[str, ...] = ()  # further keys

    def pages(self) -> Iterator[Page]:
        return (page for part in self.parts for page in part.pages)


_Bookmark = tuple[str, str, list["_Bookmark"]]  # label, destination, children


def _outline(objects: Objects, parent: int, items: list[_Bookmark], expanded: bool) -> str:
    """Adds the bookmarks under `parent`, and returns the entries that tie them to it."""
    if not items:
        return ""
    numbers = [objects.add() for _ in items]
    for index, (label, view, children) in enumerate(items):
        entries = f"/Title<feff{label.encode('utf-16-be').hex()}>/Parent {parent} 0 R/Dest{view}"
        entries += f"/Prev {numbers[index - 1]} 0 R" if index else ""
        entries += f"/Next {numbers[index + 1]} 0 R" if index + 1 < len(items) else ""
        objects[numbers[index]] = f"<<{entries}{_outline(objects, numbers[index], children, False)}>>"
    return f"/First {numbers[0]} 0 R/Last {numbers[-1]} 0 R/Count {len(items) if expanded else -len(items)}"


class _Leaf(NamedTuple):
    number: int
    entries: bytes  # of its dictionary
    resources: int
    stamps: bytes
    content: int
    links: bytes  # a line for each, with its entries


class Bound:
    """The joined pages. What belongs to the whole document is made with pikepdf, in `catalogue`."""

    def __init__(self, objects: Objects, leaves: Sequence[_Leaf], structure: str, glyphs: GlyphUse) -> None:
        self._objects, self._leaves, self._structure = objects, leaves, structure.encode()
        self._root = objects.add(f"<</Type/Catalog{structure}>>")
        self.catalogue = Pdf.new()
        embedded = {f"/{key}": embed(self.catalogue, fonts.FACES[key], used) for key, used in glyphs.items()}
        objects[FONTS] = b"<<%b>>" % objects.entries(embedded)

    def page_digests(self) -> list[str]:
        """Pages with the same resources differ only in their operators, so pikepdf reads one of each kind."""
        digests, kinds, found = Digests(), dict[int, Object](), []
        bodies = (self._objects[leaf.content] for leaf in self._leaves)
        with self._objects.open(self._root) as pdf:
            for leaf, body in zip(self._leaves, in_a_thread(unpacked, bodies), strict=True):
                if leaf.resources not in kinds:
                    kinds[leaf.resources] = pdf.get_object(leaf.number, 0)
                content = leaf.stamps + b"\n" + body
                found.append(digests.page(kinds[leaf.resources], content))
        return found

    def _add_links(self) -> None:
        """They are most of a book's objects, and no part of what it draws."""
        for leaf in (leaf for leaf in self._leaves if leaf.links):
            whole = _LINK + leaf.links.replace(b"\n", b">>\n" + _LINK) + b">>"
            listed = " 0 R ".join(map(str, self._objects.add_all(whole.split(b"\n")))).encode()
            self._objects[leaf.number] = b"<<%b/Annots[%b 0 R]>>" % (leaf.entries, listed)

    def save(self) -> bytes:
        objects, pdf = self._objects, self.catalogue
        self._add_links()
        objects[self._root] = b"<<%b%b>>" % (objects.entries(pdf.Root, "/Pages"), self._structure)
        return objects.save(self._root, objects.written(pdf.trailer.Info))


def _links(page: Page, numbers: Sequence[int], destinations: Mapping[str, str]) -> bytes:
    """`numbers` are those of the part's pages."""
    jumps = page.jumps
    for index, number in enumerate(numbers):
        jumps = jumps.replace(b"@%d@" % index, b"%d" % number)
    others = (
        f"/Rect[{box}]/Dest{destinations[name]}".encode() for name, box in page.links if name in destinations
    )
    return b"\n".join(filter(None, (jumps, *others)))


class _Binder:
    def __init__(self, frame: Part, chapters: Sequence[Chapter], language: Language) -> None:
        self.objects = Objects()
        self.glyphs: GlyphUse = {}
        self.leaves: list[_Leaf] = []
        self.resources: dict[bytes, int] = {}  # most parts have the same
        self.bookmarks: list[_Bookmark] = []
        self.tree = self.objects.add()
        self.pages: list[int] = []  # object numbers
        self.starts: dict[str, int] = {}  # indices of pages
        self.views: dict[str, str] = {}  # of what any part may link to
        for chapter in chapters:
            for page in chapter.pages():
                self.pages.append(self.objects.add())
                places = {name: box[3] for name, box in page.anchors.items() if name.startswith("section:")}
                for name, top in (places | dict.fromkeys((chapter.key, *chapter.also), _TOP)).items():
                    self.starts.setdefault(name, len(self.pages) - 1)
                    self.views.setdefault(name, self._view(len(self.pages) - 1, top))
        self.stamper = Stamper(
            frame.pages[0].anchors,
            language,
            self.starts,
            len(self.pages),
            Painter(STAMP_COLOURS, self.glyphs),
        )
        form = f"<</Type/XObject/Subtype/Form/BBox{_A4}/Resources {frame.resources + self._adopt(frame)} 0 R"
        self.objects[FRAME] = form.encode() + frame.objects[frame.pages[0].content - FIRST_OWN][len("<<") :]

    def _adopt(self, part: Part) -> int:
        for key, used in part.glyphs.items():
            known = self.glyphs.setdefault(key, {})
            if not known.keys() >= used.keys():
                self.glyphs[key].update(used | known)
        return self.objects.adopt(part)

    def _view(self, index: int, top: float = _TOP) -> str:
        return destination(str(self.pages[index]), top)

    def add(self, chapter: Chapter) -> None:
        index = first = self.starts[chapter.key]
        sheets = list(chapter.pages())
        destinations = ChainMap(self.views, {})
        for offset, page in enumerate(sheets):
            for name, box in page.anchors.items():
                destinations.maps[1].setdefault(name, self._view(first + offset, box[3]))
        for part in chapter.parts:
            shift, numbers = self._adopt(part), self.pages[index : index + len(part.pages)]
            resources = self.resources.setdefault(
                self.objects[part.resources + shift], part.resources + shift
            )
            for page in part.pages:
                stamped = self.stamper.operators(
                    page, chapter.label, index, index - first, len(sheets), chapter.changed
                )
                stamps, number, content = (
                    f"/Frame Do\n{stamped}".encode(),
                    self.pages[index],
                    page.content + shift,
                )
                entries = (
                    f"/Type/Page/Parent {self.tree} 0 R/MediaBox{_A4}/Resources {resources} 0 R"
                    f"/Contents[{self.objects.add(stream(stamps))} 0 R {content} 0 R]"
                ).encode()
                self.objects[number] = b"<<%b>>" % entries
                self.leaves.append(
                    _Leaf(number, entries, resources, stamps, content, _links(page, numbers, destinations))
                )
                self._bookmark(page, index, chapter.group)
                index += 1

    def _bookmark(self, page: Page, index: int, group: str) -> None:
        if group and self.bookmarks[-1][0] != group:
            self.bookmarks.append((group, self._view(index), []))
        for level, label, top in page.bookmarks:
            siblings = self.bookmarks[-1][2] if group else self.bookmarks
            for _ in range(level - 1):
                siblings = siblings[-1][2] if siblings else siblings
            siblings.append((label, self._view(index, top), []))

    def document(self) -> Bound:
        objects, outline = self.objects, self.objects.add()
        objects[outline] = f"<</Type/Outlines{_outline(objects, outline, self.bookmarks, True)}>>"
        kids = " ".join(f"{page} 0 R" for page in self.pages)
        objects[self.tree] = f"<</Type/Pages/Count {len(self.pages)}/Kids[{kids}]>>"
        return Bound(objects, self.leaves, f"/Pages {self.tree} 0 R/Outlines {outline} 0 R", self.glyphs)


def bind(frame: Part, chapters: Sequence[Chapter], language: Language) -> Bound:
    """`frame` is the one page that is drawn under every sheet."""
    binder = _Binder(frame, chapters, language)
    for chapter in chapters:
        binder.add(chapter)
    return binder.document()
