"""A roof's sheet, and what it brings to a member under it in each state."""

from __future__ import annotations

from calcs.engine import as_found, doubts
from calcs.methods.common import roofs
from calcs.model.cases import Doubt, Inflow, State
from calcs.model.copying import replace
from calcs.model.project import Context, Roof
from calcs.model.results import SheetResult
from calcs.model.sheet import Sheet
from calcs.model.text import Text

_DROPPED = Text(
    "{id} 修缮后的构造层不含 {names}：须确认已拆除，并写明 confirmed: [after]",
    "As repaired, {id} has no {names}: show that they go, and give confirmed: [after]",
)


def _work(roof: Roof, context: Context) -> tuple[SheetResult, Inflow]:
    sheet = Sheet(roof, context)
    roofs.calculate(sheet, roof)
    result = SheetResult(
        roof.ref,
        Text("屋面荷载", "Loads of the roof"),
        (*doubts.warnings(roof, roofs.FIELDS), *sheet.entries),
        values=roof.values,
        conclusions=tuple(sheet.conclusions),
    )
    links = {name: result.link(name) for name in result.steps}
    has_snow = bool(roof.values.get(roofs.s_0.key))
    return result, Inflow(roof=links, doubts=tuple(doubts.of_roof(sheet, roof)), has_snow=has_snow)


def evaluate(roof: Roof, context: Context) -> tuple[SheetResult, dict[State, Inflow]]:
    found, before = _work(roof, context)
    if roof.after is None:
        return found, dict.fromkeys(State, before)
    repaired, after = _work(roof.after, context)
    kept = {layer.name for layer in roof.after.layers}
    dropped = [layer.name for layer in roof.layers if layer.name and kept and layer.name not in kept]
    if dropped and not Sheet(roof.after, context).confirms("after"):
        doubt = Doubt("after", _DROPPED.format(id=roof.id, names=", ".join(dropped)))
        after = replace(after, doubts=(*after.doubts, doubt))
    result, inflows = both_states((found, before), (repaired, after))
    return replace(result, strengthening=(roofs.RELAYING,), relies_on=roofs.RELAYING.relies_on), inflows


def both_states(
    found: tuple[SheetResult, Inflow], repaired: tuple[SheetResult, Inflow]
) -> tuple[SheetResult, dict[State, Inflow]]:
    (first, before), (second, after) = found, repaired
    later = {name: link.value for name, link in after.roof.items()}
    links = {name: as_found.cited(link, later) for name, link in before.roof.items()}
    result = as_found.joined(first, second, [name for name, link in links.items() if link.name != name])
    return result, {State.FOUND: replace(before, roof=links), State.REPAIRED: after}
