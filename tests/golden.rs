//! Whole jobs against their snapshots in `tests/snapshots/`. These prove only that the paper has
//! not changed.
//!
//! After a change that is meant, look at the `.diff.png` files and run `tearoff accept tests`.
#![cfg(feature = "snapshot")]

use tearoff::assert_receipt_snapshot;

#[test]
fn a_shop_receipt_is_unchanged() {
    assert_receipt_snapshot!(
        "receipt",
        include_bytes!("../fixtures/receipt.bin"),
        strict = true
    );
}

#[test]
fn a_page_mode_coupon_is_unchanged() {
    assert_receipt_snapshot!(
        "coupon",
        include_bytes!("../fixtures/coupon.bin"),
        strict = true
    );
}

#[test]
fn a_brazilian_tax_receipt_is_unchanged() {
    assert_receipt_snapshot!(
        "nfce",
        include_bytes!("../fixtures/nfce.bin"),
        strict = true
    );
}

#[test]
fn the_text_styles_of_python_escpos_are_unchanged() {
    assert_receipt_snapshot!(
        "styles",
        include_bytes!("../fixtures/clients/pyescpos-styles-80.bin")
    );
}

#[test]
fn the_barcodes_of_python_escpos_are_unchanged() {
    assert_receipt_snapshot!(
        "barcodes",
        include_bytes!("../fixtures/clients/pyescpos-barcodes-80.bin")
    );
}

#[test]
fn a_japanese_receipt_is_unchanged() {
    assert_receipt_snapshot!(
        "japanese",
        include_bytes!("../fixtures/clients/receiptline-japanese-80.bin")
    );
}

#[test]
fn a_star_receipt_is_unchanged() {
    assert_receipt_snapshot!(
        "star",
        include_bytes!("../fixtures/clients/star-rpe-prnt-receipt-80.bin")
    );
}
