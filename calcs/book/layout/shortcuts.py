"""WeasyPrint's layout, without the work that our own templates never need.

They have no margin boxes, footnotes, page counters, fixed boxes or style sheets of their own, and no markers
but those of `li`. A firm's templates may, and go through the whole of WeasyPrint.
"""

from __future__ import annotations

import copy
from functools import cache, partial
from typing import Any

import weasyprint
from weasyprint.css import StyleFor
from weasyprint.css.counters import CounterStyle
from weasyprint.css.targets import TargetCollector
from weasyprint.formatting_structure.build import build_formatting_structure
from weasyprint.html import UA_COUNTER_STYLE, UA_STYLESHEET
from weasyprint.images import get_image_from_uri
from weasyprint.layout import LayoutContext, initialize_page_maker
from weasyprint.layout.background import layout_backgrounds
from weasyprint.layout.page import make_all_pages

_PSEUDO_ELEMENT = 3  # its place in a rule of cssselect2
_MOST_STYLES = 1000
_styles: dict[tuple[object, ...], Any] = {}


class _KeptStyles(StyleFor):
    """WeasyPrint shares a style among alike elements of one document. This shares it between documents."""

    def set_computed_styles(
        self, element: Any, parent: Any, root: Any = None, pseudo_type: Any = None, **rest: Any
    ) -> None:
        super().set_computed_styles(element, parent, root, pseudo_type, **rest)
        style = self._computed_styles[element, pseudo_type]
        # A kept style holds all that its key names, so that no id can pass to something else.
        declared = ((name, id(value)) for name, (value, _) in style.cascaded.items())
        key = (id(style.parent_style), pseudo_type, *declared)
        self._computed_styles[element, pseudo_type] = _styles.setdefault(key, style)


@cache
def _lean_defaults() -> Any:
    """WeasyPrint's own style sheet gives every element six pseudo-elements, each with a style to work out."""
    sheet = copy.copy(UA_STYLESHEET)
    sheet.matcher = matcher = copy.copy(sheet.matcher)
    by_name, universal = matcher.lower_local_name_selectors, matcher.other_selectors
    markers = [rule for rule in universal if rule[_PSEUDO_ELEMENT] == "marker"]
    matcher.lower_local_name_selectors = by_name | {"li": by_name["li"] + markers}
    matcher.other_selectors = [rule for rule in universal if not rule[_PSEUDO_ELEMENT]]
    return sheet


def pages(html: Any, css: Any, fonts: Any, images: dict[str, Any]) -> list[Any]:
    """As `html.render(...).pages`."""
    if len(_styles) > _MOST_STYLES:  # each `style` attribute makes new ones
        _styles.clear()
    targets, counters = TargetCollector(), CounterStyle(UA_COUNTER_STYLE)
    sheets = [(_lean_defaults(), "user agent", None), (css, "user", None)]
    styles = _KeptStyles(html, sheets, False, fonts, targets)
    image = partial(
        get_image_from_uri, cache=images, url_fetcher=html.url_fetcher, options=weasyprint.DEFAULT_OPTIONS
    )
    context = LayoutContext(styles, image, fonts, counters, targets)
    image = context.get_image_from_uri
    root = build_formatting_structure(html.etree_element, styles, image, None, targets, counters, [])
    initialize_page_maker(context, root)
    boxes = list(make_all_pages(context, root, html, []))
    for page in boxes:
        page.children = page.children[:1]  # the others are the areas for notes
        layout_backgrounds(page, image)
    return [weasyprint.Page(page) for page in boxes]
