import json
import subprocess
import sys

import nbclient
import nbformat
import pytest

from calcs.exports.notebook import export
from calcs.model.copying import replace
from tests.exports.samples import bay_results, own_results, published_results, random_results

REPORT = "import json, sys; assert 'calcs' not in sys.modules; print(json.dumps(results))"


def notebook_of(results, language="en"):
    notebook = nbformat.reads(export(results, language).decode(), 4)
    nbformat.validate(notebook)
    return notebook


def run_unrendered(notebook):
    """Runs the code without typesetting it, which is most of handcalcs's time."""
    lines = [line for cell in notebook.cells if cell.cell_type == "code" for line in cell.source.splitlines()]
    script = "\n".join(
        [*(line for line in lines if not line.startswith(("%%", "import handcalcs", "handcalcs."))), REPORT]
    )
    return subprocess.run(
        [sys.executable, "-X", "utf8", "-"], input=script, capture_output=True, encoding="utf-8"
    )


def assert_agrees(found, results):
    for result in results.sheets:
        assert found[result.id] == pytest.approx({name: result[name] for name in result.steps}, rel=1e-6)


def test_a_kernel_renders_every_cell_and_agrees():
    tested = [r for r in random_results(4, 1).members if r.member.basis == "test"]
    kinds = {r.member.type: r for r in tested if r.member.type in ("timber-beam", "tenon-joint")}
    results = replace(own_results(), members=(own_results().members[0], *kinds.values()))
    notebook = notebook_of(results, "both")
    notebook.cells.append(nbformat.v4.new_code_cell(REPORT))
    nbclient.NotebookClient(notebook, kernel_name="python3", timeout=None).execute()
    assert_agrees(json.loads("".join(output.text for output in notebook.cells[-1].outputs)), results)
    rendered = [cell for cell in notebook.cells if cell.source.startswith("%%render")]
    assert len(rendered) > 10
    assert all(r"\begin{aligned}" in cell.outputs[0].data["text/latex"] for cell in rendered)


@pytest.mark.parametrize("sample", [published_results, bay_results, lambda: random_results(4, 3)])
def test_every_type_on_both_bases_agrees(sample):
    results = sample()
    done = run_unrendered(notebook_of(results))
    assert not done.stderr
    assert_agrees(json.loads(done.stdout.splitlines()[-1]), results)
    assert "(book:" not in done.stdout and ": here " not in done.stdout


def changed(member_type, key, factor):
    results = published_results()
    result, step = next(
        (result, step)
        for result in results.members
        for step in result.steps.values()
        if (result.member.type, result.member.basis, step.key) == (member_type, "design", key)
    )
    notebook = notebook_of(replace(results, members=(result,)))
    for cell in notebook.cells:
        cell.source = cell.source.replace(f"\n{step.name} = (", f"\n{step.name} = ({factor} * ")
    return run_unrendered(notebook)


def test_it_solves_for_itself():
    assert "  X: here " in changed("timber-beam", "depth", 1.05).stdout


def test_it_stops_where_a_range_has_turned():
    assert "no longer apply" in changed("timber-column", "strip_gap", 20).stderr


def test_users_text_is_neither_code_nor_markup():
    cells = notebook_of(own_results()).cells
    prose = "".join(cell.source for cell in cells if cell.cell_type == "markdown")
    assert "HYPERLINK" in prose and "alert" in prose
    assert not any(mark in prose for mark in ("<script", "<b>", "$", "\\", "[a]"))
    assert not any("HYPERLINK" in cell.source for cell in cells if cell.cell_type == "code")
