"""Jobs to measure tearoff with. All are made up, and the same on every run."""

import base64
import random
import struct
from collections.abc import Callable

INIT = b"\x1b@"
CUT = b"\x1dVB\x00"
GOODS = ["Espresso", "Cappuccino", "Croissant", "Bagel, cream cheese", "Orange juice", "Soup of the day", "Scone"]


def price_line(number: int, label: str) -> bytes:
    return f"{label} {GOODS[number % len(GOODS)]}".ljust(35).encode() + b"%7.2f\n" % (1.5 + number * 37 % 900 / 100)


def receipt_body(number: int = 0) -> bytes:
    head = b"\x1ba\x01\x1d!\x11CORNER CAFE\n\x1d!\x00Order %06d\n12 Example Street\n\x1ba\x00" % number
    lines = b"".join(price_line(number + row, f"{row + 1} x") for row in range(17))
    rule = b"-" * 42 + b"\n"
    return head + rule + lines + rule + b"\x1bE\x01" + price_line(number, "TOTAL") + b"\x1bE\x00"


def dithered(width: int, height: int) -> bytes:
    """Random dots whose density swells and fades, as in a photograph."""
    rng = random.Random(1)
    rows = bytearray()
    for y in range(height):
        a, b, c = (rng.getrandbits(width) for _ in range(3))
        rows += (a & b, a, a | b & c, a | b)[y // 64 % 4].to_bytes(width // 8)
    return bytes(rows)


def raster(width: int, height: int) -> bytes:
    stride, dots = width // 8, dithered(width, height)
    parts = (dots[top * stride : (top + 1000) * stride] for top in range(0, height, 1000))
    return b"".join(b"\x1dv0\x00" + struct.pack("<HH", stride, len(part) // stride) + part for part in parts)


def symbol_function(parameters: bytes) -> bytes:
    return b"\x1d(k" + struct.pack("<H", len(parameters)) + parameters


def qr(data: bytes) -> bytes:
    return symbol_function(b"1C\x06") + symbol_function(b"1P0" + data) + symbol_function(b"1Q0")


def receipt(number: int = 0) -> bytes:
    return INIT + receipt_body(number) + CUT


def lines(count: int) -> bytes:
    return INIT + b"".join(price_line(number, f"{number:05d}") for number in range(count)) + CUT


def pages(count: int) -> bytes:
    turned = (b"\x1bT%c" % direction + price_line(direction, "page") for direction in range(4))
    return INIT + (b"\x1bL" + b"".join(turned) + b"\x0c") * count


def hexdump(job: bytes) -> bytes:
    rows = (b"%08x  %s\n" % (at, job[at : at + 16].hex(" ").encode()) for at in range(0, len(job), 16))
    return b"".join(rows)


SPEED: dict[str, Callable[[], bytes]] = {
    "receipt": receipt,
    "logo and QR": lambda: INIT + raster(384, 160) + receipt_body() + qr(b"https://example.com/r/000042") + CUT,
    "10,000 lines": lambda: lines(10_000),
    "576x16,000 picture": lambda: INIT + raster(576, 16_000) + CUT,
}

# Each makes a job of some size, which is run at 1 and at 10.
SCALING: dict[str, Callable[[int], bytes]] = {
    "text": lambda size: lines(5_000 * size),
    "raster": lambda size: INIT + raster(576, 40_000 * size),
    "page mode": lambda size: pages(200 * size),
    "hex": lambda size: lines(5_000 * size).hex(" ").encode(),
    "hexdump": lambda size: hexdump(lines(5_000 * size)),
    "base64": lambda size: base64.encodebytes(lines(5_000 * size)),
    "escaped": lambda size: repr(lines(5_000 * size)).encode(),
    "decimal": lambda size: repr(list(lines(5_000 * size))).encode(),
}


def macro_bomb(part: bytes) -> bytes:
    return INIT + b"\x1d:" + part * (2048 // len(part)) + b"\x1d:" + b"\x1d^\xff\x00\x00" * 5_000


def macro_lines(count: int) -> bytes:
    """About 2 kB that print this many lines of one-letter words."""
    forty_lines = (b"a b c d " * 6 + b"\n") * 40
    return INIT + b"\x1d:" + forty_lines + b"\x1d:" + b"\x1d^\x32\x00\x00" * (count // 2_000)


LARGEST_PAGE = INIT + b"\x1bL\x1bW\x00\x00\x00\x00\xff\xff\xff\xff" + b"page " * 500
LARGEST_QR = INIT + symbol_function(b"1P0" + b"7" * 7089)
QR_SIZE = symbol_function(b"1R0")

HOSTILE: dict[str, Callable[[], bytes]] = {
    "GS 8 L declaring 4 GiB": lambda: INIT + b"kept\n\x1d8L\xff\xff\xff\xff0p" + b"\xaa" * 1000,
    "200,000 maximal feeds": lambda: INIT + b"\x1b3\xffkept\n" + b"\x1bd\xff" * 200_000,
    "maximal feeds, each cut": lambda: INIT + b"\x1b3\xff" + (b"\x1bd\xff" + CUT) * 200_000,
    "macro, text": lambda: macro_bomb(b"The quick brown fox jumps over the lazy dog 123\n"),
    "macro, no ink": lambda: macro_bomb(b"\x1bE\x01"),
    "macro, resets": lambda: macro_bomb(INIT),
    "macro, cuts": lambda: macro_bomb(b"x\n" + CUT),
    "macro, bad commands": lambda: macro_bomb(b"\x1b\x01"),
    "macro, replies": lambda: macro_bomb(b"\x1dIB"),
    "maximal page, reprinted": lambda: LARGEST_PAGE + b"\x1b\x0c" * 1_000_000,
    "maximal page, blanked": lambda: LARGEST_PAGE + b"\x18x\x1bT\x01\x1bT\x00" * 1_000_000,
    "overprinting": lambda: INIT + b"W\x1b$\x00\x00" * 5_000_000 + b"\n",
    "overprinting, 8 by 8": lambda: INIT + b"\x1d!\x77" + b"WWWWW\x1b$\x00\x00" * 1_000_000 + b"\n",
    "QR size queries": lambda: LARGEST_QR + QR_SIZE * 50_000,
    "the same, changing level": lambda: (
        LARGEST_QR + b"".join(symbol_function(b"1C%c" % (1 + n % 2)) + QR_SIZE for n in range(50_000))
    ),
    "DataMatrix size queries": lambda: (
        INIT
        + symbol_function(b"6P0" + b"7" * 3000)
        + b"".join(symbol_function(b"6C%c" % (2 + n % 2)) + symbol_function(b"6R0") for n in range(50_000))
    ),
    "20 MB of Star BEL": lambda: b"\x1b\x1dt\x01kept\n\x1bd\x02" + b"\x07" * 20_000_000,
    "macro, 100,000 lines": lambda: macro_lines(100_000),
    "10 MB of noise": lambda: INIT + b"\x1dV\x00" + random.Random(2).randbytes(10_000_000).replace(b"\x1d8", b"  "),
}

# A job that a limit stops is never compared with a snapshot. These stay just within the limits, and so are.
NEAR_THE_LIMITS: dict[str, Callable[[], bytes]] = {
    "490 m of feeds": lambda: INIT + b"first\n" + b"\x1bJ\xfa" * 15_600 + b"last\n",
    "490 m of receipts": lambda: b"".join(map(receipt, range(5_300))),
    "490 m of dither": lambda: INIT + raster(576, 1_000) * 3_900,
    "495,000 runs of text": lambda: INIT + (b"\x1bE\x01a \x1bE\x00b " * 2 + b"\n") * 123_750,
    "990,000 drawer kicks": lambda: INIT + b"x\n" + b"\x1bp\x00\x01\x01" * 990_000,
    "20 million empty lines": lambda: INIT + b"x\n\x1b3\x00" + b"\n" * 20_000_000 + b"y\n",
}
