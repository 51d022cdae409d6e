import io
import random

import openpyxl
import pytest

from calcs.contents.results_json import as_data
from calcs.engine import evaluate, evaluate_member
from calcs.exports.workbook import export
from calcs.exports.workbook.cells import sheet_names
from calcs.model.copying import replace
from calcs.model.problems import InputError
from calcs.model.text import Text
from calcs.wording.member import verdict_label
from tests.exports.samples import bay_results, converted, own_results, published_results, random_results


def rows_of(sheet):
    """Each step's row, by its name in the JSON."""
    return {row[10].value: row for row in sheet.iter_rows(min_row=5) if row[10].value}


def is_void(sheet):
    return "NO LONGER APPLIES" in sheet["A2"].value


def edited(results, changes):
    """The workbook after typing `changes`, one {step: value} a member."""
    book = openpyxl.load_workbook(io.BytesIO(export(results, "en")))
    for sheet, change in zip(book.worksheets[1:], changes, strict=False):
        for name, value in change.items():
            rows_of(sheet)[name][3].value = value
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def random_change(rng, result):
    # Point loads are numbered by place, not as typed, so `rechecked` could not find them.
    keys = {key for key in result.member.values if not key.startswith("point_")}
    step = rng.choice([step for step in result.steps.values() if step.key in keys])
    typed = result.member.values[step.key]
    if isinstance(typed, int):
        return {step.name: typed + rng.choice((-1, 1, 2))}
    return {step.name: step.value * rng.choice((0.7, 0.93, 0.99, 1.02, 1.1, 1.5))}


def rechecked(result, project, change):
    """What the engine gives for the same change, or None where it refuses it."""
    values = dict(result.member.values)
    for name, value in change.items():
        step = result.steps[name]
        typed = values.get(step.key)
        if isinstance(typed, tuple):
            names = [other.name for other in result.steps.values() if other.key == step.key]
            value = tuple(value if other == name else old for other, old in zip(names, typed, strict=True))
        elif isinstance(typed, str):
            return None
        values[step.key] = value
    try:
        return evaluate_member(replace(result.member, values=values), project)
    except InputError:
        return None


def named(member_type, key):
    results = published_results()
    for result in results.members:
        steps = [step for step in result.steps.values() if step.key == key]
        if (
            (result.member.type, result.member.basis) == (member_type, "design")
            and result.retrofitted
            and steps
        ):
            return result, steps[0]
    raise LookupError(key)


# The type, the key, its new value from the old, and whether the sheet must declare itself void.
CHOSEN = [
    ("timber-beam", "depth", lambda old: old * 1.05, False),
    ("timber-beam", "frp_thickness", lambda old: old * 1.3, False),
    ("timber-column", "diameter", lambda old: old * 0.9, False),
    ("timber-column", "effective_length", lambda old: old * 1.1, False),
    ("rc-column", "effective_length", lambda old: old * 1.02, False),
    ("tenon-joint", "beam_depth", lambda old: old * 1.2, False),
    ("tenon-joint", "screw_rows", lambda old: 3 - old, True),
    ("timber-column", "strip_gap", lambda old: old * 20, True),
    ("timber-column", "diameter", lambda old: -old, True),
    ("timber-column", "diameter", lambda old: "300 mm", True),
    ("timber-column", "diameter", lambda old: None, True),
]


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """For each workbook: its results, the changes typed into it, and what LibreOffice made of it."""
    published, varied, rng = published_results(), random_results(1, 3), random.Random(2)
    chosen = [(*named(member_type, key), change) for member_type, key, change, _ in CHOSEN]
    cases = {
        "published": (published, []),
        "random": (random_results(3, 1), []),
        "own": (own_results(), []),
        "varied": (varied, [random_change(rng, result) for result in varied.members]),
        "chosen": (
            replace(published, members=tuple(result for result, _, _ in chosen)),
            [{step.name: change(step.value)} for _, step, change in chosen],
        ),
        "roof": (bay_results(), [*[{}] * len(bay_results().members), {"g_s": 5.0, "alpha_r": 22.0}]),
        "moved": (bay_results(), [*[{}] * 4, {"x_support": 4300.0}]),
        "fed": (own_results(), [{"calc.g_roof": 70}]),
    }
    files = {
        f"{name}.xlsx": edited(*case) if case[1] else export(case[0], "en") for name, case in cases.items()
    }
    paths = converted(tmp_path_factory.mktemp("workbooks"), files, "xlsx")
    return {
        name: (*case, openpyxl.load_workbook(paths[f"{name}.xlsx"], data_only=True))
        for name, case in cases.items()
    }


def assert_agrees(sheet, result):
    found = {name: row[3].value for name, row in rows_of(sheet).items()}
    shared = [name for name in result.steps if name in found]
    assert {result.after.resistance, result.after.utilisation_step} - {""} <= set(shared)
    assert {n: found[n] for n in shared} == pytest.approx({n: result[n] for n in shared}, rel=1e-6), (
        sheet.title
    )
    assert sheet["D3"].value == verdict_label(result).en


@pytest.mark.parametrize("name", ["published", "random", "own"])
def test_every_step_agrees_with_the_json(recalculated, name):
    results, _, book = recalculated[name]
    members = zip(book.worksheets[1:], results.members, as_data(results)["members"], strict=False)
    for row, (sheet, result, data) in enumerate(members, 8):
        found = {name: row[3].value for name, row in rows_of(sheet).items()}
        assert found == pytest.approx(
            {name: item["value"] for name, item in data["values"].items()}, rel=1e-6
        )
        assert sheet["A2"].value == "As exported."
        assert book["Summary"][f"I{row}"].value == verdict_label(result).en
        assert (book["Summary"][f"H{row}"].value or 0) == pytest.approx(data["utilisation"] or 0, rel=1e-6)
        states = [row[6].value for row in sheet.iter_rows(min_row=5) if row[7].value in ("true", "false")]
        premises = ["true" for _ in result.premises]
        assert states == [*(str(check.holds).lower() for check in result.checks), *premises]


def test_a_changed_sheet_agrees_with_a_new_check_or_says_that_it_is_void(recalculated):
    results, changes, book = recalculated["varied"]
    live = 0
    for sheet, result, change in zip(book.worksheets[1:], results.members, changes, strict=False):
        if not is_void(sheet) and (expected := rechecked(result, results.project, change)):
            live += 1
            assert_agrees(sheet, expected)
    assert live > 0.6 * len(changes)


@pytest.mark.parametrize("index", range(len(CHOSEN)))
def test_chosen_changes(recalculated, index):
    results, changes, book = recalculated["chosen"]
    sheet = book.worksheets[1 + index]
    assert is_void(sheet) == CHOSEN[index][3]
    if is_void(sheet):
        assert sheet["D3"].value == book["Summary"][f"I{8 + index}"].value == "Export again"
    else:
        assert sheet["A2"].value.startswith("Recalculated")
        assert_agrees(sheet, rechecked(results.members[index], results.project, changes[index]))


def test_an_own_value_reaches_the_verdict(recalculated):
    results, _, book = recalculated["fed"]
    project = replace(results.project, calc=results.project.calc.replace("3.5 * kPa", "70 * kPa"))
    assert_agrees(book.worksheets[1], evaluate_member(project.members[0], project))
    assert (results.members[0].verdict, book.worksheets[1]["D3"].value) == ("pass", "Fail")


def test_every_derived_step_is_a_formula_and_an_unknown_has_its_residual():
    results = random_results(3, 1)
    book = openpyxl.load_workbook(io.BytesIO(export(results, "both")))
    for sheet, result in zip(book.worksheets[1:], results.members, strict=False):
        for name, row in rows_of(sheet).items():
            step = result.steps[name]
            assert (row[3].data_type == "f") == bool(step.expression or step.balance)
            assert (row[5].data_type == "f") == bool(step.balance)
            assert (row[4].value or "") == step.unit.symbol and row[8].value


def test_users_text_is_never_a_formula():
    book = openpyxl.load_workbook(io.BytesIO(export(own_results(), "en")))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    typed = [cell for cell in cells if any(mark in str(cell.value) for mark in ("HYPERLINK", "=1+1", "A1/["))]
    assert len(typed) >= 4
    assert {cell.data_type for cell in typed} == {"s"}


def test_sheet_names_are_valid_and_distinct():
    names = sheet_names(["a/b", "A:B", "'", "History", "x" * 40, "x" * 41, "柱\n1"])
    assert names == ["a_b", "A_B~2", "_", "History~2", "x" * 31, "x" * 29 + "~2", "柱_1"]


def test_a_change_to_the_roof_reaches_every_member(recalculated):
    results, _, book = recalculated["roof"]
    roof = results.project.roofs["main"]
    heavier = replace(roof, values={**roof.values, "dead_load": 5.0, "slope": 22.0})
    expected = evaluate(replace(results.project, roofs={"main": heavier}))
    for sheet, result in zip(book.worksheets[1:], expected.members, strict=False):
        assert sheet["A2"].value.startswith("Recalculated"), sheet.title
        assert_agrees(sheet, result)
    totals = [cell.value for cell in book["Balance_of_the_loads"][3][1:5]]
    assert totals == pytest.approx(expected.balance.total(expected.balance.entering) * 2)


def test_a_load_moved_past_another_voids_its_beam_and_all_below(recalculated):
    _, _, book = recalculated["moved"]
    assert {sheet.title for sheet in book.worksheets[1:20] if is_void(sheet)} == {"L5-B", "Z1-B", "Z2-B"}


def test_text_too_long_for_a_cell_is_continued_and_not_cut():
    results = published_results()
    long = "".join(f"{n}号😀" for n in range(7000))
    project = replace(results.project, info=replace(results.project.info, title=Text.same(long)))
    book = openpyxl.load_workbook(io.BytesIO(export(replace(results, project=project, members=()), "en")))
    start, pointer = book.worksheets[0]["A1"].value.split("\n")
    pieces = [start, *(row[1].value for row in book["Long texts"].iter_rows(min_row=2))]
    assert "".join(pieces) == long and "'Long texts'!B2" in pointer
    assert all(len(piece.encode("utf-16-le")) <= 2 * 32_767 for piece in pieces)
