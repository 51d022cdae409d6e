"""Where a step comes from, and how far that has been confirmed."""

from __future__ import annotations

from enum import StrEnum

from msgspec import Struct

from calcs.model.text import Text


class SourceKind(StrEnum):
    CODE = "code"
    PAPER = "paper"
    RULE = "rule"
    OWN = "own"

    @property
    def label(self) -> Text:
        return {
            "code": Text("规范", "Code"),
            "paper": Text("文献", "Paper"),
            "rule": Text("本书规则", "Workbook rule"),
            "own": Text("自定义", "Own"),
        }[self]


class Grade(StrEnum):
    """How a code item was confirmed. None was read from a printed standard."""

    TEXT = "text"
    SECONDARY = "secondary"
    UNCONFIRMED = "unconfirmed"

    @property
    def label(self) -> Text:
        return {
            "text": Text("见于条文", "seen in text"),
            "secondary": Text("二手资料", "secondary"),
            "unconfirmed": Text("未经核实", "unconfirmed"),
        }[self]

    @property
    def meaning(self) -> Text:
        return {
            "text": Text("见于标准条文的公开副本", "Seen in a public copy of the standard's text"),
            "secondary": Text("见于算例、教材或程序", "Seen in a worked example, textbook or program"),
            "unconfirmed": Text("依一般知识，未见出处", "From general knowledge; no source was seen"),
        }[self]


class Document(Struct, frozen=True):
    """A standard or a paper, as the list of references gives it."""

    key: str
    short: Text
    citation: Text
    authors: Text | None = None  # of a paper: `short` without its year
    superseded: Text | None = None  # of a standard: by what, and how much of that was seen

    @classmethod
    def paper(cls, key: str, authors: Text, year: int, citation: Text) -> Document:
        return cls(key, Text(f"{authors.zh} {year}", f"{authors.en} {year}"), citation, authors)

    def equation(self, numbers: int | str) -> Source:
        return Source(SourceKind.PAPER, Text(f"式({numbers})", f"Eq. {numbers}"), self)

    def section(self, number: str) -> Source:
        return Source(SourceKind.PAPER, Text(f"第{number}节", f"§{number}"), self)

    def table(self, number: int) -> Source:
        return Source(SourceKind.PAPER, Text(f"表{number}", f"Table {number}"), self)


class Source(Struct, frozen=True, cache_hash=True):
    kind: SourceKind
    locator: Text  # the clause, the equation, or a workbook rule's number
    document: Document | None = None
    key: str = ""  # of a code item, what `confirmations:` names; of a rule, its number
    title: Text | None = None  # what the code item or the rule says
    grade: Grade | None = None  # code items only
    reason: Text | None = None  # workbook rules only
    grants_gain: bool = False  # a rule that credits a retrofit on the word of tests, or of mechanics alone

    @property
    def label(self) -> Text:
        """The short reference printed beside a step."""
        head = self.document.short if self.document else self.kind.label
        return Text(f"{head.zh} {self.locator.zh}".strip(), f"{head.en} {self.locator.en}".strip())


def workbook_rule(number: str, title: Text, reason: Text, grants_gain: bool = False) -> Source:
    """Our own bridge between a paper and a code. Its number never changes, because signed books cite it."""
    return Source(
        SourceKind.RULE, Text.same(number), key=number, title=title, reason=reason, grants_gain=grants_gain
    )


FROM_THE_HALL = workbook_rule(
    "W133",
    Text("尺寸取自建筑的描述", "A size from the hall's description"),
    Text(
        "其算式见该建筑的计算页。勘察表改动某构件的截面时，不改变构架的高度与跨度。",
        "The hall's own sheet has its working. A survey that changes one member's section changes no height "
        "or span.",
    ),
)
OWN_CALCULATION = Source(SourceKind.OWN, Text("计算", "calculation"))


def own_reference(typed: Text) -> Source:
    """What the engineer cites. It stays marked as their own, since the software has not seen it."""
    return Source(SourceKind.OWN, Text(f"· {typed.zh}", f"· {typed.en}"))
