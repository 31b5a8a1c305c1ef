use super::sized_font::{SizedFont, all_fonts, narrow_fonts};
use crate::text::{
    Cell, CodePage, Coding, DecodedCharacter, Glyph, MultibyteDecoder, NationalSet, Typeface,
    is_thai_mark, is_wide,
};

const WIDE: SizedFont = SizedFont {
    typeface: Typeface::Thermal,
    cell: Cell::W24H24,
};

fn is_blank(ch: char) -> bool {
    ch.is_whitespace() || matches!(ch, '\u{200C}'..='\u{200F}' | '\u{3164}')
}

fn stays_inside(cell: Cell, Glyph(rows): Glyph) -> bool {
    rows.iter().all(|row| row << cell.width() == 0)
        && rows[cell.height() as usize..].iter().all(|&row| row == 0)
}

#[test]
fn every_character_of_every_page_and_set_has_ink_in_every_narrow_cell() {
    let pages = CodePage::all().flat_map(|page| (0x80..=0xFF).map(move |byte| page.decode(byte)));
    let sets = (0..=255)
        .flat_map(|n| [NationalSet::escpos(n), NationalSet::star(n)])
        .flatten();
    let sets = sets.flat_map(|set| (0x20..=0x7F).map(move |byte| set.decode(byte)));
    for ch in pages
        .chain(sets)
        .chain("€₹₺₽₴₸₱₦₿−≈✓★☆☎←↑→↓ȘșȚțẞ\u{202F}\u{FFFD}".chars())
    {
        for font in narrow_fonts() {
            assert_eq!(font.rows(ch) == [0; 24], is_blank(ch), "{ch:?} in {font:?}");
            assert!(
                stays_inside(font.cell, Glyph(font.rows(ch))),
                "{ch:?} in {font:?}"
            );
        }
    }
}

#[test]
fn the_wide_face_has_every_character_of_the_national_standards() {
    let standards = [
        (Coding::Gb18030, 0x81..=0xF7),
        (Coding::Big5, 0xA1..=0xC5),
        (Coding::Big5, 0xC9..=0xF9),
        (Coding::ShiftJis, 0x81..=0xFC),
        (Coding::EucKr, 0xA1..=0xFD),
    ];
    let mut lacking = String::new();
    for (coding, leads) in standards {
        for pair in leads.flat_map(|lead| (0x40..=0xFE).map(move |trail| [lead, trail])) {
            let mut decoder = MultibyteDecoder::default();
            for byte in pair {
                decoder.push(coding, byte, |piece| {
                    if let DecodedCharacter::Char { ch, length: 2, .. } = piece
                        && WIDE
                            .glyph(ch)
                            .is_none_or(|glyph| glyph == Glyph::default() && !is_blank(ch))
                    {
                        lacking.push(ch);
                    }
                });
            }
        }
    }
    assert_eq!(lacking, "");
}

#[test]
fn the_wide_face_has_all_hangul_and_the_unified_ideographs() {
    for ch in ('가'..='힣')
        .chain('一'..='\u{9FA5}')
        .chain('㐀'..='\u{4DB5}')
    {
        assert!(is_wide(ch) && WIDE.rows(ch) != [0; 24], "{ch}");
    }
    assert!(!"Aéｱก─".chars().any(is_wide));
}

#[test]
fn ideographs_take_the_form_of_the_codings_country() {
    let form = |ch, coding| {
        Typeface::Thermal
            .regional_glyph(Cell::W24H24, ch, coding)
            .unwrap()
    };
    assert_ne!(form('直', Coding::ShiftJis), form('直', Coding::Gb18030));
    assert_ne!(form('。', Coding::Big5), form('。', Coding::Gb18030));
    assert_eq!(form('가', Coding::ShiftJis), form('가', Coding::EucKr));
}

#[test]
fn a_character_outside_the_fonts_has_no_glyph_and_the_box_for_it_fits() {
    for font in all_fonts() {
        assert_eq!(
            ['\0', '\u{7F}', 'क', '😀', char::MAX].map(|ch| font.glyph(ch)),
            [None; 5]
        );
        assert!(stays_inside(font.cell, font.cell.missing_glyph()));
    }
    assert_eq!(
        Cell::W9H17.missing_glyph().0.map(|row| row >> 23)[1..4],
        [0, 0b0_1111_1110, 0b0_1000_0010]
    );
}

#[test]
fn box_characters_meet_their_neighbours_on_every_side() {
    for font in all_fonts() {
        let (right, bottom) = (font.cell.width() - 1, font.cell.height() as usize - 1);
        for (line, to_left, to_right) in [
            ('─', "┐┘┤┬┴┼╮╯╢╖╜╥╨╫", "┌└├┬┴┼╭╰╟╓╙╥╨╫"),
            ('═', "╗╝╣╦╩╬╡╕╛╤╧╪", "╔╚╠╦╩╬╞╒╘╤╧╪"),
        ] {
            let edge = font.column(line, 0);
            assert!(edge.contains(&true) && edge == font.column(line, right));
            to_left
                .chars()
                .for_each(|ch| assert_eq!(font.column(ch, 0), edge, "{ch} in {font:?}"));
            to_right
                .chars()
                .for_each(|ch| assert_eq!(font.column(ch, right), edge, "{ch} in {font:?}"));
        }
        for (line, up, down) in [
            ('│', "└┘├┤┴┼╰╯╡╞╘╛╧╪", "┌┐├┤┬┼╭╮╡╞╒╕╤╪"),
            ('║', "╚╝╠╣╩╬╢╟╙╜╨╫", "╔╗╠╣╦╬╢╟╓╖╥╫"),
        ] {
            let edge = font.rows(line)[0];
            assert!(edge != 0 && edge == font.rows(line)[bottom]);
            up.chars()
                .for_each(|ch| assert_eq!(font.rows(ch)[0], edge, "{ch} in {font:?}"));
            down.chars()
                .for_each(|ch| assert_eq!(font.rows(ch)[bottom], edge, "{ch} in {font:?}"));
        }
    }
}

#[test]
fn half_blocks_and_opposite_shades_add_up_to_the_whole_cell() {
    for font in all_fonts() {
        let solid = font.rows('█');
        assert_eq!(
            solid.iter().map(|row| row.count_ones()).sum::<u32>(),
            font.cell.width() * font.cell.height()
        );
        for (a, b) in [('▀', '▄'), ('▌', '▐'), ('░', '▓'), ('▚', '▞')] {
            assert_eq!(
                std::array::from_fn(|y| font.rows(a)[y] ^ font.rows(b)[y]),
                solid,
                "{a} in {font:?}"
            );
        }
    }
}

#[test]
fn arabic_forms_join_on_one_line() {
    for font in narrow_fonts() {
        let line = font.column('ـ', 0);
        let reaches = |ch, x| {
            font.column(ch, x)
                .iter()
                .zip(line)
                .all(|(&dot, on_line)| dot || !on_line)
        };
        assert!(line.contains(&true));
        assert!(
            "ﺑﺳﻋﻟﻣﻫﺒﺴﻌﻠﻤﻬ"
                .chars()
                .all(|initial_or_medial| reaches(initial_or_medial, 0)),
            "{font:?}"
        );
        assert!(
            "ﺎﺐﻊﻢﻼﺒﺴﻌﻠﻤﻬ"
                .chars()
                .all(|final_or_medial| reaches(final_or_medial, font.cell.width() - 1)),
            "{font:?}"
        );
    }
}

#[test]
fn letters_of_every_script_stand_on_one_baseline() {
    for font in narrow_fonts() {
        for ch in "x0ÉẤơиΩกบ₽Ƶ".chars() {
            assert_eq!(
                font.lowest_row(ch),
                font.lowest_row('H'),
                "{ch} in {font:?}"
            );
        }
    }
}

#[test]
fn no_two_letters_or_digits_look_alike_plain_or_emphasised() {
    let ascii: String = ('!'..='~').collect();
    let vietnamese: String = ('Ạ'..='ỹ')
        .chain("aăâeêoôơuưyAĂÂEÊOÔƠUƯY".chars())
        .collect();
    for alphabet in [&ascii, &vietnamese, "aàáâãäåāoöőōõuüűūÄĀÖŌÜŪ", "uийнп", "ﾞﾟ"]
    {
        for font in narrow_fonts() {
            let mut seen = std::collections::HashMap::new();
            for ch in alphabet.chars() {
                for look in [font.rows(ch), font.emphasised(ch)] {
                    let first = *seen.entry(look).or_insert(ch);
                    assert_eq!(first, ch, "in {font:?}");
                }
            }
        }
    }
}

#[test]
fn thai_marks_keep_clear_of_the_consonant_and_tones_of_the_vowels() {
    for font in narrow_fonts() {
        let overlap = |a, b| {
            font.rows(a)
                .iter()
                .zip(font.rows(b))
                .any(|(a, b)| a & b != 0)
        };
        for mark in ('\u{0E01}'..='\u{0E5B}').filter(|&ch| is_thai_mark(ch)) {
            assert!(
                !"กนมอ".chars().any(|consonant| overlap(consonant, mark)),
                "{mark:?} in {font:?}"
            );
        }
        for vowel in "\u{0E31}\u{0E34}\u{0E35}\u{0E36}\u{0E37}\u{0E4D}".chars() {
            assert!(
                !('\u{0E48}'..='\u{0E4C}').any(|tone| overlap(vowel, tone)),
                "{vowel:?} in {font:?}"
            );
        }
    }
}
