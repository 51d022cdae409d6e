"""What the printed book says."""

import re

import pytest

from calcs.book import render
from calcs.engine import evaluate
from calcs.model import notation
from calcs.model.copying import replace
from calcs.model.figures import Figures
from calcs.model.record import StepKind
from calcs.model.slashes import slashed
from calcs.model.text import Text
from calcs.system.version import __version__
from calcs.wording import detail, words
from tests.book import handmade
from tests.book.awkward import LONG_ID, MARKUP, TITLE
from tests.book.reading import index, pages, poppler, sheets_of, squeezed, word_boxes
from tests.random_members import changed, project_of

CHINESE = re.compile("[\u3000-\u9fff\uff00-\uffef]")


def spelt(row):
    """The characters of a row of mathematics, in reading order."""
    text = ""
    for box in row:
        match box:
            case notation.Symbol(base, subscript):
                text += base + subscript
            case notation.Numeral(digits, exponent, unit):
                text += digits + (f"×10{exponent}" if exponent else "") + unit
            case notation.Stack(top, bottom):
                text += spelt(top) + spelt(bottom)
            case notation.Raised(base, exponent):
                text += spelt((base,)) + spelt(exponent)
            case notation.Radical(body):
                text += "√" + spelt(body)
            case notation.Fenced(body, fences):
                left, right = {"⌈⌉": ("ceil(", ")"), "⌊⌋": ("floor(", ")")}.get(fences, fences)
                text += left + spelt(body) + right
            case _:
                text += box.text
    return squeezed(text)


def test_every_step_is_found_whole_on_one_page_with_its_source(design, book):
    pdf = book("en", "full")
    printed = pages(pdf)
    for result in (detail.printed(result, detail.FULL) for result in design.members):
        figures, sheets = Figures(result.entries), printed[sheets_of(pdf, result.id)]
        for step in result.steps.values():
            working = spelt(notation.joined(notation.working(step, figures)))
            found = [page for page in sheets if working in page]
            assert found, working
            if step.kind is not StepKind.INPUT:
                assert any(squeezed(step.source.label.en) in page.partition(working)[2] for page in found)
            for reason in step.reasons:
                assert any(spelt(notation.comparison(reason, figures)) in page for page in found)
            for note in step.notes:
                assert any(squeezed(note.text.en) in page for page in found)
        for check in result.checks:
            finding = spelt(notation.comparison(check.finding, figures)) if check.finding else ""
            assert re.search(f"{re.escape(finding)}.{re.escape(squeezed(check.outcome.en))}", "".join(sheets))


def test_a_standard_sheet_has_each_formula_with_its_substitution_and_result(design, book):
    printed = pages(book("en"))
    for result in (detail.printed(result, detail.Style("standard")) for result in design.members):
        figures, sheets = Figures(result.entries), "".join(printed[sheets_of(book("en"), result.id)])
        for step in (step for step in result.steps.values() if not step.aside):
            if step.renames:
                assert spelt((notation.symbol(step.name), notation.EQUALS)) in sheets
                continue
            rows = notation.working(step, figures)
            assert spelt(notation.joined(rows if step.kind is StepKind.INPUT else slashed(rows))) in sheets


def test_every_sheet_has_its_title_block(book):
    pdf = book("en")
    printed = pages(pdf)
    for part in index(pdf)["parts"]:
        numbers = range(part["first_page"], part["last_page"] + 1)
        for sheet, number in enumerate(numbers, 1):
            wanted = (
                "Hall",
                "N-17",
                "RevisionC",
                "2026-03-01",
                "DRAFT",
                f"retrofit-calcs{__version__}",
                "Illustrative",
            )
            places = (part["member"], f"{sheet}of{len(numbers)}", f"Page{number}of{len(printed)}")
            assert all(text in printed[number - 1] for text in (*wanted, *places))


def test_the_contents_give_each_members_first_page(design, book):
    pdf = book("en")
    listing = poppler(pdf, "-layout", "-f", "2", "-l", "2")
    for result in design.members:
        assert re.search(rf"{result.id} .* {sheets_of(pdf, result.id).start + 1}\n", listing)


def test_only_a_draft_has_a_watermark(book, awkward):
    assert all(page.count("DRAFT") >= 2 for page in pages(book("en")))
    assert "DRAFT" not in "".join(pages(awkward.pdf))


def test_an_english_book_has_no_chinese(book):
    assert not CHINESE.findall(poppler(book("en")))


def test_a_chinese_book_has_no_english_prose(design, book):
    text = re.sub(r"calcs \w+|\S+[_.]\S+", "", poppler(book("zh"), "-raw"))  # commands, keys and file names
    assert not re.findall(r"\b[A-Za-z][a-z]{2,} [a-z]{2,}\b", text)
    keys = {key for result in design.members for key in result.member.values}
    labels = {item.en for item in vars(words).values() if isinstance(item, Text)} - keys
    assert not [label for label in labels if re.search(rf"\b{re.escape(label)}\b", text)]


def test_every_word_of_the_sheets_is_translated():
    values = [*vars(words).values(), *words.ROLES.values(), *words.STATUSES.values()]
    for text in (value for value in values if isinstance(value, Text)):
        assert CHINESE.search(text.zh) and text.en and not CHINESE.search(text.en), text


def test_users_text_stays_text_and_rare_characters_print(awkward):
    printed = pages(awkward.pdf)
    assert len(TITLE) == 60 and set("栱枋檩槫") < set(TITLE)
    assert all(TITLE in page for page in printed)
    sheets = "".join(printed[sheets_of(awkward.pdf, LONG_ID)])
    assert squeezed(MARKUP) in printed[0]
    assert sheets.count(squeezed(MARKUP)) == 2  # the description and a caption


def test_a_character_that_no_font_has_is_warned_of_and_named(awkward):
    (warning,) = awkward.warnings
    assert (warning.member, "U+20000" in warning.message.en) == (LONG_ID, True)
    assert "[U+20000]" in "".join(pages(awkward.pdf))


def test_confirmations_are_shown_at_the_step_and_in_the_appendix(awkward):
    printed = pages(awkward.pdf)
    sheets = sheets_of(awkward.pdf, LONG_ID)
    assert "".join(printed[sheets]).count("※") >= 2
    appendix = "".join(printed[sheets.stop :])
    assert all(text in appendix for text in ("12MPa", "replacedby11MPa", "Page21"))


@pytest.mark.parametrize("which", ["awkward", "handmade"])
def test_nothing_leaves_the_frame(which, awkward):
    long_words = handmade.sheet(description="A long description. " * 15 + "x" * 200)
    pdf = (
        awkward.pdf
        if which == "awkward"
        else render(handmade.results_of(long_words, status="issue"), jobs=1).pdf
    )
    for page in word_boxes(pdf):
        for left, top, right, bottom, word in page:
            in_body = 31 < top < 283
            assert left >= (23.9 if in_body else 19.9) and right <= (196.1 if in_body else 200.1), word
            assert top > 9.5 and bottom < (281 if in_body else 290), word


def test_a_utilisation_just_above_one_never_prints_as_one(design):
    post = design.members[0]
    results = evaluate(project_of(changed(post.member, axial_load=post["N_Rd"] * 1.000002)))
    text = poppler(render(results, "en", jobs=1).pdf, "-raw")
    assert text.count("1.000002") >= 4  # conclusion, summary, verdict box and check
    assert not re.search(r"\b1\.00+\b", text)


@pytest.mark.parametrize("level", ["full", "standard"])
def test_changed_steps_are_marked_in_the_margin(design, book, warm_cache, level):
    book("en", level)
    marked = {"M1": frozenset({"N_Rd", "timber"})}
    pdf = render(design, "en", detail=level, changed=marked, jobs=1, cache=warm_cache).pdf
    beside_marks = []
    for page in word_boxes(pdf)[sheets_of(pdf, "M1").start :]:
        for _, top, *_ in (box for box in page if box[0] < 19):
            beside_marks.append(" ".join(box[4] for box in sorted(page) if abs(box[1] - top) < 1.5))
    assert len(beside_marks) == 2
    assert "REV" in beside_marks[0] and "TC13A" in beside_marks[0]
    assert design.members[0].steps["N_Rd"].description.en in beside_marks[1]


def test_a_member_on_the_test_basis_has_no_verdict(design):
    member = replace(design.members[1].member, basis="test")
    pdf = render(evaluate(project_of(member)), "en", jobs=1).pdf
    sheet = pages(pdf)[sheets_of(pdf, member.id)][0]
    assert "Meanprediction,notfordesign" in sheet
    assert not re.search("Pass|Fail|Utilisation", sheet)
