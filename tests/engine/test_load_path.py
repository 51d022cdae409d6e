"""Loads from the roof to the ground."""

import json
import math
import random

import pytest
from pytest import approx

import calcs
from calcs.exports.explanation import explain
from calcs.model.copying import replace
from calcs.model.project import Member
from calcs.reading import resolved
from calcs.sizing.proposals import Finding, propose_all
from tests.methods.cases import DATA, says
from tests.random_members import project_of, random_member

BAY = (DATA / "bay.yaml").read_text("utf-8")
PURLIN = (
    "{id: T, type: timber-beam, timber: TC13A, diameter: 200 mm, span: 3 m, roof: r, tributary_width: 1 m"
)


@pytest.fixture
def evaluated(tmp_path):
    def run(text):
        (tmp_path / "p.yaml").write_text(text, "utf-8")
        return calcs.evaluate(calcs.load(tmp_path / "p.yaml"))

    return run


def test_the_reference_bay(evaluated):
    results = evaluated(BAY)
    for member, values in json.loads((DATA / "bay.expected.json").read_text()).items():
        assert {name: results[member][name] for name in values} == approx(values, rel=1e-5)


def test_the_order_of_the_file_changes_no_sheet_and_the_inputs_restore(evaluated):
    results = evaluated(BAY)
    project = resolved.restore(resolved.dump(results.project))
    turned = calcs.evaluate(replace(project, members=project.members[::-1]))
    assert [sheet.entries for sheet in turned.members[::-1]] == [sheet.entries for sheet in results.members]


def test_explain_follows_a_column_up_to_the_roof(evaluated):
    text = explain(evaluated(BAY), "Z1-A", "G_k", "en")
    assert all(f"{name}: " in text for name in ("L5-A", "G1-A", "L3-A", "T3", "roofs.main"))
    assert "4.2 kN/m²" in text


def test_sizing_sees_the_loads_from_above(evaluated):
    proposals = propose_all(evaluated(BAY.replace("depth: 440 mm", "depth: 280 mm")).project)
    (beam,) = (proposal for proposal in proposals if proposal.member.id == "L5-A")
    assert beam.finding is not Finding.NOT_NEEDED and "P_G_4" in beam.result.steps


@pytest.mark.parametrize(
    ("slope", "share", "uneven"),
    [
        (10, 1, 1),
        (20, 1, 1.25),
        (30, 0.85, 1.25),
        (32.5, 0.775, 1),
        (55, 0.1, 1),
        (57.5, 0.05, 1),
        (60, 0, 1),
    ],
)
def test_snow(evaluated, slope, share, uneven):
    roof = f"{{slope: {slope}°, dead_load: 1 kPa, live_load: 0 kPa, snow_pressure: 0.8 kPa}}"
    sheet = evaluated(f"roofs: {{r: {roof}}}\nmembers: [{PURLIN}, beam_use: purlin}}]")["T"]
    assert (sheet["R_Q_left"], sheet["q_ku"]) == approx((0.8 * share * 1.5, 0.8 * share * uneven))


def test_layers_and_a_worker_who_is_not_handed_down(evaluated):
    layers = "[{name: tiles, load: 0.55 kN/m²}, {thickness: 20 mm, unit_weight: 17 kN/m³}]"
    sheet = evaluated(
        f"roofs: {{r: {{slope: 0°, layers: {layers}}}}}\nmembers: [{PURLIN}, beam_use: purlin}}]"
    )["T"]
    dead = 0.55 + 0.34 + 6 * math.pi * 0.01
    assert (sheet["M_d"], sheet["R_Q_left"]) == approx((1.3 * dead * 9 / 8 + 1.5 * 3 / 4, 0.75))
    assert says(sheet, "no snow is counted")


def test_a_rafter_bends_along_its_slope_and_hands_nothing_down(evaluated):
    roof = "roofs: {r: {slope: 60°, dead_load: 2 kPa, snow_pressure: 0 kPa}}"
    post = "{id: Z, type: timber-column, timber: TC13A, diameter: 200 mm, effective_length: 2 m}"
    results = evaluated(
        f"{roof}\nmembers: [{PURLIN}, beam_use: rafter, unit_weight: 0 kN/m³, left_support: Z}}, {post}]"
    )
    # 6 m long, under 2 × cos 60° kN/m across it.
    assert (results["T"]["w_Gk"], results["T"]["w_lim"]) == approx(
        (5 * 6000**4 / (384e4 * math.pi * 200**4 / 64), 40)
    )
    assert (results["Z"].verdict, results.balance) == ("none", None)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("left_support: Z1-A", "left_support: Z9-A", ["L5-A", "Z9-A", "Did you mean"]),
        ("left_support: Z1-A", "left_support: G3-A", ["circle", "L5-A", "G3-A", "L3-A"]),
        ("left_support: Z1-A", "left_support: L5-A", ["circle", "L5-A → L5-A"]),
        ("support_at: 4200 mm", "support_at: 5601 mm", ["G2-B", "off L5-B"]),
        ("  support_at: 4200 mm\n", "", ["G2-B", "L5-B", "support_at"]),
        ("- id: Z1-A\n", "- id: Z1-A\n  axial_load: 9 kN\n", ["L5-A", "Z1-A", "design load"]),
        ("- id: L3-A\n", "- id: L3-A\n  moment: 9 kN·m\n", ["L3-A", "G1-A", "design load"]),
        ("right_support: G3-B", "right_support: G3-A", ["T3", "Both ends", "G3-A"]),
        ("roof: main", "roof: mian", ["T5", "Did you mean main"]),
        ("    slope: 28°\n", "", ["roofs.main", "slope"]),
        ("slope: 28°", "slope: 28", ["roofs.main", "slope"]),
    ],
)
def test_a_broken_path_is_one_error_that_names_its_members(evaluated, old, new, words):
    with pytest.raises(calcs.InputError) as error:
        evaluated(BAY.replace(old, new, 1))
    assert all(word in str(error.value) for word in words), error.value
    assert all(problem.place.line for problem in error.value.problems)


def test_a_chain_a_thousand_deep():
    post = {"timber": "TC13A", "diameter": 400.0, "effective_length": 200.0}
    members = [
        Member(f"Z{n}", "timber-column", values=post | ({"support": f"Z{n - 1}"} if n else {}))
        for n in range(1000)
    ]
    results = calcs.evaluate(project_of(*members))
    assert results["Z0"]["G_k"] == approx(1000 * 6 * math.pi * 0.04 * 0.2)
    assert "Z999: " in explain(results, "Z0", "G_k", "en")


def random_hall(rng):
    """Each member rests on earlier ones, or on nothing. Gives them with the load that is applied to them."""
    members, dead, live = [], 0, 0
    for number in range(25):
        values = {"timber": "TC13A", "width": 300.0, "depth": 400.0, "unit_weight": rng.uniform(4, 9)}
        values |= {"dead_load": rng.uniform(0, 5), "live_load": rng.uniform(0, 2)}
        is_beam, length = number > 0 and rng.random() < 0.6, rng.uniform(1000, 5000)
        values["span" if is_beam else "effective_length"] = length
        dead += values["unit_weight"] * 0.12 * length / 1e3 + values["dead_load"] * (
            length / 1e3 if is_beam else 1
        )
        live += values["live_load"] * (length / 1e3 if is_beam else 1)
        ends = (
            (("left_support", "left_at"), ("right_support", "right_at"))
            if is_beam
            else (("support", "support_at"),)
        )
        for index, (key, at) in enumerate(ends if members else ()):
            if not index or rng.random() < 0.8:
                lower = rng.choice(members)
                if lower.id == values.get("left_support"):
                    continue
                values[key] = lower.id
                if span := lower.values.get("span"):
                    values[at] = rng.choice((0.0, span, rng.uniform(0, span)))
        members.append(Member(f"M{number}", "timber-beam" if is_beam else "timber-column", values=values))
    return rng.sample(members, len(members)), (dead, live)


@pytest.mark.parametrize("seed", range(6))
def test_load_is_conserved_in_random_halls(seed):
    members, applied = random_hall(random.Random(seed))
    balance = calcs.evaluate(project_of(*members)).balance
    assert balance.total(balance.entering) == approx(applied)
    assert balance.total(balance.leaving) == approx(applied)


def test_the_example_hall_types_no_gravity_load_but_its_roofs():
    results = calcs.evaluate(calcs.load(DATA / "hall.yaml"))
    timber = [sheet for sheet in results.members if sheet.member.type != "tenon-joint"]
    assert len(timber) >= 60 and {sheet.verdict for sheet in timber} == {"pass", "conditional"}
    assert not [
        key for sheet in timber for key in sheet.values if key.endswith(("_load", "_loads", "moment"))
    ]
    assert all(flow.grounded for flow in results.balance.leaving)
    assert results.balance.total(results.balance.leaving)[1] == approx(0.5 * 8.8 * 11.4)


def test_members_made_in_python_may_share_an_id():
    members = [random_member(random.Random(seed), "timber-column") for seed in range(3)]
    assert [result.values for result in calcs.evaluate(project_of(*members)).members] == [
        member.values for member in members
    ]
