"""Checks that each embedded glyph has our font's own shape, so that a page looks the way it reads."""

from __future__ import annotations

import io
import re
import unicodedata
from collections.abc import Container, Mapping
from dataclasses import dataclass
from typing import Any

import uharfbuzz as hb
from fontTools.cffLib import CFFFontSet
from fontTools.pens.recordingPen import RecordingPen
from pikepdf import Name, Object

from calcs.book.pdf.digests import Digests, unpacked
from calcs.typesetting import fonts
from calcs.typesetting.fonts import Face
from calcs.verification.findings import Finding, fault

_ROUNDING = 3  # thousandths of an em: cutting a variable font rounds its points
_MOST_REMEMBERED = 100
_MAPPED = re.compile(rb"<([0-9a-fA-F]{4})>\s*<((?:[0-9a-fA-F]{4})+)>")
_USUAL_MATRIX = [0.001, 0, 0, 0.001, 0, 0]
Axes = Mapping[str, Mapping[str, float]]  # by the name of a face


@dataclass(frozen=True)
class Typeface:
    """The glyphs of an embedded font that were found true. No other can be read."""

    letters: Mapping[int, str]
    widths: Mapping[int, float]  # in ems


_examined: dict[tuple[str, bytes, str], tuple[Typeface, list[Finding]]] = {}


def examine(key: str, font: Object, axes: Axes) -> tuple[Typeface, list[Finding]]:
    """A fresh typesetting mostly has the very fonts of the book, which are then examined only once."""
    identity = (key, Digests().of(font), repr(axes))
    if identity not in _examined:
        if len(_examined) > _MOST_REMEMBERED:
            _examined.clear()
        _examined[identity] = _examine(key, font, axes)
    return _examined[identity]


def _examine(key: str, font: Object, axes: Axes) -> tuple[Typeface, list[Finding]]:
    name = str(font.get("/BaseFont", "")).lstrip("/").rpartition("+")[2]
    face = fonts.FACES.get(key.lstrip("/"))
    try:
        if face is None or face.name != name:
            raise ValueError(name)
        (descendant,) = font.DescendantFonts
        embedded, widths, mapped = _outlines(font, descendant), _widths(descendant), _mapped(font)
    except Exception:  # fontTools raises all kinds on a font that is not sound
        text = ("字体 {name} 不是本书应有的字体。", "The font {name} is not one that a book has.")
        return Typeface({}, {}), [fault(*text, name=name or key)]
    ours = hb.Font(hb.Face(face.blob))
    ours.set_variations(dict(axes.get(name, {})) if face.variable else {})
    own_letters = _own_letters(face, widths.keys())
    letters, redrawn, remapped = {}, [], []
    for index, width in widths.items():
        text_of, own = mapped.get(index, ""), own_letters.get(index, "")
        shown = own[:1] or text_of
        if (
            not _alike(_drawn(embedded, index), _drawn(ours, index))
            or abs(width - ours.get_glyph_h_advance(index)) > _ROUNDING
        ):
            redrawn.append(shown)
        elif _misreads(text_of, own):
            remapped.append(f"{shown} → {text_of}")
        else:
            letters[index] = text_of if len(text_of) == 1 and text_of in own else shown
    complaints = (
        (
            redrawn,
            "字体 {name} 的字形已被改动：{found}。",
            "Glyphs of the font {name} were redrawn: {found}.",
        ),
        (
            remapped,
            "字体 {name} 的字符映射已被改动：{found}。",
            "The character map of the font {name} was changed: {found}.",
        ),
    )
    findings = [
        fault(zh, en, name=name, found=", ".join(found[:12])) for found, zh, en in complaints if found
    ]
    return Typeface(letters, {index: width / fonts.UNITS_PER_EM for index, width in widths.items()}), findings


def _misreads(text: str, own: str) -> bool:
    """Shaping may join or part letters and their accents, but it never makes or loses a digit."""
    if len(text) == 1 and text in own:
        return False
    if any(letter in "0123456789." for letter in text + own):
        return True
    bare = {unicodedata.normalize("NFKD", letter)[0] for letter in own}
    return (
        len(text) == 1 and text.isalpha() and bool(own) and unicodedata.normalize("NFKD", text)[0] not in bare
    )


def _own_letters(face: Face, indices: Container[int]) -> dict[int, str]:
    letters: dict[int, str] = {}
    codes = sorted(face.metrics.face.unicodes)
    for code, index in zip(codes, map(face.metrics.get_nominal_glyph, codes), strict=True):
        if index in indices:
            letters[index] = letters.get(index, "") + chr(code)
    return letters


def _outlines(font: Object, descendant: Object) -> hb.Font:
    """Raises ValueError for anything else that could change which shape a code draws."""
    descriptor = descendant.FontDescriptor
    (kind,) = (str(key) for key in descriptor.keys() if key.startswith("/FontFile"))  # noqa: SIM118
    data = unpacked(descriptor[kind])
    _require(font.Subtype == Name.Type0 and font.Encoding == Name("/Identity-H"))
    _require(descendant.get("/CIDToGIDMap", Name.Identity) == Name.Identity)
    if kind == "/FontFile2":
        face = hb.Face(data)
        _require(descendant.Subtype == Name.CIDFontType2 and face.upem == fonts.UNITS_PER_EM)
        _require(
            {"fpgm", "fvar", "CFF ", "CFF2", "COLR", "SVG ", "EBDT", "CBDT", "sbix"}.isdisjoint(
                face.table_tags
            )
        )
        return hb.Font(face)
    compact = CFFFontSet()
    compact.decompile(io.BytesIO(data), None)
    (top,) = compact.topDictIndex
    _require(descendant.Subtype == Name.CIDFontType0 and list(top.FontMatrix) == _USUAL_MATRIX)
    _require(
        all(list(part.rawDict.get("FontMatrix", _USUAL_MATRIX)) == _USUAL_MATRIX for part in top.FDArray)
    )
    _require(all(name == f"cid{index:05d}" for index, name in enumerate(top.charset) if index))
    builder = {"CFF ": data, "maxp": b"\0\0\x50\0" + len(top.charset).to_bytes(2)}
    return hb.Font(hb.Face(_sfnt(builder)))


def _sfnt(tables: Mapping[str, bytes]) -> bytes:
    """HarfBuzz reads a bare CFF font only inside this wrapper."""
    head, body = b"OTTO" + len(tables).to_bytes(2) + bytes(6), b""
    for tag, data in tables.items():
        head += (
            tag.encode() + bytes(4) + (12 + 16 * len(tables) + len(body)).to_bytes(4) + len(data).to_bytes(4)
        )
        body += data + bytes(-len(data) % 4)
    return head + body


def _require(condition: object) -> None:
    if not condition:
        raise ValueError("not a font as a book embeds it")


def _widths(descendant: Object) -> dict[int, float]:
    items = list(descendant.W)
    runs = zip(items[::2], items[1::2], strict=True)
    widths = {int(first) + offset: float(width) for first, run in runs for offset, width in enumerate(run)}
    _require(all(0 <= index <= 0xFFFF for index in widths))
    return widths


def _mapped(font: Object) -> dict[int, str]:
    table = unpacked(font.ToUnicode).partition(b"endcodespacerange")[2]
    _require(b"bfrange" not in table)
    return {
        int(code, 16): bytes.fromhex(text.decode()).decode("utf-16-be")
        for code, text in _MAPPED.findall(table)
    }


def _drawn(font: hb.Font, index: int) -> list[Any]:
    pen = RecordingPen()
    font.draw_glyph_with_pen(index, pen)
    return pen.value


def _alike(first: list[Any], second: list[Any]) -> bool:
    if [(move, len(points)) for move, points in first] != [(move, len(points)) for move, points in second]:
        return False
    ones, others = (
        [value for _, points in path for point in points for value in point] for path in (first, second)
    )
    return all(abs(one - other) <= _ROUNDING for one, other in zip(ones, others, strict=True))
