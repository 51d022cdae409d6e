"""The building as it was found, and as it will stand."""

from __future__ import annotations

from calcs import own
from calcs.methods.common import shapes, timber
from calcs.methods.common.renewal import ADDED, PREFIX, REPLACEMENT
from calcs.model.cases import State
from calcs.model.copying import replace
from calcs.model.fields import Value
from calcs.model.project import Member, Project
from calcs.model.units import MPA

_ROUND, _RECTANGLE = {"diameter", shapes.d_e.key, shapes.t_p.key}, {"width", "depth"}


def alterations(member: Member) -> list[str]:
    fields = own.method_of(member).fields
    return [key for key, value in member.values.items() if fields[key].alters and value is not False]


def is_added(member: Member) -> bool:
    return ADDED.key in alterations(member)


def is_replaced(member: Member) -> bool:
    return any(key == REPLACEMENT.key or key.startswith(PREFIX) for key in alterations(member))


def of_project(project: Project) -> tuple[State, ...]:
    """The last to be analysed is the one found."""
    changes = any(roof.after for roof in project.roofs.values()) or any(map(alterations, project.members))
    return (State.REPAIRED, State.FOUND) if changes else (State.FOUND,)


def members_in(project: Project, state: State) -> tuple[Member, ...]:
    present = (member for member in project.members if state is State.REPAIRED or not is_added(member))
    return tuple(in_state(member, state) for member in present)


def in_state(member: Member, state: State) -> Member:
    """With the keys and the inflow of that state alone."""
    if len(member.inflows) > 1:
        member = replace(member, inflows={state: member.inflows[state]})
    if not (altering := alterations(member)):
        return member
    if state is State.FOUND:
        return replace(
            member, values={key: value for key, value in member.values.items() if key not in altering}
        )
    if is_replaced(member):
        return _replacement(member)
    if is_added(member) and timber.T_a.key in own.method_of(member).fields:
        return replace(member, values={timber.T_a.key: 0.0, **member.values})
    return member


def _replacement(member: Member) -> Member:
    fields = own.method_of(member).fields
    new = {key.removeprefix(PREFIX): value for key, value in member.values.items() if key.startswith(PREFIX)}
    gone = {key for key in member.values if fields[key].of_old_timber or key.startswith(PREFIX)}
    if new.keys() & _ROUND - {shapes.t_p.key}:
        gone |= {*_ROUND, *_RECTANGLE, shapes.SHAPE.key}
    elif new.keys() & _RECTANGLE:
        gone |= {*_ROUND, shapes.SHAPE.key}
    if timber.CLASS.key in new:  # what was measured on the old timber says nothing of the new
        gone |= {key for key in member.values if key.startswith("timber_") and fields[key].unit == MPA}
        gone.add(timber.SPECIES.key)
    values: dict[str, Value] = {key: value for key, value in member.values.items() if key not in gone}
    values |= {**new, REPLACEMENT.key: True, timber.T_a.key: 0.0}
    places = {
        key.removeprefix(PREFIX): place for key, place in member.places.items() if key.startswith(PREFIX)
    }
    unreadable = frozenset(key.removeprefix(PREFIX) for key in member.unreadable)
    return replace(member, values=values, places={**member.places, **places}, unreadable=unreadable)
