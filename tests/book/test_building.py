"""The cache, the helper processes and the command."""

import importlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from calcs.book import render
from calcs.book.layout import cache, child_process, pango
from calcs.book.layout.jobs import Printer
from calcs.cli import main
from calcs.engine import evaluate_member
from calcs.engine.loading import load_results
from calcs.model.copying import replace
from calcs.model.problems import InputError, Place
from calcs.model.text import Text
from calcs.typesetting import fonts
from tests.book import handmade
from tests.book.awkward import PROJECT, write_project
from tests.random_members import changed
from tests.verification.books import ONE_COLUMN

SMALL = handmade.results_of(handmade.sheet({"plain": handmade.FORMULAS["plain"]}))


@pytest.fixture
def printed(monkeypatch):
    """The jobs laid out in this process."""
    jobs, original = [], Printer.print
    monkeypatch.setattr(Printer, "print", lambda self, job: jobs.append(job) or original(self, job))
    return jobs


def test_helpers_and_the_cache_change_no_byte(design, book, printed):
    cached = book("zh")
    printed.clear()
    assert render(design, "zh", jobs=1).pdf == cached
    every_job = len(printed)
    printed.clear()
    assert render(design, "zh", jobs=2).pdf == cached
    assert 0 < len(printed) < every_job  # a helper took the others


def test_a_rebuild_lays_out_only_the_changed_member(design, book, warm_cache, printed):
    book("en")
    first, *others = design.members
    heavier = evaluate_member(changed(first.member, axial_load=530.0), design.project)
    moved = [
        replace(result, member=replace(result.member, place=Place("other.yaml", 99))) for result in others
    ]
    printed.clear()
    render(replace(design, members=(heavier, *moved)), "en", jobs=1, cache=warm_cache)
    # The summary and the table of measures print its utilisation too.
    assert [job.template for job in printed] == ["member.html", "sections.html", "sections.html"]
    assert printed[0].context["result"] is heavier


def test_a_damaged_cache_is_rebuilt(tmp_path, printed):
    cold = render(SMALL, jobs=1, cache=tmp_path).pdf
    entries = sorted(tmp_path.iterdir())
    printed.clear()
    assert render(SMALL, jobs=1, cache=tmp_path).pdf == cold
    assert not printed
    entries[0].write_bytes(b"")
    entries[1].write_bytes(entries[1].read_bytes()[:-1] + b"?")
    shutil.copy(entries[3], entries[2])
    assert render(SMALL, jobs=1, cache=tmp_path).pdf == cold
    assert len(printed) == 3


def test_the_key_covers_software_templates_and_language(tmp_path, monkeypatch):
    def key(templates="a", language="en"):
        return cache.Cache(tmp_path, Printer({"book.css": templates}, language)).key({"context": {"a": 1}})

    keys = [key(), key(templates="b"), key(language="zh")]
    monkeypatch.setattr(cache, "_software", lambda: b"another release")
    assert len({*keys, key()}) == 4


def test_a_cache_that_cannot_be_written_is_no_fault(tmp_path):
    (tmp_path / "file").touch()
    assert render(SMALL, jobs=1, cache=tmp_path / "file" / "cache").pdf.startswith(b"%PDF-1.7")


def test_pruning_drops_the_oldest_entries_and_nothing_else(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "MOST_BYTES", 2500)
    store = cache.Cache(tmp_path)
    (tmp_path / "notes.txt").write_bytes(bytes(5000))
    for name, hours in {"new": 0, "recent": 1, "old": 2}.items():
        store.put(name, bytes(1000))
        path = tmp_path / f"{name}.sheets"
        os.utime(path, (0, path.stat().st_mtime - hours * 3600))
    store.prune()
    assert sorted(path.stem for path in tmp_path.iterdir()) == ["new", "notes", "recent"]


@pytest.fixture
def build(tmp_path, monkeypatch):
    monkeypatch.setenv("CALCS_CACHE", str(tmp_path / "cache"))
    project = write_project(tmp_path, PROJECT.replace("logo: logo.png", "").partition("    photos:")[0])
    return lambda *options: main(
        ["build", str(project), "-o", str(tmp_path / "out"), "--lang", "en", *options]
    )


def test_a_failing_member_gives_status_1_and_both_files(build, tmp_path, capsys):
    assert build("--no-cache") == 1
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["awkward.json", "awkward.pdf"]
    assert not (tmp_path / "cache").exists()
    assert "U+20000" in capsys.readouterr().err


def test_a_rebuild_with_a_helper_has_a_cold_builds_bytes(build, tmp_path):
    project, book = tmp_path / "awkward.yaml", tmp_path / "out" / "awkward.pdf"
    build("--jobs", "1")
    earlier = book.read_bytes()
    project.write_text(project.read_text("utf-8").replace(" kN\n", "0 kN\n", 1), "utf-8")
    build("--jobs", "2")
    rebuilt = book.read_bytes()
    build("--jobs", "1", "--no-cache")
    assert earlier != rebuilt == book.read_bytes()


def test_a_signed_book_is_not_overwritten(build, tmp_path, capsys):
    signed = tmp_path / "out" / "awkward.pdf"
    signed.parent.mkdir()
    signed.write_bytes(b"%PDF-1.7 << /Type /Sig /ByteRange [0 1 2 3] >>")
    assert build("--jobs", "1") == 2
    assert b"/Sig" in signed.read_bytes() and "is signed" in capsys.readouterr().err


@pytest.mark.parametrize(("mishap", "status"), [("interrupt", 130), ("dead helper", 2)])
def test_a_stopped_build_leaves_the_earlier_book(mishap, status, build, tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    if mishap == "interrupt":
        monkeypatch.setattr(cache.Cache, "put", interrupt)
    else:
        monkeypatch.setattr(child_process, "_START", "raise SystemExit(9)")
    earlier = tmp_path / "out" / "awkward.pdf"
    earlier.parent.mkdir()
    earlier.write_bytes(b"the earlier book")
    assert build("--jobs", "2") == status
    assert list(earlier.parent.iterdir()) == [earlier]
    assert earlier.read_bytes() == b"the earlier book"


@pytest.mark.parametrize(
    ("platform", "line"),
    [
        ("linux", "apt-get install libpango-1.0-0"),
        ("darwin", "brew install pango"),
        ("win32", "conda-forge python=3.12 pango"),
    ],
)
def test_missing_pango_gives_the_install_line(platform, line, monkeypatch):
    def missing(name):
        raise OSError("cannot load library 'libpango-1.0-0'")

    with monkeypatch.context() as patch, pytest.raises(InputError, match=line) as refusal:
        patch.setattr(sys, "platform", platform)
        patch.setattr(importlib, "import_module", missing)
        patch.setenv("DYLD_FALLBACK_LIBRARY_PATH", "/own")
        try:
            pango.require_pango()
        finally:
            searched = os.environ["DYLD_FALLBACK_LIBRARY_PATH"].split(":")
    assert "cannot load library 'libpango-1.0-0'" in str(refusal.value)
    assert ";" not in pango.install_line(platform)  # cmd.exe takes it for part of an argument
    assert searched[:2] == (["/own", "/opt/homebrew/lib"] if platform == "darwin" else ["/own"])


def test_fonts_and_temporary_files_under_a_chinese_user_name(tmp_path):
    home, public = tmp_path / "用户 张三", tmp_path / "public"
    for package in {face.package for face in fonts.FACES.values()}:
        source = Path(importlib.util.find_spec(package).origin).parent
        shutil.copytree(source, home / package.replace(".", "/"))
    public.mkdir()
    (tmp_path / "p.yaml").write_text(ONE_COLUMN, "utf-8")
    script = (
        "import sys, calcs; from calcs.typesetting import fonts; from calcs.system import scratch;"
        "assert not any(str(face.path).isascii() for face in fonts.FACES.values());"
        "assert scratch.plain_parent().isascii();"
        "from calcs.cli import main; sys.exit(main(['build', 'p.yaml', '--no-cache', '--jobs', '2']))"
    )
    places = {
        "PYTHONPATH": os.pathsep.join((str(home), str(Path(__file__).parents[2]))),
        "TMPDIR": str(home),
        "PUBLIC": str(public),
    }
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=os.environ | places, check=True)
    assert not list(public.iterdir())
    usual = render(load_results(tmp_path / "p.yaml"), jobs=1).pdf
    assert (tmp_path / "output/p.pdf").read_bytes() == usual


def test_kept_wording_is_composed_once_and_again_when_damaged(tmp_path):
    calls, texts = [], (Text("证据", "Evidence"),)

    def kept():
        return cache.Cache(tmp_path).texts("evidence", lambda: calls.append(1) or texts)

    assert (kept(), kept(), len(calls)) == (texts, texts, 1)
    (entry,) = tmp_path.iterdir()
    entry.write_bytes(entry.read_bytes().replace(b"Evidence", b"Evidenze"))
    assert (kept(), len(calls)) == (texts, 2)


def test_any_change_to_a_step_changes_the_key(design, tmp_path):
    result, store = design.members[0], cache.Cache(tmp_path)
    step = result.steps["N_Rd"]
    changes = [
        {"value": step.value + 1e-9},
        {"description": Text.same("x")},
        {"source": None},
        {"kind": "input"},
    ]
    variants = [step, *(replace(step, **change) for change in changes)]
    sheets = [
        replace(result, entries=tuple(new if e is step else e for e in result.entries)) for new in variants
    ]
    assert len({store.key({"result": sheet}) for sheet in sheets}) == len(variants)
