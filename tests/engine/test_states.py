"""The building as found, and as repaired."""

import random
from math import cos, pi, radians

import pytest
from pytest import approx

import calcs
from calcs.contents.outline import Outline
from calcs.model.copying import replace
from calcs.model.project import Member
from calcs.reading import resolved
from calcs.wording.detail import Style
from tests.engine.random_halls import TIMBER, edited, random_hall, with_roof
from tests.methods.cases import DATA, says

BAY = (DATA / "two-states.yaml").read_text("utf-8")
FABRIC = {"frp_grade": "I", "frp_thickness": 0.167}


@pytest.fixture
def evaluated(tmp_path):
    def run(text):
        (tmp_path / "p.yaml").write_text(text, "utf-8")
        return calcs.evaluate(calcs.load(tmp_path / "p.yaml"))

    return run


@pytest.fixture(scope="module")
def bay():
    return calcs.evaluate(calcs.load(DATA / "two-states.yaml"))


def as_found(result):
    before = result.before
    demand = result[before.demand or result.demand]
    values = (before.utilisation, result[before.resistance], demand)
    return before.verdict, result.grade, before.resistance, [f"{value:.9g}" for value in values]


def repairs(project, rng):
    """Each builds on the last."""
    roof = project.roofs["main"]
    after = replace(roof, values={**roof.values, "dead_load": rng.uniform(1.5, 6)})
    prop = Member(
        "P", "timber-column", values={**TIMBER, "diameter": 200.0, "effective_length": 3000.0, "added": True}
    )
    tie = {"width": 150.0, "depth": 200.0, "span": 3000.0, "left_support": "Z1", "right_support": "Z3"}
    added = Member(
        "N", "timber-beam", values={**TIMBER, **tie, "tenon_width": 50.0, "dead_load": 1.0, "added": True}
    )
    steps = [
        lambda now: with_roof(now, after=after),
        lambda now: replace(now, members=(*now.members, prop, added)),
        lambda now: edited(now, "T1", replacement=True),
        lambda now: edited(now, "G", **{"replacement.diameter": 340.0}),
        lambda now: edited(now, "A", **{"replacement.depth": 420.0, "replacement.timber": "TC17A"}),
        lambda now: edited(now, "T2", decay_repaired=True, frp_positions=(0.0,), **FABRIC),
        lambda now: edited(
            now,
            "Z1",
            realigned=True,
            wrap="full",
            bar_count=2,
            bar_diameter=12.0,
            bar_grade="HRB400",
            **FABRIC,
        ),
        lambda now: edited(now, "Z3", hoop_spacing=400.0, decay_repaired=True),
    ]
    if "foot_rot_height" in project.members[-2].values:
        steps.append(lambda now: edited(now, "Z2", splice_height=550.0, splice_lap=400.0))
    for step in rng.sample(steps, len(steps)):
        yield (project := step(project))


@pytest.mark.parametrize("seed", range(6))
def test_no_repair_changes_anything_as_found(seed):
    rng = random.Random(seed)
    project = random_hall(rng)
    surveyed = calcs.evaluate(project).members
    for repaired in repairs(project, rng):
        results = calcs.evaluate(repaired)
        assert [as_found(results[old.id]) for old in surveyed] == list(map(as_found, surveyed))
        sheets = {sheet.ref: sheet for sheet in results.sheets}
        links = [step.link for sheet in results.sheets for step in sheet.steps.values() if step.link]
        assert all(link.value == sheets[link.sheet][link.name] for link in links)
        assert results.balance.total(results.balance.leaving)[0] == approx(
            results.balance.total(results.balance.entering)[0]
        )


def test_thinner_mud_changes_the_verdict_and_not_the_grade(bay):
    purlin, own = bay["T1"], 6 * pi * 0.12**2
    dead = [(1.1 + 16 * mud) / cos(radians(28)) * 1.2 + own for mud in (0.2, 0.06)]
    assert [purlin["g_k_af"], purlin["g_k"]] == approx(dead)
    assert (purlin.grade, purlin.before.verdict, purlin.verdict) == ("d_u", "fail", "pass")


def test_a_heavier_roof_fails_a_sound_member(evaluated):
    purlin = evaluated(
        BAY.replace("200 mm, unit", "60 mm, unit").replace("thickness: 60 mm}", "thickness: 200 mm}")
    )["T1"]
    assert (purlin.grade, purlin.before.verdict, purlin.verdict) == ("a_u", "pass", "fail")


def test_a_layer_that_may_have_been_forgotten_is_a_condition(evaluated):
    text = BAY.replace("{name: mud, thickness: 60 mm}]", "{name: felt, load: 0.1 kN/m²}]")
    assert [item.key for item in evaluated(text)["Z2"].conditions] == ["after"]
    assert evaluated(text.replace("kN/m²}]}", "kN/m²}], confirmed: [after]}"))["Z2"].verdict == "pass"


def test_a_replacement_is_new_and_the_old_member_keeps_its_damage(bay):
    purlin = bay["T2"]
    assert purlin["M_Rd"] == approx(13 * 0.9 * pi * 240**3 / 32e6)
    assert purlin["M_Rd0"] == approx(13 * 0.9 * 0.8 * pi * (160**4 - 40**4) / (32e6 * 160))
    assert purlin["V_new"] == approx(pi * 0.12**2 * 3.6)
    assert [item.repair.name.en for item in purlin.damage] == ["replaced"] * 2 and purlin.grade == "d_u"


def test_an_added_member_has_no_past(bay, evaluated):
    assert (bay["Z3"].before.verdict, bay["Z3"].grade, bay["Z3"].verdict) == ("none", "", "pass")
    with pytest.raises(calcs.InputError, match="Z3 is added"):
        evaluated(BAY.replace("right_support: Z2", "right_support: Z3"))


def test_shallow_rot_at_the_foot_is_patched_and_its_core_is_checked(bay, evaluated):
    assert bay["Z1"]["N_f"] == approx(12 * 0.9 * 0.85 * pi * 110**2 / 1e3)
    deep = evaluated(BAY.replace("foot_rot_depth: 30 mm", "foot_rot_depth: 70 mm"))["Z1"]
    assert evaluated(BAY.replace("300 mm, foot_rot_depth", "900 mm, foot_rot_depth"))["Z1"].verdict == "fail"
    assert (bay["Z1"].verdict, deep.verdict, deep.after.governing.key) == ("pass", "fail", "splice_height")


def test_a_splice_and_hoops_have_their_rules_and_quantities(bay, evaluated):
    column = bay["Z2"]
    quantities = [column[line.quantity] for line in column.materials]
    assert quantities == approx([pi * 0.14**2 * 0.85, 2, 9, 9 * pi * 280]) and says(
        column, "Lap the splice by 450"
    )
    for old, new, key in (
        ("lap: 450", "lap: 350", "splice_lap"),
        ("hoop_width", "hoop_count: 8, hoop_width", "hoop_count"),
    ):
        assert evaluated(BAY.replace(old, new))["Z2"].after.governing.key == key


def test_the_table_of_damage_and_measures(evaluated):
    results = evaluated(BAY.replace(", realigned: true", ""))
    (section,) = (item for item in Outline(results, Style("standard")).submission if item.key == "damage")
    rows = {row[0].text.en: [cell.text.en for cell in row[1:]] for row in section.blocks[1].rows}
    assert list(rows) == ["roofs.main", "T1", "T2", "Z1", "Z2", "Z3"]
    both = [f"{outcome.utilisation:.3f}" for outcome in (results["T1"].before, results["T1"].after)]
    assert rows["T1"][1:] == ["its load changes with other work", "–", *both] and "Bending" in rows["T1"][0]
    assert "Heart rot" in rows["T2"][0] and rows["T2"][1] == "replaced" and "Not reversible" in rows["T2"][2]
    assert rows["Z1"][-1] == "The lean is not corrected"


def test_the_inputs_restore(bay):
    assert resolved.restore(resolved.dump(bay.project)) == bay.project
