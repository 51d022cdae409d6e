"""The `project:` and `confirmations:` blocks."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from calcs.methods.common import sizing
from calcs.methods.common.keys import IMPORTANCE_FACTOR
from calcs.model.copying import replace
from calcs.model.fields import Field, FieldKind, choice
from calcs.model.project import ROLES, SAFETY_CLASSES, ProjectInfo, Revision
from calcs.model.text import Text
from calcs.reading.faults import Reading, Refusal, quoted
from calcs.reading.nodes import Node, Pairs, items_of, scalar_of, text_of
from calcs.reading.values import dates, field_values, pictures, vocabulary
from calcs.reading.values.mappings import block

Reader = Callable[[Node, Reading], Any]

LANGUAGE = choice(
    "language",
    "语言",
    "Language",
    {"zh": Text("中文", "Chinese"), "en": Text("英文", "English"), "both": Text("双语", "bilingual")},
)
STATUS = choice("status", "状态", "Status", {"draft": Text("草稿", "draft"), "issue": Text("正式", "issued")})
DETAIL = choice(
    "detail", "详略", "Detail",
    {"full": Text("详细", "full"), "standard": Text("标准", "standard"), "brief": Text("简要", "brief")},
)  # fmt: skip
SAFETY_CLASS = choice("safety_class", "安全等级", "Safety class", SAFETY_CLASSES)
REPAIR = choice("repairs", "可用的修缮", "Repairs allowed", sizing.REPAIRS)
_LEAST_IMPORTANCE = {"I": 1.1, "II": 1.0, "III": 0.9}  # GB 55001-2021, Table 3.1.12
DESIGN_LIFE = Field("design_life", Text("设计工作年限", "Working life"), FieldKind.NUMBER, plausible=(5, 100))


def read_keys(
    node: Node | None, readers: Mapping[str, Reader], reading: Reading, name: str
) -> dict[str, Any]:
    found = {}
    for key, value in block(node, readers, reading, name).items():
        with reading.noting(value.place, key=key):
            found[key] = readers[key](value, reading)
    return {key: value for key, value in found.items() if value is not None}


def text_in_both(node: Node, reading: Reading) -> Text | None:
    if not isinstance(node, Pairs):
        return Text.same(field_values.words_of(node, reading))
    found = read_keys(node, dict.fromkeys(("zh", "en"), field_values.words_of), reading, "")
    return Text(found.get("zh") or found["en"], found.get("en") or found["zh"]) if found else None


def _date(node: Node, reading: Reading) -> str:
    return dates.iso_date(text_of(node))


def _choice(field: Field) -> Reader:
    return lambda node, reading: field_values.value_of(node, field, reading)


def _number(field: Field) -> Reader:
    def read(node: Node, reading: Reading) -> float:
        value = field_values.number_of(scalar_of(node), field, reading)
        if doubt := field.doubt(value):
            reading.warnings.append(Refusal(doubt, Text.same("")).problem(node.place, key=field.key))
        return value

    return read


def _each(reader: Reader, key: str) -> Reader:
    def read(node: Node, reading: Reading) -> tuple[Any, ...]:
        found = []
        for item in items_of(node):
            with reading.noting(item.place, key=key):
                found.append(reader(item, reading))
        return tuple(filter(None, found))

    return read


def _revision(node: Node, reading: Reading) -> Revision:
    readers: dict[str, Reader] = {
        "revision": field_values.words_of,
        "date": _date,
        "description": text_in_both,
    }
    found = read_keys(node, readers, reading, "revisions")
    if "revision" not in found:
        raise Refusal(
            Text("缺少版次。", "The entry has no revision."),
            Text("请写成 {revision: A, date: 2026-03-01}。", "Write {revision: A, date: 2026-03-01}."),
        )
    return Revision(**found)


def _templates(node: Node, reading: Reading) -> str:
    path = pictures.relative_path(text_of(node))
    if reading.folder is not None and not pictures.is_folder(reading.folder, path):
        raise Refusal(
            Text("文件夹{path}不存在。", "There is no folder {path}."),
            Text(
                "请填写项目文件夹内存放模板的文件夹。",
                "Name a folder of templates inside the project's folder.",
            ),
            path=quoted(path),
        )
    return path


INFO: Mapping[str, Reader] = {
    **dict.fromkeys(
        ("title", "client", "location", "heritage_status", "firm", "use", "environment"), text_in_both
    ),
    **dict.fromkeys(("appraisal", "species", "moisture_content"), text_in_both),
    "safety_class": _choice(SAFETY_CLASS),
    "detail": _choice(DETAIL),
    "number": field_values.words_of,
    "assumptions": _each(text_in_both, "assumptions"),
    "illustrative": lambda node, reading: vocabulary.flag_of(text_of(node)),
    "revision": field_values.words_of,
    "date": _date,
    "revisions": _each(_revision, "revisions"),
    "language": _choice(LANGUAGE),
    "status": _choice(STATUS),
    "importance_factor": _number(IMPORTANCE_FACTOR),
    "design_life": _number(DESIGN_LIFE),
    "signoff": lambda node, reading: read_keys(
        node, dict.fromkeys(ROLES, field_values.words_of), reading, "signoff"
    ),
    "logo": field_values.photo_of,
    "templates": _templates,
    "repairs": _each(_choice(REPAIR), "repairs"),
}


def project_info(
    node: Node | None, title_otherwise: str, reading: Reading, repairs: Node | None = None
) -> ProjectInfo:
    """`repairs` may stand at the top of the file too."""
    found: dict[str, Any] = {"title": Text.same(title_otherwise)}
    info = ProjectInfo(**found | read_keys(node, INFO, reading, "project"))
    if repairs is not None:
        with reading.noting(repairs.place, key=REPAIR.key):
            if info.repairs:
                raise Refusal(
                    Text("project 中已有 repairs。", "project has repairs too."),
                    Text("请只保留一个。", "Keep only one."),
                )
            info = replace(info, repairs=INFO[REPAIR.key](repairs, reading))
    least = _LEAST_IMPORTANCE.get(info.safety_class, 0)
    if node and (info.importance_factor or 1) < least:
        refusal = Refusal(
            Text(
                "该安全等级的结构重要性系数不应小于 {least}。",
                "This safety class needs an importance factor of at least {least}.",
            ),
            Text("请填写 importance_factor: {least}。", "Give importance_factor: {least}."),
            least=least,
        )
        reading.refuse(refusal, node.place, key=SAFETY_CLASS.key)
    return info
