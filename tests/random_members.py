"""Seeded random members of every type, for the property tests."""

from calcs.model.copying import replace
from calcs.model.project import Member, Project, ProjectInfo

TYPES = ("timber-column", "timber-beam", "tenon-joint", "rc-column")
_CLASSES = ("TC17A", "TC17B", "TC15A", "TC13A", "TC13B", "TC11A", "TB20", "TB15")


def project_of(*members, **info):
    return Project(ProjectInfo(**{"language": "en", **info}), members)


def changed(member, **values):
    """The member with other values. None removes a key."""
    merged = {**member.values, **values}
    return replace(member, values={key: value for key, value in merged.items() if value is not None})


def random_member(rng, member_type, basis="design", member_id="M1"):
    build = dict(zip(TYPES, (_timber_column, _timber_beam, _joint, _rc_column), strict=True))[member_type]
    return Member(member_id, member_type, basis, build(rng, basis == "design"))


def _between(rng, low, high, decimals=1):
    return round(rng.uniform(low, high), decimals)


def _sometimes(rng, share, **values):
    return values if rng.random() < share else {}


def _timber(rng):
    return {
        "timber": rng.choice(_CLASSES),
        **_sometimes(rng, 0.6, age=_between(rng, 20, 700, 0)),
        **_sometimes(rng, 0.2, exposure="outdoor"),
        **_sometimes(rng, 0.3, design_life=float(rng.choice((5, 25, 30, 100)))),
    }


def _fabric(rng, design):
    values = {"frp_thickness": rng.choice((0.111, 0.167)), "frp_layers": rng.randint(1, 4)}
    if design:
        return {**values, "frp_grade": rng.choice(("I", "II"))}
    return {
        **values,
        "frp_modulus": _between(rng, 2e5, 2.4e5, 0),
        "frp_strength": _between(rng, 3000, 4000, 0),
        "frp_rupture_strain": _between(rng, 0.014, 0.018, 4),
    }


def _wrap(rng, design):
    layout = rng.choice(("none", "strips", "strips", "full"))
    if layout == "none":
        return {}
    strips = {"strip_width": _between(rng, 60, 200), "strip_gap": _between(rng, 30, 180)}
    return {"wrap": layout, **(strips if layout == "strips" else {}), **_fabric(rng, design)}


def _bars(rng, design, counts):
    strength = (
        {"bar_grade": rng.choice(("HRB335", "HRB400"))} if design else {"bar_fy": _between(rng, 300, 500)}
    )
    return {"bar_count": rng.choice(counts), "bar_diameter": float(rng.choice((12, 16, 20))), **strength}


def _axial_load(rng, size):
    if rng.random() < 0.4:
        return {"axial_load": _between(rng, 0.3 * size, size)}
    return {"dead_load": _between(rng, 0.2 * size, 0.7 * size), "live_load": _between(rng, 0, 0.2 * size)}


def _timber_column(rng, design):
    diameter = _between(rng, 220, 550)
    values = {
        "diameter": diameter,
        **_wrap(rng, design),
        **_sometimes(rng, 0.6, **_bars(rng, design, (2, 3, 4, 6))),
    }
    if not design:
        return {**values, "timber_fc": _between(rng, 18, 40), "strength_model": rng.choice(("9", "10", "11"))}
    return {
        **values,
        **_timber(rng),
        **_axial_load(rng, diameter**2 / 160),
        "effective_length": _between(rng, 2000, 7000, 0),
        **_sometimes(rng, 0.4, uncut_log=True),
        **_sometimes(rng, 0.2, interior_notch=True),
        **_sometimes(rng, 0.4, decay_depth=_between(rng, 2, 25), decay_repaired=rng.random() < 0.7),
        **_sometimes(rng, 0.2, heart_rot_diameter=_between(rng, 20, 90)),
    }


def _timber_beam(rng, design):
    width = _between(rng, 120, 280)
    depth = round(width * rng.uniform(1.2, 2.4))
    values = {"width": width, "depth": float(depth)}
    if rng.random() < 0.8:
        heights = (0.0, *(_between(rng, 5, depth) for _ in range(rng.randint(0, 3))))
        values |= {"frp_positions": heights, **_fabric(rng, design)}
    if not design:
        return {
            **values,
            "timber_modulus": _between(rng, 9000, 14000),
            "timber_ft": _between(rng, 35, 65),
            "timber_fc": _between(rng, 35, 55),
            **_sometimes(rng, 0.3, plastic_modulus=_between(rng, -600, 600)),
        }
    moment, span = width * depth**2 / 6e5, _between(rng, 2500, 6500, 0)
    line_load = 8e6 * moment / span**2
    loads = {
        "dead_load": _between(rng, 0.3 * line_load, line_load, 2),
        "live_load": _between(rng, 0, line_load / 4, 2),
    }
    if rng.random() < 0.3:
        loads = {"moment": _between(rng, moment / 2, 1.3 * moment), "shear": _between(rng, 5, 40)}
    return {
        **values,
        **_timber(rng),
        **loads,
        "span": span,
        **_sometimes(rng, 0.3, beam_use="purlin"),
        **_sometimes(rng, 0.4, decay_depth=_between(rng, 2, 15), decay_repaired=rng.random() < 0.7),
    }


def _joint(rng, design):
    diameter, rows = float(rng.choice((5, 6, 8))), rng.choice((1, 2))
    values = {
        "beam_depth": _between(rng, 260, 480),
        "beam_width": _between(rng, 150, 300),
        "strap_width": _between(rng, 30, 50) + 20 * (rows - 1),
        "strap_thickness": float(rng.choice((3, 4, 5))),
        "screw_diameter": diameter,
        "hole_diameter": diameter + 0.5,
        "screw_length": _between(rng, 9 * diameter, 17 * diameter, 0),
        "screw_rows": rows,
        **_sometimes(rng, 0.5, screw_count=rng.randint(6, 24)),
    }
    if not design:
        return {**values, "steel_fy": _between(rng, 235, 345)}
    return {**values, **_timber(rng), "steel": rng.choice(("Q235", "Q345")), "moment": _between(rng, 1, 9)}


def _rc_column(rng, design):
    size, shape = _between(rng, 280, 600, 0), rng.choice(("square", "square", "oblong", "T", "circular"))
    values = {"width": size, "depth": size, "corner_radius": float(rng.choice((15, 20, 25, 30)))}
    if shape == "oblong":
        values["depth"] = float(round(size * rng.uniform(1.1, 1.7)))
    elif shape == "T":
        thickness = float(round(size * rng.uniform(0.33, 0.5)))
        values |= {"section": "T", "flange_thickness": thickness, "web_thickness": thickness}
        values["anchored"] = rng.random() < 0.8
    elif shape == "circular" and design:
        values = {"section": "circular", "diameter": size}
    values |= {**_wrap(rng, design), **_bars(rng, design, (4, 8, 12))}
    if not design:
        return {**values, "concrete_fc": _between(rng, 15, 35)}
    return {
        **values,
        **_axial_load(rng, size**2 / 50),
        "concrete": rng.choice(("C25", "C30", "C35", "C40", "C55")),
        "effective_length": _between(rng, 2500, 6000, 0),
        **_sometimes(rng, 0.5, importance="general"),
    }


def _damage(rng, least):
    return {
        **_sometimes(rng, 0.3, decay_depth=_between(rng, 1, least / 10), decay_repaired=rng.random() < 0.8),
        **_sometimes(
            rng, 0.2, heart_rot_diameter=_between(rng, 10, least / 2), heart_rot_filled=rng.random() < 0.7
        ),
        **_sometimes(
            rng, 0.2, crack_depth=_between(rng, 5, least / 2), **_sometimes(rng, 0.7, hoop_spacing=400.0)
        ),
    }


def _section(rng, least):
    return rng.choice(
        (
            {"section": "rectangular", "width": least, "depth": round(least * rng.uniform(1, 1.6))},
            {"section": "round", "diameter": least, "uncut_log": rng.random() < 0.5},
            {
                "section": "round",
                "small_end_diameter": least,
                **_sometimes(rng, 0.5, taper=_between(rng, 4, 15)),
            },
        )
    )


def hall_beam(rng, member_id="M1"):
    """Of any section, with point loads and overhangs, and never lifted off a support."""
    least, span = _between(rng, 180, 380, 0), _between(rng, 2400, 6000, 0)
    left, right = (rng.choice((0.0, _between(rng, 200, span / 6, 0))) for _ in range(2))
    places = [
        rng.choice((0.0, span, *(_between(rng, -left, span + right, 0) for _ in range(6))))
        for _ in range(rng.randint(0, 6))
    ]
    values = {
        **_section(rng, least),
        **_timber(rng),
        **_damage(rng, least),
        "span": span,
        "left_overhang": left,
        "right_overhang": right,
        "dead_load": _between(rng, 3, 8),
        "live_load": _between(rng, 0, 3),
        **_sometimes(rng, 0.5, unit_weight=_between(rng, 4, 9)),
        **_sometimes(rng, 0.3, tenon_width=least / 3, tenon_depth=0.8 * least),
        **_sometimes(rng, 0.4, bearing_length=150.0, bearing_width=least / 2),
        **_sometimes(rng, 0.4, frp_positions=(0.0,), **_fabric(rng, True)),
        **_sometimes(rng, 0.4, load_at_repair=rng.choice((0.0, 0.4, 1.0))),
    }
    if places:
        most = [20 if 0 <= place <= span else 3 for place in places]
        values["point_positions"] = tuple(places)
        values["point_dead_loads"] = tuple(_between(rng, 0, limit) for limit in most)
        values["point_live_loads"] = tuple(_between(rng, 0, limit / 3) for limit in most)
    return Member(member_id, "timber-beam", "design", values)


def hall_column(rng, member_id="M1"):
    least, height = _between(rng, 220, 420, 0), _between(rng, 1500, 4500, 0)
    splice = {"splice_height": height / 5, "splice_hoops": rng.choice(("steel", "cfrp"))}
    values = {
        **_section(rng, least),
        **_timber(rng),
        **_damage(rng, least),
        **_axial_load(rng, least**2 / 400),
        **_wrap(rng, True),
        "effective_length": height,
        **_sometimes(rng, 0.3, **_bars(rng, True, (2, 3, 4))),
        **_sometimes(rng, 0.25, moment=_between(rng, 0.2, 8)),
        **_sometimes(rng, 0.25, eccentricity=_between(rng, 0, 40)),
        **_sometimes(rng, 0.25, lean=_between(rng, 0, 60)),
        **_sometimes(rng, 0.2, interior_notch=True),
        **_sometimes(rng, 0.25, mortise_width=least / 4, mortise_count=rng.choice((1, 2))),
        **_sometimes(rng, 0.15, foot_rot_height=height / 8),
        **_sometimes(rng, 0.2, **splice),
        **_sometimes(rng, 0.1, crack_width=_between(rng, 5, 45)),
        **_sometimes(rng, 0.3, unit_weight=_between(rng, 4, 9)),
        **_sometimes(rng, 0.4, dead_share=_between(rng, 0, 1)),
        **_sometimes(rng, 0.4, load_at_repair=rng.choice((0.0, 0.4, 1.0))),
    }
    return Member(member_id, "timber-column", "design", values)
