"""The pieces that the book's matter is made of. All their words are plain text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from msgspec import Struct

from calcs.model.notation import Row
from calcs.model.text import Text

NOTHING = Text.same("")
DASH = Text.same("–")


class Cell(Struct, frozen=True):
    text: Text = NOTHING
    style: str = ""  # "strong", "quiet", a verdict's value or a grade's value
    maths: Row = ()  # printed before the text
    link: str = ""  # an anchor
    page_of: str = ""  # an anchor: the cell holds the number of its page
    detail: Text = NOTHING  # smaller, under the text
    anchor: str = ""  # by which it can be linked to
    also: tuple[str, ...] = ()  # further anchors


class Column(Struct, frozen=True):
    heading: Text
    share: float  # per cent of the table's width
    align: Literal["left", "right"] = "left"


@dataclass(frozen=True)
class Table:
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    anchors: tuple[str, ...] = ()  # one for each row, where rows can be linked to
    entry: int = 0  # where its rows hold several entries side by side, the cells of one


@dataclass(frozen=True)
class Paragraph:
    text: Text
    style: Literal["", "strong", "quiet"] = ""


@dataclass(frozen=True)
class Subheading:
    text: Text


@dataclass(frozen=True)
class Items:
    texts: tuple[Text, ...]
    numbered: bool = False


@dataclass(frozen=True)
class Facts:
    pairs: tuple[tuple[Text, Text], ...]  # label, value


@dataclass(frozen=True)
class Picture:
    drawing: Any  # a calcs.drawing.Drawing


Block = Paragraph | Subheading | Items | Facts | Table | Picture


@dataclass(frozen=True)
class Section:
    key: str
    title: Text
    blocks: tuple[Block, ...]
    number: str = ""

    @property
    def anchor(self) -> str:
        return f"section:{self.key}"


def member_anchor(member_id: str) -> str:
    return f"member:{member_id}"


def calculation_anchor(sheet_id: str) -> str:
    """Of a roof's sheet, or of the project's own calculations, whose id may be a member's too."""
    return f"calculation:{sheet_id}"


def plain(text: str, style: str = "") -> Cell:
    """A cell that is not translated."""
    return Cell(Text.same(text), style)


def listed(texts: Iterable[Text], zh: str = "、", en: str = ", ") -> Text:
    found = [text for text in texts if text != NOTHING]
    return Text(zh.join(text.zh for text in found), en.join(text.en for text in found))


def named(ids: Sequence[str], most: int | None = None) -> Text:
    found = listed(map(Text.same, ids[:most]))
    return (
        found
        if most is None or len(ids) <= most
        else Text("{ids} 等 {n} 个", "{ids} and others, {n} in all").format(ids=found, n=len(ids))
    )


def given(*pairs: tuple[Text, Text | str | None]) -> Facts:
    """The facts that have a value."""
    texts = ((label, Text.same(value) if isinstance(value, str) else value) for label, value in pairs)
    return Facts(tuple((label, value) for label, value in texts if value and value != NOTHING))
