//! What Epson's Windows driver and Sunmi's printers add to ESC/POS, which is no fault.

use crate::support::*;
use tearoff::{Limits, Options};

/// Python's `zlib.compress(b"\xf0\x0f")`.
const TWO_ROWS: &str = "0x789cfbc00f0001f10100";
const BIG5: &str = "0xc577aaefa5fac17b LF 0xacc3af5da5a4aff9 ' 60' LF";

fn compressed(size: &str, stream: &str) -> String {
    format!("GS 8 L [[ 48 112 49 1 1 49 {size} {stream} ]] GS ( L [ 48 50 ]")
}

#[test]
fn the_drivers_preamble_is_quiet() {
    print_on(
        "epson-tm-t20",
        "ESC = 1 GS ( J [ 1 0 ] ESC ( s [ 0 0 ] GS I 113 'Tea' LF",
    )
    .reads("Tea\n")
    .is_quiet();
}

#[test]
fn the_drivers_compressed_graphic_is_drawn() {
    print_on("epson-tm-t20", &compressed("8w 2w", TWO_ROWS))
        .has_ink(&[(0, 0, 4, 1), (4, 1, 4, 1)])
        .is_quiet();
}

#[test]
fn compressed_rows_that_do_not_fit_their_size_are_void() {
    for (size, stream, fault) in [
        ("8w 1w", TWO_ROWS, "more than the 1 bytes"),
        ("8w 3w", TWO_ROWS, "only 2 of 3 bytes"),
        ("8w 2w", "0x789cfb", "no whole zlib stream"),
    ] {
        print(&compressed(size, stream))
            .says(&["out-of-range"])
            .mentions(fault);
    }
}

#[test]
fn inflation_is_bounded_by_the_payload_limit() {
    let mut limits = Limits::default();
    limits.payload_bytes = 1000;
    print_with(
        &Options::new().limits(limits),
        &compressed("576w 14w", TWO_ROWS),
    )
    .says(&["limit-exceeded"]);
}

#[test]
fn sunmis_code_systems_are_read_on_a_sunmi_and_on_the_generic_printers() {
    for options in [
        custom("multibyte_select = 'sunmi'"),
        model("generic-80"),
        model("generic-58"),
    ] {
        for (job, text) in [
            ("FS C 255 'Phở bò' LF", "Phở bò\n"),
            (&format!("FS & FS C 1 {BIG5}"), "歡迎光臨\n珍珠奶茶 60\n"),
            ("FS & FS C 0 0xbbb6d3adb9e2c1d9 LF", "欢迎光临\n"),
            ("FS C 2 0xb0a8bbe7c7d5b4cfb4d9 LF", "감사합니다\n"),
            ("FS C 255 'é' FS C 0 0xbbb6d3adb9e2c1d9 LF", "é欢迎光临\n"),
        ] {
            print_with(&options, job).reads(text).is_quiet();
        }
    }
}

#[test]
fn the_same_numbers_are_still_japanese_for_japanese_text_and_on_an_epson() {
    // The second text is in half-width katakana, whose bytes are also well-formed Big5.
    print("FS C 1 0x8d878c76 LF").reads("合計\n");
    print("FS C 1 0xbab0cbb0 SP 0xb9b0b7 LF").reads("ｺｰﾋｰ ｹｰｷ\n");
    print_on("epson-tm-t20", "FS C 255").says(&["out-of-range"]);
}
