"""Whatever is proposed passes, and no lesser candidate does."""

import random

import pytest

from calcs import engine
from calcs.methods.common.sizing import Brief
from calcs.methods.tenon_joint import sizing as joint_sizing
from calcs.model.copying import replace
from calcs.model.problems import InputError
from calcs.model.project import Confirmation, Member
from calcs.model.record import Verdict
from calcs.sizing.proposals import Finding, propose, sizing_of
from tests.random_members import TYPES, changed, project_of, random_member

PROJECT = project_of()
LOADS = ("axial_load", "moment", "shear", "dead_load", "live_load")
PROPPED = {"dead_share": 0.5, "load_at_repair": 0.0}
BARS = {"bar_count": 4, "bar_diameter": 20.0, "bar_grade": "HRB335", "dead_share": 0.5}
POST = Member(
    "Z",
    "timber-column",
    values={"diameter": 300.0, "effective_length": 3200.0, "timber_fc": 9.5, "timber": "TC13A", **PROPPED},
)
PIER = Member(
    "K",
    "rc-column",
    values={"width": 400.0, "depth": 400.0, "effective_length": 3000.0, "concrete": "C30", **BARS},
)
JOINT = Member(
    "J", "tenon-joint", values={"beam_depth": 280.0, "beam_width": 180.0, "timber": "TC13A", "moment": 3.0}
)
BEAM = Member(
    "L", "timber-beam", values={"width": 160.0, "depth": 300.0, "timber": "TC13A", "span": 3000.0, **PROPPED}
)


def evaluated(member):
    try:
        return engine.evaluate_member(member, PROJECT)
    except InputError:
        return None


def passes(member):
    result = evaluated(member)
    return result is not None and result.verdict is Verdict.PASS


def bare(member):
    return changed(member, **{item.key: None for item in sizing_of(member.type).keys})


def loaded_to(member, utilisation):
    """With its loads scaled, so that it has this utilisation as it stands."""
    factor = utilisation / evaluated(bare(member)).utilisation
    return changed(member, **{key: member.values[key] * factor for key in LOADS if key in member.values})


def overloaded(member, utilisation):
    return loaded_to(changed(member, **{"moment" if member is BEAM else "axial_load": 1.0}), utilisation)


def check_by_brute_force(member):
    """Evaluates every lesser candidate, with none of the search's pruning."""
    sizing, proposal = sizing_of(member.type), propose(member, PROJECT)
    site = bare(changed(member, **{item.key: item.value for item in proposal.site_work}))

    def fitted(retrofit):
        return changed(site, **retrofit, **sizing.materials({**site.values, **retrofit}))

    brief = Brief(site.values, member.values, PROJECT, lambda retrofit: evaluated(fitted(retrofit)))
    candidates = {tuple(rung.items()): rung for ladder in sizing.ladders(brief) for rung in ladder}.values()
    if proposal.finding is Finding.NOTHING_PASSES:
        assert proposal.member == member
        assert not passes(member)
        if proposal.result.verdict is Verdict.PASS:
            assert any(item.key in member.values for item in proposal.site_work)
            return proposal.finding
        lesser = candidates
    else:
        assert passes(proposal.member)
        own = {"screw_count": proposal.result["n"]} if member.type == "tenon-joint" else {}
        least = sizing.measure(brief, {**own, **proposal.member.values})
        lesser = [rung for rung in candidates if sizing.measure(brief, rung) < least]
    if not proposal.retrofit and proposal.finding is not Finding.NOTHING_PASSES:
        return proposal.finding
    assert not [rung for rung in [{}, *lesser] if passes(fitted(rung))]
    return proposal.finding


@pytest.mark.parametrize(
    ("member_type", "count"), [("timber-column", 10), ("timber-beam", 10), ("rc-column", 10)]
)
def test_no_lesser_candidate_passes(member_type, count):
    rng, findings = random.Random(31), set()
    for _ in range(count):
        member = random_member(rng, member_type)
        if evaluated(bare(member)).utilisation:
            findings.add(check_by_brute_force(loaded_to(member, rng.uniform(1.005, 1.16))))
    assert Finding.PROPOSED in findings


def test_no_lesser_joint_passes(monkeypatch):
    monkeypatch.setattr(joint_sizing, "SCREWS", joint_sizing.SCREWS[::2])
    rng = random.Random(32)
    members = [changed(random_member(rng, "tenon-joint"), moment=rng.uniform(0.5, 6)) for _ in range(5)]
    assert Finding.PROPOSED in set(map(check_by_brute_force, members))


@pytest.mark.parametrize("member_type", TYPES)
def test_proposals_pass_and_leave_the_survey_alone(member_type):
    rng = random.Random(33)
    retrofit = {item.key for item in sizing_of(member_type).keys}
    for _ in range(12):
        member = random_member(rng, member_type)
        proposal = propose(member, PROJECT)
        assert passes(proposal.member) == (
            proposal.result.verdict is Verdict.PASS and proposal.finding is not Finding.NOTHING_PASSES
        )
        assert proposal.finding is not Finding.PROPOSED or proposal.result.verdict is not Verdict.FAIL
        survey = {key: value for key, value in member.values.items() if key not in retrofit}
        assert survey.items() <= proposal.member.values.items()
        added = proposal.member.values.keys() - member.values.keys() - retrofit
        assert added <= {*proposal.retrofit, *proposal.materials, *(item.key for item in proposal.site_work)}


def test_a_member_that_passes_as_it_stands_loses_its_retrofit():
    wrapped = changed(POST, axial_load=100.0, wrap="full", frp_grade="II", frp_thickness=0.111)
    proposal = propose(wrapped, PROJECT)
    assert proposal.finding is Finding.REMOVED
    assert proposal.member == changed(wrapped, wrap=None)
    assert propose(proposal.member, PROJECT).finding is Finding.NOT_NEEDED


def test_a_wrap_comes_before_any_groove_and_keeps_the_chosen_fabric():
    proposal = propose(changed(overloaded(POST, 1.03), frp_grade="II"), PROJECT)
    assert proposal.retrofit["wrap"] == "strips"
    assert "bar_count" not in proposal.retrofit
    assert proposal.member.values["frp_grade"] == "II"
    assert proposal.materials == {"frp_thickness": 0.167}


def test_the_least_plies_that_the_code_allows_come_before_lighter_strips():
    proposal = propose(overloaded(PIER, 1.02), PROJECT)
    assert proposal.retrofit == {"wrap": "full", "frp_layers": 3}
    assert [(item.key, item.value) for item in proposal.site_work] == [("corner_radius", 25)]


def test_a_replaced_least_radius_is_the_one_proposed():
    from calcs.codes.gb50367_2013 import LEAST_RADIUS

    project = replace(PROJECT, confirmations={LEAST_RADIUS.source.key: Confirmation(value=30)})
    assert propose(overloaded(PIER, 1.02), project).member.values["corner_radius"] == 30


def test_site_work_is_proposed_only_where_the_file_is_silent():
    decayed = overloaded(changed(POST, decay_depth=10.0), 1.03)
    assert propose(decayed, PROJECT).member.values["decay_repaired"] is True
    stated = changed(decayed, decay_repaired=False)
    proposal = propose(stated, project_of(repairs=("cfrp",)))
    assert (proposal.finding, proposal.member) == (Finding.NOTHING_PASSES, stated)
    assert proposal.result.verdict is Verdict.PASS


def test_an_accepted_limit_is_never_leant_on():
    rotten = overloaded(changed(POST, heart_rot_diameter=60.0, accept_outside_range="Grouted"), 1.03)
    wrapped = changed(rotten, wrap="full", frp_grade="I", frp_thickness=0.167)
    assert evaluated(wrapped).verdict is Verdict.CONDITIONAL
    proposal = propose(wrapped, PROJECT)
    assert "wrap" not in proposal.retrofit
    assert passes(changed(proposal.member, accept_outside_range=None))


def test_a_lesser_retrofit_of_the_users_own_is_kept():
    own = changed(
        overloaded(BEAM, 1.001), frp_positions=(0.0,), frp_width=60.0, frp_grade="I", frp_thickness=0.167
    )
    proposal = propose(own, PROJECT)
    assert (proposal.finding, proposal.member) == (Finding.KEPT, own)


def test_an_unfinished_retrofit_is_completed():
    assert passes(propose(changed(overloaded(POST, 1.05), wrap="strips"), PROJECT).member)


def test_a_given_wrap_ratio_does_not_outlive_its_wrap():
    values = {
        "wrap": "strips",
        "strip_width": 300.0,
        "strip_gap": 10.0,
        "frp_layers": 9,
        "mu_cf": 0.02,
        "eta": 1.0,
    }
    proposal = propose(changed(overloaded(PIER, 1.05), **values, frp_grade="I", frp_thickness=0.167), PROJECT)
    assert not {"mu_cf", "eta"} & proposal.member.values.keys()


def test_a_tested_screw_is_not_exchanged():
    tested = changed(JOINT, screw_capacity=2.0, screw_diameter=7.0, screw_length=90.0)
    retrofit = propose(tested, PROJECT).retrofit
    assert (retrofit["screw_diameter"], retrofit["screw_length"]) == (7, 90)
    assert propose(changed(JOINT, screw_capacity=2.0), PROJECT).finding is Finding.NOTHING_PASSES


@pytest.mark.parametrize("values", [{"moment": 400.0}, {"rust_protection": False}, {"beam_depth": 90.0}])
def test_a_hopeless_joint_is_given_up_after_few_evaluations(values, monkeypatch):
    calls, evaluate = [], engine.evaluate_member
    monkeypatch.setattr(engine, "evaluate_member", lambda *given: calls.append(1) or evaluate(*given))
    assert propose(changed(JOINT, **values), PROJECT).finding is Finding.NOTHING_PASSES
    assert len(calls) < 60


def test_members_with_no_load_or_on_the_test_basis_are_left_alone():
    for member in (
        changed(POST, wrap="full", frp_grade="I", frp_thickness=0.167),
        replace(POST, basis="test"),
    ):
        proposal = propose(member, PROJECT)
        assert (proposal.finding, proposal.member) == (Finding.NOT_SIZED, member)


@pytest.mark.parametrize(
    ("damage", "repair"),
    [
        ({"decay_depth": 25.0}, {"decay_repaired": True}),
        ({"heart_rot_diameter": 130.0}, {"heart_rot_filled": True}),
        ({"crack_width": 40.0}, {"hoop_spacing": 500}),
        ({"foot_rot_height": 430.0}, {"splice_height": 450}),
    ],
)
def test_a_traditional_repair_comes_first_and_is_never_removed(damage, repair):
    damaged = changed(POST, axial_load=100.0, height=3200.0, **damage)
    proposal = propose(damaged, PROJECT)
    assert (proposal.finding, proposal.member) == (Finding.PROPOSED, changed(damaged, **repair))
    wrapped = changed(proposal.member, wrap="full", frp_grade="I", frp_thickness=0.167)
    assert propose(wrapped, PROJECT).member == changed(wrapped, wrap=None)
    assert propose(proposal.member, PROJECT).finding is Finding.REPAIRED


def test_a_splice_takes_fabric_hoops_only_where_steel_is_not_enough():
    # The sound post carries 469.6 kN: 187.8 with steel hoops, and 328.7 with fabric.
    proposal = propose(changed(POST, foot_rot_height=400.0, axial_load=250.0), PROJECT)
    assert proposal.retrofit == {"splice_hoops": "cfrp"}


def test_propping_is_proposed_only_where_it_is_needed():
    loads = {"dead_share": None, "load_at_repair": None, "live_load": 0.5}
    for utilisation, work in ((1.002, []), (1.12, ["load_at_repair"])):
        member = loaded_to(changed(BEAM, dead_load=5.0, **loads), utilisation)
        assert [item.key for item in propose(member, PROJECT).site_work] == work
