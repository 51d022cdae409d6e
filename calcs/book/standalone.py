"""Prints other reports with the book's fonts, style and PDF/A settings."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from calcs.book.layout import templating
from calcs.book.layout.jobs import FRAME_TEMPLATE, Job, Printer
from calcs.book.layout.page_run import Part
from calcs.book.pdf import pdfa
from calcs.book.pdf.joining import Chapter, bind
from calcs.model.project import ProjectInfo
from calcs.model.text import Language, Text
from calcs.system.version import NAME, __version__


def print_template(template: str, context: Mapping[str, Any], language: Language, title: Text) -> bytes:
    """One of templates/ as a PDF. "sections.html" sets `{"sections": [...]}` of `content.blocks`."""
    printer = Printer(templating.own_templates(), language)
    about = {"info": ProjectInfo(title, status="issue"), "software": f"{NAME} {__version__}", "brief": True}
    frame, part = (
        Part.from_bytes(printer.print(job)) for job in (Job(FRAME_TEMPLATE, about), Job(template, context))
    )
    bound = bind(frame, [Chapter("report", "", [part])], language)
    pdfa.declare(bound.catalogue, title.say(language), language)
    return bound.save()
