"""A firm's templates."""

import pytest
from PIL import Image

from calcs.book import render
from calcs.model.copying import replace
from calcs.model.problems import InputError
from tests.book import handmade
from tests.book.reading import index, opened, pages


@pytest.fixture
def styled(tmp_path):
    def build(files, folder="style"):
        home = tmp_path / "project"
        (home / "style").mkdir(parents=True)
        for name, text in files.items():
            (home / "style" / name).write_text(text, "utf-8")
        results = handmade.results_of(handmade.sheet({}), templates=folder)
        return render(replace(results, project=replace(results.project, path=home / "p.yaml")), jobs=1)

    return build


def cover(body):
    return {"cover.html": f'{{% extends "default/cover.html" %}}{{% block body %}}{body}{{% endblock %}}'}


def test_a_firm_can_extend_a_template_and_set_its_colours(styled):
    book = styled(cover("<p>Our office &#x20000;</p>{{ super() }}") | {"firm.css": "html { --own: #ff0000 }"})
    assert "Ouroffice" in pages(book.pdf)[0]
    assert index(book.pdf)["templates_overridden"] is True
    assert ["U+20000" in warning.message.en for warning in book.warnings] == [True]


def test_a_template_can_fetch_no_file(styled, tmp_path):
    Image.new("RGB", (9, 9)).save(tmp_path / "private.png")
    (tmp_path / "private.css").write_text("body::before { content: 'fetched' }")
    picture, sheet = ((tmp_path / name).as_uri() for name in ("private.png", "private.css"))
    body = (
        f'<img src="{picture}"><link rel="stylesheet" href="{sheet}"><link rel="attachment" href="{sheet}">'
    )
    pdf = styled(cover(body) | {"firm.css": f"@import url({sheet});"}).pdf
    assert "fetched" not in "".join(pages(pdf))
    with opened(pdf) as document:
        assert list(document.pages[0].Resources.XObject.keys()) == ["/Frame"]
        assert len(document.attachments) == 3


@pytest.mark.parametrize(
    ("body", "why"),
    [("{{ info.__class__.__name__ }}", "unsafe"), ("{% if %}", "cover.html:1"), ("{{ nil }}", "nil")],
)
def test_a_faulty_template_is_bad_input(styled, body, why):
    with pytest.raises(InputError, match=why):
        styled(cover(body))


@pytest.mark.parametrize("folder", ["..", "absent"])
def test_templates_come_from_the_projects_folder_only(styled, folder):
    with pytest.raises(InputError, match="cannot be read"):
        styled({}, folder)
