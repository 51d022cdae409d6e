"""A book's copy of what was typed: all that was read, and nothing else."""

import datetime
import json
from pathlib import Path

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from PIL import Image

from calcs.model.copying import replace
from calcs.reading import read, resolved, transcript, typed
from calcs.reading.faults import Reading
from calcs.workbench.source import Source

ROOT = Path(__file__).parents[2]
COLUMN = "- {id: Z1, type: timber-column, diameter: 0.3 m, effective_length: 3200 mm, timber: TC13A%s}\n"


def kept(path):
    project, problems = read(path)
    assert not problems
    return typed.dump(project, resolved.dump(project)).decode()


@pytest.mark.parametrize(
    "path",
    [*sorted(ROOT.glob("projects/*.yaml")), ROOT / "tests/data/hall-survey.csv"],
    ids=lambda path: path.name,
)
def test_each_example_reads_back(path):
    assert json.loads(kept(path))["files"]


def test_lines_are_kept_as_typed_without_comments(tmp_path):
    (tmp_path / "SECRET.yaml").write_text(
        "# SECRET fee\nproject:\n  title: '𠀀 #3'  # SECRET\ncalc: |  # SECRET\n  a = 15 * 0  # shown\n"
        + " # SECRET\nmembers: # SECRET\n"
        + COLUMN % " # SECRET\n  ",
        "utf-8",
    )
    text = kept(tmp_path / "SECRET.yaml")
    lines = json.loads(text)["files"][0]["lines"]
    assert "SECRET" not in text and "diameter: 0.3 m" in lines[7]
    assert lines[:5] == ["", "project:", "  title: '𠀀 #3'", "calc: |", "  a = 15 * 0  # shown"]


def test_only_the_cells_that_were_read_are_kept(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "SECRET木柱"
    sheet.append(["SECRET survey"])
    sheet.append(["编号", "直径", "计算长度 (m)", "timber", "timber_fc", "# SECRET", "description"])
    power = CellRichText("9.5 N/mm", TextBlock(InlineFont(vertAlign="superscript"), "2"))
    sheet.append(["Z1", 30, 3.2, "TC13A", power, "SECRET fee", datetime.datetime(2020, 1, 2)])
    sheet.append(["Z2", "300 mm", 3.2, None, None, "SECRET", "a_x000B_b"])
    sheet.append(["制表：SECRET"])
    sheet.merge_cells("D3:D4")
    sheet["B3"].number_format = '0" cm"'
    book.create_sheet("SECRET fees").append(["SECRET", 1])
    (tmp_path / "SECRET").mkdir()
    book.save(tmp_path / "SECRET/a.xlsx")
    (tmp_path / "SECRET.csv").write_text(
        "id;type;备注;diameter (m);effective_length (m);timber\nZ3;木柱;SECRET;0,3;3,2;TC13A\n", "utf-8"
    )
    (tmp_path / "SECRET list.csv").write_text("key,remark,by\ngb50005-2003.TC13A.f_c,SECRET,office\n")
    (tmp_path / "hall.yaml").write_text(
        "schedules: [SECRET/a.xlsx, './SECRET.csv']\nconfirmations: SECRET list.csv\n"
    )
    text = kept(tmp_path / "hall.yaml")
    assert "SECRET" not in text and str(tmp_path) not in text
    assert all(piece in text for piece in ('"0,3"', '0\\" cm\\"', "a_x000B_b", '["2",1,false]', "office"))


def test_a_table_of_forces_beneath_the_members(tmp_path):
    (tmp_path / "hall.csv").write_text(
        "id,type,beam_depth (mm),beam_width (mm)\nJ1,tenon-joint,300,200\n"
        "id,工况,M (kN·m),# notes\nJ1,恒,-1.25,SECRET\n,活,0.2\n",
        "utf-8",
    )
    text = kept(tmp_path / "hall.csv")
    assert "-1.25" in text and "tenon-joint" in text and "SECRET" not in text


def test_pictures_and_templates_need_not_be_there(tmp_path):
    Image.new("L", (9, 9)).save(tmp_path / "a.png")
    (tmp_path / "house").mkdir()
    text = "project: {logo: a.png, templates: house}\nmembers:\n" + COLUMN % ", photos: [a.png]"
    (tmp_path / "hall.yaml").write_text(text)
    assert "a.png" in kept(tmp_path / "hall.yaml")


def test_a_year_built_is_read_again_in_the_year_of_the_build(tmp_path):
    (tmp_path / "hall.yaml").write_text("members:\n" + COLUMN % ", year_built: 1726")
    project, _ = read(
        tmp_path / "hall.yaml", reading=Reading(tmp_path, transcript=transcript.Transcript(year=2019))
    )
    inputs = resolved.dump(project)
    assert json.loads(typed.reread(typed.dump(project, inputs), inputs))["members"][0]["age"] == 293
    (tmp_path / "hall.yaml").write_text("members:\n" + COLUMN % "")
    assert json.loads(kept(tmp_path / "hall.yaml"))["year"] is None


def test_a_project_changed_in_python_has_none(tmp_path):
    project, _ = read(ROOT / "projects/frame.yaml")
    fewer = replace(project, members=project.members[:1])
    assert typed.dump(fewer, resolved.dump(fewer)) is None


def test_an_edit_in_the_workbench_is_kept(tmp_path):
    text = "members:\n" + COLUMN % "" + (COLUMN % "").replace("Z1", "Z2")
    project = Source.read(tmp_path / "hall.yaml", text).with_text(text.replace("0.3 m", "31 cm", 1)).project
    assert b"31 cm" in typed.dump(project, resolved.dump(project))
