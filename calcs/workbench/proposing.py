"""Proposed retrofits in a form's own words, and their applying."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from calcs import own
from calcs.editing.members import with_members
from calcs.editing.spelling import spelt
from calcs.editing.yaml_text import Document
from calcs.methods.common.sizing import REPAIRS
from calcs.model.copying import replace
from calcs.model.fields import Field, Value
from calcs.model.figures import utilisation
from calcs.model.project import Member
from calcs.model.record import Verdict
from calcs.model.text import Text
from calcs.reading.faults import Refusal
from calcs.sizing import wording
from calcs.sizing.proposals import Finding, Proposal
from calcs.workbench import forms, member_edits
from calcs.workbench.edits import Typed
from calcs.workbench.source import Source
from calcs.workbench.state import State

_CHANGES = (Finding.PROPOSED, Finding.REMOVED)
_FROM_DEFAULTS = Refusal(
    Text(
        "该方案须去掉一个来自默认值或建筑描述的键。", "It would take out a key that defaults or a hall give."
    ),
    Text("请先在那里删去该键。", "Remove the key there first."),
)


@dataclass(frozen=True)
class Choice:
    proposal: Proposal
    title: Text
    lines: tuple[Text, ...]


@dataclass(frozen=True)
class Offer:
    member: Member
    proposal: Proposal
    headline: Text
    remarks: tuple[Text, ...]
    choices: Mapping[int, Choice]  # 0 is the proposal itself, and the rest are its alternatives

    @property
    def is_recommended(self) -> bool:
        """Its choice 0 is."""
        return self.proposal.finding is Finding.PROPOSED and 0 in self.choices


def _changed(member: Member, wanted: Member) -> list[str]:
    return [
        key for key in {**wanted.values, **member.values} if member.values.get(key) != wanted.values.get(key)
    ]


def _value(value: Value | None, field: Field) -> Text:
    if value is None:
        return Text("去掉", "taken out")
    return Text("{a}{b}", "{a}{b}").format(a=forms.shown(value, field), b=f" {field.unit.symbol}".rstrip())


def _in_words(text: Text, member: Member) -> Text:
    """With labels in place of the file's keys."""
    fields = own.method_of(member).fields

    def side(words: str, language: str) -> str:
        def label(found: re.Match[str]) -> str:
            field, typed = fields.get(found[1]), found[2]
            if field is None or not (typed or "_" in field.key):
                return found[0]
            choice = {**forms.FLAGS, **field.choices}.get(typed or "")
            value = f": {getattr(choice, language) if choice else typed}" if typed else ""
            return f"{getattr(field.label, language)}{value}"

        return re.sub(r"(?a)\b([a-z][\w.]*\w)(?:: (\[|\w+))?", label, words)

    return Text(side(text.zh, "zh"), side(text.en, "en"))


def _choice(member: Member, proposal: Proposal) -> Choice:
    fields, result = own.method_of(member).fields, proposal.result
    lines = [
        Text("{a}：{b}", "{a}: {b}").format(
            a=fields[key].label, b=_value(proposal.member.values.get(key), fields[key])
        )
        for key in _changed(member, proposal.member)
    ]
    site = Text(
        "【须现场施工】{a}；不做此项，加固即不成立。", "SITE WORK: {a}. It does not hold without that."
    )
    lines += (site.format(a=item.text) for item in proposal.site_work)
    lines += (Text("警告：{a}", "Warning: {a}").format(a=_in_words(text, member)) for text in result.warnings)
    lines += (Text("条件：{a}", "Condition: {a}").format(a=item.text) for item in result.conditions)
    if proposal.finding is Finding.REMOVED:
        kind = Text("取消加固", "no retrofit")
    elif proposal.sizing and proposal.retrofit:
        kind = REPAIRS[proposal.sizing.name]
    else:
        kind = Text("传统修缮", "traditional repairs")
    title = Text("{kind}：{verdict}，利用率 {u}", "{kind}: {verdict}, at a utilisation of {u}")
    return Choice(
        proposal,
        title.format(
            kind=kind,
            verdict=result.verdict.label,
            u="–" if result.utilisation is None else utilisation(result.utilisation),
        ),
        tuple(lines),
    )


def offer(member: Member, proposal: Proposal) -> Offer:
    """Only what would change the member can be chosen."""
    choices = {
        number: _choice(member, item)
        for number, item in enumerate((proposal, *proposal.alternatives))
        if item.finding in _CHANGES and _changed(member, item.member)
    }
    headline, remarks = wording.headline(proposal), tuple[Text, ...]()
    if proposal.finding in _CHANGES and not _changed(member, proposal.member):
        headline = Text("无需改动。", "nothing needs to change.")
    elif proposal.finding is Finding.REMOVED:
        headline = Text(
            "不加固也满足，其加固可以取消。", "passes without its retrofit, which can be taken out."
        )
    elif proposal.finding is not Finding.PROPOSED:
        alone = replace(proposal, alternatives=())
        remarks = tuple(_in_words(text, member) for text in wording.details(alone))
    return Offer(member, proposal, headline, remarks, choices)


def offers(state: State, proposals: Iterable[Proposal]) -> Iterator[Offer]:
    """For the members that do not pass, or will not once those above are repaired."""
    assert state.results is not None
    short = {
        result.id for result in state.results.members if result.verdict in (Verdict.FAIL, Verdict.CONDITIONAL)
    }
    for proposal in proposals:
        if proposal.member.id in short or proposal.finding in (Finding.PROPOSED, Finding.NOTHING_PASSES):
            found = offer(state.members[proposal.member.id], proposal)
            if found.choices or proposal.member.id in short or proposal.finding is Finding.NOTHING_PASSES:
                yield found


def _typed(member: Member, key: str) -> Typed:
    if key not in member.values:
        return ""
    node = Document(f"key: {spelt(member, key, member.values[key])}").root.pairs[0][1]
    return node.text if node.text is not None else [item.text or "" for item in node.items]


def applied(state: State, proposals: Sequence[Proposal]) -> str:
    """The project's text. It is read back, so that what is applied is what was offered."""
    source, text = state.source, state.source.text or ""
    wanted = {proposal.member.id: proposal.member.as_typed for proposal in proposals}
    for proposal in proposals:
        member = state.members[proposal.member.id]
        changes = {key: _typed(proposal.member, key) for key in _changed(member, proposal.member)}
        work = [item for item in proposal.site_work if item.key in changes]
        text = member_edits.without_site_notes(text, member, changes)
        text = member_edits.with_values(text, member, changes, source)
        text = member_edits.with_site_notes(text, member, work, state.project.info.language)
    members = [wanted.get(member.id, member) for member in state.project.members]

    def differs(text: str) -> bool:
        found = Source.read(source.path, text).project.members
        return [item.values for item in found] != [item.values for item in members]

    if differs(text):  # a default, an anchor or a shorthand is in the way
        if all(map(source.lists, members)):
            text = with_members(text, members, lambda text: source.with_text(text).project)
        if differs(text):
            raise _FROM_DEFAULTS
    return text
