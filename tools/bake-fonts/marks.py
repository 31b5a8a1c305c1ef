"""Puts accents on the thermal letters. Where there is no room, the letter gives way and the accent stays whole."""

import unicodedata

from bitmap import EMPTY, Face, Glyph, columns_of, moved, row_of, rows_of
from proportions import Proportions, shortened_to

ACUTE = "\u0301"
HORN = "\u031b"
CEDILLA = "\u0327"
OGONEK = "\u0328"
COMMA_BELOW = "\u0326"
BELOW = {"\u0323", COMMA_BELOW, CEDILLA, OGONEK, "\u0331"}
DOTLESS = {"i": "ı", "і": "ı", "j": "ȷ"}
# Unicode gives these Latvian letters a cedilla, but they are written with a comma.
LATVIAN = "ĢĶķĻļŅņŖŗ"
# Each spacing accent, and a letter that has it.
SPACING = {"´": "á", "΄": "á", "¨": "ä", "¯": "ā", "ˆ": "â", "ˇ": "ǎ", "˘": "ă", "˙": "ȧ", "˚": "å", "˜": "ã"}
SPACING |= {"˝": "ő", "΅": "ΐ", "¸": "ç", "˛": "ą"}

# The dots of one accent, or of a pair that is drawn as one.
Marks = dict[str, Glyph]


def accents_of(ch: str) -> str:
    return unicodedata.normalize("NFD", ch)[1:]


def put_above(letter: Glyph, mark: Glyph, is_capital: bool, proportions: Proportions) -> Glyph:
    height = len(rows_of(mark))
    top = height + 1
    if is_capital:
        # A capital stays taller than a small letter, even if its accent must then touch it.
        top = min(top, proportions.baseline - proportions.x_height - 1)
    letter = shortened_to(letter, top, proportions.baseline)
    return letter | moved(mark, down=max(0, rows_of(letter).start - 1 - height))


def put_below(letter: Glyph, accent: str, mark: Glyph, proportions: Proportions) -> Glyph:
    if accent == OGONEK:
        foot = max(row_of(letter, proportions.baseline - 1), default=0)
        return letter | moved(mark, foot + 2 - columns_of(mark).stop)
    if rows_of(letter).stop > proportions.baseline:
        # The tail of a y is on the left, which leaves room on the right.
        return letter | moved(mark, proportions.cell.width - 1 - columns_of(mark).stop)
    return letter | mark


def accented(ch: str, letters: Face, marks: Marks, proportions: Proportions) -> Glyph | None:
    """Gives None unless the letter and all its accents have been drawn."""
    base = unicodedata.normalize("NFD", ch)[0]
    accents = COMMA_BELOW if ch in LATVIAN else accents_of(ch)
    below = [accent for accent in accents if accent in BELOW]
    above = "".join(accent for accent in accents if accent not in BELOW and accent != HORN)
    if HORN in accents:
        base = unicodedata.normalize("NFC", base + HORN)
    elif above:
        base = DOTLESS.get(base, base)
    if not accents or base not in letters or (above and above not in marks):
        return None

    glyph = letters[base]
    if above and HORN in accents:
        horn_rows = rows_of(glyph)[: 2 if proportions.cell.width >= 12 else 1]
        horn = frozenset(dot for dot in glyph if dot[1] in horn_rows)
        body = put_above(glyph - horn, moved(marks[above], -1), ch.isupper(), proportions)
        lowered_by = len(rows_of(marks[above])) + 1 - rows_of(glyph - horn).start
        glyph = body | moved(horn, down=max(0, lowered_by))
    elif above == ACUTE and unicodedata.name(ch).startswith("GREEK CAPITAL"):
        # Greek sets the accent before a capital. The cell has no room for that, so it goes over the left edge.
        glyph = put_above(glyph, moved(marks[ACUTE], -columns_of(marks[ACUTE]).start), True, proportions)
    elif above:
        glyph = put_above(glyph, marks[above], ch.isupper(), proportions)
    for accent in below:
        glyph = put_below(glyph, accent, marks[accent], proportions)
    return glyph


def lone_accents(marks: Marks, proportions: Proportions) -> Face:
    """The combining and spacing accents, where they would be on a small letter."""
    face = {}
    for accents, mark in marks.items():
        room = proportions.baseline - proportions.x_height - 1 - len(rows_of(mark))
        face[accents] = mark if accents in BELOW else moved(mark, down=max(0, room))
    spacing = {ch: face.get(accents_of(letter), EMPTY) for ch, letter in SPACING.items()}
    return spacing | {accent: glyph for accent, glyph in face.items() if len(accent) == 1}
