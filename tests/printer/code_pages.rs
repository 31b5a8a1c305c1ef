//! One byte, one cell: code pages, national sets and Thai marks.

use tearoff::Options;

use crate::support::*;

#[test]
fn each_page_has_epsons_number() {
    #[rustfmt::skip]
    let pages = [
        (0, 0x9b, '¢'), (1, 0xb1, 'ｱ'), (2, 0x9b, 'ø'), (3, 0x84, 'ã'), (4, 0x84, 'Â'),
        (5, 0xaf, '¤'), (13, 0x98, 'İ'), (14, 0x80, 'Α'), (15, 0xe1, 'α'), (16, 0x80, '€'),
        (17, 0x80, 'А'), (18, 0x9d, 'Ł'), (19, 0xd5, '€'), (21, 0xa1, 'ก'), (26, 0xa1, 'ก'),
        (32, 0x9f, 'ا'), (33, 0x80, 'Ć'), (34, 0x80, 'ђ'), (36, 0x80, 'א'), (37, 0xb1, '١'),
        (39, 0xa3, 'Ł'), (40, 0xa4, '€'), (45, 0x8c, 'Ś'), (46, 0xc0, 'А'), (47, 0xc1, 'Α'),
        (48, 0xd0, 'Ğ'), (49, 0xe0, 'א'), (50, 0xc7, 'ا'), (51, 0xc0, 'Ą'), (52, 0xd0, 'Đ'),
    ];
    for (number, byte, ch) in pages {
        for name in ["generic-80", "elgin-i9", "epson-tm-t88v"] {
            print_on(name, &format!("ESC t {number} {byte} LF"))
                .reads(&format!("{ch}\n"))
                .is_quiet();
        }
    }
    for (number, byte, ch) in [
        (35, 0x8b, 'Ð'),
        (38, 0xa4, 'Α'),
        (44, 0xf2, 'Ґ'),
        (53, 0xa3, 'Ә'),
    ] {
        print(&format!("ESC t {number} {byte} LF"))
            .reads(&format!("{ch}\n"))
            .is_quiet();
    }
}

#[test]
fn every_byte_of_every_page_has_a_glyph_in_every_font() {
    let upper_half: String = (0x80..=0xff).map(|byte| format!("{byte} SP LF ")).collect();
    for number in (0..=5).chain(11..=20).chain(22..=25).chain(30..=53) {
        for font in 0..3 {
            print(&format!("ESC M {font} ESC t {number} {upper_half}"))
                .is_quiet()
                .is_long(128 * 30);
        }
    }
}

#[test]
fn an_unlisted_page_keeps_the_current_one() {
    print("ESC t 17 ESC t 200 0x80 LF")
        .reads("А\n")
        .says(&["unsupported-command"]);
}

#[test]
fn unassigned_and_invisible_bytes_are_blank_cells() {
    for unassigned in ["ESC t 255 0x80", "ESC t 40 0x85", "ESC t 16 0x81"] {
        cells(&format!("{unassigned} LF"))
            .has_ink(&[(0, 0, 12, 24)])
            .says(&["blank-characters"]);
    }
    for invisible in ["ESC t 16 0xa0", "ESC t 50 0xfd"] {
        cells(&format!("{invisible} LF"))
            .has_ink(&[(0, 0, 12, 24)])
            .is_quiet();
    }
    assert!(!print("ESC t 16 0xad LF").dots().is_empty());
}

#[test]
fn nothing_is_reordered_shaped_or_composed() {
    print("ESC t 49 0xe0e1 LF")
        .reads("אב\n")
        .has_boxes(&[(0, 0, 24, 24)]);
    print("ESC t 52 a 0xec LF")
        .reads("a\u{301}\n")
        .has_boxes(&[(0, 0, 24, 24)]);
    print("ESC t 37 % LF").reads("%\n");
}

#[test]
fn box_characters_join_across_and_down() {
    let across = print("0xc4*48 LF").dots();
    assert!((0..576).all(|x| across.iter().any(|dot| dot.0 == x)));
    let down = print("ESC 3 48 0xb3 LF 0xb3 LF").dots();
    assert!((0..48).all(|y| down.iter().any(|dot| dot.1 == y)));
}

#[test]
fn a_named_page_is_the_one_that_initialising_returns_to() {
    print_with(
        &Options::new().code_page("cp866").unwrap(),
        "0x80 ESC t 0 0x80 LF ESC @ 0x80 LF",
    )
    .reads("АÇ\nА\n");
}

#[test]
fn each_national_set_replaces_its_twelve_codes() {
    #[rustfmt::skip]
    let sets = [
        r"#$@[\]^`{|}~", "#$à°ç§^`éùè¨", "#$§ÄÖÜ^`äöüß", r"£$@[\]^`{|}~", "#$@ÆØÅ^`æøå~",
        "#¤ÉÄÖÅÜéäöåü", r"#$@°\é^ùàòèì", "₧$@¡Ñ¿^`¨ñ}~", "#$@[¥]^`{|}~", "#¤ÉÆØÅÜéæøåü",
        "#$ÉÆØÅÜéæøåü", "#$á¡Ñ¿é`íñóú", "#$á¡Ñ¿éüíñóú", "#$@[₩]^`{|}~", "#$ŽŠĐĆČžšđćč",
        r"#¥@[\]^`{|}~",
    ];
    for (number, set) in sets.iter().enumerate() {
        print(&format!("ESC R {number} ESC t 17 '{}' LF", sets[0]))
            .reads(&format!("{set}\n"))
            .is_quiet();
    }
    print("ESC R 2 '[' LF").looks_like(&print("0x8e LF"));
}

#[test]
fn thai_marks_take_their_own_cells_unless_the_printer_stacks_them() {
    let job = "ESC t 21 0xa1d4e8a2 LF";
    print(job).reads("กิ่ข\n").has_boxes(&[(0, 0, 48, 24)]);
    print(&format!("ESC M 97 {job}"))
        .reads("กิ่ข\n")
        .has_boxes(&[(0, 0, 24, 24)])
        .is_quiet();
    print_with(&custom("stack_thai_marks = true"), job).has_boxes(&[(0, 0, 24, 24)]);
}

#[test]
fn a_stacked_mark_is_printed_over_its_letter_even_at_the_end_of_a_line() {
    let [letter, mark] = ["0xa1", "0xd4"].map(|byte| print(&format!("ESC t 21 {byte} LF")).dots());
    print("ESC M 97 ESC t 21 0xa1d4 LF").has_dots(&(&letter | &mark));
    print("ESC M 97 ESC t 21 0xa1d4*48 LF")
        .is_long(30)
        .is_quiet();
}

#[test]
fn a_thai_glyph_that_no_source_identifies_is_a_box_with_a_warning() {
    for (page, unknown) in [(21, 0x80..=0x98), (26, 0x90..=0x9f)] {
        for byte in 0x80..=0xd9 {
            let printed = print_on("elgin-i9", &format!("ESC t {page} {byte} LF"));
            if unknown.contains(&byte) {
                printed.says(&["not-drawn"]).reads("\u{fffd}\n");
            } else {
                printed.is_quiet();
            }
        }
    }
}
