"""Verifies a book from the PDF alone."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass

from asn1crypto import x509

from calcs.book.layout.gc_control import return_freed_memory
from calcs.book.stored import MALFORMED, StoredBook
from calcs.model.text import Language, Text
from calcs.revisions.editions import printable
from calcs.system.files import CannotWrite
from calcs.verification import signatures, structure
from calcs.verification.findings import Finding, Weight, fault, has_fault, remark, reservation
from calcs.verification.pages import all_pages, checking, reprint
from calcs.verification.recalls import Recall
from calcs.verification.recomputing import recompute
from calcs.verification.releases.head_start import HeadStart
from calcs.verification.releases.running import NoAnswer, Progress
from calcs.verification.sheets import failing

IN_PART = Text("页面只作了部分核验。", "The pages were checked only in part.")


@dataclass(frozen=True)
class Verification:
    findings: tuple[Finding, ...]
    recalls: tuple[Recall, ...] = ()
    pages_are_proven: bool = False

    @property
    def failed(self) -> bool:
        return has_fault(self.findings)

    def say(self, language: Language) -> str:
        """What is sound first and the faults last, where a terminal leaves them in sight."""
        lines = [item.say(language) for weight in Weight for item in self.findings if item.weight is weight]
        if self.failed:
            verdict = Text("核验不通过。", "NOT VERIFIED.")
        elif any(finding.weight is Weight.RESERVATION for finding in self.findings):
            verdict = Text(
                "核验通过，但上列“未能核验”的内容除外。", 'Verified, except for what is marked "not checked".'
            )
        else:
            verdict = Text("核验通过。", "Verified.")
        if not (self.failed or self.pages_are_proven):
            verdict = Text(verdict.zh + IN_PART.zh, f"{verdict.en} {IN_PART.en}")
        if self.recalls and not self.failed:
            named = printable(", ".join(dict.fromkeys(item.member for item in self.recalls if item.member)))
            ids = named or Text("全部", "all")
            verdict = Text(
                "{verdict}但按现行规则，以下构件被召回：{ids}（见 docs/corrections.md）。",
                "{verdict} But under today's rules these members are RECALLED: {ids} (see "
                "docs/corrections.md).",
            ).format(verdict=verdict, ids=ids)
        return "\n".join((*lines, "", *verdict.versions(language)))


def verify(
    book: StoredBook,
    trusted: Sequence[x509.Certificate] = (),
    progress: Progress | None = None,
) -> Verification:
    if all_pages.is_rewritten(book):
        said = fault(
            "这份副本被其他软件（{producer}）整体重写，没有一页保持原样，无法核验。请使用原始文件。",
            "This copy was rewritten by other software ({producer}), and no page is as it was built. "
            "Use the original.",
            producer=str(book.pdf.docinfo.get("/Producer", "?"))[:80],
        )
        return Verification((said,))
    ahead = reprint.head_start(book, progress)
    with ahead or nullcontext():
        return _verify(book, trusted, progress, ahead)


def _verify(
    book: StoredBook, trusted: Sequence[x509.Certificate], progress: Progress | None, ahead: HeadStart | None
) -> Verification:
    recomputed = recompute(book, ahead)
    release, is_proven = recomputed.release, False
    remarks = _remarks(book, release is not None)
    findings = [*recomputed.findings, *(recall.finding() for recall in recomputed.recalls)]
    signed = signatures.examine(book, trusted)
    try:
        leaves = all_pages.Pages(book)
        findings += all_pages.seals(leaves)
        findings += structure.check(leaves, signed.fields)
        irregular = book.pdf.get_warnings()
        book.close()  # while it is typeset afresh
        return_freed_memory()
        compared, is_proven = (
            checking.check(leaves, release, recomputed.bits, progress, ahead) if release else ([], False)
        )
        findings += [*compared, *leaves.faults]
        if irregular:
            text = (
                "文件有不规范之处，不同阅读器的显示可能不同：{why}",
                "The file is irregular, so viewers may show it differently: {why}",
            )
            findings.append(reservation(*text, why=str(irregular[0]).rpartition("): ")[2][:200]))
    except CannotWrite:
        raise
    except NoAnswer as error:
        findings += [fault("{why}", "{why}", why=why) for _, why in error.reasons]
    except MALFORMED as error:
        findings.append(
            fault(
                "文件的结构不是计算书应有的：{why}",
                "The file is not made the way a book is: {why}",
                why=str(error)[:200],
            )
        )
    if has_fault(findings):  # half a proof would only mislead
        findings = [finding for finding in findings if finding.weight is not Weight.SOUND]
    return Verification(
        tuple(dict.fromkeys((*remarks, *findings, *signed.findings))), tuple(recomputed.recalls), is_proven
    )


def _remarks(book: StoredBook, is_recomputed: bool) -> list[Finding]:
    remarks = []
    if book.index["templates_overridden"]:
        remarks.append(
            remark("本书自称使用了自定义模板。", "The book says that its firm's own templates set it.")
        )
    if book.index["changed"] is not None:
        remarks.append(
            remark(
                "页边的改动标记取决于旧版，未核验。",
                "The marks of change in the margin depend on an earlier book, and are taken as given.",
            )
        )
    if book.index["status"] == "draft":
        remarks.append(remark("本书是草稿。", "The book is a draft."))
    if is_recomputed and (ids := ", ".join(failing(book.results_in_brief))):
        remarks.append(remark("不满足的构件：{ids}。", "Members that fail: {ids}.", ids=ids))
    return remarks
