"""What a standard sheet leaves out, and what it must not."""

import random
from pathlib import Path

import pytest
from msgspec.structs import astuple

from calcs import engine
from calcs.engine.loading import load_results
from calcs.model import notation
from calcs.model.copying import replace
from calcs.model.figures import Figures
from calcs.model.record import Heading, Note
from calcs.wording import compact, spare
from calcs.wording.detail import FULL, Style, printed
from calcs.wording.member import conclusions
from tests.random_members import TYPES, hall_beam, hall_column, project_of, random_member

DATA = Path(__file__).parents[1] / "data"
STANDARD = Style("standard")


@pytest.fixture(scope="module")
def bay():
    return load_results(DATA / "two-states.yaml")


@pytest.fixture(scope="module")
def many(bay):
    rng = random.Random(26)
    members = [random_member(rng, kind) for kind in TYPES for _ in range(6)]
    members += [maker(rng) for maker in (hall_beam, hall_column) for _ in range(15)]
    members = [replace(member, id=f"M{number}") for number, member in enumerate(members)]
    return (*bay.sheets, *engine.evaluate(project_of(*members)).members)


def workings(result):
    """Every piece of mathematics on its standard sheet, with the anchors that it carries."""
    shown = printed(result, STANDARD)
    figures = Figures(shown.entries)
    lines = [item for item in compact.body(shown, figures) if not isinstance(item, Heading | Note)]
    for table in filter(None, (compact.inputs_table(shown, figures), *(line.table for line in lines))):
        yield from ((cell.maths, (cell.anchor, *cell.also)) for row in table.rows for cell in row)
    for line in lines:
        rows = (*line.working, line.comparison, *(row for _, row in line.conditions))
        yield notation.joined(tuple(filter(None, rows))), (line.anchor, *line.also)


def texts(result):
    return [notation.plain(row) for row, _ in workings(result)]


def symbols(part):
    if isinstance(part, notation.Symbol):
        yield part.name
    elif not isinstance(part, str):
        for item in part if isinstance(part, tuple) else astuple(part):
            yield from symbols(item)


def test_a_zero_term_a_factor_of_one_and_a_renaming_are_left_out(bay):
    post = texts(bay["G1"])
    assert "D_s = D = 200 mm" in post and "d_d = 0 mm" in post
    assert "A_e = A_0 = π D_s^2 / 4 = π × (200 mm)^2 / 4 = 31416 mm²" in post
    assert any(text.startswith("N_d = N = γ_G G_k + γ_Q Q_k = 1.3 ×") for text in post)
    assert not any("k_life" in text or "γ_L" in text for text in post)


def test_a_full_sheet_keeps_them(bay):
    assert printed(bay["G1"], FULL).entries == bay["G1"].entries
    assert notation.formula_text(bay["G1"].steps["D_s"].expression) == "D − 2 d_d"


def test_a_result_of_one_is_no_idle_factor(bay):
    assert any(text.startswith("n_u = 1") for text in texts(bay["G1"]))


def test_no_symbol_is_undefined_and_no_value_changes(many):
    for result in many:
        rows = list(workings(result))
        defined = {anchor.removeprefix("step:") for _, anchors in rows for anchor in anchors}
        assert {name for row, _ in rows for name in symbols(row)} <= defined, result.id
        shown = printed(result, STANDARD)
        figures = Figures(shown.entries)
        for name, step in shown.steps.items():
            assert step.value * step.unit.scale == pytest.approx(result[name] * result.steps[name].unit.scale)
            assert figures[name] == figures[step.renames or name]


def test_every_check_is_printed_and_only_an_ample_one_without_working(many):
    tabulated = 0
    for result in many:
        shown = {check.name: check for check in printed(result, STANDARD).checks}
        for check in (check for check in result.checks if not check.aside and check.role != "balance"):
            if shown[check.name].aside:
                most = 1 if check.stage == "before" else min(0.8, result.utilisation)
                assert spare.is_sound(result) and result[check.utilisation] <= most
                tabulated += 1
    assert tabulated


def test_what_another_sheet_takes_is_printed(bay):
    for result in bay.members:
        for step in printed(result, STANDARD).steps.values():
            if step.link and not step.aside and step.link.sheet.kind == "member":
                assert not printed(bay[step.link.sheet.id], STANDARD).steps[step.link.name].aside


def test_a_verdict_says_a_condition_once(tmp_path):
    column = (
        "{id: Z, type: timber-column, diameter: 300 mm, height: 4 m, effective_length: 1 m, timber: TC13A"
    )
    (tmp_path / "p.yaml").write_text(f"members: [{column}, axial_load: 50 kN}}]")
    said = [note.text.zh for note in conclusions(printed(load_results(tmp_path / "p.yaml")["Z"], STANDARD))]
    assert sum("计算长度不足柱高的一半" in text for text in said) == 1


def test_the_other_checks_share_their_decimals(many):
    lines = (
        line for result in many for line in compact.body(*_shown(result)) if getattr(line, "table", None)
    )
    ratios = [
        row[3].maths[-1].digits for line in lines if line.anchor == "tabulated" for row in line.table.rows
    ]
    assert len(ratios) > 5 and {len(digits.partition(".")[2]) for digits in ratios} == {3}


def _shown(result):
    shown = printed(result, STANDARD)
    return shown, Figures(shown.entries)
