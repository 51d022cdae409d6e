"""Gives parsed formulas their meaning: dimensions, angles, a value and a unit."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction as Ratio

from calcs.model import angles, arithmetic, dimensions, notation, tree
from calcs.model.copying import replace
from calcs.model.record import Case, Note, NoteKind, Step, StepKind
from calcs.model.sheet import chosen
from calcs.model.text import Text
from calcs.model.units import DEGREE, ONE, Unit
from calcs.own import faults, units
from calcs.own.faults import Fault, NoValue
from calcs.own.parsing import Options

_STRIP = Text(
    "经验公式请先除以其单位，如 sqrt(f_c / MPa)、ceil(L / (1 m))。",
    "Divide by the unit first, as in sqrt(f_c / MPa) or ceil(L / (1 m)).",
)
_ANGLE_FAULTS = {
    angles.MixedWithNumber: (
        Text("角与纯数相加或比较。", "An angle is added to a plain number, or compared with one."),
        Text(
            "请给该数加上单位，如 60°；或用 degrees(…) 取角的度数。",
            "Give the number a unit, as in 60°, or take degrees(…) of the angle.",
        ),
    ),
    angles.ConvertedTwice: (
        Text(
            "这已经是角，不能再由度换算为弧度。",
            "This is an angle already, and would be converted to radians twice.",
        ),
        Text("请删去 pi / 180。", "Leave out the pi / 180."),
    ),
    angles.Rounded: (
        Text("角不能直接取整。", "An angle cannot be rounded as it is."),
        Text("请对 degrees(…) 取整。", "Round degrees(…) of it."),
    ),
}
_IN_RADIANS = Text(
    "{call} 中的角没有单位，按弧度计。若是度，请写明 ° 或用 radians(…)。",
    "The angle in {call} has no unit, so it is in radians. For degrees, write ° or use radians(…).",
)


class Scope:
    """The steps so far, by their names in the record."""

    def __init__(self) -> None:
        self.steps: dict[str, Step] = {}
        self.values: dict[str, float] = {}  # in newtons, millimetres and radians
        self._known: dict[str, angles.Kind] = {}
        self._kinds = angles.Kinds(self._known.__getitem__, lambda node: any(self._powers(node)))

    def add(self, step: Step) -> None:
        kind = angles.of_unit(step.unit)
        if step.unit == ONE and step.expression is not None:
            kind = self._kind(step.expression)  # α π / 180 is in radians, and α² no plain number
        self.steps[step.name], self._known[step.name] = step, kind
        self.values[step.name] = step.value * step.unit.scale

    def is_angle(self, node: tree.Node) -> bool:
        return self._kind(node) == angles.ANGLE

    def worked(self, blank: Step, options: Options, unit: Unit | None = None) -> Step:
        """`blank` with its value, in `unit` if one is asked for."""
        for node in (option.then for option in options):
            if _depth(node) > faults.MAX_DEPTH:
                raise faults.too_large(Text("算式的嵌套层数", "The formula's nesting"), faults.MAX_DEPTH)
        cases = tuple(self._case(*option) for option in options)
        match cases:
            case (Case(_, tree.Number(digits, typed) | tree.Negative(tree.Number(digits, typed)) as node),):
                if unit in (None, typed):
                    value = float(digits) if isinstance(node, tree.Number) else 0.0 - float(digits)
                    return replace(blank, kind=StepKind.CONSTANT, value=value, unit=typed)
        case, reasons = chosen(cases, self.values, own=True)
        if case.expression == tree.UNDEFINED and reasons:
            raise NoValue(
                Text(
                    "{why} 时没有取值：超出了表格的范围，或没有分支给出它。",
                    "There is no value where {why}: it is beyond the table, or no branch gives it.",
                ),
                Text(
                    "表格不外推。请加长表格，或用 min、max 写明表外的取法。",
                    "A table is not extrapolated. Extend it, or say with min or max what holds beyond it.",
                ),
                why=notation.relation_text(reasons[-1]),
            )
        for node in (*(side for test in reasons for side in (test.left, test.right)), case.expression):
            self._require_defined(node)
        value = float(arithmetic.evaluate(case.expression, self.values))
        unit = self._unit([item.expression for item in cases], value, unit)
        notes = (*blank.notes, *(Note(text, NoteKind.WARNING) for text in self._doubts(case.expression)))
        return replace(
            blank, value=value / unit.scale, unit=unit, expression=case.expression, reasons=reasons,
            cases=cases if len(cases) > 1 else (), notes=notes,
        )  # fmt: skip

    def relation(self, typed: tree.Relation) -> tree.Relation:
        """With the unit that both its sides are shown in."""
        sides = (typed.left, typed.right)
        given = next((unit for side in sides if (unit := self._own_unit(side))), None)
        usual = self._unit(sides, float(arithmetic.evaluate(typed.left, self.values)), None)
        return replace(typed, unit=given or usual)

    def holds(self, relation: tree.Relation) -> bool:
        for side in (relation.left, relation.right):
            self._require_defined(side)
        return arithmetic.holds(relation, self.values)

    def _own_unit(self, node: tree.Node) -> Unit | None:
        if isinstance(node, tree.Ref):
            return self.steps[node.name].unit
        return node.unit if isinstance(node, tree.Number) and node != tree.ZERO else None

    def _case(self, when: tuple[tree.Relation, ...], then: tree.Node) -> Case:
        tests = tuple(map(self.relation, when))
        return Case(tests[0] if tests else None, then, tests[1:])

    def _unit(self, nodes: Sequence[tree.Node], value: float, wanted: Unit | None) -> Unit:
        real = [node for node in nodes if node != tree.UNDEFINED] or [tree.ZERO]
        whole = tree.Sum(tuple(real)) if real[1:] else real[0]
        powers, kind = self._powers(whole), self._kind(whole)
        if any(power != round(power) or abs(power) > 9 for power in powers):
            message = Text(
                "结果的单位 N^{f:g}·mm^{l:g} 没有意义。", "The result would be in N^{f:g}·mm^{l:g}."
            )
            raise Fault(message, _STRIP, f=powers[0], l=powers[1])
        found = DEGREE if kind == angles.ANGLE else units.for_result(powers, value, self._units_in(whole))
        if wanted is None:
            return found
        if units.powers_of(wanted) != powers or (kind.firm and angles.of_unit(wanted) != kind):
            raise Fault(
                Text(
                    "结果是{found}，不能用 {wanted} 表示。",
                    "The result is {found}, so it cannot be shown in {wanted}.",
                ),
                Text("请核对算式中各量的单位。", "Check the units in the formula."),
                found=units.described(found),
                wanted=wanted.symbol,
            )
        return wanted

    def _units_in(self, node: tree.Node) -> list[Unit]:
        literals = [part.unit for part in tree.walk(node) if isinstance(part, tree.Number)]
        return [*literals, *(self.steps[name].unit for name in tree.names(node))]

    def _kind(self, node: tree.Node) -> angles.Kind:
        try:
            return self._kinds.of(node)
        except angles.AngleError as error:
            raise Fault(*_ANGLE_FAULTS[type(error)]) from None

    def _doubts(self, node: tree.Node) -> Iterator[Text]:
        for part in tree.walk(node):
            is_trigonometric = isinstance(part, tree.Call) and part.function in tree.OF_ANGLES
            if is_trigonometric and self._kind(tree.children(part)[0]) == angles.NUMBER:
                yield _IN_RADIANS.format(call=notation.formula_text(part))

    def _powers(self, node: tree.Node) -> units.Powers:
        try:
            return units.powers_in(dimensions.dimension_of(_metric(node), self._metric_unit))
        except dimensions.DimensionError:
            pass
        parts = [part for part in tree.children(node) if part != tree.ZERO]
        found = {self._powers(part): part for part in reversed(parts)}  # raises for the innermost fault
        if not (
            isinstance(node, tree.Sum) or (isinstance(node, tree.Call) and node.function in ("min", "max"))
        ):
            message = Text(
                "{part} 中的函数或指数只接受纯数。",
                "The function or the exponent in {part} takes plain numbers.",
            )
            raise Fault(message, _STRIP, part=notation.formula_text(node))
        (second, b), (first, a) = (
            (
                notation.formula_text(part.operand if isinstance(part, tree.Negative) else part),
                units.described(units.for_result(powers, 1, self._units_in(part))),
            )
            for powers, part in list(found.items())[-2:]
        )
        raise Fault(
            Text(
                "相加、比较或择一的各项量纲不同：{first} 是{a}，{second} 是{b}。",
                "Terms that are added, compared or chosen between differ in dimension: {first} is {a}, and "
                "{second} is {b}.",
            ),
            Text(
                "请给每个数写上单位；经验公式请先除以其单位，如 f_c / MPa。",
                "Give each number its unit. In an empirical formula, divide by the unit first, as in f_c / "
                "MPa.",
            ),
            first=first,
            a=a,
            second=second,
            b=b,
        )

    def _metric_unit(self, name: str) -> Unit:
        return units.metric(self.steps[name].unit)

    def _require_defined(self, node: tree.Node) -> None:
        """Tests every part, because min() or a division could hide an overflow beneath it."""
        for part in reversed(list(tree.walk(node))):
            match part:
                case tree.Power(_, exponent) if (
                    abs(arithmetic.evaluate(exponent, self.values)) > faults.MAX_EXPONENT
                ):
                    raise faults.too_large(Text("指数", "An exponent"), faults.MAX_EXPONENT)
                case tree.Call("sin" | "cos" | "tan", (angle,)) if not self.is_angle(angle):
                    if abs(arithmetic.evaluate(angle, self.values)) > math.tau * (1 + arithmetic.TOLERANCE):
                        raise NoValue(
                            Text(
                                "角度超过一周；不带单位的角按弧度计。", "An angle with no unit is in radians."
                            ),
                            Text(
                                "请写明单位，如 30 deg。",
                                "This one is over a full turn: write it as 30 deg, say.",
                            ),
                        )
            value = arithmetic.evaluate(part, self.values)
            if not math.isfinite(value):
                raise NoValue(
                    Text("{part} 没有有限值：{why}。", "{part} has no finite value: {why}."),
                    Text("请核对代入的数值。", "Check the values that go into it."),
                    part=notation.formula_text(part),
                    why=_why_undefined(part),
                )
            if abs(value) > faults.MAX_MAGNITUDE:
                raise faults.too_large(Text("数值", "A value"), faults.MAX_MAGNITUDE)


def _why_undefined(node: tree.Node) -> Text:
    match node:
        case tree.Fraction():
            return Text("除数为零", "it divides by zero")
        case tree.Call("tan"):
            return Text("90° 没有正切", "a right angle has no tangent")
        case tree.Call("asin" | "acos"):
            return Text("其自变量须在 −1 至 1 之间", "its argument must be from −1 to 1")
        case tree.Call("log" | "log2" | "log10"):
            return Text("只有正数才有对数", "only a number above zero has a logarithm")
        case tree.Root() | tree.Power():
            return Text(
                "负数不能开方，零不能取负幂", "a negative number has no root, and zero no negative power"
            )
    return Text("数值过大", "it is too large")


def _depth(node: tree.Node) -> int:
    return 1 + max(map(_depth, tree.children(node)), default=0)


def _has_units(node: tree.Node) -> bool:
    return any(isinstance(part, tree.Number) and any(units.powers_of(part.unit)) for part in tree.walk(node))


def _metric(node: tree.Node) -> tree.Node:
    """The formula for the dimension check: metric units, and constant exponents as exact fractions."""
    match node:
        case tree.Number(text, unit):
            return tree.Number(text, units.metric(unit))
        case tree.Power(base, exponent) if not tree.names(exponent) and not _has_units(exponent):
            power = Ratio(float(arithmetic.evaluate(exponent, {}))).limit_denominator(10**6)
            return tree.Power(_metric(base), tree.Number(str(power)))
        case tree.Sum(items) | tree.Product(items):
            return type(node)(tuple(map(_metric, items)))
        case tree.Call(function, items):
            return tree.Call(function, tuple(map(_metric, items)))
        case tree.Ref() | tree.Pi():
            return node
    return type(node)(*map(_metric, tree.children(node)))
