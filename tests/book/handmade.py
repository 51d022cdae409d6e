"""Records made by hand, with the awkward cases that the real methods do not have."""

from calcs.model import arithmetic
from calcs.model.cases import SheetKind, SheetRef
from calcs.model.copying import replace
from calcs.model.project import Project, ProjectInfo
from calcs.model.record import Heading, Note, NoteKind, Step, StepKind
from calcs.model.results import Results, SheetResult
from calcs.model.sources import OWN_CALCULATION
from calcs.model.text import Text
from calcs.model.tree import Call, Fraction, Negative, Number, Pi, Power, Product, Ref, Root, Sum
from calcs.model.units import ONE

A, B, C = Ref("alpha_1"), Ref("f_c"), Ref("N_Rd0")
GIVEN = {"alpha_1": 0.8125, "f_c": 14.3, "N_Rd0": -2.5e8}
LONG_SUM = Sum(tuple(Product((Number(str(n)), A, B)) for n in range(2, 22)))


def nested(depth):
    node = A
    for level in range(depth):
        node = (
            Fraction(Number("1"), Sum((Number("1"), node))),
            Root(Sum((B, node))),
            Power(Sum((A, node)), Number("0.5")),
        )[level % 3]
    return node


FORMULAS = {
    "plain": Product((Number("2"), A, B)),
    "textbook": Product(
        (B, Sum((Number("1"), Product((Number("1.18"), Power(Fraction(A, B), Number("0.323")))))))
    ),
    "roots": Fraction(Product((Pi(), Power(C, Number("2")))), Root(Sum((Root(B), Fraction(A, B))))),
    "fences": Call(
        "max", (Call("ceil", (Fraction(B, A),)), Call("abs", (C,)), Call("floor", (B,)), Negative(A))
    ),
    "long": LONG_SUM,
    "wide": Fraction(LONG_SUM, Root(LONG_SUM)),
    "bracketed": Product((A, LONG_SUM, Power(LONG_SUM, Number("2")))),
    "huge": Sum(tuple(Fraction(A, Sum((B, Number(str(n))))) for n in range(1, 120))),
    "deep": nested(24),
}


def sheet(formulas=FORMULAS, description=None, sheet_id="K1"):
    entries = [
        Step(name, StepKind.INPUT, Text("给定值", "Given"), value, ONE, key=name)
        for name, value in GIVEN.items()
    ]
    entries.append(Heading(Text("公式", "Formulas")))
    for name, node in formulas.items():
        value = float(arithmetic.evaluate(node, GIVEN))
        words = Text.same(description or name)
        entries.append(Step(f"x_{name}", StepKind.FORMULA, words, value, ONE, OWN_CALCULATION, node))
    entries.append(Note(Text("手工构造。", "Made by hand."), NoteKind.ASSUMED))
    return SheetResult(
        SheetRef(SheetKind.CALCULATION, sheet_id, Text.same(sheet_id)),
        Text("自定义计算", "Own calculations"),
        tuple(entries),
    )


def results_of(*sheets, **info):
    return Results(
        Project(replace(ProjectInfo(Text.same("Handmade"), language="en"), **info), ()), (), sheets
    )
