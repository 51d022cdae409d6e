"""New members: one that replaces an old one, and one that is added."""

from collections.abc import Iterable
from functools import cache

from calcs.methods.common import timber
from calcs.methods.common.rules import NET_QUANTITIES
from calcs.model.algebra import Expr, Var, as_written
from calcs.model.copying import replace
from calcs.model.equation import Equation
from calcs.model.fields import Field, flag
from calcs.model.method import fields_of
from calcs.model.sheet import Sheet
from calcs.model.text import Text
from calcs.model.units import M3
from calcs.model.works import Measure, Reversibility

REPLACEMENT = flag("replacement", "更换", "Replaced", alters=True)
ADDED = flag("added", "新增构件", "Added in the repair", alters=True)
PREFIX = f"{REPLACEMENT.key}."

V_new = Var("V_new", M3, "新料的体积", "Volume of new timber")

REPLACING = Measure(Text("更换", "replaced"), Reversibility.LOST)
ADDING = Measure(Text("新增", "added"), Reversibility.REVERSIBLE)
_REPLACE = Text(
    "更换前先支顶其所承构件。新料须干燥、安装平直；拆下的原构件须编号记录并保存。",
    "Prop what it carries before it is replaced. Use dry timber, set true. Label, record and keep the old "
    "member.",
)
_ADD = Text(
    "新增构件须用干燥木材，与相邻构件楔紧，并注明添加的年月。",
    "Make an added member of dry timber, wedge it tight against its neighbours, and mark it with its date.",
)


def keys(*items: Var | Field | Iterable[Var | Field]) -> tuple[Field, ...]:
    """With `replacement.KEY` for each of the keys that a new member may have of its own."""
    label = Text("更换后的{a}", "New member: {a}")
    own = (
        replace(field, key=PREFIX + field.key, label=label.format(a=field.label), default=None, alters=True)
        for field in fields_of(*items).values()
    )
    return ADDED, REPLACEMENT, *own


def is_new(sheet: Sheet) -> bool:
    return bool(sheet.values.get(REPLACEMENT.key) or sheet.values.get(ADDED.key))


@cache
def _volume(area: Expr, length: Expr) -> Equation:
    with as_written():
        return Equation(V_new, area * length, NET_QUANTITIES)


def schedule(sheet: Sheet, area: Expr | None, length: Expr | None) -> None:
    """For a member that is new. Without a length it has no volume."""
    replaces = sheet.has(REPLACEMENT) and sheet.setting(REPLACEMENT)
    sheet.retrofitted = True
    sheet.strengthening.insert(0, REPLACING if replaces else ADDING)
    sheet.requirement(_REPLACE if replaces else _ADD)
    if not replaces:
        sheet.setting(ADDED)
    if length is not None:
        sheet.step(_volume(area, length))
        sheet.material(Text("新料", "New timber"), timber.specification(sheet), V_new)
