"""The new project file, and the files that must go with it. It is read back before anything is written."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import yaml

from calcs import engine
from calcs.editing import inlining
from calcs.editing.members import with_members, with_remarks
from calcs.editing.yaml_text import Document, comment, encoded, scalar
from calcs.model.copying import replace
from calcs.model.fields import Photo
from calcs.model.problems import InputError, Place, Problem
from calcs.model.project import Project
from calcs.model.text import Text
from calcs.reading import decoding, document
from calcs.reading.faults import Reading, Refusal
from calcs.reading.schedules import schedule_file
from calcs.reading.values import pictures
from calcs.reading.yaml import parsing
from calcs.sizing import wording
from calcs.sizing.proposals import Finding, Proposal
from calcs.system.files import write_atomically, write_failure

_ANOTHER_NAME = Text("请用 -o 另取一个 .yaml 文件名。", "Give -o another name, ending in .yaml.")
_NOT_THE_SAME = Text(
    "新文件读回后与所选的加固不符，故未写入。",
    "The new file would not read back with the retrofits chosen, so it is not written.",
)
_SIMPLIFY = Text(
    "请把该构件的各键直接写出（不用别名，数中不带逗号），再运行一次。",
    "Write this member's keys out plainly, with no aliases and no commas in numbers, and run again.",
)


@dataclass(frozen=True)
class Written:
    inlined: bool  # the members of schedules are now listed in the file
    copies: tuple[str, ...]  # of pictures and templates, which must lie inside a project's own folder


def _fault(project: Project, place: Path, message: Text, remedy: Text = _ANOTHER_NAME) -> InputError:
    return InputError([Problem(message, remedy, Place(str(place)))], project.info.language)


def vet_target(project: Project, target: Path) -> None:
    assert project.path is not None
    sources = {project.path, *(project.path.parent / member.place.file for member in project.members)}
    try:
        is_input, is_folder = any(map(target.samefile, sources)), target.is_dir()
    except (OSError, ValueError):  # it is new, or writing will say what is wrong with it
        is_input = is_folder = False
    if is_input:
        raise _fault(
            project, target, Text("这是输入文件，不能覆盖。", "This is an input, and is not overwritten.")
        )
    if is_folder or schedule_file.is_schedule(target.name, b""):
        raise _fault(project, target, Text("新项目是一个 YAML 文件。", "The new project is a YAML file."))


def write(project: Project, proposals: Sequence[Proposal], target: Path) -> Written:
    assert project.path is not None
    source, home = project.path, target.absolute().parent
    wanted = replace(project, members=tuple(proposal.member.as_typed for proposal in proposals))
    data = decoding.read_bytes(source)
    with ExitStack() as undoing:
        try:
            text, inlined = _edited(project, wanted, data)
            text = _with_comments(text, wanted, proposals)
            _check(text, source.parent, wanted, proposals)
            copies = _copies(project, home)
            if not home.is_dir() or not home.samefile(source.parent):
                text = _with_schedules_seen_from(home, text, source.parent)
                write_atomically({home / name: content for name, content in copies.items()})
                for name in copies:  # each is new there
                    undoing.callback((home / name).unlink, missing_ok=True)
                (home / project.info.templates).mkdir(parents=True, exist_ok=True)
                _check(text, home, wanted, ())
        except (Refusal, yaml.YAMLError) as error:
            raise _fault(project, source, _NOT_THE_SAME, _SIMPLIFY) from error
        except OSError as error:
            raise write_failure(error, target) from error
        write_atomically(
            {target: encoded(text, b"" if schedule_file.is_schedule(source.name, data) else data)}
        )
        undoing.pop_all()
    return Written(inlined, tuple(copies))


def _read(text: str, project: Project, folder: Path) -> tuple[Project, list[Problem]]:
    reading = Reading(folder)
    return document.project_of(parsing.parse(text, ""), project.info.title.en, reading), reading.problems


def _edited(project: Project, wanted: Project, data: bytes) -> tuple[str, bool]:
    assert project.path is not None
    name, folder = project.path.name, project.path.parent

    def settled(text: str) -> str:
        return with_members(text, wanted.members, lambda text: _read(text, project, folder)[0])

    if schedule_file.is_schedule(name, data):
        return settled(
            inlining.front_of(project) + inlining.listing([name], folder, project.members, "  ")
        ), True
    original = decoding.decode(data, name, Reading(folder))
    text = settled(original)
    # Its own retrofit may have changed, or a default that it relied on may have gone.
    found, problems = _read(text, project, folder)
    if any(member.place.file != name for member in project.members) and (
        problems or found.members != wanted.members
    ):
        return settled(inlining.inlined(original, folder, project.members)), True
    return text, False


def _with_comments(text: str, wanted: Project, proposals: Sequence[Proposal]) -> str:
    language = wanted.info.language
    remarks = {
        proposal.member.id: [
            line for item in proposal.site_work for line in wording.site_work(item).versions(language)
        ]
        for proposal in proposals
        if proposal.finding is Finding.PROPOSED
    }
    heading = [comment(f"{member}: {line}") for member, lines in remarks.items() for line in lines]
    return "".join(heading) + with_remarks(text, wanted.members, remarks) if heading else text


def _check(text: str, folder: Path, wanted: Project, proposals: Sequence[Proposal]) -> None:
    found, problems = _read(text, wanted, folder)
    if problems or found != wanted:
        differing = [member for member in wanted.members if member not in found.members]
        faults = [member.problem("", _NOT_THE_SAME, _SIMPLIFY) for member in differing]
        raise InputError(faults or [Problem(_NOT_THE_SAME, _SIMPLIFY)], wanted.info.language)
    for member, proposal in zip(found.members, proposals, strict=False):
        changed = proposal.finding in (Finding.PROPOSED, Finding.REMOVED)
        if (
            changed
            and engine.evaluate_member(replace(member, inflows=proposal.member.inflows), found).verdict
            is not proposal.result.verdict
        ):
            raise InputError([proposal.member.problem("", _NOT_THE_SAME, _SIMPLIFY)], wanted.info.language)


def _with_schedules_seen_from(home: Path, text: str, folder: Path) -> str:
    edits = Document(text)
    for span, name in inlining.schedule_names(edits):
        if not Path(name).is_absolute():
            file = (folder / name).resolve()
            same_drive = file.anchor == home.resolve().anchor
            path = Path(os.path.relpath(file, home.resolve())) if same_drive else file
            edits.replace(span.start, span.end, scalar(path.as_posix()))
    return edits.edited()


def _copies(project: Project, home: Path) -> dict[str, bytes]:
    """The pictures and templates that the new folder lacks. A different file there is never replaced."""
    assert project.path is not None
    folder = project.path.parent.resolve()
    lists = [
        value for member in project.members for value in member.values.values() if isinstance(value, tuple)
    ]
    names = [
        item.path for items in (*lists, [project.info.logo]) for item in items if isinstance(item, Photo)
    ]
    if project.info.templates:
        files = sorted(path for path in (folder / project.info.templates).iterdir() if path.is_file())
        names += [path.relative_to(folder).as_posix() for path in files if path.suffix in (".html", ".css")]
    copies = {}
    for name in dict.fromkeys(names):
        content = pictures.inside(folder, name).read_bytes()
        if not (home / name).exists():
            copies[name] = content
        elif (home / name).read_bytes() != content:
            message = Text(
                "新项目需要 {name}，但此处已有内容不同的同名文件。",
                "The new project needs {name}, but a different file has that name here.",
            )
            remedy = Text("请用 -o 另选文件夹。", "Choose another folder with -o.")
            raise _fault(project, home / name, message.format(name=name), remedy)
    return copies
