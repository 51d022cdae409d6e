"""Sets a step or a check as one piece of ink: number, description, working and source, in reading order."""

from __future__ import annotations

import math
from functools import lru_cache

from calcs.model.copying import replace
from calcs.model.notation import Row
from calcs.model.sources import SourceKind
from calcs.model.text import Language, Text
from calcs.typesetting import fonts, maths, prose
from calcs.typesetting.ink import POINTS_PER_MM, Ink, beside, lettering, placed, space, stacked
from calcs.typesetting.prose import Span
from calcs.wording.blocks import NOTHING
from calcs.wording.member import Citation, Line

# The three columns. They leave 1 mm of the page's 172 for the bar beside a check.
_NUMBER, _BODY, _SOURCE = (length * POINTS_PER_MM for length in (7.5, 124, 39.5))
_INDENT = 5 * POINTS_PER_MM
_GAP = 4
_PAGE = 640  # under a heading
OUTCOMES = {"pass": ("✓", "pass"), "fail": ("✗", "fail"), "conditional": ("△", "caution"), "none": ("→", "")}
_STANDINGS = {"unconfirmed": "fail", "confirmed": "pass"}


@lru_cache(maxsize=1024)
def _source(cited: Citation, language: Language) -> Ink:
    mark, _, zh = cited.text.zh.partition(" ")
    label, kind = Text(zh, cited.text.en.partition(" ")[2]), cited.kind.label
    if cited.kind is SourceKind.OWN:
        label = Text(label.zh.replace(" ", ""), label.en)
    room = _SOURCE - 17
    lines = [prose.paragraph(prose.spans(label, language, Span("", size=7.5, colour=cited.kind), "\n"), room)]
    if cited.kind in (SourceKind.CODE, SourceKind.PAPER):  # the others' labels name their kinds
        standing = cited.standing.versions(language)
        quiet, colour = Span("", size=7, colour="quiet"), _STANDINGS.get(cited.style, "quiet")
        if cited.standing == NOTHING:
            lines.append(prose.paragraph(prose.spans(kind, language, quiet, " "), room))
        for name, grade in zip(kind.versions(language), standing, strict=False) if any(standing) else ():
            face = fonts.SANS_BOLD if cited.style == "unconfirmed" else fonts.SANS
            parts = (Span(f"{name} · ", size=7, colour="quiet"), Span(grade, face, 7, colour))
            lines.append(prose.paragraph(parts, room))
    return placed(_SOURCE, (6, lettering(mark, fonts.SANS_CHINESE, 7, cited.kind)), (16, stacked(lines, 2.2)))


@lru_cache(maxsize=1024)
def _description(role: Text, description: Text, language: Language) -> Ink:
    lead = (
        (Span(role.say(language, " ") + "  ", fonts.SANS_BOLD, colour="accent"),) if role != NOTHING else ()
    )
    parts = (*lead, *prose.spans(description, language, Span("")))
    if math.fsum(part.width for part in parts) > _BODY:
        parts = (*lead, *prose.spans(description, language, Span(""), "\n"))
    return prose.paragraph(parts, _BODY)


def _followed(first: Ink, second: Ink, gap: float) -> list[Ink]:
    """Indented: on one line if they fit, or else on two."""
    if first.width + gap + second.width <= _BODY - _INDENT and first.descent < 2 * maths.SIZE:
        return [beside((space(_INDENT), first, space(gap if first.width else 0), second))]
    return [beside((space(_INDENT), ink)) for ink in (first, second) if ink.width]


def _condition(lead: Text, row: Row, language: Language) -> list[Ink]:
    room = _BODY - _INDENT
    words = prose.paragraph(prose.spans(lead, language, Span("", colour="quiet"), " "), room)
    if words.width < room / 4:
        room -= words.width + 4
        return [beside((space(_INDENT), words, space(4), maths.row(row, room, 8.5)))]
    return _followed(words, maths.row(row, room, 8.5), 4)


def set_line(line: Line, language: Language) -> Ink:
    body = [_description(line.role, line.description, language)]
    if line.link:
        body = [replace(body[0], link=line.link)]
    if line.working:
        body.append(maths.working(line.working, _BODY))
    if line.style:
        mark, colour = OUTCOMES[line.style]
        style = Span(f"{mark} ", fonts.SANS_BOLD, 9, colour)
        outcome = prose.paragraph((style, *prose.spans(line.outcome, language, style)), _BODY - _INDENT)
        body += _followed(
            maths.row(line.comparison, _BODY - _INDENT) if line.comparison else space(0), outcome, 16
        )
    for lead, row in line.conditions:
        body += _condition(lead, row, language)
    number = lettering(str(line.number), fonts.SANS, 8, "quiet")
    columns = [(3.0, number), (_NUMBER, stacked(body, _GAP))]
    if line.citation:
        columns.append((_NUMBER + _BODY, _source(line.citation, language)))
    width = _NUMBER + _BODY + _SOURCE
    return placed(width, *columns).within(width, _PAGE)
