from pathlib import Path
from types import SimpleNamespace

import pytest

from calcs.book.pdf.digests import Digests
from calcs.cli import main
from calcs.engine.loading import load_results
from calcs.model.cases import SheetRef
from calcs.model.copying import replace
from calcs.model.text import Text
from calcs.verification.pages import all_pages
from calcs.verification.releases import running
from tests.verification.books import build


@pytest.fixture(scope="session", autouse=True)
def _a_system_with_no_language():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LC_ALL", "C.UTF-8")
        yield


@pytest.fixture(scope="session")
def book(tmp_path_factory):
    return build(tmp_path_factory.mktemp("audit"))


@pytest.fixture(scope="session")
def done():
    return {}


@pytest.fixture
def calcs(capsys, monkeypatch, done):
    """Runs a command. A release is asked the same thing, and the same page is followed, only once."""
    run_in, marks_of = running.run_in, all_pages.marks_of

    def followed(page, typefaces):
        key = (Digests().page(page), *map(id, typefaces.values()))
        if key not in done:
            done[key] = (marks_of(page, typefaces), list(typefaces.values()))  # keeps the ids taken
        return done[key][0]

    def remembered(code, task, inputs, files=None, progress=None, **details):
        key = (code, task, inputs, repr(sorted(files or ())), repr(details))
        if key not in done:
            done[key] = run_in(code, task, inputs, files, progress, **details)
        return done[key]

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        faults = "\n".join(line for line in out.splitlines() if line.startswith("FAILED"))
        return SimpleNamespace(status=status, out=out, err=err, faults=faults)

    monkeypatch.setattr(running, "run_in", remembered)
    monkeypatch.setattr(all_pages, "marks_of", followed)
    return run


@pytest.fixture(scope="session")
def design():
    """Every member type, with no word of the user's own in either language."""
    results = load_results(Path(__file__).parent / "data" / "design.yaml")
    members = tuple(
        replace(result, ref=SheetRef.of_member(f"M{number}"), member=replace(result.member, id=f"M{number}"))
        for number, result in enumerate(results.members, 1)
    )
    info = replace(
        results.project.info, title=Text("大殿", "Hall"), number="N-17", revision="C", illustrative=True
    )
    return replace(
        results, project=replace(results.project, info=replace(info, date="2026-03-01")), members=members
    )
