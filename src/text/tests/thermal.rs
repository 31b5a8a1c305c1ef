//! What the thermal typeface promises beyond what `fonts.rs` asks of every font.

use std::collections::{BTreeSet, HashMap};

use super::sized_font::{SizedFont, THERMAL_CELLS, narrow_fonts};
use crate::text::{Cell, CodePage, Typeface};

type Rows = [u32; 24];

/// Letters of different alphabets that really have one shape.
const TWINS: &str = "AΑА BΒВ CС EΕЕ HΗН IΙІ JЈ KΚК MΜМ NΝ OΟО PΡР SЅ TΤТ XΧХ YΥҮ ZΖ ΓГ ΦФ \
    aа cс eе hһ iі jј oοо pр sѕ xх yу µμ";

fn thermal(cell: Cell) -> SizedFont {
    SizedFont {
        typeface: Typeface::Thermal,
        cell,
    }
}

fn letters_and_digits(page: CodePage) -> BTreeSet<char> {
    let upper_half = (0x80..=0xFF).map(|byte| page.decode(byte));
    let all = ('!'..='~').chain(upper_half);
    all.filter(|ch| ch.is_alphanumeric()).collect()
}

fn inked_rows(rows: Rows) -> usize {
    rows.iter().filter(|&&row| row != 0).count()
}

/// The dots of `area` that can be reached from `start` by steps up, down, left and right.
fn flooded(start: Rows, area: Rows) -> Rows {
    let mut reached = start;
    loop {
        let next = std::array::from_fn(|y| {
            let above = reached[y.saturating_sub(1)];
            let below = reached[(y + 1).min(23)];
            (reached[y] | reached[y] << 1 | reached[y] >> 1 | above | below) & area[y]
        });
        if next == reached {
            return reached;
        }
        reached = next;
    }
}

/// The white areas that a glyph encloses, leaving out specks of one or two dots.
fn counters(ink: Rows) -> Vec<Rows> {
    let mut edges = [1 << 31 | 1; 24];
    edges[0] = u32::MAX;
    edges[23] = u32::MAX;
    let white = ink.map(|row| !row);
    let outside = flooded(std::array::from_fn(|y| edges[y] & white[y]), white);
    let mut enclosed: Rows = std::array::from_fn(|y| white[y] & !outside[y]);

    let mut found = Vec::new();
    while let Some(y) = enclosed.iter().position(|&row| row != 0) {
        let mut seed = [0; 24];
        seed[y] = 1 << enclosed[y].trailing_zeros();
        let counter = flooded(seed, enclosed);
        enclosed = std::array::from_fn(|y| enclosed[y] & !counter[y]);
        if counter.iter().map(|row| row.count_ones()).sum::<u32>() > 2 {
            found.push(counter);
        }
    }
    found
}

#[test]
fn capitals_and_digits_are_as_tall_as_a_printers() {
    for cell in THERMAL_CELLS {
        let expected = if cell == Cell::W9H17 { 14 } else { 19 };
        // The tail of the Q hangs below the others.
        for ch in ('A'..='Z').chain('0'..='9').filter(|&ch| ch != 'Q') {
            assert_eq!(
                inked_rows(thermal(cell).rows(ch)),
                expected,
                "{ch} in {cell:?}"
            );
        }
    }
}

#[test]
fn the_hyphen_is_short_and_thick() {
    for cell in THERMAL_CELLS {
        let rows = thermal(cell).rows('-');
        assert!(inked_rows(rows) >= 2, "{cell:?}");
        assert!(
            rows.iter().all(|row| row.count_ones() + 4 <= cell.width()),
            "{cell:?}"
        );
    }
}

#[test]
fn the_plain_zero_is_hollow_and_the_slashed_one_is_cut_in_two() {
    for cell in THERMAL_CELLS {
        let zero = |is_slashed| {
            let byte = Typeface::Thermal.zero(cell, is_slashed);
            Typeface::Thermal.ascii_glyph(cell, byte).0
        };
        assert_eq!(zero(false), thermal(cell).rows('0'));
        assert_eq!(counters(zero(false)).len(), 1, "{cell:?}");
        assert_eq!(counters(zero(true)).len(), 2, "{cell:?}");
    }
}

#[test]
fn whole_lines_are_drawn_with_the_same_glyphs_as_single_characters() {
    for SizedFont { typeface, cell } in narrow_fonts() {
        let height = cell.height() as usize;
        for byte in (b' '..=b'~').chain([typeface.zero(cell, true)]) {
            let start = usize::from(byte - b' ') * height;
            let packed = &typeface.ascii_rows(cell)[start..start + height];
            let rows = packed
                .iter()
                .map(|&row| u32::from(u16::from_le_bytes(row)) << 16);
            let single = typeface.ascii_glyph(cell, byte).0;
            assert!(
                rows.eq(single[..height].iter().copied()),
                "{byte} in {cell:?}"
            );
        }
    }
}

#[test]
fn thermal_has_ink_for_exactly_the_characters_that_classic_has() {
    for cell in THERMAL_CELLS {
        for ch in ('\0'..='\u{30FF}').chain('\u{FB00}'..='\u{FFFF}') {
            let has_ink = |typeface: Typeface| {
                let glyph = typeface.glyph(cell, ch)?;
                Some(inked_rows(glyph.0) > 0)
            };
            assert_eq!(
                has_ink(Typeface::Thermal),
                has_ink(Typeface::Classic),
                "{ch:?} in {cell:?}"
            );
        }
    }
}

#[test]
fn the_letters_of_one_code_page_differ_unless_they_are_twins() {
    let are_twins = |a, b| {
        TWINS
            .split(' ')
            .any(|twins| twins.contains(a) && twins.contains(b))
    };
    for font in narrow_fonts().filter(|font| font.typeface == Typeface::Thermal) {
        for page in CodePage::all() {
            let mut plain = HashMap::new();
            let mut emphasised = HashMap::new();
            for ch in letters_and_digits(page) {
                let same = [
                    plain.insert(font.rows(ch), ch),
                    emphasised.insert(font.emphasised(ch), ch),
                ];
                for other in same.into_iter().flatten() {
                    assert!(are_twins(ch, other), "{ch} and {other} in {font:?}");
                }
            }
        }
    }
}

#[test]
fn emphasis_fills_no_counter_of_a_latin_greek_cyrillic_or_hebrew_letter() {
    let mut characters: BTreeSet<char> = CodePage::all().flat_map(letters_and_digits).collect();
    characters.retain(|ch| matches!(ch, '!'..='\u{5FF}' | 'Ạ'..='ỹ'));
    characters.extend("#$%&@".chars());
    for font in THERMAL_CELLS.map(thermal) {
        assert_eq!(counters(font.rows('B')).len(), 2);
        for &ch in &characters {
            let ink = font.emphasised(ch);
            for counter in counters(font.rows(ch)) {
                let stays_open = counter
                    .iter()
                    .zip(ink)
                    .any(|(white, ink)| white & !ink != 0);
                assert!(stays_open, "{ch} in {font:?}");
            }
        }
    }
}

#[test]
fn an_accent_is_as_whole_on_a_capital_as_on_a_small_letter() {
    let accent = |font: SizedFont, ch| -> Vec<u32> {
        let from_top = font.rows(ch).into_iter().skip_while(|&row| row == 0);
        from_top.take_while(|&row| row != 0).collect()
    };
    for font in THERMAL_CELLS.map(thermal) {
        for (capital, small) in "ÀÉÎÕÜŠĞŐŻЙЁ".chars().zip("àéîõüšğőżйё".chars())
        {
            assert_eq!(
                accent(font, capital),
                accent(font, small),
                "{capital} in {font:?}"
            );
        }
    }
}
