"""Takes out of a sheet what does nothing: a term of zero, a factor of 1, and a step that only renames."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from calcs.model import arithmetic, tree
from calcs.model.copying import replace
from calcs.model.record import Check, Entry, Step, StepKind
from calcs.model.sources import SourceKind
from calcs.model.tree import ZERO, Call, Fraction, Negative, Node, Power, Product, Ref, Root, Sum
from calcs.model.units import ONE

_UNITY = tree.Number("1")
_GIVEN = (StepKind.INPUT, StepKind.CONSTANT, StepKind.LINKED)


class _Formulas:
    """Reads a sheet's steps in order, and shortens each formula by what the earlier ones came to."""

    def __init__(self, steps: Iterable[Step]) -> None:
        self._values = {step.name: step.value * step.unit.scale for step in steps}
        self.idle: dict[str, Node] = {}  # a step that is zero or one, and which

    def of_step(self, step: Step) -> Step:
        if step.aside or _is_own(step):
            return step
        short = step.expression and self._short(step.expression, not step.empirical)
        if not (step.notes or step.confirmation):
            if step.value == 0 and not step.reasons and (step.kind in _GIVEN or short == ZERO):
                self.idle[step.name] = ZERO
            elif step.value == 1 and step.unit == ONE and _is_plain_factor(step, short):
                self.idle[step.name] = _UNITY
        is_whole = short in (ZERO, _UNITY) or (step.empirical and short and not tree.names(short))
        reasons = tuple(map(self.of_relation, step.reasons))
        return replace(step, expression=step.expression if is_whole else short, reasons=reasons)

    def of_relation(self, relation: tree.Relation) -> tree.Relation:
        def side(node: Node) -> Node:
            short = self._short(node, True)
            same_unit = not isinstance(short, Ref)  # a lone symbol would print in its own
            return short if tree.names(short) and same_unit else node

        return replace(relation, left=side(relation.left), right=side(relation.right))

    def _short(self, node: Node, in_units: bool) -> Node:
        parts = [self._short(child, in_units) for child in tree.children(node)]
        match node:
            case Ref(name):
                return self.idle.get(name, node)
            case tree.Number(text) if float(text) == 0:
                return ZERO
            case Negative() | Root() if parts[0] == ZERO:
                return ZERO
            case Negative():
                return Negative(parts[0])
            case Root(radicand):
                inner = parts[0]
                is_square = isinstance(inner, Power) and inner.exponent == tree.Number("2")
                if isinstance(inner, Power) and is_square and inner != radicand and in_units:
                    return inner.base if self._value(inner.base) > 0 else Root(inner)
                return Root(inner)
            case Sum():
                terms = tuple(part for part in parts if part != ZERO)
                return Sum(terms) if terms[1:] else next(iter(terms), ZERO)
            case Product():
                factors = tuple(part for part in parts if part != _UNITY)
                if ZERO in factors:
                    return ZERO
                return Product(factors) if factors[1:] else next(iter(factors), _UNITY)
            case Fraction(_, bottom):
                if parts[1] == ZERO:
                    return node
                return parts[0] if parts[0] == ZERO or parts[1] == _UNITY != bottom else Fraction(*parts)
            case Power(_, exponent):
                is_positive = isinstance(exponent, tree.Number) and float(exponent.text) > 0
                return parts[0] if is_positive and parts[0] in (ZERO, _UNITY) else Power(*parts)
            case Call("max" | "min" as function):
                return self._extreme(function, tuple(dict.fromkeys(parts)), in_units)
            case Call(function):
                return ZERO if function == "abs" and parts == [ZERO] else Call(function, tuple(parts))
        return node

    def _extreme(self, function: str, arguments: tuple[Node, ...], in_units: bool) -> Node:
        others = tuple(argument for argument in arguments if argument != ZERO)
        if function == "max" and in_units and others and others != arguments:
            if max(map(self._value, others)) <= 0:
                return ZERO  # as of a load that lies beyond the section
            arguments = others
        return Call(function, arguments) if arguments[1:] else arguments[0]

    def _value(self, node: Node) -> float:
        return float(arithmetic.evaluate(node, self._values))


def _is_own(step: Step) -> bool:
    """The engineer's formulas are printed as they were written."""
    return step.source is not None and step.source.kind is SourceKind.OWN


def _is_plain_factor(step: Step, short: Node | None) -> bool:
    """A 1 that was typed, or that was worked out, does apply."""
    if step.kind is StepKind.INPUT:
        return step.defaulted
    return step.kind is StepKind.CONSTANT or short == _UNITY


def needs(step: Step) -> tuple[str, ...]:
    """The steps that its printed working names."""
    return (*step.depends_on, *(tree.names(step.balance.left, step.balance.right) if step.balance else ()))


def behind(steps: Iterable[Step], names: Iterable[str]) -> set[str]:
    """Those steps, and all that their printed working rests on."""
    operands = {step.name: needs(step) for step in steps}
    found: set[str] = set()
    waiting = [*names]
    while waiting:
        if (name := waiting.pop()) in operands and name not in found:
            found.add(name)
            waiting += operands[name]
    return found


def set_aside(step: Step) -> Step:
    return replace(step, aside=True, expression=None, cases=(), reasons=(), balance=None)


def without_idle(entries: Sequence[Entry], kept: Collection[str]) -> list[Entry]:
    """`kept` names the steps that are printed even if no formula needs them."""
    before = [entry for entry in entries if isinstance(entry, Step)]
    formulas = _Formulas(before)

    def shortened(entry: Entry) -> Entry:
        if isinstance(entry, Check) and entry.relation and entry.source.kind is not SourceKind.OWN:
            return replace(entry, relation=formulas.of_relation(entry.relation))
        return formulas.of_step(entry) if isinstance(entry, Step) else entry

    found = [*map(shortened, entries)]
    steps = [entry for entry in found if isinstance(entry, Step) and not entry.aside]
    used = {name for step in before for name in needs(step)}
    # A 1 that nothing used is a result. What only a lost term used goes with that term.
    results = (
        step.name
        for step in steps
        if step.kind is StepKind.INPUT
        or step.notes
        or step.confirmation
        or (step.name not in used and formulas.idle.get(step.name) != ZERO)
        or (step.name not in formulas.idle and step.kind is not StepKind.CONSTANT)
    )
    checked = (name for entry in found if isinstance(entry, Check) for name in entry.operands)
    needed = behind(steps, (*kept, *results, *checked))
    return [
        set_aside(entry) if isinstance(entry, Step) and not (entry.aside or entry.name in needed) else entry
        for entry in found
    ]


def with_renamings(entries: Sequence[Entry]) -> list[Entry]:
    """A step that only repeats an earlier one, or its formula, is marked to be printed on that one's line."""
    ratios = {entry.utilisation for entry in entries if isinstance(entry, Check)}
    hosts: dict[Node, Step] = {}  # by a step's symbol, and by its formula
    found: list[Entry] = []

    def in_hosts(node: Node) -> Node:
        if isinstance(node, Ref):
            return Ref(hosts[node].name) if node in hosts else node
        return tree.with_children(node, tuple(map(in_hosts, tree.children(node))))

    for entry in entries:
        if isinstance(entry, Step) and not (entry.aside or entry.name in ratios or _is_own(entry)):
            is_bare = entry.kind is StepKind.FORMULA and not (
                entry.reasons or entry.notes or entry.confirmation or entry.empirical
            )
            formula = in_hosts(entry.expression) if is_bare and entry.expression else None
            host = hosts.get(formula) if formula else None
            if host and (host.unit, host.value) == (entry.unit, entry.value):
                entry = replace(entry, renames=host.name, expression=Ref(host.name), cases=())
                hosts[Ref(entry.name)] = host
            else:
                hosts[Ref(entry.name)] = entry
                if formula and tree.names(formula):
                    hosts.setdefault(formula, entry)
        found.append(entry)
    return found
