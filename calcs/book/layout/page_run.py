"""A run of sheets that has been laid out, as plain data. It does not depend on its place in the book."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec import Struct, msgpack

from calcs.model.copying import replace
from calcs.typesetting.ink import GlyphUse, Rect

# A part's PDF objects refer to one another by number. The first two numbers stand for what all parts share.
FONTS, FRAME, FIRST_OWN = 1, 2, 3
_OF_A_SHEET = ("step:", "check:", "setting:")  # the anchors that no other part links to


class Page(Struct, frozen=True, array_like=True):
    content: int  # the number of its content stream
    anchors: dict[str, Rect]  # in points from the bottom left corner
    links: list[tuple[str, str]]  # anchor, and the rectangle as the PDF gives it
    bookmarks: list[tuple[int, str, float]]  # level, label, height on the page
    # Most anchors and links are of a sheet's own steps. They stay packed, since a rebuild seldom reads them.
    steps: bytes = b""
    jumps: bytes = b""  # a line for each link: its entries, with `@N@` for the part's page N

    def step_anchors(self) -> dict[str, Rect]:
        return msgpack.decode(self.steps, type=dict[str, Rect])


def destination(page: str, top: float) -> str:
    return f"[{page} 0 R/XYZ null {round(top + 6)} null]"


def settled(pages: Sequence[Page]) -> list[Page]:
    """With their steps' anchors, and the links to those, packed."""
    steps = [
        {name: box for name, box in page.anchors.items() if name.startswith(_OF_A_SHEET)} for page in pages
    ]
    views = {
        name: destination(f"@{index}@", box[3])
        for index in reversed(range(len(pages)))
        for name, box in steps[index].items()
    }
    return [
        replace(
            page,
            anchors={name: box for name, box in page.anchors.items() if name not in own},
            links=[link for link in page.links if link[0] not in views],
            steps=msgpack.encode(own),
            jumps="\n".join(
                [f"/Rect[{box}]/Dest{views[name]}" for name, box in page.links if name in views]
            ).encode(),
        )
        for page, own in zip(pages, steps, strict=True)
    ]


class Part(Struct, frozen=True, array_like=True):
    pages: list[Page]
    resources: int
    objects: list[bytes]
    glyphs: GlyphUse
    missing: str = ""  # characters that no font has
    figures: dict[str, str] = {}  # a member's printed numbers, for the summary

    def without_links(self) -> Part:
        return replace(self, pages=[replace(page, links=[], jumps=b"") for page in self.pages])

    def as_bytes(self) -> bytes:
        return msgpack.encode(self)

    @staticmethod
    def from_bytes(data: bytes) -> Part:
        """Raises ValueError for anything else."""
        return _DECODER.decode(data)


_DECODER = msgpack.Decoder(Part)
