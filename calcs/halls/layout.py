"""A description, laid out: every member with its supports and sizes, and where it is."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import accumulate

from calcs.halls import axes, framing, keys, parts, roof_loads, rules
from calcs.halls.framing import Framing, Span
from calcs.halls.geometry import Bar, Frame, Geometry, Row, Slope, Upright
from calcs.halls.profile import Profile, tagged
from calcs.methods.common import roofs
from calcs.model.algebra import Expr, Var, as_written, greatest, quantity, total
from calcs.model.copying import replace
from calcs.model.fields import Value
from calcs.model.project import WALL, Context, Hall
from calcs.model.sheet import Sheet
from calcs.model.text import Text
from calcs.model.units import KN, MM

h = Var("h", MM, "截面高度", "Depth")
z_1 = Var("z_1", MM, "前檐檩底的高度", "Height of the front eave purlin's seat")
H = Var("H", MM, "柱高", "Height of the column")
H_p = Var("H_p", MM, "瓜柱高", "Height of the post")
o_e = Var("o_e", MM, "檐椽挑出挑檐檩的长度", "Overhang beyond the outer purlin")
l_e = Var("l_e", MM, "檐椽的跨度", "Span of the eave rafter")
l_f = Var("l_f", MM, "飞椽后尾长", "Tail of the flying rafter")
G_br = Var("G_br", KN, "檐柱所承斗拱重", "Bracket sets on an eave column")
x_o = Var("x_o", MM, "挑檐檩在梁上的位置", "Place of the outer purlin on its beam")
_SIZES = ("diameter", "small_end_diameter")


@dataclass
class Piece:
    """A member, but for the keys of its part. A symbol among its values is a step of the hall's sheet."""

    id: str
    part: str
    location: str
    values: dict[str, Value | Var]
    roof: Mapping[str, str] = field(default_factory=dict)


class Layout:
    """Records every size on the hall's sheet. A part that is missing counts as having no size."""

    def __init__(self, hall: Hall, context: Context | None = None) -> None:
        self.hall, self.sheet = hall, Sheet(hall, context or Context())
        self.profile = profile = Profile(self.sheet)
        self.pieces: dict[str, Piece] = {}
        self._heights: dict[tuple[Var, int], dict[Expr, Var]] = {}
        self._bays = [self._bay(number, size) for number, size in enumerate(self.sheet.setting(keys.BAYS), 1)]
        self._numbers = range(1, len(self._bays) + 2)
        self._x = dict(
            zip(self._numbers, accumulate(self.sheet.setting(keys.BAYS), initial=0.0), strict=True)
        )
        self._y = dict(
            enumerate(accumulate((self.sheet[step.run] for step in profile.steps), initial=0.0), 1)
        )
        reach = self._size(keys.a_br)
        self._y |= {0: -reach, profile.last + 1: self._y[profile.last] + reach}
        self._rows = axes.of_lines(profile.purlin_lines, self._lines(keys.COLUMNS.key), hall.axes)
        self._axes = dict(zip(self._numbers, hall.frame_axes or map(str, self._numbers), strict=True))

        self.sheet.heading(Text("檩的高度", "Levels of the purlins"))
        for line in profile.lines:
            profile.level(line)
        self._framings = {number: framing.frame(profile, self._columns(number)) for number in self._numbers}
        self._eave_seat()
        self.sheet.heading(Text("柱高与梁跨", "Heights and spans"))
        frames = tuple(map(self._frame, self._numbers))
        self.sheet.heading(Text("受荷宽度", "Tributary widths"))
        rows = tuple(self._row(line, frames) for line in profile.purlin_lines)
        heights = map(self._size, (keys.H_e, keys.h_br, keys.c_g))
        self.geometry = Geometry(frames, rows, tuple(self._slopes()), *heights)

    # What the description says

    def _size(self, var: Var) -> float:
        return self.sheet[var] if self.sheet.has(var) else 0.0

    def _lines(self, key: str) -> list[int]:
        return [int(line) for line in self.sheet.setting(keys.FIELDS[key])]

    def _bay(self, number: int, size: float) -> Var:
        var = tagged(keys.BAYS, str(number), Text(f"第 {number} 间", f"no. {number}"))
        self.sheet.given(var, size, keys.BAYS.key)
        return var

    def _columns(self, number: int) -> list[int]:
        is_gable = number in (1, self._numbers[-1])
        if is_gable and self.sheet.setting(keys.GABLE) == WALL:
            return []
        if number in self.hall.frames:
            return list(self.hall.frames[number])
        return self._lines(
            (keys.GABLE_COLUMNS if is_gable and self.sheet.has(keys.GABLE_COLUMNS) else keys.COLUMNS).key
        )

    def _given(self, part: str) -> Mapping[str, Value] | None:
        name = parts.standing_for(part, self.hall.parts)
        return self.hall.parts[name].values if name else None

    def _section(self, part: str) -> tuple[float, float, bool]:
        """Its depth, its width, and whether it is round."""
        sizes = {key: value for key, value in (self._given(part) or {}).items() if isinstance(value, float)}
        diameter = next((sizes[key] for key in _SIZES if key in sizes), 0.0)
        if diameter and (self._given(part) or {}).get("section") != "rectangular":
            return diameter, diameter, True
        return sizes.get("depth", 0.0), sizes.get("width", 0.0), False

    def _depth(self, beam: Span) -> Var:
        steps = beam.rear - beam.front
        var = tagged(h, f"L{steps + 1}" if beam.crosses_ridge else f"S{steps}", parts.PARTS[beam.part].name)
        self.sheet.given(var, self._section(beam.part)[0], f"parts.{beam.part}.depth")
        return var

    # Heights

    def _eave_seat(self) -> None:
        beams = filter(None, (item.under(1) for item in self._framings.values()))
        depths = list(dict.fromkeys(map(self._depth, beams)))
        terms: list[Expr] = [keys.H_e, keys.h_br] if self.sheet.has(keys.h_br) else [keys.H_e]
        if depths:
            terms.append(greatest(*depths) if len(depths) > 1 else depths[0])
        self.profile.record(z_1, total(*terms))

    def _seat(self, line: int) -> float:
        if line in self.profile.lines:
            return self.sheet[z_1] + self.profile.height(line)
        return self._seat(1 if line == 0 else line - 1)

    def _height(self, line: int, frame: Framing) -> Var:
        profile, carried, base = self.profile, frame.under(line), frame.posts.get(line)
        level = profile.level(carried.carries[0] if carried else line)
        with as_written():
            head = [level] if level else []
            if base is None and line in (1, profile.last):
                expr = total(keys.H_e, *head) if head else keys.H_e
            else:
                foot = profile.level(base.carries[0]) if base else None
                terms = [*head, -foot] if foot else head if base else [z_1, *head]
                expr = total(*terms, -self._depth(carried)) if carried else total(*terms)
                expr = greatest(expr, quantity(200, MM)) if base else expr
            key = (
                level,
                self._depth(carried) if carried else None,
                profile.level(base.carries[0]) if base else None,
            )
        if expr is keys.H_e:
            return keys.H_e
        known = self._heights.setdefault((H_p if base else H, profile.twin(line)), {})
        if key not in known:
            suffix = chr(ord("a") + len(known)) if known else ""
            known[key] = profile.record(profile.of_line(H_p if base else H, line, suffix), expr)
        return known[key]

    # Members

    def _add(
        self, name: str, part: str, lines: Iterable[int], frames: Iterable[int], **values: Value | Var
    ) -> Piece:
        where = axes.location([self._rows[line] for line in lines], [self._axes[number] for number in frames])
        piece = self.pieces[self.hall.prefix + name] = Piece(self.hall.prefix + name, part, where, values)
        return piece

    def _upright_id(self, line: int, number: int) -> str:
        return f"{'G' if line in self._framings[number].posts else 'Z'}{line}-{number}"

    @staticmethod
    def _beam_id(beam: Span, number: int) -> str:
        return (
            f"L{beam.rear - beam.front + 1}-{number}"
            if beam.crosses_ridge
            else f"S{beam.carries[0]}-{number}"
        )

    def _on_upright(self, line: int, number: int) -> str:
        return self.hall.prefix + self._upright_id(line, number) if self._framings[number].columns else WALL

    def _place_on(self, beam: Span, line: int) -> Value | Var:
        return 0.0 if line == beam.front else self.profile.distance(beam.front, line)

    def _bar(self, piece: Piece, start: float, end: float, top: float) -> Bar:
        depth, width, is_round = self._section(piece.part)
        left, right = (str(piece.values[f"{side}_support"]) for side in ("left", "right"))
        reaches = [piece.values.get(f"{side}_overhang") for side in ("left", "right")]
        before, after = (self.sheet[reach] if isinstance(reach, Var) else 0.0 for reach in reaches)
        supports = ("" if left == WALL else left, "" if right == WALL else right)
        return Bar(
            piece.id, piece.part, start, end, top, depth, width, supports, ("", ""), (before, after), is_round
        )

    def _frame(self, number: int) -> Frame:
        frame = self._framings[number]
        beams = [self._beam(beam, number) for beam in frame.beams]
        ties = [tie for beam in frame.beams if beam.is_lowest and (tie := self._cross_tie(beam, number))]
        posts = [self._upright(line, number) for line in sorted(frame.posts)]
        columns = [self._upright(line, number) for line in frame.columns]
        return Frame(number, self._axes[number], self._x[number], *map(tuple, (columns, posts, beams, ties)))  # type: ignore[arg-type]

    def _across(self, name: str, part: str, beam: Span, number: int) -> Piece:
        return self._add(
            name,
            part,
            (beam.front, beam.rear),
            [number],
            span=self.profile.distance(beam.front, beam.rear),
            left_support=self._on_upright(beam.front, number),
            right_support=self._on_upright(beam.rear, number),
        )

    @staticmethod
    def _tenons(piece: Piece, left: bool, right: bool) -> None:
        if left != right:
            piece.values["tenon_ends"] = "left" if left else "right"

    def _beam(self, beam: Span, number: int) -> Bar:
        piece = self._across(self._beam_id(beam, number), beam.part, beam, number)
        self._tenons(piece, beam.front not in beam.carries, beam.rear not in beam.carries)
        for side, line in (("left", 1), ("right", self.profile.last)):
            if self.profile.reaches and line in beam.carries:
                piece.values[f"{side}_overhang"] = keys.a_br
        return self._bar(piece, self._y[beam.front], self._y[beam.rear], self._seat(beam.carries[0]))

    def _cross_tie(self, beam: Span, number: int) -> Bar | None:
        part = "beam-tie" if beam.crosses_ridge else "cross-tie"
        if self._given(part) is None:
            return None
        name = f"C{beam.front}-{number}"
        frame = self._framings[number]
        head = min(self.sheet[self._height(line, frame)] for line in (beam.front, beam.rear))
        # A cross tie passes under the ties that run along the hall.
        along = "eave-tie" if beam.carries[0] in (1, self.profile.last) else "purlin-tie"
        top = head if beam.crosses_ridge else head - self._section(along)[0]
        piece = self._across(name, part, beam, number)
        ends = ((beam.front, number), (beam.rear, number))
        return replace(
            self._bar(piece, self._y[beam.front], self._y[beam.rear], top), joints=self._joints(name, ends)
        )

    def _joints(self, tie: str, ends: Iterable[tuple[int, int]]) -> tuple[str, str]:
        piece, found = self.pieces[self.hall.prefix + tie], []
        depth, width, _ = self._section(piece.part)
        for letter, (line, number) in zip("ab", ends, strict=True):
            if line in self._framings[number].columns:
                sizes = {"beam_depth": depth, "beam_width": width, "beam_span": piece.values["span"]}
                if "tenon_length" not in (self._given("joint") or {}):
                    sizes |= {
                        key: value
                        for key, value in (self._given(piece.part) or {}).items()
                        if key == "tenon_length"
                    }
                found.append(self._add(f"J{tie}{letter}", "joint", [line], [number], **sizes).id)
            else:
                found.append("")
        return found[0], found[1]

    def _upright(self, line: int, number: int) -> Upright:
        frame, profile = self._framings[number], self.profile
        base, height = frame.posts.get(line), self._height(line, frame)
        is_ridge, is_eave = profile.peaks == (line, line), line in (1, profile.last)
        if base:
            part = "ridge-post" if is_ridge else "post"
        else:
            part = "ridge-column" if is_ridge else "eave-column" if is_eave else "inner-column"
        piece = self._add(self._upright_id(line, number), part, [line], [number], height=height)
        if "effective_length" not in (self._given(part) or {}):
            piece.values["effective_length"] = height
        if base:
            support = self.hall.prefix + self._beam_id(base, number)
            piece.values |= {"support": support, "support_at": self._place_on(base, line)}
        else:
            piece.values["support"] = "ground"
        if is_eave and self._size(keys.g_br) and self._given("eave-tie") is None:
            piece.values["dead_load"] = self._brackets_on(number)
        depth, width, is_round = self._section(part)
        foot = self._seat(base.carries[0]) if base else 0.0
        place = (line, number, self._x[number], self._y[line])
        return Upright(
            piece.id, part, *place, foot, self.sheet[height], max(depth, width), height.name, is_round
        )

    def _brackets_on(self, number: int) -> Var:
        target = tagged(G_br, str(number), Text(f"第 {number} 榀", f"frame {number}"))
        beside = [
            (bay, other)
            for bay, other in ((number - 1, number - 1), (number, number + 1))
            if other in self._numbers
        ]
        with as_written():  # half of each bay, or all of one that ends at a wall
            weight = keys.g_br * total(
                *(
                    self._bays[bay - 1] / 2 if self._framings[other].columns else self._bays[bay - 1]
                    for bay, other in beside
                )
            )
        return self.profile.record(target, weight, rules.BRACKETS)

    def _row(self, line: int, frames: tuple[Frame, ...]) -> Row:
        columns = tuple(item for frame in frames for item in frame.columns if item.line == line)
        posts = tuple(item for frame in frames for item in frame.posts if item.line == line)
        heads = {item.frame: item.head for item in (*columns, *posts)}
        purlins = tuple(self._purlin(line, bay) for bay in self._numbers[:-1])
        ties = tuple(tie for bay in self._numbers[:-1] if (tie := self._tie(line, bay, heads)))
        return Row(line, self._rows[line], self._y[line], self._seat(line), purlins, ties, columns, posts)

    def _purlin(self, line: int, bay: int) -> Bar:
        profile = self.profile
        names = dict.fromkeys(profile.peaks, "ridge-purlin") | dict.fromkeys((1, profile.last), "eave-purlin")
        part = names.get(line, "purlin" if line in profile.lines else "outer-purlin")
        piece = self._add(
            f"T{line}-{bay}",
            part,
            [line],
            (bay, bay + 1),
            span=self._bays[bay - 1],
            beam_use="purlin",
            roof=self.sheet.setting(keys.ROOF),
            tributary_width=roof_loads.width(profile, line),
        )
        piece.roof = roof_loads.of_line(profile, line)
        for side, number in (("left", bay), ("right", bay + 1)):
            if beam := self._framings[number].under(min(max(line, 1), profile.last)):
                place = self._place_on(beam, line) if line in profile.lines else self._outer_place(beam, line)
                piece.values[f"{side}_support"] = self.hall.prefix + self._beam_id(beam, number)
                piece.values[f"{side}_at"] = place
            else:
                piece.values[f"{side}_support"] = self._on_upright(line, number)
            if number in (1, self._numbers[-1]) and self._size(keys.c_g):
                piece.values[f"{side}_overhang"] = keys.c_g
        return self._bar(piece, self._x[bay], self._x[bay + 1], self._seat(line) + self._section(part)[0])

    def _outer_place(self, beam: Span, line: int) -> Var:
        span = self.profile.distance(beam.front, beam.rear)
        target = tagged(x_o, f"{beam.front}_{beam.rear}", parts.PARTS[beam.part].name) if line else x_o
        with as_written():
            return self.profile.record(target, span + keys.a_br if line else -keys.a_br, rules.BRACKETS)

    def _tie(self, line: int, bay: int, heads: Mapping[int, float]) -> Bar | None:
        is_eave = line in (1, self.profile.last)
        part, name, numbers = "eave-tie" if is_eave else "purlin-tie", f"F{line}-{bay}", (bay, bay + 1)
        if line not in self.profile.lines or self._given(part) is None:
            return None
        left, right = (self._on_upright(line, number) for number in numbers)
        piece = self._add(
            name, part, [line], numbers, span=self._bays[bay - 1], left_support=left, right_support=right
        )
        piece.values["runs"] = "along"
        self._tenons(piece, left != WALL, right != WALL)
        if is_eave and self._size(keys.g_br):
            piece.values["dead_load"] = keys.g_br
        top = min(self._seat(line), *(heads.get(number, self._seat(line)) for number in numbers))
        bar = self._bar(piece, self._x[bay], self._x[bay + 1], top)
        return replace(bar, joints=self._joints(name, [(line, number) for number in numbers]))

    def _slopes(self) -> Iterable[Slope]:
        profile = self.profile
        for line, step in enumerate(profile.steps, 1):
            front, rear = ((self._y[end], self._seat(end)) for end in (line, line + 1))
            slope = Slope(front, rear, step.own(roofs.slope).name, self._rafters(line))
            if line == 1 and (reach := self.sheet[profile.overhang(True)]):
                yield Slope((-reach, front[1] - reach * slope.rise), front, slope.angle_step)
            yield slope
            if line + 1 == profile.last and (reach := self.sheet[profile.overhang(False)]):
                yield Slope(rear, (rear[0] + reach, rear[1] + reach * slope.rise), slope.angle_step)

    def _rafters(self, line: int) -> tuple[str, ...]:
        """One member stands for all those of a step. Its left end is the lower."""
        profile, step, is_front = self.profile, self.profile.steps[line - 1], line == 1
        is_eave, overhang = line in (1, profile.last - 1), profile.overhang(is_front)
        wanted: dict[str, tuple[str, dict[str, Value | Var]]] = {}
        if self._given(part := "eave-rafter" if is_eave else "rafter") is not None:
            sizes: dict[str, Value | Var] = {"span": step.run}
            if is_eave and self.sheet[overhang]:
                sizes["left_overhang"] = overhang
            if is_eave and profile.reaches:  # it may lift off the eave purlin
                with as_written():
                    sizes["span"] = profile.record(step.own(l_e), step.run + keys.a_br, rules.BRACKETS)
                    sizes["left_overhang"] = profile.record(
                        step.own(o_e), overhang - keys.a_br, rules.BRACKETS
                    )
            wanted[f"R{line}"] = part, sizes
        if is_eave and self.sheet.has(keys.o_f) and self.sheet[overhang] > self.sheet[keys.o_f]:
            with as_written():
                tail = profile.record(step.own(l_f), overhang - keys.o_f, rules.RAFTERS)
            wanted[f"RF{line}"] = "flying-rafter", {"span": tail, "left_overhang": keys.o_f}
        ends, roof = (1, self._numbers[-1]), self.sheet.setting(keys.ROOF)
        for name, (part, sizes) in wanted.items():
            piece = self._add(name, part, (line, line + 1), ends, beam_use="rafter", roof=roof, **sizes)
            piece.roof = roof_loads.of_step(step)
        return tuple(self.hall.prefix + name for name in wanted)
