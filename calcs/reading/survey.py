"""The members of described halls: generated from their parts, and changed by the rows that name them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from calcs.halls import generating, keys, parts
from calcs.halls.layout import Layout
from calcs.model.copying import replace
from calcs.model.fields import FromCalc
from calcs.model.problems import InputError
from calcs.model.project import Hall, Member, ProjectInfo, plain_id
from calcs.model.text import Text
from calcs.reading import members, shorthand
from calcs.reading.faults import Reading, Refusal
from calcs.reading.nodes import Draft, Node, Scalar, pairs_of
from calcs.reading.values import vocabulary
from calcs.reading.yaml import halls

_ROUND, _RECTANGLE = {"diameter", "small_end_diameter"}, {"width", "depth"}
_GIVEN_BY_THE_HALL = Text("此项由建筑的描述给出。", "The hall's description gives this.")


class Survey:
    def __init__(self, defaults: Mapping[str, Draft], calc: str, info: ProjectInfo, reading: Reading) -> None:
        self._defaults, self._calc, self._info, self._reading = defaults, calc, info, reading
        self._parts: dict[tuple[str, str], Draft] = {}  # with the project's defaults merged in
        self.halls: dict[str, Hall] = {}

    def describe(self, node: Node | None) -> None:
        """Registers the members of every hall, so that rows can then name them."""
        self.halls = halls.read(node, self._part, self._reading)
        for name, hall in self.halls.items():
            if (generated := self._generated(hall)) is None:
                self.halls[name] = replace(hall, unreadable=frozenset(keys.FIELDS))
                self._reading.register.is_whole = False
            self._reading.register.add(name, generated or ())
            members.require_room(len(self._reading.register.members))

    def _finished(self, draft: Draft, base: Draft) -> Member:
        finished = members.finish(
            [draft], {draft.method.type: base}, "design", self._calc, self._reading, self._info.date
        )
        return finished[0]

    def _part(self, hall_id: str, key: str, node: Node) -> Member:
        method = vocabulary.type_of(parts.PARTS[key].type, self._reading.types)
        draft, wiring = (
            Draft(f"{hall_id}.{key}", method, node.place),
            generating.wiring(key) | {"id", "type", "basis"},
        )
        with self._reading.noting(node.place, draft.id):
            members.filled(draft, pairs_of(node), self._reading)
        for name in sorted(wiring & draft.nodes.keys()):
            remedy = Text(
                "请删去；个别构件不同时，在 members 中另列一行。",
                "Remove it. Where one member differs, give it a row in members.",
            )
            self._reading.refuse(
                Refusal(_GIVEN_BY_THE_HALL, remedy), draft.nodes.pop(name).place, draft.id, name
            )
        default = self._defaults.get(method.type) or Draft("", method, node.place)
        shorthand.expand(default, None, self._info.date, self._reading)
        unwanted = wiring | {generating.SPACING, "effective_length"}
        base = replace(
            default, nodes={name: item for name, item in default.nodes.items() if name not in unwanted}
        )
        part = _resized(self._finished(draft, base), draft)
        nodes = {name: item for name, item in (base.nodes | draft.nodes).items() if name in part.values}
        self._parts[hall_id, key] = Draft("", method, node.place, nodes)
        for name in sorted(_ROUND | _RECTANGLE):
            if isinstance(part.values.get(name), FromCalc):
                message = Text(
                    "构架高度取决于此尺寸，它不能取自计算。",
                    "The frames' heights rest on this size, so a calculation cannot give it.",
                )
                self._reading.problems.append(
                    part.problem(name, message, Text("请直接填写。", "Give it directly."))
                )
        return part

    def _generated(self, hall: Hall) -> list[Member] | None:
        if hall.unreadable:
            return None
        try:
            layout = Layout(hall)
        except InputError as error:
            self._reading.problems += error.problems
            return None
        problems = list(generating.objections(layout))
        self._reading.problems += problems
        self._reading.warnings += generating.doubts(layout)
        return None if problems else list(generating.members(layout, self._info.language))

    def members(self, rows: Iterable[Draft]) -> list[Member]:
        """Several rows may name one member, each with keys of its own."""
        joined: dict[str, Draft] = {}
        for row in rows:
            if (first := joined.setdefault(plain_id(row.id), row)) is not row:
                self._join(first, row)
        generated = self._reading.register.members
        surveyed = [
            self._changed(member, joined[name]) if name in joined else member
            for name, member in generated.items()
        ]
        if not surveyed:
            return []
        from calcs.halls import packing  # which imports the timber beam

        return packing.paired(surveyed, self._reading.warnings)

    def _join(self, first: Draft, row: Draft) -> None:
        for key, node in row.nodes.items():
            other = first.nodes.setdefault(key, node)
            is_same = (
                isinstance(node, Scalar)
                and isinstance(other, Scalar)
                and ((node.text, node.column_unit) == (other.text, other.column_unit))
            )
            if other is not node and not is_same and key not in ("id", "type"):
                message = Text("此构件的这一项另见于 {first}。", "This member also has this key at {first}.")
                refusal = Refusal(
                    message, Text("请只保留最不利的一个。", "Keep only the worse."), first=other.place
                )
                self._reading.refuse(refusal, node.place, row.id, key)
        first.unreadable |= row.unreadable
        first.dashes |= row.dashes

    def _changed(self, member: Member, row: Draft) -> Member:
        assert member.origin is not None
        origin, hall = member.origin, self.halls[member.origin.hall]
        read = self._finished(row, self._parts[hall.id, parts.standing_for(origin.part, hall.parts) or ""])
        own = {key: value for key, value in read.values.items() if key in row.nodes}
        changed = {key for key, value in own.items() if member.values.get(key) != value}
        for key in sorted(changed & origin.cites.keys()):
            if key == "dead_load":
                message = Text(
                    "此键已承载斗拱的重量，改写会丢掉它。",
                    "This key holds the bracket sets' weight, which would be lost.",
                )
                remedy = Text(
                    "请把另加的荷载列为落在其上的构件。",
                    "List the further load as a member that rests on this one.",
                )
                self._reading.problems.append(read.problem(key, message, remedy))
            elif key in ("span", "tributary_width", "left_overhang", "right_overhang"):
                remedy = Text(
                    "相邻构件不随之改变；请核对荷载没有遗漏。",
                    "Its neighbours do not change with it: check that no load is lost.",
                )
                self._reading.warnings.append(read.problem(key, _GIVEN_BY_THE_HALL, remedy))
        values = {key: value for key, value in {**member.values, **own}.items() if key not in read.unreadable}
        cites = {key: name for key, name in origin.cites.items() if key not in changed}
        if "height" in changed and "effective_length" in cites and "effective_length" not in own:
            values["effective_length"] = own["height"]
            del cites["effective_length"]
        places = {**row.blanks, **member.places, **{key: node.place for key, node in row.nodes.items()}}
        origin = replace(origin, cites=cites, roof={} if "roof" in changed else origin.roof)
        merged = replace(
            member,
            basis=read.basis,
            values=values,
            place=row.place,
            places=places,
            unreadable=read.unreadable,
            origin=origin,
        )
        return _resized(merged, row)


def _resized(member: Member, draft: Draft) -> Member:
    """Sizes of another kind replace those that it inherits."""
    given, gone = draft.nodes.keys(), set()
    if given & _ROUND:
        gone = _ROUND | _RECTANGLE | {"section"} | ({"taper"} if "diameter" in given else set())
    elif given & _RECTANGLE:
        gone = _ROUND | {"taper"} | ({"section"} if member.values.get("section") == "round" else set())
    return replace(
        member, values={key: value for key, value in member.values.items() if key in given or key not in gone}
    )
