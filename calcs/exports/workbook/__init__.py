"""The calculations as an Excel workbook of live formulas."""

from __future__ import annotations

import zipfile
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

from openpyxl import Workbook
from openpyxl.packaging.custom import StringProperty

from calcs.exports import wording
from calcs.exports.order import from_the_top
from calcs.exports.progress import Progress, counted, unwatched
from calcs.exports.workbook import grid, member, solver
from calcs.exports.workbook.cells import BOLD, INPUT, SOLVED, TITLE, Page, sheet_names
from calcs.exports.workbook.member import MemberSheet, Standing
from calcs.model.cases import DEAD, LIVE, SheetRef
from calcs.model.record import CheckRole, Stage
from calcs.model.results import Balance, Results, SheetResult
from calcs.model.text import Language, Text
from calcs.system.version import NAME, __version__
from calcs.wording import balance, words

FORMAT = 1
_MARK = f"{NAME} format"
_SUMMARY = Text("汇总", "Summary")
_WIDTHS = (16, 44, 14, 14, 14, 9, 14, 14, 34, 90, 8)
_HEADS = (
    words.MEMBER,
    wording.METHOD,
    words.DEMAND,
    Text("加固前承载力", "Resistance before"),
    Text("加固后承载力", "Resistance after"),
    Text("单位", "Unit"),
    wording.BEFORE,
    wording.AFTER,
    words.VERDICT,
    Text("状态", "State"),
    Text("失效", "Void"),
)
_LEGEND = (
    (INPUT, Text("输入：可修改，各表自动重算。", "An input: change it, and its sheet recalculates.")),
    (SOLVED, Text("求解的未知量，残差在其右侧。", "A solved unknown, with its residual beside it.")),
)
_ADVICE = Text(
    "单元格按其右侧的单位取值，公式内部换算为 N 和 mm。下传的荷载引用其来源的单元格。若单元格为空，"
    "请启用编辑以进行计算。",
    "A cell is in the unit beside it; formulas convert to N and mm. A received load refers to its source. "
    "If the cells are blank, enable editing so that they are calculated.",
)


def export(results: Results, language: Language, progress: Progress = unwatched) -> bytes:
    book, members = Workbook(), (*results.members, *results.calculations)
    own_names = [text.versions(language)[0] for text in (balance.TITLE, _SUMMARY, solver.NAME)]
    names = sheet_names([*(result.id for result in members), *own_names])
    book.active.title = names[-2]
    pages = [Page(book.create_sheet(name), language, member.WIDTHS) for name in names[:-3]]

    @cache
    def trials() -> solver.Solver:
        return solver.Solver(Page(book.create_sheet(names[-1]), language, (13,) * 12))

    linked: dict[SheetRef, set[str]] = {}
    for link in (step.link for result in members for step in result.steps.values() if step.link):
        linked.setdefault(link.sheet, set()).add(link.name)
    sheets = [
        MemberSheet(page, result, trials, linked.get(result.ref, set()))
        for page, result in zip(pages, members, strict=True)
    ]
    by_ref = {sheet.result.ref: sheet.standing for sheet in sheets}
    rank = {result.ref: at for at, result in enumerate(from_the_top(results))}
    for sheet in counted(sheets, progress):
        sheet.write(by_ref, rank)
    standings = [sheet.standing for sheet in sheets]
    if results.balance:
        _balance(Page(book.create_sheet(names[-3]), language, (16, *[20] * 6)), results.balance, by_ref)
    _summary(Page(book.worksheets[0], language, _WIDTHS), results, members, standings)
    book.properties.title = wording.say(results.project.info.title, language)
    book.properties.creator = f"{NAME} {__version__}"
    book.custom_doc_props.append(StringProperty(name=_MARK, value=str(FORMAT)))
    book.calculation.fullCalcOnLoad = True
    return grid.saved(book)


def is_export(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as package, package.open("docProps/custom.xml") as properties:
            return _MARK.encode() in properties.read(100_000)
    except (OSError, KeyError, RuntimeError, zipfile.BadZipFile):
        return False


def _summary(
    page: Page, results: Results, members: Sequence[SheetResult], standings: Sequence[Standing]
) -> None:
    info = results.project.info
    page.across(1, info.title, TITLE)
    marks = (
        words.STATUSES[info.status],
        words.ILLUSTRATIVE if info.illustrative else "",
        f"{NAME} {__version__}",
    )
    page.across(2, wording.joined(*marks))
    page.across(3, _ADVICE)
    for row, (fill, meaning) in enumerate(_LEGEND, 4):
        page.across(row, meaning, columns=4).fill = fill
    page.heads(7, _HEADS)
    for row, (result, standing) in enumerate(zip(members, standings, strict=True), 8):
        page.link(f"A{row}", result.id, standing.state)
        page.text(f"B{row}", result.title)
        for column, name in zip(
            "CDE", (result.demand, result.before.resistance, result.after.resistance), strict=True
        ):
            if name:
                page.number(f"{column}{row}", result[name], standing.values[name])
                page.text(f"F{row}", result.steps[name].unit.symbol)
        for column, stage in zip("GH", (Stage.BEFORE, Stage.AFTER), strict=True):
            rated = [
                standing.values[check.utilisation]
                for check in result.checks
                if check.role is CheckRole.RESISTANCE
                and check.utilisation
                and not check.worst
                and check.stage in (stage, Stage.BOTH)
            ]
            if rated:
                page.formula(f"{column}{row}", f"MAX({','.join(rated)})").number_format = "0.0000"
        if result.is_judged:
            page.formula(f"I{row}", standing.verdict, BOLD)
        page.formula(f"J{row}", standing.state)
        page.formula(f"K{row}", standing.void)
        page.rule(row)
    page.red_when(f"A8:J{8 + len(members)}", "$K8=1")
    page.sheet.freeze_panes = "A8"


def _balance(page: Page, flows: Balance, standings: Mapping[SheetRef, Standing]) -> None:
    groups, row = balance.groups(flows), 4
    page.across(1, balance.TITLE.qualified("kN"), TITLE)
    kinds = (balance.DEAD, balance.VARIABLE)
    page.heads(2, [words.MEMBER, *(wording.labelled(group, kind) for group in groups for kind in kinds)])
    for columns, group in zip(("BC", "DE", "FG"), groups.values(), strict=True):
        for flow in group:
            page.text(f"A{row}", flow.sheet.id)
            for column, link in zip(columns, map(flow.effects.get, (DEAD, LIVE)), strict=True):
                if link:
                    page.number(f"{column}{row}", link.value, standings[link.sheet].values[link.name])
            row += 1
    page.text("A3", Text("合计", "Total"), BOLD)
    for column in "BCDEFG":
        page.formula(f"{column}3", f"SUM({column}4:{column}{row})", BOLD).number_format = "0.00"
