"""Seeded random symbols, printed by the real binary, must scan back from its pixels with an independent decoder."""

import os
import random
import string
import subprocess
from collections import namedtuple
from itertools import product

import pytest
import zxingcpp
from PIL import Image, ImageOps

ESC, GS = b"\x1b", b"\x1d"
FORMAT = zxingcpp.BarcodeFormat
ASCII, ANY_BYTE, DIGITS = bytes(range(128)), bytes(range(256)), string.digits.encode()
CODE39 = (string.digits + string.ascii_uppercase + " -.").encode()
QR_ALPHANUMERIC = CODE39 + b"$%*+/:"
# Wide enough for any symbol here, along the paper or across it.
SIDE_DOTS = 1600
# Where a job is printed, and how far the decoder must find it turned clockwise.
PLACES = {"standard": 0, "page-0": 0, "page-1": 270, "page-2": 180, "page-3": 90}

# `depth_dots` bounds the symbol's height.
Case = namedtuple("Case", "commands format scanned depth_dots", defaults=[200])


def words(*numbers):
    return b"".join(number.to_bytes(2, "little") for number in numbers)


def pick(rng, alphabet, least, most=None):
    return bytes(rng.choices(alphabet, k=rng.randint(least, most or least)))


def checked(digits):
    total = sum((digit - 48) * (1 if place % 2 else 3) for place, digit in enumerate(reversed(digits)))
    return digits + b"%d" % (-total % 10)


def upce_number(rng):
    """Eleven digits that one of the four rules can compress."""
    a, b, c = pick(rng, DIGITS, 2), pick(rng, b"3456789", 1), pick(rng, b"123456789", 3)
    forms = [pick(rng, b"012", 1) + b"0000" + c, b + b"00000" + c[:2], c[:2] + b"00000" + b, c + b"0000" + b"7"]
    return b"0" + a + rng.choice(forms)


def code128(rng):
    """Every code set, a shift and an escaped brace, in random order."""
    set_a, set_b, pairs = pick(rng, ASCII[:96], 2), pick(rng, ASCII[32:], 2) + b"{", pick(rng, ASCII[:48], 2)
    parts = [
        (b"{A" + set_a + b"{Sq", set_a + b"q"),
        (b"{B" + set_b.replace(b"{", b"{{"), set_b),
        (b"{C" + pairs, b"%02d%02d" % tuple(pairs)),
    ]
    rng.shuffle(parts)
    return b"".join(sent for sent, _ in parts), b"".join(scanned for _, scanned in parts)


def linear_data(rng, name):
    """The format, the data to send and what a scanner reads. It reads UPC as EAN-13."""
    item = pick(rng, b"01", 1) + pick(rng, DIGITS, 12)
    if name in ("upca", "upce", "ean13", "ean8"):
        digits = {"upca": item[2:], "upce": upce_number(rng), "ean13": item[1:], "ean8": item[6:]}[name]
        scanned = checked(digits) if name == "ean8" else checked(digits).zfill(13)
        return FORMAT.EANUPC, rng.choice([digits, checked(digits)]), scanned
    if name.startswith("databar") and name != "databar-expanded":
        return FORMAT.DataBar, item, b"01" + checked(item)
    if name in ("gs1-128", "databar-expanded"):
        batch = pick(rng, CODE39[:36], 1, 4)
        kind = FORMAT.Code128 if name == "gs1-128" else FORMAT.DataBar
        return kind, b"(01)" + checked(item) + b"(10)" + batch, b"01" + checked(item) + b"10" + batch
    if name == "code128":
        return FORMAT.Code128, *code128(rng)
    kind, data = {
        "code39": (FORMAT.Code39, pick(rng, CODE39, 2, 9)),
        "itf": (FORMAT.ITF, pick(rng, DIGITS, 2 * rng.randint(3, 8))),
        "codabar": (
            FORMAT.Codabar,
            pick(rng, b"ABCD", 1) + pick(rng, DIGITS + b"$+-./:", 4, 9) + pick(rng, b"ABCD", 1),
        ),
        "code93": (FORMAT.Code93, pick(rng, ASCII, 2, 9)),
        "code128-auto": (FORMAT.Code128, pick(rng, ASCII, 1, 5) + pick(rng, DIGITS, 1, 8)),
    }[name]
    return kind, data, data


# In the order of their numbers in `GS k`, from 65.
ESCPOS_LINEAR = ["upca", "upce", "ean13", "ean8", "code39", "itf", "codabar", "code93", "code128", "gs1-128"]
ESCPOS_LINEAR += ["databar", "databar-truncated", "databar-limited", "databar-expanded", "code128-auto"]
# The same in `ESC b`, from 0.
STAR_LINEAR = ["upce", "upca", "ean8", "ean13", "code39", "itf", "code128-auto", "code93", "codabar"]
STAR_LINEAR += ESCPOS_LINEAR[9:14]


def escpos_barcodes(rng, name):
    number = ESCPOS_LINEAR.index(name)
    for narrow_dots, text_place in zip(range(2, 7), [0, 1, 2, 3, 2], strict=True):
        kind, data, scanned = linear_data(rng, name)
        settings = {b"w": narrow_dots, b"h": rng.randint(30, 80), b"H": text_place, b"f": rng.randrange(2)}
        start = b"".join(GS + letter + bytes([value]) for letter, value in settings.items()) + GS + b"k"
        yield Case(start + bytes([65 + number, len(data)]) + data, kind, scanned, 240)
        if number < 7:
            yield Case(start + bytes([number]) + data + b"\0", kind, scanned, 240)


def symbol(number, settings, data):
    functions = [*map(bytes, settings), b"P0" + data, b"Q0"]
    return b"".join(GS + b"(k" + words(len(function) + 1) + bytes([number]) + function for function in functions)


def mixed(rng, most):
    return b"".join(pick(rng, rng.choice([DIGITS, QR_ALPHANUMERIC, ASCII, ANY_BYTE]), 1, most // 3) for _ in range(3))


def escpos_symbols(rng, name):
    if name == "qr":
        for module_dots in range(1, 17):
            data = mixed(rng, 240 // module_dots)
            settings = [(65, 50, 0), (67, module_dots), (69, 48 + module_dots % 4)]
            yield Case(symbol(49, settings, data), FORMAT.QRCode, data, 480)
    elif name == "micro-qr":
        for level, alphabet in product(range(3), [DIGITS, QR_ALPHANUMERIC, ANY_BYTE]):
            data = pick(rng, alphabet, 1, 9)
            yield Case(symbol(49, [(65, 51, 0), (67, 4), (69, 48 + level)], data), FORMAT.MicroQRCode, data)
    elif name == "pdf417":
        corrections = [(48, 48 + level) for level in range(9)] + [(49, 1), (49, 10), (49, 40)]
        for index, correction in enumerate(corrections):
            data, is_large = mixed(rng, 30), 6 <= index <= 8
            columns, rows = (20, 0) if is_large else [(0, 0), (8, 0), (0, 14), (9, 16)][index % 4]
            module_dots, row_modules = (2, 3) if is_large else (2 + index % 3, 2 + index % 7)
            settings = [(65, columns), (66, rows), (67, module_dots), (68, row_modules), (69, *correction)]
            yield Case(symbol(48, [*settings, (70, index // 2 % 2)], data), FORMAT.PDF417, data, 700)
        for module_dots in range(5, 9):
            data = mixed(rng, 9)
            yield Case(symbol(48, [(65, 4), (67, module_dots)], data), FORMAT.PDF417, data, 300)
    elif name == "aztec":
        for (compact, layers), percent in product([(0, 0), (1, 0), (1, 4), (0, 5), (0, 12)], [5, 23, 50]):
            data = mixed(rng, 18)
            settings = [(66, compact, layers), (67, rng.randint(2, 5)), (69, percent)]
            yield Case(symbol(53, settings, data), FORMAT.Aztec, data, 360)
    else:
        for shape, _ in product([(0, 0, 0), (1, 0, 0), (0, 32, 32), (0, 52, 52)], range(2)):
            data = mixed(rng, 15)
            yield Case(symbol(54, [(66, *shape), (67, rng.randint(2, 6))], data), FORMAT.DataMatrix, data, 320)


def star_barcodes(rng, name):
    for mode in range(1, 10 if name in ("code39", "itf", "codabar") else 4):
        kind, data, scanned = linear_data(rng, name)
        if name in ("code93", "code128-auto"):
            escapes = {0x25: b"%0", 0x7F: b"%5"} | {code: b"%" + bytes([code + 64]) for code in range(32)}
            data = b"".join(escapes.get(byte, bytes([byte])) for byte in data)
        parameters = bytes([STAR_LINEAR.index(name), rng.randint(1, 4), mode, rng.randint(30, 80)])
        yield Case(ESC + b"b" + parameters + data + b"\x1e", kind, scanned)


def star_symbols(rng, name):
    for step in range(8):
        data = mixed(rng, 45)
        if name == "qr":
            letter, kind, store = b"y", FORMAT.QRCode, b"D1\0"
            settings = [b"S0\x02", b"S1%c" % (step % 4), b"S2%c" % (step + 1)]
        else:
            letter, kind, store = b"x", FORMAT.PDF417, b"D"
            shape = [b"\0\x01\x02", b"\x01\0\x06", b"\x01\x14\0", b"\0\x01\x04"][step % 4]
            settings = [b"S0" + shape, b"S1%c" % (step % 6), b"S2%c" % (2 + step % 2), b"S3%c" % (2 + step % 3)]
        functions = [*settings, store + words(len(data)) + data, b"P"]
        yield Case(b"".join(ESC + GS + letter + function for function in functions), kind, data)


def placed(case, place):
    if not place.startswith("page"):
        return case.commands + b"\n"
    direction, is_linear = int(place[-1]), GS + b"(k" not in case.commands
    depth_dots = case.depth_dots + 60
    area = (depth_dots, SIDE_DOTS) if direction % 2 else (SIDE_DOTS, depth_dots)
    # Bars stand on the baseline, and 2D symbols hang from it.
    position = ESC + b"$" + words(10) + GS + b"$" + words(case.depth_dots if is_linear else 10)
    page = GS + b"P\xcb\xcb" + ESC + b"L" + ESC + b"W" + words(0, 0, *area) + ESC + b"T" + bytes([direction])
    return page + position + case.commands + b"\x0c"


def assert_all_scan(folder, cases, place, language):
    jobs = {folder / f"{index:03}.bin": case for index, case in enumerate(cases)}
    assert jobs
    for path, case in jobs.items():
        path.write_bytes(ESC + b"@" + placed(case, place))
    options = ["--strict", "--allow", "hidden-real-time", "--language", language, "--width", str(SIDE_DOTS)]
    run = subprocess.run([os.environ["TEAROFF_BIN"], "render", folder, *options], capture_output=True, check=False)
    assert run.returncode == 0, run.stderr.decode()
    for path, case in jobs.items():
        paper = Image.open(path.with_suffix(".png")).convert("L")
        # The printer adds no quiet zone, and a scanner sees each dot as several pixels.
        paper = ImageOps.expand(paper.crop(ImageOps.invert(paper).getbbox()), 70, "white")
        paper = paper.resize((2 * paper.width, 2 * paper.height), Image.Resampling.NEAREST)
        found = zxingcpp.read_barcode(paper, formats=case.format)
        assert found, path
        assert (found.bytes, found.rotation % 360) == (case.scanned, PLACES[place]), path


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("name", [*ESCPOS_LINEAR, "qr", "micro-qr", "pdf417", "aztec", "datamatrix"])
def test_an_escpos_symbol_scans_back_in_every_direction(tmp_path, name, place):
    make = escpos_barcodes if name in ESCPOS_LINEAR else escpos_symbols
    assert_all_scan(tmp_path, make(random.Random(name + place), name), place, "escpos")


@pytest.mark.parametrize("name", [*STAR_LINEAR, "qr", "pdf417"])
def test_a_star_symbol_scans_back(tmp_path, name):
    make = star_barcodes if name in STAR_LINEAR else star_symbols
    assert_all_scan(tmp_path, make(random.Random(name), name), "standard", "star")


# The bytes that fill each version of QR model 1, at the levels L, M, Q and H.
MODEL_1_BYTES = [
    (17, 14, 11, 7),
    (34, 28, 22, 14),
    (55, 42, 34, 22),
    (78, 58, 48, 32),
    (106, 80, 66, 44),
    (134, 104, 84, 56),
    (168, 130, 106, 70),
    (206, 158, 126, 85),
    (244, 184, 154, 100),
    (287, 219, 180, 121),
    (333, 253, 205, 142),
    (381, 289, 241, 162),
    (429, 329, 273, 189),
    (486, 365, 307, 207),
]


def model_1_commands(language, level, data):
    if language == "escpos":
        return symbol(49, [(65, 49, 0), (67, 3), (69, 48 + level)], data)
    functions = [b"S0\x01", b"S1%c" % level, b"S2\x03", b"D1\0" + words(len(data)) + data, b"P"]
    return b"".join(ESC + GS + b"y" + function for function in functions)


@pytest.mark.parametrize("language", ["escpos", "star"])
@pytest.mark.parametrize("level", range(4))
def test_qr_model_1_scans_back_as_model_1_in_every_version(tmp_path, language, level):
    rng = random.Random(level)
    jobs = {}
    for version, capacities in enumerate(MODEL_1_BYTES, 1):
        # Only byte mode has these bytes, so they fill the version exactly. Mixed data needs no more room.
        jobs[tmp_path / f"full-{version}.bin"] = pick(rng, ANY_BYTE[97:], capacities[level]), version
        jobs[tmp_path / f"mixed-{version}.bin"] = mixed(rng, capacities[level]), None
    for path, (data, _) in jobs.items():
        path.write_bytes(ESC + b"@" + model_1_commands(language, level, data) + b"\n")
    options = ["--strict", "--allow", "hidden-real-time,qr-model-1", "--language", language]
    run = subprocess.run([os.environ["TEAROFF_BIN"], "render", tmp_path, *options], capture_output=True, check=False)
    assert run.returncode == 0, run.stderr.decode()
    for path, (data, version) in jobs.items():
        paper = Image.open(path.with_suffix(".png")).convert("L")
        paper = paper.crop(ImageOps.invert(paper).getbbox())
        assert version is None or paper.width == 3 * (17 + 4 * version), path
        # From version 7 on, zxing-cpp finds a model 1 symbol only if told that it is alone in the picture.
        found = zxingcpp.read_barcode(ImageOps.expand(paper, 12, "white"), is_pure=True)
        assert found, path
        assert (found.bytes, found.symbology_identifier, found.ec_level) == (data, "]Q0", "LMQH"[level]), path
        assert found.extra["UEC"] == 1, f"{path} needed error correction"
