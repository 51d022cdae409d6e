"""Looks for what a viewer could show or do beyond the pages' own content."""

from __future__ import annotations

import io
import re
from collections.abc import Collection, Iterator

from pikepdf import Array, Dictionary, Name, Object, Pdf

from calcs.book.stored import MOST_ATTACHED_BYTES, StoredBook
from calcs.verification.drawn.geometry import Box, overlap
from calcs.verification.findings import Finding, fault, reservation
from calcs.verification.pages.all_pages import Pages

_ACTIVE = ("/AA", "/OCProperties", "/Collection", "/NeedsRendering")
_ALTERS_A_PAGE = ("/AA", "/UserUnit", "/PresSteps")
_LINK_KEYS = frozenset(("/Type", "/Subtype", "/Rect", "/F", "/Border", "/Dest", "/P", "/StructParent"))
# A plain link as a book is built with it. There are thousands, and this is quicker than asking for each key.
_OWN_LINK = re.compile(
    rb"<< /Border \[ 0 0 0 \] /Dest \[ \d+ 0 R /XYZ null -?\d+ null \] "
    rb"/F 4 /Rect \[[-\d ]+\] /Subtype /Link >>"
)
_PAGES_AT_ONCE = 200
_MM = 72 / 25.4
_TITLE_BLOCK: Box = (0, 267 * _MM, 210 * _MM, 297 * _MM)  # with the margin around it
_LARGEST_NOTE = 40  # points, of a sticky note's icon
_LARGEST_TYPE = 30  # points; anything larger is a watermark
_SEAL = (
    "该页上有印章或签名的图形，其所示内容未核验。",
    "A seal or a signature is shown on this page; what it shows is unconfirmed.",
)


def check(pages: Pages, signed: Collection[str]) -> Iterator[Finding]:
    """`signed` names the fields whose signatures have been examined."""
    book = pages.book
    yield from _catalogue(book)
    only_linked = set(_only_linked(pages))
    for number, page in enumerate(pages.objects, 1):
        member = book.member_on(number)
        if any(key in page for key in _ALTERS_A_PAGE) or page.get("/Rotate") not in (None, 0):
            yield fault(
                "该页被旋转、缩放或带有动作。",
                "It is turned or scaled, or carries an action.",
                number,
                member,
            )
        for annotation in Array() if number in only_linked else page.get("/Annots", Array()):
            kind = annotation.get("/Subtype")
            if kind == Name.Widget and _field_name(annotation) in signed:
                yield from _signature(pages, number, annotation)
            elif (
                kind == Name.Stamp and _is_inert(annotation) and _is_in_place(book, number, _rect(annotation))
            ):
                yield reservation(*_SEAL, number, member)
            elif kind == Name.Text and _is_harmless_note(pages, number, annotation):
                text = ("该页被加上了便笺：“{text}”。", 'A note was added: "{text}".')
                yield reservation(*text, number, member, text=str(annotation.get("/Contents", ""))[:80])
            elif not (_is_plain_link(annotation) or _is_window_of_a_note(annotation)):
                yield fault(
                    "该页被加上了批注或表单域（{kind}），可能遮盖内容。",
                    "An annotation or a form field ({kind}) was added, which can cover what the page says.",
                    number,
                    member,
                    kind=str(kind or "?").lstrip("/"),
                )


def _only_linked(pages: Pages) -> Iterator[int]:
    """The pages with no annotation but our own links. qpdf forgets an object only with its file."""

    def is_plain(page: Object, twin: Object | None) -> bool:
        if twin is None or _spelled(twin.get("/Annots")) != _spelled(page.get("/Annots")):
            return False  # qpdf mended the tree of pages
        return all(_OWN_LINK.fullmatch(_spelled(item)) for item in twin.get("/Annots", ()))

    for start in range(0, len(pages.objects), _PAGES_AT_ONCE):
        some = enumerate(pages.objects[start : start + _PAGES_AT_ONCE], start + 1)
        with Pdf.open(
            io.BytesIO(pages.book.data), attempt_recovery=False, inherit_page_attributes=False
        ) as pdf:
            plain = [number for number, page in some if is_plain(page, pdf.get_object(page.objgen))]
            if not pdf.get_warnings():
                yield from plain


def _spelled(item: object) -> bytes:
    return item.unparse(resolved=True) if isinstance(item, Object) else b""


def _catalogue(book: StoredBook) -> Iterator[Finding]:
    root = book.pdf.Root
    active = [key for key in _ACTIVE if key in root]
    active += sorted(set(root.get("/Names", Dictionary()).keys()) - {"/EmbeddedFiles", "/Dests"})
    if "/XFA" in root.get("/AcroForm", Dictionary()):
        active.append("/XFA")
    if isinstance(root.get("/OpenAction"), Dictionary):
        active.append("/OpenAction")
    if active:
        yield fault(
            "文件中被加入了脚本、动作或图层（{keys}），可改变所显示的内容。",
            "Scripts, actions or layers were added ({keys}), which can change what is shown.",
            keys=", ".join(active),
        )
    if root.Pages.get("/Count") != len(book.pdf.pages):
        yield fault(
            "文件所记的页数与实际不符。", "The file misstates its number of pages, so a viewer may hide some."
        )
    files = {name: book.pdf.attachments[name].obj for name in book.pdf.attachments}
    others = sorted(set(files) - set(MOST_ATTACHED_BYTES))
    listed = {file.objgen for file in files.values()}
    renamed = any(
        file.get(key) != name for name, file in files.items() for key in ("/F", "/UF") if name not in others
    )
    if renamed or any(file.objgen not in listed for file in root.get("/AF", Array())):
        yield fault(
            "附件被改名，或与 PDF/A 关联文件的清单不一致。",
            "An attachment was renamed, or the PDF/A list of associated files names another.",
        )
    if others:
        yield reservation(
            "文件中另有附件：{names}。", "The file has further attachments: {names}.", names=", ".join(others)
        )


def _is_plain_link(annotation: Object) -> bool:
    border = annotation.get("/Border", Array())
    invisible = len(border) == 3 and border[2] == 0
    return annotation.get("/Subtype") == Name.Link and invisible and set(annotation.keys()) <= _LINK_KEYS


def _is_inert(annotation: Object) -> bool:
    return "/A" not in annotation and "/AA" not in annotation


def _is_window_of_a_note(annotation: Object) -> bool:
    return annotation.get("/Subtype") == Name.Popup and "/AP" not in annotation and _is_inert(annotation)


def _is_harmless_note(pages: Pages, number: int, note: Object) -> bool:
    """The viewer's own icon is plain to see. One that the note draws itself could pass for a digit."""
    left, bottom, right, top = rect = _rect(note)
    small = max(right - left, top - bottom) <= _LARGEST_NOTE
    return _is_inert(note) and ("/AP" not in note or (small and not _hidden(pages, number, rect)))


def _field_name(widget: Object) -> str | None:
    field = widget if "/T" in widget else widget.get("/Parent", Dictionary())
    is_signed = field.get("/FT") == Name.Sig and "/V" in field and _is_inert(widget)
    return str(field.get("/T")) if is_signed else None


def _rect(annotation: Object) -> Box:
    x0, y0, x1, y1 = map(float, annotation.Rect)
    return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def _within(rect: Box, box: Box) -> bool:
    return all(box[side] - 1 <= rect[side] and rect[side + 2] <= box[side + 2] + 1 for side in (0, 1))


def _is_boxed(book: StoredBook, number: int, rect: Box) -> bool:
    boxes = (box for box in map(book.box, book.index["signoff"]) if box and box.page == number)
    return not book.member_on(number) and any(_within(rect, box.rect) for box in boxes)


def _is_in_place(book: StoredBook, number: int, rect: Box) -> bool:
    return _within(rect, _TITLE_BLOCK) or (number == 1 and _is_boxed(book, number, rect))


def _hidden(pages: Pages, number: int, rect: Box) -> str:
    """The text beneath, but for the title block's."""
    letters = (letter for letter in pages.marks(number).letters if letter.size < _LARGEST_TYPE)
    beneath = (letter for letter in letters if overlap(letter.box, rect, 0.5))
    return "".join(letter.text for letter in beneath if not _within(letter.box, _TITLE_BLOCK)).strip()


def _signature(pages: Pages, number: int, widget: Object) -> Iterator[Finding]:
    """A signature's appearance is free, so it must stay where it hides nothing of the calculation."""
    rect, member = _rect(widget), pages.book.member_on(number)
    if not overlap(rect, rect):
        return
    boxed, hidden = _is_boxed(pages.book, number, rect), _hidden(pages, number, rect)
    if hidden and (not boxed or any(map(str.isdigit, hidden))):
        text = ("签名遮盖了文字“{text}”。", 'A signature covers the text "{text}".')
        yield fault(*text, number, member, text=hidden[:80])
    elif not boxed:
        yield reservation(*_SEAL, number, member)
