"""The rows beneath one header. No cell is passed over in silence unless its column holds notes."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from calcs.model.copying import replace
from calcs.model.fields import FieldKind
from calcs.model.method import Method
from calcs.model.text import Text
from calcs.reading import members, naming
from calcs.reading.faults import Reading, Refusal, clipped, quoted
from calcs.reading.nodes import Draft, Scalar
from calcs.reading.schedules import headers
from calcs.reading.schedules.cells import PICTURE_IN_CELL
from calcs.reading.schedules.grids import Row
from calcs.reading.schedules.headers import Column, Header
from calcs.reading.shorthand import SIZES
from calcs.reading.values import field_values, qualifiers, vocabulary
from calcs.reading.values.numerals import starts_with_number, tidy

_DASHES = frozenset({"-", "--", "---", "—", "——", "–", "/", "\\", "n/a", "无", "不适用", "×"})
# Without spaces, since 合计 is often spread across its cell.
_FOOTER = re.compile(
    r"(?i)[^\x00-\x7f]{0,4}[合总小共累]计|制表|平均|(sub-?|grand)?totals?(?![a-z0-9])|(sum|average)(?![a-z0-9])"
)
_REMARK = re.compile(r"(?i)#|备?注|说明|[一二三四五六七八九十]+、|notes?\b|.*:")
_ID_LIKE = re.compile(r"\w{0,8}[-./#]?\w{0,4}[0-9]\w?")
_HEADING = Text(
    "其上方的总表头可能改变它的含义。请删去总表头，或改用键名。",
    "The heading above it may change its meaning. Take the heading away, or use a key's name.",
)
_RENAME_OR_MARK = Text(
    "若该列只是备注，请在表头前加 #。", "If the column only holds notes, start its header with #."
)


def _row_number(row: Row) -> str:
    return str(row.place.line or row.number)


def _is_footer(cell: Scalar) -> bool:
    text = tidy(cell.text)
    return bool(_FOOTER.match(text.replace(" ", "")) or re.match(r"(?i)(sub|grand )?(totals?|sum) ", text))


class Table:
    def __init__(self, header: Header, rows: list[Row], sheet_type: Method | None, reading: Reading) -> None:
        self._header, self._reading = header, reading
        self._notes = {at for at, column in header.columns.items() if column.names and column.is_notes}
        self._rows = self._member_rows(rows)
        # A sheet named 木柱 need not repeat that on each row, unless it holds other types too.
        typed = {
            naming.find_type(cell.text, reading.types) for cell in map(self._type_cell, self._rows) if cell
        }
        self._sheet_type = sheet_type if typed <= {sheet_type} else None
        self._known = {
            at for at, column in header.columns.items() if any(map(column.key, reading.types))
        } - self._notes
        self._units: dict[tuple[int, Method], str | None] = {}

    def drafts(self) -> list[Draft]:
        self._check_lengths()
        unknown = {at for row in self._rows for at in row.cells} - self._known - self._notes
        unknown -= set(self._header.naming.values())
        drafts = list(
            filter(None, map(self._draft, self._with_own_ids() if self._header.has_ids else self._rows))
        )
        for at in sorted(unknown):
            self._unknown_column(at, drafts)
        self._warn_of(
            [row for row in self._rows if row.hidden], Text("隐藏的行也已读取", "Hidden rows are read too")
        )
        return drafts

    def cells_read(self) -> Iterator[Scalar]:
        for at in self._known.union(self._header.naming.values()):
            column = self._header.columns[at]
            yield from filter(None, (*column.names, column.unit, *(row.cells.get(at) for row in self._rows)))

    def _with_own_ids(self) -> Iterator[Row]:
        """A merged id cannot stand for two members, nor say which of two values holds."""
        ids = self._header.id_column
        for _, run in groupby(self._rows, lambda row: id(row.cells.get(ids, row))):
            first, *others = run
            yield first
            if others:
                refusal = Refusal(
                    Text(
                        "编号的单元格合并了第 {rows} 行，而各行另有取值。",
                        "The id's cell is merged over rows {rows}, which have values of their own.",
                    ),
                    Text(
                        "每个构件只占一行：请保留最不利的值，或取消合并并分别编号。",
                        "A member takes one row. Keep the worst values, or unmerge the cell and give each "
                        "row an id.",
                    ),
                    rows=", ".join(map(_row_number, (first, *others[:20]))),
                )
                self._reading.refuse(refusal, first.cells[ids].place, clipped(first.cells[ids].text), "id")

    def _type_cell(self, row: Row) -> Scalar | None:
        return None if self._header.type_column is None else row.cells.get(self._header.type_column)

    def _warn_of(self, rows: list[Row], what: Text) -> None:
        if rows:
            numbers = ", ".join(map(_row_number, rows[:20]))
            message = Text("{what}：第 {numbers} 行。", "{what}: {numbers}.")
            remedy = Text("请确认这是本意。", "Check that this is meant.")
            self._reading.warn(
                message, remedy, rows[0].place, what=what, numbers=numbers + "…" * (len(rows) > 20)
            )

    def _member_rows(self, rows: list[Row]) -> list[Row]:
        kept: list[Row] = []
        remarks: list[Row] = []
        for row in rows:
            above = kept[-1].cells if kept else {}
            # What is left is empty in a template's spare rows, and in the lower half of merged ones.
            own = {
                at: cell
                for at, cell in row.cells.items()
                if at not in self._notes and cell is not above.get(at)
            }
            if own:
                (remarks if self._is_remark(row) else kept).append(row)
        self._warn_of(remarks, Text("以下各行视为说明文字，未作为构件", "Rows taken as remarks, not members"))
        return kept

    def _is_remark(self, row: Row) -> bool:
        """A heading, a footnote or a total."""
        cells = list({id(cell): cell for _, cell in sorted(row.cells.items())}.values())
        named = row.cells.get(self._header.id_column)
        if (
            named and _is_footer(named) and not re.search("[0-9]$", named.text)
        ):  # even if its sums have no value
            return True
        if any(cell.fault for cell in cells):
            return False
        if len(cells) == 1 and (len(row.cells) > 1 or self._header.id_column not in row.cells):
            return len(row.cells) > 1 or not starts_with_number(cells[0].text)
        typed = self._type_cell(row)
        if typed and vocabulary.find_type(typed.text, self._reading.types):
            return False
        if named and self._header.naming and len(cells) > 1 and naming.find_part(named.text):
            return False
        if len(cells) == 1:
            return not _ID_LIKE.fullmatch(cells[0].text)
        first, has_numbers = tidy(cells[0].text), any(starts_with_number(cell.text) for cell in cells)
        return (
            (not named and _is_footer(cells[0]))
            or bool(_REMARK.match(first) and not has_numbers)
            or (cells[0] is named and _is_footer(named))
        )

    def _check_lengths(self) -> None:
        """In CSV, a comma too many or too few moves every later value into the wrong column."""
        wanted = self._header.length
        if wanted is None:
            return
        lengths = Counter(row.length or 0 for row in self._rows)
        padded = len(lengths) == 1 and len(self._rows) > 1  # as by a delimiter at the end of every row
        # A value that a comma has split pushes the row's last number into a last column of notes.
        split = [row for row in self._rows if row.may_be_split]
        pushed = {id(row) for row in split if self._is_stray_number(row, wanted - 1)}
        for row in self._rows:
            if max(row.cells) >= wanted or ((row.length or 0) > wanted and (not padded or id(row) in pushed)):
                refusal = Refusal(
                    Text(
                        "此行有 {found} 格，表头只有 {wanted} 格。",
                        "The row has {found} cells, but the header {wanted}.",
                    ),
                    Text(
                        "含逗号的值请加引号，或改用小数点。",
                        "Quote any value that holds a comma, or use decimal points.",
                    ),
                    found=row.length,
                    wanted=wanted,
                )
                self._reading.refuse(refusal, row.place)
        self._warn_of(
            [row for row in split if id(row) in pushed or (padded and (row.length or 0) > wanted)],
            Text(
                "以下各行中的逗号可能把一个数分成了两格", "Rows where a comma may have split a number in two"
            ),
        )
        named = max(self._known, default=0) + 1
        short = [row for row in self._rows if (row.length or 0) < named]
        self._warn_of(
            short, Text("以下各行短于表头，所缺各格视为空白", "Rows shorter than the header end in blanks")
        )

    def _is_stray_number(self, row: Row, at: int) -> bool:
        """In a column for remarks, and not one for row numbers or dates."""
        is_remarks = at in self._notes and re.search(
            "(?i)注|note|remark|comment", self._header.columns[at].title
        )
        return bool(is_remarks and at in row.cells and re.fullmatch("[0-9.]+", row.cells[at].text))

    def _draft(self, row: Row) -> Draft | None:
        header = self._header
        id_cell = row.cells.get(header.id_column) if header.has_ids else None
        type_cell = self._type_cell(row)
        names = {key: row.cells[at] for key, at in header.naming.items() if at in row.cells}
        if self._sheet_type and not type_cell:
            type_cell = Scalar(self._sheet_type.type, row.place)
        if not type_cell and header.type_column is not None:
            type_cell = Scalar("", row.place_of(header.type_column))
        place = id_cell.place if id_cell else row.place_of(header.id_column)
        draft = members.start_draft(id_cell, type_cell, place, self._reading, names)
        if draft:
            for at, cell in sorted(row.cells.items()):
                if draft.is_survey and at in header.naming.values():
                    continue
                if at in self._known:
                    with self._reading.noting(cell.place, draft.id, clipped(header.columns[at].title)):
                        self._take(cell, at, draft)
                elif cell.fault and cell.place.line:  # other rows are hidden inside it
                    self._reading.refuse(cell.fault, cell.place, draft.id)
            for at in sorted(self._known):
                key = header.columns[at].key(draft.method)
                if key and key != "basis" and key not in draft.nodes:
                    draft.blanks.setdefault(key, row.place_of(at))
        return draft

    def _take(self, cell: Scalar, at: int, draft: Draft) -> None:
        column = self._header.columns[at]
        is_dash = not cell.number and tidy(cell.text).lower() in _DASHES
        found = column.key(draft.method)
        if found is None:
            if is_dash or (not cell.text and not cell.fault):
                return
            refusal = vocabulary.unknown_key(column.title, draft.method)
            remedy = Text("请清空此格，或改正类型。", "Empty the cell, or correct the type.")
            raise Refusal(refusal.message, qualifiers.advice(column.title, draft.method) or remedy)
        key, item = found, vocabulary.typable(draft.method)[found]
        if item.kind is FieldKind.PHOTOS and cell.fault is PICTURE_IN_CELL:
            self._reading.warnings.append(cell.fault.problem(cell.place, draft.id, key))
            return
        if is_dash and key not in ("id", "type") and not self._means_something(cell.text, draft, key):
            if key not in ("description", "location", "group", "photos"):
                draft.dashes[key] = cell
            return
        if key in draft.nodes and draft.nodes[key].place != cell.place:
            message = Text("{key} 重复，首见于 {first}。", "Duplicate key {key}; it is also at {first}.")
            raise Refusal(
                message,
                Text("请只保留一列。", "Keep only one column."),
                key=key,
                first=draft.nodes[key].place,
            )
        unit = (
            self._unit(column, at, draft.method, key)
            if item.kind in field_values.NUMERIC or key in SIZES
            else ""
        )
        if unit is None:
            draft.unreadable.add(key)
        elif cell.text or cell.fault:
            draft.nodes[key] = replace(cell, column_unit=unit) if unit else cell
        self._reading.caution(cell.caution, cell.place, draft.id, key)

    @staticmethod
    def _means_something(text: str, draft: Draft, key: str) -> bool:
        """无 is an answer to some keys."""
        item = vocabulary.typable(draft.method)[key]
        if item.kind is FieldKind.FLAG:
            return vocabulary.find_flag(text) is not None
        return item.kind is FieldKind.CHOICE and vocabulary.find_choice(text, item) is not None

    def _unit(self, column: Column, at: int, method: Method, key: str) -> str | None:
        """None where the header's unit is at fault, which is said once, there."""
        if (at, method) not in self._units:
            self._units[at, method] = None
            with self._reading.noting((column.unit or column.names[-1]).place, key=key):
                unit = column.unit_for(method)
                if unit not in field_values.NO_UNIT and key not in SIZES:
                    field_values.in_field_unit(1.0, unit, method.fields[key])
                self._units[at, method] = unit
        return self._units[at, method]

    def _unknown_column(self, at: int, drafts: list[Draft]) -> None:
        """Prose may be passed over. Anything that could be a misnamed input may not."""
        cells = [row.cells[at] for row in self._rows if at in row.cells]
        texts = [cell.text for cell in cells]
        column = self._header.columns.get(at)
        if column is None and at < self._header.id_column and all(text.isdigit() for text in texts):
            return  # row numbers
        title = column.title if column else ""
        name = headers.without_unit(column.names[-1].text) if column else ""
        types = dict.fromkeys(draft.method for draft in drafts)
        advice = next(filter(None, (qualifiers.advice(title, method) for method in types)), None)
        near = next(filter(None, (vocabulary.nearest_key(name, method) for method in types)), None)
        beneath = column and column.names[1:] and headers.any_key(name, self._reading.types)
        if beneath:  # its own name is known, so its heading is not
            advice = advice or _HEADING
        elif near and not advice:
            advice = vocabulary.suggestion(near, ())
        place = column.names[-1].place if column else cells[0].place
        message = (
            Text("不认识{title}这一列。", "The column {title} is unknown.").format(title=quoted(title))
            if column
            else Text("此列没有表头。", "This column has no header.")
        )
        if near or beneath or any(cell.fault or vocabulary.could_be_input(cell.text) for cell in cells):
            advice = advice or Text("请以键名为表头。", "Head it with a key.")
            remedy = Text(advice.zh + _RENAME_OR_MARK.zh, f"{advice.en} {_RENAME_OR_MARK.en}")
            self._reading.refuse(Refusal(message, remedy), place, key=clipped(title))
            for draft in drafts:
                if near and near in draft.method.fields and near not in draft.nodes:
                    draft.unreadable.add(near)
        else:
            ignored = Text(message.zh + "已作为备注略过。", f"{message.en} It is passed over as notes.")
            self._reading.warnings.append(Refusal(ignored, _RENAME_OR_MARK).problem(place))
