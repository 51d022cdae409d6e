"""What is printed on a sheet only once its place in the book is known."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from calcs.book.layout.page_run import Page
from calcs.model.text import Language
from calcs.typesetting import fonts
from calcs.typesetting.ink import POINTS_PER_MM, Rect, lettering
from calcs.typesetting.painting import Painter
from calcs.typesetting.prose import fitted
from calcs.typesetting.rows import PAGE_OF
from calcs.wording import words

STAMP_COLOURS = {"changed": "0.69 0.11 0.08"}
_MARGIN_BAR = 17 * POINTS_PER_MM


@dataclass(frozen=True)
class Stamper:
    slots: Mapping[str, Rect]  # the frame's anchors
    language: Language
    starts: Mapping[str, int]
    total: int
    painter: Painter
    _filled: dict[tuple[Rect, str], str] = field(default_factory=dict)

    def operators(
        self, page: Page, label: str, index: int, sheet: int, sheets: int, changed: frozenset[str]
    ) -> str:
        short: Language = "zh" if self.language == "zh" else "en"
        stamps = [
            self._fill(self.slots.get("slot-chapter"), label, 9),
            self._fill(
                self.slots.get("slot-sheet"), words.SHEET_OF.format(n=sheet + 1, m=sheets).say(short), 8.5
            ),
            self._fill(
                self.slots.get("slot-page"),
                words.PAGE_OF.format(n=index + 1, m=self.total).say(self.language),
                7.5,
                flush_right=True,
            ),
        ]
        for name, box in page.anchors.items():
            if (
                name.startswith(PAGE_OF)
                and (start := self.starts.get(name.removeprefix(PAGE_OF))) is not None
            ):
                stamps.append(self._fill(box, str(start + 1), 8.5, flush_right=True))
        if changed:
            stamps += (self._change_mark(box) for name, box in page.step_anchors().items() if name in changed)
        return "".join(stamps)

    def _fill(self, box: Rect | None, text: str, size: float, flush_right: bool = False) -> str:
        if box is None:
            return ""
        if (box, text) not in self._filled:
            left, bottom, right, top = box
            ink = fitted(text, right - left, top - bottom, size)
            baseline = (top + bottom + ink.height) / 2 - ink.ascent
            self._filled[box, text] = self.painter.paint(
                ink, right - ink.width if flush_right else left, baseline
            )[0]
        return self._filled[box, text]

    def _change_mark(self, box: Rect) -> str:
        _, bottom, _, top = box
        word = lettering(words.CHANGED.versions(self.language)[0], fonts.SANS_BOLD, 7, "changed")
        text = self.painter.paint(word, _MARGIN_BAR - word.width - 2.5, max(top - 10, bottom + 2))[0]
        bar = f"{_MARGIN_BAR:.2f} {bottom + 1:.2f} 2.2 {top - bottom - 2:.2f} re f"
        return f"q {STAMP_COLOURS['changed']} rg {bar} Q\n{text}"
