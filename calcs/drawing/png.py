"""A drawing as a picture, for documents that cannot hold our SVG with its fonts."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import cycle, groupby, pairwise
from typing import TYPE_CHECKING

from calcs.drawing.marks import INK, Drawing, Lettering, Stroke
from calcs.model.geometry import Path
from calcs.model.text import Language
from calcs.typesetting import fonts

if TYPE_CHECKING:
    from PIL import Image, ImageDraw, ImageFont

DOTS_PER_INCH = 240
_NEARLY_WHITE = 252
_FINER = 2  # Pillow does not smooth lines, so they are drawn larger and reduced
_PIXELS = _FINER * DOTS_PER_INCH / 25.4  # in a millimetre


@cache
def _font(face: fonts.Face, size: float) -> ImageFont.FreeTypeFont:
    from PIL import ImageFont

    source = io.BytesIO(face.data) if face.variable else str(face.path)
    return ImageFont.truetype(source, size * _PIXELS, layout_engine=ImageFont.Layout.BASIC)


def _dashed(path: Path, dashes: tuple[float, ...]) -> Iterator[Path]:
    lengths = cycle(dashes)
    left, inked = next(lengths), True
    for start, end in pairwise(complex(*point) for point in path):
        while start != end:
            reach = end if abs(end - start) <= left else start + (end - start) * left / abs(end - start)
            if inked:
                yield [(start.real, start.imag), (reach.real, reach.imag)]
            left, start = left - abs(reach - start), reach
            if left <= 1e-9:
                left, inked = next(lengths), not inked


def _stroke(canvas: ImageDraw.ImageDraw, stroke: Stroke) -> None:
    def in_pixels(path: Path) -> list[tuple[float, float]]:
        return [(x * _PIXELS, y * _PIXELS) for x, y in path]

    pen, paths = stroke.pen, stroke.paths
    if pen.fill:
        for path in paths:
            canvas.polygon(in_pixels(path), pen.fill)
        paths = [[*path, *path[: 1 if pen.dashes else 2]] for path in paths]  # closed, with the last corner
    pieces = (dash for path in paths for dash in (_dashed(path, pen.dashes) if pen.dashes else [path]))
    for points in map(in_pixels, pieces) if pen.stroke else ():
        canvas.line(points, pen.stroke, max(round(pen.width * _PIXELS), 1))
        for joint in points if pen.round else points[1:-1]:
            canvas.circle(joint, max(pen.width * _PIXELS / 2 - 0.5, 0.5), pen.stroke)


@lru_cache(maxsize=512)
def _mask(words: str, wanted: fonts.Face, size: float) -> tuple[Image.Image, int, int]:
    """With where its baseline starts."""
    from PIL import Image, ImageDraw

    pixels = size * _PIXELS
    baseline, margin = math.ceil(1.2 * pixels), math.ceil(0.3 * pixels)
    length = math.ceil(fonts.text_width(words, pixels, wanted))
    mask = Image.new("L", (length + 2 * margin, baseline + 2 * margin))
    canvas, along = ImageDraw.Draw(mask), float(margin)
    for face, letters in groupby(words, lambda letter: getattr(fonts.glyph(letter, wanted), "face", wanted)):
        text = "".join(letters)
        canvas.text((along, baseline), text, 255, _font(face, size), anchor="ls")
        along += fonts.text_width(text, pixels, face)
    return mask, margin, baseline


def _letter(image: Image.Image, words: Lettering) -> None:
    mask, margin, baseline = _mask(words.text, fonts.FACES[words.face], words.size)
    x, y = round(words.x * _PIXELS), round(words.y * _PIXELS)
    if words.upwards:
        image.paste(INK, (x - baseline, y - mask.width + margin), mask.rotate(90, expand=True))
    else:
        image.paste(INK, (x - margin, y - baseline), mask)


def drawn(drawing: Drawing, language: Language) -> Image.Image:
    from PIL import Image, ImageDraw

    image = Image.new("RGB", (round(drawing.width * _PIXELS), round(drawing.height * _PIXELS)), "white")
    canvas = ImageDraw.Draw(image)
    for stroke in drawing.strokes:
        _stroke(canvas, stroke)
    for words in drawing.lettering[language]:
        _letter(image, words)
    return image


def finished(image: Image.Image) -> bytes:
    """Most of the time, in which Pillow leaves Python free."""
    from PIL import Image

    output = io.BytesIO()
    # A drawing has few colours, and with a palette it takes a third of the time and the bytes.
    small = image.reduce(_FINER).quantize(method=Image.Quantize.FASTOCTREE)
    levels = small.getpalette() or []
    small.putpalette(
        [255 if level > _NEARLY_WHITE else level for level in levels]
    )  # the paper is a mean of its bin
    small.save(output, "PNG", compress_level=4, dpi=(DOTS_PER_INCH, DOTS_PER_INCH))
    return output.getvalue()
