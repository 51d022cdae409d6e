import operator
import random
import re

import pytest

from calcs import engine
from calcs.model import notation, tree
from calcs.model.copying import replace
from calcs.model.figures import Figures, rounded, utilisation
from calcs.wording import detail
from calcs.wording.detail import Style
from tests.methods.concrete import random_beam, random_column
from tests.model import printed
from tests.random_members import TYPES, changed, hall_beam, hall_column, project_of, random_member

COMPARISONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge, "≠": operator.ne}


def sheets(member_type, basis):
    rng = random.Random(f"{member_type} {basis}")
    members = [random_member(rng, member_type, basis) for _ in range(60)]
    if basis == "design" and (
        maker := {"timber-beam": hall_beam, "timber-column": hall_column}.get(member_type)
    ):
        members += [maker(rng) for _ in range(40)]
    members = [replace(member, id=f"M{number}") for number, member in enumerate(members)]
    return engine.evaluate(project_of(*members, importance_factor=1.1)).members


@pytest.mark.parametrize("style", [None, Style("standard")], ids=["record", "standard"])
@pytest.mark.parametrize("basis", ["design", "test"])
@pytest.mark.parametrize("member_type", TYPES)
def test_every_printed_line_can_be_redone(member_type, basis, style):
    assert_can_be_redone(sheets(member_type, basis), style)


@pytest.mark.parametrize("style", [None, Style("standard")], ids=["record", "standard"])
@pytest.mark.parametrize("maker", [random_beam, random_column])
def test_every_line_of_a_concrete_member_can_be_redone(maker, style):
    rng = random.Random(maker.__name__)
    assert_can_be_redone(
        engine.evaluate(project_of(*(maker(rng, f"M{n}") for n in range(15)))).members, style
    )


def assert_can_be_redone(results, style):
    redone = 0
    for sheet in results:
        sheet = detail.printed(sheet, style) if style else sheet
        figures = Figures(sheet.entries)
        for step in sheet.steps.values():
            rows = [notation.plain(row) for row in notation.working(step, figures)]
            value, scale, last_digit = printed.result(rows[-1])
            assert abs(value - step.value) <= last_digit * 0.5001
            if len(rows) == 4:
                answer = printed.redo(rows[2]) / (1 if step.empirical else scale)
                assert abs(answer - value) <= last_digit, " = ".join(rows)
                assert not re.search(r"[+×−] −", rows[2]), "a negative is not bracketed"
                redone += 1
        for relation in findings(sheet):
            assert_reads_true(notation.plain(notation.comparison(relation, figures)), relation.operator)
    assert redone > 300


def findings(sheet):
    relations = [reason for step in sheet.steps.values() for reason in step.reasons]
    relations += [check.finding for check in sheet.checks if check.finding]
    return [relation for relation in relations if relation.operator != "="]


def assert_reads_true(line, sign):
    sides = [side.split(" = ") for side in line.split(f" {sign} ")]
    for stages in sides:
        if len(stages) == 3:
            value, scale, last_digit = printed.result(stages[-1])
            assert abs(printed.redo(stages[1]) / scale - value) <= last_digit, line
    assert COMPARISONS[sign](*(printed.result(stages[-1])[0] for stages in sides)), line


def test_the_forces_balance_as_printed():
    for sheet in sheets("timber-beam", "test"):
        (balance,) = (check for check in sheet.checks if check.role == "balance")
        figures = Figures(sheet.entries)
        assert figures.side(balance.relation.left, balance.relation.unit) == figures["F_c"]


def test_every_number_has_an_earlier_step_or_input_behind_it():
    for member_type in TYPES:
        for sheet in sheets(member_type, "design"):
            seen = set()
            for step in sheet.steps.values():
                assert set(step.depends_on) <= seen
                assert step.key or step.source
                seen.add(step.name)


def test_a_utilisation_just_above_one_fails_and_does_not_print_as_one():
    column = random_member(random.Random(1), "rc-column")
    column = changed(column, dead_load=None, live_load=None)
    resistance = engine.evaluate(project_of(column)).members[0]["N_Rd"]
    (sheet,) = engine.evaluate(project_of(changed(column, axial_load=resistance * 1.000002))).members
    assert sheet.verdict == "fail"
    assert Figures(sheet.entries)[sheet.after.utilisation_step] == "1.000002"
    assert utilisation(sheet.utilisation) == "1.000002"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (1301.03, "1301"),
        (29.9958, "30.00"),
        (0.00105705, "0.001057"),
        (3.6e8, "3.6e8"),
        (235.0, "235"),
        (0, "0"),
    ],
)
def test_significant_figures(value, text):
    assert rounded(value) == text


def test_a_subtracted_sum_keeps_its_brackets():
    inner = tree.Sum((tree.Ref("b"), tree.Negative(tree.Ref("c"))))
    assert notation.plain(notation.formula(tree.Sum((tree.Ref("a"), tree.Negative(inner))))) == "a − (b − c)"
