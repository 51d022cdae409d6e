"""A second calculation of a sheet, cut down to the steps that differ from the first, and renamed."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from msgspec.structs import astuple

from calcs.model import tree
from calcs.model.copying import replace
from calcs.model.record import Case, Check, Entry, Heading, Outcome, Step

Steps = Mapping[str, Step]
Names = Mapping[str, str]  # old -> new


def changed_steps(first: Steps, second: Steps) -> set[str]:
    changed = {name for name, step in second.items() if first.get(name) != step}
    operands = {name: step.operands for name, step in second.items() if name not in changed}
    # More than one round, since a solved unknown depends on the steps that follow it.
    while following := {name for name in operands.keys() - changed if changed.intersection(operands[name])}:
        changed |= following
    return changed


def behind(steps: Steps, names: Iterable[str]) -> set[str]:
    """Those steps, and all that they rest on."""
    needed: set[str] = set()
    waiting = [*filter(None, names)]
    while waiting:
        if (name := waiting.pop()) not in needed:
            needed.add(name)
            waiting += steps[name].operands
    return needed


def renamed_step(step: Step, names: Names) -> Step:
    parts = {
        key: _renamed(getattr(step, key), names) for key in ("expression", "cases", "reasons", "balance")
    }
    return replace(step, name=names.get(step.name, step.name), **parts)


def renamed_check(check: Check, names: Names) -> Check:
    check = replace(check, relation=_renamed(check.relation, names))
    return _with_names(check, names, "utilisation", "demand", "resistance")


def renamed_entry(entry: Entry, names: Names) -> Entry:
    if isinstance(entry, Step):
        return renamed_step(entry, names)
    if isinstance(entry, Heading) and (grid := entry.grid):
        rows = (
            replace(
                row,
                cells=tuple(names.get(name, name) for name in row.cells),
                marked=frozenset(names.get(name, name) for name in row.marked),
            )
            for row in grid.rows
        )
        return replace(entry, grid=replace(grid, rows=tuple(rows)))
    return renamed_check(entry, names) if isinstance(entry, Check) else entry


def renamed_outcome(outcome: Outcome, names: Names, checks: Mapping[str, Check]) -> Outcome:
    """`checks` are as they now stand, by their old names."""
    governing = checks.get(outcome.governing.name, outcome.governing) if outcome.governing else None
    return _with_names(
        replace(outcome, governing=governing), names, "utilisation_step", "resistance", "demand"
    )


def _with_names(record: Any, names: Names, *keys: str) -> Any:
    return replace(record, **{key: names.get(getattr(record, key), getattr(record, key)) for key in keys})


def _renamed(part: Any, names: Names) -> Any:
    """Any part of a formula, with its references renamed."""
    if isinstance(part, tree.Ref):
        return tree.Ref(names[part.name]) if part.name in names else part
    if isinstance(part, tuple):
        return tuple(_renamed(item, names) for item in part)
    if isinstance(part, tree.Node | tree.Relation | Case):
        return type(part)(*(_renamed(field, names) for field in astuple(part)))
    return part
