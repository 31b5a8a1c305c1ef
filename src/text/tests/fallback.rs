use std::ops::Range;

use crate::text::{Cell, FallbackFont, Glyph, Typeface};

/// Rectangles on a 960-unit em: क is 288 by 480, ख is far too large, ग reaches 96 above and below
/// the baseline.
const RECTANGLES: &[u8] = include_bytes!("../../../fixtures/fonts/rectangles.ttf");

fn glyph(cell: Cell, ch: char) -> Option<Glyph> {
    FallbackFont::from_bytes(RECTANGLES.to_vec())
        .unwrap()
        .glyph(Typeface::Classic, cell, ch)
}

fn rectangle(columns: Range<u32>, rows: Range<usize>) -> Option<Glyph> {
    let mut glyph = Glyph::default();
    glyph.0[rows].fill(columns.map(|x| 1 << (31 - x)).sum());
    Some(glyph)
}

#[test]
fn a_glyph_is_centred_on_the_baseline_of_the_built_in_letters() {
    assert_eq!(glyph(Cell::W12H24, 'क'), rectangle(3..9, 10..20));
    assert_eq!(glyph(Cell::W12H24, 'ग'), rectangle(3..9, 18..22));
    assert_eq!(glyph(Cell::W9H17, 'क'), rectangle(2..7, 6..14));
}

#[test]
fn a_glyph_stands_a_row_lower_beside_thermal_letters() {
    let font = FallbackFont::from_bytes(RECTANGLES.to_vec()).unwrap();
    let glyph = |cell| font.glyph(Typeface::Thermal, cell, 'क');
    assert_eq!(glyph(Cell::W12H24), rectangle(3..9, 11..21));
    assert_eq!(glyph(Cell::W9H17), rectangle(2..7, 7..15));
}

#[test]
fn an_oversized_glyph_is_squeezed_into_the_cell() {
    assert_eq!(glyph(Cell::W9H17, 'ख'), rectangle(0..9, 0..17));
}

#[test]
fn a_character_that_the_font_lacks_has_no_glyph() {
    assert_eq!(glyph(Cell::W12H24, 'A'), None);
}

#[test]
fn a_file_that_is_not_a_font_is_refused() {
    assert!(
        FallbackFont::from_bytes(b"hello".to_vec())
            .unwrap_err()
            .contains("TTF")
    );
}

#[test]
fn a_damaged_font_never_draws_outside_the_cell() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..500 {
        let mut bytes = RECTANGLES.to_vec();
        for _ in 0..3 {
            bytes[random.usize(..RECTANGLES.len())] = random.u8(..);
        }
        let Ok(font) = FallbackFont::from_bytes(bytes) else {
            continue;
        };
        for Glyph(rows) in ['क', 'ग']
            .into_iter()
            .filter_map(|ch| font.glyph(Typeface::Thermal, Cell::W9H17, ch))
        {
            assert!(rows.iter().all(|row| row << 9 == 0) && rows[17..] == [0; 7]);
        }
    }
}
