"""One member, from its inputs to its reactions and its result."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from calcs import own
from calcs.engine import as_found, doubts, remarks, states, verdicts, worst_reading
from calcs.methods.common import keys, renewal
from calcs.model.algebra import Var
from calcs.model.cases import Doubt, Link, Received, Size, State
from calcs.model.copying import replace
from calcs.model.method import Method, Support
from calcs.model.problems import InputError, Problem
from calcs.model.project import Context, Member
from calcs.model.record import Check, Heading, Step
from calcs.model.results import MemberResult
from calcs.model.sheet import Contact, Sheet
from calcs.model.text import Text
from calcs.model.vetting import Vetting

K = TypeVar("K")


@dataclass(frozen=True)
class Setting:
    """All that a member's calculation reads, besides the member."""

    context: Context
    shared: tuple[Step, ...]  # the project's own calculations


@dataclass(frozen=True)
class Prepared:
    member: Member  # with numbers in place of its own calculations
    own_entries: tuple[Step | Check, ...]
    feeds: Mapping[str, str]


@dataclass(frozen=True)
class Analysed:
    ends: Mapping[str, Received]  # by the key of the support
    top: Mapping[Size, Link]  # for what rests on it
    doubts: tuple[Doubt, ...]

    @property
    def handed_on(self) -> dict[str, float]:
        """The steps that other sheets may cite."""
        links = [*self.top.values()]
        for end in self.ends.values():
            links += (*end.effects.values(), *end.contact.values(), *filter(None, [end.position]))
        return {link.name: link.value for link in links}

    def cited(self, rename: Callable[[Link], Link]) -> Analysed:
        def renamed(links: Mapping[K, Link]) -> dict[K, Link]:
            return {key: rename(link) for key, link in links.items()}

        ends = {
            key: replace(
                end,
                effects=renamed(end.effects),
                contact=renamed(end.contact),
                position=end.position and rename(end.position),
            )
            for key, end in self.ends.items()
        }
        return replace(self, ends=ends, top=renamed(self.top))


def vet(member: Member) -> list[Problem]:
    method = own.method_of(member)
    if member.basis == "test" and method.paper is None:
        message = Text("这种构件没有文献公式可供预测。", "This type has no paper to predict by.")
        return [member.problem("basis", message, Text("请用 basis: design。", "Use basis: design."))]
    vetting = Vetting(member, method.fields)
    method.vet(vetting)
    known = {*method.fields, keys.IMPORTANCE_FACTOR.key, ""}
    for name in str(member.values.get(keys.CONFIRMED.key, "")).split(", "):
        if name not in known:
            message = Text("{name} 不是这种构件的键。", "{name} is no key of this type.").format(
                name=name[:60]
            )
            vetting.refuse(
                keys.CONFIRMED, message, Text("请列出警告中的键名。", "List the keys that the warnings name.")
            )
    return vetting.problems


def prepare(member: Member, setting: Setting) -> Prepared:
    language = setting.context.info.language
    try:
        prepared = Prepared(*own.resolve_member(member, setting.shared))
    except InputError as error:
        raise InputError([*error.problems, *vet(member)], language) from None
    if problems := vet(prepared.member):
        raise InputError(problems, language)
    return prepared


def analyse(member: Member, setting: Setting) -> Analysed:
    """What it hands down, and what it tells those that it touches. Its sheet repeats this working."""
    prepared, method = prepare(member, setting), own.method_of(member)
    assert method.path is not None
    sheet = Sheet(prepared.member, setting.context, prepared.own_entries, prepared.feeds)
    method.path.analyse(sheet)

    def link(var: Var) -> Link:
        return Link(member.ref, var.name, sheet[var])

    def sizes(key: str) -> dict[Size, Link]:
        return {size: link(var) for size, var in sheet.contacts.get(key, Contact({})).sizes.items()}

    def handed(end: Support) -> Received:
        key = end.field.key
        effects = {case: link(var) for case, var in end.effects.items()}
        run = sheet.contacts.get(key, Contact({})).run
        return Received(
            effects, link(end.at) if sheet.has(end.at) else None, sizes(key), run, key, sheet.is_idle
        )

    ends = {end.field.key: handed(end) for end in method.path.supports if sheet.has(end.field)}
    return Analysed(ends, sizes(""), tuple(doubts.of_load(sheet, method)))


def check(member: Member, setting: Setting) -> MemberResult:
    """`member` is as typed, with its inflow in each state."""
    found, repaired = (states.in_state(member, state) for state in State)
    if states.is_added(member):
        if states.is_replaced(member):
            message = Text("新增的构件没有可更换的原构件。", "An added member has no old one to replace.")
            raise InputError(
                [member.problem("added", message, Text("请只保留一个。", "Keep only one of the two."))]
            )
        result = as_found.as_added(work(repaired, setting, State.REPAIRED))
    elif (found.values, found.inflow) == (repaired.values, repaired.inflow):
        result = work(repaired, setting)
    else:
        result = _both_states(found, repaired, setting)
    numbers = (
        own.resolve_member(member, setting.shared)[0]
        if repaired.values is not member.values
        else result.member
    )
    return replace(result, member=replace(numbers, inflows=member.inflows))


def _both_states(found: Member, repaired: Member, setting: Setting) -> MemberResult:
    first = work(found, setting, State.FOUND)
    second = work(repaired, setting, State.REPAIRED, first)
    handed_on: list[str] = []
    if any(member.inflow.is_linked for member in (found, repaired)):
        earlier, later = (analyse(member, setting).handed_on for member in (found, repaired))
        handed_on = [name for name, value in earlier.items() if later.get(name) != value]
    result = as_found.joined(first, second, handed_on)
    if states.is_replaced(repaired):
        result = replace(
            result, damage=tuple(replace(item, repair=renewal.REPLACING) for item in first.damage)
        )
    return replace(result, is_reloaded=not result.retrofitted)


def _cited(sheet: Sheet, method: Method) -> frozenset[str]:
    ends = [end for end in (method.path.supports if method.path else ()) if sheet.has(end.field)]
    sizes = (var for contact in sheet.contacts.values() for var in contact.sizes.values())
    return frozenset(var.name for var in (*sizes, *(var for end in ends for var in end.effects.values())))


def work(
    member: Member, setting: Setting, state: State | None = None, found: MemberResult | None = None
) -> MemberResult:
    """`found` is the member's result as found, where this is its other state."""
    prepared, method = prepare(member, setting), own.method_of(member)
    member = prepared.member

    def run(subject: Member, context: Context, worst: bool) -> Sheet:
        sheet = Sheet(subject, context, prepared.own_entries, prepared.feeds, worst, state)
        if method.paper and not sheet.design:
            method.paper.predict(sheet)
            return sheet
        method.design(sheet)
        if not method.own or sheet.inflow.loads:
            doubts.record(sheet, method)
        return sheet

    judged = verdicts.judge(member, setting.context, run)
    sheet = judged.readings.stated
    second, worst = worst_reading.working(judged.readings)
    if judged.readings.worst:
        sheet.keys_used |= judged.readings.worst.keys_used
    if judged.readings.accepted:
        sheet.setting(keys.ACCEPTANCE)
    entries = sheet.entries[:-1] if isinstance(sheet.entries[-1], Heading) else sheet.entries
    unused = doubts.never_used(sheet, found)
    return MemberResult(
        member.ref,
        remarks.title(sheet, method),
        (*doubts.warnings(member, method.fields), *entries, *second, *doubts.unused(unused)),
        judged.after,
        judged.before,
        sheet.demand,
        member=member,
        type=member.type,
        name=method.title if method.own else method.name,
        basis=member.basis,
        values=member.values,
        is_own=bool(method.own),
        cited=_cited(sheet, method),
        retrofitted=sheet.retrofitted,
        conclusions=tuple(remarks.conclusions(judged, method, found)),
        settings=tuple(remarks.settings(sheet, method.fields.values())),
        materials=tuple(sheet.materials),
        not_covered=remarks.not_covered(sheet, method),
        worst=worst,
        conditions=judged.conditions,
        relieved=judged.relieved,
        assumed=tuple(item.key for item in sheet.assumptions),
        grade=sheet.grade,
        premises=tuple(sheet.premises),
        repeated=frozenset(step.name for step in setting.shared) & frozenset(sheet.steps),
        damage=tuple(sheet.damage),
        strengthening=tuple(sheet.strengthening),
        unused=unused,
        relies_on=remarks.relies_on(sheet),
        curves=sheet.curves,
    )
