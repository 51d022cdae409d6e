"""A frame program's table of forces: one row for each member and load case."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from calcs import own
from calcs.methods.common.effects import AXIAL, MOMENT, SHEAR, Effect
from calcs.model.cases import WIND, LoadCase
from calcs.model.copying import replace
from calcs.model.problems import Place
from calcs.model.project import Member, plain_id
from calcs.model.text import Text
from calcs.reading.faults import Reading, Refusal, clipped, quoted
from calcs.reading.nodes import Scalar
from calcs.reading.schedules import case_names
from calcs.reading.schedules.grids import Row
from calcs.reading.values import field_values, quantities, synonyms, vocabulary
from calcs.reading.values.numerals import starts_with_number, tidy

_IDS = f"id, {synonyms.ID}, 单元, 单元号, 杆件, 杆件号, frame, elem, element"
_CASES = "工况, 荷载工况, 工况名, 工况名称, 荷载, case, load, load case, output case, icase"
_PASSED_OVER = (
    f"{synonyms.NOTES}, 位置, 截面, 截面号, 层号, 楼层, 类型, type, station, part, story, case type, "
    "step type, frame elem, elem station"
)
_TORSION = "t, mt, 扭矩, torsion"
_END = "(?:柱?[顶底]部?|[上下左右ij]端?|top|btm|bottom)?"
_NAMES = {
    AXIAL: "(?:轴力|轴向|axialforce|axial)?n?|p",
    MOMENT: "(?:弯矩|moment)?m?(?P<axis>[xyz23])?",
    SHEAR: "(?:剪力|shear)?[vq]?(?P<axis>[xyz23])?",
}
_UNIT = re.compile(r"(.*?)(?:[(\[]([^()\[\]]*)[)\]]|/(.*))")
_NEGLIGIBLE = 0.1  # of the larger of two components


@dataclass(frozen=True)
class Force:
    """The size of one effect on one row."""

    member: Scalar
    case: LoadCase
    family: int
    effect: Effect
    value: float
    place: Place
    is_biaxial: bool


@dataclass(frozen=True)
class _Column:
    effect: Effect
    axis: str
    unit: str


def _effect_named(name: str) -> tuple[Effect, str] | None:
    word = vocabulary.fold(name)
    for effect, pattern in _NAMES.items():
        found = re.fullmatch(f"{_END}(?P<name>{pattern}){_END}", word)
        axis = (found.groupdict().get("axis") or "") if found else ""
        if found and found["name"] != axis:
            return effect, axis
    return None


def _split(title: str) -> tuple[str, str]:
    found = _UNIT.fullmatch(tidy(title))
    return (found[1], (found[2] or found[3] or "").strip()) if found else (title, "")


def _is(text: str, listed: str) -> bool:
    return vocabulary.fold(_split(text)[0]) in vocabulary.words(listed)


def count_headers(texts: Iterable[str]) -> int:
    """Zero, unless these head a table of forces."""
    titles = [text for text in texts if len(text) < 60]
    if not (any(_is(text, _CASES) for text in titles) and any(_is(text, _IDS) for text in titles)):
        return 0
    effects = sum(_effect_named(_split(text)[0]) is not None for text in titles)
    return effects and effects + 2


def is_header(row: Row) -> bool:
    return count_headers(cell.text for cell in row.cells.values()) > 0


class ForceTable:
    def __init__(self, header: Row, rows: Sequence[Row], reading: Reading) -> None:
        self._header, self._reading = header, reading
        self._ids, self._cases = (
            min(at for at, cell in header.cells.items() if _is(cell.text, listed))
            for listed in (_IDS, _CASES)
        )
        has_units = bool(rows) and self._is_units(rows[0])
        self._rows = rows[has_units:]
        self._columns: dict[int, _Column] = {}
        for at, cell in header.cells.items():
            name, unit = _split(cell.text)
            if has_units and at in rows[0].cells:
                unit = unit or rows[0].cells[at].text.strip("()（）")
            if named := _effect_named(name):
                self._columns[at] = _Column(*named, unit)

    @property
    def columns_read(self) -> tuple[int, ...]:
        return self._ids, self._cases, *self._columns

    @staticmethod
    def _is_units(row: Row) -> bool:
        texts = [cell.text.strip("()（）") for cell in row.cells.values()]
        return any(map(quantities.is_unit, texts)) and not any(map(starts_with_number, texts))

    def forces(self) -> Iterator[Force]:
        self._vet_other_columns()
        has_units = [self._has_unit(at, column) for at, column in self._columns.items()]
        if not all(has_units):
            return
        member: Scalar | None = None
        for row in self._rows:
            member = row.cells.get(self._ids, member)  # a member's id may stand on its first row only
            with self._reading.noting(row.place, clipped(member.text) if member else ""):
                yield from self._of_row(row, member)

    def _has_unit(self, at: int, column: _Column) -> bool:
        with self._reading.noting(self._header.cells[at].place, key=clipped(self._header.cells[at].text)):
            if column.unit:
                quantities.in_unit(1.0, column.unit, column.effect.symbol.unit)
            return True
        return False

    def _vet_other_columns(self) -> None:
        used = {at for row in self._rows for at in row.cells} - {self._ids, self._cases, *self._columns}
        for at in sorted(used):
            cells = [row.cells[at] for row in self._rows if at in row.cells]
            head = self._header.cells.get(at) or Scalar("", cells[0].place)
            if _is(head.text, _TORSION):
                message = Text(
                    "扭矩未读取，本书不验算受扭。", "Torsion is not read, and no member is checked for it."
                )
                self._reading.warn(message, Text("请另行验算。", "Check it separately."), head.place)
            elif not (head.text.startswith("#") or _is(head.text, _PASSED_OVER)):
                refusal = Refusal(
                    Text(
                        "内力表中不认识{title}这一列。", "The column {title} is unknown in a table of forces."
                    ),
                    Text(
                        "此表只含编号、工况与 N、M、V；构件的其他键请另列一表，备注请在表头前加 #。",
                        "It holds an id, a case, N, M and V. List a member's other keys in another table, "
                        "and start the header of notes with #.",
                    ),
                    title=quoted(head.text),
                )
                self._reading.refuse(refusal, head.place)

    def _of_row(self, row: Row, member: Scalar | None) -> Iterator[Force]:
        if member is None or self._cases not in row.cells:
            raise Refusal(
                Text("此行缺少构件编号或工况。", "The row has no member or no load case."),
                Text("请补全，或删去此行。", "Fill it in, or delete the row."),
            )
        if (row.length or 0) > (self._header.length or 0):
            raise Refusal(
                Text("此行的格数多于表头。", "The row has more cells than the header."),
                Text("请改用小数点。", "Use decimal points."),
            )
        named = row.cells[self._cases]
        with self._reading.noting(named.place, clipped(member.text)):
            case, family = case_names.case_of(named.text)
            for effect in _NAMES:
                if sizes := self._sizes(row, effect, member):
                    (*_, least), size = sorted(sizes.values(), reverse=True), math.hypot(*sizes.values())
                    is_biaxial = len(sizes) > 1 and least > _NEGLIGIBLE * max(sizes.values())
                    at = next(
                        at for at in row.cells if at in self._columns and self._columns[at].effect is effect
                    )
                    yield Force(member, case, family, effect, size, row.cells[at].place, is_biaxial)

    def _sizes(self, row: Row, effect: Effect, member: Scalar) -> dict[str, float]:
        """About each axis, at the worse end."""
        sizes: dict[str, float] = {}
        signed = effect.parts[WIND].field
        assert signed is not None
        for at, column in self._columns.items():
            if column.effect is effect and (cell := row.cells.get(at)):
                with self._reading.noting(cell.place, clipped(member.text)):
                    if cell.fault:
                        raise cell.fault
                    field_values.note_decimal_marks(cell, signed, self._reading)
                    value = field_values.number_of(
                        replace(cell, column_unit=column.unit), signed, self._reading
                    )
                    sizes[column.axis] = max(sizes.get(column.axis, 0.0), abs(value))
        return sizes


def applied(members: Sequence[Member], forces: Iterable[Force], reading: Reading) -> tuple[Member, ...]:
    """The members, each with the envelope of its rows under the keys of each load case."""
    found = {plain_id(member.id): member for member in members}
    grouped: dict[tuple[str, Effect, LoadCase], list[Force]] = defaultdict(list)
    for force in forces:
        grouped[plain_id(force.member.text), force.effect, force.case].append(force)
    strangers = {
        name: rows[0].member for (name, _, _), rows in reversed(grouped.items()) if name not in found
    }
    for cell in strangers.values():
        refusal = Refusal(
            Text("没有构件{name}。", "There is no member {name}.").format(name=quoted(cell.text)),
            Text("请列出该构件，或删去它的各行。", "List that member, or delete its rows."),
        )
        reading.refuse(refusal, cell.place)
    for (name, effect, case), rows in grouped.items():
        if name in found:
            with reading.noting(rows[0].place, found[name].id, effect.parts[case].key):
                found[name] = _with(found[name], rows, reading)
    return tuple(found.values())


def _with(member: Member, rows: Sequence[Force], reading: Reading) -> Member:
    worst = max(rows, key=lambda row: row.value)
    var, families = worst.effect.parts[worst.case], {row.family for row in rows}
    value = sum(max(row.value for row in rows if row.family == family) for family in families)
    if not value:
        return member
    if own.method_of(member).fields.get(var.key) is not var.field:
        raise Refusal(
            Text(
                "这种构件不验算此工况的 {effect}。",
                "This type is not checked for {effect} under this load case.",
            ),
            Text("请另行验算，并清空此格。", "Check it separately, and empty the cell."),
            effect=worst.effect.symbol.name,
        )
    if var.key in member.values:
        raise Refusal(
            Text("此值已在 {first} 给出。", "It is also given at {first}."),
            Text("请只保留一处。", "Keep only one."),
            first=member.places.get(var.key, member.place),
        )
    if any(row.is_biaxial for row in rows):
        message = Text(
            "两个方向的分量已合成为一个值，只在一个平面内验算。",
            "Its two components are joined into one resultant, which is checked in one plane.",
        )
        remedy = Text(
            "截面不是圆形时，请另行验算另一方向。", "Unless the section is round, check the other axis too."
        )
        reading.caution(Refusal(message, remedy), worst.place, member.id, var.key)
    values = {**member.values, var.key: float(f"{value:.7g}")}
    return replace(member, values=values, places={**member.places, var.key: worst.place})
