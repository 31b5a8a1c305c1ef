use super::{escpos, refusal, star, widths};
use crate::symbol::BarcodeWarning;
use crate::symbol::Symbology::{
    Code128, DataBar, DataBarExpanded, DataBarLimited, DataBarTruncated, Gs1_128,
};

#[test]
fn gs1_128_opens_with_fnc1_and_leaves_its_marks_out_of_the_bars() {
    let spelled = widths(&escpos(Code128, b"{C{1\x01\x5f\x01\x17\x2d\x43\x59\x03"));
    for (data, hri) in [
        ("0195012345678903", "0195012345678903"),
        ("(01)9501234567890*", "(01)95012345678903"),
        ("01 9501234567890*", "01 95012345678903"),
    ] {
        let barcode = escpos(Gs1_128, data.as_bytes());
        assert_eq!(
            (&*barcode.hri, &*barcode.data, &barcode.warnings[..]),
            (hri, "(01)95012345678903", &[][..])
        );
        assert_eq!(widths(&barcode), spelled);
    }
}

#[test]
fn a_field_of_variable_length_needs_fnc1_before_the_next() {
    let separated = escpos(Gs1_128, b"(10)AB{1(17)260101");
    assert_eq!(
        (&*separated.data, &separated.warnings[..]),
        ("(10)AB(17)260101", &[][..])
    );
    assert_eq!(star(Gs1_128, b"(10)AB%1(17)260101"), separated);
    let run_together = escpos(Gs1_128, b"(10)AB(17)260101");
    assert_eq!(run_together.data, "(10)AB17260101");
    assert!(
        matches!(&run_together.warnings[..], [BarcodeWarning::Other(text)]
            if text.to_string().contains("FNC1"))
    );
}

#[test]
fn a_wrong_item_check_digit_is_kept_and_is_a_concern() {
    for symbology in [Gs1_128, DataBarExpanded] {
        let barcode = escpos(symbology, b"(01)95012345678904");
        assert!(matches!(
            barcode.warnings[..],
            [BarcodeWarning::WrongCheckDigit(_)]
        ));
        assert_ne!(
            widths(&barcode),
            widths(&escpos(symbology, b"(01)95012345678903"))
        );
    }
}

#[test]
fn databar_item_numbers_match_zint() {
    let omnidirectional = "111416111319111221124211413311117512123133111";
    let limited = "121421121312132111111112321113312111111541111";
    for (symbology, expected, width, height) in [
        (DataBar, omnidirectional, 96, 33),
        (DataBarTruncated, omnidirectional, 96, 13),
        (DataBarLimited, limited, 79, 10),
    ] {
        let barcode = escpos(symbology, b"0200123456789");
        assert_eq!(
            (&*widths(&barcode), &*barcode.data),
            (expected, "(01)02001234567893")
        );
        assert_eq!(
            (barcode.width_dots(1, 1), barcode.min_height_modules),
            (width, height)
        );
    }
    assert!(refusal(DataBarLimited, b"2200123456789").contains("start with 0 or 1"));
}

#[test]
fn databar_expanded_matches_zint() {
    for (data, expected) in [
        (
            "(01)02001234567893(3103)000750",
            "13211333118411131311431231224211643312112342\
             1115223364111211233414132321118233111314311",
        ),
        (
            "(01)90012345678908(3103)001750",
            "11321512218411341223111141322311463211333131411143236411112412511",
        ),
        (
            "(01)90012345678908(3102)012345(15)991231",
            "12152231118411113215221142215111643311242133\
             4121114364113125121213421123118233214114111",
        ),
        (
            "(01)90012345678908(3922)795",
            "1125131131841112351122114221511164331124213341211143641112413114232132131182311",
        ),
        (
            "(10)ABC-DE",
            "11133313218411131711211162411111463231531111312311536411111541131",
        ),
        (
            "(21)lot_x",
            "11133412218411151412211122613111463231311514422111236411212121531",
        ),
    ] {
        assert_eq!(
            widths(&escpos(DataBarExpanded, data.as_bytes())),
            expected,
            "{data}"
        );
    }
    assert!(refusal(DataBarExpanded, &[b'9'; 80]).contains("cannot hold"));
}
