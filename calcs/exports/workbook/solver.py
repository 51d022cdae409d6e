"""Keeps an unknown solved when an input changes: secant trials, with no macro or circular reference."""

from __future__ import annotations

from collections.abc import Mapping

from openpyxl.utils import get_column_letter

from calcs.exports import unknowns, wording
from calcs.exports.workbook.cells import BOLD, SOLVED, Page
from calcs.exports.workbook.formulas import Formulas, literal
from calcs.model import notation
from calcs.model.record import Step
from calcs.model.results import SheetResult
from calcs.model.text import Text

TRIALS = 14
_STRIDE = 1.25  # the largest ratio of one trial to the last, which keeps the search near the exported root
NAME = Text("求解", "Solver")
RESIDUAL = Text("残差", "Residual")
_INTRODUCTION = Text(
    "每个未知量用割线法求解，每行一次试算，从导出时的值出发。末行即构件表中所用的值。",
    "Each unknown is solved by the secant method, one trial a row, starting from its exported value. "
    "The member's sheet uses the last row.",
)


class Solver:
    def __init__(self, page: Page) -> None:
        self.page, self.row = page, 3
        page.across(1, _INTRODUCTION)

    def solve(self, unknown: Step, result: SheetResult, cells: Mapping[str, str]) -> str:
        """Adds a table, and returns the address of its root. `cells` are those of the member's sheet."""
        assert unknown.balance is not None
        page, balance, chain = self.page, unknown.balance, unknowns.chain(unknown, result)
        title = f"{result.id}  {wording.symbol_text(unknown.name)}:  {notation.relation_text(balance)}"
        page.across(self.row, title, BOLD)
        heads = [f"{wording.symbol_text(step.name)} {step.unit.symbol}" for step in (unknown, *chain)]
        page.heads(self.row + 1, [heads[0], RESIDUAL, *heads[1:]])
        first = self.row + 2
        for row in range(first, first + TRIALS):
            trial = {step.name: f"{get_column_letter(column)}{row}" for column, step in enumerate(chain, 3)}
            formulas = Formulas({**cells, **trial, unknown.name: f"A{row}"}, result.steps)
            page.number(f"A{row}", unknown.value, _next_trial(row, row - first))
            left, right = (formulas.in_unit(side, balance.unit) for side in (balance.left, balance.right))
            page.formula(f"B{row}", f"{left}-({right})").number_format = "0.00E+00"
            for step in chain:
                page.number(trial[step.name], step.value, formulas.step(step))
        page[f"A{row}"].fill = SOLVED
        self.row = row + 2
        return page.address(f"A{row}")


def _next_trial(row: int, count: int) -> str:
    x, r, earlier_x, earlier_r = f"A{row - 1}", f"B{row - 1}", f"A{row - 2}", f"B{row - 2}"
    if count < 2:
        return f"{x}*1.001" if count else ""
    secant = f"{x}-{r}*({x}-{earlier_x})/({r}-{earlier_r})"
    settled = f"OR({r}={earlier_r},ABS({x}-{earlier_x})<=1E-12*ABS({x}))"
    return f"IF({settled},{x},MEDIAN({x}/{literal(_STRIDE)},{secant},{x}*{literal(_STRIDE)}))"
