"""Lays a step out as mathematics. Brackets and signs are decided here, once, for every view."""

from __future__ import annotations

import unicodedata
from functools import lru_cache

from msgspec import Struct

from calcs.model import tree
from calcs.model.copying import replace
from calcs.model.figures import Figures
from calcs.model.record import OWN_PREFIX, Step
from calcs.model.units import DEGREE, ONE, Unit


class Symbol(Struct, frozen=True):
    """An italic letter with an upright subscript."""

    base: str
    subscript: str = ""
    name: str = ""  # of the step that gave it


class Numeral(Struct, frozen=True):
    """`digits × 10^exponent unit`, upright."""

    digits: str  # with a true minus sign
    exponent: str = ""
    unit: str = ""
    name: str = ""  # of the step whose value this is; empty for a literal

    @property
    def suffix(self) -> str:
        """The unit, after a space unless it is the degree sign."""
        return f" {self.unit}" if self.unit not in ("", DEGREE.symbol) else self.unit


class Sign(Struct, frozen=True):
    """An operator, a relation or a comma. A long line may break at one."""

    text: str


class Word(Struct, frozen=True):
    """Upright and unspaced: a function's name, π, a leading minus."""

    text: str


class Stack(Struct, frozen=True):
    top: Row
    bottom: Row


class Raised(Struct, frozen=True):
    base: Box
    exponent: Row


class Radical(Struct, frozen=True):
    body: Row


class Fenced(Struct, frozen=True):
    body: Row
    fences: str = "()"  # or ⌈⌉, ⌊⌋, ||


Box = Symbol | Numeral | Sign | Word | Stack | Raised | Radical | Fenced
Row = tuple[Box, ...]  # neighbours with no Sign between them are multiplied

EQUALS = Sign("=")
_FENCES = {"ceil": "⌈⌉", "floor": "⌊⌋", "abs": "||"}


def _greek_letters() -> dict[str, str]:
    letters = {"lamb": "λ", "lambda": "λ", "Lambda": "Λ"}
    for code in range(ord("α"), ord("ω") + 1):
        name = unicodedata.name(chr(code)).split()[-1].lower()
        letters |= {name: chr(code), name.capitalize(): chr(code).upper()}
    return letters


_GREEK = _greek_letters()


@lru_cache(maxsize=4096)
def symbol(name: str) -> Symbol:
    """`phi_0` is φ with subscript 0; `F_p_1` is F with subscript p,1; `Delta_F` is ΔF; `f_c'` is f′c."""
    stem = name.removeprefix(OWN_PREFIX).replace("'", "")
    base, *parts = [_GREEK.get(part, part) for part in stem.split("_")]
    if base == "Δ" and parts:
        base += parts.pop(0)
    return Symbol(base + "′" * name.count("'"), ",".join(parts), name)


@lru_cache(maxsize=1024)
def numeral(text: str, unit: Unit = ONE, name: str = "") -> Numeral:
    digits, _, exponent = text.partition("e")
    exponent = str(int(exponent)) if exponent else ""
    return Numeral(digits.replace("-", "−"), exponent.replace("-", "−"), unit.symbol, name)


def value_of(name: str, figures: Figures) -> Numeral:
    return numeral(figures[name], figures.steps[name].unit, name)


@lru_cache(maxsize=1024)
def formula(node: tree.Node) -> Row:
    return _Setter(None).row(node)


def substitution(node: tree.Node, figures: Figures, with_units: bool = True) -> Row:
    return _Setter(figures, with_units).row(node)


def working(step: Step, figures: Figures) -> tuple[Row, ...]:
    """Symbol, formula, substitution and result, to be joined by equals signs. None repeats its neighbour."""
    result = value_of(step.name, figures)
    rows: list[Row] = [(symbol(step.name),)]
    if step.expression is not None:
        rows += _stages(step.expression, figures, result, with_units=not step.empirical)
    return (*rows, (result,))


def comparison(relation: tree.Relation, figures: Figures) -> Row:
    """`l_1 = 450 mm ≥ 60 d = 60 × 6 mm = 360 mm`."""

    def side(node: tree.Node) -> Row:
        if isinstance(node, tree.Ref):
            return (symbol(node.name), EQUALS, value_of(node.name, figures))
        result = numeral(figures.side(node, relation.unit), relation.unit)
        return joined((*_stages(node, figures, result), (result,)))

    if relation.operator == "=" and isinstance(relation.right, tree.Number):
        return side(relation.left)  # not `T = 50 = 50`
    return (*side(relation.left), Sign(relation.operator), *side(relation.right))


def joined(rows: tuple[Row, ...], sign: Sign = EQUALS) -> Row:
    return tuple(box for index, row in enumerate(rows) for box in ((sign, *row) if index else row))


def _stages(node: tree.Node, figures: Figures, result: Numeral, with_units: bool = True) -> list[Row]:
    if isinstance(node, tree.Number) and (node.unit.symbol == result.unit or node == tree.ZERO):
        return []
    rows = [formula(node)]
    if tree.names(node):
        filled = substitution(node, figures, with_units)
        if not (isinstance(node, tree.Ref) and figures.steps[node.name].unit.symbol == result.unit):
            rows.append(filled)
    return rows


class _Setter(Struct, frozen=True):
    figures: Figures | None  # None sets symbols, not values
    with_units: bool = True

    def row(self, node: tree.Node) -> Row:
        match node:
            case tree.Number(text, unit):
                return (numeral(text, unit),)
            case tree.Ref(name):
                if self.figures is None:
                    return (symbol(name),)
                value = value_of(name, self.figures)
                value = value if self.with_units else replace(value, unit="")
                return (Fenced((value,)),) if value.digits.startswith("−") else (value,)
            case tree.Negative(operand):
                return (Word("−"), *self._operand(operand))
            case tree.Sum(terms):
                return self._sum(terms)
            case tree.Product(factors):
                return self._product(factors)
            case tree.Fraction(top, bottom):
                return (Stack(self.row(top), self.row(bottom)),)
            case tree.Power(base, exponent):
                return (Raised(self._base(base), self.row(exponent)),)
            case tree.Root(radicand):
                return (Radical(self.row(radicand)),)
            case tree.Call(function, arguments):
                body = joined(tuple(self.row(argument) for argument in arguments), Sign(","))
                if function in _FENCES:
                    return (Fenced(body, _FENCES[function]),)
                return (Word("ln" if function == "log" else function), Fenced(body))
        return (Word("π"),)

    def _operand(self, node: tree.Node) -> Row:
        row = self.row(node)
        return (Fenced(row),) if isinstance(node, tree.Sum | tree.Negative) else row

    def _sum(self, terms: tuple[tree.Node, ...]) -> Row:
        row = self.row(terms[0])
        for term in terms[1:]:
            if isinstance(term, tree.Negative):
                row += (Sign("−"), *self._operand(term.operand))
            else:
                row += (Sign("+"), *self._operand(term))
        return row

    def _product(self, factors: tuple[tree.Node, ...]) -> Row:
        row = self._operand(factors[0])
        for factor in factors[1:]:
            part = self._operand(factor)
            row += (Sign("×"), *part) if self.figures or _needs_times(row[-1], part[0]) else part
        return row

    def _base(self, node: tree.Node) -> Box:
        row = self.row(node)
        match row:
            case (Symbol() | Word() | Fenced() | Numeral(exponent="", unit=""),):
                return row[0]
        return Fenced(row)


def _needs_times(left: Box, right: Box) -> bool:
    """Side by side, numbers would run together, and `2 ½` would read as a mixed number."""
    right = right.base if isinstance(right, Raised) else right
    if isinstance(left, Numeral):
        return bool(left.unit or left.exponent) or isinstance(right, Numeral | Stack)
    return isinstance(right, Numeral) or (isinstance(left, Stack) and isinstance(right, Stack))


@lru_cache(maxsize=1024)
def plain(row: Row) -> str:
    """One line of text, for terminals and JSON."""
    text = ""
    for index, box in enumerate(row):
        if isinstance(box, Sign):
            text += ", " if box.text == "," else f" {box.text} "
            continue
        before = row[index - 1] if index else None
        multiplied = [other for other in row[max(index - 1, 0) : index + 2] if other is not box]
        if before is not None and not isinstance(before, Sign):
            text += "" if isinstance(before, Word) and before.text != "π" else " "
        piece = _plain_box(box)
        if isinstance(box, Stack) and any(not isinstance(o, Sign) or o.text == "×" for o in multiplied):
            piece = f"({piece})"
        text += piece
    return text


def formula_text(node: tree.Node) -> str:
    return plain(formula(node))


def relation_text(relation: tree.Relation) -> str:
    return f"{formula_text(relation.left)} {relation.operator} {formula_text(relation.right)}"


def _plain_box(box: Box) -> str:
    match box:
        case Symbol(base, subscript):
            return f"{base}_{subscript}" if subscript else base
        case Numeral(digits, exponent):
            return f"{digits}{'e' + exponent if exponent else ''}{box.suffix}"
        case Stack(top, bottom):
            return f"{_grouped(top)} / {_grouped(bottom)}"
        case Raised(base, exponent):
            return f"{_plain_box(base)}^{_grouped(exponent)}"
        case Radical(body):
            return f"√({plain(body)})"
        case Fenced(body, fences):
            return f"{fences[0]}{plain(body)}{fences[1]}"
    return box.text


def _grouped(row: Row) -> str:
    return plain(row) if len(row) == 1 and not isinstance(row[0], Stack) else f"({plain(row)})"
