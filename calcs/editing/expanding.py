"""A project with its halls written out member by member, for one that outgrows its description."""

from __future__ import annotations

from collections.abc import Iterator

from calcs.editing.members import top_level
from calcs.editing.spelling import spelt, spelt_as
from calcs.editing.yaml_text import Document, comment, scalar
from calcs.halls import generating, keys, packing, roof_loads
from calcs.methods.timber_beam.inputs import PACKED, s_t
from calcs.model.copying import replace
from calcs.model.fields import Photo
from calcs.model.problems import InputError
from calcs.model.project import Hall, Member
from calcs.model.results import Results
from calcs.model.text import Text
from calcs.reading import hall_sheets

_PROFILES = Text(
    "各檩、各步椽的屋面荷载仍由举折求得：roof 写作 {name}/T2 或 {name}/R1。",
    "Purlins and rafters still take the roof from its profile: their roof is {name}/T2, or {name}/R1.",
)


def members_of(results: Results) -> list[Member]:
    """With nothing left of the description but the name of each one's part of the roof."""
    sheets = {sheet.ref: sheet for sheet in results.calculations}
    strips = {
        name: {tuple(steps.items()): strip for strip, steps in reversed(roof_loads.strips(hall).items())}
        for name, hall in results.project.halls.items()
    }
    found = []
    for member in (member for member in results.project.members if member.origin):
        for doubt in generating.unsized_tenon(member):  # only the description knows of it
            remedy = Text("。请先填写，再展开。", "Give it before the hall is written out.")
            message = Text(doubt.text.zh, f"{doubt.text.en}.")
            raise InputError([member.problem(doubt.key, message, remedy)], results.project.info.language)
    for member in results.project.members:
        values = {key: value for key, value in member.values.items() if key != PACKED.key}
        if (origin := member.origin) and origin.roof:
            line = origin.packing.line if origin.packing else origin.roof
            values[keys.ROOF.key] = strips[origin.hall][tuple(line.items())]
        if origin and origin.packing:  # the greater of its shares, as found and as repaired
            share = packing.share_name(origin.packing)
            shares = (
                step.value
                for name, step in sheets[origin.ref].steps.items()
                if name in (share, f"{share}_af")
            )
            values[s_t.key] = max(shares) * results[member.id][s_t.name]
        found.append(replace(member, values=values, origin=None))
    return found


def _fits_a_row(member: Member) -> bool:
    photos = member.values.get("photos", ())
    return not (
        isinstance(photos, tuple) and any(isinstance(item, Photo) and item.caption for item in photos)
    )


def _profile(hall: Hall) -> Iterator[str]:
    yield f"  {scalar(hall.name)}:\n"
    for key in filter(hall.values.__contains__, keys.OF_A_PROFILE):
        yield f"    {key}: {spelt_as(keys.FIELDS[key], hall.values[key])}\n"


def expanded(results: Results, text: str, schedule_name: str) -> tuple[str, bytes]:
    """The new project file and its schedule, which holds every member with its defaults and its survey."""
    document, project = Document(text), results.project
    gone = [
        top_level(document, key) for key in ("halls", "profiles", "defaults", "schedules", "members", "site")
    ]
    document.remove(document.root, [entry[1] for entry in gone if entry], as_comment=True)
    members = members_of(results)
    remarks = _PROFILES.format(name=next(iter(project.halls))).versions(project.info.language)
    lines = [document.edited(), "\n", *map(comment, remarks), "profiles:\n"]
    lines += (
        line for hall in (*project.profiles.values(), *project.halls.values()) for line in _profile(hall)
    )
    lines.append(f"schedules: [{scalar(schedule_name)}]\n")
    if listed := [member for member in members if not _fits_a_row(member)]:
        lines.append("members:\n")
        for member in listed:
            lines.append(
                f"  - id: {scalar(member.id)}\n    type: {scalar(member.type)}\n    basis: {member.basis}\n"
            )
            lines += (f"    {key}: {spelt(member, key, value)}\n" for key, value in member.values.items())
    return "".join(lines), hall_sheets.schedule(filter(_fits_a_row, members))
