//! `GS k` and its settings. That the bars scan is shown by `tests/e2e/test_symbols.py`.

use crate::support::*;

/// Bars 10 rows tall, with modules of 2 dots and wide elements of 5.
fn bars(source: &str) -> Printed {
    print(&format!("GS h 10 GS w 2 {source}"))
}

/// The line below the bars.
fn legend(printed: &Printed) -> String {
    printed
        .receipt
        .text()
        .lines()
        .last()
        .unwrap()
        .trim()
        .to_owned()
}

#[test]
fn a_barcode_is_162_dots_tall_with_modules_of_3_and_no_quiet_zone() {
    // 1234567 and its check digit 0, between the guards.
    let modules = "101 0011001 0010011 0111101 0100011 01010 1001110 1010000 1000100 1110010 101"
        .replace(' ', "");
    let ink: Vec<Area> = modules
        .match_indices('1')
        .map(|(at, _)| (3 * at as u32, 0, 3, 162))
        .collect();
    print(EAN8).has_ink(&ink).is_long(162).is_quiet();
}

#[test]
fn each_symbology_has_its_width_in_both_forms() {
    for (number, data, width, scanned) in [
        (0, "03600029145", 190, "036000291452"),
        (2, "400638133393", 190, "4006381333931"),
        (3, "1234567", 134, "12345670"),
        // Four characters of six narrow and three wide elements, and three gaps.
        (4, "AB", 4 * 27 + 3 * 2, "AB"),
        // The start, two pairs of six narrow and four wide elements, and the stop.
        (5, "1234", 8 + 2 * 32 + 9, "1234"),
        (6, "A12B", 2 * 23 + 2 * 20 + 3 * 2, "A12B"),
    ] {
        for command in [
            format!("GS k {number} '{data}' NUL"),
            format!("GS k {} < '{data}' >", number + 65),
        ] {
            bars(&command)
                .has_boxes(&[(0, 0, width, 10)])
                .scans(&[scanned])
                .is_quiet();
        }
    }
    bars("GS k 1 '04210000526' NUL")
        .has_boxes(&[(0, 0, 102, 10)])
        .is_quiet();
    bars("GS k 72 < 'Ab' >")
        .has_boxes(&[(0, 0, 2 * (9 * 7 + 1), 10)])
        .scans(&["Ab"]);
    bars("GS k 73 < '{BAb' >")
        .has_boxes(&[(0, 0, 2 * (11 * 4 + 13), 10)])
        .scans(&["Ab"]);
}

#[test]
fn each_narrow_width_has_its_wide_one() {
    for (narrow, wide) in [(2, 5), (3, 8), (4, 10), (5, 13), (6, 16)] {
        bars(&format!("GS w {narrow} GS k 70 < '12' >")).has_boxes(&[(
            0,
            0,
            12 * narrow + 5 * wide,
            10,
        )]);
    }
    bars(&format!("GS w 1 GS w 7 GS h 0 {EAN8}"))
        .has_boxes(&[(0, 0, 134, 10)])
        .says(&["out-of-range"; 3]);
}

#[test]
fn the_digits_are_centred_four_dots_from_the_bars() {
    bars(&format!("GS H 1 {EAN8}"))
        .has_boxes(&[(19, 0, 96, 24), (0, 28, 134, 10)])
        .is_long(38);
    bars(&format!("GS H '2' GS f 1 {EAN8}"))
        .has_boxes(&[(0, 0, 134, 10), (31, 14, 72, 17)])
        .is_long(31);
    let digits = print("ESC $ 19w '12345670' LF").dots();
    let ink = &(&digits | &moved(&digits, 0, 42)) | &moved(&bars(EAN8).dots(), 0, 28);
    bars(&format!("GS H 3 {EAN8}")).has_dots(&ink).is_long(66);
}

#[test]
fn a_barcode_follows_the_margin_and_the_justification() {
    bars(&format!("ESC a 1 {EAN8}")).has_boxes(&[(221, 0, 134, 10)]);
    bars(&format!("GS L 30w ESC $ 5w {EAN8}")).has_boxes(&[(35, 0, 134, 10)]);
    bars(&format!("GS x 20 {EAN8}")).has_boxes(&[(20, 0, 134, 10)]);
}

#[test]
fn a_retail_code_with_all_its_digits_needs_no_nul() {
    for command in [
        "GS k 0 '036000291452'",
        "GS k 1 '042100005264'",
        "GS k 2 '4006381333931'",
        "GS k 3 '12345670'",
    ] {
        let text = bars(&format!("{command} '99' LF"))
            .is_long(40)
            .is_quiet()
            .receipt
            .text();
        assert!(text.ends_with("]\n99\n"), "{text}");
    }
}

#[test]
fn an_illegal_length_leaves_the_data_as_text() {
    bars("GS k 67 < '123' > LF")
        .reads("123\n")
        .is_long(30)
        .says(&["out-of-range"]);
    bars("GS k 70 < '123' > LF")
        .reads("123\n")
        .says(&["out-of-range"]);
    bars("GS k 73 < 'A' > LF")
        .reads("A\n")
        .says(&["out-of-range"]);
}

#[test]
fn an_illegal_byte_only_feeds_and_leaves_the_rest_as_text() {
    for command in ["GS k 68 < '1234x67' >", "GS k 4 'Ax67' NUL"] {
        bars(&format!("{command} LF"))
            .has_boxes(&[(0, 10, 24, 24)])
            .reads("67\n")
            .says(&["symbol-data"]);
    }
}

#[test]
fn a_barcode_wider_than_the_area_only_feeds() {
    bars(&format!("GS W 133w GS H 2 {EAN8} {BAR}"))
        .has_ink(&[(0, 38, 8, 2)])
        .says(&["symbol-too-large"]);
    bars(&format!("GS W 134w {EAN8}"))
        .has_boxes(&[(0, 0, 134, 10)])
        .is_quiet();
}

#[test]
fn a_supplied_check_digit_is_used_even_when_wrong() {
    bars("GS H 2 GS k 68 < '12345671' >")
        .reads("[ean8 12345671]\n  12345671\n")
        .says(&["check-digit"]);
}

#[test]
fn upc_e_is_compressed_by_the_first_rule_that_fits() {
    for (number, short) in [
        ("01220000345", "123452"),
        ("01230000045", "123453"),
        ("01234000005", "123454"),
        ("01234500007", "123457"),
    ] {
        let printed = bars(&format!("GS H 2 GS k 66 < '{number}' >"));
        assert_eq!(legend(printed.is_quiet()), short);
        printed.looks_like(&bars(&format!("GS H 2 GS k 66 < '{short}' >")));
    }
    bars("GS k 66 < '01234567890' >")
        .has_ink(&[])
        .says(&["symbol-data"]);
}

#[test]
fn code_39_gets_its_stars_and_ends_at_a_later_one() {
    for data in ["AB", "*AB", "AB*", "*AB*"] {
        bars(&format!("GS H 2 GS k 69 < '{data}' >"))
            .reads("[code39 AB]\n   *AB*\n")
            .is_quiet();
    }
    bars("GS k 69 < 'AB*CD' > LF").reads("[code39 AB]\nCD\n");
}

#[test]
fn itf_ended_by_nul_drops_an_odd_digit() {
    bars("GS k 5 '12345' NUL").scans(&["1234"]);
}

#[test]
fn codabar_needs_its_own_start_and_stop() {
    bars("GS k 71 < 'a12d' >").looks_like(&bars("GS k 71 < 'A12D' >"));
    bars("GS k 71 < '1234' > ")
        .has_boxes(&[(0, 0, 4 * 20 + 3 * 2, 10)])
        .says(&["symbol-data"]);
}

#[test]
fn code_93_shows_its_ends_and_control_codes_as_squares() {
    assert_eq!(
        legend(bars("GS H 2 GS k 72 < 'A' 0 1 0x1b 0x7f >").is_quiet()),
        "□A■U■A■A■T□"
    );
}

#[test]
fn code_128_takes_a_byte_for_each_pair_of_digits_in_set_c() {
    bars("GS k 73 < '{C' 0x0c2238 >")
        .scans(&["123456"])
        .has_boxes(&[(0, 0, 2 * (11 * 5 + 13), 10)])
        .is_quiet();
    bars("GS k 73 < '{C1234' >")
        .scans(&["49505152"])
        .says(&["code-set-c"]);
}

#[test]
fn code_128_changes_set_only_when_told_and_hides_that_from_its_text() {
    bars("GS k 73 < '{B123456' >").has_boxes(&[(0, 0, 2 * (11 * 8 + 13), 10)]);
    assert_eq!(
        legend(bars("GS H 2 GS k 73 < '{AA{Sb' 9 '{B{{{1c{C' 12 >").is_quiet()),
        "Ab { c12"
    );
}

#[test]
fn code_128_is_abandoned_at_a_byte_that_it_cannot_take() {
    for data in ["'ABok'", "'{B{Xok'", "'{Aaok'", "'{C' 100 'ok'", "'{C{Sok'"] {
        let text = bars(&format!("GS k 73 < {data} > LF"))
            .scans(&[])
            .says(&["symbol-data"])
            .receipt
            .text();
        assert!(text.ends_with("ok\n"), "{data}: {text}");
    }
}

#[test]
fn automatic_code_128_chooses_its_sets() {
    bars("GS k 79 < '123456' >").looks_like(&bars("GS k 73 < '{C' 12 34 56 >"));
    bars("GS k 79 < '{Ab' >").scans(&["{Ab"]);
}

#[test]
fn gs1_128_marks_its_identifiers_and_computes_a_requested_check_digit() {
    assert_eq!(
        legend(bars("GS H 2 GS k 74 < '(01)9501234567890*' >").is_quiet()),
        "(01)95012345678903"
    );
}

#[test]
fn each_databar_has_a_least_height() {
    for (number, data, modules) in [
        (75, "0001234567890", 33),
        (76, "0001234567890", 13),
        (77, "0001234567890", 10),
        (78, "(10)AB", 34),
    ] {
        bars(&format!("GS k {number} < '{data}' >"))
            .is_long(2 * modules)
            .is_quiet();
        bars(&format!("GS h 100 GS k {number} < '{data}' >")).is_long(100);
    }
    assert_eq!(
        legend(bars("GS H 2 GS k 75 < '0001234567890' >").is_quiet()),
        "(01)00012345678905"
    );
}
