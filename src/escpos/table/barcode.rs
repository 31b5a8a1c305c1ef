//! `GS k`, whose length depends on the kind of barcode and on its data.

use super::row::Read;
use crate::command::{Reader, Stop, bad, checked};
use crate::escpos::command::{BarcodeCommand, Command};
use crate::printer::{SymbolKind, SymbolSetting};
use crate::profile::CommandSet;
use crate::symbol::Symbology::{self, *};
use crate::symbol::{Pdf417Correction, Rules, Scan, escpos_length_is_legal, escpos_scan};

/// From 65 on; the first seven are also numbered from 0.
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

pub(super) fn read<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    let kind = r.byte()?;
    if !r.framing.takes_blocks {
        return Err(Stop::MidLine);
    }
    match kind {
        0..=6 => ended_by_nul(r, KINDS[usize::from(kind)]),
        65..=78 => counted(r, KINDS[usize::from(kind - 65)]),
        79 if r.framing.commands.has(CommandSet::EpsonRecent) => {
            let (symbology, length) = (r.symbology(Code128)?, checked(r.byte()?, 1..=255)?);
            let data = r.take(length.into())?;
            Ok(Command::Barcode(BarcodeCommand::Print(
                symbology,
                Rules::EscPosAuto,
                r.show_data(data),
            )))
        }
        10 | 11 | 32 | 81 | 97 | 128 if r.framing.commands.has(CommandSet::Clone) => {
            clone_symbol(r, kind)
        }
        10 | 11 | 32 | 79 | 81 | 97 | 128 => Err(Stop::Lacks(format!("barcode type {kind}"))),
        _ => Err(bad(kind, "0 to 6, or 65 to 79")),
    }
}

fn ended_by_nul<'a>(r: &mut Reader<'a, '_>, symbology: Symbology) -> Read<'a> {
    r.symbology(symbology)?;
    // The retail codes also end by themselves, once they have all their digits.
    let most = match symbology {
        UpcA | UpcE => 12,
        Ean13 => 13,
        Ean8 => 8,
        _ => LONGEST_BARCODE_BYTES,
    };
    let window = &r.ahead()[..r.ahead().len().min(most)];
    let nul = memchr::memchr(0, window);
    let data = &window[..nul.unwrap_or(window.len())];
    if escpos_scan(symbology, data) != Scan::Whole {
        return scanned(r, symbology, data);
    }
    if nul.is_none() && data.len() < most {
        return Err(r.needs_more());
    }
    r.take(data.len() + usize::from(nul.is_some()))?;
    check_upce_length(r, symbology, data.len())?;
    Ok(Command::Barcode(BarcodeCommand::Print(
        symbology,
        Rules::EscPos,
        r.show_data(data),
    )))
}

fn counted<'a>(r: &mut Reader<'a, '_>, symbology: Symbology) -> Read<'a> {
    r.symbology(symbology)?;
    let length = r.byte()?;
    if !escpos_length_is_legal(symbology, length.into()) {
        return Err(bad(length, legal_lengths(symbology)));
    }
    check_upce_length(r, symbology, length.into())?;
    let data = &r.ahead()[..r.ahead().len().min(length.into())];
    if data.len() < length.into() && escpos_scan(symbology, data) == Scan::Whole {
        r.take(length.into())?;
    }
    scanned(r, symbology, data)
}

/// Takes `data` up to the byte that ends the command early, if it has one.
fn scanned<'a>(r: &mut Reader<'a, '_>, symbology: Symbology, data: &'a [u8]) -> Read<'a> {
    let data = r.take(match escpos_scan(symbology, data) {
        Scan::Whole => data.len(),
        Scan::EndsAfter(length) => length,
        Scan::IllegalAt(at) => at + 1,
    })?;
    Ok(Command::Barcode(BarcodeCommand::Print(
        symbology,
        Rules::EscPos,
        r.show_data(data),
    )))
}

fn check_upce_length(r: &Reader<'_, '_>, symbology: Symbology, length: usize) -> Result<(), Stop> {
    let is_lacking =
        symbology == UpcE && (6..=8).contains(&length) && !r.framing.profile.short_upce;
    if is_lacking {
        Err(Stop::Lacks("UPC-E from fewer than 11 digits".to_owned()))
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
fn clone_symbol<'a>(r: &mut Reader<'a, '_>, kind: u8) -> Read<'a> {
    let counted = |r: &mut Reader<'a, '_>| r.word().and_then(|length| r.take(length.into()));
    let (symbol, settings, data) = match kind {
        // Elgin NIX.
        10 => (
            SymbolKind::Pdf417,
            Vec::new(),
            r.until(0, LONGEST_SYMBOL_BYTES)?,
        ),
        // Elgin VOX: a level letter and "A," lead the data.
        11 => match r.until(0, LONGEST_SYMBOL_BYTES)? {
            [level, b'A', b',', data @ ..] => {
                (SymbolKind::Qr, vec![SymbolSetting::qr_level(*level)], data)
            }
            data => (SymbolKind::Qr, Vec::new(), data),
        },
        // Bematech counts QR modules in half dots.
        81 => {
            let [level, half_dots, _, _] = r.array()?;
            let module = SymbolSetting::ModuleDots(SymbolKind::Qr, (half_dots / 2).clamp(1, 16));
            (
                SymbolKind::Qr,
                vec![SymbolSetting::qr_level(level), module],
                counted(r)?,
            )
        }
        128 => {
            let [level, row_height, module_dots, columns] = r.array()?;
            let settings = vec![
                SymbolSetting::Pdf417Correction(Pdf417Correction::Level(level.min(8))),
                SymbolSetting::Pdf417RowHeight(row_height.clamp(2, 8)),
                SymbolSetting::ModuleDots(SymbolKind::Pdf417, module_dots.clamp(1, 8)),
                SymbolSetting::Pdf417Columns(columns.min(30)),
            ];
            (SymbolKind::Pdf417, settings, counted(r)?)
        }
        _ => {
            let (version, level) = (checked(r.byte()?, 0..=40)?, checked(r.byte()?, 1..=4)?);
            let data = if kind == 32 {
                r.until(0, LONGEST_SYMBOL_BYTES)?
            } else {
                counted(r)?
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
    r.symbology(symbol.symbology())?;
    Ok(Command::Symbol(symbol, settings, r.show_data(data)))
}
