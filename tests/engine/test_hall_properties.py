"""What must hold of any hall."""

import random

import pytest
from pytest import approx

import calcs
from calcs.model.copying import replace
from tests.engine.random_halls import edited, random_hall, with_roof

SEEDS = range(8)


def values_of(project, name):
    return next(member.values for member in project.members if member.id == name)


def standings(project):
    return {
        result.id: (result.verdict, approx(result.utilisation)) for result in calcs.evaluate(project).members
    }


def worsenings(project, rng):
    roof = project.roofs["main"].values
    for key in ("dead_load", "snow_pressure"):
        yield with_roof(project, values={**roof, key: 1.5 * roof[key]})
    yield edited(project, "L", live_load=rng.uniform(1, 6))
    yield edited(project, "Z2", dead_load=rng.uniform(5, 90))
    for member in rng.sample(project.members, 4):
        yield edited(project, member.id, decay_depth=member.values.get("decay_depth", 0) + rng.uniform(2, 20))
        yield edited(project, member.id, crack_depth=member.values.get("crack_depth", 0) + rng.uniform(5, 60))
        # At the same weight, or those below would be relieved.
        key = "diameter" if "diameter" in member.values else rng.choice(("width", "depth"))
        density = 6 / 0.9 ** (2 if key == "diameter" else 1)
        yield edited(project, member.id, unit_weight=density, **{key: 0.9 * member.values[key]})


@pytest.mark.parametrize("seed", SEEDS)
def test_more_load_more_damage_or_less_section_never_improves_a_verdict(seed):
    rng = random.Random(seed)
    project = random_hall(rng)
    first = calcs.evaluate(project)
    for worse in worsenings(project, rng):
        for old, new in zip(first.members, calcs.evaluate(worse).members, strict=True):
            assert new.verdict.severity >= old.verdict.severity and new.grade >= old.grade, old.id


# Every key here that has a worst reading. A seat that is left out is named as a requirement.
OPTIONAL = ("age", "height", "tenon_ends", "crack_width", "crack_depth", "bearing_length")


@pytest.mark.parametrize("seed", SEEDS)
def test_removing_an_optional_input_never_turns_a_fail_into_a_plain_pass(seed):
    project = random_hall(random.Random(seed))
    for failing in (result for result in calcs.evaluate(project).members if result.verdict == "fail"):
        for key in (key for key in OPTIONAL if key in failing.values):
            if not failing.after.governing.utilisation and key.startswith("crack"):
                continue  # it is the damage itself
            gone = dict.fromkeys((key, "bearing_width") if key == "bearing_length" else (key,))
            result = calcs.evaluate(edited(project, failing.id, **gone))[failing.id]
            assert result.verdict != "pass" or (key == "bearing_length" and "A_bmin" in result.steps), key


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_a_load_in_two_changes_nothing(seed):
    rng = random.Random(seed)
    project = edited(random_hall(rng), "L", bearing_length=120.0)
    beam, share = values_of(project, "L"), rng.uniform(0.2, 0.8)
    parts = {
        key: (share * beam[key][0], (1 - share) * beam[key][0])
        for key in ("point_dead_loads", "point_live_loads")
    }
    assert standings(edited(project, "L", point_positions=2 * beam["point_positions"], **parts)) == standings(
        project
    )


def mirrored(project):
    def other(word):
        return (
            word.replace("left", "_").replace("right", "left")
            if "right" in word
            else word.replace("left", "right")
        )

    def member(old):
        values = dict(old.values)
        for support, at in (
            ("left_support", "left_at"),
            ("right_support", "right_at"),
            ("support", "support_at"),
        ):
            if at in values:
                values[at] = values_of(project, values[support])["span"] - values[at]
        if "point_positions" in values:
            values["point_positions"] = tuple(values["span"] - at for at in values["point_positions"])
        if "tenon_ends" in values:
            values["tenon_ends"] = other(values["tenon_ends"])
        return replace(old, values={other(key): value for key, value in values.items()})

    return replace(project, members=tuple(map(member, project.members)))


@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_the_hall_mirrors_the_results(seed):
    project = random_hall(random.Random(seed))
    assert standings(mirrored(project)) == standings(project)
    beam, image = (calcs.evaluate(item)["L"] for item in (project, mirrored(project)))
    assert (image["R_G_left"], image["R_Q_right"]) == approx((beam["R_G_right"], beam["R_Q_left"]))


def test_the_random_halls_have_passes_and_fails():
    verdicts = [
        verdict for seed in SEEDS for verdict, _ in standings(random_hall(random.Random(seed))).values()
    ]
    assert verdicts.count("pass") > 15 < verdicts.count("fail")
