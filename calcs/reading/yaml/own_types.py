"""The `types:` block: a firm's own member types."""

from __future__ import annotations

import math
import re

from calcs import own
from calcs.methods.common import keys
from calcs.model.copying import replace
from calcs.model.fields import Field, FieldKind
from calcs.model.project import OWN_CALCULATIONS, OwnInput, OwnType
from calcs.model.text import Text
from calcs.model.units import ONE
from calcs.own import faults, words
from calcs.own.block import is_reserved
from calcs.own.lines import bilingual
from calcs.reading import limits, members
from calcs.reading.faults import Reading, Refusal, quoted
from calcs.reading.nodes import Node, Pairs, pairs_of, scalar_of, text_of
from calcs.reading.values import field_values, vocabulary
from calcs.reading.values.mappings import block, entries
from calcs.reading.yaml.front_matter import text_in_both

KEYS = ("title", "inputs", "calc")
INPUT_KEYS = ("unit", "label", "default", "min", "max")
NUMBER, COUNT = "number", "count"  # in place of a unit
_TAKEN = ("id", "type", "basis", *(item.key for item in keys.DESCRIPTIVE))


def read(node: Node | None, reading: Reading) -> tuple[OwnType, ...]:
    """Also offers them to the rest of the reading."""
    found: list[OwnType] = []
    if node is None:
        return ()
    with reading.noting(node.place, key="types"):
        named = entries(pairs_of(node), members.id_of, reading)
        limits.require(len(named), limits.LIST_ITEMS, Text("自定义类型个数", "own types"))
        for name, definition in named.items():
            with reading.noting(definition.place, key=f"types.{name}"):
                found.append(_type(name, definition, reading))
                reading.own_types += (own.method_for(found[-1]),)
    return tuple(found)


def _type(name: str, node: Node, reading: Reading) -> OwnType:
    if name == OWN_CALCULATIONS.id or vocabulary.find_type(name, reading.types):
        message = Text("{name}已是一种构件类型的名称。", "{name} already names a member type.")
        raise Refusal(message, Text("请另取名称。", "Choose another name."), name=quoted(name))
    parts = block(node, KEYS, reading, f"types.{name}")
    if "calc" not in parts or "inputs" not in parts:
        raise Refusal(
            Text("构件类型须有输入和计算。", "A member type needs its inputs and its steps."),
            Text("请填写 title、inputs 和 calc。", "Give title, inputs and calc."),
        )
    inputs, named = (
        [],
        entries(pairs_of(parts["inputs"]), lambda key: key.text.strip().replace("′", "'"), reading),
    )
    limits.require(len(named), limits.LIST_ITEMS, Text("输入个数", "inputs"))
    for key, item in named.items():
        with reading.noting(item.place, key=key):
            inputs.append(_input(key, item, reading))
    if len(inputs) < len(pairs_of(parts["inputs"]).pairs) or not inputs:
        raise Refusal(
            Text("此类型的输入不全或有误。", "An input of this type is blank or at fault."),
            Text(
                "每个输入都须写明单位，纯数写 number，个数写 count。",
                "Give each its unit, or number, or count.",
            ),
        )
    title = _label(parts["title"], reading) if "title" in parts else Text.same(name)
    return OwnType(
        name, title, tuple(inputs), field_values.calc_of(parts["calc"], reading), parts["calc"].place
    )


def _label(node: Node, reading: Reading) -> Text:
    text = text_in_both(node, reading) or Text.same("")
    return text if isinstance(node, Pairs) else bilingual(text.en)


def _input(name: str, node: Node, reading: Reading) -> OwnInput:
    if (
        not re.fullmatch(words.NAME, name)
        or is_reserved(name)
        or name.lower() in _TAKEN
        or len(name) > faults.MAX_NAME
    ):
        raise Refusal(
            Text("{name}不能用作输入的名称。", "{name} cannot name an input."),
            Text(
                "请用一个不是单位、函数或保留键的符号，如 N_d。",
                "Use a symbol that is no unit, function or reserved key, such as N_d.",
            ),
            name=quoted(name),
        )
    parts = block(node, INPUT_KEYS, reading, name) if isinstance(node, Pairs) else {"unit": node}
    if "unit" not in parts:
        raise Refusal(
            Text("缺少单位。", "It has no unit."),
            Text("请填写 unit，如 kN、number 或 count。", "Give unit, such as kN, number or count."),
        )
    typed = text_of(parts["unit"]).strip()
    try:
        unit = ONE if typed in (NUMBER, COUNT, "%", "‰") else words.unit_named(typed)
    except faults.Fault as fault:
        raise Refusal(fault.message, fault.remedy) from None
    label = _label(parts["label"], reading) if "label" in parts else Text.same(name)
    field = Field(
        name, label, FieldKind.COUNT if typed == COUNT else FieldKind.NUMBER, unit, minimum=-math.inf
    )

    def number(key: str, within: Field) -> float | None:
        return field_values.number_of(scalar_of(parts[key]), within, reading) if key in parts else None

    least, most = number("min", field) or 0, number("max", field)
    default = number("default", replace(field, minimum=least, maximum=math.inf if most is None else most))
    return OwnInput(name, label, unit, typed == COUNT, default, least, most)
