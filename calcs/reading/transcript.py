"""What the readers note down as they read, from which `typed/` makes a book's copy of it."""

from __future__ import annotations

import datetime
from dataclasses import dataclass, field
from typing import Any

from calcs.model.copying import replace


@dataclass
class Transcript:
    main: str = ""  # the name of the file that names the others
    texts: dict[str, str] = field(default_factory=dict)  # by file
    tables: list[tuple[Any, list[Any]]] = field(default_factory=list)  # a grid, and the cells read from it
    year: int | None = None  # set only where a value depends on the clock

    def this_year(self) -> int:
        self.year = self.year or datetime.date.today().year
        return self.year


def retyped(transcript: object, text: str, year: int | None) -> Transcript | None:
    """After an edit of the main file that was read only in part."""
    if not isinstance(transcript, Transcript):
        return None
    return replace(transcript, texts=transcript.texts | {transcript.main: text}, year=transcript.year or year)
