"""Writes the tiny outline font that the tests of --fallback-font read: rectangles of known size on a 960-unit em."""

from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

OUTPUT = Path(__file__).resolve().parents[2] / "fixtures" / "fonts" / "rectangles.ttf"
# Width, bottom and top: one that fits any cell, one too wide and too tall, and one that hangs below the baseline.
RECTANGLES = {"क": (288, 0, 480), "ख": (1920, -960, 1920), "ग": (288, -96, 96)}


def main() -> None:
    glyphs = {".notdef": TTGlyphPen(None).glyph()}
    for ch, (width, bottom, top) in RECTANGLES.items():
        pen = TTGlyphPen(None)
        pen.moveTo((0, bottom))
        for corner in [(0, top), (width, top), (width, bottom)]:
            pen.lineTo(corner)
        pen.closePath()
        glyphs[f"uni{ord(ch):04X}"] = pen.glyph()
    builder = FontBuilder(960)
    builder.updateHead(created=0x7C25B080, modified=0x7C25B080)
    builder.font.recalcTimestamp = False
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(ch): f"uni{ord(ch):04X}" for ch in RECTANGLES})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(dict.fromkeys(glyphs, (960, 0)))
    builder.setupHorizontalHeader(ascent=900, descent=-300)
    OUTPUT.parent.mkdir(parents=True, exist_ok=True)
    builder.save(OUTPUT)


if __name__ == "__main__":
    main()
