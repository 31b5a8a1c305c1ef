//! What each element of ePOS-Print XML prints.

use tearoff::{Options, Profile, render};

use crate::{assert_same_paper, epos, epos_document, rows, warnings};

#[test]
fn attributes_are_settings_that_last() {
    let receipt = epos(
        r#"<text em="true" dw="1" align="right">A</text><text height="3" ul="true">B&#10;</text>
           <text dw="true" width="1" font="font_b" reverse="true" rotate="true" x="40">C&#9;D
</text>"#,
    );
    let commands = b"\x1bE1\x1d!\x10\x1ba2A\x1d!\x12\x1b-1B\n\
                     \x1d!\x02\x1bM1\x1dB1\x1b{1\x1b$\x28\0C\tD\n";
    assert_same_paper(&receipt, commands);
}

#[test]
fn lengths_are_dots_on_every_printer() {
    let job = epos_document(
        r#"<text linespc="200">A&#10;</text><feed unit="255"/><feed linespc="10" line="3"/>
           <feed/><text linespc="30">B&#10;</text>"#,
    );
    for name in ["generic-80", "epson-tm-m30", "bixolon-srp-350", "elgin-i9"] {
        let options = Options::new().printer(Profile::builtin(name).unwrap());
        let receipt = render(job.as_bytes(), &options);
        assert_eq!(warnings(&receipt), [""; 0], "{name}");
        let height_dots = receipt.sheets[0].bitmap.height();
        assert_eq!(height_dots, 200 + 255 + 3 * 10 + 10 + 30, "{name}");
    }
}

#[test]
fn commands_keep_their_own_units_and_code_page() {
    let receipt = epos("<text>é&#10;</text><command>1b4a64 c4</command><command>c40a</command>");
    assert_same_paper(&receipt, b"\x82\n\x1bJ\x64\xc4\xc4\n");
}

#[test]
fn lang_chooses_the_multibyte_font_and_the_currency_sign() {
    for (lang, text, printed) in [
        ("ja", "直●\\é", "直●¥é"),
        ("ko", "한\\", "한₩"),
        ("zh-cn", "们$", "们¥"),
        ("zh-tw", "們$", "們$"),
        ("mul", "한們\\", "한們\\"),
    ] {
        let receipt = epos(&format!("<text lang=\"{lang}\">{text}&#10;</text>"));
        assert_eq!(warnings(&receipt), [""; 0]);
        assert_eq!(receipt.text().trim_end(), printed);
    }
    let japanese = epos("<text lang=\"ja\">直●&#10;</text>");
    assert_same_paper(&japanese, b"\x1bR\x08\x1cC\x01\x92\xbc\x81\x9c\n");
}

#[test]
fn text_of_no_colour_takes_its_room() {
    let receipt = epos(r#"<text color="none">ab</text><text color="color_1">c&#10;</text>"#);
    assert_same_paper(&receipt, b"  c\n");
}

#[test]
fn images_are_padded_rows_and_grey_is_a_share_of_dots() {
    // The bytes are A0 7F and 00 80, so the padding of the first row is all ink.
    let mono = epos(r#"<image width="10" height="2">oH8AgA==</image>"#);
    assert_eq!(rows(&mono, 12), ["#.#......#..", "........#..."]);

    // Each row is four dots each of the levels 0, 8 and 15.
    let content = "AACIiP//".repeat(4);
    let gray = epos(&format!(
        r#"<image width="12" height="4" mode="gray16">{content}</image>"#
    ));
    let ink = |from: usize| -> usize {
        let squares = rows(&gray, 12).into_iter();
        squares
            .map(|row| row[from..from + 4].matches('#').count())
            .sum()
    };
    assert_eq!([ink(0), ink(4), ink(8)], [16, 7, 0]);
}

#[test]
fn image_bytes_that_spell_a_real_time_command_do_nothing() {
    // The dots are 10 14 01 00 01, which would open the drawer.
    let receipt = epos(r#"<image width="40" height="1">EBQBAAE=</image>"#);
    assert!(receipt.events.is_empty() && receipt.diagnostics.is_empty());
}

#[test]
fn a_logo_is_a_stored_graphic() {
    let receipt = epos(
        r#"<command>1d284c0c00 3043 30 4142 01 0800 0100 31 f0</command>
           <logo key1="65" key2="66"/>"#,
    );
    assert_eq!(rows(&receipt, 8), ["####...."]);
}

#[test]
fn rules_in_a_row_share_a_line() {
    let receipt = epos(
        r#"<hline x1="0" x2="2"/><hline x1="7" x2="5" style="thin_double"/>
           <vline-begin x="1" style="medium"/><feed unit="2"/><vline-end x="1"/><feed unit="1"/>
           <hline x1="8" x2="8"/>"#,
    );
    let expected = [
        "###..###.",
        ".........",
        ".....###.",
        ".##......",
        ".##......",
        ".........",
        "........#",
    ];
    assert_eq!(rows(&receipt, 9), expected);
}

#[test]
fn a_page_is_laid_out_in_dots() {
    let receipt = epos(
        r#"<page><area x="1" y="1" width="8" height="6"/>
           <rectangle x1="0" y1="0" x2="7" y2="5"/><line x1="5" y1="0" x2="5" y2="5"/>
           <position x="2" y="4"/><image width="2" height="2">wMA=</image></page>"#,
    );
    let expected = [
        "..........",
        ".########.",
        ".#....#.#.",
        ".#.##.#.#.",
        ".#.##.#.#.",
        ".#....#.#.",
        ".########.",
    ];
    assert_eq!(rows(&receipt, 10), expected);
}

#[test]
fn a_rotated_block_is_turned_as_a_whole() {
    let receipt = epos(
        r#"<rotate-begin/><text>A&#10;B&#10;</text><rotate-end/><text>C&#10;</text>
           <batch-begin/><batch-end/>"#,
    );
    let items = receipt.sheets[0].items.iter();
    let mut corners: Vec<_> = items.map(|it| (it.bounds.y, it.bounds.x)).collect();
    corners.sort_unstable();
    assert_eq!(corners, [(6, 564), (36, 564), (60, 0)]);
}

#[test]
fn barcodes_keep_their_settings() {
    let receipt = epos(
        r#"<barcode type="jan8" hri="both" font="font_b" width="2" height="9">1234567</barcode>
           <barcode type="code128">{Ba\\{C\x0c</barcode>"#,
    );
    assert_same_paper(
        &receipt,
        b"\x1dH3\x1df1\x1dw\x02\x1dh\x09\x1dkD\x071234567\x1dkI\x07{Ba\\{C\x0c",
    );
}

#[test]
fn every_type_of_symbol_is_the_one_that_its_commands_print() {
    let cases: [(&str, u8, &[&[u8]]); 8] = [
        (
            r#"qrcode_model_2" width="0" height="0" size="0"#,
            49,
            &[b"E1"],
        ),
        (
            r#"qrcode_model_1" level="level_h" width="5"#,
            49,
            &[b"A1\0", b"E3", b"C\x05"],
        ),
        (r#"qrcode_micro" level="level_l"#, 49, &[b"A3\0"]),
        (r#"pdf417_standard" level="default"#, 48, &[b"E01"]),
        (
            r#"pdf417_truncated" level="level_3" size="2" height="4"#,
            48,
            &[b"F\x01", b"E03", b"A\x02", b"D\x04"],
        ),
        (r#"azteccode_fullrange" level="50"#, 53, &[b"E\x32"]),
        (r#"datamatrix_square" width="6"#, 54, &[b"C\x06"]),
        ("datamatrix_rectangle_12", 54, &[b"B\x01\x0c\0"]),
    ];
    for (attributes, family, settings) in cases {
        let mut commands = Vec::new();
        for function in settings.iter().chain([&&b"P012345"[..], &&b"Q0"[..]]) {
            commands.extend([0x1d, b'(', b'k', function.len() as u8 + 1, 0, family]);
            commands.extend(*function);
        }
        let receipt = epos(&format!("<symbol type=\"{attributes}\">12345</symbol>"));
        assert_same_paper(&receipt, &commands);
    }
}

#[test]
fn cuts_pulses_and_sounds_are_recorded() {
    let receipt = epos(
        r#"<text>A&#10;</text><cut type="feed_fullcut"/><text>B&#10;</text><cut/>
           <pulse drawer="drawer_2" time="pulse_500"/><sound repeat="3"/><sound pattern="none"/>"#,
    );
    assert_same_paper(
        &receipt,
        b"A\n\x1dVA\0B\n\x1dVB\0\x1bp\x01\xfa\xfa\x1b(A\x03\0a\x01\x03",
    );
    assert_eq!(receipt.events.len(), 2);
}

#[test]
fn an_impact_printer_doubles_its_characters() {
    let options = Options::new().printer(Profile::builtin("epson-tm-u220").unwrap());
    let job = epos_document(r#"<text dw="true"/><text height="2">A&#10;</text><text width="3"/>"#);
    let receipt = render(job.as_bytes(), &options);
    let doubled = render(b"\x1b!\x31A\n", &options);
    assert_eq!(
        receipt.sheets[0].items[0].bounds,
        doubled.sheets[0].items[0].bounds
    );
    assert_eq!(warnings(&receipt).len(), 1);
}
