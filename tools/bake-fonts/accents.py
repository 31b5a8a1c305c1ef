"""Builds the accented letters that the 12x24 face lacks from its own letters, so that they match."""

import unicodedata

from bitmap import Face, Glyph, columns_of, dullest_row, moved, rows_of, without_row

HORN = "\u031b"
BELOW = "\u0323\u0326\u0331"
CAPITAL_HEIGHT = 15


def composed(ch: str, letters: Face, marks: Face, flat_marks: Face) -> Glyph | None:
    """`flat_marks` are two rows high, for a mark that carries another over a capital."""
    base, *accents = list(unicodedata.normalize("NFD", ch))
    if not accents or base not in letters or any(accent not in marks for accent in accents):
        return None
    above = [accent for accent in accents if accent not in BELOW + HORN]
    glyph = letters["ı" if base == "i" and above else base]
    is_crowded = len(above) > 1 and len(rows_of(glyph)) >= CAPITAL_HEIGHT
    for _ in range(2 if is_crowded else 0):
        glyph = moved(without_row(glyph, dullest_row(glyph, rows_of(glyph)[1:])), down=1)
    top, baseline = rows_of(glyph).start, rows_of(letters["x"]).stop
    for accent in accents:
        if accent == HORN:
            glyph |= moved(marks[HORN], down=top + 1 - rows_of(marks[HORN]).stop)
        elif accent in BELOW and rows_of(glyph).stop > baseline:
            # Beside the tail, which is cut back to make room.
            glyph = frozenset((x, y) for x, y in glyph if y < baseline or x > 4)
            glyph |= moved(marks[accent], 1 - columns_of(marks[accent]).start, baseline + 1)
        elif accent in BELOW:
            glyph |= moved(marks[accent], down=baseline + 1)
        else:
            mark = flat_marks.get(accent, marks[accent]) if is_crowded and accent == above[0] else marks[accent]
            placed = moved(mark, -1 if HORN in accents else 0, max(top - 1 - rows_of(mark).stop, -rows_of(mark).start))
            glyph, top = glyph | placed, rows_of(placed).start
    return glyph
