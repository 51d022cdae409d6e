"""The text of a block as statements: lines, and `if` with its clauses."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from calcs.model.copying import replace
from calcs.model.sources import OWN_CALCULATION, Source, own_reference
from calcs.model.text import Text
from calcs.own import faults, words

_ASSIGNMENT = re.compile(rf"\s*({words.NAME})\s*=(?!=)(.*)")
_CHECK = re.compile(r"(?:check|验算)(?=[\s(])(?!\s*=)(.*)")
_CLAUSE = re.compile(r"(if|elif|else)\b([^:：]*)[:：](.*)")
_COMMENT = re.compile("[#＃]+")
_COMPARES = "[<>≤≥⩽⩾＜＞]"
_RUNS_ON = re.compile(rf"[-+*/^×·÷−→＋－＊／%°]|{_COMPARES}|(?:if|and|or)\b.*(?:{_COMPARES}|=)")
# Not at a comment's start, where the check was switched off on purpose.
_BURIED_CHECK = re.compile(rf"(?:\\n|[\s;；])(?:check|验算) +\S+(?: [-+*/] \S+)* *{_COMPARES}")
_NOT_MADE = Text(
    "注释中的验算并未进行。若要验算，请另起一行。",
    "The check in this comment is not made. To make it, give it a line of its own.",
)
_REFERENCE = re.compile(r"[\[【](?:ref|依据)\s*[:：]\s*([^\]】]+?)\s*[\]】]", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Line:
    offset: int
    code: str
    comments: tuple[str, ...] = ()  # the comment lines above it, then its own
    indent: int = 0

    @property
    def check(self) -> str | None:
        found = _CHECK.fullmatch(self.code)
        return words.normalise(found[1]) if found else None

    @property
    def warnings(self) -> list[Text]:
        return [_NOT_MADE] if any(map(_BURIED_CHECK.search, self.comments)) else []

    def assignment(self) -> tuple[str, str]:
        code = words.normalise(self.code)
        if found := _ASSIGNMENT.fullmatch(code):
            return found[1], found[2]
        if re.match(r"(if|elif|else)\b", code):
            why = Text("此行不属于任何完整的 if", "it belongs to no whole if")
            remedy = Text(
                "请写 if 条件: 名称 = 算式，其后紧接 elif 或 else。",
                "Write if test: name = formula, then any elif or else.",
            )
            raise faults.not_arithmetic(why, remedy)
        if re.search("[<>]", code):
            raise faults.not_arithmetic(Text("只有比较", "it is only a comparison"), AS_A_CHECK)
        raise faults.not_arithmetic(Text("不是“名称 = 算式”", "it is not name = formula"))

    def wording(self) -> tuple[Text, tuple[Text, ...], Source]:
        """Its description, the remarks above it, and what it cites."""
        cited = [found[1] for comment in self.comments for found in _REFERENCE.finditer(comment)]
        comments = filter(None, (_REFERENCE.sub("", comment).strip() for comment in self.comments))
        *remarks, description = map(bilingual, [*comments] or [""])
        source = own_reference(bilingual("; ".join(cited))) if cited else OWN_CALCULATION
        return description, tuple(remarks), source


AS_A_CHECK = Text(
    "验算请写 check a <= b；按条件取值请写 x = p if a <= b else q。",
    "For a check, write check a <= b. To choose a value, write x = p if a <= b else q.",
)


@dataclass(eq=False)
class Clause:
    test: Line | None  # None: else
    body: list[Statement]


@dataclass(eq=False)
class Branching:
    clauses: list[Clause] = field(default_factory=list)


Statement = Line | Branching


def bilingual(comment: str) -> Text:
    """`屋面恒载 | roof dead load`. The first part must hold Chinese, so that `|x|` stays as typed."""
    parts = [part.strip() for part in re.split("[|｜]", comment)]
    if len(parts) == 2 and all(parts) and re.search("[\u3400-\u9fff]", parts[0]):
        return Text(*parts)
    return Text.same(comment)


def is_lost(before: str, line: str) -> bool:
    """Whether a line would stop being read as it was typed, if it were joined to the one before."""
    code = _COMMENT.split(line)[0].strip()
    is_check = _CHECK.match(code) and re.search(_COMPARES, code)
    is_statement = is_check or _CLAUSE.match(code) or re.match(rf"{words.NAME}[′’″]*\s*[=＝](?!=)", code)
    if _COMMENT.search(before):
        return bool(is_statement or _RUNS_ON.match(code))
    return bool(is_statement and before.strip() and not before.rstrip().endswith((*":：;；",)))


def lines_in(body: list[Statement]) -> Iterator[Line]:
    """Of every clause, without the tests."""
    for statement in body:
        if isinstance(statement, Line):
            yield statement
        else:
            for clause in statement.clauses:
                yield from lines_in(clause.body)


def statements(text: str) -> list[Statement]:
    """Raises Fault where a limit is broken."""
    if len(text) > faults.MAX_CHARACTERS:
        raise faults.too_large(Text("calc 的字符数", "The block's length"), faults.MAX_CHARACTERS)
    body = _nested(list(_lines(text)), 0)
    if len(list(lines_in(body))) > faults.MAX_STEPS:
        raise faults.too_large(Text("calc 的步骤数", "The number of steps"), faults.MAX_STEPS)
    return body


def _nested(lines: list[Line], depth: int) -> list[Statement]:
    if depth > faults.MAX_DEPTH:
        raise faults.too_large(Text("if 的嵌套层数", "The nesting of if"), faults.MAX_DEPTH)
    body: list[Statement] = []
    index = 0
    while index < len(lines):
        line, found = lines[index], _CLAUSE.fullmatch(lines[index].code)
        index += 1
        last = body[-1] if body else None
        is_open = isinstance(last, Branching) and last.clauses[-1].test is not None
        if not found or (found[1] != "if" and not is_open) or (found[1] == "else") == bool(found[2].strip()):
            body.append(line)
            continue
        inner = [replace(line, code=code.strip()) for code in re.split("[;；]", found[3]) if code.strip()]
        while not found[3].strip() and index < len(lines) and lines[index].indent > line.indent:
            inner.append(
                lines[index]
                if inner
                else replace(lines[index], comments=line.comments + lines[index].comments)
            )
            index += 1
        if not inner:
            body.append(line)
            continue
        if found[1] == "if":
            body.append(last := Branching())
        assert isinstance(last, Branching)
        if len(last.clauses) >= faults.MAX_CASES:
            raise faults.too_large(Text("分支数", "The number of branches"), faults.MAX_CASES)
        test = None if found[1] == "else" else Line(line.offset, found[2].strip())
        last.clauses.append(Clause(test, _nested(inner, depth + 1)))
    return body


def _lines(text: str) -> Iterator[Line]:
    above: list[str] = []
    pending, start, indent = "", 0, 0
    for offset, line in enumerate(text.splitlines()):
        code, comment = [*_COMMENT.split(line, maxsplit=1), ""][:2]
        if comment.strip():
            above.append(comment.strip())
        # As in Python, a formula runs on while a bracket is open; a new statement ends it regardless.
        if pending and (re.search("(?<![<>=!])[=＝](?!=)", code) or _CHECK.match(code.strip())):
            yield Line(start, pending, (), indent)
            pending = ""
        if not pending:
            start, indent = offset, len(code) - len(code.lstrip())
        pending = f"{pending} {code.strip()}".strip()
        if pending and sum(map(pending.count, "(（[")) <= sum(map(pending.count, ")）]")):
            yield Line(start, pending, tuple(above), indent)
            pending, above = "", []
    if pending:
        yield Line(start, pending, (), indent)
