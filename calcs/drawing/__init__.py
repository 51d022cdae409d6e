"""Dimensioned drawings of a member, from the geometry in its method's `sketch.py`."""

from calcs import methods
from calcs.drawing.composing import compose
from calcs.drawing.inked import as_ink
from calcs.drawing.marks import Drawing
from calcs.drawing.svg import as_svg
from calcs.model.figures import Figures
from calcs.model.results import SheetResult

__all__ = ["Drawing", "as_ink", "as_svg", "drawings_of"]


def drawings_of(
    result: SheetResult, figures: Figures | None = None, asides: bool = True
) -> tuple[Drawing, ...]:
    """Pass the member's `figures` where they are at hand, to save finding them again."""
    module = methods.part(result.type, "sketch")
    if module is None:
        return ()
    figures = figures or Figures(result.entries)
    return tuple(compose(sketch, figures) for sketch in module.sketches(result) if asides or not sketch.aside)
