"""The conclusion, on one page: what is unsafe, what is done, what that rests on and what is not covered."""

from __future__ import annotations

import math
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from calcs.model.copying import replace
from calcs.model.figures import utilisation
from calcs.model.record import NoteKind, Verdict
from calcs.model.results import Results, SheetResult
from calcs.model.text import Language, Text
from calcs.wording import sway, words
from calcs.wording.blocks import (
    NOTHING,
    Block,
    Cell,
    Column,
    Items,
    Paragraph,
    Subheading,
    Table,
    listed,
)
from calcs.wording.detail import Style
from calcs.wording.member import conclusions, name_of
from calcs.wording.numbers import DigitsOf

UNSAFE, DONE = Text("现状的问题", "What is unsafe today"), Text("处理措施", "What is done about it")
RESTS_ON, NOT_COVERED = Text("结论的前提", "What this rests on"), words.NOT_COVERED
IN_FULL = Text("计算结论的完整清单", "The conclusion's lists in full")

_FAILING = Text("不满足，须修改方案：{ids}。", "Failing, and to be redesigned: {ids}.")
_FAILING_TODAY = Text("现状不满足：{ids}。", "Failing as found: {ids}.")
_NONE_FAILING = Text("所验算的构件中，没有现状不满足的。", "No member that was checked fails as found.")
_WHAT = Text("{what}：{ids}。", "{what}: {ids}.")
_NOTHING_DONE = Text("项目文件未列任何措施。", "The project file specifies no work.")
_MENDED = Text(
    "加固前不满足，加固后满足：{ids}。", "Failing before the retrofit and passing after it: {ids}."
)
_NEEDLESS = Text(
    "不加固已满足本书各项验算，按最小干预原则宜复核加固的必要性：{ids}。",
    "Passing these checks without the retrofit, which should be reconsidered so as to intervene as little as "
    "possible: {ids}.",
)
_REPAIRS_SUFFICE = Text(
    "加固前承载力已满足，按最小干预原则宜复核是否只需修缮：{ids}。",
    "Strong enough before the retrofit, so that repairs alone should be considered: {ids}.",
)
_CONDITIONAL = Text("有条件满足：{ids}。条件：{what}", "Conditional: {ids}. {what}")
_ASSUMED = Text("假定：{what}（{ids}）。", "Assumed: {what} ({ids}).")
_ON_A_PAPER = Text(
    "加固后的承载力依据文献公式或本书规则，而非规范条文，须经审批部门认可：{ids}。",
    "Passing by a paper's formula or a workbook rule and not by a code, which the approving body must "
    "accept: {ids}.",
)
_WARNED = Text(
    "计算页中有警告，须逐条阅读：{ids}。", "With warnings on the sheet, which must be read: {ids}."
)
_ON_SITE = Text(
    "各构件的结论以“施工与使用要求”所列各项得到落实为前提。",
    "The verdicts rely on the requirements for work and use, which follow.",
)
_SCOPE = Text(
    "以上结论仅限于本书所列验算，并以附录中的规范取值经核对无误为前提。",
    "These findings hold for the checks in this book only, and once the code values in the appendix have "
    "been confirmed.",
)
_UNJUDGED = Text(
    "未给荷载或只有自重，不作判定：{ids}。", "With no load, or only own weight, so with no verdict: {ids}."
)
_PREDICTED = Text("试验均值预测，不用于设计：{ids}。", "Mean predictions, not for design: {ids}.")
_UNCHECKED = Text(
    "未作验算的事项共 {n} 项，见附录，例如：{what}。",
    "An appendix lists {n} matters that were not checked, such as: {what}.",
)
_MORE = {
    "cause": Text("另有 {n} 种原因。", "Further causes: {n}."),
    "measure": Text("另有 {n} 种措施。", "Further measures: {n}."),
    "condition": Text("另有 {n} 项条件。", "Further conditions: {n}."),
    "assumption": Text("另有 {n} 项假定。", "Further assumptions: {n}."),
}
_SHORTENED = Text(
    "本页的清单有删节；全部构件与条件见下一节开头。",
    "Some lists on this page are cut short. The next section opens with every member and condition.",
)

# Tried in turn until the page holds them: the most members in a point, the most causes or measures, and the
# most conditions or assumptions.
_ALL = 10**6
_LIMITS = (
    (_ALL, _ALL, _ALL),
    (24, 8, _ALL),
    (12, 5, 12),
    (8, 3, 8),
    (5, 2, 4),
    (5, 2, 2),
    (3, 1, 1),
    (3, 0, 0),
)
_NAMED_IN_A_ROW, _LEAST_FAILING = 120, 24
_PAGE, _SUBHEADING, _LINE, _LETTERS = 640, 26, 14.5, 98  # points; and Latin letters to a line


@dataclass(frozen=True)
class _Point:
    text: Text  # perhaps with {ids} and {what}
    sheets: Sequence[SheetResult] = ()
    what: Text = NOTHING
    series: str = ""  # a key of _MORE, where there may be any number of its kind

    def said(self, most: int | None = None) -> Text:
        if not self.sheets:
            return self.text
        ids = listed(map(name_of, self.sheets[:most]))
        if most is not None and len(self.sheets) > most:
            ids = Text("{ids} 等 {n} 个", "{ids} and others, {n} in all").format(ids=ids, n=len(self.sheets))
        return self.text.format(ids=ids, what=self.what)


@dataclass(frozen=True)
class Conclusion:
    page: tuple[Block, ...]
    in_full: tuple[Block, ...] = ()  # what the page had to cut short
    in_english: tuple[Block, ...] = ()  # a second page, where one cannot hold both languages


def _grouped(
    sheets: Iterable[SheetResult], texts_of: Callable[[SheetResult], Iterable[Text]]
) -> dict[Text, list[SheetResult]]:
    found: dict[Text, list[SheetResult]] = {}
    for result in sheets:
        for text in dict.fromkeys(texts_of(result)):
            found.setdefault(text, []).append(result)
    return found


def by_note(members: Iterable[SheetResult], kind: NoteKind) -> dict[Text, list[SheetResult]]:
    """Each condition or requirement once, with the members that it binds."""
    return _grouped(members, lambda result: (note.text for note in result.conclusions if note.kind is kind))


def _series(text: Text, series: str, found: dict[Text, list[SheetResult]], style: Style) -> Iterator[_Point]:
    return (_Point(text, sheets, style.said(what), series) for what, sheets in found.items())


def _of(text: Text, sheets: Iterable[SheetResult]) -> list[_Point]:
    return [_Point(text, found)] if (found := list(sheets)) else []


def _as_found(result: SheetResult) -> Verdict:
    return result.before.verdict if result.is_touched else result.verdict


def _causes(result: SheetResult) -> list[Text]:
    found = [item.kind for item in result.damage]
    if shortfall := result.shortfall:
        found.append(Text("{a}不满足", "Not met: {a}").format(a=shortfall))
    return found or [*filter(None, [result.before.cause or result.after.cause])]


def _unsafe(results: Results, judged: Sequence[SheetResult], style: Style) -> list[_Point]:
    designed = [result for result in results.judged if result.basis == "design"]
    failing = _of(_FAILING_TODAY, (result for result in designed if _as_found(result) is Verdict.FAIL))
    faulty = (result for result in designed if result.damage or _as_found(result) is Verdict.FAIL)
    return [
        *(failing or ([_Point(_NONE_FAILING)] if judged else [])),
        *_series(_WHAT, "cause", _grouped(faulty, _causes), style),
    ]


def _done(results: Results, judged: Sequence[SheetResult], style: Style) -> list[_Point]:
    designed = (result for result in results.sheets if result.basis == "design")
    measures = _grouped(designed, lambda result: (item.name for item in result.measures))
    retrofitted = [result for result in judged if result.retrofitted]
    needless = (
        item for item in retrofitted if item.before.verdict is Verdict.PASS and not item.before.demand
    )
    points = [
        *_series(_WHAT, "measure", measures, style),
        *_of(_MENDED, (item for item in judged if item.is_mended)),
        *_of(_NEEDLESS, needless),
        *_of(_REPAIRS_SUFFICE, (item for item in retrofitted if item.repairs_suffice)),
    ]
    if judged and not (measures or any(result.is_touched for result in judged)):
        points.append(_Point(_NOTHING_DONE))
    if loaded := [result for result in judged if result.utilisation is not None]:
        worst = max(loaded, key=lambda result: result.utilisation or 0)
        text = Text("最大利用率为 {u}（{id}）。", "The highest utilisation is {u} ({id}).")
        points.append(_Point(text.format(u=utilisation(worst.utilisation or 0), id=worst.id)))
    return points


def _rests_on(results: Results, judged: Sequence[SheetResult], style: Style) -> list[_Point]:
    warned = (item for item in results.sheets if any(n.kind is NoteKind.WARNING for n in conclusions(item)))
    designed = (result for result in results.judged if result.basis == "design")
    on_site = by_note(judged, NoteKind.REQUIREMENT) or any(result.retrofitted for result in judged)
    return [
        *_series(_CONDITIONAL, "condition", by_note(designed, NoteKind.CONDITION), style),
        *_series(_ASSUMED, "assumption", by_note(results.sheets, NoteKind.ASSUMED), style),
        *_of(_ON_A_PAPER, (item for item in judged if item.rests_on_a_paper)),
        *_of(_WARNED, warned),
        *([_Point(_ON_SITE)] if on_site else []),
        *([_Point(_SCOPE)] if judged else []),
    ]


def _not_covered(results: Results, style: Style) -> list[_Point]:
    unjudged = (item for item in results.judged if item.basis == "design" and item.verdict is Verdict.NONE)
    points = [*_of(_UNJUDGED, unjudged), *_of(_PREDICTED, (x for x in results.members if x.basis == "test"))]
    if matters := Counter(text for result in results.members for text in result.not_covered):
        commonest = listed((style.said(text) for text, _ in matters.most_common(3)), "；", "; ")
        points.append(_Point(_UNCHECKED.format(n=len(matters), what=commonest)))
    return points


def _headline(judged: Sequence[SheetResult]) -> Text:
    if not judged:
        return Text("本书未对任何构件作出判定。", "This book gives no member a verdict.")
    counts = Counter(result.verdict for result in judged)
    return Text(
        "本书共验算 {n} 个构件：满足 {a} 个，有条件满足 {b} 个，不满足 {c} 个。",
        "Members checked: {n}. Pass: {a}; conditional: {b}; fail: {c}.",
    ).format(n=len(judged), a=counts[Verdict.PASS], b=counts[Verdict.CONDITIONAL], c=counts[Verdict.FAIL])


def _within(points: Sequence[_Point], limits: tuple[int, int, int]) -> tuple[list[Text], list[_Point]]:
    """What is said, and the points that were cut short or left out."""
    texts: list[Text] = []
    cut = []
    totals, seen = Counter(point.series for point in points), Counter[str]()
    for point in points:
        seen[point.series] += 1
        most_named, most_points = limits[0], limits[1 if point.text is _WHAT else 2]
        is_left_out = bool(point.series) and seen[point.series] > most_points
        most = max(most_named, _LEAST_FAILING) if point.text is _FAILING else most_named
        if is_left_out or len(point.sheets) > most:
            cut.append(point)
        if is_left_out and seen[point.series] < totals[point.series]:
            continue
        more = totals[point.series] - most_points
        text = _MORE[point.series].format(n=more) if is_left_out else point.said(most)
        runs_on = point.text is _WHAT and min(seen[point.series] - 1, most_points) and limits != _LIMITS[0]
        texts.append(listed((texts.pop(), text), "", " ") if runs_on else text)
    return texts, cut


def _height(block: Block, language: Language) -> float:
    """Estimated, in points."""
    if not isinstance(block, Paragraph | Items):
        return _SUBHEADING
    texts = (block.text,) if isinstance(block, Paragraph) else block.texts
    widths = (
        sum(
            2.05 if unicodedata.east_asian_width(letter) in "WF" else 1 + 0.2 * letter.isupper()
            for letter in text
        )
        for item in texts
        for text in item.versions(language)
    )
    return _LINE * sum(math.ceil(width / _LETTERS) for width in widths) + 3 * len(texts) + 3


def _in_full(points: Sequence[_Point]) -> tuple[Block, ...]:
    """A row cannot cross a page, so a long list takes several."""
    parts = (
        replace(point, sheets=point.sheets[at : at + _NAMED_IN_A_ROW])
        for point in points
        for at in range(0, len(point.sheets), _NAMED_IN_A_ROW)
    )
    rows = tuple((Cell(part.said()),) for part in parts)
    return (Subheading(IN_FULL), Table((Column(NOTHING, 100),), rows)) if rows else ()


def conclusion(results: Results, digits_of: DigitsOf, style: Style, language: Language) -> Conclusion:
    judged = [item for item in results.judged if item.basis == "design" and item.verdict is not Verdict.NONE]
    swaying = [_Point(style.said(text)) for text in sway.findings(results, digits_of)]
    parts = {
        NOTHING: [*_of(_FAILING, (item for item in judged if item.verdict is Verdict.FAIL)), *swaying],
        UNSAFE: _unsafe(results, judged, style),
        DONE: _done(results, judged, style),
        RESTS_ON: _rests_on(results, judged, style),
        NOT_COVERED: _not_covered(results, style),
    }

    def cut_to(limits: tuple[int, int, int]) -> Conclusion:
        page: list[Block] = [Paragraph(_headline(judged), "strong")]
        cut: list[_Point] = []
        for title, points in parts.items():
            texts, shortened = _within(points, limits)
            cut += shortened
            if texts:
                page += (*([Subheading(title)] if title != NOTHING else []), Items(tuple(texts)))
        return Conclusion((*page, *([Paragraph(_SHORTENED)] if cut else [])), _in_full(cut))

    def fits(found: Conclusion, *languages: Language) -> bool:
        return all(math.fsum(_height(block, each) for block in found.page) <= _PAGE for each in languages)

    if language != "both":
        tries = (found for found in map(cut_to, _LIMITS) if fits(found, language))
        return next(tries, None) or cut_to(_LIMITS[-1])
    if fits(found := cut_to(_LIMITS[0]), "both"):
        return found
    tries = (found for found in map(cut_to, _LIMITS) if fits(found, "zh", "en"))
    found = next(tries, None) or cut_to(_LIMITS[-1])
    return Conclusion(_only(found.page, "zh"), found.in_full, _only(found.page, "en"))


def _only(blocks: Iterable[Block], language: Language) -> tuple[Block, ...]:
    def said(text: Text) -> Text:
        return Text.same(text.say(language))

    return tuple(
        Items(tuple(map(said, block.texts)))
        if isinstance(block, Items)
        else replace(block, text=said(block.text))
        for block in blocks
        if isinstance(block, Items | Paragraph | Subheading)
    )
