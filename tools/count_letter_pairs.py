"""Writes codepages/letter-pairs.txt, which says how likely each letter is after each other one.

    apt-get install unicode-cldr-core && pip install stopwordsiso
    python tools/count_letter_pairs.py /usr/share/unicode/cldr/common

The words are those of Unicode's CLDR, whose emoji keywords name food and everyday things, and the
short grammatical words of Stopwords ISO, which a list of names lacks.
"""

import argparse
import importlib.resources
import json
import math
import re
import string
import unicodedata
from collections import Counter
from itertools import groupby, pairwise
from pathlib import Path
from xml.etree import ElementTree

OUTPUT = Path(__file__).parent.parent / "codepages" / "letter-pairs.txt"
LATIN = "pt es fr de it nl sv da fi is ca sq pl cs sk hu ro hr sl tr lt lv et vi"
OTHERS = "ru uk be bg sr mk kk el he ar fa ur th ja"
# This stands before and after each word.
EDGE = "_"
# A pair that the sources lack may still be a name or an abbreviation, so none costs more.
MOST_BITS = 13
# The counts of each letter's followers are blended with this many letters of average text.
SMOOTHING = 20
STOPWORD_WEIGHT = 4.0
# Code pages lack some letters, and clients send these in their place.
SUBSTITUTES = {"ro": str.maketrans("șț", "şţ"), "fa": str.maketrans("یک", "يك"), "ur": str.maketrans("ی", "ي")}
VIETNAMESE_TONES = "\u0300\u0301\u0303\u0309\u0323"
HALF_WIDTH_KATAKANA = [chr(code) for code in range(0xFF66, 0xFFA0)]
TO_HALF_WIDTH = {ord(unicodedata.normalize("NFKD", kana)): kana for kana in HALF_WIDTH_KATAKANA}


def is_letter(character: str) -> bool:
    return unicodedata.category(character)[0] in "LM"


def is_vowel_point(character: str) -> bool:
    """Hebrew and Arabic are mostly written without these."""
    return "\u0591" <= character <= "\u06ff" and unicodedata.category(character) == "Mn"


def words_of(text: str) -> list[str]:
    plain = (character for character in text.replace("İ", "i").lower() if not is_vowel_point(character))
    return ["".join(letters) for is_word, letters in groupby(plain, is_letter) if is_word]


def with_separate_tone(letter: str) -> str:
    """Windows-1258 sends most Vietnamese tones as bytes of their own."""
    parts = unicodedata.normalize("NFD", letter)
    base = "".join(part for part in parts if part not in VIETNAMESE_TONES)
    return unicodedata.normalize("NFC", base) + "".join(part for part in parts if part in VIETNAMESE_TONES)


def spellings(language: str, word: str) -> set[str]:
    """The ways in which a word reaches a printer, each folded to small letters."""
    if language == "ja":
        katakana = "".join(chr(ord(kana) + 0x60) if "ぁ" <= kana <= "ゖ" else kana for kana in word)
        return {unicodedata.normalize("NFD", katakana).translate(TO_HALF_WIDTH)}
    capitals = word.upper()
    if language == "el":
        capitals = unicodedata.normalize("NFC", unicodedata.normalize("NFD", capitals).replace("\u0301", ""))
    found = {word, "".join(letter.lower() for letter in capitals), word.translate(SUBSTITUTES.get(language, {}))}
    if language == "vi":
        found.add("".join(map(with_separate_tone, word)))
    return found


def alphabet_of(cldr: Path, language: str) -> list[str]:
    if language == "ja":
        return HALF_WIDTH_KATAKANA
    sets = ElementTree.parse(cldr / "main" / f"{language}.xml").iter("exemplarCharacters")
    usual = next(element.text or "" for element in sets if not element.attrib.keys() & {"type", "alt"})
    unescaped = re.sub(r"\\u([0-9A-Fa-f]{4})", lambda escape: chr(int(escape[1], 16)), usual)
    letters = set("".join(words_of(unescaped)))
    letters |= set("".join(letters).translate(SUBSTITUTES.get(language, {})))
    if language in LATIN.split():
        letters |= set(string.ascii_lowercase)
    if language == "vi":
        letters |= set(VIETNAMESE_TONES)
    if language == "th":
        letters |= set(filter(is_letter, map(chr, range(0x0E01, 0x0E4F))))
    return sorted(letters)


def weighted_words(cldr: Path, language: str, stopwords: list[str]) -> dict[str, float]:
    counts: Counter[str] = Counter()
    for folder in ("annotations", "main"):
        for element in ElementTree.parse(cldr / folder / f"{language}.xml").iter():
            if element.tag in ("annotation", "territory", "displayName", "unitPattern", "month", "day", "relative"):
                counts.update(words_of(element.text or ""))
    # The square root keeps a word such as "face" from standing for the whole language.
    weights = {word: math.sqrt(count) for word, count in counts.items()}
    for word in words_of(" ".join(stopwords)):
        weights[word] = weights.get(word, 0) + (STOPWORD_WEIGHT if word in counts else 1)
    return weights


def table(language: str, alphabet: list[str], words: dict[str, float]) -> list[str]:
    symbols = [EDGE, *alphabet]
    pairs = {first: dict.fromkeys(symbols, 0.0) for first in symbols}
    for word, weight in words.items():
        forms = spellings(language, word)
        for form in sorted(forms):
            if set(form) <= set(alphabet):
                for first, second in pairwise(EDGE + form + EDGE):
                    pairs[first][second] += weight / len(forms)
    singles = {second: 1 + sum(row[second] for row in pairs.values()) for second in symbols}
    total = sum(singles.values())

    def bits(row: dict[str, float], second: str) -> int:
        chance = (row[second] + SMOOTHING * singles[second] / total) / (sum(row.values()) + SMOOTHING)
        return min(MOST_BITS, round(-math.log2(chance)))

    rows = ["".join(f"{bits(row, second):x}" for second in symbols) for row in pairs.values()]
    return [f"{language}: {''.join(alphabet)}", *rows]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cldr", type=Path, help="CLDR's folder `common`")
    cldr = parser.parse_args().cldr
    stopwords = json.loads((importlib.resources.files("stopwordsiso") / "stopwords-iso.json").read_text("utf-8"))
    tables = []
    for language in f"{LATIN} {OTHERS}".split():
        words = weighted_words(cldr, language, stopwords.get(language, []))
        tables.append("\n".join(table(language, alphabet_of(cldr, language), words)))
    OUTPUT.write_text("\n\n".join(tables) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
