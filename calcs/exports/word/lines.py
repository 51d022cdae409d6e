"""Breaks a long equation into lines that fit a column. Word could wrap it, but LibreOffice clips it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache

from calcs.model.notation import Box, Fenced, Numeral, Radical, Raised, Row, Sign, Stack, Symbol, Word

DIGIT = 2.7  # mm, at worst: LibreOffice sets equations at 12 pt, in a wide face where ours is missing
_SCRIPT = 0.7
_RELATIONS = "=<>≤≥≠"


def _letters(text: str) -> float:
    return sum(2 if ord(character) >= 0x2E80 else 1 for character in text)


def width(row: Row) -> float:
    """An estimate, in digits."""
    return sum(map(_width, row))


@lru_cache(maxsize=8192)
def _width(box: Box) -> float:
    match box:
        case Symbol(base, subscript):
            return 1.4 * _letters(base) + _SCRIPT * _letters(subscript) + 1
        case Numeral(digits, exponent, unit):
            return len(digits) + (4 + len(exponent) if exponent else 0) + (1.4 * len(unit) + 1 if unit else 0)
        case Stack(top, bottom):
            return max(width(top), width(bottom)) + 1
        case Raised(base, exponent):
            return _width(base) + _SCRIPT * width(exponent)
        case Radical(body) | Fenced(body):
            return width(body) + 2
    return _letters(box.text) + 0.7


def _opened(row: Row, room: float) -> Iterator[Box]:
    """What is too wide for any line is written flat, with plain brackets, so that it can be broken."""
    for box in row:
        if _width(box) <= room:
            yield box
            continue
        match box:
            case Fenced(body, fences):
                yield from (Word(fences[0]), *_opened(body, room), Word(fences[1]))
            case Stack(top, bottom):
                yield from _opened((Fenced((Fenced(top), Sign("/"), Fenced(bottom))),), room - 4)
            case Radical(body):
                yield from (Word("√"), *_opened((Fenced(body),), room - 2))
            case Raised(Fenced(body, fences), exponent):
                yield from (Word(fences[0]), *_opened(body, room), Raised(Word(fences[1]), exponent))
            case _:
                yield box


def _pieces(row: Row, signs: str) -> list[Row]:
    pieces: list[Row] = [()]
    for box in row:
        if isinstance(box, Sign) and box.text in signs and pieces[-1]:
            pieces.append(())
        pieces[-1] += (box,)
    return pieces


def broken(row: Row, room: float, levels: Sequence[str] = (_RELATIONS, "+−,/", "×")) -> list[Row]:
    """Breaks before a relation if that is enough, then before a sum's sign, and last within a product."""
    if width(row) <= room or not levels:
        return [row]
    lines: list[Row] = []
    for piece in _pieces(tuple(_opened(row, room - 3)), levels[0]):
        is_symbol = len(lines) == 1 and len(lines[0]) == 1 and width(piece) > room
        if lines and (is_symbol or width(lines[-1] + piece) <= room):
            piece = lines.pop() + piece
        lines += broken(piece, room, levels[1:])
    return lines
