"""What a template calls to place ink."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import cast

from markupsafe import Markup

from calcs.drawing import Drawing, as_ink
from calcs.model.copying import replace
from calcs.model.record import Heading, Note
from calcs.model.text import Language, Text
from calcs.typesetting import fonts, furniture, prose, rows, short_steps, steps
from calcs.typesetting.ink import POINTS_PER_MM, Ink
from calcs.wording import member
from calcs.wording.blocks import Cell, Paragraph, Picture, Section, Table

Item = Heading | Note | member.Line


class Inks:
    """Lengths are in mm and sizes in points."""

    def __init__(self, language: Language, sets_words: bool) -> None:
        """`sets_words`: a sheet's headings and notes are ink too, since no firm's style applies to them."""
        self.placed: dict[str, Sequence[Ink]] = {}
        self.sets_words = sets_words
        self._language = language

    def _image(self, *pieces: Ink) -> Markup:
        address = f"ink:{len(self.placed)}"
        self.placed[address] = pieces
        return Markup(f'<img class="ink" src="{address}">' * bool(pieces))

    def step(self, line: member.Line) -> Markup:
        if (table := line.table) and not table.entry:  # a firm's template may not know of grids
            return Markup().join([self.head(table, 172), *(self.row(table, row, 172) for row in table.rows)])
        if line.table:
            return self.entries(line.table, 172)
        return self.steps([line]) if line.compact else self._image(steps.set_line(line, self._language))

    def steps(self, items: Iterable[Item]) -> Markup:
        return self._image(*self._pieces(items))

    def _pieces(self, items: Iterable[Item]) -> Iterator[Ink]:
        waiting: list[member.Line] = []  # two short steps share a line
        for item in items:
            if isinstance(item, member.Line) and not item.table:
                waiting.append(item)
                continue
            yield from short_steps.set_lines(waiting, self._language)
            waiting = []
            if isinstance(item, Heading):
                yield furniture.heading(item.text, self._language)
            elif isinstance(item, Note):
                yield from furniture.aside(item, self._language)
            elif item.table:
                yield from rows.set_entries(item.table, 172 * POINTS_PER_MM, self._language)
        yield from short_steps.set_lines(waiting, self._language)

    def entries(self, table: Table, width: float, title: Text | None = None) -> Markup:
        head = [furniture.heading(title, self._language)] if title else []
        return self._image(*head, *rows.set_entries(table, width * POINTS_PER_MM, self._language))

    def verdict(self, table: Table, notes: tuple[Note, ...]) -> Markup:
        return self._image(*furniture.verdict(table, notes, self._language))

    def drawing(self, drawing: Drawing) -> Markup:
        return self._image(as_ink(drawing, self._language))

    def as_prose(self, section: Section) -> Section:
        """With each picture as a paragraph, because a firm's template may be older than pictures."""

        def paragraph(picture: Picture) -> Paragraph:
            caption = picture.drawing.caption.say(self._language, " ")
            box = Markup('<span style="display: block; break-inside: avoid">{}{}</span>')
            return Paragraph(cast(Text, box.format(self.drawing(picture.drawing), caption)))

        blocks = (paragraph(block) if isinstance(block, Picture) else block for block in section.blocks)
        return replace(section, blocks=tuple(blocks))

    def head(self, table: Table, width: float) -> Markup:
        return self._image(rows.set_head(table.columns, width * POINTS_PER_MM, self._language))

    def row(self, table: Table, cells: tuple[Cell, ...], width: float) -> Markup:
        return self._image(rows.set_row(table.columns, cells, width * POINTS_PER_MM, self._language))

    def fitted(
        self, text: str, width: float, height: float, size: float, bold: bool = False, centred: bool = True
    ) -> Markup:
        """Text that is set smaller until it fits its box."""
        if not text.strip():
            return Markup()
        face = fonts.SANS_BOLD if bold else fonts.SANS
        ink = prose.fitted(text.strip(), width * POINTS_PER_MM, height * POINTS_PER_MM, size, face)
        spare = max(height * POINTS_PER_MM - ink.height, 0) / 2 if centred else 0
        return self._image(replace(ink, ascent=ink.ascent + spare, descent=ink.descent + spare))


def in_runs(body: Sequence[Item], with_words: bool = False) -> Iterator[Item | list[Item]]:
    """With each run of compact steps as one list; `with_words`, the headings and notes among them too."""
    joins = [False]
    for item in reversed(body):
        if isinstance(item, member.Line):
            joins.append(item.compact and (with_words or not item.table))
        else:  # a heading goes with what follows
            joins.append(with_words and (isinstance(item, Note) or joins[-1]))
    for is_run, run in groupby(body, lambda _: joins.pop()):
        items = list(run)
        yield from [items] if is_run else items
