"""Results as Jupyter displays them, through handcalcs, and as HTML that needs no script."""

from __future__ import annotations

from html import escape
from importlib import import_module

from markupsafe import Markup

from calcs.exports import latex, wording
from calcs.exports.mathml import mathml
from calcs.exports.notebook.markdown import markdown, markdown_table
from calcs.model import notation
from calcs.model.figures import Figures
from calcs.model.record import Check, Entry, Heading, Note, Outcome
from calcs.model.results import Results, SheetResult
from calcs.model.text import Language, Text
from calcs.wording import grids, words
from calcs.wording import member as content

# These classes keep MathJax from reading a user's dollar signs as TeX.
_OPEN = '<div class="tex2jax_ignore mathjax_ignore">'
_LEFT = 'style="text-align:left"'


def display_member(result: SheetResult, language: Language = "both") -> None:
    _display(member_bundle(result, language))


def display_results(results: Results) -> None:
    language = results.project.info.language
    verdicts = [wording.labelled(result.id, content.verdict_label(result)) for result in results.members]
    plain = "\n".join(wording.say(line, language) for line in verdicts)
    _display({"text/html": _summary(results, language), "text/plain": plain})
    for result in results.calculations:
        display_member(result, language)


def _display(bundle: dict[str, str]) -> None:
    import_module("IPython.display").display(bundle, raw=True)  # only IPython asks for a display


def member_bundle(result: SheetResult, language: Language) -> dict[str, str]:
    """By media type. It has no HTML, which Jupyter would show in place of handcalcs's LaTeX."""
    figures, title = Figures(result.entries), content.heading(result)
    verdict = wording.labelled(words.VERDICT, content.verdict_label(result))
    parts: list[latex.Paragraph] = []
    page: list[str] = []

    def add(part: latex.Paragraph, mark: str = "") -> None:
        parts.append(part)
        page.append(str(part) if isinstance(part, latex.Maths) else mark + markdown(part, language))

    add(title, "### ")
    for setting in result.settings:
        add(wording.labelled(setting.label, setting.value), "- ")
    for entry in (*result.entries, *result.conclusions):
        for part in latex.paragraphs(entry, figures):
            add(part, "#### " if isinstance(entry, Heading) else "")
        if isinstance(entry, Heading) and entry.grid:
            texts = grids.texts(entry.grid, figures)
            parts += (wording.joined(*row, zh="；", en="; ") for row in texts)
            page.append(markdown_table(texts, language))
    if result.is_judged:
        add(verdict, "#### ")
    return {
        "text/markdown": "\n\n".join(page),
        "text/latex": latex.fragment(parts, language),
        "text/plain": wording.say(wording.joined(title, verdict), language),
    }


def member_html(result: SheetResult, language: Language = "en") -> str:
    figures = Figures(result.entries)
    rows = [
        _cells(_text(s.label, language), _text(s.value, language), escape(s.key)) for s in result.settings
    ]
    rows += [_entry(entry, figures, language) for entry in (*result.entries, *result.conclusions)]
    verdict = _text(wording.labelled(words.VERDICT, content.verdict_label(result)), language)
    ending = f"<p><b>{verdict}</b></p>" if result.is_judged else ""
    title = _text(content.heading(result), language)
    return f"{_OPEN}<h4>{title}</h4><table>{''.join(rows)}</table>{ending}</div>"


def results_html(results: Results, language: Language | None = None) -> str:
    """The summary. A member's steps appear when that member is displayed."""
    language = language or results.project.info.language
    return _summary(results, language) + "".join(member_html(own, language) for own in results.calculations)


def _summary(results: Results, language: Language) -> str:
    heads = (words.MEMBER, wording.METHOD, wording.BEFORE, wording.AFTER, words.VERDICT)
    rows = [_cells(*(f"<b>{_text(head, language)}</b>" for head in heads))]
    for result in results.members:
        figures = Figures(result.entries)
        ratios = [_utilisation(outcome, figures) for outcome in (result.before, result.after)]
        cells: tuple[Text | str, ...] = (result.id, result.title, *ratios, content.verdict_label(result))
        rows.append(_cells(*(_text(cell, language) for cell in cells)))
    title = _text(results.project.info.title, language)
    return f"{_OPEN}<h3>{title}</h3><table>{''.join(rows)}</table></div>"


def _utilisation(outcome: Outcome, figures: Figures) -> str:
    return figures[outcome.utilisation_step] if outcome.utilisation_step else "–"


def _text(text: Text | str, language: Language) -> str:
    return escape(wording.say(text, language))


def _cells(*cells: str) -> str:
    return "<tr>" + "".join(f"<td {_LEFT}>{cell}</td>" for cell in cells) + "</tr>"


def _entry(entry: Entry, figures: Figures, language: Language) -> str:
    if isinstance(entry, Heading):
        head = f'<tr><th colspan="3" {_LEFT}>{_text(entry.text, language)}</th></tr>'
        if not entry.grid:
            return head
        rows = (_cells(*(_text(text, language) for text in row)) for row in grids.texts(entry.grid, figures))
        return f'{head}<tr><td colspan="3"><table>{"".join(rows)}</table></td></tr>'
    if isinstance(entry, Note):
        said = _text(content.note_text(entry), language)
        return (
            f'<tr><td colspan="3" {_LEFT}>{words.graded(Markup(said)) if entry.is_grade else said}</td></tr>'
        )
    if isinstance(entry, Check):
        lines = [mathml(notation.comparison(entry.finding, figures))] if entry.finding else []
        lines.append(f"<b>{_text(wording.labelled(entry.role.label, entry.outcome), language)}</b>")
    else:
        since, solved = _text(words.BECAUSE, language), _text(wording.SOLVED_FROM, language)
        lines = [f"{since} {mathml(notation.comparison(reason, figures))}" for reason in entry.reasons]
        lines.append(mathml(notation.joined(notation.working(entry, figures))))
        if entry.balance:
            lines.append(f"{solved} {mathml(notation.comparison(entry.balance, figures))}")
        lines += [_text(content.note_text(note), language) for note in entry.notes]
    return _cells(
        _text(entry.description, language), "<br>".join(lines), _text(wording.reference(entry), language)
    )
