//! The settings of the 2D symbols, and what they make of some data.

use crate::paper::Bitmap;
use crate::profile::Language;
use crate::symbol::{self, Pdf417Correction, Pdf417Layout, QrLevel, SymbolError, Symbology};

/// The 2D symbols that each have settings of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SymbolKind {
    Qr,
    Pdf417,
    Aztec,
    DataMatrix,
}

impl SymbolKind {
    pub fn symbology(self) -> Symbology {
        match self {
            SymbolKind::Qr => Symbology::Qr,
            SymbolKind::Pdf417 => Symbology::Pdf417,
            SymbolKind::Aztec => Symbology::Aztec,
            SymbolKind::DataMatrix => Symbology::DataMatrix,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum QrModel {
    One,
    Two,
    Micro,
}

/// A change to one of the [`SymbolSettings`]. A size of 0 means "as needed".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SymbolSetting {
    ModuleDots(SymbolKind, u8),
    QrModel(QrModel),
    QrLevel(QrLevel),
    QrVersion(u8),
    Pdf417Columns(u8),
    Pdf417Rows(u8),
    Pdf417Size { rows: u8, columns: u8 },
    Pdf417Aspect { height: u8, width: u8 },
    Pdf417RowHeight(u8),
    Pdf417Correction(Pdf417Correction),
    Pdf417Truncated(bool),
    AztecSize { compact: bool, layers: u8 },
    AztecCorrection(u8),
    DataMatrixSize { rectangular: bool, sides: (u8, u8) },
}

impl SymbolSetting {
    /// The QR correction level with this letter, or with this number counted from L.
    pub fn qr_level(level: u8) -> Self {
        SymbolSetting::QrLevel(match level {
            1 | b'M' => QrLevel::M,
            2 | b'Q' => QrLevel::Q,
            3 | b'H' => QrLevel::H,
            _ => QrLevel::L,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SymbolSettings {
    /// By [`SymbolKind`].
    module_dots: [u8; 4],
    pub qr_model: QrModel,
    qr_level: QrLevel,
    qr_version: Option<u8>,
    pdf417: Pdf417Layout,
    aztec_size: (bool, Option<u8>),
    aztec_correction_percent: u8,
    datamatrix_size: (bool, Option<(u8, u8)>),
}

impl SymbolSettings {
    pub fn new(language: Language) -> Self {
        let is_star = language == Language::Star;
        Self {
            module_dots: [3, if is_star { 2 } else { 3 }, 3, 3],
            qr_model: QrModel::Two,
            qr_level: QrLevel::L,
            qr_version: None,
            pdf417: Pdf417Layout {
                columns: None,
                rows: None,
                correction: if is_star {
                    Pdf417Correction::Level(1)
                } else {
                    Pdf417Correction::Ratio(1)
                },
                truncated: false,
                max_width_modules: 0,
                aspect: is_star.then_some((1, 2)),
                row_height_modules: 3,
            },
            aztec_size: (false, None),
            aztec_correction_percent: 23,
            datamatrix_size: (false, None),
        }
    }

    pub fn change(&mut self, setting: SymbolSetting) {
        let fixed = |size: u8| (size > 0).then_some(size);
        let pdf417 = &mut self.pdf417;
        match setting {
            SymbolSetting::ModuleDots(kind, dots) => self.module_dots[kind as usize] = dots,
            SymbolSetting::QrModel(model) => self.qr_model = model,
            SymbolSetting::QrLevel(level) => self.qr_level = level,
            SymbolSetting::QrVersion(version) => self.qr_version = fixed(version),
            SymbolSetting::Pdf417Columns(columns) => pdf417.columns = fixed(columns),
            SymbolSetting::Pdf417Rows(rows) => pdf417.rows = fixed(rows),
            SymbolSetting::Pdf417Size { rows, columns } => {
                (pdf417.rows, pdf417.columns, pdf417.aspect) = (fixed(rows), fixed(columns), None);
            }
            SymbolSetting::Pdf417Aspect { height, width } => {
                (pdf417.rows, pdf417.columns, pdf417.aspect) = (None, None, Some((height, width)));
            }
            SymbolSetting::Pdf417RowHeight(modules) => pdf417.row_height_modules = modules,
            SymbolSetting::Pdf417Correction(correction) => pdf417.correction = correction,
            SymbolSetting::Pdf417Truncated(truncated) => pdf417.truncated = truncated,
            SymbolSetting::AztecSize { compact, layers } => {
                self.aztec_size = (compact, fixed(layers))
            }
            SymbolSetting::AztecCorrection(percent) => self.aztec_correction_percent = percent,
            SymbolSetting::DataMatrixSize { rectangular, sides } => {
                self.datamatrix_size = (rectangular, (sides.0 > 0).then_some(sides));
            }
        }
    }

    pub fn symbology(&self, kind: SymbolKind) -> Symbology {
        if kind == SymbolKind::Qr && self.qr_model == QrModel::Micro {
            Symbology::MicroQr
        } else {
            kind.symbology()
        }
    }

    /// The dots across and down that one dot of [`Self::encode`] takes on paper.
    pub fn scale(&self, kind: SymbolKind) -> (u32, u32) {
        let dots = u32::from(self.module_dots[kind as usize]);
        (
            dots,
            if kind == SymbolKind::Pdf417 {
                dots * u32::from(self.pdf417.row_height_modules)
            } else {
                dots
            },
        )
    }

    /// The symbol at one dot a module. A PDF417 of automatic size fills `room_dots`.
    pub fn encode(
        &self,
        kind: SymbolKind,
        data: &[u8],
        room_dots: u32,
    ) -> Result<Bitmap, SymbolError> {
        match kind {
            SymbolKind::Qr if self.qr_model == QrModel::Micro => {
                symbol::micro_qr(data, self.qr_level)
            }
            SymbolKind::Qr => symbol::qr(data, self.qr_level, self.qr_version),
            SymbolKind::Pdf417 => symbol::pdf417(
                data,
                &Pdf417Layout {
                    max_width_modules: room_dots / self.scale(kind).0,
                    ..self.pdf417
                },
            ),
            SymbolKind::Aztec => symbol::aztec(
                data,
                self.aztec_size.0,
                self.aztec_size.1,
                self.aztec_correction_percent,
            ),
            SymbolKind::DataMatrix => {
                symbol::datamatrix(data, self.datamatrix_size.0, self.datamatrix_size.1)
            }
        }
    }
}
