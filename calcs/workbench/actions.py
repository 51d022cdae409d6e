"""The changes that a page can ask for."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path

from calcs.editing.yaml_text import Document, scalar
from calcs.halls.parts import PARTS
from calcs.model.copying import replace
from calcs.model.project import HALL_PREFIX, ROOF_PREFIX
from calcs.model.results import MemberResult
from calcs.model.text import Text
from calcs.reading import starter
from calcs.reading.faults import Refusal
from calcs.reading.schedules.schedule_file import is_schedule
from calcs.sizing.proposals import propose
from calcs.system.files import write_atomically
from calcs.wording.blocks import NOTHING, calculation_anchor, member_anchor
from calcs.workbench import edits, forms, member_actions, member_edits, proposing
from calcs.workbench.asking import BUILDING, MEND_FIRST, Reply, Request
from calcs.workbench.bench import NOT_EDITED, Bench, Typing
from calcs.workbench.blocks import block_at, types_of
from calcs.workbench.contents import Contents
from calcs.workbench.edits import Address, Typed
from calcs.workbench.member_actions import free_name, member_at
from calcs.workbench.state import State

_ADDING = Text("添加 {a}", "adding {a}")
_BLANK_KEYS = {
    "unit",
    "title",
    "description",
    "columns_under",
    "stiffness",
}  # one for each, so that it is not empty
_NEW_HALL = "\n  roof: {roof}\n  parts:\n" + "\n".join(
    f"    {part}: {{diameter: }}" for part in ("purlin", "beam", "post", "column")
)


def _text(state: State) -> str:
    if not state.source.is_editable:
        raise NOT_EDITED
    return state.source.text or ""


def set_value(bench: Bench, request: Request) -> Reply:
    address, key = request.address, request.key
    state = bench.before_typing((address, key))
    block, text = block_at(address, state.project), _text(state)
    if key not in block.fields:
        raise edits.GONE
    if address[:1] == ("members",) and key == "id":
        return member_actions.rename(bench, request)
    typed = forms.with_unit(block.fields[key], request.typed, request.unit)
    if address[:1] == ("members",):
        text = _with_member_value(state, request, typed)
    elif address[:1] == ("confirmations",):
        text = _with_confirmation(text, address, key, typed)
    else:
        text = edits.with_value(text, address, key, typed, block.key_of, block.lone)
    what = Text("{a}的{b}", "{a}: {b}").format(a=block.name, b=block.fields[key].label)
    is_typed = not (key in ("repairs", "schedules") and not block.method)
    if address == ("site",) and edits.is_empty(text, address):
        text = edits.without(text, address)
    bench.change(text, what, Typing((address, key), request.typed, state) if is_typed else None)
    return Reply()


def _with_member_value(state: State, request: Request, typed: Typed | None) -> str:
    member, source = member_at(request, state), state.source
    text = source.edited(
        member.id, lambda text: member_edits.with_values(text, member, {request.key: typed}, source)
    )
    return member_edits.without_site_notes(text, member, member_edits.outdated_by(member, request.key, typed))


def _with_confirmation(text: str, address: Address, key: str, typed: Typed) -> str:
    """Even an empty entry would count, so it comes and goes with the checker's name."""
    depth = len(edits.chain(Document(text), address))
    if key == "by" and not typed:
        return edits.without(text, address) if depth > len(address) else text
    if key != "by" and depth <= len(address):
        raise edits.GONE
    if len(address) == 3 and depth == 2:
        return edits.with_item(text, address[:1], {address[2]: f"{{by: {scalar(str(typed))}}}"})
    return edits.with_value(text, address, key, typed, str.strip)


def revert(bench: Bench, request: Request) -> Reply:
    """Ends the override of one key."""
    block = block_at(request.address, bench.state.project)
    if request.key not in block.fields.keys() - {"id"}:
        raise edits.GONE
    what = Text("{a}的{b}", "{a}: {b}").format(a=block.name, b=block.fields[request.key].label)
    bench.change(_with_member_value(bench.state, request, None), what)
    return Reply()


def add(bench: Bench, request: Request) -> Reply:
    """An entry at the address. With none, `key` is a member's type, `roofs` or `halls`."""
    state, address, text = bench.state, request.address, _text(bench.state)
    if not address:
        return _add_to_building(bench, request)
    match address:
        case ("roofs", _, *_, "layers") | ("project", "assumptions" | "revisions"):
            first = {"layers": "load", "assumptions": "zh", "revisions": "revision"}[address[-1]]
            text = edits.with_item(text, address, {first: ""})
            new = edits.item(len(edits.chain(Document(text), address)[-1].items) - 1)
        case ("roofs", _, "after"):
            text, address, new = edits.with_new(text, address, "{dead_load: }"), address[:-1], "after"
        case ("types",) | ("types", _, "inputs") | ("halls", _, _):
            new = free_name(request.typed, Contents(state).names(*address))
            if address[0] == "halls" and not (new in PARTS or new.isascii() and new.isalnum()):
                raise edits.GONE
            first = next(iter(block_at((*address, new), state.project).fields.keys() & _BLANK_KEYS))
            text = edits.with_new(text, (*address, new), f"{{{first}: }}")
        case _:
            raise edits.GONE
    bench.change(text, _ADDING.format(a=block_at((*address, new), state.project).name))
    return Reply()


def _add_to_building(bench: Bench, request: Request) -> Reply:
    state, text, kind = bench.state, _text(bench.state), request.key
    if kind == "roofs":
        name = free_name(request.typed, state.project.roofs)
        text, anchor = edits.with_new(text, (kind, name), "{slope: }"), calculation_anchor(ROOF_PREFIX + name)
    elif kind == "halls":
        name = free_name(request.typed, state.project.halls)
        if not state.project.roofs:
            text = edits.with_new(text, ("roofs", name), "{dead_load: }")
        hall = _NEW_HALL.replace("{roof}", scalar(next(iter(state.project.roofs), name)))
        text, anchor = edits.with_new(text, (kind, name), hall), calculation_anchor(HALL_PREFIX + name)
    elif kind in (method.type for method in types_of(state.project)):
        name = free_name(request.typed, state.members)
        text = edits.with_item(text, ("members",), {"id": scalar(name), "type": scalar(kind)})
        anchor = member_anchor(name)
    else:
        raise edits.GONE
    bench.change(text, _ADDING.format(a=name))
    return Reply(anchor)


def begin_hall(bench: Bench, request: Request) -> Reply:
    """In place of a new project's example members."""
    if not bench.is_new or bench.has_edits:
        raise NOT_EDITED
    text = starter.project_text("en" if request.key == "en" else "zh", "starter_hall.yaml")
    text = re.sub("(?m)^schedules:.*\n", "", text)  # its survey sheet is yet to be made
    bench.change(text, Text("从一座建筑开始", "starting from a hall"))
    return Reply(calculation_anchor(next(iter(bench.state.project.halls.values())).id))


def remove(bench: Bench, request: Request) -> Reply:
    address, text = request.address, _text(bench.state)
    if len(address) == 2 and address[0] == "members":
        return member_actions.remove(bench, request)
    if not (block := block_at(address, bench.state.project)).is_removable:
        raise edits.GONE
    bench.change(edits.without(text, address), Text("删除 {a}", "removing {a}").format(a=block.name))
    return Reply(BUILDING if len(address) == 2 and address[0] in ("roofs", "halls", "profiles") else "")


def bring_in(bench: Bench, name: str, data: bytes) -> Reply:
    """Copies a schedule beside the project. A newer one of the same name takes the older one's place."""
    text, folder, wanted = _text(bench.state), bench.path.parent, Path(Path(name.replace("\\", "/")).name)
    if not is_schedule(wanted.name, b"") or not wanted.name.isprintable():
        raise Refusal(
            Text("这既不是计算书，也不是构件表。", "This is neither a book nor a schedule."),
            Text("请用 PDF、XLSX、XLS 或 CSV 文件。", "Give a PDF, or an XLSX, XLS or CSV file."),
        )
    names = [wanted.name, *(f"{wanted.stem} ({number}){wanted.suffix}" for number in range(2, 1000))]
    for file in (folder / name for name in names):
        if not file.is_symlink() and not file.exists():
            write_atomically({file: data})
        if not file.is_symlink() and file.is_file() and file.read_bytes() == data:
            break
    _, listed = Contents(bench.state).listed("schedules")
    older = [name for name in listed if name in names and name != file.name]
    listed = list(dict.fromkeys([*(file.name if name in older else name for name in listed), file.name]))
    bench.change(edits.with_value(text, (), "schedules", listed, str.strip), _ADDING.format(a=file.name))
    said = (
        Text("已读入 {a}，不再读取 {b}。", "{a} is read, in place of {b}.")
        if older
        else Text("已读入 {a}。", "{a} is read.")
    )
    return Reply("page:schedules", said.format(a=file.name, b=", ".join(older)))


def offer_for(state: State, member_id: str) -> proposing.Offer:
    anchor, member = member_anchor(member_id), state.members[member_id]
    if anchor not in state.current or not isinstance(result := state.last_good[anchor], MemberResult):
        raise MEND_FIRST
    return proposing.offer(member, propose(replace(member, inflows=result.member.inflows), state.project))


def apply(bench: Bench, request: Request) -> Reply:
    """The choice numbered `key`, of those offered for one member."""
    member = member_at(request, bench.state)
    if bench.state.problems:
        raise MEND_FIRST
    offer = offer_for(bench.state, member.id)
    choice = {str(at): item for at, item in offer.choices.items()}.get(request.key or "0")
    if choice is None:
        return Reply(said=Text("{a}：{b}", "{a}: {b}").format(a=member.id, b=offer.headline))
    what = Text("{a} 的加固方案", "the retrofit of {a}").format(a=member.id)
    bench.change(proposing.applied(bench.state, [choice.proposal]), what)
    return Reply(member_anchor(member.id))


def load(bench: Bench, request: Request) -> Reply:
    kept = bench.load_from_disk()
    said = Text("未保存的修改已另存为 {name}。", "Your unsaved edits are in {name}.")
    return Reply(said=said.format(name=kept.name) if kept else NOTHING)


def _offered(bench: Bench, request: Request) -> Path:
    if copy := {path.name: path for path in bench.rescue.offered()}.get(request.key):
        return copy
    raise edits.GONE


def restore(bench: Bench, request: Request) -> Reply:
    bench.restore(_offered(bench, request))
    return Reply(said=Text("已恢复，尚未保存。", "The edits are back, and not yet saved."))


def discard(bench: Bench, request: Request) -> Reply:
    copy = _offered(bench, request)
    if not request.agreed:
        return Reply(
            question=Text("删除 {a}？此项不能撤销。", "Delete {a}? This cannot be undone.").format(
                a=copy.name
            )
        )
    bench.rescue.discard(copy)
    return Reply()


def undo(bench: Bench, request: Request) -> Reply:
    what = bench.undo()
    return Reply(said=Text("已撤销：{a}", "Undone: {a}").format(a=what) if what else NOTHING)


def redo(bench: Bench, request: Request) -> Reply:
    what = bench.redo()
    return Reply(said=Text("已重做：{a}", "Redone: {a}").format(a=what) if what else NOTHING)


def save(bench: Bench, request: Request) -> Reply:
    bench.save()
    return Reply()


Action = Callable[[Bench, Request], Reply]
# These mean what the page showed, so they are refused where it was behind.
EDITING: dict[str, Action] = {
    "set": set_value, "revert": revert, "add": add, "copy": member_actions.copy, "remove": remove,
    "apply": apply, "begin": begin_hall,
}  # fmt: skip
ACTIONS = EDITING | {
    "load": load, "restore": restore, "discard": discard, "undo": undo, "redo": redo, "save": save,
}  # fmt: skip
