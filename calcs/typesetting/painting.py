"""Turns ink into PDF operators."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache

from calcs.typesetting import fonts
from calcs.typesetting.fonts import Face
from calcs.typesetting.ink import GlyphUse, Ink, Rect, Run, Shape

_PLACED = "%s %.2f %.2f Tm%s\n"  # quicker than an f-string, and a book has a few hundred thousand
_IN_ONE_FACE = re.compile(r"([A-Z])(?:[0-9a-f]{4}\1)*[0-9a-f]{4}")


@cache
def _code_in(face: Face) -> Callable[[str], str]:
    """Gives a character as the key of the face that has it, and its glyph's number there."""

    @cache
    def code(character: str) -> str:
        glyphs = (fonts.glyph(shown, face) for shown in fonts.printable(character)[0])
        return "".join(f"{glyph.face.key}{glyph.index:04x}" for glyph in glyphs if glyph)

    return code


@lru_cache(maxsize=8192)
def _encoded(text: str, face: Face, size: float) -> str:
    groups = _IN_ONE_FACE.finditer("".join(map(_code_in(face), text)))
    return "".join([f"/{group[1]} {size:.2f} Tf<{group[0].replace(group[1], '')}>Tj" for group in groups])


@dataclass
class Painter:
    """Keeps account of the glyphs that it has used."""

    palette: Mapping[str, str] = field(default_factory=dict)  # a colour's name -> "red green blue"
    glyphs: GlyphUse = field(default_factory=dict)
    missing: set[str] = field(default_factory=set)  # characters that no font has
    _runs: dict[Run, str] = field(default_factory=dict)  # the operators of those painted so far
    _noted: dict[Face, set[str]] = field(default_factory=lambda: defaultdict(set))
    _unnoted: dict[Face, list[str]] = field(default_factory=lambda: defaultdict(list))

    def paint(self, ink: Ink, x: float = 0, y: float = 0) -> tuple[str, list[tuple[Ink, Rect]]]:
        """The operators that draw `ink` from (x, y), and where its links and anchors fall."""
        text: list[str] = []
        shapes: tuple[list[str], list[str]] = [], []  # over the text, and beneath it
        places: list[tuple[Ink, Rect]] = []
        known = self._runs.get

        def walk(outer: Ink, left: float, base: float, scale: float) -> None:
            if outer.link or outer.anchor:
                box = (
                    left,
                    base - outer.descent * scale,
                    left + outer.width * scale,
                    base + outer.ascent * scale,
                )
                places.append((outer, box))
            scale *= outer.scale
            matrix = "1 0 0 1" if scale == 1 else f"{scale:.5f} 0 0 {scale:.5f}"
            for dx, dy, mark in outer.marks:
                across, up = left + dx * scale, base + dy * scale
                if type(mark) is Run:
                    turned = f"0 {scale:g} {-scale:g} 0" if mark.upwards else matrix
                    text.append(_PLACED % (turned, across, up, known(mark) or self._run(mark)))
                elif type(mark) is Ink:
                    walk(mark, across, up, scale)
                elif type(mark) is Shape:
                    tint = f"{self._colour(mark.colour)} rg " if mark.colour else ""
                    shapes[mark.beneath].append(
                        f"q {matrix} {across:.2f} {up:.2f} cm {tint}{mark.operators} Q\n"
                    )

        walk(ink, x, y, 1)
        self._note_glyphs()
        colour = self._colour("")
        over, beneath = map("".join, shapes)
        return f"q {colour} rg {colour} RG {beneath}BT\n{''.join(text)}ET\n{over}Q\n", places

    def _colour(self, name: str) -> str:
        return self.palette.get(name or "text", "0 0 0")

    def _run(self, run: Run) -> str:
        self._unnoted[run.face].append(run.text)
        operators = _encoded(run.text, run.face, run.size)
        if not run.visible:
            operators = (
                f" 3 Tr {100 // len(run.text)} Tz{operators} 100 Tz 0 Tr"  # as narrow as one character
            )
        elif run.colour:
            operators = f" {self._colour(run.colour)} rg{operators} {self._colour('')} rg"
        self._runs[run] = operators
        return operators

    def _note_glyphs(self) -> None:
        while self._unnoted:
            face, texts = self._unnoted.popitem()
            new = set("".join(texts)) - self._noted[face]
            self._noted[face] |= new
            shown, missing = fonts.printable("".join(sorted(new)))
            self.missing |= missing
            for character in shown:
                if glyph := fonts.glyph(character, face):
                    self.glyphs.setdefault(glyph.face.key, {}).setdefault(glyph.index, character)
