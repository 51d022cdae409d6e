"""From a node to the value that its field asks for."""

from __future__ import annotations

import re
from itertools import zip_longest

from calcs.model.copying import replace
from calcs.model.fields import Field, FieldKind, FromCalc, Photo, Value
from calcs.model.text import Text
from calcs.own import lines
from calcs.reading import limits
from calcs.reading.faults import Reading, Refusal, quoted
from calcs.reading.nodes import Items, Node, Pairs, Scalar, is_blank, items_of, scalar_of, text_of
from calcs.reading.values import numerals, pictures, quantities, rises, vocabulary
from calcs.reading.values.mappings import block

NUMERIC = (FieldKind.NUMBER, FieldKind.COUNT, FieldKind.NUMBERS)
YEARS = frozenset({"年", "a", "y", "yr", "yrs", "year", "years"})
COUNTERS = frozenset(
    {"根", "层", "个", "排", "颗", "枚", "道", "只", "no", "nos", "pcs", "ply", "plies", "layers", "rows"}
)
NO_UNIT = frozenset({"", "-", "--", "—", "——", "–", "/", "1", "无", "无量纲"})
_PRIMES = str.maketrans("", "", "'′’″")
_ENTRIES = Text("列表项数", "entries in a list")


def note_decimal_marks(node: Node, field: Field, reading: Reading) -> None:
    """Gathers the evidence that settles whether 1,523 in the same file is large or small."""
    if field.kind in NUMERIC and isinstance(node, Scalar) and not node.number:
        mark = numerals.decimal_mark(node.text)
        if mark == "." or (mark and field.kind is not FieldKind.NUMBERS):
            reading.decimal_marks[node.place.file].add(mark)


def value_of(node: Node, field: Field, reading: Reading, calc: str = "", member: str = "") -> Value:
    """Raises Refusal. `calc` is the text of the own calculations that may feed a number."""
    node = rises.in_numbers(node, field)
    match field.kind:
        case FieldKind.NUMBER | FieldKind.COUNT:
            scalar = scalar_of(node)
            return _from_calc(scalar.text, calc) or number_of(scalar, field, reading)
        case FieldKind.NUMBERS:
            return _numbers(node, field, reading)
        case FieldKind.CHOICE:
            return vocabulary.choice_of(text_of(node).strip(), field)
        case FieldKind.FLAG:
            return vocabulary.flag_of(text_of(node).strip())
        case FieldKind.PHOTOS:
            return _photos(node, field, reading, member)
    if field.is_list:
        names = (name for item in items_of(node) for name in re.split("[,;，；、]", text_of(item)))
        return ", ".join(filter(None, map(str.strip, names)))
    return calc_of(node, reading) if field.key == "calc" else words_of(node, reading)


def calc_of(node: Node, reading: Reading) -> str:
    scalar, before = scalar_of(node), ""
    for line, piece in scalar.folded:
        if lines.is_lost(before, piece):
            raise Refusal(
                Text(
                    "YAML 把{text}接到了上一行的末尾，它不再自成一行。",
                    "YAML joins {text} to the line above, so it is no longer a line of its own.",
                ),
                Text(
                    "请写“calc: |”，不加引号，各行缩进写在其下。",
                    "Write 'calc: |', with no quotes and the lines indented beneath it.",
                ),
                at=replace(scalar.place, line=line),
                text=quoted(piece.strip()),
            )
        before = (before + piece).rpartition("\n")[2]
    return words_of(node, reading)


def words_of(node: Node, reading: Reading) -> str:
    for doubt in (scalar_of(node).comment, scalar_of(node).comma):
        reading.caution(doubt, node.place)
    # A YAML block ends in a newline and a cell does not; both must give the same project.
    return text_of(node) if reading.folder is None else text_of(node).rstrip()


def _from_calc(text: str, calc: str) -> FromCalc | None:
    words = text.strip()
    if words.startswith(("=", "＝")):
        if words[1:].strip().translate(_PRIMES).isidentifier():
            return FromCalc(words[1:].strip())
        raise Refusal(
            Text("{text}：等号后只能是一个名称。", "{text}: only one name may follow the equals sign."),
            Text(
                "请把算式写在 calc 中，再在此引用其结果。",
                "Put the arithmetic in calc, and name its result here.",
            ),
            text=quoted(text),
        )
    given = rf"(?:^|[:;])[ \t]*{re.escape(words)}[ \t]*=(?!=)"
    if words.translate(_PRIMES).isidentifier() and re.search(given, calc, re.MULTILINE):
        return FromCalc(words)
    return None


def number_of(scalar: Scalar, field: Field, reading: Reading) -> float:
    if scalar.is_date:
        raise Refusal(
            Text("该单元格是日期（{text}），不是数。", "The cell holds a date, {text}, not a number."),
            Text("请把单元格格式改为“常规”后重新输入。", "Set the cell's format to General, and retype it."),
            text=scalar.text,
        )
    if scalar.no_number:
        raise scalar.no_number
    return _number(
        scalar.number or scalar.with_powers or scalar.text, scalar.column_unit, scalar, field, reading
    )


def _number(text: str, unit_otherwise: str, scalar: Scalar, field: Field, reading: Reading) -> float:
    stored = bool(scalar.number) or reading.folder is None
    marks = frozenset() if stored else reading.decimal_marks[scalar.place.file]
    typed = numerals.leading_number(
        text.strip().lstrip("Φφϕ⌀Øø∅") if "diameter" in field.key else text, marks
    )
    unit = typed.rest or ("" if unit_otherwise in NO_UNIT else unit_otherwise)
    value = in_field_unit(typed.value, unit, field)
    if objection := field.objection(value):
        raise Refusal(*objection)
    if typed.groups and not stored:
        _require_one_number(
            text, typed.groups, value, in_field_unit(float(typed.groups[0]), unit, field), field
        )
    if typed.settled:
        reading.warn(
            Text(
                "按本文件其余数字的写法，{text}读作 {value:.12g}。",
                "Like the file's other numbers, {text} is read as {value:.12g}.",
            ),
            Text("若非此意，请去掉逗号。", "If that is wrong, write it without a comma."),
            scalar.place,
            text=quoted(text),
            value=typed.value,
        )
    return int(value) if field.kind is FieldKind.COUNT else value


def _require_one_number(text: str, groups: tuple[str, ...], whole: float, first: float, field: Field) -> None:
    """12 500 mm may be a span. 240 220 mm is two diameters, and 90 120 kN two loads."""
    if not field.doubt(whole) and (len(groups[0]) == 1 or groups[1].startswith("0") or field.doubt(first)):
        return
    if not all(group.startswith("0") for group in groups[1:]):
        raise numerals.several_numbers(text)


def in_field_unit(value: float, unit: str, field: Field) -> float:
    counted_in = (
        YEARS if field.key in vocabulary.YEAR_KEYS else COUNTERS if field.kind is FieldKind.COUNT else None
    )
    if counted_in is None:
        return quantities.in_unit(value, unit, field.unit)
    if unit and unit.lower().rstrip(".") not in counted_in:
        raise quantities.needs_no_unit(unit)
    return value


def _numbers(node: Node, field: Field, reading: Reading) -> tuple[float, ...]:
    if isinstance(node, Items):
        limits.require(len(node.items), limits.LIST_ITEMS, _ENTRIES)
        _require_parted(node.items)
        return tuple(_listed_number(item, field, reading) for item in node.items)
    scalar = scalar_of(node)
    if scalar.number or scalar.is_date or scalar.no_number:
        return (number_of(scalar, field, reading),)
    parts = numerals.split_list(text_of(scalar))
    if not parts:
        raise numerals.not_a_number(scalar.text)
    limits.require(len(parts), limits.LIST_ITEMS, _ENTRIES)
    if numerals.has_bare_commas(scalar.text):
        reading.warn(
            Text("{text}按 {n} 个数计。", "{text} is taken as {n} numbers."),
            numerals.POINTS_AND_SEMICOLONS,
            scalar.place,
            text=quoted(scalar.text),
            n=len(parts),
        )
    # In "0, 30, 60 mm" the one unit serves all.
    *earlier, last = (numerals.leading_number(part, {"."}).rest for part in parts)
    shared = last if last and not any(earlier) else scalar.column_unit
    return tuple(_number(part, shared, scalar, field, reading) for part in parts)


def _require_parted(items: list[Node]) -> None:
    """YAML makes two entries of [0,5 m] and one of [0，5 m], whichever was meant."""
    texts = [item for item in items if isinstance(item, Scalar)]
    for item, following in zip_longest(texts, texts[1:]):
        if item.comma and following and re.match("(?!0$)[0-9]+(?![0-9.])", following.text):
            raise item.comma
        if numerals.WIDE_COMMA.search(item.text):
            raise numerals.ambiguous_list(item.text)


def _listed_number(item: Node, field: Field, reading: Reading) -> float:
    try:
        return number_of(scalar_of(item), field, reading)
    except Refusal as refusal:
        refusal.at = item.place
        raise


def _photos(node: Node, field: Field, reading: Reading, member: str) -> tuple[Photo, ...]:
    listed = items_of(node)
    if isinstance(node, Scalar):
        paths = (Scalar(path, node.place) for path in re.split("[;；\n]", text_of(node)))
        listed = [path for path in paths if not is_blank(path)]
    limits.require(len(listed), limits.LIST_ITEMS, _ENTRIES)
    photos = []
    for item in listed:
        with reading.noting(item.place, member, field.key):
            photos.append(photo_of(item, reading, member))
    return tuple(photos)


def photo_of(node: Node, reading: Reading, member: str = "") -> Photo:
    if not isinstance(node, Pairs):
        return pictures.recorded(Photo(text_of(node)), reading)
    found = block(node, ("path", "caption", "sha256"), reading, member=member)
    if "path" not in found:
        raise Refusal(Text("图片缺少路径。", "The picture has no path."), Text("请填写 path。", "Give path."))
    return pictures.recorded(
        Photo(**{key: words_of(value, reading) for key, value in found.items()}), reading
    )
