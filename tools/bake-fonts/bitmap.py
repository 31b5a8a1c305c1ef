"""Glyphs as sets of black dots, and the changes made to them."""

from collections.abc import Iterable
from dataclasses import dataclass

Dot = tuple[int, int]
Glyph = frozenset[Dot]
Face = dict[str, Glyph]

EMPTY: Glyph = frozenset()


@dataclass(frozen=True)
class Cell:
    width: int
    height: int

    @property
    def name(self) -> str:
        return f"{self.width}x{self.height}"

    def dots(self) -> Glyph:
        return rectangle(range(self.width), range(self.height))


def rectangle(columns: Iterable[int], rows: Iterable[int]) -> Glyph:
    row_list = list(rows)
    return frozenset((x, y) for x in columns for y in row_list)


def moved(glyph: Glyph, right: int = 0, down: int = 0) -> Glyph:
    return frozenset((x + right, y + down) for x, y in glyph)


def columns_of(glyph: Glyph) -> range:
    return range(min(x for x, _ in glyph), max(x for x, _ in glyph) + 1) if glyph else range(0)


def rows_of(glyph: Glyph) -> range:
    return range(min(y for _, y in glyph), max(y for _, y in glyph) + 1) if glyph else range(0)


def nudged_into(glyph: Glyph, cell: Cell) -> Glyph:
    """Moves a glyph that sticks out back into the cell, and cuts off what still does not fit."""
    columns, rows = columns_of(glyph), rows_of(glyph)
    right = max(min(0, cell.width - columns.stop), -columns.start)
    down = max(min(0, cell.height - rows.stop), -rows.start)
    inside = moved(glyph, right, down) if right or down else glyph
    if len(columns) <= cell.width and len(rows) <= cell.height:
        return inside
    return inside & cell.dots()


def row_of(glyph: Glyph, row: int) -> set[int]:
    return {x for x, y in glyph if y == row}


def row_between(upper: set[int], lower: set[int]) -> set[int]:
    """A new row that carries on upright and slanting strokes, but leaves level ones one dot thick."""
    straight = upper & lower
    thin, thick = sorted((upper, lower), key=len)
    slanting = {x for x in thin - thick if {x - 1, x + 1} & thick and not {x - 1, x + 1} & straight}
    return straight | slanting | {x for x in thin if {x - 1, x + 1} & straight and len(thin) == len(thick)}


def stretched(glyph: Glyph, below_rows: Iterable[int]) -> Glyph:
    """Makes a glyph taller by adding a row below each of the given ones. Lower rows stay where they are."""
    for row in sorted(below_rows):
        added = row_between(row_of(glyph, row), row_of(glyph, row + 1))
        glyph = frozenset((x, y - 1 if y <= row else y) for x, y in glyph) | rectangle(added, [row])
    return glyph


def dullest_row(glyph: Glyph, rows: Iterable[int]) -> int:
    """The row that differs least from the one above it, and so will be missed least."""
    return min(rows, key=lambda row: len(row_of(glyph, row) ^ row_of(glyph, row - 1)))


def without_row(glyph: Glyph, row: int) -> Glyph:
    """Closes the gap by moving the lower rows up."""
    return frozenset((x, y - 1 if y > row else y) for x, y in glyph if y != row)


def thickened(glyph: Glyph) -> Glyph:
    """Widens one-dot strokes to two wherever a gap would still be left under emphasis."""

    def has_room(x: int, y: int) -> bool:
        return (x + 2, y) not in glyph and (x + 3, y) not in glyph

    thin = {(x, y) for x, y in glyph if (x - 1, y) not in glyph and (x + 1, y) not in glyph}
    added = {(x + 1, y) for x, y in thin if has_room(x, y)}
    # An upright stem is widened along all its length or not at all, or it would look ragged.
    for x, top in glyph:
        if (x, top - 1) not in glyph:
            bottom = top
            while (x, bottom) in glyph:
                bottom += 1
            bare = [y for y in range(top, bottom) if (x, y) in thin]
            if len(bare) >= 4:
                if 3 * sum(has_room(x, y) for y in bare) >= 2 * len(bare):
                    added |= {(x + 1, y) for y in range(top, bottom) if y not in bare or (x + 2, y) not in glyph}
                else:
                    added -= {(x + 1, y) for y in bare}
    return glyph | added


def opened(glyph: Glyph) -> Glyph:
    """Thins a stroke that has only one dot of white to its right, which emphasis would fill."""
    return frozenset(
        (x, y) for x, y in glyph if (x + 1, y) in glyph or (x + 2, y) not in glyph or (x - 1, y) not in glyph
    )
