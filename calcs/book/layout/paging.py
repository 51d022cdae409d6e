"""Cuts long tables into pages beforehand, so that each page is laid out and cached by itself.

The height of prose is estimated. Where that falls short, or a firm's style is looser than ours, the cost is
a part-filled page, because WeasyPrint still breaks whatever does not fit.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from calcs.model.copying import replace
from calcs.model.text import Language
from calcs.typesetting import fonts, rows
from calcs.typesetting.ink import POINTS_PER_MM, wrapped
from calcs.wording import words
from calcs.wording.blocks import Block, Items, Paragraph, Picture, Section, Subheading, Table

# As in book.css.
_WIDTH = 172 * POINTS_PER_MM
_PAGE_HEIGHT = 246 * POINTS_PER_MM - 10  # less a little, for error
_TITLE, _SUBHEADING, _ROW_PADDING, _TABLE_MARGIN = 46, 29, 6.8, 6
_COMPACT_PADDING, _CAPTION = 4.4, 30
_LEAST_ROOM = 150  # for a heading, its prose and the first rows of its table
_FEWEST_ROWS = 3  # on the last page of a table


def _height(block: Block, language: Language) -> float:
    if isinstance(block, Picture):
        return float(block.drawing.height * POINTS_PER_MM + _CAPTION)
    if not isinstance(block, Paragraph | Items):
        return _SUBHEADING
    texts = (block.text,) if isinstance(block, Paragraph) else block.texts
    versions = "\n".join(version for text in texts for version in text.versions(language))
    lines = wrapped(versions, _WIDTH - 24, 9.5, fonts.SERIF)
    return 14.5 * len(lines) + 5 * len(texts)


def pages_of(
    sections: Sequence[Section], language: Language, compact: bool = False
) -> list[tuple[Section, ...]]:
    """The sections of each page. One that runs over is repeated with no key, and its title says so."""
    pages: list[list[Section]] = [[]]
    padding = _COMPACT_PADDING if compact else _ROW_PADDING
    used, title = 0.0, _TITLE - 24 * compact  # a compact page is also taller

    def add(block: Block) -> None:
        pages[-1][-1] = replace(pages[-1][-1], blocks=(*pages[-1][-1].blocks, block))

    for section in sections:
        are_tables = [isinstance(block, Table) for block in section.blocks]  # prose alone is never cut
        whole = (
            0 if any(are_tables) else title + math.fsum(_height(block, language) for block in section.blocks)
        )
        if used and used > _PAGE_HEIGHT - max(_LEAST_ROOM, whole):
            pages.append([])
            used = 0
        pages[-1].append(replace(section, blocks=()))
        used += title
        for at, block in enumerate(section.blocks):
            may_start_a_page = any(are_tables) and (
                isinstance(block, Subheading) or (at and are_tables[at - 1])
            )
            if may_start_a_page and used > _PAGE_HEIGHT - _LEAST_ROOM:
                pages.append([Section("", words.CONTINUED.format(title=section.title), (), section.number)])
                used = title
            if not isinstance(block, Table):
                add(block)
                height = _height(block, language)
                is_carried_over = isinstance(block, Picture) and used + height > _PAGE_HEIGHT  # by WeasyPrint
                used = height if is_carried_over else used + height
                continue
            head = rows.set_head(block.columns, _WIDTH, language).height + _ROW_PADDING + _TABLE_MARGIN
            start, used = 0, used + head
            heights = [
                rows.set_row(block.columns, row, _WIDTH, language).height + padding for row in block.rows
            ]
            for index, height in enumerate(heights):
                if used + height > _PAGE_HEIGHT and index > start:
                    cut = max(min(index, len(heights) - _FEWEST_ROWS), start + 1)
                    add(replace(block, rows=block.rows[start:cut]))
                    pages.append(
                        [Section("", words.CONTINUED.format(title=section.title), (), section.number)]
                    )
                    start, used = cut, title + head + math.fsum(heights[cut:index])
                used += height
            add(replace(block, rows=block.rows[start:]))
    return [tuple(page) for page in pages]
