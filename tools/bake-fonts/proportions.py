"""Changes the height of letters by repeating or dropping rows, so that strokes keep their thickness."""

import unicodedata
from dataclasses import dataclass
from itertools import groupby

from bitmap import Cell, Glyph, moved, nudged_into, row_of, rows_of


@dataclass(frozen=True)
class Proportions:
    cell: Cell
    # The first row below the letters.
    baseline: int
    capital_height: int
    x_height: int
    descent: int
    has_thick_bars: bool


def is_thin_bar(glyph: Glyph, row: int) -> bool:
    """Whether the row holds a level stroke that is one dot thick."""
    bare = row_of(glyph, row) - row_of(glyph, row - 1) - row_of(glyph, row + 1)
    return any(x + 1 in bare for x in bare)


def resized(glyph: Glyph, rows: range, height: int, thicken_bars: bool = False) -> Glyph:
    """Makes `rows` take up `height` rows. The rows below them stay put, and those above move."""
    runs = [list(run) for _, run in groupby(rows, lambda row: row_of(glyph, row))]
    lengths = [len(run) for run in runs]
    bars = [number for number, run in enumerate(runs) if is_thin_bar(glyph, run[0])]
    if thicken_bars and len(bars) <= height - len(rows):
        for number in bars:
            lengths[number] += 1

    def room_to_grow(number: int) -> float:
        length = len(runs[number])
        # A short run is a bar, a dot or a step in a curve, which would look swollen.
        weight = length if length > 2 else length / 4
        return weight / (2 * (lengths[number] - length) + 1)

    def room_to_shrink(number: int) -> float:
        spare = (lengths[number] - 1) / len(runs[number])
        return spare if lengths[number] > 2 else spare / 100

    while sum(lengths) < height:
        lengths[max(range(len(runs)), key=room_to_grow)] += 1
    while sum(lengths) > height:
        lengths[max(range(len(runs)), key=room_to_shrink)] -= 1

    sources = [run[0] for run, length in zip(runs, lengths, strict=True) for _ in range(length)]
    inside = {(x, y) for y, source in enumerate(sources, rows.stop - height) for x in row_of(glyph, source)}
    above = {(x, y + len(rows) - height) for x, y in glyph if y < rows.start}
    below = {(x, y) for x, y in glyph if y >= rows.stop}
    return frozenset(above | inside | below)


def shortened_to(glyph: Glyph, top: int, baseline: int) -> Glyph:
    """Lowers the top of a glyph that reaches above the row `top`."""
    if not glyph or rows_of(glyph).start >= top:
        return glyph
    return resized(glyph, range(rows_of(glyph).start, baseline), baseline - top)


def with_tail_inside(glyph: Glyph, baseline: int, cell: Cell) -> Glyph:
    excess = rows_of(glyph).stop - cell.height
    if excess <= 0:
        return glyph
    return moved(resized(glyph, range(baseline, rows_of(glyph).stop), cell.height - baseline), down=-excess)


def reproportioned(ch: str, glyph: Glyph, old: Proportions, new: Proportions) -> Glyph:
    """Carries a glyph from one face to a taller one."""
    glyph = moved(glyph, down=-old.baseline)
    if unicodedata.category(ch) == "Ll":
        ascender = range(-old.capital_height, -old.x_height)
        glyph = resized(glyph, ascender, new.capital_height - new.x_height, new.has_thick_bars)
        glyph = resized(glyph, range(-old.x_height, 0), new.x_height, new.has_thick_bars)
    else:
        glyph = resized(glyph, range(-old.capital_height, 0), new.capital_height, new.has_thick_bars)
    if new.descent > old.descent:
        glyph = resized(glyph, range(old.descent), new.descent, new.has_thick_bars)
        glyph = moved(glyph, down=new.descent - old.descent)
    glyph = shortened_to(moved(glyph, down=new.baseline), 0, new.baseline)
    return nudged_into(with_tail_inside(glyph, new.baseline, new.cell), new.cell)
