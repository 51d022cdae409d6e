"""A project's inputs in one self-contained JSON file, which a book carries and `verify` recomputes from."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from msgspec.structs import asdict

from calcs import codes, own
from calcs.halls import keys as hall_keys
from calcs.halls import sway_keys
from calcs.methods.common import roofs
from calcs.model.fields import Field, FieldKind, FromCalc
from calcs.model.problems import InputError, Place
from calcs.model.project import (
    FORMAT,
    Confirmation,
    Hall,
    Layer,
    Member,
    OwnInput,
    OwnType,
    Project,
    Roof,
    Site,
)
from calcs.model.text import Text
from calcs.model.units import Unit
from calcs.reading import document, limits
from calcs.reading.faults import Reading, Refusal
from calcs.reading.values import vocabulary
from calcs.reading.yaml import own_types, parsing
from calcs.sway import keys as site_keys

_NAME = "inputs"
_LARGEST = 5 * limits.FILE_BYTES  # schedules and defaults are written out in full
# JSON allows these bare; YAML would take them for line ends or refuse them.
_NEEDS_ESCAPE = re.compile("[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")


def dump(project: Project) -> bytes:
    """The same project always gives the same bytes. They are a valid project file."""
    data = {
        "format": FORMAT,
        "project": _plain(project.info),
        "calc": project.calc,
        "confirmations": {
            key: _confirmation(key, entry) for key, entry in sorted(project.confirmations.items())
        },
        "roofs": {name: _roof(roof) for name, roof in project.roofs.items()},
        "halls": {name: _hall(hall) for name, hall in project.halls.items()},
        "profiles": {name: _hall(hall) for name, hall in project.profiles.items()},
        "site": project.site and _site(project.site),
        "types": {item.name: _type(item) for item in project.types},
        "members": [_member(member) for member in project.members],
    }
    return encoded(_given(data))


def encoded(data: Mapping[str, Any]) -> bytes:
    text = json.dumps(data, ensure_ascii=False, indent=1, allow_nan=False)
    return (_NEEDS_ESCAPE.sub(lambda found: f"\\u{ord(found[0]):04x}", text) + "\n").encode()


def restore(data: bytes) -> Project:
    """The project that `dump` was given. Opens no file. Raises InputError."""
    reading = Reading(folder=None)
    try:
        limits.require(len(data), _LARGEST, Text("文件字节数", "bytes in a file"))
        project = document.project_of(parsing.parse(data.decode(), _NAME), "", reading)
    except UnicodeDecodeError as error:
        damaged = Refusal(
            Text("所附输入已损坏。", "The attached inputs are damaged."), Text("请重新生成。", "Build again.")
        )
        raise InputError([damaged.problem(Place(_NAME))], otherwise="both") from error
    except Refusal as refusal:
        raise InputError([refusal.problem(Place(_NAME))], otherwise="both") from refusal
    if reading.problems:
        raise InputError(document.in_order(reading.problems), project.info.language)
    return project


def pictures_in(item: Any, owner: str = "") -> Iterator[tuple[str, list[dict[str, Any]]]]:
    """In parsed inputs, each list of photographs with its sheet's id, and the logo with none."""
    if isinstance(item, list):
        for part in item:
            yield from pictures_in(part, owner)
    elif isinstance(item, dict):
        for key, part in item.items():
            found = part if isinstance(part, list) else [part]
            if key in ("photos", "logo") and all(isinstance(one, dict) and "path" in one for one in found):
                yield item.get("id", owner), found
            else:
                yield from pictures_in(part, item.get("id", owner))


def _given(data: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if value not in (None, "", [], {})}


def _plain(item: Any) -> Any:
    if isinstance(item, Text):
        return item.zh if item.zh == item.en else asdict(item)
    if is_dataclass(item):
        return _given({part.name: _plain(getattr(item, part.name)) for part in fields(item)})
    if isinstance(item, tuple):
        return [_plain(part) for part in item]
    if isinstance(item, Mapping):
        return _given(dict(sorted(item.items())))
    return float(item) if type(item) is int else item


def _quantity(value: float, unit: Unit) -> float | str:
    return f"{float(value)!r} {unit.symbol}" if unit.symbol else float(value)


def _confirmation(key: str, entry: Confirmation) -> dict[str, Any]:
    value = None if entry.value is None else _quantity(entry.value, codes.items()[key].unit)
    return _given({"value": value, "note": entry.note, "by": entry.by, "clause": entry.clause})


def _member(member: Member) -> dict[str, Any]:
    known = vocabulary.fields(own.method_of(member))
    values = {key: _value(value, known[key]) for key, value in sorted(member.values.items())}
    return {"id": member.id, "type": member.type, "basis": member.basis, **values}


def _hall(hall: Hall) -> dict[str, Any]:
    """Its members are listed too, as rows that say all that they have."""
    values = {key: _value(value, hall_keys.FIELDS[key]) for key, value in sorted(hall.values.items())}
    parts = {
        name: {key: value for key, value in _member(part).items() if key in part.values}
        for name, part in hall.parts.items()
    }
    frames = {str(number): {hall_keys.COLUMNS.key: list(lines)} for number, lines in hall.frames.items()}
    return _given(
        {
            **values,
            "frames": frames,
            "axes": list(hall.axes),
            "frame_axes": list(hall.frame_axes),
            "parts": parts,
            sway_keys.WALLS: {
                axis: {key: _value(value, sway_keys.WALL_FIELDS[key]) for key, value in wall.items()}
                for axis, wall in hall.walls.items()
            },
        }
    )


def _site(site: Site) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in sorted(site.values.items()):
        group, _, name = key.rpartition(".")
        (data.setdefault(group, {}) if group else data)[name] = _value(value, site_keys.FIELDS[key])
    return data


def _type(item: OwnType) -> dict[str, Any]:
    def described(given: OwnInput) -> dict[str, Any]:
        bounds = {"default": given.default, "min": given.minimum or None, "max": given.maximum}
        return {
            "unit": given.unit.symbol or (own_types.COUNT if given.is_count else own_types.NUMBER),
            "label": asdict(given.label),
            **{key: _quantity(value, given.unit) for key, value in bounds.items() if value is not None},
        }

    return {
        "title": asdict(item.title),
        "inputs": {given.name: described(given) for given in item.inputs},
        "calc": item.calc,
    }


def _roof(roof: Roof) -> dict[str, Any]:
    def values(owner: Roof | Layer, known: Mapping[str, Field]) -> dict[str, Any]:
        return {key: _value(value, known[key]) for key, value in sorted(owner.values.items())}

    layers = [_given({"name": layer.name, **values(layer, roofs.LAYER_FIELDS)}) for layer in roof.layers]
    return _given({**values(roof, roofs.FIELDS), "layers": layers, "after": roof.after and _roof(roof.after)})


def _value(value: Any, field: Field) -> Any:
    if isinstance(value, FromCalc):
        return f"={value.name}"
    match field.kind:
        case FieldKind.NUMBER:
            return _quantity(value, field.unit)
        case FieldKind.NUMBERS:
            return [_quantity(number, field.unit) for number in value]
        case FieldKind.COUNT:
            return int(value)
    return _plain(value)
