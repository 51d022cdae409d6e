"""One member's pages."""

from __future__ import annotations

import io

from docx.shared import Mm
from PIL import Image, ImageOps

from calcs import drawing
from calcs.exports import wording
from calcs.exports.word import lines
from calcs.exports.word.markup import SUBSCRIPT, Paragraph, tag
from calcs.exports.word.writer import EQUATION, INDENT, SMALL, STEP, WIDTH, Writer
from calcs.model import notation
from calcs.model.figures import Figures
from calcs.model.notation import Row, Word
from calcs.model.project import Project
from calcs.model.record import Heading, Note, NoteKind
from calcs.model.results import SheetResult
from calcs.model.text import Text
from calcs.reading.values.pictures import read_picture
from calcs.wording import member as content
from calcs.wording import words
from calcs.wording.blocks import NOTHING, Items, Subheading

_PHOTO_BOX = (120, 100)  # mm
_PHOTO_PIXELS = 1600
_CITATION = tag("sz", val=16)  # half-points


def write_member(
    writer: Writer, result: SheetResult, figures: Figures, project: Project, anchor: str
) -> None:
    writer.paragraph(content.heading(result), "Heading 1", anchor=anchor).starts_page = True
    if content.remark(result).en:
        writer.paragraph(content.remark(result), look="quiet")
    if outcomes := content.verdict_table(result, figures):
        verdict = wording.labelled(words.VERDICT, content.verdict_label(result))
        writer.paragraph(verdict, look=result.verdict.value if result.verdict != "none" else "strong")
        writer.block(outcomes)
    for note in content.conclusions(result) if outcomes else ():
        _note(writer, note)
    for item in drawing.drawings_of(result, figures):
        writer.drawing(item)
    if inputs := content.inputs_table(result, figures):
        writer.block(Subheading(words.INPUTS))
        writer.block(inputs)
    for entry in content.body(result, figures):
        if isinstance(entry, Heading):
            writer.block(Subheading(entry.text))
        elif isinstance(entry, Note):
            _note(writer, entry)
        elif entry.table:
            writer.block(entry.table)
        else:
            _line(writer, entry)
    if content.photos(result):
        writer.block(Subheading(words.PHOTOGRAPHS))
    for photo in content.photos(result):
        writer.picture(*fitted(read_picture(project, photo), _PHOTO_BOX), photo.caption or photo.path)
    if result.not_covered:
        writer.block(Subheading(words.NOT_COVERED))
        writer.block(Items(result.not_covered))


def fitted(picture: bytes, box: tuple[float, float]) -> tuple[bytes, float]:
    """The picture upright, without its metadata and no larger than print needs; and its width in mm."""
    with Image.open(io.BytesIO(picture)) as original:
        image, kind = ImageOps.exif_transpose(original), "PNG" if original.format == "PNG" else "JPEG"
    image.thumbnail((_PHOTO_PIXELS, _PHOTO_PIXELS))
    stream = io.BytesIO()
    (image if kind == "PNG" else image.convert("RGB")).save(stream, kind, quality=88)
    return stream.getvalue(), min(box[0], box[1] * image.width / image.height)


def _note(writer: Writer, note: Note) -> Paragraph:
    if note.is_grade:
        paragraph, parts = (
            writer.paragraph(style=SMALL),
            words.GRADE_SUBSCRIPT.split(note.text.say(writer.language, "\n")),
        )
        paragraph.content += (
            writer.run(part, "quiet", shape=SUBSCRIPT * (at % 2)) for at, part in enumerate(parts)
        )
        return paragraph
    text = note.text if note.kind is NoteKind.INFO else content.note_text(note)
    return writer.paragraph(text, SMALL, "conditional" if note.kind is NoteKind.WARNING else "quiet")


def _equation(writer: Writer, row: Row, lead: Text = NOTHING) -> list[Paragraph]:
    room, words_before = (WIDTH - 2 * INDENT) / lines.DIGIT, lead.say(writer.language)
    paragraphs = []
    if words_before and lines.width((Word(words_before), *row)) > room:
        paragraphs, words_before = [writer.paragraph(words_before, SMALL, "quiet")], ""
    for part in lines.broken(row, room) if row else ():
        paragraphs.append(writer.paragraph(words_before and f"{words_before}  ", EQUATION, "quiet"))
        writer.maths(paragraphs[-1], part)
    for paragraph in paragraphs[1:]:
        paragraph.first_line = INDENT - 2
    return paragraphs


def _line(writer: Writer, line: content.Line) -> None:
    head = writer.paragraph(f"{line.number}\t", STEP, "quiet")
    if line.role != NOTHING:
        head.content.append(writer.run(line.role.say(writer.language) + "  ", "strong"))
    head.content.append(writer.run(line.description))
    if line.citation:
        source = wording.joined(line.citation.text, line.citation.standing, zh="　", en="  ")
        head.content.append(writer.run("\n\t" if writer.language == "both" else "\t"))
        head.content.append(writer.run(source, "quiet", shape=_CITATION))
    below = _equation(writer, notation.joined(line.working) or line.comparison)
    if line.outcome != NOTHING:
        below.append(writer.paragraph(line.outcome.say(writer.language), EQUATION, line.style))
    for lead, row in line.conditions:
        below += _equation(writer, row, lead)
    below += [_note(writer, note) for note in line.notes]
    for paragraph in below:
        paragraph.indent = Mm(INDENT)
    for paragraph in (head, *below)[:-1]:
        paragraph.keeps_with_next = True
