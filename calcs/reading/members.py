"""Members, from a project file's list or a schedule's rows, with the project's defaults merged in."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import cast

from calcs.model.copying import replace
from calcs.model.fields import Value
from calcs.model.method import Method
from calcs.model.problems import Place
from calcs.model.project import HALL_PREFIX, ROOF_PREFIX, Basis, Member, plain_id
from calcs.model.text import Text
from calcs.reading import limits, naming, shorthand
from calcs.reading.faults import Reading, Refusal, clipped, quoted
from calcs.reading.nodes import Draft, Node, Pairs, Scalar, is_blank, pairs_of, text_of
from calcs.reading.values import field_values, vocabulary
from calcs.reading.values.mappings import entries

_REASON = "accept_outside_range"


def require_room(count: int) -> None:
    limits.require(count, limits.MEMBERS, Text("构件数", "members"))


def id_of(node: Node | None) -> str:
    if node is None or (isinstance(node, Scalar) and not node.fault and not node.text.strip()):
        raise Refusal(
            Text("构件缺少编号。", "The member has no id."),
            Text("请填写 id，如 Z1。", "Give an id, such as Z1."),
        )
    text = text_of(node).strip()
    if isinstance(node, Scalar) and node.is_date:
        raise Refusal(
            Text("编号被 Excel 改成了日期（{text}）。", "Excel has turned this id into a date, {text}."),
            Text("请把单元格格式改为“文本”后重新输入。", "Set the cell's format to Text, and retype it."),
            text=text,
        )
    if len(text) > limits.ID_CHARACTERS or len(text.splitlines()) > 1:
        raise Refusal(
            Text(
                "编号须为一行，且不超过 {limit} 个字符。", "An id is one line of at most {limit} characters."
            ),
            Text("请把其余文字移到 description。", "Move the rest to description."),
            limit=limits.ID_CHARACTERS,
        )
    return text


def member_type_of(node: Node | None, reading: Reading) -> Method:
    if node is None or is_blank(node):
        message = Text("构件缺少类型 type。", "The member has no type.")
        raise Refusal(message, vocabulary.offer_of_types(reading.types))
    text = text_of(node).strip()
    return naming.find_type(text, reading.types_for(text)) or vocabulary.type_of(text, reading.types)


def _names_a_type(name: Scalar, reading: Reading) -> bool:
    """And not a part, such as 金柱."""
    text = name.text.strip()
    return vocabulary.find_type(text, reading.types_for(text)) is not None


def start_draft(
    id_node: Node | None, type_node: Node | None, place: Place, reading: Reading, names: Mapping[str, Node]
) -> Draft | None:
    """A member with no usable id is still read for its other faults; one with no type cannot be.

    `names` has the part, location and hall, by which a generated member can be named instead.
    """
    name = ""
    if reading.register.halls:
        try:
            if generated := _generated(id_node, type_node, names, reading):
                return Draft(
                    generated.id, vocabulary.type_of(generated.type, reading.types), place, is_survey=True
                )
        except Refusal as refusal:
            if reading.register.is_whole:  # or else the fault is the hall's
                reading.refuse(refusal, place)
            return None
    with reading.noting(id_node.place if id_node else place, key="id"):
        name = id_of(id_node)
    with reading.noting(type_node.place if type_node else place, name, "type"):
        draft = Draft(name, member_type_of(type_node, reading), place)
        if isinstance(type_node, Scalar) and not _names_a_type(type_node, reading):
            draft.named_as = type_node
        return draft
    return None


def _generated(
    id_node: Node | None, type_node: Node | None, names: Mapping[str, Node], reading: Reading
) -> Member | None:
    typed = member_type_of(type_node, reading).type if type_node and not is_blank(type_node) else ""
    words = {key: text_of(node).strip() for key, node in names.items() if not is_blank(node)}
    found = naming.named(
        id_of(id_node) if id_node and not is_blank(id_node) else "", bool(typed), words, reading
    )
    if found and typed not in ("", found.type):
        message = Text(
            "所描述的建筑中已有 {id}，类型为 {type}。", "The hall already has {id}, which is a {type}."
        )
        remedy = Text(
            "请删去 type，或给自己的构件另取编号。", "Remove the type, or give your own member another id."
        )
        raise Refusal(message, remedy, id=found.id, type=found.type)
    return found


def listed_draft(node: Node, reading: Reading) -> Draft | None:
    with reading.noting(node.place, key="members"):
        mapping = pairs_of(node)
        names = {key: value for name, value in mapping.pairs if (key := naming.key_of(name.text))}
        if draft := start_draft(
            find(mapping, "id", reading), find(mapping, "type", reading), node.place, reading, names
        ):
            if draft.is_survey:
                pairs = [pair for pair in mapping.pairs if not naming.key_of(pair[0].text)]
                mapping = Pairs(pairs, mapping.place, mapping.merges)
            return filled(draft, mapping, reading)
    return None


def find(mapping: Pairs, key: str, reading: Reading) -> Node | None:
    """`id` or `type`, which are needed before the other keys can be understood."""
    for name, value in mapping.pairs:
        if name.text == key:
            return value
    for name, value in mapping.pairs:
        if vocabulary.key_of(name.text, reading.types[0]) == key:
            return value
    merged = (item for _, mappings in mapping.merges for item in mappings)
    return next(filter(None, (find(item, key, reading) for item in merged)), None)


def _flat(mapping: Pairs, method: Method) -> Pairs:
    """`under_beam: {width: ...}` gives the key `under_beam.width`."""
    pairs: list[tuple[Scalar, Node]] = []
    for name, value in mapping.pairs:
        group = vocabulary.group_of(name.text, method) if isinstance(value, Pairs) else None
        if group is None or not isinstance(value, Pairs):
            pairs.append((name, value))
            continue
        if group in method.fields:
            pairs.append((replace(name, text=group), replace(name, text="true")))
        for part, item in _merged(value):
            key = vocabulary.key_of(part.text, method) or part.text
            known = (
                f"{group}.{key}" if f"{group}.{part.text}" not in method.fields else f"{group}.{part.text}"
            )
            pairs.append((replace(part, text=known), item))
    merges = [(place, [_flat(item, method) for item in items]) for place, items in mapping.merges]
    return replace(mapping, pairs=pairs, merges=merges)


def _merged(mapping: Pairs) -> list[tuple[Scalar, Node]]:
    own = {name.text for name, _ in mapping.pairs}
    inherited = (pair for _, items in mapping.merges for item in items for pair in _merged(item))
    return [*mapping.pairs, *(pair for pair in inherited if pair[0].text not in own)]


def filled(draft: Draft, mapping: Pairs, reading: Reading) -> Draft:
    def key_of(name: Scalar) -> str:
        if key := vocabulary.key_of(name.text, draft.method):
            return key
        if near := vocabulary.nearest_key(name.text, draft.method):
            draft.unreadable.add(near)  # so that it is not reported as missing too
        raise vocabulary.unknown_key(name.text, draft.method)

    draft.nodes = entries(_flat(mapping, draft.method), key_of, reading, draft.id)
    return draft


def _type_of_defaults(name: Scalar, reading: Reading) -> str:
    method = member_type_of(name, reading)
    if not _names_a_type(name, reading):
        raise Refusal(
            Text(
                "默认值按类型给出，{text}却只是{type}的一种。",
                "Defaults go by type, and {text} is only one kind of {type}.",
            ),
            Text(
                "请写 {type}，对该类型的全部构件生效。",
                "Write {type}, which serves every member of that type.",
            ),
            text=quoted(name.text),
            type=Text(method.name.zh, method.type),
        )
    return method.type


def default_drafts(node: Node | None, reading: Reading) -> dict[str, Draft]:
    drafts: dict[str, Draft] = {}
    if node is None:
        return drafts
    with reading.noting(node.place, key="defaults"):
        for member_type, keys in entries(
            pairs_of(node), lambda name: _type_of_defaults(name, reading), reading
        ).items():
            with reading.noting(keys.place, key=member_type):
                draft = Draft("", vocabulary.type_of(member_type, reading.types_for(member_type)), keys.place)
                drafts[member_type] = filled(draft, pairs_of(keys), reading)
    for draft in drafts.values():
        for key in ("id", "type"):
            if key in draft.nodes:
                message = Text("此键不能有默认值。", "This key cannot have a default.")
                refusal = Refusal(message, Text("请写在各构件中。", "Give it with each member."))
                reading.refuse(refusal, draft.nodes.pop(key).place, key=key)
    return drafts


def note_decimal_marks(drafts: Iterable[Draft], reading: Reading) -> None:
    for draft in drafts:
        fields = vocabulary.typable(draft.method)
        for key, node in draft.nodes.items():
            field_values.note_decimal_marks(node, fields[key], reading)


def finish(
    drafts: list[Draft],
    defaults: Mapping[str, Draft],
    basis: Basis,
    calc: str,
    reading: Reading,
    date: str = "",
) -> tuple[Member, ...]:
    """`date` is the project's, from which a year built gives the age."""
    for draft in (*defaults.values(), *drafts):
        shorthand.expand(draft, defaults.get(draft.method.type) if draft.id else None, date, reading)
    inherited = {name: _read(draft, calc, reading) for name, draft in defaults.items()}
    members: dict[str, Member] = {}
    for draft in drafts:
        default = defaults.get(draft.method.type) or Draft("", draft.method, draft.place)
        shared = inherited.get(draft.method.type, {})
        own = _read(draft, f"{calc}\n{shared.get('calc', '')}", reading)
        _refuse_dashes_over_defaults(draft, default, reading)
        unreadable = (draft.unreadable | (default.unreadable - draft.nodes.keys())) - own.keys()
        merged = {key: value for key, value in shared.items() if key not in draft.nodes} | own
        stated = cast(Basis, merged.pop("basis", basis))
        member = Member(
            draft.id,
            draft.method.type,
            "design" if draft.method.own else stated,
            {key: value for key, value in merged.items() if key not in unreadable},
            draft.place,
            draft.blanks | {key: node.place for key, node in (default.nodes | draft.nodes).items()},
            frozenset(unreadable),
            own_type=draft.method.own,
        )
        first = members.setdefault(plain_id(draft.id), member)
        if draft.id and first is not member:
            message = Text("编号重复，首见于 {first}。", "Duplicate id; it is also at {first}.")
            remedy = Text("请给每个构件不同的编号。", "Give each member its own id.")
            reading.problems.append(member.problem("id", message.format(first=first.place), remedy))
        if draft.id.startswith(ROOF_PREFIX) or draft.id in (
            HALL_PREFIX + name for name in reading.register.halls
        ):
            message = Text(
                "以 roofs. 或 halls. 开头的编号留给屋面与建筑。",
                "An id that starts with roofs. or halls. is kept for a roof or a hall.",
            )
            reading.problems.append(member.problem("id", message, Text("请换一个编号。", "Give it another.")))
    return tuple(member for member in members.values() if member.id)


def _read(draft: Draft, calc: str, reading: Reading) -> dict[str, Value]:
    fields = vocabulary.fields(draft.method)
    if isinstance(own_calc := draft.nodes.get("calc"), Scalar):
        calc = f"{calc}\n{own_calc.text}"
    found: dict[str, Value] = {}
    for key, node in draft.nodes.items():
        if key in ("id", "type"):
            continue
        try:
            value = field_values.value_of(node, fields[key], reading, calc, draft.id)
            if key == "confirmed":
                names = str(value).split(", ")
                value = ", ".join(vocabulary.key_of(name, draft.method) or name for name in names)
            if value != () and (key != _REASON or _is_reason(str(value))):
                found[key] = value
        except Refusal as refusal:
            reading.refuse(refusal, node.place, draft.id, key)
            draft.unreadable.add(key)
    return found


def _is_reason(text: str) -> bool:
    """`accept_outside_range: no` must not count as the engineer's reason for accepting."""
    answer = vocabulary.find_flag(text)
    if answer:
        raise Refusal(
            Text("{text}不是理由。", "{text} is not a reason."),
            Text(
                "请写明接受的理由，它将印入计算书。", "Say why it is acceptable; the book prints your words."
            ),
            text=quoted(text),
        )
    return answer is None and text.strip().lower() not in {*field_values.NO_UNIT, "none", "n/a"}


def _refuse_dashes_over_defaults(draft: Draft, default: Draft, reading: Reading) -> None:
    for key in draft.dashes:
        yes_by_default = vocabulary.typable(draft.method)[key].default is True
        if key in draft.nodes or not (key in default.nodes or yes_by_default):
            continue
        refusal = Refusal(
            Text("“{text}”有歧义：是没有，还是取默认值？", "'{text}' is ambiguous: none, or the default?"),
            Text(
                "取默认值请留空，否则请填写具体的值。",
                "Leave the cell empty for the default, or give the value.",
            ),
            text=clipped(draft.dashes[key].text),
        )
        reading.refuse(refusal, draft.dashes[key].place, draft.id, key)
        draft.unreadable.add(key)
