"""Gives a member's keys the results of its own and the project's calculations."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from calcs.model import angles
from calcs.model.copying import replace
from calcs.model.fields import Field, FieldKind, FromCalc, Value
from calcs.model.problems import InputError
from calcs.model.project import Member
from calcs.model.record import Check, Step
from calcs.model.text import Text
from calcs.own import faults, units, words
from calcs.own.block import read_block, typed_name
from calcs.own.faults import Fault
from calcs.own.member_types import method_of


def resolve_member(
    member: Member, project_steps: Sequence[Step]
) -> tuple[Member, tuple[Step | Check, ...], dict[str, str]]:
    """The member with numbers for its `=name` keys, its own entries, and the step behind each key."""
    wanted = {key: value.name for key, value in member.values.items() if isinstance(value, FromCalc)}
    text = str(member.values.get("calc", ""))
    if not wanted and not text:
        return member, (), {}
    block = read_block(text, member.places.get("calc", member.place), member.id, project_steps)
    steps = {typed_name(step): step for step in (*project_steps, *block.steps)}
    problems, values, feeds = list(block.problems), dict(member.values), {}
    for key, name in wanted.items():
        try:
            if (name := words.normalise(name).strip()) in block.failed:
                continue
            if name not in steps:
                raise faults.undefined(name, steps)
            values[key] = _value(method_of(member).fields[key], steps[name])
        except Fault as fault:
            problems.append(member.problem(key, fault.message, fault.remedy))
            continue
        feeds[key] = steps[name].name
    if member.basis == "test" and block.steps != block.entries:
        message = Text("试验基准只作预测，不作验算。", "The test basis predicts, and makes no check.")
        problems.append(
            member.problem(
                "calc",
                message,
                Text("请删去 check，或改用 basis: design。", "Remove the check, or use basis: design."),
            )
        )
    if problems:
        raise InputError(problems)
    needed = [*feeds.values(), *(name for entry in block.entries for name in entry.operands)]
    return replace(member, values=values), (*_with_sources(project_steps, needed), *block.entries), feeds


def _value(field: Field, step: Step) -> Value:
    if field.kind not in (FieldKind.NUMBER, FieldKind.COUNT, FieldKind.NUMBERS):
        raise Fault(
            Text(
                "此项不是数值，不能取自计算。", "This key is not a number, so a calculation cannot give it."
            ),
            Text("请直接填写。", "Give its value directly."),
        )
    if units.powers_of(step.unit) != units.powers_of(field.unit) or (
        angles.of_unit(step.unit) != angles.of_unit(field.unit)
    ):
        raise Fault(
            Text(
                "{name} 是{found}，此项须是{wanted}。",
                "{name} is {found}, but this key is {wanted}.",
            ),
            Text("请核对 {name} 的算式及各量的单位。", "Check the formula for {name} and the units in it."),
            name=typed_name(step),
            found=units.described(step.unit),
            wanted=units.described(field.unit),
        )
    # Twelve figures, as for a typed value, so that 0.1 * 30 is a count of 3.
    number = float(f"{step.value * step.unit.scale / field.unit.scale:.12g}")
    if objection := field.objection(number):
        message = Text("{name}：{why}", "{name}: {why}")
        raise Fault(
            message, Text.same("{remedy}"), name=typed_name(step), why=objection[0], remedy=objection[1]
        )
    shapes: dict[FieldKind, Value] = {FieldKind.COUNT: int(number), FieldKind.NUMBERS: (number,)}
    return shapes.get(field.kind, number)


def _with_sources(steps: Sequence[Step], names: Iterable[str]) -> tuple[Step, ...]:
    needed = set(names)
    for step in reversed(steps):
        if step.name in needed:
            needed.update(step.operands)
    return tuple(step for step in steps if step.name in needed)
