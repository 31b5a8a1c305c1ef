//! The functions of `GS ( k`.

use super::row::{Read, Row, no_ink};
use crate::command::{Reader, bad, checked, spec};
use crate::escpos::command::Command::{self, Do};
use crate::escpos::command::Query;
use crate::printer::SymbolKind::{self, Aztec, DataMatrix, Pdf417, Qr};
use crate::printer::SymbolSetting::{self, ModuleDots};
use crate::printer::{Action, QrModel};
use crate::profile::CommandSet::{Epson, Symbols};
use crate::symbol::{Pdf417Correction, Symbology};

#[rustfmt::skip]
pub(super) const TABLE: &[Row] = &[
    spec("GS ( k 48 65", Symbols, "PDF417: {n} columns (0 is automatic)", |r| set(SymbolSetting::Pdf417Columns(r.within(0..=30)?))),
    spec("GS ( k 48 66", Symbols, "PDF417: {n} rows (0 is automatic)", |r| match r.number()? {
        rows @ (0 | 3..=90) => set(SymbolSetting::Pdf417Rows(rows)),
        other => Err(bad(other, "0, or 3 to 90")),
    }),
    spec("GS ( k 48 67", Symbols, "PDF417: modules of {n} dots", |r| set(ModuleDots(Pdf417, r.within(2..=8)?))),
    spec("GS ( k 48 68", Symbols, "PDF417: rows {n} modules tall", |r| set(SymbolSetting::Pdf417RowHeight(r.within(2..=8)?))),
    spec("GS ( k 48 69", Symbols, "PDF417: correction {level|in tenths:} {n}", |r| {
        set(SymbolSetting::Pdf417Correction(match r.index_from(48, 2)? {
            0 => Pdf417Correction::Level(r.index_from(48, 9)?),
            _ => Pdf417Correction::Ratio(r.within(1..=40)?),
        }))
    }),
    spec("GS ( k 48 70", Symbols, "PDF417: {standard|truncated}", |r| set(SymbolSetting::Pdf417Truncated(r.switch()?))),
    spec("GS ( k 48 80", Symbols, "PDF417: store {data}", |r| store(r, Pdf417)),
    spec("GS ( k 48 81", Symbols, "PDF417: print", |r| print(r, Pdf417)),
    spec("GS ( k 48 82", Symbols, "PDF417: send the size", |r| size(r, Pdf417)),
    spec("GS ( k 49 65", Symbols, "QR: {model 1|model 2|Micro QR}", |r| {
        let model = [QrModel::One, QrModel::Two, QrModel::Micro][usize::from(r.index_from(49, 3)?)];
        if model == QrModel::Micro {
            r.symbology(Symbology::MicroQr)?;
        }
        set(SymbolSetting::QrModel(model))
    }),
    spec("GS ( k 49 67", Symbols, "QR: modules of {n} dots", |r| set(ModuleDots(Qr, r.within(1..=16)?))),
    spec("GS ( k 49 69", Symbols, "QR: correction level {L|M|Q|H}", |r| set(SymbolSetting::qr_level(r.index_from(48, 4)?))),
    spec("GS ( k 49 80", Symbols, "QR: store {data}", |r| store(r, Qr)),
    spec("GS ( k 49 81", Symbols, "QR: print", |r| print(r, Qr)),
    spec("GS ( k 49 82", Symbols, "QR: send the size", |r| size(r, Qr)),
    spec("GS ( k 50", Epson, "MaxiCode (not drawn)", |r| undrawn(r, "MaxiCode", 0x37)),
    spec("GS ( k 51", Epson, "stacked DataBar (not drawn)", |r| undrawn(r, "stacked DataBar", 0x4f)),
    spec("GS ( k 52", Epson, "composite symbol (not drawn)", |r| undrawn(r, "composite symbols", 0x50)),
    spec("GS ( k 53 66", Epson, "Aztec: {full|compact}, {n} layers (0 is automatic)", |r| {
        set(SymbolSetting::AztecSize { compact: r.switch()?, layers: r.within(0..=32)? })
    }),
    spec("GS ( k 53 67", Epson, "Aztec: modules of {n} dots", |r| set(ModuleDots(Aztec, r.within(2..=16)?))),
    spec("GS ( k 53 69", Epson, "Aztec: {n}% correction", |r| set(SymbolSetting::AztecCorrection(r.within(5..=95)?))),
    spec("GS ( k 53 80", Epson, "Aztec: store {data}", |r| store(r, Aztec)),
    spec("GS ( k 53 81", Epson, "Aztec: print", |r| print(r, Aztec)),
    spec("GS ( k 53 82", Epson, "Aztec: send the size", |r| size(r, Aztec)),
    spec("GS ( k 54 66", Epson, "DataMatrix: {square|rectangle}, {d1} by {d2} modules (0 is automatic)", |r| {
        set(SymbolSetting::DataMatrixSize { rectangular: r.switch()?, sides: (r.number()?, r.number()?) })
    }),
    spec("GS ( k 54 67", Epson, "DataMatrix: modules of {n} dots", |r| set(ModuleDots(DataMatrix, r.within(2..=16)?))),
    spec("GS ( k 54 80", Epson, "DataMatrix: store {data}", |r| store(r, DataMatrix)),
    spec("GS ( k 54 81", Epson, "DataMatrix: print", |r| print(r, DataMatrix)),
    spec("GS ( k 54 82", Epson, "DataMatrix: send the size", |r| size(r, DataMatrix)),
];

fn set<'a>(setting: SymbolSetting) -> Read<'a> {
    Ok(Do(Action::SetSymbol(setting)))
}

fn store<'a>(r: &mut Reader<'a, '_>, kind: SymbolKind) -> Read<'a> {
    r.symbology(kind.symbology())?;
    r.expect(b"0")?;
    checked(r.ahead().len() as u32, 1..=0xffff)?;
    Ok(Do(Action::StoreSymbol(kind, r.rest().to_vec())))
}

fn print<'a>(r: &mut Reader<'a, '_>, kind: SymbolKind) -> Read<'a> {
    r.symbology(kind.symbology())?;
    r.expect(b"0").map(|()| Do(Action::PrintSymbol(kind)))
}

fn size<'a>(r: &mut Reader<'a, '_>, kind: SymbolKind) -> Read<'a> {
    r.symbology(kind.symbology())?;
    r.expect(b"0")
        .map(|()| Command::Query(Query::SymbolSize(kind)))
}

fn undrawn<'a>(r: &mut Reader<'a, '_>, what: &'static str, reply_id: u8) -> Read<'a> {
    match r.byte()? {
        // Its data takes the place of any other symbol's.
        80 => Ok(Do(Action::StoreSymbol(Qr, Vec::new()))),
        81 => Ok(Do(Action::NotDrawn(what))),
        82 => Ok(Command::Query(Query::UndrawnSymbolSize(reply_id))),
        _ => no_ink(r, 0),
    }
}
