"""Words and figures as runs of type, measured in the book's fonts."""

from __future__ import annotations

import math
from collections.abc import Iterable

from msgspec import Struct

from calcs.drawing.marks import Lettering
from calcs.model import notation
from calcs.model.copying import replace
from calcs.model.figures import GIVEN_FIGURES, Figures, rounded
from calcs.model.geometry import Figure, Multiple
from calcs.model.units import MM
from calcs.typesetting import fonts

SIZE = 2.5  # mm, about 7 pt


class Run(Struct, frozen=True):
    text: str
    face: fonts.Face = fonts.SANS
    size: float = SIZE
    drop: float = 0  # below the baseline

    @property
    def width(self) -> float:
        return fonts.text_width(self.text, self.size, self.face)


Phrase = tuple[Run, ...]


def width_of(phrase: Phrase) -> float:
    return math.fsum(run.width for run in phrase)


def _symbol(name: str) -> Phrase:
    symbol = notation.symbol(name)
    base = Run(symbol.base, fonts.SERIF_ITALIC)
    return (
        (base, Run(symbol.subscript, fonts.SERIF, 0.72 * SIZE, 0.2 * SIZE)) if symbol.subscript else (base,)
    )


def of_figure(figure: Figure | Multiple, figures: Figures) -> Phrase:
    """With the digits that the member's sheet prints. Lengths go without their millimetres."""
    if isinstance(figure, Multiple):
        return (Run(str(figure.times)), *_symbol(figure.name))
    text = figures[figure.name] if figure.name in figures.steps else rounded(figure.value, GIVEN_FIGURES)
    digits, _, exponent = text.replace("-", "−").partition("e")
    unit = "" if figure.unit == MM else f" {figure.unit.symbol}".rstrip()
    if not exponent:
        return (*_symbol(figure.name), Run(f" = {digits}{unit}"))
    power = Run(exponent, size=0.72 * SIZE, drop=-0.36 * SIZE)
    return (*_symbol(figure.name), Run(f" = {digits}×10"), power, Run(unit))


def balloon(number: int) -> Phrase:
    return (Run(chr(ord("①") + number - 1), fonts.SANS_CHINESE, 1.25 * SIZE, 0.1 * SIZE),)


def placed(phrase: Iterable[Run], x: float, y: float, upwards: bool = False) -> list[Lettering]:
    merged: list[Run] = []
    for run in phrase:
        if merged and replace(merged[-1], text=run.text) == run:
            merged[-1] = replace(run, text=merged[-1].text + run.text)
        else:
            merged.append(run)
    found, along = [], 0.0
    for run in merged:
        # SVG drops leading spaces, so they become a distance.
        start = along + run.width - replace(run, text=run.text.lstrip()).width
        at = (x + run.drop, y - start) if upwards else (x + start, y + run.drop)
        if run.text.strip():
            found.append(Lettering(*at, run.text.strip(), run.face.key, run.size, upwards))
        along += run.width
    return found
