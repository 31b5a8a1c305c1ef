//! Every way of writing a job down gives the same bytes, and nothing else is taken for a dump.

mod generated;
mod jobs;
#[cfg(feature = "cli")]
mod notes;
mod pastes;
mod receipts;

use std::borrow::Cow;

use tearoff::{InputError, InputForm, decode_dump};

const JOB: &[u8] = b"\x1b@Hi\x82\n\x1dV\x00";

fn auto(dump: impl AsRef<[u8]>) -> Result<Vec<u8>, InputError> {
    decode_dump(dump.as_ref(), InputForm::Auto).map(Cow::into_owned)
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// `text` as editors and shells save it.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}\r\n", text.replace('\n', "\r\n"));
    let wide =
        [text, &marked].map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
    [vec![text.into(), marked.clone().into()], wide.concat()].concat()
}

#[track_caller]
fn assert_all_give(job: &[u8], form: &str, dumps: &[&str]) {
    let form = form.parse().unwrap();
    for dump in dumps {
        for saved in savings(dump) {
            assert_eq!(auto(&saved).as_deref(), Ok(job), "{dump}");
            assert_eq!(
                decode_dump(&saved, form).as_deref(),
                Ok(job),
                "{dump} as {form}"
            );
        }
    }
}

#[test]
fn hex_is_read_however_it_is_parted_and_commented() {
    assert_all_give(
        JOB,
        "hex",
        &[
            "1b 40 48 69 82 0a 1d 56 00",
            "1B404869820A\n1D5600",
            "1B-40-48-69-82-0A-1D-56-00",
            "1b:40:48:69:82:0a:1d:56:00",
            "1b;40;48;69;82;0a;1d;56;00",
            "1b40 4869 820a 1d56 00",
            "0x1b,0x40,0x48,0x69,0x82,0xa,0x1d,0x56,0x0",
            "0x1B404869820A1D5600",
            "1Bh 40h 48h 69h 82h 0Ah 1Dh 56h 00h",
            "# Café \\x1b\n1b 40 ; feed\n48 69 82 0a // it's text\n/* cut\n 00 */ 1d 56 00",
            "\"1b404869820a1d5600\"",
            "bytes.fromhex('1b 40 48 69 82 0a 1d 56 00')",
            "Buffer.from('1b404869820a1d5600', 'hex')",
            "<Buffer 1b 40 48 69 82 0a 1d 56 00>",
            "unsigned char job[] = {\n  0x1b, 0x40, 0x48, 0x69, 0x82, 0x0a, 0x1d, 0x56, 0x00\n\
             };\nunsigned int job_len = 9;",
            "char a[] = { 0x1b, 0x40, 0x48 };\nchar b[] = { 0x69, 0x82, 0x0a, 0x1d, 0x56, 0x00 };",
        ],
    );
}

#[test]
fn byte_arrays_are_read_in_the_dress_of_any_language() {
    assert_all_give(
        JOB,
        "decimal",
        &[
            "27 64 72 105 130 10 29 86 0",
            "job = [0x1b, 0x40, 0x48, 0x69, -0x7e] + [10] + [29, 86, 0]\nwrite(1, job)",
            "27,64,72,105,130,10,29,86,0",
            "[27, 64, 72, 105, -126, 10, 29, 86, 0]",
            "[27 64 72 105 130 10 29 86 0]",
            "[27.0, 64.0, 72.0, 105.0, 130.0, 10.0, 29.0, 86.0, 0.0]",
            r#"{"type":"Buffer","data":[27,64,72,105,130,10,29,86,0]}"#,
            "Uint8Array(9) [\n  27, 64, 72, 105, 130,\n  10, 29, 86, 0\n]",
            "byte[] job = new byte[] {(byte) 27, 64, 72, 105, (byte) 0x82, 10, 29, 86, 0};",
            "const uint8_t job[9] = {0x1b, '@', 'H', 'i', 130, '\\n', 29, 'V', 0}; // cut",
            "{0x1b, 0x40, 72, 0x69, 0x82, 10, 29, 86, 0x00}",
            "job = bytes([27, 64, 72, 105, 130, 10, 29, 86, 0])",
            "let job: [u8; 9] = [27u8, 64, 72, 105, 130, 10, 29, 86, 0];",
            "byteArrayOf(27, 64, 72, 105, 0x82.toByte(), 10, 29, 86, 0)",
        ],
    );
}

#[test]
fn base64_is_read_wrapped_quoted_and_in_pieces() {
    assert_all_give(
        JOB,
        "base64",
        &[
            "G0BIaYIKHVYA",
            "G0BI\naYIK\nHVYA",
            "\"G0BIaYIKHVYA\"",
            "b'G0BIaYIKHVYA'",
            "G0A=\nSGmCCg==\nHVYA",
            "data:application/octet-stream;base64,G0BIaYIKHVYA",
        ],
    );
    assert_all_give(b"\x1b@\n\xfb\xff", "base64", &["G0AK+/8=", "G0AK-_8"]);
}

#[test]
fn escaped_strings_are_read_bare_and_as_literals() {
    assert_all_give(
        JOB,
        "escaped",
        &[
            r"\x1b@Hi\x82\n\x1dV\x00",
            r"\033@Hi\202\012\035V\0",
            "\\e@Hi\\x82\\n\n\\x1DV\\x00",
            r"b'\x1b@Hi\x82\n\x1dV\x00'",
            r#"const char *job = "\x1b@" "Hi\x82\n" "\x1dV\x00";"#,
            r"{ job: '\x1B@Hi\x82\n' + '\x1DV\x00' }",
            r"bytearray(b'\x1b@Hi\x82\n\x1dV\x00')",
            r#""\u001b@Hi\u0082\n\u001dV\u0000""#,
            "{\"printer\": \"bar\", \"data\": \"\\u001b@Hi\u{82}\\n\\u001dV\\u0000\"}",
            "job = (b'\\x1b@'  # it's a reset\n  b\"Hi\\x82\\n\")\njob += b'\\x1dV' + b'\\0'",
            r#"Buffer.from("\x1b@Hi\x82\n\x1dV\x00", "binary")"#,
            r"printf '\x1b@Hi\x82\n\x1dV\x00' > /dev/usb/lp0",
        ],
    );
    assert_all_give(
        b"Joe's \"bar\"\n\x1bi",
        "escaped",
        &[r#"Joe's "bar"\n\x1bi"#],
    );
    assert_all_give(
        "\x1b@é€😀\n".as_bytes(),
        "escaped",
        &[r#""\u001b@\u00e9\u20ac\ud83d\ude00\n""#, r"\x1b@é€😀\n"],
    );
    assert_eq!(auto("\\x1b@one\r\ntwo\r\n").unwrap(), b"\x1b@one\ntwo\n");
}

#[test]
fn listings_are_read_without_their_text_column() {
    assert_all_give(
        b"\x1b@12 34 cafe 567ab 12\n",
        "hexdump",
        &[
            "00000000: 1b40 3132 2033 3420 6361 6665 2035 3637  .@12 34 cafe 567\n\
         00000010: 6162 2031 320a                           ab 12.",
            "00000000  1b 40 31 32 20 33 34 20  63 61 66 65 20 35 36 37  |.@12 34 cafe 567|\n\
         00000010  61 62 20 31 32 0a                                 |ab 12.|\n00000016",
            "0000000 401b 3231 3320 2034 6163 6566 3520 3736\n0000010 6261 3120 0a32\n0000016",
            "0000000 1b 40 31 32 20 33 34 20 63 61 66 65 20 35 36 37\n\
             0000020 61 62 20 31 32 0a\n0000026",
            "0000   1b 40 31 32 20 33 34 20 63 61 66 65 20 35 36 37   .@12 34 cafe 567\n\
         0010   61 62 20 31 32 0a                                 ab 12.",
            "\n   Label: C:\\job.bin\n\n   Offset Bytes     Ascii\n   \
             00 01 02 03 04 05 06 07\n   ------ ---\n\
         0000000000000000 1B 40 31 32 20 33 34 20 63 61 66 65 20 35 36 37 �@12 34 cafe 567\n\
         0000000000000010 61 62 20 31 32 0A                               ab 12�",
        ],
    );
}

#[test]
fn a_star_line_repeats_the_line_above_within_a_limit() {
    let listing = |end| {
        format!(
            "00000000  {0} {0} |UUUUUUUUUUUUUUUU|\n*\n{end}",
            "55 ".repeat(8)
        )
    };
    assert_eq!(auto(listing("00000040")).unwrap(), [0x55; 64]);
    assert!(
        auto(listing("fffffffff0"))
            .unwrap_err()
            .to_string()
            .contains("--max-payload")
    );
    assert_eq!(auto(listing("")).unwrap_err().line(), Some(2));
}

#[test]
fn a_job_without_commands_is_recognised_in_each_form() {
    for dump in [
        "48 65 6c 6c 6f 0a",
        "SGVsbG8K",
        "[72, 101, 108, 108, 111, 10]",
        "72 101 108 108 111 10",
        r"Hello\n",
        r"b'Hello\n'",
    ] {
        assert_eq!(auto(dump).unwrap(), b"Hello\n", "{dump}");
    }
}

#[test]
fn a_plain_text_receipt_stays_a_receipt() {
    for receipt in [
        "",
        "\n",
        "CAFE\n",
        "Total\n",
        "HVAC\n",
        "DEAD BEEF CAFE FACE\n",
        "1B\n",
        "42\n",
        "1234567890123456\n",
        "10 20 30 40\n",
        "27\n50\n29\n99\n10\n",
        "27.64\n10.00\n",
        "27,64\n12,10\n",
        "2024-01-27 10:29:56\n",
        "0000 1234\n0001 5678\n",
        "00000 Espresso   1.50\n00001 Tea   1.87\n",
        "00000012: Coffee\n",
        "Table 1B\n40 covers\n",
        "Seats (12, 14)\nTotal 5\n",
        "[1] Coffee 2.50\n[2] Tea 1.80\n",
        "(555) 010-0100\n",
        "#### CORNER CAFE ####\n",
        "----------------\n",
        "================\n",
        "Saved to C:\\new\\etc\\033\\x1b.txt\n",
        "\\\\till\\export\\receipts\n",
        "\\o/ Thanks \\o/\n",
        "\"Joe's\"\n",
        "Donaudampfschifffahrtsgesellschaft\n",
        "ThankYouForShoppingWithUs\n",
        "Coffee\nCake\nTotal\n",
        "Card 0x1234 approved, thank you\n",
        "d41d8cd98f00b204e9800998ecf8427e\n",
        "550e8400-e29b-41d4-a716-446655440000\n",
        "Café 2,50 €\n",
        "BMW service\n",
        "Service charge (10, 12, 15)\n",
        "Sizes [10, 12]\nTotal 5\n",
        "[1, 2] Coffee 2.50\n",
        "Byte Cafe\nTel (020 123)\n",
        "^^^ SALE ^^^\n",
        "Service charge (10, 12 or 15%)\nThank you\n",
    ] {
        assert_eq!(
            auto(receipt).as_deref(),
            Ok(receipt.as_bytes()),
            "{receipt}"
        );
    }
}

#[test]
fn a_malformed_dump_names_its_line_and_column() {
    for (dump, line, column, cause) in [
        ("1b 40\n48 6g 0a", 2, 5, "`g` is not a hex digit"),
        ("1g 40 48 65 6c 6c 6f 0a", 1, 2, "`g` is not a hex digit"),
        ("1b40486", 1, 7, "odd number"),
        ("/* é */ 1b 40 ü", 1, 15, r"`\u{fc}`"),
        ("1b 40 /* 0a", 1, 7, "never ends"),
        ("<Buffer 1b 40 48 ... 12 more bytes>", 1, 18, "cut short"),
        (
            "[\n  27, 64, 72,\n  ... 12 more items\n]",
            3,
            3,
            "cut short",
        ),
        ("[27, 64, 300]", 1, 10, "`300` does not fit"),
        ("[27, 64, -129]", 1, 10, "`-129` does not fit"),
        ("[27, 64, 10", 1, 1, "never closed"),
        (
            "byte[] job = {ESC, 64, 72, 101, 108, 108, 111, 10};",
            1,
            15,
            "`ESC` is not a number",
        ),
        ("G0BIaYIK\nHV!A", 2, 3, "`!` is not a base64"),
        ("G0BIaYIKH", 1, 9, "characters are missing"),
        (r"\x1b@Hi\xZZ", 1, 8, "two hex digits"),
        (r"b'\x1b@Hi", 1, 2, "never closed"),
        (r#""\x1b@" + name + "\n""#, 1, 11, "`name` is code"),
        ("<ESC> @ <ESC> a 1 Tea <LF>", 1, 6, "only layout"),
        ("00000000: 1b40 48z9  .@Hi", 1, 16, "`48z9`"),
        (
            "00000000: 1b40 4869  .@Hi\n00000008: 0a  .",
            2,
            1,
            "does not follow",
        ),
        ("00000000: 6948401b  .@Hi", 1, 11, "without -e"),
    ] {
        for saved in savings(dump) {
            let error = auto(saved).expect_err(dump);
            assert_eq!(
                (error.line(), error.column()),
                (Some(line), Some(column)),
                "{dump}: {error}"
            );
            assert!(
                error
                    .to_string()
                    .starts_with(&format!("line {line}, column {column}: "))
            );
            assert!(error.to_string().contains(cause), "{dump}: {error}");
        }
    }
}

#[test]
fn other_kinds_of_file_are_refused_by_name_unless_the_form_is_raw() {
    for (file, name) in [
        (&b"\x89PNG\r\n\x1a\n"[..], "PNG"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF", "JPEG"),
        (b"%PDF-1.7\n", "PDF"),
        (b"%!PS-Adobe-3.0\n", "PostScript"),
        (b"\0\0\x01\0\x54\0\0\0\x10\0\0\0", "EMF"),
        (b"PK\x03\x04", "XPS"),
        (b"\x1b%-12345X@PJL\n", "PJL"),
        (b"\x1bE\x1b&l0O", "PCL"),
        (b"\xef\xbb\xbf\n^XA^FO50,50^FDHi^FS^XZ", "ZPL"),
        (b"iVBORw0KGgoAAAANSUhEUg==", "PNG"),
        (b"25 50 44 46 2d 31 2e 37", "PDF"),
    ] {
        assert!(
            auto(file).expect_err(name).to_string().contains(name),
            "{name}"
        );
        assert_eq!(decode_dump(file, InputForm::Raw).unwrap(), file);
    }
}

#[test]
fn a_raw_job_is_borrowed_even_after_a_byte_order_mark() {
    for dump in [JOB, &[b"\xef\xbb\xbf", JOB].concat()] {
        assert!(matches!(
            decode_dump(dump, InputForm::Auto),
            Ok(Cow::Borrowed(JOB))
        ));
    }
}

#[test]
fn a_raw_job_that_powershell_saved_as_utf16_is_restored() {
    let saved = |text| auto(utf16(text, u16::to_le_bytes)).unwrap();
    assert_eq!(saved("\u{feff}\x1b@é€\x1bd\r\n"), b"\x1b@\xe9\x80\x1bd\n");
    assert_eq!(saved("\u{feff}\x1b@é─\r\n"), b"\x1b@\x82\xc4\n");
    assert_eq!(saved("\u{feff}Café\r\n"), "Café\r\n".as_bytes());
}

#[test]
fn a_conversion_to_utf8_is_undone_only_on_request() {
    let converted = "\x1b@\u{82}ÿ€\n".as_bytes();
    assert_eq!(auto(converted).unwrap(), converted);
    assert_eq!(
        *decode_dump(converted, InputForm::Reencoded).unwrap(),
        *b"\x1b@\x82\xff\x80\n"
    );
    assert_eq!(
        decode_dump(JOB, InputForm::Reencoded).unwrap_err().column(),
        Some(5)
    );
}

#[test]
fn forms_are_parsed_from_their_names() {
    for name in [
        "auto",
        "raw",
        "hex",
        "hexdump",
        "base64",
        "escaped",
        "decimal",
        "reencoded",
        "percent",
        "named",
    ] {
        assert_eq!(name.parse::<InputForm>().unwrap().to_string(), name);
    }
    assert_eq!("XXD".parse(), Ok(InputForm::Hexdump));
    assert!(
        "morse"
            .parse::<InputForm>()
            .unwrap_err()
            .contains("auto, raw, hex")
    );
}

#[test]
fn jumbled_dumps_never_panic_or_put_control_bytes_in_a_message() {
    let pieces: Vec<&str> = "1b~40~0x~27~-~ ~  ~\n~\r~*~\n*\n~0000000~00000000:~0000020~\
        0000001~ 401b~|~[~]~(~(byte)~<Buffer ~,~;~'~\"~\"\"\"~\\~\\x~\\u~\\ud83d~\
        {~/*~*/~#~=~G0A~data:~é~\x1b~\0~u8~h~...~```\n~> ~10:22:01 ~TX: ~<ESC>~<LF>~<10>~%1B~%0A~\
        rawbt:~\"0\":~\\x1b@~1b 40 48 69 0a~ 033   @~Uint8Array(3) ~buffer:~Thanks."
        .split('~')
        .collect();
    let forms = [
        "auto",
        "hex",
        "hexdump",
        "base64",
        "escaped",
        "decimal",
        "reencoded",
        "percent",
        "named",
    ]
    .map(|name| name.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..20_000 {
        let text: String = (0..random.usize(..12))
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        let dump = &text.as_bytes()[..text.len() - random.usize(..2).min(text.len())];
        for error in forms
            .iter()
            .filter_map(|form| decode_dump(dump, *form).err())
        {
            assert!(
                error
                    .to_string()
                    .bytes()
                    .all(|byte| (b' '..=b'~').contains(&byte)),
                "{text:?}: {error}"
            );
        }
    }
}
