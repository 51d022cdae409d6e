"""Typesets the boxes of `calcs.model.notation` as ink, never wider or taller than the room given."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import astuple

from calcs.model import notation
from calcs.model.copying import replace
from calcs.model.notation import Box, Fenced, Numeral, Radical, Raised, Row, Sign, Stack, Symbol, Word
from calcs.typesetting import fonts
from calcs.typesetting.fences import RULE, fence, radical
from calcs.typesetting.fonts import Face
from calcs.typesetting.ink import Ink, Shape, beside, lettering, shifted, space, stacked
from calcs.wording.member import step_anchor

SIZE = 9.5
TALLEST = 580  # leaves room on a page for a heading and the step's description
# Sizes to try, and whether a fraction may be split. A little smaller reads better than split.
_ATTEMPTS = [(1.0, False), (0.88, False), (1.0, True), (0.88, True)]
_ATTEMPTS += [(0.88**power, splits) for power in range(2, 8) for splits in (False, True)]
_AXIS = 0.31  # the height of a minus sign and a fraction's bar, in ems
_SCRIPT = 0.72
_SYMBOL_COLUMN = 3.2  # ems; keeps the equals signs of successive steps under one another
_RELATIONS = frozenset("=<>≤≥≠")
_NEVER = 99


class _Piece(Struct, frozen=True):
    ink: Ink
    cost: int  # of breaking the line before it
    product: bool = False  # the gap between two factors, which becomes × at the start of a line


class _Result(Numeral, frozen=True):
    pass


class _Style(Struct, frozen=True):
    size: float
    splits: bool = True  # whether what is under a bar, a radical or a power may take several lines
    script: bool = False

    def text(self, text: str, face: Face = fonts.SERIF) -> Ink:
        return lettering(text, face, self.size)

    @lru_cache(maxsize=64)  # noqa: B019
    def smaller(self) -> _Style:
        return replace(self, size=self.size * (0.85 if self.script else _SCRIPT), script=True)

    def numeral(self, box: Numeral, face: Face = fonts.SERIF) -> Ink:
        unit = box.suffix
        if not box.exponent:
            return self.text(box.digits + unit, face)
        power = shifted(self.smaller().text(box.exponent, face), 0.38 * self.size)
        return beside((self.text(f"{box.digits}×10", face), power, self.text(unit, face)))

    @lru_cache(maxsize=4096)  # noqa: B019 (there are only a few styles)
    def symbol(self, box: Symbol, linked: bool = True) -> Ink:
        parts = [self.text(box.base, fonts.SERIF_ITALIC)]
        if box.base.endswith("f"):  # it overhangs on both sides
            parts = [space(0.1 * self.size), *parts, space(0.0 if box.subscript else 0.14 * self.size)]
        if box.subscript:
            parts.append(shifted(self.smaller().text(box.subscript), -0.19 * self.size))
        return beside((*parts, space(0.04 * self.size)), step_anchor(box.name) if linked and box.name else "")

    @lru_cache(maxsize=256)  # noqa: B019
    def sign(self, text: str) -> Ink:
        if text == ",":
            return self.text(", ")
        if self.script:
            return self.text(text)
        if text == "/":
            return beside((space(0.15 * self.size), self.text(text), space(0.15 * self.size)))
        extra = space(self.size * (0.08 if text in _RELATIONS else 0.02))
        return beside((extra, self.text(f" {text} "), extra))

    def box(self, box: Box, room: float) -> Ink:
        match box:
            case Symbol():
                return self.symbol(box)
            case Numeral():
                return self.numeral(box, fonts.SERIF_BOLD if isinstance(box, _Result) else fonts.SERIF)
            case Stack(top, bottom):
                return self._fraction(top, bottom, room)
            case Radical(body):
                return radical(self.block(body, room - 1.3 * self.size), self.size)
            case Raised(base, exponent):
                power = self.smaller().block(exponent, room / 2)
                if isinstance(base, Symbol) and base.subscript and power.descent < 0.25 * self.size:
                    return self._both_scripts(base, power)
                below = self.box(base, room - power.width)
                rise = max(0.38 * self.size, below.ascent - 0.5 * self.size, power.descent + 0.2 * self.size)
                return beside((below, shifted(power, rise)))
            case Fenced(body, fences):
                inside = self.block(body, room - 1.6 * self.size)
                left, right = (fence(side, inside.ascent, inside.descent, self.size) for side in fences)
                return beside((left, inside, right))
        return self.text(box.text)

    def _both_scripts(self, base: Symbol, power: Ink) -> Ink:
        below, above = self.symbol(base), shifted(power, 0.46 * self.size)
        left = self.symbol(Symbol(base.base)).width
        return Ink(
            max(below.width, left + above.width),
            above.ascent,
            below.descent,
            ((0, 0, below), (left, 0, above)),
        )

    def _fraction(self, top: Row, bottom: Row, room: float) -> Ink:
        size = self.size
        over, under = (self.block(row, room - 0.5 * size) for row in (top, bottom))
        width = max(over.width, under.width) + 0.5 * size
        up = (_AXIS + 0.14) * size + over.descent
        down = (_AXIS - 0.18) * size - under.ascent
        bar = Shape(f"0 0 {width - 0.2 * size:.2f} {RULE * size:.2f} re f")
        marks = (
            ((width - over.width) / 2, up, over),
            (0.1 * size, (_AXIS - RULE / 2) * size, bar),
            ((width - under.width) / 2, down, under),
        )
        return Ink(width, up + over.ascent, under.descent - down, marks)

    def pieces(self, row: Row, room: float, depth: int = 0) -> list[_Piece]:
        """A row as unbreakable pieces. Brackets too wide for a line are opened, to span lines."""
        found: list[_Piece] = []
        for index, box in enumerate(row):
            before = row[index - 1] if index else None
            if isinstance(box, Sign):
                cost = _NEVER if box.text == "," else depth + (2 if box.text in "×/" else 1)
                found.append(_Piece(self.sign(box.text), 0 if box.text in _RELATIONS else cost))
                continue
            cost = depth + 1 if before == Sign(",") else _NEVER
            if (
                before
                and not isinstance(before, Sign)
                and (not isinstance(before, Word) or before.text == "π")
            ):
                found.append(_Piece(space(0.13 * self.size), depth + 8, product=True))
            if isinstance(box, Fenced):
                inner = self.pieces(box.body, room - 1.6 * self.size, depth + 2)
                inside = beside(piece.ink for piece in inner)
                left, right = (fence(side, inside.ascent, inside.descent, self.size) for side in box.fences)
                if left.width + inside.width + right.width > room:
                    found += [_Piece(left, cost), *inner, _Piece(right, _NEVER)]
                else:
                    found.append(_Piece(beside((left, inside, right)), cost))
            else:
                found.append(_Piece(self.box(box, room), cost))
        return found

    def lines(self, row: Row, room: float) -> list[Ink]:
        """Breaks before an operator, the loosest one that leaves the line reasonably full."""
        indent = 1.2 * self.size
        pieces, lines = self.pieces(row, room - 2 * indent), list[Ink]()
        if pieces and (whole := beside([piece.ink for piece in pieces])).width <= room:
            return [whole]
        while pieces:
            used, best, end = indent if lines else 0.0, None, len(pieces)
            for index, piece in enumerate(pieces):
                if index and piece.cost == 1 and lines and pieces[0].cost > 1:
                    end = index  # the end of a broken term: the next one starts its own line
                    break
                if index and piece.cost < _NEVER:
                    badness = piece.cost + 5 * (1 - used / room) ** 2
                    best = min(best or (badness, index), (badness, index))
                used += piece.ink.width
                if used > room and best:
                    end = best[1]
                    break
            lines.append(beside([space(indent if lines else 0), *(piece.ink for piece in pieces[:end])]))
            pieces = pieces[end:]
            if pieces and pieces[0].product:
                pieces[0] = _Piece(self.sign("×"), _NEVER)
        return lines

    def block(self, row: Row, room: float) -> Ink:
        """A row inside another box. Several lines are centred on the axis."""
        lines = self.lines(row, room if self.splits and room > 12 * self.size else math.inf)
        if len(lines) == 1:
            return lines[0]
        whole = stacked(lines, 0.3 * self.size)
        return shifted(whole, _AXIS * self.size + (whole.descent - whole.ascent) / 2)

    def working(self, rows: tuple[Row, ...], room: float) -> Ink:
        (name,), *stages, (value,) = rows
        assert isinstance(name, Symbol) and isinstance(value, Numeral)
        head, equals = self.symbol(name, linked=False), self.sign(notation.EQUALS.text)
        head = beside((space(max(_SYMBOL_COLUMN * self.size - head.width, 0)), head))
        rest = max(room - head.width - equals.width, room / 3)
        blocks = [self.lines(stage, rest) for stage in stages]
        blocks.append([self.numeral(value, fonts.SERIF_BOLD)])
        one_line = math.fsum(equals.width + block[0].width for block in blocks) + head.width <= room
        one_line &= all(len(block) == 1 for block in blocks)
        lines = [head]
        for index, (first, *others) in enumerate(blocks):
            result_fits = index == len(stages) and lines[-1].width + equals.width + first.width <= room
            if index and not (one_line or result_fits):
                lines.append(space(head.width))
            lines[-1] = beside((lines[-1], equals, first))
            lines += [beside((space(head.width + equals.width), line)) for line in others]
        return stacked(lines, 0.45 * self.size)


def working(rows: tuple[Row, ...], width: float) -> Ink:
    """`notation.working` with its equals signs aligned: on one line if it fits, else a line a stage."""
    return _fit(lambda style: style.working(rows, width), width, SIZE)


def stages(rows: tuple[Row, ...], limit: Row = ()) -> list[Row]:
    """`notation.working` in the parts that a line may break between, with its result in bold."""
    names, *middle, (value,) = rows
    assert isinstance(value, Numeral)
    first, *rest = ((notation.EQUALS, *row) for row in (*middle, (_Result(*astuple(value)), *limit)))
    return [(*(replace(box, name="") if isinstance(box, Symbol) else box for box in names), *first), *rest]


@lru_cache(maxsize=2048)
def row(boxes: Row, width: float, size: float = SIZE) -> Ink:
    return _fit(lambda style: stacked(style.lines(boxes, width), 0.45 * style.size), width, size)


def _fit(setting: Callable[[_Style], Ink], width: float, size: float) -> Ink:
    tried = []
    for share, splits in _ATTEMPTS:
        ink = setting(_Style(size * share, splits))
        if ink.width <= width and ink.height <= TALLEST:
            return ink
        tried.append((share, ink.within(width, TALLEST)))
    return max(tried, key=lambda attempt: attempt[0] * attempt[1].scale)[1]
