//! Where the blade falls, and the drawer and buzzer.

use tearoff::Options;

use crate::support::*;

/// With the 120 rows between head and blade.
fn with_gap(source: &str) -> Printed {
    print_with(&Options::new().cutter_gap(true), source)
}

#[test]
fn each_cut_command_has_its_kind() {
    let full = [
        "GS V 0",
        "GS V 48",
        "GS V 65 0",
        "GS V 97 0",
        "GS V 103 0",
        "GS ( V [ 48 0 ]",
        "GS ( V [ 49 0 0 ]",
        "GS ( V [ 51 0 0 ]",
    ];
    let partial = [
        "GS V 1",
        "GS V 49",
        "GS V 66 0",
        "GS V 98 0",
        "GS V 104 0",
        "GS ( V [ 48 1 ]",
        "ESC i",
        "ESC m",
    ];
    for (commands, kind) in [(full, "full"), (partial, "partial")] {
        for cut in commands {
            print(&format!("A ESC d 5 {cut} B LF"))
                .has_sheets(&[150, 30])
                .reads(&format!("A\n\n\n\n\n[cut {kind}]\nB\n"))
                .is_quiet();
        }
    }
}

#[test]
fn by_default_a_feeding_cut_adds_only_its_own_units() {
    print("A LF GS V 66 20 B LF")
        .has_sheets(&[40, 30])
        .is_quiet();
}

#[test]
fn paper_after_the_last_cut_is_a_sheet_only_with_ink() {
    print("A LF GS V 65 0 LF LF").is_long(30);
    print("A LF GS V 65 0 GS V 65 0").is_long(30);
    print("A LF GS V 65 0 LF GS V 65 0").has_sheets(&[30, 30]);
}

#[test]
fn a_plain_cut_leaves_the_last_rows_on_the_next_receipt() {
    let printed = with_gap("GS B 1 SP ESC J 200 SP LF GS V 0 SP LF");
    printed
        .has_sheets(&[10, 150])
        .has_ink(&[(0, 0, 12, 10)])
        .says(&["cut-through-ink"]);
    let next = &printed.receipt.sheets[1].bitmap;
    let inked: Vec<u32> = (0..150).filter(|&y| next.is_ink(0, y)).collect();
    assert_eq!(
        inked,
        (0..14).chain(90..114).chain(120..144).collect::<Vec<_>>()
    );
}

#[test]
fn a_feeding_cut_opens_the_next_receipt_with_the_gap() {
    with_gap("A LF GS V 65 20 B LF")
        .has_sheets(&[40, 150])
        .has_boxes(&[(0, 0, 12, 24), (0, 120, 12, 24)])
        .is_quiet();
}

#[test]
fn a_cut_that_pulls_the_paper_back_leaves_no_gap() {
    with_gap("A LF GS V 103 20 B LF").has_sheets(&[40, 30]);
}

#[test]
fn a_reserved_cut_falls_when_its_place_reaches_the_blade() {
    with_gap("A LF GS V 97 0 B ESC d 4").has_sheets(&[30, 120]);
    with_gap("A LF GS V 97 0 B ESC d 3").is_long(120);
    with_gap("A LF GS V 97 20 LF B ESC d 4").has_sheets(&[40, 140]);
}

#[test]
fn a_printer_with_no_cutter_only_feeds() {
    print_with(
        &custom("cutter = \"none\"").cutter_gap(true),
        "A LF GS V 0 GS V 65 20 B LF",
    )
    .is_long(70)
    .reads("A\nB\n");
}

#[test]
fn a_drawer_pulse_pauses_at_least_as_long_as_it_lasts() {
    print("ESC p 0 25 250 ESC p '1' 50 10")
        .signals(&[("drawer", 2, 50, 500), ("drawer", 5, 100, 100)])
        .is_quiet();
    print("ESC p 2 'AB' LF").signals(&[]).reads("AB\n");
}

#[test]
fn each_buzzer_command_beeps() {
    print_on("elgin-i9", "ESC ( A [ 97 100 3 2 1 ]")
        .signals(&[("beep", 3, 200, 100)])
        .is_quiet();
    print("ESC B 2 3 ESC ( A [ 48 49 4 10 ] ESC ( A [ 97 1 5 ]").signals(&[
        ("beep", 2, 150, 150),
        ("beep", 4, 0, 0),
        ("beep", 5, 0, 0),
    ]);
    print("ESC ( A [ 97 100 64 2 1 ]")
        .signals(&[])
        .says(&["out-of-range"]);
}
