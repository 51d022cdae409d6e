"""Text and lines that we place ourselves, in points with y upwards.

WeasyPrint's time goes by the number of boxes. A formula in ink is one box to it, and is still real text.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from msgspec import Struct

from calcs.typesetting import fonts
from calcs.typesetting.fonts import Face

POINTS_PER_MM = 72 / 25.4
HEADING = "heading:"  # an anchor named so is a bookmark, and stays on the page of what follows
Rect = tuple[float, float, float, float]  # left, bottom, right, top
GlyphUse = dict[str, dict[int, str]]  # face's key -> glyph -> the text that it stands for


class Run(Struct, frozen=True, gc=False):
    text: str
    face: Face
    size: float
    colour: str = ""  # the name of a custom property of book.css
    visible: bool = True  # a drawn bracket or radical keeps its character, for searching and copying
    upwards: bool = False


class Shape(Struct, frozen=True, gc=False):
    operators: str
    beneath: bool = False  # painted before the text, as a filled shape must be
    colour: str = ""


class Ink(Struct, frozen=True, gc=False):
    """A box about a baseline. `marks` are in reading order."""

    width: float
    ascent: float
    descent: float
    marks: tuple[Mark, ...] = ()
    link: str = ""  # the anchor that a click on it goes to
    anchor: str = ""  # the name by which its place can be found
    scale: float = 1.0  # of its marks

    @property
    def height(self) -> float:
        return self.ascent + self.descent

    def within(self, width: float, height: float) -> Ink:
        """The same, made smaller where it would not fit."""
        if self.width <= width and self.height <= height:
            return self
        scale = min(width / self.width, height / self.height)
        size = (self.width * scale, self.ascent * scale, self.descent * scale)
        return Ink(*size, self.marks, scale=scale * self.scale)


Mark = tuple[float, float, Ink | Run | Shape]  # across, up


@lru_cache(maxsize=8192)
def lettering(text: str, face: Face, size: float, colour: str = "") -> Ink:
    run = Run(text, face, size, colour)
    return Ink(fonts.text_width(text, size, face), 0.74 * size, 0.22 * size, ((0, 0, run),))


@lru_cache(maxsize=256)
def space(width: float) -> Ink:
    return Ink(width, 0, 0)


def beside(inks: Iterable[Ink], link: str = "") -> Ink:
    x = ascent = descent = 0.0
    marks: list[Mark] = []
    for ink in inks:
        if len(ink.marks) > 1 or ink.link or ink.anchor or ink.scale != 1:
            marks.append((x, 0.0, ink))
        elif ink.marks:  # unwrapped, because painting goes by the number of inks
            across, up, only = ink.marks[0]
            marks.append((x + across, up, only))
        x += ink.width
        if ink.ascent > ascent:
            ascent = ink.ascent
        if ink.descent > descent:
            descent = ink.descent
    return Ink(x, ascent, descent, tuple(marks), link)


def anchored(ink: Ink, anchors: Iterable[str]) -> Ink:
    for anchor in anchors:
        ink = Ink(ink.width, ink.ascent, ink.descent, ((0, 0, ink),), anchor=anchor)
    return ink


def shifted(ink: Ink, up: float) -> Ink:
    return Ink(ink.width, ink.ascent + up, ink.descent - up, ((0, up, ink),))


def placed(width: float, *inks: tuple[float, Ink]) -> Ink:
    """Each ink at its own distance from the left, with their first baselines level."""
    ascent, descent = max(ink.ascent for _, ink in inks), max(ink.descent for _, ink in inks)
    return Ink(width, ascent, descent, tuple((x, 0, ink) for x, ink in inks))


def filled(width: float, height: float, colour: str) -> Ink:
    """A rule, a bar or a tint, standing on the baseline."""
    return Ink(width, height, 0, ((0, 0, Shape(f"0 0 {width:.2f} {height:.2f} re f", True, colour)),))


def stacked(lines: Sequence[Ink], gap: float) -> Ink:
    """Lines flush left, on the baseline of the first."""
    y = lines[0].ascent + gap
    marks = []
    for line in lines:
        y -= gap + line.ascent
        marks.append((0.0, y, line))
        y -= line.descent
    return Ink(max(line.width for line in lines), lines[0].ascent, -y, tuple(marks))


# A line may break after a space, a hyphen or a Chinese character, but not before closing punctuation.
_CHINESE, _OPENING, _CLOSING = "\u2e80-\U0003ffff", "（《“", "，。；：、）》”"
_BREAK = rf" \n{_OPENING}{_CHINESE}"
_ASIDE = r"(?<=（)[^（）\n]{1,12}）"  # a few words in brackets stay together
_WORD = rf"[^{_BREAK}]+?(?:(?:-|(?<=\w{{3}})/)(?=[^\W\d])|(?=[{_BREAK}]|$))"
_WORDS = re.compile(rf"[{_OPENING}]*(?:{_ASIDE}|[{_CHINESE}]|{_WORD})[{_CLOSING}]* *|.|\n")


def wrapped(text: str, width: float, size: float, face: Face = fonts.SANS, used: float = 0) -> list[str]:
    """Its lines. `used` of the first is already taken. A word wider than a line is cut."""
    if "\n" not in text and used + fonts.text_width(text, size, face) <= width:
        return [text]
    lines = [""]
    for word in _WORDS.findall(text.replace("\t", " ")):
        for piece in word if fonts.text_width(word.rstrip(" "), size, face) > width else (word,):
            needed = fonts.text_width(piece.rstrip(" "), size, face)
            if piece == "\n" or (used and needed and used + needed > width):
                lines[-1:] = lines[-1].rstrip(" "), ""
                used = 0
            if piece != "\n":
                lines[-1] += piece
                used += fonts.text_width(piece, size, face)
    return lines
