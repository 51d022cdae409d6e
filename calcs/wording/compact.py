"""A member's sheet below full detail: given values in tables, and a utilisation with its check."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence

from calcs.methods.common.rules import STATICS
from calcs.model import notation, tree
from calcs.model.copying import replace
from calcs.model.figures import Figures
from calcs.model.notation import Row
from calcs.model.record import INTERACTION, Check, Heading, Note, NoteKind, Step, StepKind
from calcs.model.results import SheetResult
from calcs.model.slashes import slashed
from calcs.model.text import Text
from calcs.wording import member, spare
from calcs.wording.blocks import NOTHING, Cell, Column, Table
from calcs.wording.member import Line, step_anchor
from calcs.wording.numbers import in_column

TAKEN = Text("取用的数值", "Values taken")
OTHER_CHECKS = Text(
    "其余验算：均满足（计算过程见详细计算书）", "Other checks: all met (worked in a full book)"
)
_MOST_LINES_WITH_DRAWINGS = 30


def _is_taken(step: Step) -> bool:
    return step.kind in (StepKind.CONSTANT, StepKind.LINKED) and not step.notes


def joined(result: SheetResult) -> dict[str, str]:
    """By a check's name, the utilisation that stands just before it."""
    pairs = zip(result.entries, result.entries[1:], strict=False)
    return {
        check.name: step.name
        for step, check in pairs
        if isinstance(step, Step) and isinstance(check, Check) and check.relation
        and not check.aside and check.relation.left == tree.Ref(step.name) == tree.Ref(check.utilisation)
    }  # fmt: skip


def line_numbers(result: SheetResult) -> dict[str, int]:
    ratios = set(joined(result).values())
    anchors = (
        f"check:{entry.name}" if isinstance(entry, Check) else step_anchor(entry.name)
        for entry in result.entries
        if isinstance(entry, Check | Step) and not entry.aside
        if isinstance(entry, Check)
        or not (entry.kind is StepKind.INPUT or entry.renames or _is_taken(entry) or entry.name in ratios)
    )
    return {anchor: number for number, anchor in enumerate(anchors, 1)}


def has_drawings(result: SheetResult) -> bool:
    """A sound member gives them up where it has too many steps to fit two pages with them."""
    if INTERACTION in result.curves:  # that diagram is part of the check
        return True
    return not spare.is_sound(result) or len(line_numbers(result)) <= _MOST_LINES_WITH_DRAWINGS


def _renamed(
    step: Step, working: tuple[Row, ...], figures: Figures
) -> tuple[tuple[Row, ...], tuple[str, ...]]:
    """Its working led by the symbols that rename it, the latest first; and their anchors."""
    names = [name for name in figures.sharing(step.name) if figures.steps[name].renames == step.name]
    symbols = notation.joined(tuple((notation.symbol(name),) for name in (*reversed(names), step.name)))
    return (symbols, *working[1:]), tuple(map(step_anchor, names))


def _value(step: Step, figures: Figures) -> Cell:
    working, also = _renamed(step, notation.working(step, figures), figures)
    return Cell(maths=notation.joined(working), anchor=step_anchor(step.name), also=also)


def _tabulated(result: SheetResult, figures: Figures) -> Iterator[Heading | Line]:
    def value(name: str, is_ratio: bool = False) -> Cell:
        digits = notation.numeral(in_column(result[name])) if is_ratio else notation.value_of(name, figures)
        maths = (notation.symbol(name), notation.EQUALS, digits)
        return Cell(maths=maths, anchor=step_anchor(name) if name in undefined else "")

    checks = [check for check in result.checks if check.aside and not spare.is_in_verdict(check, result)]
    undefined = {name for name, step in result.steps.items() if step.aside}
    rows = []
    for check in checks:
        cells = value(check.demand), value(check.resistance), value(check.utilisation, is_ratio=True)
        source = Cell(member.citation(check.source).short, "tag")
        rows.append((Cell(check.description), *cells, source))
        undefined -= {check.demand, check.resistance, check.utilisation}
    if rows:
        values = [min(max(len(notation.plain(row[at].maths)) for row in rows) + 1.5, 21) for at in (1, 2)]
        shares = (66.5 - math.fsum(values), *values, 12, 21.5)  # a letter takes about 1 % of the width
        columns = tuple(Column(NOTHING, share) for share in shares)
        anchors = tuple(f"check:{check.name}" for check in checks)
        yield Heading(OTHER_CHECKS)
        yield Line(0, "tabulated", NOTHING, None, table=Table(columns, tuple(rows), anchors))


def _across(entries: Sequence[tuple[Cell, ...]], shares: tuple[float, ...], count: int) -> Table:
    blank = (Cell(),) * len(shares)
    rows = (
        sum([*entries[at : at + count], *[blank] * count][:count], ()) for at in range(0, len(entries), count)
    )
    return Table(tuple(Column(NOTHING, share) for share in shares * count), tuple(rows), entry=len(shares))


def inputs_table(result: SheetResult, figures: Figures) -> Table | None:
    def label(text: Text, defaulted: bool) -> Cell:
        return Cell(Text(f"{text.zh}*", f"{text.en}*") if defaulted else text, "quiet")

    entries = [
        (label(item.label, item.defaulted), Cell(item.value, anchor=f"setting:{item.key}"))
        for item in result.settings
    ]
    inputs = (step for step in result.steps.values() if step.kind is StepKind.INPUT)
    entries += [(label(step.description, step.defaulted), _value(step, figures)) for step in inputs]
    return _across(entries, (17.33, 16), 3) if entries else None


def _taken(result: SheetResult, figures: Figures) -> Iterator[Heading | Line]:
    families: dict[str, list[tuple[Cell, ...]]] = {}
    for step in (step for step in result.steps.values() if _is_taken(step) and not step.aside):
        if link := step.link:
            name = Text("← {name}", "← {name}").format(name=link.sheet.name)
            source = Cell(name, "tag", link=member.sheet_anchor(link.sheet))
        else:
            assert step.source is not None
            source = Cell(member.citation(step.source, step.confirmation).short, "tag")
        # Of steps that differ only in their number, such as point loads, the first is described.
        family = families.setdefault(re.sub(r"_\d+(?=_|$)", "_#", step.name) if link else step.name, [])
        label = NOTHING if family else step.quantity or step.description
        family.append((Cell(label, "quiet"), _value(step, figures), source))
    if entries := [entry for family in families.values() for entry in family]:
        yield Heading(TAKEN)
        yield Line(0, "taken", NOTHING, None, compact=True, table=_across(entries, (20, 15.5, 14.5), 2))


def body(result: SheetResult, figures: Figures) -> tuple[Heading | Note | Line, ...]:
    found: list[Heading | Note | Line] = [*_taken(result, figures)]
    numbers, ratios = line_numbers(result), joined(result)
    for entry in result.entries:
        if isinstance(entry, Check):
            if entry.aside:
                continue
            line = member.check_line(entry, numbers[f"check:{entry.name}"], figures, result.is_touched)
            if entry.name in ratios and entry.finding:
                step = result.steps[ratios[entry.name]]
                limit = (notation.Sign(entry.finding.operator), *notation.formula(entry.finding.right))
                line = replace(
                    line, working=notation.working(step, figures), comparison=(), limit=limit,
                    also=(step_anchor(step.name),), notes=step.notes,
                )  # fmt: skip
        elif isinstance(entry, Step):
            if step_anchor(entry.name) not in numbers:
                continue
            line = member.step_line(entry, numbers[step_anchor(entry.name)], figures)
            working, also = _renamed(entry, line.working, figures)
            line = replace(line, working=working, also=also)
        elif isinstance(entry, Note) and entry.kind is NoteKind.WARNING and result.is_judged:
            continue  # the verdict's box has it
        else:
            if isinstance(entry, Heading) and found and isinstance(found[-1], Heading):
                found.pop()
            found += member.with_grid(entry, figures)
            continue
        line = replace(line, compact=True, citation=None if entry.source == STATICS else line.citation)
        conditions = tuple((lead, slashed((row,))[0]) for lead, row in line.conditions)
        found.append(
            replace(
                line,
                working=slashed(line.working),
                comparison=slashed((line.comparison,))[0],
                conditions=conditions,
            )
        )
    if found and isinstance(found[-1], Heading):
        found.pop()
    return (*found, *_tabulated(result, figures))
