"""A purlin and the tie under it, with the gap packed (垫板): they share the roof by E I."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcs.halls import rules
from calcs.halls.profile import tagged
from calcs.halls.roof_loads import MEANS
from calcs.methods.timber_beam.inputs import PACKED, E
from calcs.methods.timber_beam.repairs import sharing
from calcs.methods.timber_beam.section import I_s, Stiffness
from calcs.model.algebra import Var, as_written
from calcs.model.cases import Link
from calcs.model.copying import replace
from calcs.model.equation import Equation
from calcs.model.problems import Problem
from calcs.model.project import Member, Packing
from calcs.model.sheet import Sheet
from calcs.model.text import Text
from calcs.model.units import MM4, ONE

k = Var("k", ONE, "分担的比例", "Share of the roof")
I_least = Var("I_z", MM4, "最弱截面的惯性矩", "Least second moment")
_OTHER = sharing.Partner("other", Text.same(""), added=False)
_SHARE = sharing.shares_of(_OTHER, Stiffness())[0]
_FROM_THE_PURLIN = ("roof", "tributary_width", "beam_use")
_NO_BEARING = {
    "description",
    "location",
    "left_support",
    "right_support",
    "left_at",
    "right_at",
    "tenon_ends",
}
_NOT_SHARED = (
    Text(
        "此檩之下没有枋，或它有悬挑，故独自承受屋面。",
        "It has no tie, or it overhangs, so it carries the roof alone.",
    ),
    Text("若其下有枋，请在 parts 中给出。", "If there is a tie under it, give that under parts."),
)


@dataclass(frozen=True)
class Flexure:
    """From a member's own sheet."""

    modulus: Link
    most: Link
    least: Link
    takes_all: bool  # its stiffness has no known upper bound


def paired(members: Sequence[Member], warnings: list[Problem]) -> list[Member]:
    """Each packed tie takes its purlin's roof. Pairs that are alike share their steps on the hall's sheet."""
    found = {member.id: member for member in members}
    numbers: dict[str, dict[str, int]] = {}
    for purlin in members:
        if not (purlin.origin and purlin.origin.part.endswith("purlin")):
            continue
        head, _, place = purlin.id.rpartition("T")
        tie = found.get(f"{head}F{place}")
        said = [item.values[PACKED.key] for item in (purlin, tie) if item and PACKED.key in item.values]
        if not (said and all(said)):
            continue
        overhangs = purlin.values.get("left_overhang") or purlin.values.get("right_overhang")
        if tie is None or tie.origin is None or overhangs or not purlin.origin.roof:
            if not overhangs and purlin.origin.part != "outer-purlin":
                warnings.append(purlin.problem(PACKED.key, *_NOT_SHARED))
            continue
        line = purlin.origin.roof
        cites = {
            **tie.origin.cites,
            **{key: name for key, name in purlin.origin.cites.items() if key in _FROM_THE_PURLIN},
        }
        values = {
            **tie.values,
            **{key: purlin.values[key] for key in _FROM_THE_PURLIN if key in purlin.values},
        }
        tie = replace(tie, values=values, origin=replace(tie.origin, cites=cites))
        kind = repr(
            [
                line,
                *(
                    sorted(pair for pair in item.values.items() if pair[0] not in _NO_BEARING)
                    for item in (purlin, tie)
                ),
            ]
        )
        known = numbers.setdefault(purlin.origin.hall, {})
        number = known.setdefault(kind, len(known) + 1)
        for member, other, tag in ((purlin, tie, f"T{number}"), (tie, purlin, f"F{number}")):
            assert member.origin is not None
            roof = {**line, **{var.name: f"{mean.name}_{tag}" for var, mean in MEANS.items()}}
            found[member.id] = replace(
                member, origin=replace(member.origin, roof=roof, packing=Packing(other.id, tag, line))
            )
    return list(found.values())


def share_name(packing: Packing) -> str:
    return f"{k.name}_{packing.tag}"


def divide(sheet: Sheet, pair: Sequence[tuple[Packing, Flexure]], names: Mapping[str, Text]) -> None:
    """`names` says, by tag, which members each of the two stands for."""

    def linked(var: Var, link: Link, tag: str) -> Var:
        sheet.linked(own := tagged(var, tag, names[tag]), link, rules.PACKED)
        return own

    symbols = []
    for packing, flexure in pair:
        modulus, most = linked(E, flexure.modulus, packing.tag), linked(I_s, flexure.most, packing.tag)
        symbols.append(
            (
                modulus,
                most,
                most if flexure.least == flexure.most else linked(I_least, flexure.least, packing.tag),
            )
        )
    for (packing, flexure), own, other in zip(pair, symbols, symbols[::-1], strict=True):
        share = tagged(k, packing.tag, names[packing.tag])
        swaps = {
            sharing.k_b: share,
            E: own[0],
            I_s: own[1],
            _OTHER.modulus: other[0],
            _OTHER.inertia: other[2],
        }
        with as_written():
            sheet.step(
                Equation(share, 1, rules.PACKED) if flexure.takes_all else _SHARE.using(swaps, rules.PACKED)
            )
            for var, mean in MEANS.items():
                target = tagged(mean, packing.tag, names[packing.tag])
                sheet.step(Equation(target, share * sheet.variable(packing.line[var.name]), rules.PACKED))
