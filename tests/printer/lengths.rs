//! A picture or symbol of the wrong length gets one warning, and a right one gets none.

use tearoff::{Language, Options};

use crate::notation::hex;
use crate::support::*;

const TEXT: &str = "'Order 17 table 4' LF 'Tea           2.00' LF 'Total 4.00' LF";
const PRINT_QR: &str = "GS ( k [ 49 81 48 ]";

/// Dots like those of a logo: a frame, a slanting line and a patch of noise.
fn dots(line_bytes: usize, lines: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut dots = vec![0; line_bytes * lines];
    for (index, line) in dots.chunks_mut(line_bytes).enumerate() {
        line[0] = 0xf0;
        line[line_bytes - 1] |= 0x03;
        line[index / 8 % line_bytes] |= 0x80 >> (index % 8);
        line[line_bytes / 2] |= rng.u8(..) & 0x87;
    }
    hex(&dots)
}

#[track_caller]
fn escpos(source: &str) -> Printed {
    print_drained(&Options::new().language(Language::EscPos), source)
}

#[track_caller]
fn star(source: &str) -> Printed {
    print_drained(&model("star-tsp650"), source)
}

#[track_caller]
fn assert_wrong(printed: &Printed, declared: usize, likely: usize) {
    printed
        .says(&["wrong-length"])
        .mentions(&format!("declares {declared} bytes"))
        .mentions(&format!("seems to have {likely}"));
}

#[test]
fn every_escpos_picture_is_checked_both_ways() {
    // Each has 24 bytes in a line, and N stands for the number of lines.
    let dots = dots(24, 40);
    for (command, printing) in [
        ("GS v '0' 0 24w Nw", ""),
        ("DC2 * N 24", ""),
        ("GS * N 3", "GS / 0"),
        ("FS q 1 Nw 3w", "FS p 1 0"),
    ] {
        let job = |lines: usize| {
            let command = command.replace('N', &lines.to_string());
            escpos(&format!("{command} {dots} {printing} {TEXT} GS V 66 0"))
        };
        job(40).is_quiet();
        for lines in [30, 39, 41, 42, 80] {
            assert_wrong(&job(lines), lines * 24, 960);
        }
    }
}

#[test]
fn every_star_picture_is_checked_both_ways() {
    let dots = dots(24, 16);
    for (command, unit_bytes, printing) in [
        ("ESC GS S 1 24w Nw 0", 24, ""),
        ("ESC k Nw", 24, "LF"),
        ("ESC X Nw", 3, "LF"),
        ("ESC L Nw", 1, "LF"),
        ("ESC FS q 1 Nw 3w", 24, "ESC FS p 1 0"),
    ] {
        let job = |bytes: usize| {
            let command = command.replace('N', &(bytes / unit_bytes).to_string());
            star(&format!("{command} {dots} {printing} {TEXT} ESC d 2"))
        };
        job(384).is_quiet();
        for bytes in [336, 408, 504] {
            assert_wrong(&job(bytes), bytes, 384);
        }
    }
}

#[test]
fn rows_that_are_too_short_are_told_from_too_few_rows() {
    let dots = dots(13, 96);
    escpos(&format!("GS v '0' 0 12w 96w {dots} 'Tea' LF"))
        .says(&["wrong-length"])
        .mentions("1152 bytes of dots (96 rows of 12) but seems to have 1248 (96 rows of 13)");
    escpos(&format!("GS v '0' 0 13w 48w {dots} 'Tea' LF")).mentions("1248 (96 rows of 13)");
    escpos(&format!("GS v '0' 0 104w 96w {dots} LF GS V 66 0"))
        .says(&["wrong-length"])
        .mentions("1248 (96 rows of 13)");
}

#[test]
fn a_fault_in_every_strip_is_named_once() {
    let band = dots(3, 120);
    for columns in [100, 119, 121, 150, 360] {
        let bands = format!("ESC * 33 {columns}w {band} LF ").repeat(5);
        let printed = escpos(&format!("ESC 3 0 {bands} ESC 2 {TEXT} GS V 66 0"));
        assert_wrong(&printed, columns * 3, 360);
    }
    for length in [10, 14] {
        let rows = format!("b {length}w {} ", dots(12, 1)).repeat(9);
        assert_wrong(&star(&format!("ESC * r A {rows} ESC * r B")), length, 12);
    }
}

#[test]
fn a_graphic_is_checked_against_its_own_size() {
    let dots = dots(24, 40);
    let job = |length: usize, rows: usize| {
        let store = format!("GS ( L {length}w 48 112 48 1 1 49 192w {rows}w {dots}");
        escpos(&format!("{store} GS ( L [ 48 50 ] {TEXT} GS V 66 0"))
    };
    job(970, 40).is_quiet();
    for length in [202, 960, 973, 990, 9000] {
        assert_wrong(&job(length, 40), length - 10, 960);
    }
    for (rows, size) in [(20, "come to 480"), (41, "come to 984")] {
        job(970, rows).says(&["wrong-length"]).mentions(size);
    }
}

#[test]
fn a_qr_code_that_is_too_short_prints_shortened() {
    let printed = escpos(&format!("GS ( k 7w 49 80 48 'abcd' 'e'*256 {PRINT_QR} LF"));
    assert_wrong(&printed, 4, 260);
    printed.scans(&["abcd"]).mentions("high byte");
}

#[test]
fn every_symbol_is_checked_both_ways() {
    let data = "'https://example.com/r/12'";
    for length in [21, 25, 27, 32, 45, 300] {
        let store = format!("GS ( k {}w 49 80 48 {data}", length + 3);
        assert_wrong(&escpos(&format!("{store} {PRINT_QR} {TEXT}")), length, 24);
        let store = format!("ESC GS y D '1' 0 {length}w {data}");
        assert_wrong(&star(&format!("{store} ESC GS y P {TEXT}")), length, 24);
    }
    for length in [22, 30, 300] {
        let symbol = format!("ESC Z 0 0 3 {length}w {data}");
        assert_wrong(&escpos(&format!("{symbol} LF ESC a 1 {TEXT}")), length, 24);
    }
    for length in [8, 11, 14, 200] {
        let barcode = format!("GS k 73 {length} '{{B12345678'");
        assert_wrong(&escpos(&format!("{barcode} LF {TEXT}")), length, 10);
    }
}

#[test]
fn a_barcode_with_no_terminator_is_named() {
    for rest in [
        "LF 'Tea' LF",
        "'Thanks' LF",
        "ESC a 0 'Tea' LF",
        "GS V 0",
        "",
    ] {
        escpos(&format!("GS k 4 'AB12' {rest}"))
            .says(&["missing-parameter"])
            .mentions("send NUL (00)");
    }
    star(&format!("ESC b 6 2 2 40 'AB12' LF {TEXT} ESC d 2"))
        .says(&["missing-parameter"])
        .mentions("send RS (1e) after \"AB12\"");
    escpos("GS k 4 'ABc1' NUL LF").says(&["symbol-data"]);
}

#[test]
fn what_may_rightly_follow_data_is_no_fault() {
    let picture = format!("GS v '0' 0 24w 8w {}", dots(24, 8));
    for source in [
        format!("{picture} NUL*24 {TEXT}"),
        format!("{picture} 0xc4*48 LF"),
        format!("{picture} '-'*24 LF"),
        format!("GS v '0' 0 24w 8w 0*192 NUL*8 {TEXT}"),
        format!("GS ( k [ 49 80 48 'https://a.example' ] 'Scan me' LF {PRINT_QR}"),
        format!("GS ( k [ 49 80 48 'A' GS '21' CR LF ] {PRINT_QR}"),
        "GS k 73 < '{B12345678' > '12345678' LF".to_owned(),
        "GS k 73 < '{C' 12 27 64 10 > 'Thanks' LF".to_owned(),
        "GS k 2 '4006381333931' LF GS k 4 '*AB*' LF".to_owned(),
    ] {
        escpos(&source).is_quiet();
    }
    escpos(&format!("GS v '0' 0 24w 80w {}", dots(24, 8))).says(&["truncated-command"]);
}

#[test]
fn consequences_go_with_their_cause_and_other_faults_stay() {
    let spilled = format!("GS v '0' 0 24w 30w {} {TEXT}", dots(24, 40));
    let job = format!("GS w 9 {spilled} GS w 8 LF");
    escpos(&job).says(&["out-of-range", "wrong-length", "out-of-range"]);
    let allowing = |code| Options::new().allow(code).unwrap();
    print_drained(&allowing("wrong-length"), &spilled).is_quiet();
    print_drained(&allowing("ignored-byte"), &spilled).says(&["wrong-length"]);
}

#[test]
fn the_dots_of_a_dropped_picture_are_folded_into_why_it_was_dropped() {
    let picture = format!("GS v '0' 0 24w 40w {}", dots(24, 40));
    escpos(&format!("'Shop' {picture} {TEXT}")).says(&["dropped-mid-line"]);
}
