"""The trade's own notation, written out as the keys that it stands for: 400×500, 8C20, 油松, 1726."""

from __future__ import annotations

import re
from collections.abc import Callable

from calcs.codes import gb50005_2003
from calcs.methods.common.concrete.notation import GRADES, ROUND
from calcs.model.copying import replace
from calcs.model.text import Text
from calcs.reading import naming
from calcs.reading.faults import Reading, Refusal, quoted
from calcs.reading.nodes import Draft, Scalar, scalar_of, text_of
from calcs.reading.values import quantities, vocabulary
from calcs.reading.values.numerals import tidy

SIZES = ("b_h", "h_b", "section")  # the keys that may hold 400×500, and whose column may give its unit
_SIDE = r"([0-9][0-9.,]*) ?([^0-9×xX*✕]*?)"
_RECTANGLE = re.compile(rf"{_SIDE} ?[×xX*✕] ?{_SIDE}")
_BARS = re.compile(
    rf"([0-9]{{1,3}}) ?(?:根|-|×)? ?({ROUND}|[ABCD]|[HR][PR]B[0-9]{{3}}[- ]|d)"
    r" ?([0-9]{1,2}(?:\.[0-9])?)(?: ?mm)?"
)
_INSTEAD_OF_A_CLASS = ("timber", "screw_capacity", "test_")  # how the keys start
_USE = "beam_use"
_EARLIEST = 600  # no timber frame is older, so a smaller number is an age


def expand(draft: Draft, defaults: Draft | None, date: str, reading: Reading) -> None:
    if draft.method.own:
        return
    writer = _Writer(draft, defaults, date, reading)
    if draft.named_as and _USE in draft.method.fields:
        with reading.noting(draft.named_as.place, draft.id, _USE):
            writer.use(draft.named_as)
    steps: dict[str, Callable[[str, Scalar], None]] = {
        **dict.fromkeys(SIZES, writer.size), "bars": writer.bars, "year_built": writer.age,
        "timber": writer.timber, "species": writer.species,
    }  # fmt: skip
    for key in filter(draft.nodes.__contains__, steps):
        node = draft.nodes[key] if key in draft.method.fields else draft.nodes.pop(key)
        try:
            cell = scalar_of(node)
            if cell.no_number and key not in draft.method.fields:
                raise cell.no_number
            steps[key](key, replace(cell, text=tidy(text_of(cell))))
        except Refusal as refusal:
            reading.refuse(refusal, node.place, draft.id, key)
            draft.nodes.pop(key, None)
            draft.unreadable.update(_STANDS_FOR.get(key, (key,)))
    for key in draft.dashes.keys() & _STANDS_FOR.keys() - draft.method.fields.keys():
        if _STANDS_FOR[key][0] in draft.method.fields:
            draft.dashes.setdefault(_STANDS_FOR[key][0], draft.dashes[key])
    for key in filter(draft.blanks.__contains__, _STANDS_FOR):
        draft.blanks = dict.fromkeys(_STANDS_FOR[key], draft.blanks[key]) | draft.blanks


_STANDS_FOR = {
    **dict.fromkeys(SIZES, ("width", "depth", "beam_width", "beam_depth", "diameter", "section")),
    "bars": ("bar_count", "bar_diameter", "bar_grade"),
    "year_built": ("age",),
    "species": ("timber",),
}


def _agree(first: str, second: str) -> bool:
    return not (first and second) or quantities.unit_spelling(first) == quantities.unit_spelling(second)


class _Writer:
    def __init__(self, draft: Draft, defaults: Draft | None, date: str, reading: Reading) -> None:
        self._draft, self._reading, self._fields = draft, reading, draft.method.fields
        self._inherited = defaults.nodes if defaults else {}
        self._date = date

    @property
    def _year(self) -> int:
        return int(self._date[:4]) if self._date else self._reading.transcript.this_year()

    def _give(self, key: str, text: str, cell: Scalar, unit: str = "") -> None:
        if first := self._draft.nodes.get(key):
            if isinstance(first, Scalar) and tidy(first.text) == text and _agree(first.column_unit, unit):
                return
            message = Text("{key} 另见于 {first}。", "{key} is also given at {first}.")
            raise Refusal(message, Text("请只保留一处。", "Keep only one."), key=key, first=first.place)
        self._draft.nodes[key] = Scalar(text, cell.place, column_unit=unit)

    def _has(self, *keys: str) -> bool:
        return any(key in self._draft.nodes or key in self._inherited for key in keys)

    def use(self, cell: Scalar) -> None:
        """`type: 檩` is a timber beam that is checked as a purlin."""
        use, field = naming.beam_use_of(cell.text), self._fields[_USE]
        if stated := self._draft.nodes.get(_USE):
            if vocabulary.find_choice(text_of(stated).strip(), field) not in (use, None):
                message = Text("此用途与类型{text}不符。", "This use contradicts the type {text}.")
                raise Refusal(
                    message, Text("请只保留一处。", "Keep only one."), at=stated.place, text=quoted(cell.text)
                )
        elif use != field.default or _USE in self._inherited:
            self._give(_USE, use, cell)

    def size(self, key: str, cell: Scalar) -> None:
        sides, round_ = (
            _RECTANGLE.fullmatch(cell.text),
            re.fullmatch(rf"(?:{ROUND}|[Dd]=?) ?([0-9].*)", cell.text),
        )
        if not sides and not (round_ and "diameter" in self._fields):
            if key in self._fields:
                return  # a shape's name
            message = Text("{text}不是截面尺寸。", "{text} is not the size of a section.")
            raise Refusal(
                message, Text("请写成 400×500 或 Φ300。", "Write 400×500, or Φ300."), text=quoted(cell.text)
            )
        if cell.no_number:
            raise cell.no_number
        self._draft.nodes.pop(key, None)
        if round_:
            self._give("diameter", round_[1], cell, cell.column_unit)
        elif sides:
            keys = ["width", "depth"] if "width" in self._fields else ["beam_width", "beam_depth"]
            for name, (digits, unit) in zip(
                keys[:: -1 if key == "h_b" else 1], (sides.groups()[:2], sides.groups()[2:]), strict=True
            ):
                self._give(name, digits, cell, unit.strip() or sides[4].strip() or cell.column_unit)
        # A timber member's shape follows from its sizes, unless the defaults say otherwise.
        if (
            "section" in self._fields
            and "section" not in self._draft.nodes
            and ("section" in self._inherited or (round_ and "circular" in self._fields["section"].choices))
        ):
            self._give("section", "圆形" if round_ else "rectangular", cell)

    def bars(self, key: str, cell: Scalar) -> None:
        found = _BARS.fullmatch(cell.text)
        if not found:
            raise Refusal(
                Text("{text}不是一种直径的纵筋。", "{text} is not a number of bars of one size."),
                Text(
                    "请写成 8C20 或 4Φ16；直径不同时按最小的计。",
                    "Write 8C20 or 4Φ16. Where sizes differ, count all at the least.",
                ),
                text=quoted(cell.text),
            )
        self._give("bar_count", found[1], cell)
        self._give("bar_diameter", found[3], cell, "mm")
        if grade := GRADES.get(found[2]) or (found[2][:6] if len(found[2]) > 1 else ""):
            self._give("bar_grade", grade, cell)
        elif not self._has("bar_grade", "bar_fy"):
            # Φ is the plain round bar: today's if it is new, and the weaker old one in concrete.
            grade = "HPB235" if "concrete" in self._fields else "HPB300"
            self._give("bar_grade", grade, cell)
            message = Text(
                "{text}未写明牌号，按 {grade} 计。", "{text} names no grade, so it is taken as {grade}."
            )
            remedy = Text("若非如此，请填写 bar_grade。", "If it is another, give bar_grade.")
            self._reading.warn(message, remedy, cell.place, text=quoted(cell.text), grade=grade)

    def age(self, key: str, cell: Scalar) -> None:
        found = re.fullmatch(r"(?:[^0-9()]*\()?(?:公元|约|c\.|AD)? ?([0-9]{3,4})(?:\.0+)? ?年?\)?", cell.text)
        if not found or not _EARLIEST <= int(found[1]) <= self._year:
            raise Refusal(
                Text("{text}不是建造的年份。", "{text} is not a year that it was built in."),
                Text(
                    "请填公元年份，如 1726；只知朝代时取其最早的年份，或在 age 填年数。",
                    "Give a year, such as 1726: for a period, its earliest. Or give age, in years.",
                ),
                text=quoted(cell.text),
            )
        self._give("age", str(self._year - int(found[1])), cell)

    def timber(self, key: str, cell: Scalar) -> None:
        if found := gb50005_2003.SPECIES.get(cell.text.lower()):
            self._draft.nodes[key] = Scalar(found, cell.place)
            self._draft.nodes.setdefault("species", cell)

    def species(self, key: str, cell: Scalar) -> None:
        """A class that the member itself states is the engineer's choice. One from the defaults is not."""
        found, stated = gb50005_2003.SPECIES.get(cell.text.lower()), self._draft.nodes.get("timber")
        if found and stated is None:
            self._give("timber", found, cell)
        elif found and isinstance(stated, Scalar) and vocabulary.fold(stated.text) != found.lower():
            message = Text(
                "{text}属 {found}，计算采用的是所填的强度等级。",
                "{text} is of class {found}, but the class that is given is used.",
            )
            self._reading.warn(
                message, Text("请核对。", "Check it."), cell.place, text=quoted(cell.text), found=found
            )
        elif not found and stated is None and "timber" in self._inherited:
            message = Text(
                "不知道{text}的强度等级，采用了 defaults 中的等级。",
                "The class of {text} is not known, so that of the defaults is used.",
            )
            self._reading.warn(message, Text("请核对。", "Check it."), cell.place, text=quoted(cell.text))
        elif not found and not any(
            key.startswith(_INSTEAD_OF_A_CLASS) for key in (*self._draft.nodes, *self._inherited)
        ):
            raise Refusal(
                Text("不知道{text}的强度等级。", "The class of {text} is not known."),
                Text("请另在 timber 填写强度等级，如 TC13A。", "Give its class under timber, such as TC13A."),
                text=quoted(cell.text),
            )
