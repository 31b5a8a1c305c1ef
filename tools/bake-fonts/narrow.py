"""The classic single-byte faces. Each is a chain of sources, of which the first that has a character wins."""

import unicodedata
from collections.abc import Callable

from accents import composed
from bitmap import (
    EMPTY,
    Cell,
    Face,
    Glyph,
    columns_of,
    dullest_row,
    moved,
    nudged_into,
    opened,
    rectangle,
    row_of,
    rows_of,
    stretched,
    thickened,
    without_row,
)
from graphics import graphics
from sources import bitmap_font, drawings, noto_glyph

TALL_BASELINE = 20
SHORT_BASELINE = 14


def span(first: int, last: int) -> set[str]:
    return set(map(chr, range(first, last + 1)))


ARABIC = span(0x600, 0x6FF) | span(0xFB50, 0xFBFF) | span(0xFE70, 0xFEFC)
KATAKANA = span(0xFF61, 0xFF9F)
# Stretching would spoil these.
SHAPES = span(0x25A0, 0x27BF) | set("←→↔•·∙∞")
BLANKS = {" ", "\xa0", "\u202f", "\u205f", "\ufeff"} | span(0x2000, 0x200F) | span(0x2028, 0x202E)
BLANKS |= span(0x2060, 0x2064) | span(0x2066, 0x2069) | span(0xFE00, 0xFE0F)
REPERTOIRE = ARABIC | KATAKANA | span(0x20, 0x7E) | span(0xA0, 0x5F4) | span(0xE01, 0xE5B) | span(0x10D0, 0x10FC)
REPERTOIRE |= span(0x1E00, 0x1EFF) | span(0x2010, 0x27BF) | span(0xFB00, 0xFB4F) | {"\ufffd"}
REPERTOIRE = {ch for ch in REPERTOIRE if unicodedata.category(ch) not in ("Cn", "Cf")} | {"\xad"}


def each(face: Face, change: Callable[[Glyph], Glyph], only: set[str] = REPERTOIRE) -> Face:
    return {ch: change(glyph) for ch, glyph in face.items() if ch in only and ch in REPERTOIRE and glyph}


def chain(*faces: Face) -> Face:
    return {ch: glyph for face in reversed(faces) for ch, glyph in face.items()}


def fitted(glyph: Glyph, cell: Cell, baseline: int) -> Glyph:
    """Shortens a tail that leaves the cell, rather than lift the letter off the baseline."""
    while rows_of(glyph).stop > cell.height and rows_of(glyph).start < baseline - 2:
        glyph = without_row(glyph, dullest_row(glyph, range(baseline, rows_of(glyph).stop - 1)))
    return nudged_into(glyph, cell)


def joined(ch: str, glyph: Glyph, cell: Cell, line: range) -> Glyph:
    """Carries an Arabic form's joining strokes, which lie in the rows of `line`, to the cell's edges."""
    form = "<medial>" if ch == "\u0640" else unicodedata.decomposition(ch).partition(" ")[0]
    stroke = columns_of(frozenset(dot for dot in glyph if dot[1] in line))
    if stroke and form in ("<initial>", "<medial>"):
        glyph |= rectangle(range(stroke.start + 1), line)
    if stroke and form in ("<final>", "<medial>"):
        glyph |= rectangle(range(stroke.stop - 1, cell.width), line)
    return glyph


def finished(face: Face, cell: Cell, baseline: int, arabic_line: range) -> Face:
    face = {ch: fitted(glyph, cell, baseline) for ch, glyph in face.items()}
    face |= {ch: joined(ch, face[ch], cell, arabic_line) for ch in ARABIC & face.keys()}
    return face | graphics(cell) | dict.fromkeys(BLANKS, EMPTY) | {"\xad": face["-"]}


def with_open_teeth(glyph: Glyph) -> Glyph:
    """Keeps the teeth of an Arabic letter of 10x20 apart under emphasis, without breaking the line they stand on."""
    return opened(glyph) | {(x, y) for x, y in glyph if y in (-4, -3)}


def with_wide_diaeresis(glyph: Glyph) -> Glyph:
    """Moves the two dots apart, or emphasis would make them a macron."""
    for row in rows_of(glyph)[:2]:
        dots = sorted(row_of(glyph, row))
        if len(dots) == 2 and dots[1] - dots[0] == 2:
            glyph = glyph - rectangle(dots, [row]) | {(dots[0] - 1, row), (dots[1] + 1, row)}
    return glyph


def bold_letters() -> Face:
    """The 12x24 face, with two-dot stems."""
    letters = each(bitmap_font("ter-u24b_unicode", 12), lambda glyph: moved(glyph, 0, TALL_BASELINE))
    # Terminus has these in their handwritten shapes, like Latin u.
    letters = {ch: glyph for ch, glyph in letters.items() if unicodedata.normalize("NFD", ch)[0] != "и"}
    letters |= drawings("classic/12x24")
    marks, flat_marks = drawings("classic/accents"), drawings("classic/flat-accents")
    accented = {ch: glyph for ch in REPERTOIRE if (glyph := composed(ch, letters, marks, flat_marks))}

    thai = each(bitmap_font("thai24", 12, lambda code: chr(code + 0xD60)), lambda glyph: moved(glyph, 0, TALL_BASELINE))
    thai = {ch: opened(glyph) if ch in "ฌญฑฒณผฝพฟฬ฿" else glyph for ch, glyph in thai.items() if ch >= "\u0e01"}
    katakana = {ch: thickened(moved(drawn[0], 0, 20)) for ch in KATAKANA if (drawn := noto_glyph("japan", ch, 22, 22))}
    fixed = bitmap_font("10x20", 10)
    return chain(
        letters,
        accented,
        thai,
        katakana,
        each(fixed, lambda glyph: moved(with_open_teeth(glyph), 1, TALL_BASELINE), ARABIC),
        each(fixed, lambda glyph: moved(stretched(glyph, [-6, -4]), 1, TALL_BASELINE)),
        each(light_letters(), lambda glyph: thickened(moved(made_tall(glyph), 1)), REPERTOIRE - ARABIC),
    )


def light_letters() -> Face:
    """The 9x17 face, with one-dot stems."""
    unifont = bitmap_font("unifont", 8)
    letters = each(bitmap_font("9x18", 9), lambda glyph: moved(glyph, 0, SHORT_BASELINE))
    dotted = {ch for ch in letters if unicodedata.normalize("NFKD", ch).endswith("\u0308")}
    fixed = each(bitmap_font("9x15", 9), lambda glyph: moved(glyph, 0, SHORT_BASELINE))
    # 9x15 gives the Farsi yeh dots that it should not have.
    fixed |= {"\u06cc": fixed["\u0649"], "\ufbfc": fixed["\ufeef"], "\ufbfd": fixed["\ufef0"]}
    return chain(
        drawings("classic/9x17"),
        each(letters, with_wide_diaeresis, dotted),
        letters,
        fixed,
        # One row lower, Unifont's Arabic joins that of 9x15.
        each(unifont, lambda glyph: moved(glyph, 0, SHORT_BASELINE + 1), ARABIC - span(0x6F0, 0x6F9)),
        each(unifont, lambda glyph: moved(glyph, 0, SHORT_BASELINE), {ch for ch in REPERTOIRE if not is_mark(ch)}),
    )


def is_mark(ch: str) -> bool:
    return unicodedata.category(ch).startswith("M")


def made_tall(glyph: Glyph) -> Glyph:
    """Gives a 9x17 glyph the capital height, x-height and baseline of the 12x24 face."""
    return moved(stretched(moved(glyph, 0, -SHORT_BASELINE), [-9, -7, -6, -4, -3]), 0, TALL_BASELINE)


def narrow_faces() -> dict[Cell, Face]:
    bold, light = bold_letters(), light_letters()
    tall = {ch: moved(glyph, 0, 4) if ch in SHAPES else made_tall(glyph) for ch, glyph in light.items()}
    roomy = {ch: moved(glyph, 2) for ch, glyph in bold.items()}
    plans = [
        (bold, Cell(12, 24), TALL_BASELINE, range(16, 18)),
        (roomy, Cell(16, 24), TALL_BASELINE, range(16, 18)),
        (light, Cell(9, 17), SHORT_BASELINE, range(11, 12)),
        (tall, Cell(9, 24), TALL_BASELINE, range(16, 17)),
        (tall, Cell(10, 24), TALL_BASELINE, range(16, 17)),
    ]
    return {cell: finished(face, cell, baseline, arabic_line) for face, cell, baseline, arabic_line in plans}
