"""A roof's pitch as the trade names it: 五举 is a rise of 0.5, and 六五举 one of 0.65."""

import math
import re

from calcs.model.copying import replace
from calcs.model.fields import Field
from calcs.reading.nodes import Items, Node, Scalar
from calcs.reading.values.numerals import tidy

_NUMERALS = "一二三四五六七八九"
_DIGITS = str.maketrans(_NUMERALS, "123456789")
_RISE = re.compile(rf"(?<![\w.])(?=[^\s举])(十)?([{_NUMERALS}1-9])?(?:[.点]?([五5]))? ?举(?!\w)")
_RATIOS, _ANGLES = ("rises", "rear_rises"), ("slope",)


def are_taken_by(field: Field) -> bool:
    return field.key in (*_RATIOS, *_ANGLES)


def in_numbers(node: Node, field: Field) -> Node:
    if not are_taken_by(field):
        return node
    if isinstance(node, Items):
        return replace(node, items=[in_numbers(item, field) for item in node.items])

    def number(found: re.Match[str]) -> str:
        tenths = (10 if found[1] else 0) + float(f"{found[2] or 0}.{found[3] or 0}".translate(_DIGITS))
        if field.key in _ANGLES:
            return f"{math.degrees(math.atan(tenths / 10))!r} deg"
        return f"{tenths / 10:g}"

    if not isinstance(node, Scalar) or "举" not in node.text:
        return node
    return replace(node, text=_RISE.sub(number, re.sub("举[ ,]+", "举; ", tidy(node.text))))
