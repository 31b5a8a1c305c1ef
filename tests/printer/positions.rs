//! Motion units, margins, justification, moves and tabs.

use crate::support::*;

#[test]
fn a_distance_is_converted_on_arrival_and_rounded_down() {
    // 10/100 inch is 20.3 dots across, and 40.6 half dots down.
    cells("GS P 100 100 GS L 10w ESC 3 20 GS P 0 0 SP LF SP LF")
        .has_ink(&[(20, 0, 12, 24), (20, 40, 12, 24)]);
    cells("GS L 10w ESC 3 80 GS P 100 100 SP LF SP LF")
        .has_ink(&[(10, 0, 12, 24), (10, 40, 12, 24)]);
    cells("GS P 100 100 GS P 0 0 ESC J 10 ESC $ 10w SP LF").has_ink(&[(10, 5, 12, 24)]);
}

#[test]
fn a_move_backwards_is_rounded_toward_zero() {
    cells("ESC $ 100w GS P 100 0 ESC \\ -10w SP LF").has_ink(&[(80, 0, 12, 24)]);
}

#[test]
fn half_dots_of_feed_add_up() {
    cells("ESC 3 61 SP LF SP LF SP LF").has_ink(&[
        (0, 0, 12, 24),
        (0, 30, 12, 24),
        (0, 61, 12, 24),
    ]);
    print(&format!("ESC J 1 ESC J 1 ESC J 1 {BAR}")).has_ink(&[(0, 1, 8, 2)]);
}

#[test]
fn the_horizontal_unit_applies_to_spacing_moves_and_the_area() {
    // A unit of 1/29 inch is 7 dots.
    cells("GS P 29 0 ESC SP 1 SP LF").has_ink(&[(0, 0, 19, 24)]);
    cells("GS P 29 0 ESC $ 2w ESC \\ 1w SP LF").has_ink(&[(21, 0, 12, 24)]);
    cells("GS P 29 0 GS L 1w GS W 10w ESC a 2 SP LF").has_ink(&[(65, 0, 12, 24)]);
    cells("GS P 0 29 SP LF GS V 65 2").is_long(44);
}

#[test]
fn images_and_symbols_are_measured_in_dots_whatever_the_unit() {
    print(&format!("GS P 29 29 GS h 10 GS w 2 {BAR} {EAN8} {QR}")).has_boxes(&[
        (0, 0, 8, 2),
        (0, 2, 134, 10),
        (0, 12, 63, 63),
    ]);
}

#[test]
fn the_area_is_cut_back_by_the_margin_and_given_back_with_it() {
    cells("GS W 300w GS L 400w ESC a 2 SP LF GS L 100w SP LF")
        .has_ink(&[(564, 0, 12, 24), (388, 30, 12, 24)]);
    cells("GS L 24w GS W 36w SP*4 LF").has_ink(&[(24, 0, 36, 24), (24, 30, 12, 24)]);
}

#[test]
fn an_area_too_narrow_for_a_character_widens_for_that_line() {
    cells("GS L 100w GS W 5w SP SP LF").has_ink(&[(100, 0, 12, 24), (100, 30, 12, 24)]);
    cells("GS L 570w SP LF").has_ink(&[(564, 0, 12, 24)]);
    cells("GS L 9999w GS ! 0x10 SP LF GS ! 0 SP LF")
        .has_ink(&[(552, 0, 24, 24), (564, 30, 12, 24)]);
    cells("ESC SP 255 GS ! 0x70 SP SP LF").has_ink(&[(0, 0, 576, 24), (0, 30, 576, 24)]);
}

#[test]
fn an_area_too_narrow_for_an_image_widens_to_one_column() {
    print("GS L 576w GS v '0' 1 1w 1w 0xff").has_ink(&[(574, 0, 2, 1)]);
    print("GS L 10w GS W 0w ESC * 0 2w 0xffff LF").has_ink(&[(10, 0, 2, 24)]);
}

#[test]
fn justification_shifts_the_finished_line_and_rounds_down() {
    for (n, left) in [
        ("0", 0),
        ("1", 283),
        ("2", 567),
        ("'0'", 0),
        ("'1'", 283),
        ("'2'", 567),
    ] {
        cells(&format!("ESC a {n} ESC M 1 SP LF")).has_ink(&[(left, 0, 9, 17)]);
    }
    cells("GS L 100w GS W 200w ESC a 1 SP LF").has_ink(&[(194, 0, 12, 24)]);
}

#[test]
fn justification_counts_gaps_spacing_and_the_furthest_point() {
    cells("ESC a 2 SP HT SP LF").has_ink(&[(468, 0, 12, 24), (564, 0, 12, 24)]);
    cells("ESC a 2 SP HT LF").has_ink(&[(480, 0, 12, 24)]);
    cells("ESC a 2 ESC $ 50w SP ESC $ 0w SP LF").has_ink(&[(514, 0, 12, 24), (564, 0, 12, 24)]);
    print("ESC a 2 ESC SP 4 A LF").looks_like(&print("ESC $ 560w A LF"));
}

#[test]
fn the_remainder_of_a_wrapped_line_is_justified_by_itself() {
    cells("ESC a 1 SP*50 LF").has_ink(&[(0, 0, 576, 24), (276, 30, 24, 24)]);
}

#[test]
fn moves_count_from_the_margin_and_may_overprint() {
    cells("GS L 10w ESC $ 100w SP ESC \\ 20w SP LF").has_ink(&[(110, 0, 12, 24), (142, 0, 12, 24)]);
    cells("SP ESC \\ -6w SP LF").has_ink(&[(0, 0, 18, 24)]);
    print("A ESC $ 0w V LF").has_dots(&(&print("A LF").dots() | &print("V LF").dots()));
    cells("SP ESC $ 0w GS B 0 SP LF").has_ink(&[(0, 0, 12, 24)]);
}

#[test]
fn a_move_outside_the_area_is_ignored() {
    for motion in ["ESC $ 100w", "ESC \\ 88w", "ESC \\ -13w"] {
        cells(&format!("GS L 50w GS W 100w SP {motion} SP LF"))
            .has_ink(&[(50, 0, 24, 24)])
            .says(&["outside-area"]);
    }
    cells("GS W 100w SP ESC $ 99w SP LF").has_ink(&[(0, 0, 12, 24), (0, 30, 12, 24)]);
}

#[test]
fn tab_stops_stand_every_96_dots_from_the_margin() {
    cells("GS L 10w HT SP HT SP LF").has_ink(&[(106, 0, 12, 24), (202, 0, 12, 24)]);
    cells("SP*8 HT SP LF").has_ink(&[(0, 0, 96, 24), (192, 0, 12, 24)]);
    cells("ESC M 1 HT SP LF").has_ink(&[(96, 0, 9, 17)]);
}

#[test]
fn a_tab_with_no_stop_ahead_does_nothing() {
    cells("ESC D 2 0 HT SP HT SP LF").has_ink(&[(24, 0, 24, 24)]);
    cells("ESC D 0 HT SP LF").has_ink(&[(0, 0, 12, 24)]);
}

#[test]
fn a_tab_prints_a_full_line_only_if_a_stop_lies_that_far() {
    cells("ESC D 2 0 SP*48 HT LF").is_long(30);
    cells("ESC D 2 48 0 SP*3 HT HT SP LF").has_ink(&[(0, 0, 36, 24), (24, 30, 12, 24)]);
}

#[test]
fn a_stop_outside_the_area_fills_the_line() {
    cells("ESC D 2 60 0 SP*3 HT SP LF").has_ink(&[(0, 0, 36, 24), (0, 30, 12, 24)]);
    cells("ESC D 2 60 0 SP*3 HT HT SP LF").has_ink(&[(0, 0, 36, 24), (24, 30, 12, 24)]);
    cells("SP*48 HT SP LF").has_ink(&[(0, 0, 576, 24), (96, 30, 12, 24)]);
}

#[test]
fn tab_stops_are_frozen_at_the_advance_they_were_set_with() {
    cells("ESC SP 3 GS ! 0x10 ESC D 2 5 0 ESC SP 0 GS ! 0 HT SP HT SP LF")
        .has_ink(&[(60, 0, 12, 24), (150, 0, 12, 24)]);
}

#[test]
fn a_list_of_stops_ends_at_one_that_does_not_rise_or_after_32() {
    print("ESC D 2 70 'AB' HT C LF").reads("AB\nC\n");
    print("ESC D 65 'AB' LF").reads("AB\n");
    let stops: String = (1..=32).map(|stop| format!("{stop} ")).collect();
    print(&format!("ESC D {stops} 'AB' LF"))
        .reads("AB\n")
        .is_quiet();
}
