"""The public functions. `calcs` exports them."""

import warnings
from collections.abc import Callable
from functools import partial
from os import PathLike
from typing import Any

from calcs import book, engine, own
from calcs.engine.loading import load_results
from calcs.exports import jupyter
from calcs.model.copying import replace
from calcs.model.project import Detail, Project
from calcs.model.results import Results, SheetResult, as_html, display
from calcs.model.text import Language

as_html.register(Results, jupyter.results_html)
as_html.register(SheetResult, partial(jupyter.member_html, language="both"))
display.register(Results, jupyter.display_results)
display.register(SheetResult, jupyter.display_member)


def load(path: str | PathLike[str]) -> Project:
    """Reads a project file or a schedule. Raises one InputError that lists every fault."""
    project = load_results(path).project
    for problem in project.warnings:
        warnings.warn(problem.say(project.info.language), stacklevel=2)
    return project


def evaluate(project: Project) -> Results:
    """Calculates every member. `results["Z1"]["N_Rd"]` is a value in mm, MPa, kN or kN·m."""
    return engine.evaluate(project)


def render(
    results: Results, language: Language | None = None, *, jobs: int = 1, detail: Detail | None = None
) -> bytes:
    """The PDF book, in the project's language and detail unless given. `jobs` counts processes."""
    made = book.render(results, language, jobs=jobs, detail=detail)
    for problem in made.warnings:
        warnings.warn(problem.say(language or results.project.info.language), stacklevel=2)
    return made.pdf


def add_calculation(project: Project, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Project:
    """A copy of the project whose own calculations end with this call of a `@handcalc` function."""
    blocks = (project.calc.rstrip("\n"), own.as_block(function, *args, **kwargs))
    extended = replace(project, calc="\n".join(filter(None, blocks)))
    own.project_block(extended)  # reports a name that the project already uses
    return extended
