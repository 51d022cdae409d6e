"""Where today's record of a book's inputs differs from the book's. A recall is no fault of the book."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

import msgspec

from calcs.book.pdf.attachments import TYPED
from calcs.book.stored import Data, StoredBook
from calcs.model.copying import replace
from calcs.model.problems import InputError
from calcs.model.text import Text
from calcs.reading import typed
from calcs.revisions.editions import contrasted
from calcs.verification import releases
from calcs.verification.findings import Finding, Weight, fault, remark
from calcs.verification.releases import Release, running
from calcs.verification.sheets import notes_of, sheets_of, verdict_of

_SEVERITY = {"conditional": 1, "fail": 2}
_NEGLIGIBLE = 1e-4  # of a value: less than its fourth figure
_REWORDED = 0.5  # the least share of a requirement's text that a rewording keeps
_OWN = "calc."  # starts the name of an engineer's own step
_MOST_OWN = 5
_REFUSED = Text("现行版本不接受其输入：{why}", "today's release refuses its input: {why}")
_REREAD = Text("按现行规则重读所键入的内容", "on reading again what was typed")
_UNTYPED = remark(
    "本书未附所键入的行与单元格，故误读无法召回。请运行 calcs diff 本书 项目文件。",
    "The book does not hold its lines and cells as typed, so a misread cannot be recalled. Run calcs diff on "
    "it and its project file.",
)


@dataclass(frozen=True)
class Recall:
    member: str  # none, where today's release refuses the project as a whole
    changes: tuple[Text, ...]
    is_worse: bool

    def finding(self) -> Finding:
        zh, en = "；".join(item.zh for item in self.changes), "; ".join(item.en for item in self.changes)
        return Finding(Weight.RECALL, Text(zh.rstrip("。") + "。", en.rstrip(".") + "."), member=self.member)


def of(book: StoredBook, release: Release) -> tuple[list[Recall], list[Finding]]:
    """The inputs count even where the typed lines read otherwise, so that forged lines can hide no recall."""
    inputs = book.plain_inputs
    found = [] if release.is_today else _under_todays_rules(book, inputs)
    if TYPED not in book.attached:
        return found, [_UNTYPED]
    try:
        reread = typed.reread(book.attached[TYPED], inputs)
    except InputError as error:
        misread = _refused([(item.member, Text(item.say("zh"), item.say("en"))) for item in error.problems])
    except ValueError:
        text = "附件 {name} 不是计算书应有的内容。", "The attachment {name} does not hold what a book's does."
        return found, [fault(*text, name=TYPED)]
    else:
        misread = [] if reread == inputs else _under_todays_rules(book, reread)
    return found + [
        replace(item, changes=(_REREAD, *item.changes)) for item in misread if item not in found
    ], []


def _under_todays_rules(book: StoredBook, inputs: bytes) -> list[Recall]:
    try:
        today = msgspec.json.decode(running.run(releases.today(), "record", inputs))
    except running.NoAnswer as error:
        return _refused(error.reasons)
    return between(book.results, today)


def _refused(reasons: Sequence[tuple[str, Text]]) -> list[Recall]:
    rest = Text(
        "改正并重新生成之前，无法按现行规则比较其余构件",
        "Until that is mended and the book is built again, no other member can be held to today's rules",
    )
    refusals = [Recall(member, (_REFUSED.format(why=why),), True) for member, why in reasons]
    return [*refusals, Recall("", (rest,), True)]


def between(issued: Data, today: Data) -> list[Recall]:
    then, now = sheets_of(issued), sheets_of(today)
    moved = {name: sheet for (group, name), sheet in now.items() if (group, name) not in then}
    found = []
    for key, old in then.items():
        new = now.get(key) or moved.pop(old["id"], None)
        if new is None:
            found.append(Recall(old["id"], (Text("现已没有此构件", "there is no such member today"),), False))
        elif changes := tuple(_changes(old, new)):
            is_worse = _SEVERITY.get(new["verdict"], 0) > _SEVERITY.get(old["verdict"], 0)
            found.append(Recall(old["id"], changes, is_worse))
    for name, sheet in moved.items():
        if sheet["verdict"] in _SEVERITY:
            text = Text("本书未验算，现为{verdict}", "not in the book, and today {verdict}")
            found.append(Recall(name, (text.format(verdict=verdict_of(sheet)),), True))
    return found


def _changes(old: Data, new: Data) -> Iterator[Text]:
    """A key that the book's release did not write is no change."""
    if old["verdict"] != new["verdict"]:
        yield _change(Text("结论", "verdict"), verdict_of(old), verdict_of(new))
    if _differ(old["utilisation"], new["utilisation"]):
        yield _change(Text("利用率", "utilisation"), *contrasted(old["utilisation"], new["utilisation"]))
    if old.get("grade") and old["grade"] != new["grade"]:  # a first grade contradicts nothing
        yield _change(Text("等级", "grade"), old["grade"] or "–", new["grade"] or "–")
    if new.get("retrofitted") and old["before"]["verdict"] != new["before"]["verdict"]:
        yield _change(Text("加固前", "before retrofit"), verdict_of(old["before"]), verdict_of(new["before"]))
    yield from _values(old, new)
    then, now = ({item["key"] for item in sheet.get("conditions", ())} for sheet in (old, new))
    if now - then:
        yield Text("须补充 {keys}", "to be settled by {keys}").format(keys=", ".join(sorted(now - then)))
    if then - now:
        yield Text("不再须补充 {keys}", "no longer waits for {keys}").format(
            keys=", ".join(sorted(then - now))
        )
    before, after = notes_of(old, "requirement"), notes_of(new, "requirement")
    for text in _unmatched(after, [note["text"] for note in old.get("notes", ())] + before):
        yield Text("新的要求“{text}”", 'new requirement "{text}"').format(text=text)
    for text in _unmatched(before, after):
        yield Text("不再要求“{text}”", 'no longer required: "{text}"').format(text=text)


def _values(old: Data, new: Data) -> Iterator[Text]:
    """The demand and the resistances, and the engineer's own steps."""
    own = [name for name in new["values"] if name.startswith(_OWN)]
    scales = {step["name"]: step.get("scale", 1) for step in new["steps"]}
    earlier = {step["name"]: step.get("scale") for step in old["steps"]}
    changed = []
    for name in dict.fromkeys((*new.get("headline", ()), *own)):
        was, now = old["values"].get(name), new["values"].get(name)
        if was and now:
            ratio = 1 if was["unit"] == now["unit"] else (earlier.get(name) or 1) / scales.get(name, 1)
            if _differ(was["value"] * ratio, now["value"]):
                changed.append(_change(Text.same(name), *contrasted(was, now)))
    yield from changed[:_MOST_OWN]


def _differ(old: float | None, new: float | None) -> bool:
    if old is None or new is None:
        return old is not new
    return not math.isclose(old, new, rel_tol=_NEGLIGIBLE, abs_tol=1e-12)


def _unmatched(texts: Sequence[str], others: Sequence[str]) -> Iterator[str]:
    """Those that are no rewording of one of the others, which would keep its numbers."""
    spare = [other for other in others if other not in texts]
    for text in (text for text in texts if text not in others):
        twin = next((other for other in spare if _is_rewording(text, other)), None)
        if twin is None:
            yield text
        else:
            spare.remove(twin)


def _is_rewording(*texts: str) -> bool:
    first, second = (sorted(re.findall(r"[0-9]+(?:\.[0-9]+)?", text)) for text in texts)
    return (
        first == second and SequenceMatcher(None, min(texts), max(texts), autojunk=False).ratio() >= _REWORDED
    )


def _change(what: Text, old: Text | str, new: Text | str) -> Text:
    return Text.same("{what} {old} → {new}").format(what=what, old=old, new=new)
