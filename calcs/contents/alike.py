"""Members with equal inputs and loads, for which a book prints one sheet."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from calcs.model.cases import Inflow, Link
from calcs.model.copying import replace
from calcs.model.results import MemberResult, SheetResult

# These say where a member is, and bear on no check of its own.
_PLACE = {
    "description",
    "location",
    "left_support",
    "right_support",
    "support",
    "left_at",
    "right_at",
    "support_at",
}
_OTHER_SIDE = {
    "left": "right",
    "right": "left",
    "left_overhang": "right_overhang",
    "right_overhang": "left_overhang",
}


def _rounded(value: Any) -> Any:
    """Sums in another order differ in their last bits."""
    return float(f"{value:.9g}") + 0.0 if isinstance(value, float) else value


def _values(links: Mapping[Any, Link]) -> list[tuple[str, Any]]:
    return sorted((str(key), _rounded(link.value)) for key, link in links.items())


def _brought(inflow: Inflow, span: float | None) -> str:
    """With a `span`, as in a mirror."""
    loads = []
    for load in inflow.loads:
        at = (
            load.position
            and round(load.position.value if span is None else span - load.position.value, 6) + 0.0
        )
        loads.append(
            repr((at, [_rounded(link.value) for link in load.effects.values()], _values(load.contact)))
        )
    lateral = {
        key: sorted(_rounded(link.value) for link in links) for key, links in (inflow.lateral or {}).items()
    }
    return repr((sorted(loads), _values(inflow.roof), sorted(lateral.items())))


def _inputs(result: MemberResult, span: float | None) -> str:
    values = {key: value for key, value in result.member.values.items() if key not in _PLACE}
    if span is not None:
        values = {_OTHER_SIDE.get(key, key): value for key, value in values.items()}
        if "tenon_ends" in values:
            values["tenon_ends"] = _OTHER_SIDE.get(str(values["tenon_ends"]), values["tenon_ends"])
    given = sorted((key, repr(_rounded(value))) for key, value in values.items())
    return repr((given, [_brought(inflow, span) for inflow in result.member.inflows.values()]))


def signature(result: MemberResult) -> Hashable:
    """The outcome of every check is part of it, so no sheet can stand for a member that fares otherwise."""
    span = result.values.get("span")
    inputs = [_inputs(result, None), *([_inputs(result, span)] if isinstance(span, float) else [])]
    checks = sorted(
        repr(
            (
                check.role,
                check.stage,
                check.holds,
                _rounded(result[check.utilisation]) if check.utilisation else None,
            )
        )
        for check in result.checks
    )
    said = (
        result.title,
        result.verdict,
        result.grade,
        result.conditions,
        result.warnings,
        result.not_covered,
    )
    return result.type, result.basis, min(inputs), tuple(checks), said


def merged(members: Sequence[MemberResult]) -> list[SheetResult]:
    """The first of each kind, which stands for the others."""
    kinds: dict[Hashable, list[MemberResult]] = {}
    for result in members:
        kinds.setdefault(signature(result), []).append(result)
    return [
        replace(
            first,
            stands_for={
                item.id: str(item.values.get("location") or item.values.get("description", ""))
                for item in others
            },
        )
        if others
        else first
        for first, *others in kinds.values()
    ]
