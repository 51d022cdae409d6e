"""Tables of one row a member: the summary, and a brief book's groups."""

from __future__ import annotations

from collections.abc import Sequence

from calcs.model import notation
from calcs.model.figures import GIVEN_FIGURES, rounded
from calcs.model.record import Check, Outcome, Step, StepKind
from calcs.model.results import SheetResult
from calcs.model.text import Text
from calcs.wording import numbers, words
from calcs.wording.blocks import (
    DASH,
    NOTHING,
    Block,
    Cell,
    Column,
    Paragraph,
    Subheading,
    Table,
    listed,
    plain,
)
from calcs.wording.member import member_cell, sheet_anchor
from calcs.wording.numbers import DigitsOf

_GOVERNING_PAIR = Text(
    "作用效应与承载力是加固后利用率最大的一项验算的；因残损或构造而不满足时，不列利用率。",
    "The demand and the resistance are those of the check with the highest utilisation after retrofit. A "
    "failure by damage or detailing has no utilisation.",
)
_GROUPS = Text(
    "每组印出最不利构件的计算页，以及不满足、有条件或有警告的构件的计算页。"
    "其余构件按同样的方法逐个计算；输入只列与该组所印构件不同的项。",
    "The governing member of each group has sheets, as does any that fails, is conditional or has a warning. "
    "Every other is calculated in the same way, and its inputs are listed where they differ from the "
    "governing member's.",
)


def _staged(what: Text, stage: Text, share: float) -> Column:
    return Column(Text(f"{stage.zh}\n{what.zh}", f"{what.en}\n{stage.en.lower()}"), share, "right")


def _highest(result: SheetResult) -> Check | None:
    name = result.after.utilisation_step
    rated = (check for check in result.checks if name and check.utilisation == name)
    return next(rated, result.after.governing)


def _pair(result: SheetResult) -> tuple[str, str]:
    """The steps whose ratio is the utilisation."""
    check = _highest(result)
    return (
        (check.demand, check.resistance)
        if check and check.demand
        else (result.demand, result.after.resistance)
    )


def _decimals(members: Sequence[SheetResult], digits_of: DigitsOf) -> int:
    return numbers.decimals_of((digits_of(item)[name] for item in members for name in _pair(item) if name), 2)


def _governing(result: SheetResult, decimals: int) -> tuple[Cell, ...]:
    """What governs, with the demand and the resistance."""

    def quantity(step: Step) -> Cell:
        return plain(notation.plain((notation.numeral(f"{step.value:.{decimals}f}", step.unit),)))

    check, governing = _highest(result), result.after.governing
    is_a_rule = governing is not None and governing != check
    what = Cell(
        governing.description if governing else DASH,
        detail=check.description if is_a_rule and check else NOTHING,
    )
    return what, *(quantity(result.steps[name]) if name else Cell(DASH) for name in _pair(result))


def _utilisation(outcome: Outcome) -> Cell:
    if outcome.cause:  # a passing number would mislead
        return Cell(outcome.verdict.label, "fail")
    if outcome.utilisation is None:
        return Cell(DASH)
    return plain(numbers.in_column(outcome.utilisation), "over" if outcome.utilisation > 1 else "")


def _verdict(result: SheetResult) -> Cell:
    label = Text("试验预测", "Prediction") if result.basis == "test" else result.verdict.label
    return Cell(label, result.verdict.value)


def _grade(result: SheetResult) -> Cell:
    return Cell(maths=(notation.symbol(result.grade),)) if result.grade else Cell(DASH)


def summary(members: Sequence[SheetResult], digits_of: DigitsOf) -> tuple[Block, ...]:
    if not members:
        return (Paragraph(Text("本项目没有构件。", "The project has no members.")),)
    graded, decimals = any(result.grade for result in members), _decimals(members, digits_of)

    def row(result: SheetResult) -> tuple[Cell, ...]:
        anchor = sheet_anchor(result.ref)
        values = (*_governing(result, decimals), *map(_utilisation, (result.before, result.after)))
        return (
            member_cell(result, anchor), Cell(result.type_name),
            *([_grade(result)] if graded else []),
            *values,
            _verdict(result), Cell(NOTHING, page_of=anchor, link=anchor),
        )  # fmt: skip

    columns = (
        Column(words.MEMBER, 8.5), Column(words.TYPE, 9 if graded else 15.5),
        *([Column(Text("现状\n等级", "Grade"), 6.5)] if graded else []),
        Column(words.GOVERNING, 16.5), Column(words.DEMAND, 12, "right"),
        Column(words.RESISTANCE, 12, "right"),
        _staged(words.UTILISATION, words.BEFORE, 9.25), _staged(words.UTILISATION, words.AFTER, 9.25),
        Column(words.VERDICT, 12), Column(words.PAGE, 5, "right"),
    )  # fmt: skip
    return Paragraph(_GOVERNING_PAIR, "quiet"), Table(columns, tuple(map(row, members)))


def _given(result: SheetResult) -> dict[str, tuple[Text, object]]:
    """By name: its label, and its value as text or as mathematics."""
    found: dict[str, tuple[Text, object]] = {item.key: (item.label, item.value) for item in result.settings}
    for step in (step for step in result.steps.values() if step.kind is StepKind.INPUT):
        value = notation.numeral(rounded(step.value, GIVEN_FIGURES), step.unit)
        found[step.name] = step.description, (notation.symbol(step.name), notation.EQUALS, value)
    return found


def _differences(result: SheetResult, printed: dict[str, tuple[Text, object]]) -> Cell:
    own = _given(result)
    changed = [(label, value) for name, (label, value) in own.items() if printed.get(name) != (label, value)]
    said = [
        Text("{a}：{b}", "{a}: {b}").format(a=label, b=value)
        for label, value in changed
        if isinstance(value, Text)
    ]
    if absent := [label for name, (label, _) in printed.items() if name not in own]:
        said.append(Text("无：{a}", "not given: {a}").format(a=listed(absent)))
    maths = notation.joined(
        tuple(value for _, value in changed if isinstance(value, tuple)), notation.Sign(",")
    )
    return Cell(NOTHING if maths else DASH, "small", maths, detail=listed(said, "；", "; "))


def groups(found: dict[Text, list[SheetResult]], digits_of: DigitsOf) -> tuple[Block, ...]:
    columns = (
        Column(words.MEMBER, 8.5), Column(words.INPUTS, 35), Column(words.GOVERNING, 14),
        Column(words.DEMAND, 11, "right"),
        Column(words.RESISTANCE, 11, "right"), Column(words.UTILISATION, 9.5, "right"),
        Column(words.VERDICT, 11),
    )  # fmt: skip
    blocks: list[Block] = [Paragraph(_GROUPS, "quiet")]
    for name, (worked, *others) in found.items():
        printed, rows, decimals = _given(worked), [], _decimals([worked], digits_of)
        for result in others:
            rows.append(
                (
                    member_cell(result), _differences(result, printed),
                    *_governing(result, decimals),
                    _utilisation(result.after), _verdict(result),
                )
            )  # fmt: skip
        if rows:
            heading = Text("{name}，计算页见 {id}", "{name}, worked as {id}").format(name=name, id=worked.id)
            blocks += [Subheading(heading), Table(columns, tuple(rows))]
    return tuple(blocks) if blocks[1:] else ()
