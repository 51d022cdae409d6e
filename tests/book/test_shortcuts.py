"""What makes a build quick must not change what a book says."""

import re
from collections import Counter
from pathlib import Path

import pytest

from calcs.book import render
from calcs.book.layout import cache, pango, templating
from calcs.book.layout.jobs import Printer
from calcs.book.pdf.digests import Digests
from calcs.engine.loading import load_results
from calcs.model.copying import replace
from calcs.model.record import Heading, Note, Step
from calcs.model.text import Text
from calcs.model.tree import Negative, Product, Ref, Root, Sum
from calcs.model.units import KN
from calcs.typesetting.ink import HEADING, Ink
from tests.book.reading import index, opened, pages, sheets_of, squeezed

pango.require_pango()
from calcs.book.layout import ink_boxes, weasy  # noqa: E402

DATA = Path(__file__).parents[1] / "data"
STEP, TITLE = Ink(100, 8, 2), Ink(100, 8, 2, anchor=f"{HEADING}Checks")


@pytest.mark.parametrize(
    ("pieces", "room", "count"),
    [
        ([STEP] * 3, 30, 3),
        ([STEP] * 3, 29.9, 2),
        ([STEP] * 3, 9, 0),
        ([STEP, TITLE, STEP], 25, 1),
        ([TITLE, STEP], 15, 0),
        ([STEP, TITLE, STEP], 30, 3),
    ],
)
def test_a_page_takes_what_fits_and_ends_on_no_heading(pieces, room, count):
    assert ink_boxes.fitting(pieces, room) == count


def test_a_column_that_breaks_prints_each_piece_once_and_in_order(design):
    first = design.members[0]
    notes = [Note(Text.same(f"Remark {number}.")) for number in range(150)]
    entries = (*first.entries, Heading(Text.same("Remarks")), *notes)
    pdf = render(replace(design, members=(replace(first, entries=entries),)), "en", jobs=1).pdf
    sheets = pages(pdf)[sheets_of(pdf, first.id)]
    assert len(sheets) > 3
    assert re.findall(r"Remark(\d+)\.", "".join(sheets)) == [str(number) for number in range(150)]


@pytest.mark.parametrize("language", ["zh", "both"])
def test_headings_and_notes_read_the_same_in_ink_as_under_a_firms_style(design, book, language, monkeypatch):
    def letters(pdf, member):
        """Of the sheets, without what the frame repeats on each."""
        texts = pages(pdf)
        number = re.compile(rf"共{len(texts)}页(?:/Page\d+of{len(texts)})?")
        return Counter("".join(number.split(text, 1)[1] for text in texts[sheets_of(pdf, member.id)]))

    def bookmarks(pdf):
        def titles(items):
            return [(squeezed(item.title), titles(item.children)) for item in items]

        with opened(pdf) as document:
            return titles(document.open_outline().root)

    ours = book(language)
    monkeypatch.setattr(templating, "firm_templates", lambda project: {"firm.css": ""})
    theirs = render(design, language, jobs=1).pdf
    assert index(theirs)["templates_overridden"]
    assert [letters(ours, member) for member in design.members] == [
        letters(theirs, member) for member in design.members
    ]
    assert bookmarks(ours) == bookmarks(theirs)


@pytest.mark.parametrize("detail", ["standard", "full"])
def test_weasyprints_own_layout_gives_the_same_pages(design, detail, monkeypatch):
    few = replace(design, members=design.members[:3])
    quick = render(few, "both", detail=detail, jobs=1).pdf
    lay_out = weasy.lay_out
    monkeypatch.setattr(weasy, "lay_out", lambda *given, framed, own: lay_out(*given, framed, own=False))
    assert render(few, "both", detail=detail, jobs=1).pdf == quick


def test_the_digests_in_a_book_are_those_that_are_read_from_it(awkward):
    with opened(awkward.pdf) as document:
        assert any(page.get_images() for page in document.pages)
        assert [Digests().page(page.obj) for page in document.pages] == index(awkward.pdf)["page_digests"]


def test_the_cache_tells_apart_any_two_records(design, tmp_path):
    first = design.members[0]
    at, step = next((at, item) for at, item in enumerate(first.entries) if getattr(item, "expression", None))
    a, b = Ref("a"), Ref("b")
    formulas = (Sum((a, b)), Sum((b, a)), Product((a, b)), Negative(a), Root(a), None)
    changes = [{"expression": formula} for formula in formulas]
    changes += [{}, {"value": step.value * (1 + 1e-15)}, {"unit": replace(KN, scale=2)}, {"aside": True}]
    changes += [{"source": replace(step.source, locator=Text("x", "y"))}, {"notes": (Note(Text("x", "y")),)}]
    assert isinstance(step, Step)
    records = [
        replace(first, entries=(*first.entries[:at], replace(step, **change), *first.entries[at + 1 :]))
        for change in changes
    ]
    records += (replace(first, stands_for=dict.fromkeys(ids, "")) for ids in ("AB", "BA"))
    store = cache.Cache(tmp_path, Printer({}, "en"))
    assert len({store.key({"result": record}) for record in records}) == len(records)


@pytest.mark.parametrize(
    "path", sorted((DATA.parents[1] / "projects").glob("*.yaml")), ids=lambda path: path.stem
)
def test_every_kind_of_sheet_has_the_same_key_each_time(path, tmp_path):
    store = cache.Cache(tmp_path)
    once, again = ([store.key({"result": sheet}) for sheet in load_results(path).sheets] for _ in range(2))
    assert once == again and len(set(once)) == len(once)
