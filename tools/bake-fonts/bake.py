"""Bakes the atlases of fonts/ from Debian's font packages. With --narrow, leaves out the slow 24x24 face."""

import sys
from collections.abc import Iterable

from atlas import FONTS, pack_atlas
from bitmap import Cell, Glyph
from narrow import narrow_faces
from wide import CELL, characters_in, regional_forms, wide_face


def write(name: str, glyphs: Iterable[tuple[str, Glyph]], cell: Cell) -> None:
    size = (FONTS / f"{name}.atlas").write_bytes(pack_atlas(glyphs, cell))
    print(f"{name}.atlas: {size} bytes")


def main() -> None:
    faces = narrow_faces()
    for cell, face in faces.items():
        write(cell.name, face.items(), cell)
    if "--narrow" not in sys.argv:
        write(CELL.name, wide_face(faces[Cell(12, 24)]), CELL)
        write(f"{CELL.name}-japanese", regional_forms("japan", characters_in("cp932")), CELL)
        big5_first_level = characters_in("cp950", leads=range(0xA1, 0xC7))
        write(f"{CELL.name}-traditional", regional_forms("taiwan", big5_first_level), CELL)


if __name__ == "__main__":
    main()
