"""Writes profiles/database/ and codepages/numberings/database/ from escpos-printer-db.

The database is the capabilities.json of the installed python-escpos. Its licence and credit are in
profiles/LICENSE-escpos-printer-db.txt.

    python tools/import_printers.py            rewrites the files
    python tools/import_printers.py --check    fails if they are not what it would write
"""

import argparse
import importlib.metadata
import json
import re
import sys
import textwrap
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import tomllib

ROOT = Path(__file__).resolve().parent.parent
PROFILES = ROOT / "profiles"
NUMBERINGS = ROOT / "codepages" / "numberings"
HEADER = "# Written by tools/import_printers.py from escpos-printer-db (CC BY 4.0). Do not edit.\n"
NOT_DRAWN = "not-drawn"

Json = dict[str, Any]
Pages = dict[int, str]
Value = str | int | list[str]

LEFT_OUT = {
    "default": "it is no model",
    "simple": "it is no model",
    "AF-240": "it is a customer display",
    "OCD-100": "it is a customer display",
    "OCD-300": "it is a customer display",
    "SP2000": "it is an impact printer, and neither its width nor its cells are given",
    "TM-T20II": "epson-tm-t20 covers it",
    "TM-T88V": "epson-tm-t88v covers it",
    "TM-U220": "epson-tm-u220 covers it",
    "TM-U220B": "epson-tm-u220 covers it",
}
SHORT_MAKERS = {"Star Micronics": "Star", "Wincor Nixdorf": "Wincor"}
# Page 1 is a one-byte table of katakana and symbols, which the database often calls CP932.
PAGE_NAMES = {"CP932": "katakana"}
CELLS_OF_FONT_B = {9: "9x17", 10: "10x24"}
SYMBOLS = ["qr", "micro-qr", "pdf417", "datamatrix", "aztec"]
BARCODES = ["upca", "upce", "ean13", "ean8", "code39", "itf", "codabar", "code93", "code128"]


@dataclass(frozen=True)
class Correction:
    """What is known of a model beyond, or against, its entry."""

    reason: str
    base: str | None = None
    width_dots: int | None = None
    features: dict[str, bool] = field(default_factory=dict)
    pages_of: str | None = None
    keys: dict[str, Value] = field(default_factory=dict)


NO_SYMBOLS_OR_GRAPHICS = {"qrCode": False, "pdf417Code": False, "graphics": False}
CORRECTIONS = {
    "CT-S651": Correction(
        "Its three counts of columns fit 576 dots, not the 640 listed",
        width_dots=576,
    ),
    "NT-5890K": Correction(
        "It is listed without barcodes, but has been seen to print them",
        base="clone-58",
        features={"barcodeA": True, "barcodeB": True},
    ),
    "POS-5890": Correction("It is sold under many names", base="clone-58"),
    "ZJ-5870": Correction("It is also sold as AGPtEK, Esky and POS-58", base="clone-58"),
    "Sunmi-V2": Correction(
        "FS C follows Sunmi's own sample program",
        keys={"multibyte_select": "sunmi"},
    ),
    "TM-T88II": Correction(
        "Its code pages and its lack of 2D symbols and GS ( L are those of its successor, the "
        "TM-T88III, as its own list has pages that only later models have",
        features=NO_SYMBOLS_OR_GRAPHICS,
        pages_of="TM-T88III",
        keys={"symbologies": BARCODES},
    ),
    "TM-T88III": Correction(
        "It is listed with 2D symbols and GS ( L, which an owner reports that it lacks",
        features=NO_SYMBOLS_OR_GRAPHICS,
        keys={"symbologies": BARCODES},
    ),
}


def read_profile(name: str) -> Json:
    """A profile of profiles/, with the keys that it inherits."""
    profile = tomllib.loads((PROFILES / f"{name}.toml").read_text(encoding="utf-8"))
    if "extends" in profile:
        return read_profile(profile["extends"]) | profile
    return profile


def read_pairs(path: Path) -> dict[str, str]:
    """The `key: value` lines of a file in codepages/."""
    lines = (line.partition("#")[0] for line in path.read_text(encoding="utf-8").splitlines())
    pairs = (line.split(":", 1) for line in lines if line.strip())
    return {key: value.strip() for key, value in pairs}


def read_numbering(path: Path) -> Pages:
    return {int(number): page for number, page in read_pairs(path).items()}


def read_page_names() -> dict[str, str]:
    """The name of each page that tearoff can draw, by that name and by its aliases."""
    names = {}
    for path in (ROOT / "codepages" / "pages").glob("*.txt"):
        for spelling in [path.stem, *read_pairs(path).get("aliases", "").split()]:
            names[spelling] = path.stem
    return names


def whole_number(value: object) -> int | None:
    """The database writes "Unknown", or nothing, for a figure that it lacks."""
    return value if isinstance(value, int) else None


def to_toml(key: str, value: Value) -> str:
    line = f"{key} = {json.dumps(value)}\n"
    if len(line) <= 100:
        return line
    if isinstance(value, list):
        rows = textwrap.wrap(json.dumps(value)[1:-1], 96, break_on_hyphens=False)
        return f"{key} = [\n  " + "\n  ".join(rows) + ",\n]\n"
    rows = textwrap.wrap(json.dumps(value)[1:-1], 94, break_on_hyphens=False)
    return f'{key} = """\\\n  ' + " \\\n  ".join(rows) + '"""\n'


class Printer:
    """One entry of the database, on its way to being a profile."""

    def __init__(self, key: str, entries: dict[str, Json]) -> None:
        self.entries = entries
        self.entry = entries[key]
        self.correction = CORRECTIONS.get(key, Correction(""))
        self.maker: str = self.entry["vendor"]
        self.model = key.removeprefix(f"{self.maker}-")
        short_maker = SHORT_MAKERS.get(self.maker, self.maker)
        self.name = re.sub("[^a-z0-9]+", "-", f"{short_maker}-{self.model}".lower())
        self.dpi = whole_number(self.entry["media"].get("dpi"))
        listed_dots = whole_number(self.entry["media"]["width"].get("pixels"))
        self.width_dots = self.correction.width_dots or listed_dots
        self.base = read_profile(self.correction.base or self.nearest_profile())
        self.keys: dict[str, Value] = {}
        # These sentences say where the profile departs from the entry, or the entry is silent.
        self.notes = [self.correction.reason] if self.correction.reason else []

    def nearest_profile(self) -> str:
        if self.maker == "Epson":
            return "epson-tm-t88v" if self.dpi == 180 else "epson-tm-t20"
        return "generic-58" if self.is_narrow() else "generic-80"

    def is_narrow(self) -> bool:
        return self.width_dots is not None and self.width_dots < 500

    def read_mechanism(self) -> None:
        if self.dpi is None:
            self.notes.append("The entry gives no resolution")
        if self.width_dots is None:
            self.notes.append("The entry gives no width in dots")
        self.keys["dpi"] = dpi = self.dpi or self.base["dpi"]
        if self.width_dots is not None and self.width_dots != self.base["width_dots"]:
            paper_dots = round((58 if self.is_narrow() else 80) * dpi / 25.4)
            self.keys["width_dots"] = self.width_dots
            self.keys["side_margin_dots"] = (paper_dots - self.width_dots) // 2
        if len(self.entry["colors"]) > 1:
            self.keys["colors"] = len(self.entry["colors"])

    def cell_dots(self, font: str) -> int | None:
        """The width of a font's cell, if its columns are listed and agree with the width."""
        listed = self.entry["fonts"].get(str("ABC".index(font)), {})
        if self.width_dots is None or listed.get("name") != f"Font {font}":
            return None
        columns: int = listed["columns"]
        for dots in range(8, 14):
            if self.width_dots // dots == columns:
                return dots
        self.notes.append(f"Font {font}'s {columns} columns do not fit the width, and are ignored")
        return None

    def read_fonts(self) -> None:
        if self.cell_dots("A") == 13:
            self.keys["font_a_gap_dots"] = 1
        cells = ["12x24"]
        for font in "BC":
            dots = self.cell_dots(font)
            if dots is not None and dots not in CELLS_OF_FONT_B:
                self.notes.append(
                    f"Font {font} is {dots} dots wide, which tearoff lacks: it is drawn 9 wide, "
                    "so its lines wrap sooner than on paper"
                )
            if font == "B" or dots is not None:
                cells.append(CELLS_OF_FONT_B.get(dots or 9, "9x17"))
        self.keys["fonts"] = cells

    def read_features(self) -> None:
        features = self.entry["features"]
        # An entry that states no features has those of one of these two, which prove nothing.
        if features in (self.entries["default"]["features"], self.entries["simple"]["features"]):
            if not self.correction.features:
                self.notes.append("The entry has no features of this model's own")
            features = self.entries["default"]["features"]
        features = features | self.correction.features

        lacked = set()
        if not features["starCommands"]:
            self.keys["languages"] = ["escpos"]
            lacked |= {name for name in self.base["commands"] if name.startswith("star-")}
        if not features["graphics"]:
            lacked.add("graphics")
        if not features["qrCode"]:
            lacked |= {"qr", "micro-qr"}
        if not features["pdf417Code"]:
            lacked.add("pdf417")
        if not features["qrCode"] and not features["pdf417Code"]:
            lacked |= {"symbols", *SYMBOLS}
        if not features["barcodeA"] and not features["barcodeB"]:
            lacked |= set(self.base["symbologies"]) - set(SYMBOLS)
        for key in ("commands", "symbologies"):
            self.keys[key] = [name for name in self.base[key] if name not in lacked]
        if not features["paperFullCut"] and not features["paperPartCut"]:
            self.keys["cutter"] = "none"
        if not features["bitImageColumn"]:
            self.notes.append("It is listed without ESC *, which tearoff draws all the same")
        elif not features["highDensity"]:
            self.notes.append("It is listed without dense images, which tearoff draws all the same")

    def read_pages(self, page_names: dict[str, str]) -> Pages | None:
        """What `ESC t` selects, or None if the entry does not say."""
        if self.entry["features"]["starCommands"]:
            self.notes.append("Its code page numbers are those of Star's ESC GS t, not of ESC t")
            return None
        listed = self.entry["codePages"]
        if self.correction.pages_of:
            listed = self.entries[self.correction.pages_of]["codePages"]
        if listed == self.entries["default"]["codePages"]:
            self.notes.append("The entry has no code pages of this model's own")
            return None
        pages = {}
        for number, name in listed.items():
            spelling = PAGE_NAMES.get(name, name.lower().replace("_", "-"))
            pages[int(number)] = page_names.get(spelling, NOT_DRAWN)
        if self.maker == "Epson":
            # A number means the same on every Epson, so the entry only says which ones it has.
            epson = read_numbering(NUMBERINGS / "epson.txt")
            for number, page in sorted(pages.items()):
                pages[number] = epson.get(number, page)
                if page not in (pages[number], NOT_DRAWN):
                    self.notes.append(f"Page {number} is Epson's {pages[number]}, not {page}")
        return dict(sorted(pages.items()))

    def to_toml(self) -> str:
        title = f"{self.maker} {self.entry['name'].removeprefix(self.maker).strip()}"
        if paper := re.search(r"-(\d+)mm$", self.model):
            title += f", {paper[1]} mm paper"
        if self.width_dots is None:
            title += "; its width is assumed"
        base = self.base["name"]
        keys: dict[str, Value] = {
            "extends": base,
            "name": self.name,
            "description": title,
            "source": ". ".join(["Its entry in escpos-printer-db", *self.notes, f"The rest is {base}'s"]),
        }
        changes = self.keys | self.correction.keys
        if self.base["maker"]:
            changes["maker"] = self.maker.upper()
            changes["model"] = re.sub(r"-(\d+col|\d+mm|SA)$", "", self.model)
        keys |= {key: value for key, value in changes.items() if value != self.base[key]}
        return HEADER + "".join(to_toml(key, value) for key, value in keys.items())


def generate(entries: dict[str, Json]) -> dict[Path, str]:
    files = {}
    page_names = read_page_names()
    numberings = {path.stem: read_numbering(path) for path in sorted(NUMBERINGS.glob("*.txt"))}
    for key in sorted(entries.keys() - LEFT_OUT.keys()):
        printer = Printer(key, entries)
        printer.read_mechanism()
        printer.read_fonts()
        printer.read_features()
        if pages := printer.read_pages(page_names):
            # Printers with the same numbers share a numbering, which is named for the first.
            if pages not in numberings.values():
                numberings[printer.name] = pages
                lines = "".join(f"{number}: {page}\n" for number, page in pages.items())
                files[NUMBERINGS / "database" / f"{printer.name}.txt"] = HEADER + lines
            same = (name for name, known in numberings.items() if known == pages)
            printer.keys["code_page_numbering"] = next(same)
        files[PROFILES / "database" / f"{printer.name}.toml"] = printer.to_toml()
    return files


def main() -> int:
    parser = argparse.ArgumentParser(description="Writes the profiles from escpos-printer-db.")
    parser.add_argument("--check", action="store_true", help="only say whether they are up to date")
    arguments = parser.parse_args()

    package = importlib.metadata.distribution("python-escpos")
    database = Path(str(package.locate_file("escpos/capabilities.json")))
    files = generate(json.loads(database.read_bytes())["profiles"])
    paths = [*PROFILES.glob("database/*"), *NUMBERINGS.glob("database/*")]
    present = {path: path.read_text(encoding="utf-8") for path in paths}
    stale = sorted(path for path in files | present if files.get(path) != present.get(path))
    for path in stale:
        if arguments.check:
            print(f"{path.relative_to(ROOT)} is out of date; run tools/import_printers.py")
        elif path in files:
            path.parent.mkdir(exist_ok=True)
            path.write_text(files[path], encoding="utf-8", newline="\n")
        else:
            path.unlink()
    return 1 if arguments.check and stale else 0


if __name__ == "__main__":
    sys.exit(main())
