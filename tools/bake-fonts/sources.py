"""Reads the source fonts, where their Debian packages put them."""

import gzip
import io
from collections.abc import Callable
from functools import cache
from pathlib import Path

import freetype
from bitmap import Face, Glyph

X11_FONTS = Path("/usr/share/fonts/X11/misc")
DRAWINGS = Path(__file__).parent / "drawings"
NOTO_CJK = "/usr/share/fonts/opentype/noto/NotoSansCJK-Light.ttc"
NOTO_REGIONS = {"japan": 0, "china": 2, "taiwan": 3}


def loaded_glyph(font: freetype.Face) -> Glyph:
    """The glyph just rendered, with its origin at (0, 0): rows above the baseline are negative."""
    slot = font.glyph
    bitmap = slot.bitmap
    data, pitch, width = bytes(bitmap.buffer), bitmap.pitch, bitmap.width
    left, top = slot.bitmap_left, slot.bitmap_top
    return frozenset(
        (left + x, y - top)
        for y in range(bitmap.rows)
        for x in range(width)
        if data[y * pitch + x // 8] & 0x80 >> x % 8
    )


@cache
def bitmap_font(name: str, advance: int, to_character: Callable[[int], str] = chr) -> Face:
    """The glyphs of an X11 font that are at most `advance` dots wide."""
    font = freetype.Face(io.BytesIO(gzip.decompress((X11_FONTS / f"{name}.pcf.gz").read_bytes())))
    font.set_charmap(font.charmaps[0])
    face = {}
    for code, index in font.get_chars():
        if index and not 0x3400 <= code < 0xF900:
            font.load_glyph(index, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_TARGET_MONO)
            if font.glyph.advance.x <= advance * 64:
                face[to_character(code)] = loaded_glyph(font)
    return face


@cache
def noto_font(region: str) -> freetype.Face:
    return freetype.Face(NOTO_CJK, NOTO_REGIONS[region])


def noto_has_own_form(region: str, ch: str) -> bool:
    return bool(noto_font(region).get_char_index(ord(ch)) != noto_font("china").get_char_index(ord(ch)))


def noto_glyph(region: str, ch: str, width: int, height: int) -> tuple[Glyph, int] | None:
    """A glyph and its advance at an em of the given size. The autohinter makes the stems even."""
    font = noto_font(region)
    if not font.get_char_index(ord(ch)):
        return None
    if (font.size.x_ppem, font.size.y_ppem) != (width, height):
        font.set_pixel_sizes(width, height)
    font.load_char(ch, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_TARGET_MONO | freetype.FT_LOAD_FORCE_AUTOHINT)
    return loaded_glyph(font), font.glyph.advance.x // 64


def drawings(name: str) -> Face:
    """Reads a file of drawings/. A block is `row N: CHARACTERS`, then their dots side by side from row N."""
    face = {}
    for block in (DRAWINGS / f"{name}.txt").read_text(encoding="utf-8").split("\nrow ")[1:]:
        heading, *lines = block.split("\n\n")[0].splitlines()
        top, names = heading.split(":", 1)
        rows = [line.split() for line in lines]
        for column, label in enumerate(names.split()):
            ch = chr(int(label.removeprefix("U+"), 16)) if label.startswith("U+") else label
            dots = ((x, y) for y, row in enumerate(rows, int(top)) for x, dot in enumerate(row[column]) if dot == "#")
            face[ch] = frozenset(dots)
    return face
