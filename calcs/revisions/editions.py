"""One side of a comparison: inputs and results as a book stores them, so that any version's can be read."""

from __future__ import annotations

import json
import math
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calcs.book import stored
from calcs.book.stored import Data
from calcs.contents import results_json
from calcs.engine.loading import load_results
from calcs.model.copying import replace
from calcs.model.results import Results
from calcs.model.text import LANGUAGES, Language
from calcs.reading import resolved

TOLERANCE = 1e-9  # far above what two machines' last bits differ by, and far below any printed digit
_QUANTITY = re.compile(r"(-?\d+\.\d+(?:e[-+]?\d+)?|-?\de[-+]?\d+) (\S+)")


@dataclass(frozen=True)
class Edition:
    inputs: Data
    results: Data
    version: str

    @classmethod
    def of(cls, results: Results, language: Language | None = None) -> Edition:
        """`language` is that of the results' wording."""
        project = results.project
        worded = replace(project, info=replace(project.info, language=language or project.info.language))
        data = results_json.as_data(replace(results, project=worded))
        return cls(json.loads(resolved.dump(project)), data, data["software"]["version"])

    @classmethod
    def in_book(cls, path: Path) -> Edition:
        with stored.opened(path) as book:
            return cls(book.inputs, book.results, book.index["version"])

    @classmethod
    def read(cls, path: Path) -> Edition:
        """From a book, a project file or a schedule."""
        return cls.in_book(path) if _is_pdf(path) else cls.of(load_results(path))

    @property
    def language(self) -> Language:
        language = self.inputs["project"].get("language")
        return language if language in LANGUAGES else "zh"


def _is_pdf(path: Path) -> bool:
    if path.suffix.lower() == ".pdf":
        return True
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(5) == b"%PDF-"
    except OSError:
        return False


def by(key: str, items: list[Data]) -> dict[str, Data]:
    return {item[key]: item for item in items}


def same(old: Any, new: Any) -> bool:
    """Equal, but for the last bits of a number."""
    if old == new:
        return True
    if isinstance(old, dict) and isinstance(new, dict):
        return old.keys() == new.keys() and all(same(old[key], new[key]) for key in old)
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(same, old, new))
    if isinstance(old, str) and isinstance(new, str):
        first, second = _QUANTITY.fullmatch(old), _QUANTITY.fullmatch(new)
        return bool(first and second and first[2] == second[2] and same(float(first[1]), float(second[1])))
    numbers = isinstance(old, float) and isinstance(new, float)
    return numbers and math.isclose(old, new, rel_tol=TOLERANCE, abs_tol=1e-12)


def differing(old: Data, new: Data) -> list[str]:
    """The keys that were added, removed or changed."""
    return [key for key in new | old if not same(old.get(key), new.get(key))]


def shown(item: Any, figures: int = 10) -> str:
    """An input or a result on one line."""
    if isinstance(item, dict):
        if item.keys() == {"value", "unit"}:
            return f"{shown(item['value'], figures)} {item['unit']}".strip()
        return "{" + ", ".join(f"{key}: {shown(part)}" for key, part in item.items()) + "}"
    if isinstance(item, list):
        return "[" + ", ".join(map(shown, item)) + "]"
    if isinstance(item, str):
        quantity = _QUANTITY.fullmatch(item)
        return f"{shown(float(quantity[1]))} {quantity[2]}" if quantity else item
    if isinstance(item, float):
        return f"{item:.{figures}g}"
    return "–" if item is None else json.dumps(item)


def contrasted(old: Any, new: Any) -> tuple[str, str]:
    """Two results, with as many figures as it takes to tell them apart."""
    pairs = [(shown(old, figures), shown(new, figures)) for figures in (5, 7, 9, 12)]
    return next((pair for pair in pairs if pair[0] != pair[1]), pairs[0])


def printable(text: str) -> str:
    """Text from someone else's file must not steer the terminal, nor pass for a line of ours."""
    return "".join(letter if letter.isprintable() else " " if letter.isspace() else "?" for letter in text)
