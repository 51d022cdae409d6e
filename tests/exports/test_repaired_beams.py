"""A beam's repairs in every view, and in `calcs size`."""

import io
import json
import re

import docx
import openpyxl
import pytest

import calcs
from calcs.exports import word
from calcs.methods.timber_beam.sketch import sketches
from calcs.model import geometry, notation
from calcs.model.copying import replace
from calcs.model.figures import Figures
from calcs.sizing import wording
from calcs.sizing.proposals import Finding, propose_all
from tests.exports import test_notebook
from tests.exports.samples import converted
from tests.exports.test_workbook import assert_agrees, edited, is_void
from tests.methods.repaired_beams import BEAM, REPAIRED, beam, random_repairs, under_beam
from tests.model import printed
from tests.random_members import changed, project_of


@pytest.fixture(scope="module")
def results():
    return calcs.evaluate(calcs.load(REPAIRED))


def test_excel_follows_a_change_to_each_repair(results, tmp_path):
    changes = [{"h_ub": 260.0}, {"s_bolt": 400.0}, {"x_p": 2500.0}, {}, {"s_fp": 1400.0}, {"beta_r": 0.4}]
    files = {
        "varied.xlsx": edited(results, changes),
        "passed.xlsx": edited(results, [{}, {}, {"x_p": 1300.0}]),
    }
    paths = converted(tmp_path, files, "xlsx")
    varied, passed = (openpyxl.load_workbook(paths[name], data_only=True).worksheets[1:] for name in files)
    members = [
        changed(member, **{sheet.steps[name].key: value for name, value in change.items()})
        for member, sheet, change in zip(results.project.members, results.members, changes, strict=True)
    ]
    expected = calcs.evaluate(replace(results.project, members=tuple(members)))
    for sheet, result in zip(varied, expected.members, strict=False):
        assert not is_void(sheet)
        assert_agrees(sheet, result)
    assert is_void(passed[2]), "the prop has passed a point load"


def test_the_notebook_agrees(results):
    done = test_notebook.run_unrendered(test_notebook.notebook_of(results))
    test_notebook.assert_agrees(json.loads(done.stdout.splitlines()[-1]), results)


def test_word_holds_every_check(results):
    document = docx.Document(io.BytesIO(word.export(results, "en")))
    words = "".join(document.element.itertext())
    for check in ("Seats of the under-beam", "lateral stability of the side steel", "Bearing over the prop"):
        assert check in words


def test_every_printed_line_of_random_repairs_can_be_redone_and_drawn():
    for sheet in random_repairs(seed=1, count=12).members:
        figures = Figures(sheet.entries)
        for step in sheet.steps.values():
            if len(rows := [notation.plain(row) for row in notation.working(step, figures)]) == 4:
                value, scale, last_digit = printed.result(rows[-1])
                assert abs(printed.redo(rows[2]) / (1 if step.empirical else scale) - value) <= last_digit
                assert not re.search(r"[+×−] −", rows[1] + rows[2]), step.name
        assert sheet.type != "timber-beam" or sketches(sheet)


def test_an_under_beam_is_drawn_to_scale():
    section, elevation = sketches(beam(**under_beam(width=160.0)))[0].views
    drawn = [
        shape.paths[0]
        for view in (section, elevation)
        for shape in view.shapes
        if getattr(shape, "look", None) is geometry.Look.REPAIR
    ]
    assert drawn == [geometry.box(-80, -240, 80, 0), geometry.box(-50, -240, 5050, 0)]


def test_size_offers_each_repair_and_writes_no_prop():
    order = ("prop", "fish_plates", "side_steel", "under_beam")
    rotten = changed(BEAM, dead_load=3.0, live_load=1.5, decay_depth=60.0, decay_from=4700.0, age=100.0)
    weak = replace(BEAM, id="B2")
    project = project_of(rotten, weak, repairs=order)
    first, second = propose_all(project)
    assert (first.sizing.name, second.sizing.name) == ("fish_plates", "side_steel")
    assert [item.sizing.name for item in second.alternatives] == ["under_beam", "prop"]
    assert f"for {9 * 5 * 5 / 8:.3g} kN dead" in list(wording.details(second))[-1].en
    sized = calcs.evaluate(replace(project, members=(first.member, second.alternatives[0].member)))
    assert [sheet.verdict for sheet in sized.members] == ["pass", "pass"]
    shallower = sized.members[1]["h_ub"] - 20
    lesser = changed(second.alternatives[0].member, **{"under_beam.depth": shallower})
    assert calcs.evaluate(project_of(lesser, rotten)).members[0].verdict != "pass"
    (only_a_prop,) = propose_all(project_of(weak, repairs=("prop",)))
    assert (only_a_prop.finding, len(only_a_prop.alternatives)) == (Finding.NOTHING_PASSES, 1)
