import re
from xml.etree import ElementTree

import openpyxl
import pytest

from calcs.cli import main
from calcs.engine import evaluate
from calcs.exports.explanation import explain
from calcs.exports.jupyter import member_html, results_html
from calcs.model.copying import replace
from tests.exports.samples import DATA, OWN, own_results, random_results

DESIGN, PAPERS = str(DATA / "design.yaml"), str(DATA / "papers.yaml")


def test_explain_goes_from_the_utilisation_down_to_inputs_and_clauses(capsys):
    assert main(["explain", DESIGN, "post-wrapped"]) == 0
    text = capsys.readouterr().out
    assert text.splitlines()[2].startswith("u_N = ")
    assert "D = 300 mm  Diameter  [Input: diameter]" in text and "GB 50005-2017 5.1.4" in text
    assert text.count("Sound diameter") == 1 and "D_s = 300 mm  (see above)" in text
    assert "Branches and ranges" in text


def test_explain_shows_the_balance_of_an_unknown(capsys):
    main(["explain", PAPERS, "P1", "X"])
    text = capsys.readouterr().out
    assert "solved so that F_t + F_p,1 = F_c" in text and "[Input: frp_positions]" in text


@pytest.mark.parametrize("symbol", ["phi_0", "φ_0"])
def test_explain_takes_either_spelling_and_another_language(capsys, symbol):
    main(["explain", DESIGN, "post-wrapped", symbol, "--lang", "zh"])
    assert re.match("φ_0 = .*稳定系数", capsys.readouterr().out.splitlines()[2])


@pytest.mark.parametrize(
    ("words", "nearest"), [(["post-wraped"], "post-wrapped"), (["joint", "m_rd"], "M_Rd")]
)
def test_explain_suggests_the_nearest_name(capsys, words, nearest):
    assert main(["explain", DESIGN, *words]) == 2
    assert f"Did you mean {nearest}" in capsys.readouterr().err


def test_explain_follows_a_key_into_the_longest_block():
    chain = "x0 = 1 kN\n" + "".join(f"x{n} = x{n - 1} + x0\n" for n in range(1, 500))
    project = own_results().project
    member = replace(project.members[0], values={**project.members[0].values, "calc": "N = x499"})
    results = evaluate(replace(project, calc=chain, members=(member,)))
    text = explain(results, member.id, "axial_load", "en")
    assert text.splitlines()[2].startswith("N = 500 kN") and "x0 = 1 kN  [Own calculation]" in text


@pytest.mark.parametrize("suffix", ["xlsx", "ipynb", "docx"])
def test_export_writes_its_file_and_reports_a_failing_member(tmp_path, suffix):
    assert main(["export", str(OWN), "--to", suffix, "-o", str(tmp_path)]) == 1
    assert [path.name for path in tmp_path.iterdir()] == [f"own.{suffix}"]


def test_export_replaces_an_earlier_export_but_never_a_schedule(tmp_path, capsys):
    command, target = ["export", DESIGN, "--to", "xlsx", "-o", str(tmp_path)], tmp_path / "design.xlsx"
    assert main(command) == main([*command, "--lang", "zh"]) == 1
    assert openpyxl.load_workbook(target).sheetnames[0] == "汇总"
    openpyxl.Workbook().save(target)
    schedule = target.read_bytes()
    assert main(command) == 2
    assert target.read_bytes() == schedule and "may be a schedule" in capsys.readouterr().err


def test_jupyter_display_is_typeset_and_escaped():
    pages = [
        member_html(result, "both") for result in (*own_results().members, *random_results(5, 1).members)
    ]
    for html in pages:
        page = ElementTree.fromstring(html.replace("<br>", "<br/>"))
        assert page.findall(".//{*}mfrac") and page.findall(".//{*}msub")
    summary = results_html(own_results())
    assert "&lt;script&gt;" in summary and "<script" not in summary and "Fail" in summary
    assert "&lt;b&gt;bay" in pages[0]


def test_a_formula_that_excel_would_drop_is_refused(calcs, tmp_path):
    places = "; ".join(f"{100 * number + 50} mm" for number in range(34))
    beam = (
        "id: B, type: timber-beam, timber: TC13A, width: 400 mm, depth: 600 mm, span: 6 m, dead_load: 1 kN/m"
    )
    loads = f"point_positions: {places}, point_dead_loads: {'; '.join(['1 kN'] * 34)}"
    (tmp_path / "p.yaml").write_text(f"members: [{{{beam}, {loads}}}]", "utf-8")
    done = calcs("export", tmp_path / "p.yaml", "--to", "xlsx", "-o", tmp_path, "--lang", "en")
    assert (
        done.status == 2
        and "member B: A formula is too long" in done.err
        and not (tmp_path / "p.xlsx").exists()
    )
