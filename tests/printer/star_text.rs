//! Star's characters, feeds and positions.

use tearoff::Multibyte;

use crate::support::*;

/// Makes `A` a glyph with three dots along its top and one in its bottom right corner.
const GLYPH: &str = "ESC & 1 1 A 0xe000 0*44 0x001f ESC % 1";

#[test]
fn lines_are_32_dots_apart_or_24_when_asked() {
    star_cells("SP LF CR SP LF")
        .has_ink(&[(0, 0, 12, 24), (0, 32, 12, 24)])
        .is_long(64)
        .is_quiet();
    for (spacing, rows) in [
        ("ESC 0", 24),
        ("ESC z 0", 24),
        ("ESC 0 ESC z 1", 32),
        ("ESC 0 ESC z '1'", 32),
    ] {
        star_cells(&format!("{spacing} SP LF LF")).is_long(2 * rows);
    }
}

#[test]
fn feeds_count_lines_double_dots_and_dots() {
    for (feed, top) in [
        ("ESC a 3", 96),
        ("ESC J 20", 40),
        ("ESC I 41", 41),
        ("ESC I 1", 24),
    ] {
        star_cells(&format!("SP {feed} SP LF")).has_ink(&[(0, 0, 12, 24), (0, top, 12, 24)]);
    }
}

#[test]
fn the_srp_350_measures_in_millimetres_and_inches_at_180_dpi() {
    for (feed, rows) in [
        ("LF", 28),
        ("ESC 0 LF LF", 24 + 21),
        ("ESC a 3", 84),
        ("ESC J 100", 177),
        ("ESC I 200", 177),
        ("ESC C 0 1 FF", 180),
    ] {
        print_on_star("bixolon-srp-350", &format!("A {feed}"))
            .is_long(rows)
            .is_quiet();
    }
}

#[test]
fn a_full_line_wraps() {
    star_cells("SP*49 LF").has_ink(&[(0, 0, 576, 24), (0, 32, 12, 24)]);
    star_cells("SP*48 LF").is_long(32);
}

#[test]
fn fonts_pitches_and_sizes_set_the_cell() {
    for (setting, width, height) in [
        ("ESC RS F 1", 9, 24),
        ("ESC RS F 2", 9, 17),
        ("ESC RS F 16", 16, 24),
        ("ESC SP 5", 17, 24),
        ("ESC SP 'F'", 27, 24),
        ("ESC : ESC M", 12, 24),
        ("ESC p", 14, 24),
        ("ESC g", 14, 24),
        ("ESC P", 15, 24),
        ("ESC :", 16, 24),
        ("ESC i 1 2", 36, 48),
        ("ESC W '5' ESC h 5", 72, 144),
        ("ESC P SO", 30, 24),
        ("ESC SO", 12, 48),
        ("ESC i 3 3 DC4 ESC DC4", 12, 24),
    ] {
        star_cells(&format!("{setting} SP LF"))
            .has_ink(&[(0, 0, width, height)])
            .is_long(height.max(32))
            .is_quiet();
    }
}

#[test]
fn items_on_a_line_share_their_bottom_edge() {
    star_cells("SP ESC h 1 SP LF").has_ink(&[(0, 24, 12, 24), (12, 0, 12, 48)]);
}

#[test]
fn a_bad_parameter_ends_the_command_and_changes_nothing() {
    for command in [
        "ESC i 6",
        "ESC i 1 6",
        "ESC - 2",
        "ESC W 6",
        "ESC SP 16",
        "ESC GS a 3",
        "ESC a 0",
        "ESC d 4",
        "ESC R 15",
    ] {
        star(&format!("{command} 'ok' LF"))
            .looks_like(&star("'ok' LF"))
            .says(&["out-of-range"]);
    }
    star("A ESC ~ B SOH C LF")
        .reads("ABC\n")
        .says(&["unknown-command", "ignored-byte"]);
}

#[test]
fn user_characters_are_sent_in_rows() {
    star(&format!("{GLYPH} A LF"))
        .has_ink(&[(0, 0, 3, 1), (11, 23, 1, 1)])
        .is_quiet();
    star(&format!("{GLYPH} ESC @ ESC % '1' A LF")).has_ink(&[(0, 0, 3, 1), (11, 23, 1, 1)]);
    for undo in ["ESC % 0", "ESC & '1' '0' A"] {
        star(&format!("{GLYPH} {undo} A LF")).looks_like(&star("A LF"));
    }
}

#[test]
fn bold_adds_a_dot_to_the_right() {
    star(&format!("{GLYPH} ESC E A ESC F A LF")).has_ink(&[
        (0, 0, 4, 1),
        (11, 23, 1, 1),
        (12, 0, 3, 1),
        (23, 23, 1, 1),
    ]);
}

#[test]
fn underline_and_overline_grow_with_the_height_and_skip_gaps() {
    star("ESC - 1 SP ESC GS R 10w SP ESC - 0 SP LF").has_ink(&[(0, 22, 12, 2), (22, 22, 12, 2)]);
    star("ESC h 1 ESC _ '1' ESC - '1' SP ESC _ 0 SP LF").has_ink(&[(0, 0, 12, 4), (0, 44, 24, 4)]);
}

#[test]
fn underline_is_still_drawn_when_inverted() {
    star_cells("ESC - 1 SP ESC 5 SP LF").has_ink(&[(0, 0, 12, 22), (12, 22, 12, 2)]);
}

#[test]
fn block_graphics_take_no_style() {
    star("ESC E ESC - 1 ESC _ 1 ESC 4 0xc4b3 LF").looks_like(&star("0xc4b3 LF"));
}

#[test]
fn the_zero_can_be_slashed() {
    let (plain, slashed) = (
        star("'0' LF").dots(),
        star("ESC / 1 '0' LF").reads("0\n").dots(),
    );
    assert!(slashed.len() > plain.len());
    star("ESC / '1' ESC / 0 '0' LF").has_dots(&plain);
}

#[test]
fn upside_down_works_only_from_the_start_of_a_line() {
    star(&format!("{GLYPH} SI A LF DC2 A LF")).has_ink(&[
        (573, 23, 3, 1),
        (564, 0, 1, 1),
        (0, 32, 3, 1),
        (11, 55, 1, 1),
    ]);
    star_cells("SP SI LF SP LF").has_ink(&[(0, 0, 12, 24), (0, 32, 12, 24)]);
}

#[test]
fn code_pages_and_national_sets_have_stars_numbers() {
    for (setting, text) in [
        ("ESC GS t 1 0x9b", "¢"),
        ("ESC GS t 4 0xd5", "€"),
        ("ESC GS t 10 0x80", "А"),
        ("ESC GS t 32 0x80", "€"),
        ("ESC GS t 2 0xb1", "ｱ"),
        ("ESC R 2 '['", "Ä"),
        ("ESC R '3' #", "£"),
        ("ESC R 'D' '\\'", "₩"),
    ] {
        star(&format!("{setting} LF"))
            .reads(&format!("{text}\n"))
            .is_quiet();
    }
}

#[test]
fn margins_both_count_from_the_left_edge_at_the_present_pitch() {
    star_cells("ESC l 4 ESC Q 30 SP*27 LF").has_ink(&[(48, 0, 312, 24), (48, 32, 12, 24)]);
    star_cells("ESC : ESC l 2 ESC Q 30 ESC M ESC GS a 2 SP LF ESC GS a '1' SP LF")
        .has_ink(&[(468, 0, 12, 24), (250, 32, 12, 24)]);
}

#[test]
fn margins_that_leave_under_36_mm_are_ignored() {
    star_cells("ESC l 24 SP LF")
        .has_ink(&[(288, 0, 12, 24)])
        .is_quiet();
    star_cells("ESC l 25 SP LF")
        .has_ink(&[(0, 0, 12, 24)])
        .says(&["out-of-range"]);
    star_cells("ESC Q 23 ESC GS a 2 SP LF").has_ink(&[(564, 0, 12, 24)]);
}

#[test]
fn a_margin_set_in_the_middle_of_a_line_waits_for_the_next() {
    star_cells("SP ESC l 4 SP LF SP LF").has_ink(&[(0, 0, 24, 24), (48, 32, 12, 24)]);
}

#[test]
fn moves_count_dots_from_the_margin() {
    star_cells("ESC l 1 ESC GS A 100w SP ESC GS R -50w SP LF")
        .has_ink(&[(112, 0, 12, 24), (74, 0, 12, 24)]);
    star_cells("ESC GS A 576w ESC GS R -1w SP LF")
        .has_ink(&[(0, 0, 12, 24)])
        .says(&["outside-area"; 2]);
}

#[test]
fn tab_stops_count_from_the_papers_edge_and_there_are_none_at_first() {
    star_cells("HT SP LF").has_ink(&[(0, 0, 12, 24)]);
    star_cells("ESC D 5 10 0 ESC l 2 HT SP HT SP HT SP LF")
        .has_ink(&[(60, 0, 12, 24), (120, 0, 24, 24)]);
    star_cells("ESC D 5 3 'junk' 0 HT SP HT SP LF").has_ink(&[(60, 0, 24, 24)]);
}

#[test]
fn a_form_feed_goes_to_the_top_of_the_next_page() {
    star("A FF").is_long(42 * 32).is_quiet();
    star("A LF ESC C 3 ESC 0 LF FF").is_long(32 + 96);
    star("ESC C 0 1 A FF FF").is_long(2 * 192);
    star("ESC C 3 A LF ESC d 2 A FF").has_sheets(&[32, 96]);
}

#[test]
fn a_vertical_tab_goes_to_the_next_stop_and_then_to_the_next_page() {
    star_cells("ESC C 10 ESC B 2 5 0 SP VT SP VT SP VT SP LF").has_ink(&[
        (0, 0, 12, 24),
        (0, 64, 12, 24),
        (0, 160, 12, 24),
        (0, 320, 12, 24),
    ]);
    star("ESC B 2 0 ESC B 0 A VT B LF").reads("AB\n");
}

#[test]
fn the_bottom_margin_is_skipped_until_it_is_cleared() {
    star_cells("ESC C 12 ESC N 2 ESC a 10 SP LF").has_ink(&[(0, 384, 12, 24)]);
    for clear in ["ESC O", "ESC C 12"] {
        star_cells(&format!("ESC C 12 ESC N 2 {clear} ESC a 10 SP LF"))
            .has_ink(&[(0, 320, 12, 24)]);
    }
    star_cells("ESC C 12 ESC N 3 ESC a 10 SP LF")
        .has_ink(&[(0, 320, 12, 24)])
        .says(&["out-of-range"]);
}

#[test]
fn the_print_width_can_be_51_mm() {
    star_cells("ESC RS A 1 ESC GS a 2 SP LF").has_ink(&[(396, 0, 12, 24)]);
}

#[test]
fn kanji_are_read_as_shift_jis_jis_or_utf_8() {
    star("ESC $ 1 0x93fa967b A LF").reads("日本A\n");
    star("ESC GS ) U [ 48 1 ] '日本é' LF")
        .reads("日本é\n")
        .is_quiet();
    star("ESC GS t 128 'é' ESC GS t 1 0x82 LF")
        .reads("éé\n")
        .is_quiet();
    print_with(
        &model("star-tsp650").multibyte(Multibyte::ShiftJis),
        "ESC p 0x467c4b5c ESC q 'F|' LF",
    )
    .reads("日本F|\n");
}

#[test]
fn a_chinese_model_needs_no_mode_command_and_ignores_the_code_page() {
    print_with(
        &model("star-tsp650").multibyte(Multibyte::Gb18030),
        "ESC GS t 1 0xd6d0cec4 LF",
    )
    .reads("中文\n")
    .is_quiet();
}

#[test]
fn kanji_have_their_own_spacing_and_user_characters() {
    star_cells("ESC $ 1 ESC s 1 2 ESC t 3 4 0x8140 SP LF").has_ink(&[(0, 0, 27 + 19, 24)]);
    star("ESC $ 1 ESC r 0xec40 0xc00001 0*69 0xec40 LF").has_ink(&[(0, 0, 2, 1), (23, 0, 1, 1)]);
}
