import io
import re
import subprocess
import zipfile

import docx
import pytest
from PIL import Image

from calcs.engine.loading import load_results
from calcs.exports.word import export, lines
from calcs.model import notation
from calcs.model.copying import replace
from calcs.model.figures import Figures
from calcs.model.notation import Fenced, Numeral, Radical, Sign, Stack
from calcs.model.record import StepKind
from calcs.wording.detail import FULL, printed
from tests.exports.samples import OWN, converted, own_results, random_results
from tests.tools import tool


def part(document, name="word/document.xml"):
    return zipfile.ZipFile(io.BytesIO(document)).read(name).decode()


@pytest.fixture(scope="module")
def results():
    designed = [result for result in random_results(5, 1).members if result.member.basis == "design"]
    return replace(own_results(), members=(own_results().members[0], *designed))


@pytest.fixture(scope="module")
def document(results):
    return export(results, "en")


def test_a_grade_has_its_subscript(document):
    graded = [
        item for item in docx.Document(io.BytesIO(document)).paragraphs if "as it stands: " in item.text
    ]
    assert graded and all({run.text for run in item.runs if run.font.subscript} == {"u"} for item in graded)


def test_it_converts_to_pdf_with_every_equation_inside_the_margins(results, document, tmp_path):
    pdf = converted(tmp_path, {"book.docx": document}, "pdf")["book.docx"]
    boxes = subprocess.run(
        [tool("pdftotext"), "-bbox", pdf, "-"], capture_output=True, encoding="utf-8"
    ).stdout
    text = "".join(re.findall(">([^<]*)</word>", boxes))
    assert "¿" not in text  # LibreOffice's mark for an equation that it cannot read
    assert max(map(float, re.findall(r'xMax="([\d.]+)"', boxes))) < 200 / 25.4 * 72
    for result in (printed(result, FULL) for result in results.members):
        figures = Figures(result.entries)
        assert [name for name in result.steps if figures[name].lstrip("-").split("e")[0] not in text] == []


def test_every_step_is_a_native_equation(results, document):
    equations = re.findall("<m:oMath.*?</m:oMath>", part(document))
    mathematics = "".join(re.findall("<m:t[^>]*>([^<]*)", "".join(equations)))
    for result in (printed(result, FULL) for result in results.members):
        figures = Figures(result.entries)
        for step in result.steps.values():
            if step.kind is not StepKind.INPUT:
                assert "=" + notation.value_of(step.name, figures).digits in mathematics
    assert all(f"<m:{tag}>" in "".join(equations) for tag in ("f", "rad", "sSub", "sSup", "d"))


def test_it_holds_the_whole_book(results, document):
    opened = docx.Document(io.BytesIO(document))
    headings = [paragraph.text for paragraph in opened.paragraphs if paragraph.style.name == "Heading 1"]
    for title in (
        "Contents",
        "Summary of results",
        "Code values to confirm",
        *(r.id for r in results.members),
    ):
        assert any(title in heading for heading in headings)
    assert len(opened.inline_shapes) >= len(results.members)
    assert "Draft" in opened.sections[0].header.paragraphs[0].text
    assert results.project.info.title.en in [paragraph.text for paragraph in opened.paragraphs]
    assert set(re.findall(r'w:instr="(\w+)', part(document))) == {"PAGEREF"}


def test_photographs_and_chinese(tmp_path):
    Image.new("RGB", (60, 40), "brown").save(tmp_path / "foot.jpg")
    project = tmp_path / "hall.yaml"
    project.write_text(
        OWN.read_text("utf-8").replace("D: 400 mm}", "D: 400 mm, photos: [foot.jpg]}"), "utf-8"
    )
    document = export(load_results(project), "zh")
    assert any(name.endswith(".jpg") for name in zipfile.ZipFile(io.BytesIO(document)).namelist())
    assert "现场照片" in part(document) and "roof dead load" not in part(document)


def test_a_long_equation_breaks_and_loses_nothing():
    terms = notation.joined(tuple((Numeral(f"{n}.5", unit="kN"),) for n in range(30)), Sign("+"))
    row = (Stack(terms, (Radical((Fenced(terms),)),)),)
    broken = lines.broken(row, 50)
    assert max(map(lines.width, broken)) <= 50
    flat = notation.plain(terms).replace(" ", "")
    assert "".join(map(notation.plain, broken)).replace(" ", "") == f"(({flat})/(√(({flat}))))"
