//! A dump is found inside whatever was pasted with it, and nothing is found inside a receipt.

use tearoff::{InputForm, decode_dump};

use crate::{assert_all_give, auto, savings};

const JOB: &[u8] = b"\x1b@\x1ba\x01Blue Door\n\x1ba\x00Tea 2.40\n";
const HEX: &str =
    "1b 40 1b 61 01 42 6c 75 65 20 44 6f 6f 72 0a 1b 61 00 54 65 61 20 32 2e 34 30 0a";
const PACKED: &str = "1b401b6101426c756520446f6f720a1b610054656120322e34300a";
const BASE64: &str = "G0AbYQFCbHVlIERvb3IKG2EAVGVhIDIuNDAK";
const DECIMAL: &str = "27, 64, 27, 97, 1, 66, 108, 117, 101, 32, 68, 111, 111, 114, 10, \
                       27, 97, 0, 84, 101, 97, 32, 50, 46, 52, 48, 10";
const ESCAPED: &str = r"\x1b@\x1ba\x01Blue Door\n\x1ba\x00Tea 2.40\n";
const PERCENT: &str = "%1B%40%1Ba%01Blue%20Door%0A%1Ba%00Tea%202.40%0A";
const NAMED: &str = "<ESC>@<ESC>a<01>Blue Door<LF><ESC>a<00>Tea 2.40<LF>";
const OD: &str = "\
0000000 033   @ 033   a 001   B   l   u   e       D   o   o   r  \\n 033
0000020   a  \\0   T   e   a       2   .   4   0  \\n
0000033";

fn entries(entry: impl Fn(usize, u8) -> String) -> Vec<String> {
    let numbered = JOB.iter().enumerate();
    numbered.map(|(index, &byte)| entry(index, byte)).collect()
}

fn json_entries() -> String {
    entries(|index, byte| format!("\"{index}\":{byte}")).join(",")
}

/// The job in each form that fits on one line.
fn one_line_forms() -> Vec<String> {
    let chrome_properties = "buffer: ArrayBuffer(27), byteLength: 27, byteOffset: 0, length: 27, \
                             Symbol(Symbol.toStringTag): 'Uint8Array'";
    let mut forms = [HEX, PACKED, BASE64, DECIMAL, ESCAPED, PERCENT, NAMED]
        .map(String::from)
        .to_vec();
    forms.extend([
        HEX.to_uppercase().replace(' ', "-"),
        HEX.replace(' ', ":"),
        format!("0x{}", HEX.replace(' ', ", 0x")),
        DECIMAL.replace(' ', ""),
        format!("[{DECIMAL}]"),
        format!("<Buffer {HEX}>"),
        format!("Uint8Array(27) [ {DECIMAL} ]"),
        format!("Uint8Array(27) [{DECIMAL}, {chrome_properties}]"),
        format!("{{{}}}", json_entries()),
        format!("b'{ESCAPED}'"),
        format!("\"{BASE64}\""),
        ESCAPED.replace('\\', "\\\\"),
        format!("'{}'", ESCAPED.replace('\\', "\\\\")),
        format!("\\x{PACKED}"),
        format!("'\\x{PACKED}'::bytea"),
        r"\033@\033a\001Blue Door\012\033a\000Tea 2.40\012".into(),
        NAMED.replace('<', "[").replace('>', "]"),
        NAMED.replace("<0", "<").replace('<', "{").replace('>', "}"),
        format!("rawbt:base64,{BASE64}"),
        format!("rawbt:{PERCENT}"),
        format!("intent:{PERCENT}#Intent;scheme=rawbt;package=ru.a402d.rawbtprinter;end;"),
        format!("intent:base64,{BASE64}#Intent;scheme=rawbt;end;"),
        format!(
            "http://till.example/print?id=7&data={}&x=a%20b",
            PERCENT.replace("%20", "+")
        ),
    ]);
    forms
}

/// The job in each form that takes several lines.
fn block_forms() -> Vec<String> {
    vec![
        HEX.replace("0a 1b", "0a\n1b").replace("30 0a", "30\n0a"),
        HEX.replace("01 ", "01  # centre\n"),
        PACKED.replace("0a1b", "0a\n1b"),
        BASE64.replace("3IK", "3IK\n"),
        ESCAPED.replace("Door\\n", "Door\\n\n"),
        NAMED.replace("Door<LF>", "Door<LF>\n"),
        format!(
            "Uint8Array(27) [\n  {}\n]",
            DECIMAL.replace("10, ", "10,\n  ")
        ),
        entries(|index, byte| format!("{index}: {byte}")).join("\n"),
        format!("{{\n  \"copies\": [1, 2],\n  \"data\": \"{BASE64}\"\n}}"),
        OD.into(),
        "00000000: 1b40 1b61 0142 6c75 6520 446f 6f72 0a1b  .@.a.Blue Door..\n\
         00000010: 6100 5465 6120 322e 3430 0a              a.Tea 2.40."
            .into(),
    ]
}

fn with_margin(margin: &str, text: &str) -> String {
    let lines: Vec<String> = text.lines().map(|line| format!("{margin}{line}")).collect();
    lines.join("\n")
}

#[track_caller]
fn assert_found(pastes: &[String]) {
    let mut failures = String::new();
    for paste in pastes {
        let mut outcomes = savings(paste).into_iter().map(auto);
        if let Some(wrong) = outcomes.find(|job| job.as_deref() != Ok(JOB)) {
            let wrong = wrong.map(|job| job.escape_ascii().to_string());
            failures += &format!("{paste}\n=> {wrong:?}\n\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn every_form_is_found_in_every_surrounding() {
    let mut pastes = Vec::new();
    for dump in [one_line_forms(), block_forms()].concat() {
        let message = format!("Hi, my \"TM-T20\" doesn't cut. I send:\n\n{dump}\n\nAny idea?\nAda");
        pastes.extend([
            format!("Job 7 from the till\n{dump}\nThanks"),
            format!("I start with `1b 40`, as usual.\n```text\n{dump}\n```\nWhat's wrong?"),
            format!(
                "On Monday, Ada wrote:\n{}\n\nTry again.",
                with_margin("> > ", &message)
            ),
            message,
        ]);
        for margin in [
            "03-14 10:22:01.123  4321  4321 D Printer: ",
            "2024-03-14 10:22:01.123  4321-4321  Printer   com.example.till   D  ",
            "I/flutter ( 4321): ",
            "Mar 14 10:22:01 till pos[812]: ",
            "2024-03-14T10:22:01.123Z ",
            "[10:22:01] ",
            "2024-03-14 10:22:01,123 - till.printer - DEBUG - ",
            "DEBUG:till:  ",
            "till_1  | ",
            "[printer] ",
            "flutter: ",
            "app[web.1]: ",
            "web.1    | ",
            "\x1b[36mtill-1  | \x1b[0m",
            "10:22:01 \x1b[01;32m\x1b[KINFO\x1b[m\x1b[K ",
        ] {
            pastes.push(with_margin(
                margin,
                &format!("Connected\n{dump}\nClosed the port"),
            ));
        }
        pastes.push(dump);
    }
    for dump in one_line_forms() {
        pastes.extend([
            format!("I send {dump} and nothing happens."),
            format!("10:22:01 INFO Sent 27 bytes: {dump}"),
            format!("It's `{dump}`, isn't it?"),
        ]);
    }
    assert_found(&pastes);
}

#[test]
fn lines_with_another_prefix_are_not_joined_to_the_dump() {
    let dump = with_margin(
        "flutter: ",
        &BASE64.replace("QFC", "QFC\n").replace("3IK", "3IK\n"),
    );
    assert_found(&[
        format!("{dump}\nRX: 12\nRX: 12\nRX: 16\nRX: 12"),
        format!("{HEX}\n# 1b 64 01\n# 1b 64 02\n# 1b 64 03\n"),
    ]);
}

#[test]
fn a_prefix_before_spelt_out_bytes_is_not_printed() {
    let named = "<ESC>@<ESC>a<01>\nBlue Door<LF>\n<ESC>a<00>Tea 2.40<LF>";
    let escaped = "\\x1b@\\x1ba\\x01\nBlue Door\\n\n\\x1ba\\x00Tea 2.40\\n";
    let mut pastes = Vec::new();
    for prefix in [
        "[0] ", "[12] ", "    ", "(main) ", "#1 ", "till ", "web.1 | ",
    ] {
        pastes.extend([with_margin(prefix, named), with_margin(prefix, escaped)]);
    }
    assert_found(&pastes);
}

#[test]
fn a_job_that_is_shown_twice_with_its_prefix_is_one_job() {
    let dump = with_margin("[0] ", &NAMED.replace("Door<LF>", "Door<LF>\n"));
    assert_found(&[
        format!("First:\n```\n{dump}\n```\nAnd again:\n```\n{dump}\n```"),
        format!("First:\n```\n{dump}\n```\nAnd again:\n```\n{HEX}\n```"),
    ]);
}

#[test]
fn a_word_that_starts_every_line_of_a_receipt_is_printed() {
    let dump = with_margin("Item ", "<ESC>E<01>one<LF>\n<ESC>E<00>two<LF>\nthree<LF>");
    let job = b"Item \x1bE\x01one\nItem \x1bE\x00two\nItem three\n";
    assert_eq!(auto(dump.as_bytes()).as_deref(), Ok(&job[..]));
}

#[test]
fn coloured_text_without_a_dump_is_printed_as_it_is() {
    for job in [
        &b"\x1b[1mTotal\x1b[0m 4.20\n"[..],
        b"\x1b@\x1b[1m1b 40 1b 61 01 48 69 0a\n",
    ] {
        assert_eq!(auto(job).as_deref(), Ok(job));
    }
}

#[test]
fn a_dump_is_found_at_any_depth_of_json() {
    let json_string = r#""\u001b@\u001ba\u0001Blue Door\n\u001ba\u0000Tea 2.40\n""#;
    let values = [
        format!("\"{BASE64}\""),
        format!("\"{PACKED}\""),
        format!("\"{HEX}\""),
        format!("\"data:application/octet-stream;base64,{BASE64}\""),
        format!("[{DECIMAL}]"),
        format!("{{\"type\":\"Buffer\",\"data\":[{DECIMAL}]}}"),
        format!("{{{}}}", json_entries()),
        json_string.into(),
        json_string
            .replace("Door\\n", "Door\\n\", \"")
            .replacen('"', "[\"", 1)
            + "]",
    ];
    let mut pastes = Vec::new();
    for value in values {
        let document = format!(
            r#"{{"id":"1b40a7f3","tags":["bar","till"],"margins":[10,10],"path":"C:\\new",
               "logo":"iVBORw0KGgoAAAANSUhEUg==","jobs":[{{"n":1,"body":{{"raw":{value}}}}}],
               "size":[0,0],"sha":"d41d8cd98f00b204e9800998ecf8427e"}}"#
        );
        let quoted = serde_json::to_string(&document).unwrap();
        pastes.extend([format!("{{\"message\":{quoted}}}"), document]);
    }
    assert_found(&pastes);
}

#[test]
fn the_writes_of_a_log_are_joined_without_the_replies() {
    let (start, end) = HEX.split_at(24);
    let end = end.strip_suffix(" 0a").unwrap();
    assert_found(&[
        format!(
            "10:22:01 TX: {start}\n10:22:01 RX: 14 00 00 0f\n10:22:02 TX: {end}\n10:22:03 TX: 0a"
        ),
        format!(
            "D/Till(7): wrote 8 bytes: {start}\nD/Till(7): status: 12\nD/Wifi(9): scan 10 20\n\
             D/Till(7): wrote 18 bytes: {end}\nD/Till(7): wrote 1 byte: 0a\nD/Till(7): done"
        ),
        format!("{{\"msg\":\"write {start}\"}}\n{{\"msg\":\"write {end} 0a\"}}"),
        format!("tx len=8 {start}\ntx len=19 {end} 0a"),
        "INFO write b'\\x1b@'\nINFO write b'\\x1ba\\x01'\nINFO write b'Blue Door'\n\
         INFO write b'\\n\\x1ba\\x00Tea 2.40\\n'"
            .into(),
        format!("         data\n------------\n \\x{PACKED}\n(1 row)\n"),
        format!("Job 7\r{start}\r{end} 0a\rThanks\r"),
        format!("As hex: {HEX}\nAs base64: {BASE64}"),
    ]);
}

#[test]
fn no_wrapped_line_is_taken_for_a_comment_or_an_offset() {
    let job = b"\x1b@\x1ba\x01Hi\n\n\xff\xff\xff\0\0\n";
    for dump in [
        "G0AbYQFIaQoK\n////\nAAAK",
        "1b401b610148690a0affffff\n00000a",
        "1b40 1b61 0148 690a 0aff ffff\n0000 0a",
    ] {
        let paste = format!("The job:\n{dump}\nThanks");
        assert_eq!(auto(paste).as_deref(), Ok(&job[..]), "{dump}");
    }
}

#[test]
fn a_dump_beyond_the_head_of_a_document_is_found() {
    let padding = "lorem ipsum ".repeat(6000);
    let document = format!("{{\"notes\":\"{padding}\",\"data\":\"{BASE64}\"}}");
    assert_eq!(auto(document).unwrap(), JOB);
}

#[test]
fn the_new_forms_can_be_named() {
    assert_all_give(JOB, "percent", &[PERCENT]);
    assert_all_give(JOB, "named", &[NAMED]);
    assert_all_give(JOB, "hexdump", &[OD]);
    assert_all_give(JOB, "base64", &[&format!("{{\"data\": \"{BASE64}\"}}")]);
    assert!(decode_dump(b"%1B%4", InputForm::Percent).is_err());
}

#[test]
fn named_bytes_keep_the_text_that_only_looks_like_them() {
    for (dump, job) in [
        (
            "<ESC>@<b>[12] Tea</b><em><LF>",
            &b"\x1b@<b>[12] Tea</b><em>\n"[..],
        ),
        ("<ESC>@<ESC>!<30><ESC>a<01>", b"\x1b@\x1b!\x30\x1ba\x01"),
        ("<ESC>@<ESC>!<30><ESC>a<1>", b"\x1b@\x1b!\x1e\x1ba\x01"),
        ("␛@␛a␁Tea␊", b"\x1b@\x1ba\x01Tea\n"),
        ("Tea<LF><GS>V<0>", b"Tea\n\x1dV\x00"),
        ("<1B>@<FF><0A>", b"\x1b@\xff\n"),
        ("[ESC]@one\ntwo\n", b"\x1b@one\ntwo\n"),
        ("<ESC>p<0><25><250>", b"\x1bp\x00\x19\xfa"),
    ] {
        assert_eq!(auto(dump).as_deref(), Ok(job), "{dump}");
    }
}

#[test]
fn od_c_keeps_the_spaces_at_the_end_of_a_line() {
    let listing = "0000000 033   @   A\n0000020\n*\n0000060      \\n\n0000063";
    let job = [b"\x1b@A", &[b' '; 46][..], b"\n "].concat();
    assert_eq!(auto(listing).unwrap(), job);
}

#[test]
fn a_dump_that_cannot_be_read_is_refused_with_its_line() {
    let start = &DECIMAL[..DECIMAL.find(", 27, 97, 0").unwrap()];
    let mut failures = String::new();
    for (dump, cause) in [
        (HEX.replace("75", "7g"), "`g` is not a hex digit"),
        (HEX.replace("75", "zz"), "`z` is not a hex digit"),
        (HEX.replace("30 0a", "30 0"), "odd number"),
        (HEX.replacen("1b", "1g", 1), "`g` is not a hex digit"),
        (format!("{HEX} ..."), "cut short"),
        (format!("{PACKED}1"), "odd number"),
        (format!("\\x{PACKED}1"), "odd number"),
        (BASE64.replace("IERv", "IE!v"), "`!` is not a base64"),
        (format!("{{\"data\": \"{BASE64}...\"}}"), "cut short"),
        (format!("<Buffer {HEX} ... 12 more bytes>"), "cut short"),
        (format!("Uint8Array(27) [ {start}, … ]"), "cut short"),
        (format!("Uint8Array(27) [{start}, …]"), "cut short"),
        (format!("Uint8Array(27) [{start}]"), "15 of its 27"),
        (format!("{{{}", json_entries()), "breaks off"),
        (
            json_entries().replace("\"20\":97,", ""),
            "byte 20 is missing",
        ),
        (
            format!("[{}]", DECIMAL.replace("117", "317")),
            "does not fit",
        ),
        (format!("{{\"data\": \"{BASE64}"), "never closed"),
        (
            "Uint8Array { 0: 27, 1: 64, 2: 66, 3: 108, 4: 117, … }".into(),
            "cut short",
        ),
        (format!("b'{ESCAPED}"), "never closed"),
        (format!("'{ESCAPED}' + total"), "`total` is code"),
        (PERCENT.replace("%00", "%0g"), "two hex digits"),
        ("<ESC>@Tea<LF><ESC>d<10>".into(), "hex or decimal"),
        ("rawbt:base64,G0AbY".into(), "characters are missing"),
    ] {
        for paste in [
            format!("This is the job:\n{dump}\nThanks for any help."),
            format!("```\n{dump}\n```"),
            with_margin("10:22:01 D Till: ", &format!("Connected\n{dump}")),
        ] {
            match auto(&paste) {
                Err(error) if error.line() == Some(2) && error.to_string().contains(cause) => {}
                other => failures += &format!("{paste}\n=> {:?}\n\n", other.map(|job| job.len())),
            }
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn several_dumps_are_refused_rather_than_reduced_to_one() {
    let other = "1b 40 48 65 6c 6c 6f 0a";
    for paste in [
        format!("This prints:\n{HEX}\nThis does not:\n{other}"),
        format!("```\n{BASE64}\n```\n```\n{other}\n```"),
        format!("Good: [{DECIMAL}]\nBad: {other}"),
        format!("This prints:\n{ESCAPED}\nThis does not:\n\\x1b@Hello\\n"),
        format!("{{\"jobs\":[{{\"data\":\"{BASE64}\"}},{{\"data\":\"G0BIZWxsbwo=\"}}]}}"),
        format!("{{\"a\":[{DECIMAL}],\"b\":\"G0BIZWxsbwo=\"}}"),
        format!("body: {HEX}\ncut: 1d 56 00"),
        format!("{HEX}\nand then the picture\nff 00 ff 00 ff 00 ff 00"),
    ] {
        let message = auto(&paste).expect_err(&paste).to_string();
        assert!(message.contains("there are 2 dumps"), "{paste}: {message}");
    }
}

#[test]
fn a_receipt_with_things_that_look_like_data_stays_a_receipt() {
    for line in [
        "https://cafe.example/r?id=1b40&name=Blue%20Door%0A",
        "Order 1B40A7F3",
        "Order 1b40e840-e29b-41d4-a716-446655440000",
        "Hash 1b408cd98f00b204e9800998ecf8427e",
        "{\"order\": 27, \"items\": [27, 12], \"note\": \"no milk\\nthanks\"}",
        "<b>Total</b> <sub>2.40</sub> <FF> [LF]",
        "Press [ESC] to leave, or [ESC]ape",
        "[27] Coffee 10%1D off",
        "Keno 10 27 33 45 27 64 70 71",
        "10:22:01 Table 1B: 40 covers",
        "> Tea 2.40",
        "Sig MEUCIQDx3k9aXq7ZbW1n0Jt5yVfH8uPq2LrS4cD6eF7gH8iJ9w==",
        "Voucher SGVsbG8gV29ybGQK",
        "MAC 1B:40:0A:1D:56:00",
        "0:27 1:64",
    ] {
        let receipt = format!("Blue Door\n{line}\nTotal 2.40\n");
        assert_eq!(auto(&receipt).as_deref(), Ok(receipt.as_bytes()), "{line}");
    }
}

#[test]
fn the_lines_of_a_bare_string_are_kept_even_if_they_look_like_a_log() {
    let job = auto("\\x1b@Kitchen\n10:22:01 Table: 4\n> no milk\nThank you.\n").unwrap();
    assert_eq!(
        job,
        b"\x1b@Kitchen\n10:22:01 Table: 4\n> no milk\nThank you.\n"
    );
}

#[test]
fn the_words_around_a_named_command_are_no_sign_of_a_job() {
    let items = "Tea 2.40\n".repeat(40);
    for receipt in [
        "Cafe\nWi-Fi key [ESC]@home\nTotal 2.40\n".to_owned(),
        format!("Cafe\nWi-Fi key [ESC]@home\n{items}Total [LF]\n"),
    ] {
        assert_eq!(auto(&receipt).as_deref(), Ok(receipt.as_bytes()));
    }
}
