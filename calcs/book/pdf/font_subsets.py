"""Embeds one subset of each font for the whole book. Glyphs keep their numbers, so no page is rewritten."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping

import uharfbuzz as hb
from pikepdf import Array, Dictionary, Name, Object, Pdf

from calcs.typesetting import fonts
from calcs.typesetting.fonts import Face

_UNUSED_TABLES = (b"GPOS", b"GDEF", b"BASE", b"vhea", b"vmtx", b"VORG")
_SYMBOLIC, _ITALIC = 4, 64
_CMAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}endcmap CMapName currentdict /CMap defineresource pop end end"""


def _subset(face: Face, indices: list[int]) -> hb.Face:
    request = hb.SubsetInput()
    request.glyph_set.update(indices)
    request.drop_table_tag_set.update([int.from_bytes(tag) for tag in _UNUSED_TABLES])
    flags = hb.SubsetFlags
    request.flags = flags.RETAIN_GIDS | flags.NO_HINTING | flags.DESUBROUTINIZE | flags.CFF_IDENTITY_CHARSET
    return face.cut(request)


def _to_unicode(used: Mapping[int, str]) -> bytes:
    lines = [
        f"<{index:04x}> <{text.encode('utf-16-be').hex()}>\n" for index, text in sorted(used.items()) if text
    ]
    batches = (lines[start : start + 100] for start in range(0, len(lines), 100))
    return _CMAP.format(
        "".join(f"{len(batch)} beginbfchar\n{''.join(batch)}endbfchar\n" for batch in batches)
    ).encode()


def embed(pdf: Pdf, face: Face, used: Mapping[int, str]) -> Object:
    indices = sorted(used)
    subset = _subset(face, indices)
    tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(repr(indices).encode()).digest()[:6])
    name = Name(f"/{tag}+{face.name}")
    em = fonts.UNITS_PER_EM
    descriptor = Dictionary(
        Type=Name.FontDescriptor, FontName=name, Flags=_SYMBOLIC + _ITALIC * face.italic,
        FontBBox=[-em, -em // 2, 2 * em, 1200], ItalicAngle=-12 * face.italic,
        Ascent=880, Descent=-220, CapHeight=680, StemV=80,
    )  # fmt: skip
    widths = [item for index in indices for item in (index, [face.metrics.get_glyph_h_advance(index)])]
    font = Dictionary(
        Type=Name.Font, BaseFont=name, W=Array(widths),
        CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
    )  # fmt: skip
    if "CFF " in subset.table_tags:
        font.Subtype = Name.CIDFontType0
        descriptor.FontFile3 = pdf.make_stream(
            subset.reference_table("CFF ").data, Subtype=Name.CIDFontType0C
        )
    else:
        font.Subtype, font.CIDToGIDMap = Name.CIDFontType2, Name.Identity
        descriptor.FontFile2 = pdf.make_stream(subset.blob.data, Length1=len(subset.blob.data))
    font.FontDescriptor = pdf.make_indirect(descriptor)
    return pdf.make_indirect(
        Dictionary(
            Type=Name.Font, Subtype=Name.Type0, BaseFont=name, Encoding=Name("/Identity-H"),
            DescendantFonts=[pdf.make_indirect(font)], ToUnicode=pdf.make_stream(_to_unicode(used)),
        )
    )  # fmt: skip
