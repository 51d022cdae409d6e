"""The least of a method's candidates that passes, by the same equations as `check`."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property

from calcs import engine
from calcs.methods.common.keys import ACCEPTANCE
from calcs.methods.common.sizing import Brief, Ladder, Measure, Sizing, Values
from calcs.model.copying import replace
from calcs.model.problems import InputError, Problem
from calcs.model.project import Member, Project
from calcs.model.record import CheckRole, Stage, Verdict
from calcs.model.results import MemberResult

_FULL = 1 + 1e-6  # a bound is trusted only when it is clear of rounding


def broken_rules(result: MemberResult) -> bool:
    return any(
        check.role is CheckRole.DETAILING
        and not (check.holds or check.worst)
        and check.stage is not Stage.BEFORE
        for check in result.checks
    )


class Search:
    def __init__(self, sizing: Sizing, bare: Member, given: Values, project: Project) -> None:
        """`bare` has no retrofit, and numbers in place of its own calculations."""
        self.sizing, self._bare, self._project = sizing, bare, project
        self.brief = Brief(bare.values, given, project, self.attempt)
        self.refusals: list[Problem] = []
        self._results: dict[tuple[object, ...], MemberResult | None] = {}

    def materials(self, retrofit: Values) -> Values:
        return self.sizing.materials({**self._bare.values, **retrofit})

    def _evaluate(self, retrofit: Values, accepting: bool) -> MemberResult | None:
        values = {**self._bare.values, **retrofit, **(self.materials(retrofit) if retrofit else {})}
        if not accepting:
            values.pop(ACCEPTANCE.key, None)
        try:
            return engine.evaluate_member(replace(self._bare, values=values), self._project)
        except InputError as error:
            self.refusals += error.problems
            return None

    def attempt(self, retrofit: Values) -> MemberResult | None:
        """Without the engineer's acceptance of broken limits, which was given for another retrofit."""
        key = tuple(retrofit.items())
        if key not in self._results:
            self._results[key] = self._evaluate(retrofit, accepting=False)
        return self._results[key]

    def passes(self, retrofit: Values) -> bool:
        result = self.attempt(retrofit)
        if result and result.verdict is Verdict.PASS and ACCEPTANCE.key in self._bare.values:
            result = self._evaluate(retrofit, accepting=True)  # as `check` will
        return result is not None and result.verdict is Verdict.PASS

    def measure(self, retrofit: Values) -> Measure:
        return self.sizing.measure(self.brief, retrofit)

    def _floor(self, retrofit: Values) -> float:
        return self.sizing.floor(self.brief, retrofit)

    @cached_property
    def ladders(self) -> Sequence[Ladder]:
        return list(self.sizing.ladders(self.brief))

    def least(self) -> Values | None:
        hopeful = [
            ladder[bisect_left(ladder, True, key=lambda rung: self._floor(rung) <= _FULL) :]
            for ladder in self.ladders
            if self._floor(ladder[-1]) <= _FULL
        ]
        best: Values | None = None
        for ladder in sorted(hopeful, key=lambda ladder: self.measure(ladder[0])):
            if best is not None:
                ladder = ladder[: bisect_left(ladder, self.measure(best), key=self.measure)]
                if not ladder:
                    break
            if self.passes(ladder[-1]):
                best = ladder[bisect_left(ladder, True, key=self.passes)]
        return best

    def nearest(self) -> tuple[Values, MemberResult] | None:
        """Where nothing passes: the lowest utilisation, with no rule broken if that can be had."""
        best: tuple[Values, MemberResult] | None = None
        lowest = (True, math.inf)
        for retrofit in sorted((ladder[-1] for ladder in self.ladders), key=self._floor):
            floor = self._floor(retrofit)
            if best and (floor == math.inf or (False, floor) >= lowest):
                break
            if result := self.attempt(retrofit):
                standing = (broken_rules(result), round(result.utilisation or math.inf, 9))
                if best is None or standing < lowest:
                    best, lowest = (retrofit, result), standing
        return best
