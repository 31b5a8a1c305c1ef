//! What is said of a document that is wrong, and where.

use tearoff::{InputForm, Options, Profile, decode_dump, render};

use crate::{epos, epos_document, print, warnings};

/// Elements, the code and tag of their one warning on line 3, and words of its message.
const CASES: &[[&str; 4]] = &[
    ["<text>e\u{301}&#10;</text>", "invalid-text", "text", "NFC"],
    [
        "<text>Bye</text>",
        "unprinted-data",
        "text",
        "&#10; or <feed/>",
    ],
    [
        "<text>a</text><text align=\"right\">&#10;</text>",
        "dropped-mid-line",
        "text",
        "align=\"right\" came",
    ],
    [
        "<text>a</text><cut/><feed/>",
        "dropped-mid-line",
        "cut",
        "end the line first",
    ],
    [
        "<text>a</text><barcode type=\"itf\">12</barcode><feed/>",
        "dropped-mid-line",
        "barcode",
        "<feed/>",
    ],
    [
        "<text>a</text><symbol type=\"qrcode_model_2\">1</symbol><feed/>",
        "dropped-mid-line",
        "symbol",
        "<feed/>",
    ],
    [
        "<text>a</text><image width=\"1\" height=\"1\">gA==</image><feed/>",
        "dropped-mid-line",
        "image",
        "<feed/>",
    ],
    [
        "<barcode type=\"ean13\">123</barcode>",
        "symbol-data",
        "barcode",
        "type=\"ean13\" cannot take 3 bytes",
    ],
    [
        "<barcode type=\"code39\">abc</barcode>",
        "symbol-data",
        "barcode",
        "CODE39",
    ],
    [
        "<barcode type=\"code39\" width=\"6\">ABCDEFGHIJ</barcode>",
        "symbol-too-large",
        "barcode",
        "width attribute",
    ],
    [
        "<barcode type=\"itf\" width=\"9\">12</barcode>",
        "out-of-range",
        "barcode",
        "width=\"9\"",
    ],
    [
        "<symbol type=\"qrcode_micro\"/>",
        "symbol-data",
        "symbol",
        "0 bytes",
    ],
    [
        "<symbol type=\"maxicode_mode_4\">1</symbol>",
        "not-drawn",
        "symbol",
        "MaxiCode",
    ],
    [
        "<symbol type=\"gs1_databar_stacked\">1</symbol>",
        "not-drawn",
        "symbol",
        "DataBar",
    ],
    [
        "<image width=\"4\" height=\"2\">/w==</image>",
        "out-of-range",
        "image",
        "pad each row",
    ],
    [
        "<image width=\"65535\" height=\"65535\"/>",
        "out-of-range",
        "image",
        "content has 0",
    ],
    [
        "<text font=\"font_e\"/>",
        "unsupported-command",
        "text",
        "font=\"font_e\"",
    ],
    [
        "<text aling=\"left\"/>",
        "unknown-command",
        "text",
        "did you mean align?",
    ],
    [
        "<text xmlns=\"\">Lost</text>",
        "unknown-command",
        "text",
        "still answers with success",
    ],
    ["<text>中&#10;</text>", "invalid-text", "text", "lang"],
    [
        "<feed pos=\"cutting\"/>",
        "not-drawn",
        "feed",
        "pos=\"cutting\"",
    ],
    [
        "<layout type=\"label\" width=\"580\"/>",
        "not-drawn",
        "layout",
        "labels",
    ],
    [
        "<position x=\"1\" y=\"1\"/>",
        "wrong-mode",
        "position",
        "put it in <page>",
    ],
    ["<page><cut/></page>", "wrong-mode", "cut", "out of <page>"],
    ["<recovery/>", "wrong-mode", "recovery", "force"],
    [
        "<rotate-begin/>",
        "wrong-mode",
        "rotate-begin",
        "never ended",
    ],
    [
        "<reset/><text>Late&#10;</text>",
        "unprinted-data",
        "text",
        "after <reset>",
    ],
    [
        "<command>1b21</command><feed/>",
        "truncated-command",
        "command",
        "the content ends",
    ],
    ["<txet/>", "schema-error", "txet", "did you mean <text>?"],
    ["<text width=\"9\"/>", "schema-error", "text", "from 1 to 8"],
    [
        "<logo key1=\"48\"/>",
        "schema-error",
        "logo",
        "lacks the attribute key2",
    ],
    [
        "<command>1b4</command>",
        "schema-error",
        "command",
        "pairs of hex digits",
    ],
    [
        "<text><b>x</b></text>",
        "schema-error",
        "text",
        "cannot hold <b>",
    ],
];

#[test]
fn a_warning_names_its_line_and_element_and_no_command() {
    for [elements, code, tag, words] in CASES {
        let document = epos_document(&format!("<text>First&#10;</text>\r\n{elements}"));
        let receipt = print(&document);
        let said = warnings(&receipt);
        let [warning] = &said[..] else {
            panic!("{elements}: {said:#?}");
        };
        assert!(
            warning.starts_with(&format!("{code}: line 3, column ")),
            "{warning}"
        );
        assert!(warning.contains(&format!(", <{tag}>: ")), "{warning}");
        assert!(warning.contains(words), "{warning}");
        let names_command = ["ESC ", "GS ", "FS "]
            .iter()
            .any(|name| warning.contains(name));
        assert_eq!(names_command, *code == "truncated-command", "{warning}");
        assert_eq!(
            receipt.sheets.is_empty(),
            *code == "schema-error",
            "{warning}"
        );
    }
}

#[test]
fn offsets_count_the_bytes_of_the_document() {
    let document = format!(
        "\u{feff} {}",
        epos_document("<text>é</text><text em=\"1\">Hi\n</text><pulse/>")
    );
    let receipt = print(&document);
    let at = |offset: u64| &document[offset as usize..];
    assert!(at(receipt.sheets[0].items[1].offset).starts_with("Hi"));
    assert!(at(receipt.events[0].offset).starts_with("<pulse/>"));
}

#[test]
fn every_fault_of_a_refused_document_is_listed() {
    assert_eq!(
        warnings(&epos("<cut type=\"x\"/><pulse/><feed line=\"-1\"/>")).len(),
        2
    );
}

#[test]
fn what_a_model_lacks_is_skipped_and_never_prints_as_text() {
    let job = epos_document("<symbol type=\"qrcode_model_2\">data</symbol><text>A&#10;</text>");
    let on = |name| {
        render(
            job.as_bytes(),
            &Options::new().printer(Profile::builtin(name).unwrap()),
        )
    };
    let receipt = on("bixolon-srp-350");
    assert_eq!(receipt.text(), "A\n");
    assert_eq!(warnings(&receipt).len(), 1);
    let receipt = on("star-tsp650");
    assert!(receipt.sheets.is_empty() && warnings(&receipt)[0].starts_with("wrong-language"));
}

#[test]
fn malformed_and_outsized_documents_are_refused_with_their_place() {
    let attributes: String = (0..100).map(|n| format!(" a{n}='>'")).collect();
    let nest = "<page>".repeat(100_000) + &"</page>".repeat(100_000);
    let doctype =
        "<?xml version='1.0'?>\n<!DOCTYPE x [<!ENTITY a 'b'>]><epos-print>&a;</epos-print>";
    for (document, line, words) in [
        (epos_document("\n<text>Tea & cake</text>"), 3, "&amp;"),
        (epos_document("<text></feed>"), 2, "malformed"),
        ("<epos-print>\n<text>cut sho".to_owned(), 2, "complete"),
        (doctype.to_owned(), 2, "DTD"),
        (epos_document(&nest), 2, "32 deep"),
        (
            epos_document(&format!("<text{attributes}/>")),
            2,
            "64 attributes",
        ),
        (epos_document(&" ".repeat(4 << 20)), 1, "4 MiB"),
    ] {
        let error = decode_dump(document.as_bytes(), InputForm::Auto).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
        assert_eq!(error.line(), Some(line), "{error}");
        assert_eq!(
            warnings(&print(&document)),
            [format!("schema-error: {error}")]
        );
    }
}

#[test]
fn a_saved_document_may_be_in_another_encoding() {
    let document = epos_document("<text>Crème&#10;</text>");
    let utf16 = format!("\u{feff}{document}");
    let utf16: Vec<u8> = utf16.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = |text: &str| text.chars().map(|it| it as u8).collect::<Vec<u8>>();
    let declared = latin1(&format!(
        "<?xml version='1.0' encoding='ISO-8859-1'?>{document}"
    ));
    for saved in [utf16, declared] {
        let job = decode_dump(&saved, InputForm::Auto).unwrap();
        assert_eq!(print(job).text(), "Crème\n");
    }
    let error = decode_dump(&latin1(&document), InputForm::Auto).unwrap_err();
    assert!(
        error
            .to_string()
            .starts_with("line 2, column 9: this is not UTF-8"),
        "{error}"
    );
}

#[test]
fn a_receipt_that_starts_with_a_bracket_stays_a_receipt() {
    for text in ["<<< COPY >>>\n", "<root><item/></root>\n"] {
        let job = decode_dump(text.as_bytes(), InputForm::Auto).unwrap();
        assert_eq!(print(job).text(), text);
    }
}

#[test]
fn a_document_is_found_whole_in_a_paste() {
    let document =
        epos_document("<text>A&#10;</text><command>1b40 420a 420a</command><text>C</text>");
    let paste = format!("My <epos-print> fails:\n```xml\n<s:Body>{document}</s:Body>\n```\nWhy?");
    let receipt = print(decode_dump(paste.as_bytes(), InputForm::Auto).unwrap());
    assert_eq!(receipt.text(), "A\nB\nB\n");
    assert!(warnings(&receipt)[0].starts_with("unprinted-data: line 4, "));
}

#[test]
fn a_fix_names_an_attribute_and_no_place_among_commands() {
    let document = "<root><qrcode model=\"model1\">a</qrcode><text>b</text></root>";
    let bytes = tearoff::decode_dump(document.as_bytes(), tearoff::InputForm::Xml).unwrap();
    let receipt = tearoff::render(&bytes, &tearoff::Options::new());
    let fixes: Vec<_> = receipt
        .diagnostics
        .iter()
        .flat_map(|found| found.fixes())
        .collect();
    assert!(
        matches!(
            fixes[..],
            [
                tearoff::Fix::SetAttribute {
                    name: "model",
                    value: Some("model2"),
                    ..
                },
                tearoff::Fix::SetOption { name: "flush", .. },
                tearoff::Fix::Other { .. },
            ]
        ),
        "{fixes:?}"
    );
}
