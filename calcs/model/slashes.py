"""Writes a step's fractions on the line, with a slash, where that makes the step shorter."""

from __future__ import annotations

from calcs.model import notation
from calcs.model.copying import replace
from calcs.model.notation import Box, Fenced, Numeral, Radical, Raised, Row, Sign, Stack, Word

_ONE_LINE = 125  # characters of a whole working
_SHORT_TOP = 45
_HOLDERS = (Stack, Fenced, Radical, Raised)  # which are a fraction, or may hold one


def slashed(rows: tuple[Row, ...]) -> tuple[Row, ...]:
    """A long working keeps the bar of its main fractions, under which it is half as wide."""
    if not any(isinstance(box, _HOLDERS) for row in rows for box in row):
        return rows
    is_short = sum(len(notation.plain(row)) for row in rows) <= _ONE_LINE
    return tuple(_row(row, is_short) for row in rows)


def _row(row: Row, every: bool) -> Row:
    found: list[Box] = []
    for index, box in enumerate(row):
        if not isinstance(box, Stack):
            found.append(_inside(box, every))
        elif every or (len(box.bottom) == 1 and len(notation.plain(box.top)) <= _SHORT_TOP):
            top, bottom = _row(box.top, True), _row(box.bottom, True)
            is_sum = any(isinstance(part, Sign) and part.text != "×" for part in top)
            is_product = len(bottom) > 1 or (isinstance(bottom[0], Numeral) and bottom[0].exponent)
            flat = (
                *((Fenced(top),) if is_sum else top),
                Sign("/"),
                *((Fenced(bottom),) if is_product else bottom),
            )
            # Brackets, wherever a factor beside it could be taken for part of it.
            beside = [other for other in row[max(index - 1, 0) : index + 2] if other is not box]
            is_factor = any(
                other == Sign("×") or not (isinstance(other, Sign) or other == Word("−")) for other in beside
            )
            found += (Fenced(flat),) if is_factor else flat
        else:
            found.append(Stack(_row(box.top, True), _row(box.bottom, True)))
    return tuple(found)


def _inside(box: Box, every: bool) -> Box:
    match box:
        case Fenced(body) | Radical(body):
            return replace(box, body=_row(body, every))
        case Raised(base, exponent):
            return Raised(_inside(base, every), _row(exponent, True))
    return box
