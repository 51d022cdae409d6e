import io
import math
import random
import re
from functools import cache
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from PIL import Image

from calcs import engine, methods
from calcs.drawing import as_svg, drawings_of, png
from calcs.drawing.marks import PENS, Drawing, Pen, Stroke
from calcs.model.figures import Figures
from calcs.model.geometry import Areas, Callout, Dots, Figure, Look, Side
from calcs.model.project import OWN_CALCULATIONS, Member
from calcs.model.results import SheetResult
from calcs.model.text import LANGUAGES, Text
from calcs.typesetting import fonts
from tests.methods.concrete import random_beam, random_column
from tests.random_members import TYPES, project_of, random_member

FABRIC = {"frp_grade": "I", "frp_thickness": 0.167}
STRIPS = {"wrap": "strips", "strip_width": 60, "strip_gap": 40, **FABRIC}
BARS = {"bar_count": 4, "bar_diameter": 16, "bar_grade": "HRB400"}
POST = {"diameter": 300, "effective_length": 3000, "timber": "TC13A", "axial_load": 400}
GLULAM = {"accept_outside_range": "it is laminated"}
BEAM = {"width": 160, "depth": 300, "span": 4200, "timber": "TC13A", "dead_load": 5, "live_load": 1}
PIER = {"width": 400, "depth": 400, "effective_length": 3000, "concrete": "C30", "corner_radius": 25, **BARS}
TEE = {**PIER, "section": "T", "flange_thickness": 150, "web_thickness": 150, "bar_count": 12}
TENON = {"beam_depth": 280, "beam_width": 180, "timber": "TC13A", "moment": 3}
JOINT = {**TENON, "strap_width": 50, "strap_thickness": 3, "steel": "Q235", "screw_count": 8}
JOINT |= {"screw_diameter": 6, "hole_diameter": 6.5, "screw_length": 80}
DECAY = {"decay_depth": 20, "decay_repaired": True}
CASES = {
    "30 strips": ("timber-column", {**POST, **STRIPS, **BARS, **DECAY}),
    "rotten": ("timber-column", {**POST, **STRIPS, **BARS, "decay_depth": 25, "heart_rot_diameter": 90}),
    "pole": ("timber-column", {**POST, **STRIPS, "diameter": 60, "height": 30000}),
    "stump": ("timber-column", {**POST, **STRIPS, "diameter": 2000, "height": 200}),
    "threads": ("timber-column", {**POST, **STRIPS, "strip_width": 0.1, "strip_gap": 0}),
    "far strips": ("timber-column", {**POST, **STRIPS, "strip_gap": 9000}),
    "inches": ("timber-column", {**POST, **STRIPS, **DECAY, "diameter": 301.62537, "strip_gap": 133.35123}),
    "1000 grooves": ("timber-column", {**POST, **BARS, "diameter": 9000, "bar_count": 1000}),
    "12 plies": (
        "timber-beam",
        {**BEAM, **FABRIC, **DECAY, "frp_positions": (0, *range(25, 135, 10)), **GLULAM},
    ),
    "plies in compression": ("timber-beam", {**BEAM, **FABRIC, "frp_positions": (0, 140, 300)}),
    "unrepaired": ("timber-beam", {**BEAM, **FABRIC, "frp_positions": (0,), "decay_depth": 20}),
    "plank": (
        "timber-beam",
        {**BEAM, **FABRIC, "frp_positions": (0,), "width": 1500, "depth": 40, "span": 30000},
    ),
    "wall": (
        "timber-beam",
        {**BEAM, **FABRIC, "frp_positions": (0,), "width": 20, "depth": 2500, "span": 300},
    ),
    "damaged joint": ("tenon-joint", TENON),
    "in line": ("tenon-joint", {**JOINT, "screw_rows": 2, "screw_count": 9}),
    "staggered": ("tenon-joint", {**JOINT, "screw_rows": 2, "screw_count": 9, "staggered": True}),
    "80 screws": ("tenon-joint", {**JOINT, "screw_count": 80}),
    "1000 screws": ("tenon-joint", {**JOINT, "screw_count": 1000}),
    "one screw": ("tenon-joint", {**JOINT, "screw_count": 1, "beam_depth": 1500, "beam_width": 60}),
    "confined": ("rc-column", {**PIER, **FABRIC, "wrap": "full", "frp_layers": 3, "bar_count": 8}),
    "tee": ("rc-column", {**TEE, **STRIPS, "anchored": True, "axial_load": 2000}),
    "loose tee": ("rc-column", {**TEE, **STRIPS}),
    "round": (
        "rc-column",
        {**PIER, **FABRIC, "section": "circular", "diameter": 500, "wrap": "full", "frp_layers": 2},
    ),
    "blade": ("rc-column", {**PIER, "width": 3000, "depth": 100, "corner_radius": 50}),
    "1000 bars": ("rc-column", {**PIER, "width": 3000, "depth": 3000, "bar_count": 1000, "bar_diameter": 8}),
}


def evaluated(member):
    return engine.evaluate_member(member, project_of(member))


@cache
def case(name):
    member_type, values = CASES[name]
    return evaluated(Member(name, member_type, values=values))


@cache
def every_result():
    rng = random.Random(41)
    members = [random_member(rng, name, basis) for name in TYPES for basis in ["design"] * 8 + ["test"] * 4]
    members += [maker(rng) for maker in (random_beam, random_column) for _ in range(10)]
    return [*map(case, CASES), *map(evaluated, members)]


def sketches(result):
    return methods.part(result.member.type, "sketch").sketches(result)


_drawn = {}


def drawn(result):
    if id(result) not in _drawn:
        _drawn[id(result)] = result, drawings_of(result)
    return _drawn[id(result)][1]


def words(result, language="en"):
    return " ".join(item.text for drawing in drawn(result) for item in drawing.lettering[language])


def shapes(name, kind, view=0, sketch=0):
    return [shape for shape in sketches(case(name))[sketch].views[view].shapes if isinstance(shape, kind)]


def outlines(name, look, view=0, sketch=0):
    return [path for shape in shapes(name, Areas, view, sketch) if shape.look is look for path in shape.paths]


def area(path):
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise([*path, path[0]]))) / 2


def overlap(one, other, slack=0.05):
    return all(min(one[k + 2], other[k + 2]) - max(one[k], other[k]) > slack for k in (0, 1))


def crosses(start, end, box):
    low, high = 0, 1
    for k in (0, 1):
        step = (end[k] - start[k]) or 1e-12
        first, last = sorted(((box[k] - start[k]) / step, (box[k + 2] - start[k]) / step))
        low, high = max(low, first), min(high, last)
    return low < high


def faults(drawing, language):
    lettering = drawing.lettering[language]
    boxes = [item.box for item in lettering]
    for left, top, right, bottom in [*boxes, *(stroke.box for stroke in drawing.strokes)]:
        if min(left, top) < -0.01 or right > drawing.width + 0.01 or bottom > drawing.height + 0.01:
            yield "clipped", left, top, right, bottom
    for (one, first), (other, second) in combinations(zip(lettering, boxes, strict=True), 2):
        if overlap(first, second):
            yield "overlap", one.text, other.text
    for stroke in drawing.strokes:
        reach = stroke.box
        for item, box in zip(lettering, boxes, strict=True):
            segments = (segment for path in stroke.paths for segment in pairwise(path))
            if overlap(reach, box, 0) and any(crosses(*segment, box) for segment in segments):
                yield "struck through", item.text


def test_nothing_is_clipped_overlapped_or_struck_through():
    for result in every_result():
        for drawing in drawn(result):
            assert drawing.width <= 170 and drawing.height <= 78, result.member
            for language in LANGUAGES:
                assert not list(faults(drawing, language)), result.member


def test_every_dimension_is_as_long_as_its_figure():
    for result in every_result():
        for sketch in sketches(result):
            shortened = any("shortened" in note.en for note in sketch.notes)
            for view in sketch.views:
                for item in view.dimensions if not (shortened and view.title.en == "Elevation") else ():
                    along = int(item.side is Side.LEFT)
                    figure = item.figure
                    value = figure.value if isinstance(figure, Figure) else figure.times * result[figure.name]
                    assert abs(item.end[along] - item.start[along]) == pytest.approx(value, abs=1e-6)


def test_the_stated_scale_is_the_one_drawn():
    (drawing,) = drawings_of(case("30 strips"))
    section, elevation, _ = map(float, re.findall(r"1:([\d.]+)", words(case("30 strips"))))
    timber = [stroke.paths[0] for stroke in drawing.strokes if stroke.pen == PENS[Look.TIMBER]]
    heights = [max(y for _, y in path) - min(y for _, y in path) for path in timber]
    assert heights[:2] == pytest.approx([(300 - 2 * 20) / section, 3000 / elevation])


def test_numbers_have_the_digits_of_the_sheet():
    for result in every_result():
        figures = Figures(result.entries)
        allowed = {figures[name].partition("e")[0].replace("-", "−") for name in result.steps}
        allowed |= {
            f"{value:.7g}" for value in result.member.values.values() if isinstance(value, int | float)
        }
        printed = re.findall(r"= (−?[\d.]+)", words(result))
        assert printed and set(printed) <= allowed


def test_each_language_is_complete_and_printable():
    for result in every_result():
        assert not re.search("[\u4e00-\u9fff]", words(result, "en"))
        assert not re.search("[A-Za-z]{4}", re.sub("left|right", "", words(result, "zh")))
        assert not fonts.printable(words(result, "both"))[1]


def test_every_strip_bar_and_screw_is_drawn():
    assert len(outlines("30 strips", Look.FIBRE, view=1)) == 30
    for name, count in {"1000 bars": 1000, "1000 grooves": 1000, "tee": 12, "80 screws": 160}.items():
        assert len(set(shapes(name, Dots)[0].centres)) == count


@pytest.mark.parametrize(
    ("name", "stations", "apart"),
    [("in line", [90, 90, 180, 180, 270, 270, 360, 360, 450], 24), ("staggered", range(90, 451, 45), 18)],
)
def test_two_rows_of_screws_follow_the_papers_table(name, stations, apart):
    lower = shapes(name, Dots)[0].centres[:9]
    assert [x for x, _ in lower] == list(stations)
    assert {y for _, y in lower} == {24 + 25 - apart / 2, 24 + 25 + apart / 2}


@pytest.mark.parametrize("values", [PIER, TEE])
def test_existing_bars_are_drawn_symmetrically(values):
    for count in range(8, 15):
        (sketch,) = sketches(evaluated(Member("K", "rc-column", values={**values, "bar_count": count})))
        (dots,) = (shape for shape in sketch.views[0].shapes if isinstance(shape, Dots))
        bars = {(round(x, 3), round(y, 3)) for x, y in dots.centres}
        assert len(bars) == count and bars == {(-x, y) for x, y in bars}


def test_the_arches_take_the_area_that_the_code_deducts():
    assert sum(map(area, outlines("confined", Look.UNCONFINED))) == pytest.approx(4 * 350**2 / 6, rel=0.01)
    assert area(outlines("confined", Look.CORE)[0]) == pytest.approx(400**2 - (4 - math.pi) * 25**2, rel=1e-3)


def test_the_stress_diagram_has_the_recorded_forces():
    result = case("12 plies")
    pushed, pulled = (area(outlines("12 plies", look, 1, -1)[0]) for look in (Look.COMPRESSION, Look.TENSION))
    assert pushed / pulled == pytest.approx(result["F_c"] / result["F_t"])
    assert "plastic" in words(result)


@pytest.mark.parametrize("name", ["rotten", "unrepaired", "plies in compression", "loose tee", "far strips"])
def test_a_retrofit_that_earns_nothing_says_so(name):
    assert "not credited" in words(case(name))
    assert "Confined" not in words(case(name))


@pytest.mark.parametrize("name", ["30 strips", "12 plies", "confined", "tee", "round"])
def test_a_credited_retrofit_does_not(name):
    assert "not credited" not in words(case(name))


def test_what_is_not_an_input_is_marked_schematic():
    stub = evaluated(Member("S", "timber-column", "test", {"diameter": 235, "timber_fc": 24.6}))
    assert "No height is given" in words(stub)
    assert not sketches(stub)[0].views[1].dimensions
    assert "cover are schematic" in words(case("confined"))
    assert "The column and the tenon are schematic" in words(case("damaged joint"))
    leaders = sketches(case("tee"))[0].views[0].leaders
    assert "Anchoring angles (schematic)" in [item.text.en for item in leaders if isinstance(item, Callout)]


def test_a_sheet_with_no_sketch_has_no_drawing():
    assert drawings_of(SheetResult(OWN_CALCULATIONS, Text.same(""), ())) == ()


def test_the_svg_is_a_few_plain_paths_and_real_text():
    for name in ("1000 bars", "1000 screws", "30 strips"):
        svg = as_svg(drawings_of(case(name))[0], "both")
        tags = [element.tag.rpartition("}")[2] for element in ElementTree.fromstring(svg)]
        assert set(tags) == {"path", "text"} and tags.count("path") < 35
        assert 'font-family="Calcs Sans"' in svg and "opacity" not in svg


def test_the_png_shows_the_same_marks():
    (drawing,) = drawings_of(case("confined"))
    image = Image.open(io.BytesIO(png.finished(png.drawn(drawing, "both")))).convert("L")
    pixels = 240 / 25.4
    assert image.size == pytest.approx((drawing.width * pixels, drawing.height * pixels), abs=1)
    bars = next(stroke for stroke in drawing.strokes if stroke.pen.round)
    assert all(image.getpixel((x * pixels, y * pixels)) < 40 for ((x, y),) in bars.paths)
    for item in drawing.lettering["both"]:
        assert image.crop([side * pixels for side in item.box]).getextrema()[0] < 128, item.text


def test_a_picture_fills_a_dashed_shape_and_draws_all_its_sides():
    square = Stroke(Pen(width=0.5, fill="#808080", dashes=(2, 0.5)), [[(2, 2), (12, 2), (12, 12), (2, 12)]])
    image = png.drawn(Drawing(Text.same(""), 14, 14, (square,), {"en": ()}), "en").convert("L")
    *sides, inside = (
        image.getpixel((x * image.width // 14, y * image.height // 14))
        for x, y in ((3, 2), (12, 3), (11, 12), (2, 11), (7, 7))
    )
    assert max(sides) < 50 and inside == 128
