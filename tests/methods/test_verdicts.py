"""The three verdicts. Each member of unsafe.yaml ends its id with the verdict that it must get."""

from functools import cache

import pytest
from pytest import approx

import calcs
from calcs.cli.verdicts import table
from calcs.contents import results_json
from calcs.contents.outline import Outline
from calcs.model.copying import replace
from calcs.model.project import Confirmation
from calcs.model.text import Text
from calcs.wording.detail import FULL
from tests.book.reading import points
from tests.methods.cases import DATA, check, reference_members, says, sheet_of, vary
from tests.random_members import changed, project_of


@cache
def unsafe():
    return calcs.evaluate(calcs.load(DATA / "unsafe.yaml"))


def keys(sheet):
    return [condition.key for condition in sheet.conditions]


def test_each_member_gets_the_verdict_in_its_id():
    assert {m.id: m.verdict for m in unsafe().members} == {
        m.id: m.id.split("-")[-1] for m in unsafe().members
    }


@pytest.mark.parametrize(
    ("member", "key", "worst"),
    [
        ("design-moment-conditional", "dead_share", None),
        ("no-shear-conditional", "shear", 4 * 55e3 / 1.5 / (1.5 * 1.1 * 0.9 * 0.8 * 260 * 360 / 1.5)),
        ("no-age-conditional", "age", None),
        ("mortises-conditional", "mortise_width", 1.3 * 250e3 / (0.8 * 12 * 0.9 * 0.85 * 31784)),
        ("bonded-conditional", "load_at_repair", None),
        ("long-leg-conditional", "beam_span", None),
    ],
)
def test_a_condition_names_its_key_in_every_view(member, key, worst):
    results, sheet = unsafe(), unsafe()[member]
    assert key in keys(sheet)
    if worst:
        assert sheet.worst.utilisation == sheet[sheet.worst.utilisation_step] == approx(worst, rel=1e-4)
    (data,) = (item for item in results_json.as_data(results)["members"] if item["id"] == member)
    assert key in [condition["key"] for condition in data["conditions"]]
    assert any(line.startswith(member) and f"({key})" in line for line in table(results).splitlines())
    conclusion, summary = Outline(results, FULL).findings()
    assert any(member in text.en and f"({key})" in text.en for text in points(conclusion) + points(summary))


def test_the_worst_reading_is_what_stating_it_would_give():
    worst = unsafe()["bonded-conditional"].worst.utilisation
    assert worst == approx(unsafe()["bonded-under-load-fail"].utilisation) == approx(1.22, abs=0.005)


def test_timber_of_unstated_age_is_new_only_in_a_new_building():
    column = unsafe()["no-age-conditional"].member
    assert sheet_of(column).verdict == "pass"
    listed = project_of(column, heritage_status=Text.same("listed"))
    assert keys(calcs.evaluate(listed).members[0]) == ["age"]


def test_a_repaired_member_fails_as_it_stands_and_its_repair_is_required():
    sheet = unsafe()["surface-decay-repaired-pass"]
    assert (sheet.before.verdict, sheet.grade) == ("fail", "c_u")
    assert says(sheet, "patch it with dry timber")


def test_filling_needs_a_shell_of_50_mm():
    hollow = changed(unsafe()["hollow-fail"].member, heart_rot_filled=True)
    assert sheet_of(hollow).after.governing.name == "sound_shell"
    assert sheet_of(changed(hollow, heart_rot_diameter=300.0)).verdict == "pass"


@pytest.mark.parametrize(("live", "factor"), [(0, 1.2), (100, 1.2), (150, 1.35), (200, 1.5), (300, 1.5)])
def test_the_bare_member(live, factor):
    sheet = vary("post-wrapped", axial_load=None, dead_load=100.0, live_load=float(live))
    assert sheet["u_bare"] == approx(factor * 100e3 / (0.699324 * 9.5 * (70685.8 - 4 * 24**2)), rel=1e-5)


def test_propping_is_required_below_full_load():
    assert says(vary("post-wrapped", load_at_repair=0.3), "at most 30 % of its dead load")
    assert not says(vary("post-under-load"), "Prop the member")


def test_a_given_load_at_repair_takes_a_design_load_as_all_dead():
    assert vary("post-under-load", dead_share=None)["N_i"] == approx(520 / 1.3)


def test_a_soffit_ply_needs_its_u_wraps_which_are_in_the_quantities():
    assert vary("beam-soffit")["L_U"] == 2 * (160 + 2 * 300)
    assert vary("beam-soffit", u_wraps=False).after.governing.name == "u_wraps"


def test_repeating_a_position_does_not_get_round_the_limit_on_plies():
    assert (
        vary("beam-soffit", frp_positions=(0.0,) * 3, frp_layers=4)["M_Rd"]
        == vary("beam-soffit", frp_layers=9)["M_Rd"]
    )


def test_a_design_moment_does_not_hide_deflection_or_shear():
    long = {"span": 9000.0, "frp_positions": None, "moment": 20.0}
    assert keys(vary("beam-soffit", **long)) == ["dead_load"]
    assert keys(vary("beam-soffit", span=None, shear=None)) == ["shear"]


@pytest.mark.parametrize(
    ("member", "values"),
    [
        ("post-wrapped", {"timber_fc": 38.0}),
        ("beam-soffit", {"timber_fm": 110.0, "frp_positions": None}),
        ("joint", {"timber_fc": 38.0}),
        ("pier-strips", {"bar_fy": 540.0, "dead_share": 0.5}),
    ],
)
def test_a_strength_that_is_no_design_value_is_a_condition(member, values):
    assert keys(vary(member, **values)) == [next(iter(values))]


@pytest.mark.parametrize(
    ("key", "value", "verdict"),
    [
        ("gb55001-2021.gamma_G", 1.0, "conditional"),
        ("gb50005-2003.dead_load", 1.0, "conditional"),
        ("gb50165-92.ancient", 1.0, "pass"),
    ],
)
def test_a_pass_that_needs_a_replaced_factor(key, value, verdict):
    def sheet(dead_load):
        column = changed(unsafe()["no-age-conditional"].member, age=1.0, dead_load=dead_load)
        return calcs.evaluate(
            replace(project_of(column), confirmations={key: Confirmation(value=value)})
        ).members[0]

    assert sheet(320.0).verdict == verdict
    assert any(key in warning.en for warning in sheet(320.0).warnings)
    assert sheet(100.0).verdict == "pass"


def test_plain_concrete_follows_appendix_d_and_cannot_be_wrapped():
    assert unsafe()["plain-concrete-fail"]["N_Rd"] == approx(0.85 * 0.63 * 9.6 * 300**2 / 1e3)
    sheet = vary("pier-code", bar_count=None, accept_outside_range="anyway")
    assert sheet["N_Rd"] == sheet["N_Rd0"]


def test_large_rounded_corners_are_deducted():
    assert vary("pier-code", corner_radius=200.0)["A_c"] == approx(3.14159265 * 200**2)


def test_the_test_basis_warns_beyond_the_tested_size():
    assert not check(
        sheet_of(changed(reference_members()["JGZ-A3"], width=350.0, depth=350.0)), "tested_size"
    ).holds
