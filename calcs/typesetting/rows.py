"""Sets a table's rows as ink. WeasyPrint takes five times as long over cells as over whole rows."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache

from calcs.model.copying import replace
from calcs.model.text import Language
from calcs.typesetting import fonts, maths, prose
from calcs.typesetting.ink import Ink, Shape, anchored, beside, placed, shifted, space, stacked
from calcs.typesetting.prose import Span
from calcs.wording.blocks import NOTHING, Cell, Column, Table

PAGE_OF = "page-of:"  # an anchor named so is filled with the number of the page that it names
_PADDING = 3
_GRID = 24
_AFTER_FIGURES = 5  # keeps a column that is flush right from touching the next
_TEXT, _DETAIL = Span(""), Span("", size=7.5, colour="quiet")
_STRUT = Ink(0, 6.7, 2.6)  # a row of words is as high as one with a subscript
_STYLES = {
    "strong": Span("", fonts.SANS_BOLD),
    "quiet": Span("", colour="quiet"),
    "tag": Span("", size=7, colour="quiet"),
    "box": Span("", fonts.SANS_CHINESE),
    "default": Span("", colour="caution"),
    "pass": Span("", fonts.SANS_BOLD, colour="pass"),
    "conditional": Span("", fonts.SANS_BOLD, colour="caution"),
    **dict.fromkeys(("fail", "over", "unconfirmed"), Span("", fonts.SANS_BOLD, colour="fail")),
}


def _rooms(columns: Sequence[Column], width: float) -> list[tuple[float, float]]:
    """The left edge and the width of the text in each column."""
    rooms, left = [], 0.0
    for index, column in enumerate(columns):
        follows_figures = index > 0 and (columns[index - 1].align, column.align) == ("right", "left")
        indent = _PADDING + _AFTER_FIGURES * follows_figures
        rooms.append((left + indent, width * column.share / 100 - indent - _PADDING))
        left += width * column.share / 100
    return rooms


@lru_cache(maxsize=4096)
def _cell(cell: Cell, room: float, flush_right: bool, language: Language) -> Ink:
    def words(style: Span, detail: bool = False) -> Ink:
        text = cell.detail if detail else cell.text
        parts = prose.spans(text, language, style)
        if len(parts) > 1 and math.fsum(part.width for part in parts) > room:
            parts = prose.spans(text, language, style, "\n")
        return prose.paragraph(parts, room, flush_right)

    ink = (
        maths.row(cell.maths, room, 8 if cell.style == "small" else 9)
        if cell.maths
        else words(_STYLES.get(cell.style, _TEXT))
    )
    if cell.detail != NOTHING:
        ink = stacked([ink, words(_DETAIL, detail=True)], 2.5)
    if cell.page_of or cell.anchor:
        ink = replace(ink, anchor=cell.anchor or PAGE_OF + cell.page_of)
    ink = anchored(ink, cell.also)
    return replace(ink, link=cell.link, width=room) if cell.link else ink


def set_row(columns: Sequence[Column], cells: Sequence[Cell], width: float, language: Language) -> Ink:
    inks = (
        (left, _cell(cell, room, column.align == "right", language))
        for (left, room), column, cell in zip(_rooms(columns, width), columns, cells, strict=True)
    )
    return placed(width, *inks, (0, _STRUT)).within(width, maths.TALLEST)


def set_entries(table: Table, width: float, language: Language) -> list[Ink]:
    """Entries on a grid, a line to a piece. Each takes as many cells as keep it on one line."""
    cells, unit = [cell for row in table.rows for cell in row], width / _GRID
    lines: list[list[tuple[float, Ink]]] = []
    used: list[int] = []
    line = 0
    for entry in (cells[at : at + table.entry] for at in range(0, len(cells), table.entry)):
        if entry[0] == entry[1] == Cell():
            continue
        inks = [
            replace(_cell(replace(cell, link=""), width * share, False, language), link=cell.link)
            for cell, share in zip(entry, (0.45, 0.34, 0.17), strict=False)
        ]
        whole = beside(part for ink in inks for part in (space(_PADDING + 1), ink))
        span = min(max(math.ceil((whole.width + 2) / unit), _GRID // 4), _GRID)
        # It fills a gap in the last few lines only, so that the order can still be followed.
        # One with no label follows the entry before it.
        first = max(len(lines) - 3, 0) if entry[0].text != NOTHING else line
        line = next((at for at in range(first, len(lines)) if used[at] + span <= _GRID), len(lines))
        if line == len(lines):
            lines.append([(0, _STRUT)])
            used.append(0)
        lines[line].append((used[line] * unit, whole))
        used[line] += span
    rule = Ink(width, 0, 0, ((0, 0, Shape(f"0 0 {width:.2f} 0.3 re f", colour="line")),))
    return [
        stacked([space(0), placed(width, *line), rule], 1.2).within(width, maths.TALLEST) for line in lines
    ]


def set_head(columns: Sequence[Column], width: float, language: Language) -> Ink:
    style = Span("", fonts.SANS_BOLD, colour="accent")
    inks = []
    for (left, room), column in zip(_rooms(columns, width), columns, strict=True):
        ink = prose.paragraph(
            prose.spans(column.heading, language, style, "\n"), room, column.align == "right"
        )
        inks.append((left, shifted(ink, ink.descent)))  # their last lines level
    return placed(width, *inks)
