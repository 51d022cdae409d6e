"""The mappings of a project file that have a form: the keys that each takes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from calcs import codes, methods, own
from calcs.halls import keys as hall_keys
from calcs.halls import sway_keys
from calcs.halls.generating import wiring
from calcs.halls.parts import PARTS
from calcs.methods.common import keys, roofs
from calcs.model.copying import replace
from calcs.model.fields import Field, FieldKind
from calcs.model.method import Method
from calcs.model.project import HALL_PREFIX, ROLES, ROOF_PREFIX, Project
from calcs.model.text import Text
from calcs.reading import naming
from calcs.reading.values import vocabulary
from calcs.reading.yaml import front_matter
from calcs.sway import keys as site_keys
from calcs.wording import words
from calcs.workbench import edits
from calcs.workbench.edits import Address


def _text(key: str, zh: str, en: str) -> Field:
    return Field(key, Text(zh, en), FieldKind.TEXT)


def _keyed(*fields: Field) -> dict[str, Field]:
    return {field.key: field for field in fields}


def _but(fields: Mapping[str, Field], gone: Iterable[str]) -> dict[str, Field]:
    return {key: field for key, field in fields.items() if key not in gone}


LISTS = ("repairs", "schedules", "axes", "frame_axes")  # of words
CALC = next(field for field in keys.DESCRIPTIVE if field.key == "calc")
ABOUT = {
    "title": words.PROJECT, "number": words.NUMBER, "client": words.CLIENT, "location": words.LOCATION,
    "heritage_status": words.HERITAGE_STATUS, "firm": words.FIRM, "revision": words.REVISION,
    "date": words.DATE, "use": words.USE, "environment": words.ENVIRONMENT, "appraisal": words.APPRAISAL,
    "species": words.SPECIES, "moisture_content": words.MOISTURE_CONTENT,
}  # fmt: skip
_PROJECT = _keyed(
    *(Field(key, label, FieldKind.TEXT) for key, label in ABOUT.items()),
    *(front_matter.SAFETY_CLASS, front_matter.IMPORTANCE_FACTOR, front_matter.DESIGN_LIFE),
    *(front_matter.LANGUAGE, front_matter.DETAIL, front_matter.STATUS),
    Field("illustrative", words.ILLUSTRATIVE, FieldKind.FLAG),
    _text("repairs", "可用的修缮", "Repairs allowed"),
)
_TOP = _keyed(CALC, _PROJECT["repairs"], _text("schedules", "构件表", "Schedules"))
_SIDES = _keyed(_text("zh", "中文", "Chinese"), _text("en", "英文", "English"))
_LAYER = _keyed(_text("name", "名称", "Name")) | roofs.LAYER_FIELDS
_HALL = {**hall_keys.FIELDS} | _keyed(
    *(Field(key, hall_keys.STRUCTURED[key], FieldKind.TEXT) for key in ("axes", "frame_axes"))
)
_WALLS = hall_keys.STRUCTURED[sway_keys.WALLS]
_REVISION = _keyed(_PROJECT["revision"], _PROJECT["date"], _text("description", "说明", "Description"))
_TYPE = _keyed(_text("title", "名称", "Title"), CALC)
_INPUT = _keyed(
    _text("unit", "单位（或 number、count）", "Unit (or number, or count)"),
    _text("label", "名称", "Label"),
    _text("default", "默认值（带单位）", "Default, with its unit"),
    _text("min", "下限", "Least"),
    _text("max", "上限", "Most"),
)
_CONFIRMATION = _keyed(
    _text("by", "核对人", "Checked by"),
    _text("clause", "现行条文", "Clause today"),
    _text("note", "备注", "Note"),
)


@dataclass(frozen=True)
class Block:
    name: Text
    fields: Mapping[str, Field]
    method: Method | None = None
    owner: str = ""  # the id that its problems name
    lone: str = ""  # the key that a single value stands for
    is_removable: bool = False

    def key_of(self, text: str) -> str | None:
        if self.method:
            return vocabulary.key_of(text, self.method)
        names = {word: key for key, field in self.fields.items() for word in (field.label.zh, key)}
        return {vocabulary.fold(word): key for word, key in names.items()}.get(vocabulary.fold(text))


def types_of(project: Project) -> tuple[Method, ...]:
    return (*methods.built_in(), *map(own.method_for, project.types))


def _named(zh: str, en: str, name: object) -> Text:
    return Text(zh + " {name}", en + " {name}").format(name=name)


def _nth(zh: str, en: str, item: str) -> Text:
    return _named(zh, en, int(item[1:]) + 1 if item[1:].isdecimal() else item)


def _of_members(name: Text, method: Method, gone: Iterable[str], owner: str = "") -> Block:
    return Block(name, _but(vocabulary.typable(method), {"type", *gone}), method, owner, is_removable=True)


def block_at(address: Address, project: Project) -> Block:
    """Refuses what is not edited here."""
    if block := _of_building(address, project) or _of_settings(address, project):
        return block
    above = block_at(address[:-1], project)
    field = above.fields.get(address[-1])
    if field is None or field.kind is not FieldKind.TEXT or above.method:
        raise edits.GONE
    sides = {key: replace(side, label=field.label.qualified(side.label)) for key, side in _SIDES.items()}
    return Block(above.name, sides, owner=above.owner)


def _of_building(address: Address, project: Project) -> Block | None:
    match address:
        case ("members", name):
            for member in project.members:
                if member.id == name:
                    return _of_members(Text.same(name), own.method_of(member), (), name)
            raise edits.GONE
        case ("roofs", name):
            return Block(_named("屋面", "Roof", name), roofs.FIELDS, None, ROOF_PREFIX + name, "", True)
        case ("roofs", name, "after"):
            return Block(
                Text("改做后的屋面", "The roof as relaid"), roofs.FIELDS, None, ROOF_PREFIX + name, "", True
            )
        case ("roofs", name, "layers", item):
            return Block(_nth("构造层", "Layer", item), _LAYER, None, ROOF_PREFIX + name, "", True)
        case ("roofs", name, "after", "layers", item):
            title = _nth("改做后的构造层", "Relaid layer", item)
            return Block(title, _LAYER, None, ROOF_PREFIX + name, "", True)
        case ("halls", name):
            return Block(_named("建筑", "Hall", name), _HALL, None, HALL_PREFIX + name, "", True)
        case ("profiles", name):
            fields = {key: _HALL[key] for key in hall_keys.OF_A_PROFILE}
            return Block(_named("屋面曲线", "Profile", name), fields, None, HALL_PREFIX + name, "", True)
        case ("site",):
            return Block(Text("场地", "Site"), site_keys.FIELDS, is_removable=True)
        case ("halls", name, group, item) if group in (sway_keys.WALLS, _WALLS.zh):
            title = _named("墙，轴线", "Wall on axis", item)
            return Block(title, sway_keys.WALL_FIELDS, None, HALL_PREFIX + name, "", True)
        case ("halls", name, _, item):
            if key := naming.find_part(item):
                part = PARTS[key]
                gone, owner = {"id", "basis", *wiring(key)}, f"{HALL_PREFIX}{name}.{key}"
                return _of_members(part.name, methods.method(part.type), gone, owner)
            title = _named("构架", "Frame", item)
            return Block(title, _keyed(hall_keys.COLUMNS), None, HALL_PREFIX + name, "", True)
    return None


def _of_settings(address: Address, project: Project) -> Block | None:
    match address:
        case ():
            return Block(Text("工程", "Project"), _TOP)
        case ("project",):
            return Block(Text("工程概况", "Project data"), _PROJECT)
        case ("project", "signoff"):
            names = (Field(role, words.ROLES[role], FieldKind.TEXT) for role in ROLES)
            return Block(Text("签署栏的姓名", "Names in the sign-off"), _keyed(*names))
        case ("project", "assumptions", item):
            side = "en" if project.info.language == "en" else "zh"
            return Block(_nth("假定", "Assumption", item), _SIDES, lone=side, is_removable=True)
        case ("project", "revisions", item):
            return Block(_nth("版次记录", "Revision record", item), _REVISION, is_removable=True)
        case ("defaults", name) if method := vocabulary.find_type(name, types_of(project)):
            return _of_members(method.name.qualified(Text("默认值", "defaults")), method, ("id",))
        case ("types", name):
            return Block(_named("类型", "Type", name), _TYPE, is_removable=True)
        case ("types", _, "inputs", name):
            return Block(_named("输入", "Input", name), _INPUT, lone="unit", is_removable=True)
        case ("confirmations", _, key) | ("confirmations", key) if item_ := codes.items().get(key):
            value = Field(
                "value", Text("现行值（如不同）", "Value, if it differs"), FieldKind.NUMBER, item_.unit
            )
            fields = _CONFIRMATION if item_.value is None else _CONFIRMATION | _keyed(value)
            return Block(_named("核对", "Confirmation", key), fields)
    return None
