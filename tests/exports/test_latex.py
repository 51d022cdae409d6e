"""The LaTeX is read back as a checker would read it, and its arithmetic is done again."""

import math
import random
import re
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest

from calcs.engine import evaluate
from calcs.engine.loading import load_results
from calcs.exports import latex
from calcs.exports.explanation import explain
from calcs.exports.jupyter import member_bundle
from calcs.model.copying import replace
from calcs.model.figures import Figures
from tests.exports.samples import DATA, OWN, own_results

PROJECTS = Path(__file__).parents[2] / "projects"
# In newtons and millimetres.
UNITS = {
    "mm": 1, "cm": 10, "m": 1e3, "ft": 304.8, "N": 1, "kN": 1e3, "MN": 1e6, "kip": 4448.2216152605,
    "kPa": 1e-3, "MPa": 1, "GPa": 1e3, "rad": 1, "s": 1, "percent": 0.01, "permille": 0.001,
}  # fmt: skip
WORDS = {
    **vars(math), **UNITS, "ln": math.log, "arcsin": math.asin, "arccos": math.acos, "arctan": math.atan,
    "round": lambda x, n=0: math.copysign(math.floor(abs(x) * 10**n + 0.5), x) / 10**n,
}  # fmt: skip
NUMBER = r"[0-9.]+(?: \\times 10\^\{-?[0-9]+\})?"
TO_PYTHON = [
    (r"\\text\{‰\}", "permille"), (r"\\%", "percent"),
    (rf"({NUMBER})\\ \\mathrm\{{((?:[^{{}}]|\{{-?[0-9]\}})*)\}}", r"(\1 * \2)"),
    (rf"({NUMBER})\{{\}}\^\{{\\circ\}}", r"radians(\1)"),
    (r" \\times 10\^\{(-?[0-9]+)\}", r"e\1"), (r"\\operatorname\{(\w+)\}", r"\1"),
    (r"\\log_\{(\d+)\}", r"log\1"),
    (r"\\left\\l(ceil|floor)", r"\1("), (r"\\left\|", "abs("), (r"\\right(\\rceil|\\rfloor|\|)", ")"),
    (r"\\left|\\right|\\ ", ""), (r"\\cdot", "*"), (r"\^", "**"), (r"\\(?!frac)", ""),
    (r"\\frac", "frac"), (r"\}\{", ","), (r"\{", "("), (r"\}", ")"),
]  # fmt: skip


def value_of(tex, **symbols):
    for pattern, python in TO_PYTHON:
        tex = re.sub(pattern, python, tex)
    return eval(tex, WORDS | {"frac": lambda top, bottom: top / bottom} | symbols)


def stages_of(step, figures):
    maths = next(part for part in latex.paragraphs(step, figures) if isinstance(part, latex.Maths))
    return [stage.strip() for stage in re.split(r"(?:\\\\\n)?&?=", maths.aligned)]


@pytest.mark.parametrize("path", [*sorted(PROJECTS.glob("*.yaml")), OWN], ids=lambda path: path.stem)
def test_every_substitution_gives_the_recorded_value(path):
    results, redone = load_results(path), 0
    for result in results.sheets:
        figures = Figures(result.entries)
        for step in result.steps.values():
            *stages, shown = stages_of(step, figures)
            recorded = pytest.approx(step.value * step.unit.scale, rel=2e-3, abs=1e-6 * step.unit.scale)
            assert value_of(shown) == recorded, step.name
            if len(stages) == 3:
                assert value_of(stages[2]) * (step.unit.scale if step.empirical else 1) == recorded, stages
                redone += 1
    assert redone > 20


@pytest.mark.parametrize(
    "path", [PROJECTS / "frame.yaml", DATA / "bay.yaml", OWN], ids=lambda path: path.stem
)
def test_every_comparison_is_true_as_shown(path):
    signs, count = {r"\leq": "<=", r"\geq": ">=", r"\neq": "!=", "<": "<", ">": ">"}, 0
    for result in load_results(path).members:
        for line in re.findall(
            r"\{aligned\}\n&(.*?)\n\\end", member_bundle(result, "en")["text/latex"], re.S
        ):
            sides = re.split(r" (?:\\\\\n&)?(\\leq|\\geq|\\neq|<|>) ", line)
            if len(sides) == 3:
                left, right = (value_of(side.rpartition("= ")[2]) for side in sides[::2])
                assert eval(f"{left:.12g} {signs[sides[1]]} {right:.12g}"), line
                count += 1
    assert count > 5


def test_no_formula_loses_a_bracket():
    forms = [
        "({} + {})", "({} - {})", "({} * {})", "({} / (abs({}) + 1))", "(-{})", "({})**2",
        "(b**sin(atan({})))",
        "(a / sqrt(b) * ({} + {}))", "(a / -b * ({} - {}))", "max({}, {})", "log(max(abs({}), b))",
        "log10(b + abs({}))", "ceil({} + 0.123)", "({} / b / c**2 * pi)", "cos(atan({}))", "((b**2)**c * {})",
    ]  # fmt: skip
    rng, given = random.Random(1), {"a": -1.5, "b": 2.25, "c": 0.75}

    def formula(depth):
        return (
            rng.choice(forms).format(formula(depth - 1), formula(depth - 1)) if depth else rng.choice("abc3")
        )

    typed = {f"x{n}": formula(1 + n % 3) for n in range(120)}
    calc = "\n".join(f"{name} = {text}" for name, text in (given | typed).items())
    sheet = evaluate(replace(own_results().project, calc=calc, members=())).calculations[0]
    figures = Figures(sheet.entries)
    for name, text in typed.items():
        _, *stages, _ = stages_of(sheet.steps[f"calc.{name}"], figures)
        for stage in stages:
            assert value_of(stage, **given) == pytest.approx(eval(text, vars(math) | given), abs=1e-9), text


def test_explain_gives_the_step_and_then_those_behind_it(calcs):
    done = calcs("explain", DATA / "design.yaml", "post-wrapped", "--latex")
    first, *behind = re.findall(r"\$\$\n\\begin\{aligned\}\n(.*?)\n\\end\{aligned\}\n\$\$", done.out, re.S)
    assert done.status == 0
    assert first.startswith(r"u_{\mathrm{N}} &= \frac{ N_{\mathrm{d}} }{ N_{\mathrm{Rd}} } = \frac{ ")
    assert behind.count(r"D &= 300\ \mathrm{mm}") == 1 and "GB 50005-2017 5.1.4" in done.out


def test_an_unknown_a_table_a_check_and_a_received_load_say_where_they_come_from():
    solved = explain(load_results(DATA / "papers.yaml"), "P1", "X", "en", as_latex=True)
    assert "solved so that\n$$\n\\begin{aligned}\n&F_{\\mathrm{t}} + F_{\\mathrm{p,1}} = " in solved
    table = explain(own_results(), "P1", "k'", "en", as_latex=True)
    assert r"D = 400\ \mathrm{mm} < 900\ \mathrm{mm}" in table and "k' &= " in table
    assert r"\leq 1" in explain(own_results(), "P1", "check_c1", "en", as_latex=True).split("$$")[1]
    assert "\n\nroofs." in explain(load_results(DATA / "bay.yaml"), "Z1-A", "G_k", "en", as_latex=True)


def test_users_text_is_neither_latex_nor_markup():
    bundle = member_bundle(own_results().members[0], "en")
    assert r"\textless{}b\textgreater{}bay" in bundle["text/latex"]
    assert r"\$y\$ \textbackslash{}alpha" in bundle["text/latex"] and r"\text{开间}" in bundle["text/latex"]
    prose = re.sub(r"\$\$.*?\$\$", "", bundle["text/markdown"], flags=re.S)
    assert "HYPERLINK" in prose and not any(mark in prose for mark in ("<b>", "<img", "$", "\\"))


def test_jupyter_shows_handcalcs_and_the_summary():
    cells = [f"import calcs; results = calcs.evaluate(calcs.load({str(OWN)!r})); results", "results['P1']"]
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, cells)])
    nbclient.NotebookClient(notebook, kernel_name="python3", timeout=None).execute()
    (summary, own), (member,) = (
        [out.data for out in cell.outputs if "data" in out] for cell in notebook.cells
    )
    assert "<table>" in summary["text/html"] and r"A_{\mathrm{trib}} &= " in own["text/markdown"]
    assert r"\begin{aligned}" in member["text/latex"] and "text/html" not in member


def test_handcalcs_is_loaded_only_when_it_renders():
    script = "import sys, calcs.api, calcs.exports.explanation; sys.exit('handcalcs' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
