"""A compact sheet's headings, notes and verdict table as ink, which is several times quicker than HTML.

They follow book.css, by which they are set where a firm's style may differ from ours.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from calcs.model.record import Note, NoteKind
from calcs.model.text import Language, Text
from calcs.typesetting import fonts, prose, rows
from calcs.typesetting.ink import HEADING, POINTS_PER_MM, Ink, filled, placed, shifted, stacked
from calcs.typesetting.prose import Span
from calcs.wording import words
from calcs.wording.blocks import Table
from calcs.wording.member import note_text

_WIDTH, _IN_BOX, _ASIDE = (mm * POINTS_PER_MM for mm in (172, 169.2, 7))
_BARS = {NoteKind.WARNING: "fail"} | dict.fromkeys(
    (NoteKind.ERRATUM, NoteKind.RECONSTRUCTED, NoteKind.ASSUMED), "doubt"
)
_LINES_TOGETHER = 12  # a longer note may be split between pages


def _padded(ink: Ink, above: float, below: float) -> Ink:
    return Ink(ink.width, ink.ascent + above, ink.descent + below, ((0, 0, ink),))


def _beside_a_fill(ink: Ink, indent: float, width: float, colour: str) -> Ink:
    """The fill is as high as the ink, and may lie under it."""
    fill = shifted(filled(width, ink.height, colour), -ink.descent)
    return placed(max(width, indent + ink.width), (0, fill), (indent, ink))


@lru_cache(maxsize=1024)
def heading(text: Text, language: Language) -> Ink:
    first, *second = text.versions(language)
    parts = (
        Span(first, fonts.SANS_BOLD, 9.5, "accent"),
        *(Span(f"  {english}", size=9.5, colour="english") for english in second),
    )
    band = _beside_a_fill(_padded(prose.paragraph(parts, _WIDTH - 8), 1.7, 0.7), 4, _WIDTH, "tint")
    label = " ".join(text.say(language, " ").split())
    return Ink(_WIDTH, band.ascent + 0.5, band.descent, band.marks, anchor=HEADING + label)


def _spans(note: Note, language: Language, colour: str) -> Iterator[Span]:
    text = note.text if note.is_grade or note.kind is NoteKind.INFO else note_text(note)
    for index, version in enumerate(text.versions(language)):
        version, tone = (
            "\n" * index + " ".join(re.split(r"[ \t\r\n]+", version)),
            "english" if index else colour,
        )
        for at, part in enumerate(words.GRADE_SUBSCRIPT.split(version) if note.is_grade else (version,)):
            yield Span(part, size=6.5, colour=tone, drop=1.5) if at % 2 else Span(part, colour=tone)


@lru_cache(maxsize=2048)
def _note(note: Note, language: Language, left: float, room: float, colour: str) -> tuple[Ink, ...]:
    bar = _BARS.get(note.kind)
    indent = 5.5 if bar else 0
    whole = prose.paragraph(tuple(_spans(note, language, "" if bar else colour)), room - indent)
    lines, pieces = [line for _, _, line in whole.marks if isinstance(line, Ink)], []
    for at in range(0, len(lines), _LINES_TOGETHER):
        ink = _padded(stacked(lines[at : at + _LINES_TOGETHER], 3.2), 2, 1.2)
        ink = _beside_a_fill(ink, indent, 1.5, bar) if bar else ink
        pieces.append(_padded(placed(left + room, (left, ink)), 0 if at else 1, 0))
    return tuple(pieces)


def aside(note: Note, language: Language) -> list[Ink]:
    """A note among the steps."""
    *pieces, last = _note(note, language, _ASIDE, _WIDTH - _ASIDE, "quiet")
    return [*pieces, stacked([last, filled(_WIDTH, 0.4, "line")], 1)]


def verdict(table: Table, notes: tuple[Note, ...], language: Language) -> list[Ink]:
    """What the verdict's box holds under its banner."""
    width = 169 * POINTS_PER_MM
    head = rows.set_head(table.columns, width, language)
    lines = [_padded(head, 2.5, 1.5), filled(_IN_BOX, 0.7, "accent")]
    for row in table.rows:
        lines += (
            _padded(rows.set_row(table.columns, row, width, language), 1.5, 1),
            filled(_IN_BOX, 0.4, "line"),
        )
    said = (piece for note in notes for piece in _note(note, language, 6, _WIDTH - 14, ""))
    return [placed(_IN_BOX + 3, (3, stacked(lines, 0))), *said, Ink(0, 1, 0)]
