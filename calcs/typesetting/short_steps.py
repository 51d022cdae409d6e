"""Sets a step or a check on as few lines as it fits: description, working, outcome and a small source."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from calcs.model.copying import replace
from calcs.model.record import NoteKind
from calcs.model.text import Language, Text
from calcs.typesetting import fonts, maths, prose
from calcs.typesetting.ink import (
    POINTS_PER_MM,
    Ink,
    Shape,
    anchored,
    beside,
    lettering,
    placed,
    shifted,
    space,
    stacked,
)
from calcs.typesetting.prose import Span
from calcs.typesetting.steps import OUTCOMES
from calcs.wording.blocks import NOTHING
from calcs.wording.member import Citation, Line, note_text

_WIDTH, _NUMBER, _DESCRIPTION, _INDENT, _WIDEST_TAG = (mm * POINTS_PER_MM for mm in (172, 6.5, 42, 3, 60))
_GAP, _PADDING, _PAGE = 6, 1.2, 640
_LEAST_SCALE = 0.9
_TWO_LINES = 19  # deeper than any fraction


@lru_cache(maxsize=1024)
def _tag(cited: Citation, language: Language) -> Ink:
    colour = "fail" if cited.style == "unconfirmed" else "quiet" if cited.kind == "code" else cited.kind
    return prose.paragraph((Span(cited.short.versions(language)[0], size=7, colour=colour),), _WIDEST_TAG)


@lru_cache(maxsize=2048)
def _words(role: Text, description: Text, language: Language, room: float) -> Ink:
    lead = (
        [Span(role.versions(language)[0] + " ", fonts.SANS_BOLD, colour="accent")] if role != NOTHING else []
    )
    return prose.paragraph((*lead, *prose.spans(description, language, Span(""))), room)


def _pieces(line: Line, language: Language) -> list[tuple[float, Ink]]:
    """Each with the gap before it."""
    room = _WIDTH - _NUMBER - _INDENT
    parts = (
        maths.stages(line.working, line.limit)
        if line.working
        else [line.comparison]
        if line.comparison
        else []
    )
    found = [(0.0, maths.row(row, room)) for row in parts]
    if len(parts) > 2 and found[-2][1].descent > _TWO_LINES / 2:  # the result fits on a long sum's last line
        joined = maths.row((*parts[-2], *parts[-1]), room)
        if joined.height <= found[-2][1].height + 2:
            found[-2:] = [(0.0, joined)]
    if line.also:
        found[0] = 0, anchored(found[0][1], line.also)
    if line.style:
        mark, colour = OUTCOMES[line.style]
        style = Span(f"{mark} ", fonts.SANS_BOLD, 8.5, colour)
        found.append(
            (_GAP * bool(found), prose.paragraph((style, *prose.spans(line.outcome, language, style)), room))
        )
    for lead, row in line.conditions:
        words = prose.paragraph(prose.spans(lead, language, Span("", colour="quiet"), " "), room)
        reason = maths.row(row, room - 30, 8.5)
        together = words.width + reason.width + 3 < room
        found += [(_GAP, beside((words, space(3), reason)))] if together else [(_GAP, words), (3, reason)]
    for note in line.notes:
        text, colour = (note.text, "quiet") if note.kind is NoteKind.INFO else (note_text(note), "caution")
        found.append((_GAP, prose.paragraph(prose.spans(text, language, Span("", colour=colour)), room)))
    return found


def _is_prose(ink: Ink) -> bool:
    """Of several lines: it reaches down, and not up as a fraction would."""
    return ink.descent > 9 > ink.ascent


def _flowed(first: Ink, pieces: list[tuple[float, Ink]], room: float, width: float) -> list[Ink]:
    """`room` is that of the first line."""
    lines, used = [[first]], first.width
    for gap, piece in pieces:
        # Nothing follows what has several lines.
        if (
            used + gap + piece.width > (room if len(lines) == 1 else width)
            or lines[-1][-1].descent > _TWO_LINES
            or _is_prose(lines[-1][-1])
        ):
            lines.append([space(used := _INDENT)])
            gap = 0
        lines[-1] += [space(gap), piece]
        used += gap + piece.width
    return [*map(beside, lines)]


def _laid(line: Line, pieces: list[tuple[float, Ink]], language: Language, width: float) -> tuple[Ink, bool]:
    """And whether it takes one line."""
    tag = _tag(line.citation, language) if line.citation else space(0)
    whole = width - _NUMBER - 2
    room = whole - tag.width - _GAP * bool(line.citation)
    words = _words(line.role, line.description, language, room)
    # Formulas start under one another where there is room.
    needed = math.fsum(gap + piece.width for gap, piece in pieces)
    if (
        width == _WIDTH
        and words.descent < _TWO_LINES / 2
        and room < words.width + _GAP + needed <= room / _LEAST_SCALE
    ):  # a little smaller reads better than a line for the result alone
        joined = beside(ink for gap, piece in pieces for ink in (space(gap), piece))
        scale = (room - _GAP - 0.01) / (words.width + needed)
        words, joined = (ink.within(ink.width * scale, _PAGE) for ink in (words, joined))
        pieces, needed = [(0, joined)], joined.width
    start = (
        room if words.descent > _TWO_LINES / 2 else max(words.width + _GAP, min(_DESCRIPTION, room - needed))
    )
    words = replace(words, link=line.link, width=start)
    lines, at = _flowed(words, pieces, room, whole), 0
    if (
        lines[1:]
        and len(fewer := _flowed(words, pieces, whole, whole)) < len(lines)
        and fewer[-1].width <= room
    ):
        lines, at = fewer, -1  # the source moves to the last line
    body = stacked(lines, 1.8)
    number = lettering(str(line.number), fonts.SANS, 7.5, "quiet")
    ink = placed(
        width, (4, number), (_NUMBER, body), (_NUMBER + whole - tag.width, shifted(tag, body.marks[at][1]))
    )
    return replace(ink, anchor=line.anchor), len(lines) == 1 and start + needed <= room + 0.01


def set_lines(lines: Sequence[Line], language: Language) -> Iterator[Ink]:
    """A piece for each line of the page, which two short steps share."""
    waiting: tuple[Line, list[tuple[float, Ink]], Ink] | None = None

    def alone(line: Line, pieces: list[tuple[float, Ink]]) -> Ink:
        return _ruled((_laid(line, pieces, language, _WIDTH)[0].within(_WIDTH, _PAGE), line.style))

    for line in lines:
        pieces = _pieces(line, language)
        is_short = math.fsum(piece.width for _, piece in pieces) < _WIDTH / 2
        half, is_short = _laid(line, pieces, language, _WIDTH / 2) if is_short else (space(0), False)
        if waiting:
            yield (
                _ruled((waiting[2], waiting[0].style), (half, line.style))
                if is_short
                else alone(*waiting[:2])
            )
        if not is_short:
            yield alone(line, pieces)
        waiting = (line, pieces, half) if is_short and not waiting else None
    if waiting:
        yield alone(*waiting[:2])


def _ruled(*parts: tuple[Ink, str]) -> Ink:
    """Side by side, with a line beneath, and a bar beside a check. WeasyPrint is slow over borders."""
    row = beside(ink for ink, _ in parts)
    ascent, descent = row.ascent + _PADDING, row.descent + _PADDING
    shapes = [Shape(f"0 0 {_WIDTH:.2f} 0.3 re f", colour="line")]
    for (left, _, _), (_, style) in zip(row.marks, parts, strict=True):
        if style or left:
            bar = f"{left:.2f} 0 {2 if style else 0.3} {ascent + descent:.2f} re f"
            shapes.append(Shape(bar, colour=(style and OUTCOMES[style][1]) or "line"))
    return Ink(_WIDTH, ascent, descent, ((0, 0, row), *((0, -descent, shape) for shape in shapes)))
