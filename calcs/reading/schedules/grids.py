"""A sheet of cells, and the reading of CSV into one."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice, pairwise, product

from calcs.model.copying import replace
from calcs.model.problems import Place
from calcs.model.text import Text
from calcs.reading import limits
from calcs.reading.faults import Refusal, clipped
from calcs.reading.nodes import Scalar

_DELIMITERS = ",;\t，；|"
_ROWS_TO_SNIFF = 200
_LINE_BREAK = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")


@dataclass
class Row:
    place: Place
    # By column from 0, without the blanks. Merged cells are one and the same Scalar.
    cells: dict[int, Scalar] = field(default_factory=dict)
    length: int | None = None  # in CSV, counting the blanks
    hidden: bool = False
    number: int = 0  # as a spreadsheet counts
    may_be_split: bool = False  # in CSV, a comma parts two cells that could be one number

    def place_of(self, column: int) -> Place:
        sheet, mark, _ = self.place.cell.rpartition("!")
        return replace(self.place, cell=f"{sheet}{mark}{column_letters(column)}{self.number}")


@dataclass
class Grid:
    title: str
    place: Place
    rows: list[Row]  # without the blank ones
    hidden: bool = False
    delimiter: str = ""


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def trimmed(text: str) -> str:
    """With one kind of line break: Word's is a vertical tab."""
    text = text if text.isprintable() else _LINE_BREAK.sub("\n", text)
    return text.strip() if text.isascii() else _INVISIBLE.sub("", text).strip()


def require_cells(count: int, columns: int = 0) -> None:
    limits.require(count, limits.CELLS, Text("单元格数", "cells"))
    limits.require(columns, limits.COLUMNS, Text("列数", "columns"))


def cell_place(file: str, sheet: str, row: int, column: int) -> Place:
    return Place(file, cell=f"{clipped(sheet)}!{column_letters(column)}{row + 1}")


def sheet_grid(
    file: str,
    title: str,
    scalars: Mapping[tuple[int, int], Scalar],
    merged: Iterable[tuple[int, int, int, int]],
    hidden_rows: Collection[int],
    hidden: bool,
) -> Grid:
    """Rows and columns count from 0. A merged range is the first row, the one past it, and so for columns."""
    filled = {at: scalar for at, scalar in scalars.items() if scalar.text or scalar.fault}
    require_cells(0, max((column + 1 for _, column in filled), default=0))
    for top, bottom, left, right in merged:
        if first := filled.get((top, left)):
            filled |= dict.fromkeys(
                product(range(top, bottom), range(left, min(right, limits.COLUMNS))), first
            )
    rows: dict[int, Row] = {}
    for (number, column), scalar in sorted(filled.items(), key=lambda item: item[0]):
        if number not in rows:
            rows[number] = Row(
                cell_place(file, title, number, 0), hidden=number in hidden_rows, number=number + 1
            )
        rows[number].cells[column] = scalar
    return Grid(title, Place(file, cell=clipped(title)), list(rows.values()), hidden)


def csv_grid(text: str, file: str, title: str, count_headers: Callable[[Iterable[str]], int]) -> Grid:
    """The delimiter is the one that makes the best header, because decimal commas mislead a mere count."""

    def best_header(delimiter: str) -> int:
        lines = islice((line for line in text.split("\n", 5000)[:5000] if line.strip()), _ROWS_TO_SNIFF)
        return max((count_headers(_loosely(line[:20_000], delimiter)) for line in lines), default=0)

    delimiter = max((mark for mark in _DELIMITERS if mark in text), key=best_header, default=",")
    rows, count = [], 0
    for number, (line, texts) in enumerate(_records(text, delimiter, file), 1):
        row = Row(Place(file, line), length=len(texts), number=number)
        row.may_be_split = delimiter in ",，" and any(
            first.isdigit() and second[:1].isdigit() for first, second in pairwise(texts)
        )
        for column, typed in enumerate(texts):
            if words := trimmed(typed):
                count += 1
                if count > limits.CELLS or column >= limits.COLUMNS:
                    require_cells(count, column + 1)
                row.cells[column] = _cell(words, row.place_of(column))
                row.cells[column].stored = typed
                if "\n" in words and words.count(delimiter) >= max(len(texts) - 1, 2):
                    row.cells[column].fault = _swallowed_rows()
        if row.cells:
            rows.append(row)
    return Grid(title, Place(file), rows, delimiter=delimiter)


def _loosely(line: str, delimiter: str) -> list[str]:
    return [part.strip(' "') for part in line.split(delimiter)[: limits.COLUMNS]]


def _cell(text: str, place: Place) -> Scalar:
    guarded = re.fullmatch('="([^"]*)"', text)  # how exports keep Excel from turning 01 into 1
    return Scalar(guarded[1] if guarded else text, place)


def _swallowed_rows() -> Refusal:
    return Refusal(
        Text(
            "该单元格似乎因多余的引号而吞并了后面的行。",
            "A stray quote seems to have joined later rows to this cell.",
        ),
        Text("请删除多余的引号，或另存为 XLSX。", "Remove the quote, or save the schedule as XLSX."),
    )


def _records(text: str, delimiter: str, file: str) -> Iterator[tuple[int, list[str]]]:
    # Spaces may pad a quoted cell on either side, which a strict reader would refuse after it.
    padded = re.sub(rf'(?<=[^"{delimiter}\s])" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(padded), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for texts in reader:
            yield line, texts
            line = reader.line_num + 1
    except csv.Error as error:
        raise Refusal(
            Text("CSV 格式有误（{why}）。", "This is not valid CSV ({why})."),
            Text("请检查从此行开始的引号是否成对。", "Check that the quotes from this line on are paired."),
            at=Place(file, line),
            why=error,
        ) from error
