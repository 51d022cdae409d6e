"""The sections after the members."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from string import ascii_uppercase

from calcs import codes
from calcs.model.copying import replace
from calcs.model.figures import GIVEN_FIGURES, rounded
from calcs.model.project import Confirmation
from calcs.model.record import NoteKind
from calcs.model.results import Results
from calcs.model.sources import Source, SourceKind
from calcs.model.text import Text
from calcs.wording import words
from calcs.wording.blocks import (
    DASH,
    NOTHING,
    Block,
    Cell,
    Column,
    Facts,
    Items,
    Paragraph,
    Section,
    Subheading,
    Table,
    listed,
    named,
    plain,
)
from calcs.wording.detail import Style
from calcs.wording.member import citation
from calcs.wording.usage import Usage, in_order

Evidence = Callable[[str], tuple[Text, ...]]  # by member type


def evidence_of(member_type: str) -> tuple[Text, ...]:
    from calcs.validation import short_form

    return short_form(member_type)


def appendices(
    results: Results, usage: Usage, style: Style, evidence: Evidence = evidence_of
) -> tuple[Section, ...]:
    sections = (
        Section("rules", Text("所用的本书规则", "Workbook rules used"), _rules(usage, style)),
        Section(
            "confirm", Text("须核对的规范取值", "Code values to confirm"), _to_confirm(results, usage, style)
        ),
        Section("not-covered", words.NOT_COVERED, _not_covered(results, style)),
        Section(
            "errata", Text("文献的勘误", "Errata in the papers"), _errata(results) if style.is_compact else ()
        ),
        Section(
            "validation",
            Text("计算方法的验证", "Evidence for the methods"),
            _validation(usage, evidence, style),
        ),
        Section("verify", Text("如何核验本文件", "How to verify this book"), _VERIFY),
        Section("references", Text("参考文献", "References"), _references(usage, style)),
    )
    used = (section for section in sections if section.blocks)
    return tuple(
        replace(section, number=letter) for section, letter in zip(used, ascii_uppercase, strict=False)
    )


def _errata(results: Results) -> tuple[Block, ...]:
    found = {
        (step.source.label, note.text): None
        for result in results.members
        for step in result.steps.values()
        for note in step.notes
        if note.kind is NoteKind.ERRATUM and step.source
    }
    lead = Text("计算页所印的是改正后的公式。", "The sheets print the corrected formulas.")
    return (Paragraph(lead), Facts(tuple(found))) if found else ()


def _rules(usage: Usage, style: Style) -> tuple[Block, ...]:
    rules = sorted(usage.of_kind(SourceKind.RULE), key=lambda rule: in_order(rule.key))
    if not rules:
        return ()
    lead = Text(
        "下列规则由本软件设定，用以衔接文献与规范，均不是规范条文。签署人应判断其是否适用于本工程。",
        "These rules are this software's own bridges between the papers and the codes. None is a clause. "
        "Whoever signs must judge that they suit this project.",
    )
    columns = (
        Column(Text("编号", "Rule"), 7),
        Column(Text("规则", "What it says"), 28),
        Column(Text("理由", "Reason"), 65),
    )
    rows = tuple(
        (
            plain(rule.key, "strong"),
            Cell(style.said(rule.title or DASH)),
            Cell(style.said(rule.reason or DASH)),
        )
        for rule in rules
    )
    return Paragraph(lead), Table(columns, rows)


def _to_confirm(results: Results, usage: Usage, style: Style) -> tuple[Block, ...]:
    sources = usage.code_items()
    if not sources:
        return ()
    lead = Text(
        "下列各项均未经本软件对照标准的正式印刷本核实，校对人须逐项核对，最不确定者列在最前。"
        "calcs confirm 可生成核对清单。",
        "The software took none of these from a printed standard. The checker must confirm each one; the "
        "most doubtful come first. calcs confirm writes a checklist.",
    )
    if all(source.key in results.project.confirmations for source in sources):
        lead = Text("下列各项均有工程师的核对记录。", "The engineer has recorded a check of each of these.")
    columns = (
        Column(Text("条文", "Clause"), 21), Column(Text("内容", "Item"), 34),
        Column(Text("取值", "Value"), 17),
        Column(Text("核实程度", "Grade"), 14), Column(Text("核对记录", "Confirmation"), 14),
    )  # fmt: skip
    return Paragraph(lead), Table(
        columns, tuple(_item(source, results.project.confirmations, style) for source in sources)
    )


def _item(source: Source, confirmations: Mapping[str, Confirmation], style: Style) -> tuple[Cell, ...]:
    items = {
        key: item
        for key, item in codes.items().items()
        if item.source.key == source.key and item.value is not None
    }

    def shown(key: str, value: float) -> str:
        position = key.removeprefix(source.key).removeprefix(".")
        unit = items[key].unit.symbol if key in items else ""
        return f"{position + ' → ' if position else ''}{rounded(value, GIVEN_FIGURES)} {unit}".strip()

    values = "; ".join(shown(key, item.value or 0).replace(" ", "\u00a0") for key, item in items.items())
    records, remarks = [], []
    for key in dict.fromkeys((source.key, *items)):
        if record := confirmations.get(key):
            replaced = Text("改为 {new}", "replaced by {new}").format(new=shown(key, record.value or 0))
            confirmed = (
                words.CONFIRMED
                if key == source.key
                else Text("已核对 {old}", "confirmed {old}").format(old=shown(key, items[key].value or 0))
            )
            records.append(confirmed if record.value is None else replaced)
            remarks += [Text.same(record.by), Text.same(record.note)]
    record = confirmations.get(source.key)
    grade, cited = citation(source, record), Text.same(record.clause) if record and record.clause else None
    return (
        Cell(
            cited or source.label,
            detail=Text("原引 {a}", "for {a}").format(a=source.label) if cited else NOTHING,
        ),
        Cell(source.title or DASH, detail=NOTHING if style.is_compact else Text.same(source.key)),
        plain(values or DASH.en),
        Cell(grade.standing, grade.style),
        Cell(listed(records, "；", "; "), detail=listed(remarks, "; ", "; "))
        if records
        else plain("□", "box"),
    )


def _not_covered(results: Results, style: Style) -> tuple[Block, ...]:
    concerned: dict[Text, dict[Text, list[str]]] = {}
    for result in results.members:
        for text in result.not_covered:
            concerned.setdefault(text, {}).setdefault(result.type_name, []).append(result.id)
    if not concerned:
        return ()
    counts = Counter(result.type_name for result in results.members)

    def members(types: dict[Text, list[str]]) -> Text:
        """A compact sheet does not repeat them, so its members are named unless it is all of a type."""
        some = Text("{a} {ids}", "{a} {ids}")
        return listed(
            (
                kind
                if len(ids) == counts[kind] or not style.is_compact
                else some.format(a=kind, ids=named(ids, 12))
                for kind, ids in types.items()
            ),
            "；",
            "; ",
        )

    lead = Text(
        "本书未作下列验算，须另行处理。",
        "This book makes none of these checks; they must be dealt with elsewhere.",
    )
    columns = (Column(words.NOT_COVERED, 58), Column(Text("涉及的构件", "Members"), 42))
    rows = tuple((Cell(style.said(text)), Cell(members(types))) for text, types in concerned.items())
    return Paragraph(lead), Table(columns, rows)


def _validation(usage: Usage, evidence: Evidence, style: Style) -> tuple[Block, ...]:
    blocks: list[Block] = []
    for member_type, result in usage.types.items():
        if paragraphs := evidence(member_type):
            blocks += [Subheading(result.type_name), *(Paragraph(style.said(text)) for text in paragraphs)]
    return tuple(blocks)


_VERIFY = (
    Paragraph(
        Text(
            "本书的 PDF 文件（PDF/A-3b）附有全部输入（inputs.json）、未经舍入的结果（results.json）和页次索引"
            "（book.json）；由文件生成的计算书另附所读各行与各单元格的原文（typed.json）。",
            "The PDF of this book (PDF/A-3b) has attached to it the whole input (inputs.json), the unrounded "
            "results (results.json) and an index of its pages (book.json). A book built from files also "
            "holds the lines and cells that were read, as typed (typed.json).",
        )
    ),
    Items(
        (
            Text(
                "calcs verify book.pdf：只需本文件。用生成本书的软件版本重新计算并重新排版，"
                "比对全部结果与每一页，并报告各数字签名是否完好；给出 --trust 时，另报告其是否可信。"
                "较新的版本还会重读原文并重算，将结果有变的构件列为召回。",
                "calcs verify book.pdf needs only this file. It runs the release that made the book, "
                "compares every result and every page, and reports whether each digital signature is intact "
                "and, with --trust, trusted. A later release also reads and computes the inputs again, and "
                "recalls each member whose result now differs.",
            ),
            Text(
                "calcs diff old.pdf new.pdf：按构件列出两版之间输入、结果与结论的变化。",
                "calcs diff old.pdf new.pdf lists the inputs, results and verdicts that changed between two "
                "books.",
            ),
            Text(
                "calcs export inputs.json --to xlsx：导出每一步均为公式的工作簿，供独立复核。",
                "calcs export inputs.json --to xlsx gives a workbook with a live formula for every step.",
            ),
        )
    ),
    Paragraph(
        Text(
            "核验只表明本书与其输入一致，不表明输入与现场相符，也不代替工程师的校审。"
            "只有可信的签名才能表明本书出自何人。用单位自己的模板排版的页面，只作部分核验。",
            "Verification shows that the book agrees with its inputs. It does not show that the inputs agree "
            "with the building, and it does not replace an engineer's check. Only a trusted signature shows "
            "who made the book. Pages set with a firm's templates are checked only in part.",
        )
    ),
)


def _references(usage: Usage, style: Style) -> tuple[Block, ...]:
    standards = () if style.is_compact else usage.documents(SourceKind.CODE)  # the design basis lists them
    documents = (*standards, *usage.documents(SourceKind.PAPER))
    columns = (Column(Text("简称", "Cited as"), 22), Column(Text("文献", "Document"), 78))
    rows = tuple((Cell(document.short), Cell(document.citation)) for document in documents)
    return (Table(columns, rows),) if rows else ()
