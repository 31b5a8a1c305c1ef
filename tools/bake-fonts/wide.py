"""The 24x24 face: Noto Sans CJK Light, hinted to one-dot strokes, with its stems widened to match the 12x24 face."""

import unicodedata
from collections.abc import Iterator

from bitmap import EMPTY, Cell, Face, Glyph, columns_of, moved, nudged_into, rectangle, rows_of, thickened
from graphics import graphics
from narrow import span
from sources import noto_glyph, noto_has_own_form

CELL = Cell(24, 24)
BASELINE = 21
LATIN = span(0x20, 0x24F) | span(0x20A0, 0x20BF)
RULES = {"—": 11, "―": 11, "￣": 0, "＿": 22}


def characters_in(codec: str, leads: range = range(0x81, 0xFF)) -> set[str]:
    pairs = (bytes([lead, trail]).decode(codec, "replace") for lead in leads for trail in range(0x40, 0xFF))
    return {ch for ch in pairs if len(ch) == 1 and ch > "\x9f" and unicodedata.category(ch) != "Co"} - {"\ufffd"}


def repertoire() -> set[str]:
    blocks = span(0x3000, 0x9FFF) | span(0xAC00, 0xD7A3) | span(0xFE10, 0xFE6B) | span(0xFF01, 0xFF60)
    blocks |= span(0xFFE0, 0xFFE6) | span(0x2400, 0x2421) | set("ḿ￭𠮷𠮟𩸽")
    return blocks.union(*map(characters_in, ["gb18030", "cp950", "big5", "cp932", "euc_jp", "euc_kr"]))


def drawn(region: str, ch: str) -> Glyph | None:
    """Centres the glyph's advance in the cell, at the largest size that needs no clipping."""
    for size in range(24, 8, -1):
        # One dot narrower, to leave room for the widening.
        loaded = noto_glyph(region, ch, size - 1, size)
        if loaded is None:
            return None
        glyph = thickened(moved(loaded[0], max(0, (CELL.width - 1 - loaded[1]) // 2), BASELINE))
        if len(columns_of(glyph)) <= CELL.width and len(rows_of(glyph)) <= CELL.height:
            return nudged_into(glyph, CELL)
    return None


def joining_glyphs() -> Face:
    return graphics(CELL) | {ch: rectangle(range(CELL.width), [row, row + 1]) for ch, row in RULES.items()}


def wide_face(half_width: Face) -> Iterator[tuple[str, Glyph]]:
    """Later glyphs replace earlier ones. Latin outside the CJK sets, and whatever Noto lacks, is the 12x24 face centred."""
    characters = repertoire()
    yield from ((ch, moved(glyph, 6)) for ch, glyph in half_width.items() if ch in LATIN or ch in characters)
    yield from ((ch, glyph) for ch in characters if (glyph := drawn("china", ch)))
    yield from joining_glyphs().items()
    yield from ((ch, EMPTY) for ch in "\xa0\u3000\u3164")


def regional_forms(region: str, characters: set[str]) -> Iterator[tuple[str, Glyph]]:
    for ch in characters - joining_glyphs().keys():
        if noto_has_own_form(region, ch) and (glyph := drawn(region, ch)) and glyph != drawn("china", ch):
            yield ch, glyph
