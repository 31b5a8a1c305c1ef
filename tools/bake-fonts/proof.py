"""Draws contact sheets from the baked atlases: python3 proof.py ATLAS OUT.png [TEXT | FIRST-LAST]..."""

import re
import sys

from atlas import read_face
from bitmap import Cell, moved
from PIL import Image

SHEET_WIDTH_DOTS = 576
SCALE = 2


def characters_of(argument: str) -> str:
    if match := re.fullmatch("([0-9A-F]{4,5})-([0-9A-F]{4,5})", argument):
        return "".join(map(chr, range(int(match[1], 16), int(match[2], 16) + 1)))
    return argument


def main() -> None:
    name, output, *arguments = sys.argv[1:]
    cell = Cell(*map(int, name.split("-")[0].split("x")))
    face = read_face(cell, name.removeprefix(cell.name))
    columns = SHEET_WIDTH_DOTS // cell.width
    texts = ([ch for ch in characters_of(argument) if ch in face] for argument in arguments)
    lines = [text[start : start + columns] for text in texts for start in range(0, len(text), columns)]
    pitch = cell.height + 2
    sheet = Image.new("1", (SHEET_WIDTH_DOTS, 2 * pitch * len(lines)), 1)
    for number, line in enumerate(lines):
        for column, ch in enumerate(line):
            emphasised = (face[ch] | moved(face[ch], 1)) & cell.dots()
            for x, y in face[ch] | moved(emphasised, 0, pitch):
                sheet.putpixel((column * cell.width + x, 2 * pitch * number + y), 0)
    sheet.resize((sheet.width * SCALE, sheet.height * SCALE)).save(output)


if __name__ == "__main__":
    main()
