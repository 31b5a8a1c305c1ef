"""The thermal faces: letters drawn to a printer's proportions, and the classic ones made taller for the rest."""

from dataclasses import replace

from bitmap import Cell, Face, moved, nudged_into, rows_of, thickened
from marks import BELOW, Marks, accented, accents_of, lone_accents
from narrow import ARABIC, KATAKANA, REPERTOIRE, chain, each, is_mark, joined, span
from proportions import Proportions, reproportioned, resized, shortened_to, with_tail_inside
from sources import bitmap_font, drawings

FONT_A = Proportions(Cell(12, 24), baseline=21, capital_height=19, x_height=13, descent=3, has_thick_bars=True)
FONT_B = Proportions(Cell(9, 17), baseline=15, capital_height=14, x_height=10, descent=2, has_thick_bars=False)
FONT_C = replace(FONT_A, cell=Cell(9, 24))
CLASSIC_A = Proportions(Cell(12, 24), baseline=20, capital_height=15, x_height=11, descent=4, has_thick_bars=False)
CLASSIC_B = Proportions(Cell(9, 17), baseline=14, capital_height=10, x_height=7, descent=3, has_thick_bars=False)

# The rows that Arabic letters join on, in fonts A, B and C.
THICK_ARABIC_LINE = range(16, 18)
SHORT_ARABIC_LINE = range(11, 12)
TALL_ARABIC_LINE = range(16, 17)

HEBREW = span(0x5D0, 0x5F2)
THAI = span(0xE01, 0xE5B)
THAI_BELOW = span(0xE38, 0xE3A)
# What has to be as tall as the drawn letters. Other symbols keep their classic dots.
ALPHABETS = span(0xA1, 0x2AF) | span(0x370, 0x58F) | span(0x1E00, 0x1EFF) | span(0x20A0, 0x20BF)
ALPHABETS |= span(0x2100, 0x218F) | span(0xFB00, 0xFB06) | set("†‡‰‼⁄")
ALPHABETS = {ch for ch in ALPHABETS & REPERTOIRE if not is_mark(ch)}
# Each character of the first string is drawn like its partner in the second.
TWINS = [
    ("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo"),
    ("АВГЕЅІЈКМНОПРСТФХҮ", "ABΓESIJKMHOΠPCTΦXY"),
    ("аеѕіјкорсухһћ", "aesijκopcyxhħ"),
    ("Ðµ\u2126\xad‐‑−‒―‚∙", "ĐμΩ---––—,·"),
]


def drawn_letters(cell: Cell) -> Face:
    face = chain(*(drawings(f"{cell.name}/{name}") for name in ["latin", "greek", "cyrillic", "signs", "others"]))
    for copies, originals in TWINS:
        face |= {copy: face[original] for copy, original in zip(copies, originals, strict=True)}
    return face


def drawn_marks(cell: Cell) -> Marks:
    return {accents_of(letter): glyph for letter, glyph in drawings(f"{cell.name}/marks").items()}


def with_accents(drawn: Face, borrowed: Face, marks: Marks, proportions: Proportions) -> Face:
    letters = chain(drawn, borrowed)
    composed = {ch: glyph for ch in ALPHABETS if (glyph := accented(ch, letters, marks, proportions))}
    face = chain(drawn, lone_accents(marks, proportions), composed, borrowed)
    return {ch: nudged_into(glyph, proportions.cell) for ch, glyph in face.items()}


def among(face: Face, characters: set[str]) -> Face:
    return {ch: glyph for ch, glyph in face.items() if ch in characters}


def made_taller(face: Face, old: Proportions, new: Proportions) -> Face:
    return {ch: reproportioned(ch, glyph, old, new) for ch, glyph in face.items()}


def hebrew(face: Face, old: Proportions, new: Proportions) -> Face:
    """Hebrew has one height of letter, which lies between those of Latin's two."""
    height = (new.capital_height + new.x_height + 1) // 2
    return made_taller(among(face, HEBREW), old, replace(new, capital_height=height))


def thai(classic: Face, proportions: Proportions) -> Face:
    """The consonants grow down to the new baseline, which leaves the vowels and tones above them their room."""
    face = {}
    body = range(proportions.baseline - 6, proportions.baseline)
    for ch in THAI & classic.keys():
        glyph = classic[ch]
        if ch in THAI_BELOW:
            # There is no room for a gap between a consonant and the vowel below it.
            glyph = moved(glyph, down=max(0, proportions.baseline - rows_of(glyph).start))
        elif not is_mark(ch):
            glyph = resized(moved(glyph, down=1), body, len(body) + 1)
        face[ch] = with_tail_inside(glyph, proportions.baseline, proportions.cell)
    return face


def arabic(classic: Face, line: range, cell: Cell) -> Face:
    """Makes the letters a third taller above the line that they join on."""
    face = {}
    for ch in ARABIC & classic.keys():
        if not is_mark(ch):
            top = rows_of(classic[ch]).start
            rows = range(top, line.start)
            growth = min(top, len(rows) // 3)
            face[ch] = joined(ch, resized(classic[ch], rows, len(rows) + growth), cell, line)
    return face


def lam_alef_with_madda(classic: Face, line: range) -> Face:
    """The narrow classic faces leave the madda out, and so draw these two like the plain ligature."""
    madda = frozenset([(1, 1), (2, 0), (3, 0), (4, 1), (5, 1), (6, 0)])
    plain_forms = {"\ufef5": "\ufefb", "\ufef6": "\ufefc"}
    return {ch: shortened_to(classic[plain], 3, line.start) | madda for ch, plain in plain_forms.items()}


def font_a(classic: Face) -> Face:
    borrowed = made_taller(among(classic, ALPHABETS), CLASSIC_A, FONT_A)
    return chain(
        with_accents(drawn_letters(FONT_A.cell), borrowed, drawn_marks(FONT_A.cell), FONT_A),
        hebrew(classic, CLASSIC_A, FONT_A),
        thai(classic, FONT_A),
        arabic(classic, THICK_ARABIC_LINE, FONT_A.cell),
    )


def two_dot_letters(classic: Face) -> Face:
    """Letters with the proportions of the classic 9x17 face, but stems two dots wide."""
    terminus = each(bitmap_font("ter-u16b_unicode", 8), lambda glyph: moved(glyph, 1, CLASSIC_B.baseline))
    return chain(terminus, each(classic, thickened, ALPHABETS | HEBREW))


def font_b(classic: Face) -> Face:
    letters = two_dot_letters(classic)
    return chain(
        with_accents(
            drawn_letters(FONT_B.cell),
            made_taller(among(letters, ALPHABETS), CLASSIC_B, FONT_B),
            drawn_marks(FONT_B.cell),
            FONT_B,
        ),
        hebrew(letters, CLASSIC_B, FONT_B),
        thai(classic, FONT_B),
        each(lam_alef_with_madda(classic, SHORT_ARABIC_LINE), thickened),
        each(arabic(classic, SHORT_ARABIC_LINE, FONT_B.cell), thickened),
        each(classic, lambda glyph: thickened(moved(glyph, down=1)), KATAKANA),
    )


def font_c(classic_b: Face, classic: Face) -> Face:
    """Font B's letters at font A's height."""
    letters = two_dot_letters(classic_b)
    marks = drawn_marks(FONT_B.cell)
    for accent in BELOW:
        marks[accent] = moved(marks[accent], down=FONT_C.baseline - FONT_B.baseline)
    return chain(
        with_accents(
            made_taller(drawn_letters(FONT_B.cell), FONT_B, FONT_C),
            made_taller(among(letters, ALPHABETS), CLASSIC_B, FONT_C),
            marks,
            FONT_C,
        ),
        hebrew(letters, CLASSIC_B, FONT_C),
        thai(classic, FONT_C),
        each(lam_alef_with_madda(classic, TALL_ARABIC_LINE), thickened),
        each(classic, thickened, ARABIC),
        each(classic, lambda glyph: thickened(moved(glyph, down=1)), KATAKANA),
    )


def widened(face: Face, cell: Cell, right: int, arabic_line: range) -> Face:
    """Puts a face in a wider cell."""
    return {ch: joined(ch, moved(glyph, right), cell, arabic_line) for ch, glyph in face.items()}


def clipped(face: Face, cell: Cell) -> Face:
    """Cuts off what thickening has pushed over the cell's edge."""
    inside = cell.dots()
    return {ch: glyph & inside for ch, glyph in face.items()}


def thermal_faces(classic: dict[Cell, Face]) -> dict[Cell, Face]:
    a = font_a(classic[FONT_A.cell])
    c = font_c(classic[FONT_B.cell], classic[FONT_C.cell])
    faces = {
        FONT_A.cell: a,
        Cell(16, 24): widened(a, Cell(16, 24), 2, THICK_ARABIC_LINE),
        FONT_B.cell: font_b(classic[FONT_B.cell]),
        FONT_C.cell: c,
        Cell(10, 24): widened(c, Cell(10, 24), 0, TALL_ARABIC_LINE),
    }
    return {cell: classic[cell] | clipped(face, cell) for cell, face in faces.items()}
