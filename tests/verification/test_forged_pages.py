"""A true record under false pages, with every excuse that a book can make."""

import io
import re

import pikepdf
import pytest

from calcs.book import render, stored
from calcs.engine.loading import load_results
from calcs.model.copying import replace
from calcs.model.text import Text
from calcs.typesetting import fonts
from calcs.verification.pages import all_pages, reprint
from calcs.verification.releases.running import NoAnswer
from tests.verification.books import OLDER, altering, attached, codes, pages_of, replace_attachment, rewrite
from tests.verification.forging import FORGERIES, HALL

IN_PART = "The pages were checked only in part.\n"
VIEWS = [("en", "full"), ("zh", "standard"), ("both", "brief"), ("zh", "brief")]
MEMBER = '{%% extends "default/member.html" %%}{%% block verdict %%}%s{%% endblock %%}'


@pytest.fixture
def firms(tmp_path):
    """Builds the hall with these templates. With `forge`, other results are printed than are attached."""

    def build(language="en", detail="standard", forge=None, **templates):
        (tmp_path / "house").mkdir(exist_ok=True)
        for name, text in ({"firm_css": "html { font-size: 10pt }"} | templates).items():
            (tmp_path / "house" / name.replace("_", ".")).write_text(text, "utf-8")
        (tmp_path / "hall.yaml").write_text(HALL.replace("status: issue", "templates: house"), "utf-8")
        results, book = load_results(tmp_path / "hall.yaml"), tmp_path / "hall.pdf"
        book.write_bytes(render(results, language, detail=detail, jobs=1).pdf)
        if forge:
            with pikepdf.open(io.BytesIO(book.read_bytes())) as true:
                record = attached(true, "results.json")
            forged = replace(results, members=tuple(map(forge, results.members)))
            book.write_bytes(render(forged, language, detail=detail, jobs=1).pdf)
            with altering(book, book, reseal=True, **OLDER) as pdf:
                replace_attachment(pdf, "results.json", record)
        return book

    return build


@pytest.fixture(params=["typeset afresh", "no Pango"])
def verify(request, calcs, monkeypatch):
    def refuse(*_):
        raise NoAnswer([("", Text.same("No Pango."))])

    if request.param == "no Pango":
        monkeypatch.setattr(reprint, "reprint", refuse)
        monkeypatch.setattr(reprint, "can_typeset", lambda release: False)
    return lambda book: calcs("verify", book, "--lang", "en")


def page_faults(run):
    assert run.status == 1 and "attached results" not in run.faults, run.out
    return run.faults


@pytest.mark.parametrize(("language", "detail"), VIEWS)
def test_an_honest_book_is_checked_in_part(firms, verify, language, detail):
    run = verify(firms(language, detail))
    assert run.status == 0 and run.out.endswith(IN_PART), run.out


@pytest.mark.parametrize(("language", "detail"), VIEWS)
@pytest.mark.parametrize(
    ("field", "member"),
    [("verdict", "Z2"), ("grade", "Z3"), ("conditions", "Z2"), ("notes: a requirement", "Z1")],
)
def test_an_essential_forged_on_the_pages_alone(firms, verify, language, detail, field, member):
    """In a brief book, Z1 and Z2 have no pages of their own."""

    def forge(result):
        return FORGERIES[field](result) if result.id == member else result

    faults = page_faults(verify(firms(language, detail, forge)))
    assert f"member {member}" in faults or "sections that have pages" in faults


@pytest.mark.parametrize(
    "hiding",
    [
        "display: none",
        "color: #eee",
        "opacity: 0.1",
        "font-size: 2pt",
        "position: relative; left: -200mm",
        "height: 1pt; overflow: hidden",
        "background: currentColor",
        "text-decoration: line-through",
    ],
)
def test_a_requirement_hidden(firms, verify, hiding):
    faults = page_faults(verify(firms(firm_css=f".note.requirement {{ {hiding} }}")))
    assert re.search('member Z1: "Prop the member.* not legible', faults)


def test_a_verdict_covered(firms, verify):
    cover = '.banner::after { content: ""; position: absolute; inset: 0; background: white }'
    faults = page_faults(verify(firms(firm_css=".banner { position: relative }" + cover)))
    assert 'member Z3: "Fail" is missing' in faults


def test_a_verdict_under_a_seal(firms, verify):
    book = firms(firm_css="h1.member { display: none } .banner { position: relative; top: -12mm }")
    with altering(book, book) as pdf:
        look = pdf.make_stream(b"1 g 0 0 9 9 re f", Subtype=pikepdf.Name.Form, BBox=[0, 0, 9, 9])
        seal = pikepdf.Dictionary(Subtype=pikepdf.Name.Stamp, Rect=[0, 757, 595, 841], AP={"/N": look})
        pdf.pages[pages_of(pdf, "Z3")[0] - 1].Annots = [pdf.make_indirect(seal)]
    assert 'member Z3: "Fail" is missing' in page_faults(verify(book))


def test_a_larger_verdict_added(firms, verify):
    book = firms(member_html=MEMBER % '<p style="font-size: 20pt">Pass</p>{{ super() }}')
    assert 'member Z3: A verdict differs: the page has "Pass"' in page_faults(verify(book))


@pytest.mark.parametrize(
    "words",
    ["Result: Pass", "结论：满足。", "Regraded a_u", "Required: no propping.", "条件：无。"],
)
@pytest.mark.parametrize("where", ["member", "cover", "frame"])
def test_a_contradiction_added(firms, calcs, words, where):
    added = f'<p style="position: absolute; top: 240mm; left: 30mm">{words}</p>'
    template = (
        f'{{% extends "default/{where}.html" %}}{{% block body %}}{added}{{{{ super() }}}}{{% endblock %}}'
    )
    assert "Added text states" in page_faults(calcs("verify", firms(**{f"{where}_html": template})))


@pytest.mark.parametrize(
    "css", ['.note.requirement::after { content: " (waived)" }', '.banner::before { content: "Not " }']
)
def test_words_put_beside_an_essential(firms, calcs, css):
    assert "was added beside" in page_faults(calcs("verify", firms(firm_css=css)))


def test_a_false_value_added(firms, calcs):
    book = firms(member_html=MEMBER % "{{ super() }}<p>N<sub>Rd</sub> = 987.6 kN</p>")
    assert "987.6" in page_faults(calcs("verify", book))


def test_a_firm_may_repeat_what_is_true_and_its_other_words_are_quoted(firms, calcs):
    book = firms(
        member_html=MEMBER % "{{ super() }}<p>Result: {{ verdict|say }}</p><p>Ask the site office.</p>"
    )
    run = calcs("verify", book)
    assert run.status == 0 and re.search('not checked: .*member Z1: .*"Ask the site office."', run.out)


@pytest.mark.parametrize("section", ["requirements", "summary", "groups"])
def test_a_section_of_findings_left_out_of_a_brief_book(firms, calcs, section):
    sections = (
        '{%% extends "default/sections.html" %%}{%% block body %%}'
        '{%% import "blocks.html" as blocks with context %%}'
        '{%% for section in sections if section.key != "%s" %%}<h1>{{ section.title|say }}</h1>'
        "{%% for item in section.blocks %%}{{ blocks.block(item) }}{%% endfor %%}"
        "{%% endfor %%}{%% endblock %%}"
    )
    assert calcs("verify", firms(detail="brief", sections_html=sections % "materials")).status == 0
    assert "is missing" in page_faults(
        calcs("verify", firms(detail="brief", sections_html=sections % section))
    )


def test_two_verdicts_of_the_summary_change_places(firms, verify):
    """Only their positions change, so the text is drawn in its true order."""
    book = firms()
    with stored.opened(book) as opened:
        rows = all_pages.Pages(opened).reading(next(p for p in opened.parts if p.kind == "summary")).rows
    first, last = (next(row[0] for row in rows if row[0].fragment.text == name) for name in ("Z1", "Z3"))

    def swapped(content):
        for word, shift in (
            ("Pass", last.baseline - first.baseline),
            ("Fail", first.baseline - last.baseline),
        ):
            shown = rb"0\.00( Tm[ .0-9rg]*/T [.0-9]+ Tf<%b>)" % codes(word, fonts.SANS_BOLD)
            content = re.sub(shown, rb"%.2f\1" % shift, content)
        return content

    with altering(book, book, reseal=True) as pdf:
        rewrite(pdf, first.page, swapped)
    assert 'member Z3: "Fail" is missing' in page_faults(verify(book))


def test_a_book_that_only_seems_impossible_to_typeset(book, calcs, monkeypatch):
    def refuse(*_):
        raise NoAnswer([("", Text.same("Out of memory."))])

    monkeypatch.setattr(reprint, "reprint", refuse)
    assert "cannot typeset this book: Out of memory." in page_faults(calcs("verify", book))
