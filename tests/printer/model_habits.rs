//! The ways in which single models differ from the generic printer.

use crate::support::*;
use tearoff::{Options, Profile};

#[test]
fn the_i9_keeps_paper_for_an_empty_page_area() {
    let job = "ESC L ESC W 0w 0w 576w 800w ESC W 0w 0w 576w 100w A FF";
    print_on("elgin-i9", job).is_long(400);
    print(job).is_long(50);
}

#[test]
fn the_i9_rounds_each_feed_down_to_whole_dots() {
    let job = "ESC J 1 ESC J 1 ESC J 1 ESC J 1 A LF";
    print_on("elgin-i9", job).is_long(30);
    print(job).is_long(32);
    print_on("elgin-i9", "ESC 3 61 A LF LF").is_long(60);
}

#[test]
fn the_i9_takes_equal_tab_stops() {
    print_on("elgin-i9", "ESC D 10 20 20 40 NUL GS B 1 HT HT HT SP LF")
        .has_ink(&[(480, 0, 12, 24)])
        .is_quiet();
}

#[test]
fn the_i9_has_its_own_euro_and_yuan() {
    print_on("elgin-i9", "ESC t 18 0xaa LF").reads("€\n");
    print("ESC t 18 0xaa LF").reads("¬\n");
    let chinese = Options::new()
        .printer(Profile::from_toml("extends = 'elgin-i9'\nmultibyte = 'gb18030'").unwrap());
    print_with(&chinese, "'$' ESC R 0 '$' LF ESC @ '$' LF").reads("¥$\n¥\n");
    print_on("elgin-i9", "'$' LF").reads("$\n");
}

#[test]
fn the_srp_350_ignores_an_undefined_bit_of_automatic_status() {
    print_on("bixolon-srp-350", "GS a 0x40").replies("");
    print_on("epson-tm-t20", "GS a 0x40").replies("0x1000000f");
}

#[test]
fn switch_2_1_turns_automatic_status_on_from_the_start() {
    let options = Options::new().printer(
        Profile::from_toml("extends = 'bixolon-srp-350'\nautomatic_status_at_start = 2").unwrap(),
    );
    let mut printer = Live::new(&options);
    printer.answers("0x10000000");
    printer
        .sense(|sensors| sensors.cover_open = true)
        .answers("0x38000000");
    printer
        .sense(|sensors| sensors.cover_open = false)
        .answers("0x10000000");
    printer
        .send("GS a 0")
        .sense(|sensors| sensors.cover_open = true)
        .answers("");
}

#[test]
fn epson_spreads_barcode_text_along_the_bars() {
    let t20 = |barcode: &str| print_on("epson-tm-t20", &format!("GS H 2 GS h 10 {barcode}"));
    // CODE39's *12* is 177 dots wide, so its four characters are centred 35.4 dots apart.
    t20("GS k 4 '12' NUL").has_boxes(&[(0, 0, 177, 10), (29, 14, 118, 24)]);
    // Each half of a UPC-A is 126 dots wide. They start at 9 and 150, and six digits take 72.
    let upc_a = t20("GS k 65 < '01234567890' >");
    upc_a.has_boxes(&[(0, 0, 285, 10), (36, 14, 213, 24)]);
    let is_between_groups = |&(x, y): &(u32, u32)| y >= 14 && (108..177).contains(&x);
    assert!(!upc_a.dots().iter().any(is_between_groups));
    t20("GS k 68 < '1234567' >").has_boxes(&[(0, 0, 201, 10), (27, 14, 147, 24)]);
    print("GS H 2 GS h 10 GS k 4 '12' NUL").has_boxes(&[(0, 0, 177, 10), (64, 14, 48, 24)]);
}

#[test]
fn epson_names_its_greatest_image_height() {
    let t88v = |job: &str| print_on("epson-tm-t88v", job);
    let graphic =
        |rows| format!("GS ( L [ 48 112 48 1 1 49 8w {rows}w 0xff*{rows} ] GS ( L [ 48 50 ]");
    t88v(&graphic(1662)).is_long(1662).is_quiet();
    t88v(&graphic(1663)).mentions("at most 1662 rows");
    t88v("GS v '0' 0 1w 2303w 0xff*2303")
        .is_long(2303)
        .is_quiet();
    t88v("GS v '0' 0 1w 2304w 0xff*2304").mentions("at most 2303 rows");
}

#[test]
fn the_tm_t20_answers_what_its_hosts_wait_for() {
    for (request, reply) in [
        ("DLE DC4 3 0 0 0 1 0", "0x37544000"),
        ("GS I 35", "'=#0' NUL"),
        ("LF LF GS g '2' 0 22w", "'_2' NUL"),
        ("GS ( E [ 1 'IN' ]", "0x372000"),
    ] {
        print_on("epson-tm-t20", request)
            .replies(reply)
            .signals(&[])
            .is_quiet();
    }
}

#[test]
fn a_profile_can_drop_a_feed_between_two_rasters_and_no_other() {
    const RASTER: &str = "GS v '0' 0 1w 2w 0xffff";
    let options = custom("ignores_feed_between_rasters = true");
    for (job, rows) in [
        (format!("{RASTER} ESC J 20 {RASTER} LF {RASTER}"), 6),
        (format!("{RASTER} ESC J 20"), 12),
        (format!("{RASTER} ESC J 20 A LF"), 42),
        (format!("{RASTER} LF LF {RASTER}"), 64),
        (format!("LF {RASTER}"), 32),
    ] {
        print_with(&options, &job).is_long(rows);
    }
    print(&format!("{RASTER} ESC J 20 {RASTER}")).is_long(14);
}
