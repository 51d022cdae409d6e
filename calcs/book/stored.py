"""Opens a book and reads its attachments. Nothing in the file is trusted, and nothing is run."""

from __future__ import annotations

import io
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import msgspec
import pikepdf

from calcs.book.pdf.attachments import FORMAT, INDEX, INPUTS, RESULTS, TYPED, SignOffBox, Span
from calcs.book.pdf.digests import unpacked
from calcs.book.pdf.shapes import SHAPES, ResultsInBrief
from calcs.model.problems import InputError, Place, Problem
from calcs.model.text import Language, Text
from calcs.reading import resolved
from calcs.system.version import NAME

Data = dict[str, Any]

MOST_FILE_BYTES = 2_000_000_000
MOST_ATTACHED_BYTES = {INPUTS: 100_000_000, RESULTS: 500_000_000, INDEX: 50_000_000, TYPED: 100_000_000}
# Parsed, each value takes about 70 bytes however short it is. A member's results hold some 5,000.
_MOST_VALUES = {INPUTS: 4_000_000, RESULTS: 30_000_000, INDEX: 4_000_000}
# What reading a PDF of any wrong shape can raise.
MALFORMED = (
    pikepdf.PdfError, ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RuntimeError,
)  # fmt: skip
_ORIGINAL = Text("请使用 calcs build 生成的原始文件。", "Use the file as `calcs build` wrote it.")


class Damaged(InputError):
    """One of our books, whose attachments are missing or unreadable."""


@dataclass(frozen=True)
class StoredBook:
    path: Path
    data: bytes

    @cached_property
    def pdf(self) -> pikepdf.Pdf:
        return _pdf(self.path, self.data)

    @cached_property
    def pages(self) -> list[pikepdf.Object]:
        return [page.obj for page in self.pdf.pages]

    @cached_property
    def attached(self) -> Mapping[str, bytes]:
        return _attachments(self.path, self.pdf)

    @cached_property
    def index(self) -> Data:
        return _parsed(self.path, INDEX, self.attached[INDEX])

    @cached_property
    def inputs(self) -> Data:
        return {"members": []} | _parsed(self.path, INPUTS, self.attached[INPUTS])

    @cached_property
    def results(self) -> Data:
        return _parsed(self.path, RESULTS, self.attached[RESULTS])

    @cached_property
    def results_in_brief(self) -> Data:
        """The version, and each sheet's id, verdict and names of values, in a tenth of the memory."""
        return _parsed(self.path, RESULTS, self.attached[RESULTS], in_brief=True)

    @cached_property
    def plain_inputs(self) -> bytes:
        """Written anew, so that a release's YAML reader can see nothing in them that JSON's does not."""
        return resolved.encoded(msgspec.json.decode(self.attached[INPUTS]))

    def close(self) -> None:
        """Frees what takes several times the file's size. It is read again if it is asked for."""
        if "pdf" in vars(self):
            self.pdf.close()
        for name in ("pdf", "pages", "attached", "results", "results_in_brief"):
            vars(self).pop(name, None)

    @property
    def language(self) -> Language:
        return self.index["language"]

    @cached_property
    def parts(self) -> list[Span]:
        return [Span(p["kind"], p["member"], p["first_page"], p["last_page"]) for p in self.index["parts"]]

    def box(self, role: str) -> SignOffBox | None:
        box = self.index["signoff"].get(role)
        sound = box and len(box["rect"]) == 4 and 1 <= box["page"] <= len(self.pdf.pages)
        return SignOffBox(box["page"], tuple(box["rect"])) if sound else None

    def member_on(self, page: int) -> str:
        spans = self.index["parts"]
        return next((span["member"] for span in spans if span["first_page"] <= page <= span["last_page"]), "")


def refusal(path: Path | str, message: Text, remedy: Text, language: Language | None = None) -> InputError:
    return InputError([Problem(message, remedy, Place(str(path)))], language, "both")


def read_file(path: Path, limit: int, language: Language | None = None) -> bytes:
    try:
        if path.exists() and not path.is_file():
            why = Text("这不是普通文件", "it is not an ordinary file")
        elif path.stat().st_size > limit:
            why = Text("文件超过 {n:,} 字节", "it is larger than {n:,} bytes").format(n=limit)
        else:
            return path.read_bytes()
    except FileNotFoundError:
        why = Text("文件不存在", "No such file or directory")
    except OSError as error:
        why = Text.same(str(error.strerror or error))
    message = Text("无法读取：{why}。", "Cannot be read: {why}.").format(why=why)
    raise refusal(path, message, Text("请核对路径。", "Check the path."), language)


@contextmanager
def opened(path: Path, data: bytes | None = None, reading_results: bool = True) -> Iterator[StoredBook]:
    """Raises InputError where this is no book that can be read."""
    with closing(StoredBook(path, read_file(path, MOST_FILE_BYTES) if data is None else data)) as book:
        _ = book.index, book.inputs, reading_results and book.results  # so that damage shows now
        yield book


def _pdf(path: Path, data: bytes) -> pikepdf.Pdf:
    if b"%PDF-" not in data[:1024]:
        raise refusal(path, Text("这不是 PDF 文件。", "This is not a PDF."), _ORIGINAL)
    encrypted = refusal(
        path, Text("该 PDF 已加密，而计算书从不加密。", "This PDF is encrypted, and no book is."), _ORIGINAL
    )
    try:
        pdf = pikepdf.open(io.BytesIO(data), attempt_recovery=False)
    except pikepdf.PasswordError as error:
        raise encrypted from error
    except MALFORMED as error:
        message = Text("该 PDF 不完整或已损坏。", "This PDF is truncated or damaged.")
        raise refusal(path, message, Text("请重新获取该文件。", "Get another copy of it.")) from error
    if pdf.is_encrypted:
        raise encrypted
    return pdf


def _attachments(path: Path, pdf: pikepdf.Pdf) -> dict[str, bytes]:
    try:
        names = set(pdf.attachments)
        ours = INDEX in names or str(pdf.docinfo.get("/Creator", "")).startswith(NAME)
    except MALFORMED:
        names, ours = set(), False
    if not ours:
        message = Text(
            "该 PDF 不是本软件生成的计算书：没有所需的附件。",
            "This PDF is not one of our books: it lacks their attachments.",
        )
        raise refusal(path, message, _ORIGINAL)
    attached = {}
    for name, limit in MOST_ATTACHED_BYTES.items():
        if name not in names and name == TYPED:
            continue
        if name not in names:
            raise _damaged(path, name, Text("缺失", "is missing"))
        try:
            # A viewer may open any of the streams that the name stands for.
            (attached[name],) = {
                unpacked(stream, limit) for _, stream in pdf.attachments[name].obj.EF.items()
            }
        except MALFORMED as error:
            why = Text("已损坏或超过 {n:,} 字节", "is damaged, or larger than {n:,} bytes").format(n=limit)
            raise _damaged(path, name, why) from error
    return attached


def _damaged(path: Path, name: str, why: Text) -> Damaged:
    message = Text("附件 {name} {why}。", "The attachment {name} {why}.").format(name=name, why=why)
    return Damaged([Problem(message, _ORIGINAL, Place(str(path)))], otherwise="both")


def _parsed(path: Path, name: str, text: bytes, in_brief: bool = False) -> Data:
    if sum(map(text.count, (b",", b":", b"[", b"{"))) > (most := _MOST_VALUES[name]):
        raise _damaged(path, name, Text("含有超过 {n:,} 个值", "holds more than {n:,} values").format(n=most))
    try:
        data: Any = msgspec.json.decode(text, type=ResultsInBrief if in_brief else Any)
        if data["format"] > FORMAT:
            message = Text("该书的格式比本版本新。", "This book has a newer format than this version reads.")
            raise refusal(path, message, Text(f"请升级 {NAME}。", f"Upgrade {NAME}."))
        if not in_brief:
            msgspec.convert(data, SHAPES[name])
    except InputError:
        raise
    except (msgspec.MsgspecError, *MALFORMED) as error:
        raise _damaged(
            path, name, Text("不是计算书应有的内容", "does not hold what a book's does")
        ) from error
    return data
