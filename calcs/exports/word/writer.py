"""Paragraphs, tables, fields and links in Word, through named styles that an office can restyle."""

from __future__ import annotations

import hashlib
import io
import zipfile
from collections import deque
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.image.image import Image
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.shape import CT_Inline
from docx.parts.image import ImagePart
from docx.shared import Length, Mm, Pt

from calcs.drawing import Drawing, png
from calcs.exports import wording
from calcs.exports.word import markup
from calcs.exports.word.markup import Grid, Paragraph, tag
from calcs.exports.word.omml import equation
from calcs.model.notation import Numeral, Row, Sign, Symbol
from calcs.model.text import Language, Text
from calcs.wording import blocks
from calcs.wording.blocks import NOTHING, Block, Cell, Facts, Items, Picture, Subheading, Table

WIDTH = 170  # mm, between the margins
INDENT = 8  # mm, of all but a step's number
BODY, SMALL, CELL, STEP, EQUATION = "Normal", "Calc Note", "Calc Table", "Calc Step", "Calc Equation"
# Size in points, bold, space before and after.
_STYLES = {
    BODY: (10.5, False, 0, 5),
    "Title": (24, True, 90, 18),
    "Subtitle": (16, False, 0, 40),
    "Heading 1": (15, True, 16, 8),
    "Heading 2": (11.5, True, 10, 4),
    "Caption": (9, False, 2, 8),
    "Header": (8.5, False, 0, 6),
    "Footer": (8.5, False, 0, 0),
    "List Bullet": (10.5, False, 0, 2),
    SMALL: (8.5, False, 1, 1),
    CELL: (8.5, False, 1, 1),
    STEP: (9.5, False, 5, 2),
    EQUATION: (10.5, False, 1, 2),
}
_COLOURS = {"pass": "1B6B34", "fail": "B3261E", "over": "B3261E", "conditional": "8A5A00", "quiet": "595959"}
_BOLD = ("strong", "pass", "fail", "over", "conditional")
_BLANK = markup.run("\u200b")
_DRAWINGS_AHEAD = 3  # each takes about 15 MB until it is finished


def element(xml: str) -> Any:
    """Our markup, for the parts of the document that python-docx keeps."""
    return parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>")[0]


def _bookmark_name(anchor: str) -> str:
    return "calc_" + hashlib.sha256(anchor.encode(errors="replace")).hexdigest()[:20]


class Writer:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.document: Any = docx.Document()
        self._bookmarks = 0
        self._body: list[Paragraph | Grid] = []
        self._pictures = 0
        self._image_ids: dict[str, str] = {}  # by digest
        self._pool, self._drawings = ThreadPoolExecutor(1), deque[tuple[str, Future[bytes]]]()
        self._style_ids = {name: self._style(name, *shape) for name, shape in _STYLES.items()}
        self._shape_steps()
        page = self.document.sections[0]
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = map(Mm, (24, 16, 27, 22))

    def _style(self, name: str, size: float, bold: bool, before: float, after: float) -> str:
        styles = self.document.styles
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        properties = style.element.get_or_add_rPr()
        properties.clear()  # the template's theme fonts and colours would win over ours
        latin, chinese = ("Arial", "SimHei") if bold else ("Times New Roman", "SimSun")
        properties.append(element(tag("rFonts", ascii=latin, hAnsi=latin, cs=latin, eastAsia=chinese)))
        properties.append(element(tag("lang", val="en-GB", eastAsia="zh-CN")))
        style.font.size, style.font.bold = Pt(size), bold
        shape = style.paragraph_format
        shape.space_before, shape.space_after, shape.line_spacing = Pt(before), Pt(after), 1.0
        return str(style.style_id)

    def _shape_steps(self) -> None:
        style = self.document.styles[STEP]
        style.element.pPr.insert(0, element(tag("pBdr", markup.rule("top", space=3))))
        shape = style.paragraph_format
        shape.left_indent, shape.first_line_indent = Mm(INDENT), Mm(-INDENT)
        shape.tab_stops.add_tab_stop(Mm(INDENT))
        shape.tab_stops.add_tab_stop(Mm(WIDTH), WD_TAB_ALIGNMENT.RIGHT)

    def save(self) -> bytes:
        """python-docx writes a document with an empty body, and ours goes into a copy of that."""
        self._collect_drawings()
        self._pool.shutdown()
        self.document.save(empty := io.BytesIO())
        stream = io.BytesIO()
        with zipfile.ZipFile(empty) as source, zipfile.ZipFile(stream, "w") as package:
            for item in source.infolist():
                start, body, end = source.read(item), b"", b""
                if item.filename == self.document.part.partname.membername:
                    start, body, end = start.partition(b"<w:body>")
                with package.open(item, "w") as part:
                    part.write(start + body)
                    part.writelines(str(block).encode() for block in (self._body if body else ()))
                    part.write(end)
        return stream.getvalue()

    # Within a paragraph

    def run(self, text: Text | str, look: str = "", separator: str = " / ", shape: str = "") -> str:
        bold = markup.BOLD if look in _BOLD else ""
        colour = f'<w:color w:val="{_COLOURS[look]}"/>' if look in _COLOURS else ""
        return markup.run(wording.say(text, self.language, separator), bold + colour + shape)

    def maths(self, paragraph: Paragraph, row: Row) -> None:
        if not paragraph.content:
            paragraph.content.append(_BLANK)  # alone in its paragraph, Word would centre it
        paragraph.content.append(equation(row))

    def _value(self, paragraph: Paragraph, row: Row) -> None:
        """A symbol and its value as formatted text, which wraps where an equation would be clipped."""
        for box in row:
            match box:
                case Symbol(base, subscript):
                    paragraph.content += (
                        self.run(base, shape=markup.ITALIC),
                        self.run(subscript, shape=markup.SUBSCRIPT),
                    )
                case Numeral(digits, exponent):
                    paragraph.content += (
                        self.run(digits + ("×10" if exponent else "")),
                        self.run(exponent, shape=markup.SUPERSCRIPT),
                        self.run(box.suffix.replace(" ", "\u00a0")),
                    )
                case Sign(text):
                    paragraph.content.append(self.run(f" {text} "))
                case _:
                    self.maths(paragraph, (box,))

    # Paragraphs

    def styled(self, style: str, *content: str) -> Paragraph:
        """A paragraph that has no place yet."""
        return Paragraph(self._style_ids[style], list(content))

    def paragraph(
        self, text: Text | str = "", style: str = BODY, look: str = "", anchor: str = ""
    ) -> Paragraph:
        self._body.append(paragraph := self.styled(style))
        if anchor:
            self._bookmarks += 1
            paragraph.content += (
                tag("bookmarkStart", id=self._bookmarks, name=_bookmark_name(anchor)),
                tag("bookmarkEnd", id=self._bookmarks),
            )
        if text:
            paragraph.content.append(self.run(text, look, "\n"))
        return paragraph

    def picture(self, data: bytes, width: float, caption: Text | str) -> None:
        image = Image.from_blob(data)
        if image.sha1 not in self._image_ids:
            self._image_ids[image.sha1] = f"image{self._pictures}"
            self._add_image(self._image_ids[image.sha1], image)
        self._place(self._image_ids[image.sha1], *image.scaled_dimensions(Mm(width)), caption)

    def drawing(self, drawing: Drawing) -> None:
        """Its picture is finished in a thread, while the text goes on."""
        name, width = f"image{self._pictures}", min(drawing.width, WIDTH)
        self._drawings.append((name, self._pool.submit(png.finished, png.drawn(drawing, self.language))))
        self._place(name, Mm(width), Mm(width * drawing.height / drawing.width), drawing.caption)
        self._collect_drawings(but=_DRAWINGS_AHEAD)

    def _collect_drawings(self, but: int = 0) -> None:
        while len(self._drawings) > but:
            name, made = self._drawings.popleft()
            self._add_image(name, Image.from_blob(made.result()))

    def _place(self, name: str, width: Length, height: Length, caption: Text | str) -> None:
        self._pictures += 1
        inline = CT_Inline.new_pic_inline(self._pictures, name, name, width, height)
        inline.attrib.update({"distL": "0", "distR": "0"})
        inline.docPr.set("descr", wording.say(caption, self.language))
        paragraph = self.paragraph()
        paragraph.content.append(tag("r", tag("drawing", inline.xml)))
        paragraph.keeps_with_next = True
        paragraph.alignment = self.paragraph(caption, "Caption").alignment = "center"

    def _add_image(self, name: str, image: Image) -> None:
        part = ImagePart.from_image(image, PackURI(f"/word/media/{name}.{image.ext}"))
        self.document.part.rels.add_relationship(RELATIONSHIP_TYPE.IMAGE, part, name)

    # Tables

    def grid(self, shares: Sequence[float]) -> Grid:
        """A table that is still to be given its rows, and the space after it."""
        self._body.append(table := Grid(Mm(WIDTH * share / 100) for share in shares))
        self.paragraph(style=SMALL)
        return table

    def plain_cell(self, text: Text | str, look: str, separator: str = " / ") -> list[Paragraph]:
        return [self.styled(CELL, self.run(text, look, separator))]

    def block(self, block: Block) -> None:
        match block:
            case blocks.Paragraph(text, look):
                self.paragraph(text, look=look)
            case Subheading(text):
                self.paragraph(text, "Heading 2")
            case Items(texts, numbered):
                for number, text in enumerate(texts, 1):
                    paragraph = self.paragraph(style=BODY if numbered else "List Bullet")
                    if numbered:
                        paragraph.content.append(self.run(f"{number}.\t"))
                        paragraph.indent, paragraph.first_line = Mm(7), -7
                    paragraph.content.append(self.run(text, separator="\n"))
            case Facts(pairs) if pairs:
                table = self.grid((28, 72))
                for label, fact in pairs:
                    table.add((self.plain_cell(label, "quiet", "\n"), self.plain_cell(fact, "", "\n")))
            case Table():
                self._table(block)
            case Picture(drawing):
                self.drawing(drawing)

    def _table(self, block: Table) -> None:
        table = self.grid([column.share for column in block.columns])
        heads = tuple(Cell(column.heading, "strong") for column in block.columns)
        has_heads = any(head.text != NOTHING for head in heads)
        for contents in (heads, *block.rows) if has_heads else block.rows:
            cells = list(map(self._cell, contents))
            for (first, *_), column in zip(cells, block.columns, strict=True):
                first.keeps_with_next = contents is heads
                first.alignment = "right" if column.align == "right" else ""
            table.add(cells, is_heading=contents is heads)

    def _cell(self, content: Cell) -> list[Paragraph]:
        paragraph = self.styled(CELL)
        self._value(paragraph, content.maths)
        if content.page_of:
            paragraph.content.append(markup.computed(f"PAGEREF {_bookmark_name(content.page_of)} \\h"))
        elif content.text != NOTHING:
            run = self.run(content.text, content.style, "\n")
            if content.link.startswith(("member:", "section:", "calculation:")):
                run = tag("hyperlink", run, anchor=_bookmark_name(content.link))
            paragraph.content.append(run)
        if content.detail == NOTHING:
            return [paragraph]
        return [paragraph, self.styled(SMALL, self.run(content.detail, "quiet", "\n"))]
