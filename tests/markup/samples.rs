//! Requests as real clients sent them. The data in them is invented.

use tearoff::{InputForm, Receipt, decode_dump};

use crate::{print, warnings};

fn sample(name: &str) -> Receipt {
    let path = format!("{}/fixtures/web/{name}.xml", env!("CARGO_MANIFEST_DIR"));
    let dump = std::fs::read(path).unwrap();
    print(decode_dump(&dump, InputForm::Auto).unwrap())
}

#[test]
fn each_sample_prints_its_words_in_order_without_a_warning() {
    let cases: [(&str, &[&str]); 10] = [
        (
            "02-py-receipt",
            &[
                "LANTERN BAKERY",
                "Crème brûlée",
                "4.20 €",
                "Rye & <seeds>",
                "LB-1042",
            ],
        ),
        (
            "04-sdk-kitchen",
            &[
                "TABLE 12",
                "RUSH",
                "Dumplings",
                "Upside down",
                "Thick underline",
            ],
        ),
        (
            "05-sdk-codes",
            &[
                "2001234567893",
                "No.123456",
                "id=7&k=a\\",
                "MODEL ONE",
                "PARCEL 0042",
                "GATE 9",
                "LOT 77",
            ],
        ),
        (
            "06-sdk-images-rules-page",
            &["101x24", "101x24", "In a box", "COUPON", "4242"],
        ),
        ("07-sdk-japanese", &["領収書 コーヒー ¥450"]),
        ("08-sdk-forced-pulse", &["drawer"]),
        ("09-odoo-shaped", &["512x96", "[cut"]),
        (
            "10-server-direct-print",
            &["Pickup 31", "TOTAL", "8.50", "[cut"],
        ),
        (
            "star-02-receipt",
            &[
                "LANTERN BAKERY",
                "Crème & <rye>  7.30",
                "1042",
                "r/1042",
                "[cut partial]",
            ],
        ),
        ("star-03-image-raw", &["60x24", "Raw bold", "[cut"]),
    ];
    for (name, words) in cases {
        let receipt = sample(name);
        assert_eq!(warnings(&receipt), [""; 0], "{name}");
        let text = receipt.text();
        let mut rest = text.as_str();
        for word in words {
            let Some((_, after)) = rest.split_once(word) else {
                panic!("{name} lacks {word}:\n{text}");
            };
            rest = after;
        }
    }
}

#[test]
fn alignment_outlasts_the_image_that_set_it() {
    let receipt = sample("03-py-image-logo");
    let items = &receipt.sheets[0].items;
    assert_eq!(
        [items[0].bounds.x, items[1].bounds.x],
        [576 - 64, 576 - 18 * 12]
    );
    assert!(warnings(&receipt)[0].starts_with("missing-image: line 2, column 8, <logo>"));
}

#[test]
fn status_requests_and_an_invalid_document_print_nothing() {
    for name in ["01-py-status", "star-01-connect", "11-py-invalid"] {
        let receipt = sample(name);
        assert!(receipt.sheets.is_empty());
        assert_eq!(receipt.has_warnings(), name.ends_with("invalid"));
    }
}
