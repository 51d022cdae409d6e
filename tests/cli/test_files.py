import os
import subprocess
import sys
from pathlib import Path

import pytest

from calcs import InputError
from calcs.cli import main
from calcs.system.files import write_atomically

COLUMN = "{id: Z, type: 木柱, timber: TC13A, diameter: 0.2 m, effective_length: 3 m, axial_load: 900 kN}"


def test_when_one_file_cannot_be_written_none_changes(tmp_path):
    book = tmp_path / "book.pdf"
    book.write_bytes(b"earlier")
    with pytest.raises(InputError, match="Cannot be written"):
        write_atomically({book: b"later", book / "results.json": b"{}"})
    assert book.read_bytes() == b"earlier"
    assert list(tmp_path.iterdir()) == [book]


def test_a_folder_in_the_place_of_the_json_leaves_the_book(tmp_path):
    (tmp_path / "a.pdf").write_bytes(b"earlier")
    (tmp_path / "a.json").mkdir()
    with pytest.raises(InputError, match="a folder has that name"):
        write_atomically({tmp_path / "a.pdf": b"later", tmp_path / "a.json": b"{}"})
    assert (tmp_path / "a.pdf").read_bytes() == b"earlier"


def limited(folder, most_bytes, *words):
    resource = pytest.importorskip("resource")
    return subprocess.run(
        [sys.executable, "-B", "-m", "calcs", *map(str, words), "--lang", "en"],
        cwd=folder, env=os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes)),
        capture_output=True, text=True,
    )  # fmt: skip


@pytest.mark.parametrize(
    "words", ["build --no-cache --jobs 1", "build --no-cache --jobs 2", "export --to xlsx"]
)
def test_with_no_room_a_command_exits_2_and_says_why(tmp_path, words):
    (tmp_path / "p.yaml").write_text(f"members: [{COLUMN}]", "utf-8")
    (tmp_path / "output").mkdir()
    (tmp_path / "output/p.pdf").write_bytes(b"earlier")
    said = limited(tmp_path, 2000, *words.split(), "p.yaml")
    assert said.returncode == 2 and "Traceback" not in said.stderr, said.stderr
    assert "larger than the system allows" in said.stderr
    assert [path.read_bytes() for path in (tmp_path / "output").iterdir()] == [b"earlier"]


def test_todays_book_is_not_checked_only_in_part_because_there_is_no_room(tmp_path):
    (tmp_path / "p.yaml").write_text(f"members: [{COLUMN}]", "utf-8")
    assert limited(tmp_path, 10**9, "build", "--no-cache", "p.yaml").returncode < 2
    said = limited(tmp_path, 100_000, "verify", "output/p.pdf")
    assert said.returncode == 2 and "larger than the system allows" in said.stderr, said


def test_a_book_is_not_called_false_because_there_is_no_room_to_verify_it(tmp_path):
    said = limited(tmp_path, 300_000, "verify", Path(__file__).parents[1] / "audit/released/0.1.0-own.pdf")
    assert said.returncode == 2 and "larger than the system allows" in said.stderr, said


def test_an_unexpected_error_is_no_verdict(monkeypatch, capsys):
    monkeypatch.setattr("calcs.cli.check.run", lambda arguments: 1 / 0)
    assert main(["check", "p.yaml"]) == 3
    assert "ZeroDivisionError" in capsys.readouterr().err
