use super::{escpos, refusal, star, widths};
use crate::symbol::Symbology::{Codabar, Code39, Code93, Ean8, Ean13, Itf, UpcA, UpcE};
use crate::symbol::{
    Barcode, BarcodeDialect, BarcodeWarning, DataEnd, escpos_data_end, escpos_length_is_legal,
};

#[test]
fn a_missing_check_digit_is_added() {
    for (symbology, data, read, modules) in [
        (UpcA, "03600029145", "036000291452", 95),
        (Ean13, "200123456789", "2001234567893", 95),
        (Ean8, "2012345", "20123451", 67),
    ] {
        let barcode = escpos(symbology, data.as_bytes());
        assert_eq!(
            (&*barcode.data, &*barcode.hri, barcode.width_dots(3, 8)),
            (read, read, 3 * modules)
        );
        assert_eq!(barcode, escpos(symbology, read.as_bytes()));
    }
}

#[test]
fn escpos_prints_a_wrong_check_digit_and_star_replaces_it() {
    let kept = escpos(Ean8, b"20123459");
    let replaced = star(Ean8, b"20123459");
    assert!(widths(&kept).ends_with("3112111") && widths(&replaced).ends_with("2221111"));
    assert_eq!((&*kept.data, &*replaced.data), ("20123459", "20123451"));
    for barcode in [kept, replaced] {
        let [BarcodeWarning::WrongCheckDigit(text)] = &barcode.warnings[..] else {
            panic!("{:?}", barcode.warnings);
        };
        assert!(text.to_string().contains("is 9 but should be 1"));
    }
}

#[test]
fn every_length_of_upc_e_gives_the_same_bars() {
    for data in [
        "123456",
        "0123456",
        "01234565",
        "01234500006",
        "012345000065",
    ] {
        let barcode = escpos(UpcE, data.as_bytes());
        assert_eq!((&*barcode.data, &*barcode.hri), ("01234565", "123456"));
        // Check digit 5: even, odd, odd, even, even, odd.
        assert_eq!(
            widths(&barcode),
            "111 1222 2122 1411 2311 1321 1114 111111".replace(' ', "")
        );
    }
}

#[test]
fn upc_e_drops_zeros_by_the_first_rule_that_fits() {
    for (data, six) in [
        ("01220000345", "123452"),
        ("01230000045", "123453"),
        ("01234000005", "123454"),
    ] {
        assert_eq!(escpos(UpcE, data.as_bytes()).hri, six);
    }
    assert!(refusal(UpcE, b"01234500004").contains("use UPC-A"));
    assert!(refusal(UpcE, b"11234500006").contains("does not start with 0"));
}

#[test]
fn code39_gets_its_asterisks_and_ends_at_a_later_one() {
    let barcode = escpos(Code39, b"A1");
    assert_eq!((&*barcode.data, &*barcode.hri), ("A1", "*A1*"));
    // Four characters of six narrow and three wide elements, and three gaps.
    assert_eq!(barcode.width_dots(2, 5), 4 * (6 * 2 + 3 * 5) + 3 * 2);
    assert_eq!(barcode, escpos(Code39, b"*A1*"));
    assert_eq!(escpos_data_end(Code39, b"*A1*lower"), DataEnd::EndsAfter(4));
    assert_eq!(escpos_data_end(Code39, b"*Ab*"), DataEnd::IllegalAt(2));
    assert!(
        refusal(Code39, b"*Ab")
            .starts_with("CODE39 cannot take 'b' (0x62) as byte 3 of its data; ")
    );
}

#[test]
fn odd_itf_loses_a_digit_in_escpos_and_gains_a_zero_in_star() {
    let dropped = escpos(Itf, b"123");
    assert_eq!(widths(&dropped), "1111 2112111122 211".replace(' ', ""));
    assert!(matches!(dropped.warnings[..], [BarcodeWarning::Other(_)]));
    assert_eq!(star(Itf, b"123"), escpos(Itf, b"0123"));
    assert!(!escpos_length_is_legal(Itf, 3));
}

#[test]
fn codabar_tells_b_from_c_and_has_a_plus() {
    let barcode = escpos(Codabar, b"b+C");
    assert_eq!(
        widths(&barcode),
        "1212112 1 1121212 1 1112122".replace(' ', "")
    );
    assert_eq!((&*barcode.data, &barcode.warnings[..]), ("B+C", &[][..]));
}

#[test]
fn codabar_without_its_ends_is_a_concern() {
    for data in ["1234", "A1234", "A1B2C"] {
        assert!(
            matches!(
                escpos(Codabar, data.as_bytes()).warnings[..],
                [BarcodeWarning::Other(_)]
            ),
            "{data}"
        );
    }
}

#[test]
fn code93_has_two_check_characters() {
    // 1, 16, 2: C = 3 + 32 + 2 = 37, and K = (4 + 48 + 4 + 37) mod 47 = 46.
    let expected = "111141 111213 112113 111312 311112 122211 111141 1";
    assert_eq!(widths(&escpos(Code93, b"1G2")), expected.replace(' ', ""));
}

#[test]
fn code93_shifts_for_the_rest_of_ascii() {
    let barcode = escpos(Code93, b"a\0\x7f");
    assert_eq!(
        (&*barcode.hri, barcode.width_dots(1, 1)),
        ("□a■U■T□", 9 * (6 + 4) + 1)
    );
    assert_eq!(widths(&star(Code93, b"a%@%5")), widths(&barcode));
    assert!(Barcode::encode(Code93, BarcodeDialect::Star, b"%1").is_err());
}
