"""The published figures: that they were copied truly, and what the methods make of them."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from calcs import methods
from calcs.engine.loading import load_results
from calcs.methods.common.evidence import Kind, Point, Series
from calcs.methods.rc_column import evidence as concrete
from calcs.methods.timber_beam import evidence as beam
from calcs.methods.timber_column import evidence as column
from calcs.model.copying import replace
from calcs.model.text import Text
from calcs.model.units import KN
from calcs.validation import comparison, short_form, summary

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def compared():
    return {(name, one.series.key): one for name, each in comparison.compare_all().items() for one in each}


@pytest.mark.parametrize(
    ("member_type", "specimens"), [("timber-column", 9), ("timber-beam", 6), ("rc-column", 14)]
)
def test_design_resistance_is_below_every_test_load(compared, member_type, specimens):
    """Under the least favourable fair reading.

    Timber takes the strongest class of all and the shortest design life, and concrete and bars their stated
    classes. Ends are fixed, the whole fitted gain is credited, and the discarded JGZ-A2 counts. The range
    limits stay in force, because a pass that waives one is only conditional.
    """
    pairs = compared[member_type, "design"].pairs
    assert len(pairs) == specimens
    for pair in pairs:
        (member,) = pair.point.members
        assert member.basis == "design"
        assert member.values.get("timber", "TB20") == "TB20"
        assert member_type == "timber-beam" or member.values["gain_factor"] == 1
        assert 0 < pair.predicted < pair.published, member.id


@pytest.mark.parametrize(
    ("key", "low", "high"),
    [
        (("timber-column", "tests"), 0.78, 1.00),
        (("timber-column", "calibration"), 1.00, 1.00),
        (("timber-beam", "tests"), 0.82, 0.96),
        (("timber-beam", "modulus"), 1.00, 1.00),
        (("rc-column", "tests"), 0.78, 1.25),
        (("rc-column", "paper-N_u"), 0.80, 1.30),
    ],
)
def test_ratios_are_those_calculated_separately(compared, key, low, high):
    assert (compared[key].lowest.ratio, compared[key].highest.ratio) == pytest.approx((low, high), abs=0.005)


def test_the_unsafe_cases_are_not_hidden(compared):
    def worst(key):
        pair = compared["rc-column", key].worst_unsafe
        return pair.point.label.en, pytest.approx(pair.ratio, abs=0.005)

    assert worst("tests") == ("JGZ-A5", 2655.31 / 2132)
    assert worst("stronger-concrete") == ("JGZ-A5", 1.44)
    assert worst("outside")[0] == "JGZ-B5"


def test_worked_examples_are_met_to_their_last_digit(compared):
    pairs = [
        pair for one in compared.values() if one.series.kind is Kind.WORKED_EXAMPLE for pair in one.pairs
    ]
    assert len(pairs) == 12
    for pair in pairs:
        digit = 10.0 ** -len(pair.point.printed.partition(".")[2])
        assert pair.predicted == pytest.approx(
            pair.published, abs=0.6 * digit
        )  # one source rounds as it goes


def test_finite_elements_are_kept_apart_from_tests(compared):
    def labels(kind):
        chosen = [
            one for (name, _), one in compared.items() if name == "rc-column" and one.series.kind is kind
        ]
        return [pair.point.label.en for one in chosen for pair in one.pairs]

    assert sorted(labels(Kind.TEST)) == [member.id for member in concrete.SPECIMENS.values()]
    assert len(set(labels(Kind.FINITE_ELEMENT)) - set(labels(Kind.TEST))) == 24 + 26


def test_finite_element_gaps_are_those_of_the_tested_layouts(compared):
    gaps = {
        pair.point.label.en: pair.point.members[0].values["strip_gap"]
        for pair in compared["rc-column", "fe-T"].pairs
    }
    assert [gaps[f"JGZ-I{n}"] for n in (1, 3, 5)] == pytest.approx([275, 137.5, 91.7], abs=0.05)


def test_the_columns_table_agrees_with_itself():
    for _, bars, calculated, tested, ratio, error in column.TABLE_2:
        assert float(calculated) == pytest.approx(1300.55 + 131.63 * int(bars))
        assert float(calculated) / float(tested) == pytest.approx(float(ratio), abs=0.0006)
        assert 100 * (float(ratio) - 1) == pytest.approx(float(error))


def test_the_beams_tables_agree_with_each_other():
    for printed in beam.PUBLISHED.values():
        row = {key: float(figure) for key, figure in printed.items()}
        assert 0.36 * row["P"] == pytest.approx(row["M"], abs=0.006)
        assert 100 * row["P"] / 15.97 == pytest.approx(row["P_share"], abs=0.01)
        assert row["E"] * 7.2e-3 == pytest.approx(row["EI"], abs=0.06)
        assert 0.9 * (row["M_t"] + row["M_c"] + row["M_p"]) == pytest.approx(row["M_cal"], abs=0.011)
        assert 100 * (row["X_cal"] / row["X"] - 1) == pytest.approx(row["X_error"], abs=0.01)


def test_the_specimens_project_holds_the_same_specimens(compared):
    results = load_results(ROOT / "projects" / "specimens.yaml")
    for key in (
        ("timber-column", "tests"),
        ("timber-beam", "tests"),
        ("rc-column", "tests"),
        ("rc-column", "outside"),
        ("rc-column", "unwrapped"),
    ):
        for pair in compared[key].pairs:
            name = pair.point.label.en
            result = results[name[:4] if name.startswith("TC") else name]
            assert result[result.after.resistance] == pytest.approx(pair.predicted)
            assert pair.point.printed in result.member.values["description"]
    expected = json.loads((ROOT / "tests" / "data" / "papers.expected.json").read_text("utf-8"))
    for name, values in expected.items():
        assert {key: results[name][key] for key in values} == pytest.approx(values, rel=1e-3)


def made_up(*predictions, **options):
    points = [Point(Text.same(f"S{n}"), "100", (), float) for n in range(len(predictions))]
    series = replace(Series("s", Kind.TEST, Text.same(""), Text.same(""), KN, ()), **options)
    return comparison.Comparison(series, tuple(map(comparison.Pair, points, predictions)))


def test_statistics():
    one = made_up(70, 110, 90)
    assert (one.mean, one.scatter) == pytest.approx((0.9, 0.2 / 0.9))
    assert "at worst S1, which is 10.0\u00a0% too high" in summary.finding(one).en
    assert made_up(70, 100).worst_unsafe is made_up(70, 100).scatter is None
    assert made_up(70, 110, capacity=False).worst_unsafe is None
    assert "1.001" in summary.finding(made_up(100.001)).en


@pytest.mark.parametrize(
    ("member_type", "zh", "en"),
    [
        ("timber-column", "标定", "a calibration"),
        ("timber-beam", "不是盲测", "not blind"),
        ("tenon-joint", "未经试验验证", "no validation against tests"),
        ("rc-column", "JGZ-A5，高出 24.5%", "JGZ-A5, which is 24.5"),
    ],
)
def test_the_short_form_gives_the_chief_doubt(member_type, zh, en):
    assert any(zh in text.zh and en in text.en for text in short_form(member_type))


def test_a_method_with_no_evidence_says_so(monkeypatch):
    monkeypatch.setattr(methods, "part", lambda *_: None)
    (text,) = short_form.__wrapped__("timber-beam")
    assert "no validation" in text.en
    assert short_form("calc") == ()


def test_the_short_form_loads_nothing_that_prints():
    script = (
        "import sys; from calcs.validation import short_form; assert short_form('rc-column'); "
        "sys.exit(bool({'weasyprint', 'pikepdf', 'jinja2'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT).returncode == 0
