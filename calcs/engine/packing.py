"""Finds the stiffness of each packed purlin and tie as surveyed, for their hall's sheet to share the roof."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from calcs.engine import as_found, states
from calcs.engine import member as one
from calcs.halls import packing
from calcs.methods.common.renewal import PREFIX, REPLACEMENT
from calcs.model.cases import Inflow, Link, State
from calcs.model.copying import replace
from calcs.model.problems import InputError
from calcs.model.project import Member, Packing
from calcs.model.sheet import Sheet
from calcs.model.text import Text


def divide(sheet: Sheet, members: Sequence[Member], state: State, setting: one.Setting) -> None:
    """`members` are one hall's. Raises InputError where one of a pair is at fault."""
    by_id = {member.id: member for member in members}
    alike: dict[str, list[Member]] = {}
    for member in members:
        if member.origin and member.origin.packing:
            alike.setdefault(member.origin.packing.tag, []).append(member)
    names = {tag: Text.same(", ".join(item.id for item in listed)) for tag, listed in alike.items()}
    if alike:
        sheet.heading(Text("檩与枋的分担", "Shares of the purlins and their packed ties"))
    for purlin, *_ in (listed for tag, listed in alike.items() if tag.startswith("T")):
        pair = (purlin, by_id[_packing(purlin).partner])
        if any(item.unreadable for item in pair):
            raise InputError(())
        packing.divide(
            sheet, [(_packing(item), _flexure(item, sheet, state, setting)) for item in pair], names
        )


def _packing(member: Member) -> Packing:
    assert member.origin and member.origin.packing
    return member.origin.packing


def _flexure(member: Member, hall: Sheet, state: State, setting: one.Setting) -> packing.Flexure:
    """No load bears on a stiffness, so the member is worked under its whole line's."""
    assert member.origin is not None
    line = _packing(member).line.items()
    inflow = Inflow(
        roof={
            name: Link(member.origin.ref, step, hall.steps[step].value)
            for name, step in line
            if step in hall.steps
        }
    )

    def values(when: State) -> Mapping[str, float]:
        subject = replace(states.in_state(member, when), inflows={when: inflow})
        return {name: step.value for name, step in one.work(subject, setting, when).steps.items()}

    repairs = [
        key for key in states.alterations(member) if key != REPLACEMENT.key and not key.startswith(PREFIX)
    ]
    own = values(state)
    later = values(State.REPAIRED) if state is State.FOUND and states.alterations(member) else own

    def link(name: str) -> Link:
        return as_found.cited(Link(member.ref, name, own[name]), later)

    is_partly_split = "crack_length" in states.in_state(member, state).values
    takes_all = is_partly_split or (state is State.REPAIRED and bool(repairs))
    return packing.Flexure(link("E"), link("I_s"), link("I_s_z" if "I_s_z" in own else "I_s"), takes_all)
