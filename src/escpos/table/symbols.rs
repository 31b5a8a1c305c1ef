//! The functions of `GS ( k`.

use super::row::{EscPosRow, ParsedEscPos, no_ink};
use crate::command::{PayloadContent, Reader, checked, out_of_range, spec, with_data};
use crate::escpos::command::EscPosCommand::{self, Do};
use crate::escpos::command::Query;
use crate::printer::SymbolKind::{self, Aztec, DataMatrix, Pdf417, Qr};
use crate::printer::SymbolSetting::{self, ModuleDots};
use crate::printer::{Action, QrModel};
use crate::profile::CommandSet::{Epson, Symbols};
use crate::symbol::{Pdf417Correction, Symbology};

pub(super) const TABLE: &[EscPosRow] = &[
    spec(
        "GS ( k 48 65",
        Symbols,
        "PDF417: {n} columns (0 is automatic)",
        |reader| set(SymbolSetting::Pdf417Columns(reader.within(0..=30)?)),
    ),
    spec(
        "GS ( k 48 66",
        Symbols,
        "PDF417: {n} rows (0 is automatic)",
        |reader| match reader.number()? {
            rows @ (0 | 3..=90) => set(SymbolSetting::Pdf417Rows(rows)),
            other => Err(out_of_range(other, "0, or 3 to 90")),
        },
    ),
    spec(
        "GS ( k 48 67",
        Symbols,
        "PDF417: modules of {n} dots",
        |reader| set(ModuleDots(Pdf417, reader.within(2..=8)?)),
    ),
    spec(
        "GS ( k 48 68",
        Symbols,
        "PDF417: rows {n} modules tall",
        |reader| set(SymbolSetting::Pdf417RowHeight(reader.within(2..=8)?)),
    ),
    spec(
        "GS ( k 48 69",
        Symbols,
        "PDF417: correction {level|in tenths:} {n}",
        |reader| {
            set(SymbolSetting::Pdf417Correction(
                match reader.index_from(48, 2)? {
                    0 => Pdf417Correction::Level(reader.index_from(48, 9)?),
                    _ => Pdf417Correction::Ratio(reader.within(1..=40)?),
                },
            ))
        },
    ),
    spec(
        "GS ( k 48 70",
        Symbols,
        "PDF417: {standard|truncated}",
        |reader| set(SymbolSetting::Pdf417Truncated(reader.switch()?)),
    ),
    with_data("GS ( k 48 80", Symbols, "PDF417: store {data}", |reader| {
        store(reader, Pdf417)
    }),
    spec("GS ( k 48 81", Symbols, "PDF417: print", |reader| {
        print(reader, Pdf417)
    }),
    spec("GS ( k 48 82", Symbols, "PDF417: send the size", |reader| {
        size(reader, Pdf417)
    }),
    spec(
        "GS ( k 49 65",
        Symbols,
        "QR: {model 1|model 2|Micro QR}",
        |reader| {
            let model = match reader.index_from(49, 3)? {
                0 => QrModel::One,
                1 => QrModel::Two,
                _ => QrModel::Micro,
            };
            if model == QrModel::Micro {
                reader.symbology(Symbology::MicroQr)?;
            }
            set(SymbolSetting::QrModel(model))
        },
    ),
    spec(
        "GS ( k 49 67",
        Symbols,
        "QR: modules of {n} dots",
        |reader| set(ModuleDots(Qr, reader.within(1..=16)?)),
    ),
    spec(
        "GS ( k 49 69",
        Symbols,
        "QR: correction level {L|M|Q|H}",
        |reader| set(SymbolSetting::qr_level(reader.index_from(48, 4)?)),
    ),
    with_data("GS ( k 49 80", Symbols, "QR: store {data}", |reader| {
        store(reader, Qr)
    }),
    spec("GS ( k 49 81", Symbols, "QR: print", |reader| {
        print(reader, Qr)
    }),
    spec("GS ( k 49 82", Symbols, "QR: send the size", |reader| {
        size(reader, Qr)
    }),
    with_data("GS ( k 50", Epson, "MaxiCode (not drawn)", |reader| {
        undrawn(reader, "MaxiCode", 0x37)
    }),
    with_data(
        "GS ( k 51",
        Epson,
        "stacked DataBar (not drawn)",
        |reader| undrawn(reader, "stacked DataBar", 0x4f),
    ),
    with_data(
        "GS ( k 52",
        Epson,
        "composite symbol (not drawn)",
        |reader| undrawn(reader, "composite symbols", 0x50),
    ),
    spec(
        "GS ( k 53 66",
        Epson,
        "Aztec: {full|compact}, {n} layers (0 is automatic)",
        |reader| {
            set(SymbolSetting::AztecSize {
                compact: reader.switch()?,
                layers: reader.within(0..=32)?,
            })
        },
    ),
    spec(
        "GS ( k 53 67",
        Epson,
        "Aztec: modules of {n} dots",
        |reader| set(ModuleDots(Aztec, reader.within(2..=16)?)),
    ),
    spec("GS ( k 53 69", Epson, "Aztec: {n}% correction", |reader| {
        set(SymbolSetting::AztecCorrection(reader.within(5..=95)?))
    }),
    with_data("GS ( k 53 80", Epson, "Aztec: store {data}", |reader| {
        store(reader, Aztec)
    }),
    spec("GS ( k 53 81", Epson, "Aztec: print", |reader| {
        print(reader, Aztec)
    }),
    spec("GS ( k 53 82", Epson, "Aztec: send the size", |reader| {
        size(reader, Aztec)
    }),
    spec(
        "GS ( k 54 66",
        Epson,
        "DataMatrix: {square|rectangle}, {d1} by {d2} modules (0 is automatic)",
        |reader| {
            set(SymbolSetting::DataMatrixSize {
                rectangular: reader.switch()?,
                sides: (reader.number()?, reader.number()?),
            })
        },
    ),
    spec(
        "GS ( k 54 67",
        Epson,
        "DataMatrix: modules of {n} dots",
        |reader| set(ModuleDots(DataMatrix, reader.within(2..=16)?)),
    ),
    with_data(
        "GS ( k 54 80",
        Epson,
        "DataMatrix: store {data}",
        |reader| store(reader, DataMatrix),
    ),
    spec("GS ( k 54 81", Epson, "DataMatrix: print", |reader| {
        print(reader, DataMatrix)
    }),
    spec(
        "GS ( k 54 82",
        Epson,
        "DataMatrix: send the size",
        |reader| size(reader, DataMatrix),
    ),
];

fn set<'a>(setting: SymbolSetting) -> ParsedEscPos<'a> {
    Ok(Do(Action::SetSymbol(setting)))
}

fn store<'a>(reader: &mut Reader<'a, '_>, kind: SymbolKind) -> ParsedEscPos<'a> {
    reader.symbology(kind.symbology())?;
    reader.expect(b"0")?;
    reader.declare(PayloadContent::StoredSymbol, 0);
    checked(reader.ahead().len() as u32, 1..=0xffff)?;
    Ok(Do(Action::StoreSymbol(kind, reader.rest().to_vec())))
}

fn print<'a>(reader: &mut Reader<'a, '_>, kind: SymbolKind) -> ParsedEscPos<'a> {
    reader.symbology(kind.symbology())?;
    reader.expect(b"0").map(|()| Do(Action::PrintSymbol(kind)))
}

fn size<'a>(reader: &mut Reader<'a, '_>, kind: SymbolKind) -> ParsedEscPos<'a> {
    reader.symbology(kind.symbology())?;
    reader
        .expect(b"0")
        .map(|()| EscPosCommand::Query(Query::SymbolSize(kind)))
}

fn undrawn<'a>(reader: &mut Reader<'a, '_>, what: &'static str, reply_id: u8) -> ParsedEscPos<'a> {
    match reader.byte()? {
        // Its data takes the place of any other symbol's.
        80 => {
            if reader.byte().is_ok() {
                reader.declare(PayloadContent::StoredSymbol, 0);
            }
            Ok(Do(Action::StoreSymbol(Qr, Vec::new())))
        }
        81 => Ok(Do(Action::NotDrawn(what))),
        82 => Ok(EscPosCommand::Query(Query::UndrawnSymbolSize(reply_id))),
        _ => no_ink(reader, 0),
    }
}
