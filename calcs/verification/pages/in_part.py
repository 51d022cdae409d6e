"""Reads the pages that do not draw exactly what a fresh typesetting does, or all where there is none."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from calcs.book.pdf.attachments import Span
from calcs.model.copying import replace
from calcs.verification.drawn.marks import UNREADABLE
from calcs.verification.findings import Finding, fault
from calcs.verification.pages import essentials, numbering
from calcs.verification.pages.all_pages import Pages
from calcs.verification.pages.comparison import Comparison
from calcs.verification.pages.essentials import Essentials, Shown
from calcs.verification.pages.reading import Reading

_FINDINGS = ("summary", "groups", "submission")  # the parts that say what holds for which member


def beside(pages: Pages, fresh: Pages, sheets: Sequence[Essentials]) -> Iterator[Finding]:
    if [(part.kind, part.member) for part in pages.parts] != [
        (part.kind, part.member) for part in fresh.parts
    ]:
        yield fault(
            "页面中的构件、章节或其顺序与所附输入不符。",
            "The members and sections that have pages, or their order, differ from the attached inputs.",
        )
        return
    parts, is_lettered = list(zip(pages.parts, fresh.parts, strict=True)), pages.has_glyphs_of(fresh)
    for part, twin in parts:
        if is_lettered and part == twin and pages.digests_of(part) == fresh.digests_of(twin):
            continue
        reading, due = pages.reading(part), fresh.reading(twin)
        found = [*_anyway(pages, part, reading), *_essentials(part, sheets, reading, due)]
        found += numbering.references(reading, due, parts, not pages.are_a_firms)
        found += _text(part, sheets, reading, due, pages.are_a_firms)
        yield from (replace(item, member=item.member or part.member) for item in found)


def alone(pages: Pages, sheets: Sequence[Essentials]) -> Iterator[Finding]:
    """With no fresh typesetting, the record alone says what must be there."""
    elsewhere: set[Shown] = set()
    for part in pages.parts:
        reading = pages.reading(part)
        shown, faults = _read(part, sheets, reading)
        yield from (*_anyway(pages, part, reading), *faults)
        if own := _own(part, sheets):
            lacking = essentials.least(own, has_pages=True) - shown
            yield from (essentials.not_shown(item, part.first_page) for item in sorted(lacking, key=str))
        elif not part.member:
            elsewhere |= shown
    worked = {part.member for part in pages.parts}
    for sheet in sheets:
        due = essentials.least(sheet, has_pages=False)
        if sheet.id in worked:  # the summary has a row for it too
            due &= {Shown(sheet.id, sheet.verdict)}
        yield from (essentials.not_shown(item, 0) for item in sorted(due - elsewhere, key=str))


def _own(part: Span, sheets: Sequence[Essentials]) -> Essentials | None:
    namesakes = [sheet for sheet in sheets if sheet.id == part.member]
    return next((sheet for sheet in namesakes if sheet.group == f"{part.kind}s"), next(iter(namesakes), None))


def _read(part: Span, sheets: Sequence[Essentials], reading: Reading) -> tuple[set[Shown], list[Finding]]:
    own = _own(part, sheets)
    return essentials.on_sheet(own, reading) if own else essentials.in_matter(sheets, reading)


def _anyway(pages: Pages, part: Span, reading: Reading) -> Iterator[Finding]:
    yield from numbering.stamps(reading, part, len(pages.objects))
    for page, marks in reading.pages.items():
        if any(letter.text == UNREADABLE for letter in marks.letters):
            yield fault("有文字不是用本书的字体印出的。", "Some text is not in the book's own fonts.", page)


def _essentials(
    part: Span, sheets: Sequence[Essentials], reading: Reading, due: Reading
) -> Iterator[Finding]:
    """The book must show all that a fresh typesetting shows, and contradict no more."""
    (shown, faults), (wanted, excused) = (_read(part, sheets, side) for side in (reading, due))
    known = {(item.member, item.text) for item in excused}
    yield from (item for item in faults if (item.member, item.text) not in known)
    yield from (essentials.not_shown(item, part.first_page) for item in sorted(wanted - shown, key=str))


def _text(
    part: Span, sheets: Sequence[Essentials], reading: Reading, due: Reading, is_a_firms: bool
) -> Iterator[Finding]:
    comparison = Comparison(reading, due)
    own = _own(part, sheets)
    subjects = [own] if own else sheets
    phrases = {phrase for sheet in subjects for phrase in sheet.phrases}
    places = (place for phrase in phrases for place in essentials.places_of(phrase, reading))
    yield from comparison.intrusions(token for place in places for token in place)
    if not is_a_firms:
        yield from comparison.exacting()
        return
    # Added text may repeat only what is true of every member that these pages are about.
    judged = [{sheet.verdict, sheet.grade} for sheet in subjects if own or sheet.verdict != "none"]
    allowed = set.intersection(*judged) if judged else set()
    yield from comparison.lenient(allowed, [sheet.id for sheet in sheets] if part.kind in _FINDINGS else [])
