"""A worksheet's cells. openpyxl takes several times as long over them, so it writes only the rest."""

from __future__ import annotations

import io
import re
import zipfile
from collections import defaultdict
from dataclasses import dataclass
from html import escape
from typing import Any

from openpyxl.cell import WriteOnlyCell
from openpyxl.utils import get_column_letter

_LOOKS = ("font", "alignment", "fill", "border")
_EMPTY = re.compile(rb"<sheetData\s*/>|<sheetData>.*</sheetData>", re.DOTALL)
_EFFORT = 3  # of zlib


@dataclass(slots=True)
class Cell:
    value: str | float | None = None  # a formula, without its equals sign, unless it is text
    is_text: bool = False
    font: Any = None
    alignment: Any = None
    fill: Any = None
    border: Any = None
    number_format: str = "General"


class Grid:
    def __init__(self) -> None:
        self.rows: dict[int, dict[int, Cell]] = defaultdict(lambda: defaultdict(Cell))
        self.heights: dict[int, float] = {}
        self.merged: list[str] = []

    @staticmethod
    def of(sheet: Any) -> Grid:
        grid: Grid = vars(sheet).setdefault("_grid", Grid())
        return grid

    def markup(self, styles: _Styles) -> bytes:
        parts = ["<sheetData>"]
        for number, row in sorted(self.rows.items()):
            height = f' ht="{self.heights[number]:g}" customHeight="1"' if number in self.heights else ""
            parts.append(f'<row r="{number}"{height}>')
            for column, cell in sorted(row.items()):
                parts.append(
                    f'<c r="{get_column_letter(column)}{number}" s="{styles.number(cell)}"{_held(cell)}'
                )
            parts.append("</row>")
        merged = "".join(f'<mergeCell ref="{cells}"/>' for cells in self.merged)
        return "".join((*parts, "</sheetData>", merged and f"<mergeCells>{merged}</mergeCells>")).encode()

    @property
    def extent(self) -> bytes:
        column = max((max(row, default=1) for row in self.rows.values()), default=1)
        return f"A1:{get_column_letter(column)}{max(self.rows, default=1)}".encode()


def _held(cell: Cell) -> str:
    if cell.value is None or cell.value == "":
        return "/>"
    if not isinstance(cell.value, str):
        return f"><v>{cell.value:.16g}</v></c>"
    text = escape(cell.value, quote=False)
    if cell.is_text:
        return f' t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
    return f"><f>{text}</f><v/></c>"


class _Styles:
    """Has openpyxl number each look once. A look's parts are constants, so they are known by identity."""

    def __init__(self, sheet: Any) -> None:
        self._sheet = sheet
        self._numbers: dict[tuple[object, ...], int] = {}

    def number(self, cell: Cell) -> int:
        # Quoted, so that editing such a text does not turn it into a formula.
        is_quoted = cell.is_text and str(cell.value).startswith(("=", "+", "-", "@"))
        key = id(cell.font), id(cell.alignment), id(cell.fill), id(cell.border), cell.number_format, is_quoted
        if key not in self._numbers:
            sample = WriteOnlyCell(self._sheet)
            sample.number_format, sample.quotePrefix = cell.number_format, is_quoted
            for look in (look for look in _LOOKS if getattr(cell, look)):
                setattr(sample, look, getattr(cell, look))
            self._numbers[key] = sample.style_id
        return self._numbers[key]


def saved(book: Any) -> bytes:
    """The workbook, with each sheet's grid."""
    styles = _Styles(book.active)
    filled = {
        sheet: Grid.of(sheet).markup(styles) for sheet in book.worksheets
    }  # before the styles are saved
    book.save(empty := io.BytesIO())
    sheets, stream = {sheet.path.lstrip("/"): sheet for sheet in book.worksheets}, io.BytesIO()
    with (
        zipfile.ZipFile(empty) as source,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=_EFFORT) as package,
    ):
        for name in source.namelist():
            data = source.read(name)
            if name in sheets:
                head, tail = _EMPTY.split(data)
                head = re.sub(rb'(?<=<dimension ref=")[^"]*', Grid.of(sheets[name]).extent, head)
                data = head + filled.pop(sheets[name]) + tail
            package.writestr(name, data)
    return stream.getvalue()
