import shutil
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from calcs import bootstrap
from calcs.system.installing import install_line


def test_without_pango_or_the_right_to_install_it_the_line_is_printed(monkeypatch):
    monkeypatch.setattr(bootstrap, "_pango_error", lambda: "wrong architecture")
    monkeypatch.setattr(shutil, "which", lambda name: None)
    with pytest.raises(SystemExit) as stopped:
        bootstrap._provide_pango()
    assert install_line() in str(stopped.value) and "wrong architecture" in str(stopped.value)


def test_root_on_debian_gets_pango_installed(monkeypatch):
    commands = []
    monkeypatch.setattr(bootstrap, "_run", lambda *command: commands.append(command))
    monkeypatch.setattr(bootstrap, "_pango_error", lambda: "" if commands else "not found")
    monkeypatch.setattr(shutil, "which", lambda name: name)
    monkeypatch.setattr(bootstrap.os, "geteuid", lambda: 0, raising=False)
    bootstrap._provide_pango()
    assert {"apt-get", "install", "libpango-1.0-0", "libpangoft2-1.0-0"} <= set(commands[-1])


def test_the_tested_versions_are_installed_and_cover_every_dependency(monkeypatch, tmp_path):
    commands = []
    monkeypatch.setattr(bootstrap, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(bootstrap, "_run", lambda *command, **_: commands.append(command))
    bootstrap._install(".")
    assert commands[-1][-2:] == ("--constraint", bootstrap.TESTED)
    pins = (line.split("==") for line in bootstrap.TESTED.read_text().splitlines() if line[0] != "#")
    tested = {canonicalize_name(name): version for name, version in pins}
    project = tomllib.loads((bootstrap.ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    for needed in map(Requirement, sum(project["optional-dependencies"].values(), project["dependencies"])):
        assert tested[canonicalize_name(needed.name)] in needed.specifier, needed


def test_it_needs_only_the_standard_library():
    script = "import calcs.bootstrap as it; print(it.install_line('darwin'))"
    done = subprocess.run(
        [sys.executable, "-S", "-c", script], cwd=bootstrap.ROOT, capture_output=True, text=True
    )
    assert done.stdout == "brew install pango\n", done.stderr
