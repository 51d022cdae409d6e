"""Projects and outside tools that the tests of the exports share."""

import random
import subprocess
from functools import cache
from pathlib import Path

from calcs.engine import evaluate
from calcs.engine.loading import load_results
from calcs.model.copying import replace
from tests.methods.concrete import random_beam, random_column
from tests.random_members import TYPES, hall_beam, hall_column, project_of, random_member
from tests.tools import tool

DATA = Path(__file__).parent.parent / "data"
OWN = Path(__file__).parent / "own.yaml"


@cache
def own_results():
    """Own calculations of every form, with markup wherever a user can type."""
    return load_results(OWN)


def random_results(seed, each):
    """`each` members of every type, on each basis that it has."""
    rng, members = random.Random(seed), []
    for member_type in TYPES:
        for basis in ("design", "test"):
            members += [random_member(rng, member_type, basis) for _ in range(each)]
    members += [
        maker(rng) for maker in (hall_beam, hall_column, random_beam, random_column) for _ in range(each)
    ]
    return evaluate(project_of(*(replace(member, id=f"M{n}") for n, member in enumerate(members))))


@cache
def published_results():
    """The design cases, and every third of the papers' specimens."""
    members = load_results(DATA / "design.yaml").members + load_results(DATA / "papers.yaml").members[::3]
    return evaluate(project_of(*(replace(m.member, id=f"M{n}") for n, m in enumerate(members))))


@cache
def bay_results():
    return load_results(DATA / "bay.yaml")


def converted(folder, files, suffix):
    """Has LibreOffice open each file and save it again. `files` maps names to contents."""
    for name, data in files.items():
        (folder / name).write_bytes(data)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [
        tool("soffice"),
        profile,
        "--headless",
        "--convert-to",
        suffix,
        "--outdir",
        "converted",
        *files,
    ]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return {name: (folder / "converted" / name).with_suffix(f".{suffix}") for name in files}
