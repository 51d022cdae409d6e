"""The archives, the command that makes one, and the process that runs one."""

import hashlib
import io
import json
import math
import random
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

from calcs.model.copying import replace
from calcs.model.problems import InputError
from calcs.verification import releases
from calcs.verification.releases import __main__ as archiving
from calcs.verification.releases import runner, running
from tests.tools import tool

ROOT = Path(__file__).parents[2]


def names_in(release):
    with tarfile.open(release.archive) as archive:
        return archive.getnames()


def test_every_archive_is_pinned_and_holds_only_its_own_code():
    listed = releases.archived()
    assert {"2132162", "a482051"} <= {release.commit[:7] for release in listed}
    assert {release.archive for release in listed} == set(releases.FOLDER.glob("*.tar.xz"))
    for release in listed:
        assert hashlib.sha256(release.archive.read_bytes()).hexdigest() == release.sha256
        assert {name.partition("/")[0] for name in names_in(release)} == {"calcs", "templates", "entry.py"}
        assert running.run(release, "fingerprint", b"").decode() == release.fingerprint


def test_a_changed_archive_is_not_run():
    with pytest.raises(InputError, match="missing or changed"):
        running.run(replace(releases.archived()[0], sha256="0" * 64), "record", running.TRIAL)


def test_nothing_is_imported_from_the_current_folder_or_the_python_path(tmp_path, monkeypatch):
    for name in ("numpy", "calcs", "sitecustomize", "json", "weasyprint"):
        (tmp_path / f"{name}.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setattr(sys, "path", ["", str(tmp_path), *sys.path])
    options = {"language": "en", "detail": "full", "changed": None, "jobs": 2}
    for release in (releases.today(), releases.archived()[-1]):
        assert running.run(release, "typeset", running.TRIAL, options=options, bits={}).startswith(b"%PDF")
    assert not (tmp_path / "ran").exists()


def test_one_command_archives_a_release(tmp_path, monkeypatch):
    clone, store = tmp_path / "clone", tmp_path / "store"
    for name in ("calcs", "templates"):
        shutil.copytree(ROOT / name, clone / name, ignore=shutil.ignore_patterns("__pycache__"))
    identity = ("-c", "user.name=Test", "-c", "user.email=test@example.org")
    for command in (("init", "-q"), ("add", "."), (*identity, "commit", "-qm", "Release")):
        subprocess.run([tool("git"), *command], cwd=clone, check=True)
    store.mkdir()
    (store / releases.LIST).write_text("[]")
    today = releases.today()
    monkeypatch.setattr(releases, "FOLDER", store)
    monkeypatch.chdir(clone)
    archiving.main(["HEAD"])
    (release,) = releases.archived()
    assert (release.version, release.fingerprint) == (today.version, today.fingerprint)
    assert not any(name.endswith(".tar.xz") for name in names_in(release))
    assert json.loads(running.run(release, "record", running.TRIAL))["members"][0]["id"] == "Z1"
    with pytest.raises(SystemExit):
        archiving.main(["HEAD"])


def test_an_archive_owes_nothing_to_the_clock_or_the_order_of_files():
    archive = archiving.packed({"b": b"2", "a": b"1"})
    assert archive == archiving.packed({"a": b"1", "b": b"2"})
    with tarfile.open(fileobj=io.BytesIO(archive)) as packed:
        assert {(item.mtime, item.uid, item.uname) for item in packed} == {(0, 0, "")}


def test_the_two_ways_of_summing():
    assert (runner.plain_sum([0.1] * 10), runner.compensated_sum([0.1] * 10)) == (math.nextafter(1, 0), 1)
    assert runner.compensated_sum([(1,), (2,)], ()) == (1, 2)
    native, draw = (
        runner.compensated_sum if sys.version_info >= (3, 12) else runner.plain_sum,
        random.Random(1),
    )
    for _ in range(200):
        values = [draw.uniform(-9, 9) for _ in range(20)]
        assert native(values) == sum(values)
