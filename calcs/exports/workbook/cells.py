"""Writing cells. Text is always stored as text, whatever it starts with."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import column_index_from_string, get_column_letter, quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink

from calcs.exports import wording
from calcs.exports.workbook.grid import Cell, Grid
from calcs.model.problems import InputError, Problem
from calcs.model.text import Language, Text

INPUT = PatternFill("solid", fgColor="FFF8DC")
SOLVED = PatternFill("solid", fgColor="DDEBF7")
BAND = PatternFill("solid", fgColor="E7E6E6")
PLAIN, BOLD, TITLE = (
    Font("Calibri", sz=size, b=bold) for size, bold in ((10, False), (10, True), (14, True))
)
_LINK = Font("Calibri", sz=10, u="single", color="0563C1")
_TOP, _WRAPPED = (
    Alignment(vertical="top"),
    Alignment(vertical="top", wrap_text=True, indent=1, horizontal="left"),
)
_RULE = Border(bottom=Side("hair", color="999999"))
_NAME_LENGTH = 31
_MOST_CHARACTERS = 32_767  # in a cell, as UTF-16 counts them
_LONGEST_FORMULA, _DEEPEST_FORMULA = 8192, 64  # characters, and functions within functions
_PIECE = 16_000
_LONG_TEXTS = Text("超长 文字", "Long texts")  # no member's sheet has a space in its name
_CONTINUED = Text("（单元格容纳不下，续见 {where}）", "(Too long for a cell. Continued from {where} on.)")
_LINE_HEIGHT, _TALLEST_ROW = 13.5, 409  # points


def sheet_names(wanted: Iterable[str]) -> list[str]:
    """Names that Excel accepts and that differ in more than letter case."""
    names: list[str] = []
    taken = {"history"}  # reserved by Excel
    for text in wanted:
        stem = re.sub(r"[\\/*?:\[\]'\"\s\U00010000-\U0010ffff]", "_", wording.say(text, "en")) or "_"
        name, count = stem[:_NAME_LENGTH], 1
        while name.casefold() in taken:
            count += 1
            name = f"{stem[: _NAME_LENGTH - len(str(count)) - 1]}~{count}"
        taken.add(name.casefold())
        names.append(name)
    return names


def number_format(value: float) -> str:
    """About six significant figures."""
    if value == 0 or float(f"{value:.6g}") == value and 1e-4 <= abs(value) < 1e7:
        return "General"
    power = math.floor(math.log10(abs(value)))
    return "0.00000E+00" if not -5 < power < 7 else ("0." + "0" * (5 - power)).rstrip(".")


@lru_cache(maxsize=8192)
def _height(text: str, width: float, size: float) -> float:
    scale = size / PLAIN.sz
    lengths = (
        sum(1 + (unicodedata.east_asian_width(letter) in "WF") for letter in line)
        for line in text.split("\n")
    )
    return float(
        sum(max(1, math.ceil(length * scale / (width - 2))) for length in lengths) * _LINE_HEIGHT * scale + 2
    )


def _nesting(formula: str) -> int:
    """Of functions within functions. Plain brackets, strings and sheets' names do not count."""
    levels, deepest = [0], 0
    for bracket in re.findall(r"[A-Z]?\(|\)", re.sub("\"[^\"]*\"|'[^']*'", "", formula)):
        if bracket == ")":
            levels.pop()
        else:
            levels.append(levels[-1] + (bracket != "("))
            deepest = max(deepest, levels[-1])
    return deepest


class Page:
    """A worksheet with its language."""

    def __init__(self, sheet: Any, language: Language, widths: Sequence[float]) -> None:
        self.sheet, self.language, self.widths = sheet, language, widths
        self.grid = Grid.of(sheet)
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.sheet_view.showGridLines = False
        sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
        sheet.page_setup.fitToHeight = 0
        sheet.sheet_properties.pageSetUpPr.fitToPage = True

    def address(self, cell: str) -> str:
        """A cell of this sheet, as another sheet refers to it."""
        return f"{quote_sheetname(self.sheet.title)}!{cell}"

    def quoted(self, text: Text) -> str:
        """Our own words, as a string inside a formula."""
        return '"' + wording.say(text, self.language).replace('"', '""') + '"'

    def __getitem__(self, address: str) -> Cell:
        letters = address.rstrip("0123456789")
        return self.grid.rows[int(address[len(letters) :])][column_index_from_string(letters)]

    def _put(self, address: str, value: str | float, font: Any, alignment: Any = _WRAPPED) -> Cell:
        cell = self[address]
        cell.value, cell.is_text, cell.font, cell.alignment = value, False, font, alignment
        return cell

    def text(self, address: str, text: Text | str, font: Any = PLAIN) -> Cell:
        words = wording.say(text, self.language, "\n")
        if len(words.encode("utf-16-le")) > 2 * _MOST_CHARACTERS:
            words = self._continued(address, words)
        cell = self._put(address, words, font)
        cell.is_text = True
        return cell

    def _continued(self, address: str, words: str) -> str:
        """Moves what a cell cannot hold to a sheet of its own, and gives the start with a pointer to it."""
        book, name = self.sheet.parent, wording.say(_LONG_TEXTS, self.language, " ")
        page = Page(book[name] if name in book else book.create_sheet(name), self.language, (24, 120))
        first = max(page.grid.rows, default=1) + 1
        for row, start in enumerate(range(_PIECE, len(words), _PIECE), first):
            page.text(f"A{row}", self.address(address))
            page.text(f"B{row}", words[start : start + _PIECE])
        pointer = _CONTINUED.format(where=page.address(f"B{first}"))
        return f"{words[:_PIECE]}\n{wording.say(pointer, self.language)}"

    def number(self, address: str, value: float, formula: str = "") -> Cell:
        cell = self._put(address, self._accepted(formula) if formula else value, PLAIN, _TOP)
        cell.number_format = number_format(value)
        return cell

    def formula(self, address: str, formula: str, font: Any = PLAIN) -> Cell:
        return self._put(address, self._accepted(formula), font)

    def _accepted(self, formula: str) -> str:
        """Excel would drop a longer or deeper formula as damage."""
        if len(formula) >= _LONGEST_FORMULA or formula.count("(") > _DEEPEST_FORMULA < _nesting(formula):
            message = Text(
                "有公式超出 Excel 的长度或嵌套限制。", "A formula is too long or too deep for Excel."
            )
            remedy = Text(
                "请合并相邻的集中荷载或拆分该算式，或改用 --to ipynb。",
                "Merge close point loads or split the calculation, or use --to ipynb.",
            )
            raise InputError([Problem(message, remedy, member=self.sheet.title)], self.language)
        return formula

    def link(self, address: str, text: Text | str, target: str) -> None:
        self.text(address, text, _LINK)
        self.sheet[address].hyperlink = Hyperlink(address, location=target)

    def across(self, row: int, text: Text | str, font: Any = PLAIN, columns: int = 0) -> Cell:
        """Text over the width of the sheet."""
        cell = self.text(f"A{row}", text, font)
        columns = columns or len(self.widths)
        self.grid.merged.append(f"A{row}:{get_column_letter(columns)}{row}")
        self._fit(row, cell, sum(self.widths[:columns]), font)
        return cell

    def _fit(self, row: int, cell: Cell, width: float, font: Any = PLAIN) -> None:
        """Not every spreadsheet fits a row to its text on opening, and none fits a merged row."""
        height = _height(str(cell.value), width, font.sz)
        self.grid.heights[row] = min(max(self.grid.heights.get(row, 0), height), _TALLEST_ROW)

    def heads(self, row: int, heads: Iterable[Text | str]) -> None:
        for column, head in enumerate(heads, 1):
            self.text(f"{get_column_letter(column)}{row}", head, BOLD).fill = BAND
        self.rule(row)

    def rule(self, row: int) -> None:
        """Ends a row of the table."""
        for column, width in enumerate(self.widths, 1):
            cell = self.grid.rows[row][column]
            cell.border = _RULE
            if cell.is_text:
                self._fit(row, cell, width)

    def red_when(self, cells: str, condition: str) -> None:
        rule = FormulaRule([condition], font=Font(b=True, color="9C0006"), fill=PatternFill(bgColor="FFC7CE"))
        self.sheet.conditional_formatting.add(cells, rule)
