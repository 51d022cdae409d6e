"""Words in both of the book's languages."""

from __future__ import annotations

import re
from typing import Literal

from msgspec import Struct

Language = Literal["zh", "en", "both"]
LANGUAGES: tuple[Language, ...] = ("zh", "en", "both")


def language_tag(language: Language) -> str:
    return "en" if language == "en" else "zh-CN"


def language_declared_in(project_text: str) -> Language | None:
    """For a file that has not been parsed, or cannot be."""
    words: dict[str, Language] = {"zh|中文": "zh", "en|英文": "en", "both|双语": "both"}
    key = r"""(?m)^[^#\n]*\blanguage["']?: +["']?"""
    return next((name for word, name in words.items() if re.search(rf"{key}({word})\b", project_text)), None)


class Text(Struct, frozen=True):
    """Plain text with no markup. Every view escapes it."""

    zh: str
    en: str

    @classmethod
    def same(cls, text: str) -> Text:
        """Text that is not translated: a user's words, a grade, a clause number."""
        return cls(text, text)

    def versions(self, language: Language) -> tuple[str, ...]:
        if language == "both" and self.zh != self.en:
            return (self.zh, self.en)
        return (self.zh,) if language == "zh" else (self.en,)

    def say(self, language: Language, separator: str = " / ") -> str:
        return separator.join(self.versions(language))

    def qualified(self, remark: Text | str) -> Text:
        """These words, with a remark after them in brackets."""
        return Text("{what}（{which}）", "{what} ({which})").format(what=self, which=remark)

    def format(self, **fields: object) -> Text:
        """Fill `{name}` fields. A field that is itself a Text gives each language its own words."""
        zh = {key: item.zh if isinstance(item, Text) else item for key, item in fields.items()}
        en = {key: item.en if isinstance(item, Text) else item for key, item in fields.items()}
        return Text(self.zh.format(**zh), self.en.format(**en))
