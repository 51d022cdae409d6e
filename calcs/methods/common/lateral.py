"""Wind and earthquake on any member: the table of combinations, and the one that governs."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial

from calcs.codes import combinations, gb55001_2021, gb55002_2021
from calcs.codes.combinations import BASIC, Combination, gamma_L
from calcs.methods.common import loads, repeating, rules
from calcs.methods.common.combining import factored
from calcs.methods.common.effects import AXIAL, EFFECTS, Effect, acts, characteristic, handed
from calcs.methods.common.loads import Load, gamma_0
from calcs.methods.common.modes import Mode
from calcs.model.algebra import Expr, Var, as_written, magnitude, quantity, to_tree, variant
from calcs.model.cases import DEAD, EARTHQUAKE, LIVE, WIND, LoadCase
from calcs.model.copying import replace
from calcs.model.equation import Constant, Equation, Limit
from calcs.model.record import CheckRole, Grid, GridRow, Heading, NoteKind, Stage
from calcs.model.sheet import Comparison, Sheet
from calcs.model.sources import workbook_rule
from calcs.model.text import Text
from calcs.model.units import ONE, Unit

EITHER_WAY = workbook_rule(
    "W150",
    Text("风与地震按最不利方向组合", "Wind and earthquake act in the worse direction"),
    Text(
        "不采用所给的正负号：弯矩与剪力同重力的效应叠加，轴力则加、减各算一次。活荷载不分屋面、雪与楼面，"
        "地震时一律计入一半，重力有利时不计；屋面活荷载本可不计入，故偏于安全。",
        "Typed signs are not relied on: a moment or a shear adds to gravity's, and an axial load is both "
        "added and taken away. Variable load is not told apart as roof load, snow or floor load. Half of it "
        "counts in an earthquake, and none where gravity helps. The code would leave a roof's live load out.",
    ),
)
gamma_RE = Var("gamma_RE", ONE, "承载力抗震调整系数", "Seismic adjustment of the resistance")
CASES = {WIND: Text("风", "wind"), EARTHQUAKE: Text("地震", "earthquake")}
TITLE = Text("荷载组合（u 为利用率，* 为控制组合）", "Combinations (u is a utilisation; * governs)")
_LETTERS = {
    case: Var(letter, ONE, case.label.zh, case.label.en)
    for case, letter in zip((DEAD, LIVE, WIND, EARTHQUAKE), "GQWE", strict=True)
}
_ORDER = (Stage.BEFORE, Stage.BOTH, Stage.AFTER).index
_SUFFIXES = {WIND: "w", EARTHQUAKE: "e"}
_UNSPLIT = Text(
    "{key} 为设计值，未分出恒荷载与活荷载：不利时全额计入，有利时不计。",
    "{key} is a design value with no dead and live parts. It counts in full where it harms, and not at all "
    "where it would help.",
)


@dataclass(frozen=True)
class Row:
    """One combination, in one direction."""

    number: int
    combination: Combination
    case: LoadCase | None  # None for gravity alone, which a method checks as it always does
    sign: int = 1

    @property
    def is_seismic(self) -> bool:
        return self.case is EARTHQUAKE

    def own(self, var: Var) -> Var:
        """A method's symbol, for this row."""
        return variant(var, f"S{self.number}", Text(f"组合 {self.number}", f"combination {self.number}"))

    def __getitem__(self, effect: Effect) -> Var:
        """With γ₀, unless it is seismic. A row has every effect of its table."""
        return self.own(effect.symbol)


@cache
def _combined(row: Row, effect: Effect, load: Load | None, lateral: Var | None, signed: bool) -> Equation:
    combination, terms = row.combination, []
    with as_written():
        if load and load.dead is not None:
            parts = {DEAD: load.dead} if load.live is None else {DEAD: load.dead, LIVE: load.live}
            terms.append(factored(combination, parts))
        elif load and not (signed and combination.gravity_helps):
            terms.append(load.design)
        if row.case and lateral is not None:
            term = factored(combination, {row.case: magnitude(lateral)})
            terms.append(-term if signed and row.sign < 0 else term)
        value: Expr = terms[0] + terms[1] if len(terms) == 2 else terms[0] if terms else 0
        if terms and not row.is_seismic:
            value = gamma_0 * value
        return Equation(row[effect], value, combination.source)


@cache
def _grid_row(row: Row, effects: tuple[Effect, ...]) -> GridRow:
    with as_written():
        formula = factored(row.combination, {case: _LETTERS[case] for case in (DEAD, LIVE)})
        if row.case:
            term = factored(row.combination, {row.case: _LETTERS[row.case]})
            formula = formula + term if row.sign > 0 else formula - term
        formula = to_tree(formula if row.is_seismic else gamma_0 * formula)
    label = Text("{n}　{name}", "{n}  {name}").format(n=row.number, name=row.combination.name)
    return GridRow(label, formula, tuple(row[effect].name for effect in effects))


@cache
def _adjusted(target: Var, factor: Var, effect: Var) -> Equation:
    with as_written():
        return Equation(target, factor * effect, gb55002_2021.CHECK)


@cache
def _alone(row: Row, effect: Effect, acting: Var) -> Equation:
    assert row.case is not None
    target = variant(row[effect], "r", Text("反向，不计重力", "reversed, with no gravity"))
    with as_written():
        value = factored(row.combination, {row.case: magnitude(acting)})
        return Equation(target, (gamma_RE if row.is_seismic else gamma_0) * value, row.combination.source)


@cache
def _ratio(target: Var, demand: Var, resistance: Var) -> Equation:
    with as_written():
        return Equation(target, demand / resistance, rules.STATICS)


@cache
def _utilisation(name: str, what: Text, stage: Stage) -> Var:
    zero = "0" if stage is Stage.BEFORE else ""
    return Var(
        f"u_{name}{zero}", ONE, f"利用率：{what.zh}", f"Utilisation: {what.en[0].lower()}{what.en[1:]}"
    )


@cache
def _at_least(larger: Expr, smaller: Expr) -> Limit:
    with as_written():
        return Limit("governs", larger >= smaller, EITHER_WAY, TITLE)


@cache
def _nothing(unit: Unit) -> Expr:
    return quantity(0, unit)


def _column(var: Var) -> Text:
    return Text("{a} ({unit})", "{a} ({unit})").format(a=var.name, unit=var.unit.symbol)


class Combinations:
    """Records a member's table. Only a full book prints the working of a row that governs no check.

    `gravity` has the effects that the method knows, each with its load, if any. Those in `signed` are
    added and taken away; the others always add.
    """

    def __init__(
        self, sheet: Sheet, gravity: Mapping[Effect, Load | None], signed: Iterable[Effect] = (AXIAL,)
    ) -> None:
        self._sheet, self._signed = sheet, frozenset(signed)
        self._loads = {effect: load for effect, load in gravity.items() if load or acts(sheet, effect)}
        self.effects = tuple(effect for effect in EFFECTS if effect in self._loads)
        if gamma_0.name not in sheet.steps:
            loads.begin_actions(sheet)
        sheet.heading(Text("风与地震", "Wind and earthquake"))
        self._comparisons = tuple(sheet.comparisons)
        self._acting = {
            (effect, case): characteristic(sheet, effect.parts[case])
            for effect in self.effects
            for case in CASES
        }
        # A line is analysed as repaired, so what it hands down is no part of the member as it stands.
        self.is_handed = any(handed(sheet, var) for effect in self.effects for var in effect.keys)
        self.rows = self._rows()
        self._grid = Grid(
            (Text("组合", "Combination"), *(_column(effect.symbol) for effect in self.effects)),
            tuple(_grid_row(row, self.effects) for row in self.rows),
        )
        for row in self.rows:
            self._factors(row)
        sheet.heading(TITLE)
        self._heading = sheet.entries[-1] = Heading(TITLE, self._grid)
        self._state_assumptions()
        for row in self.rows:
            for effect in self.effects:
                lateral = self._lateral(effect, row.case) if row.case else None
                sheet.step(_combined(row, effect, self._loads[effect], lateral, effect in self._signed))
            sheet.set_aside(row[effect].name for effect in self.effects)

    def _lateral(self, effect: Effect, case: LoadCase) -> Var | None:
        return self._acting[effect, case]

    def _rows(self) -> tuple[Row, ...]:
        found: list[tuple[Combination, LoadCase | None, int]] = []
        if any(self._loads.values()):
            found.append((BASIC, None, 1))
        signed = [effect for effect in self.effects if effect in self._signed]
        can_help = any(self._loads[effect] for effect in signed)
        has_live = any(load and (load.dead is None or load.live is not None) for load in self._loads.values())
        for case, table in combinations.LATERAL.items():
            if not any(self._lateral(effect, case) for effect in self.effects):
                continue
            self._sheet.cases.add(case)
            signs = (1, -1) if any(self._lateral(effect, case) for effect in signed) else (1,)
            for combination in table:
                if combination.gravity_helps and not can_help:
                    continue
                if combination is not combinations.LIVE_LEADS or has_live:
                    found += [(combination, case, sign) for sign in signs]
        return tuple(Row(number, *item) for number, item in enumerate(found, 1))

    def _factors(self, row: Row) -> None:
        split = [load for load in self._loads.values() if load and load.dead is not None]
        cases = [row.case] if row.case else []
        if split:
            cases.append(DEAD)
        if any(load.live is not None for load in split):
            cases.append(LIVE)
        for factor in (factor for case in cases for factor in row.combination.factors.get(case.kind, ())):
            if factor is gamma_L:
                loads.design_life(self._sheet)
                self._sheet.lookup(gamma_L, gb55001_2021.WORKING_LIFE, loads.T_d)
            else:
                self._sheet.constant(factor, combinations.VALUES[factor])

    def _state_assumptions(self) -> None:
        sheet = self._sheet
        rule = Text("{title}（W150）。", "{title} (W150).").format(title=EITHER_WAY.title)
        sheet.note(Text("{a}{b}", "{a} {b}").format(a=rule, b=EITHER_WAY.reason), routine=True)
        for load in self._loads.values():
            if load and load.dead is None and load.design.field and sheet.has(load.design):
                sheet.note(_UNSPLIT.format(key=load.design.key), NoteKind.ASSUMED)

    def demand(self, row: Row, effect: Effect, adjustment: Constant, factor: Var = gamma_RE) -> Var:
        """What to set against the ordinary resistance: γ_RE S ≤ R is the code's S ≤ R/γ_RE.

        A method that has several values of γ_RE gives each its own `factor`.
        """
        if not row.is_seismic:
            return row[effect]
        self._sheet.constant(factor, adjustment)
        tag = factor.name.removeprefix("gamma_")
        target = variant(row[effect], tag, Text("乘以 γRE", "times γRE"))
        self._sheet.once(_adjusted(target, factor, row[effect]))
        return target

    def verify_effect(self, effect: Effect, mode: Mode, adjustment: Constant, factor: Var = gamma_RE) -> None:
        """Checks one effect against the resistances of a method's ordinary `mode`."""

        def work(row: Row) -> Mode | None:
            if row.case is None or not self._lateral(effect, row.case):
                return None
            demand = self.demand(row, effect, adjustment, factor)
            return replace(
                mode, before=mode.before and (demand, mode.before[1]), after=(demand, mode.after[1])
            )

        self.verify(work)

    def verify_alone(self, effect: Effect, mode: Mode, adjustment: Constant) -> None:
        """Checks the lateral part of an effect with no gravity, against the resistance of `mode`."""

        def work(row: Row) -> Mode | None:
            if row.case is None or (acting := self._lateral(effect, row.case)) is None:
                return None
            if row.is_seismic:
                self._sheet.constant(gamma_RE, adjustment)
            self._sheet.step(alone := _alone(row, effect, acting))
            return replace(mode, before=None, after=(alone.target, mode.after[1]))

        self.verify(work)

    def repeat(
        self, actions: Mapping[Var, Effect], adjustment: Constant, applies: Callable[[Row], bool] = bool
    ) -> None:
        """Makes again every check so far whose demand follows from `actions`, with each row's effects."""
        sheet, following = self._sheet, repeating.resting_on(self._sheet, actions)
        checks: dict[str, dict[Stage, Comparison]] = {}
        for item in (item for item in self._comparisons if item.pair[0].name in following):
            checks.setdefault(item.name, {})[item.stage] = item

        def work(stages: Mapping[Stage, Comparison], row: Row) -> Mode | None:
            if not (
                row.case and applies(row) and any(self._lateral(its, row.case) for its in actions.values())
            ):
                return None
            demands = {var: self.demand(row, effect, adjustment) for var, effect in actions.items()}
            first, last = (stages[stage] for stage in (min(stages, key=_ORDER), max(stages, key=_ORDER)))
            before, after = (
                tuple(repeating.again(sheet, var, demands, following, row.own) for var in item.pair)
                for item in (first, last)
            )
            return Mode(
                last.name, last.description, last.source, (before[0], before[1]), (after[0], after[1])
            )

        for stages in checks.values():
            if self.is_handed:
                stages.pop(Stage.BEFORE, None)
            if stages:
                self.verify(partial(work, stages), sorted(stages, key=_ORDER))

    def verify(self, work: Callable[[Row], Mode | None], at: Sequence[Stage] = ()) -> None:
        """Checks the worst row with wind, and the worst with an earthquake.

        `work` records a row's own steps, in symbols from `row.own`, and returns its way to fail, under one
        name for all rows. It returns None for a row that cannot fail so.
        """
        sheet, marked = self._sheet, set()
        ratios: dict[Row, str] = {}
        for case in CASES:
            known = set(sheet.steps)
            modes = {row: mode for row in self.rows if row.case is case and (mode := work(row))}
            if not modes:
                continue
            stages = (Stage.AFTER,) if self.is_handed else at or next(iter(modes.values())).stages(sheet)
            rated = {stage: self._rate(modes, stage) for stage in stages}
            tags = {f"S{row.number}" for row in modes}
            sheet.set_aside([name for name in sheet.steps if name not in known and tags & {*name.split("_")}])
            for stage in stages:
                row = self._governing(modes, rated[stage], stage)
                self._check(row, modes[row], stage)
            ratios |= {row: ratio.name for row, ratio in rated[stages[-1]].items() if ratio is not None}
            marked.add(ratios.get(row, ""))
            what = modes[row].description
        if ratios:
            self._add_column(what, ratios, marked)

    def _rate(self, modes: Mapping[Row, Mode], stage: Stage) -> dict[Row, Var | None]:
        """Each row's utilisation, or None where it has no resistance."""
        rated: dict[Row, Var | None] = dict.fromkeys(modes)
        for row, mode in modes.items():
            demand, resistance = mode.pair(stage)
            if self._sheet[resistance] > 0:
                rated[row] = ratio = row.own(_utilisation(mode.name, mode.description, stage))
                self._sheet.step(_ratio(ratio, demand, resistance))
        return rated

    def _governing(self, modes: Mapping[Row, Mode], rated: Mapping[Row, Var | None], stage: Stage) -> Row:
        sheet = self._sheet

        def severity(row: Row) -> tuple[float, float]:
            demand, ratio = sheet[modes[row].pair(stage)[0]], rated[row]
            return (sheet[ratio] if ratio is not None else math.inf if demand > 0 else -math.inf), demand

        worst = max(modes, key=severity)
        for row, ratio in rated.items():
            if ratio is None:
                resistance = modes[row].pair(stage)[1]
                premise = _at_least(_nothing(resistance.unit), resistance)
            elif row is not worst and rated[worst] is not None:
                premise = _at_least(rated[worst], ratio)
            else:
                continue
            if premise.relation not in sheet.premises:
                sheet.premises.append(premise.relation)
        return worst

    def _check(self, row: Row, mode: Mode, stage: Stage) -> None:
        assert row.case is not None
        sheet, (demand, resistance) = self._sheet, mode.pair(stage)
        waiting, seen = [demand.name, resistance.name], set()
        while waiting:
            if (name := waiting.pop()) not in seen and f"S{row.number}" in name.split("_"):
                seen.add(name)
                waiting += sheet.steps[name].operands
        sheet.set_aside(seen, aside=False)
        description = Text("{what}，计入{case}", "{what}, with {case}").format(
            what=mode.description, case=CASES[row.case]
        )
        source = gb55002_2021.CHECK if row.is_seismic else mode.source
        name = mode.name + _SUFFIXES[row.case]
        replace(mode, name=name, description=description, source=source, check="").at(sheet, stage)
        if stage is not Stage.BEFORE:
            sheet.demand = sheet.demand or demand.name

    def _add_column(self, what: Text, ratios: Mapping[Row, str], marked: set[str]) -> None:
        rows = (
            replace(
                old, cells=(*old.cells, ratios.get(row, "")), marked=old.marked | (marked & {ratios.get(row)})
            )
            for row, old in zip(self.rows, self._grid.rows, strict=True)
        )
        head = Text("u：{a}", "u: {a}").format(a=Text(what.zh, what.en[0].lower() + what.en[1:]))
        self._grid = Grid((*self._grid.columns, head), tuple(rows))
        entries = self._sheet.entries
        at = next(index for index, entry in enumerate(entries) if entry is self._heading)
        self._heading = entries[at] = Heading(TITLE, self._grid)

    def leave_unchecked(self, effect: Effect, what: Text) -> None:
        """An effect that the method cannot check leaves a pass conditional."""
        sheet = self._sheet
        acting = [var for var in effect.all_keys if sheet.values.get(var.key) or handed(sheet, var)]
        if effect in self.effects and acting:
            outcome = Text("本书不验算，须另行验算", "it is not checked here, and must be checked separately")
            sheet.statement(
                f"unchecked_{effect.symbol.name}", CheckRole.CONDITION, what, False, EITHER_WAY, outcome,
                stage=Stage.BOTH, key=acting[-1].key,
            )  # fmt: skip
