//! What each element of Star WebPRNT prints.

use tearoff::{Language, Options, Receipt, render};

use crate::{print, rows, warnings};

fn request(elements: &str) -> String {
    let root = format!("<root>{elements}</root>");
    let escaped = root
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    format!(
        "<StarWebPrint xmlns=\"http://www.star-m.jp\"><Request>{escaped}</Request></StarWebPrint>"
    )
}

fn star(elements: &str) -> Receipt {
    print(request(elements))
}

#[test]
fn elements_print_as_their_commands_do() {
    let cases: [(&str, &[u8]); 6] = [
        (
            r#"<alignment position="right"/><text emphasis="true" width="2" height="3">A</text>
               <text invert="true" underline="true" characterspace="3">B\x0a</text>"#,
            b"\x1b\x1da2\x1bE\x1bi\x02\x01A\x1b4\x1b-1\x1b 3B\n",
        ),
        (
            r#"<text font="font_b" linespace="24" codepage="cp866" international="uk">\x80#\\</text>
               <feed line="2"/><feed unit="7"/><initialization/><text>\x1bEA\x0a</text>"#,
            b"\x1b\x1eF\x01\x1b0\x1b\x1dt\x0a\x1bR\x03\x80#\\\x1ba\x02\x1bI\x07\x1b@\x1bEA\n",
        ),
        (
            r#"<barcode symbology="JAN8" width="width3" hri="true" height="9">1234567</barcode>
               <cutpaper feed="true" type="partial"/><peripheral channel="2"/><sound repeat="2"/>"#,
            b"\x1bb222\x091234567\x1e\x1bd3\x1a\x1b\x1d\x19\x12\x01\x02\0",
        ),
        (
            r#"<qrcode level="level_q" cell="5">a\x20b</qrcode>"#,
            b"\x1b\x1dyS1\x02\x1b\x1dyS2\x05\x1b\x1dyD1\0\x03\0a b\x1b\x1dyP",
        ),
        (
            r#"<pdf417 level="level2" line="0" column="2" module="3" aspect="2">ab</pdf417>"#,
            b"\x1b\x1dxS0\x01\0\x02\x1b\x1dxS1\x02\x1b\x1dxS2\x03\x1b\x1dxS3\x02\
              \x1b\x1dxD\x02\0ab\x1b\x1dxP",
        ),
        (
            r#"<text codepage="shift_jis">\x92\xbc\x0a</text>"#,
            b"\x1b$1\x92\xbc\n",
        ),
    ];
    for (elements, commands) in cases {
        let receipt = star(elements);
        let expected = render(commands, &Options::new().language(Language::Star));
        assert_eq!(warnings(&receipt), [""; 0]);
        assert_eq!(receipt.text(), expected.text());
        assert!(
            expected.png().is_some() && receipt.png() == expected.png(),
            "{elements}"
        );
    }
}

#[test]
fn utf8_may_be_escaped_or_not() {
    assert_eq!(
        star(r#"<text codepage="utf8">é\xc3\xa9\x0a</text>"#).text(),
        "éé\n"
    );
}

#[test]
fn a_rule_and_an_image_are_as_wide_as_they_say() {
    let receipt = star(
        r#"<ruledline thickness="double_thin" width="5"/>
           <bitimage width="3" height="1">vw==</bitimage>"#,
    );
    assert_eq!(rows(&receipt, 6), ["#####.", "......", "#####.", "#.#..."]);
}

#[test]
fn a_fault_is_placed_in_the_outer_document() {
    let elements = "<text>è&amp;</text>\r\n  <logo number=\"7\"/><feed line=\"1\"/>";
    let in_cdata = format!(
        "<StarWebPrint><Request><![CDATA[<root>{elements}</root>]]></Request></StarWebPrint>"
    );
    let bare = format!("<root>{elements}</root>");
    for document in [request(elements).replace('è', "&#xe8;"), in_cdata, bare] {
        let said = warnings(&print(&document));
        assert!(
            said[0].starts_with("missing-image: line 2, column 3, <logo>: "),
            "{said:?}"
        );
    }
}

#[test]
fn a_bad_value_refuses_the_document() {
    let receipt = star(r#"<text>A\x0a</text><text codepage="latin"/>"#);
    assert!(receipt.sheets.is_empty());
    assert!(warnings(&receipt)[0].contains("codepage=\"latin\" is not allowed"));
}
