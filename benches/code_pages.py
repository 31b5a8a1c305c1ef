"""Measures how often `tearoff lint` names text in the wrong code page, and how often it cries wolf.

    python benches/code_pages.py target/release/tearoff              # model-written receipts
    python benches/code_pages.py target/release/tearoff --gettext /usr/share/locale

Python's own codecs encode the jobs. The translations are split in two by the name of their catalogue.
Tune with `--half tuning` only, so that the figures of the other half stay honest.
"""

import argparse
import gettext
import random
import re
import subprocess
import tempfile
import unicodedata
import zlib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

PHRASES = Path(__file__).parent.parent / "fixtures" / "receipt-phrases.txt"
# Epson's numbers. Its page 21 has the letters of Windows-874.
PAGE_NUMBERS = {
    "cp437": 0, "cp850": 2, "cp860": 3, "cp865": 5, "cp857": 13, "cp737": 14, "iso-8859-7": 15, "cp1252": 16,
    "cp866": 17, "cp852": 18, "cp858": 19, "ku42": 20, "cp874": 21, "cp720": 32, "cp775": 33, "cp862": 36,
    "cp864": 37, "iso-8859-2": 39, "cp1125": 44, "cp1250": 45, "cp1251": 46, "cp1253": 47, "cp1254": 48,
    "cp1255": 49, "cp1256": 50, "cp1257": 51, "cp1258": 52, "kz1048": 53,
}  # fmt: skip
# These are sent under their right page only. The lint knows nothing of those from Norwegian on.
QUIET_LOCALES = {
    "fi": "cp1252", "is": "cp1252", "ca": "cp850", "nl": "cp850", "sk": "cp852", "hr": "cp1250", "sl": "cp852",
    "lv": "cp1257", "et": "cp775", "sr": "cp1251", "be": "cp1251", "kk": "kz1048", "fa": "cp1256", "nb": "cp865",
    "ga": "cp1252", "gl": "cp850", "eu": "cp1252", "oc": "cp1252", "wa": "cp1252", "af": "cp850", "br": "cp1252",
    "fur": "cp1252", "ast": "cp850", "cy": "cp1252", "ku": "cp1254", "crh": "cp857", "ky": "cp1251", "mn": "cp1251",
}  # fmt: skip
RIGHT_TO_LEFT = ("he", "ar", "fa")
CODES = ("wrong-code-page", "blank-characters", "text-direction")


@dataclass
class Locale:
    name: str
    encodings: list[str]
    wrong_readings: list[str]
    phrases: list[str]


@dataclass
class Job:
    locale: str
    # This is "right", "wrong" or "logical".
    kind: str
    lines: list[str]
    encoding: str
    reading: str

    def data(self) -> bytes:
        text = "".join(f"{line}\n" for line in self.lines).encode(self.encoding)
        if self.reading not in PAGE_NUMBERS:
            return b"\x1b@" + text
        return b"\x1b@\x1c.\x1bt" + bytes([PAGE_NUMBERS[self.reading]]) + text

    def is_named_by(self, output: str) -> bool:
        """Whether the output quotes text that was really sent."""
        if self.kind == "logical":
            return "[text-direction]" in output
        quoted = re.search(r'\[wrong-code-page\]: ".*" is "(.*?)…?" in ', output)
        return quoted is not None and any(quoted[1] in " ".join(line.split()) for line in self.lines)


def read_locales() -> list[Locale]:
    locales = []
    for paragraph in PHRASES.read_text("utf-8").split("\n\n")[1:]:
        heading, *lines = paragraph.splitlines()
        sent, met = heading.split("/")
        name, *encodings = sent.split()
        locales.append(Locale(name, encodings, met.split(), "|".join(lines).split("|")))
    return locales


def translations(folder: Path, locale: str, half: str) -> list[str]:
    """Short translated messages that have characters beyond ASCII."""
    found: set[str] = set()
    for path in (folder / locale / "LC_MESSAGES").glob("*.mo"):
        if (zlib.crc32(path.stem.encode()) % 2 == 0) != (half == "tuning"):
            continue
        try:
            with path.open("rb") as file:
                messages: dict[object, str] = vars(gettext.GNUTranslations(file))["_catalog"]
        except (OSError, ValueError, IndexError):
            continue
        short = (text.strip() for text in messages.values() if len(text) <= 32 and text.isprintable())
        found.update(text for text in short if not text.isascii() and not set(text) & set("%_"))
    return sorted(found)


def as_sent(phrase: str, locale: str, is_upper: bool) -> str:
    if is_upper:
        phrase = phrase.replace("i", "İ").upper() if locale == "tr" else phrase.upper()
        if locale == "el":
            phrase = unicodedata.normalize("NFC", unicodedata.normalize("NFD", phrase).replace("\u0301", ""))
    if locale != "vi":
        return phrase
    # Windows-1258 has the tones as characters of their own.
    letters = []
    for letter in phrase:
        parts = unicodedata.normalize("NFD", letter)
        tones = "".join(part for part in parts if part in "\u0300\u0301\u0303\u0309\u0323")
        letters.append(unicodedata.normalize("NFC", parts.replace(tones, "")) + tones)
    return "".join(letters)


def can_encode(text: str, encoding: str) -> bool:
    return text.encode(encoding, "ignore").decode(encoding) == text


def make_jobs(locale: Locale, count: int) -> list[Job]:
    """Receipts of two to six lines, a third of them in capitals."""
    dice = random.Random(locale.name)
    jobs = []
    for _ in range(count):
        encoding = dice.choice(locale.encodings)
        is_upper = dice.random() < 1 / 3
        drawn = dice.sample(locale.phrases, min(len(locale.phrases), 40))
        sendable = [as_sent(phrase, locale.name, is_upper) for phrase in drawn]
        phrases = [phrase for phrase in sendable if can_encode(phrase, encoding)][: dice.randint(2, 6)]
        if "".join(phrases).isascii():
            continue
        prices = [dice.choice(["", f"  {dice.randint(1, 99)}.{dice.randint(0, 99):02}"]) for _ in phrases]
        lines = [phrase + price for phrase, price in zip(phrases, prices, strict=True)]
        if locale.name in RIGHT_TO_LEFT:
            jobs.append(Job(locale.name, "logical", lines, encoding, encoding))
            lines = [f"{price} {phrase[::-1]}" for phrase, price in zip(phrases, prices, strict=True)]
        jobs.append(Job(locale.name, "right", lines, encoding, encoding))
        text = "".join(lines)
        sent = text.encode(encoding)
        garbling = [page for page in locale.wrong_readings if page == "ku42" or sent.decode(page, "replace") != text]
        if garbling:
            jobs.append(Job(locale.name, "wrong", lines, encoding, dice.choice(garbling)))
    return jobs


def lint(program: Path, jobs: list[Job]) -> list[str]:
    """What the program says of each job."""
    outputs = [""] * len(jobs)
    with tempfile.TemporaryDirectory() as scratch:
        for index, job in enumerate(jobs):
            folder = Path(scratch) / ("pages" if job.reading in PAGE_NUMBERS else job.reading)
            folder.mkdir(exist_ok=True)
            (folder / f"{index}.bin").write_bytes(job.data())
        for folder in Path(scratch).iterdir():
            model = [] if folder.name == "pages" else ["--multibyte", folder.name]
            command = [str(program), "lint", "--input", "raw", "--language", "escpos", *model, str(folder)]
            result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
            if result.returncode not in (0, 1):
                raise SystemExit(result.stderr)
            for found in re.finditer(r"(\d+)\.bin:0x.*\n", result.stdout + result.stderr):
                outputs[int(found[1])] += found[0]
    return outputs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("program", type=Path)
    parser.add_argument("--gettext", type=Path, help="take the text from the translations in this folder")
    parser.add_argument("--half", choices=["held-out", "tuning"], default="held-out")
    parser.add_argument("--count", type=int, default=100, help="receipts for each language")
    parser.add_argument("--failures", action="store_true", help="list each miss and false alarm")
    arguments = parser.parse_args()

    locales = read_locales()
    if arguments.gettext:
        locales += [Locale(name, [page], [], []) for name, page in QUIET_LOCALES.items()]
        for locale in locales:
            locale.phrases = translations(arguments.gettext, locale.name, arguments.half)
    jobs = [job for locale in locales for job in make_jobs(locale, arguments.count)]

    totals: Counter[tuple[str, str]] = Counter()
    passes: Counter[tuple[str, str]] = Counter()
    for job, output in zip(jobs, lint(arguments.program, jobs), strict=True):
        is_quiet = not any(f"[{code}]" in output for code in CODES)
        has_passed = is_quiet if job.kind == "right" else job.is_named_by(output)
        for name in (job.locale, "all"):
            totals[name, job.kind] += 1
            passes[name, job.kind] += has_passed
        if arguments.failures and not has_passed:
            print(f"{job.kind} {job.locale} {job.encoding} as {job.reading}: {job.lines} {output.strip()}")

    print(f"{'':6}{'named':>12}{'quiet':>12}{'backwards':>12}")
    for name in [*(locale.name for locale in locales), "all"]:
        cells = (f"{passes[name, kind]}/{totals[name, kind]}" for kind in ("wrong", "right", "logical"))
        print(f"{name:6}" + "".join(f"{cell:>12}" for cell in cells))


if __name__ == "__main__":
    main()
