"""Bakes the atlases of fonts/ from Debian's font packages. With --narrow, leaves out the slow 24x24 face."""

import sys
from collections.abc import Iterable

from atlas import FONTS, NARROWER, own_glyphs, pack_atlas, unpack_atlas
from bitmap import Cell, Face, Glyph, moved
from impact import impact_faces
from narrow import narrow_faces
from thermal import FONT_A, FONT_B, thermal_faces
from wide import CELL, LATIN, characters_in, regional_forms, wide_face


def write(name: str, glyphs: Iterable[tuple[str, Glyph]], cell: Cell) -> None:
    size = (FONTS / f"{name}.atlas").write_bytes(pack_atlas(glyphs, cell))
    print(f"{name}.atlas: {size} bytes")


def differences(thermal: Face, classic: Face) -> Face:
    """A thermal atlas holds printable ASCII, and beyond it only what the classic one draws otherwise."""
    return {ch: glyph for ch, glyph in thermal.items() if ch <= "~" or glyph != classic.get(ch)}


def wide_latin(thermal: Face, classic: Face) -> Face:
    """Where the classic 24x24 face shows a 12x24 letter centred, the thermal one shows its own."""
    wide = unpack_atlas((FONTS / f"{CELL.name}.atlas").read_bytes(), CELL, only=LATIN)
    centred = [ch for ch in LATIN & classic.keys() if wide[ch] == moved(classic[ch], 6)]
    return {ch: moved(thermal[ch], 6) for ch in centred}


def main() -> None:
    classic = narrow_faces()
    for cell, face in classic.items():
        held = own_glyphs(classic, cell) if cell in NARROWER else face
        write(cell.name, held.items(), cell)
    if "--narrow" not in sys.argv:
        write(CELL.name, wide_face(classic[FONT_A.cell]), CELL)
        write(f"{CELL.name}-japanese", regional_forms("japan", characters_in("cp932")), CELL)
        big5_first_level = characters_in("cp950", leads=range(0xA1, 0xC7))
        write(f"{CELL.name}-traditional", regional_forms("taiwan", big5_first_level), CELL)

    thermal = thermal_faces(classic)
    for cell, face in thermal.items():
        held = own_glyphs(thermal, cell) if cell in NARROWER else differences(face, classic[cell])
        write(f"{cell.name}-thermal", held.items(), cell)
    write(f"{CELL.name}-thermal", wide_latin(thermal[FONT_A.cell], classic[FONT_A.cell]).items(), CELL)
    for cell, face in impact_faces(thermal[FONT_B.cell]).items():
        write(cell.name, face.items(), cell)


if __name__ == "__main__":
    main()
