"""Rows of `members` that change what a schedule gives, so that the schedule itself is never written."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Iterable, Mapping

from calcs.model.copying import replace
from calcs.model.project import plain_id
from calcs.model.text import Text
from calcs.reading import members, shorthand
from calcs.reading.faults import Reading, Refusal
from calcs.reading.nodes import Draft, Node, Pairs, items_of, text_of
from calcs.reading.values import vocabulary

OVERRIDE, UNSET = "override", "unset"
_NO_SUCH_MEMBER = Refusal(
    Text("此行要修改的构件不存在。", "This row overrides a member that is not there."),
    Text("请改正编号，或删去此行。", "Correct the id, or remove the row."),
)
_TWICE = Refusal(
    Text("该构件已有一行 override。", "This member already has an override."),
    Text("请合并为一行。", "Join them in one row."),
)
_NOT_TRUE = Refusal(
    Text("override 只能为 true。", "override can only be true."),
    Text("不再修改时请删去此行。", "Remove the row to end the override."),
)


def is_override(node: Node, reading: Reading) -> bool:
    """A row with a type is a member, whose own type may have an input of this name."""
    return (
        isinstance(node, Pairs)
        and any(name.text == OVERRIDE for name, _ in node.pairs)
        and members.find(node, "type", reading) is None
    )


def apply(
    rows: Iterable[Pairs], drafts: list[Draft], defaults: Mapping[str, Draft], date: str, reading: Reading
) -> None:
    """Like any row that names a member, an override changes only the keys that it gives."""
    named: dict[str, list[Draft]] = {}
    for draft in drafts:
        named.setdefault(plain_id(draft.id), []).append(draft)
    reading.rows = {name: ChainMap(*(draft.nodes for draft in its)) for name, its in named.items()}
    seen: set[str] = set()
    for row in rows:
        with reading.noting(row.place, key=OVERRIDE):
            name = plain_id(members.id_of(members.find(row, "id", reading)))
            if name in seen:
                raise _TWICE
            seen.add(name)
            if name not in named and (generated := reading.register.members.get(name)):
                method = vocabulary.type_of(generated.type, reading.types)
                drafts.append(Draft(generated.id, method, row.place, is_survey=True))
                named[name] = drafts[-1:]
            if name in named:
                _override(named[name], row, defaults.get(named[name][0].method.type), date, reading)
            elif reading.register.is_whole:  # or else the fault is the hall's
                raise _NO_SUCH_MEMBER


def _override(drafts: list[Draft], row: Pairs, default: Draft | None, date: str, reading: Reading) -> None:
    first, marks = drafts[0], {name.text: value for name, value in row.pairs}
    if not vocabulary.flag_of(text_of(marks[OVERRIDE])):
        raise _NOT_TRUE
    pairs = [pair for pair in row.pairs if pair[0].text not in (OVERRIDE, UNSET)]
    change = members.filled(Draft(first.id, first.method, row.place), replace(row, pairs=pairs), reading)
    change.nodes.pop("id", None)
    gone = {_key(item, first) for item in items_of(marks[UNSET])} if UNSET in marks else set()
    for draft in drafts:
        shorthand.expand(draft, default, date, reading)
    shorthand.expand(change, default, date, reading)
    gone |= change.nodes.keys()
    for draft in drafts:
        species, grade = draft.nodes.get("species"), draft.nodes.get("timber")
        is_implied = "species" in gone and species and grade and species.place == grade.place
        going = gone | {"timber"} if is_implied else gone
        draft.nodes = {key: node for key, node in draft.nodes.items() if key not in going}
        draft.dashes = {key: cell for key, cell in draft.dashes.items() if key not in going}
    first.nodes |= change.nodes
    first.unreadable |= change.unreadable


def _key(item: Node, draft: Draft) -> str:
    if (key := vocabulary.key_of(text_of(item).strip(), draft.method)) not in draft.method.fields:
        raise vocabulary.unknown_key(text_of(item), draft.method)
    return key
