use fastrand::Rng;

use crate::symbol::{
    Barcode, BarcodeDialect, DataEnd, Pdf417Correction, Pdf417Layout, QrLevel, Symbology, aztec,
    datamatrix, escpos_data_end, micro_qr, pdf417, qr,
};

/// Mostly data that some symbology accepts, or nearly.
fn payload(rng: &mut Rng) -> Vec<u8> {
    const ALPHABETS: [&[u8]; 7] = [
        b"0123456789",
        b"0001",
        b"ABCD*$+ 1",
        b"{{ABCS1234(*)",
        b"%%01568@_",
        b"az.,: \r\n",
        b"\0\x1d\x7f\x80\xff",
    ];
    let mut data = rng
        .choice([&b""[..], b"", b"{A", b"{B", b"{C", b"(01)", b"019"])
        .unwrap()
        .to_vec();
    for _ in 0..rng.usize(..4) {
        let alphabet = rng.choice(ALPHABETS).unwrap();
        data.extend((0..rng.usize(..15)).map(|_| rng.choice(alphabet).unwrap()));
    }
    data
}

#[test]
fn any_data_makes_a_barcode_or_a_message_with_advice() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1000 {
        let data = payload(&mut rng);
        let dialect = rng
            .choice([
                BarcodeDialect::EscPos,
                BarcodeDialect::EscPosAuto,
                BarcodeDialect::Star,
            ])
            .unwrap();
        for symbology in Symbology::ALL {
            match Barcode::encode(symbology, dialect, &data) {
                Ok(barcode) => {
                    assert!(barcode.bars(2, 5).has_ink() && !barcode.hri.contains(char::is_control))
                }
                Err(error) => {
                    assert!(
                        error.to_string().contains("; ")
                            && !error.to_string().contains(char::is_control)
                    )
                }
            }
        }
    }
}

#[test]
fn more_data_never_changes_where_a_command_ends() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..300 {
        let data = payload(&mut rng);
        for symbology in Symbology::ALL {
            let scan = escpos_data_end(symbology, &data);
            let decided_by = match scan {
                DataEnd::Whole => usize::MAX,
                DataEnd::EndsAfter(count) => count,
                DataEnd::IllegalAt(index) => {
                    let error = Barcode::encode(symbology, BarcodeDialect::EscPos, &data[..=index])
                        .unwrap_err()
                        .to_string();
                    assert!(
                        error.contains(&format!("as byte {} ", index + 1)),
                        "{error}"
                    );
                    index + 1
                }
            };
            for length in 0..data.len() {
                assert_eq!(
                    escpos_data_end(symbology, &data[..length]),
                    if length < decided_by {
                        DataEnd::Whole
                    } else {
                        scan
                    }
                );
            }
        }
    }
}

#[test]
fn any_data_and_settings_make_a_2d_symbol_or_a_message_with_advice() {
    let mut rng = Rng::with_seed(3);
    let setting = |rng: &mut Rng| {
        if rng.u8(..4) == 0 {
            rng.u8(..)
        } else {
            rng.u8(..12)
        }
    };
    let optional = |rng: &mut Rng| rng.bool().then(|| setting(rng));
    for _ in 0..150 {
        let data = payload(&mut rng);
        let level = rng
            .choice([QrLevel::L, QrLevel::M, QrLevel::Q, QrLevel::H])
            .unwrap();
        let correction = if rng.bool() {
            Pdf417Correction::Level
        } else {
            Pdf417Correction::Ratio
        };
        let layout = Pdf417Layout {
            columns: optional(&mut rng),
            rows: optional(&mut rng),
            correction: correction(setting(&mut rng)),
            truncated: rng.bool(),
            max_width_modules: rng.u32(..700),
            aspect: optional(&mut rng).zip(optional(&mut rng)),
            row_height_modules: setting(&mut rng),
        };
        for result in [
            qr(&data, level, optional(&mut rng)),
            micro_qr(&data, level),
            pdf417(&data, &layout),
            aztec(&data, rng.bool(), optional(&mut rng), setting(&mut rng)),
            datamatrix(
                &data,
                rng.bool(),
                optional(&mut rng).zip(optional(&mut rng)),
            ),
        ] {
            assert!(result.map_or_else(
                |error| error.to_string().contains("; "),
                |symbol| symbol.has_ink()
            ));
        }
    }
}
