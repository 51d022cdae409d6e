"""The results as JSON. Its keys are a public format: add to them, and never change or remove one."""

from collections.abc import Callable, Iterator
from typing import Any

from msgspec import Raw, json

from calcs.model import notation, tree_data
from calcs.model.copying import replace
from calcs.model.project import FORMAT
from calcs.model.record import Case, Check, Heading, Note, Outcome, Step
from calcs.model.results import Balance, MemberResult, Results, SheetResult
from calcs.model.sources import Source
from calcs.model.text import Language, Text
from calcs.system.version import NAME, __version__

Data = dict[str, Any]
_ENCODER = json.Encoder(enc_hook=float)  # of numpy's
_encoded = _ENCODER.encode


def dumps(results: Results) -> bytes:
    """Sheet by sheet, because the data of all of them together take far more memory than their text."""
    writer = _Writer(results.project.info.language)
    data = {
        key: [Raw(_encoded(writer.member(sheet))) for sheet in value] if isinstance(value, tuple) else value
        for key, value in _outline(results).items()
    }
    return _ENCODER.encode_lines([data])


def as_data(results: Results) -> Data:
    return json.decode(dumps(results), type=Data)


def _outline(results: Results) -> Data:
    """The top level. Each tuple holds sheets that are still to be written."""
    return {
        "format": FORMAT,
        "software": {"name": NAME, "version": __version__},
        "members": tuple(results.members),
        "calculations": tuple(results.calculations),
        "load_balance": _balance(results.balance) if results.balance else None,
    }


def _balance(balance: Balance) -> Data:
    """Characteristic totals, in kN."""
    groups = {
        "applied": balance.entering,
        "to_ground": [flow for flow in balance.leaving if flow.grounded],
        "leaving_model": [flow for flow in balance.leaving if not flow.grounded],
    }
    return {
        name: dict(zip(("dead", "variable"), balance.total(flows), strict=True))
        for name, flows in groups.items()
    }


def _origin(result: SheetResult) -> Data:
    origin = result.member.origin if isinstance(result, MemberResult) else None
    return {"hall": origin.hall, "part": origin.part, "location": result.values["location"]} if origin else {}


class _Writer:
    def __init__(self, language: Language) -> None:
        self.language = language
        self._made: dict[object, Raw] = {}

    def say(self, text: Text) -> str:
        return text.say(self.language)

    def member(self, result: SheetResult) -> Data:
        steps = result.steps.values()
        return {
            "id": result.id,
            "kind": result.kind.value,
            "type": result.type,
            "basis": result.basis,
            **_origin(result),
            **self.outcome(result.after),
            "before": self.outcome(result.before),
            "worst": self.outcome(result.worst) if result.worst else None,
            "conditions": [{"key": item.key, "text": self.say(item.text)} for item in result.conditions],
            "grade": result.grade or None,
            "retrofitted": result.retrofitted,
            "values": {step.name: {"value": step.value, "unit": step.unit.symbol} for step in steps},
            "headline": [result.demand, result.before.resistance, result.after.resistance],
            "checks": list(self.checks(result)),
            "steps": [self.once(self.step, replace(step, value=0)) for step in steps],
            "tables": list(self.tables(result)),
            "warnings": [self.say(warning) for warning in result.warnings],
            "notes": self.notes([*result.conclusions, *(e for e in result.entries if isinstance(e, Note))]),
            "materials": [
                {
                    "item": self.say(line.item),
                    "specification": self.say(line.specification),
                    "quantity": line.quantity,
                }
                for line in result.materials
            ],
            "damage": [
                {"found": self.say(item.found), "repair": self.say(item.repair.name) if item.repair else None}
                for item in result.damage
            ],
            "measures": [
                {"name": self.say(item.name), "reversibility": item.reversibility.name.lower()}
                for item in result.measures
            ],
            "relies_on": [self.say(text) for text in result.relies_on],
            "not_covered": [self.say(text) for text in result.not_covered],
        }

    def tables(self, result: SheetResult) -> Iterator[Data]:
        for entry in result.entries:
            if isinstance(entry, Heading) and (grid := entry.grid):
                rows = [
                    {"label": self.say(row.label), "steps": list(row.cells), "governs": sorted(row.marked)}
                    for row in grid.rows
                ]
                yield {"title": self.say(entry.text), "columns": [*map(self.say, grid.columns)], "rows": rows}

    def outcome(self, outcome: Outcome) -> Data:
        return {
            "verdict": outcome.verdict.value,
            "utilisation": outcome.utilisation,
            "governing": outcome.governing.name if outcome.governing else None,
        }

    def notes(self, notes: list[Note]) -> list[Data]:
        return [{"kind": note.kind.value, "text": self.say(note.text)} for note in notes]

    def source(self, source: Source) -> Data:
        data = {"kind": source.kind.value, "reference": self.say(source.label)}
        return data | {"key": source.key, "grade": source.grade.value} if source.grade else data

    def once(self, make: Callable[[Any], Data], part: object) -> Raw:
        """Members share most of their steps and checks, but for the values."""
        return self._made.get(part) or self._made.setdefault(part, Raw(_encoded(make(part))))

    def step(self, step: Step) -> Data:
        data: Data = {"name": step.name, "kind": step.kind.value, "description": self.say(step.description)}
        if step.key:
            data |= {"key": step.key, "default": step.defaulted}
        if step.expression is not None:
            data["formula"] = notation.formula_text(step.expression)
        # What a later release needs in order to redo the step.
        data["scale"] = step.unit.scale
        if step.expression is not None:
            cases = step.cases or (Case(None, step.expression),)
            data["cases"] = [
                [
                    tree_data.relation_data(case.condition),
                    tree_data.node_data(case.expression),
                    *map(tree_data.relation_data, case.also),
                ]
                for case in cases
            ]
        if step.empirical:
            data["empirical"] = True
        if step.aside:
            data["aside"] = True
        if step.balance:
            data["balance"] = tree_data.relation_data(step.balance)
        if step.link:
            data["from"] = {"member": step.link.sheet.id, "name": step.link.name}
        if step.source:
            data["source"] = self.source(step.source)
        if step.notes:
            data["notes"] = self.notes(list(step.notes))
        return data

    def checks(self, result: SheetResult) -> Iterator[Raw]:
        last = ""
        for entry in result.entries:
            if isinstance(entry, Step):
                last = entry.name
            elif isinstance(entry, Check):
                yield self.once(lambda pair: self.check(pair[0]) | {"follows": pair[1]}, (entry, last))

    def check(self, check: Check) -> Data:
        data: Data = {
            "name": check.name,
            "role": check.role.value,
            "stage": check.stage.value,
            "description": self.say(check.description),
            "holds": check.holds,
            "accepted": check.accepted,
            "outcome": self.say(check.outcome),
            "source": self.source(check.source),
        }
        if check.worst:
            data["worst"] = True
        if check.aside:
            data["aside"] = True
        if relation := check.relation:
            data["condition"] = notation.relation_text(relation)
            data["relation"] = tree_data.relation_data(relation)
        return data
