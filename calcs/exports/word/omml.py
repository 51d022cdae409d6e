"""Laid-out mathematics as Office Math, which Word edits natively."""

from __future__ import annotations

from functools import lru_cache
from xml.sax.saxutils import escape

from calcs.exports import wording
from calcs.model.notation import Box, Fenced, Numeral, Radical, Raised, Row, Sign, Stack, Symbol, Word

_THIN = "\u2009"
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def equation(row: Row) -> str:
    return f"<m:oMath>{_row(row)}</m:oMath>"


@lru_cache(maxsize=4096)
def _run(text: str, style: str = "") -> str:
    return f'<m:r>{style}{_FONT}<m:t xml:space="preserve">{escape(wording.say(text, "en"))}</m:t></m:r>'


def _upright(text: str) -> str:
    return _run(text, "<m:rPr><m:nor/></m:rPr>")


def _element(tag: str, properties: str = "", **parts: str) -> str:
    inside = "".join(f"<m:{name}>{content}</m:{name}>" for name, content in parts.items())
    return f"<m:{tag}><m:{tag}Pr>{properties}</m:{tag}Pr>{inside}</m:{tag}>"


def _row(row: Row) -> str:
    parts = []
    for index, box in enumerate(row):
        if index and not isinstance(box, Sign) and not isinstance(row[index - 1], Sign | Word):
            parts.append(_upright(_THIN))
        parts.append(_box(box))
    # A line that goes on from the one above starts with a sign, and LibreOffice wants an operand before it.
    return (_upright("\u200b") if row and isinstance(row[0], Sign) else "") + "".join(parts)


@lru_cache(maxsize=8192)
def _box(box: Box) -> str:
    match box:
        case Symbol(base, subscript):
            # A longer name is text: as mathematics, LibreOffice would obey one such as "over" or "size".
            letter = _run(base) if len(base) == 1 else _upright(base)
            return _element("sSub", e=letter, sub=_upright(subscript)) if subscript else letter
        case Numeral(digits, exponent, unit):
            power = _run("×") + _element("sSup", e=_run("10"), sup=_run(exponent)) if exponent else ""
            return _run(digits) + power + (_upright(box.suffix.replace(" ", "\u00a0")) if unit else "")
        case Stack(top, bottom):
            return _element("f", num=_row(top), den=_row(bottom))
        case Raised(base, exponent):
            return _element("sSup", e=_box(base), sup=_row(exponent))
        case Radical(body):
            return _element("rad", '<m:degHide m:val="1"/>', deg="", e=_row(body))
        case Fenced(body, fences):
            return _element(
                "d", f'<m:begChr m:val="{fences[0]}"/><m:endChr m:val="{fences[1]}"/>', e=_row(body)
            )
        case Word("π"):
            return _run("π", '<m:rPr><m:sty m:val="p"/></m:rPr>')
        case Sign(","):
            return _upright(", ")
    return _run(box.text) if isinstance(box, Sign) else _upright(box.text)
