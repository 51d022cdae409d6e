"""Seeded random frames wired by hand: purlins on a beam and a post, an aisle beam, and their columns."""

from calcs.model.copying import replace
from calcs.model.project import Member, Project, ProjectInfo, Roof
from tests.random_members import changed

TIMBER = {"timber": "TC13A", "age": 200.0}


def random_hall(rng):
    def between(low, high):
        return float(round(rng.uniform(low, high)))

    def sometimes(**values):
        return values if rng.random() < 0.4 else {}

    def beam(name, **values):
        return Member(
            name, "timber-beam", values={**TIMBER, **sometimes(decay_depth=between(2, 15)), **values}
        )

    def column(name, height, **values):
        sizes = {"diameter": between(170, 320), "effective_length": height, "height": height}
        return Member(
            name,
            "timber-column",
            values={**TIMBER, **sizes, **sometimes(decay_depth=between(2, 20)), **values},
        )

    def purlin(name, **left):
        sizes = {
            "diameter": between(210, 290),
            "span": between(2800, 3800),
            "tributary_width": between(900, 1400),
        }
        seat = sometimes(bearing_length=between(90, 140), bearing_width=between(90, 140))
        return beam(name, **sizes, **seat, roof="main", right_support="wall", **left)

    span, aisle = between(2400, 4200), between(1100, 1600)
    point = {
        "point_positions": (between(300, span - 300),),
        "point_dead_loads": (between(2, 14),),
        "point_live_loads": (between(1, 5),),
    }
    crack = {"crack_depth": between(20, 70), "crack_width": between(5, 35)}
    members = (
        purlin("T1", left_support="G"),
        purlin("T2", left_support="L", left_at=between(100, span - 100)),
        purlin("T3", left_support="A", left_at=between(100, aisle - 100)),
        column("G", between(400, 800), support="L", support_at=between(400, span - 400)),
        beam(
            "L", width=between(180, 300), depth=between(260, 400), span=span, left_support="Z1",
            right_support="Z2", **point, **sometimes(right_overhang=between(200, 500)),
        ),
        beam(
            "A", width=between(180, 260), depth=between(260, 340), span=aisle, left_support="Z2",
            right_support="Z3", tenon_width=between(50, 80), tenon_ends="left",
        ),
        column("Z1", between(2800, 3800), dead_load=between(10, 150), **sometimes(lean=between(5, 50))),
        column("Z2", between(2800, 3800), **sometimes(foot_rot_height=between(100, 500))),
        column("Z3", between(2800, 3800), **sometimes(**crack)),
    )  # fmt: skip
    roof = Roof("main", {"slope": between(20, 35), "dead_load": rng.uniform(2, 5), "snow_pressure": 0.5})
    return Project(ProjectInfo(language="en"), members, roofs={"main": roof})


def edited(project, name, **values):
    """None removes a key."""
    members = (changed(item, **values) if item.id == name else item for item in project.members)
    return replace(project, members=tuple(members))


def with_roof(project, **changes):
    return replace(project, roofs={"main": replace(project.roofs["main"], **changes)})
