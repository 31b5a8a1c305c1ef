//! Sizes, styles, turns and user-defined characters.

use crate::support::*;

/// Makes `A` a glyph with three dots along its top and one in its bottom left corner.
const GLYPH: &str = "ESC & 3 A A 3 0x800001 0x800000 0x800000 ESC % 1";
const GLYPH_INK: [Area; 2] = [(0, 0, 3, 1), (0, 23, 1, 1)];

fn with_glyph(source: &str) -> Printed {
    print(&format!("{GLYPH} {source}"))
}

#[test]
fn each_font_has_its_cell() {
    for (font, cell) in [
        ("ESC M '0'", (12, 24)),
        ("ESC M '1'", (9, 17)),
        ("ESC ! 1", (9, 17)),
        ("ESC M 2", (9, 24)),
        ("ESC ! 2", (9, 24)),
    ] {
        cells(&format!("{font} SP LF"))
            .has_ink(&[(0, 0, cell.0, cell.1)])
            .is_quiet();
    }
}

#[test]
fn right_spacing_is_multiplied_by_the_width_and_stops_at_255_dots() {
    with_glyph("ESC SP 5 GS ! 0x10 A A LF").has_ink(&[
        (0, 0, 6, 1),
        (0, 23, 2, 1),
        (34, 0, 6, 1),
        (34, 23, 2, 1),
    ]);
    cells("GS P 29 0 ESC SP 100 SP LF").has_ink(&[(0, 0, 267, 24)]);
}

#[test]
fn enlarging_repeats_each_dot() {
    for (across, down) in (1..=8).flat_map(|across| (1..=8).map(move |down| (across, down))) {
        with_glyph(&format!("GS ! {} A LF", (across - 1) * 16 + down - 1))
            .has_ink(&[(0, 0, 3 * across, down), (0, 23 * down, across, down)]);
    }
}

#[test]
fn a_size_with_a_reserved_bit_is_ignored() {
    for size in ["0x08", "0x80"] {
        cells(&format!("GS ! 0x11 GS ! {size} SP LF"))
            .has_ink(&[(0, 0, 24, 48)])
            .says(&["out-of-range"]);
    }
}

#[test]
fn print_modes_share_their_state_with_the_single_commands() {
    print("ESC ! 0xb9 'Ab' LF").looks_like(&print("ESC M 1 ESC E 1 GS ! 0x11 ESC - 1 'Ab' LF"));
    print("ESC M 1 ESC E 1 GS ! 0x77 ESC - 2 ESC ! 0 'Ab' LF").looks_like(&print("'Ab' LF"));
    print("ESC ! 0xb9 ESC M 0 ESC E 0 GS ! 0 ESC - 0 'Ab' LF").looks_like(&print("'Ab' LF"));
    cells("ESC ! 0x10 SP ESC ! 0x20 SP LF").has_ink(&[(0, 0, 12, 48), (12, 21, 24, 24)]);
}

#[test]
fn print_modes_leave_reverse_and_double_strike_alone() {
    print("GS B 1 ESC G 1 ESC ! 0 A LF").looks_like(&print("GS B 1 ESC E 1 A LF"));
}

#[test]
fn emphasis_and_double_strike_add_a_dot_to_the_right_before_enlarging() {
    for bold in ["ESC E 1", "ESC G 1", "ESC E 1 ESC G 1 ESC E 0", "ESC E 255"] {
        with_glyph(&format!("{bold} GS ! 0x10 A LF")).has_ink(&[(0, 0, 8, 1), (0, 23, 4, 1)]);
    }
    with_glyph("ESC E 1 ESC E 254 A LF").has_ink(&GLYPH_INK);
}

#[test]
fn emphasis_stays_within_the_cell() {
    print("ESC & 3 A A 12 0*33 0x800000 ESC % 1 ESC E 1 ESC SP 2 A A LF")
        .has_ink(&[(11, 0, 1, 1), (25, 0, 1, 1)]);
}

#[test]
fn an_underline_keeps_its_thickness_at_any_size_and_spans_the_spacing() {
    print("ESC - 1 SP LF").has_ink(&[(0, 23, 12, 1)]);
    print("ESC - '2' ESC SP 3 GS ! 0x12 SP SP LF").has_ink(&[(0, 70, 60, 2)]);
    print("ESC - 1 ESC M 1 SP LF").has_ink(&[(0, 16, 9, 1)]);
}

#[test]
fn an_underline_skips_gaps_and_turned_characters() {
    print("ESC - 1 SP HT SP ESC \\ 10w SP ESC $ 200w ESC V 1 SP LF").has_ink(&[
        (0, 23, 12, 1),
        (96, 23, 12, 1),
        (118, 23, 12, 1),
    ]);
}

#[test]
fn the_underline_remembers_its_thickness_while_off() {
    print("ESC ! 0x80 SP LF").has_ink(&[(0, 23, 12, 1)]);
    print("ESC - 2 ESC - 0 SP ESC ! 0x80 SP LF").has_ink(&[(12, 22, 12, 2)]);
}

#[test]
fn reverse_inverts_the_cell_and_its_spacing_and_suspends_the_underline() {
    let inverted = &dots_of(&[(0, 0, 14, 24), (14, 22, 14, 2)]) - &dots_of(&GLYPH_INK);
    with_glyph("ESC SP 2 ESC - 2 GS B 1 A GS B 0 SP LF").has_dots(&inverted);
}

#[test]
fn no_text_style_reaches_images_barcodes_or_their_digits() {
    let job = format!("ESC * 33 1w 0x800001 LF {BAR} GS H 3 {EAN8} {QR}");
    print(&format!(
        "GS B 1 ESC E 1 ESC - 2 GS ! 0x11 ESC V 1 ESC SP 4 ESC M 1 {job}"
    ))
    .looks_like(&print(&job));
}

#[test]
fn upside_down_turns_each_line_across_the_whole_paper() {
    with_glyph("ESC { 1 GS L 10w A LF GS B 1 SP SP LF").has_ink(&[
        (563, 23, 3, 1),
        (565, 0, 1, 1),
        (542, 30, 24, 24),
    ]);
    cells("ESC { 1 ESC a 2 SP GS ! 1 SP LF").has_ink(&[(12, 3, 12, 24), (0, 0, 12, 48)]);
}

#[test]
fn upside_down_turns_stored_images_bands_and_symbols() {
    for (definition, block, rows) in [
        ("", "ESC * 33 1w 0x800000 ESC J 0", 24),
        ("GS * 1 1 0x80 0*7", "GS / 0", 8),
        ("FS q 1 1w 1w 0x80 0*7", "FS p 1 0", 8),
        (
            "GS ( L [ 48 67 48 'AB' 1 8w 2w 49 0x8000 ]",
            "GS ( L [ 48 69 'AB' 1 1 ]",
            2,
        ),
        (
            "GS ( L [ 48 83 48 'AB' 1 8w 2w 49 0x8000 ]",
            "GS ( L [ 48 85 'AB' 1 1 ]",
            2,
        ),
        ("GS h 10 GS H 2", EAN8, 38),
        ("", QR, 63),
    ] {
        let upright = print(&format!("{definition} {block}")).is_long(rows).dots();
        let turned = upright
            .iter()
            .map(|&(x, y)| (575 - x, rows - 1 - y))
            .collect();
        print(&format!("{definition} ESC {{ 1 {block}")).has_dots(&turned);
    }
}

#[test]
fn upside_down_leaves_raster_images_alone() {
    for image in [
        "GS v '0' 0 1w 2w 0x8000",
        "GS Q '0' 0 1w 1w 0x80",
        "GS ( L [ 48 112 48 1 1 49 8w 2w 0x8000 ] GS ( L [ 48 50 ]",
    ] {
        print(&format!("ESC {{ 1 {image}")).has_ink(&[(0, 0, 1, 1)]);
    }
}

#[test]
fn a_character_on_its_side_is_turned_clockwise_after_enlarging() {
    with_glyph("ESC V 1 A LF").has_ink(&[(23, 0, 1, 3), (0, 0, 1, 1)]);
    with_glyph("ESC V '2' GS ! 0x10 A LF").has_ink(&[(23, 0, 1, 6), (0, 0, 1, 2)]);
    cells("ESC V 1 ESC M 1 GS ! 0x12 ESC SP 2 SP LF").has_ink(&[(0, 0, 57, 18)]);
}

#[test]
fn a_character_on_its_side_stands_on_the_baseline() {
    cells("SP ESC V 1 SP ESC V 0 SP LF").has_ink(&[
        (0, 0, 12, 24),
        (12, 9, 24, 12),
        (36, 0, 12, 24),
    ]);
}

#[test]
fn user_characters_print_only_while_selected_and_defined() {
    with_glyph("A LF").has_ink(&GLYPH_INK).is_quiet();
    for (undo, text) in [
        ("ESC % 0", "A"),
        ("ESC ? A", "A"),
        ("GS * 1 1 0*8", "A"),
        ("ESC @ ESC % 1", "A"),
        ("", "B"),
    ] {
        with_glyph(&format!("{undo} {text} LF")).looks_like(&print(&format!("{text} LF")));
    }
}

#[test]
fn one_command_defines_a_range_of_user_characters() {
    print("ESC & 3 A C 1 0xffffff 0 2 0*3 0x0000ff ESC % 1 'ABC' LF")
        .has_ink(&[(0, 0, 1, 24), (25, 16, 1, 8)]);
}

#[test]
fn each_font_has_its_own_user_characters() {
    with_glyph("ESC M 1 A LF").looks_like(&print("ESC M 1 A LF"));
    with_glyph("ESC M 1 ESC & 3 A A 1 0xffffff A LF").has_ink(&[(0, 0, 1, 17)]);
    with_glyph("ESC M 1 ESC ? A ESC M 0 A LF").has_ink(&GLYPH_INK);
}

#[test]
fn a_user_character_wider_than_the_cell_voids_the_definition() {
    print("ESC & 3 A A 13 'ok' LF")
        .reads("ok\n")
        .says(&["out-of-range"]);
    print("ESC M 1 ESC & 3 A A 10 'ok' LF")
        .reads("ok\n")
        .says(&["out-of-range"]);
}
