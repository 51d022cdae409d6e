import math
import re
from pathlib import Path

import pikepdf
from PIL import Image

from calcs import api
from calcs.book import render
from calcs.book.layout import templating
from calcs.engine.loading import load_results
from calcs.model.copying import replace
from calcs.model.record import Step
from calcs.reading import resolved
from calcs.revisions.changed_steps import changed_steps
from calcs.verification import releases
from calcs.verification.releases import running
from tests.verification.books import OLDER, ONE_COLUMN, altering, build

ROOT = Path(__file__).parents[2]
EXACT = "draw exactly what a fresh typesetting"


def restyled(monkeypatch, css):
    own = templating.own_templates()
    monkeypatch.setattr(templating, "own_templates", lambda: own | {"book.css": own["book.css"] + css})


def test_a_book_verifies_with_nothing_beside_it(book, calcs, tmp_path):
    alone = tmp_path / "alone.pdf"
    alone.write_bytes(book.read_bytes())
    run = calcs("verify", alone)
    assert run.status == 0
    assert EXACT in run.out and run.out.endswith("\nVerified.\n")
    assert "not signed" in run.out and "Members that fail: Z2." in run.out


def test_saving_a_book_anew_changes_nothing(book, calcs, tmp_path):
    with pikepdf.open(book) as pdf:
        pdf.save(
            tmp_path / "saved.pdf",
            compress_streams=False,
            stream_decode_level=pikepdf.StreamDecodeLevel.generalized,
        )
    assert calcs("verify", tmp_path / "saved.pdf").out.endswith("\nVerified.\n")


def test_pictures_own_calculations_marks_and_another_language(book, calcs, tmp_path):
    Image.new("RGBA", (300, 90), (20, 60, 90, 128)).save(tmp_path / "logo.png")
    Image.new("RGB", (2000, 900), "brown").save(tmp_path / "柱脚.jpg")
    Image.new("RGB", (200, 500), "grey").save(tmp_path / "head.png")
    text = ONE_COLUMN.replace("status: issue}", "logo: logo.png}\ncalc: |\n  g = 3.5 * kPa").replace(
        "420 kN", "=G"
    )
    text += "  description: 前檐栱 2.5\n"
    text += "  calc: |\n    G = g * 100 * m**2  # roof\n  photos: [柱脚.jpg, head.png]\n"
    (tmp_path / "new.yaml").write_text(text, "utf-8")
    marks = changed_steps(book, load_results(tmp_path / "new.yaml"))
    run = calcs("verify", build(tmp_path, text, language="zh", changed=marks), "--lang", "en")
    assert run.status == 0 and EXACT in run.out
    assert all(said in run.out for said in ("Photographs and the logo", "marks of change", "a draft"))


def test_every_method_is_read_from_pages_that_break_elsewhere(calcs, tmp_path, monkeypatch):
    """As on a machine whose Pango measures text otherwise."""
    results = load_results(ROOT / "tests/data/design.yaml")
    one_of_each = tuple({result.member.type: result for result in results.members}.values())
    project = replace(results.project, members=tuple(result.member for result in one_of_each))
    with monkeypatch.context() as patch:
        restyled(
            patch, "html { letter-spacing: 0.15pt } .step { margin-bottom: 4pt } h1 { padding-top: 9pt }"
        )
        pdf = render(replace(results, project=project, members=one_of_each), "both", jobs=1).pdf
    (tmp_path / "other.pdf").write_bytes(pdf)
    run = calcs("verify", tmp_path / "other.pdf", "--lang", "en")
    assert run.status == 0, run.out
    unchecked = [line for line in run.out.splitlines() if line.startswith("not checked")]
    assert len(unchecked) == 1 and "another version of Pango" in unchecked[0], run.out
    assert run.out.endswith("The pages were checked only in part.\n")


def test_a_firms_templates_verify_and_what_they_add_or_drop_is_listed(calcs, tmp_path):
    (tmp_path / "house").mkdir()
    (tmp_path / "house/firm.css").write_text("html { font-size: 11pt } h2 { background: #fec }")
    (tmp_path / "house/member.html").write_text(
        '{% extends "default/member.html" %}{% block inputs %}<p>Office form 8841</p>{% endblock %}'
    )
    run = calcs("verify", build(tmp_path, ONE_COLUMN.replace("status: issue", "templates: house")))
    assert run.status == 0, run.out
    assert "own templates" in run.out and "Office form 8841" in run.out
    assert re.search(r"member Z1: Not printed.*\bD\b", run.out)
    assert run.out.endswith(
        'Verified, except for what is marked "not checked". The pages were checked only in part.\n'
    )


def test_last_bits_from_another_machine_may_tip_a_digit(calcs, tmp_path):
    (tmp_path / "tie.yaml").write_text(ONE_COLUMN + "  calc: |\n    a = 1.2345\n    b = a * 1\n")
    results = load_results(tmp_path / "tie.yaml")

    def nudged(entry):
        computed = isinstance(entry, Step) and entry.expression is not None
        return replace(entry, value=math.nextafter(entry.value, math.inf)) if computed else entry

    member = replace(results.members[0], entries=tuple(map(nudged, results.members[0].entries)))
    assert f"{member['calc.b']:.3f}" != f"{results.members[0]['calc.b']:.3f}"
    (tmp_path / "tie.pdf").write_bytes(render(replace(results, members=(member,)), jobs=1).pdf)
    assert calcs("verify", tmp_path / "tie.pdf").out.endswith("\nVerified.\n")


def test_unknown_code_that_gives_the_same_book_verifies(book, calcs, tmp_path):
    with altering(book, tmp_path / "other.pdf", reseal=True, **OLDER):
        pass
    run = calcs("verify", tmp_path / "other.pdf")
    assert "other code made it: 0.0.9 (000000000000)" in run.out and run.out.endswith("\nVerified.\n")


def test_a_project_made_in_python_verifies_without_its_lines(book, calcs, tmp_path):
    project = api.load(book.with_suffix(".yaml"))
    (tmp_path / "own.pdf").write_bytes(
        api.render(api.evaluate(replace(project, members=project.members[:1])))
    )
    run = calcs("verify", tmp_path / "own.pdf")
    assert "a misread cannot be recalled" in run.out and run.out.endswith("\nVerified.\n")
    assert "misread" not in calcs("verify", book).out


def test_a_book_is_the_same_whichever_way_python_sums(tmp_path):
    inputs = resolved.dump(load_results(ROOT / "projects/frame.yaml").project)
    options = {"language": "zh", "detail": "standard", "changed": None, "jobs": 1}
    usual, other = (
        running.run(releases.today(), "typeset", inputs, options=options, bits={}, other_sum=other_sum)
        for other_sum in (False, True)
    )
    assert usual == other
