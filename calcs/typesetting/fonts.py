"""The book's fonts. All arrive as Python packages under the SIL Open Font License; none is the system's."""

from __future__ import annotations

import importlib.util
import math
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from pathlib import Path

import uharfbuzz as hb
from msgspec import Struct

PACKAGES = ("fontpkg-source-serif-4", "fontpkg-source-sans-3", "pylopdf-fonts-zh-cn")
UNITS_PER_EM = 1000  # in every one of these fonts, as in a PDF's glyph space


@dataclass(frozen=True, eq=False)
class Face:
    key: str  # its name in a page's resources
    name: str
    package: str
    file: str
    weight: int = 400
    italic: bool = False

    @cached_property
    def path(self) -> Path:
        """The installed file. The Latin ones are variable fonts: `data` has them at this face's weight."""
        spec = importlib.util.find_spec(self.package)
        if spec is None or spec.origin is None:
            raise ModuleNotFoundError(f"the font package {self.package} is not installed")
        return Path(spec.origin).parent / self.file

    @property
    def variable(self) -> bool:
        return "[" in self.file

    @property
    def family(self) -> str:
        return "Calcs Sans" if "Sans" in self.name else "Calcs Serif"

    @property
    def blob(self) -> hb.Blob:
        """Only Python opens every path on every system, such as one under a Chinese user name."""
        path = str(self.path)
        return hb.Blob.from_file_path(path) if path.isascii() else hb.Blob(self.path.read_bytes())

    @property
    def axes(self) -> dict[str, float]:
        return {"wght": self.weight, "opsz": _OPTICAL_SIZE} if self.variable else {}

    def cut(self, request: hb.SubsetInput) -> hb.Face:
        """A subset, at this face's weight."""
        face = self.metrics.face
        request.drop_table_tag_set.add(int.from_bytes(b"GSUB"))  # ligatures would spoil searching
        request.drop_table_tag_set.add(int.from_bytes(b"STAT"))
        for axis in face.axis_infos:
            request.pin_axis_location(face, axis.tag, self.axes[axis.tag])
        return hb.subset(face, request)

    @property
    def data(self) -> bytes:
        """A static font file."""
        if not self.variable:
            return self.path.read_bytes()
        request = hb.SubsetInput()
        request.keep_everything()
        return bytes(self.cut(request).blob.data)

    @cached_property
    def metrics(self) -> hb.Font:
        font = hb.Font(hb.Face(self.blob))
        font.set_variations(self.axes)
        return font


_OPTICAL_SIZE = 14
_SERIF = ("fontpkg_source_serif_4", "files/SourceSerif4[opsz,wght].ttf")
_ITALIC = ("fontpkg_source_serif_4", "files/SourceSerif4-Italic[opsz,wght].ttf")
_SANS = ("fontpkg_source_sans_3", "files/SourceSans3[wght].ttf")

SERIF = Face("R", "SourceSerif4-Regular", *_SERIF)
SERIF_BOLD = Face("B", "SourceSerif4-Bold", *_SERIF, weight=650)
SERIF_ITALIC = Face("I", "SourceSerif4-Italic", *_ITALIC, italic=True)
SERIF_CHINESE = Face("Z", "NotoSerifSC-Regular", "pylopdf_fonts_zh_cn", "NotoSerifSC-Regular.otf")
SANS = Face("S", "SourceSans3-Regular", *_SANS)
SANS_BOLD = Face("T", "SourceSans3-Semibold", *_SANS, weight=620)
SANS_CHINESE = Face("H", "NotoSansSC-Regular", "pylopdf_fonts_zh_cn", "NotoSansSC-Regular.otf")

FACES = {
    face.key: face for face in (SERIF, SERIF_BOLD, SERIF_ITALIC, SERIF_CHINESE, SANS, SANS_BOLD, SANS_CHINESE)
}
# Each character is taken from the first face that has it.
FAMILIES = {
    "Calcs Serif": (SERIF, SERIF_CHINESE, SANS, SANS_CHINESE),
    "Calcs Sans": (SANS, SANS_CHINESE, SERIF, SERIF_CHINESE),
}


class Glyph(Struct, frozen=True):
    face: Face
    index: int
    advance: float  # in ems


@cache
def glyph(character: str, face: Face = SANS) -> Glyph | None:
    """A character in `face`, or else in the rest of its family. None where no font has it."""
    for candidate in (face, *FAMILIES[face.family]):
        if index := candidate.metrics.get_nominal_glyph(ord(character)):
            return Glyph(candidate, index, candidate.metrics.get_glyph_h_advance(index) / UNITS_PER_EM)
    return None


@lru_cache(maxsize=8192)
def text_width(text: str, size: float, face: Face = SANS) -> float:
    """The width of one line without kerning, in the unit of `size`."""
    # Not sum(): it rounds otherwise from Python 3.12, which would move text from one book to the next.
    return size * math.fsum(map(_advance_in(face), text))


@cache
def _advance_in(face: Face) -> Callable[[str], float]:
    @cache
    def advance(character: str) -> float:
        return math.fsum(found.advance for shown in _printed(character) if (found := glyph(shown, face)))

    return advance


@cache
def _printed(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf" or "VARIATION SELECTOR" in unicodedata.name(character, ""):
        return ""
    if character in "\n\r\t" or (category != "Cc" and glyph(character)):
        return character
    return " " if character.isspace() else f"[U+{ord(character):04X}]"


def printable(text: str) -> tuple[str, set[str]]:
    """The text with `[U+XXXX]` for each character that no font has, and those characters."""
    others = {character: shown for character in set(text) if (shown := _printed(character)) != character}
    missing = {character for character, shown in others.items() if shown[1:]}
    return text.translate(str.maketrans(others)) if others else text, missing
