import json
import random
from pathlib import Path

import pytest

from calcs import codes
from calcs.model.copying import replace
from calcs.model.fields import FromCalc
from calcs.model.problems import InputError
from calcs.model.project import Confirmation, Revision
from calcs.model.text import Text
from calcs.reading import read
from calcs.reading.resolved import dump, restore
from tests.random_members import TYPES, changed, project_of, random_member

ROOT = Path(__file__).parents[2]
AWKWARD = ' "a": #b\\ \t\n𠀀 栱\u2028\ufeff null\n'


@pytest.mark.parametrize("path", sorted(ROOT.glob("projects/*.yaml")), ids=lambda path: path.name)
def test_the_examples_round_trip(path):
    project = read(path)[0]
    assert restore(dump(project)) == project
    assert ROOT.name + "/projects" not in dump(project).decode()


def test_every_digit_survives_and_the_dump_is_a_project_file(load):
    rng, members = random.Random(4), []
    for number in range(200):
        member = random_member(rng, rng.choice(TYPES), rng.choice(["design", "test"]), f"{number:03}")
        sizes = {key: value for key, value in member.values.items() if key.endswith(("width", "load", "fc"))}
        members.append(changed(member, **{key: value * rng.random() for key, value in sizes.items()}))
    project = project_of(*members, title=Text.same("Hall"))
    data = dump(project)
    assert restore(data) == load(data, "inputs.json") == project
    assert dump(restore(data)) == data
    assert json.loads(data)["format"] == 1


def test_every_part_of_a_project_survives():
    member = changed(
        random_member(random.Random(1), "timber-column", member_id="null"),
        description=AWKWARD,
        calc="N = 1 * kN\n",
        axial_load=FromCalc("N"),
        uncut_log=False,
    )
    project = project_of(
        member,
        title=Text("大殿", AWKWARD),
        number="01",
        assumptions=(Text.same("no"), Text("甲", "A")),
        illustrative=True,
        date="2026-03",
        revisions=(Revision("1.10", "2026-03-01", Text.same("~")), Revision("B")),
        importance_factor=1.1,
        design_life=100,
        signoff={"checked": "(name)"},
        templates="ours",
    )
    numbers = {
        key: Confirmation("Seen", "(name)", item.value) for key, item in codes.items().items() if item.value
    }
    project = replace(
        project, calc=AWKWARD, confirmations=dict.fromkeys(codes.items(), Confirmation()) | numbers
    )
    assert restore(dump(project)) == project


def test_the_order_and_spelling_of_keys_leave_the_bytes_alone(load):
    first = load("members: [{id: Z1, type: timber-column, diameter: 300 mm, age: 1}]")
    second = load("defaults: {木柱: {age: 1.0}}\nmembers: [{type: 木柱, 直径: 0.3 m, id: Z1}]")
    assert dump(first) == dump(second)


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (b"\xff", "damaged"),
        (b"{", "YAML"),
        (b'{"format": 2}', "newer"),
        (b'{"schedules": ["a.csv"]}', "other files"),
    ],
)
def test_restore_refuses_what_dump_never_writes(data, says):
    with pytest.raises(InputError) as caught:
        restore(data)
    assert says in caught.value.problems[0].message.en
