"""Hands ink to WeasyPrint as an image, and teaches it to break a column of ink between pages."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from weasyprint.layout import block

from calcs.typesetting.ink import HEADING, Ink, stacked

POINTS_PER_PIXEL = 0.75
_UNFORCED = {"break": "any", "page": None}


class InkImage:
    """Pieces one under another. A page may break between any two."""

    def __init__(self, pieces: Sequence[Ink]) -> None:
        self.pieces = pieces
        self._ink = stacked(pieces, 0) if pieces[1:] else pieces[0]

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, None]:
        return self._ink.width / POINTS_PER_PIXEL, self._ink.height / POINTS_PER_PIXEL, None

    def draw(self, canvas: Any, width: float, height: float, style: Any) -> None:
        scale = height / self._ink.height
        canvas.transform(a=scale, d=-scale, f=scale * self._ink.ascent)
        operators, places = canvas._fonts.painter.paint(self._ink)
        canvas.stream.append(operators)
        a, b, c, d, e, f = canvas.ctm.values  # its own `transform_point` multiplies whole matrices
        canvas._fonts.places += [
            (ink, (x0 * a + y0 * c + e, x0 * b + y0 * d + f, x1 * a + y1 * c + e, x1 * b + y1 * d + f))
            for ink, (x0, y0, x1, y1) in places
        ]


def fitting(pieces: Sequence[Ink], room: float) -> int:
    """How many go on a page. The last of them is no heading."""
    count = sum(bottom <= room for bottom in accumulate(piece.height for piece in pieces))
    while 0 < count < len(pieces) and pieces[count - 1].anchor.startswith(HEADING):
        count -= 1
    return count


def _lay_out_block(
    context: Any, box: Any, bottom_space: float, skip_stack: Any, containing_block: Any, page_is_empty: bool,
    *rest: Any, **named: Any,
) -> tuple[Any, ...]:  # fmt: skip
    image, resume = getattr(box, "replacement", None), None
    if isinstance(image, InkImage) and image.pieces[1:]:
        start = next(iter(skip_stack or (0,)))
        around = box.margin_top + box.padding_top + box.padding_bottom
        room = (context.page_bottom - bottom_space - box.position_y - around) * POINTS_PER_PIXEL
        end = start + max(fitting(image.pieces[start:], room - 0.01), page_is_empty)
        if end == start:
            return None, None, _UNFORCED, [], False, None
        if end - start < len(image.pieces):
            box = box.copy()
            box.replacement = InkImage(image.pieces[start:end])
            resume = {end: None} if end < len(image.pieces) else None
    laid, resumed, *others = _weasyprints_own(
        context, box, bottom_space, skip_stack, containing_block, page_is_empty, *rest, **named
    )
    return laid, resume or resumed, *others


# It has no hook for this. Any other box, and so any other document, is laid out as before.
_weasyprints_own, block.block_level_layout_switch = block.block_level_layout_switch, _lay_out_block
