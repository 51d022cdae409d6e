"""Books whose record is not one that any release gives, however well their pages match it."""

import json
import math

import pikepdf
import pytest

from calcs.book import render
from calcs.engine.loading import load_results
from calcs.model.copying import replace
from calcs.verification.recomputing import differences
from tests.verification.books import OLDER, RELEASED, altering, attached, replace_attachment
from tests.verification.forging import FORGERIES, HALL


@pytest.fixture(scope="module")
def honest(tmp_path_factory):
    (project := tmp_path_factory.mktemp("honest") / "hall.yaml").write_text(HALL, "utf-8")
    return load_results(project)


@pytest.fixture(scope="module")
def record():
    """It has a load path, own calculations, every type, conditions and materials."""
    with pikepdf.open(RELEASED / "0.2.0.pdf") as pdf:
        return attached(pdf, "results.json")


def test_the_forged_grade(calcs):
    run = calcs("verify", RELEASED.parent / "forged-grade.pdf")
    assert run.status == 1 and run.out.endswith("NOT VERIFIED.\n")
    assert "member Z1: grade is a_u in the attached results, but recomputes as c_u" in run.faults
    assert "Prop the member" in run.faults and "not_covered" in run.faults


@pytest.mark.parametrize("claims", [{}, OLDER], ids=["this code", "unknown code"])
@pytest.mark.parametrize("field", FORGERIES)
def test_a_field_forged_with_pages_to_match(honest, calcs, tmp_path, field, claims):
    forged = replace(honest, members=tuple(map(FORGERIES[field], honest.members)))
    (book := tmp_path / "forged.pdf").write_bytes(render(forged, jobs=1).pdf)
    with altering(book, book, reseal=True, **claims):
        pass
    run = calcs("verify", book)
    assert run.status == 1 and "those of no known release" in run.faults
    assert field.partition(":")[0] in run.faults


def places(item, path=""):
    """Every holder and key, with a path that is the same for like entries of a list."""
    for key in item if isinstance(item, dict) else range(len(item)):
        is_listed = isinstance(item, list) or path.endswith("/values")
        yield (here := f"{path}/{'*' if is_listed else key}"), item, key
        if isinstance(item[key], dict | list) and key not in ("cases", "relation", "balance"):
            yield from places(item[key], here)


def changed(value):
    if isinstance(value, bool):
        return not value
    if isinstance(value, int | float):
        return value * (1 + 1e-7) + 1e-9
    if isinstance(value, dict):
        return value | {"added": 1}
    return [*value, "added"] if isinstance(value, list) else f"{value}!"


def test_no_field_of_a_record_can_be_changed_or_dropped(record):
    def one_sheet_each(data):
        sheets = [{**data, "members": [member], "calculations": []} for member in data["members"]]
        return [*sheets, {**data, "members": []}]

    tried = set()
    for forged, true in zip(*(one_sheet_each(json.loads(record)) for _ in range(2)), strict=True):
        for path, holder, key in list(places(forged)):
            if path not in tried:
                tried.add(path)
                value, holder[key] = holder[key], changed(holder[key])
                assert differences(forged, true), path
                del holder[key]
                assert differences(forged, true), path
                holder.insert(key, value) if isinstance(holder, list) else holder.update({key: value})
        assert not differences(forged, true)
    ends = ("grade", "conditions/*/text", "materials/*/specification", "not_covered/*", "applied/dead")
    assert all(any(path.endswith(end) for path in tried) for end in ends)


def test_only_the_last_bits_may_differ():
    assert not differences({"u": 0.952}, {"u": math.nextafter(0.952, 1)})
    assert differences({"u": 0.952}, {"u": 0.952 * (1 + 1e-8)})
    assert differences({"holds": 1}, {"holds": True})


def test_a_forged_balance_of_loads(calcs, tmp_path):
    with altering(RELEASED / "0.2.0.pdf", tmp_path / "forged.pdf", reseal=True) as pdf:
        results = json.loads(attached(pdf, "results.json"))
        results["load_balance"]["to_ground"]["dead"] /= 2
        replace_attachment(pdf, "results.json", results)
    assert "load_balance.to_ground.dead is" in calcs("verify", tmp_path / "forged.pdf", "--lang", "en").faults
