"""Each rule of the design basis, on the reference members. Expected values are worked in the tests."""

import math

import pytest
from pytest import approx

import calcs
from calcs import codes
from calcs.model.copying import replace
from calcs.model.project import Confirmation
from tests.methods.cases import check, reference_members, says, vary
from tests.random_members import changed, project_of

PLAIN = {"wrap": None, "bar_count": None, "strip_width": None, "strip_gap": None, "bar_diameter": None}


class TestTimberColumn:
    def test_the_worked_examples_of_the_code(self):
        first = vary("post-wrapped", **PLAIN, diameter=167.55, effective_length=3900.0)
        assert (round(first["lambda"]), round(first["phi"], 2)) == (93, 0.32)
        log = {"timber": "TC17B", "timber_fc": None, "uncut_log": True, "interior_notch": True}
        second = vary("post-wrapped", **PLAIN, **log, diameter=180.0, effective_length=3900.0)
        assert (second["f_c"], second["phi"], second["N_Rd"]) == approx((17.25, 0.399, 157.6), rel=2e-3)

    def test_every_adjustment_is_its_own_step(self):
        sheet = vary("post-wrapped", timber_fc=None, age=200.0, exposure="outdoor", design_life=100.0)
        assert [sheet[name] for name in ("f_c_tab", "k_out", "k_life", "k_old")] == [12, 0.9, 0.9, 0.9]
        assert sheet["f_c"] == approx(12 * 0.9 * 0.9 * 0.9 * 0.90)
        assert sheet.steps["k_life"].source.grade == "unconfirmed"

    def test_a_strength_given_directly_is_final(self):
        assert vary("post-wrapped", age=500.0, exposure="outdoor", uncut_log=True)["f_c"] == 9.5

    def test_grooves_and_decay_forfeit_the_uncut_log_increase(self):
        grooved = vary("post-wrapped", timber_fc=None, uncut_log=True)
        assert (grooved["f_c"], grooved["f_co"]) == approx((13.8, 12))
        assert vary("post-wrapped", timber_fc=None, uncut_log=True, decay_depth=5.0)["f_c"] == 12

    @pytest.mark.parametrize(
        ("values", "limit"),
        [
            ({"bar_count": 5}, "bar_count"),
            ({"decay_depth": 5.0}, "decay_repaired"),
            ({"bar_diameter": 28.0, "groove_width": None, "groove_depth": None}, "steel_ratio"),
        ],
    )
    def test_outside_the_range_only_the_losses_count(self, values, limit):
        sheet = vary("post-wrapped", **values)
        assert not check(sheet, limit).holds
        assert sheet["N_1"] == sheet["N_base"]
        assert says(sheet, "lowers the resistance")

    @pytest.mark.parametrize("values", [{"strip_gap": 301.0}, {"effective_length": 3601.0}])
    def test_a_wrap_out_of_range_leaves_the_bars_their_gain(self, values):
        assert vary("post-wrapped", **values)["N_Rd"] == vary("post-wrapped", **values, wrap=None)["N_Rd"]

    def test_a_pass_that_needs_an_accepted_limit_is_conditional(self):
        accepted = {"bar_count": 5, "accept_outside_range": "tested on site"}
        assert vary("post-wrapped", bar_count=5).verdict == "fail"
        assert vary("post-wrapped", **accepted).verdict == "conditional"
        assert says(vary("post-wrapped", **accepted), "tested on site")
        assert vary("post-wrapped", **accepted, axial_load=100.0).verdict == "pass"

    def test_one_ply_is_credited_up_to_the_tested_ratio(self):
        assert vary("post-wrapped", frp_layers=3)["N_Rd"] == vary("post-wrapped")["N_Rd"]
        assert vary("post-wrapped", wrap="full", frp_thickness=0.5)["x"] == approx(0.025)

    def test_a_broken_rule_fails_even_without_a_load(self):
        sheet = vary("post-wrapped", effective_length=9100.0, axial_load=None)
        assert (sheet.verdict, sheet.after.governing.name) == ("fail", "slenderness")

    def test_with_no_load_there_is_no_verdict(self):
        sheet = vary("post-wrapped", axial_load=None)
        assert (sheet.verdict, sheet.utilisation) == ("none", None)

    def test_it_says_when_the_retrofit_is_not_needed(self):
        assert says(vary("post-wrapped", axial_load=400.0), "already passes")
        assert not says(vary("post-wrapped"), "already passes")

    def test_dead_load_alone_governs_a_heavy_roof(self):
        member = changed(
            reference_members()["post-wrapped"], axial_load=None, dead_load=300.0, live_load=20.0
        )
        (sheet,) = calcs.evaluate(project_of(member, importance_factor=1.1)).members
        assert sheet["N_d"] == approx(1.1 * (1.3 * 300 + 1.5 * 20))
        assert sheet.utilisation == approx(1.1 * 1.3 * 300 / (0.8 * 531.654), rel=1e-5)
        assert "u_NG" not in vary("post-wrapped", axial_load=None, dead_load=300.0, live_load=75.0).steps

    def test_a_clear_wood_strength_is_warned_of(self):
        assert not check(vary("TC13", timber_fc=54.8), "clear_wood").holds

    def test_an_implausible_size_is_warned_of_by_name(self):
        assert "diameter" in vary("post-wrapped", diameter=235000.0).warnings[0].en


class TestTimberBeam:
    def test_an_elastic_plain_beam_is_the_textbook_case(self):
        sheet = vary("W1", tension_strain=0.003)
        assert sheet["X"] == approx(60)
        assert sheet["M_u"] == approx(0.9 * 11201.8 * 0.003 * 50 * 120**2 / 6e6)

    @pytest.mark.parametrize("slope", [-800.0, 0.0, 1500.0])
    def test_the_solved_section_agrees_with_summing_thin_layers(self, slope):
        sheet = vary("P2", plastic_modulus=slope, tension_strain=0.006)
        axis, modulus, layers = 120 - sheet["X"], 12560.6, 4000
        force = moment = 0
        for height in ((index + 0.5) * 120 / layers for index in range(layers)):
            strain = 0.006 * (axis - height) / axis
            stress = modulus * max(strain, -0.00409) + slope * min(strain + 0.00409, 0)
            force += stress * 50 * 120 / layers
            moment += stress * 50 * 120 / layers * (axis - height)
        for height in (12, 24):
            pull = 231000 * 0.006 * (axis - height) / axis * 50 * 0.167
            force, moment = force + pull, moment + pull * (axis - height)
        assert force == approx(0, abs=0.5)
        assert sheet["M_u"] == approx(0.9 * moment / 1e6, rel=1e-5)

    def test_the_corrected_fibre_ratio_returns_the_real_one(self):
        for member in ("P1", "P1-1"):  # one plastic, one elastic
            assert vary(member)["rho_e"] == approx(0.167 / 120)

    def test_the_modulus_from_a_bending_test(self):
        test = {
            "test_load_step": 2.0,
            "test_deflection": 4.5,
            "test_load_distance": 720.0,
            "test_span": 2160.0,
        }
        expected = 720 * 2000 * (3 * 2160**2 - 4 * 720**2) / (48 * 7.2e6 * 4.5)
        assert vary("W1", timber_modulus=None, **test)["E"] == approx(expected)

    def test_plies_in_compression_earn_nothing_and_are_warned_of(self):
        sheet = vary("beam-soffit", frp_positions=(290.0,))
        assert sheet["M_Rd"] == sheet["M_Rd0"]
        assert "lowered the tested capacity" in sheet.warnings[0].en

    def test_fibre_is_credited_only_up_to_the_greatest_ratio(self):
        assert vary("beam-soffit", frp_layers=30)["M_Rd"] == approx(
            vary("beam-soffit", frp_layers=60)["M_Rd"]
        )

    def test_line_loads_give_moment_shear_and_deflection(self):
        sheet = vary("beam-soffit", moment=None, shear=None, dead_load=5.0, live_load=3.0)
        assert (sheet["M_d"], sheet["V_d"]) == approx((11 * 4.2**2 / 8, 11 * 4.2 / 2))
        assert sheet["V_Rd"] == approx(1.3 * 160 * 300 / 1.5e3)
        assert sheet["w_0"] == approx(5 * 8 * 4200**4 / (384 * 9000 * 3.6e8))
        fibre = 230000 / 9000 * 2 * 0.167 * 160
        assert sheet["I_t"] == approx(3.6e8 + 48000 * fibre / (48000 + fibre) * 150**2)

    def test_deflection_at_a_reduced_modulus_decides(self):
        purlin = {
            "width": 120.0,
            "depth": 240.0,
            "span": 5000.0,
            "frp_positions": None,
            "timber_modulus": 1e4,
        }
        loads = {"moment": None, "shear": None, "dead_load": 2.9, "live_load": 0.2, "timber_fm": 13.0}
        sheet = vary("beam-soffit", **purlin, **loads)
        assert sheet["w_G"] == approx(5 * 2.9 * 5000**4 / (384 * 8000 * 120 * 240**3 / 12))
        assert (sheet.verdict, check(sheet, "sustained_deflection").holds) == ("fail", False)

    def test_a_deep_narrow_beam_buckles_sideways(self):
        sheet = vary("beam-soffit", width=40.0, frp_positions=None)
        assert sheet["phi_l0"] == approx(0.7 * 220 / (4200 * 300 / 40**2))
        assert vary("beam-soffit", width=40.0, span=None, moment=0.1, shear=0.1).verdict == "fail"


class TestTenonJoint:
    def test_the_timber_round_the_screws_governs(self):
        sheet = vary("joint")
        assert sheet["N_1"] == approx(11.1 * 36 * math.sqrt(10) / 1000)
        assert says(sheet, "Governing mode: the timber")

    def test_a_tested_capacity_replaces_the_timber_value(self):
        sheet = vary("joint", screw_capacity=5.0)
        assert sheet["M_Rd"] == approx(2 * 0.8 * 215 * 33.5 * 3 * (280 - 40 - 48) / 1e6)
        assert says(sheet, "Governing mode: yield of the strap")

    @pytest.mark.parametrize(
        ("values", "rule"),
        [
            ({"screw_count": 7}, "screw_count"),
            ({"strap_thickness": 2.0}, "least_thickness"),
            ({"screw_length": 70.0}, "screw_length"),
            ({"beam_width": 70.0}, "screws_fit"),
            ({"beam_depth": 120.0}, "straps_fit"),
            ({"predrilled": False}, "predrilled"),
        ],
    )
    def test_a_broken_detailing_rule_fails_the_joint(self, values, rule):
        sheet = vary("joint", moment=0.1, **values)
        assert (sheet.verdict, sheet.after.governing.name) == ("fail", rule)

    @pytest.mark.parametrize("rows", [1, 2])
    @pytest.mark.parametrize("width", range(16, 100, 7))
    def test_n_required_is_the_least_number_that_holds_with_its_own_factor(self, width, rows):
        def holds(count):
            length = (math.ceil(count / rows) - 1) * 90
            factor = min(0.7 if length >= 360 else 1, max(0.7, 1.1 - length / 975))
            return count * factor * math.pi * 9 * 140 >= 215 * (width - rows * 6.5) * 3

        sheet = vary("joint", strap_width=float(width), screw_rows=rows)
        assert sheet["n_required"] == next(filter(holds, range(2, 99)))

    def test_spacing_is_interpolated(self):
        assert vary("strap-one-row", screw_length=45.0)["s_1"] == approx(20 * 6)

    def test_the_damaged_joint_alone_fails_under_any_moment(self):
        sheet = vary("joint", strap_width=None, strap_thickness=None, screw_count=None)
        assert (sheet["M_Rd"], sheet.verdict, sheet.utilisation) == (0, "fail", None)


class TestConcreteColumn:
    def test_the_worked_example_of_the_code(self):
        sheet = vary("pier-code")
        assert (round(sheet["A_cor"]), round(sheet["k_c"], 2)) == (159463, 0.48)
        assert vary("pier-code", frp_layers=4)["N_Rd"] < 3500 < sheet["N_Rd"]
        assert "N_u" in sheet.steps

    def test_a_square_outside_the_code_takes_a_share_of_the_papers_gain(self):
        sheet = vary("pier-code", frp_layers=2)
        assert sheet["N_Rd"] == approx(2398.49 * 1.2, rel=1e-5)
        assert says(sheet, "GB 50367 gives no credit")

    @pytest.mark.parametrize(
        "values",
        [
            {"depth": 450.0},
            {"strip_gap": 140.0},
            {"concrete_fc": 11.9},
            {"corner_radius": 10.0},
            {"section": "circular", "diameter": 400.0},
            {"section": "T", "flange_thickness": 150.0, "web_thickness": 150.0},
        ],
    )
    def test_strips_outside_the_range_earn_nothing(self, values):
        sheet = vary("pier-strips", **values)
        assert sheet["N_Rd"] == sheet["N_Rd0"]
        assert sheet.warnings

    def test_a_waived_slenderness_limit_keeps_the_stability_factor(self):
        circle = {"section": "circular", "diameter": 300.0, "effective_length": 7200.0}
        sheet = vary("pier-code", **circle, accept_outside_range="braced")
        assert sheet["N_Rd"] == approx(0.56 * sheet["N_cor"])

    def test_the_stability_table_is_interpolated_and_never_extrapolated(self):
        assert vary("pier-code", effective_length=6000.0)["phi"] == approx(0.895)
        beyond = vary("pier-code", effective_length=12100.0, accept_outside_range="anyway")
        assert (beyond["N_Rd"], beyond.verdict) == (0, "fail")


class TestConfirmations:
    def sheet(self, confirmations):
        member = changed(reference_members()["post-wrapped"], timber_fc=None, age=300.0)
        assert set(confirmations) <= set(codes.items())
        return calcs.evaluate(replace(project_of(member), confirmations=confirmations)).members[0]

    def test_a_confirmed_value_keeps_its_grade_and_carries_the_record(self):
        step = self.sheet({"gb50165-92.ancient": Confirmation("printed copy, p. 30")}).steps["k_old"]
        assert (step.value, step.source.grade, step.confirmation.note) == (
            0.9,
            "unconfirmed",
            "printed copy, p. 30",
        )

    def test_a_replaced_value_is_used_and_warned_of(self):
        sheet = self.sheet(
            {
                "gb50005-2003.TC13A.f_c": Confirmation(value=11.0),
                "gb50165-92.ageing_compression.300": Confirmation(value=0.8),
            }
        )
        assert sheet["f_c"] == approx(11 * 0.9 * 0.8)
        assert sum("replaced the tabulated" in warning.en for warning in sheet.warnings) == 2
