"""Makes the book: plans its parts, has those that are not cached laid out, and binds them."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from calcs.book.layout import paging, process_pool, templating
from calcs.book.layout.cache import Cache
from calcs.book.layout.jobs import FRAME_TEMPLATE, Job, Printer
from calcs.book.layout.page_run import Part
from calcs.book.layout.scheduler import Progress, Shop
from calcs.book.pdf import attachments, pdfa
from calcs.book.pdf.joining import Chapter, bind
from calcs.contents.outline import SUMMARY, Outline, detail_of
from calcs.model.cases import SheetKind
from calcs.model.fields import Photo
from calcs.model.problems import InputError, Problem
from calcs.model.project import DETAILS, ROLES, Detail, Project
from calcs.model.results import Results, SheetResult
from calcs.model.text import LANGUAGES, Language, Text
from calcs.reading.values.pictures import read_picture
from calcs.system.version import NAME, __version__
from calcs.wording import back, front, member, words
from calcs.wording.blocks import Section, listed, member_anchor
from calcs.wording.detail import Style
from calcs.wording.numbers import Digits


@dataclass(frozen=True)
class Book:
    pdf: bytes
    warnings: tuple[Problem, ...] = ()
    results_json: bytes = b""  # as attached

    def __repr__(self) -> str:
        return f"Book({len(self.pdf)} bytes, {len(self.warnings)} warnings)"


def render(
    results: Results,
    language: Language | None = None,
    *,
    detail: Detail | Style | None = None,
    changed: Mapping[str, frozenset[str]] | None = None,
    jobs: int | None = None,
    cache: Path | str | None = None,
    progress: Progress | None = None,
) -> Book:
    """The calculation book. The same results give the same bytes, whatever `jobs` and `cache`.

    `changed` names, by member, the steps to mark in the margin. `cache` is a folder in which to keep laid-out
    sheets; with None nothing is kept. `progress` is called with (done, total).
    """
    with Publisher(language, jobs, cache, progress, detail) as publisher:
        return publisher.book(results, changed)


class Publisher(contextlib.AbstractContextManager["Publisher"]):
    """Makes one book. Its sheets can be begun while later members are still being evaluated."""

    def __init__(
        self,
        language: Language | None,
        jobs: int | None,
        cache: Path | str | None,
        progress: Progress | None,
        detail: Detail | Style | None = None,
        is_proof: bool = False,
    ) -> None:
        """A proof is only for comparing pages. It has no links, and its records are empty."""
        if isinstance(detail, str) and detail not in DETAILS:
            raise ValueError(f"detail must be one of {', '.join(DETAILS)}")
        self._detail, self._is_proof = detail, is_proof
        if language is not None and language not in LANGUAGES:
            raise ValueError(f"language must be one of {', '.join(LANGUAGES)}")
        if jobs is not None and jobs < 1:
            raise ValueError("jobs must be at least 1")
        self._language, self._jobs, self._progress = language, jobs or process_pool.default_count(), progress
        self._folder = None if cache is None else Path(cache)
        self._opened: tuple[Printer, Shop] | None = None
        self._tickets: dict[int, tuple[SheetResult, int]] = {}  # by identity

    def __exit__(self, *details: object) -> None:
        if self._opened:
            self._opened[1].abandon()

    def _style(self, project: Project) -> Style:
        return self._detail if isinstance(self._detail, Style) else Style(detail_of(project, self._detail))

    def begin(self, project: Project, result: SheetResult) -> None:
        if self._style(project).detail == "brief" or project.halls:  # which have sheets is not known yet
            return
        with contextlib.suppress(InputError):  # `book` meets it again, once the members' faults are reported
            self._sheet(project, result)

    def book(self, results: Results, changed: Mapping[str, frozenset[str]] | None = None) -> Book:
        project = results.project
        language = self._language or project.info.language
        try:
            printer, shop = self._open(project)
            outline = Outline(
                results, self._style(project), changed is not None,
                lambda kind: shop.cache.texts(kind, partial(back.evidence_of, kind)),
            )  # fmt: skip
            sheets = [self._sheet(project, result) for result in (*results.calculations, *outline.worked)]
            records = dict[str, attachments.File]()

            def make_records() -> None:
                records.update(attachments.blanks() if self._is_proof else attachments.records(results))

            frame, chapters = _lay_out(outline, sheets, language, changed, shop, make_records)
            bound = bind(frame, chapters, language)
        except InputError as error:
            raise type(error)(error.problems, language) from error
        title = listed((project.info.title, words.BOOK), " ", ": ")
        pdfa.declare(bound.catalogue, title.say(language), language)
        layout = attachments.Layout(language, printer.detail, printer.overridden, changed, *_index(chapters))
        attachments.attach(bound, results, layout, records)
        return Book(bound.save(), missing_characters(frame, chapters), records[attachments.RESULTS].data)

    def _open(self, project: Project) -> tuple[Printer, Shop]:
        if self._opened is None:
            overrides = templating.firm_templates(project)
            language = self._language or project.info.language
            printer = Printer(
                templating.own_templates() | overrides, language, bool(overrides), self._style(project).detail
            )
            pool = process_pool.Workers(printer, self._jobs)
            self._opened = (
                printer,
                Shop(pool, Cache(self._folder, printer), self._progress, not self._is_proof),
            )
        return self._opened

    def _sheet(self, project: Project, result: SheetResult) -> int:
        if id(result) not in self._tickets:
            job = Job(
                "member.html",
                {"result": result, "style": self._style(project)},
                _pictures(project, member.photos(result)),
            )
            self._tickets[id(result)] = result, self._open(project)[1].order(job)
        return self._tickets[id(result)][1]


def _pictures(project: Project, photos: Iterable[Photo | None]) -> dict[str, bytes]:
    return {photo.path: read_picture(project, photo) for photo in photos if photo}


def _lay_out(
    outline: Outline,
    tickets: Sequence[int],
    language: Language,
    changed: Mapping[str, frozenset[str]] | None,
    shop: Shop,
    meanwhile: Callable[[], None],
) -> tuple[Part, list[Chapter]]:
    """`tickets` are for the sheets of the calculations and the members, which are already ordered.

    `meanwhile` is called while the last parts are with the helpers.
    """

    def flowing(sections: Sequence[Section]) -> list[int]:
        return [shop.order(Job("sections.html", {"sections": sections}))]

    def paged(sections: Sequence[Section]) -> list[int]:
        pages = paging.pages_of(sections, language, outline.style.is_compact) if sections else ()
        return [ticket for page in pages for ticket in flowing(page)]

    results, project = outline.results, outline.results.project
    about = {
        "info": project.info,
        "facts": front.cover_facts(project.info),
        "software": f"{NAME} {__version__}",
    }
    logo = _pictures(project, [project.info.logo])
    appendix_parts, general_parts = flowing(outline.appendices), flowing(outline.general)
    listing_parts, submission_parts = paged([outline.contents]), paged(outline.submission)
    frame, cover = (shop.order(Job(template, about, logo)) for template in (FRAME_TEMPLATE, "cover.html"))
    shop.wait()

    # The summary and the schedule repeat the digits that the sheets chose.
    sheets = (*results.calculations, *outline.worked)
    digits: dict[int, Digits] = {
        id(result): shop[ticket].figures for result, ticket in zip(sheets, tickets, strict=True)
    }
    afresh = outline.digits_of

    def digits_of(result: SheetResult) -> Digits:
        return digits.get(id(result)) or digits.setdefault(id(result), afresh(result))

    outline.digits_of = digits_of
    finding_parts = paged(outline.findings(language=language))
    tables = [(section, paged([section])) for section in outline.tables()]
    meanwhile()
    shop.wait()
    shop.close()  # the helpers' memory is freed before the book is bound

    def matter(key: str, label: Text, parts: Sequence[int]) -> Chapter:
        return Chapter(key, label.say(language, " "), [shop[ticket] for ticket in parts])

    def sheet(index: int, result: SheetResult) -> Chapter:
        is_member = result.kind is SheetKind.MEMBER
        marks = frozenset(
            anchor
            for member_id in (result.id, *result.stands_for)
            for name in (changed or {}).get(member_id, ())
            for anchor in member.anchors_of(name)
        )
        return Chapter(
            member.sheet_anchor(result.ref),
            f"{result.id}  {result.type_name.say(language, ' ')}"
            if is_member
            else member.heading(result).say(language, " "),
            [shop[tickets[index]]],
            marks,
            group=f"{outline.members_number} {words.MEMBER_SHEETS.say(language, ' ')}",
            member=result.id,
            also=tuple(map(member_anchor, result.stands_for)),
        )

    return shop[frame], [
        matter("cover", words.COVER, [cover]),
        matter("contents", words.CONTENTS, listing_parts),
        matter("general", words.GENERAL, general_parts),
        matter("summary", SUMMARY, finding_parts),
        *([matter("submission", words.SUBMISSION, submission_parts)] if submission_parts else []),
        *(sheet(index, result) for index, result in enumerate(sheets)),
        *(matter(section.key, section.title, parts) for section, parts in tables),
        matter("appendices", words.APPENDICES, appendix_parts),
    ]


def _index(chapters: Sequence[Chapter]) -> tuple[list[attachments.Span], dict[str, attachments.SignOffBox]]:
    spans, boxes, number = [], dict[str, attachments.SignOffBox](), 0
    for chapter in chapters:
        first = number + 1
        for page in chapter.pages():
            number += 1
            for role in (*ROLES, *words.SEALS):
                if rect := page.anchors.get(f"signoff-{role}"):
                    boxes.setdefault(role, attachments.SignOffBox(number, rect))
        spans.append(attachments.Span(chapter.key.partition(":")[0], chapter.member, first, number))
    return spans, boxes


def missing_characters(frame: Part, chapters: Sequence[Chapter]) -> tuple[Problem, ...]:
    """One warning for each character, naming the first member that has it."""
    places: dict[str, str] = {}
    by_members_first = sorted(chapters, key=lambda chapter: not chapter.member)
    for chapter in (*by_members_first, Chapter("", "", [frame])):
        for character in "".join(part.missing for part in chapter.parts):
            places.setdefault(character, chapter.member)
    message = Text(
        "本书的字体中没有字符 {c}，已印作 [{code}]。",
        "No font of the book has the character {c}; it is printed as [{code}].",
    )
    remedy = Text("请改用其他字符。", "Use another character.")
    return tuple(
        Problem(message.format(c=repr(character), code=f"U+{ord(character):04X}"), remedy, member=member_id)
        for character, member_id in places.items()
    )
