"""A project once it has been read: typed values in the record's units, with the place each came from."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Literal

from calcs.model.cases import Inflow, SheetKind, SheetRef, State
from calcs.model.copying import replace
from calcs.model.fields import Photo, Value
from calcs.model.problems import NOWHERE, Place, Problem
from calcs.model.text import Language, Text
from calcs.model.units import Unit

FORMAT = 1
ROOF_PREFIX = "roofs."  # of the id of a roof's sheet, and of no member's
HALL_PREFIX = "halls."
GROUND, WALL = "ground", "wall"  # supports that are no members
OWN_CALCULATIONS = SheetRef(SheetKind.CALCULATION, "calc", Text("项目的计算", "project"))
Basis = Literal["design", "test"]
Status = Literal["draft", "issue"]
Detail = Literal["full", "standard", "brief"]
DETAILS: tuple[Detail, ...] = ("full", "standard", "brief")
SAFETY_CLASSES = {"I": Text("一级", "I"), "II": Text("二级", "II"), "III": Text("三级", "III")}
Role = Literal["prepared", "checked", "approved"]
ROLES: tuple[Role, ...] = ("prepared", "checked", "approved")


def plain_id(name: str) -> str:
    """Ids that differ only in the width of their letters are the same id."""
    return unicodedata.normalize("NFKC", name)


@dataclass(frozen=True)
class OwnInput:
    name: str  # its key, and its symbol in the block
    label: Text
    unit: Unit
    is_count: bool = False
    default: float | None = None
    minimum: float = 0
    maximum: float | None = None


@dataclass(frozen=True)
class OwnType:
    """An entry of `types:`: a member type that the engineer has written."""

    name: str
    title: Text
    inputs: tuple[OwnInput, ...]
    calc: str
    calc_place: Place = field(default=NOWHERE, compare=False)


class Subject:
    """What a sheet is about: values under an id."""

    id: str
    values: Mapping[str, Value]
    place: Place
    places: Mapping[str, Place]
    unreadable: frozenset[str]  # keys whose fault has already been reported

    def problem(self, key: str, message: Text, remedy: Text) -> Problem:
        return Problem(message, remedy, self.places.get(key, self.place), self.id, key)


@dataclass(frozen=True)
class Packing:
    """Of a purlin or its tie, where the two share the roof."""

    partner: str
    tag: str  # ends the names of its steps on the hall's sheet
    line: Mapping[str, str]  # the `roof` of its origin, before it is shared


@dataclass(frozen=True)
class Origin:
    """Of a member that a hall's description generated. Both mappings give steps of the hall's sheet."""

    hall: str
    part: str
    cites: Mapping[str, str]  # by key
    roof: Mapping[str, str]  # by the name of the step that a roof's sheet would give
    described_by: str  # the id of the entry in the table of parts
    described_at: Place = field(default=NOWHERE, compare=False)
    packing: Packing | None = None

    @property
    def ref(self) -> SheetRef:
        return _hall_ref(self.hall)


def _hall_ref(name: str) -> SheetRef:
    return SheetRef(SheetKind.HALL, HALL_PREFIX + name, Text(f"建筑 {name}", f"hall {name}"))


@dataclass(frozen=True)
class Member(Subject):
    id: str
    type: str
    basis: Basis = "design"
    # Every key but id, type and basis, with the project's `defaults` merged in and Field.default left out.
    values: Mapping[str, Value] = field(default_factory=dict)
    place: Place = field(default=NOWHERE, compare=False)
    places: Mapping[str, Place] = field(default_factory=dict, compare=False)
    unreadable: frozenset[str] = frozenset()
    # What the analysis brings it, in each state that the building has.
    inflows: Mapping[State, Inflow] = field(default_factory=dict)
    own_type: OwnType | None = None
    origin: Origin | None = None

    def problem(self, key: str, message: Text, remedy: Text) -> Problem:
        """A fault in a hall's table of parts is the part's, so that it is reported once."""
        found = super().problem(key, message, remedy)
        is_of_part = self.origin and self.origin.described_at == self.place
        return replace(found, member=self.origin.described_by) if self.origin and is_of_part else found

    @property
    def ref(self) -> SheetRef:
        return SheetRef.of_member(self.id)

    @property
    def as_typed(self) -> Member:
        return replace(self, inflows={})

    @property
    def inflow(self) -> Inflow:
        """As it will stand."""
        return self.inflows.get(State.REPAIRED) or self.inflows.get(State.FOUND) or Inflow()


@dataclass(frozen=True)
class Revision:
    revision: str
    date: str = ""
    description: Text | None = None


@dataclass(frozen=True)
class ProjectInfo:
    """The `project:` block. A Text may be typed once, or as `{zh: ..., en: ...}`."""

    title: Text = Text.same("")
    number: str = ""
    client: Text | None = None
    location: Text | None = None
    heritage_status: Text | None = None
    firm: Text | None = None
    use: Text | None = None  # of the building after strengthening
    environment: Text | None = None
    assumptions: tuple[Text, ...] = ()
    illustrative: bool = False  # an invented example; every sheet says so
    revision: str = ""
    date: str = ""  # ISO 8601
    revisions: tuple[Revision, ...] = ()
    language: Language = "zh"
    status: Status = "draft"
    importance_factor: float | None = None  # 1.0 where not given
    design_life: float | None = None  # years, for members that give none; 50 where not given
    signoff: Mapping[Role, str] = field(default_factory=dict)  # printed names, never signatures
    logo: Photo | None = None
    templates: str = ""  # a folder of overrides, inside the project's folder
    detail: Detail | None = None  # standard where not given
    appraisal: Text | None = None  # the report that the design rests on
    species: Text | None = None
    moisture_content: Text | None = None
    safety_class: str = ""  # I, II or III
    repairs: tuple[str, ...] = ()  # those that `calcs size` may propose, in order of preference


@dataclass(frozen=True)
class Confirmation:
    """The engineer's record that a code item was checked against the printed standard, or replaced."""

    note: str = ""
    by: str = ""
    value: float | None = None  # the replacement, in the item's unit
    clause: str = ""  # in the edition that was checked; the book then cites it


@dataclass(frozen=True)
class Layer:
    name: str
    values: Mapping[str, Value]


@dataclass(frozen=True)
class Roof(Subject):
    """An entry of `roofs:`."""

    name: str
    values: Mapping[str, Value]
    layers: tuple[Layer, ...] = ()
    place: Place = field(default=NOWHERE, compare=False)
    places: Mapping[str, Place] = field(default_factory=dict, compare=False)
    unreadable: frozenset[str] = frozenset()
    after: Roof | None = None  # all of it, as it will be
    id: str = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "id", ROOF_PREFIX + self.name)

    @property
    def ref(self) -> SheetRef:
        return SheetRef(SheetKind.ROOF, self.id, Text(f"屋面 {self.name}", f"roof {self.name}"))


@dataclass(frozen=True)
class Hall(Subject):
    """An entry of `halls:` or `profiles:`."""

    name: str
    values: Mapping[str, Value]
    parts: Mapping[str, Member]  # the keys that each gives its members, with the project's defaults
    frames: Mapping[int, tuple[int, ...]] = field(default_factory=dict)  # the columns of those that differ
    axes: tuple[str, ...] = ()
    frame_axes: tuple[str, ...] = ()
    walls: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)  # that resist sway, by axis
    prefix: str = ""  # of its members' ids
    place: Place = field(default=NOWHERE, compare=False)
    places: Mapping[str, Place] = field(default_factory=dict, compare=False)
    unreadable: frozenset[str] = frozenset()
    id: str = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "id", HALL_PREFIX + self.name)

    @property
    def ref(self) -> SheetRef:
        return _hall_ref(self.name)


@dataclass(frozen=True)
class Site(Subject):
    """The `site:` block."""

    id = "site"
    values: Mapping[str, Value]
    place: Place = field(default=NOWHERE, compare=False)
    places: Mapping[str, Place] = field(default_factory=dict, compare=False)
    unreadable: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Context:
    """All that a sheet can read of its project, and so all that a remembered result can depend on."""

    info: ProjectInfo = ProjectInfo()
    confirmations: Mapping[str, Confirmation] = field(default_factory=dict)
    is_old: bool = False  # timber of unstated age may be old


@dataclass(frozen=True)
class Project:
    info: ProjectInfo
    members: tuple[Member, ...]
    calc: str = ""
    confirmations: Mapping[str, Confirmation] = field(default_factory=dict)
    path: Path | None = field(default=None, compare=False)
    calc_place: Place = field(default=NOWHERE, compare=False)  # of the block's first line
    warnings: tuple[Problem, ...] = field(default=(), compare=False)  # from reading the files
    roofs: Mapping[str, Roof] = field(default_factory=dict)
    types: tuple[OwnType, ...] = ()
    transcript: object = field(default=None, compare=False, repr=False)  # what its files held, as typed
    halls: Mapping[str, Hall] = field(default_factory=dict)
    profiles: Mapping[str, Hall] = field(default_factory=dict)  # halls with a roof and no frames
    site: Site | None = None

    @cached_property
    def context(self) -> Context:
        status = self.info.heritage_status
        is_listed = bool(status and (status.zh or status.en))
        is_old = is_listed or any(
            "age" in item.values and not item.values.get("added") for item in self.members
        )
        return Context(self.info, self.confirmations, is_old)
