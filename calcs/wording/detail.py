"""How much a book prints, and a member's record as it is then printed."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from calcs import methods
from calcs.model import tree
from calcs.model.cases import Link
from calcs.model.copying import replace
from calcs.model.project import GROUND, OWN_CALCULATIONS, WALL, Detail
from calcs.model.record import Check, Entry, Heading, Note, NoteKind, Setting, Step, StepKind
from calcs.model.results import SheetResult
from calcs.model.sources import SourceKind
from calcs.model.text import Text
from calcs.model.units import M2, MM2
from calcs.wording import idle, spare


@dataclass(frozen=True)
class Style:
    detail: Detail = "full"

    @property
    def is_compact(self) -> bool:
        return self.detail != "full"

    def said(self, text: Text) -> Text:
        return without_keys(text) if self.is_compact else text


FULL = Style()


@cache
def _labels() -> dict[str, str]:
    from calcs.halls import keys as hall_keys  # which loads sympy, as a layout process need not

    fields = [field for field in hall_keys.FIELDS.values() if "_" in field.key]
    fields += (field for method in methods.built_in() for field in method.fields.values())
    labels = {field.key: re.sub("（.*）$", "", field.label.zh) for field in fields}
    wraps = next(field for field in fields if field.key == "wrap").choices
    return (
        labels | {key: text.zh for key, text in wraps.items()} | {"confirmations": "核对记录", "site": "场地"}
    )


@lru_cache(maxsize=4096)
def without_keys(text: Text) -> Text:
    """The Chinese names each key by its label. Words that are the same in both languages are the user's."""
    if text.zh == text.en:
        return text

    def label(found: re.Match[str]) -> str:
        return f"“{_labels()[found[1]]}”" if found[1] in _labels() else found[0]

    return Text(
        re.sub(r" ?(?<![A-Za-z0-9_.:/-])([a-z][a-z0-9_]{2,})(?![A-Za-z0-9_(]) ?", label, text.zh), text.en
    )


def _is_left_out(entry: Entry) -> bool:
    return is_common(entry) or (isinstance(entry, Check) and entry.aside)


def is_common(entry: Entry) -> bool:
    """A note that is the same for every member, which a compact book prints once."""
    return isinstance(entry, Note) and (entry.kind is NoteKind.ERRATUM or entry.routine)


def _translated(setting: Setting) -> Setting:
    outside = {GROUND: Text("地面", GROUND), WALL: Text("墙体", WALL)}
    is_support = setting.key.endswith("support")
    return replace(setting, value=outside.get(setting.value.en, setting.value)) if is_support else setting


def fabric_of(result: SheetResult) -> list[str]:
    """The steps that are recorded in mm², and printed in m²."""
    return [line.quantity for line in result.materials if result.steps[line.quantity].unit == MM2]


def printed(result: SheetResult, style: Style) -> SheetResult:
    """No value changes. A compact book leaves to its appendices what is the same for all members."""
    fabric = fabric_of(result)
    aside = {name for name, step in result.steps.items() if step.aside}

    def entry(item: Entry) -> Entry:
        if isinstance(item, Step) and item.name in fabric:
            item = replace(item, value=item.value / M2.scale, unit=M2)
        if not style.is_compact:
            return item
        if isinstance(item, Note):
            return replace(item, text=without_keys(item.text))
        if isinstance(item, Check):
            return item if item.holds else replace(item, outcome=without_keys(item.outcome))
        if not isinstance(item, Step):
            return item
        if item.name in result.repeated:
            link = Link(OWN_CALCULATIONS, item.name, item.value)
            return replace(
                item, kind=StepKind.LINKED, expression=None, cases=(), reasons=(), notes=(), link=link
            )
        if not item.aside and not aside.isdisjoint(item.depends_on):  # its working is in the full book
            item = replace(item, expression=None, cases=(), reasons=(), notes=())
        if item.notes and item.source and item.source.kind is not SourceKind.OWN:
            kept = (note for note in item.notes if not is_common(note))
            item = replace(item, notes=tuple(replace(note, text=without_keys(note.text)) for note in kept))
        return item

    shown = replace(
        result,
        settings=tuple(map(_translated, result.settings)),
        entries=tuple(
            entry(item) for item in result.entries if not (style.is_compact and _is_left_out(item))
        ),
    )
    if not style.is_compact:
        return shown
    conclusions = (
        note if note.quotes else replace(note, text=without_keys(note.text)) for note in result.conclusions
    )
    return replace(shown, entries=_pruned(shown), conclusions=tuple(conclusions), not_covered=())


def _pruned(result: SheetResult) -> tuple[Entry, ...]:
    if result.is_own:
        return result.entries
    grids = [entry.grid for entry in result.entries if isinstance(entry, Heading) and entry.grid]
    kept = {
        result.demand,
        *(name for outcome in (result.before, result.after) for name in (outcome.demand, outcome.resistance)),
        *(line.quantity for line in result.materials),
        *(name for grid in grids for row in grid.rows for name in row.cells),
        *(name for grid in grids for row in grid.rows if row.formula for name in tree.names(row.formula)),
    }
    entries = idle.without_idle(result.entries, kept)
    return tuple(idle.with_renamings(spare.without_spare(entries, result, kept)))
