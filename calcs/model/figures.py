"""Chooses the figures to print, so that the printed arithmetic is true.

A value prints the same wherever it appears on a member's sheet. It starts at four significant
figures and gains more until every substitution that uses it gives its printed result to within
one unit of the last digit, and every printed comparison reads the way that it was decided.
"""

from __future__ import annotations

import math
from collections.abc import Iterable

from calcs.model import arithmetic, tree
from calcs.model.record import Check, Entry, Step, StepKind
from calcs.model.units import Unit

RESULT_FIGURES = 4
GIVEN_FIGURES = 7  # enough to repeat what was typed
MOST_FIGURES = 17
_MARGIN = 0.95  # of a last-digit unit, so that a checker's calculator cannot land just outside

_Side = tuple[tree.Node, Unit]


def rounded(value: float, figures: int = RESULT_FIGURES) -> str:
    """`1301`, `30.00`, `0.001057` or `3.600e8`. An exact value has no padding zeros."""
    if value == 0:
        return "0"
    mantissa, power = f"{value:.{figures - 1}e}".split("e")
    exponent, suffix = int(power), ""
    if -5 < exponent < 7:
        digits = f"{value:.{max(figures - 1 - exponent, 0)}f}"
    else:
        digits, suffix = mantissa, f"e{exponent}"
    if "." in digits and math.isclose(float(digits + suffix), value, rel_tol=1e-14):
        digits = digits.rstrip("0").rstrip(".")
    return digits + suffix


def utilisation(value: float) -> str:
    """Two decimals, or as many more as it takes for a value above 1 not to read as 1.00."""
    decimals = 2
    while arithmetic.compare(value, ">", 1) and round(value, decimals) <= 1:
        decimals += 1
    return f"{value:.{decimals}f}"


def last_digit(text: str) -> float:
    """The size of one unit in the last place of a printed number."""
    digits, _, exponent = text.partition("e")
    return 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))


class Figures:
    """The printed numbers of one member: `figures[name]` for a step, `side()` for part of a comparison."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        entries = tuple(entries)
        self.steps = {entry.name: entry for entry in entries if isinstance(entry, Step)}
        self._relations = [reason for step in self.steps.values() for reason in step.reasons]
        self._relations += [entry.finding for entry in entries if isinstance(entry, Check) and entry.finding]
        self._exact: dict[str | _Side, float] = {name: step.value for name, step in self.steps.items()}
        self._count: dict[str | _Side, int] = {}
        self._text: dict[str | _Side, str] = {}
        self._sums: list[tuple[str | _Side, tree.Node, Unit, bool]] = []
        self._alike: dict[str | _Side, list[str]] = {}  # steps that share a line, and so its digits
        for name, step in self.steps.items():
            if step.renames:
                self._alike[name] = self._alike.setdefault(step.renames, [step.renames])
                self._alike[name].append(name)
                self._set(name, self._count[step.renames])
                continue
            given = step.kind in (StepKind.INPUT, StepKind.CONSTANT) and step.expression is None
            self._set(name, GIVEN_FIGURES if given else RESULT_FIGURES)
            if step.expression is not None:
                self._sums.append((name, step.expression, step.unit, step.empirical))
        self._add_sides()
        self._settle()

    def __getitem__(self, name: str) -> str:
        return self._text[name]

    def sharing(self, name: str) -> list[str]:
        """The steps that share a line with this one."""
        return self._alike.get(name, [])

    def side(self, node: tree.Node, unit: Unit) -> str:
        return self._text[self._key(node, unit)]

    @staticmethod
    def _key(node: tree.Node, unit: Unit) -> str | _Side:
        return node.name if isinstance(node, tree.Ref) else (node, unit)

    def _set(self, key: str | _Side, figures: int) -> None:
        for each in self._alike.get(key, (key,)):
            self._count[each] = figures
            self._text[each] = rounded(self._exact[key], figures)

    def _add_sides(self) -> None:
        values = {name: step.value * step.unit.scale for name, step in self.steps.items()}
        for relation in self._relations:
            for node in (relation.left, relation.right):
                key = self._key(node, relation.unit)
                if key not in self._exact:
                    self._exact[key] = float(arithmetic.evaluate(node, values)) / relation.unit.scale
                    self._set(key, 15 if isinstance(node, tree.Number) else RESULT_FIGURES)
                    self._sums.append((key, node, relation.unit, False))

    def _settle(self) -> None:
        # A digit added for one step changes the others that use the value, so repeat until none is added.
        changed = True
        while changed:
            changed = False
            for relation in self._relations:
                while self._sharpen_comparison(relation):
                    changed = True
            for item in reversed(self._sums):
                while self._sharpen_operands(*item):
                    changed = True

    def _is_rounded(self, key: str | _Side) -> bool:
        return self._count[key] < MOST_FIGURES and float(self._text[key]) != self._exact[key]

    def _sharpen_comparison(self, relation: tree.Relation) -> bool:
        keys = [self._key(node, relation.unit) for node in (relation.left, relation.right)]
        left, right = (float(self._text[key]) for key in keys)
        loose = [key for key in keys if self._is_rounded(key)]
        if arithmetic.compare(left, relation.operator, right) or not loose:
            return False
        coarsest = min(loose, key=self._count.__getitem__)
        self._set(coarsest, self._count[coarsest] + 1)
        return True

    def _sharpen_operands(self, key: str | _Side, node: tree.Node, unit: Unit, empirical: bool) -> bool:
        operands = tree.names(node)
        scale = {name: 1.0 if empirical else self.steps[name].unit.scale for name in operands}
        exact = {name: self._exact[name] * scale[name] for name in operands}
        shown = {name: float(self._text[name]) * scale[name] for name in operands}

        def miss(values: dict[str, float], target: float) -> float:
            redone = float(arithmetic.evaluate(node, values)) / (1.0 if empirical else unit.scale)
            return abs(redone - target) if math.isfinite(redone) else math.inf

        text = self._text[key]
        # A result with no padding is exact. Redoing it must not give the next whole number.
        allowed = _MARGIN * min(last_digit(text), 10.0 ** (1 - RESULT_FIGURES) * abs(float(text)) or 1e-6)
        loose = [name for name in operands if self._is_rounded(name)]
        if not loose or miss(shown, float(text)) <= allowed:
            return False
        worst = max(
            loose, key=lambda name: (miss({**exact, name: shown[name]}, self._exact[key]), -self._count[name])
        )
        self._set(worst, self._count[worst] + 1)
        return True
