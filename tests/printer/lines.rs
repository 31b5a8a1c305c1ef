//! The line buffer, its baseline and the feeds that print it.

use crate::support::*;

#[test]
fn each_character_keeps_the_style_it_arrived_with() {
    cells("SP GS B 0 SP GS B 1 SP GS B 0 LF")
        .has_ink(&[(0, 0, 12, 24), (24, 0, 12, 24)])
        .is_long(30)
        .is_quiet();
}

#[test]
fn every_feed_prints_the_line_and_returns_to_the_margin() {
    for (feed, top) in [("LF", 30), ("ESC J 100", 50), ("ESC d 3", 90)] {
        cells(&format!("SP SP {feed} SP LF"))
            .has_ink(&[(0, 0, 24, 24), (0, top, 12, 24)])
            .is_long(top + 30);
    }
}

#[test]
fn a_carriage_return_is_ignored_unless_the_printer_feeds_on_it() {
    cells("SP CR SP CR LF")
        .has_ink(&[(0, 0, 24, 24)])
        .is_long(30)
        .is_quiet();
    print_with(&custom("auto_line_feed = true"), "A CR B CR").reads("A\nB\n");
}

#[test]
fn a_line_wraps_at_the_character_that_does_not_fit() {
    cells("SP*49 LF")
        .has_ink(&[(0, 0, 576, 24), (0, 30, 12, 24)])
        .is_long(60);
    print("'A'*45 ' word' LF").reads(&format!("{} wo\nrd\n", "A".repeat(45)));
}

#[test]
fn right_spacing_must_fit_on_the_line_too() {
    // 33 advances of 17 dots leave 15: room for a cell, but not for its spacing.
    cells("ESC SP 5 SP*34 LF").has_ink(&[(0, 0, 561, 24), (0, 30, 17, 24)]);
}

#[test]
fn an_exactly_full_line_feeds_only_once() {
    cells("SP*48 LF SP LF")
        .has_ink(&[(0, 0, 576, 24), (0, 30, 12, 24)])
        .is_long(60)
        .is_quiet();
}

#[test]
fn characters_of_different_heights_share_a_baseline() {
    cells("SP GS ! 1 SP LF")
        .has_ink(&[(0, 21, 12, 24), (12, 0, 12, 48)])
        .is_long(48);
    cells("SP ESC M 1 SP LF")
        .has_ink(&[(0, 0, 12, 24), (12, 5, 9, 17)])
        .is_long(30);
    cells("SP ESC M 2 SP LF").has_ink(&[(0, 0, 21, 24)]);
    cells("SP GS ! 7 SP LF")
        .has_ink(&[(0, 147, 12, 24), (12, 0, 12, 192)])
        .is_long(192);
}

#[test]
fn a_line_is_as_tall_as_its_largest_ascent_and_largest_descent() {
    // Double-height font B is 32 + 2, and font A is 21 + 3.
    cells("SP ESC ! 0x11 SP LF")
        .has_ink(&[(0, 11, 12, 24), (12, 0, 9, 34)])
        .is_long(35);
}

#[test]
fn a_feed_is_never_shorter_than_its_line() {
    for (line, rows) in [
        ("", 10),
        ("SP", 24),
        ("ESC M 1 SP", 17),
        ("ESC * 0 1w 0", 24),
    ] {
        print(&format!("ESC 3 20 {line} LF {BAR}")).has_ink(&[(0, rows, 8, 2)]);
    }
    for feed in ["ESC 3 0 LF", "ESC J 0", "ESC d 0"] {
        cells(&format!("SP {feed} SP {feed}"))
            .has_ink(&[(0, 0, 12, 48)])
            .is_long(48)
            .is_quiet();
    }
}

#[test]
fn spacing_is_read_when_the_line_prints() {
    cells("SP ESC 3 100 LF SP ESC 2 LF")
        .has_ink(&[(0, 0, 12, 24), (0, 50, 12, 24)])
        .is_long(80);
    cells("ESC 3 80 SP ESC d 2").is_long(80);
    cells("ESC 3 80 SP*49 LF").has_ink(&[(0, 0, 576, 24), (0, 40, 12, 24)]);
}

#[test]
fn one_feed_stops_at_forty_inches() {
    cells("ESC 3 255 SP ESC d 255").is_long(40 * 203);
    print_on("bixolon-srp-350", "ESC 3 255 A ESC d 255").is_long(40 * 180);
}

#[test]
fn a_reverse_feed_prints_the_line_and_does_not_move_back() {
    for feed in ["ESC K 40", "ESC e 2"] {
        cells(&format!("SP {feed} SP LF"))
            .has_ink(&[(0, 0, 12, 48)])
            .says(&["unsupported-command"]);
    }
}

#[test]
fn line_commands_are_dropped_in_the_middle_of_a_line_and_not_postponed() {
    for command in [
        "ESC a 2",
        "ESC { 1",
        "GS L 100w",
        "GS W 12w",
        "GS V 0",
        "ESC L",
        "FS q 1 1w 1w 0xff*8",
    ] {
        cells(&format!("SP {command} SP LF SP SP LF"))
            .has_ink(&[(0, 0, 24, 24), (0, 30, 24, 24)])
            .is_long(60)
            .says(&["dropped-mid-line"]);
    }
}

#[test]
fn a_move_ends_the_start_of_a_line_but_leaves_it_empty() {
    for motion in ["HT", "ESC $ 96w", "ESC \\ 96w"] {
        cells(&format!("{motion} ESC a 2 SP LF"))
            .has_ink(&[(96, 0, 12, 24)])
            .says(&["dropped-mid-line"]);
        print(&format!("{motion} {BAR}"))
            .has_ink(&[(96, 0, 8, 2)])
            .is_quiet();
    }
}

#[test]
fn blocks_print_nothing_on_a_line_that_holds_something() {
    for (definition, block) in [
        ("GS * 1 1 0xff*8", "GS / 0"),
        ("FS q 1 1w 1w 0xff*8", "FS p 1 0"),
        ("", "GS Q '0' 0 1w 1w 0xff"),
        (
            "GS ( L [ 48 67 48 'AB' 1 8w 1w 49 0xff ]",
            "GS ( L [ 48 69 'AB' 1 1 ]",
        ),
        ("", QR),
    ] {
        print(&format!("{definition} A {block} B LF"))
            .reads("AB\n")
            .is_long(30)
            .says(&["dropped-mid-line"]);
    }
    print("GS ( L [ 48 112 48 1 1 49 8w 1w 0xff ] A GS ( L [ 48 50 ] LF")
        .reads("A\n")
        .mentions("middle of a line");
}

#[test]
fn a_barcode_or_raster_in_the_middle_of_a_line_leaves_its_data_as_text() {
    print("A GS k 4 'XY' NUL LF")
        .reads("AXY\n")
        .says(&["dropped-mid-line"]);
    print("A GS v '0' '0' 'WXYZ' LF")
        .reads("A0WXYZ\n")
        .says(&["dropped-mid-line"]);
}

#[test]
fn gs_t_discards_or_prints_a_line_that_has_begun() {
    print("A GS T 0 B LF").reads("B\n").is_quiet();
    print("A GS T '1' B LF").reads("A\nB\n").is_long(60);
    print("GS T 1 A LF").is_long(30);
}
