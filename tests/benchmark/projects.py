"""Projects of distinct random members, a quarter of each type."""

import json
import random

import yaml

from calcs.model.copying import replace
from calcs.model.text import Text
from calcs.reading import resolved
from tests.random_members import TYPES, changed, project_of, random_member

LOAD_KEYS = ("axial_load", "dead_load", "moment")


def generate(count, language):
    rng = random.Random(count)
    members = [random_member(rng, TYPES[index % 4], member_id=f"M{index + 1}") for index in range(count)]
    return project_of(*members, title=Text("基准测试", "Benchmark"), language=language, status="issue")


def with_one_change(project, index):
    """A tenth more load on one member, which changes the summary too."""
    members = list(project.members)
    key = next(key for key in LOAD_KEYS if key in members[index].values)
    members[index] = changed(members[index], **{key: round(1.1 * members[index].values[key], 2)})
    return replace(project, members=tuple(members))


def write(project, path):
    data = json.loads(resolved.dump(project))
    path.write_text(yaml.safe_dump(data, allow_unicode=True, sort_keys=False), encoding="utf-8")
