use super::hex_rows;
use crate::paper::Bitmap;
use crate::symbol::{
    Pdf417Correction, Pdf417Layout, QrLevel, SymbolError, aztec, data_as_text, datamatrix,
    micro_qr, pdf417, qr,
};

const AUTOMATIC: Pdf417Layout = Pdf417Layout {
    columns: None,
    rows: None,
    correction: Pdf417Correction::Level(1),
    truncated: false,
    max_width_modules: 192,
    aspect: None,
    row_height_modules: 3,
};

fn size(symbol: Result<Bitmap, SymbolError>) -> Option<(u32, u32)> {
    symbol.ok().map(|symbol| (symbol.width(), symbol.height()))
}

#[test]
fn a_qr_code_matches_zint_mask_and_all() {
    let zint = "\
        fe4a3f80 82c6a080 baa22e80 ba84ae80 ba4cae80 823a2080 feaabf80 008b8000 82e46700 \
        d46fdf00 d6e79580 6d82b480 5309b080 e0639100 b69d3d80 85727680 8a10fa00 008c8800 \
        fe50a880 820d8980 ba4bfb80 ba62e180 ba790680 8213d880 fe86a480";
    assert_eq!(
        hex_rows(&qr(b"https://example.com/r", QrLevel::M, None).unwrap()),
        zint
    );
}

#[test]
fn a_qr_code_wider_than_a_word_matches_zint() {
    let symbol = qr(&[b'a'; 150], QrLevel::H, None).unwrap();
    let top_rows = "\
        fe09d4c4f06aad3f80 82acae7310ba24a080 bae4d02b478f76ae80 baf9aaf4de5d572e80 \
        bac856a3ef62a8ae80 82ad6c5233b2222080 feaaaaaaaaaaaabf80 001b6fce39e0880000 \
        2786454fe0a2ab5f00 f837bf1d518d555080";
    assert_eq!(
        (symbol.width(), &hex_rows(&symbol)[..top_rows.len()]),
        (65, top_rows)
    );
}

#[test]
fn qr_versions_hold_what_the_standard_says() {
    for (byte, in_version_1, in_version_40) in
        [(b'1', 41, 7089), (b'A', 25, 4296), (b'a', 17, 2953)]
    {
        let side = |length| size(qr(&vec![byte; length], QrLevel::L, None)).map(|(side, _)| side);
        let sides = [
            in_version_1,
            in_version_1 + 1,
            in_version_40,
            in_version_40 + 1,
        ]
        .map(side);
        assert_eq!(sides, [Some(21), Some(25), Some(177), None]);
    }
    assert_eq!(size(qr(b"1", QrLevel::L, Some(7))), Some((45, 45)));
}

#[test]
fn qr_mixes_modes_but_never_takes_text_for_kanji() {
    // 12 + 8 bits for the letter and 14 + 117 for the digits, of version 1's 152.
    assert_eq!(
        size(qr(&[&b"a"[..], &[b'1'; 35]].concat(), QrLevel::L, None)),
        Some((21, 21))
    );
    // As nine kanji these 18 bytes would fit in version 1.
    assert_eq!(
        size(qr("ああああああ".as_bytes(), QrLevel::L, None)),
        Some((25, 25))
    );
}

#[test]
fn micro_qr_m3_matches_zint_even_when_nearly_full() {
    for (data, zint) in [
        (
            "123456789012",
            "feaa 8202 baec baa6 ba30 8296 fe1c 004a fc7a 7764 cf5a 42b8 f99c 662a bf8c",
        ),
        (
            "16700332799063996439",
            "feaa 820a ba72 ba00 bae6 8298 fe84 00ce f646 479c 9c4a 3280 9644 20fa fb06",
        ),
    ] {
        assert_eq!(
            hex_rows(&micro_qr(data.as_bytes(), QrLevel::L).unwrap()),
            zint
        );
    }
    assert!(
        micro_qr(b"1", QrLevel::H)
            .unwrap_err()
            .to_string()
            .contains("no correction level H")
    );
}

#[test]
fn pdf417_matches_zint() {
    let zint = "\
        ff547abc350c10422f5787f452 ff547a883f29d27a0fd5c7f452 ff54757e276e1241ea8f07f452 \
        ff54579e2bef96620af3c7f452 ff547ae3bd319f506eb987f452 ff547af42710d18b8f5e27f452";
    let layout = Pdf417Layout {
        columns: Some(2),
        ..AUTOMATIC
    };
    assert_eq!(
        hex_rows(&pdf417(b"\x80\x81\x82\x83\x84\x85\xff", &layout).unwrap()),
        zint
    );
}

#[test]
fn pdf417_takes_the_size_that_its_settings_ask_for() {
    // 1 + 20 + 4 codewords.
    let sized = |layout| size(pdf417(&[b'A'; 40], &layout));
    assert_eq!(sized(AUTOMATIC), Some((17 * 7 + 69, 4)));
    assert_eq!(
        sized(Pdf417Layout {
            truncated: true,
            ..AUTOMATIC
        }),
        Some((17 * 9 + 35, 3))
    );
    assert_eq!(
        sized(Pdf417Layout {
            rows: Some(10),
            ..AUTOMATIC
        }),
        Some((17 * 3 + 69, 10))
    );
    assert_eq!(
        sized(Pdf417Layout {
            aspect: Some((1, 2)),
            ..AUTOMATIC
        }),
        Some((17 * 2 + 69, 13))
    );
    assert_eq!(
        sized(Pdf417Layout {
            columns: Some(4),
            rows: Some(20),
            ..AUTOMATIC
        }),
        Some((17 * 4 + 69, 20))
    );
    assert_eq!(
        sized(Pdf417Layout {
            columns: Some(4),
            rows: Some(6),
            ..AUTOMATIC
        }),
        None
    );
    assert_eq!(
        sized(Pdf417Layout {
            columns: Some(30),
            rows: Some(90),
            ..AUTOMATIC
        }),
        None
    );
}

#[test]
fn a_pdf417_ratio_picks_the_level() {
    // A tenth of 34 codewords rounds to 3, which is level 1; of 35 to 4, which is level 2.
    let layout = Pdf417Layout {
        columns: Some(1),
        correction: Pdf417Correction::Ratio(1),
        ..AUTOMATIC
    };
    assert_eq!(size(pdf417(&[b'A'; 68], &layout)), Some((86, 1 + 34 + 4)));
    assert_eq!(size(pdf417(&[b'A'; 70], &layout)), Some((86, 1 + 35 + 8)));
}

#[test]
fn aztec_matches_zint() {
    let compact = "0c78 6de4 306c 7ffa d014 37de 345a 555c 545c 57dc 7016 1ffe cf60 cb38 620c";
    assert_eq!(
        hex_rows(&aztec(b"Gate 12", true, None, 23).unwrap()),
        compact
    );
    let full_range = "\
        b0896b7178 89e204f400 aaaaaaaaa8 8de9001f98 a1c53c9c70 84438de418 252cf3b8a0 839c000cd8 \
        39f4eef438 d172cfa150 22f6b69538 04f9004150 f31fffc7f0 5748009340 653bfe8bb0 48ea02ab40 \
        e58afab6a8 dc6a8ae080 aaaaaaaaa8 408a8ace40 2c6afa97b8 424a028cc0 a4bbfedff8 1a2800c048 \
        706fffde68 df47cb00c0 6e91725330 c0480d9348 ec40318968 49965ff6d8 adfb20bd30 1f4549d248 \
        3f92620860 c9d94f4f58 aaaaaaaaa8 0616852d18 70b5704da8";
    assert_eq!(
        hex_rows(&aztec(b"TICKET", false, Some(5), 23).unwrap()),
        full_range
    );
}

#[test]
fn more_aztec_correction_needs_more_layers() {
    // Ten letters are 9 words; one compact layer has 17, of which 3 and the percentage are checks.
    assert_eq!(size(aztec(b"ABCDEFGHIJ", true, None, 29)), Some((15, 15)));
    assert_eq!(size(aztec(b"ABCDEFGHIJ", true, None, 30)), Some((19, 19)));
    assert_eq!(size(aztec(b"ABCDEFGHIJ", true, Some(1), 30)), None);
}

#[test]
fn datamatrix_takes_the_shape_and_size_that_were_set() {
    assert_eq!(size(datamatrix(b"123456", false, None)), Some((10, 10)));
    assert_eq!(
        size(datamatrix(b"123456", true, Some((12, 0)))),
        Some((26, 12))
    );
    assert_eq!(
        size(datamatrix(b"123456", true, Some((16, 48)))),
        Some((48, 16))
    );
    assert_eq!(size(datamatrix(b"1234567", false, Some((10, 10)))), None);
    assert!(
        datamatrix(b"1", false, Some((11, 11)))
            .unwrap_err()
            .to_string()
            .contains("no square size 11x11")
    );
}

#[test]
fn datamatrix_holds_data_that_fits_only_when_compacted() {
    assert_eq!(size(datamatrix(&[b'1'; 60], true, None)), Some((36, 16)));
    assert_eq!(
        size(datamatrix(&[b'1'; 1600], false, None)),
        Some((104, 104))
    );
}

#[test]
fn data_reads_as_utf8_or_else_as_latin1() {
    assert_eq!(
        [data_as_text("é".as_bytes()), data_as_text(b"\xe9")],
        ["é", "é"]
    );
}
