//! Finding a built-in printer by name, and what those from escpos-printer-db print.

use tearoff::Profile;

use crate::support::{print_on, star};

#[test]
fn a_name_is_found_whatever_its_case_and_punctuation_and_without_its_maker() {
    for (typed, name) in [
        ("TM-T20", "epson-tm-t20"),
        ("Epson TM T20", "epson-tm-t20"),
        ("tm_t20ii", "epson-tm-t20"),
        ("TM-T20II-42col", "epson-tm-t20ii-42col"),
        ("TM-T88II", "epson-tm-t88ii"),
        ("TM-T88III", "epson-tm-t88iii"),
        ("GENERIC80", "generic-80"),
        ("TM-U220B", "epson-tm-u220"),
        ("i9", "elgin-i9"),
        ("TH230", "wincor-th230"),
        ("Wincor Nixdorf TH230+", "wincor-th230plus"),
        ("POS5890", "zjiang-pos-5890"),
        ("Sunmi V2", "sunmi-v2"),
    ] {
        assert_eq!(Profile::builtin(typed).unwrap().name(), name);
    }
    let extended = Profile::from_toml("extends = 'SRP 350'").unwrap();
    assert_eq!(extended.dpi(), 180);
}

#[test]
fn any_other_name_is_refused_with_the_nearest() {
    for (typed, expected) in [
        ("58", "could be generic-58 or clone-58;"),
        ("RP-F10", "mean seiko-rp-f10-58mm or seiko-rp-f10-80mm?"),
        ("epsno-tm-m30", "mean epson-tm-m30?"),
        ("TM-T88VI", "mean epson-tm-t88v?"),
        ("sunmi", "mean sunmi-v2?"),
        ("laserjet-4080", "is not known; choose from generic-80"),
        ("", "is not known; choose from generic-80"),
    ] {
        let message = Profile::builtin(typed).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn lines_wrap_at_the_columns_that_the_database_gives() {
    for (name, columns_by_font) in [
        ("citizen-ct-s651", [48, 64]),
        ("epson-tm-t20ii-42col", [42, 60]),
        ("epson-tm-t88iv", [42, 56]),
        ("metapace-t-1", [42, 56]),
        ("sunmi-v2", [32, 42]),
        ("wincor-th230", [44, 57]),
        // The database has 12 and 9 for this one, which are the widths of its cells.
        ("netum-nt-80-v-ul", [48, 64]),
    ] {
        for (font, columns) in columns_by_font.into_iter().enumerate() {
            let line = "x".repeat(columns);
            print_on(name, &format!("ESC M {font} '{line}y' LF")).reads(&format!("{line}\ny\n"));
        }
    }
}

#[test]
fn each_printer_has_its_own_page_numbers() {
    for (name, job, text) in [
        ("clone-58", "ESC t 73 0xc4 LF", "Д\n"),
        ("rongta-rp326", "ESC t 6 0xc4 LF", "Д\n"),
        ("wincor-th230", "ESC t 8 0x80 LF", "€\n"),
        // The database has cp862 here, but page 18 is cp852 on every Epson.
        ("epson-tm-t88iii", "ESC t 18 0x9d LF", "Ł\n"),
    ] {
        print_on(name, job).reads(text).is_quiet();
    }
}

#[test]
fn a_page_that_only_tearoff_lacks_is_not_blamed_on_the_printer() {
    star("ESC GS t 72 0xc4 LF").says(&["not-drawn"]);
    star("ESC GS t 79 'plain' LF").is_quiet();
    star("ESC GS t 50 0xc4 LF").says(&["unsupported-command"]);
    // Page 39 is ISO 8859-5 there.
    print_on("rongta-rp326", "ESC t 39 0xc4 LF").says(&["not-drawn"]);
}

#[test]
fn a_warning_about_a_page_number_names_the_printers_that_have_it() {
    print_on("generic-58", "ESC t 73 0xc4 LF")
        .says(&["not-drawn"])
        .mentions("page 73 is cp1251 on clone-58");
    print_on("generic-58", "ESC t 92 0xc4 LF")
        .reads("─\n")
        .mentions("keeps the page that it had; page 92 is cp1256 on clone-58");
}

#[test]
fn a_lacked_choice_is_not_said_to_print_as_text() {
    for job in ["ESC M 2", "ESC R 14", "GS I 66"] {
        print_on("bixolon-srp-350", job).mentions("and skips it");
    }
}

#[test]
fn a_printer_warns_of_the_symbols_that_it_lacks() {
    for name in ["epson-tm-t88iii", "wincor-th230"] {
        print_on(name, "GS ( k [ 49 67 3 ]").says(&["unsupported-command"]);
    }
    print_on("wincor-th230plus", "GS ( k [ 49 67 3 ]").is_quiet();
}

#[test]
fn a_sunmi_selects_utf8_with_its_own_command() {
    print_on("sunmi-v2", "FS C 255 0xc3a9 LF")
        .reads("é\n")
        .is_quiet();
}
