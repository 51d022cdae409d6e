"""The `site:` block, and the keys by which a hall resists sway."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping

from calcs.codes import gb50011_2010
from calcs.halls import sway_keys
from calcs.model.copying import replace
from calcs.model.fields import Field, FromCalc, Value
from calcs.model.project import Hall, Site
from calcs.model.text import Text
from calcs.reading.faults import Reading, Refusal, quoted
from calcs.reading.nodes import Node, Scalar, items_of, pairs_of, text_of
from calcs.reading.values import field_values, numerals, vocabulary
from calcs.reading.values.mappings import block, entries
from calcs.sway import keys

_PREFIX = f"{keys.EARTHQUAKE}."
_LEVEL = re.compile(r"(0?\.[0-9]{1,2}) ?g?")
_INNER = [key.removeprefix(_PREFIX) for key in keys.FIELDS if key.startswith(_PREFIX)]
_OUTER = [keys.EARTHQUAKE, *(key for key in keys.FIELDS if not key.startswith(_PREFIX))]


def _value(node: Node, field: Field, reading: Reading) -> Value:
    is_level = field is keys.ACCELERATION
    if is_level and isinstance(node, Scalar) and (found := _LEVEL.fullmatch(numerals.tidy(node.text))):
        node = replace(node, text=f"{float(found[1]):.2f} g")
    if isinstance(value := field_values.value_of(node, field, reading), FromCalc):
        raise Refusal(
            Text("此值不能取自计算。", "A calculation cannot give this value."),
            Text("请直接填写。", "Give it directly."),
        )
    return value


def _values(
    nodes: Mapping[str, Node], fields: Mapping[str, Field], owner: str, reading: Reading
) -> dict[str, Value]:
    values = {}
    for key, node in nodes.items():
        with reading.noting(node.place, owner, key):
            values[key] = _value(node, fields[key], reading)
    return values


def _missing(field: Field) -> Refusal:
    hint = ", ".join(field.choices) or field.unit.symbol
    return Refusal(
        Text("缺少{label}。", "{label} is missing."),
        Text("请填写 {key}（{hint}）。", "Give {key} ({hint})."),
        label=field.label, key=field.key.removeprefix(_PREFIX), hint=hint,
    )  # fmt: skip


def read(node: Node | None, halls: Collection[Hall], reading: Reading) -> Site | None:
    """None where there is none, or it has a fault."""
    if node is None:
        for hall in halls:
            for key in hall.places.keys() & {*sway_keys.FIELDS, sway_keys.WALLS}:
                message = Text("项目没有 site，此键无从使用。", "With no site, this key cannot be used.")
                reading.problems.append(
                    hall.problem(
                        key, message, Text("请填写 site，或删去此键。", "Give a site, or remove the key.")
                    )
                )
        return None
    faults, nodes = len(reading.problems), block(node, _OUTER, reading, Site.id)
    needed: list[Field | None] = []
    if (earthquake := nodes.pop(keys.EARTHQUAKE, None)) is not None:
        nodes |= {
            _PREFIX + key: item for key, item in block(earthquake, _INNER, reading, keys.EARTHQUAKE).items()
        }
        needed += (
            keys.INTENSITY if keys.INTENSITY.key in nodes else keys.ACCELERATION,
            keys.GROUP,
            keys.SITE_CLASS,
        )
    if earthquake is None or nodes.keys() & {keys.w_0.key, keys.TERRAIN.key, keys.eta.key}:
        needed += (keys.w_0.field, keys.TERRAIN)
    values = _values(nodes, keys.FIELDS, "", reading)
    for field in needed:
        if field and field.key not in nodes:
            reading.refuse(_missing(field), node.place, key=field.key)
    level, intensity = (values.get(field.key) for field in (keys.ACCELERATION, keys.INTENSITY))
    if level and intensity and gb50011_2010.ACCELERATIONS[str(level)] != intensity:
        refusal = Refusal(
            Text("{level} 不属于 {n} 度。", "{level} is not of intensity {n}."),
            Text("请只保留 acceleration。", "Keep only the acceleration."),
            level=level, n=intensity,
        )  # fmt: skip
        reading.refuse(refusal, nodes[keys.INTENSITY.key].place, key=keys.INTENSITY.key)
    if not halls:
        refusal = Refusal(
            Text(
                "site 只作用于 halls 中描述的建筑，而此处没有。",
                "A site acts on described halls only, and there is none.",
            ),
            Text(
                "请描述建筑；或删去 site，把 earthquake_moment 等直接填给构件。",
                "Describe the hall; or remove site, and give the members earthquake_moment and the like.",
            ),
        )
        reading.refuse(refusal, node.place, key=Site.id)
    places = {key: item.place for key, item in nodes.items()}
    return Site(values, node.place, places) if len(reading.problems) == faults else None


def _axis(name: Node, axes: Collection[str]) -> str:
    if (text := numerals.tidy(text_of(name))) not in axes:
        message = Text("没有{text}轴。", "There is no axis {text}.").format(text=quoted(text))
        raise Refusal(message, vocabulary.suggestion(None, axes), at=name.place)
    return text


def checked_lines(node: Node, axes: Collection[str]) -> str:
    """`true`, or some axes, as one text. Empty for none."""
    items = [
        replace(item, text=part)
        for item in items_of(node)
        if isinstance(item, Scalar)
        for part in re.split("[,，、]", item.text)
    ]
    # A lone 1 or Y is an axis, never a yes.
    is_word = len(items) == 1 and items[0].text not in axes and len(items[0].text.encode()) > 1
    if is_word and (answer := vocabulary.find_flag(items[0].text)) is not None:
        return sway_keys.ALL if answer else ""
    return ", ".join(_axis(item, axes) for item in items) if items else _axis(node, axes)


def walls(node: Node, axes: Collection[str], hall_id: str, reading: Reading) -> dict[str, dict[str, Value]]:
    found = {}
    for axis, given in entries(pairs_of(node), lambda name: _axis(name, axes), reading, hall_id).items():
        nodes = block(given, sway_keys.WALL_FIELDS, reading, sway_keys.WALLS, hall_id)
        found[axis] = _values(nodes, sway_keys.WALL_FIELDS, hall_id, reading)
        for field in (field for key, field in sway_keys.WALL_FIELDS.items() if key not in nodes):
            reading.refuse(_missing(field), given.place, hall_id, field.key)
    return found
