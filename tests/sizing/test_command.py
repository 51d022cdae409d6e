"""`calcs size` as a user runs it: what it says, and what becomes of the file."""

import textwrap
from pathlib import Path

import openpyxl
import pytest
from PIL import Image

from calcs.cli import main
from calcs.engine.loading import load_results
from calcs.reading import read, resolved

POST = (
    "type: timber-column, timber: TC13A, timber_fc: 9.5 MPa, diameter: 300 mm, effective_length: 3200 mm, "
    "dead_share: 0.5, load_at_repair: 0"
)
DEFAULTS = f"defaults:\n  timber-column: {{{POST.partition(', ')[2]}}}\n"
FRONT = "project: {title: T, language: en}\n"
# As it stands the post carries 469 kN, so 100 kN needs nothing, 478 kN needs strips and 900 kN is hopeless.
SCHEDULE = (
    "木柱勘察表\n编号,类型,柱径 (mm),计算长度 (m),timber,axial_load (kN),"
    "wrap,frp_grade,frp_thickness (mm),dead_share,load_at_repair,备注\n"
    "01,木柱,300,3.2,TC13A,100,满包,II,0.111,0.5,0,柱脚有墨书\n1.10,木柱,300,3.2,TC13A,605,,,,0.5,0,\n"
)


@pytest.fixture
def size(tmp_path, capsys):
    def run(content, name="old.yaml", target="new.yaml", status=0):
        source = tmp_path / name
        if content is not None:
            source.write_bytes(content if isinstance(content, bytes) else textwrap.dedent(content).encode())
        before = source.read_bytes()
        found = main(["size", str(source), "-o", str(tmp_path / target)])
        run.said = "".join(capsys.readouterr())
        assert found == status, run.said
        assert source.read_bytes() == before
        if status == 2:
            return None
        if status == 0:
            run.results = load_results(tmp_path / target)
            assert not run.results.failed
        return (tmp_path / target).read_bytes().decode()

    return run


def test_only_the_retrofit_changes(size):
    old = (
        f"# Survey of May\n{FRONT}\n{DEFAULTS}\nmembers:\n"
        "-   id: 01   # by the door\n    type: 木柱\n    wrap: 'full'   # as agreed\n    frp_layers: 2\n"
        "    frp_grade: I\n    frp_thickness: 0.167mm\n    axial_load: 0.1 MN\n\n"
        "# The next one\n-   id: no\n    type: timber-column\n    axial_load: 100 kN\n"
    )
    new = size(old)
    assert new == old.replace("    frp_layers: 2\n", "").replace("wrap: 'full'", "# wrap: 'full'")
    assert "01: passes as it stands" in size.said
    assert "retrofit is removed" in size.said


def test_a_changed_value_keeps_its_place_and_comment(size):
    new = size(
        f"{FRONT}{DEFAULTS}members:\n  - wrap: full  # ask the owner\n    bar_count: 4\n    id: Z\n"
        "    type: timber-column\n    bar_diameter: 16 mm\n    axial_load: =N\n"
        "    calc: |\n      N = 478 kN\n\n# End"
    )
    assert "  - wrap: strips  # ask the owner\n    id: Z\n" in new
    assert "      N = 478 kN\n    strip_width: 100 mm\n" in new
    assert new.endswith("\n\n# End\n")
    assert "frp_grade: I" in size.said.partition("Stock materials")[2]


def test_sizing_twice_changes_nothing(size):
    first = size((Path(__file__).parents[1] / "data" / "columns.yaml").read_bytes())
    assert size(first.encode()) == first


@pytest.mark.parametrize(
    "member",
    [
        "{wrap: full, frp_layers: 2, id: Z, POST, FABRIC, LOAD}",
        "{id: Z, POST, FABRIC, LOAD, wrap: full, bar_count: 2, bar_diameter: 12 mm, bar_fy: 360 MPa}",
        "{id: Z, POST, FABRIC, LOAD, wrap: full, groove_width: 30 mm,}",
        "{id: Z, POST, FABRIC, LOAD, strip_gap: , wrap: full, bar_count: 0}",
        "{id: Z, POST, FABRIC, LOAD, # kept\n     wrap: full, # kept\n     bar_count: 0 # kept\n    }",
        "\n    wrap:  # kept\n      full\n    <<: {id: Z, POST, FABRIC, LOAD, bar_count: 0}\n    strip_gap:",
        "bar_count: 0  # kept\n    <<: {id: Z, POST, FABRIC, LOAD, wrap: full}",
    ],
)
@pytest.mark.parametrize("load", ["axial_load: 100 kN", "axial_load: 478 kN"])
def test_any_style_is_edited(size, member, load):
    member = member.replace("POST", POST).replace("FABRIC", "frp_grade: I, frp_thickness: 0.167 mm")
    new = size(f"members:\n  - {member.replace('LOAD', load)}\n")
    assert new.count("# kept") == member.count("# kept")
    assert size.results["Z"].member.values.get("wrap") == (None if "100" in load else "strips")


def test_a_list_of_positions_keeps_its_comments(size):
    new = size(
        """\
        members:
          - id: L
            type: timber-beam
            frp_positions:  # first
              - 0 mm  # second
              - 30 mm
            width: 160 mm
            depth: 300 mm
            timber: TC13A
            moment: 35 kN*m
            shear: 10 kN
            dead_share: 0.5
            load_at_repair: 0
        """
    )
    assert "    frp_positions: [0 mm]  # first\n    # second\n    width: 160 mm\n" in new


def test_anchors_and_merge_keys_do_not_carry_a_change_to_others(size):
    size(
        f"""\
        members:
          - &first {{id: A, {POST}, axial_load: 100 kN, wrap: strips, strip_width: &w 300 mm,
                    strip_gap: 40 mm, frp_grade: I, frp_thickness: 0.167 mm}}
          - &second
            <<: *first
            id: B
            axial_load:
            diameter: *w
          - {{<<: *second, id: C, axial_load: 478 kN}}
          - {{<<: *second, id: D, axial_load: 100 kN}}
        """
    )
    a, b, c, d = (result.member.values for result in size.results.members)
    assert "wrap" not in a and "wrap" not in d
    assert (b["wrap"], b["strip_width"], b["strip_gap"], b["diameter"]) == ("strips", 300, 40, 300)
    assert (c["strip_width"], c["diameter"]) == (100, 300)


def test_a_default_retrofit_moves_to_the_members_that_keep_it(size):
    new = size(
        f"""\
        defaults:
          木柱:
            wrap: full  # the usual
            frp_grade: I
            frp_thickness: 0.167 mm
        members:
          - {{id: A, {POST}, axial_load: 100 kN}}
          - {{id: B, {POST}}}
        """
    )
    assert "    # wrap: full  # the usual\n" in new
    assert [result.retrofitted for result in size.results.members] == [False, True]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
def test_other_encodings_become_utf8_with_the_same_line_ends(size, encoding):
    old = f"# 大殿前檐柱的勘察记录\nmembers:\n  - {{id: 前檐柱, {POST}, axial_load: 478 kN}}\n".replace(
        "\n", "\r\n"
    )
    new = size(old.encode(encoding))
    assert new.startswith("\ufeff# 大殿前檐柱的勘察记录\r\nmembers:\r\n")
    assert "前檐柱: 建议加固" in size.said


def test_the_inputs_attached_to_a_book_can_be_sized(size, tmp_path):
    (tmp_path / "a.yaml").write_text(f"members: [{{id: Z, {POST}, axial_load: 478 kN}}]")
    size(resolved.dump(read(tmp_path / "a.yaml")[0]), "inputs.json")
    assert size.results["Z"].retrofitted


def test_site_work_is_said_loudly_and_in_the_file(size):
    new = size(f"{FRONT}members:\n  - {{id: Z, {POST}, decay_depth: 5 mm, axial_load: 440 kN}}\n")
    assert new.startswith("# Z: SITE WORK: repair the surface decay.")
    assert "members:\n  # SITE WORK" in new
    assert "SITE WORK is assumed, and you must confirm it: Z" in size.said


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ("axial_load: 900 kN", "Not met: Axial compression (1."),
        ("axial_load: 100 kN, heart_rot_diameter: 240 mm", "No repair that was tried saves it"),
        (
            "axial_load: 440 kN, decay_depth: 5 mm, decay_repaired: no",
            "the file states decay_repaired: false",
        ),
        ("axial_load: 600 kN, heart_rot_diameter: 90 mm", "The member has heart rot"),
    ],
)
def test_where_nothing_passes_the_member_stays_and_the_reason_is_given(size, keys, reason):
    old = f"{FRONT}repairs: [cfrp, bars]\nmembers:\n  - {{id: Z, {POST}, {keys}}}\n"
    assert size(old, status=1) == old
    assert reason in size.said


def test_a_schedule_as_the_project(size):
    new = size(SCHEDULE.encode("gb18030"), "柱.csv")
    assert [result.id for result in size.results.members] == ["01", "1.10"]
    assert [result.retrofitted for result in size.results.members] == [False, True]
    assert size.results.project.info.title.zh == "柱"
    assert "# 木柱勘察表" in new and '# 备注: 柱脚有墨书\n  - id: "01"' in new


def test_a_workbook_keeps_its_words_and_pictures(size, tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "a b.png")
    book = openpyxl.Workbook()
    book.active.append(
        [
            "id",
            "type",
            "diameter",
            "effective_length",
            "timber",
            "axial_load",
            "calc",
            "description",
            "photos",
        ]
    )
    words = 'a: "b" # c, {d}\u2028e'
    book.active.append(
        ["Z", "木柱", "0.3 m", "3.2 m", "TC13A", "N", "G = 320 kN\nN = 2 * G", words, "a b.png"]
    )
    book.save(tmp_path / "survey.xlsx")
    size(None, "survey.xlsx")
    old, new = read(tmp_path / "survey.xlsx")[0].members[0], size.results.project.members[0]
    assert old.values.items() < new.values.items()


@pytest.mark.parametrize(
    ("text", "order"),
    [
        ("schedules: s.csv  # kept\n", "01 1.10"),
        ("schedules:\n- s.csv  # kept\nmembers:\n", "01 1.10"),
        ("schedules: [s.csv]\nmembers:\n# - kept\n- MEMBER\n", "01 1.10 A"),
        ("members:\n    - MEMBER\nschedules: [s.csv]\nbasis: design", "A 01 1.10"),
        ("members: [MEMBER]\nschedules: [s.csv]\n", "A 01 1.10"),
        ("schedules: [s.csv]\nmembers: MEMBER\n", "01 1.10 A"),
        ("members:\n  <<: MEMBER\n  design_life: 50\nschedules: [s.csv]\n", "A 01 1.10"),
        ("{schedules: [s.csv]}", "01 1.10"),
        ("{members: [MEMBER], schedules: [s.csv]}", "A 01 1.10"),
    ],
)
def test_scheduled_members_are_listed_in_their_order(size, tmp_path, text, order):
    (tmp_path / "s.csv").write_text(SCHEDULE, "utf-8")
    new = size(text.replace("MEMBER", f"{{id: A, {POST}}}"), target="out/new.yaml")
    assert [result.id for result in size.results.members] == order.split()
    assert new.count("kept") == text.count("kept")
    assert (tmp_path / "s.csv").read_text("utf-8") == SCHEDULE


def test_in_another_folder_schedules_are_found_and_pictures_copied(size, tmp_path):
    (tmp_path / "s.csv").write_text("id,type,axial_load\nS,timber-column,100 kN\n")
    (tmp_path / "house").mkdir()
    (tmp_path / "house" / "firm.css").write_text("p {}")
    Image.new("RGB", (4, 4)).save(tmp_path / "house" / "z.png")
    old = (
        f"project: {{language: en, templates: house}}\n{DEFAULTS}schedules: [s.csv]\n"
        "members:\n  - {id: Z, type: timber-column, axial_load: 478 kN, photos: [house/z.png]}\n"
    )
    assert "schedules: [" + '"../../s.csv"]' in size(old, target="a/b/new.yaml")
    assert sorted(path.name for path in (tmp_path / "a/b/house").iterdir()) == ["firm.css", "z.png"]

    (tmp_path / "a/b/house/z.png").write_bytes(b"another")
    size(old, target="a/b/newer.yaml", status=2)
    assert (tmp_path / "a/b/house/z.png").read_bytes() == b"another"
    assert not (tmp_path / "a/b/newer.yaml").exists()


def test_a_failed_write_leaves_no_copied_photograph(size, tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "z.png")
    (tmp_path / "a").mkdir()
    (tmp_path / "a/new.yaml").write_text("kept")
    (tmp_path / "a/new.yaml").chmod(0o444)
    old = f"{FRONT}members: [{{id: Z, {POST}, axial_load: 478 kN, photos: [z.png]}}]"
    size(old, target="a/new.yaml", status=2)
    assert "read-only" in size.said and [path.name for path in (tmp_path / "a").iterdir()] == ["new.yaml"]


@pytest.mark.parametrize("target", ["old.yaml", "new.xlsx", ".", "old.yaml/new.yaml"])
def test_a_bad_target_is_refused(size, tmp_path, target):
    size(f"{FRONT}members: [{{id: Z, {POST}, axial_load: 478 kN}}]", target=target, status=2)
    assert "error:" in size.said
    assert [path.name for path in tmp_path.iterdir()] == ["old.yaml"]


def test_bad_input_is_reported_whole_and_nothing_is_written(size, tmp_path):
    size(f"{FRONT}members: [{{id: Y, {POST}, colour: red}}, {{id: Z, type: timber-column}}]", status=2)
    assert "colour" in size.said and "member Z: diameter" in size.said
    assert not (tmp_path / "new.yaml").exists()


def test_a_decimal_comma_that_a_new_point_would_unsettle_is_rewritten(size):
    sizes = "beam_depth: '280,5 mm', beam_width: 180 mm, moment: '1,523 kN*m'"
    new = size(f"{FRONT}members: [{{id: J, type: tenon-joint, timber: TC13A, {sizes}}}]")
    assert "beam_depth: '280,5 mm'" in new
    assert size.results["J"]["M"] == 1.523


def test_a_file_that_would_read_back_differently_is_not_written(size, tmp_path, monkeypatch):
    monkeypatch.setattr("calcs.editing.members.spelt", lambda member_type, key, value: "7")
    size(f"{FRONT}members: [{{id: Z, {POST}, axial_load: 478 kN}}]", status=2)
    assert "member Z: The new file would not read back" in size.said
    assert not (tmp_path / "new.yaml").exists()
