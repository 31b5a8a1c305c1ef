//! Pages: their areas, directions and baselines.

use crate::support::*;

/// White on black, in an area of 300 by 260 dots at (40, 20), with both motion units one dot.
fn page(source: &str) -> Printed {
    cells(&format!(
        "GS P 203 203 ESC L ESC W 40w 20w 300w 260w {source}"
    ))
}

/// Where dots given along and down the text lie in that area.
fn turned(dots: &Dots, direction: u8) -> Dots {
    let place = |&(u, v): &(u32, u32)| match direction {
        0 => (40 + u, 20 + v),
        1 => (40 + v, 279 - u),
        2 => (339 - u, 279 - v),
        _ => (339 - v, 20 + u),
    };
    dots.iter().map(place).collect()
}

#[test]
fn each_direction_starts_in_its_corner() {
    for (direction, cell) in [
        (0, (40, 20, 12, 24)),
        (1, (40, 268, 24, 12)),
        (2, (328, 256, 12, 24)),
        (3, (316, 20, 24, 12)),
    ] {
        page(&format!("ESC T {direction} SP FF"))
            .has_ink(&[cell])
            .has_boxes(&[cell])
            .is_long(280)
            .is_quiet();
        page(&format!("ESC T '{direction}' SP FF")).has_ink(&[cell]);
    }
}

#[test]
fn everything_stands_on_the_baseline_and_turns_with_the_direction() {
    for (content, ascent) in [
        ("GS B 0 'Fj' ESC - 1 'q'", 21),
        ("ESC ! 0x39 'Fj'", 32),
        ("ESC * 33 2w 0xf00001 0x800000", 21),
        ("GS v '0' 0 1w 3w 0xf08001", 3),
        ("GS * 1 1 0xf0 0*6 1 GS / 3", 16),
        (
            "GS ( L [ 48 83 48 'AB' 1 5w 2w 49 0xf880 ] GS ( L [ 48 85 'AB' 1 2 ]",
            4,
        ),
        (
            "GS ( L [ 48 112 48 1 1 49 5w 2w 0xf880 ] GS ( L [ 48 50 ]",
            2,
        ),
        ("GS h 40 GS w 2 GS H 2 GS k 68 < '1234567' >", 40),
        ("GS h 40 GS w 2 GS H 3 GS k 68 < '1234567' >", 68),
        (QR, 0),
        (
            "GS ( k [ 48 65 1 ] GS ( k [ 48 67 2 ] GS ( k [ 48 80 48 A ] GS ( k [ 48 81 48 ]",
            0,
        ),
        ("GS ( k [ 54 80 48 A ] GS ( k [ 54 81 48 ]", 0),
    ] {
        let upright = moved(&cells(&format!("{content} LF")).dots(), 7, 100 - ascent);
        assert!(!upright.is_empty());
        for direction in 0..4 {
            page(&format!(
                "ESC T {direction} ESC $ 7w GS $ 100w {content} FF"
            ))
            .has_dots(&turned(&upright, direction))
            .is_quiet();
        }
    }
}

#[test]
fn lines_wrap_at_the_side_of_the_area_that_they_run_along() {
    for (direction, fitting) in [(0, 25), (1, 21), (2, 25), (3, 21)] {
        let lines = dots_of(&[(0, 0, 12 * fitting, 24), (0, 30, 12, 24)]);
        page(&format!("ESC T {direction} SP*{} FF", fitting + 1))
            .has_dots(&turned(&lines, direction));
    }
}

#[test]
fn a_page_starts_where_the_paper_stands_and_ignores_the_margin() {
    cells("GS L 100w SP LF ESC L ESC W 0w 0w 576w 100w SP FF SP LF").has_ink(&[
        (100, 0, 12, 24),
        (0, 30, 12, 24),
        (100, 80, 12, 24),
    ]);
}

#[test]
fn nothing_reaches_the_paper_before_the_page_is_printed() {
    page("SP LF SP LF")
        .has_sheets(&[])
        .says(&["unprinted-page"]);
}

#[test]
fn an_area_is_given_in_units_and_cut_back_to_the_page() {
    cells("ESC T 1 ESC L ESC W 10w 40w 100w 200w SP FF")
        .has_ink(&[(10, 108, 24, 12)])
        .is_long(120);
    cells("ESC L ESC W 500w 3000w 9999w 9999w ESC T 2 SP FF")
        .has_ink(&[(564, 1638, 12, 24)])
        .is_long(1662);
}

#[test]
fn an_area_of_no_size_or_off_the_page_is_void() {
    for area in [
        "0w 0w 0w 65w",
        "0w 0w 65w 0w",
        "576w 0w 65w 65w",
        "0w 1662w 65w 65w",
    ] {
        page(&format!("ESC W {area} SP FF"))
            .has_ink(&[(40, 20, 12, 24)])
            .says(&["out-of-range"]);
    }
}

#[test]
fn areas_keep_their_ink_and_may_overlap() {
    page("SP ESC W 46w 30w 50w 50w SP FF")
        .has_ink(&[(40, 20, 12, 24), (46, 30, 12, 24)])
        .is_long(280);
}

#[test]
fn ink_outside_the_area_is_lost() {
    page("GS ! 1 SP FF")
        .has_ink(&[(40, 20, 12, 27)])
        .says(&["outside-area"]);
    page("GS $ 42w GS ! 1 SP FF")
        .has_ink(&[(40, 20, 12, 48)])
        .is_quiet();
    page("GS $ 259w SP LF SP FF")
        .has_ink(&[(40, 258, 12, 22)])
        .is_long(280);
    page(&format!("ESC $ 295w {BAR} FF")).has_ink(&[(335, 39, 5, 2)]);
    page(&format!("GS w 2 {EAN8} FF"))
        .has_boxes(&[(40, 20, 134, 21)])
        .says(&["outside-area"]);
}

#[test]
fn a_new_area_or_direction_starts_at_its_first_line() {
    for restart in ["ESC T 0", "ESC W 40w 20w 300w 260w"] {
        page(&format!("ESC $ 50w GS $ 100w {restart} SP FF")).has_ink(&[(40, 20, 12, 24)]);
    }
}

#[test]
fn a_symbol_before_any_vertical_move_starts_in_the_corner() {
    page(&format!("{QR} FF"))
        .has_boxes(&[(40, 20, 63, 63)])
        .is_quiet();
    page(&format!("GS $ 21w {QR} FF")).has_boxes(&[(40, 41, 63, 63)]);
}

#[test]
fn a_vertical_move_keeps_the_place_along_the_line() {
    page("SP GS $ 121w SP GS \\ -50w SP GS \\ 100w SP FF").has_ink(&[
        (40, 20, 12, 24),
        (52, 120, 12, 24),
        (64, 70, 12, 24),
        (76, 170, 12, 24),
    ]);
}

#[test]
fn a_move_outside_the_area_is_ignored() {
    for motion in [
        "GS $ 261w",
        "GS \\ -22w",
        "GS \\ 240w",
        "ESC $ 300w",
        "ESC \\ -1w",
    ] {
        page(&format!("{motion} SP FF"))
            .has_ink(&[(40, 20, 12, 24)])
            .says(&["outside-area"]);
    }
}

#[test]
fn a_feed_moves_the_baseline_by_exactly_what_it_asks() {
    for (feed, dots) in [
        ("LF", 30),
        ("ESC 3 10 LF", 10),
        ("ESC J 5", 5),
        ("ESC d 2", 60),
        ("ESC J 0", 0),
    ] {
        page(&format!("SP {feed} SP SP FF")).has_ink(&[(40, 20, 12, 24), (40, 20 + dots, 24, 24)]);
    }
}

#[test]
fn blocks_need_no_empty_line_and_move_the_position_along() {
    page(&format!(
        "GS $ 50w GS h 10 GS w 2 SP {BAR} {EAN8} {QR} SP FF"
    ))
    .has_boxes(&[
        (40, 49, 12, 24),
        (52, 68, 8, 2),
        (60, 60, 134, 10),
        (194, 70, 63, 63),
        (257, 49, 12, 24),
    ])
    .is_quiet();
}

#[test]
fn a_barcode_too_wide_for_the_area_is_left_out() {
    page(&format!("GS w 6 {EAN8} SP FF"))
        .has_ink(&[(40, 20, 12, 24)])
        .says(&["symbol-too-large"]);
}

#[test]
fn a_graphic_is_drawn_at_once_without_moving() {
    page("GS $ 30w GS ( L [ 48 112 48 1 1 49 1w 30w 0x80*30 ] SP FF")
        .has_ink(&[(40, 20, 1, 30), (40, 29, 12, 24)])
        .is_quiet();
}

#[test]
fn the_two_units_swap_when_lines_run_up_or_down() {
    let job = "ESC SP 4 ESC 3 80 ESC $ 20w ESC \\ 20w GS $ 80w GS \\ 20w SP LF SP ESC J 60 SP FF";
    for direction in 0..4 {
        let cells = match direction % 2 {
            0 => [(40, 29, 16, 24), (0, 69, 16, 24), (0, 99, 16, 24)],
            _ => [(20, 79, 14, 24), (0, 159, 14, 24), (0, 219, 14, 24)],
        };
        page(&format!("GS P 0 0 ESC T {direction} {job}"))
            .has_dots(&turned(&dots_of(&cells), direction));
    }
}

#[test]
fn each_mode_has_its_own_spacings() {
    cells(
        "ESC SP 8 ESC 3 100 ESC L ESC W 0w 0w 576w 200w SP LF SP ESC SP 1 ESC 3 2 FF SP LF SP LF",
    )
    .has_ink(&[
        (0, 0, 12, 24),
        (0, 30, 12, 24),
        (0, 100, 20, 24),
        (0, 150, 20, 24),
    ]);
    cells("ESC L ESC SP 8 ESC 3 100 ESC S ESC L SP LF SP FF")
        .has_ink(&[(0, 0, 20, 24), (0, 50, 20, 24)]);
}

#[test]
fn cancel_blanks_the_current_area_and_keeps_the_position() {
    page("SP CAN SP FF").has_ink(&[(52, 20, 12, 24)]).is_quiet();
    page("SP SP ESC W 46w 20w 12w 100w CAN FF").has_ink(&[(40, 20, 6, 24), (58, 20, 6, 24)]);
    page("'gone' CAN LF 'kept' FF").has_boxes(&[(40, 50, 48, 24)]);
}

#[test]
fn a_page_can_be_printed_and_kept() {
    page("SP ESC FF SP FF")
        .has_ink(&[(40, 20, 12, 24), (40, 300, 24, 24)])
        .is_long(560)
        .is_quiet();
    page("SP ESC FF ESC S").is_long(280).is_quiet();
}

#[test]
fn leaving_a_page_erases_it_and_restores_the_area_but_not_the_direction() {
    page("ESC T 3 SP ESC S ESC L SP FF")
        .has_ink(&[(552, 0, 24, 12)])
        .is_long(831);
    page("ESC T 3 SP FF ESC L SP FF")
        .has_ink(&[(316, 20, 24, 12), (552, 280, 24, 12)])
        .is_long(280 + 831);
    page("SP FF ESC a 2 SP LF")
        .has_ink(&[(40, 20, 12, 24), (564, 280, 12, 24)])
        .is_quiet();
}

#[test]
fn a_page_reaches_the_bottom_of_its_current_area_and_of_those_with_ink() {
    page("ESC W 0w 0w 100w 50w SP FF").is_long(50);
    page("SP ESC W 0w 400w 100w 50w FF").is_long(450);
    page(&format!("FF {BAR}")).has_ink(&[(0, 280, 8, 2)]);
}

#[test]
fn standard_mode_settings_are_only_remembered_on_a_page() {
    page("SP ESC V 1 ESC a 2 ESC { 1 GS L 10w GS W 100w SP FF SP LF")
        .has_ink(&[(40, 20, 24, 24), (466, 280, 24, 12)])
        .is_quiet();
}

#[test]
fn some_commands_are_ignored_on_a_page() {
    for command in [
        "GS T 0",
        "GS ( A [ 0 2 ]",
        "FS q 1 1w 1w 0*8",
        "FS g '1' 0 0*4 [ A ]",
        "GS g '0' 0 20w",
    ] {
        page(&format!("SP {command} SP FF"))
            .has_ink(&[(40, 20, 24, 24)])
            .says(&["wrong-mode"]);
    }
    page("SP ESC L SP FF").has_ink(&[(40, 20, 24, 24)]);
}

#[test]
fn page_settings_are_only_remembered_in_standard_mode() {
    cells(
        "ESC W 10w 0w 100w 100w ESC T 3 SP CAN ESC FF ESC S FF GS $ 99w \
        GS \\ 99w SP LF ESC L SP FF",
    )
    .has_ink(&[(0, 0, 24, 24), (86, 30, 24, 12)])
    .is_long(80)
    .is_quiet();
}

#[test]
fn tabs_count_from_the_start_of_the_area() {
    page("ESC T 3 HT SP FF").has_ink(&[(316, 116, 24, 12)]);
}

#[test]
fn a_band_that_meets_a_full_line_wraps() {
    print("ESC L ESC W 0w 0w 2w 96w ESC 3 48 ESC * 0 1w 0xff ESC * 0 1w 0xff FF")
        .has_ink(&[(0, 0, 2, 48)])
        .is_quiet();
}
