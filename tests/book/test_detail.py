"""The three levels of detail."""

import re
import shutil
from pathlib import Path

import pytest

from calcs import engine, methods
from calcs.book import render
from calcs.contents import alike
from calcs.contents.outline import Outline
from calcs.engine.loading import load_results
from calcs.model.copying import replace
from calcs.model.project import DETAILS
from calcs.wording import spare
from calcs.wording.detail import Style
from tests.book.reading import index, pages, poppler, sheets_of
from tests.halls import halls
from tests.signing.keys import PASSPHRASE, Authority
from tests.verification.books import PROJECT, RESISTANCE, altering, build, retype

DATA = Path(__file__).parents[1] / "data"
LOCATED = """
format: 1
project: {language: en, templates: style}
defaults: {timber-column: {timber: TC13A, diameter: 280 mm, height: 3 m, effective_length: 3 m}}
members:
  - {id: L, type: timber-beam, timber: TC13A, diameter: 260 mm, span: 3 m, dead_load: 4 kN/m,
     live_load: 1 kN/m, left_support: Z1, right_support: Z2, location: "A, 1-2"}
  - {id: Z1, type: timber-column, location: "A, 1"}
  - {id: Z2, type: timber-column, location: "A, 2", decay_depth: 10 mm, decay_repaired: true}
"""


@pytest.fixture(scope="module")
def first_hall():
    results = load_results(DATA / "hall-0.1.0.yaml")
    return results, render(results, "zh", jobs=1).pdf


def test_the_first_releases_hall_takes_three_sheets_a_member(first_hall):
    results, pdf = first_hall
    sheets = [sheets_of(pdf, result.id) for result in results.members]
    assert len(pages(pdf)) <= 75
    assert sum(span.stop - span.start for span in sheets) <= 3 * len(sheets)


@pytest.mark.parametrize("language", ["zh", "en"])
def test_a_sound_members_sheet_fits_two_pages(language):
    results = load_results(DATA / "two-states.yaml")
    sound = replace(results, members=(results["G1"], results["L1"]), balance=None)
    pdf = render(sound, language, jobs=1).pdf
    assert all(len(pages(pdf)[sheets_of(pdf, name)]) <= 2 for name in ("G1", "L1"))
    assert "<sub>" not in "".join(pages(pdf))


@pytest.mark.parametrize("language", ["zh", "en"])
def test_so_does_every_sound_member_of_the_example_hall(language):
    results = load_results(Path(__file__).parents[2] / "projects/hall.yaml")
    sound = [result for result in alike.merged(results.members) if spare.is_sound(result)]
    pdf = render(results, language, jobs=1).pdf
    lengths = {result.id: len(range(1000)[sheets_of(pdf, result.id)]) for result in sound}
    assert {"Z2-1", "S1-1"} <= lengths.keys() and max(lengths.values()) == 2, lengths


def test_a_chinese_sheet_names_no_key_and_repeats_no_tag(first_hall):
    results, pdf = first_hall
    keys = {key for method in methods.built_in() for key in method.fields if "_" in key and len(key) > 6}
    texts = poppler(pdf, "-raw").split("\f")
    sheets = "".join(text for result in results.members for text in texts[sheets_of(pdf, result.id)])
    assert not keys & set(re.findall("[a-z_]+", sheets))
    assert "本书规则" not in sheets and "未经核实" not in sheets


def test_300_members_fit_in_100_brief_pages():
    """Besides those that fail, or have a condition or a warning, each of which must have its sheet."""
    results = engine.evaluate(halls(380))
    plain = tuple(item for item in results.members if item.verdict == "pass" and not item.warnings)
    results = replace(results, members=plain, balance=None)
    texts = pages(render(results, "zh", detail="brief", jobs=1).pdf)
    assert len(results.members) >= 300 and len(texts) <= 100
    assert all(result.id in "".join(texts) for result in results.members)


def test_a_group_is_worked_for_its_worst_member():
    def worked(**groups):
        members = tuple(
            replace(item, values={**item.values, "group": groups[item.id]})
            for item in results.members
            if item.id in groups
        )
        return [result.id for result in Outline(replace(results, members=members), Style("brief")).worked]

    results = load_results(DATA / "unsafe.yaml")
    columns = [item for item in results.members if item.member.type == "timber-column"]
    failing, other = (
        next(item.id for item in columns if (item.verdict == "fail") is fails) for fails in (True, False)
    )
    assert worked(**{failing: "a", other: "a"}) == [failing]
    assert set(worked(**{failing: "a", other: "b"})) == {failing, other}


@pytest.mark.parametrize("detail", DETAILS)
def test_each_detail_signs_verifies_and_explains(calcs, tmp_path, monkeypatch, detail):
    book = build(tmp_path, PROJECT.replace("status: issue", f"status: issue, detail: {detail}"))
    assert index(book.read_bytes())["detail"] == detail
    monkeypatch.setenv("CALCS_KEY_PASSPHRASE", PASSPHRASE)
    signed = tmp_path / "signed.pdf"
    key = Authority(tmp_path).issue("Test signer")
    assert (
        calcs("sign", book, "--role", "prepared", "--key", key, "-o", signed, "--allow-failing").status == 0
    )
    assert calcs("verify", signed).status == 0
    assert RESISTANCE in calcs("explain", signed, "Z1").out  # of a member that a brief book only tabulates
    part = "groups" if detail == "brief" else "Z1"
    with altering(book, forged := tmp_path / "forged.pdf", reseal=True) as pdf:
        retype(pdf, part, RESISTANCE, "569.6")
    assert calcs("verify", forged).status == 1


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0"])
def test_a_releases_templates_set_pictures_grids_and_tabulated_checks(calcs, tmp_path, release):
    shutil.copytree(DATA / f"templates-{release}", tmp_path / "style")
    book = build(tmp_path, LOCATED)
    text = "".join(pages(book.read_bytes()))
    assert "Otherchecks:allmet" in text and "Keyplan" in text
    assert calcs("verify", book).status == 0


@pytest.mark.parametrize("detail", DETAILS)
def test_a_firms_copy_of_the_first_releases_templates_still_works(calcs, tmp_path, detail):
    shutil.copytree(DATA / "templates-0.1.0", tmp_path / "style")
    book = build(tmp_path, PROJECT.replace("status: issue", "status: issue, templates: style"), detail=detail)
    assert RESISTANCE in "".join(pages(book.read_bytes()))
    assert calcs("verify", book).status == 0
