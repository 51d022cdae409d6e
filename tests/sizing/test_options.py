"""The project's list of repairs, and what sizing must leave alone."""

import calcs
from calcs.model.copying import replace
from calcs.model.project import Member
from calcs.sizing import wording
from calcs.sizing.proposals import Finding, propose, propose_all
from tests.random_members import changed, project_of

VALUES = {
    "diameter": 300.0,
    "effective_length": 3200.0,
    "timber": "TC13A",
    "age": 300.0,
    "load_at_repair": 0.0,
}
POST = Member("Z", "timber-column", values=VALUES | {"dead_share": 0.5})


def at(utilisation, member=POST):
    resistance = calcs.evaluate(project_of(member)).members[0]["N_Rd"]
    return changed(member, axial_load=utilisation * resistance)


def kinds(proposal):
    return [item.sizing.name for item in (proposal, *proposal.alternatives) if item.sizing]


def said(proposal):
    return " ".join(text.en for text in wording.details(proposal))


def test_the_list_gives_the_order_and_each_alternative_has_its_quantities():
    proposal = propose(at(1.07), project_of(repairs=("replacement", "bars", "cfrp")))
    assert kinds(proposal) == ["replacement", "bars", "cfrp"]
    assert all(words in said(proposal) for words in ("New timber", "Steel bar", "Carbon fabric"))
    assert kinds(propose(at(1.07), project_of(repairs=("bars",)))) == ["bars"]


def test_with_no_list_the_bonded_retrofit_comes_first_where_it_passes():
    assert kinds(propose(at(1.07), project_of())) == ["cfrp", "bars", "replacement"]
    assert kinds(propose(at(2), project_of())) == ["replacement"]


def test_a_member_graded_b_with_no_damage_is_the_engineers_choice():
    listed, unlisted = (propose(at(1.02), project_of(repairs=names)) for names in (("cfrp",), ()))
    assert (listed.finding, listed.member, listed.result.verdict) == (Finding.OPTIONAL, at(1.02), "fail")
    assert unlisted.finding is Finding.PROPOSED and all(
        "GB 50292" in said(item) for item in (listed, unlisted)
    )


def test_a_missing_input_is_named_and_gets_no_retrofit():
    member = changed(at(0.9), dead_share=None)
    proposal = propose(member, project_of())
    assert (proposal.finding, proposal.member) == (
        Finding.NEEDS_INPUT,
        member,
    ) and "Supply dead_share" in said(proposal)
    spliced = propose(changed(at(0.2), foot_rot_height=430.0), project_of())
    assert spliced.member.values["splice_height"] == 450 and "Supply height" in said(spliced)


def test_an_own_check_that_fails_is_offered_nothing():
    proposal = propose(changed(at(1.07), calc="a = 2 kN\nb = 1 kN\ncheck a <= b"), project_of())
    assert proposal.finding is Finding.NOTHING_PASSES and "own check fails" in said(proposal)


def test_a_repair_is_never_removed():
    repaired = changed(
        at(0.1), height=3200.0, foot_rot_height=300.0, splice_height=400.0, splice_hoops="cfrp"
    )
    for member in (repaired, changed(at(0.1), replacement=True)):
        assert propose(member, project_of()).member == member


def test_those_below_are_sized_for_the_weight_of_the_new_work():
    upper = replace(changed(POST, dead_share=None, dead_load=600.0, support="Z"), id="G")
    project = project_of(changed(POST, dead_share=None, diameter=500.0), upper, repairs=("replacement",))
    below, above = propose_all(project)
    assert (
        above.finding is Finding.PROPOSED
        and below.result["G_1"] == above.result["G_k"] > below.result["G_1_af"]
    )
