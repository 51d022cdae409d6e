"""The analysis under gravity: what each member receives, by load case, before any is checked."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from calcs.engine import as_found, halls
from calcs.engine import member as one
from calcs.engine.building import Building, Rest, path_of
from calcs.engine.memory import Memory
from calcs.methods.common import supports
from calcs.model.algebra import Var
from calcs.model.cases import DEAD, Inflow, Link, LoadCase, Received, Seat, SheetRef, Size, State
from calcs.model.copying import replace
from calcs.model.problems import InputError, Problem
from calcs.model.project import Member
from calcs.model.results import Balance, Flow, MemberResult


class Gravity:
    """Hands load down a building in one state. A member that it could not reach has no inflow."""

    def __init__(
        self,
        building: Building,
        roofs: Mapping[SheetRef, Inflow],
        setting: one.Setting,
        memory: Memory,
        repaired: Gravity | None = None,
    ) -> None:
        """`roofs` holds what each roof or hall brings to a member under it. `repaired` is any other state."""
        self.building, self._roofs = building, roofs
        self._analysed: dict[str, one.Analysed] = {}
        self.inflows: dict[str, Inflow] = {}
        self.problems: list[Problem] = []
        for member in building.order:
            if (inflow := self._inflow(member)) is None:
                continue
            loaded = replace(member, inflows={building.state: inflow})
            try:
                if misplaced := self._misplaced(loaded, setting):
                    raise InputError(misplaced)
                if building.below(member) or building.above(member):
                    analysed = memory.call(one.analyse, loaded, setting)
                    self._analysed[member.id] = repaired.as_found(member, analysed) if repaired else analysed
            except InputError as error:
                self.problems += error.problems
            else:
                self.inflows[member.id] = inflow
        for member in building.order:
            if member.id in self.inflows and (seats := dict(self._seats(member))):
                self.inflows[member.id] = replace(self.inflows[member.id], seats=seats)

    def as_found(self, member: Member, found: one.Analysed) -> one.Analysed:
        """With its steps named as on the sheet that joins it to this state."""
        later = self._analysed[member.id].handed_on if member.id in self._analysed else {}
        return found.cited(lambda link: as_found.cited(link, later))

    def _received(self, rest: Rest) -> Received:
        return self._analysed[rest.upper.id].ends[rest.end.field.key]

    def _inflow(self, member: Member) -> Inflow | None:
        roof, above = self.building.roof_of(member), self.building.above(member)
        if member.unreadable or member.id in self.building.faulty or (roof and roof.ref not in self._roofs):
            return None
        if not all(rest.upper.id in self._analysed for rest in above):
            return None
        from_roof = halls.brought(member, self._roofs[roof.ref] if roof else Inflow(), self._roofs)
        if from_roof is None:
            return None
        sources = [from_roof, *(self.inflows[rest.upper.id] for rest in above)]
        doubts = [
            *self.building.doubts[member.id],
            *(doubt for source in sources for doubt in source.doubts),
        ]
        doubts += [doubt for rest in above for doubt in self._analysed[rest.upper.id].doubts]
        return Inflow(
            tuple(map(self._received, above)),
            from_roof.roof,
            doubts=tuple(dict.fromkeys(doubts)),
            prop_yields=self.building.is_propped_on_a_beam(member),
            has_snow=any(source.has_snow for source in sources),
            cited=from_roof.cited,
        )

    def _seats(self, member: Member) -> Iterator[tuple[str, Seat]]:
        for rest in self.building.below(member):
            if (lower := self._analysed.get(rest.lower.id)) is None:
                continue
            others = (self._received(other) for other in self.building.above(rest.lower) if other is not rest)
            on_head = (
                load for load in others if Size.AREA in lower.top and Size.TENON_WIDTH not in load.contact
            )
            yield rest.end.field.key, Seat(lower.top, tuple(on_head))

    def _misplaced(self, member: Member, setting: one.Setting) -> list[Problem]:
        path = path_of(member)
        if not (path and path.extent and member.inflow.loads):
            return []
        first, last = path.extent(one.prepare(member, setting).member)
        return [
            rest.upper.problem(
                rest.end.at.key, *supports.off_the_beam(load.position.value, member.id, first, last)
            )
            for rest, load in zip(self.building.above(member), member.inflow.loads, strict=True)
            if load.position and not first <= load.position.value <= last
        ]


def unreached(building: Building, member: Member) -> Member:
    """For vetting alone: it shows whether anything rests on the member."""
    return replace(member, inflows={State.FOUND: Inflow(tuple(Received({}) for _ in building.above(member)))})


def balance(building: Building, results: Iterable[MemberResult]) -> Balance | None:
    """Over the members that have a roof or a support, or that carry another."""

    def links(result: MemberResult, steps: Mapping[LoadCase, Var]) -> dict[LoadCase, Link]:
        return {case: result.link(var.name) for case, var in steps.items() if var.name in result.steps}

    entering, leaving = [], []
    for result in results:
        member, path = result.member, path_of(result.member)
        named = [end for end in (path.supports if path else ()) if end.field.key in member.values]
        joined = building.above(member) or named or supports.ROOF.key in member.values
        if path and joined and DEAD in (applied := links(result, path.applied)):
            entering.append(Flow(applied))
            resting = [rest.end for rest in building.below(member)]
            for end in (
                end for end in path.supports if end not in resting and DEAD in links(result, end.effects)
            ):
                outside = building.outside(member, end)
                grounded = outside == supports.GROUND if outside else not path.extent
                leaving.append(Flow(links(result, end.effects), grounded, bool(named) and not outside))
    return Balance(tuple(entering), tuple(leaving)) if entering else None
