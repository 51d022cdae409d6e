"""Member schedules: one member a row, in CSV, XLSX or XLS."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import PurePath

from calcs.model.copying import replace
from calcs.model.text import Text
from calcs.reading import decoding, members
from calcs.reading.faults import Reading, Refusal
from calcs.reading.nodes import Draft
from calcs.reading.schedules import forces, headers
from calcs.reading.schedules.forces import Force
from calcs.reading.schedules.grids import Grid, Row, csv_grid
from calcs.reading.schedules.headers import Header
from calcs.reading.schedules.tables import Table
from calcs.reading.values import vocabulary
from calcs.reading.values.numerals import SEMICOLONS, starts_with_number
from calcs.reading.values.vocabulary import Types

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".et")
NO_OTHER_FILES = Refusal(
    Text("计算书所附的输入不能引用其他文件。", "Inputs attached to a book cannot name other files."),
    Text("请重新生成计算书。", "Build the book again."),
)
_NAME_THE_COLUMNS = Text(
    "表头须有 id（编号）列和其他键的列；`calcs init` 可生成模板。",
    "The header needs an id column and the members' keys; `calcs init` writes a template.",
)


@dataclass
class Schedule:
    drafts: list[Draft] = field(default_factory=list)
    forces: list[Force] = field(default_factory=list)
    is_chinese: bool = False  # its headers are


def is_schedule(name: str, data: bytes) -> bool:
    return name.lower().endswith(_SUFFIXES) or data.startswith((_ZIP, _OLD_EXCEL))


def read(data: bytes, file: str, reading: Reading) -> Schedule:
    """Raises Refusal where the file holds no table of members."""
    schedule, faults_before = Schedule(), len(reading.problems)
    grids = [grid for grid in grids_of(data, file, reading) if grid.rows]
    skipped = [grid for grid in grids if grid.hidden or not _read_sheet(grid, schedule, reading)]
    if len(reading.problems) == faults_before and not (schedule.drafts or schedule.forces):
        if len(skipped) == len(grids):
            raise Refusal(
                Text("找不到构件表的表头。", "No header of a schedule was found."), _NAME_THE_COLUMNS
            )
        if not reading.register.halls:  # whose survey may have found no damage
            raise Refusal(
                Text("表头之下没有构件。", "The schedule has no members."),
                Text("请每行填写一个构件。", "Give one a row."),
            )
    for grid in skipped:
        why = (
            Text("已隐藏", "it is hidden")
            if grid.hidden
            else Text("没有构件表头", "it has no header of members")
        )
        message = Text("该工作表{why}，未读取。", "The sheet is not read, because {why}.")
        reading.warn(
            message, Text("若其中有构件，请改正。", "Mend that if it lists members."), grid.place, why=why
        )
    return schedule


def grids_of(data: bytes, file: str, reading: Reading) -> list[Grid]:
    if data.startswith(_OLD_EXCEL):
        from calcs.reading.schedules import old_workbooks

        return old_workbooks.grids(data, file)
    if data.startswith(_ZIP):
        from calcs.reading.schedules import workbooks

        return workbooks.grids(data, file)

    def count(cells: Iterable[str]) -> int:
        texts = list(cells)
        return max(headers.count_headers(texts, reading.types), forces.count_headers(texts))

    grid = csv_grid(decoding.decode(data, file, reading), file, PurePath(file).stem, count)
    if grid.delimiter == SEMICOLONS:
        reading.decimal_marks[file].add(SEMICOLONS)
    return [grid]


def _read_sheet(grid: Grid, schedule: Schedule, reading: Reading) -> bool:
    """Tables of forces come last on a sheet."""
    starts = [index for index, row in enumerate(grid.rows) if forces.is_header(row)]
    for start, end in pairwise([*starts, len(grid.rows)]):
        table = forces.ForceTable(grid.rows[start], grid.rows[start + 1 : end], reading)
        schedule.forces += table.forces()
        used = [row.cells[at] for row in grid.rows[start:end] for at in table.columns_read if at in row.cells]
        reading.transcript.tables.append((grid, used))
    above = replace(grid, rows=grid.rows[: starts[0]]) if starts else grid
    return _read_grid(above, schedule, reading) or bool(starts)


def _read_grid(grid: Grid, schedule: Schedule, reading: Reading) -> bool:
    """Whether it has a header. Each further header, as at a page break, starts a new table."""
    tables: list[tuple[Header, list[Row]]] = []
    index, filled = 0, len(schedule.drafts)
    while index < len(grid.rows):
        row = grid.rows[index]
        if header := headers.header_at(grid.rows, index, reading.types, bool(reading.register.halls)):
            tables.append((header, []))
        elif tables and _is_header_without_ids(row, reading.types):
            return _refuse_header_without_ids(row, reading)
        elif tables:
            tables[-1][1].append(row)
            filled += len(row.cells) > 1
            members.require_room(filled)
        elif _looks_like_a_member(row, reading.types):
            message = Text(
                "此行像是构件，但其上方没有表头，未读取。",
                "This row looks like a member, but has no header above it and is not read.",
            )
            reading.warn(message, _NAME_THE_COLUMNS, row.place)
        index += header.depth if header else 1
    for header, rows in tables:
        schedule.is_chinese |= any(vocabulary.has_chinese(column.title) for column in header.columns.values())
        table = Table(header, rows, vocabulary.type_named_by_title(grid.title, reading.types), reading)
        schedule.drafts += table.drafts()
        reading.transcript.tables.append((grid, list(table.cells_read())))
        members.require_room(len(schedule.drafts))
    rows_of_names = (row for row in grid.rows if _is_header_without_ids(row, reading.types))
    if not tables and (row_of_names := next(rows_of_names, None)):
        return _refuse_header_without_ids(row_of_names, reading)
    return bool(tables)


def _looks_like_a_member(row: Row, types: Types) -> bool:
    texts = [cell.text for cell in row.cells.values()]
    return (
        len(texts) > 2
        and any(vocabulary.find_type(text, types) for text in texts)
        and any(map(starts_with_number, texts))
    )


def _is_header_without_ids(row: Row, types: Types) -> bool:
    texts = [cell.text for cell in row.cells.values()]
    return len(texts) >= 3 and headers.count_headers(texts, types) >= max(3, len(texts) // 2)


def _refuse_header_without_ids(row: Row, reading: Reading) -> bool:
    reading.refuse(
        Refusal(Text("表头没有编号列。", "The header has no id column."), _NAME_THE_COLUMNS),
        row.place,
        key="id",
    )
    return True
