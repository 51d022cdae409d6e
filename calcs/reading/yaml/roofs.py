"""The `roofs:` block."""

from __future__ import annotations

from collections.abc import Mapping

from calcs.methods.common import roofs
from calcs.model.copying import replace
from calcs.model.fields import Field, FromCalc, Value
from calcs.model.project import ROOF_PREFIX, Layer, Roof
from calcs.model.text import Text
from calcs.reading import limits, members
from calcs.reading.faults import Reading, Refusal
from calcs.reading.nodes import Node, items_of, pairs_of
from calcs.reading.values import field_values
from calcs.reading.values.mappings import block, entries

LAYERS, NAME, AFTER = "layers", "name", "after"
_DEAD_LOAD_ONCE = Refusal(
    Text("屋面恒荷载须给出一次，且只给一次。", "The roof's dead load is needed, once."),
    Text("请填写 dead_load 或 layers 之一。", "Give either dead_load or layers."),
)


def read(node: Node | None, reading: Reading, needs_slope: bool = True) -> dict[str, Roof]:
    """A hall has its own slopes."""
    found: dict[str, Roof] = {}
    if node is None:
        return found
    with reading.noting(node.place, key="roofs"):
        named = entries(pairs_of(node), members.id_of, reading)
        limits.require(len(named), limits.LIST_ITEMS, Text("屋面个数", "roofs"))
        for name, keys in named.items():
            found[name] = _roof(name, keys, reading, needs_slope)
    return found


def _values(
    nodes: Mapping[str, Node], fields: Mapping[str, Field], owner: str, reading: Reading
) -> dict[str, Value]:
    values: dict[str, Value] = {}
    for key in filter(nodes.__contains__, fields):
        with reading.noting(nodes[key].place, owner, key):
            if isinstance(value := field_values.value_of(nodes[key], fields[key], reading), FromCalc):
                raise Refusal(
                    Text("屋面的值不能取自计算。", "A calculation cannot give a roof's value."),
                    Text("请直接填写，或用 layers 逐层列出。", "Give it directly, or list the layers."),
                )
            values[key] = value
    return values


def _roof(name: str, node: Node, reading: Reading, needs_slope: bool) -> Roof:
    faults, sheet_id = len(reading.problems), ROOF_PREFIX + name
    nodes = block(node, (*roofs.FIELDS, LAYERS, AFTER), reading, member=sheet_id)
    values = _values(nodes, roofs.FIELDS, sheet_id, reading)
    layers = _layers(nodes, (), sheet_id, reading)
    if needs_slope and roofs.slope.key not in nodes:
        refusal = Refusal(
            Text("缺少屋面坡度。", "The slope is missing."),
            Text("请填写 slope，如 28°。", "Give slope, such as 28°."),
        )
        reading.refuse(refusal, node.place, sheet_id, roofs.slope.key)
    if bool(layers) == (roofs.g_s.key in nodes):
        reading.refuse(_DEAD_LOAD_ONCE, node.place, sheet_id, roofs.g_s.key)
    roof = Roof(name, values, layers, node.place)
    after = _after(roof, nodes[AFTER], reading) if AFTER in nodes else None
    unreadable = frozenset(roofs.FIELDS if len(reading.problems) > faults else ())
    return replace(roof, unreadable=unreadable, after=after)


def _after(roof: Roof, node: Node, reading: Reading) -> Roof | None:
    """The whole roof, from the keys that change."""
    nodes = block(node, (*roofs.FIELDS, LAYERS), reading, AFTER, roof.id)
    values, layers = {**roof.values, **_values(nodes, roofs.FIELDS, roof.id, reading)}, roof.layers
    if roofs.g_s.key in nodes and LAYERS in nodes:
        reading.refuse(_DEAD_LOAD_ONCE, node.place, roof.id, roofs.g_s.key)
    elif roofs.g_s.key in nodes:
        layers = ()
    elif changed := _layers(nodes, roof.layers, roof.id, reading):
        values.pop(roofs.g_s.key, None)
        by_name = {layer.name: layer for layer in changed}
        names = [layer.name for layer in layers]
        are_changes = (
            all(by_name) and len(by_name) == len(changed) and all(names.count(name) == 1 for name in by_name)
        )
        layers = tuple(by_name.get(layer.name, layer) for layer in layers) if are_changes else changed
    return Roof(roof.name, values, layers, node.place) if nodes else None


def _layers(
    nodes: Mapping[str, Node], earlier: tuple[Layer, ...], sheet_id: str, reading: Reading
) -> tuple[Layer, ...]:
    listed = items_of(nodes[LAYERS]) if LAYERS in nodes else []
    limits.require(len(listed), limits.LIST_ITEMS, Text("构造层数", "layers"))
    return tuple(_layer(item, earlier, sheet_id, reading) for item in listed)


def _layer(node: Node, earlier: tuple[Layer, ...], sheet_id: str, reading: Reading) -> Layer:
    nodes, name = block(node, (NAME, *roofs.LAYER_FIELDS), reading, LAYERS, sheet_id), ""
    if NAME in nodes:
        with reading.noting(nodes[NAME].place, sheet_id, NAME):
            name = members.id_of(nodes[NAME])
    values = _values(nodes, roofs.LAYER_FIELDS, sheet_id, reading)
    old = next((layer.values for layer in earlier if name and layer.name == name), {})
    if roofs.g_l.key not in {*nodes, *old}:  # a new thickness keeps the unit weight
        values = {**old, **values}
    if {*nodes, *values} - {NAME} not in ({roofs.g_l.key}, {roofs.t_l.key, roofs.gamma_l.key}):
        refusal = Refusal(
            Text("这一层的重量不明确。", "This layer's weight is not clear."),
            Text(
                "请填写 load，或者 thickness 与 unit_weight。",
                "Give load, or else thickness and unit_weight.",
            ),
        )
        reading.refuse(refusal, node.place, sheet_id, LAYERS)
    return Layer(name, values)
