"""The forms that each page holds, and the buttons that add to them."""

from __future__ import annotations

from collections.abc import Iterator

from calcs import codes
from calcs.editing.yaml_text import Document, Span
from calcs.halls import keys as hall_keys
from calcs.halls import sway_keys
from calcs.halls.parts import PARTS
from calcs.methods.common import timber
from calcs.model.copying import replace
from calcs.model.method import fields_of
from calcs.model.project import Hall, Roof
from calcs.model.results import MemberResult, Results
from calcs.model.text import Text
from calcs.reading import naming
from calcs.reading.values import vocabulary
from calcs.wording.usage import Usage
from calcs.workbench import edits
from calcs.workbench.blocks import block_at, types_of
from calcs.workbench.edits import Address
from calcs.workbench.forms import Adder, Form, form_at, unset_keys
from calcs.workbench.state import State

_SIZES = ("diameter", "width", "depth")  # from which a hall finds its heights
Content = Iterator[Form | Adder]


class Contents:
    def __init__(self, state: State) -> None:
        self._project, self._document = state.project, Document(state.source.text or "")
        self._sheets = list(state.last_good.values())
        self._members = [item for item in self._sheets if isinstance(item, MemberResult)]

    def _at(self, *address: str) -> Span:
        spans = edits.chain(self._document, address)
        return spans[-1] if len(spans) > len(address) else Span(0, 0)

    def names(self, *address: str) -> list[str]:
        return [(key.node.text or "").strip() for key, value in self._at(*address).pairs if value.items]

    def _form(self, *address: str) -> Form:
        return form_at(address, self._project, self._document)

    def _items(self, address: Address, label: Text) -> Content:
        yield from (self._form(*address, edits.item(at)) for at in range(len(self._at(*address).items)))
        yield Adder(address, label)

    def roof(self, roof: Roof) -> Content:
        address = ("roofs", roof.name)
        yield form_at(address, self._project, self._document, roof.values)
        yield from self._items((*address, "layers"), Text("添加构造层", "Add a layer"))
        if not self._at(*address, "after").items:
            yield Adder((*address, "after"), Text("屋面将要改做", "The roof will be relaid"))
            return
        remark = Text(
            "只填改变的项。构造层与原层同名的，只改该层；否则取代全部构造层。",
            "Give only what changes. Layers named as those above change them; otherwise they replace all.",
        )
        yield replace(form_at((*address, "after"), self._project, self._document, roof.values), remark=remark)
        yield from self._items(
            (*address, "after", "layers"), Text("添加改做后的构造层", "Add a relaid layer")
        )

    def hall(self, hall: Hall) -> Content:
        if hall.name in self._project.profiles:
            yield form_at(("profiles", hall.name), self._project, self._document, hall.values)
            return
        form = form_at(("halls", hall.name), self._project, self._document, hall.values)
        for entry in form.entries:
            entry.applies = entry.field.key in (item.key for item in hall_keys.REQUIRED)
        yield form
        parts, frames = (self._spelt(form.address, key) for key in ("parts", "frames"))
        given = {key: name for name in self.names(*parts) if (key := naming.find_part(name))}
        for key, name in given.items():
            values = hall.parts[key].values if key in hall.parts else {}
            part = form_at((*parts, name), self._project, self._document, values)
            for entry in part.entries:
                entry.applies = entry.field.key in _SIZES
            yield part
        free = {key: part.name for key, part in PARTS.items() if key not in given}
        yield Adder(parts, Text("添加构件", "Add a part"), free)
        yield from (self._form(*frames, name) for name in self.names(*frames) if name.isdecimal())
        yield Adder(
            frames, Text("落柱不同的构架", "Add a frame that differs"), prompt=Text("第几榀", "Number")
        )

    def _spelt(self, hall: Address, key: str) -> Address:
        label = hall_keys.STRUCTURED[key].zh
        return (*hall, label if label in self.names(*hall) else key)

    def site(self) -> Content:
        """With what each hall has to resist it."""
        form = self._form("site")
        yield replace(form, block=replace(form.block, is_removable=bool(self._at("site").pairs)))
        for name in self.names("halls"):
            form = self._form("halls", name)
            entries = tuple(entry for entry in form.entries if entry.field.key in sway_keys.FIELDS)
            yield replace(form, entries=entries, block=replace(form.block, is_removable=False))
            walls = self._spelt(form.address, sway_keys.WALLS)
            yield from (self._form(*walls, axis) for axis in self.names(*walls))
            yield Adder(walls, Text("添加抗侧力的墙", "Add a wall"), prompt=Text("轴线", "Axis"))

    def project(self) -> Content:
        yield self._form("project")
        yield self._form("project", "signoff")
        yield from self._items(("project", "assumptions"), Text("添加假定", "Add an assumption"))
        yield from self._items(("project", "revisions"), Text("添加版次记录", "Add a revision"))
        shared = self._form()
        title = Text("各构件共用的计算", "Calculations that all members share")
        yield replace(shared, block=replace(shared.block, name=title))

    def defaults(self) -> Content:
        types = types_of(self._project)
        given = {vocabulary.find_type(name, types): name for name in self.names("defaults")}
        used = {member.type for member in self._project.members}
        used |= {part.type for hall in self._project.halls.values() for part in hall.parts.values()}
        for method in (method for method in types if method in given or method.type in used):
            form = self._form("defaults", given.get(method, method.type))
            for entry in form.entries:
                entry.applies = entry.field.key in fields_of(timber.KEYS)
            yield replace(form, block=replace(form.block, is_removable=method in given))

    def types(self) -> Content:
        for name in self.names("types"):
            yield self._form("types", name)
            yield from (
                self._form("types", name, "inputs", key) for key in self.names("types", name, "inputs")
            )
            yield Adder(
                ("types", name, "inputs"), Text("添加输入", "Add an input"), prompt=Text("符号", "Symbol")
            )
        yield Adder(("types",), Text("添加类型", "Add a type"), prompt=Text("名称", "Name"))

    def confirmations(self) -> Content:
        """An entry counts once it exists, so it begins and ends with who checked it."""
        calculations = tuple(item for item in self._sheets if not isinstance(item, MemberResult))
        usage = Usage.of(Results(self._project, tuple(self._members), calculations))
        for source in usage.code_items():
            form = self._form(*self._confirmation(source.key))
            is_here, known = (
                any(entry.typed for entry in form.entries),
                self._project.confirmations.get(source.key),
            )
            for entry in form.entries:
                entry.is_locked = not is_here and entry.field.key != "by"
            if known and not is_here:  # from a checklist
                form.entries[0].otherwise = Text.same(known.by)
            standing = Text("✓ 已核对", "✓ confirmed") if known else source.grade and source.grade.label
            remark = Text("{a}　{b}　{c}", "{a} · {b} · {c}").format(
                a=source.label, b=codes.shown(source.key) or "–", c=standing or "–"
            )
            yield replace(form, block=replace(form.block, name=source.title or source.label), remark=remark)

    def _confirmation(self, key: str) -> Address:
        """Beside checklists, entries stand in a mapping of the list, and the last one wins."""
        node = self._at("confirmations")
        if node.node.is_mapping or not node.items:
            return "confirmations", key
        own = [at for at, item in enumerate(node.items) if item.node.is_mapping]
        with_it = [at for at in own if key in self.names("confirmations", edits.item(at))]
        last = len(node.items) - 1
        return "confirmations", edits.item(with_it[-1] if with_it else last if last in own else last + 1), key

    def listed(self, key: str) -> tuple[Address, list[str]]:
        """A list of words, which may stand at the top of the file or under `project`."""
        address = ("project",) if self._at("project", key).items else ()
        return address, [(item.node.text or "").strip() for item in self._at(*address, key).items]

    def overrides(self) -> Iterator[tuple[str, list[Text]]]:
        """Each id, with the labels of the keys that are changed."""
        members = {member.id: member for member in self._project.members}
        for row in filter(edits.is_override, self._at("members").items):
            name, labels = edits.id_of(row), []
            if name in members:
                block = block_at(("members", name), self._project)
                keys = {*edits.own_pairs(row, block.key_of), *unset_keys(row, block)} - {"id"}
                labels = [field.label for key, field in block.fields.items() if key in keys]
            yield name, labels
