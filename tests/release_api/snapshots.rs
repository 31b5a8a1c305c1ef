//! Snapshot tests from code, options by name, and every key of `tearoff.toml`.

use std::fs;
use std::path::Path;

use tearoff::{Options, Rect, SetupError, Snapshot, SnapshotError, assert_receipt_snapshot};

use crate::{BAR, FONT, logo_png};

/// The release wrote the files in `snapshots/`. They hold no letters, whose shapes may change.
#[test]
fn the_macro() {
    assert_receipt_snapshot!("bar", BAR, update = false);
    assert_receipt_snapshot!(
        String::from("bar"),
        BAR.to_vec(),
        options = Options::new(),
        masks = [r"\d+"],
        mask_rects = [],
        strict = false,
        update = false,
    );
}

/// This only has to compile. Run with `TEAROFF_UPDATE=1`, it could replace the release's files.
#[expect(dead_code)]
fn the_macro_without_settings() {
    assert_receipt_snapshot!("bar", BAR);
}

#[test]
fn a_snapshot() -> Result<(), SnapshotError> {
    let folder = tempfile::tempdir().unwrap();
    let options = Options::new().width(200).unwrap();
    let snapshot = Snapshot::new(folder.path().join("snapshots"), "sale")
        .options(&options)
        .options(options)
        .masks(vec![String::from(r"\d\d:\d\d")])
        .mask_rects([Rect::new(0, 30, 200, 30)])
        .strict(true);
    snapshot
        .clone()
        .update(true)
        .check(b"09:41\none\nTotal\n")?;
    assert!(folder.path().join("snapshots/sale.png").is_file());
    assert!(folder.path().join("snapshots/sale.txt").is_file());

    let snapshot = snapshot.update(false);
    snapshot.check("17:05\ntwo\nTotal\n")?;
    assert!(
        snapshot
            .check("17:05\ntwo\n Total\n")
            .unwrap_err()
            .is_mismatch()
    );
    assert!(
        snapshot
            .check("17:05\ntwo\nTotal\nunprinted")
            .unwrap_err()
            .is_mismatch()
    );
    assert!(!snapshot.masks(["("]).check("").unwrap_err().is_mismatch());
    Ok(())
}

/// Writes the files that the settings below name.
fn write_resources(folder: &Path) {
    fs::write(folder.join("logo.png"), logo_png()).unwrap();
    fs::write(folder.join("font.ttf"), FONT).unwrap();
    fs::write(
        folder.join("shop.nv"),
        tearoff::NvMemory::default().to_bytes(),
    )
    .unwrap();
}

#[test]
fn options_by_name() -> Result<(), SetupError> {
    let folder = tempfile::tempdir().unwrap();
    write_resources(folder.path());
    let path = |name| folder.path().join(name).display().to_string();
    let options = Options::from_named([
        ("printer", "generic-58"),
        ("width", "200"),
        ("language", "escpos"),
        ("codepage", "cp1252"),
        ("multibyte", "auto"),
        ("input", "raw"),
        ("nv", &path("shop.nv")),
        ("logo", &format!("1={}", path("logo.png"))),
        ("fallback_font", &path("font.ttf")),
        ("flush", "true"),
        ("cutter_gap", "false"),
        ("allow", "line-overflow"),
        ("max_paper", "1000"),
        ("max_sheets", "1000"),
        ("max_payload", "1000"),
        ("max_items", "1000"),
        ("max_diagnostics", "1000"),
        ("max_work", "100000000"),
    ])?;
    let receipt = tearoff::render(b"\x1cp\x01\x00\x80", &options);
    assert_eq!(receipt.text(), "[image 64x2]\n€\n");
    assert_eq!(receipt.printer, "generic-58");
    assert_eq!(receipt.sheets[0].bitmap.width(), 200);
    assert!(Options::from_named([(String::from("no such option"), String::new())]).is_err());
    Ok(())
}

const SETTINGS: &str = r#"
printer = "generic-58"
language = "escpos"
codepage = "cp1252"
multibyte = "auto"
input = "auto"
nv = "shop.nv"
fallback_font = "font.ttf"
width = 300
max_paper = 1000
max_sheets = 1000
max_payload = 1000
max_items = 1000
max_diagnostics = 1000
max_work = 100000000
flush = true
cutter_gap = false
strict = false
masks = ['\d\d:\d\d']
mask_rects = ["190,0,5,5"]
logos = ["1=logo.png"]
allow = ["line-overflow"]

[[override]]
glob = "sale*"
width = 200

# A key may also be spelled as its flag is.
[[override]]
glob = ["other", "s?le"]
mask = 'No\. \d+'
mask-rect = "180,0,5,5"
logo = "2=logo.png"
cutter-gap = false
fallback-font = "font.ttf"
max-paper = 2000
max-sheets = 2000
max-payload = 2000
max-items = 2000
max-diagnostics = 2000
max-work = 200000000
"#;

#[test]
fn every_key_of_the_settings_file() -> Result<(), SnapshotError> {
    let folder = tempfile::tempdir().unwrap();
    write_resources(folder.path());
    fs::write(folder.path().join("tearoff.toml"), SETTINGS).unwrap();
    let snapshot = Snapshot::new(folder.path().join("snapshots"), "sale");
    snapshot
        .clone()
        .update(true)
        .check(b"\x1cp\x02\x0009:41\nNo. 1\n\x80")?;
    snapshot
        .update(false)
        .check(b"\x1cp\x01\x0017:05\nNo. 2\n\x80")?;

    let text = fs::read_to_string(folder.path().join("snapshots/sale.txt")).unwrap();
    assert!(
        text.contains("[image 64x2]") && text.contains('€'),
        "{text}"
    );
    let png = fs::read(folder.path().join("snapshots/sale.png")).unwrap();
    assert_eq!(crate::png_size(&png), (200, 2 + 3 * 30));
    Ok(())
}
