"""Writes the atlas format that fonts/README.md describes."""

import struct
from collections.abc import Iterable
from pathlib import Path

from bitmap import Cell, Face, Glyph, moved

FONTS = Path(__file__).resolve().parents[2] / "fonts"
# The atlases of these cells hold only what is not the narrower cell's glyph, centred.
NARROWER = {Cell(10, 24): Cell(9, 24), Cell(16, 24): Cell(12, 24)}


def pack_glyph(glyph: Glyph, cell: Cell) -> bytes:
    row_bytes = (cell.width + 7) // 8
    rows = [0] * cell.height
    for x, y in glyph:
        if not (0 <= x < cell.width and 0 <= y < cell.height):
            raise ValueError(f"the dot ({x}, {y}) is outside the {cell.name} cell")
        rows[y] |= 1 << (row_bytes * 8 - 1 - x)
    return b"".join(row.to_bytes(row_bytes, "little") for row in rows)


def pack_atlas(glyphs: Iterable[tuple[str, Glyph]], cell: Cell) -> bytes:
    packed = {ch: pack_glyph(glyph, cell) for ch, glyph in glyphs}
    characters = sorted(packed)
    runs: list[list[int]] = []
    for number, code in enumerate(map(ord, characters)):
        if runs and runs[-1][1] == code - 1:
            runs[-1][1] = code
        else:
            runs.append([code, code, number])
    index = struct.pack("<I", len(runs)) + b"".join(struct.pack("<3I", *run) for run in runs)
    return index + b"".join(packed[ch] for ch in characters)


def unpack_atlas(file: bytes, cell: Cell, only: set[str] | None = None) -> Face:
    row_bytes = (cell.width + 7) // 8
    glyphs_start = 4 + 12 * int.from_bytes(file[:4], "little")
    face = {}
    for first, last, first_number in struct.iter_unpack("<3I", file[4:glyphs_start]):
        for number, code in enumerate(range(first, last + 1), first_number):
            if only is not None and chr(code) not in only:
                continue
            starts = (glyphs_start + (number * cell.height + y) * row_bytes for y in range(cell.height))
            rows = [int.from_bytes(file[start : start + row_bytes], "little") for start in starts]
            face[chr(code)] = frozenset(
                (x, y) for y, row in enumerate(rows) for x in range(cell.width) if row >> (row_bytes * 8 - 1 - x) & 1
            )
    return face


def centred(face: Face, narrower: Cell, cell: Cell) -> Face:
    return {ch: moved(glyph, (cell.width - narrower.width) // 2) for ch, glyph in face.items()}


def own_glyphs(faces: dict[Cell, Face], cell: Cell) -> Face:
    """What the atlas of a cell in NARROWER holds: ASCII, the slashed zero, and whatever differs."""
    borrowed = centred(faces[NARROWER[cell]], NARROWER[cell], cell)
    return {ch: glyph for ch, glyph in faces[cell].items() if ch.isascii() or glyph != borrowed.get(ch)}


def read_face(cell: Cell, suffix: str) -> Face:
    """The glyphs of an atlas such as 12x24 with the suffix "-thermal", and those that it falls back on."""
    face: Face = {}
    if cell in NARROWER:
        face = centred(read_face(NARROWER[cell], suffix), NARROWER[cell], cell)
    elif suffix:
        face = read_face(cell, "")
    return face | unpack_atlas((FONTS / f"{cell.name}{suffix}.atlas").read_bytes(), cell)
