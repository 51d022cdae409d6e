"""Wraps short texts as ink: a table's cells, a step's description, the title block."""

from __future__ import annotations

import re
from functools import lru_cache

from msgspec import Struct

from calcs.model.copying import replace
from calcs.model.text import Language, Text
from calcs.typesetting import fonts
from calcs.typesetting.fonts import Face
from calcs.typesetting.ink import Ink, beside, lettering, shifted, space, stacked, wrapped

LEADING = 0.32  # between lines, in ems
_OPENING = re.compile(r"[†‡] |.+?\u3000")  # a grade's mark, or a member's id


class Span(Struct, frozen=True):
    text: str
    face: Face = fonts.SANS
    size: float = 8.5
    colour: str = ""
    drop: float = 0  # below the baseline

    @property
    def width(self) -> float:
        return fonts.text_width(self.text, self.size, self.face)


def spans(text: Text, language: Language, style: Span, separator: str = "  ") -> tuple[Span, ...]:
    """With both languages the English follows, paler, without the mark, id or remark that both would have."""
    first, *others = text.versions(language)
    if not others:
        return (replace(style, text=first),)
    second = others[0]
    if (start := _OPENING.match(first)) and second.startswith(start[0][:-1] + " "):
        second = second[start.end() :].lstrip()
    if (remark := first.partition(" · ")[2]) and second.endswith(remark):
        first = first.partition(" · ")[0]
    return replace(style, text=first + separator), Span(
        second, fonts.SANS, style.size, style.colour or "english"
    )


@lru_cache(maxsize=4096)
def paragraph(parts: tuple[Span, ...], width: float, flush_right: bool = False) -> Ink:
    lines = [space(0)]
    for part in parts:
        texts = wrapped(part.text, width, part.size, part.face, lines[-1].width)
        first, *others = (lettering(text, part.face, part.size, part.colour) for text in texts)
        if part.drop:
            first = shifted(first, -part.drop)
        lines[-1:] = beside((lines[-1], first)) if lines[-1].marks else first, *others
    if flush_right:
        lines = [beside((space(width - line.width), line)) for line in lines]
    return stacked(lines, LEADING * parts[0].size)


@lru_cache(maxsize=1024)
def fitted(text: str, width: float, height: float, size: float, face: Face = fonts.SANS) -> Ink:
    """Text in a box of fixed size: wrapped, and set smaller until all of it fits."""
    while (ink := paragraph((Span(text, face, size),), width)).height > height and size > 1:
        size *= 0.94
    return ink.within(width + 1, height)
