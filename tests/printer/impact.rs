//! Epson's TM-U220, which prints with pins and a ribbon.

use crate::support::*;

fn u220(source: &str) -> Printed {
    print_on("epson-tm-u220", source)
}

#[test]
fn it_starts_with_40_columns_and_has_33_in_font_a() {
    u220("'x'*40 LF").is_long(24).is_quiet();
    u220("'x'*41 LF").is_long(48);
    u220("ESC ! 0 'x'*33 LF").is_long(24).is_quiet();
    u220("ESC ! 0 'x'*34 LF").is_long(48);
}

#[test]
fn its_bands_are_eight_pins_tall_and_join_at_a_spacing_of_16() {
    u220("ESC 3 16 ESC * 0 1w 0xff LF ESC * 1 2w 0xffff LF")
        .has_ink(&[(0, 0, 2, 32)])
        .is_quiet();
}

#[test]
fn the_ribbon_shifts_only_at_the_start_of_a_line() {
    assert!(
        u220("ESC r 1 A LF").is_quiet().receipt.sheets[0]
            .red
            .is_some()
    );
    let printed = u220("A ESC r 1 B LF");
    assert!(
        printed.says(&["dropped-mid-line"]).receipt.sheets[0]
            .red
            .is_none()
    );
}

#[test]
fn rasters_barcodes_and_symbols_get_a_warning() {
    for command in [
        "GS v '0' 0 1w 1w A",
        "GS ( L [ 48 112 48 1 1 49 8w 1w 0xff ]",
        "ESC * 33 1w 'AAA'",
        "GS k 4 '12' NUL",
        "GS ( k [ 49 81 48 ]",
    ] {
        let printed = u220(&format!("{command} LF"));
        assert_eq!(
            printed.receipt.diagnostics[0].code, "unsupported-command",
            "{command}"
        );
        printed.scans(&[]);
    }
}

#[test]
fn the_warning_says_what_to_send_instead() {
    u220("GS k 4 '12' NUL LF")
        .mentions("lacks barcodes")
        .mentions("ESC * bands");
}

#[test]
fn a_user_defined_character_has_two_bytes_to_a_column() {
    u220("ESC & 2 A A 1 0xff80 ESC % 1 A LF")
        .has_ink(&[(0, 0, 2, 18)])
        .is_quiet();
}

#[test]
fn it_opens_the_drawer_cuts_and_can_feed_back() {
    u220("A LF ESC p 0 1 1 DLE DC4 1 0 1 GS V 66 0")
        .is_quiet()
        .reads("A\n[drawer pin 2]\n[drawer pin 2]\n[cut partial]\n");
    u220("A ESC K 24").says(&["not-drawn"]);
}
