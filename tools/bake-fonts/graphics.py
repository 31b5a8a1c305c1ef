"""Draws box, block and shade characters to the edges of a cell, so that neighbours join."""

import unicodedata
from collections.abc import Callable

from bitmap import EMPTY, Cell, Face, Glyph, rectangle

WEIGHTS = {"LIGHT": "light", "SINGLE": "light", "HEAVY": "heavy", "DOUBLE": "double"}
SIDES = {
    "LEFT": ["left"],
    "RIGHT": ["right"],
    "UP": ["up"],
    "DOWN": ["down"],
    "HORIZONTAL": ["left", "right"],
    "VERTICAL": ["up", "down"],
}
QUADRANTS = {
    "▖": "3",
    "▗": "4",
    "▘": "1",
    "▙": "134",
    "▚": "14",
    "▛": "123",
    "▜": "124",
    "▝": "2",
    "▞": "23",
    "▟": "234",
}


def graphics(cell: Cell) -> Face:
    face = {chr(code): box(cell, unicodedata.name(chr(code))) for code in range(0x2500, 0x2580)}
    face |= blocks(cell) | shades(cell) | slopes(cell)
    # Star's own page has a second pair of tees.
    return face | {"⏉": face["┬"], "⏊": face["┴"]}


def pen(cell: Cell) -> int:
    return 2 if cell.width >= 12 else 1


def band(cell: Cell, length: int, weight: str) -> range:
    """Where a line of this weight crosses an edge of this length."""
    start = (length - pen(cell)) // 2
    spread = {"light": 0, "heavy": 1, "double": 2, "channel": 2 - pen(cell)}[weight]
    return range(start - spread, start + pen(cell) + spread)


def arms_named(name: str) -> dict[str, str]:
    """The weight of each arm, from a name such as DOWN LIGHT AND RIGHT HEAVY."""
    arms: dict[str, str] = {}
    weight = "light"
    for part in name.replace("DOUBLE DASH", "DASH").split(" AND "):
        words = part.split()
        weight = next((WEIGHTS[word] for word in words if word in WEIGHTS), weight)
        arms |= {side: weight for word in words for side in SIDES.get(word, [])}
    return arms


def box(cell: Cell, name: str) -> Glyph:
    arms = arms_named(name)
    if "DOUBLE" in name and "DASH" not in name:
        return double_box(cell, arms)
    glyph = EMPTY.union(*(arm(cell, arms, side, weight) for side, weight in arms.items()))
    if "DASH" in name:
        dashes = 2 if "DOUBLE" in name else 3 if "TRIPLE" in name else 4
        axis, length = (0, cell.width) if "left" in arms else (1, cell.height)
        gaps = {(dash + 1) * length // dashes - 1 - dot for dash in range(dashes) for dot in range(1 + length // 20)}
        return frozenset(dot for dot in glyph if dot[axis] not in gaps)
    return arc(cell, arms) if "ARC" in name else glyph


def arm(cell: Cell, arms: dict[str, str], side: str, weight: str) -> Glyph:
    """A solid bar from one edge to the far side of the widest line that crosses it."""
    horizontal = side in ("left", "right")
    along, across = (cell.width, cell.height) if horizontal else (cell.height, cell.width)
    crossing = [arms.get(other, "light") for other in (("up", "down") if horizontal else ("left", "right"))]
    joint = max((band(cell, along, other) for other in crossing), key=len)
    run = range(joint.stop) if side in ("left", "up") else range(joint.start, along)
    return rectangle(run, band(cell, across, weight)) if horizontal else rectangle(band(cell, across, weight), run)


def double_box(cell: Cell, arms: dict[str, str]) -> Glyph:
    """A double line is a wide bar with a channel taken out of it, too wide for emphasis to fill."""
    doubles = [side for side, weight in arms.items() if weight == "double"]
    singles = [side for side in arms if side not in doubles]
    bars = EMPTY.union(*(arm(cell, arms, side, "double") for side in doubles))
    channels = arms | dict.fromkeys(doubles, "channel")
    channel = EMPTY.union(*(arm(cell, channels, side, "channel") for side in doubles))
    lines = EMPTY.union(*(arm(cell, arms, side, "light") for side in singles))
    if len(singles) == 1 and len(doubles) == 2:
        return (bars | lines) - channel
    return (bars - channel) | lines


def arc(cell: Cell, arms: dict[str, str]) -> Glyph:
    columns, rows = band(cell, cell.width, "light"), band(cell, cell.height, "light")
    radius = (cell.width - pen(cell)) // 2
    glyph = set()
    for x, y in cell.dots():
        # Distances from the corner's outer edges, towards the arms.
        u = x - columns.start if "right" in arms else columns[-1] - x
        v = y - rows.start if "down" in arms else rows[-1] - y
        if 0 <= u < radius and 0 <= v < radius:
            doubled_distance_squared = (2 * (radius - u) - 1) ** 2 + (2 * (radius - v) - 1) ** 2
            if (2 * (radius - pen(cell))) ** 2 <= doubled_distance_squared <= (2 * radius) ** 2:
                glyph.add((x, y))
        elif min(u, v) in range(pen(cell)):
            glyph.add((x, y))
    return frozenset(glyph)


def blocks(cell: Cell) -> Face:
    def eighths(left: int, top: int, right: int, bottom: int) -> Glyph:
        x0, x1 = ((n * cell.width + 3) // 8 for n in (left, right))
        y0, y1 = ((n * cell.height + 3) // 8 for n in (top, bottom))
        return rectangle(range(x0, x1), range(y0, y1))

    face = {"▀": eighths(0, 0, 8, 4), "▐": eighths(4, 0, 8, 8), "▔": eighths(0, 0, 8, 1), "▕": eighths(7, 0, 8, 8)}
    face |= {chr(0x2580 + n): eighths(0, 8 - n, 8, 8) for n in range(1, 9)}
    face |= {chr(0x2590 - n): eighths(0, 0, n, 8) for n in range(1, 8)}
    quarters = {"1": eighths(0, 0, 4, 4), "2": eighths(4, 0, 8, 4), "3": eighths(0, 4, 4, 8), "4": eighths(4, 4, 8, 8)}
    face |= {ch: EMPTY.union(*(quarters[n] for n in parts)) for ch, parts in QUADRANTS.items()}
    # Symbols for Legacy Computing, on Star's own page.
    face |= {chr(0x1FB6F + n): eighths(n, 0, n + 1, 8) for n in range(1, 7)}
    face |= {chr(0x1FB75 + n): eighths(0, n, 8, n + 1) for n in range(1, 7)}
    face |= {
        chr(0x1FB7C + n): face[a] | face[b] for n, (a, b) in enumerate([("▏", "▁"), ("▏", "▔"), ("▕", "▔"), ("▕", "▁")])
    }
    face |= {"\U0001fb83": eighths(0, 0, 8, 3), "\U0001fb88": eighths(5, 0, 8, 8)}
    face["\U0001fb30"] = eighths(0, 0, 8, 3) | eighths(0, 5, 8, 8)
    face["⏸"] = eighths(0, 0, 3, 8) | eighths(5, 0, 8, 8)
    return face


def dots_where(cell: Cell, is_black: Callable[[int, int], bool]) -> Glyph:
    return frozenset(dot for dot in cell.dots() if is_black(*dot))


def shades(cell: Cell) -> Face:
    """The patterns' periods divide the cell's width, or a row of them would show seams."""
    if cell.width % 2:
        light = dots_where(cell, lambda x, y: y % 2 == 0 and x % 3 == y // 2 % 2)
        medium = dots_where(cell, lambda x, y: (x % 3 == 0) == (y % 2 == 0))
    else:
        light = dots_where(cell, lambda x, y: y % 2 == 0 and x % 2 == y // 2 % 2)
        medium = dots_where(cell, lambda x, y: (x + y) % 2 == 0)
    return {"░": light, "▒": medium, "▓": cell.dots() - light}


def slopes(cell: Cell) -> Face:
    def below_diagonal(x: int, y: int) -> int:
        return (2 * y + 1) * cell.width - (2 * x + 1) * cell.height

    def mirrored(glyph: Glyph) -> Glyph:
        return frozenset((cell.width - 1 - x, y) for x, y in glyph)

    falling = dots_where(cell, lambda x, y: abs(below_diagonal(x, y)) <= pen(cell) * cell.height)
    lower = dots_where(cell, lambda x, y: below_diagonal(x, y) >= 0)
    upper = dots_where(cell, lambda x, y: below_diagonal(x, y) <= 0)
    lines = {"╲": falling, "╱": mirrored(falling), "╳": falling | mirrored(falling)}
    return lines | {"◣": lower, "◢": mirrored(lower), "◥": upper, "◤": mirrored(upper)}
