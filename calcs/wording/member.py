"""The wording of a member's sheet."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import lru_cache

from msgspec import Struct

from calcs.model import notation
from calcs.model.cases import SheetKind, SheetRef
from calcs.model.fields import Photo
from calcs.model.figures import Figures
from calcs.model.notation import Row
from calcs.model.project import Confirmation
from calcs.model.record import (
    Check,
    CheckRole,
    Heading,
    Note,
    NoteKind,
    Outcome,
    Stage,
    Step,
    StepKind,
    Verdict,
)
from calcs.model.results import SheetResult
from calcs.model.sources import Source, SourceKind
from calcs.model.text import Text
from calcs.model.tree import names
from calcs.wording import grids, numbers, words
from calcs.wording.blocks import (
    DASH,
    NOTHING,
    Cell,
    Column,
    Table,
    calculation_anchor,
    listed,
    member_anchor,
    plain,
)

_GOVERNS = Text("控制", "governs")
_AT_WORST = Text("最不利", "At worst")
_HOLDS, _DOES_NOT_HOLD = Text("成立", "holds"), Text("不成立", "does not hold")


class Citation(Struct, frozen=True):
    kind: SourceKind
    text: Text  # with its kind's mark
    standing: Text = NOTHING  # a code item's grade, or the engineer's confirmation
    style: str = ""  # the grade's value, or "confirmed"
    short: Text = NOTHING  # as a compact sheet gives it


class Line(Struct, frozen=True):
    """A numbered step or check."""

    number: int
    anchor: str
    description: Text
    citation: Citation | None
    working: tuple[Row, ...] = ()  # a step's rows, to be joined by equals signs
    comparison: Row = ()  # a check's
    conditions: tuple[tuple[Text, Row], ...] = ()  # words, and the mathematics that completes them
    notes: tuple[Note, ...] = ()
    role: Text = NOTHING  # a check's
    outcome: Text = NOTHING
    style: str = ""  # of a check: "pass", "fail", "conditional" or "none"
    link: str = ""  # the anchor of the sheet that its value comes from
    compact: bool = False
    limit: Row = ()  # compact: what a check's utilisation, which is its working, is set against
    also: tuple[str, ...] = ()  # compact: the anchors of that utilisation, or of the steps that rename it
    table: Table | None = None  # in place of all the rest: a grid, or a compact sheet's constants


def step_anchor(name: str) -> str:
    return f"step:{name}"


def sheet_anchor(sheet: SheetRef) -> str:
    return (member_anchor if sheet.kind is SheetKind.MEMBER else calculation_anchor)(sheet.id)


def anchors_of(name: str) -> tuple[str, ...]:
    """What marking a step, a check or a setting as changed may have to mark."""
    return step_anchor(name), f"check:{name}", f"setting:{'description' if name == 'location' else name}"


def name_of(result: SheetResult) -> Text:
    """Its id. That of a roof or a hall has an English word, for which the Chinese has its name."""
    return Text.same(result.id) if result.is_judged else Text(result.ref.name.zh, result.id)


def heading(result: SheetResult) -> Text:
    if result.kind is SheetKind.CALCULATION:
        return result.title
    return Text("{id}　{title}", "{id}  {title}").format(id=name_of(result), title=result.title)


def remark(result: SheetResult) -> Text:
    if not result.stands_for:
        return typed_remark(result)
    others = (
        Text.same(name).qualified(where) if where else Text.same(name)
        for name, where in result.stands_for.items()
    )
    text = Text(
        "{typed}下列构件的输入与荷载与此相同或互为镜像，本页同样适用：{others}。",
        "{typed}This sheet also serves these, whose inputs and loads are the same or mirrored: {others}.",
    )
    typed = typed_remark(result).en
    return text.format(typed=Text(f"{typed}。", f"{typed}. ") if typed else "", others=listed(others))


def member_cell(result: SheetResult, link: str = "") -> Cell:
    """With the ids of those that it stands for."""
    return Cell(Text.same(result.id), "strong", link=link, detail=Text.same(" ".join(result.stands_for)))


def typed_remark(result: SheetResult) -> Text:
    """The user's description and location."""
    typed = (result.values.get(key) for key in ("description", "location"))
    return Text.same(" · ".join(str(text) for text in typed if text))


def photos(result: SheetResult) -> tuple[Photo, ...]:
    found = result.values.get("photos", ())
    return tuple(item for item in found if isinstance(item, Photo)) if isinstance(found, tuple) else ()


@lru_cache(maxsize=1024)
def citation(source: Source, confirmation: Confirmation | None = None) -> Citation:
    label = Text.same(confirmation.clause) if confirmation and confirmation.clause else source.label
    text = Text("{mark} {label}", "{mark} {label}").format(mark=words.SOURCE_MARKS[source.kind], label=label)
    if confirmation:
        standing = words.CONFIRMED if confirmation.value is None else words.REPLACED
        return Citation(source.kind, text, standing, "confirmed", Text("{a}※", "{a}※").format(a=label))
    if source.grade:
        mark = words.GRADE_MARKS[source.grade]
        standing = Text("{a}{b}", "{a}{b}").format(a=mark, b=source.grade.label)
        short = Text("{a}{b}", "{a}{b}").format(a=label, b=mark.strip())
        return Citation(source.kind, text, standing, source.grade.value, short)
    short = text
    if source.kind is SourceKind.RULE:
        short = Text.same(f"{words.SOURCE_MARKS[source.kind]} {source.key}")
    elif source.document:  # the references give a paper's year
        short = Text("{a} {b}", "{a} {b}").format(
            a=source.document.authors or source.document.short, b=source.locator
        )
    return Citation(source.kind, text, short=short)


def verdict_label(result: SheetResult) -> Text:
    return words.PREDICTION if result.basis == "test" else result.verdict.label


def conclusions(result: SheetResult) -> tuple[Note, ...]:
    """The sheet's warnings, then its conclusions, without any that repeats the verdict's label."""
    # By the English, because a shorter book rewords the Chinese.
    concluded = {note.text.en for note in result.conclusions} | {item.text.en for item in result.conditions}
    warnings = (
        Note(text, NoteKind.WARNING) for text in dict.fromkeys(result.warnings) if text.en not in concluded
    )
    return tuple(note for note in (*warnings, *result.conclusions) if not note.routine)


def not_covered(result: SheetResult) -> Text:
    return Text("{a}。", "{a}.").format(a=listed(result.not_covered, "；", ". "))


def stages(result: SheetResult) -> tuple[tuple[Text, Outcome], ...]:
    if result.basis == "test":
        return ((Text("预测值", "Predicted"), result.after),)
    if result.kind is SheetKind.LINE:  # which is analysed only as the hall will stand
        return ((Text("竣工后", "Finished"), result.after),)
    if result.is_touched:
        return (words.BEFORE, result.before), (words.AFTER, result.after)
    return ((SourceKind.OWN.label if result.is_own else words.AS_IT_STANDS, result.after),)


def verdict_table(
    result: SheetResult, figures: Figures, numbered: Mapping[str, int] | None = None
) -> Table | None:
    """Demand, resistance, utilisation and governing check, before and after. None where nothing is judged."""
    if not result.is_judged:
        return None
    numbered = numbered or line_numbers(result)

    def value(name: str) -> Cell:
        if not name:
            return Cell(DASH)
        return Cell(maths=(notation.symbol(name), notation.EQUALS, notation.value_of(name, figures)))

    def described(check: Check | None, governs: bool) -> Cell:
        if check is None:
            return Cell(DASH)
        anchor = f"check:{check.name}"
        if anchor not in numbered:  # a sound member's, as found
            what = check.description.qualified(_GOVERNS) if governs else check.description
            return Cell(what, anchor=anchor)
        text = Text("{what}（第\u00a0{n}\u00a0步{end}）", "{what} (step\u00a0{n}{end})")
        end = Text("，控制", ", governs") if governs else ""
        return Cell(text.format(what=check.description, n=numbered[anchor], end=end), link=anchor)

    def stage_rows(label: Text, outcome: Outcome) -> Iterator[tuple[Cell, ...]]:
        """The headline resistance, then the highest utilisation and the governing check if they differ."""
        headline = headline_check(result, outcome)
        highest = (check for check in result.checks if check.utilisation == outcome.utilisation_step != "")
        others = {check.name: check for check in (next(highest, None), outcome.governing) if check}
        checks = (
            headline,
            *(check for name, check in others.items() if name != (headline and headline.name)),
        )
        for check in checks:
            first, last = check is checks[0], check is checks[-1]
            pair = (
                (check.demand, check.resistance)
                if check and not first
                else (outcome.resistance and (outcome.demand or result.demand), outcome.resistance)
            )
            ratio = check.utilisation if check else ""
            ratio = ratio and numbers.in_column(result[ratio])
            yield (
                Cell(label if first else NOTHING),
                *map(value, pair),
                plain(ratio or DASH.en, "strong" if last else ""),
                described(check, governs=len(checks) > 1 and check == outcome.governing),
                Cell(outcome.verdict.label, outcome.verdict.value) if last else Cell(),
            )

    if result.basis == "test":
        label, outcome = stages(result)[0]
        return Table(
            (Column(NOTHING, 20), Column(words.RESISTANCE, 80)), ((Cell(label), value(outcome.resistance)),)
        )
    rows = tuple(row for stage in stages(result) for row in stage_rows(*stage))
    checks_heading = words.GOVERNING if len(rows) == len(stages(result)) else Text("验算项", "Check")
    if result.worst and (check := result.worst.governing):
        ratio = check.utilisation and numbers.in_column(result[check.utilisation])
        holds = result.worst.verdict is Verdict.PASS
        rows += (
            (
                Cell(_AT_WORST), value(check.demand), value(check.resistance), plain(ratio or DASH.en),
                described(check, governs=False), Cell(_HOLDS if holds else _DOES_NOT_HOLD, "quiet"),
            ),
        )  # fmt: skip
    columns = (
        Column(NOTHING, 7.5), Column(words.DEMAND, 20), Column(words.RESISTANCE, 20),
        Column(words.UTILISATION, 10), Column(checks_heading, 31.5), Column(words.VERDICT, 11),
    )  # fmt: skip
    return Table(columns, rows)


def headline_check(result: SheetResult, outcome: Outcome) -> Check | None:
    """The check that sets the member's demand against its headline resistance."""
    pair = (outcome.demand or result.demand, outcome.resistance)
    stated = (check for check in result.checks if not check.worst)
    found = [check for check in stated if all(pair) and (check.demand, check.resistance) == pair]
    governs = outcome.governing and outcome.governing.name in (check.name for check in found)
    return outcome.governing if governs else next(iter(found), None)


def inputs_table(result: SheetResult, figures: Figures) -> Table | None:
    def origin(key: str, defaulted: bool) -> tuple[Cell, Cell]:
        return plain(key, "quiet"), Cell(words.DEFAULT if defaulted else NOTHING, "default")

    rows = {
        f"setting:{setting.key}": (
            Cell(setting.label),
            Cell(setting.value),
            *origin(setting.key, setting.defaulted),
        )
        for setting in result.settings
    }
    for step in result.steps.values():
        if step.kind is StepKind.INPUT:
            notes = listed((note_text(note) for note in step.notes), "", " ")
            value = Cell(maths=notation.joined(notation.working(step, figures)))
            rows[step_anchor(step.name)] = (
                Cell(step.description, detail=notes),
                value,
                *origin(step.key, step.defaulted),
            )
    columns = (
        Column(Text("项目", "Item"), 42), Column(Text("取值", "Value"), 26),
        Column(Text("键名", "Key"), 19), Column(Text("备注", "Remark"), 13),
    )  # fmt: skip
    return Table(columns, tuple(rows.values()), tuple(rows)) if rows else None


def note_text(note: Note) -> Text:
    return Text("{kind}：{text}", "{kind}: {text}").format(kind=note.kind.label, text=note.text)


def body(result: SheetResult, figures: Figures) -> tuple[Heading | Note | Line, ...]:
    """Everything between the table of inputs and what is not covered."""
    found: list[Heading | Note | Line] = []
    numbered = line_numbers(result)
    for entry in result.entries:
        if isinstance(entry, Check):
            found.append(check_line(entry, numbered[f"check:{entry.name}"], figures, result.is_touched))
        elif isinstance(entry, Step):
            if entry.kind is not StepKind.INPUT:
                found.append(step_line(entry, numbered[step_anchor(entry.name)], figures))
        else:
            if isinstance(entry, Heading) and found and isinstance(found[-1], Heading):
                found.pop()
            found += with_grid(entry, figures)
    return tuple(found[:-1] if found and isinstance(found[-1], Heading) else found)


def with_grid(entry: Heading | Note, figures: Figures) -> tuple[Heading | Note | Line, ...]:
    if isinstance(entry, Heading) and entry.grid:
        return entry, Line(0, "grid", NOTHING, None, table=grids.table(entry.grid, figures))
    return (entry,)


def line_numbers(result: SheetResult) -> dict[str, int]:
    anchors = (
        f"check:{entry.name}" if isinstance(entry, Check) else step_anchor(entry.name)
        for entry in result.entries
        if isinstance(entry, Check) or (isinstance(entry, Step) and entry.kind is not StepKind.INPUT)
    )
    return {anchor: number for number, anchor in enumerate(anchors, 1)}


def step_line(step: Step, number: int, figures: Figures) -> Line:
    conditions = [
        (words.AND if index else words.BECAUSE, notation.comparison(reason, figures))
        for index, reason in enumerate(step.reasons)
    ]
    if balance := step.balance:
        sides = (notation.formula(balance.left), notation.formula(balance.right))
        conditions.append((words.SOLVED, notation.joined(sides, notation.Sign(balance.operator))))
    if step.empirical and step.expression is not None:
        conditions.append((words.EMPIRICAL, _units((*names(step.expression), step.name), figures)))
    return Line(
        number,
        step_anchor(step.name),
        step.description,
        citation(step.source, step.confirmation) if step.source else None,
        working=notation.working(step, figures),
        conditions=tuple(conditions),
        notes=step.notes,
        link=sheet_anchor(step.link.sheet) if step.link else "",
    )


def _units(step_names: tuple[str, ...], figures: Figures) -> Row:
    """`d [mm], f_c [MPa]`."""
    units = ((name, figures.steps[name].unit.symbol) for name in step_names)
    rows = tuple((notation.symbol(name), notation.Word(f"[{unit}]")) for name, unit in units if unit)
    return notation.joined(rows, notation.Sign(","))


def check_line(check: Check, number: int, figures: Figures, retrofitted: bool) -> Line:
    if check.role in (CheckRole.BRANCH, CheckRole.BALANCE):
        verdict = Verdict.NONE
    elif check.holds:
        verdict = Verdict.PASS
    else:
        verdict = Verdict.FAIL if check.decisive and not check.worst else Verdict.CONDITIONAL
    role = check.role.label
    # A resistance check names its stage in its description.
    if retrofitted and check.stage is Stage.BEFORE and check.role is not CheckRole.RESISTANCE:
        role = Text("加固前{role}", "{role}, before retrofit").format(role=role)
    if check.worst:
        role = Text("{role}（最不利）", "{role}, at worst").format(role=role)
    return Line(
        number,
        f"check:{check.name}",
        check.description,
        citation(check.source, check.confirmation),
        comparison=notation.comparison(check.finding, figures) if check.finding else (),
        role=role,
        outcome=check.outcome,
        style=verdict.value,
    )
