//! Every key of the JSON output.

use serde_json::{Value, json};
use tearoff::{Options, render};

/// Asserts that `found` has all that `wanted` has. It may have more keys, and longer lists.
pub fn assert_holds(found: &Value, wanted: &Value) {
    match wanted {
        Value::Object(entries) => {
            for (key, value) in entries {
                let entry = found
                    .get(key)
                    .unwrap_or_else(|| panic!("no {key} in {found}"));
                assert_holds(entry, value);
            }
        }
        Value::Array(entries) => {
            for (index, value) in entries.iter().enumerate() {
                assert_holds(&found[index], value);
            }
        }
        _ => assert_eq!(found, wanted),
    }
}

fn json_of(job: &[u8]) -> Value {
    serde_json::from_str(&render(job, &Options::new()).json()).unwrap()
}

fn first_item(job: &[u8]) -> Value {
    json_of(job)["sheets"][0]["items"][0].take()
}

#[test]
fn the_receipt_and_its_sheets() {
    let found = json_of(&[crate::SALE, crate::BAR].concat());
    assert!(found["version"].is_u64());
    let text = json!({
        "kind": "text", "x": 0, "y": 0, "width": 96, "height": 24, "offset": 2,
        "text": "Tea 2.40", "font": "A",
    });
    let image = json!({"kind": "image", "x": 0, "y": 0, "width": 8, "height": 2, "offset": 17});
    let wanted = json!({
        "printer": "generic-80", "language": "escpos", "dpi": 203,
        "sheets": [
            {"width": 576, "height": 30, "cut": "full", "items": [text]},
            {"width": 576, "height": 2, "cut": null, "items": [image]},
        ],
    });
    assert_holds(&found, &wanted);
}

#[test]
fn styles_and_symbols() {
    let styled = json!({
        "font": "B", "bold": true, "underline": 1, "width_factor": 2, "height_factor": 2,
        "rotation": 180,
    });
    assert_holds(&first_item(b"\x1b{\x01\x1b!\xb9A\n"), &styled);
    assert_holds(&first_item(b"\x1dB\x01A\n"), &json!({"reverse": true}));
    assert_holds(&first_item(b"\x1bV\x01A\n"), &json!({"sideways": true}));
    assert!(first_item(b"\x1b\x1da\x00\x1b_\x01A\n")["overline"].is_u64());
    let symbol = json!({"kind": "symbol", "format": "ean8", "data": "96385074"});
    assert_holds(&first_item(b"\x1dk\x039638507\x00"), &symbol);
}

#[test]
fn events() {
    let wanted = json!([
        {"kind": "drawer", "offset": 0, "pin": 2, "on_ms": 50, "off_ms": 500},
        {"kind": "beep", "offset": 5, "count": 2, "on_ms": 150, "off_ms": 150},
        {"kind": "reply", "offset": 9, "bytes": [0x12], "hex": "12"},
    ]);
    assert_holds(
        &json_of(b"\x1bp\x00\x19\xfa\x1bB\x02\x03\x10\x04\x01")["events"],
        &wanted,
    );
}

#[test]
fn diagnostics() {
    let found = json_of(&b"\x1b-\x09".repeat(5000));
    let mut diagnostics = found["diagnostics"].as_array().unwrap().iter();
    let first = diagnostics
        .find(|found| found["code"] == "out-of-range")
        .unwrap();
    assert_holds(first, &json!({"severity": "warning", "offset": 0}));
    assert!(first["message"].is_string());
    assert!(diagnostics.any(|found| found["repeats"].as_u64() > Some(0)));
}
