"""Sheets of every kind, the analysis that comes before the checks, and the combining of load cases."""

import re
from pathlib import Path

import pytest
from pytest import approx

import calcs
from calcs import engine
from calcs.codes.combinations import BASIC, DEAD_ALONE
from calcs.engine.memory import Memory
from calcs.methods.common.combining import factored, placed
from calcs.methods.timber_beam import diagrams
from calcs.model import notation
from calcs.model.algebra import Var, as_written, to_tree
from calcs.model.cases import DEAD, LIVE, WORKER, SheetKind
from calcs.model.copying import replace
from calcs.model.project import Confirmation, Member
from calcs.model.units import KN
from tests.methods.cases import DATA
from tests.random_members import changed, project_of

G, Q, P = (Var(name, KN, "", "") for name in "GQP")


@pytest.fixture(scope="module")
def bay():
    return calcs.load(DATA / "bay.yaml")


def test_a_roof_is_a_sheet_and_no_member(bay):
    (roof,) = calcs.evaluate(bay).calculations
    assert roof.kind is SheetKind.ROOF and not isinstance(roof, calcs.MemberResult)


def test_what_the_analysis_handed_down_is_what_the_upper_sheet_prints(bay):
    sheets = {sheet.ref: sheet for sheet in calcs.evaluate(bay).sheets}
    links = [step.link for sheet in sheets.values() for step in sheet.steps.values() if step.link]
    assert len(links) > 50 and all(link.value == sheets[link.sheet][link.name] for link in links)


def test_cases_that_exclude_each_other_are_not_added():
    with as_written():
        texts = [
            notation.formula_text(to_tree(factored(combination, {DEAD: G, LIVE: Q, WORKER: P})))
            for combination in (BASIC, DEAD_ALONE)
        ]
    assert [re.sub(r"[ ·×_]", "", text) for text in texts] == ["γGG+γQγLmax(Q,P)", "γGG"]


def test_a_patterned_case_is_absent_where_it_helps():
    assert (placed(LIVE, [Q], [P]), placed(DEAD, [G], [P])) == ([Q], [G, P])


def test_a_remembered_result_stands_only_while_all_that_it_read_does(bay):
    memory = Memory()
    first = engine.evaluate(bay, memory=memory)
    assert all(
        a is b for a, b in zip(first.members, engine.evaluate(bay, memory=memory).members, strict=True)
    )
    roof = bay.roofs["main"]
    for edited in (
        replace(bay, roofs={"main": replace(roof, values={**roof.values, "dead_load": 5.0})}),
        replace(bay, info=replace(bay.info, importance_factor=1.2)),
        replace(bay, confirmations={"gb55001-2021.gamma_G": Confirmation(value=1.4)}),
        replace(bay, members=(changed(bay.members[0], unit_weight=9.0), *bay.members[1:])),
    ):
        engine.evaluate(bay, memory=memory)
        assert (
            engine.evaluate(edited, memory=memory).members == engine.evaluate(edited).members != first.members
        )


def test_the_diagrams_plot_the_moment_of_the_sheet():
    values = {
        "timber": "TC13A", "width": 200.0, "depth": 300.0, "span": 4000.0, "right_overhang": 1000.0,
        "dead_load": 2.0, "live_load": 4.0, "point_positions": (2000.0,), "point_dead_loads": (10.0,),
    }  # fmt: skip
    (beam,) = calcs.evaluate(project_of(Member("L", "timber-beam", values=values))).members
    shears, moments = diagrams._envelopes(beam, 0, 5000)
    # 8.6 kN/m and 13 kN on the span, less half of the overhang's 1.3 kN·m; and 8.6 kN/m on the overhang.
    assert max(high for _, _, high in moments) == approx((17.2 + 13 - 0.65) * 1e6, rel=1e-3)
    assert min(low for _, low, _ in moments) == approx(-4.3e6, rel=1e-3)
    assert min(low for _, low, _ in shears) == approx(-(17.2 + 6.5 + 4.3 / 4) * 1e3, rel=1e-3)


def test_no_method_asks_its_sheet_what_it_has_recorded():
    sources = (Path(calcs.__file__).parent / "methods").rglob("*.py")
    assert [path.name for path in sources if re.search(r"\bin sheet\b(?!\.)", path.read_text("utf-8"))] == []
