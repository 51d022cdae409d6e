"""Checks the pages against the release's own typesetting: exactly where it can, and else in part."""

from __future__ import annotations

from contextlib import ExitStack, suppress
from itertools import zip_longest

from calcs.book import stored
from calcs.model.text import Text
from calcs.reading import resolved
from calcs.verification.findings import Finding, fault, has_fault, ranges, remark, reservation, sound
from calcs.verification.pages import essentials, in_part, reprint
from calcs.verification.pages.all_pages import Pages
from calcs.verification.recomputing import Bits
from calcs.verification.releases import Release
from calcs.verification.releases.head_start import HeadStart
from calcs.verification.releases.running import NoAnswer, Progress


def check(
    pages: Pages, release: Release, bits: Bits, progress: Progress | None, ahead: HeadStart | None
) -> tuple[list[Finding], bool]:
    """The findings, and whether every page was proven whole."""
    book, findings = pages.book, []
    if any(resolved.pictures_in(book.inputs)):
        findings.append(
            remark(
                "照片与标志只核对了位置；其内容仅由数字签名保护。",
                "Photographs and the logo are checked for their place only; just a signature protects "
                "what they show.",
            )
        )
    with ExitStack() as stack:

        def typeset(other_sum: bool) -> Pages:
            data = reprint.reprint(book, release, bits, progress, other_sum, ahead)
            return Pages(stack.enter_context(stored.opened(book.path, data, reading_results=False)))

        try:
            fresh = typeset(False)
        except NoAnswer as error:
            return findings + _without_typesetting(pages, release, error.reasons[0][1]), False
        if not (pages.draw_as(fresh) or pages.are_a_firms or pages.faults or release.is_today):
            with suppress(NoAnswer):
                fresh = second if pages.draw_as(second := typeset(True)) else fresh
        if pages.draw_as(fresh):
            return [*findings, _exactly(pages, fresh, release)], True
        findings += in_part.beside(pages, fresh, essentials.of_record(book, release))
        return findings if has_fault(findings) else [*findings, _set_differently(pages, fresh)], False


def _exactly(pages: Pages, fresh: Pages, release: Release) -> Finding:
    if any(pages.book.index[key] != fresh.book.index[key] for key in ("parts", "signoff")):
        return fault("book.json 的索引与页面不符。", "The index in book.json does not fit the pages.")
    return sound(
        "全部 {n} 页与 {version} 版重新排版的页面完全一致。",
        "All {n} pages draw exactly what a fresh typesetting by {version} draws.",
        n=len(pages.digests),
        version=release.version,
    )


def _without_typesetting(pages: Pages, release: Release, why: Text) -> list[Finding]:
    if reprint.can_typeset(release):
        text = "{version} 版无法排出本书：{why}", "Release {version} cannot typeset this book: {why}"
        return [fault(*text, version=release.version, why=why)]
    unchecked = reservation(
        "本机无法重新排版，故只核对了各构件的结论、等级、条件与要求是否清晰印出，未核对数值、其他文字与简图。{why}",
        "The book could not be typeset afresh here. Each verdict, grade, condition and requirement was "
        "sought on its pages, but no number, other text or drawing was compared. {why}",
        why=why,
    )
    return [unchecked, *in_part.alone(pages, essentials.of_record(pages.book, release))]


def _set_differently(pages: Pages, fresh: Pages) -> Finding:
    pairs = enumerate(zip_longest(pages.digests, fresh.digests), 1)
    unlike = [number for number, (digest, due) in pairs if digest and digest != due]
    if pages.are_a_firms:
        why = Text("本书自称使用了自定义模板", "since the book says that a firm's templates set it")
    else:
        why = Text(
            "文字相同；Pango 版本不同可致如此",
            "though not in their text, as another version of Pango can cause",
        )
    return reservation(
        "第 {pages} 页与重新排版的不同（{why}）。"
        "结论、等级、条件与要求均清晰可读；各内容的位置与图形的形状未核验。",
        "Pages {pages} differ from a fresh typesetting, {why}. Each verdict, grade, condition and "
        "requirement is legible. Unconfirmed: where things stand, and the shapes that are drawn.",
        pages=ranges(unlike or [len(pages.digests)]),
        why=why,
    )
