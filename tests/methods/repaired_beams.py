"""Beams with damage and repairs, for several tests."""

import random
from pathlib import Path

import calcs
from calcs.model.copying import replace
from calcs.model.project import Member
from tests.random_members import changed, hall_beam, project_of

REPAIRED = Path(__file__).parent.parent / "data" / "repaired-beams.yaml"
BEAM = Member(
    "B1",
    "timber-beam",
    "design",
    {
        "width": 200.0,
        "depth": 300.0,
        "span": 5000.0,
        "timber": "TC13A",
        "dead_load": 9.0,
        "live_load": 3.0,
    },
)
LOG = {"width": None, "depth": None, "diameter": 300.0}
POST = Member(
    "P1",
    "timber-column",
    "design",
    {
        "diameter": 220.0,
        "height": 2000.0,
        "effective_length": 2000.0,
        "timber": "TC13A",
        "added": True,
        "support": "ground",
    },
)


def grouped(group, **values):
    return {f"{group}.{key}": value for key, value in values.items()}


def under_beam(**values):
    return grouped("under_beam", **{"width": 200.0, "depth": 240.0, "bearing_length": 100.0, **values})


def side_steel(**values):
    sizes = {"depth": 200.0, "flange_width": 73.0, "web_thickness": 7.0, "flange_thickness": 11.0}
    return grouped("side_steel", **{**sizes, "bolt_spacing": 500.0, "bearing_length": 120.0, **values})


def fish_plates(**values):
    sizes = {"end": "left", "thickness": 100.0, "depth": 300.0, "bearing_length": 100.0}
    bolts = {"bolt_diameter": 20.0, "bolts": 3, "first_group": 600.0, "group_spacing": 1500.0}
    return grouped("fish_plates", **{**sizes, **bolts, **values})


def beam(*others, **values):
    return building(changed(BEAM, **values), *others).members[0]


def propped(at, *others, **values):
    return beam(*(others or [POST]), **{"prop": "P1", "prop_at": at, "load_at_repair": 0.0, **values})


def building(*members, **info):
    return calcs.evaluate(project_of(*members, **info))


def random_repair(rng, member_id):
    """Any beam of a hall with any damage and one repair, and the column that it may need."""
    member = hall_beam(rng, member_id)
    values = {key: value for key, value in member.values.items() if not key.startswith("frp_")}
    span, is_round = values["span"], "width" not in values
    if rng.random() < 0.5:
        start = rng.choice((0.0, round(rng.uniform(0, span / 2))))
        values |= {
            "decay_depth": 15.0,
            "decay_from": start,
            "decay_to": start + rng.choice((200.0, span / 2)),
        }
    if "decay_depth" in values and rng.random() < 0.6:
        values["decay_faces"] = ", ".join(rng.sample(["top", "bottom", "left", "right"], rng.randint(1, 3)))
    if rng.random() < 0.3:
        values |= {"crack_depth": rng.choice((40.0, 150.0)), "crack_width": 8.0, "crack_length": span / 2}
        values["hoop_spacing"] = 400.0
    if rng.random() < 0.4:
        values |= {"roof": "main", "tributary_width": 900.0}
    repairs = [{}, under_beam(), {"prop": f"{member_id}P", "prop_at": round(rng.uniform(0.3, 0.7) * span)}]
    if not (is_round or values["left_overhang"] or values["right_overhang"]):
        repairs.append(side_steel(depth=160.0))
    if not values["left_overhang"]:
        repairs.append(fish_plates(group_spacing=600.0))
    values |= rng.choice(repairs)
    post = [replace(POST, id=f"{member_id}P")] if "prop" in values else []
    return [replace(member, values=values), *post]


def random_repairs(seed, count):
    rng, project = random.Random(seed), calcs.load(REPAIRED)
    members = [member for n in range(count) for member in random_repair(rng, f"M{n}")]
    return calcs.evaluate(replace(project, members=tuple(members)))


def broken(sheet):
    """The checks that fail it as repaired."""
    failing = (check for check in sheet.checks if check.decisive and not (check.holds or check.worst))
    return {check.name for check in failing if check.stage != "before"}
