//! Text that was damaged before it was sent, lies on other text, or runs over its line.

use crate::support::print;

#[test]
fn replacement_characters_are_blamed_on_the_conversion_once() {
    print("ESC @ 'Caf\u{fffd} cr\u{fffd}me' LF 'Th\u{fffd}' LF")
        .says(&["reencoded-dump"])
        .mentions("lost before the job was sent");
}

#[test]
fn text_that_reads_only_once_a_conversion_is_undone_is_a_reencoded_dump() {
    // These are the bytes of "가나다" in EUC-KR and of "Спасибо" in Windows-1251, read as Latin-1.
    for converted in ["°¡³ª´Ù", "Ñïàñèáî çà ïîêóïêó"] {
        print(&format!("'{converted}' LF"))
            .says(&["reencoded-dump"])
            .mentions("--input reencoded");
    }
    print("'Café crème à 20°C' LF").says(&["utf8-text"]);
}

#[test]
fn text_on_other_text_is_reported_in_a_line_and_on_a_page() {
    print("'ABCD' ESC $ 0w 'WXYZ' LF")
        .says(&["overprint"])
        .mentions(r#""WXYZ" is printed on top of "ABCD""#);
    for direction in 0..4 {
        let start = format!("GS P 203 203 ESC L ESC T {direction} GS $ 100w 'ABCD    ' GS $ 104w");
        print(&format!("{start} ESC $ 24w 'WX' FF")).says(&["overprint"]);
        print(&format!("{start} ESC $ 48w 'WX' FF")).is_quiet();
    }
}

#[test]
fn overprinting_that_is_meant_is_quiet() {
    for upper in [
        "'Sale 9.99'",
        "'---------'",
        "'XXXXXXXXX'",
        "'     9.99'",
        "'_'",
    ] {
        print(&format!("'Sale 9.99' ESC $ 0w {upper} LF")).is_quiet();
    }
    print("'Sale' ESC $ 1w 'Sale' LF").is_quiet();
    print("ESC $ 120w '9.99' ESC $ 0w 'Tea' LF").is_quiet();
}

#[test]
fn a_double_width_total_overflows_at_any_amount_of_padding() {
    for spaces in 23..100 {
        print(&format!("ESC ! 32 A SP*{spaces} '1' LF"))
            .says(&["line-overflow"])
            .mentions(&format!("is {} character", spaces + 2 - 24));
    }
    print("ESC ! 32 A SP*22 '1' LF").is_quiet();
    print("ESC ! 32 'TOTAL' SP*15 '5.00' 'CASH' SP*15 '10.00' LF").is_quiet();
}

#[test]
fn the_places_that_a_tab_passes_over_count_as_fitting() {
    print("ESC D 45 NUL A HT '12345' LF").mentions("2 characters too long for the 48 that fit");
}
