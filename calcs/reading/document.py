"""A whole project, from its file and the schedules that it names."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import cast

from calcs.model.copying import replace
from calcs.model.problems import NOWHERE, InputError, Place, Problem
from calcs.model.project import FORMAT, Basis, Project, ProjectInfo
from calcs.model.text import Language, Text, language_declared_in
from calcs.reading import confirmations, decoding, limits, members, overrides
from calcs.reading.faults import Reading, Refusal, clipped
from calcs.reading.nodes import Draft, Node, Pairs, is_blank, items_of, pairs_of, text_of
from calcs.reading.schedules import forces, schedule_file
from calcs.reading.survey import Survey
from calcs.reading.values import field_values, vocabulary
from calcs.reading.values.mappings import block
from calcs.reading.values.numerals import tidy
from calcs.reading.yaml import front_matter, halls, own_types, parsing, roofs, site

KEYS = (
    "format",
    "project",
    "basis",
    "calc",
    "confirmations",
    "roofs",
    "repairs",
    "halls",
    "profiles",
    "site",
    "types",
    "defaults",
    "schedules",
    "members",
)
_NO_MEMBERS = Refusal(
    Text("项目中没有构件。", "The project has no members."),
    Text(
        "请在 members 或 schedules 中列出构件；`calcs init` 可生成示例。",
        "List them under members or in schedules; `calcs init` writes an example.",
    ),
)


def read(
    path: str | os.PathLike[str], data: bytes | None = None, reading: Reading | None = None
) -> tuple[Project, tuple[Problem, ...]]:
    """What could be read, with every fault found. Raises InputError only where nothing can be read.

    `data` stands in for what the file holds.
    """
    file = Path(path)
    reading = reading or Reading(file.parent)
    language: Language | None = None  # until the file says
    # Places name files from the project's folder, so that no result depends on where that is.
    place = Place(str(file))
    try:
        data = decoding.read_bytes(file) if data is None else data
        place = Place(file.name)
        if schedule_file.is_schedule(file.name, data):
            project = _of_schedule(data, file, reading)
        else:
            text = decoding.decode(data, file.name, reading)
            language = language_declared_in(text)
            project = project_of(parsing.parse(text, file.name), _title(file), reading)
    except Refusal as refusal:
        raise InputError([*reading.problems, refusal.problem(place)], language, "both") from refusal
    reading.transcript.main = file.name
    project = replace(project, transcript=reading.transcript)
    project = replace(project, path=file.absolute(), warnings=tuple(dict.fromkeys(reading.warnings)))
    return project, in_order(reading.problems)


def in_order(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    def position(problem: Problem) -> tuple[str, int]:
        row = re.search("[0-9]+$", problem.place.cell)
        return problem.place.file, problem.place.line or (int(row[0]) if row else 0)

    return tuple(sorted(dict.fromkeys(problems), key=position))


def _title(file: Path) -> str:
    """A name unzipped from another system may hold bytes that are no text."""
    return "".join(letter if letter.isprintable() else " " for letter in file.stem).strip()


def _of_schedule(data: bytes, file: Path, reading: Reading) -> Project:
    schedule = schedule_file.read(data, file.name, reading)
    members.note_decimal_marks(schedule.drafts, reading)
    info = ProjectInfo(title=Text.same(_title(file)), language="zh" if schedule.is_chinese else "en")
    listed = members.finish(schedule.drafts, {}, "design", "", reading)
    return Project(info, forces.applied(listed, schedule.forces, reading))


def project_of(root: Node, title_otherwise: str, reading: Reading) -> Project:
    """Raises Refusal where this is no project file at all."""
    if is_blank(root):
        raise Refusal(Text("文件是空的。", "The file is empty."), _NO_MEMBERS.remedy)
    if not isinstance(root, Pairs):
        message = Text("这不是项目文件。", "This is not a project file.")
        raise Refusal(message, _NO_MEMBERS.remedy, at=root.place)
    _require_known_format(root)
    top = block(root, KEYS, reading)
    types = own_types.read(top.get("types"), reading)
    defaults = members.default_drafts(top.get("defaults"), reading)
    basis, calc = "design", ""
    if "basis" in top:
        with reading.noting(top["basis"].place, key="basis"):
            basis = vocabulary.choice_of(text_of(top["basis"]).strip(), vocabulary.BASIS)
    if "calc" in top:
        with reading.noting(top["calc"].place, key="calc"):
            calc = field_values.calc_of(top["calc"], reading)
    info = front_matter.project_info(top.get("project"), title_otherwise, reading, top.get("repairs"))
    survey = Survey(defaults, calc, info, reading)
    survey.describe(top.get("halls"))
    by_case: list[forces.Force] = []
    changes: list[Pairs] = []
    drafts = _drafts(top, by_case, changes, reading)
    overrides.apply(changes, drafts, defaults, info.date, reading)
    members.note_decimal_marks([*defaults.values(), *drafts], reading)
    if not (drafts or survey.halls or reading.problems):
        reading.refuse(_NO_MEMBERS, top.get("members", root).place, key="members")
    own = [draft for draft in drafts if not draft.is_survey]
    members.require_room(len(own) + len(reading.register.members))
    listed = (
        *survey.members(draft for draft in drafts if draft.is_survey),
        *members.finish(own, defaults, cast(Basis, basis), calc, reading, info.date),
    )
    return Project(
        info,
        forces.applied(listed, by_case, reading),
        calc,
        confirmations.read(top.get("confirmations"), reading),
        calc_place=top["calc"].place if "calc" in top else NOWHERE,
        roofs=roofs.read(top.get("roofs"), reading, needs_slope="halls" not in top and "profiles" not in top),
        types=types,
        halls=survey.halls,
        profiles=halls.profiles(top.get("profiles"), survey.halls, reading),
        site=site.read(top.get("site"), survey.halls.values(), reading),
    )


def _require_known_format(root: Pairs) -> None:
    """First of all, because a newer file's other keys would only give confusing faults."""
    for name, node in root.pairs:
        if vocabulary.fold(name.text) != "format" or is_blank(node):
            continue
        typed = tidy(text_of(node)).removesuffix(".0")
        if re.fullmatch("[0-9]{1,9}", typed) and int(typed) > FORMAT:
            raise Refusal(
                Text(
                    "文件格式为 {typed}，本版本只能读取格式 {ours}。",
                    "The file has format {typed}, newer than this version's {ours}.",
                ),
                Text("请升级 retrofit-calcs。", "Upgrade retrofit-calcs."),
                at=node.place,
                typed=typed,
                ours=FORMAT,
            )
        if typed.lstrip("0") != str(FORMAT):
            message = Text("没有格式 {typed}。", "There is no format {typed}.")
            remedy = Text("请写 format: {ours}。", "Write format: {ours}.")
            raise Refusal(message, remedy, at=node.place, typed=clipped(typed), ours=FORMAT)


def _drafts(
    top: dict[str, Node], by_case: list[forces.Force], changes: list[Pairs], reading: Reading
) -> list[Draft]:
    """In the order of the file, whichever of `members` and `schedules` comes first."""
    drafts: list[Draft] = []
    for key, node in top.items():
        if key == "members":
            listed = items_of(node)
            members.require_room(len(drafts) + len(listed))
            for item in listed:
                if overrides.is_override(item, reading):
                    changes.append(pairs_of(item))
                elif draft := members.listed_draft(item, reading):
                    drafts.append(draft)
        elif key == "schedules":
            limits.require(len(items_of(node)), limits.SCHEDULES, Text("构件表个数", "schedules"))
            for item in items_of(node):
                with reading.noting(item.place, key=key):
                    drafts += _scheduled(text_of(item).strip().replace("\\", "/"), by_case, reading)
                members.require_room(len(drafts))
    return drafts


def _scheduled(name: str, by_case: list[forces.Force], reading: Reading) -> list[Draft]:
    if reading.folder is None:
        raise schedule_file.NO_OTHER_FILES
    data = decoding.read_bytes(reading.file(name))
    with reading.noting(Place(name)):
        schedule = schedule_file.read(data, name, reading)
        by_case += schedule.forces
        return schedule.drafts
    return []
