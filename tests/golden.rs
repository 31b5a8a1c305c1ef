//! Whole jobs against their snapshots in `tests/snapshots/`. These prove only that the paper has
//! not changed.
//!
//! Each job has two. The first release wrote the one in format 1, with the classic letters, and it
//! is never written again. After a change to the other that is meant, look at its `.diff.png` file
//! and run `tearoff accept` on its `.new.png`.
#![cfg(feature = "snapshot")]

use tearoff::assert_receipt_snapshot;

#[track_caller]
fn assert_unchanged(name: &str, job: &[u8], is_strict: bool) {
    assert_receipt_snapshot!(
        name,
        job,
        strict = is_strict,
        update = false,
        upgrade = false
    );
    assert_receipt_snapshot!(format!("{name}-thermal"), job, strict = is_strict);
}

#[test]
fn a_shop_receipt_is_unchanged() {
    let job = include_bytes!("../fixtures/receipt.bin");
    assert_unchanged("receipt", job, true);
}

#[test]
fn a_page_mode_coupon_is_unchanged() {
    let job = include_bytes!("../fixtures/coupon.bin");
    assert_unchanged("coupon", job, true);
}

#[test]
fn a_brazilian_tax_receipt_is_unchanged() {
    let job = include_bytes!("../fixtures/nfce.bin");
    assert_unchanged("nfce", job, true);
}

#[test]
fn the_text_styles_of_python_escpos_are_unchanged() {
    let job = include_bytes!("../fixtures/clients/pyescpos-styles-80.bin");
    assert_unchanged("styles", job, false);
}

#[test]
fn the_barcodes_of_python_escpos_are_unchanged() {
    let job = include_bytes!("../fixtures/clients/pyescpos-barcodes-80.bin");
    assert_unchanged("barcodes", job, false);
}

#[test]
fn a_japanese_receipt_is_unchanged() {
    let job = include_bytes!("../fixtures/clients/receiptline-japanese-80.bin");
    assert_unchanged("japanese", job, false);
}

#[test]
fn a_star_receipt_is_unchanged() {
    let job = include_bytes!("../fixtures/clients/star-rpe-prnt-receipt-80.bin");
    assert_unchanged("star", job, false);
}
