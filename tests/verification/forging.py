"""A small hall with every kind of finding, and ways to falsify a member's results before they are printed."""

from calcs.model.copying import replace
from calcs.model.record import Check, Note, NoteKind, Step, Verdict
from calcs.model.text import Text

# Z1 passes if it is propped, and is c_u as it stands. Z2 is conditional, and Z3 fails.
HALL = """\
format: 1
project: {title: Main hall, language: en, status: issue}
defaults:
  timber-column: {diameter: 300 mm, effective_length: 3200 mm, timber: TC13A, age: 300}
members:
- {id: Z1, type: timber-column, dead_load: 295 kN, live_load: 30 kN, wrap: full, frp_grade: I,
   frp_thickness: 0.167 mm, load_at_repair: 0, group: A}
- {id: Z2, type: timber-column, axial_load: 420 kN, group: A}
- {id: Z3, type: timber-column, dead_load: 400 kN, live_load: 30 kN, group: A}
"""
FALSE = Text("一切正常。", "All is well.")


def each(kind, **changes):
    def forge(result):
        entries = (replace(item, **changes) if isinstance(item, kind) else item for item in result.entries)
        return replace(result, entries=tuple(entries))

    return forge


def without(kind):
    def kept(items):
        return tuple(item for item in items if not (isinstance(item, Note) and item.kind is kind))

    return lambda result: replace(result, entries=kept(result.entries), conclusions=kept(result.conclusions))


def regraded(result):
    def better(note):
        was = result.grade.replace("_", "")
        return replace(
            note, text=Text(note.text.zh.replace(was, "au"), note.text.en.replace(f" {was}", " au"))
        )

    return replace(result, grade="a_u", conclusions=tuple(map(better, result.conclusions)))


def stronger(result):
    def raised(item):
        is_resistance = isinstance(item, Step) and item.name == result.after.resistance
        return replace(item, value=item.value * 1.0001) if is_resistance else item

    return replace(result, entries=tuple(map(raised, result.entries)))


# By the key of the record that each changes.
FORGERIES = {
    "verdict": lambda result: replace(result, after=replace(result.after, verdict=Verdict.PASS)),
    "before.verdict": lambda result: replace(result, before=replace(result.before, verdict=Verdict.PASS)),
    "utilisation": lambda result: replace(result, after=replace(result.after, utilisation=0.5)),
    "grade": regraded,
    "conditions": lambda result: replace(without(NoteKind.CONDITION)(result), conditions=()),
    "notes: a requirement": without(NoteKind.REQUIREMENT),
    "notes: one added": lambda result: replace(result, entries=(*result.entries, Note(FALSE))),
    "values": stronger,
    "steps": each(Step, description=FALSE),
    "checks": each(Check, description=FALSE),
    "materials": lambda result: replace(result, materials=()),
    "not_covered": lambda result: replace(result, not_covered=()),
}
