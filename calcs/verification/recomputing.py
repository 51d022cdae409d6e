"""Finds the release whose record of the attached inputs equals the book's, in every field."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import msgspec

from calcs.book.pdf.attachments import INPUTS, RESULTS, TYPED
from calcs.book.stored import Data, StoredBook
from calcs.revisions.editions import contrasted, same
from calcs.verification import recalls, releases
from calcs.verification.findings import Finding, fault, has_fault, remark, sound
from calcs.verification.recalls import Recall
from calcs.verification.releases import Release, running
from calcs.verification.releases.head_start import HeadStart
from calcs.verification.sheets import is_sheet, sheets_of

_MOST_DIFFERENCES = 12
_ABSENT = object()
Bits = dict[str, dict[str, float]]  # by sheet and step: the attached values that differ in their last bits


@dataclass(frozen=True)
class Recomputation:
    findings: list[Finding]
    release: Release | None = None  # None where no release gives the book's record
    bits: Bits = field(default_factory=dict)
    recalls: list[Recall] = field(default_factory=list)


def candidates(book: StoredBook) -> list[Release]:
    return releases.candidates(book.results_in_brief["software"]["version"], book.index["fingerprint"])


def recompute(book: StoredBook, ahead: HeadStart | None = None) -> Recomputation:
    findings = list(_claims(book))
    failures: list[list[Finding]] = []
    for release in candidates(book):
        faults, bits = _try(book, release, ahead if release.is_today else None)
        if not faults:
            recalled, said = ([], []) if has_fault(findings) else recalls.of(book, release)
            return Recomputation([*_agreement(book, release), *findings, *said], release, bits, recalled)
        failures.append(faults)
    return Recomputation(findings + failures[0])


def _try(book: StoredBook, release: Release, ahead: HeadStart | None) -> tuple[list[Finding], Bits]:
    try:
        inputs = book.plain_inputs
        answer = ahead.record(inputs) if ahead else running.run(release, "record", inputs)
    except running.NoAnswer as error:
        text = (
            "所附输入无法由 {version} 版计算：{why}",
            "The attached inputs cannot be computed by {version}: {why}",
        )
        return [fault(*text, version=release.version, why=why) for _, why in error.reasons], {}
    if answer == book.attached[RESULTS]:
        return [], {}
    fresh = msgspec.json.decode(answer)
    if faults := differences(book.results, fresh):
        text = (
            "所附结果与任何已知版本的都不同。以下是与 {version} 版的最先几处差异。",
            "The attached results equal those of no known release. The first differences from {version} "
            "follow.",
        )
        return [fault(*text, version=release.version), *faults], {}
    bits: Bits = {}
    for old, new in zip(sheets_of(book.results).values(), sheets_of(fresh).values(), strict=True):
        for name, item in old["values"].items():
            if item != new["values"][name]:
                bits.setdefault(old["id"], {})[name] = item["value"]
    return [], bits


def differences(attached: Data, fresh: Data) -> list[Finding]:
    """The first few, with a sheet's verdict and grade ahead of its steps."""
    text = (
        "{what}：所附结果为 {old}，重算得 {new}。",
        "{what} is {old} in the attached results, but recomputes as {new}.",
    )
    found = []
    for member, path, *sides in islice(_differing(attached, fresh, "", ""), _MOST_DIFFERENCES):
        old, new = contrasted(*(None if side is _ABSENT else side for side in sides))
        found.append(fault(*text, 0, member, what=path, old=_short(old), new=_short(new)))
    return found


def _short(text: str) -> str:
    return text if len(text) <= 200 else text[:199] + "…"


def _differing(old: Any, new: Any, member: str, path: str) -> Iterator[tuple[str, str, Any, Any]]:
    if isinstance(old, dict) and isinstance(new, dict):
        if not member and is_sheet(new):
            member, path = new["id"], ""
        for key in new | old:
            place = f"{path}.{key}" if path else key
            yield from _differing(old.get(key, _ABSENT), new.get(key, _ABSENT), member, place)
    elif isinstance(old, list) and isinstance(new, list):
        if len(old) != len(new):
            yield member, path, _only_in(old, new), _only_in(new, old)
            return
        for index, pair in enumerate(zip(old, new, strict=True)):
            label = _name(pair[1]) or index + 1
            yield from _differing(*pair, member, f"{path}[{label}]")
    elif type(old) is not type(new) or not (same(old, new) if isinstance(old, float) else old == new):
        yield member, path, old, new


def _name(item: Any) -> Any:
    return item.get("id", item.get("name")) if isinstance(item, dict) else None


def _only_in(one: list[Any], other: list[Any]) -> str:
    """How long the list is, and the first entry that the other lacks."""
    theirs = {json.dumps(_name(item) or item) for item in other}
    extra = next((item for item in one if json.dumps(_name(item) or item) not in theirs), None)
    said = _name(extra) or (extra.get("text", extra) if isinstance(extra, dict) else extra)
    return f"[{len(one)}]" if extra is None else f"[{len(one)}: {said} …]"


def _agreement(book: StoredBook, release: Release) -> Iterator[Finding]:
    sheets = sheets_of(book.results_in_brief).values()
    yield sound(
        "已用 {version} 版自身的代码由所附输入重算，与所附结果逐项一致（构件 {n} 个，数值 {count} 个）。",
        "Recomputed from the attached inputs by the code of {version}, the results agree with those attached "
        "in every field (members: {n}; values: {count}).",
        version=release.version,
        n=len(book.results_in_brief["members"]),
        count=sum(len(sheet["values"]) for sheet in sheets),
    )
    if (book.index["version"], book.index["fingerprint"]) != (release.version, release.fingerprint):
        yield remark(
            "本书自称出自别的代码：{then}（{code}）。核验依据的是 {version} 版（{known}）。",
            "The book says that other code made it: {then} ({code}). It was held to {version} ({known}).",
            then=book.index["version"][:40],
            code=book.index["fingerprint"][:12],
            version=release.version,
            known=release.fingerprint[:12],
        )


def _claims(book: StoredBook) -> Iterator[Finding]:
    sealed = book.index["attachment_digests"]
    for name in (INPUTS, RESULTS, TYPED):
        data = book.attached.get(name)
        if sealed.get(name) != (None if data is None else hashlib.sha256(data).hexdigest()):
            yield fault(
                "附件 {name} 不是生成本书时所附的文件。",
                "The attachment {name} is not the one that the book was built with.",
                name=name,
            )
    info = book.inputs["project"]
    if book.index["status"] != info.get("status", "draft") or (
        book.index["templates_overridden"] and not info.get("templates")
    ):
        yield fault(
            "book.json 所记的状态或模板与所附输入不符。",
            "book.json disagrees with the attached inputs about the status or the templates.",
        )
