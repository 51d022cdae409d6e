"""Lays HTML out with WeasyPrint and keeps the pages as a Part.

Pages are painted here rather than by `write_pdf`, so that all parts share one subset of each font.
"""

from __future__ import annotations

import gc
import re
import zlib
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

import pydyf
import weasyprint
from PIL import ImageColor
from weasyprint.pdf import _use_references
from weasyprint.pdf.stream import Stream
from weasyprint.text.fonts import get_pango_font_key
from weasyprint.urls import URLFetcher, URLFetcherResponse

from calcs.book.layout import shortcuts
from calcs.book.layout.fontmap import OwnFonts
from calcs.book.layout.gc_control import age_everything, collection_paused
from calcs.book.layout.ink_boxes import POINTS_PER_PIXEL, InkImage
from calcs.book.layout.page_run import FIRST_OWN, FONTS, FRAME, Page, Part, settled
from calcs.typesetting import fonts
from calcs.typesetting.fonts import Face
from calcs.typesetting.ink import HEADING, Ink, Rect
from calcs.typesetting.painting import Painter

_EFFORT = 5  # of zlib, whose default takes a third longer, for a file 2 % smaller
own_fonts = cache(OwnFonts)
_age_once = cache(age_everything)  # the libraries and the results


class _Assets(URLFetcher):
    """Serves the pictures that we hand it. It opens no file and no connection."""

    def __init__(self, pictures: Mapping[str, bytes]) -> None:
        self._pictures, self._fail_on_errors = pictures, False

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if url not in self._pictures:
            raise ValueError(f"{url} is not one of the book's own assets")
        return URLFetcherResponse(url, self._pictures[url])


class _Widths(dict[int, int]):
    def __init__(self, face: Face) -> None:
        self._face = face

    def __contains__(self, index: object) -> bool:
        return True

    def __missing__(self, index: int) -> int:
        return int(self._face.metrics.get_glyph_h_advance(index))


class _SharedFont:
    """What WeasyPrint needs of a font in order to paint text with it."""

    bitmap = png = svg = colr = False

    def __init__(self, face: Face, plate: _Plate) -> None:
        self.hash, self.widths = face.key, _Widths(face)
        self.to_unicode = plate.painter.glyphs.setdefault(face.key, {})
        self._face, self._missing = face, plate.painter.missing

    def get_unused_glyph_id(self, codepoint: int) -> int:
        # Only a firm's template can get here. PDF/A forbids the empty box that would be usual.
        self._missing.add(chr(codepoint))
        index = int(self._face.metrics.get_nominal_glyph(ord("?")))
        self.to_unicode[index] = "?"
        return index


class _Plate:
    """What painting one part gathers. It stands in for WeasyPrint's table of fonts and its PDF."""

    def __init__(self, css: str) -> None:
        self.painter = Painter(_palette(css))
        self.places: list[tuple[Ink, Rect]] = []  # on the page being painted
        self.fonts: dict[int, _SharedFont] = {}
        self.objects: list[Any] = []

    def add_object(self, item: Any) -> int:
        item.number = FIRST_OWN + len(self.objects)
        self.objects.append(item)
        return int(item.number)


class _Canvas(Stream):
    def clone(self, **changes: Any) -> Any:
        clone = super().clone(**changes)
        clone.__class__ = _Canvas
        return clone

    def add_font(self, pango_font: Any) -> tuple[_SharedFont, float]:
        key, _, size = get_pango_font_key(pango_font)
        if key not in self._fonts.fonts:
            self._fonts.fonts[key] = _SharedFont(own_fonts().face_of(pango_font), self._fonts)
        return self._fonts.fonts[key], size

    def add_image(self, image: Any, interpolate: bool, ratio: float) -> Any:
        return super().add_image(image, False, ratio)  # PDF/A forbids interpolation


@lru_cache(maxsize=4)
def _palette(css: str) -> dict[str, str]:
    """The colours of ink are the style sheet's custom properties. The last of each name holds."""
    found = re.findall(r"--([\w-]+)\s*:\s*(#[0-9a-fA-F]{6}|#[0-9a-fA-F]{3})\b", css)
    return {
        name: " ".join(f"{level / 255:.3f}" for level in ImageColor.getrgb(colour)) for name, colour in found
    }


@lru_cache(maxsize=4)
def _stylesheet(css: str) -> Any:
    return weasyprint.CSS(string=css, font_config=own_fonts(), url_fetcher=_Assets({}))


def _paint(sheet: Any, plate: _Plate, resources: Any, images: dict[str, Any]) -> Page:
    def points(left: float, top: float, right: float, bottom: float) -> Rect:
        box = (left, sheet.height - bottom, right, sheet.height - top)
        left, bottom, right, top = (round(side * POINTS_PER_PIXEL, 2) for side in box)
        return left, bottom, right, top

    canvas = _Canvas(
        plate, (0, 0, sheet.width, sheet.height), resources, images, None, {}, None, compress=True
    )
    canvas.transform(d=-1, f=sheet.height * POINTS_PER_PIXEL)
    plate.places = []
    sheet.paint(canvas, POINTS_PER_PIXEL)
    links = [(name, points(*box)) for kind, name, box, _ in sheet.links if kind == "internal"]
    links += [(ink.link, box) for ink, box in plate.places if ink.link]
    anchors = {name: points(*box) for name, box in sheet.anchors.items()}
    bookmarks = [(level, label, points(0, y, 0, y)[1]) for level, label, (_, y), _ in sheet.bookmarks]
    for ink, box in plate.places:
        if ink.anchor.startswith(HEADING):
            bookmarks.append((2, ink.anchor.removeprefix(HEADING), box[3]))
        elif ink.anchor:
            anchors[ink.anchor] = box
    operators = pydyf.Stream(canvas.stream).data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
    packed = zlib.compress(operators.replace(b">0<", b""), _EFFORT)  # WeasyPrint kerns letters by zero
    return Page(
        plate.add_object(pydyf.Stream([packed], {"Filter": "/FlateDecode"})),
        anchors,
        [(name, f"{box[0]:.0f} {box[1] - 1:.0f} {box[2] + 1:.0f} {box[3] + 1:.0f}") for name, box in links],
        sorted(bookmarks, key=lambda bookmark: -bookmark[2]),
    )


def lay_out(
    html: str,
    css: str,
    inks: Mapping[str, Sequence[Ink]],
    pictures: Mapping[str, bytes],
    framed: bool,
    own: bool,
) -> Part:
    """`inks` and `pictures` are by the addresses that the HTML gives them. `own` is for our templates."""
    with collection_paused():
        _age_once()
        part = _lay_out(html, css, inks, pictures, framed, own)
        gc.collect(0)  # the boxes are all in the youngest generation, so the rest need not be searched
    return part


def _lay_out(
    html: str,
    css: str,
    inks: Mapping[str, Sequence[Ink]],
    pictures: Mapping[str, bytes],
    framed: bool,
    own: bool,
) -> Part:
    plate = _Plate(css)
    html, plate.painter.missing = fonts.printable(html)
    source = weasyprint.HTML(string=html, url_fetcher=_Assets(pictures))
    known = {address: InkImage(ink) for address, ink in inks.items() if ink}
    sheets = (
        shortcuts.pages(source, _stylesheet(css), own_fonts(), known)
        if own
        else source.render(own_fonts(), stylesheets=[_stylesheet(css)], cache=known).pages
    )
    kinds = ("ExtGState", "XObject", "Pattern", "Shading", "ColorSpace")
    resources = pydyf.Dictionary({kind: pydyf.Dictionary() for kind in kinds} | {"Font": f"{FONTS} 0 R"})
    images: dict[str, Any] = {}
    pages = [_paint(sheet, plate, resources, images) for sheet in sheets]
    _use_references(plate, resources, images, {})
    if framed:
        resources["XObject"]["Frame"] = f"{FRAME} 0 R"
    number = plate.add_object(resources)
    for item in plate.objects:
        if isinstance(item, dict) and "Shading" in item:  # validators query even an empty table of patterns
            for kind in (kind for kind in kinds if not item[kind]):
                del item[kind]
    objects = [item.data for item in plate.objects]
    return Part(settled(pages), number, objects, plate.painter.glyphs, "".join(sorted(plate.painter.missing)))
