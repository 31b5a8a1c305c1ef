use super::{escpos, refusal, star, widths};
use crate::symbol::Symbology::Code128;
use crate::symbol::{Barcode, BarcodeDialect, BarcodeWarning, DataEnd, escpos_data_end};

#[test]
fn shift_and_del_are_encoded() {
    // Start A, shift, DEL, and (103 + 98 + 2 × 95) mod 103 = 82.
    let barcode = escpos(Code128, b"{A{S\x7f");
    assert_eq!(
        widths(&barcode),
        "211412 411311 114113 121241 2331112".replace(' ', "")
    );
    assert_eq!((&*barcode.data, &*barcode.hri), ("\x7f", " "));
}

#[test]
fn escapes_are_read_as_a_scanner_reads_them() {
    let barcode = escpos(Code128, b"{BNo.{{{C\x0c\x22{1{A{4A{2");
    assert_eq!(
        (&*barcode.data, &*barcode.hri),
        ("No.{1234\x1dÁ", "No.{1234  Á ")
    );
    assert_eq!(escpos(Code128, b"{C{1\x0b\x1a\x03\x0e").data, "(11)260314");
}

#[test]
fn ascii_digits_in_set_c_are_a_concern_and_true_pairs_are_not() {
    let mistaken = escpos(Code128, b"{C1234");
    assert_eq!(mistaken.data, "49505152");
    assert!(matches!(
        mistaken.warnings[..],
        [BarcodeWarning::AsciiDigitsInSetC(_)]
    ));
    for data in [
        &b"{C\x0c\x22\x38"[..],
        b"{B123{C\x32",
        b"{C\x31\x32\x33\x07",
    ] {
        assert_eq!(escpos(Code128, data).warnings, []);
    }
}

#[test]
fn the_first_illegal_byte_abandons_the_command() {
    let cases = [
        ("123", 0),
        ("{X", 1),
        ("{Aa", 2),
        ("{B\n", 2),
        ("{Cd", 2),
        ("{B1{x", 4),
        ("{C{S", 3),
        ("{A{{", 3),
        ("{B{Sa", 4),
    ];
    for (data, index) in cases {
        assert_eq!(
            escpos_data_end(Code128, data.as_bytes()),
            DataEnd::IllegalAt(index),
            "{data}"
        );
    }
    for unfinished in ["{", "{B1{", "{B1{S"] {
        assert_eq!(
            escpos_data_end(Code128, unfinished.as_bytes()),
            DataEnd::Whole
        );
        assert!(refusal(Code128, unfinished.as_bytes()).contains("ends within"));
    }
}

#[test]
fn automatic_sets_give_the_shortest_symbol() {
    for (data, spelled) in [
        (&b"123456"[..], &b"{C\x0c\x22\x38"[..]),
        (b"ab\ncd", b"{Bab{S\ncd"),
        (b"x123456", b"{Bx{C\x0c\x22\x38"),
        (b"{\xe9", b"{B{{{4i"),
    ] {
        let barcode = Barcode::encode(Code128, BarcodeDialect::EscPosAuto, data).unwrap();
        assert_eq!(
            widths(&barcode),
            widths(&escpos(Code128, spelled)),
            "{}",
            data.escape_ascii()
        );
    }
}

#[test]
fn star_picks_its_start_and_keeps_a_set_that_was_asked_for() {
    for (data, spelled) in [
        (&b"123456"[..], &b"{C\x0c\x22\x38"[..]),
        (b"%IA%0", b"{A\tA%"),
        (b"AB", b"{BAB"),
        (b"%7123456", b"{B123456"),
        (b"%812ab%1", b"{C\x0c{Bab{1"),
    ] {
        assert_eq!(
            star(Code128, data),
            escpos(Code128, spelled),
            "{}",
            data.escape_ascii()
        );
    }
}
