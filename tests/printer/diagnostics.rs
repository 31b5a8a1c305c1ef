//! Each diagnostic fires on its mistake, at the offset marked `>>`, and not on the nearest correct
//! job.

use tearoff::{Limits, Options, Severity};

use crate::notation::{bytes, hex, marked_offset};
use crate::support::*;

#[track_caller]
fn assert_fires_with(options: &Options, code: &str, mistaken: &str, mended: &[&str]) {
    let printed = print_with(options, mistaken);
    let found = printed
        .says(&[code])
        .receipt
        .diagnostics
        .iter()
        .find(|found| found.code == code)
        .unwrap();
    assert_eq!(found.offset, marked_offset(mistaken), "{mistaken}");
    assert!(
        found.message.contains("; "),
        "no advice in {}",
        found.message
    );
    for source in mended {
        print_with(options, source).is_quiet();
    }
}

#[track_caller]
fn assert_fires(code: &str, mistaken: &str, mended: &[&str]) {
    assert_fires_with(&Options::new(), code, mistaken, mended);
}

#[test]
fn commands_that_are_unknown_unsupported_or_malformed_are_reported() {
    assert_fires("unknown-command", "A LF >> GS ~ LF", &["A LF GS ! 0 LF"]);
    assert_fires("ignored-byte", "A >> STX LF", &["A NUL CR LF"]);
    assert_fires("out-of-range", "A LF >> GS w 7", &["A LF GS w 6"]);
    assert_fires("truncated-command", "A LF >> GS V 65", &["A LF GS V 65 0"]);
    assert_fires("truncated-command", "A LF >> ESC", &[]);
    assert_fires(
        "not-emulated",
        "A LF >> GS ( M [ 1 1 ]",
        &["A LF GS ( K [ 49 1 ]"],
    );
    assert_fires(
        "not-drawn",
        "A LF >> GS ( k [ 50 81 48 ]",
        &["A LF GS ( k [ 50 65 50 ]"],
    );
    assert_fires_with(
        &model("bixolon-srp-350"),
        "unsupported-command",
        "A LF >> ESC t 16",
        &["A LF ESC t 19"],
    );
}

#[test]
fn a_command_in_the_wrong_place_is_reported_if_that_matters() {
    assert_fires(
        "dropped-mid-line",
        "A >> ESC a 1 LF",
        &["A LF ESC a 1", "A ESC a 0 ESC { 0 GS L 0w GS W 576w LF"],
    );
    assert_fires(
        "wrong-mode",
        "ESC L A >> GS V 65 0 FF",
        &["ESC L A FF GS V 65 0"],
    );
    assert_fires(
        "deselected",
        "A LF ESC = 0 >> B LF",
        &["ESC = 0 ESC = 1 A LF", "A LF ESC = 0"],
    );
    assert_fires("bad-macro", "A LF >> GS : B LF", &["A LF GS : B LF GS :"]);
    assert_fires("outside-area", "A >> ESC $ 600w LF", &["A ESC $ 564w B LF"]);
}

#[test]
fn real_time_commands_hidden_in_data_are_reported() {
    let forbidden = "GS ( D [ 20 1 0 ] GS v '0' 0 5w 1w DLE DC4 1 0 1";
    assert_fires(
        "hidden-real-time",
        "GS v '0' 0 5w 1w >> DLE DC4 1 0 1",
        &[forbidden, "A LF DLE DC4 1 0 1"],
    );
    assert_fires(
        "hidden-real-time-query",
        "GS v '0' 0 4w 1w 0 >> DLE EOT 1",
        &["A DLE EOT 1 LF", "GS v '0' 0 1w 1w 0 DLE EOT 1"],
    );
}

#[test]
fn data_that_never_prints_is_reported_and_quoted() {
    assert_fires(
        "unprinted-data",
        "A LF >> 'Thank you'",
        &["A LF 'Thank you' LF", "A LF SP SP", "A LF HT"],
    );
    assert_fires(
        "unprinted-page",
        "ESC L >> 'Coupon' ESC S",
        &["ESC L 'Coupon' FF", "ESC L ESC S", "ESC L A CAN ESC S"],
    );
    print("'Thank you'").mentions("Thank you");
}

#[test]
fn utf_8_sent_to_a_code_page_is_reported_with_a_page_that_holds_it() {
    assert_fires(
        "utf8-text",
        "'Caf' >> 'é' LF",
        &[
            "'Caf' 0x82 LF",
            "FS ( C [ 48 2 ] 'Café' LF",
            "0xc3c4c4b4 LF",
            "0xc3b4 LF",
        ],
    );
    print("'Café' LF").mentions("encode the text as cp437, which ESC t 0 selects");
    print("'Pão' LF").mentions("ESC t 16");
    print("'Спасибо' LF")
        .says(&["utf8-text"])
        .mentions("ESC t 17");
    print("ESC t 16 '5 €' LF")
        .says(&["utf8-text"])
        .mentions("cp1252");
    print("'谢谢惠顾' LF").says(&["utf8-text"]);
}

#[test]
fn utf_8_is_reported_in_rarer_scripts_and_among_bytes_that_are_not_utf_8() {
    for text in [
        "'Əli'",
        "'gʻisht'",
        "'ሰላም'",
        "'ខ្មែរ'",
        "0xb3 ' Café crème ' 0xb3",
        "'Crème brûl' 0xc3 '  2.00'",
    ] {
        print(&format!("{text} LF")).says(&["utf8-text"]);
    }
}

#[test]
fn accented_letters_that_happen_to_be_utf_8_are_not_reported() {
    print("ESC t 18 'BAL' 0xd6ac 'EK' LF 'pam' 0xd89c LF")
        .reads("BALÍČEK\npaměť\n")
        .is_quiet();
    print("ESC t 2 'SU' 0xd680 'A' LF")
        .reads("SUÍÇA\n")
        .is_quiet();
}

#[test]
fn a_doubled_vowel_in_utf_8_is_no_sign_of_a_converted_dump() {
    print("'PÄÄRYNÄ' LF").says(&["utf8-text"]);
    print("'ÄÄÄÄ' LF").mentions("converted from Latin-1");
}

#[test]
fn a_2d_symbol_that_is_stored_and_never_asked_for_is_reported() {
    let store = "GS ( k [ 49 80 48 'hello' ]";
    let (printed, measured) = (
        format!("{store} GS ( k [ 49 81 48 ]"),
        format!("A LF {store} GS ( k [ 49 82 48 ]"),
    );
    assert_fires(
        "unprinted-data",
        &format!("A LF >> {store}"),
        &[&printed, &measured],
    );
}

#[test]
fn a_double_width_line_padded_for_the_normal_size_is_reported() {
    let two_rows = "GS ! 0x10 'TOTAL' SP*19 SP*10 '2.00' SP*10 LF";
    assert_fires(
        "line-overflow",
        "GS ! 0x10 'TOTAL' SP*19 >> SP*20 '2.00' LF",
        &["GS ! 0x10 'TOTAL' SP*15 '2.00' LF", two_rows],
    );
}

#[test]
fn stripes_are_seen_in_a_dithered_picture_whose_dots_do_not_line_up() {
    print("GS v '0' 0 1w 1w 0xaa ESC J 8 GS v '0' 0 1w 1w 0x55").says(&["image-stripes"]);
}

#[test]
fn stripes_from_the_spacing_of_a_180_dpi_model_point_to_the_printer() {
    let job = "GS P 180 180 ESC 3 24 ESC * 33 1w 0xffffff LF ESC * 33 1w 0xffffff LF";
    print(job).says(&["image-stripes"]).mentions("180 dpi");
    print_on("epson-tm-t88v", job).is_quiet();
}

#[test]
fn a_dump_that_was_converted_to_utf_8_is_reported() {
    let job = bytes("ESC @ GS v '0' 0 4w 4w 0xff81*8 ESC p 0 25 250");
    let converted: String = job.iter().map(|&byte| char::from(byte)).collect();
    let codes = |job: &[u8]| {
        print(&hex(job))
            .receipt
            .diagnostics
            .iter()
            .map(|found| found.code)
            .collect::<Vec<_>>()
    };
    assert!(codes(converted.as_bytes()).contains(&"reencoded-dump"));
    assert_eq!(codes(&job), [""; 0]);
}

#[test]
fn a_dump_whose_bytes_were_replaced_is_reported_though_some_spelled_a_character() {
    let job = bytes("GS v '0' 0 4w 2w 0xff00e383a1 0*3 LF");
    print(&hex(String::from_utf8_lossy(&job).as_bytes())).mentions("replaced bytes above 127");
    print("GS v '0' 0 4w 2w 0xe383a1 0*5").is_quiet();
}

#[test]
fn text_that_cannot_be_read_or_drawn_is_reported() {
    assert_fires(
        "invalid-text",
        "FS ( C [ 48 2 ] A >> 0xc3 B LF",
        &["FS ( C [ 48 2 ] A 0xc3a9 B LF"],
    );
    assert_fires("invalid-text", "FS ( C [ 48 2 ] A >> 0xff B LF", &[]);
    assert_fires(
        "invalid-text",
        "FS ( C [ 48 2 ] A >> 0xe282 LF",
        &["FS ( C [ 48 2 ] A 0xe282ac LF"],
    );
    assert_fires("invalid-text", "ESC 9 0 GS ! 0 A >> 0x81 '1' SP LF", &[]);
    assert_fires(
        "missing-glyph",
        "FS ( C [ 48 2 ] A >> '𓀀' LF",
        &["FS ( C [ 48 2 ] 'A€' LF"],
    );
}

#[test]
fn a_line_that_just_overflows_is_reported_but_prose_may_wrap() {
    let prose =
        "'Goods may be returned within thirty days if they are unused and in their box.' LF";
    assert_fires(
        "line-overflow",
        "'Tea' SP*43 '2.' >> '40' LF",
        &["'Tea' SP*41 '2.40' LF", prose, "'-'*96 LF"],
    );
}

#[test]
fn trailing_spaces_that_wrap_are_reported_as_they_leave_a_blank_line() {
    assert_fires("line-overflow", "'A'*48 >> SP LF", &["'A'*47 SP LF"]);
}

#[test]
fn damaged_and_missing_images_are_reported() {
    let band = "ESC * 33 1w 0xffffff LF";
    assert_fires(
        "image-clipped",
        "LF >> GS v '0' 0 73w 1w 0xff*73",
        &["GS v '0' 0 72w 1w 0xff*72", "GS v '0' 0 73w 1w 0xff*72 0"],
    );
    assert_fires(
        "image-stripes",
        &format!("{band} >> {band} {band}"),
        &[
            &format!("ESC 3 48 {band} {band}"),
            &format!("{BAR} LF {BAR}"),
        ],
    );
    assert_fires(
        "image-stripes",
        &format!("{BAR} ESC J 8 >> {BAR}"),
        &[&format!("{BAR} {BAR}")],
    );
    assert_fires(
        "missing-image",
        "A LF >> FS p 1 0",
        &["FS q 1 1w 1w 0xff*8 FS p 1 0"],
    );
    assert_fires(
        "memory-full",
        "A LF >> FS q 1 128w 256w 0*262144",
        &["FS q 1 128w 255w 0*261120"],
    );
}

#[test]
fn symbols_that_will_not_print_or_scan_are_reported() {
    assert_fires(
        "symbol-data",
        "LF >> GS k 69 < 'Ab' >",
        &["GS k 69 < 'AB' >"],
    );
    assert_fires(
        "symbol-too-large",
        "GS w 6 >> GS k 69 < 'ABCDE' >",
        &["GS w 6 GS k 69 < 'ABCD' >"],
    );
    assert_fires(
        "check-digit",
        "LF >> GS k 68 < '12345671' >",
        &["GS k 68 < '12345670' >"],
    );
    assert_fires(
        "code-set-c",
        "LF >> GS k 73 < '{C1234' >",
        &["GS k 73 < '{C' 12 34 >", "GS k 73 < '{C' 12 50 >"],
    );
    assert_fires(
        "qr-model-1",
        "GS ( k [ 49 65 49 0 ] GS ( k [ 49 80 48 A ] >> GS ( k [ 49 81 48 ]",
        &[QR],
    );
}

#[test]
fn a_cut_that_would_pass_through_ink_is_noted() {
    assert_fires(
        "cut-through-ink",
        "A ESC d 3 >> GS V 0",
        &["A ESC d 5 GS V 0", "A LF GS V 65 0"],
    );
}

#[test]
fn what_was_assumed_is_noted_unless_it_was_given() {
    assert_fires("assumed-language", ">> ESC GS a 1 A LF", &["ESC a 1 A LF"]);
    assert_fires(
        "assumed-multibyte",
        "FS & A >> 0xd6d0cec4 LF",
        &["FS & A FS . LF"],
    );
    star("ESC GS a 1 A LF").is_quiet();
}

#[test]
fn a_job_in_a_language_that_the_model_lacks_is_reported() {
    for (name, source) in [
        ("elgin-i9", "ESC GS a 1 A LF"),
        ("star-tsp650", "GS ! 0 A LF"),
    ] {
        let printed = print_with(&model(name), source);
        assert!(
            printed
                .receipt
                .diagnostics
                .iter()
                .any(|found| (found.code, found.offset) == ("wrong-language", 0))
        );
    }
    print_with(&model("star-tsp650"), "A LF").is_quiet();
}

#[test]
fn a_blank_result_says_why() {
    for (source, cause) in [
        ("", "empty"),
        ("ESC @ LF GS V 65 0", "only settings"),
        ("A", "warnings"),
    ] {
        let diagnostics = print(source).receipt.diagnostics;
        assert!(
            diagnostics
                .iter()
                .any(|found| found.code == "blank-result" && found.message.contains(cause)),
            "{source}"
        );
    }
    assert_eq!(print("A LF").receipt.diagnostics, []);
}

#[test]
fn passing_a_limit_is_an_error_at_the_command_that_did_it() {
    let mut limits = Limits::default();
    limits.paper_mm = 10;
    assert_fires_with(
        &Options::new().limits(limits),
        "limit-exceeded",
        "A LF >> ESC d 9 B LF",
        &["A LF B LF"],
    );
}

#[test]
fn an_allowed_code_is_silent_and_the_paper_is_the_same() {
    let job = "A ESC a 1 GS w 9 LF";
    print_with(&Options::new().allow("dropped-mid-line").unwrap(), job)
        .says(&["out-of-range"])
        .looks_like(&print(job));
    assert!(
        Options::new().allow("limit-exceeded").is_err() && Options::new().allow("typo").is_err()
    );
}

#[test]
fn a_diagnostic_shows_its_offset_severity_and_code() {
    let found = &print("CR*419 GS w 9 A LF").receipt.diagnostics[0];
    assert!(
        found
            .to_string()
            .starts_with("0x01a3: warning[out-of-range]: "),
        "{found}"
    );
    assert_eq!(
        print("STX A LF").receipt.diagnostics[0].severity,
        Severity::Note
    );
}
