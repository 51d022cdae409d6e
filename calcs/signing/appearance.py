"""What a signature looks like in its box: the signer's name and the time, in the book's embedded fonts."""

from __future__ import annotations

import io
from datetime import datetime

import pikepdf
from pyhanko.pdf_utils.content import PdfContent
from pyhanko.pdf_utils.layout import AxisAlignment, BoxConstraints, SimpleBoxLayoutRule
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.stamp import StaticStampStyle

from calcs.book.pdf.font_subsets import embed
from calcs.model.text import Language, Text
from calcs.typesetting import fonts
from calcs.typesetting.painting import Painter
from calcs.typesetting.prose import fitted

_PADDING = 5
_LONGEST_NAME = 200
_INK = {"text": "0.086 0.196 0.31"}


def style(name: str, when: datetime, width: float, height: float, language: Language) -> StaticStampStyle:
    centred = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID)
    content = _Page(_page(name, when, width, height, language), width, height)
    return StaticStampStyle(border_width=0, background=content, background_layout=centred)


def _page(name: str, when: datetime, width: float, height: float, language: Language) -> bytes:
    lead = Text("数字签名", "Digitally signed by").say(language, " ")
    lines = (
        (lead, 0.2, 7, fonts.SANS),
        (" ".join(name.split())[:_LONGEST_NAME], 0.56, 13, fonts.SANS_BOLD),
        (f"{when:%Y-%m-%d %H:%M %z}", 0.24, 8, fonts.SANS),
    )
    padding = min(_PADDING, width / 10, height / 10)
    painter, operators, top = Painter(_INK), "", height - padding
    for text, share, size, face in lines:
        room = share * (height - 2 * padding)
        ink = fitted(text, width - 2 * padding, room, size, face)
        operators += painter.paint(ink, padding, top - (room - ink.height) / 2 - ink.ascent)[0]
        top -= room
    with pikepdf.new() as pdf:
        page = pdf.add_blank_page()
        page.MediaBox = pikepdf.Array([0, 0, width, height])
        page.Contents = pdf.make_stream(operators.encode())
        embedded = {f"/{key}": embed(pdf, fonts.FACES[key], used) for key, used in painter.glyphs.items()}
        page.Resources = pikepdf.Dictionary(Font=pikepdf.Dictionary(embedded))
        pdf.save(output := io.BytesIO())
    return output.getvalue()


class _Page(PdfContent):
    def __init__(self, pdf: bytes, width: float, height: float) -> None:
        super().__init__(box=BoxConstraints(width=width, height=height))
        self._pdf = pdf

    def render(self) -> bytes:
        assert self.writer is not None
        self.resources.xobject["/Name"] = self.writer.import_page_as_xobject(
            PdfFileReader(io.BytesIO(self._pdf))
        )
        return b"/Name Do"
