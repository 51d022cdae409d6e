"""The `halls:` block, and what is wrong with a description before it is laid out."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from calcs.halls import axes, keys, parts, sway_keys
from calcs.model.copying import replace
from calcs.model.fields import Field, FromCalc, Value
from calcs.model.project import HALL_PREFIX, WALL, Hall, Member
from calcs.model.text import Text
from calcs.reading import limits, members, naming
from calcs.reading.faults import Reading, Refusal, quoted
from calcs.reading.nodes import Items, Node, Pairs, Scalar, items_of, pairs_of, text_of
from calcs.reading.values import field_values, numerals, vocabulary
from calcs.reading.values.mappings import block, entries
from calcs.reading.yaml import site

PartReader = Callable[[str, str, Node], Member]  # from the hall's id, the part's key and its keys
_GROUP = "bracket_sets"
_LABELS = (
    {key: item.label for key, item in keys.FIELDS.items()}
    | keys.STRUCTURED
    | {_GROUP: Text("斗拱", "Bracket sets")}
)
_NAMES = {vocabulary.fold(word): key for key, label in _LABELS.items() for word in (label.zh, key)}
_BY_HAND = Text("请分成几座，或逐件列出构件。", "Describe it as several halls, or list its members by hand.")


def read(node: Node | None, part_of: PartReader, reading: Reading) -> dict[str, Hall]:
    found = _each(node, "halls", lambda description: description.hall(part_of), reading)
    return {name: replace(hall, prefix=f"{name}." if len(found) > 1 else "") for name, hall in found.items()}


def profiles(node: Node | None, halls: Mapping[str, Hall], reading: Reading) -> dict[str, Hall]:
    found = _each(node, "profiles", _Description.profile, reading)
    for name in found.keys() & halls.keys():
        message = Text("halls 中已有此名称。", "A hall has this name too.")
        reading.problems.append(found.pop(name).problem("", message, Text("请换一个。", "Give it another.")))
    return found


def _each(
    node: Node | None, key: str, finish: Callable[[_Description], Hall], reading: Reading
) -> dict[str, Hall]:
    found: dict[str, Hall] = {}
    if node is None:
        return found
    with reading.noting(node.place, key=key):
        named = entries(pairs_of(node), members.id_of, reading)
        limits.require(len(named), limits.LIST_ITEMS, Text("建筑座数", "halls"))
        for name, given in named.items():
            faults = len(reading.problems)
            hall = finish(_Description(name, given, reading))
            found[name] = replace(
                hall, unreadable=frozenset(keys.FIELDS if len(reading.problems) > faults else ())
            )
    return found


def _key_of(name: Scalar) -> str:
    if key := _NAMES.get(vocabulary.fold(name.text)):
        return key
    message = Text("此处没有{text}这个键。", "{text} is an unknown key here.").format(text=quoted(name.text))
    raise Refusal(message, vocabulary.suggestion(vocabulary.nearest(name.text, _NAMES), _LABELS))


def _rise(node: Node) -> Node:
    """Refuses an angle."""
    if not isinstance(node, Scalar):
        return node
    text = numerals.tidy(node.text)
    is_large = re.fullmatch(r"[0-9]+(\.[0-9]*)?", text) and float(text) > keys.FIELDS[keys.RISES.key].maximum
    if is_large or re.search("(?i)°|º|度|deg|rad", text):
        raise Refusal(
            Text(
                "{text}不是举架：举架是举高与步架之比，不是角度。",
                "{text} is not a rise, which is a ratio and not an angle.",
            ),
            Text("请填其正切，如 26.6° 填 0.5 或五举。", "Give its tangent: 0.5, or 五举, for 26.6°."),
            at=node.place,
            text=quoted(text),
        )
    return node


class _Description:
    def __init__(self, name: str, node: Node, reading: Reading) -> None:
        self._name, self._id, self._place, self._reading = name, HALL_PREFIX + name, node.place, reading
        self._nodes: dict[str, Node] = {}
        with reading.noting(node.place, self._id):
            self._nodes = entries(pairs_of(node), _key_of, reading, self._id)
        if group := self._nodes.pop(_GROUP, None):
            inner = block(
                group, [var.key.partition(".")[2] for var in keys.BRACKET_SETS], reading, _GROUP, self._id
            )
            self._nodes |= {f"{_GROUP}.{key}": value for key, value in inner.items()}
        self._values: dict[str, Value] = {}
        for key in (key for key in keys.FIELDS if key in self._nodes and key != sway_keys.CHECK.key):
            with reading.noting(self._nodes[key].place, self._id, key):
                self._values[key] = self._value(self._nodes[key], keys.FIELDS[key])

    def _value(self, node: Node, field: Field) -> Value:
        if field.key in (keys.RISES.key, keys.REAR_RISES.key):
            node = (
                Items([_rise(item) for item in node.items], node.place)
                if isinstance(node, Items)
                else _rise(node)
            )
        if isinstance(value := field_values.value_of(node, field, self._reading), FromCalc):
            raise Refusal(
                Text("此值不能取自计算。", "A calculation cannot give this value."),
                Text("请直接填写。", "Give it directly."),
            )
        return value

    def _refuse(self, key: str, message: Text, remedy: Text, /, **fields: object) -> None:
        place = self._nodes[key].place if key in self._nodes else self._place
        self._reading.refuse(Refusal(message, remedy, at=None, **fields), place, self._id, key)

    def _list(self, key: str) -> tuple[float, ...]:
        value = self._values.get(key, ())
        return tuple(item for item in value if isinstance(item, float)) if isinstance(value, tuple) else ()

    def hall(self, part_of: PartReader) -> Hall:
        needed = [item.key for item in keys.REQUIRED]
        if any(var.key in self._nodes for var in keys.BRACKET_SETS):
            needed += [var.key for var in keys.BRACKET_SETS]
        self._require(needed)
        lines, count = self._purlins(), len(self._list(keys.BAYS.key)) + 1
        with self._reading.noting(
            self._nodes.get(keys.BAYS.key, Items([], self._place)).place, self._id, keys.BAYS.key
        ):
            limits.require(count - 1, keys.MOST_BAYS, Text("间数", "bays"), _BY_HAND)
        for key in filter(self._values.__contains__, (keys.COLUMNS.key, keys.GABLE_COLUMNS.key)):
            with self._reading.noting(self._nodes[key].place, self._id, key):
                self._values[key] = tuple(map(float, _columns(self._list(key), lines)))
        self._vet_eaves()
        rows, frames = self._axes(count)
        walls = self._sway(
            (
                *(frames or map(str, range(1, count + 1))),
                *(rows or axes.LETTERS[: len(self._list(keys.COLUMNS.key))]),
            )
        )
        return Hall(
            self._name,
            self._values,
            self._parts(part_of),
            self._frames(lines, count),
            rows,
            frames,
            walls,
            place=self._place,
            places={key: node.place for key, node in self._nodes.items()},
        )

    def _sway(self, names: tuple[str, ...]) -> dict[str, dict[str, Value]]:
        """Reads which lines are checked, and gives the walls."""
        if node := self._nodes.get(key := sway_keys.CHECK.key):
            with self._reading.noting(node.place, self._id, key):
                if checked := site.checked_lines(node, names):
                    self._values[key] = checked
        if len(self._list(sway_keys.PERIODS.key)) > 2:
            remedy = Text("请给出一个，或依次给出横向与纵向的。", "Give one, or that across and that along.")
            self._refuse(
                sway_keys.PERIODS.key, Text("周期多于两个。", "There are more than two periods."), remedy
            )
        if node := self._nodes.get(sway_keys.WALLS):
            with self._reading.noting(node.place, self._id, sway_keys.WALLS):
                return site.walls(node, names, self._id, self._reading)
        return {}

    def profile(self) -> Hall:
        self._require([item.key for item in keys.REQUIRED if item.key in keys.OF_A_PROFILE])
        for key in (key for key in self._nodes if key not in keys.OF_A_PROFILE):
            message = Text(
                "屋面举折没有构架，不用此键。", "A profile has no frames, so this key would not be used."
            )
            self._refuse(key, message, vocabulary.suggestion(None, keys.OF_A_PROFILE))
        self._purlins()
        self._vet_eaves()
        places = {key: node.place for key, node in self._nodes.items()}
        return Hall(self._name, self._values, {}, place=self._place, places=places)

    def _require(self, needed: list[str]) -> None:
        for key in (key for key in needed if key not in self._nodes):
            message = Text("缺少{label}。", "{label} is missing.")
            self._refuse(key, message, Text("请填写 {key}。", "Give {key}."), label=_LABELS[key], key=key)

    def _purlins(self) -> int | None:
        """How many lines there are, where that can be told."""
        counts = []
        for rear in (False, True):
            steps, rises = (
                back.key if rear and back.key in self._nodes else front.key
                for front, back in ((keys.STEPS, keys.REAR_STEPS), (keys.RISES, keys.REAR_RISES))
            )
            if not (self._list(steps) and self._list(rises)):
                if () in (self._values.get(steps), self._values.get(rises)):
                    self._refuse(
                        steps,
                        Text("每坡至少一步。", "A slope has one step at least."),
                        Text("请填写步架与举架。", "Give its steps and rises."),
                    )
                return None
            if len(self._list(steps)) != len(self._list(rises)):
                self._refuse(
                    steps if steps.startswith("rear") and not rises.startswith("rear") else rises,
                    Text("{a} 有 {n} 项，{b} 却有 {m} 项。", "{a} has {n} entries, but {b} has {m}."),
                    Text(
                        "每步给一个举架，自檐至脊；后坡不同时用 rear_steps 与 rear_rises。",
                        "Give a rise for each step, from the eave to the ridge. "
                        "Use rear_steps and rear_rises where the rear differs.",
                    ),
                    a=steps,
                    b=rises,
                    n=len(self._list(steps)),
                    m=len(self._list(rises)),
                )
                return None
            counts.append(len(self._list(steps)))
        lines = sum(counts) + (2 if keys.s_top.key in self._nodes else 1)
        with self._reading.noting(self._nodes[keys.STEPS.key].place, self._id, keys.STEPS.key):
            limits.require(lines, keys.MOST_PURLINS, Text("檩数", "purlins"), _BY_HAND)
            return lines
        return None

    def _vet_eaves(self) -> None:
        sizes = {key: value for key, value in self._values.items() if isinstance(value, float)}
        if self._values.get(keys.BAYS.key) == ():
            self._refuse(
                keys.BAYS.key,
                Text("至少须有一间。", "There is no bay."),
                Text("请填写各间面阔。", "Give the width of each."),
            )
        for part, wholes in ((keys.o_f, [keys.o]), (keys.a_br, [keys.o, keys.o_r])):
            for whole in wholes:
                if sizes.get(part.key) and whole.key in sizes and sizes[part.key] >= sizes[whole.key]:
                    self._refuse(
                        part.key,
                        Text("它不小于 {whole}。", "It is no less than {whole}."),
                        Text(
                            "{whole} 是自檐柱中至檐口的全部出檐，含此项。",
                            "{whole} is the whole overhang from the eave columns' axis, and includes it.",
                        ),
                        whole=whole.key,
                    )
        if self._values.get(keys.GABLE.key) == WALL:
            needs_columns = [keys.GABLE_COLUMNS.key]
            if len(self._list(keys.BAYS.key)) == 1:
                needs_columns.append(keys.g_br.key)
            for key in filter(self._nodes.__contains__, needs_columns):
                self._refuse(key, *_NO_COLUMNS_IN_A_WALL)

    def _frames(self, lines: int | None, count: int) -> dict[int, tuple[int, ...]]:
        def number_of(name: Scalar) -> str:
            number = int(name.text) if re.fullmatch("[0-9]{1,3}", name.text) else 0
            if not 1 <= number <= (count if count > 1 else 999):
                message = Text("没有第{text}榀。", "There is no frame {text}.").format(text=quoted(name.text))
                raise Refusal(message, Text(f"构架依次编为 1 至 {count}。", f"They count from 1 to {count}."))
            if number in (1, count) and self._values.get(keys.GABLE.key) == WALL:
                raise Refusal(*_NO_COLUMNS_IN_A_WALL)
            return str(number)

        found = {}
        if node := self._nodes.get("frames"):
            with self._reading.noting(node.place, self._id, "frames"):
                for number, given in entries(pairs_of(node), number_of, self._reading, self._id).items():
                    for key, listed in block(
                        given, [keys.COLUMNS.key], self._reading, "frames", self._id
                    ).items():
                        with self._reading.noting(listed.place, self._id, key):
                            found[int(number)] = _columns(self._value(listed, keys.COLUMNS), lines)  # type: ignore[arg-type]
        return found

    def _axes(self, count: int) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """One direction has letters and the other numbers, so that a location can be read."""
        found: list[tuple[str, ...]] = []
        for key, wanted in (("axes", len(self._list(keys.COLUMNS.key))), ("frame_axes", count)):
            names: tuple[str, ...] = ()
            if node := self._nodes.get(key):
                with self._reading.noting(node.place, self._id, key):
                    names = tuple(numerals.tidy(text_of(item)) for item in items_of(node))
                ranks = [(len(name), name) for name in names]
                if wanted > 1 and (len(names) != wanted or sorted(set(ranks)) not in (ranks, ranks[::-1])):
                    message = Text(
                        "须有 {n} 个依次递增或递减的轴号。",
                        "{n} names belong here, in rising or falling order.",
                    )
                    remedy = Text(
                        "axes 对应 columns_under，frame_axes 对应各榀构架。",
                        "axes names the lines of columns_under, and frame_axes the frames.",
                    )
                    self._refuse(key, message, remedy, n=wanted)
            found.append(names)
        patterns = ("[A-Z]", "[1-9][0-9]{0,2}")
        rows, frames = found[0] or ("A",), found[1] or ("1",)
        if not any(
            all(re.fullmatch(one, name) for name in rows)
            and all(re.fullmatch(other, name) for name in frames)
            for one, other in (patterns, patterns[::-1])
        ):
            self._refuse(
                "axes" if found[0] else "frame_axes",
                Text("轴号无法组成位置。", "These names give no location that can be read."),
                Text(
                    "一个方向用大写字母，另一个方向用数字。",
                    "Use capital letters one way, and numbers the other.",
                ),
            )
        return found[0], found[1]

    def _parts(self, part_of: PartReader) -> dict[str, Member]:
        node = self._nodes.get("parts", Pairs([], self._place))
        given: Mapping[str, Node] = {}
        with self._reading.noting(node.place, self._id, "parts"):
            given = entries(pairs_of(node), lambda name: naming.part_of(name.text), self._reading, self._id)
        if any(key.endswith("-tie") for key in given):  # joints need nothing but the project's defaults
            given = {"joint": Pairs([], node.place), **given}
        return {key: part_of(self._id, key, given[key]) for key in parts.PARTS if key in given}


_NO_COLUMNS_IN_A_WALL = (
    Text("山面是墙，没有柱。", "The gables are walls, with no columns."),
    Text("请删去此项，或删去 gable: wall。", "Remove this, or remove gable: wall."),
)


def _columns(listed: tuple[float, ...], lines: int | None) -> tuple[int, ...]:
    if lines is None:
        return tuple(map(int, listed))
    count = Text(
        "檩位自前檐起编为 1 至 {n}，各写一次。",
        "Purlin lines count from 1 at the front to {n}. List each once.",
    )
    for place, line in enumerate(listed):
        if line not in range(1, lines + 1):
            raise Refusal(
                Text("没有第 {line:g} 檩位，此柱之上无檩。", "A column at {line:g} is under no purlin."),
                count,
                line=line,
                n=lines,
            )
        if line in listed[:place]:
            raise Refusal(
                Text("第 {line:g} 檩位写了两次。", "Line {line:g} is listed twice."),
                count,
                line=line,
                n=lines,
            )
    for eave in (1, lines):
        if eave not in listed:
            raise Refusal(
                Text("第 {eave} 檩位的檐檩之下没有柱。", "The eave purlin of line {eave} has no column."),
                Text(
                    "请列入 1 与 {n}；挑出的檐部用 bracket_sets。",
                    "List 1 and {n}. For an eave that is carried out, give bracket_sets.",
                ),
                eave=eave,
                n=lines,
            )
    return tuple(sorted(map(int, listed)))
