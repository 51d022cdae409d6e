"""One member's worksheet: inputs as cells, then every step and check as a live formula."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from calcs.exports import unknowns, wording
from calcs.exports.workbook.cells import BAND, BOLD, INPUT, SOLVED, TITLE, Page
from calcs.exports.workbook.formulas import Formulas, compare
from calcs.exports.workbook.guards import Guard, Guards
from calcs.exports.workbook.solver import RESIDUAL, Solver
from calcs.methods.common.rules import STATICS
from calcs.model import arithmetic, notation, tree
from calcs.model.cases import SheetRef
from calcs.model.record import (
    OWN_PREFIX,
    Check,
    CheckRole,
    Entry,
    Grid,
    GridRow,
    Heading,
    Note,
    Stage,
    Step,
    StepKind,
    Verdict,
)
from calcs.model.results import SheetResult
from calcs.model.text import Text
from calcs.wording import member as content
from calcs.wording import words

WIDTHS = (12, 40, 42, 13, 9, 13, 32, 13, 38, 60, 20, 8, 8)
_HEADS = (
    wording.SYMBOL,  # A
    wording.DESCRIPTION,  # B
    Text("公式", "Formula"),  # C
    Text("数值", "Value"),  # D
    Text("单位", "Unit"),  # E
    Text("限值或残差", "Limit or residual"),  # F
    Text("状态", "State"),  # G
    Text("导出时", "As exported"),  # H
    wording.REFERENCE,  # I
    Text("导出时的备注", "Notes, as exported"),  # J
    Text("JSON 名称", "Name in JSON"),  # K
    Text("失效", "Void"),  # L: 1 where this row means that the sheet no longer applies
    Text("改动", "Edit"),  # M: 1 where a typed value is not the exported one
)
STATE, VERDICT = "A2", "D3"
_HEAD_ROW = 4
_PRINTED = 10  # columns
_GRID_COLUMNS = "DEFGHIJK"
_RESIDUAL_LIMIT = "1E-9"

_AS_EXPORTED = Text("与导出时一致。", "As exported.")
_EDITED = Text(
    "输入已修改，本表已重算。采用前请修改工程文件，并用 calcs check 确认。",
    "Recalculated for changed inputs. Before relying on it, change the project and run calcs check.",
)
_VOID = Text(
    "本表已不适用（见红色各行）：请修改工程文件后重新导出。",
    "THIS SHEET NO LONGER APPLIES (see the red rows). Change the project and export it again.",
)
_NO_VERDICT = Text("须重新导出", "Export again")
_TURNED = Text("结果改变", "Outcome changed")
_VOID_ABOVE = Text("来源已不适用", "Its source no longer applies")
_PREMISE = Text("荷载的位置、次序与控制组合", "Place and order of the loads, and which combination governs")
_UNSOLVED = Text("未求得解", "Not solved")
_MET, _NOT_MET = Text("成立", "true"), Text("不成立", "false")


@dataclass(frozen=True)
class Standing:
    """The cells of a member's sheet that the summary repeats."""

    values: dict[str, str]  # by step
    verdict: str
    state: str
    void: str


class MemberSheet:
    def __init__(
        self, page: Page, result: SheetResult, solver: Callable[[], Solver], linked: set[str]
    ) -> None:
        """`linked` names the steps that other sheets take up."""
        self.page, self.result, self.solver = page, result, solver
        self.guards = Guards(result, linked)
        inputs = [step for step in result.steps.values() if step.key]
        rest = [entry for entry in result.entries if not (isinstance(entry, Step) and entry.key)]
        self.first = _HEAD_ROW + 2 + len(result.settings) if inputs else _HEAD_ROW + 1
        entries: list[Entry | Grid | GridRow] = [*inputs]
        for entry in rest:
            grid = entry.grid if isinstance(entry, Heading) else None
            entries += (entry, grid, *grid.rows) if grid else (entry,)
        if result.premises:
            entries += (Heading(_PREMISE), *map(_premise, result.premises))
        if result.conclusions:
            entries += (Heading(words.VERDICT), *result.conclusions)
        if result.not_covered:
            entries += (Heading(words.NOT_COVERED), *map(Note, result.not_covered))
        self.rows = dict(enumerate(entries, self.first))
        self.cells = {entry.name: f"D{row}" for row, entry in self.rows.items() if isinstance(entry, Step)}
        self.formulas = Formulas(self.cells, result.steps)
        self.elsewhere = {name: page.address(cell) for name, cell in self.cells.items()}
        self.standing = Standing(self.elsewhere, *map(page.address, (VERDICT, STATE, "L2")))
        self.others: Mapping[SheetRef, Standing] = {}
        self.rank: Mapping[SheetRef, int] = {}
        self.exact = {name: step.value * step.unit.scale for name, step in result.steps.items()}
        self.failures: list[str] = []
        self.doubts: list[str] = []  # each true where a pass is conditional

    def write(self, others: Mapping[SheetRef, Standing], rank: Mapping[SheetRef, int]) -> None:
        """`rank` counts the sheets from the top of the building."""
        page, result, self.others, self.rank = self.page, self.result, others, rank
        page.heads(_HEAD_ROW, _HEADS)
        if self.first > _HEAD_ROW + 1:
            page.across(_HEAD_ROW + 1, words.INPUTS, BOLD, _PRINTED).fill = BAND
        for row, setting in enumerate(result.settings, _HEAD_ROW + 2):
            page.text(f"B{row}", setting.label)
            page.text(f"C{row}", setting.value)
            page.text(f"I{row}", wording.origin(setting.key, setting.defaulted))
            page.rule(row)
        for row, entry in self.rows.items():
            if isinstance(entry, Heading):
                page.across(row, entry.text, BOLD, _PRINTED).fill = BAND
            elif isinstance(entry, Note):
                page.across(row, content.note_text(entry), columns=_PRINTED)
            elif isinstance(entry, Grid | GridRow):
                self._grid(row, entry)
            else:
                self._step(row, entry) if isinstance(entry, Step) else self._check(row, entry)
                page.text(f"B{row}", entry.description)
                page.text(f"I{row}", wording.reference(entry))
                page.rule(row)
        self._head()

    def _grid(self, row: int, part: Grid | GridRow) -> None:
        page = self.page
        if isinstance(part, Grid):
            for column, heading in zip("B" + _GRID_COLUMNS, part.columns, strict=False):
                page.text(f"{column}{row}", heading, BOLD)
        else:
            page.text(f"B{row}", part.label)
            page.text(f"C{row}", notation.formula_text(part.formula) if part.formula else "")
            for column, name in zip(_GRID_COLUMNS, part.cells, strict=False):
                if name:
                    page.number(f"{column}{row}", self.result[name], self.cells[name])
        page.rule(row)

    def _head(self) -> None:
        page, result, last = self.page, self.result, max(self.rows)
        void, edited = (f"SUM({column}{self.first}:{column}{last})>0" for column in "LM")
        page.across(
            1,
            wording.joined(content.heading(result), content.remark(result), zh="　", en="   "),
            TITLE,
            _PRINTED,
        )
        page.across(2, _VOID, BOLD, _PRINTED)
        texts = [page.quoted(text) for text in (_VOID, _EDITED, _AS_EXPORTED)]
        page.formula(STATE, f"IF(L2=1,{texts[0]},IF({edited},{texts[1]},{texts[2]}))", BOLD)
        page.formula("L2", f"IF({void},1,0)")
        if result.is_judged:
            page.text("B3", words.VERDICT, BOLD)
            page.formula(VERDICT, f"IF(L2=1,{page.quoted(_NO_VERDICT)},{self._verdict(edited)})", BOLD)
            page.grid.merged.append("D3:G3")
        page.red_when("A2:I2", "$L$2=1")
        page.red_when(f"A{self.first}:K{last}", f"$L{self.first}=1")
        page.sheet.freeze_panes = f"A{_HEAD_ROW + 1}"
        page.sheet.print_title_rows = f"1:{_HEAD_ROW}"
        page.sheet.print_area = f"A1:J{last}"

    def _verdict(self, edited: str) -> str:
        page, result = self.page, self.result
        exported = page.quoted(content.verdict_label(result))
        if result.basis == "test" or not self.failures:
            return exported
        passing = page.quoted(Verdict.PASS.label)
        if not result.demand or result.verdict is Verdict.NONE:
            passing = page.quoted(Verdict.NONE.label)
        else:
            conditional = page.quoted(Verdict.CONDITIONAL.label)
            if result.relieved:
                # Whether a pass needs the engineer's departure takes another calculation, which this lacks.
                passing = f"IF({edited},{conditional},{exported})"
            elif result.conditions and not any(
                c.worst or c.role is CheckRole.CONDITION for c in result.checks
            ):
                passing = conditional
            if self.doubts:
                passing = f"IF(OR({','.join(self.doubts)}),{conditional},{passing})"
        return f"IF(OR({','.join(self.failures)}),{page.quoted(Verdict.FAIL.label)},{passing})"

    def _guard(self, row: int, guards: Iterable[Guard], otherwise: str = '""') -> None:
        state, tests = otherwise, []
        for guard in reversed(list(guards)):
            state = f"IF({guard.broken},{self.page.quoted(guard.reason)},{state})"
            tests.append(guard.broken)
        self.page.formula(f"G{row}", state)
        self.page.formula(f"L{row}", f"IFERROR(IF(OR({','.join(tests)}),1,0),1)")

    def _step(self, row: int, step: Step) -> None:
        page, cell = self.page, f"D{row}"
        guards = self.guards.of(step, cell)
        page.text(f"A{row}", wording.symbol_text(step.name))
        page.text(f"C{row}", _working(step))
        page.text(f"E{row}", step.unit.symbol)
        page.number(f"H{row}", step.value)
        page.text(f"J{row}", wording.joined(*map(content.note_text, step.notes), zh="", en=" "))
        page.text(f"K{row}", step.name)
        if step.balance:
            page.number(
                cell, step.value, self.solver().solve(step, self.result, self.elsewhere)
            ).fill = SOLVED
            left, right = self._sides(step.balance)
            page.formula(f"F{row}", f"{left}-({right})").number_format = "0.00E+00"
            guards.append(Guard(f"ABS(F{row})>{_RESIDUAL_LIMIT}*ABS({right})", _UNSOLVED))
            page.text(f"J{row}", wording.joined(RESIDUAL, step.balance.unit.symbol, zh="：", en=": "))
        elif link := step.link:
            source = self.others[link.sheet]
            page.number(cell, step.value, source.values[link.name])
            page.formula(f"M{row}", f"IF({compare(cell, '=', f'H{row}')},0,1)")
            # A sheet also cites the sizes of its seat, whose void would come back to it in a circle.
            if self.rank[link.sheet] < self.rank[self.result.ref]:
                guards.append(Guard(f"{source.void}=1", _VOID_ABOVE))
        elif step.expression is not None:
            page.number(cell, step.value, self.formulas.step(step))
        else:
            page.number(cell, step.value)
            page.formula(f"M{row}", f"IF({cell}=H{row},0,1)")
            if (step.key or step.name.startswith(OWN_PREFIX)) and not self.guards.is_fixed(step):
                page[cell].fill = INPUT
        self._guard(row, guards)

    def _sides(self, relation: tree.Relation) -> tuple[str, str]:
        return self.formulas.in_unit(relation.left, relation.unit), self.formulas.in_unit(
            relation.right, relation.unit
        )

    def _check(self, row: int, check: Check) -> None:
        page, relation = self.page, check.relation
        page.text(f"A{row}", check.role.label, BOLD)
        page.text(f"H{row}", _MET if check.holds else _NOT_MET)
        page.text(f"J{row}", check.outcome)
        holds = "TRUE" if check.holds else "FALSE"
        if relation is not None:
            sides = zip("DF", (relation.left, relation.right), self._sides(relation), strict=True)
            for column, node, formula in sides:
                value = float(arithmetic.evaluate(node, self.exact)) / relation.unit.scale
                page.number(f"{column}{row}", value, formula)
            page.text(f"C{row}", notation.relation_text(relation))
            page.text(f"E{row}", relation.unit.symbol)
            holds = compare(f"D{row}", relation.operator, f"F{row}")
        state = f"IF({holds},{page.quoted(_MET)},{page.quoted(_NOT_MET)})"
        if check.role is CheckRole.RESISTANCE:
            page.formula(f"G{row}", state, BOLD)
        else:
            self._guard(row, [Guard(f"NOT({holds})" if check.holds else holds, _TURNED)], state)
        if check.stage is Stage.BEFORE:
            return
        if check.role is CheckRole.CONDITION or (check.decisive and check.worst):
            self.doubts.append(f"NOT({holds})")
        elif check.decisive:
            self.failures.append(f"NOT({holds})")
            page.red_when(f"G{row}", f"NOT({holds})")


def _premise(relation: tree.Relation) -> Check:
    outcome = Text("公式以此为前提", "the formulas rely on this")
    return Check("", CheckRole.BRANCH, _PREMISE, relation, True, STATICS, outcome, Stage.BOTH)


def _working(step: Step) -> Text | str:
    """The formula for the eye, with every case."""
    if step.balance:
        return notation.relation_text(step.balance)
    if step.kind is StepKind.LOOKUP:
        arguments = ", ".join(map(wording.symbol_text, unknowns.operands(step)))
        return Text("按 {x} 查表内插", "Interpolated in the table, by {x}").format(x=arguments)
    if not step.cases:
        return notation.formula_text(step.expression) if step.expression else ""
    return "\n".join(
        f"{', '.join(map(notation.relation_text, case.conditions)) or '…'}:  "
        + ("–" if case.expression == tree.UNDEFINED else notation.formula_text(case.expression))
        for case in step.cases
    )
