"""The sections of a book, in order and numbered, for every view that prints or checks them."""

from __future__ import annotations

from functools import cached_property, partial

from calcs.contents import alike, groups
from calcs.drawing import building
from calcs.model.copying import replace
from calcs.model.project import Detail, Project
from calcs.model.results import Results, SheetResult
from calcs.model.text import Language, Text
from calcs.wording import back, balance, contents, findings, front, materials, numbers, summary, works
from calcs.wording.blocks import Section
from calcs.wording.detail import Style
from calcs.wording.numbers import DigitsOf
from calcs.wording.usage import Usage

CONCLUSION, SUMMARY = Text("计算结论", "Conclusion"), Text("计算结果汇总", "Summary of results")
_IN_ENGLISH = Text("计算结论（英文）", "Conclusion, in English")
GROUPS, MATERIALS = Text("归并的构件", "Grouped members"), Text("材料表", "Schedule of materials")


def detail_of(project: Project, asked: Detail | None = None) -> Detail:
    return asked or project.info.detail or "standard"


class Outline:
    """The sections that repeat a sheet's digits are made only once `digits_of` can give them."""

    def __init__(
        self, results: Results, style: Style, marked: bool = False, evidence: back.Evidence = back.evidence_of
    ) -> None:
        self.results, self.style, self._marked, self._evidence = results, style, marked, evidence
        self.digits_of: DigitsOf = partial(numbers.digits_of, style=style)
        self._usage = Usage.of(results)
        self._distinct = alike.merged(results.members)
        self._groups = groups.at(style.detail, self._distinct)

    @cached_property
    def worked(self) -> tuple[SheetResult, ...]:
        """The members that have sheets."""
        unworked = {id(result) for group in self._groups.values() for result in group[1:]}
        return tuple(result for result in self._distinct if id(result) not in unworked)

    @cached_property
    def general(self) -> tuple[Section, ...]:
        return _numbered(1, *front.general(self.results, self._usage, self.style, self._marked))

    def findings(self, filled: bool = True, language: Language | None = None) -> tuple[Section, ...]:
        """The conclusion is cut to fit a page in `language`, by default the project's."""
        results, style, language = self.results, self.style, language or self.results.project.info.language
        listed = (*(sheet for sheet in results.calculations if sheet.is_judged), *self.worked)
        conclusion = (
            findings.conclusion(results, self.digits_of, style, language)
            if filled
            else findings.Conclusion(())
        )
        tables = (*summary.summary(listed, self.digits_of), *balance.blocks(results, style)) if filled else ()
        first, last = _numbered(
            len(self.general) + 1,
            Section("conclusion", CONCLUSION, conclusion.page),
            Section("summary", SUMMARY, (*conclusion.in_full, *tables)),
        )
        second = Section("", _IN_ENGLISH, conclusion.in_english, first.number)
        return (first, second, last) if second.blocks else (first, last)

    @cached_property
    def submission(self) -> tuple[Section, ...]:
        designed = [item for item in self.results.members if item.basis == "design"]
        sheets = (*self.results.calculations, *designed)
        sections = (
            Section("layout", building.TITLE, building.blocks(self.results)),
            Section("damage", works.DAMAGE, works.damage(sheets, self.style)),
            Section("requirements", works.REQUIREMENTS, works.requirements(sheets, self.style)),
        )
        return _numbered(len(self.general) + 3, *(section for section in sections if section.blocks))

    @property
    def members_number(self) -> int:
        return len(self.general) + len(self.submission) + 3

    def tables(self, filled: bool = True) -> tuple[Section, ...]:
        """Those after the members' sheets."""
        found = []
        if len(self.worked) < len(self._distinct):
            found.append(
                Section("groups", GROUPS, summary.groups(self._groups, self.digits_of) if filled else ())
            )
        if any(result.materials for result in self.results.members):
            by_member = self.style.detail != "brief"
            found.append(
                Section(
                    "materials",
                    MATERIALS,
                    materials.schedule(self.results, self.digits_of, by_member) if filled else (),
                )
            )
        return _numbered(self.members_number + 1, *found)

    @cached_property
    def appendices(self) -> tuple[Section, ...]:
        return back.appendices(self.results, self._usage, self.style, self._evidence)

    def before(self, filled: bool = True) -> tuple[Section, ...]:
        return (*self.general, *self.findings(filled), *self.submission)

    def after(self, filled: bool = True) -> tuple[Section, ...]:
        return (*self.tables(filled), *self.appendices)

    @property
    def contents(self) -> Section:
        return contents.contents(self.results, self.worked, self.before(False), self.after(False))


def _numbered(first: int, *sections: Section) -> tuple[Section, ...]:
    return tuple(replace(section, number=str(number)) for number, section in enumerate(sections, first))
