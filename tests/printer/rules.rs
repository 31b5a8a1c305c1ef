//! The lines and boxes of `GS ( Q`, and the serial number.

use crate::support::*;

fn on_page(source: &str) -> Printed {
    print(&format!(
        "GS P 203 203 ESC L ESC W 10w 20w 200w 100w {source} FF"
    ))
}

#[test]
fn a_line_on_a_page_joins_its_two_points() {
    on_page("GS ( Q [ 48 5w 6w 54w 6w 1 1 0 ]")
        .has_ink(&[(15, 26, 50, 1)])
        .is_quiet();
    on_page("GS ( Q [ 48 5w 55w 5w 6w 1 3 0 ]").has_ink(&[(15, 26, 3, 50)]);
    on_page("GS ( Q [ 48 5w 6w 54w 6w 1 5 0 ]").has_ink(&[(15, 26, 50, 2), (15, 30, 50, 2)]);
    on_page("ESC T 3 GS ( Q [ 48 5w 6w 54w 6w 1 1 0 ]").has_ink(&[(203, 25, 1, 50)]);
}

#[test]
fn a_box_grows_inwards_from_its_corners() {
    let ring = &dots_of(&[(10, 20, 50, 30)]) - &dots_of(&[(12, 22, 46, 26)]);
    on_page("GS ( Q [ 49 0w 0w 49w 29w 1 2 0 0 1 ]")
        .has_dots(&ring)
        .is_quiet();
}

#[test]
fn rules_run_across_and_down_standard_mode_paper() {
    print("GS ( Q [ 50 10w 109w 20 1 2 0 ]")
        .has_ink(&[(10, 0, 100, 2)])
        .is_long(10)
        .is_quiet();
    print("LF GS ( Q [ 51 10w 1 1 1 0 ] LF LF GS ( Q [ 51 10w 0 1 1 0 ] LF")
        .has_ink(&[(10, 30, 1, 60)])
        .is_quiet();
}

#[test]
fn a_rule_in_the_wrong_mode_is_not_drawn() {
    print("GS ( Q [ 48 5w 6w 54w 6w 1 1 0 ]")
        .has_ink(&[])
        .says(&["wrong-mode"]);
    on_page("GS ( Q [ 50 10w 109w 20 1 2 0 ]")
        .has_ink(&[])
        .says(&["wrong-mode"]);
}

#[test]
fn the_serial_number_counts_as_it_prints() {
    print("GS c , GS c , GS c LF").reads("1,2,3\n").is_quiet();
    print("GS C '2' 300w GS c LF").reads("300\n");
}

#[test]
fn the_serial_number_steps_repeats_and_wraps() {
    let five = "GS c GS c GS c GS c GS c LF";
    print(&format!("GS C '1' 1w 5w 2 1 GS C '2' 1w {five}")).reads("13513\n");
    print(&format!("GS C '1' 9w 8w 1 2 GS C '2' 9w {five}")).reads("99889\n");
    print(&format!("GS C ; '2;4;1;1;3;' {five}")).reads("34234\n");
}

#[test]
fn the_serial_number_is_padded_to_its_digits() {
    for (format, text) in [
        ("3 0", "  7|"),
        ("3 1", "007|"),
        ("3 '2'", "7  |"),
        ("0 1", "7|"),
    ] {
        print(&format!("GS C '0' {format} GS C '2' 7w GS c | LF")).reads(&format!("{text}\n"));
    }
}
