//! The receipt as text and as JSON, and the sample jobs.

use serde_json::{Value, json};
use tearoff::{Options, render};

use crate::support::*;

fn json_of(source: &str) -> Value {
    serde_json::from_str(&print(source).receipt.json()).unwrap()
}

#[test]
fn text_has_a_line_for_each_printed_line() {
    print("A LF LF B ESC d 2 C ESC J 200").reads("A\n\nB\n\nC\n");
}

#[test]
fn gaps_become_spaces_so_that_columns_stay_aligned() {
    print("'Tea' ESC $ 120w '2.40' LF 'Coffee' ESC \\ 48w '3.10' LF")
        .reads("Tea       2.40\nCoffee    3.10\n");
    print("ESC a 1 'ABCD' LF").reads(&format!("{}ABCD\n", " ".repeat(22)));
    print("ESC $ 60w B ESC $ 0w A LF").reads("A    B\n");
}

#[test]
fn a_tables_border_stays_in_line_after_enlarged_text() {
    print("'|Tea   |' LF '|' GS ! 0x10 'Sum' GS ! 0 '|' LF").reads("|Tea   |\n|Sum   |\n");
}

#[test]
fn enlarged_text_is_not_spaced_out_and_runs_that_touch_are_joined() {
    print("GS ! 0x11 'TO' GS ! 0 ESC E 1 'T' ESC M 1 'AL' LF").reads("TOTAL\n");
    print("ESC SP 6 'wide' LF").reads("wide\n");
}

#[test]
fn turned_text_reads_in_the_order_it_was_sent() {
    print("ESC { 1 'AB' HT C LF").reads("AB      C\n");
    print("ESC L ESC T 2 'AB' LF C FF").reads("AB\nC\n");
}

#[test]
fn other_things_stand_in_brackets_on_their_own_lines() {
    print(&format!("{BAR} A LF {QR} ESC p 0 1 1 GS V 66 0"))
        .reads("[image 8x2]\nA\n[qr A]\n[drawer pin 2]\n[cut partial]\n");
    print("ESC 3 0 ESC * 1 1w 0xff LF ESC * 1 1w 0xff LF").reads("[image 1x48]\n");
}

#[test]
fn control_bytes_in_a_symbol_are_spelled_out() {
    let text = print("GS ( k [ 49 80 48 A LF ESC B ] GS ( k [ 49 81 48 ]")
        .receipt
        .text();
    assert!(
        text.starts_with("[qr A")
            && text.ends_with("B]\n")
            && text.matches(char::is_control).count() == 1,
        "{text}"
    );
}

#[test]
fn json_describes_sheets_items_events_and_diagnostics() {
    let found = json_of(&format!("LF 'Total' LF {BAR} {QR} GS V 66 0 ESC p 0 1 1 B"));
    let wanted = json!({
        "version": 1, "printer": "generic-80", "language": "escpos", "dpi": 203,
        "sheets": [{"width": 576, "height": 125, "cut": "partial", "items": [
            {"kind": "text", "x": 0, "y": 30, "width": 60, "height": 24, "offset": 1,
             "text": "Total", "font": "A"},
            {"kind": "image", "x": 0, "y": 60, "width": 8, "height": 2, "offset": 7},
            {"kind": "symbol", "x": 0, "y": 62, "width": 63, "height": 63, "offset": 26,
             "format": "qr", "data": "A"}]}],
        "events": [{"kind": "drawer", "offset": 38, "pin": 2}],
        "diagnostics": [{"severity": "warning", "code": "unprinted-data", "offset": 43}]});
    assert_holds(&found, &wanted);
    assert!(found["diagnostics"][0]["message"].is_string());
}

/// Objects may have more keys than those wanted.
#[track_caller]
fn assert_holds(found: &Value, wanted: &Value) {
    match (found, wanted) {
        (_, Value::Object(keys)) => keys
            .iter()
            .for_each(|(key, value)| assert_holds(&found[key], value)),
        (Value::Array(found), Value::Array(wanted)) if found.len() == wanted.len() => {
            found
                .iter()
                .zip(wanted)
                .for_each(|(found, wanted)| assert_holds(found, wanted));
        }
        _ => assert_eq!(found, wanted),
    }
}

#[test]
fn json_boxes_lie_as_on_the_paper_and_count_from_their_own_sheet() {
    let found = json_of("A LF GS V 65 0 ESC { 1 'AB' LF ESC L ESC T 3 'AB' FF");
    let items = json!([
        {"x": 552, "y": 0, "width": 24, "height": 24},
        {"x": 552, "y": 30, "width": 24, "height": 24},
    ]);
    assert_holds(&found["sheets"][1], &json!({"cut": null, "items": items}));
}

#[test]
fn replies_are_among_the_json_events() {
    assert_holds(
        &json_of("CR DLE EOT 1")["events"],
        &json!([{"kind": "reply", "offset": 1}]),
    );
}

#[test]
fn the_sample_jobs_print_without_a_diagnostic() {
    for (job, options, wanted) in [
        (
            &include_bytes!("../../fixtures/receipt.bin")[..],
            Options::new(),
            "[qr https://cafe.example.com/r/0042]",
        ),
        (
            include_bytes!("../../fixtures/coupon.bin"),
            Options::new(),
            "[code128 CUP-0042]",
        ),
        (
            include_bytes!("../../fixtures/nfce.bin"),
            model("elgin-i9"),
            "Açaí na tigela",
        ),
    ] {
        let receipt = render(job, &options);
        assert_eq!(
            (receipt.sheets.len(), &receipt.diagnostics[..]),
            (1, &[][..])
        );
        assert!(receipt.text().contains(wanted), "{}", receipt.text());
    }
}

#[test]
fn a_sheet_has_the_picture_of_a_job_that_holds_it_alone() {
    // This model's resolution and margins differ from the default's.
    let profile = tearoff::Profile::builtin("bixolon-srp-350").unwrap();
    let options = tearoff::Options::new().printer(profile);
    let mut printer = tearoff::Emulator::new(&options);
    printer.feed(b"\x1b@one\n\x1dVB\x00two\n\x1dVB\x00");
    let second = printer.take_sheets().remove(1);
    let alone = tearoff::render(b"two\n\x1dVB\x00", &options);
    assert_eq!(second.png().unwrap(), alone.png().unwrap());

    let presentation = tearoff::PngOptions::new().scale(3).paper(true);
    let mut from_sheet = Vec::new();
    second.write_png(&mut from_sheet, &presentation).unwrap();
    let mut from_receipt = Vec::new();
    alone.write_png(&mut from_receipt, &presentation).unwrap();
    assert_eq!(from_sheet, from_receipt);
}
