"""What an approving officer reads: the conclusion, the standards and the summary."""

import re
from pathlib import Path

import pytest

from calcs.book.layout import paging, templating
from calcs.book.layout.jobs import Job, Printer
from calcs.book.layout.page_run import Part
from calcs.contents.outline import Outline
from calcs.engine.loading import load_results
from calcs.model.cases import SheetRef
from calcs.model.copying import replace
from calcs.model.record import Note, NoteKind
from calcs.model.text import LANGUAGES, Text
from calcs.wording import member
from calcs.wording.blocks import Items, Subheading, Table
from calcs.wording.detail import FULL, Style, printed

DATA = Path(__file__).parents[1] / "data"
STANDARD = Style("standard")


@pytest.fixture(scope="module")
def bay():
    return load_results(DATA / "two-states.yaml")


@pytest.fixture(scope="module")
def hundred(bay):
    """Most fail or are conditional, and each condition is its own."""
    models, members = (*load_results(DATA / "unsafe.yaml").members, *bay.members), []
    for number in range(100):
        result = models[number % len(models)]
        own = Text(f"第 {number} 项条件须在现场核实。", f"Condition no. {number} must be confirmed on site.")
        notes = [Note(own, NoteKind.CONDITION)] if result.verdict == "conditional" else []
        ref = SheetRef.of_member(f"M-{number:03}")
        members.append(replace(result, ref=ref, conclusions=(*result.conclusions, *notes)))
    return replace(bay, members=tuple(members), balance=None)


def under(section, heading):
    at = next(n for n, b in enumerate(section.blocks) if isinstance(b, Subheading) and b.text.en == heading)
    return [text.en for text in next(b for b in section.blocks[at:] if isinstance(b, Items)).texts]


def test_the_conclusion_answers_four_questions(bay):
    conclusion, summary = Outline(bay, STANDARD).findings()
    assert under(conclusion, "What is unsafe today")[0] == "Failing as found: T1, T2, Z1, Z2."
    assert "replaced: T2." in under(conclusion, "What is done about it")
    assert any("approving body" in text for text in under(conclusion, "What this rests on"))
    assert "were not checked" in under(conclusion, "Not covered")[-1]
    assert not isinstance(summary.blocks[0], Subheading)  # nothing was cut short


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_conclusion_of_a_hundred_members_is_one_page_and_loses_nothing(hundred, language):
    *conclusions, summary = Outline(hundred, STANDARD).findings(language=language)
    assert len(conclusions) == 1 + (language == "both")  # a page for each language
    pages = paging.pages_of((*conclusions, summary), language, compact=True)
    printer = Printer(templating.own_templates(), language, detail="standard")
    for page, conclusion in zip(pages, conclusions, strict=False):
        assert page[0] == conclusion
        assert (
            len(Part.from_bytes(printer.print(Job("sections.html", {"sections": [conclusion]}))).pages) == 1
        )
    in_full = next(block for block in summary.blocks if isinstance(block, Table))
    said = [text.en for block in conclusion.blocks if isinstance(block, Items) for text in block.texts]
    said += [row[0].text.en for row in in_full.rows]
    failing = [result.id for result in hundred.members if result.verdict == "fail"]
    named = {name for text in said if text.startswith("Failing, and") for name in re.findall(r"M-\d+", text)}
    assert len(failing) > 10 and named == set(failing)
    for result in (result for result in hundred.members if result.verdict == "conditional"):
        assert any(result.id in text and f"no. {int(result.id[2:])} must" in text for text in said)


def test_superseded_editions_stand_apart(bay):
    _, basis, _ = Outline(bay, STANDARD).general
    in_force = " ".join(under(basis, "Standards in force"))
    old = under(basis, "Superseded editions that values were read from")
    assert "GB 50005-2017" in in_force and "GB 55001-2021" in in_force
    assert [text.partition(",")[0] for text in old] == ["GB 50005-2003", "GB 50165-92"]
    assert not re.search("50005-2003|50165", in_force)  # the edition of 2020 was not seen


def test_a_column_of_the_summary_shares_its_decimals(bay):
    table = next(b for b in Outline(bay, STANDARD).findings()[1].blocks if isinstance(b, Table))
    for column in range(4, 8):
        found = (re.match(r"\d+\.?(\d*)", row[column].text.en) for row in table.rows)
        assert len({len(match[1]) for match in found if match}) == 1


def test_a_sheet_opens_with_its_repair_and_names_a_wall_in_chinese(bay):
    assert member.heading(bay["T2"]).en == "T2  Timber beam: replaced"
    assert "墙体" in [setting.value.zh for setting in printed(bay["T1"], FULL).settings]
