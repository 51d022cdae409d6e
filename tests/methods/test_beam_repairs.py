"""Each repair of a beam against a separate calculation, and then as a checker would try it."""

from itertools import combinations
from math import sqrt

import pytest
from pytest import approx

from calcs.model.copying import replace
from calcs.model.problems import InputError
from tests.methods.cases import says
from tests.methods.repaired_beams import (
    BEAM,
    LOG,
    POST,
    beam,
    broken,
    building,
    fish_plates,
    propped,
    side_steel,
    under_beam,
)
from tests.random_members import changed

F_M, F_V, F_C, F_C90 = (1.1 * value for value in (13, 1.5, 12, 1.9))  # TC13A, with a short side of 150 mm
DEAD, LIVE, SPAN = 1.3 * 9, 1.5 * 3, 5  # design loads in kN/m, and m
PLIES = {"frp_positions": (0.0,), "frp_grade": "I", "frp_thickness": 0.167}
ROTTEN_END = {"decay_depth": 60.0, "decay_to": 300.0, "dead_load": 4.0, "live_load": 1.5}


def conditions(sheet):
    return {condition.key for condition in sheet.conditions}


def refusal(make):
    with pytest.raises(InputError) as refused:
        make()
    return str(refused.value)


class TestUnderBeam:
    SHARE = 300**3 / (300**3 + 240**3)

    def test_it_shares_what_comes_after_it(self):
        sheet = beam(**under_beam(), load_at_repair=0.25)
        kept = 0.25 * DEAD + self.SHARE * (0.75 * DEAD + LIVE)
        taken = (1 - self.SHARE) * (DEAD + LIVE) + 1.3 * 6 * 0.2 * 0.24
        assert sheet["u_M"] == approx(kept * SPAN**2 / 8 / (F_M * 200 * 300**2 / 6e6))
        assert sheet["u_V"] == approx(kept * SPAN / 2 / (F_V * 200 * 300 / 1.5e3))
        assert sheet["u_Mub"] == approx(taken * SPAN**2 / 8 / (F_M * 200 * 240**2 / 6e6))
        assert sheet["u_Vub"] == approx(taken * SPAN / 2 / (F_V * 200 * 240 / 1.5e3))
        assert sheet["u_Fa"] == approx(taken * SPAN / 2 / (F_C90 * 200 * 100 / 1e3))
        assert sheet["w"] == approx(
            5 * (2.25 + self.SHARE * 9.75) * 5000**4 / (384 * 1e4 * 200 * 300**3 / 12)
        )
        assert sheet["V_add"] == approx(0.2 * 0.24 * 5.1)
        assert (sheet.before.verdict, sheet.verdict) == ("fail", "pass")
        assert says(sheet, "at most 25 % of its dead load")

    def test_it_does_not_age_with_the_beam(self):
        sheet = beam(**under_beam(), age=300.0)
        assert (sheet["f_m_ub"], sheet["E_ub"], sheet["E"]) == approx((F_M, 10000, 10000 * 0.9 * 0.85))

    def test_with_no_word_on_jacking_the_pass_rests_on_it(self):
        assert conditions(beam(**under_beam())) == {"load_at_repair"}
        assert beam(**under_beam(), load_at_repair=1.0).verdict == "fail"

    def test_with_no_seat_it_cannot_pass(self):
        unstated = beam(**under_beam(bearing_length=None), load_at_repair=0.0)
        assert conditions(unstated) == {"under_beam.bearing_length"}
        for length in (0.0, 30.0):
            assert broken(beam(**under_beam(bearing_length=length), load_at_repair=0.0)) == {"check_Fa"}

    def test_a_stiff_plank_on_edge_fails(self):
        assert "stocky_ub" in broken(beam(**under_beam(width=70.0, depth=400.0), load_at_repair=0.0))

    def test_it_takes_no_hogging_from_an_overhang(self):
        bare, sheet = (
            beam(left_overhang=2300.0),
            beam(**under_beam(), left_overhang=2300.0, load_at_repair=0.0),
        )
        assert (sheet["u_Mh"], sheet["u_V"]) == approx((bare["u_Mh"], bare["u_V"]))

    def test_beside_an_overhang_a_decayed_length_is_relieved_less(self):
        sheet = beam(
            **under_beam(), decay_depth=9.0, decay_to=1500.0, left_overhang=900.0, load_at_repair=0.0
        )
        sagging = (DEAD + LIVE) * 1.5 * 3.5 / 2 - DEAD * 0.405 * 0.7
        assert sheet["M_dz_b"] == approx(self.SHARE * sagging + (1 - self.SHARE) * (DEAD + LIVE) * 0.405)

    def test_local_damage_gives_each_its_greater_share(self):
        sheet = beam(**under_beam(), decay_depth=20.0, decay_from=2000.0, decay_to=2500.0, load_at_repair=0.0)
        soft, new = 160 * 260**3, 200 * 240**3
        assert (sheet["k_b"], sheet["k_ub"]) == approx((self.SHARE, new / (soft + new)))
        short, long = (beam(**under_beam(), crack_depth=150.0, crack_length=x) for x in (900.0, 5000.0))
        assert short["k_b"] == approx(self.SHARE) and long["k_b"] == approx(1 - long["k_ub"])

    def test_a_design_moment_is_shared_too(self):
        typed = {"dead_load": None, "live_load": None, "moment": 50.0, "shear": 40.0, "dead_share": 0.6}
        sheet = beam(**under_beam(), **typed, load_at_repair=0.5)
        assert sheet["M_d_b"] == approx(15 + self.SHARE * 35)


class TestSideSteel:
    def test_by_hand(self):
        sheet = beam(**side_steel(), load_at_repair=0.0)
        inertia = 2 * (7 * 178**3 / 12 + 2 * (73 * 11**3 / 12 + 73 * 11 * 94.5**2))
        assert inertia / 2 == approx(1780e4, rel=0.01)  # the rolled 20a
        share = 206000 * inertia / (206000 * inertia + 1e4 * 200 * 300**3 / 12)
        taken = share * (DEAD + LIVE) + 1.3 * 78.5 * 2 * (2 * 73 * 11 + 178 * 7) / 1e6
        phi = 570 * 73 * 11 / (5000 * 200)
        assert sheet["u_M"] == approx((1 - share) * (DEAD + LIVE) * SPAN**2 / 8 / (F_M * 3))
        assert sheet["u_Mst"] == approx(taken * SPAN**2 / 8 / (phi * 215 * inertia / 100e6))
        assert sheet["u_Vst"] == approx(taken * SPAN / 2 / (2 * 125 * 7 * (178 - 18) / 1e3))
        assert sheet["u_Fb"] == approx(
            share * (DEAD + LIVE) * 0.5 / (2 * 0.71 * 7.5 * 16**2 * sqrt(F_C) / 1e3)
        )
        assert (sheet["n_bolt"], sheet["L_st"], sheet.verdict) == (11, 2 * 5120, "pass")

    def test_steel_that_buckles_sideways_fails_until_it_is_held(self):
        slender = {"depth": 280.0, "flange_width": 50.0, "flange_thickness": 7.0, "bolt_spacing": 400.0}
        slender["bearing_length"] = 180.0
        assert broken(beam(**side_steel(**slender), load_at_repair=0.0)) == {"check_Mst"}
        held = beam(**side_steel(**slender, restraint_spacing=1000.0), load_at_repair=0.0)
        assert held["phi_b"] == approx(1.07 - 0.282 / (570 * 50 * 7 / (1000 * 280)))
        assert held.verdict == "pass" and says(held, "at most 1000 mm apart")

    def test_loads_at_one_place_share_their_bolts(self):
        posts = {"dead_load": 1.0, "live_load": 0.0, "point_dead_loads": (10.0, 10.0), "load_at_repair": 0.0}
        apart, together = (
            beam(**side_steel(load_bolts=2), **posts, point_positions=(2000.0, x)) for x in (3000.0, 2100.0)
        )
        assert (apart["F_b"], together["F_b"]) == approx([apart["k_st"] * 1.3 * (0.5 + n) for n in (5, 10)])

    def test_bolts_hold_nothing_in_a_split(self):
        assert "bolts_in_the_split" in broken(beam(**side_steel(), crack_depth=110.0, hoop_spacing=400.0))

    def test_bolts_too_far_apart_or_too_close_fail(self):
        assert "check_Fb" in broken(beam(**side_steel(bolt_spacing=1200.0, bolt_diameter=12.0)))
        assert "bolt_pitch" in broken(beam(**side_steel(bolt_spacing=100.0)))


class TestProp:
    def test_by_hand(self):
        results = building(changed(BEAM, prop="P1", prop_at=2500.0, load_at_repair=0.2), POST)
        sheet, post = results.members
        force = 0.8 * 9 * 5 * 5 / 8
        assert (sheet["R_G_prop"], sheet["R_G_left"]) == approx((force, (45 - force) / 2))
        assert sheet["R_Q_prop"] == approx(3 * 5 * 5 / 8)
        assert sheet["M_hp"] == approx(
            max(f * 9 * (0.8 * 2.5**2 - 0.2 * 25) / 8 for f in (1, 1.3)) + LIVE * 2.5**2 / 8
        )
        assert post["G_k"] == approx(force + 6 * 2 * 0.11**2 * 3.14159, rel=1e-5)
        assert (sheet.before.verdict, sheet.verdict, post.verdict) == ("fail", "pass", "pass")
        assert says(sheet, "until it carries 22.5 kN")

    def test_a_prop_that_is_not_jacked_takes_no_dead_load(self):
        sheet = propped(2500.0, load_at_repair=1.0)
        assert (sheet["R_G_prop"], sheet["M_Gk"]) == approx((0, 9 * 25 / 8))

    def test_with_no_word_on_jacking_the_prop_is_in_doubt_too(self):
        results = building(changed(BEAM, dead_load=3.0, prop="P1", prop_at=2500.0), POST)
        assert [conditions(sheet) for sheet in results.members] == [{"load_at_repair"}] * 2

    def test_a_prop_on_a_weak_beam_fails_that_beam_and_earns_less(self):
        floor = replace(changed(BEAM, dead_load=3.0, live_load=1.0), id="F1")
        upper = changed(BEAM, prop="P1", prop_at=2500.0, load_at_repair=0.0)
        sheet, _, lower = building(upper, changed(POST, support="F1", support_at=2500.0), floor).members
        assert (lower.before.verdict, lower.verdict) == ("pass", "fail")
        assert lower["P_G_1"] == approx(9 * 5 * 5 / 8 + 0.456, abs=1e-3)
        assert sheet["M_s"] > LIVE * SPAN**2 / 8 > propped(2500.0)["M_s"]
        assert (sheet["R_Q_left"], sheet["M_hp"]) == approx((7.5, propped(2500.0)["M_hp"]))

    def test_a_prop_near_an_end_lifts_it(self):
        sheet = propped(800.0)
        far = 4.2**3 / 8 / 5
        assert sheet["T_left"] == approx((DEAD + LIVE) * far / 0.8 + 9 * 0.8**2 / 8 / 5 - 9 * 0.4)
        assert "stays_down_left" in broken(sheet)
        assert says(propped(800.0, held_down=True), "the left end lifts")

    def test_hogging_over_the_prop_can_fail_the_beam(self):
        sheet = propped(2500.0, decay_depth=45.0, decay_from=2300.0, decay_to=2700.0, dead_load=16.0)
        assert sheet["M_d"] == approx((1.3 * 16 + LIVE) * 2.5**2 / 8) and "check_Mz" in broken(sheet)

    def test_a_thin_prop_crushes_the_beam(self):
        assert "check_Fp" in broken(propped(2500.0, changed(POST, diameter=130.0)))

    def test_a_prop_needs_a_column_that_is_added_and_stands_on_something(self):
        assert "has no support" in refusal(lambda: propped(2500.0, changed(POST, support=None)))
        assert "no added column" in refusal(lambda: propped(2500.0, changed(POST, added=None)))
        assert "not a member" in refusal(lambda: propped(2500.0, prop="ground"))
        assert "Give prop." in refusal(lambda: beam(prop_at=2500.0))
        assert "prop_at" in refusal(lambda: propped(5000.0))
        assert "off a prop" in refusal(lambda: propped(500.0, left_overhang=4500.0, held_down=True))


class TestFishPlates:
    def test_by_hand(self):
        sheet = beam(**fish_plates(), **ROTTEN_END)
        weight = 6 * 0.2 * 0.3 * (0.05 + 0.6 + 1.5 + 0.28)
        reaction = 1.3 * (4 * 2.5 + weight) + 1.5 * 1.5 * 2.5
        assert (sheet["F_1"], sheet["F_2"]) == approx((reaction * 2.1 / 1.5, reaction * 0.6 / 1.5))
        assert sheet["u_Fb"] == approx(reaction * 1.4 / 3 / (2 * 0.71 * 6.7 * 20**2 * sqrt(12) / 1e3))
        assert sheet["u_Mfp"] == approx(reaction * 0.6 / (13 * 200 * 300**2 / 6e6))
        assert sheet["u_Vb"] == approx(reaction * 1.4 / (F_V * 200 * 150 / 1.5e3))
        assert (sheet.before.verdict, sheet.verdict) == ("fail", "pass")
        assert sheet.damage[0].repair.name.en == "end fished"

    def test_close_groups_multiply_the_force(self):
        assert {"check_Fb", "check_Vb"} <= broken(beam(**fish_plates(group_spacing=450.0), **ROTTEN_END))
        assert "bolt_pitch" in broken(beam(**fish_plates(group_spacing=400.0), **ROTTEN_END))

    def test_plates_repair_only_the_decay_that_their_bolts_clear(self):
        for sheet in (
            beam(**fish_plates(), **{**ROTTEN_END, "decay_to": 330.0}),
            beam(**fish_plates(end="right"), **ROTTEN_END),
            beam(**fish_plates(), **{**ROTTEN_END, "decay_to": None}),
        ):
            assert "needs_decay_repaired" in broken(sheet)
        right = {**ROTTEN_END, "decay_to": None, "decay_from": 4700.0}
        assert beam(**fish_plates(end="right"), **right).verdict == "pass"

    def test_thin_plates_and_long_ones_fail(self):
        assert "bolt_side" in broken(beam(**fish_plates(thickness=75.0), **ROTTEN_END))
        assert "fished_length" in broken(beam(**fish_plates(group_spacing=2000.0), **ROTTEN_END))


REPAIRS = [under_beam(), side_steel(), fish_plates(), {"prop": "P1", "prop_at": 2000.0}]


@pytest.mark.parametrize("repair", REPAIRS)
def test_its_weight_goes_down_and_nothing_as_found_changes(repair):
    column = replace(changed(POST, added=None), id="C1")
    bare = changed(BEAM, left_support="C1", right_support="wall", load_at_repair=0.5, decay_depth=10.0)
    before, after = building(bare, column), building(changed(bare, **repair), column, POST)
    for old, new in zip(before.members, after.members, strict=False):
        assert (new.before.utilisation, new.grade) == (old.utilisation, old.grade)
    entering, leaving = (
        after.balance.total(flows) for flows in (after.balance.entering, after.balance.leaving)
    )
    assert leaving[0] == approx(entering[0]) and leaving[1] >= entering[1]
    weights = {
        "under_beam": 6 * 0.048 * 5.1,
        "side_steel": 78.5 * 0.005704 * 5.12,
        "fish_plates": 0.36 * 2.43,
    }
    added = entering[0] - before.balance.total(before.balance.entering)[0] - after.members[2]["G_in"]
    assert added == approx(weights.get(next(iter(repair)).partition(".")[0], 0), abs=1e-9)


@pytest.mark.parametrize(("first", "second"), list(combinations([*REPAIRS, PLIES], 2)))
def test_two_that_carry_load_are_refused_with_the_reason(first, second):
    assert "cannot be combined: " in refusal(lambda: beam(POST, **first, **second))


def test_what_a_repair_does_not_suit_is_refused():
    assert "no flat side" in refusal(lambda: beam(**LOG, **side_steel()))
    assert "end bolts" in refusal(lambda: beam(**side_steel(), left_overhang=500.0))
    assert "overhangs" in refusal(lambda: beam(**fish_plates(), left_overhang=500.0))
    assert "needs the loads" in refusal(
        lambda: beam(**fish_plates(), dead_load=None, live_load=None, moment=9.0)
    )


def test_wind_on_a_repaired_beam_is_a_condition():
    assert "wind_moment" in conditions(beam(**under_beam(), load_at_repair=0.0, wind_moment=2.0))
