import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest

from calcs.book.layout import paging, templating
from calcs.book.layout.jobs import Job, Printer
from calcs.book.layout.page_run import Part
from calcs.contents.outline import Outline
from calcs.engine.loading import load_results
from calcs.model import notation
from calcs.model.copying import replace
from calcs.model.figures import Figures
from calcs.model.record import Check, Step
from calcs.model.sources import SourceKind
from calcs.model.text import LANGUAGES
from calcs.wording import member, numbers
from calcs.wording.blocks import Table
from calcs.wording.detail import FULL

PROJECTS = Path(__file__).parents[2] / "projects"


def tables(sections, key):
    (section,) = (section for section in sections if section.key == key)
    return [block for block in section.blocks if isinstance(block, Table)]


def outline_of(design, members):
    digits = {result.id: numbers.digits_of(result) for result in design.members}
    unlike = (replace(item, title=item.title.qualified(str(number))) for number, item in enumerate(members))
    outline = Outline(replace(design, members=tuple(unlike)), FULL)
    outline.digits_of = lambda result: digits[result.id]
    return outline


def test_the_content_and_the_fonts_need_no_weasyprint():
    code = "import sys, calcs.wording.front, calcs.wording.back, calcs.typesetting.fonts"
    subprocess.run([sys.executable, "-c", f"{code}; assert 'weasyprint' not in sys.modules"], check=True)


def test_the_conclusion_names_the_failing_member(design):
    conclusion, _ = Outline(design, FULL).findings()
    headline, points, *_ = conclusion.blocks
    assert headline.text.en == "Members checked: 8. Pass: 5; conditional: 1; fail: 2."
    assert points.texts[0].en == "Failing, and to be redesigned: M3, M8."


def test_the_appendices_list_each_rule_and_code_item_once(design):
    cited = [
        entry.source
        for result in design.members
        for entry in result.entries
        if isinstance(entry, Step | Check)
    ]
    sections = Outline(design, FULL).after()
    for kind, listed in (
        (SourceKind.RULE, [row[0].text.en for row in tables(sections, "rules")[0].rows]),
        (SourceKind.CODE, [row[1].detail.en for row in tables(sections, "confirm")[0].rows]),
    ):
        assert sorted(listed) == sorted({source.key for source in cited if source and source.kind is kind})


def test_materials_are_in_metres_rounded_up_and_add_up(design):
    totals, lines = tables(Outline(design, FULL).after(), "materials")
    # Four bars of 3.2 m; and pi x 0.3 m x 3.2 m x 100 / 233.3 = 1.2927 m2 of fabric.
    assert {(row[3].text.en, row[4].text.en) for row in lines.rows if row[0].text.en == "M1"} == {
        ("12.80", "m"),
        ("1.30", "m²"),
    }
    for total in totals.rows:
        assert Decimal(total[2].text.en) == sum(
            Decimal(row[3].text.en) for row in lines.rows if row[1:3] == total[:2]
        )


@pytest.mark.parametrize("name", ["hall", "frame"])
def test_the_summary_prints_the_pair_that_gives_the_utilisation(name):
    findings = Outline(load_results(PROJECTS / f"{name}.yaml"), FULL).findings(language="zh")
    table = next(table for table in tables(findings, "summary") if len(table.columns) > 1)
    rated = [row for row in table.rows if row[-3].text.en[0].isdigit()]
    assert len(rated) > 5
    for *_, demand, resistance, _, ratio, _, _ in rated:
        top, bottom = (float(cell.text.en.split()[0]) for cell in (demand, resistance))
        assert top / bottom == pytest.approx(float(ratio.text.en), abs=0.001 + 0.01 / bottom)


def test_each_row_of_a_verdict_box_divides():
    rows = []
    for result in load_results(PROJECTS.parent / "tests/data/hall.yaml").members:
        rows += member.verdict_table(result, Figures(result.entries)).rows
    rated = [row for row in rows if row[3].text.en != "–"]
    assert any(not row[0].text.en for row in rated)  # governed by another check than the headline's
    for _, demand, resistance, ratio, *_ in rated:
        top, bottom = (float(notation.plain(cell.maths).split()[2]) for cell in (demand, resistance))
        assert top / bottom == pytest.approx(float(ratio.text.en), abs=1.5e-3)


@pytest.mark.parametrize(
    ("value", "printed"), [(1.00004, "1.00004"), (0.99996, "1.000"), (1.0, "1"), (1.25, "1.25")]
)
def test_a_ratio_reads_on_its_own_side_of_one(value, printed):
    assert numbers.ratio(value, None) == printed


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_long_table_is_cut_into_single_pages(design, language):
    outline = outline_of(design, design.members * 12)
    printer = Printer(templating.own_templates(), language)
    for sections in (outline.findings(language=language), outline.tables()):
        cut = paging.pages_of(sections, language)
        rows = [
            [row for section in each for block in section.blocks for row in getattr(block, "rows", ())]
            for each in (sections, [section for page in cut for section in page])
        ]
        assert len(cut) > 1 and rows[0] == rows[1]
        for page in cut:
            assert len(Part.from_bytes(printer.print(Job("sections.html", {"sections": page}))).pages) == 1


def test_no_row_of_the_summary_stands_alone_on_a_page(design):
    for count in range(15, 40):
        last_page = paging.pages_of(outline_of(design, (design.members * 7)[:count]).findings(), "en")[-1]
        assert len(last_page[-1].blocks[-1].rows) >= 3
