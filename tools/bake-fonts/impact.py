"""The faces of a 9-pin impact printer, on paper of 160 dots to the inch both ways."""

from bitmap import EMPTY, Cell, Face, Glyph, moved
from graphics import graphics
from narrow import ARABIC, BLANKS, REPERTOIRE, chain, each, is_mark, joined
from sources import bitmap_font, drawings
from thermal import FONT_B

# The first row of pins below the letters.
PIN_BASELINE = 8
# Two rows of dots make one row of pins.
BASELINE = 2 * PIN_BASELINE
# Where the head is for each column of a letter. The narrow font strikes on half dots.
HEAD_POSITIONS = {Cell(12, 20): [0, 2, 4, 6, 8, 10], Cell(10, 20): [0, 1, 3, 5, 6, 8]}
ARABIC_LINE = range(12, 13)


def struck(pins: Glyph, positions: list[int]) -> Glyph:
    """A strike inks two dots by two. It loses a corner where it meets the next, so that strokes look beaded."""
    dots = set()
    for x, y in pins:
        left, top = positions[x], 2 * y
        dots |= {(left, top), (left + 1, top), (left, top + 1)}
        if (x + 1, y) not in pins and (x, y + 1) not in pins:
            dots.add((left + 1, top + 1))
    return frozenset(dots)


def impact_faces(font_b: Face) -> dict[Cell, Face]:
    """Leaves out what the pins have no letter for, which is drawn with thermal font B. Only its Arabic is
    here, because the joining strokes must reach the edges of the wider cell."""
    letters = {ch for ch in REPERTOIRE if not is_mark(ch)}
    pins = chain(drawings("impact"), each(bitmap_font("6x10", 6), lambda glyph: moved(glyph, 0, PIN_BASELINE), letters))
    arabic = each(font_b, lambda glyph: moved(glyph, down=BASELINE - FONT_B.baseline), ARABIC)
    faces = {}
    for cell, positions in HEAD_POSITIONS.items():
        face = {ch: struck(glyph, positions) for ch, glyph in pins.items()}
        face |= {ch: joined(ch, glyph, cell, ARABIC_LINE) for ch, glyph in arabic.items()}
        faces[cell] = face | graphics(cell) | dict.fromkeys(BLANKS, EMPTY) | {"\xad": face["-"]}
    return faces
