"""Turns a job, a template with its plain data, into a laid-out part."""

from __future__ import annotations

import importlib
import io
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from typing import Any
from urllib.parse import quote

import jinja2

from calcs.book.layout import templating
from calcs.book.layout.inks import Inks, in_runs
from calcs.book.layout.pango import require_pango
from calcs.drawing import Drawing, as_svg, drawings_of
from calcs.model.copying import replace
from calcs.model.figures import Figures
from calcs.model.project import Detail
from calcs.model.results import SheetResult
from calcs.model.text import LANGUAGES, Language, language_tag
from calcs.wording import compact, member, numbers
from calcs.wording.detail import Style, printed
from calcs.wording.words import graded

FRAME_TEMPLATE = "frame.html"
_FLOWING = ("member.html", "sections.html")
_LONGEST_SIDE = 1800  # pixels: 270 to the inch across the page


@dataclass(frozen=True)
class Job:
    template: str
    context: Mapping[str, Any]  # with a SheetResult as "result", the template also gets its sheet
    pictures: Mapping[str, bytes] = field(default_factory=dict)  # by their paths in the project
    digits: dict[str, str] | None = None  # a member's printed numbers, once the job is prepared

    def prepared(self, language: Language) -> Job:
        """The job with a member's wording and drawings worked out. What is left needs no method."""
        result = self.context.get("result")
        if self.digits is not None or not isinstance(result, SheetResult):
            return self
        style: Style = self.context["style"]
        shown = printed(result, style)
        figures = Figures(shown.entries)
        context = {**self.context, "result": shown, **sheet_of(shown, figures, language, style)}
        return replace(self, context=context, digits=numbers.digits_in(figures, result))


@dataclass(frozen=True)
class _Svg:
    """Made only if a firm's template asks for it."""

    drawing: Drawing
    language: Language

    def __html__(self) -> str:
        return as_svg(self.drawing, self.language)


def _address(path: str) -> str:
    return f"picture:{quote(path, safe='')}"


def _for_print(data: bytes) -> bytes:
    """Upright, in RGB as PDF/A needs, no larger than print can show, and without the camera's records."""
    from PIL import Image, ImageOps

    with Image.open(io.BytesIO(data), formats=("JPEG", "PNG")) as image:
        kind = "PNG" if image.format == "PNG" else "JPEG"
        image.draft(None, (_LONGEST_SIDE, _LONGEST_SIDE))
        upright = ImageOps.exif_transpose(image)
        if upright.mode.startswith("I"):  # 16 bits a pixel, which `convert` would clip to white
            upright = upright.point(lambda level: level / 256)
        upright = upright.convert("RGBA" if upright.has_transparency_data else "RGB")
    upright.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    upright.info.clear()
    output = io.BytesIO()
    upright.save(output, kind, quality=88)
    return output.getvalue()


def sheet_of(result: SheetResult, figures: Figures, language: Language, style: Style) -> dict[str, Any]:
    words = compact if style.is_compact else member
    is_drawn = not style.is_compact or compact.has_drawings(result)
    drawings = drawings_of(result, figures, not style.is_compact) if is_drawn else ()
    return {
        "heading": member.heading(result),
        "remark": member.remark(result),
        "verdict": member.verdict_label(result),
        "outcomes": member.verdict_table(result, figures, words.line_numbers(result)),
        "inputs": words.inputs_table(result, figures),
        "drawings": [(item, _Svg(item, language)) for item in drawings],
        "photos": member.photos(result),
        "conclusions": member.conclusions(result),
        "not_covered": member.not_covered(result),
        "body": words.body(result, figures),
    }


@lru_cache(maxsize=4)
def _environment(sources: tuple[tuple[str, str], ...], language: Language) -> jinja2.Environment:
    jinja = templating.environment(dict(sources), language)
    jinja.globals |= {"language_tag": language_tag(language), "picture": _address}
    jinja.filters |= {"note": member.note_text, "in_runs": in_runs, "graded": graded}
    return jinja


def _style_sheet(templates: Mapping[str, str]) -> str:
    return "\n".join((templates["book.css"], templates.get("firm.css", "")))


def prepare() -> None:
    """Loads what every job needs."""
    require_pango()
    templates = templating.own_templates()
    press = importlib.import_module("calcs.book.layout.weasy")
    press.lay_out("<p>柱 Z1</p>", _style_sheet(templates), {}, {}, framed=False, own=True)
    for language, name in product(LANGUAGES, ("base.html", "blocks.html", "member.html", "sections.html")):
        _environment(tuple(templates.items()), language).get_template(name)


@dataclass(frozen=True)
class Printer:
    templates: Mapping[str, str]
    language: Language
    overridden: bool = False  # then a template's failure is the user's to mend
    detail: Detail = "full"

    def _has_own_blocks(self) -> bool:
        names = ("blocks.html", "sections.html")
        return any(self.templates[name] != self.templates[templating.DEFAULT + name] for name in names)

    def print(self, job: Job) -> bytes:
        """A Part, as bytes."""
        require_pango(self.language)
        from calcs.book.layout import weasy as press

        inks, job = (
            Inks(self.language, self.detail != "full" and not self.overridden),
            job.prepared(self.language),
        )
        jinja = _environment(tuple(self.templates.items()), self.language)
        css = _style_sheet(self.templates)
        pictures = {_address(path): _for_print(data) for path, data in job.pictures.items()}
        context = job.context
        if job.template == "sections.html" and self._has_own_blocks():
            context = {"sections": [inks.as_prose(section) for section in context["sections"]]}
        try:
            html = jinja.get_template(job.template).render(
                context, ink=inks, compact=self.detail != "full" and job.template in _FLOWING
            )
            part = press.lay_out(
                html,
                css,
                inks.placed,
                pictures,
                framed=job.template != FRAME_TEMPLATE,
                own=not self.overridden,
            )
        except Exception as error:
            if not self.overridden:
                raise
            raise templating.fault(job.template, error) from error
        return replace(part, figures=job.digits or {}).as_bytes()
