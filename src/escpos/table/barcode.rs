//! `GS k`, whose length depends on the kind of barcode and on its data.

use super::row::ParsedEscPos;
use crate::command::{ParameterError, PayloadContent, Reader, checked, out_of_range};
use crate::escpos::command::{BarcodeCommand, EscPosCommand};
use crate::printer::{SymbolKind, SymbolSetting};
use crate::profile::CommandSet;
use crate::symbol::Symbology::{self, *};
use crate::symbol::{
    BarcodeDialect, DataEnd, Pdf417Correction, escpos_data_end, escpos_length_is_legal,
};

/// These are numbered from 65. The first seven are also numbered from 0, and then end with a NUL.
const KINDS: [Symbology; 14] = [
    UpcA,
    UpcE,
    Ean13,
    Ean8,
    Code39,
    Itf,
    Codabar,
    Code93,
    Code128,
    Gs1_128,
    DataBar,
    DataBarTruncated,
    DataBarLimited,
    DataBarExpanded,
];
const LONGEST_BARCODE_BYTES: usize = 255;
const LONGEST_SYMBOL_BYTES: usize = 7089;

pub(super) fn read<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    let kind = reader.byte()?;
    if !reader.framing.can_print_block {
        return Err(ParameterError::MidLine);
    }
    match kind {
        0..=6 => ended_by_nul(reader, KINDS[usize::from(kind)]),
        65..=78 => counted(reader, KINDS[usize::from(kind - 65)]),
        79 if reader.framing.commands.has(CommandSet::EpsonRecent) => {
            let symbology = reader.symbology(Code128)?;
            let length = checked(reader.byte()?, 1..=255)?;
            let data = reader.data(PayloadContent::Barcode, length.into())?;
            Ok(EscPosCommand::Barcode(BarcodeCommand::Print(
                symbology,
                BarcodeDialect::EscPosAuto,
                reader.show_data(data),
            )))
        }
        10 | 11 | 32 | 81 | 97 | 128 if reader.framing.commands.has(CommandSet::Clone) => {
            clone_symbol(reader, kind)
        }
        10 | 11 | 32 | 79 | 81 | 97 | 128 => {
            Err(ParameterError::Unsupported(format!("barcode type {kind}")))
        }
        _ => Err(out_of_range(kind, "0 to 6, or 65 to 79")),
    }
}

fn ended_by_nul<'a>(reader: &mut Reader<'a, '_>, symbology: Symbology) -> ParsedEscPos<'a> {
    reader.declare(PayloadContent::EndedBy(0), 0);
    reader.symbology(symbology)?;
    // The retail codes also end by themselves, once they have all their digits.
    let most = match symbology {
        UpcA | UpcE => 12,
        Ean13 => 13,
        Ean8 => 8,
        _ => LONGEST_BARCODE_BYTES,
    };
    let window = &reader.ahead()[..reader.ahead().len().min(most)];
    let nul = memchr::memchr(0, window);
    let data = &window[..nul.unwrap_or(window.len())];
    if escpos_data_end(symbology, data) != DataEnd::Whole {
        return scanned(reader, symbology, data);
    }
    if nul.is_none() && data.len() < most {
        return Err(reader.needs_more());
    }
    reader.take(data.len() + usize::from(nul.is_some()))?;
    check_upce_length(reader, symbology, data.len())?;
    Ok(EscPosCommand::Barcode(BarcodeCommand::Print(
        symbology,
        BarcodeDialect::EscPos,
        reader.show_data(data),
    )))
}

fn counted<'a>(reader: &mut Reader<'a, '_>, symbology: Symbology) -> ParsedEscPos<'a> {
    reader.symbology(symbology)?;
    let length = reader.byte()?;
    reader.declare(PayloadContent::Barcode, length.into());
    if !escpos_length_is_legal(symbology, length.into()) {
        return Err(out_of_range(length, legal_lengths(symbology)));
    }
    check_upce_length(reader, symbology, length.into())?;
    let data = &reader.ahead()[..reader.ahead().len().min(length.into())];
    // Unless an illegal byte has ended the data early, the command must wait for the rest.
    if data.len() < length.into() && escpos_data_end(symbology, data) == DataEnd::Whole {
        reader.take(length.into())?;
    }
    scanned(reader, symbology, data)
}

/// Takes `data` up to the byte that ends the command early, if it has one.
fn scanned<'a>(
    reader: &mut Reader<'a, '_>,
    symbology: Symbology,
    data: &'a [u8],
) -> ParsedEscPos<'a> {
    let data = reader.take(match escpos_data_end(symbology, data) {
        DataEnd::Whole => data.len(),
        DataEnd::EndsAfter(length) => length,
        DataEnd::IllegalAt(at) => at + 1,
    })?;
    Ok(EscPosCommand::Barcode(BarcodeCommand::Print(
        symbology,
        BarcodeDialect::EscPos,
        reader.show_data(data),
    )))
}

fn check_upce_length(
    reader: &Reader<'_, '_>,
    symbology: Symbology,
    length: usize,
) -> Result<(), ParameterError> {
    let is_lacking =
        symbology == UpcE && (6..=8).contains(&length) && !reader.framing.profile.short_upce;
    if is_lacking {
        Err(ParameterError::Unsupported(
            "UPC-E from fewer than 11 digits".to_owned(),
        ))
    } else {
        Ok(())
    }
}

fn legal_lengths(symbology: Symbology) -> &'static str {
    match symbology {
        UpcA => "11 or 12 digits for UPC-A",
        UpcE => "6, 7, 8, 11 or 12 digits for UPC-E",
        Ean13 => "12 or 13 digits for EAN-13",
        Ean8 => "7 or 8 digits for EAN-8",
        Itf => "an even number of digits for ITF",
        DataBar | DataBarTruncated | DataBarLimited => "13 digits for DataBar",
        _ => "a longer barcode",
    }
}

/// The 2D symbols that various makers hung on this command.
fn clone_symbol<'a>(reader: &mut Reader<'a, '_>, kind: u8) -> ParsedEscPos<'a> {
    let counted = |reader: &mut Reader<'a, '_>| {
        let length = reader.word()?;
        reader.data(PayloadContent::PrintedSymbol, length.into())
    };
    let (symbol, settings, data) = match kind {
        // This is the Elgin NIX's PDF417.
        10 => (
            SymbolKind::Pdf417,
            Vec::new(),
            reader.until(0, LONGEST_SYMBOL_BYTES)?,
        ),
        // On the Elgin VOX, a level letter and "A," may lead the data.
        11 => match reader.until(0, LONGEST_SYMBOL_BYTES)? {
            [level, b'A', b',', data @ ..] => {
                (SymbolKind::Qr, vec![SymbolSetting::qr_level(*level)], data)
            }
            data => (SymbolKind::Qr, Vec::new(), data),
        },
        // Bematech counts QR modules in half dots.
        81 => {
            let [level, half_dots, _, _] = reader.array()?;
            let module = SymbolSetting::ModuleDots(SymbolKind::Qr, (half_dots / 2).clamp(1, 16));
            (
                SymbolKind::Qr,
                vec![SymbolSetting::qr_level(level), module],
                counted(reader)?,
            )
        }
        128 => {
            let [level, row_height, module_dots, columns] = reader.array()?;
            let settings = vec![
                SymbolSetting::Pdf417Correction(Pdf417Correction::Level(level.min(8))),
                SymbolSetting::Pdf417RowHeight(row_height.clamp(2, 8)),
                SymbolSetting::ModuleDots(SymbolKind::Pdf417, module_dots.clamp(1, 8)),
                SymbolSetting::Pdf417Columns(columns.min(30)),
            ];
            (SymbolKind::Pdf417, settings, counted(reader)?)
        }
        _ => {
            let version = checked(reader.byte()?, 0..=40)?;
            let level = checked(reader.byte()?, 1..=4)?;
            let data = if kind == 32 {
                reader.until(0, LONGEST_SYMBOL_BYTES)?
            } else {
                counted(reader)?
            };
            (
                SymbolKind::Qr,
                vec![
                    SymbolSetting::QrVersion(version),
                    SymbolSetting::qr_level(level - 1),
                ],
                data,
            )
        }
    };
    reader.symbology(symbol.symbology())?;
    reader.show_data(data);
    Ok(EscPosCommand::Barcode(BarcodeCommand::PrintSymbol(
        symbol, settings, data,
    )))
}
