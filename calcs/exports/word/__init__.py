"""The whole book as a Word document with native equations."""

from __future__ import annotations

from datetime import UTC, datetime

from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml.ns import qn
from docx.shared import Mm

from calcs.contents.outline import Outline
from calcs.exports import wording
from calcs.exports.progress import Progress, counted, unwatched
from calcs.exports.word.markup import computed, tag
from calcs.exports.word.sheet import fitted, write_member
from calcs.exports.word.writer import SMALL, Writer, element
from calcs.model.figures import Figures
from calcs.model.project import ROLES, Project
from calcs.model.results import Results, SheetResult
from calcs.model.text import Language, Text
from calcs.reading.values.pictures import read_picture
from calcs.system.version import NAME, __version__
from calcs.wording import front, words
from calcs.wording.blocks import Section, calculation_anchor, member_anchor
from calcs.wording.detail import FULL, printed
from calcs.wording.numbers import digits_in

_LOGO_BOX = (60, 25)  # mm
_EDITABLE = Text(
    "本文件为可编辑副本，修改后不会重算，也不能用 calcs verify 核验。以 PDF 计算书为准。",
    "This is an editable copy: it does not recalculate, and calcs verify cannot check it. "
    "The PDF is the record.",
)


def export(results: Results, language: Language, progress: Progress = unwatched) -> bytes:
    writer, project = Writer(language), results.project
    outline = Outline(results, FULL)
    known: dict[int, Figures] = {}  # by the result's identity

    def figures_of(result: SheetResult) -> Figures:
        return known.get(id(result)) or known.setdefault(id(result), Figures(printed(result, FULL).entries))

    outline.digits_of = lambda result: digits_in(figures_of(result), result)
    _properties(writer, project)
    _margins(writer, project)
    _cover(writer, project)
    _sections(writer, (outline.contents,))
    _sections(writer, outline.before())
    for result in results.calculations:
        write_member(writer, result, Figures(result.entries), project, calculation_anchor(result.id))
    for result in counted(outline.worked, progress):
        write_member(writer, printed(result, FULL), figures_of(result), project, member_anchor(result.id))
    _sections(writer, outline.after())
    return writer.save()


def _properties(writer: Writer, project: Project) -> None:
    properties = writer.document.core_properties
    properties.title = wording.say(project.info.title, writer.language)[:255]
    properties.author = properties.last_modified_by = f"{NAME} {__version__}"
    properties.comments = ""
    properties.created = properties.modified = datetime.now(UTC)
    settings = writer.document.settings.element
    # Page numbers are not known until Word has laid the pages out.
    settings.find(qn("w:compat")).addprevious(element(tag("updateFields", val="true")))
    for setting in settings.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")


def _margins(writer: Writer, project: Project) -> None:
    info, page = project.info, writer.document.sections[0]
    header = [writer.run(wording.joined(info.title, info.number, zh="　", en="   "), "quiet")]
    marks = (
        words.DRAFT_NOTICE if info.status == "draft" else "",
        words.ILLUSTRATIVE if info.illustrative else "",
    )
    if any(marks):
        header += (writer.run("\n"), writer.run(wording.joined(*marks, zh="", en=" "), "fail", "\n"))
    revision = wording.labelled(words.REVISION, info.revision) if info.revision else ""
    edition = wording.joined(f"{NAME} {__version__}", revision, info.date, zh="　", en="   ")
    footer = [writer.run(edition, "quiet"), writer.run("\t")]
    footer += (computed("PAGE"), writer.run(" / "), computed("NUMPAGES"))
    page.header.paragraphs[0]._p.extend(map(element, header))
    page.footer.paragraphs[0]._p.extend(map(element, footer))
    stops = writer.document.styles["Footer"].paragraph_format.tab_stops
    stops.clear_all()
    stops.add_tab_stop(page.page_width - page.left_margin - page.right_margin, WD_TAB_ALIGNMENT.RIGHT)


def _cover(writer: Writer, project: Project) -> None:
    info = project.info
    if info.logo:
        writer.picture(*fitted(read_picture(project, info.logo), _LOGO_BOX), "")
    writer.paragraph(info.title, "Title")
    writer.paragraph(words.BOOK, "Subtitle")
    writer.block(front.cover_facts(info))
    table = writer.grid((28, 32, 40))
    for role in ROLES:
        texts: tuple[Text | str, ...] = (
            words.ROLES[role],
            info.signoff.get(role, ""),
            words.SIGNATURE_AND_DATE,
        )
        table.add(map(writer.plain_cell, texts, ("strong", "", "quiet")), height=Mm(15))
    writer.paragraph(_EDITABLE, SMALL, "quiet")


def _sections(writer: Writer, sections: tuple[Section, ...]) -> None:
    for index, section in enumerate(sections):
        title = f"{section.number}  {section.title.say(writer.language)}".strip()
        heading = writer.paragraph(title, "Heading 1", anchor=section.anchor)
        heading.starts_page = index == 0
        for block in section.blocks:
            writer.block(block)
